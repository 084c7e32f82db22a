"""replace_scipy, and what it shares with scipy_method. L-BFGS-B itself says what to expect."""

import contextlib
import pickle
import sys
import threading
from functools import partial

import numpy as np
import pytest
from scipy import optimize
from scipy.optimize import fmin_l_bfgs_b, minimize, rosen, rosen_der
from scipy.sparse.linalg import aslinearoperator
from support import Recorder, rosenbrock, start

import pyqn

lbfgsb = partial(minimize, method="L-BFGS-B")


def routed(*arguments, **options):
    with pyqn.replace_scipy():
        return lbfgsb(*arguments, **options)


@pytest.fixture(params=[routed, partial(minimize, method=pyqn.scipy_method)], ids=["in", "method"])
def solve(request):
    return request.param


def ran():
    """The method of pyqn that L-BFGS-B stands for just now, if any."""
    return lbfgsb(rosenbrock, start(), jac=True, options={"maxiter": 1}).get("method")


def points(solver, fun, *arguments, **options):
    recorder = Recorder(fun)
    solver(recorder, start(), *arguments, **options)
    return np.array(recorder.points)


def test_functions_imported_earlier_run_pyqn_with_its_own_defaults():
    box = [(-2, 0.5), (None, None)]
    free, bounded = (points(pyqn.minimize, rosenbrock, jac=True, bounds=b) for b in (None, box))
    with pyqn.replace_scipy():
        np.testing.assert_array_equal(points(lbfgsb, rosenbrock, jac=True), free)
        np.testing.assert_array_equal(points(fmin_l_bfgs_b, rosenbrock), free)
        np.testing.assert_array_equal(points(minimize, rosenbrock, jac=True, bounds=box), bounded)
        by_differences = points(fmin_l_bfgs_b, rosen, approx_grad=True)
        x, f, found = fmin_l_bfgs_b(
            lambda x, a: a * rosen(x), start(), lambda x, a: a * rosen_der(x), [2]
        )
    np.testing.assert_array_equal(by_differences, points(pyqn.minimize, rosen))
    np.testing.assert_allclose(x, 1, atol=1e-4)
    assert (f, found["warnflag"]) == (2 * rosen(x), 0)


def test_a_given_option_counts_even_if_it_is_the_default():
    expected = points(pyqn.minimize, rosenbrock, jac=True, m=10, ftol=1e7 * 2.0**-52, gtol=1e-5)
    with pyqn.replace_scipy():
        found = points(fmin_l_bfgs_b, rosenbrock, m=10, factr=1e7, pgtol=1e-5)
    np.testing.assert_array_equal(found, expected)


def test_settings_override_the_options_of_a_call():
    options = {"maxcor": 7, "gtol": 1.0, "ftol": 0.1}
    with pyqn.replace_scipy(m=2, gtol=None, ftol=None):
        found = points(lbfgsb, rosenbrock, jac=True, options=options)
    np.testing.assert_array_equal(found, points(pyqn.minimize, rosenbrock, jac=True, m=2))


@pytest.mark.parametrize("method", [None, "CG", "TNC", "SLSQP", "Nelder-Mead"])
def test_other_methods_are_untouched(method):
    expected = points(minimize, rosen, method=method)
    with pyqn.replace_scipy(maxiter=1):
        np.testing.assert_array_equal(points(minimize, rosen, method=method), expected)


def test_blocks_nest_and_everything_is_restored_after_an_exception():
    def everything():
        names = [name for name in sys.modules if name.startswith("scipy.optimize")]
        held = {
            (n, k): id(v) for n in names for k, v in vars(sys.modules[n]).items() if callable(v)
        }
        return held, id(fmin_l_bfgs_b.__defaults__)

    before = everything()
    with pyqn.replace_scipy(method="bbvscg"):
        with pytest.raises(ZeroDivisionError), pyqn.replace_scipy(method="e04dgf"):  # noqa: PT012
            assert ran() == "e04dgf"
            lbfgsb(lambda x: 1 / 0, start())
        assert ran() == "bbvscg"
    assert ran() is None
    with contextlib.suppress(KeyboardInterrupt), pyqn.replace_scipy():
        raise KeyboardInterrupt
    assert everything() == before


def test_blocks_reach_other_threads_and_may_close_in_any_order():
    first, second = pyqn.replace_scipy(method="bbvscg"), pyqn.replace_scipy(method="e04dgf")
    seen = []
    first.__enter__()
    with second:
        first.__exit__(None, None, None)
        thread = threading.Thread(target=lambda: seen.append(ran()))
        thread.start()
        thread.join()
    assert [*seen, ran()] == ["e04dgf", None]


def test_bad_settings_and_an_unknown_scipy_are_refused_on_entry(monkeypatch):
    with pytest.raises(TypeError, match="did you mean 'm'"):
        pyqn.replace_scipy(maxcor=3).__enter__()
    with pytest.raises(ValueError, match="method"):
        pyqn.replace_scipy(method="BFGS").__enter__()
    with monkeypatch.context() as patch:
        patch.delattr("scipy.optimize._lbfgsb_py._minimize_lbfgsb")
        with pytest.raises(RuntimeError, match="scipy_method"):
            pyqn.replace_scipy().__enter__()
    assert ran() is None


