"""`pyqn.slmqn`."""

import io
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyqn
from pyqn.problems import BARRIER, HATFLDC, ROSENBROCK

rosenbrock = ROSENBROCK().fg


def sphere(x):
    return np.sum(x * x), 2 * x


def test_the_task_loop_follows_the_protocol_and_equals_the_callback_form():
    p = HATFLDC()
    run, letters = pyqn.slmqn(None, p.x0, p.lower, p.upper), ""
    while not run.call().startswith("CONV"):
        letters += {"FG": "S", "FUNC": "f", "GRAD": "g", "NEW_X": "|"}[run.task]
        f, g = p.fg(run.x)
        if run.task == "NEW_X":
            assert (run.f, run.dsave[0], run.isave[0]) == (f, f, letters.count("|"))
            assert np.array_equal(run.df, g)
        run.f = f if run.task in ("FG", "FUNC") else -1e9  # What is not asked for is not read.
        run.df[:] = g if run.task in ("FG", "GRAD") else np.nan
    assert letters.startswith("Sffg|ffg|fg|")
    assert (run.nf, run.ng) == (1 + letters.count("f"), 1 + letters.count("g"))
    whole = pyqn.slmqn(p.fg, p.x0, p.lower, p.upper)
    assert (whole.task, whole.it, whole.f) == (run.call(), run.it, run.f)


def test_a_separate_gradient_is_called_once_an_iterate():
    calls = []
    run = pyqn.slmqn(
        lambda x: rosenbrock(x)[0], [-1.2, 1], grad=lambda x: calls.append(x) or rosenbrock(x)[1]
    )
    assert len(calls) == run.it + 1 < run.nf
    assert np.array_equal(run.x, pyqn.slmqn(rosenbrock, [-1.2, 1]).x)


@pytest.mark.parametrize("factr", [1e12, 1e7])
def test_factr_stops_at_the_first_small_decrease(factr):
    values = [rosenbrock(np.array([-1.2, 1]))[0]]
    run = pyqn.slmqn(rosenbrock, [-1.2, 1], factr=factr, callback=lambda run: values.append(run.f))
    small = [(a - b) / max(a, b, 1) <= factr * np.finfo(float).eps for a, b in pairwise(values)]
    assert small == [False] * (run.it - 1) + [True]
    assert "FACTR" in run.task


@pytest.mark.parametrize(("x0", "it"), [([1.0, 0.0], 0), ([5.0, 0.0], 0), ([0.0, 0.0], 1)])
def test_a_zero_projected_gradient_converges(x0, it):
    run = pyqn.slmqn(lambda x: (-x[0], [-1, 0]), x0, -1, 1)
    assert (run.task, run.it) == ("CONVERGENCE: NORM OF PROJECTED GRADIENT = 0", it)
    assert list(run.x) == [1, 0]


def test_uncon_ignores_the_bounds():
    assert pyqn.slmqn(sphere, [3.0], 1, 5).x == 1
    assert pyqn.slmqn(sphere, [3.0], 5, 1, uncon=True).x == 0


def test_a_failed_search_returns_the_last_iterate():
    run = pyqn.slmqn(lambda x: (x @ x, -2 * x), [1, 1])
    assert (run.task, run.nf) == ("ABNORMAL TERMINATION IN LINE SEARCH", 21)
    assert (list(run.x), run.f, list(run.df)) == ([1, 1], 2, [-2, -2])


def test_a_failed_search_is_tried_again_along_the_gradient():
    calls = []

    def fun(x):
        calls.append(x)
        return (np.nan, x) if 15 <= len(calls) < 35 else rosenbrock(x)

    run = pyqn.slmqn(fun, [-1.2, 1], factr=10)
    assert run.isave[8] == 1
    np.testing.assert_allclose(run.x, 1, atol=1e-6)


def test_stop_within_a_search_returns_the_last_iterate():
    run = pyqn.slmqn(None, [3.0])
    run.call()
    run.f, run.df = 9, [6]
    assert (run.call(), run.x) == ("FUNC", -3)
    run.task = "STOP"
    assert (run.call(), run.x, run.f, run.df) == ("STOP", 3, 9, 6)


