import numpy as np
import pytest
from scipy import optimize
from support import Recorder, rosenbrock, start

import pyqn


def minimize(fun=rosenbrock, jac=True, **arguments):
    return optimize.minimize(fun, start(), jac=jac, method=pyqn.scipy_method, **arguments)


@pytest.mark.parametrize(
    ("fun", "jac"),
    [(rosenbrock, True), (optimize.rosen, optimize.rosen_der), (optimize.rosen, None)],
)
@pytest.mark.parametrize(
    "bounds",
    [None, ([-2, 0.5], [-1, 3]), optimize.Bounds([-2, -1], [0.5, 3]), optimize.Bounds(-2, 0.5)],
)
def test_it_finds_what_lbfgsb_finds(fun, jac, bounds):
    recorder = Recorder(fun)
    ours = minimize(recorder, jac, bounds=bounds)
    theirs = optimize.minimize(fun, start(), jac=jac, bounds=bounds, method="L-BFGS-B")
    assert isinstance(ours, optimize.OptimizeResult)
    assert set(theirs) <= set(ours)
    assert (ours.success, ours.status, ours.nfev) == (True, 0, len(recorder.points))
    np.testing.assert_allclose(ours.x, theirs.x, atol=1e-4)
    assert "hess_inv" in repr(ours)


def test_options_reach_the_solver():
    ours = minimize(
        options={"maxcor": 2, "gtol": 1e-9, "ftol": 0, "scaling": "scalar", "iprint": -1}
    )
    direct = pyqn.minimize(rosenbrock, start(), jac=True, m=2, gtol=1e-9, scaling="scalar")
    np.testing.assert_array_equal(ours.x, direct.x)
    assert minimize(tol=1e-1).nit < minimize(tol=1e-12).nit
    limited = minimize(options={"maxiter": 3})
    assert (limited.status, limited.reason, limited.nit) == (1, pyqn.Status.MAXITER, 3)
    fun = Recorder(optimize.rosen)
    minimize(fun, None, options={"eps": 1e-3, "maxfun": 3})
    np.testing.assert_allclose(fun.points[1:] - start(), 1e-3 * np.eye(2))


def test_both_styles_of_callback():
    points, values = [], []

    def detailed(intermediate_result):
        assert isinstance(intermediate_result, optimize.OptimizeResult)
        values.append(intermediate_result.fun)
        if len(values) == 4:
            raise StopIteration

    assert minimize(callback=points.append).nit == len(points)
    assert minimize(callback=detailed).status == 99
    assert values == [optimize.rosen(x) for x in points[:4]]


def test_what_it_cannot_use():
    with pytest.warns(optimize.OptimizeWarning, match="xatol"):
        assert minimize(options={"xatol": 1}).success
    with pytest.warns(RuntimeWarning, match="hess"):
        minimize(hess=optimize.rosen_hess)
    for constraints in ({"type": "eq", "fun": sum}, [optimize.LinearConstraint([1, 1], 0, 1)]):
        with pytest.raises(ValueError, match="constraints"):
            minimize(constraints=constraints)


def test_basinhopping():
    def fun(x):
        return np.cos(14.5 * x[0] - 0.3) + (x[0] + 0.2) * x[0]

    local = {"method": pyqn.scipy_method}
    result = optimize.basinhopping(fun, [1.0], niter=60, minimizer_kwargs=local, rng=1)
    assert result.x[0] == pytest.approx(-0.1951, abs=1e-4)
