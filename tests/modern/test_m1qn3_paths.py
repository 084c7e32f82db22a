"""M1QN3's directions against a dense BFGS matrix, and its bits across kernels and threads."""

import itertools

import numpy as np
import pytest
from support import Recorder, assert_same_run, points_of, rosenbrock, start

import pyqn
from pyqn._bridge.kernels import BUILDS


def quadratic(n, condition, seed=0):
    rotation = np.linalg.qr(np.random.default_rng(seed).standard_normal((n, n)))[0]
    matrix = (rotation * np.geomspace(1, condition, n)) @ rotation.T
    return lambda x: (x @ matrix @ x / 2, matrix @ x)


def dense_matrices(iterates, fun, m, scaling):
    """The matrix at each iterate after the first, from section 2.2 of the M1QN3 manual."""
    identity, diagonal, pairs = np.eye(iterates[0].size), np.ones(iterates[0].size), []
    for old, new in itertools.pairwise(iterates):
        s, y = new - old, fun(new)[1] - fun(old)[1]
        pairs.append((s, y))
        ys, dyy = y @ s, diagonal @ y**2
        if scaling == "scalar":
            diagonal = np.full(s.size, ys / (y @ y))
        else:
            last = dyy * s**2 / (ys * (s**2 @ (1 / diagonal)) * diagonal**2)
            diagonal = 1 / (dyy / (ys * diagonal) + y**2 / ys - last)
        matrix = np.diag(diagonal)
        for s, y in pairs[-m:]:
            v = identity - np.outer(y, s) / (y @ s)
            matrix = v.T @ matrix @ v + np.outer(s, s) / (y @ s)
        yield matrix


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
@pytest.mark.parametrize("scaling", ["diagonal", "scalar"])
@pytest.mark.parametrize(
    ("fun", "n", "m"),
    [
        (rosenbrock, 33, 1),
        (rosenbrock, 7, 10),
        (rosenbrock, 64, 27),
        (quadratic(70, 1e4), 70, 5),
        (quadratic(45, 1e12), 45, 13),
    ],
)
def test_directions_are_those_of_dense_bfgs(fun, n, m, scaling, arithmetic):
    recorder, iterates = Recorder(fun), [start(n)]
    result = pyqn.minimize(
        recorder, start(n), jac=True, callback=iterates.append,
        m=m, scaling=scaling, arithmetic=arithmetic, maxiter=35, gtol=0,
    )  # fmt: skip
    assert result.nit == 35
    matrices = list(dense_matrices(iterates, fun, m, scaling))
    for x, matrix, calls in zip(iterates[1:-1], matrices, result.history.nfev[1:], strict=False):
        expected = -matrix @ fun(x)[1]
        error = np.linalg.norm(recorder.points[calls] - x - expected)
        assert error <= 1e-7 * np.linalg.norm(expected)
    scale = np.abs(matrices[-1]).max()
    np.testing.assert_allclose(result.hess_inv.todense(), matrices[-1], atol=1e-7 * scale)


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
def test_steps_meet_wolfes_conditions(arithmetic):
    iterates = [start(20)]
    pyqn.minimize(
        rosenbrock, start(20), jac=True, callback=iterates.append, omega2=0.3, arithmetic=arithmetic
    )
    assert len(iterates) > 50
    for old, new in itertools.pairwise(iterates):
        (f, g), (f_new, g_new), s = rosenbrock(old), rosenbrock(new), new - old
        assert f_new <= f + 1e-4 * (g @ s)
        assert g_new @ s >= 0.3 * (g @ s)


@pytest.mark.parametrize("n", [1, 31, 4096, 4097, 40_001])
@pytest.mark.parametrize("m", [3, 14])
def test_fast_follows_exact(n, m):
    weights = np.geomspace(1, 1e3, n)

    def fun(x):
        return np.sum(weights * x**2 + x**4), 2 * weights * x + 4 * x**3

    fast, exact = (
        points_of(fun, np.cos(np.arange(n)), m=m, maxiter=18, arithmetic=arithmetic)
        for arithmetic in ("fast", "exact")
    )
    np.testing.assert_allclose(fast, exact, atol=1e-8)


@pytest.mark.parametrize("method", ["m1qn3", "lbfgs"])
@pytest.mark.parametrize(
    "settings", [{}, {"m": 14, "scaling": "scalar"}, {"pairs_dtype": "float32"}]
)
def test_neither_kernel_nor_threads_change_the_bits(method, settings, monkeypatch):
    results, settings = [], {"method": method, "pairs_dtype": "float64"} | settings
    for build, threads in [*((build, 1) for build in BUILDS), (BUILDS[-1], 2), (BUILDS[-1], 3)]:
        monkeypatch.setenv("PYQN_KERNEL", build)
        results.append(
            pyqn.minimize(
                rosenbrock, start(50_003), jac=True, maxiter=16, threads=threads, **settings
            )
        )
    for result in results[1:]:
        assert_same_run(result, results[0])