def test_the_callback_and_the_limit_stop_the_run():
    def stop(run):
        if run.it == 3:
            run.task = "STOP: ENOUGH"

    out = io.StringIO()
    assert pyqn.slmqn(rosenbrock, [-1.2, 1], callback=stop, iprint=1, file=out).it == 3
    assert out.getvalue().endswith("STOP: ENOUGH\n")
    unbounded = pyqn.slmqn(lambda x: (-x[0], [-1]), [0], maxiter=50)
    assert (unbounded.it, unbounded.task) == (50, "STOP: THE ITERATIONS HAVE REACHED MAXITER")


@pytest.mark.parametrize("answer", [(np.nan, [0]), (-np.inf, [0]), (1, [np.inf])])
def test_a_start_that_is_not_finite_is_no_convergence(answer):
    run = pyqn.slmqn(lambda x: answer, [1])
    assert (run.task, run.nf) == ("ABNORMAL TERMINATION: F OR DF IS NOT FINITE AT START", 1)


def test_the_search_backs_off_from_undefined_values_and_gradients():
    p = BARRIER(5)
    run = pyqn.slmqn(p.fg, p.x0, factr=10)
    np.testing.assert_allclose(run.x, np.arange(1, 6) ** -0.5, atol=1e-6)
    run = pyqn.slmqn(lambda x: (0.8 * x @ x, 1.6 * x if x >= 0 else [np.nan]), [1])
    assert run.ng > run.it + 1
    assert 0 <= run.x < 1e-4


def test_a_run_that_gains_nothing_ends_without_factr():
    rng = np.random.default_rng(0)
    run = pyqn.slmqn(lambda x: (1e30, rng.normal(size=3)), np.zeros(3), factr=0)
    assert run.task.startswith("ABNO")
    assert run.it < 200


@given(st.integers(0, 2**32), st.integers(1, 8), st.integers(1, 10))
def test_convex_quadratics_are_solved_within_the_box(seed, n, m):
    rng = np.random.default_rng(seed)
    a, centre, lower = rng.normal(size=(n + 3, n)), 2 * rng.normal(size=n), rng.normal(size=n)
    upper = lower + rng.choice([0, 1e-9, 0.1, 3, np.inf], n)
    lower[rng.random(n) < 0.2] = -np.inf
    values = []

    def fun(x):
        assert np.all((lower <= x) & (x <= upper))
        r = a @ (x - centre)
        return r @ r, 2 * a.T @ r

    run = pyqn.slmqn(
        fun, 3 * rng.normal(size=n), lower, upper, m=m, factr=0, pgtol=1e-5,
        callback=lambda run: values.append(run.f),
    )  # fmt: skip
    assert values == sorted(values, reverse=True)
    assert np.abs(np.clip(run.x - fun(run.x)[1], lower, upper) - run.x).max() < 1e-5


def test_arrays_keep_their_shape_and_the_objective_may_spoil_its_argument():
    def fun(x):
        answer = sphere(x - 1)
        x[:] = np.nan
        return answer

    x0 = np.arange(8, dtype=np.float32).reshape(2, 4)[:, ::2]
    x0.flags.writeable = False
    np.testing.assert_allclose(pyqn.slmqn(fun, x0, xl=[[2, 0], [0, 0]]).x, [[2, 1], [1, 1]])


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"x": []}, ValueError, "x is empty"),
        ({"m": 0}, ValueError, "m must be at least 1"),
        ({"factr": -1}, ValueError, "factr must be at least 0"),
        ({"xl": [0, 2], "xu": 1}, ValueError, "xl is above xu at index 1"),
        ({"xu": [1, np.nan]}, ValueError, "xu holds nan at index 1"),
        ({"xl": np.inf}, ValueError, "xl holds inf at index 0"),
        ({"xl": [0, 0, 0]}, ValueError, "xl has 3 entries, but x has 2"),
        ({"fun": lambda x: 1.0}, TypeError, r"fun must return \(f, df\)"),
        ({"fun": lambda x: (1.0, [1])}, ValueError, "df has 1 entries, but x has 2"),
        ({"fun": None, "callback": print}, ValueError, "callback needs fun"),
        ({"x": np.zeros(10**6), "m": 10**6}, MemoryError, "the largest m that fits"),
    ],
)
def test_wrong_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        pyqn.slmqn(**{"fun": sphere, "x": [1, 1], **arguments})


def test_a_task_out_of_turn_is_an_error():
    run = pyqn.slmqn(None, [1.0])
    run.call()
    run.task = "NEW_X"
    assert run.call().startswith("ERROR: TASK")
