"""Values that have a plain meaning are taken as meant, and no arithmetic of pyqn's own shows."""

import copy
import platform
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import METHODS, assert_same_run, bounded_methods, every_method, rosenbrock, start

import pyqn


@every_method
@pytest.mark.parametrize("masked", ["f", "alone", "gradient"])
def test_a_masked_value_is_a_failed_evaluation(method, masked):
    def barrier(x, nothing):
        if x[0] > 0:
            return 10 * x[0] - np.log(x[0]), 10 - 1 / x
        if masked == "gradient":
            return -100.0, np.ones(1) * nothing
        return nothing if masked == "alone" else (nothing, np.ones(1))

    results = [
        pyqn.minimize(barrier, [0.9], (nothing,), jac=True, **method)
        for nothing in (np.ma.masked, np.nan)
    ]
    assert results[0].success
    assert_same_run(*results)


@pytest.mark.parametrize("kind", [complex, np.complex128, np.atleast_1d])
def test_real_values_of_a_complex_type(kind):
    def fun(x):
        f, g = rosenbrock(x)
        return kind(f + 0j), g + 0j

    expected = pyqn.minimize(rosenbrock, start(), jac=True)
    assert_same_run(pyqn.minimize(fun, start(), jac=True), expected)


def roots(x):
    """Lowest at (0, 2, 1), where the slopes in the outer variables are infinite."""
    with np.errstate(divide="ignore"):
        g = np.array([0.5 / np.sqrt(x[0]), 2 * (x[1] - 2), -0.5 / np.sqrt(1 - x[2])])
    return np.sqrt(x[0]) + (x[1] - 2) ** 2 + np.sqrt(1 - x[2]), g


@bounded_methods
@pytest.mark.parametrize("x0", [[0, 5, 1], [0.7, 5, 0.1]])
def test_an_infinite_slope_that_a_bound_holds_back(method, x0):
    opt = pyqn.Optimizer(x0, bounds=[(0, 9), (-9, 9), (-9, 1)], maxfun=60, **method)
    while not opt.done:
        opt.tell(*roots(opt.ask()))
        opt = copy.deepcopy(opt)
    result = opt.result
    assert result.success
    assert result.x.tolist() == [0, pytest.approx(2, abs=1e-5), 1]
    np.testing.assert_array_equal(result.jac, roots(result.x)[1])
    assert result.active.tolist() == [-1, 0, 1]


@bounded_methods
@pytest.mark.parametrize("slope", [np.inf, -np.inf, np.nan])
def test_any_slope_will_do_for_a_fixed_variable(method, slope):
    def fun(x, slope):
        f, g = rosenbrock(x[:2])
        return f, np.append(g, slope)

    settings = {"jac": True, "bounds": [(-5, 5), (-5, 5), (3, 3)], **method}
    result, expected = (pyqn.minimize(fun, [-1, 1, 3], (s,), **settings) for s in (slope, 0))
    assert result.success
    np.testing.assert_array_equal(result.history, expected.history)


@bounded_methods
def test_an_infinite_slope_into_the_box_is_a_failure(method):
    result = pyqn.minimize(lambda x: (0.0, [-np.inf]), [0], jac=True, bounds=(0, 1), **method)
    assert result.status is pyqn.Status.NONFINITE_START


@every_method
@pytest.mark.parametrize("size", [1e-300, 1e-160, 1e160, 1e305])
def test_extreme_scales_give_no_warning_and_no_false_success(method, size):
    def fun(x):
        assert np.isfinite(x).all()
        with np.errstate(all="ignore"):
            f, g = rosenbrock(x)
            return np.float64(f) * size, g * size

    with np.errstate(all="raise"):
        result = pyqn.minimize(fun, start(), jac=True, maxfun=150, **method)
    assert not result.success or np.abs(result.x - 1).max() < 1e-3


@pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64"), reason="the traps are set by glibc"
)
def test_a_process_with_floating_point_traps_on(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=":")
    command = [sys.executable, "-P", "-X", "faulthandler", Path(__file__).with_name("trapped.py")]
    done = subprocess.run(command, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.split() == [*METHODS, "interfaces"]
