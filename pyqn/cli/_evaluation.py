"""What a step is given, and whether the step before was given the same evaluation."""

import hashlib
import math
import os
from dataclasses import dataclass, replace

import numpy as np

from .._input.arrays import Vector
from ._vectors import Format

_VISIBLE = 1e-4  # A relative change of f that shows even if f is printed with few digits.


@dataclass(frozen=True, slots=True)
class Receipt:
    """What the state remembers of the last evaluation."""

    digest: str = ""
    times: tuple[int, ...] = ()
    """When its files were written, in nanoseconds."""
    may_recur: bool = True
    """Whether the next point could well have the same values."""


@dataclass(frozen=True, slots=True)
class Evaluation:
    f: float = math.nan
    g: Vector | None = None
    receipt: Receipt = Receipt()

    @classmethod
    def read(
        cls, f_path: str, g_path: str | None, form: Format, shape: tuple[int, ...]
    ) -> "Evaluation":
        times = [os.stat(f_path).st_mtime_ns]
        f, g = Format().read(f_path, "f", ()).item(), None
        digest = hashlib.sha256(repr(f).encode())
        if math.isfinite(f):  # A model that has failed need not have written a gradient.
            if g_path is None:
                raise ValueError(f"--g is needed, since {f_path} holds a finite value")
            times.append(os.stat(g_path).st_mtime_ns)
            g = form.read(g_path, "g", shape)
            digest.update(np.ascontiguousarray(g, "<f8").data)
        return cls(f, g, Receipt(digest.hexdigest()[:32], tuple(times)))

    def repeats(self, last: Receipt) -> bool:
        """Whether these are the last values, in files that have not all been written again."""
        ours = self.receipt
        return ours.digest == last.digest and not set(enumerate(ours.times)).isdisjoint(
            enumerate(last.times)
        )

    def looks_copied(self, last: Receipt) -> bool:
        """Whether these are the last values, though the last gradient said that f would change."""
        return self.receipt.digest == last.digest and not last.may_recur

    def receipt_after(self, evaluated: Vector, following: Vector) -> Receipt:
        if self.g is None:
            return self.receipt
        with np.errstate(all="ignore"):
            change = abs(float(np.vdot(self.g, following - evaluated)))
        return replace(self.receipt, may_recur=not _VISIBLE * abs(self.f) < change < math.inf)
