"""The command itself, on made-up reports."""

import json
import math

import pytest

from pyqn.cli import main
from pyqn.validation import SUITES
from pyqn.validation._report import Report, Row, check_all


@pytest.fixture(autouse=True)
def suites(monkeypatch):
    same = Row("one", {"it": 3, "f": 0.5}, {"it": 3, "f": 0.5}, "identical")
    other = Row("two", {"it": 41, "f": math.nan}, {"it": 4, "f": 0.25}, "differs")
    for name in list(SUITES):
        monkeypatch.delitem(SUITES, name)
    good = Report("a paper", [same], [check_all("all agree", [True])], ["three: no data"])
    bad = Report("a run", [same, other], [check_all("all agree", [True, False])])
    monkeypatch.setitem(SUITES, "good", lambda: good)
    monkeypatch.setitem(SUITES, "bad", lambda: bad)


def test_a_missed_tolerance_fails_the_command(capsys):
    assert main(["validate"]) == 1
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "two 41 / nan 4 / 0.25 differs" in lines
    assert "FAIL all agree: 1 of 2" in lines
    assert lines[-1].startswith("FAILED: a tolerance is missed by bad.")


def test_only_the_named_solver_runs_and_says_what_it_skipped(capsys):
    assert main(["validate", "GOOD"]) == 0
    out = capsys.readouterr().out
    assert "skipped  three: no data" in out
    assert "bad" not in out


def test_json_is_strict(capsys):
    assert main(["validate", "--json"]) == 1
    found = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert found["passed"] is False
    assert found["solvers"]["good"]["passed"] is True
    assert found["solvers"]["bad"]["rows"][1]["ours"] == {"it": 41, "f": None}


def test_an_unknown_solver_is_refused_with_the_choices(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["validate", "newton"])
    assert "'newton' is not one of good, bad" in capsys.readouterr().err


def test_a_check_of_no_runs_does_not_pass():
    assert not check_all("all agree", []).passed
