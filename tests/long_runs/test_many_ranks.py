"""Reductions, memory and files under MPI, with threads for ranks."""

import errno
import math
import os
import threading
from pathlib import Path

import numpy as np
import pytest
from support import assert_same_run
from thread_ranks import on_ranks

import pyqn
from pyqn import _platform
from pyqn._bridge import memory
from pyqn._bridge.team import Team


@pytest.mark.parametrize("size", [2, 8, 9, 13, 16, 31, 33])
def test_every_rank_gets_the_same_bits_of_the_right_sums_and_maxima(size):
    rng = np.random.default_rng(size)
    table = rng.normal(size=(size, 6)) * 10.0 ** rng.integers(-3, 4, (size, 6))

    def program(comm):
        values = table[comm.rank].copy()
        Team(comm).reduce(values, 3, 2)
        assert values[5] == table[comm.rank, 5]
        return values[:5].tobytes()

    (bits,) = set(on_ranks(size, program))
    values = np.frombuffer(bits)
    np.testing.assert_allclose(values[:3], [math.fsum(c) for c in table.T[:3]], atol=1e-11, rtol=0)
    np.testing.assert_array_equal(values[3:], table[:, 3:5].max(axis=0))


class Echo:
    """One rank of 10⁴, whose partners all hold what it holds. It counts the bytes that come."""

    received = 0

    def Get_rank(self):
        return 0

    def Get_size(self):
        return 10**4

    def allgather(self, item):
        return [item] * 10**4

    def Allgather(self, values, rows):
        rows[:] = values
        self.received += rows.nbytes

    def Send(self, values, dest):
        pass

    def Recv(self, values, source):
        values[:] = -0.0
        if values.size == 3:
            values[2] = -np.inf  # Nobody has raised.
        self.received += values.nbytes

    def Sendrecv(self, values, dest, recvbuf, source):
        recvbuf[:] = values
        self.received += recvbuf.nbytes


def test_one_of_ten_thousand_ranks_receives_kilobytes_an_evaluation():
    comm, weights = Echo(), np.geomspace(1, 1e3, 30)
    opt = pyqn.Optimizer(np.ones(30), comm=comm, bounds=(-1, 2), m=10, gtol=0)
    for _ in range(15):
        comm.received, x = 0, opt.ask()
        opt.tell(2**13 * weights @ x**4, 4 * weights * x**3)
        assert 0 < comm.received < 30_000
    assert opt.result.nit > 10


def solve(comm, trouble=None, **settings):
    weights = np.geomspace(1, 50, 3 * comm.Get_size())[comm.rank :: comm.Get_size()]

    def fun(x):
        f = sum(comm.allgather(weights @ (x**2 + x**4)))
        return (trouble(f) if trouble else f), weights * (2 * x + 4 * x**3)

    return pyqn.minimize(fun, np.ones(3), jac=True, comm=comm, **settings)


def test_many_ranks_converge_together_and_stop_together():
    results = on_ranks(11, lambda comm: solve(comm, gtol=1e-3))
    assert len({result.history.tobytes() for result in results}) == 1
    assert all(result.success and abs(result.x).max() < 1e-3 for result in results)
    errors = on_ranks(11, lambda comm: solve(comm, lambda f: f + 1 / (comm.rank != 9)))
    assert isinstance(errors.pop(9), ZeroDivisionError)
    assert {str(error) for error in errors} == {"rank 9 raised an exception, so all ranks stop"}


def test_the_ranks_of_a_node_share_its_memory(monkeypatch):
    here = threading.local()
    monkeypatch.setattr(_platform, "_physical_memory", lambda: 50 * 2**20)
    monkeypatch.setattr(memory, "machine_name", lambda: here.node)

    def set_up(nodes, m):
        def program(comm):
            here.node = nodes[comm.rank]
            return pyqn.Optimizer(np.ones(20_000), comm=comm, m=m, method="m1qn3")

        return on_ranks(len(nodes), program)

    assert all(isinstance(opt, pyqn.Optimizer) for opt in set_up("abab", 60))
    errors = set_up("abbb", 60)
    assert all(isinstance(error, MemoryError) for error in errors)
    (message,) = set(map(str, errors))
    assert "for the 3 ranks on b, but the limit here is 50.0 MiB" in message
    largest = int(message.split("the largest m that fits is ")[1].split()[0].strip(",;"))
    assert isinstance(set_up("abbb", largest)[0], pyqn.Optimizer)
    assert isinstance(set_up("abbb", largest + 1)[0], MemoryError)


@pytest.fixture
def resume(tmp_path, monkeypatch):
    """Two ranks have saved 4 evaluations. This takes them on to 7, and checks the bits."""
    monkeypatch.chdir(tmp_path)
    Path("run").touch()  # As from mktemp.
    on_ranks(2, lambda comm: solve(comm, checkpoint="run", maxfun=4))

    def go_on():
        resumed = on_ranks(2, lambda comm: solve(comm, checkpoint="run", maxfun=7))
        for pair in zip(resumed, on_ranks(2, lambda comm: solve(comm, maxfun=7)), strict=True):
            assert_same_run(*pair)

    return go_on


def saved_evaluations():
    return on_ranks(2, lambda comm: pyqn.Optimizer.load("run", comm=comm).result.nfev)


def test_a_damaged_spare_does_not_matter_while_the_newest_files_are_sound(resume):
    os.truncate("run.rank1.previous", 100)
    assert saved_evaluations() == [4, 4]
    resume()


def test_a_damaged_spare_that_is_needed_is_named(resume):
    os.truncate("run.rank1.previous", 100)
    os.replace("run.rank0.previous", "run.rank0")
    assert "run.rank1.previous is truncated" in str(saved_evaluations()[1])


def test_resuming_from_the_spares_alone_is_announced(resume):
    for rank in range(2):
        os.remove(f"run.rank{rank}")
    with pytest.warns(RuntimeWarning, match=r"resumes from .*previous: to start afresh, remove"):
        resume()


def test_a_load_changes_no_file_and_a_failed_save_loses_none(resume, monkeypatch):
    os.replace("run.rank0.previous", "run.rank0")  # Rank 1 is a save ahead.
    files = {name: Path(name).read_bytes() for name in os.listdir()}
    assert saved_evaluations() == [3, 3]
    assert files == {name: Path(name).read_bytes() for name in os.listdir()}

    def refuse_rank_0(source, target, replace=os.replace):
        if ".rank0" in target:
            raise OSError(errno.ENOSPC, "No space left on device")
        replace(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", refuse_rank_0)
        for _ in range(2):
            errors = on_ranks(2, lambda comm: solve(comm, checkpoint="run"))
            assert "No space" in str(errors[0])
    assert saved_evaluations() == [3, 3]
    resume()


def test_a_second_job_is_refused_on_every_rank(resume):
    with _platform.lock(".run.lock"):
        errors = on_ranks(2, lambda comm: solve(comm, checkpoint="run"))
    assert all(isinstance(error, pyqn.CheckpointError) for error in errors)
    resume()


def test_an_error_in_one_ranks_file_of_pairs_stops_all(tmp_path, monkeypatch):
    here = threading.local()

    def write_at(*arguments):
        if here.rank:
            raise OSError(errno.ENOSPC, "No space left on device")
        return _platform.write_at(*arguments)

    def program(comm):
        here.rank = comm.rank
        return solve(comm, pairs_dir=tmp_path)

    monkeypatch.setattr("pyqn._storage.pairs.write_at", write_at)
    other, own = on_ranks(2, program)
    assert (own.errno, own.filename) == (errno.ENOSPC, str(tmp_path))
    assert "rank 1 raised" in str(other)
