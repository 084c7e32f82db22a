"""People take `hess_inv` as a covariance, and start other runs from it."""

import pickle

import numpy as np
import pytest
from support import METHODS, drive, rosenbrock, start

import pyqn

STORES = pytest.mark.parametrize(("dtype", "error"), [("float64", 1e-9), ("float32", 1e-4)])


def quadratic(n, seed=0, decades=0, offset=0.0):
    """The objective, a start, the units of the variables, and the Hessian in those units."""
    rng = np.random.default_rng(seed)
    unit, root = 10 ** rng.uniform(-decades, decades, n), rng.standard_normal((2 * n, n))
    a, centre = root.T @ root, 2 + rng.standard_normal(n)

    def fun(x):
        r = x / unit - centre
        return offset + r @ a @ r / 2, a @ r / unit

    return fun, unit * rng.uniform(0.5, 2, n), unit, a


@STORES
@pytest.mark.parametrize("m", [1, 3, 12])
@pytest.mark.parametrize("bounds", [None, (-99, 99), (0, 2.5)])
def test_the_secant_equation_holds_for_the_last_step_on_a_quadratic(bounds, m, dtype, error):
    fun, x0, _, a = quadratic(14, offset=-1e3)
    opt = pyqn.Optimizer(x0, bounds=bounds, m=m, pairs_dtype=dtype, maxiter=14, gtol=1e-3)
    drive(opt, fun, 1)
    x, checked, free_sets = opt.result.x, 0, []
    while not opt.done:
        drive(opt, fun, 1)
        s, x, h = opt.result.x - x, opt.result.x, opt.result.hess_inv.todense()
        np.testing.assert_allclose(h, h.T, rtol=0, atol=1e-12 * h.max())
        assert np.linalg.eigvalsh(h)[0] > 0
        free = opt._run.method.saved_arrays()["scale"] > 0
        free_sets.append(tuple(free))
        if s.any() and len(set(free_sets[-3:])) == 1 and not s[~free].any():
            np.testing.assert_allclose(h @ (free * (a @ s)), s, rtol=0, atol=error * abs(s).max())
            checked += 1
    assert checked > 3


@STORES
@pytest.mark.parametrize("bounds", [None, (-1e9, None)])
def test_every_stored_pair_is_one_of_the_quadratic(bounds, dtype, error):
    fun, x0, _, a = quadratic(14)
    result = pyqn.minimize(fun, x0, jac=True, bounds=bounds, pairs_dtype=dtype, maxiter=9)
    assert len(result.hess_inv._pairs) > 6
    for s, y in result.hess_inv._pairs:
        np.testing.assert_allclose(a @ s[:], y[:], rtol=0, atol=error * abs(y[:]).max())


@pytest.mark.parametrize("offset", [0, -1e3, 1e9])
@pytest.mark.parametrize("decades", [0, 4])
@pytest.mark.parametrize("n", [2, 5, 15])
def test_a_finished_run_knows_the_variances_of_a_quadratic(n, decades, offset):
    for seed in range(8):
        fun, x0, unit, a = quadratic(n, seed, decades, offset)
        result = pyqn.minimize(fun, x0, jac=True, bounds=[None, (-1e30, None)][seed % 2])
        assert result.success
        ratios = result.hess_inv.diagonal() / (np.linalg.inv(a).diagonal() * unit**2)
        assert abs(np.log(ratios)).max() < np.log(2)


@pytest.mark.parametrize("offset", [0, 1e9])
@pytest.mark.parametrize("n", [2, 8])
def test_and_those_of_a_likelihood_in_odd_units(n, offset):
    rng = np.random.default_rng(n)
    unit, data = 10 ** rng.uniform(-4, 4, n), rng.standard_normal((400, n))
    outcome = rng.logistic(size=400) < data @ rng.standard_normal(n) / 2
    data /= unit

    def fun(x):
        z = data @ x
        f = np.sum(np.logaddexp(0, z) - outcome * z)
        return offset + f, data.T @ ((1 + np.tanh(z / 2)) / 2 - outcome)

    result = pyqn.minimize(fun, unit / 5, jac=True)
    information = data.T / (2 * np.cosh(data @ result.x / 2)) ** 2 @ data
    variances = np.linalg.inv(information * np.outer(unit, unit)).diagonal() * unit**2
    np.testing.assert_allclose(result.hess_inv.diagonal(), variances, rtol=0.3)


