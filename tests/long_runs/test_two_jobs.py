"""Who may write to a checkpoint, and what is read before it is replaced."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import assert_same_run, drive, rosenbrock, start

import pyqn
from pyqn._storage.archive import Archive
from pyqn.cli import main


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solve(fun=rosenbrock, **settings):
    return pyqn.minimize(fun, start(), jac=True, **{"checkpoint": "run", "maxfun": 8} | settings)


def test_while_minimize_runs_others_may_read_but_not_write(capsys):
    os.symlink("run", "alias")
    calls = []

    def fun(x):
        if len(calls) == 3:
            copy = pyqn.Optimizer.load("run")
            for write in (
                solve,
                lambda: solve(checkpoint="alias"),
                lambda: pyqn.Optimizer(start(), checkpoint="run"),
                lambda: copy.save("run"),
            ):
                with pytest.raises(pyqn.CheckpointError, match="in use by another job"):
                    write()
            assert main(["step", "run", "--failed", "--x-out", "x"]) == 1
            assert "in use" in capsys.readouterr().err
            assert main(["status", "run"]) == 0
            program = "import pyqn; pyqn.minimize(abs, [1.0], checkpoint='run')"
            other = subprocess.run([sys.executable, "-Pc", program], capture_output=True, text=True)
            assert "in use by another job" in other.stderr
        calls.append(x)
        return rosenbrock(x)

    assert_same_run(solve(fun), solve(checkpoint=None))
    assert sorted(os.listdir()) == ["alias", "run"]


def test_an_exception_lets_go_of_the_checkpoint():
    with pytest.raises(ZeroDivisionError) as caught:
        solve(lambda x: 1 / 0)
    assert os.listdir() == ["run"]
    assert solve().nfev == 8 > caught.value.pyqn_result.nfev


def test_an_abandoned_optimizer_bars_no_one_and_cannot_undo_later_work():
    abandoned = pyqn.Optimizer(start(), checkpoint="run")
    drive(abandoned, rosenbrock, 3)
    assert_same_run(solve(), solve(checkpoint=None))
    with pytest.raises(pyqn.CheckpointError, match="another job has saved there"):
        drive(abandoned, rosenbrock, 1)
    assert pyqn.Optimizer.load("run").result.nfev == 8
    abandoned.save("elsewhere")
    assert pyqn.Optimizer.load("elsewhere").result.nfev == 4


def test_a_run_goes_on_after_its_file_is_touched_saved_or_removed():
    opt = pyqn.Optimizer(start(), checkpoint="run", maxfun=8)
    for meddle in (lambda path: os.utime(path, (1, 1)), opt.save, os.remove):
        drive(opt, rosenbrock, 2)
        meddle("run")
    drive(opt, rosenbrock)
    assert_same_run(pyqn.Optimizer.load("run").result, solve(checkpoint=None))


def test_only_a_file_that_the_run_does_not_know_is_read_before_it_is_replaced(monkeypatch):
    read = []
    monkeypatch.setattr(Archive, "verify", lambda saved: read.append(Path(saved.path).name))
    opt = pyqn.Optimizer(start())
    for name in "abab":
        drive(opt, rosenbrock, 1)
        opt.save(name)
    for name in "abab":
        opt = pyqn.Optimizer.load("a") if name == "a" else opt
        opt.save(name)
    assert read == ["b", "b"]


def test_an_empty_file_is_a_new_run_but_a_pipe_is_no_file():
    Path("run").touch()
    with pytest.raises(pyqn.CheckpointError, match="run is empty"):
        pyqn.Optimizer.load("run")
    assert_same_run(solve(), solve(checkpoint=None))
    os.mkfifo("pipe")
    with pytest.raises(pyqn.CheckpointError, match="pipe is not a regular file"):
        solve(checkpoint="pipe")