def test_no_tolerance_means_pyqns_own_stop(solve):
    def raised(x):
        return 1e8 + rosen(x), rosen_der(x)

    assert abs(lbfgsb(raised, start(), jac=True).x - 1).max() > 1
    for options in ({}, {"gtol": 1e-2}):
        np.testing.assert_allclose(
            solve(raised, start(), jac=True, options=options).x, 1, atol=0.05
        )


def test_hess_inv_is_scipys_class_and_pyqns_operator(solve):
    result, v = solve(rosenbrock, start(), jac=True, options={"maxcor": 4}), np.array([1.0, -2.0])
    dense = pyqn.minimize(rosenbrock, start(), jac=True, m=4).hess_inv.todense()
    for h in (result.hess_inv, pickle.loads(pickle.dumps(result)).hess_inv):
        assert isinstance(h, optimize.LbfgsInvHessProduct)
        assert h.sk.shape == h.yk.shape == (h.n_corrs, 2) == (4, 2)
        np.testing.assert_allclose(h(h.yk[-1]), h.sk[-1])
        np.testing.assert_allclose(h.rho * (h.sk * h.yk).sum(1), 1)
        for product in (h(v), h @ v, h * v, v @ h, h.T @ v, h.H @ v, h.matvec(v), (h + h) @ v / 2):
            np.testing.assert_allclose(product, dense @ v)
        np.testing.assert_allclose((h @ aslinearoperator(dense)) @ v, dense @ dense @ v)
        np.testing.assert_allclose((2 * h).diagonal(), 2 * dense.diagonal())
    assert pyqn.minimize(rosenbrock, result.x + 0.01, jac=True, warm_start=result).success
    assert solve(rosenbrock, [1, 1], jac=True).hess_inv.sk.shape == (0, 2)


@pytest.mark.parametrize(
    ("jac", "options"),
    [
        (None, {"eps": 1e-3, "finite_diff_rel_step": 1e-2}),
        ("2-point", {"eps": 1e-3, "finite_diff_rel_step": 1e-2}),
        ("3-point", {"finite_diff_rel_step": [1e-2, 1e-3]}),
    ],
)
def test_the_first_differences_are_those_of_lbfgsb(jac, options):
    count = 5 if jac == "3-point" else 3
    ours, theirs = (points(s, rosen, jac=jac, options=options)[:count] for s in (routed, lbfgsb))
    np.testing.assert_allclose(abs(ours - start()), abs(theirs - start()))


def test_a_step_for_the_other_kind_of_differences_is_ignored():
    for jac, options in ((None, {"finite_diff_rel_step": 0.1}), ("2-point", {"eps": 0.1})):
        found = points(routed, rosen, jac=jac, options=options)
        np.testing.assert_array_equal(found, points(pyqn.minimize, rosen, jac=jac))


@pytest.mark.parametrize(
    "arguments",
    [
        {"options": {"maxiter": 1e20, "maxfun": np.inf}},
        {"options": {"maxiter": 3.1}},
        {"options": {"maxfun": 0}},
        {"options": {"ftol": np.nan, "gtol": 1e-6}},
        {"options": {"gtol": -1}},
        {"constraints": {}},
        {"bounds": [(np.nan, 0.5), (None, np.nan)]},
        {"bounds": optimize.Bounds([np.nan, -3], [0.5, np.nan])},
        {"bounds": [(np.array([-2.0]), 0.5), (None, np.array([[3]]))]},
    ],
)
def test_it_takes_what_lbfgsb_takes(solve, arguments):
    def fun(x):
        return *rosenbrock(x), "more"

    ours, theirs = (s(fun, start(), jac=True, **arguments) for s in (solve, lbfgsb))
    assert (ours.status, ours.success) == (theirs.status, theirs.success)
    if ours.success:
        np.testing.assert_allclose(ours.x, theirs.x, atol=1e-4)
    elif "maxiter" in arguments["options"]:
        assert ours.nit == theirs.nit


def test_complex_steps_and_workers_are_passed_on(solve):
    assert np.iscomplexobj(points(routed, rosen, jac="cs"))
    batches = []

    def workers(function, arguments):
        batches.append(list(arguments))
        return map(function, batches[-1])

    mapped = solve(rosen, start(), options={"workers": workers})
    np.testing.assert_array_equal(mapped.x, solve(rosen, start()).x)
    assert max(map(len, batches)) >= 2


def test_a_fixed_variable_has_no_difference_gradient(solve):
    box = [(0.5, 0.5), (None, None)]
    assert np.isnan(solve(rosen, start(), bounds=box).jac).tolist() == [True, False]
    assert np.isfinite(solve(rosenbrock, start(), jac=True, bounds=box).jac).all()


