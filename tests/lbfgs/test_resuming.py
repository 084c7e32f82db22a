"""A run resumes to the bit from every state that the method can be in."""

import pickle

import numpy as np
import pytest
from support import assert_same_run, drive, rosenbrock, start

import pyqn


def under_scaled(x):
    unit = np.array([1, 1e9, 1])
    r = x / unit - 1
    return 5 + r @ r + r[0] ** 4, (2 * r + [4 * r[0] ** 3, 0, 0]) / unit


def noisy(x):
    f, g = rosenbrock(x)
    return f + 1 + 1e-5 * np.sin(1e13 * x.sum()), g


def singular(x):
    weight = np.array([1e-3, 0.1, 1])
    with np.errstate(divide="ignore"):
        return np.sum(x - weight * np.log(x)), 1 - weight / x


def flat_bound(x):
    return np.sum((x * x - 0.25) ** 2), 4 * x * (x * x - 0.25)


def kink(x):
    return abs(x[0] - 1) + x[1] ** 2, np.array([np.sign(x[0] - 1), 2 * x[1]])


# Each has the slot of the state that shows the run to have gone where it was meant to.
CASES = {
    "probe": (under_scaled, [3, 0, 2], {}, "probing"),
    "probe-limited": (under_scaled, [3, 0, 2], {"bounds": (0, None), "max_step": 4e8}, "probing"),
    "noise": (noisy, [0.5, 0.5], {}, "noise"),
    "short": (singular, [30, 20, 9], {"bounds": (0, None)}, "reach"),
    "flat": (flat_bound, [2, 1], {"bounds": (0, None), "df1": 50}, "shunned"),
    "endless": (lambda x: (-x.sum(), -np.ones(2)), [1, 2], {}, "steeps"),
    "stall": (rosenbrock, [0.5, 0.7, 0.9], {"gtol": 0, "pairs_dtype": "float32"}, "level"),
    "kink": (kink, [0.3, 0.1], {"maxfun": 60}, "cuts"),
}


@pytest.mark.parametrize(("fun", "x0", "settings", "slot"), CASES.values(), ids=CASES)
def test_from_every_evaluation(fun, x0, settings, slot):
    whole, opt = (pyqn.Optimizer(x0, **settings) for _ in range(2))
    seen = False
    for point in drive(whole, fun):
        np.testing.assert_array_equal(opt.ask(), point)
        opt.tell(*fun(point))
        seen |= bool(opt._run.method.state[slot])
        opt = pickle.loads(pickle.dumps(opt))
    assert seen
    assert opt.done
    assert_same_run(opt.result, whole.result)
    np.testing.assert_array_equal(opt.result.hess_inv.todense(), whole.result.hess_inv.todense())


@pytest.mark.parametrize("bounds", [None, (-2, 0.8)])
def test_a_finished_run_goes_on_to_a_tighter_tolerance(bounds, tmp_path):
    settings = {"jac": True, "bounds": bounds}
    pyqn.minimize(rosenbrock, start(3), checkpoint=tmp_path / "run", gtol=1e-2, **settings)
    result = pyqn.minimize(rosenbrock, start(3), checkpoint=tmp_path / "run", gtol=1e-9, **settings)
    assert result.success
    assert_same_run(result, pyqn.minimize(rosenbrock, start(3), gtol=1e-9, **settings))
