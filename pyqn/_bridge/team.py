"""The processes that share one problem, each with a slice of every vector."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import numpy as np

from .._input.arrays import Vector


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

    def dot(self, u: Vector, v: Vector) -> float:
        total = np.array([np.einsum("i,i", u, v)])
        self.reduce(total, 1, 0)
        return float(total[0])

    def share(self, item: Any) -> list[Any]:
        """Every rank's `item`, a small Python object."""
        return list(self._comm.allgather(item))

    def agree(self, value: float = 0.0) -> Vector:
        """Every rank's `value`; or an error, if one has called `abandon` in place of this."""
        rows = self.gather(np.array([value, 0.0]))
        if rows[:, 1].any():
            raise RankError(f"rank {rows[:, 1].argmax()} raised an exception, so all ranks stop")
        return rows[:, 0]

    def all(self, holds: bool) -> bool:
        """Whether something holds on every rank. It is an `agree`."""
        return bool(self.agree(holds).all())

    def abandon(self) -> None:
        self.gather(np.array([0.0, 1.0]))

    def agree_on_f(self, f: float) -> float:
        """Rank 0's f, since the others' may differ by rounding; NaN if any rank has failed."""
        values = self.agree(f)
        return float(values[0]) if np.isfinite(values).all() else np.nan

    @contextmanager
    def guard(self) -> Iterator[None]:
        """If the block raises, tell the ranks that are in the `agree` which must follow it."""
        try:
            yield
        except BaseException:
            self.abandon()
            raise


class Alone(Team):
    """A team of one, which has no one to ask."""

    distributed, rank, size = False, 0, 1

    def __init__(self) -> None:
        pass

    def gather(self, values: Vector) -> Vector:
        return values[np.newaxis]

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
