"""Where and how the pairs are kept, and by how many ranks, must not change what a run finds."""

import pickle
import tracemalloc

import numpy as np
import pytest
from support import assert_same_run, drive, rosenbrock, start
from thread_ranks import on_ranks

import pyqn
from pyqn._bridge.kernels import BUILDS

BOXES = pytest.mark.parametrize("bounds", [None, (-1.1, 0.9)])
DTYPES = pytest.mark.parametrize("dtype", ["float64", "float32"])


def uneven(n):
    return start(n) + np.cos(np.arange(n)) / 3


@BOXES
@DTYPES
@pytest.mark.parametrize(("n", "m"), [(1, 2), (5, 1), (33, 25), (8193, 1), (12_301, 2), (8200, 12)])
def test_pairs_on_disk_give_the_bits_of_memory(n, m, dtype, bounds, tmp_path):
    def fun(x):
        return rosenbrock(x) if n > 1 else (np.cosh(x[0]), np.sinh(x))

    settings = {"jac": True, "m": m, "maxiter": m + 7, "pairs_dtype": dtype, "bounds": bounds}
    in_memory = pyqn.minimize(fun, uneven(n), **settings)
    on_disk = pyqn.minimize(fun, uneven(n), pairs_dir=tmp_path, **settings)
    assert_same_run(on_disk, in_memory)
    np.testing.assert_array_equal(on_disk.hess_inv @ start(n), in_memory.hess_inv @ start(n))


