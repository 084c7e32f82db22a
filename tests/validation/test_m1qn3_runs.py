import copy
import math

import pytest

from pyqn.problems._figures import load_figures
from pyqn.validation import _m1qn3


def test_all_runs_have_the_bits_of_version_3_3():
    report = _m1qn3.run()
    assert [row.case for row in report.rows if row.verdict != "identical"] == []
    assert (report.passed, report.checks[0].found) == (True, "64 of 64")


@pytest.mark.parametrize("spoilt", ["f", "epsg"])
def test_one_wrong_bit_is_noticed(monkeypatch, spoilt):
    record = copy.deepcopy(load_figures("m1qn3")["runs"][0])
    holder, key = (record["f"], 20) if spoilt == "f" else (record["ends"][0], "epsg")
    holder[key] = math.nextafter(holder[key], 0)
    monkeypatch.setattr(_m1qn3, "load_figures", lambda _: {"source": "", "runs": [record]})
    assert _m1qn3.run().checks[0].found == "0 of 2"
