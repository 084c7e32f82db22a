"""Problems that tempt a method to stop too soon, to give up, or to creep."""

import numpy as np
import pytest

import pyqn


def solve(fun, x0, **settings):
    with np.errstate(all="ignore"):
        return pyqn.minimize(fun, x0, jac=True, **settings)


@pytest.mark.parametrize("x0", [0.0, 1.0])
@pytest.mark.parametrize("others", [0, 3, 40])
@pytest.mark.parametrize(("tick", "span"), [(1, 1e3), (1, 1e5), (1, 3e7), (1e3, 1e5)])
def test_a_trend_in_raw_timestamps_is_found(tick, span, others, x0):
    rng = np.random.default_rng(0)
    columns = np.c_[np.ones(200), rng.random(200), rng.standard_normal((200, others))]
    y = 3 + 2 * columns[:, 1] + rng.standard_normal(200) / 3
    least = np.linalg.lstsq(columns, y, rcond=None)[1].item()
    columns[:, 1] = tick * (1.7e9 + span * columns[:, 1])

    def fun(x):
        r = columns @ x - y
        return r @ r, 2 * r @ columns

    result = solve(fun, np.full(2 + others, x0))
    assert result.success
    assert result.fun == pytest.approx(least, rel=1e-6)


@pytest.mark.parametrize("n", [2, 10, 100])
@pytest.mark.parametrize("bounds", [None, (0, None)])
@pytest.mark.parametrize("unit", [1e-8, 1e8, 1e12])
def test_a_variable_in_another_unit_may_start_at_zero(unit, bounds, n):
    answer, weights = np.r_[unit, np.ones(n - 1)], np.linspace(1, 10, n)

    def fun(x):
        r = x / answer - 1
        return 100 + weights @ r**2, 2 * weights * r / answer

    result = solve(fun, np.r_[0, np.full(n - 1, 3)], bounds=bounds)
    assert result.success
    np.testing.assert_allclose(result.x, answer, rtol=1e-3)


