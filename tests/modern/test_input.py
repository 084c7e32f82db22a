"""Bad input is refused by name; bounds are taken as people write them."""

import copy

import numpy as np
import pytest
from scipy.optimize import Bounds
from support import every_method, rosenbrock, start

import pyqn

INF = np.inf


@every_method
@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("x0", v) for v in ([], [1, np.nan], [1, INF], [1j], "12", None, [[1], [2, 3]], [None])],
        ("x0", np.ma.masked_array([1, 2], [0, 1])),
        *[("m", v) for v in (-1, 2.5, "3", True, 10**30)],
        *[("gtol", v) for v in (-1, np.nan, "tight", [1, 2], 1j)],
        ("ftol", -1e-3),
        ("maxiter", -1),
        ("maxfun", 0),
        ("maxls", 0),
        ("df1", 0),
        ("threads", 0),
        ("threads", 10**6),
        ("progress", "yes"),
        ("checkpoint", 3),
        ("comm", "world"),
        ("fun", 3),
        ("jac", "cs"),
        ("jac", 1.5),
        ("callback", 3),
        ("method", "bfgs"),
        ("scaling", "best"),
        ("arithmetic", 1),
        ("variant", "old"),
        ("pairs_dtype", "int8"),
        ("pairs_dir", "/no/such/folder"),
        ("warm_start", np.eye(2)),
        ("inner_product", [1, -1]),
        ("ctonb", abs),
        ("tolerance", 1e-3),
    ],
)
def test_bad_arguments_are_named(method, name, value):
    arguments = {"fun": rosenbrock, "x0": start(), "jac": True, **method, name: value}
    with pytest.raises((ValueError, TypeError), match=name):
        pyqn.minimize(**arguments)


@pytest.mark.parametrize(
    ("answer", "jac", "text"),
    [
        (1.0, True, r"must return \(f, gradient\)"),
        (None, True, r"must return \(f, gradient\)"),
        ((1.0, [1, 2]), None, "pass jac=True"),
        (([1, 2], [1, 2]), True, "f must be one number"),
        ((1j, [1, 2]), True, "f must hold real numbers"),
        ((1.0, [1j, 2]), True, "gradient must hold real numbers"),
        ((1.0, None), True, "gradient is None"),
    ],
)
def test_bad_answers_are_explained(answer, jac, text):
    with pytest.raises((ValueError, TypeError), match=text):
        pyqn.minimize(lambda x: answer, [1, 2], jac=jac)


def test_a_transposed_gradient_is_refused():
    with pytest.raises(ValueError, match=r"shape \(3, 2\), but x has shape \(2, 3\)"):
        pyqn.minimize(lambda x: (1.0, x.T), np.ones((2, 3)), jac=True)


def test_a_scalar_start_and_args():
    result = pyqn.minimize(lambda x, a: (x - a) ** 2, 0, 3, jac=lambda x, a: 2 * (x - a))
    assert result.x.shape == ()
    assert result.x == pytest.approx(3)


@every_method
def test_a_refused_tell_loses_nothing(method):
    opt = pyqn.Optimizer(start(), **method)
    for _ in range(5):
        x = opt.ask()
        twin = copy.deepcopy(opt)
        with pytest.raises(ValueError, match="entries"):
            opt.tell(1.0, [1, 2, 3])
        opt.ask()[:] = 0
        np.testing.assert_array_equal(opt.ask(), x)
        for each in (opt, twin):
            each.tell(*rosenbrock(x))
        np.testing.assert_array_equal(opt.ask(), twin.ask())


def test_an_ended_run_says_so():
    opt = pyqn.Optimizer([0.0])
    opt.tell(0, [0])
    for call in (opt.ask, lambda: opt.tell(0, [0])):
        with pytest.raises(RuntimeError, match="ended"):
            call()


def box_of(bounds, shape):
    """The box, as the projections of two far starts show it."""
    corners = [pyqn.Optimizer(np.full(shape, far), bounds=bounds).ask() for far in (-99.0, 99.0)]
    return [corner.ravel().tolist() for corner in corners]


@pytest.mark.parametrize(
    "bounds",
    [
        [(0, 1), (None, 2), (3, None)],
        [[0, 1], [-INF, 2], [3, INF]],
        ((0, 1), (None, 2), (3, INF)),
        np.array([[0, 1], [-INF, 2], [3, INF]]),
        np.array([[0, 1], [None, 2], [3, None]]),
        Bounds([0, -INF, 3], [1, 2, INF]),
        ([0, None, 3], [1, 2, None]),
        (np.array([0, -INF, 3]), np.array([1, 2, INF])),
        zip([0, None, 3], [1, 2, None], strict=True),
    ],
)
def test_forms_of_bounds(bounds):
    if isinstance(bounds, zip):
        assert pyqn.Optimizer([9, 9, 0], bounds=bounds).ask().tolist() == [1, 2, 3]
    else:
        assert box_of(bounds, 3) == [[0, -99, 3], [1, 2, 99]]


@pytest.mark.parametrize(
    ("bounds", "shape", "box"),
    [
        ((0, 1), 3, [[0] * 3, [1] * 3]),
        ((0, None), 2, [[0, 0], [99, 99]]),
        ([(0, 1)], 3, [[0] * 3, [1] * 3]),
        (Bounds(0, 1), (2, 2), [[0] * 4, [1] * 4]),
        ((0, [1, 2, 3]), 3, [[0] * 3, [1, 2, 3]]),
        ((0, np.array([1, 2])), 2, [[0, 0], [1, 2]]),
        ((0, [1, 2]), (2, 2), [[0] * 4, [1, 2, 1, 2]]),
        ([(0, 1), (2, 3)], 2, [[0, 2], [1, 3]]),
        ([[0, 1], [2, 3]], 2, [[0, 2], [1, 3]]),
        (np.array([[0, 1], [2, 3]]), 2, [[0, 2], [1, 3]]),
        (np.arange(12).reshape(2, 3, 2), (2, 3), [[0, 2, 4, 6, 8, 10], [1, 3, 5, 7, 9, 11]]),
        ([(2, 2)], 1, [[2], [2]]),
    ],
)
def test_bounds_that_broadcast(bounds, shape, box):
    assert box_of(bounds, shape) == box


@pytest.mark.parametrize(
    ("bounds", "n", "text"),
    [
        ([(0, 1), (2, 1), (0, 1)], 3, "index 1.*above"),
        ([(0, 1), (0, 1), (np.nan, 1)], 3, "index 2.*NaN"),
        ([(INF, INF), (0, 1)], 2, "index 0.*no finite"),
        ([(0, 1), (0, 1), (0, 1, 2)], 3, "index 2"),
        ([(0, 1), None, (0, 1)], 3, "index 1"),
        ([(0, 1)] * 4, 3, r"shape \(4, 2\).*3 entries"),
        (([0, 0], [1, 1]), 2, "ambiguous"),
        ([np.zeros(2), np.ones(2)], 2, "ambiguous"),
        ([("a", "b")] * 3, 3, "bounds"),
        (Bounds([0, 0], [1, 1]), 3, "bounds.*shape"),
        (5, 3, "bounds"),
    ],
)
def test_bad_bounds(bounds, n, text):
    with pytest.raises((ValueError, TypeError), match=text):
        pyqn.Optimizer(np.zeros(n), bounds=bounds)


@pytest.mark.parametrize("method", ["m1qn3", "bbvscg", "e04dgf"])
def test_bounds_need_a_method_that_takes_them(method):
    with pytest.raises(ValueError, match="use method='lbfgs' or 'slmqn'"):
        pyqn.Optimizer([1.0], bounds=(0, 1), method=method)
