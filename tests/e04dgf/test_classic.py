"""pyqn.e04dgf: exits, verification, printing and the treatment of objfun."""

import re

import numpy as np
import pytest

import pyqn
from pyqn.problems import (
    BARRIER,
    E04DGF_EXAMPLE,
    EXTENDED_ROSENBROCK,
    POWELL,
    QUADRATIC,
    ROSENBROCK,
)
from pyqn.validation import SUITES

EXAMPLE = E04DGF_EXAMPLE()


def solve(fg=EXAMPLE.fg, x0=EXAMPLE.x0, calls=None, **options):
    def objfun(mode, n, x, objf, objgrd, nstate, iuser, ruser):
        if calls is not None:
            calls.append((mode[0], nstate, x))
        objf[0], g = fg(x)
        objgrd[:] = g if mode[0] == 2 else np.nan

    result = pyqn.e04dgf(objfun, x0, **{"print_level": 0, **options})
    f, g = fg(result.x)
    np.testing.assert_array_equal([result.objf, *result.objgrd], [f, *g])
    return result


def spoilt(index):
    def fg(x):
        f, g = QUADRATIC(6).fg(x)
        g[index] *= -1
        return f, g

    return fg


def test_the_published_figures():
    report = SUITES["e04dgf"]()
    assert report.passed, report.checks


@pytest.mark.parametrize(
    ("problem", "solution", "tolerance"),
    [
        (ROSENBROCK(20), 1, 1e-5),
        (POWELL(100), 0, 1e-2),
        (QUADRATIC(200), 1, 1e-5),
        (QUADRATIC(1), 1, 1e-12),
        (BARRIER(20), np.arange(1, 21) ** -0.5, 1e-5),
    ],
)
def test_known_minima(problem, solution, tolerance):
    result = solve(problem.fg, problem.x0, iteration_limit=1000)
    assert result.ifail == 0
    assert np.abs(result.x - solution).max() < tolerance


def test_many_copies_of_a_problem_cost_little_more_than_one():
    """Unless the preconditioner finds its scale, noise grows until the copies part ways."""
    problem = EXTENDED_ROSENBROCK(1000)
    starts = problem.x0 + 1e-13 * np.random.default_rng(0).standard_normal((3, 1000))
    one = solve(ROSENBROCK().fg, problem.x0[:2])
    assert max(solve(problem.fg, x0).nfun for x0 in starts) < 2 * one.nfun


def test_mode_and_nstate():
    calls = []
    result = solve(calls=calls, verify_level=1)
    assert [call[:2] for call in calls] == [(2, 1)] + [(0, 0)] * 3 + [(2, 0)] * (result.nfun - 1)
    assert list(calls[0][2]) == [-1, 1]
    assert list(solve(verify_level=-1).x) == list(result.x)


