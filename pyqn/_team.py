"""The processes that share one problem, each with a slice of every vector."""

from typing import Any

import numpy as np

from ._arrays import Vector


class Team:
    """The ranks of an mpi4py communicator. Every method here is collective."""

    def __init__(self, comm: Any) -> None:
        if not all(hasattr(comm, name) for name in ("Allgather", "allgather", "Get_rank")):
            raise TypeError(f"comm must be an mpi4py communicator, not {type(comm).__name__}")
        self._comm = comm
        self.rank: int = comm.Get_rank()
        self.size: int = comm.Get_size()

    def gather(self, values: Vector) -> Vector:
        """Every rank's `values`, a row each."""
        rows = np.empty((self.size, values.size))
        self._comm.Allgather(values, rows)
        return rows

    def reduce(self, values: Vector, sums: int, maxima: int) -> None:
        """Replace the first `sums` values by sums over the ranks, and the next by maxima.

        It is one message. Each rank adds in rank order, so all get the same bits whatever the MPI
        library does, and so take the same decisions.
        """
        rows = self.gather(values[: sums + maxima])
        with np.errstate(all="ignore"):
            values[:sums] = rows[:, :sums].sum(axis=0)
            values[sums : sums + maxima] = rows[:, sums:].max(axis=0)
