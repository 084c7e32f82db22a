"""The benchmark of evaluations: its problems are S2MPJ's, and its counts are true."""

import importlib
from pathlib import Path

import numpy as np
import pytest
from support import Recorder

import pyqn


@pytest.fixture
def load(monkeypatch, tmp_path):
    """Import a module of benchmarks/, with an empty cache."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    monkeypatch.setattr(importlib.import_module("cutest.s2mpj"), "CACHE", tmp_path)
    return importlib.import_module


def find(load, name):
    return next(problem for problem in load("cutest.problems").listed() if problem.name == name)


@pytest.mark.parametrize("name", ["ALLINITU", "BARD", "HILBERTA", "DEGTRID", "HS25"])
def test_evaluation_on_arrays_gives_the_values_of_s2mpj(load, name):
    problem = find(load, name)
    x = problem.x0 + np.random.default_rng(1).uniform(0, 0.3, problem.n)
    for ours, theirs in zip(problem.fg(x), problem.source.fgx(x), strict=True):
        np.testing.assert_allclose(ours, np.ravel(theirs), rtol=1e-11)


def test_a_run_ends_at_the_first_evaluation_that_passes(load):
    solvers, problem = load("cutest.solvers"), find(load, "ROSENBR")
    fun = Recorder(problem.fg)
    pyqn.minimize(fun, problem.x0, jac=True, m=solvers.M, gtol=1e-10)
    first = [abs(problem.fg(x)[1]).max() <= solvers.GTOL for x in fun.points].index(True)
    outcome = solvers.run(solvers.SOLVERS["lbfgs"].solve, problem)
    assert outcome == (True, first + 1, problem.fg(fun.points[first])[0])


def test_a_run_that_spends_the_budget_has_failed(load, monkeypatch):
    solvers = load("cutest.solvers")
    monkeypatch.setattr(solvers, "BUDGET", 7)
    assert solvers.run(solvers.SOLVERS["scipy"].solve, find(load, "ROSENBR"))[:2] == (False, 7)


def test_only_the_named_section_of_the_page_is_replaced(load, tmp_path):
    page = tmp_path / "page.md"
    page.write_text("a<!-- x -->old<!-- /x -->b<!-- y -->kept<!-- /y -->")
    load("page").replace_section("x", "new", page)
    assert page.read_text() == "a<!-- x -->\n\nnew\n\n<!-- /x -->b<!-- y -->kept<!-- /y -->"
    with pytest.raises(ValueError, match="no section"):
        load("page").replace_section("z", "new", page)
