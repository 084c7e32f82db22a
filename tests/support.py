"""Objectives and drivers that many tests share."""

import numpy as np
import pytest

import pyqn

METHODS = {
    "lbfgs": {"method": "lbfgs"},
    "m1qn3": {"method": "m1qn3"},
    "m1qn3-exact": {"method": "m1qn3", "arithmetic": "exact"},
    "slmqn-published": {"method": "slmqn", "variant": "published"},
    "bbvscg": {"method": "bbvscg"},
    "e04dgf": {"method": "e04dgf"},
}
BOUNDED = {name: METHODS[name] for name in ("lbfgs", "slmqn-published")}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
bounded_methods = pytest.mark.parametrize("method", BOUNDED.values(), ids=BOUNDED)


def rosenbrock(x):
    """Chained, on x of any shape."""
    v = np.ravel(x)
    a, b = v[1:] - v[:-1] ** 2, 1 - v[:-1]
    g = np.zeros(v.size)
    g[:-1] = -400 * a * v[:-1] - 2 * b
    g[1:] += 200 * a
    return float(np.sum(100 * a * a + b * b)), g.reshape(np.shape(x))


def start(n=2):
    return np.resize([-1.2, 1.0], n)


class Recorder:
    """An objective that keeps the points at which it was called."""

    def __init__(self, fun):
        self.fun, self.points = fun, []

    def __call__(self, x):
        self.points.append(x.copy())
        return self.fun(x)


def drive(opt, fun, evaluations=10**6):
    """Run an optimizer on, and return the points that it asked for."""
    points = []
    while not opt.done and len(points) < evaluations:
        points.append(opt.ask())
        opt.tell(*fun(points[-1]))
    return points


def points_of(fun, x0, **settings):
    return drive(pyqn.Optimizer(x0, **settings), fun)


def assert_same_run(one, other):
    for name in ("x", "fun", "jac", "nit", "nfev", "status", "history"):
        np.testing.assert_array_equal(one[name], other[name], err_msg=name)