@pytest.mark.parametrize("last", [1, 2, 3, 6])
def test_a_negative_mode_becomes_ifail(last):
    def objfun(mode, n, x, objf, objgrd, nstate, count, _):
        count.append(n)
        return (-5, None, None) if len(count) == last else (mode, *EXAMPLE.fg(x))

    count = []
    result = pyqn.e04dgf(objfun, EXAMPLE.x0, count, print_level=0)
    assert (result.ifail, len(count), result.iter) == (-5, last, last // 6)
    np.testing.assert_equal(result.objf, EXAMPLE.fg(result.x)[0] if last > 1 else np.nan)


@pytest.mark.parametrize(
    ("arguments", "ifail", "iterations"),
    [
        ({"iteration_limit": 0}, 3, 0),
        ({"iteration_limit": 4}, 3, 4),
        ({"fg": lambda x: (-x[0], np.array([-1.0, 0]))}, 3, 50),
        ({"maximum_step_length": 1e-17}, 4, 0),
        ({"fg": lambda x: (x @ x, -2 * x), "verify_level": -1}, 6, 0),
        ({"fg": lambda x: (np.nan, 0 * x)}, 6, 0),
        ({"fg": lambda x: (x @ x, -2 * x)}, 7, 0),
        ({"x0": [0.5, -1]}, 8, 0),
        ({"fg": lambda x: (-1.0, 0 * x)}, 8, 0),
    ],
)
def test_exits(arguments, ifail, iterations):
    result = solve(**arguments)
    assert (result.ifail, result.iter) == (ifail, iterations)


def test_ifail_on_entry(capfd):
    solve(itns=1)
    solve(ifail=0)
    assert capfd.readouterr() == ("", "")
    solve(itns=1, ifail=-1)
    assert "ifail = 3" in capfd.readouterr().out
    with pytest.raises(RuntimeError, match="Too many iterations") as caught:
        solve(itns=1, ifail=0)
    assert caught.value.result.iter == 1


def test_options_take_effect():
    usual, calls = solve(), []
    assert solve(optimality_tolerance=1e-3).iter < usual.iter
    assert solve(function_precision=1e-4).iter < usual.iter
    exact = solve(linesearch_tolerance=0)
    assert exact.iter < usual.iter
    assert exact.ifail == 0
    assert exact.nfun > usual.nfun
    assert solve(linesearch_tolerance=0, itns=1).nfun == 1 + 11

    f, g = EXAMPLE.fg(EXAMPLE.x0)
    solve(calls=calls, estimated_optimal_function_value=1.7, verify=False)
    assert calls[1][2] == pytest.approx(EXAMPLE.x0 - 2 * (f - 1.7) / (g @ g) * g)
    points = [solve(maximum_step_length=0.1, itns=k).x for k in range(8)]
    assert np.linalg.norm(np.diff(points, axis=0), axis=1).max() == pytest.approx(0.1)


def test_verification_names_the_wrong_element(capsys):
    assert solve(spoilt(0), np.zeros(6), itns=0).ifail == 3  # Too small for the cheap test.
    assert solve(spoilt(0), np.zeros(6), itns=0, verify=True, start=2).ifail == 3
    assert solve(spoilt(1), np.zeros(6), itns=0, verify=True, start=2, print_level=1).ifail == 7
    assert re.findall(r"Element +(\d).*BAD", capsys.readouterr().out) == ["2"]
    solve(QUADRATIC(6).fg, np.zeros(6), verify=True, start=3, stop=5, print_level=10)
    assert re.findall(r"Element +(\d).*OK", capsys.readouterr().out) == ["3", "4", "5"]


@pytest.mark.parametrize(
    ("wrong", "named"),
    [([4], "element 5."), ([0, 98], "elements 1, 99."), (range(40, 99), "45, 46 and 53 more.")],
)
def test_the_message_names_the_wrong_elements_where_nothing_is_printed(wrong, named):
    signs = np.ones(99)
    signs[wrong] = -1
    out = solve(lambda x: (x @ x, 2 * x * signs), np.ones(99), verify=True, print_level=0)
    assert out.ifail == 7
    assert out.message.endswith(named)


def test_verification_spares_a_right_gradient():
    def edge(x):
        return (x @ x if x[0] <= 1 else np.nan), 2 * x

    def steep(x):
        return 1e10 * x[0] ** 2 + x[1] ** 2, np.array([2e10, 2]) * x

    assert solve(edge, [1, 1], verify=True).ifail == 0
    assert solve(steep, [0, 1], verify=True).ifail == 0


@pytest.mark.parametrize(("level", "rows", "final"), [(0, 0, 0), (1, 0, 1), (5, 1, 0), (10, 1, 1)])
@pytest.mark.parametrize("n", [20, 41])
def test_print_levels(capsys, n, level, rows, final):
    result = solve(QUADRATIC(n).fg, np.zeros(n), print_level=level)
    out = capsys.readouterr().out
    assert len(re.findall(r"(?m)^ +\d+ ", out)) == rows * (result.iter + 1)
    assert re.findall(r"Varbl +(\d+)", out) == final * [str(j + 1) for j in range(n)]
    assert ("Optimal solution found" in out) == final
    assert ("Function Precision" in out) == (level == 10)
    assert all(len(line) < 80 for line in out.splitlines())


def test_a_nested_run_and_an_objfun_that_spoils_x():
    def fg(x):
        solve(ROSENBROCK().fg, [0, 0], itns=2)
        return EXAMPLE.fg(x)

    def objfun(mode, n, x, *_):
        answer = mode, *fg(x)
        x[:] = 0
        return answer

    x0 = np.array([[-1], [1]], np.float32)
    x0.flags.writeable = False
    assert pyqn.e04dgf(objfun, x0, print_level=0).x.tolist() == solve().x[:, None].tolist()


@pytest.mark.parametrize(
    ("objfun", "x", "error", "words"),
    [
        (None, [1], TypeError, "objfun must be callable"),
        (print, [], ValueError, "x is empty"),
        (print, [np.nan], ValueError, "x must be finite"),
        (lambda *_: None, [1], ValueError, "neither wrote nor returned"),
        (lambda *_: 1.0, [1], TypeError, "must return None or"),
        (lambda *_: (2, 1.0, [1, 2]), [1], ValueError, "objgrd has 2 entries, but x has 1"),
        (lambda *_: 1 / 0, [1], ZeroDivisionError, "division"),
    ],
)
def test_bad_input(objfun, x, error, words):
    with pytest.raises(error, match=words):
        pyqn.e04dgf(objfun, x, print_level=0)