def test_it_keeps_its_units_when_a_failed_search_has_cost_it_the_pairs():
    fun, x0, unit, a = quadratic(4, decades=6)
    opt = pyqn.Optimizer(x0)
    drive(opt, fun, 5)
    drive(opt, lambda x: (np.nan, None))
    ratios = opt.result.hess_inv.diagonal() / (np.linalg.inv(a).diagonal() * unit**2)
    assert abs(np.log10(ratios)).max() < 1.5


SOURCES = {name: METHODS[name] for name in ("lbfgs", "m1qn3", "m1qn3-exact")} | {
    "bounds": {"bounds": (0, 2.5)},
    "published": METHODS["slmqn-published"] | {"bounds": (0, 2.5)},
    "float32": {"pairs_dtype": "float32"},
    "disk": {"pairs_dir": ".", "bounds": (0, 2.5), "pairs_dtype": "float32"},
    "m1qn3-float32": {"method": "m1qn3", "pairs_dtype": "float32"},
}


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
@pytest.mark.parametrize("target", [name for name in SOURCES if name != "published"])
def test_a_warm_start_first_steps_by_the_earlier_matrix(source, target, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fun, x0, *_ = quadratic(8)
    earlier = pyqn.minimize(fun, x0, jac=True, maxiter=6, **source)
    settings = SOURCES[target] | ({"bounds": (-1e3, 1e3)} if "bounds" in SOURCES[target] else {})
    step, before = -(earlier.hess_inv @ fun(x0)[1]), earlier.hess_inv.todense()
    for result in earlier, pickle.loads(pickle.dumps(earlier)):
        opt = pyqn.Optimizer(x0, warm_start=result, **settings)
        points = drive(opt, fun)
        np.testing.assert_allclose(points[1] - x0, step, rtol=0, atol=1e-5 * abs(step).max())
        assert opt.result.success
        assert opt.result.fun < 1e-9
    np.testing.assert_array_equal(earlier.hess_inv.todense(), before)


@pytest.mark.parametrize("settings", [{}, {"bounds": (0, 2.5)}, {"pairs_dtype": "float32"}])
def test_warm_starts_cost_less_than_cold_ones_on_like_problems(settings):
    def spent(seed):
        fun, x0, *_ = quadratic(12, seed)
        earlier = pyqn.minimize(fun, x0, jac=True, **settings)
        warm, cold = (
            pyqn.minimize(lambda x: fun(x + 0.1), earlier.x, jac=True, warm_start=w, **settings)
            for w in (earlier, None)
        )
        assert warm.success
        assert warm.fun == pytest.approx(cold.fun, rel=1e-8, abs=1e-12)
        return warm.nfev, cold.nfev

    warm, cold = np.sum([spent(seed) for seed in range(10)], axis=0)
    assert warm < 0.9 * cold


@pytest.mark.parametrize("height", [1e-30, 1e-12, 1e12, 1e30])
@pytest.mark.parametrize("bounds", [None, (-5, 5)])
def test_a_warm_start_from_a_problem_in_other_units_does_not_mislead(height, bounds):
    def other(x):
        return tuple(height * part for part in rosenbrock(x))

    earlier = pyqn.minimize(other, start(), jac=True, maxiter=12, gtol=0)
    result = pyqn.minimize(rosenbrock, start(), jac=True, warm_start=earlier, bounds=bounds)
    assert result.success
    np.testing.assert_allclose(result.x, 1, atol=1e-4)
