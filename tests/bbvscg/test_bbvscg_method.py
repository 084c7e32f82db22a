"""What is particular to BBVSCG as a method of `minimize`."""

import pickle
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyqn
from pyqn import problems
from pyqn._bridge.team import ALONE
from pyqn._input.settings import Settings
from pyqn.methods._base import HALT, Problem
from pyqn.methods._bbvscg import Bbvscg

ROSENB = problems.ROSENB()


def start(x0, **settings):
    return Bbvscg(
        Problem(np.array(x0, float), None, Settings(**settings), ALONE, (len(x0),), len(x0))
    )


def evaluate(method, fg):
    """Make one evaluation, and return the point with the report."""
    x, following = np.empty((2, method.x.size))
    method.write_trial(x)
    with np.errstate(all="ignore"):
        f, g = fg(x)
    return x, method.tell(float(f), np.array(g, float), following)


def run(method, fg, limit=2000):
    """Evaluate until the method halts."""
    steps = [evaluate(method, fg)]
    while not steps[-1][1][1] and len(steps) < limit:
        steps.append(evaluate(method, fg))
    return steps


@pytest.mark.parametrize("m", [0, 1, 5])
def test_the_points_are_those_of_the_published_method(m):
    problem, published = problems.PWSING(), []

    def functn(n, x, *_):
        published.append(x)
        return problem.fg(x)

    pyqn.bbvscg(functn, problem.x0, meth=m or -3, max=40)
    np.testing.assert_array_equal(
        [x for x, _ in run(start(problem.x0, m=m), problem.fg, 40)], published
    )


def test_df1_sets_the_first_step():
    steps = run(start([3, 4], df1=25.0), lambda x: (x @ x, 2 * x), 2)
    assert list(steps[1][0]) == [0, 0]


@given(st.integers(0, 2**32), st.integers(0, 4), st.integers(1, 20), st.floats(0, 0.5))
def test_f_never_rises_and_searches_end_whatever_the_values(seed, m, maxls, trouble):
    rng, seen = np.random.default_rng(seed), {}

    def fg(x):
        f, g = ROSENB.fg(x)
        if seen and rng.random() < trouble:
            f, g = [(np.nan, g), (f, g * np.inf), (f + 1, g), (f, -g)][rng.integers(4)]
        seen[x.tobytes()] = f, *g
        return f, g

    method, lowest, trials = start(ROSENB.x0, m=m, maxls=maxls), np.inf, 0
    for _ in range(100):
        x, (accepted, halt, f, gnorm, *_) = evaluate(method, fg)
        trials += 1
        assert trials <= 2 * maxls
        if accepted:
            assert f <= lowest
            assert (*method.x, f, *method.g) == (*x, *seen[x.tobytes()])
            assert gnorm == abs(method.g).max()
            lowest, trials = f, 0
        if halt:
            break


def test_a_search_that_gives_up_keeps_its_decrease():
    method = start([0], maxls=6)
    steps = run(method, lambda x: (-x[0] if x[0] < 3 else np.nan, [-1]))
    assert steps[-1][1][1] == HALT.halt_search
    assert 2.99 < method.x[0] < 3


@pytest.mark.parametrize(
    "fg",
    [
        lambda x: (-x.sum(), [-1, -1]),
        lambda x: (-x @ x, -2 * x),
        lambda x: (-np.exp(x).sum(), -np.exp(x)),
        lambda x: (x[1] * x[1] - x[0], [-1, 2 * x[1]]),
    ],
)
@pytest.mark.parametrize("m", [0, 1, 10])
def test_unbounded_descent_is_named_before_anything_overflows(fg, m):
    steps = run(start([0, 1], m=m), fg, 1000)
    assert steps[-1][1][1] == HALT.halt_unbounded
    assert np.isfinite([[*x, report[2]] for x, report in steps]).all()


@pytest.mark.parametrize(("f_unit", "x_unit"), [(1e-100, 1), (1e100, 1), (1, 1e-15), (1, 1e100)])
def test_the_units_do_not_matter(f_unit, x_unit):
    def fg(x):
        f, g = ROSENB.fg(x / x_unit)
        return f * f_unit, g * f_unit / x_unit

    method = start(ROSENB.x0 * x_unit)
    run(method, fg, 100)
    np.testing.assert_allclose(method.x / x_unit, 1, rtol=1e-6)


def test_a_gradient_whose_square_overflows_is_followed():
    method = start([400])
    run(method, lambda x: (np.cosh(x[0]), np.sinh(x)), 300)
    assert abs(method.x[0]) < 1e-6