@pytest.mark.parametrize("n", [1, 12, 1000])
def test_none_of_many_deviations_stays_on_the_bound_where_f_is_at_a_maximum(n):
    rng = np.random.default_rng(n)
    answer = 0.2 + rng.random(n)

    def fun(x):
        variance, seen = x * x + 0.01, answer**2 + 0.01
        return np.sum(np.log(variance) + seen / variance), 2 * x * (variance - seen) / variance**2

    result = solve(fun, 3 + 3 * rng.random(n), bounds=(0, None), m=10)
    assert result.success
    np.testing.assert_allclose(result.x, answer, atol=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_a_smooth_minimum_with_straight_sides_is_not_taken_for_a_kink(seed):
    rng = np.random.default_rng(seed)
    answer = 1e-6 ** rng.random(50)
    x0 = 30 + 30 * rng.random(50)
    result = solve(lambda x: (np.sum(x - answer * np.log(x)), 1 - answer / x), x0, bounds=(0, None))
    assert result.success
    np.testing.assert_allclose(result.x, answer, rtol=0.01)


@pytest.mark.parametrize("n", [1, 5])
def test_a_fence_of_failures_is_not_crept_up_to(n):
    answer = np.linspace(0.5, 1, n)
    result = solve(lambda x: (np.sum(x - answer * np.log(x)), 1 - answer / x), 40 / answer)
    assert result.success
    np.testing.assert_allclose(result.x, answer, rtol=1e-4)
    assert result.nfev < 150


@pytest.mark.parametrize("n", [5, 50])
def test_a_start_far_up_an_exponential(n):
    x0 = np.random.default_rng(n).uniform(-90, 110, n)
    result = solve(lambda x: (np.sum(np.exp(x) - x), np.expm1(x)), x0, maxfun=1500)
    assert result.success
    np.testing.assert_allclose(result.x, 0, atol=1e-3)


@pytest.mark.parametrize("n", [40, 1000])
@pytest.mark.parametrize("penalty", [1e4, 1e8])
def test_a_stiff_penalty_does_not_hide_the_rest(penalty, n):
    rng = np.random.default_rng(n)
    (row, answer), weights = rng.standard_normal((2, n)), rng.uniform(1, 10, n)

    def fun(x):
        r = x - answer
        pull = penalty / n * (row @ r) * row + weights * r
        return 1 + r @ pull / 2, pull

    result = solve(fun, np.zeros(n), m=10)
    assert result.success
    np.testing.assert_allclose(result.x, answer, atol=3e-3)


@pytest.mark.parametrize(("n", "seed"), [(20, 4), (20, 10), (20, 19), (50, 25), (50, 38)])
def test_a_diagonal_that_has_gone_wild_gives_no_false_success(n, seed):
    x0 = np.random.default_rng(seed).uniform(-270, 330, n)
    result = solve(lambda x: (np.sum(np.exp(x) - x), np.expm1(x)), x0, maxfun=3000)
    assert result.fun < 1.001 * n or not result.success


@pytest.mark.parametrize("n", [5, 500])
def test_a_minimum_of_zero_is_not_chased_to_underflow(n):
    weights = np.arange(1, n + 1)
    result = solve(
        lambda x: ((weights @ x**2) ** 2, 4 * (weights @ x**2) * weights * x), np.ones(n)
    )
    assert result.status is pyqn.Status.CONVERGED
    assert 1e-60 < result.fun < 1e-8


@pytest.mark.parametrize("seed", range(4))
def test_probes_do_not_spoil_the_end_of_a_steep_problem(seed):
    """f is as good as zero long before its gradient is small, and most variables began at rest."""
    n = 200
    answer = np.random.default_rng(seed).uniform(0.5, 1, n)

    def fun(x):
        g = 2.2 * (r := x - answer)
        g[1:] -= r[:-1]
        g[:-1] -= r[1:]
        return 1e9 * r @ g / 2, 1e9 * g

    result = solve(fun, answer + np.eye(n)[0], m=10)
    assert result.status is pyqn.Status.CONVERGED
    assert result.nfev < 120


@pytest.mark.parametrize("seed", [61, 91, 363, 386, 458, 475])
def test_residuals_at_their_rounding_are_not_probed_for_ever(seed):
    """A matrix equation whose root has zeros, towards which f can always fall a little."""
    rng = np.random.default_rng(seed)
    k = rng.choice([2, 3, 4, 7])
    a, b = rng.integers(-3, 4, (2, k, k)) * 10.0 ** rng.integers(-1, 2, (2, 1, 1))
    root = rng.standard_normal((k, k)) * (rng.random((k, k)) < 0.5)
    c = a @ root @ root + b @ root

    def fun(x):
        r = a @ x @ x + b @ x - c
        return np.sum(r * r), 2 * (a.T @ r @ x.T + (a @ x).T @ r + b.T @ r)

    x0 = 0.9 * (root + 0.1 * rng.standard_normal((k, k)) * (seed % 2) * (root != 0))
    result = solve(fun, x0, maxfun=1000)
    assert result.status is pyqn.Status.CONVERGED
    assert result.fun < 1e-18


def test_a_run_that_begins_where_another_ended_succeeds():
    for rng in map(np.random.default_rng, range(60)):
        a, unit = rng.standard_normal((12, 6)), 10 ** rng.uniform(-5, 5, 6)
        answer, height = rng.uniform(0.2, 2, 6) * (rng.random(6) < 0.7), 10 ** rng.uniform(-9, 9)

        def fun(x, a=a, unit=unit, answer=answer, height=height):
            r = a @ (x * unit - answer)
            return height * (1e3 + r @ r), 2 * height * unit * (r @ a)

        result = solve(fun, solve(fun, 1 / unit).x)
        assert result.success
        np.testing.assert_allclose(result.x * unit, answer, atol=1e-4)
