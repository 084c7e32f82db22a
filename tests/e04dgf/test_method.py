"""PLMA under the rules of the modern interface, driven through its adapter."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyqn
from pyqn._bridge.team import ALONE
from pyqn._input.settings import Settings
from pyqn.methods._base import HALT, Problem
from pyqn.methods._e04dgf import E04dgf
from pyqn.problems import BARRIER, ROSENBROCK

VALLEY = ROSENBROCK()


def start(x0, **settings):
    return E04dgf(
        Problem(np.array(x0, float), None, Settings(**settings), ALONE, (len(x0),), len(x0))
    )


def reports(method, fg):
    """Evaluate until the method halts, and check the trial point that it can write again."""
    trial, again, halt = np.empty(method.x.size), np.empty(method.x.size), 0
    method.write_trial(trial)
    while not halt:
        method.write_trial(again)
        assert trial.tobytes() == again.tobytes()
        with np.errstate(all="ignore"):
            f, g = fg(again)
        report = method.tell(f, g, trial)
        halt = report[1]
        yield report


def solve(fg, x0, gtol=1e-6, **settings):
    """Return x, the halt code and the number of evaluations."""
    method, lowest = start(x0, **settings), np.inf
    for count, (accepted, halt, f, gnorm, _, _) in enumerate(reports(method, fg), 1):
        assert count < 2000
        if accepted:
            assert f <= lowest
            lowest = f
            assert (f, method.g.tolist()) == (fg(method.x)[0], fg(method.x)[1].tolist())
            if gnorm <= gtol:
                return method.x, HALT.halt_none, count
        if halt:
            return method.x, halt, count


@pytest.mark.parametrize(
    ("fg", "x0", "solution"),
    [
        (lambda x: (np.cosh(x - 3).sum(), np.sinh(x - 3)), [40], 3),
        (lambda x: (np.cosh(x).sum(), np.sinh(x)), [700, -30, 2], 0),
        (lambda x: (10 * x[0] - np.log(x[0]), 10 - 1 / x), [0.9], 0.1),
        (lambda x: ((x - 1e12) @ (x - 1e12), 2 * (x - 1e12)), [0, 1], 1e12),
        (lambda x: (VALLEY.fg(x)[0] + 1e9, VALLEY.fg(x)[1]), VALLEY.x0, 1),
    ],
)
def test_awkward_problems(fg, x0, solution):
    x, halt, _ = solve(fg, x0)
    assert not halt
    assert x == pytest.approx(solution, abs=1e-5)


@pytest.mark.parametrize("scale", [2.0**-800, 2.0**800])
def test_the_units_of_f_do_not_matter(scale):
    x, _, count = solve(lambda x: [scale * v for v in VALLEY.fg(x)], VALLEY.x0, 1e-6 * scale)
    assert x == pytest.approx(1, abs=1e-5)
    assert count == pytest.approx(solve(VALLEY.fg, VALLEY.x0)[2], rel=0.2)


@pytest.mark.parametrize(
    ("x0", "df1", "expected"),
    [([3, 4], None, [3, 4 - 0.99 * 5]), ([0, 0], None, [0, -1]), ([0, 0], 6, [0, -6])],
)
def test_the_first_trial(x0, df1, expected):
    trial = np.empty(2)
    start(x0, df1=df1).tell(7.0, np.array([0.0, 2.0]), trial)
    assert trial == pytest.approx(expected)


@pytest.mark.parametrize("df1", [1e-300, 1e308])
def test_a_wild_df1_is_survived(df1):
    assert solve(VALLEY.fg, VALLEY.x0, df1=df1)[0] == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(
    "fg",
    [
        lambda x: (-x[0], np.array([-1.0, 0.0])),
        lambda x: (x[1] ** 2 - x[0], np.array([-1.0, 2 * x[1]])),
        lambda x: (-x @ x, -2 * x),
        lambda x: (-np.exp(x).sum(), -np.exp(x)),
    ],
)
def test_unbounded_descent(fg):
    assert solve(fg, [1, 2])[1] == HALT.halt_unbounded


@pytest.mark.parametrize("maxls", [1, 5, 20])
def test_a_wrong_gradient_costs_one_search(maxls):
    x, halt, count = solve(lambda x: (x @ x, -2 * x), [1, 1], maxls=maxls)
    assert (list(x), halt) == ([1, 1], HALT.halt_search)
    assert count <= 1 + maxls


@pytest.mark.parametrize(("f", "g"), [(np.nan, 0.0), (-np.inf, 0.0), (0.0, np.inf)])
def test_a_bad_start(f, g):
    assert solve(lambda x: (f, np.array([g])), [1])[1:] == (HALT.halt_bad_start, 1)


def test_noise_in_the_gradient_of_a_flat_f_ends_the_run():
    signs = itertools.cycle([1e-12, 0.0, -1e-12, 0.0])
    noise = (np.array(pair) for pair in itertools.pairwise(signs))
    run = list(itertools.islice(reports(start([0, 0]), lambda x: (1e9, next(noise))), 2000))
    assert run[-1][1] == HALT.halt_search


def test_directions_are_those_of_dense_bfgs_updates():
    """Both pairs are rebuilt from the iterates: the last step, and those of the cycle before it."""
    problem = ROSENBROCK(20)
    method, points, seen = start(problem.x0), [], set()
    for accepted, *_ in itertools.islice(reports(method, problem.fg), 80):
        if not accepted:
            continue
        points.append(np.array([method.x, method.g]))
        pairs, steps = method.state["pairs"], method.state["cycle_steps"]
        ends = [-1 - max(steps, 2), -2, -1][2 - pairs :]
        h = np.diag(1 / method.saved_arrays()["diagonal"])
        for s, y in (points[b] - points[a] for a, b in itertools.pairwise(ends)):
            v = np.eye(20) - np.outer(s, y) / (s @ y)
            h = v @ h @ v.T + np.outer(s, s) / (s @ y)
        assert method.saved_arrays()["direction"] == pytest.approx(-h @ method.g, rel=1e-7)
        assert method.inverse_hessian().todense() == pytest.approx(h, rel=1e-7, abs=1e-12)
        seen.add((pairs, steps))
    assert seen >= {(1, 1), (2, 1), (2, 2), (2, 5)}


@pytest.mark.parametrize("problem", [ROSENBROCK(5), BARRIER(5)])
def test_it_resumes_between_any_two_evaluations(problem, tmp_path):
    unbroken, resumed = (pyqn.Optimizer(problem.x0, method="e04dgf", df1=1e3) for _ in range(2))
    while not unbroken.done and unbroken.result.nfev < 60:
        resumed.save(tmp_path / "state")
        resumed = pyqn.Optimizer.load(tmp_path / "state")
        assert resumed.ask().tobytes() == unbroken.ask().tobytes()
        for optimizer in unbroken, resumed:
            optimizer.tell(*problem.fg(optimizer.ask()))


def test_m_has_no_effect():
    runs = [
        pyqn.minimize(VALLEY.fg, VALLEY.x0, jac=True, method="e04dgf", m=m) for m in (1, 10**12)
    ]
    assert runs[0].success
    assert runs[0].history.tobytes() == runs[1].history.tobytes()


def test_a_run_cut_short_in_a_search_returns_its_best_trial():
    def fg(x):
        return (x - 1e3) @ (x - 1e3), 2 * (x - 1e3)

    result = pyqn.minimize(fg, [0.0], jac=True, method="e04dgf", maxfun=3)
    assert (result.nit, result.x[0]) == (0, 6.0)
    assert (result.fun, result.jac) == fg(result.x)


@given(st.integers(1, 30), st.integers(0, 2**32), st.sampled_from([np.nan, 0.0, -1.0, np.inf]))
def test_a_corrupt_state_still_halts(calls, seed, value):
    method = start(VALLEY.x0)
    list(itertools.islice(reports(method, VALLEY.fg), calls))
    method.state.rv[np.random.default_rng(seed).random(method.state.rv.size) < 0.3] = value
    failing = reports(method, lambda x: (np.nan, x))
    # The corrupt search may seem to succeed; the next two cannot.
    assert list(itertools.islice(failing, 3 * 20))[-1][1]
