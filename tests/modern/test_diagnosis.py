"""When a search fails, the status names the cause."""

import zlib

import numpy as np
import pytest
from support import assert_same_run, every_method, rosenbrock, start

import pyqn
from pyqn import Status
from pyqn._input.settings import Settings
from pyqn._report.status import explain

WEIGHTS = np.linspace(1, 30, 6)


def bowl(x):
    return 1 + WEIGHTS @ np.cosh(x - 1), WEIGHTS * np.sinh(x - 1)


@every_method
@pytest.mark.parametrize("fault", [lambda g: -g[::-1], lambda g: g[::-1], lambda g: g * [-1, 1]])
def test_a_wrong_gradient(method, fault):
    def fun(x):
        f, g = rosenbrock(x)
        return f, fault(g)

    result = pyqn.minimize(fun, start(), jac=True, **method)
    assert result.status is Status.WRONG_GRADIENT


@every_method
@pytest.mark.parametrize("size", [1e-3, 1e-6, 1e-8])
def test_noise(method, size):
    def fun(x):
        with np.errstate(over="ignore"):
            f, g = bowl(x)
        return f + size * zlib.crc32(x.tobytes()) / 2**32, g

    result = pyqn.minimize(fun, np.zeros(6), jac=True, gtol=1e-12, **method)
    if method["method"] == "lbfgs" and result.success:  # It can go by the exact slopes alone.
        assert np.abs(bowl(result.x)[1]).max() <= 1e-12
        return
    assert result.status is Status.NOISY_FUNCTION
    assert size / 30 < float(result.message.split("about ")[1].split()[0]) < 30 * size


@every_method
@pytest.mark.parametrize("offset", [0, 1, 1e8])
def test_a_tolerance_beyond_rounding(method, offset):
    def fun(x):
        f, g = rosenbrock(x)
        return f + 0.1 * x.sum() + offset, g + 0.1

    result = pyqn.minimize(fun, start(6), jac=True, gtol=1e-30, **method)
    assert result.status is Status.ROUNDING_LIMIT
    assert np.abs(result.jac).max() < 1e-2


@pytest.mark.parametrize("method", ["m1qn3", "slmqn"])
def test_rounding_in_a_large_f_seldom_stops_a_run(method, tmp_path):
    """Least squares with f near 2e6, whose last decreases are far below its rounding errors."""
    successes = 0
    for rng in map(np.random.default_rng, range(20)):
        a, b = rng.normal(size=(200, 20)) * np.logspace(0, 2, 20), 100 * rng.normal(size=200)

        def fun(x, a=a, b=b):
            return np.sum((a @ x - b) ** 2), 2 * (a @ x - b) @ a

        opt = pyqn.Optimizer(np.zeros(20), method=method)
        while not opt.done:
            opt.tell(*fun(opt.ask()))
            result = opt.result
            assert result.fun == fun(result.x)[0] <= result.history.f.min()
            np.testing.assert_array_equal(result.jac, fun(result.x)[1])
            if opt._run.anchor and not successes:
                opt.save(tmp_path / "run")
                opt = pyqn.Optimizer.load(tmp_path / "run")
        assert_same_run(result, pyqn.minimize(fun, np.zeros(20), jac=True, method=method))
        successes += result.success
    assert successes >= 15


@every_method
@pytest.mark.parametrize("beyond", [(np.nan, [0, 0]), (0.0, [np.inf, 0])])
def test_a_wall_of_failures(method, beyond):
    def fun(x):
        return ((x - 2) @ (x - 2), 2 * (x - 2)) if x[0] <= 1 else beyond

    result = pyqn.minimize(fun, [1.0, 0.0], jac=True, **method)
    assert result.status is Status.EVALUATIONS_FAILED


@pytest.mark.parametrize("method", ["m1qn3", "slmqn", "bbvscg", "e04dgf"])
def test_no_lower_bound(method):
    result = pyqn.minimize(lambda x: (x.sum(), np.ones(2)), [0, 0], jac=True, method=method)
    assert result.status is Status.UNBOUNDED
    assert result.fun == result.x.sum() <= 0


@every_method
def test_a_fall_to_overflow(method):
    def fun(x):
        with np.errstate(over="ignore"):
            return -x @ x, -2 * x

    assert pyqn.minimize(fun, [1, 2], jac=True, **method).status is Status.UNBOUNDED


def test_each_status_has_its_own_message():
    assert len({explain(status, Settings(), False, 1.0, 1.0) for status in Status}) == len(Status)
