"""Runs that end for a reason outside them, and go on later: a simulator that is down, or time."""

import copy
import itertools
import time

import numpy as np
import pytest
from support import Recorder, assert_same_run, drive, every_method, rosenbrock, start
from thread_ranks import on_ranks

import pyqn
from pyqn import Status
from pyqn.cli import main


def down_from(call):
    calls = itertools.count(1)
    return lambda x: rosenbrock(x) if next(calls) < call else (np.nan, None)


@every_method
@pytest.mark.parametrize("call", [1, 2, 4, 7])
def test_after_an_outage_the_run_goes_on_as_if_there_had_been_none(method, call, tmp_path):
    settings = {"jac": True, "maxiter": 14, **method}
    whole, rest, path = Recorder(rosenbrock), Recorder(rosenbrock), tmp_path / "run"
    expected = pyqn.minimize(whole, start(4), **settings)
    failed = pyqn.minimize(down_from(call), start(4), checkpoint=path, **settings)
    assert failed.status is (Status.EVALUATIONS_FAILED if call > 1 else Status.NONFINITE_START)
    assert_same_run(pyqn.Optimizer.load(path).result, failed)

    result = pyqn.minimize(rest, start(4), checkpoint=path, **settings)
    np.testing.assert_array_equal(rest.points, whole.points[call - 1 :])
    np.testing.assert_array_equal(result.x, expected.x)
    assert result.nfev == failed.nfev + len(rest.points)


@every_method
def test_a_copy_made_during_an_outage_has_the_same_future(method):
    opt, fun = pyqn.Optimizer(start(4), m=3, **method), down_from(7)
    while not opt.done:
        twin = copy.deepcopy(opt)
        np.testing.assert_array_equal(drive(twin, fun, 1), point := [opt.ask()])
        opt.tell(*(rosenbrock(point[0]) if opt.result.nfev < 6 else (np.nan, None)))
        assert_same_run(twin.result, opt.result)


@every_method
def test_gradients_that_failed_are_tried_again_too(method, tmp_path):
    def broken(x):
        f, g = rosenbrock(x)
        return f, g * (np.nan if len(fun.points) > 6 else 1)

    fun, settings = Recorder(broken), {"jac": True, "checkpoint": tmp_path / "run", **method}
    failed = pyqn.minimize(fun, start(), **settings)
    assert failed.status is Status.EVALUATIONS_FAILED
    result = pyqn.minimize(rosenbrock, start(), **settings | {"maxiter": failed.nit + 3})
    assert result.nit == failed.nit + 3
    assert result.fun < failed.fun


def test_the_command_resumes_after_a_failed_first_step(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savetxt("x0.txt", start())
    np.savetxt("f.txt", [rosenbrock(start())[0]])
    np.savetxt("g.txt", rosenbrock(start())[1])
    out = "--x-out", "x.txt"
    assert main(["start", "state", "--x0", "x0.txt", *out]) == 0
    assert main(["step", "state", "--failed", *out]) == 11
    assert main(["resume", "state", *out]) == 0
    np.testing.assert_array_equal(np.loadtxt("x.txt"), start())
    assert main(["step", "state", "--f", "f.txt", "--g", "g.txt", *out]) == 0
    assert pyqn.Optimizer.load("state").result.fun == pytest.approx(24.2)


def test_a_finished_checkpoint_says_that_it_answered(tmp_path):
    settings, fun = {"jac": True, "checkpoint": tmp_path / "run"}, Recorder(rosenbrock)
    first = pyqn.minimize(rosenbrock, start(), **settings)
    again = pyqn.minimize(fun, start(), **settings)
    assert "checkpoint" not in first.message
    assert not fun.points
    assert f"read from the checkpoint {tmp_path / 'run'}" in again.message


@pytest.fixture
def clock(monkeypatch):
    """An objective that takes a minute by a clock that nothing else moves."""
    now = [0.0]
    monkeypatch.setattr("pyqn._engine.run.monotonic", lambda: now[0])

    def slow(x):
        now[0] += 60
        return rosenbrock(x)

    return slow


@every_method
def test_maxtime_ends_a_run_that_can_be_resumed(method, clock, tmp_path):
    settings = {"jac": True, "maxiter": 9, **method}
    for count in itertools.count(1):
        result = pyqn.minimize(clock, start(), maxtime=170, checkpoint=tmp_path / "run", **settings)
        if result.status is not Status.MAXTIME:
            break
        assert (result.success, result.nfev) == (False, 3 * count)
        assert result.fun == rosenbrock(result.x)[0] <= result.history.f[-1]
        assert "maxtime = 170 seconds" in result.message
    assert_same_run(result, pyqn.minimize(rosenbrock, start(), **settings))


def test_maxtime_holds_with_differences(clock):
    result = pyqn.minimize(lambda x: clock(x)[0], start(), maxtime=3000)
    assert result.status is Status.MAXTIME
    assert 50 <= result.nfev < 60


def test_ranks_run_out_of_time_together():
    def program(comm):
        def fun(x):
            time.sleep(0.002 * comm.rank)
            return sum(comm.allgather(np.sum(np.exp(x) + x**4))), np.exp(x) + 4 * x**3

        time.sleep(0.002 * comm.rank)
        return pyqn.minimize(fun, np.arange(3.0), jac=True, comm=comm, maxtime=0.01, gtol=0)

    results = on_ranks(3, program)
    assert {(result.status, result.nfev) for result in results} == {
        (Status.MAXTIME, results[0].nfev)
    }


@pytest.mark.parametrize("value", [-1, np.nan, "soon", True])
def test_a_bad_maxtime_is_named(value):
    with pytest.raises((ValueError, TypeError), match="maxtime"):
        pyqn.Optimizer(start(), maxtime=value)


def test_ranks_come_back_from_an_outage_on_one_of_them(tmp_path):
    def job(last_call):
        def program(comm):
            calls = itertools.count(1)

            def fun(x):
                f, g = rosenbrock(np.concatenate(comm.allgather(x)))
                down = comm.rank and next(calls) > last_call
                return np.nan if down else f, g[2 * comm.rank :][:2]

            path = tmp_path / "run" if last_call < 999 else None
            return pyqn.minimize(fun, start(), jac=True, comm=comm, maxiter=12, checkpoint=path)

        return on_ranks(2, program)

    assert [result.status for result in job(6)] == [Status.EVALUATIONS_FAILED] * 2
    for resumed, expected in zip(job(100), job(999), strict=True):
        np.testing.assert_array_equal(resumed.x, expected.x)
