"""The steps of finite differences: accuracy in any units, limits, and who takes them."""

import math
import multiprocessing
import os
import subprocess
import sys
import zlib
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor

import numpy as np
import pytest
import scipy.optimize
from support import Recorder, assert_same_run, bounded_methods, every_method, rosenbrock, start

import pyqn
from pyqn import Status
from pyqn._engine.differences.noise import measure_noise
from pyqn._engine.differences.sampler import Objective, Sampler
from pyqn._input.bounds import parse_bounds


def valley(x, steepness=100):
    return np.sum(steepness * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)


def hiss(x):
    return zlib.crc32(x.tobytes()) / 2**31 - 1


def noise_of(fun, x):
    sampler = Sampler(Objective(fun, x.shape), None)
    with sampler.quiet:
        box = parse_bounds((None, None), x.shape)
        return measure_noise(sampler, box, x, fun(x), 1e-7 * abs(x), abs(x) / 10, 0.0)


@pytest.mark.parametrize(
    ("fun", "low", "high"),
    [
        (lambda x: x @ x, 0, 1e-14),
        (lambda x: x @ x + 1e-4 * hiss(x), 2e-5, 4e-4),
        (lambda x: round(x @ x, 3), 2e-4, 2e-3),
        (lambda x: float(np.float32(x @ x)), 4e-8, 2e-6),
        (lambda x: abs(math.remainder(x[0], 1e-7)), 0, 1e-14),
    ],
    ids=["smooth", "noisy", "rounded", "single", "kinked"],
)
def test_the_noise_is_measured(fun, low, high):
    for x in np.random.default_rng(0).uniform(1, 2, (20, 3)):
        assert low <= noise_of(fun, x) <= high


@pytest.mark.parametrize("x", [[-1.2, 1, 0.3], [0, 0, 0], [1e-13, 2, 0]])
@pytest.mark.parametrize(("noise", "accuracy"), [(0, 1e-5), (1e-8, 1e-3)])
def test_the_first_gradient_is_accurate_in_any_units(x, noise, accuracy):
    def fun(x):
        return np.exp(x @ [1, -0.5, 2]) + np.cos(x + 1).sum()

    x = np.array(x)
    g = np.exp(x @ [1, -0.5, 2]) * np.array([1, -0.5, 2]) - np.sin(x + 1)
    for seed in range(15):
        rng = np.random.default_rng(seed)
        unit, size = 10 ** rng.uniform(-6, 6, 3), 10 ** rng.uniform(-10, 10)
        with np.errstate(over="ignore"):
            result = pyqn.minimize(
                lambda z, unit=unit, size=size: size * (fun(z * unit) + noise * hiss(z)),
                x / unit,
                maxiter=0,
            )
        if noise and x[0] == 1e-13:  # Its effect is looked for only once the run would end.
            np.testing.assert_allclose((result.jac / size / unit)[1], g[1], atol=accuracy)
        else:
            np.testing.assert_allclose(result.jac / size / unit, g, atol=accuracy)


@pytest.mark.parametrize(("jac", "sides"), [("2-point", [1]), ("3-point", [1, -1])])
def test_a_named_scheme_is_kept_and_follows_the_size_of_x(jac, sides):
    fun, x0 = Recorder(lambda x: valley(x / [1e-9, 1e4])), np.array([-1.2e-9, 1e4])
    result = pyqn.minimize(fun, x0, jac=jac, maxiter=0)
    moves = np.sign(fun.points[1:] - x0).tolist()
    assert moves == [(side * axis).tolist() for axis in np.eye(2) for side in sides]
    np.testing.assert_allclose(result.jac * [1e-9, 1e4], rosenbrock(start())[1], rtol=1e-6)

    result = pyqn.minimize(valley, start(10), jac=jac, maxiter=20)
    assert 10 * len(sides) < result.nfev / result.njev < 10 * len(sides) + 4


def test_most_gradients_are_forward_ones():
    result = pyqn.minimize(valley, start(30))
    assert result.success
    assert result.nfev / result.njev < 1.4 * 31


def test_steps_that_are_given_are_the_only_ones():
    fun = Recorder(valley)
    found = scipy.optimize.minimize(fun, start(), method=pyqn.scipy_method, options={"eps": 1e-6})
    np.testing.assert_allclose(found.x, 1, atol=1e-4)
    moves = np.abs(np.array(fun.points)[:, None] - fun.points)
    probes = (np.isclose(moves, 1e-6, atol=0, rtol=1e-6).sum(2) == 1) & ((moves == 0).sum(2) == 1)
    assert probes.any(1).sum() >= 3 * found.njev - 3
    assert found.nfev / found.njev > 3  # Some were central.


@bounded_methods
@pytest.mark.parametrize("jac", [None, "2-point", "3-point", "cs"])
def test_no_point_leaves_a_box_of_any_size(method, jac):
    for seed in range(6):
        rng = np.random.default_rng(seed)
        lower = rng.normal(size=4) * [1, 1, 0, 1]
        upper = lower + 10.0 ** rng.integers(-17, 2, 4)
        fun = Recorder(lambda x: valley(x, 3) + (seed % 2) * 1e-6 * hiss(x))  # noqa: B023
        pyqn.minimize(fun, np.zeros(4), jac=jac, bounds=(lower, upper), maxfun=300, **method)
        points = np.real(fun.points)
        assert ((lower <= points) & (points <= upper)).all()