@BOXES
@DTYPES
def test_neither_kernel_nor_threads_nor_a_limit_on_steps_change_the_bits(
    dtype, bounds, monkeypatch
):
    settings = {"jac": True, "maxiter": 13, "pairs_dtype": dtype, "bounds": bounds, "max_step": 0.2}
    first = pyqn.minimize(rosenbrock, uneven(20_011), threads=3, **settings)
    for build in BUILDS:
        monkeypatch.setenv("PYQN_KERNEL", build)
        assert_same_run(pyqn.minimize(rosenbrock, uneven(20_011), threads=1, **settings), first)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "settings",
    [{}, {"bounds": True}, {"method": "m1qn3"}, {"arithmetic": "exact"}],
    ids=["lbfgs", "bounds", "m1qn3", "exact"],
)
@pytest.mark.parametrize(
    ("height", "unit"),
    [
        *((height, 1) for height in (1e-150, 1e-80, 1e80, 1e150)),
        *((1, unit) for unit in (1e-140, 1e-50, 1e50, 1e140)),
        (1e150, 1e150),
        (1e-150, 1e-150),
        (1e-60, 1e60),
        (1, np.array([1e15, 1, 1e-15, 1e7])),
        (1e40, np.array([1e-15, 1e15, 1e-15, 1e15])),
    ],
)
def test_single_precision_pairs_serve_wherever_double_ones_do(height, unit, settings):
    def fun(x):
        assert np.isfinite(x).all()
        with np.errstate(all="ignore"):
            f, g = rosenbrock(x / unit)
            return height * f, height * g / unit

    ours = settings.keys() <= {"bounds"}
    if "bounds" in settings:
        settings = {"bounds": (-3 * unit * np.ones(4), 3 * unit * np.ones(4))}
    x0 = unit * np.array([0.5, 0.7, 1.3, 0.9])
    double, single = (
        pyqn.minimize(fun, x0, jac=True, pairs_dtype=dtype, maxfun=100, **settings)
        for dtype in ("float64", "float32")
    )
    assert double.success or not ours
    assert np.isfinite(single.hess_inv @ single.jac).all()
    if double.success:
        assert single.success
        assert single.nfev < 2 * double.nfev
        np.testing.assert_allclose(single.x / unit, 1, atol=1e-3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("settings", [{}, {"method": "m1qn3"}, {"arithmetic": "exact"}])
def test_single_precision_pairs_of_any_size_are_saved_and_handed_on(settings):
    def fun(x):
        return tuple(1e100 * part for part in rosenbrock(x))

    settings = settings | {"pairs_dtype": "float32", "m": 3, "maxiter": 9}
    opt = pyqn.Optimizer(start(4), **settings)
    drive(opt, fun, 7)
    earlier, thawed = opt.result, pickle.loads(pickle.dumps(opt))
    np.testing.assert_array_equal(drive(thawed, fun), drive(opt, fun))
    first, second = drive(pyqn.Optimizer(earlier.x, warm_start=earlier, **settings), fun, 2)
    np.testing.assert_allclose(first - second, earlier.hess_inv @ earlier.jac, atol=1e-5)


@pytest.mark.parametrize("cuts", [[0, 0, 36, 41], [0, 1, 8, 8, 41]])
@pytest.mark.parametrize(
    "settings",
    [
        {"max_step": 0.1},
        {"max_step": np.linspace(0.02, 1, 41), "bounds": (-0.4, 0.7)},
        {"pairs_dtype": "float32", "bounds": (-0.4, 0.7), "pairs_dir": "."},
        {"pairs_dtype": "float32", "method": "m1qn3"},
        {"scaling": "scalar", "method": "lbfgs"},
    ],
    ids=["max_step", "max_step-bounds", "float32-disk", "m1qn3-float32", "scalar"],
)
def test_ranks_follow_the_serial_run_and_its_warm_start(settings, cuts, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    x0, weights = np.cos(np.arange(41)), np.geomspace(1e20, 1e22, 41)

    def whole(x):
        r = x - np.sin(np.arange(41))
        return weights @ (r**2 + r**4) + 1e20 * r.sum() ** 2, weights * (
            2 * r + 4 * r**3
        ) + 2e20 * r.sum()

    def twice(fun, x, **settings):
        part = pyqn.minimize(fun, x, jac=True, m=4, maxiter=6, **settings)
        return pyqn.minimize(fun, part.x, jac=True, m=4, maxiter=4, warm_start=part, **settings)

    def program(comm):
        mine = slice(*cuts[comm.rank : comm.rank + 2])

        def sliced(x):
            f, g = whole(np.concatenate(comm.allgather(x)))
            return f, g[mine]

        own = {k: v[mine] if isinstance(v, np.ndarray) else v for k, v in settings.items()}
        return twice(sliced, x0[mine], comm=comm, **own)

    results, serial = on_ranks(len(cuts) - 1, program), twice(whole, x0, **settings)
    assert {result.nfev for result in results} == {serial.nfev}
    np.testing.assert_allclose(np.concatenate([r.x for r in results]), serial.x, atol=1e-5)


@pytest.mark.parametrize(
    ("settings", "vectors"),
    [
        ({"pairs_dtype": "float64"}, 28),
        ({"pairs_dtype": "float64", "bounds": (-1, 2)}, 29),  # The result has its own diagonal.
        ({}, 28),
        ({"pairs_dtype": "float32"}, 18),
        ({"pairs_dir": ".", "m": 30}, 10),
        ({"method": "m1qn3"}, 28),
        ({"method": "m1qn3", "arithmetic": "exact"}, 28),
        ({"method": "m1qn3", "pairs_dtype": "float32"}, 18),
        ({"method": "m1qn3", "pairs_dir": ".", "m": 30}, 10),
    ],
)
def test_the_peak_of_memory(settings, vectors, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    n = 200_000
    x0, weights, g = np.ones(n), np.linspace(1, 1e3, n), np.empty(n)

    def fun(x):
        np.multiply(weights, x, out=g)
        return np.einsum("i,i", g, x) / 2, g

    tracemalloc.start()
    pyqn.minimize(fun, x0, jac=True, maxiter=12, **settings)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak <= 8 * n * vectors


@BOXES
@DTYPES
def test_a_size_beyond_memory_is_refused_with_the_largest_m_that_fits(bounds, dtype, monkeypatch):
    for name in ("memory_limit", "own_memory_limit"):
        monkeypatch.setattr(f"pyqn._bridge.memory.{name}", lambda: 2**24)
    settings = {"x0": np.zeros(50_000), "bounds": bounds, "pairs_dtype": dtype}
    with pytest.raises(MemoryError, match=r"m = 99 needs [\d.]+ MiB.* is 16.0 MiB") as refusal:
        pyqn.Optimizer(m=99, **settings)
    m = int(str(refusal.value).split("fits is ")[1].split(";")[0])
    pyqn.Optimizer(m=m, **settings)
    with pytest.raises(MemoryError):
        pyqn.Optimizer(m=m + 1, **settings)


@pytest.mark.parametrize(
    ("n", "m", "dtype"),
    [(2, 20, "float64"), (300, 100, "float64"), (3000, 10, "float64"), (10**4, 10, "float32")],
)
def test_the_default_memory_suits_the_size(n, m, dtype):
    settings = pyqn.Optimizer(np.zeros(n))._run.settings
    assert (settings.m, settings.pairs_dtype) == (m, dtype)
