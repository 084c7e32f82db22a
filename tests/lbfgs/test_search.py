"""What the default method promises of its points and its exits."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import Recorder, drive, rosenbrock, start

import pyqn


def best_face(a, b, lower, upper):
    """The minimiser of x·Ax/2 − b·x, by trying every choice of active bounds."""
    found = []
    for sides in itertools.product((0, 1, 2), repeat=b.size):
        x, free = np.choose(sides, [0, lower, upper]), np.equal(sides, 0)
        if np.isfinite(x).all():
            x[free] = np.linalg.solve(a[np.ix_(free, free)], (b - a @ x)[free])
            if ((lower <= x) & (x <= upper)).all():
                found.append((x @ a @ x / 2 - b @ x, x))
    return min(found, key=lambda pair: pair[0])[1]


@given(st.integers(0, 2**32), st.integers(1, 4), st.integers(1, 6))
def test_it_finds_the_minimum_of_a_quadratic_without_leaving_the_box(seed, n, m):
    rng = np.random.default_rng(seed)
    root, b = rng.standard_normal((n, n)), 3 * rng.standard_normal(n)
    a = root @ root.T + 0.3 * np.eye(n)
    lower = rng.standard_normal(n)
    upper = lower + rng.choice([0, 1e-9, 0.7, 3, np.inf], n)
    lower[rng.random(n) < 0.2] = -np.inf
    fun = Recorder(lambda x: (x @ a @ x / 2 - b @ x, a @ x - b))
    bounds = np.stack([lower, upper], axis=1)
    result = pyqn.minimize(fun, 3 * rng.standard_normal(n), jac=True, bounds=bounds, m=m, gtol=1e-6)
    assert result.success
    np.testing.assert_allclose(result.x, best_face(a, b, lower, upper), atol=1e-5)
    assert ((lower <= fun.points) & (fun.points <= upper)).all()
    assert (np.diff(result.history.f) <= 0).all()


def test_held_variables_land_exactly_on_their_bounds():
    rng = np.random.default_rng(0)
    lower, weight = 1e-3 * rng.random(500), 1 + rng.random(500)
    result = pyqn.minimize(
        lambda x: (weight @ (x + 1) ** 2, 2 * weight * (x + 1)),
        100 * rng.random(500),
        jac=True,
        bounds=(lower, None),
    )
    np.testing.assert_array_equal(result.x, lower)


def test_a_fixed_point_takes_one_call():
    result = pyqn.minimize(rosenbrock, [5, 5], jac=True, bounds=[(1, 1), (3, 3)])
    assert (result.success, result.nfev, result.x.tolist()) == (True, 1, [1, 3])


def downhill(x):
    return -x.sum(), np.full(x.size, -1.0)


def test_a_gradient_far_below_the_rounding_of_x_is_not_taken_for_zero():
    result = pyqn.minimize(downhill, [1e18], jac=True, bounds=(0, 2e18))
    assert (result.success, result.x[0]) == (True, 2e18)


@pytest.mark.parametrize("maxls", [1, 3, 20])
@pytest.mark.parametrize(
    "fun",
    [
        downhill,
        lambda x: (-x @ x, -2 * x),
        lambda x: (x[1] ** 2 - x[0], np.array([-1, 2 * x[1]])),
    ],
)
def test_endless_descent_is_named(fun, maxls):
    result = pyqn.minimize(fun, [1, 2], jac=True, bounds=(-3, None), maxls=maxls)
    assert result.status.name == "UNBOUNDED"
    assert result.nfev < 60
    assert result.fun == fun(result.x)[0] < -1e19


def test_descent_so_fast_that_f_overflows_is_named_too():
    with np.errstate(over="ignore"):
        result = pyqn.minimize(
            lambda x: (-np.exp(x).sum(), -np.exp(x)), [1, 2], jac=True, bounds=(0, None)
        )
    assert result.status.name == "UNBOUNDED"


def test_a_distant_bound_is_not_endless_descent():
    result = pyqn.minimize(downhill, [1.0], jac=True, bounds=(0, 1e30))
    assert (result.success, result.x[0]) == (True, 1e30)


@pytest.mark.parametrize(("unit", "height"), [(1e-12, 1), (1e-100, 1), (1e100, 1), (1, 1e-100)])
def test_the_units_of_x_and_f_do_not_matter(unit, height):
    def fun(x):
        f, g = rosenbrock(x / unit)
        return height * f, height * g / unit

    gtol = 1e-7 * min(height / unit, unit)
    result = pyqn.minimize(fun, unit * start(), jac=True, bounds=(-2 * unit, 2 * unit), gtol=gtol)
    np.testing.assert_allclose(result.x / unit, 1, atol=1e-5)
    assert result.nfev < 80


def test_df1_sets_the_first_step_from_the_free_gradient():
    opt = pyqn.Optimizer([3, 4, 1], bounds=([-9, -9, 1], 9), df1=12.5)
    opt.tell(26, 2 * opt.ask())
    np.testing.assert_array_equal(opt.ask(), [1.5, 2, 1])


@pytest.mark.parametrize("maxls", [1, 4])
def test_a_search_has_maxls_trials_and_is_repeated_once_without_pairs(maxls):
    opt = pyqn.Optimizer([3.0, 1.0], bounds=(-5, 5), maxls=maxls)
    drive(opt, lambda x: (x[0] ** 2 + x[1] ** 4 / 4, np.array([2 * x[0], x[1] ** 3])), 2)
    before = opt.result
    assert before.nit == 1
    assert len(drive(opt, lambda x: (0.0, np.array([0, np.inf])))) == 2 * maxls
    assert not opt.result.success
    np.testing.assert_array_equal(opt.result.x, before.x)


def test_a_step_that_finds_no_curvature_is_taken_and_the_next_is_longer():
    opt = pyqn.Optimizer([0.0], bounds=(0, 1e4))
    assert np.ravel(drive(opt, downhill)).tolist() == [0, 1, 11, 111, 1111, 1e4]
    assert (opt.result.nit, opt.result.success) == (5, True)


@pytest.mark.parametrize("value", [0.0, np.nan, np.inf, -1.0, 1e308])
def test_no_corrupt_real_makes_a_call_endless_or_a_point_infeasible(value):
    for slot in range(pyqn.Optimizer([0.0])._run.method.state.rv.size):
        opt = pyqn.Optimizer(start(3), bounds=(-2, 2), maxfun=25)
        drive(opt, rosenbrock, 6)
        opt._run.method.state.rv[slot] = value
        assert (np.abs(drive(opt, rosenbrock)) <= 2).all()


@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_with_scalar_scaling_every_point_lies_in_the_span_of_the_gradients(dtype):
    rng = np.random.default_rng(0)
    rows = rng.standard_normal((4, 20)) * np.geomspace(1e-3, 1e3, 20)
    x0 = np.geomspace(1e3, 1e-3, 20)

    def fg(x):
        f, g = rosenbrock(rows @ (x - x0) / 1e3)
        return f + 1, g @ rows / 1e3

    fun = Recorder(fg)
    settings = {"method": "lbfgs", "scaling": "scalar", "pairs_dtype": dtype}
    assert pyqn.minimize(fun, x0, jac=True, **settings).success
    steps, basis = np.array(fun.points) - x0, np.linalg.qr(rows.T)[0]
    error = abs(steps - steps @ basis @ basis.T).max()
    assert error < 1e4 * np.finfo(dtype).eps * abs(steps).max()
