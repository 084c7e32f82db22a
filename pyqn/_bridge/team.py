"""The processes that share one problem, each with a slice of every vector."""

import math
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cached_property
from typing import Any

import numpy as np

from .._input.arrays import Vector

_FEW = 8  # Up to so many ranks, gathering everything is quicker than several exchanges.
_keys: list[int] = []


class RankError(RuntimeError):
    """Another rank has raised an exception."""


class Team:
    """The ranks of an mpi4py communicator. Every method here is collective."""

    distributed = True
    """Whether there is a communicator, even one of a single rank."""

    def __init__(self, comm: Any) -> None:
        if not all(hasattr(comm, name) for name in ("Allgather", "allgather", "Get_rank")):
            raise TypeError(f"comm must be an mpi4py communicator, not {type(comm).__name__}")
        self._comm = comm
        self.rank: int = comm.Get_rank()
        self.size: int = comm.Get_size()

    def reduce(self, values: Vector, sums: int, maxima: int) -> None:
        """Replace the first `sums` values by sums over the ranks, and the next by maxima.

        The order of the sums depends on the number of ranks alone. So all get the same bits
        whatever the MPI library does, take the same decisions, and take them again on resuming.
        """
        values = values[: sums + maxima]
        if self.size > _FEW and hasattr(self._comm, "Sendrecv"):
            self._reduce_in_pairs(values, sums)
        else:
            rows = np.empty((self.size, values.size))
            self._comm.Allgather(values, rows)
            _combine(rows, sums, values)

    def _reduce_in_pairs(self, values: Vector, sums: int) -> None:
        """Recursive doubling. Ranks beyond the last power of two work through one below it."""
        comm, rank, core = self._private, self.rank, 1 << self.size.bit_length() - 1
        rows = np.empty((2, values.size))
        if rank >= core:
            comm.Sendrecv(values, rank - core, recvbuf=rows[0], source=rank - core)
            values[:] = rows[0]
            return
        if rank + core < self.size:
            rows[0] = values
            comm.Recv(rows[1], rank + core)
            _combine(rows, sums, values)
        for level in range(core.bit_length() - 1):
            partner, side = rank ^ 1 << level, rank >> level & 1
            rows[side] = values
            comm.Sendrecv(values, partner, recvbuf=rows[1 - side], source=partner)
            _combine(rows, sums, values)
        if rank + core < self.size:
            comm.Send(values, rank + core)

    @cached_property
    def _private(self) -> Any:
        """A duplicate of the communicator, where no receive of the user's can take a message.

        MPI has few communicators to give, so there is one, which is kept and freed with the first.
        """
        comm = self._comm
        if not hasattr(comm, "Get_attr"):
            return comm
        if not _keys:
            _keys.append(comm.Create_keyval(delete_fn=lambda _comm, _key, twin: twin.Free()))
        if comm.Get_attr(_keys[0]) is None:
            comm.Set_attr(_keys[0], comm.Dup())
        return comm.Get_attr(_keys[0])

    def dot(self, u: Vector, v: Vector) -> float:
        total = np.array([np.einsum("i,i", u, v)])
        self.reduce(total, 1, 0)
        return float(total[0])

    def share(self, item: Any) -> list[Any]:
        """Every rank's `item`, a small Python object. The cost grows with the ranks: for set-up."""
        return list(self._comm.allgather(item))

    def agree(self, value: float = 0.0, holds: bool = True) -> tuple[float, bool]:
        """Rank 0's `value`, and whether something holds on every rank.

        It raises if a rank has called `abandon` in place of this.
        """
        votes = np.array([-math.inf if self.rank else value, not holds, -math.inf])
        self.reduce(votes, 0, 3)
        if votes[2] > -math.inf:
            raise RankError(f"rank {int(-votes[2])} raised an exception, so all ranks stop")
        return float(votes[0]), not votes[1]

    def abandon(self) -> None:
        self.reduce(np.array([-math.inf, 0.0, -self.rank]), 0, 3)

    def all(self, holds: bool) -> bool:
        """Whether something holds on every rank. It is an `agree`."""
        return self.agree(0.0, holds)[1]

    def agree_on_f(self, f: float) -> float:
        """Rank 0's f, since the others' may differ by rounding; NaN if any rank has failed."""
        sound = math.isfinite(f)
        first, finite = self.agree(f if sound else 0.0, sound)
        return first if finite else math.nan

    @contextmanager
    def guard(self) -> Iterator[None]:
        """If the block raises, tell the ranks that are in the `agree` which must follow it."""
        try:
            yield
        except BaseException:
            self.abandon()
            raise


def _combine(rows: Vector, sums: int, out: Vector) -> None:
    with np.errstate(all="ignore"):
        out[:sums] = rows[:, :sums].sum(axis=0)
        out[sums:] = rows[:, sums:].max(axis=0)


class Alone(Team):
    """A team of one, which has no one to ask."""

    distributed, rank, size = False, 0, 1

    def __init__(self) -> None:
        pass

    def reduce(self, values: Vector, sums: int, maxima: int) -> None:
        pass

    def share(self, item: Any) -> list[Any]:
        return [item]

    def all(self, holds: bool) -> bool:
        return holds

    def agree_on_f(self, f: float) -> float:
        return f


ALONE = Alone()


def team_of(settings: Mapping[str, Any]) -> Team:
    return ALONE if settings.get("comm") is None else Team(settings["comm"])


@contextmanager
def _guarded(team: Team) -> Iterator[None]:
    with team.guard():
        yield
    team.agree()


_UNGUARDED = nullcontext()


def together(team: Team) -> AbstractContextManager[None]:
    """A block of local work: if it raises on one rank, it raises on all."""
    return _guarded(team) if team.distributed else _UNGUARDED
