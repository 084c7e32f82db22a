"""Where the vectors and the ring of pairs lie, for M1QN3 and the default method."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from .._bridge.memory import WORD, lay_out, stride
from .._bridge.state import Layout, State
from .._hessian import PairsInverseHessian
from .._input.arrays import Vector
from .._input.product import Product
from .._storage.pairs import copy_column, disk_columns, pieces
from ._base import Problem, Report

Advance = Callable[[float, Vector, Vector], Report]
_VECTORS = "x", "g", "d", "scale"


class Workspace(ABC):
    """One block of memory, and perhaps a file for the pairs."""

    self_contained = False
    """Whether the core will ask for nothing but values, so that no Python need stand in between."""

    def __init__(self, layout: Layout, problem: Problem) -> None:
        settings = problem.settings
        self._n, self._m, self._folder = problem.x0.size, settings.m, settings.pairs_dir
        self._dtype = np.dtype(settings.pairs_dtype)
        self._narrow = self._dtype.itemsize < WORD
        advice = "" if self._folder else "; pairs_dir keeps the pairs on disk"
        self.w, self._arrays, places = lay_out(self._sizes, settings.m, self._n, advice)
        places.pop("at_kept_outside", None)
        self.state = State(layout, m=settings.m, scalar=settings.scaling == "scalar", **places)
        self._arrays["scale"][self._n :] = 1.0  # The kernels divide by it.
        if self._folder is not None:
            self.pairs  # noqa: B018  (Reserve the file now, not after the first evaluation.)

    def _sizes(self, m: int) -> dict[str, int]:
        """The words of each array in `w`."""
        return dict.fromkeys(_VECTORS, stride(self._n))

    @abstractmethod
    def serve(self, advance: Advance, f: float, g: Vector, out: Vector, starting: bool) -> Report:
        """Call the core, and answer its requests until it wants values or has ended."""

    def vector(self, name: str) -> Vector:
        return self._arrays[name][: self._n]

    @cached_property
    def pairs(self) -> tuple[Any, Any]:
        """The columns of s, by slot, and those of y."""
        n, m = self._n, self._m
        columns: Any
        if self._folder is not None:
            columns = disk_columns(self._folder, 2 * m, n, self._dtype)
        elif "kept_outside" in self._arrays:
            columns = self._arrays["kept_outside"].view(self._dtype).reshape(2 * m, n)
        else:
            return self._columns("s")[:, :n], self._columns("y")[:, :n]
        return columns[:m], columns[m:]

    def _columns(self, name: str) -> Any:
        return self._arrays[name].view(self._dtype).reshape(self._m, -1)

    def stored(self) -> list[tuple[Any, Any]]:
        """The columns in use, oldest first."""
        newest, (s, y) = self.state["newest"], self.pairs
        return [(s[j], y[j]) for j in range(newest - self.state["pairs"], newest)]

    @abstractmethod
    def usable(self) -> list[tuple[Any, Any]]:
        """The pairs that make the inverse Hessian, oldest first, each with s·y = 1."""

    def take(self, old: PairsInverseHessian) -> None:
        """Begin with the diagonal and the newest pairs of an earlier run."""
        pairs = old._pairs[-self._m :]
        self.state["pairs"] = self.state["newest"] = len(pairs)
        for sources, targets in zip(self._in_units(pairs), self.stored(), strict=True):
            for source, target in zip(sources, targets, strict=True):
                copy_column(source, target)
        self.vector("scale")[:] = old._scale

    @abstractmethod
    def _in_units(self, pairs: Any) -> Any:
        """What the first slots must hold to stand for these pairs."""

    def saved_arrays(self) -> dict[str, Any]:
        pairs = self.stored()
        vectors: dict[str, Any] = {name: self.vector(name) for name in _VECTORS}
        return vectors | {"s": [s for s, _ in pairs], "y": [y for _, y in pairs]}


def balancing_unit(s: Any, y: Any) -> float:
    """The power of two that makes the largest entries of s/unit and y·unit alike."""

    def exponent(column: Any) -> int:
        peaks = (float(np.abs(column[rows]).max()) for rows in pieces(column.size))
        return math.frexp(max(peaks, default=0.0))[1]

    return 2.0 ** min((exponent(s) - exponent(y)) // 2, 1000)


def memory_of(problem: Problem, product: Product | None = None) -> PairsInverseHessian:
    """The matrix of the setting `warm_start`, which lets go of it, if it fits this problem."""
    settings, n = problem.settings, problem.x0.size
    result, settings.warm_start = settings.warm_start, None
    old = getattr(result, "hess_inv", None)
    if not isinstance(old, PairsInverseHessian) or result.method == "e04dgf":
        raise TypeError(
            "warm_start must be the Result of an earlier run of the default method, M1QN3 or SLMQN"
        )
    if old.shape[0] != n:
        raise ValueError(f"warm_start has {old.shape[0]} variables, but x0 has {n}")
    if (old._product is not None or old._lost == "inner_product") != bool(product):
        raise ValueError("warm_start must come from a run with the same inner_product")
    if settings.scaling == "scalar" and n and old._scale.min() < old._scale.max():
        raise ValueError("warm_start must come from a run with scaling='scalar' too")
    return old
