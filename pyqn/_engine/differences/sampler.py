"""Values of f at batches of points: counted, within a budget, and in parallel if asked."""

import math
import os
import pickle
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..._bridge.traps import Quiet
from ..._input.arrays import Integers, Vector, as_value
from ..._platform import usable_cores

T = TypeVar("T")
Map: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
_WORDS_IN_FLIGHT = 2**24  # A map is handed no more than this at once, or else 64 points.


class Spent(Exception):
    """The next batch would exceed maxfun. None of it has been evaluated."""


@dataclass(frozen=True)
class Objective:
    """The user's function of a flat x, in a form that can be sent to another process."""

    fun: Callable[[Any], Any]
    shape: tuple[int, ...]
    far: bool = False
    """The points are far from any that the solver has asked for, so f need not exist there."""

    def __call__(self, x: NDArray[Any]) -> Any:
        if not self.far:
            return self.fun(x.reshape(self.shape))
        with suppress(Exception), np.errstate(all="ignore"):
            return self.fun(x.reshape(self.shape))
        return math.nan


class Sampler:
    """What a batch holds never depends on how it is evaluated, so neither does the run."""

    def __init__(self, objective: Objective, spread: Map | None) -> None:
        self._objective, self._spread = objective, spread
        self.quiet = Quiet()
        """For the arithmetic between batches, in which failed values are NaN."""
        self.calls = 0
        self.budget = math.inf
        """The most that `calls` may reach."""

    def value(self, x: Vector) -> float:
        """f at one point, which `fun` may keep or spoil."""
        self._afford(1)
        self.calls += 1
        return _real(self._objective(x))

    def changes(self, points: Iterable[Vector], count: int, f: float, far: bool = False) -> Vector:
        """The values less f; NaN where the objective fails, or answers with a huge penalty."""
        values = np.array(self.values(points, count, _real, far), np.float64)
        return np.where(np.abs(values) < 1e100 * max(1.0, abs(f)), values - f, math.nan)

    def values(
        self, points: Iterable[Any], count: int, read: Callable[[Any], T], far: bool = False
    ) -> list[T]:
        """What `fun` returns at each of `count` points, which are made only as they are needed.

        The caller is inside `quiet`, which is lifted while `fun` runs.
        """
        self._afford(count)
        objective = replace(self._objective, far=True) if far else self._objective
        self.quiet.__exit__(None, None, None)
        try:
            return list(map(read, self._answers(objective, iter(points))))
        finally:
            self.quiet.__enter__()

    def _answers(self, objective: Objective, points: Iterator[Any]) -> Iterator[Any]:
        if self._spread is None:
            for point in points:
                self.calls += 1
                yield objective(point)
            return
        size = max(64, _WORDS_IN_FLIGHT // math.prod(objective.shape))
        while batch := list(islice(points, size)):
            self.calls += len(batch)
            answers = list(self._spread(objective, batch))
            if len(answers) != len(batch):
                raise ValueError(
                    f"workers must work like map, but gave {len(answers)} values for "
                    f"{len(batch)} points"
                )
            yield from answers

    def _afford(self, count: int) -> None:
        if self.calls + count > self.budget:
            raise Spent


def along_axes(x: NDArray[Any], indices: Integers, targets: NDArray[Any]) -> Iterator[Any]:
    """Copies of x, each with one entry replaced."""
    for i, target in zip(indices.tolist(), targets.tolist(), strict=True):
        point = x.copy()
        point[i] = target
        yield point


def _real(answer: Any) -> float:
    if isinstance(answer, tuple) and len(answer) == 2:
        raise TypeError("fun returned a pair: pass jac=True if that is f and its gradient")
    return as_value("the value of fun", answer)


def _pickled(fun: Callable[[Any], Any], workers: int) -> bytes:
    try:
        return pickle.dumps(fun)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise TypeError(
            f"workers={workers} sends fun and args to other processes, but they cannot be pickled "
            f"({error}). Define fun at the top of a module, or give workers the map of a "
            "ThreadPoolExecutor"
        ) from None


@contextmanager
def spreading(fun: Callable[[Any], Any], workers: int | Map) -> Iterator[Map | None]:
    """The map that the setting `workers` stands for, or None to evaluate in this thread."""
    if callable(workers) or workers == 1:
        yield workers if callable(workers) else None
        return
    from concurrent.futures import ProcessPoolExecutor  # Slow to import, and seldom wanted.

    count = usable_cores() if workers == -1 else workers
    pool = ProcessPoolExecutor(count, initializer=_settle, initargs=(_pickled(fun, workers),))

    def spread(objective: Any, points: Iterable[Any]) -> Iterable[Any]:
        points = list(points)
        share = max(1, len(points) // (4 * count))
        return pool.map(replace(objective, fun=_call_resident), points, chunksize=share)

    try:
        yield spread
    finally:
        pool.shutdown(cancel_futures=True)


_resident: list[Callable[[Any], Any]] = []  # In a worker: fun, whose data travel only once.


def _settle(pickled: bytes) -> None:
    import multiprocessing

    def follow_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)  # An orphan would wait for ever.

    _resident[:] = [pickle.loads(pickled)]
    threading.Thread(target=follow_parent, daemon=True).start()


def _call_resident(x: Any) -> Any:
    return _resident[0](x)