def test_a_stop_on_the_last_iterate_is_still_a_stop(solve):
    last, seen = solve(rosenbrock, start(), jac=True).nit, []

    def callback(x):
        seen.append(x)
        if len(seen) == last:
            raise StopIteration

    result = solve(rosenbrock, start(), jac=True, callback=callback)
    assert (result.status, result.success, result.nit) == (99, False, last)


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are lazy from Python 3.14")
def test_a_callback_may_be_annotated_with_a_name_that_is_not_there(solve):
    def callback(intermediate_result: Absent):  # noqa: F821
        raise StopIteration

    assert solve(rosenbrock, start(), jac=True, callback=callback).status == 99


@pytest.mark.parametrize("options", [{}, {"gtol": 1e-9}, {"gtol": 1e-9, "ftol": 1e-14}])
def test_a_float32_objective_that_stalls_at_its_noise_succeeds(solve, options):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        a, y = rng.normal(size=(200, 6)).astype("f4"), rng.normal(size=200).astype("f4")

        def fun(x, a=a, y=y):
            assert solve is not routed or x.dtype == np.float32
            e = a @ x.astype("f4") - y
            return e @ e, 2 * e @ a

        result = solve(fun, np.zeros(6, "f4"), jac=True, options=options)
        assert result.status == 0, result.message
        np.testing.assert_allclose(result.x, np.linalg.lstsq(a, y)[0], atol=1e-3)


def test_inside_a_block_a_start_that_is_not_finite_ends_as_in_lbfgsb():
    for x0, status in (([np.nan, 1], 2), ([np.inf, 1], 0)):
        ours, theirs = (s(rosenbrock, x0, jac=True, bounds=[(-2, 2)] * 2) for s in (routed, lbfgsb))
        assert ours.status == theirs.status == status
        assert set(theirs) <= set(ours)


def test_inside_a_block_one_iteration_is_the_least():
    ours, theirs = (s(rosen, start(), options={"maxiter": 0}) for s in (routed, lbfgsb))
    assert (ours.nit, ours.status) == (theirs.nit, theirs.status) == (1, 1)


def test_inside_a_block_nothing_is_printed(capsys):
    routed(rosenbrock, start(), jac=True, options={"iprint": 1})
    assert not capsys.readouterr().out


def test_scikit_learn_and_statsmodels_are_reached():
    from sklearn.datasets import load_wine
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.linear_model import PoissonRegressor
    from statsmodels.discrete.discrete_model import Poisson

    columns, counts = load_wine(return_X_y=True)
    columns = columns[:, :4] - columns[:, :4].mean(0)
    model = Poisson(counts, np.c_[np.ones(len(counts)), columns])
    newton = model.fit(disp=False).params
    with pyqn.replace_scipy(gtol=None, ftol=None):
        np.testing.assert_allclose(model.fit(method="lbfgs", disp=False).params, newton, atol=1e-3)
        found = PoissonRegressor(alpha=0).fit(columns, counts).coef_
        np.testing.assert_allclose(found, newton[1:], atol=1e-3)
    with pyqn.replace_scipy(maxiter=2), pytest.warns(ConvergenceWarning, match="maxiter = 2"):
        PoissonRegressor().fit(columns, counts)


def test_with_gtol_alone_a_stall_at_a_kink_succeeds_as_in_lbfgsb():
    """Huber's scale vanishes on exact data, which leaves kinks. Status 2 would make it raise."""
    from sklearn.linear_model import HuberRegressor

    for seed in range(3):
        columns = np.random.default_rng(seed).normal(size=(60, 3))
        y = columns @ [1, 2, 3] + 10 * (np.arange(60) <= seed)
        with pyqn.replace_scipy():
            found = HuberRegressor(max_iter=1000).fit(columns, y).coef_
        np.testing.assert_allclose(found, [1, 2, 3], atol=1e-6)
    wrong = routed(rosen, start(), jac=lambda x: -rosen_der(x), options={"gtol": 1e-5})
    assert wrong.status == 2


def test_a_wrapper_of_the_callers_own_is_reached(monkeypatch):
    monkeypatch.setattr(optimize, "fmin_l_bfgs_b", lambda *given: fmin_l_bfgs_b(*given))
    with pyqn.replace_scipy(maxiter=2):
        assert optimize.fmin_l_bfgs_b(rosenbrock, start())[2]["nit"] == 2


def test_scalar_scaling_ends_at_the_nearest_of_many_minimisers():
    rng = np.random.default_rng(0)
    a, y = rng.normal(size=(4, 9)) * np.arange(1, 10), rng.normal(size=4)
    with pyqn.replace_scipy(scaling="scalar"):
        x = fmin_l_bfgs_b(lambda x: ((a @ x - y) @ (a @ x - y), 2 * (a @ x - y) @ a), np.zeros(9))[
            0
        ]
    np.testing.assert_allclose(x, np.linalg.pinv(a) @ y, atol=1e-5)
