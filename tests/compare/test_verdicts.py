"""Real runs that differ in a known way."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from ocean import Ocean, rosenbrock

import pyqn
from pyqn.cli import main

every_problem = pytest.mark.parametrize(
    "problem", ["rosenbrock", "quadratic", "powell", "biggs", "regression"]
)
SAMPLES = Path(__file__).parents[1] / "long_runs" / "samples"


@every_problem
def test_reordered_sums_are_rounding(compare, problem):
    a, b = compare.log(problem), compare.log(problem, reordered=True)
    assert compare(a, b) == compare(compare.rows(b), compare.rows(a)) == 0
    assert "alike" in compare.out
    if problem == "rosenbrock":  # A run long enough for the gap to show.
        pairs = zip(compare.rows(a).splitlines(), compare.rows(b).splitlines(), strict=False)
        first = next(k for k, (one, other) in enumerate(pairs, 1) if one != other)
        assert "grew slowly" in compare.out
        assert 10 < first <= compare.parting


@every_problem
@pytest.mark.parametrize("wrong", [2.0, 1.01, -1.0])
def test_one_wrong_component_shows_after_the_first_step(compare, problem, wrong):
    assert compare(compare.log(problem), compare.log(problem, wrong=wrong)) == 1
    assert "at once" in compare.out
    assert compare.parting == 2


@every_problem
@pytest.mark.parametrize(("m", "other"), [(3, 5), (5, 6)])
def test_m_shows_when_the_first_pair_is_dropped(compare, problem, m, other):
    a, b = compare.log(problem, m=m), compare.log(problem, m=other)
    assert compare(a, b) == 1
    assert f"m is {m} in A and {other} in B" in compare.out
    assert compare(compare.rows(a), compare.rows(b)) == 1
    assert "at once" in compare.out
    assert compare.parting == m + 2


@every_problem
def test_df1_shows_in_the_first_slope(compare, problem):
    assert compare(compare.log(problem), compare.log(problem, df1=1.01)) == 1
    assert compare.parting == 1
    assert "look at df1" in compare.out
    assert re.search(r"1 +A +1 .* -2.00000e\+00\n +1 +B +1 .* -2.02000e\+00", compare.out)


def test_m_is_believed_where_the_digits_show_no_jump(compare):
    a, b = compare.log(), compare.log(reordered=True)
    assert compare(a, b.replace("m is 5", "m is 6")) == 1
    assert "numbers of pairs" in compare.out


@pytest.mark.parametrize("units", [{"scale": 1e-15}, {"scale": 1e120}, {"shift": 1e7}], ids=str)
def test_the_units_of_f_do_not_matter(compare, units):
    a = compare.rows(compare.log(**units))
    assert compare(a, compare.log(reordered=True, **units)) == 0
    assert compare(a, compare.log(m=6, **units)) == 1
    assert compare(a, compare.log(wrong=1.01, **units)) == 1


def test_another_f(compare):
    assert compare(compare.log(), compare.log(shift=1e-3)) == 1
    assert "first values differ" in compare.out


def test_neighbouring_last_digits_are_no_difference(compare):
    row = " m1qn3: iter 1, simul 1, f= 1.0000000{}D+00, h'(0)=-2.00000D+00\n".format
    assert compare(row(0), row(1)) == 0
    assert compare(row(0), row(2)) == 1


def test_a_search_that_fails_in_one_run_only(compare):
    good = compare.log()
    failed = compare.rows(good).splitlines(True)[0] + " m1qn3: output mode is  6\n"
    assert compare(good, failed) == 1
    assert "only B fails" in compare.out
    assert compare(good, compare.log(niter=1)) == 0


def test_single_precision(compare):
    problem = compare.problems["quadratic"]

    def simul(indic, n, x, *_):
        f, g = problem.fg(x)
        return indic, float(np.float32(f)), np.float32(g)

    with open("single.log", "w") as log:
        pyqn.m1qn3(simul, problem.x0, df1=1e4, impres=3, io=log, niter=60)
    double = compare.log("quadratic", df1=1e4)
    assert compare(double, Path("single.log")) == 1
    assert "--single" in compare.out
    assert compare(double, Path("single.log"), "--single") == 0
    assert (
        compare(compare.log("quadratic", df1=1e4, wrong=2.0), Path("single.log"), "--single") == 1
    )


@pytest.mark.parametrize("arithmetic", ["exact", "fast"])
def test_a_log_and_a_checkpoint(compare, arithmetic):
    problem, path = compare.problems["rosenbrock"], Path("run.pyqn")
    settings = {"method": "m1qn3", "arithmetic": arithmetic, "m": 5, "df1": 1.0, "maxiter": 120}
    optimizer = pyqn.Optimizer(problem.x0, **settings)
    optimizer.save(path)
    assert compare(compare.log(), path) == 2
    assert "before the first evaluation" in compare.err
    while not optimizer.done:
        optimizer.tell(*problem.fg(optimizer.ask()))
    optimizer.save(path)

    assert compare(compare.log(), path) == compare(path, compare.log()) == 0
    assert ("all 121 points" if arithmetic == "exact" else "alike") in compare.out
    assert compare(path, compare.rows(compare.log(m=4))) == 1
    assert compare.parting == 7  # The value after the step of iteration m + 2.
    assert compare(compare.log(df1=2.0), path) == 1
    assert "df1 is 2 in A and 1 in B" in compare.out
    assert compare(compare.log(), path.read_bytes()[:-40]) == 2
    assert "b.log is truncated" in compare.err


def test_checkpoints_of_the_first_format(compare):
    exact, other = (SAMPLES / "format-1" / f"{name}.pyqn" for name in ("m1qn3-exact", "bbvscg"))
    assert compare(exact, exact) == 0
    assert compare(exact, other) == 1


def test_logs_of_pyqn_mitgcm(compare, tmp_path):
    def log(**settings):
        for path in tmp_path.iterdir():
            path.unlink()
        ocean = Ocean(tmp_path, numiter=6, **settings)
        for cycle in range(7):
            ocean.evaluate(cycle)
            assert main(["mitgcm"]) == 0
        return ocean.log

    def wrong(x):
        f, g = rosenbrock(x)
        return f, np.append(g[:-1], 0.0)

    full, brief, small, faulty = log(), log(iprint=3), log(nupdate=2, iprint=3), log(fun=wrong)
    assert compare(full, brief) == 0
    assert "all 7 points" in compare.out
    assert (compare(full, small), compare.parting) == (1, 4)
    assert (compare(full, faulty), compare.parting) == (1, 2)
    assert compare(full, Path("OPWARM.opt0003")) == 2


def test_the_picture(compare, monkeypatch):
    a, b = compare.log(), compare.log(reordered=True)
    assert compare(a, b, "--plot", "gap.svg") == 0
    assert "gap / decrease of f" in Path("gap.svg").read_text()
    assert compare(a, b, "--plot", "a.log") == 2
    assert Path("a.log").read_text() == a
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert compare(a, b, "--plot", "gap.png") == 2
    assert "pip install matplotlib" in compare.err