@pytest.mark.parametrize("jac", [None, "2-point", "3-point"])
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("failure", [math.nan, math.inf, np.finfo(float).max])
def test_differences_turn_away_from_failure(jac, side, failure):
    def fun(x):
        return failure if side * (x[0] - 2) > 0 else (x[0] - 2 + side) ** 2 + x[1] ** 2

    result = pyqn.minimize(fun, [2, 1], jac=jac, maxiter=0)
    np.testing.assert_allclose(result.jac, [2 * side, 2], rtol=1e-6)
    assert pyqn.minimize(fun, [2, 1], jac=jac).fun < 1e-10


def test_failure_all_around_the_start():
    result = pyqn.minimize(lambda x: 1.0 if x[0] == 2 else math.nan, [2.0])
    assert result.status is Status.NONFINITE_START


@every_method
def test_a_start_on_a_crest_is_not_a_minimum(method):
    result = pyqn.minimize(lambda x: (x[0] ** 2 - 1) ** 2 + x[1] ** 2, [0, 0], gtol=1e-6, **method)
    assert result.fun < 1e-10


def test_flat_ground_is_a_minimum_and_f_need_not_exist_far_from_it():
    def fun(x):
        return 1 + (x[0] - 2) ** 2 + max(x[1] - 0.05, 0) ** 2 + 0 * math.exp(x[2])

    result = pyqn.minimize(fun, [0, 0, 0])
    assert result.success
    np.testing.assert_allclose(result.x, [2, 0, 0], atol=1e-5)


@pytest.mark.parametrize("jac", [None, "2-point", "3-point", "cs"])
def test_every_budget_is_kept_and_resumes_to_the_bit(jac, tmp_path):
    def fun(x):
        return 1 + valley(x, 2) + (jac != "cs") * 1e-9 * hiss(x)

    expected = pyqn.minimize(fun, [0.5, 0], jac=jac)
    for maxfun in [*range(1, expected.nfev, 3), None]:
        result = pyqn.minimize(fun, [0.5, 0], jac=jac, maxfun=maxfun, checkpoint=tmp_path / "run")
        assert result.nfev <= (maxfun or expected.nfev)
    assert_same_run(result, expected)
    again = pyqn.minimize(pytest.fail, [0.5, 0], jac=jac, checkpoint=tmp_path / "run")
    assert_same_run(again, expected)


@every_method
def test_complex_steps_give_the_exact_gradient(method):
    result = pyqn.minimize(valley, start(4), (100,), jac="cs", **method)
    assert result.success
    np.testing.assert_allclose(result.jac, rosenbrock(result.x)[1], atol=1e-12)
    np.testing.assert_allclose(result.x, 1, atol=1e-4)


@pytest.mark.parametrize(
    "fun",
    [np.linalg.norm, lambda x: np.vdot(x, x), lambda x: x[0] ** 2 + abs(x[1]) ** 2],
)
def test_complex_steps_refuse_a_function_that_drops_them(fun):
    with pytest.raises(ValueError, match=r"jac='cs'.*imaginary part of x at index"):
        pyqn.minimize(fun, [1.0, 2.0], jac="cs")


@pytest.mark.parametrize("jac", [None, "3-point", "cs"])
def test_the_result_does_not_depend_on_the_workers(jac):
    def solve(workers):
        return pyqn.minimize(valley, start(3), (5,), jac=jac, workers=workers)

    def backwards(fun, points):
        return [fun(point) for point in list(points)[::-1]][::-1]

    expected = solve(None)
    with ThreadPoolExecutor(3) as pool:
        for workers in (backwards, pool.map):
            assert_same_run(solve(workers), expected)


def in_child(x, parent, fate):
    if os.getpid() != parent and fate:
        return os._exit(1) if fate == "dies" else 1 / 0
    return valley(x, 5)


def with_processes():
    """In a process of its own, because pytest's modules cannot be imported by name."""
    expected = pyqn.minimize(in_child, start(3), (os.getpid(), None))
    for workers in (2, -1):
        found = pyqn.minimize(in_child, start(3), (os.getpid(), None), workers=workers)
        assert_same_run(found, expected)
    with multiprocessing.Pool(2) as pool:
        found = pyqn.minimize(in_child, start(3), (os.getpid(), None), workers=pool.map)
        assert_same_run(found, expected)
    for fate, error in ("raises", ZeroDivisionError), ("dies", BrokenExecutor):
        with pytest.raises(error):
            pyqn.minimize(in_child, start(3), (os.getpid(), fate), workers=2)
    assert not multiprocessing.active_children()


def test_processes():
    folders = os.path.dirname(os.path.dirname(__file__)), os.environ.get("PYTHONPATH", "")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, folders))}
    subprocess.run([sys.executable, __file__], check=True, env=environment, timeout=120)


def test_bad_workers():
    with pytest.raises(TypeError, match=r"workers=2 .* cannot be pickled"):
        pyqn.minimize(lambda x: pytest.fail("evaluated"), start(), workers=2)
    with pytest.raises(ValueError, match="workers must work like map"):
        pyqn.minimize(valley, start(), workers=lambda fun, points: [1.0])
    for workers in (0, -2, 1.5, "all", True, 10**6):
        with pytest.raises((TypeError, ValueError), match="workers must be"):
            pyqn.minimize(valley, start(), workers=workers)


if __name__ == "__main__":
    with_processes()
