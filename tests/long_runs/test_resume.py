"""A resumed run has the bits of the unbroken one."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from support import METHODS, Recorder, assert_same_run, drive, every_method, rosenbrock, start

import pyqn

SETTINGS = METHODS | {
    "short-first-step": {"df1": 1e-6},
    "short-first-step-m1qn3": {"df1": 1e-6, "method": "m1qn3"},
    "scalar-lbfgs": {"scaling": "scalar", "method": "lbfgs"},
    "scalar": {"scaling": "scalar"},
    "scalar-exact": {"scaling": "scalar", "arithmetic": "exact"},
    "float32": {"pairs_dtype": "float32"},
    "float32-m1qn3": {"pairs_dtype": "float32", "method": "m1qn3"},
    "bounds": {"bounds": (-1.1, 0.9)},
    "bounds-published": {"bounds": (-1.1, 0.9), "variant": "published"},
}


def fenced(x):
    """Rosenbrock's function, failing where some searches go."""
    return (np.nan, None) if x.max() > 1.3 else rosenbrock(x)


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_saving_between_any_two_calls(settings, tmp_path):
    x0, path = start(6).reshape(2, 3), tmp_path / "run"
    whole = pyqn.Optimizer(x0, m=3, maxfun=30, **settings)
    points = drive(whole, fenced)
    assert whole.result.nit < len(points) - 1, "no search took two trials"
    pyqn.Optimizer(x0, m=3, maxfun=30, **settings).save(path)
    for point in points:
        opt = pyqn.Optimizer.load(path)
        np.testing.assert_array_equal(opt.ask(), point)
        opt.tell(*fenced(point))
        opt.save(path)
    resumed = pyqn.Optimizer.load(path).result
    assert_same_run(resumed, whole.result)
    np.testing.assert_array_equal(resumed.hess_inv.todense(), whole.result.hess_inv.todense())
    assert os.listdir(tmp_path) == ["run"]


def test_a_warm_start_and_an_inner_product_survive(tmp_path):
    earlier = pyqn.minimize(rosenbrock, start(5), jac=True, maxiter=6)
    cases = [({"warm_start": earlier, "method": method}, {}) for method in ("lbfgs", "m1qn3")]
    for settings, again in [*cases, ({"inner_product": [1] * 5},) * 2]:
        opt = pyqn.Optimizer(earlier.x, maxiter=9, **settings)
        opt.save(tmp_path / "run")
        loaded = pyqn.Optimizer.load(tmp_path / "run", **again)
        np.testing.assert_array_equal(drive(loaded, rosenbrock), drive(opt, rosenbrock))
    with pytest.raises(pyqn.CheckpointError, match="inner_product"):
        pyqn.Optimizer.load(tmp_path / "run")


@every_method
def test_minimize_resumes_and_a_limit_can_be_raised(method, tmp_path):
    settings = {"jac": True, "checkpoint": tmp_path / "run", **method}
    whole, parts = Recorder(rosenbrock), Recorder(rosenbrock)
    expected = pyqn.minimize(whole, start(), jac=True, **method)
    assert not pyqn.minimize(parts, start(), maxfun=9, **settings).success
    assert not pyqn.minimize(parts, start(), maxiter=14, **settings).success
    for _ in range(2):
        assert_same_run(pyqn.minimize(parts, start(), **settings), expected)
    np.testing.assert_array_equal(parts.points, whole.points)


def test_differences_resume_too(tmp_path):
    def fun(x):
        return 1e4 * (x[0] - 1) ** 2 + (x[1] - 2) ** 4

    expected = pyqn.minimize(fun, [0, 0])
    for maxfun in range(3, expected.nfev + 1):
        result = pyqn.minimize(fun, [0, 0], maxfun=maxfun, checkpoint=tmp_path / "run")
    assert_same_run(result, expected)


@pytest.mark.parametrize(
    ("change", "text"),
    [
        ({"x0": start(3)}, "shape"),
        ({"x0": start() + 1e-9}, "another x0"),
        ({"bounds": (-2, 3)}, "upper bounds"),
        ({"bounds": None}, "bounds"),
        ({"m": 4}, "m is 20 there, but 4 here"),
        ({"variant": "published"}, "variant"),
        ({"bounds": None, "method": "bbvscg"}, "method"),
    ],
)
def test_a_file_from_another_problem_is_refused(change, text, tmp_path):
    path = tmp_path / "run"
    arguments = {"x0": start(), "bounds": (-2, 2), "method": "slmqn", "checkpoint": path}
    pyqn.Optimizer(**arguments | {"checkpoint": None}).save(path)
    before = path.read_bytes()
    with pytest.raises(pyqn.CheckpointError, match=f"{path} belongs to another problem.*{text}"):
        pyqn.minimize(rosenbrock, jac=True, **arguments | change)
    assert path.read_bytes() == before


def test_a_path_that_cannot_be_written_fails_before_any_evaluation(tmp_path):
    fun = Recorder(rosenbrock)
    with pytest.raises(FileNotFoundError, match="nowhere/run"):
        pyqn.minimize(fun, start(), jac=True, checkpoint=tmp_path / "nowhere" / "run")
    assert not fun.points


@pytest.mark.parametrize("call", ["fsync", "replace"])
def test_a_failing_write_keeps_the_old_file(call, tmp_path, monkeypatch):
    path = tmp_path / "run"
    opt = pyqn.Optimizer(start(), checkpoint=path)
    drive(opt, rosenbrock, 5)
    before = path.read_bytes()

    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, call, full)
        with pytest.raises(OSError, match=f"No space.*{path}"):
            drive(opt, rosenbrock, 1)
    assert path.read_bytes() == before
    assert os.listdir(tmp_path) == ["run"]
    drive(opt, rosenbrock)
    assert_same_run(opt.result, pyqn.minimize(rosenbrock, start(), jac=True))


JOB = """
import os, sys
sys.path.insert(0, sys.argv[1])
import pyqn, support

def fun(x):
    os.write(1, b".")
    return support.rosenbrock(x)

pyqn.minimize(fun, support.start(3000), jac=True, maxfun=400, checkpoint=sys.argv[2])
"""


def test_a_job_killed_at_random_moments_loses_one_evaluation_at_most(tmp_path):
    path, rng = tmp_path / "run", np.random.default_rng(0)
    command = [sys.executable, "-Pc", JOB, Path(__file__).parents[1], path]
    done = 0
    for _ in range(5):
        with subprocess.Popen(command, stdout=subprocess.PIPE) as job:
            begun = len(job.stdout.read(3))
            time.sleep(rng.uniform(0, 0.02))
            job.send_signal(signal.SIGKILL)
            begun += len(job.stdout.read())
        saved = pyqn.Optimizer.load(path).result.nfev
        assert done + begun - 1 <= saved <= done + begun
        done = saved
    settings = {"jac": True, "maxfun": done + 5}
    resumed = pyqn.minimize(rosenbrock, start(3000), checkpoint=path, **settings)
    assert_same_run(resumed, pyqn.minimize(rosenbrock, start(3000), **settings))
    assert os.listdir(tmp_path) == ["run"]