@pytest.mark.parametrize("m", [0, 3])
@pytest.mark.parametrize("problem", [problems.BARRIER(6), problems.WRONG_GRADIENT()])
def test_the_saved_state_is_enough_at_every_evaluation(problem, m):
    old = start(problem.x0, m=m)
    for x, report in run(start(problem.x0, m=m), problem.fg, 150):
        new = start(np.zeros_like(x), m=m)
        new.state.restore(old.state.save(old.saved_integers()), new.saved_integers())
        for name, view in new.saved_arrays().items():
            view[...] = old.saved_arrays()[name]
        again = evaluate(new, problem.fg)
        assert (*again[0], again[1]) == (*x, report)
        old = new


@given(st.data())
def test_no_saved_state_makes_a_call_hang_or_stray(data):
    method = start(ROSENB.x0, m=2)
    run(method, ROSENB.fg, 6)
    for name, allowed in method.saved_integers().items():
        method.state[name] = data.draw(st.sampled_from([*allowed[:3], allowed[-1]]))
    method.state.rv[:] = data.draw(st.tuples(*[st.floats()] * method.state.rv.size))
    for _ in range(3):
        method.tell(data.draw(st.floats()), np.array([1.0, -2.0]), np.empty(2))
        assert method.state["updates"] in range(3)


@pytest.mark.parametrize("updates", [0, 1, 4])
def test_the_sum_form_is_the_bfgs_matrix(updates):
    problem = problems.PENAL2()
    method, iterates = start(problem.x0, m=4), []
    while len(iterates) <= updates:
        if evaluate(method, problem.fg)[1][0]:
            iterates.append(np.array([method.x, method.g]))

    expected = identity = np.eye(10)
    for k, (s, y) in enumerate(b - a for a, b in pairwise(iterates)):
        if k == 0:
            expected = identity * (s @ y) / (y @ y)
        v = identity - np.outer(s, y) / (s @ y)
        expected = v @ expected @ v.T + np.outer(s, s) / (s @ y)

    inverse = pickle.loads(pickle.dumps(method.inverse_hessian()))
    np.testing.assert_allclose(inverse.todense(), expected, atol=1e-12)
    np.testing.assert_allclose(inverse.diagonal(), np.diag(expected), atol=1e-12)


def minimize(fg, x0, **settings):
    return pyqn.minimize(fg, x0, jac=True, method="bbvscg", **settings)


@pytest.mark.parametrize("m", [0, 10])
def test_a_wrong_gradient_is_named_quickly(m):
    result = minimize(lambda x: (x @ x, -2 * x), [1, 1], m=m)
    assert (result.status, list(result.x)) == (pyqn.Status.WRONG_GRADIENT, [1, 1])
    assert result.nfev <= 21


def test_a_run_stopped_within_a_search_keeps_its_lowest_trial():
    def fg(x):
        values.append(ROSENB.fg(x)[0])
        return ROSENB.fg(x)

    for maxfun in range(1, 30):
        values = []
        result = minimize(fg, ROSENB.x0, m=0, maxfun=maxfun)
        f, g = ROSENB.fg(result.x)
        assert (result.fun, *result.jac) == (f, *g)
        assert f == min(values[result.history.nfev[-1] - 1 :])


@pytest.mark.parametrize("m", [0, 2])
def test_a_checkpoint_resumes_with_the_same_bits(tmp_path, m):
    problem, path = problems.BARRIER(4), tmp_path / "state"
    optimizer = pyqn.Optimizer(problem.x0, method="bbvscg", m=m, maxfun=30)
    while not optimizer.done:
        optimizer.save(path)
        optimizer = pyqn.Optimizer.load(path)
        optimizer.tell(*problem.fg(optimizer.ask()))
    resumed, unbroken = optimizer.result, minimize(problem.fg, problem.x0, m=m, maxfun=30)
    assert (*resumed.x, *resumed.jac, resumed.nfev) == (*unbroken.x, *unbroken.jac, unbroken.nfev)


@pytest.mark.parametrize("m", [0, 10])
@pytest.mark.parametrize("offset", [1e8, -1e12, 1e20])
def test_an_offset_that_hides_the_changes_in_f_does_no_harm(offset, m):
    result = minimize(lambda x: (ROSENB.fg(x)[0] + offset, ROSENB.fg(x)[1]), ROSENB.x0, m=m)
    assert result.success
    assert (np.diff(result.history.f) <= 0).all()


@pytest.mark.parametrize("df1", [1e-300, 1e-20, 1e20])
def test_a_poor_df1_does_no_harm(df1):
    assert minimize(ROSENB.fg, ROSENB.x0, df1=df1).success
