"""Faults that people report against other solvers, tried on every method."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import Recorder, assert_same_run, bounded_methods, every_method, rosenbrock, start

import pyqn
from pyqn import Status


@every_method
def test_a_gradient_of_the_wrong_sign_is_named(method):
    result = pyqn.minimize(lambda x: (x @ x, -2 * x), [1, 1], jac=True, **method)
    assert result.status is Status.WRONG_GRADIENT
    assert not result.success
    assert result.nfev <= 22
    assert result.x.tolist() == [1, 1]
    assert "gradient is the suspect" in result.message


@every_method
@pytest.mark.parametrize("x0", [[40], [-55], [60, 1]])
def test_a_steep_start_still_reaches_the_absolute_tolerance(method, x0):
    def cosh(x):
        with np.errstate(over="ignore"):
            return np.cosh(x).sum(), np.sinh(x)

    result = pyqn.minimize(cosh, x0, jac=True, gtol=1e-6, **method)
    assert result.success
    assert np.abs(result.x).max() <= 1e-6
    assert result.nfev < 500


@pytest.mark.parametrize("method", ["m1qn3", "slmqn", "e04dgf"])
@pytest.mark.parametrize("x0", [[3], [1.5], [2] * 100])
def test_the_first_step_does_not_land_on_a_maximum_at_the_origin(method, x0):
    def wells(x):
        return np.sum((x * x - 1) ** 2), 4 * x * (x * x - 1)

    assert pyqn.minimize(wells, x0, jac=True, method=method).fun < 1e-8


@pytest.mark.parametrize("method", ["m1qn3", "slmqn"])
def test_every_second_evaluation_fails(method):
    fun = Recorder(lambda x: rosenbrock(x) if len(fun.points) % 2 else (np.inf, 0))
    assert pyqn.minimize(fun, start(), jac=True, maxfun=2000, method=method).success


@every_method
def test_a_relative_stop_says_so_and_gives_the_norm(method):
    result = pyqn.minimize(rosenbrock, start(), jac=True, ftol=0.05, **method)
    assert result.status is Status.FTOL_REACHED
    assert "relative" in result.message
    assert f"{np.abs(result.jac).max():.3g}" in result.message


@every_method
def test_the_callback_sees_each_iterate_once(method):
    seen = []
    result = pyqn.minimize(rosenbrock, start(), jac=True, callback=seen.append, **method)
    assert result.success
    assert len(seen) == result.nit
    assert [rosenbrock(x)[0] for x in seen] == result.history.f[1:].tolist()
    assert (np.diff(result.history.f) <= 0).all()


@every_method
def test_stop_iteration_ends_the_run(method):
    seen = []

    def callback(intermediate_result):
        seen.append(intermediate_result)
        if intermediate_result.nit == 3:
            raise StopIteration

    result = pyqn.minimize(rosenbrock, start(), jac=True, callback=callback, **method)
    assert (result.status, result.success, result.nit) == (Status.STOPPED, False, 3)
    for iterate in [*seen, result]:
        assert iterate.fun == rosenbrock(iterate["x"])[0]
    np.testing.assert_array_equal(result.x, seen[-1].x)


@every_method
def test_the_first_step_ignores_the_offset_of_f(method):
    trials = []
    for c in (0, 2, 5):
        fun = Recorder(lambda x, c=c: (x @ x - c, 2 * x))
        assert np.abs(pyqn.minimize(fun, [1, 1], jac=True, **method).x).max() < 1e-5
        trials.append(fun.points[1].tolist())
    assert trials[0] == trials[1] == trials[2]


WEIGHTS = np.array([1, 1e2, 1e4])


@pytest.mark.parametrize("product", [WEIGHTS, lambda u, v: WEIGHTS @ (u * v)])
def test_an_inner_product_takes_its_own_gradient(product):
    fun = Recorder(lambda x: (WEIGHTS @ (x - 1) ** 2 / 2, x - 1))
    result = pyqn.minimize(fun, np.zeros(3), jac=True, inner_product=product, df1=5050.5)
    np.testing.assert_allclose(fun.points[1], 1, rtol=1e-15)
    assert (result.success, result.nfev) == (True, 2)


@every_method
@pytest.mark.parametrize("failure", ["nan", "inf", "-inf", "gradient", "alone"])
def test_the_search_backs_off_from_a_failure(method, failure):
    def barrier(x):
        if x[0] > 0:
            return 10 * x[0] - np.log(x[0]), 10 - 1 / x
        if failure == "gradient":
            return -100.0, np.array([np.nan])
        return np.nan if failure == "alone" else (float(failure), np.zeros(1))

    result = pyqn.minimize(barrier, [0.9], jac=True, **method)
    assert result.success
    assert result.x[0] == pytest.approx(0.1, abs=1e-6)
    assert result.fun == pytest.approx(3.302585093, abs=1e-9)


@every_method
@pytest.mark.parametrize(("f", "g"), [(np.nan, 0), (np.inf, 0), (1.0, np.nan), (1.0, np.inf)])
def test_a_start_that_is_not_finite(method, f, g):
    result = pyqn.minimize(lambda x: (f, [0, g]), [1, 2], jac=True, **method)
    assert (result.status, result.success, result.nfev) == (Status.NONFINITE_START, False, 1)
    np.testing.assert_array_equal([result.fun, *result.jac, *result.x], [f, 0, g, 1, 2])


@every_method
@pytest.mark.parametrize("gradient", ["joint", "separate", None, "3-point"])
def test_the_budget_is_kept_and_the_result_is_whole(method, gradient):
    for maxfun in range(1, 41):
        fun = Recorder(rosenbrock if gradient == "joint" else lambda x: rosenbrock(x)[0])
        jac = {"joint": True, "separate": lambda x: rosenbrock(x)[1]}.get(gradient, gradient)
        result = pyqn.minimize(fun, start(), jac=jac, maxfun=maxfun, **method)
        f, g = rosenbrock(result.x)
        assert result.nfev == len(fun.points) <= maxfun
        assert result.status is Status.MAXFUN or result.success
        assert result.fun == f <= 24.2
        if gradient in ("joint", "separate"):
            np.testing.assert_array_equal(result.jac, g)
        elif maxfun >= (5 if gradient else 3):
            np.testing.assert_allclose(result.jac, g, atol=1e-4)
        else:
            assert np.isnan(result.jac).all()


def read_only(array):
    array = np.array(array)
    array.flags.writeable = False
    return array


FORMS = {
    "list": lambda v: np.ravel(v).tolist(),
    "float32": lambda v: np.asarray(v, np.float32),
    "strided": lambda v: np.repeat(v, 2)[::2],
    "read-only": read_only,
    "big-endian": lambda v: np.asarray(v, ">f8"),
    "square": lambda v: np.asfortranarray(np.reshape(v, (2, 2))),
}


@every_method
@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_arrays_of_any_form(method, form):
    def fun(x):
        assert x.shape == np.shape(x0)
        r = x.ravel() - [1, 2, 3, 4]
        return r @ (r * [1, 2, 3, 4]), form(2 * r * [1, 2, 3, 4])

    x0 = form([5, 0, 7, -1])
    result = pyqn.minimize(fun, x0, jac=True, **method)
    assert result.x.shape == result.jac.shape == np.shape(x0)
    np.testing.assert_allclose(result.x.ravel(), [1, 2, 3, 4], atol=1e-5)
    assert np.ravel(x0).tolist() == [5, 0, 7, -1]


@every_method
def test_a_gradient_of_the_wrong_size(method):
    with pytest.raises(ValueError, match="gradient has 3 entries, but x has 2"):
        pyqn.minimize(lambda x: (1.0, np.ones(3)), [1, 2], jac=True, **method)


@every_method
def test_users_may_keep_spoil_and_reuse_arrays(method):
    plain = pyqn.minimize(rosenbrock, start(4), jac=True, **method)
    gradient, kept = np.empty(4), []

    def spoiling(x):
        f, gradient[:] = rosenbrock(x)
        x[:] = np.nan
        return f, gradient

    def keeping(x):
        kept.append((x, x.copy()))
        return rosenbrock(x)

    def spoil(x):
        x[:] = np.nan

    assert_same_run(pyqn.minimize(spoiling, start(4), jac=True, callback=spoil, **method), plain)
    assert_same_run(pyqn.minimize(keeping, start(4), jac=True, callback=keeping, **method), plain)
    for array, values in kept:
        np.testing.assert_array_equal(array, values)
    separate = pyqn.minimize(
        lambda x: spoiling(x)[0], start(4), jac=lambda x: spoiling(x)[1], **method
    )
    assert_same_run(separate, plain)


@bounded_methods
def test_differences_with_a_fixed_variable(method):
    def fun(x):
        return rosenbrock(x)[0]

    result = pyqn.minimize(fun, [2, 2, 2], bounds=[(0, 10), (0, 10), (2, 2)], **method)
    assert result.success
    np.testing.assert_allclose(
        [*result.x, result.fun], [1.188614, 1.413597, 2, 0.2070047], atol=1e-6
    )
    fixed = pyqn.minimize(fun, [2, 2, 2], bounds=[(1, 1), (3, 3), (2, 2)], **method)
    assert (fixed.success, fixed.nfev, fixed.x.tolist()) == (True, 1, [1, 3, 2])


@bounded_methods
@pytest.mark.parametrize("jac", [None, "2-point", "3-point"])
@pytest.mark.parametrize("top", [2, 1 + 1e-9])
def test_differences_stay_in_the_box(method, jac, top):
    def fun(x):
        assert 0 <= x[0] <= 1 <= x[1] <= top
        return (x[0] - 3) ** 2 + x[1] ** 2

    result = pyqn.minimize(fun, [5, -5], jac=jac, bounds=[(0, 1), (1, top)], **method)
    assert (result.success, result.x.tolist(), result.active.tolist()) == (True, [1, 1], [1, -1])
    np.testing.assert_allclose(result.jac, [-4, 2], atol=1e-5)


@every_method
def test_differences_go_beyond_the_forward_error(method):
    """Forward differences are off by 1e-2 at this minimum, which ends most searches."""
    result = pyqn.minimize(
        lambda x: 1e6 * (x[0] - 1) ** 2 + 1e4 * (x[1] - 2) ** 2, [0, 0], **method
    )
    assert result.success
    np.testing.assert_allclose(result.x, [1, 2], atol=2e-8, rtol=0)
    assert len(result.history) == result.nit + 1


@every_method
def test_a_start_at_the_minimum(method):
    result = pyqn.minimize(lambda x: (x @ x, 2 * x), [0, 0], jac=True, **method)
    assert (result.success, result.nit, result.nfev) == (True, 0, 1)


@bounded_methods
def test_a_start_held_by_a_bound(method):
    result = pyqn.minimize(lambda x: (-x[0], [-1, 0]), [1, 0], jac=True, bounds=(-1, 1), **method)
    assert (result.success, result.nit, result.nfev) == (True, 0, 1)


@bounded_methods
def test_a_large_x_does_not_swallow_the_gradient(method):
    result = pyqn.minimize(
        lambda x: (x[0], [1]), [1e20], jac=True, bounds=(0, None), maxiter=0, **method
    )
    assert not result.success


@pytest.mark.parametrize("method", ["m1qn3", "slmqn", "bbvscg"])
def test_a_workspace_that_cannot_fit_is_refused(method):
    with pytest.raises(MemoryError, match=r"needs [\d,.]+ GiB.*largest m that fits is \d+"):
        pyqn.Optimizer(np.zeros(10**6), m=10**6, method=method)


@every_method
def test_runs_do_not_disturb_each_other(method):
    def solve(k, fun=rosenbrock):
        return pyqn.minimize(fun, start(6) + k / 10, jac=True, maxiter=30, **method)

    alone = [solve(k) for k in range(8)]
    with ThreadPoolExecutor(8) as pool:
        for threaded, expected in zip(pool.map(solve, range(8)), alone, strict=True):
            assert_same_run(threaded, expected)

    def nesting(x):
        assert_same_run(solve(1), alone[1])
        return rosenbrock(x)

    assert_same_run(solve(0, nesting), alone[0])
    pair = [pyqn.Optimizer(start(6) + k / 10, maxiter=30, **method) for k in (0, 1)]
    while running := [opt for opt in pair if not opt.done]:
        for opt, x in [(opt, opt.ask()) for opt in running]:
            opt.tell(*rosenbrock(x))
    for opt, expected in zip(pair, alone, strict=False):
        assert_same_run(opt.result, expected)


@every_method
def test_a_silent_run_leaves_no_trace(method, capfd, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pyqn.minimize(rosenbrock, start(), jac=True, **method)
    pyqn.minimize(lambda x: (x @ x, -x), start(), jac=True, **method)
    assert capfd.readouterr() == ("", "")
    assert not os.listdir()


def test_a_log_keeps_its_place_in_a_pipe():
    code = (
        "import pyqn; print('A'); pyqn.minimize(lambda x: x@x, [1, 2], progress=True); print('B')"
    )
    lines = subprocess.check_output([sys.executable, "-Pc", code], text=True).splitlines()
    assert (lines[0], lines[1].split()[0], lines[-2].split()[0], lines[-1]) == (
        "A", "iter", "Converged:", "B"
    )  # fmt: skip


@every_method
@pytest.mark.parametrize("error", [KeyboardInterrupt(), StopIteration(), ValueError("mine")])
def test_an_exception_comes_out_with_the_best_point(method, error):
    before = pyqn.minimize(rosenbrock, start(), jac=True, **method)

    def failing(x):
        if len(fun.points) == 7:
            raise error
        return rosenbrock(x)

    fun = Recorder(failing)
    with pytest.raises(type(error)) as caught:
        pyqn.minimize(fun, start(), jac=True, **method)
    assert caught.value is error
    assert len(fun.points) == 7
    best = error.pyqn_result
    assert best.status is Status.INTERRUPTED
    assert best.fun == rosenbrock(best.x)[0] <= best.history.f[-1]
    np.testing.assert_array_equal(best.jac, rosenbrock(best.x)[1])
    assert_same_run(pyqn.minimize(rosenbrock, start(), jac=True, **method), before)


THREADS = """
import multiprocessing, os, numpy as np, pyqn

def solve(n, **settings):
    w = np.linspace(1, 9, n)
    fun = lambda x: ((w * x**4).sum(), 4 * w * x**3)
    return pyqn.minimize(fun, np.ones(n), jac=True, maxiter=3, threads=4, **settings).fun

def both(n):
    return solve(n), solve(n, bounds=(0.1, 2))

count = lambda: len(os.listdir("/proc/self/task"))
before = count()
both(5000)
assert count() == before, "a small problem started threads"
expected = both(100_000)
assert count() > before, "a large problem started none"
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply_async(both, [100_000]).get(40) == expected
assert both(100_000) == expected
"""


def test_small_problems_start_no_threads_and_a_fork_does_not_hang():
    subprocess.run([sys.executable, "-Pc", THREADS], check=True, timeout=60)
