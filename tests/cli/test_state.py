"""What the commands make of a state: an old one, a large one, one whose simulator was down."""

import errno
import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import drive, every_method, rosenbrock, start

import pyqn
from pyqn._storage import checkpoint
from pyqn._storage.archive import Archive

SAMPLES = Path(__file__).parents[1] / "long_runs" / "samples"


def status(shell, monkeypatch):
    def only_history(saved, name, opener=Archive._open):
        assert name == "history"
        return opener(saved, name)

    with monkeypatch.context() as patch:
        patch.setattr(Archive, "_open", only_history)
        assert shell("status state --json") == 0
    return json.loads(shell.out)


def assert_agrees(facts, result):
    assert (facts["status"], facts["n"]) == (result.status.name, result.x.size)
    for name in ("success", "nit", "nfev", "fun", "message"):
        assert facts[name] == result[name], name


@every_method
def test_status_tells_of_the_result_without_reading_a_vector(shell, monkeypatch, method):
    opt = pyqn.Optimizer(start(), gtol=0.1, maxfun=40, **method)
    while drive(opt, lambda x: tuple(1e-3 * v for v in rosenbrock(x)), 1):
        opt.save("state")
        assert_agrees(status(shell, monkeypatch), opt.result)


def test_status_reads_format_1_likewise(shell, monkeypatch):
    records = json.loads((SAMPLES / "format-1-settings" / "runs.json").read_text())
    for name, record in records.items():
        shutil.copy(SAMPLES / "format-1-settings" / f"{name}.pyqn", "state")
        facts = status(shell, monkeypatch)
        for key in ("status", "method", "nit", "nfev"):
            assert facts[key] == record[key], name
        assert facts["fun"] == record["fun"] or not np.isfinite(record["fun"]), name


@pytest.mark.parametrize("name", ["m1qn3", "slmqn-published", "bbvscg", "e04dgf"])
def test_a_step_on_an_old_state_keeps_its_method(shell, name):
    sample = SAMPLES / "format-1" / f"{name}.pyqn"
    shutil.copy(sample, "state")
    opt = pyqn.Optimizer.load(sample)
    assert shell("resume state --x-out x") == 0
    assert shell.x.tolist() == json.loads(sample.with_suffix(".json").read_text())
    assert shell.loop(rosenbrock) == (10, [x.tolist() for x in drive(opt, rosenbrock)])
    assert pyqn.Optimizer.load("state").result.method == name.partition("-")[0]


@pytest.mark.parametrize("sound_steps", [0, 5])
def test_a_run_whose_simulator_was_down_goes_on_as_if_it_had_not_been(shell, sound_steps):
    result, points = shell.expected()
    shell.start()
    for _ in range(sound_steps):
        shell.evaluate()
        shell.step()
    assert 11 in (shell.step("--failed") for _ in range(200))
    assert shell.step("--failed") == 11
    assert shell("resume state --x-out x") == 0
    assert shell.loop() == (10, points[sound_steps:])
    assert shell.x.tolist() == result.x.tolist()


@pytest.mark.parametrize(("owner", "call"), [(os, "write"), (checkpoint, "write_archive")])
def test_a_full_disk_under_the_state_is_not_blamed_on_the_point(shell, monkeypatch, owner, call):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    shell.start()
    monkeypatch.setattr(owner, call, full)
    assert shell.step("--failed") == 1
    assert shell.err.startswith(f"pyqn: {os.path.realpath('state')}")


def test_counts_may_be_written_as_in_python(shell):
    assert shell.start("--m 1e20") == 1
    assert "the largest m that fits is 10000" in shell.err
    with pytest.raises(SystemExit, match="2"):
        shell.start("--m 2.5")
    assert shell.start("--maxfun 1e3") == 0
