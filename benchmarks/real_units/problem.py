"""What a benchmark knows of a problem."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy.optimize


@dataclass
class Problem:
    name: str
    f: Callable
    fg: Callable
    x0: np.ndarray
    lowest: float
    tolerance: float
    """A value this close to `lowest` is the minimum."""
    lower: np.ndarray | None = None
    upper: np.ndarray | None = None
    half: str | None = None
    """Of a fit: "tuning", or "held-out" if no constant of a solver may be chosen by it."""

    def is_minimum(self, f):
        return -np.inf < f <= self.lowest + self.tolerance

    def bounds(self, unit=1.0, origin=0.0):
        """The bounds on z, where x = origin + unit z; None if there are none."""
        if self.lower is None:
            return None
        return scipy.optimize.Bounds((self.lower - origin) / unit, (self.upper - origin) / unit)

    def clip(self, x):
        return x if self.lower is None else np.clip(x, self.lower, self.upper)

    def curvature(self, x, size):
        """The sizes of the Hessian's diagonal, by steps in proportion to `size`, within bounds."""
        g, h = self.fg(x)[1], 1e-7 * size
        if self.upper is not None:
            h = np.where(x + h > self.upper, -h, h)
        moved = [self.fg(x + h * (np.arange(x.size) == i))[1][i] for i in range(x.size)]
        return abs((moved - g) / h)
