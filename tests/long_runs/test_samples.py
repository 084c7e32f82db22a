"""What earlier releases saved opens whole, and goes on. sample_runs.py says what each file is."""

import json
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from sample_runs import (
    COMMANDS,
    DIFFERENCES,
    NOT_SAVED,
    SETTINGS,
    X0,
    facts,
    objective,
    rosenbrock,
    sliced,
)
from support import drive

import pyqn
from pyqn.cli import main

FOLDERS = sorted(Path(__file__).with_name("samples").glob("format-*-settings"))
RUNS = {folder: json.loads((folder / "runs.json").read_text()) for folder in FOLDERS}
PICKLES = {folder: pickle.loads((folder / "pickles.pickle").read_bytes()) for folder in FOLDERS}


def every(names):
    """Each format's folder, with each of the names that `names(folder)` gives."""
    cases = [pytest.param(f, n, id=f"{f.name[:8]}-{n}") for f in FOLDERS for n in names(f)]
    return pytest.mark.parametrize(("folder", "name"), cases)


def assert_whole(found, record):
    for name in ("fun", "nit", "nfev", "njev", "method", "x", "jac", "history"):
        np.testing.assert_array_equal(found[name], record[name], err_msg=name)
    np.testing.assert_allclose(found["hess_inv"], record["hess_inv"], rtol=1e-6)


def assert_goes_on(opt, fun, record, name=None):
    assert_whole(facts(opt.result), record)
    assert opt.result.status.name == record["status"]
    # The default method is free to improve, so it owes only the point that was waiting.
    points = record["points"][: 1 if record["method"] in ("slmqn", "lbfgs") else None]
    # np.vdot, as a user's inner product, rounds as the processor's BLAS does.
    own_rounding = SETTINGS.get(name, {}).get("inner_product") is np.vdot
    np.testing.assert_allclose(drive(opt, fun, len(points)), points, rtol=1e-11 * own_rounding)


@every(RUNS.get)
def test_a_checkpoint(folder, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    again = {key: value for key, value in SETTINGS.get(name, {}).items() if key in NOT_SAVED}
    opt = pyqn.Optimizer.load(folder / f"{name}.pyqn", **again)
    opt.save("new")
    for each in opt, pyqn.Optimizer.load("new", **again):
        assert_goes_on(each, objective(name), RUNS[folder][name], name)
    drive(opt, objective(name))
    assert opt.result.success or RUNS[folder][name]["end"]["status"] != "CONVERGED"
    assert not opt.result.fun > RUNS[folder][name]["end"]["fun"] + 1e-7


@every(PICKLES.get)
def test_a_pickled_optimizer_and_its_result(folder, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    opt, result = pickle.loads(PICKLES[folder][name])
    assert_whole(facts(result), RUNS[folder][name])
    assert result.status.name == RUNS[folder][name]["status"]
    assert_goes_on(opt, objective(name), RUNS[folder][name], name)


@every(lambda folder: [name for name in SETTINGS if name in RUNS[folder]])
def test_the_call_that_began_a_run_resumes_it(folder, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path, points = shutil.copy(folder / f"{name}.pyqn", tmp_path), []

    def fun(x):
        points.append(x.tolist())
        return objective(name)(x)

    settings = {"m": 3} | SETTINGS[name] | {"maxfun": RUNS[folder][name]["nfev"] + 2}
    result = pyqn.minimize(fun, X0, jac=True, checkpoint=path, **settings)
    assert points[0] == RUNS[folder][name]["points"][0]
    assert result.nfev == RUNS[folder][name]["nfev"] + len(points)


@every(lambda _: DIFFERENCES)
def test_a_run_by_differences(folder, name, tmp_path):
    record = json.loads((folder / "differences.json").read_text())[name]
    path = shutil.copy(folder / f"{name}.pyqn", tmp_path)
    assert_whole(facts(pyqn.Optimizer.load(path).result), record)
    settings = DIFFERENCES[name] | {"gtol": 1e-4}
    result = pyqn.minimize(lambda x: rosenbrock(x)[0], X0, checkpoint=path, **settings)
    assert result.success
    assert result.history[: record["nit"]].tolist() == [*map(tuple, record["history"][:-1])]
    lowest = RUNS[folder]["slmqn" if "bounds" in settings else "m1qn3"]["end"]["fun"]
    assert result.fun == pytest.approx(lowest, abs=1e-7)


@every(lambda _: COMMANDS)
def test_the_state_of_the_command(folder, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    state = shutil.copy(folder / f"{name}.pyqn", tmp_path)
    assert main(["resume", state, "--x-out", "x.txt"]) == 0
    assert np.loadtxt("x.txt").tolist() == RUNS[folder][name]["points"][0]
    f, g = rosenbrock(np.loadtxt("x.txt"))
    np.savetxt("f.txt", [f])
    np.savetxt("g.txt", g)
    assert main(["step", state, "--f", "f.txt", "--g", "g.txt", "--x-out", "x.txt"]) == 0
    result = pyqn.Optimizer.load(state).result
    assert (result.method, result.nfev) == (
        RUNS[folder][name]["method"],
        RUNS[folder][name]["nfev"] + 1,
    )


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_two_ranks(folder, tmp_path, monkeypatch):
    for path in folder.glob("rank*"):
        shutil.copy(path, tmp_path)
    command = [shutil.which("mpiexec"), "-n", "2", sys.executable, "-m", "mpi4py", __file__]
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[1]), prepend=":")
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("resumed") == 2 * len(json.loads((folder / "rank0.json").read_text()))


def resume_ranks():
    from mpi4py import MPI

    comm = MPI.COMM_WORLD
    for name, record in json.loads(Path(f"rank{comm.rank}.json").read_text()).items():
        assert_goes_on(pyqn.Optimizer.load(name, comm=comm), sliced(comm)[1], record)
        print("resumed", name)


if __name__ == "__main__":
    resume_ranks()
