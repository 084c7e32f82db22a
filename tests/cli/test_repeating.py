"""Steps that die, are repeated, or run at the same time."""

import errno
import itertools
import os
import signal
import warnings
from pathlib import Path

import numpy as np
import pytest

from pyqn._storage import checkpoint
from pyqn.cli._turn import take_turn


def killed(command, moment):
    """Run a command in a child that gets SIGKILL just before its given act on the disk."""
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if child:
        return os.WIFSIGNALED(os.waitpid(child, 0)[1])
    acts = itertools.count()

    def fatal(call):
        return lambda *arguments: (
            os.kill(os.getpid(), signal.SIGKILL) if next(acts) == moment else call(*arguments)
        )

    try:
        for name in ("write", "fsync", "replace", "ftruncate"):
            setattr(os, name, fatal(getattr(os, name)))
        command()
    finally:
        os._exit(0)


def deaths(shell, command):
    """Leave the folder as each possible death of a command would."""
    before = {name: (data, os.stat(name).st_mtime_ns) for name, data in shell.files().items()}
    for moment in itertools.count():
        for name in shell.files():
            os.remove(name)
        for name, (data, time) in before.items():
            Path(name).write_bytes(data)
            os.utime(name, ns=(time, time))
        if not killed(command, moment):
            assert moment >= 8
            return
        yield


def advance(shell, steps, options=""):
    shell.start(options)
    for _ in range(steps):
        shell.evaluate()
        shell.step()


@pytest.mark.parametrize("options", ["--f f --g g", "--failed"])
@pytest.mark.parametrize("limit", [3, 9], ids=["last step", "middle step"])
def test_a_killed_step_can_be_repeated(shell, options, limit):
    advance(shell, 1, f"--maxfun {limit}")
    shell.evaluate()
    shell.step(options)
    shell.evaluate()
    seen, outcomes = set(), set()
    old = os.stat("x").st_mtime_ns  # The solution may be the very point that x holds already.
    for _ in deaths(shell, lambda: shell.step(options)):
        seen.add((shell.nfev, os.stat("x").st_mtime_ns != old))
        outcomes.add((shell.step(options), shell.nfev, shell.files()["x"]))
        assert set(shell.files()) == {"x0", "x", "f", "g", "state"}
    assert seen == {(2, False), (3, False), (3, True)}
    assert outcomes == {(11 if limit == 3 else 0, 3, shell.files()["x"])}


def test_a_killed_job_can_be_repeated_with_a_simulator_that_varies(shell):
    points = shell.expected(maxfun=5)[1]
    advance(shell, 1, "--maxfun 5")
    shell.evaluate()
    for _ in deaths(shell, shell.step):
        f, g = shell.rosenbrock(shell.x)
        shell.write(f + (shell.nfev - 1), g)  # Values that spoil the run if they count.
        assert (shell.step(), shell.step(), shell.nfev) == (0, 0, 2)
        assert shell.loop() == (11, points[2:])


def test_the_repeat_can_be_killed_too(shell):
    advance(shell, 1)
    assert killed(lambda: shell.step("--failed"), 6)
    assert shell.nfev == 2
    for moment in range(5):
        assert killed(lambda: shell.step("--failed"), moment)
    assert (shell.step("--failed"), shell.nfev) == (0, 2)
    assert (shell.step("--failed"), shell.nfev) == (0, 3)


def test_a_killed_start_can_be_repeated(shell):
    for _ in deaths(shell, shell.start):
        assert shell.start() == 0
        assert shell.x.tolist() == shell.x0.tolist()


def test_a_step_that_cannot_save_can_be_repeated(shell, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    shell.start()
    shell.evaluate()
    with monkeypatch.context() as patch:
        patch.setattr(checkpoint, "write_archive", full)
        assert shell.step() == 1
    assert shell.err.endswith("state: No space left on device\n")
    assert shell.x.tolist() == shell.x0.tolist()
    assert (shell.step(), shell.nfev) == (0, 1)


def test_a_finished_step_can_be_repeated(shell):
    advance(shell, 2)
    before = shell.files()
    os.remove("x")
    os.utime("f")
    assert shell.step() == 0
    assert "nothing was counted" in shell.err
    assert shell.files() == before


def test_values_that_the_gradient_contradicts_count_only_the_second_time(shell):
    advance(shell, 1)
    for nfev in (1, 2):
        shell.write(*shell.rosenbrock(shell.x0))
        assert (shell.step(), shell.nfev) == (0, nfev)
        assert (shell.step(), shell.nfev) == (0, nfev)


@pytest.mark.parametrize(
    "beyond",
    [lambda x: (1e3, np.zeros(3)), lambda x: (1e30, np.ones(3)), lambda x: (x[0], [1, 0, 0])],
    ids=["plateau", "penalty", "linear"],
)
def test_equal_values_at_different_points_each_count(shell, beyond):
    def fun(x):
        return shell.rosenbrock(x) if np.abs(x - shell.x0).max() < 1e-3 else beyond(x)

    points = shell.expected(fun, maxfun=6)[1]
    assert any(
        np.array_equal(fun(a)[1], fun(b)[1]) for a, b in itertools.pairwise(np.array(points))
    )
    shell.start("--maxfun 6")
    assert shell.loop(fun)[1] == points


def test_a_numbered_evaluation_counts_exactly_once(shell):
    advance(shell, 1)
    for number, options in enumerate(("--f f --g g", "--failed", "--failed"), 2):
        for _ in range(2):
            assert (shell.step(f"{options} --evaluation {number}"), shell.nfev) == (0, number)


def test_a_second_command_is_refused_while_one_is_under_way(shell):
    shell.start()
    shell.evaluate()
    os.symlink("state", "alias")
    with take_turn("alias"):
        before = shell.files()
        assert shell.step() == 1
        assert "in use" in shell.err
        assert shell("status state") == 0
        assert shell.files() == before
    assert (shell.step(), shell.nfev) == (0, 1)
