import sys
from dataclasses import replace

import pytest

from pyqn.problems._figures import load_figures
from pyqn.validation import _slmqn

FIGURES = load_figures("slmqn")


@pytest.fixture(scope="module")
def report():
    return _slmqn.run()


def test_all_rows_run_and_meet_the_tolerances(report):
    assert (len(report.rows), report.skipped) == (106, [])
    assert [check for check in report.checks if not check.passed] == []
    assert report.checks[1].found == "40 of 40"


def test_runs_in_which_variables_leave_a_bound_again_are_exact(report):
    """These rows tell over which variables the two loops run."""
    names = ("BQPGASIM", "OBSTCLAL", "OBSTCLBL", "OBSTCLBM", "TORSION2", "TORSION4")
    cases = tuple(f"table 2  {name}" for name in names)
    assert [row.verdict for row in report.rows if row.case.startswith(cases)] == 24 * ["exact"]


def test_each_check_can_fail(report):
    rows = [replace(row, ours={"IT": 9999, "NF": 9999}, verdict="unsolved") for row in report.rows]
    assert not any(check.passed for check in _slmqn._checks(FIGURES["rows"], rows))


def test_without_the_extra_its_rows_are_skipped_by_name(monkeypatch):
    few = [row for row in FIGURES["rows"] if row["problem"] in ("HATFLDC", "BQPGASIM", "MAXLIKA")]
    monkeypatch.setattr(_slmqn, "load_figures", lambda _: {**FIGURES, "rows": few})
    monkeypatch.setitem(sys.modules, "optiprofiler", None)
    report = _slmqn.run()
    assert (len(report.rows), len(report.skipped), report.passed) == (4, 8, True)
    assert all("optiprofiler" in reason for reason in report.skipped)
