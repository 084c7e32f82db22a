"""Promises that hold on any problem: random functions, bounds, failures and budgets."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import every_method

import pyqn
from pyqn import Status


def random_problem(rng, n):
    """A rotated, badly scaled bowl with ripples, and a large or small offset."""
    rotation = np.linalg.qr(rng.standard_normal((n, n)))[0]
    weights, centre = 10 ** rng.uniform(-2, 3, n), 3 * rng.standard_normal(n)
    ripple, offset = rng.choice([0, 0.5, 5]), rng.choice([0, -7, 1e9])

    def fun(x):
        z = rotation @ (x - centre)
        with np.errstate(all="ignore"):
            f = offset + weights @ z**2 + 0.01 * np.sum(z**4) + ripple * np.sum(np.sin(x))
            return f, rotation.T @ (2 * weights * z + 0.04 * z**3) + ripple * np.cos(x)

    return fun


def random_box(rng, n):
    lower = rng.standard_normal(n)
    upper = lower + rng.choice([0, 1e-9, 0.3, 4], n, p=[0.1, 0.1, 0.4, 0.4])
    lower[rng.random(n) < 0.3], upper[rng.random(n) < 0.3] = -np.inf, np.inf
    return lower, upper


@every_method
@given(
    seed=st.integers(0, 2**32),
    n=st.integers(1, 12),
    m=st.integers(1, 14),
    failures=st.sampled_from([0, 0, 0.1, 0.6]),
    maxfun=st.integers(1, 150),
    maxiter=st.integers(0, 80),
    gtol=st.sampled_from([0, 1e-9, 1e-5, 1e-1]),
    ftol=st.sampled_from([0, 0, 1e-6]),
)
def test_promises(method, seed, n, m, failures, maxfun, maxiter, gtol, ftol):
    rng = np.random.default_rng(seed)
    fun = random_problem(rng, n)
    lower, upper, bounds = -np.inf, np.inf, None
    if method["method"] in ("lbfgs", "slmqn"):
        lower, upper = random_box(rng, n)
        bounds = np.column_stack([lower, upper])
    points, iterates = [], []

    def flaky(x):
        points.append(x)
        f, g = fun(x)
        if len(points) > 1 and rng.random() < failures:
            if rng.random() < 0.5:
                return rng.choice([np.nan, np.inf, -np.inf]), g
            i = rng.integers(n)  # At a bound, an infinity could have a meaning.
            g[i] = rng.choice([np.nan, np.inf]) if bounds is None else np.nan
            if bounds is not None and lower[i] == upper[i]:
                f = np.nan
        return f, g

    result = pyqn.minimize(
        flaky, 3 * rng.standard_normal(n), jac=True, bounds=bounds, callback=iterates.append,
        m=m, maxfun=maxfun, maxiter=maxiter, gtol=gtol, ftol=ftol, **method,
    )  # fmt: skip

    assert all(((lower <= x) & (x <= upper)).all() for x in [*points, result.x])
    values = [fun(x)[0] for x in [points[0], *iterates]]
    assert values == result.history.f.tolist() == sorted(values, reverse=True)
    f, g = fun(result.x)
    assert result.fun == f <= values[-1]
    np.testing.assert_array_equal(result.jac, g)
    assert result.nfev == len(points) <= maxfun
    assert result.nit == len(iterates) <= maxiter

    room = np.where(g > 0, result.x - lower, upper - result.x)
    stationary = np.minimum(np.abs(g), room).max() <= gtol
    stalled = (
        ftol > 0 and len(values) > 1 and values[-2] - f <= ftol * max(abs(values[-2]), abs(f), 1)
    )
    assert not result.success or stationary or stalled
    assert result.status is not Status.WRONG_GRADIENT
    assert result.status is not Status.UNBOUNDED