@pytest.mark.parametrize("pairs_dtype", ["float64", "float32"])
@pytest.mark.parametrize("m", [1, 5, 10, 11, 23])
@pytest.mark.parametrize("method", ["m1qn3", "lbfgs"])
def test_the_width_of_a_group_does_not_change_the_bits(method, m, pairs_dtype, monkeypatch):
    settings = {"jac": True, "method": method, "m": m, "maxiter": 27, "pairs_dtype": pairs_dtype}
    usual = pyqn.minimize(rosenbrock, start(4107), **settings)
    for build, few in itertools.product(BUILDS, (0, 100)):
        monkeypatch.setenv("PYQN_KERNEL", build)
        monkeypatch.setattr("pyqn.methods._pass_workspace._FEW", few)
        assert_same_run(pyqn.minimize(rosenbrock, start(4107), **settings), usual)


def test_an_unknown_kernel_is_refused(monkeypatch):
    monkeypatch.setenv("PYQN_KERNEL", "avx9000")
    with pytest.raises(ValueError, match="PYQN_KERNEL"):
        pyqn.Optimizer([1.0])


@pytest.mark.parametrize("scaling", ["diagonal", "scalar"])
def test_exact_arithmetic_has_the_bits_of_the_published_interface(scaling):
    fun = Recorder(rosenbrock)

    def simul(indic, n, x, f, g, izs, rzs, dzs):
        f[0], g[:] = fun(x)

    imode = (scaling == "scalar", 0, 0)
    pyqn.m1qn3(simul, start(9), m=5, df1=3.0, epsg=1e-9, niter=40, nsim=400, imode=imode)
    settings = {"m": 5, "df1": 3.0, "maxiter": 40, "omega2": 0.99, "scaling": scaling}
    points = points_of(rosenbrock, start(9), arithmetic="exact", **settings)
    np.testing.assert_array_equal(points, fun.points)


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
@pytest.mark.parametrize("scaling", ["diagonal", "scalar"])
@pytest.mark.parametrize("first", [3, 12])
def test_a_warm_start_continues_the_run(arithmetic, scaling, first):
    settings = {"jac": True, "m": 5, "arithmetic": arithmetic, "scaling": scaling}
    whole = pyqn.minimize(rosenbrock, start(40), maxiter=first + 8, **settings)
    part = pyqn.minimize(rosenbrock, start(40), maxiter=first, **settings)
    rest = pyqn.minimize(rosenbrock, part.x, maxiter=8, warm_start=part, **settings)
    np.testing.assert_allclose(rest.x, whole.x, rtol=0, atol=0 if arithmetic == "exact" else 1e-10)


def test_a_warm_start_from_another_problem_is_refused():
    other = pyqn.minimize(rosenbrock, start(3), jac=True)
    with pytest.raises(ValueError, match="warm_start has 3 variables, but x0 has 2"):
        pyqn.Optimizer(start(2), warm_start=other)


def test_an_inner_product_is_a_change_of_variables():
    """With <u, v> = (Lu)·(Lv), the run is the Euclidean one in z = Lx."""
    factor = np.tril(np.random.default_rng(1).random((6, 6))) + np.eye(6)
    inverse = np.linalg.inv(factor)

    def in_x(x):
        f, g = rosenbrock(factor @ x)
        return f, inverse @ g

    points = points_of(
        in_x, inverse @ start(6), maxiter=15,
        inner_product=lambda u, v: (factor @ u) @ (factor @ v),
        ctonb=lambda x: factor @ x, ctcab=lambda z: inverse @ z,
    )  # fmt: skip
    np.testing.assert_allclose(
        points @ factor.T, points_of(rosenbrock, start(6), method="m1qn3", maxiter=15), atol=1e-8
    )


@pytest.mark.parametrize("call", range(1, 30, 3))
def test_an_exception_in_a_hook_leaves_a_true_result(call):
    calls = iter(range(call - 1))

    def product(u, v):
        if next(calls, None) is None:
            raise ZeroDivisionError
        return u @ v

    with pytest.raises(ZeroDivisionError) as caught:
        pyqn.minimize(rosenbrock, start(), jac=True, inner_product=product)
    result = caught.value.pyqn_result
    assert result.fun == rosenbrock(result.x)[0]
    np.testing.assert_array_equal(result.jac, rosenbrock(result.x)[1])


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
def test_a_spent_budget_returns_the_left_end(arithmetic):
    fun = Recorder(lambda x: (x @ x, 2 * x))
    result = pyqn.minimize(fun, [1.0], jac=True, df1=1e-6, maxfun=3, arithmetic=arithmetic)
    assert result.nit == 0
    assert (result.x, result.fun, result.jac) == (fun.points[2], result.x**2, 2 * result.x)
