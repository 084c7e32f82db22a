"""Ranks that are threads, for more of them than mpiexec could start in a test."""

import queue
import threading
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace


class Comm:
    """What pyqn uses of an mpi4py communicator."""

    def __init__(self, world, rank):
        self.world, self.rank = world, rank

    def Get_rank(self):
        return self.rank

    def Get_size(self):
        return len(self.world.items)

    def allgather(self, item):
        self.world.items[self.rank] = item
        self.world.barrier.wait()
        items = list(self.world.items)
        self.world.barrier.wait()
        return items

    def Allgather(self, values, rows):
        rows[:] = self.allgather(values.copy())

    def _line(self, source, dest):
        with self.world.guard:
            return self.world.lines[source, dest]

    def Send(self, values, dest):
        self._line(self.rank, dest).put(values.copy())

    def Recv(self, values, source):
        values[:] = self._line(source, self.rank).get(timeout=30)

    def Sendrecv(self, values, dest, recvbuf, source):
        self.Send(values, dest)
        self.Recv(recvbuf, source)


def on_ranks(size, program):
    """What ``program(comm)`` returns or raises on each rank."""
    world = SimpleNamespace(
        items=[None] * size,
        barrier=threading.Barrier(size, timeout=30),
        lines=defaultdict(queue.SimpleQueue),
        guard=threading.Lock(),
    )
    with ThreadPoolExecutor(size) as pool:
        runs = [pool.submit(program, Comm(world, rank)) for rank in range(size)]
    return [run.exception() or run.result() for run in runs]
