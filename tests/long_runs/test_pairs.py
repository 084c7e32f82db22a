"""Pairs on disk and in single precision."""

import os
import pickle

import numpy as np
import pytest
from support import assert_same_run, drive, rosenbrock, start

import pyqn


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
@pytest.mark.parametrize("dtype", ["float64", "float32"])
@pytest.mark.parametrize(("n", "m"), [(5, 3), (20_001, 4), (16_384, 14)])
def test_pairs_on_disk_give_the_same_bits(arithmetic, dtype, n, m, tmp_path):
    settings = {
        "jac": True,
        "m": m,
        "maxiter": m + 4,
        "arithmetic": arithmetic,
        "pairs_dtype": dtype,
    }
    in_memory = pyqn.minimize(rosenbrock, start(n), **settings)
    on_disk = pyqn.minimize(rosenbrock, start(n), pairs_dir=tmp_path, **settings)
    assert_same_run(on_disk, in_memory)
    for operator in (on_disk.hess_inv, pickle.loads(pickle.dumps(on_disk.hess_inv))):
        np.testing.assert_array_equal(operator @ start(n), in_memory.hess_inv @ start(n))
    assert_same_run(
        pyqn.minimize(rosenbrock, on_disk.x, warm_start=on_disk, pairs_dir=tmp_path, **settings),
        pyqn.minimize(rosenbrock, on_disk.x, warm_start=in_memory, **settings),
    )
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize("method", ["lbfgs", "m1qn3"])
def test_a_run_moves_between_memory_and_disk(method, tmp_path):
    settings = {"method": method, "m": 4, "maxfun": 20}
    opt = pyqn.Optimizer(start(9000), pairs_dir=tmp_path, **settings)
    for folder in (None, tmp_path, None):
        drive(opt, rosenbrock, 7)
        opt.save(tmp_path / "run")
        opt = pyqn.Optimizer.load(tmp_path / "run", pairs_dir=folder)
    assert_same_run(opt.result, pyqn.minimize(rosenbrock, start(9000), jac=True, **settings))


@pytest.mark.parametrize("arithmetic", ["fast", "exact"])
def test_single_precision_pairs_reach_a_double_precision_answer(arithmetic):
    settings = {"jac": True, "gtol": 1e-11, "arithmetic": arithmetic}
    result = pyqn.minimize(rosenbrock, start(30), pairs_dtype=np.float32, **settings)
    assert result.success
    assert result.nfev < 1.25 * pyqn.minimize(rosenbrock, start(30), **settings).nfev


def test_pairs_that_the_disk_cannot_hold_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _: type("Usage", (), {"free": 8 * 1000 * 7}))
    with pytest.raises(MemoryError, match=r"pairs_dir.*largest m that fits is 3"):
        pyqn.Optimizer(np.zeros(1000), pairs_dir=tmp_path)
