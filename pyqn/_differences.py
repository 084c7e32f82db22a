"""Gradients by finite differences, which keep to the bounds and to a budget of calls."""

import math
import sys
from collections.abc import Callable

import numpy as np

from ._input.arrays import Vector
from ._input.bounds import Box

FORWARD_STEP = sys.float_info.epsilon ** (1 / 2)
CENTRAL_STEP = sys.float_info.epsilon ** (1 / 3)


class Differences:
    """Differences of `value`, which may keep or spoil the flat array that it is given."""

    def __init__(
        self,
        value: Callable[[Vector], float],
        n: int,
        box: Box | None,
        central: bool,
        step: Callable[[Vector], Vector] | None = None,
    ) -> None:
        self._value, self._step = value, step
        self._box = box or Box(np.broadcast_to(-np.inf, n), np.broadcast_to(np.inf, n))
        self._free = np.flatnonzero(self._box.lower < self._box.upper)
        self.central = central

    @property
    def cost(self) -> int:
        """The calls for one gradient, if none fails."""
        return self._free.size * (1 + self.central)

    def gradient(self, x: Vector, f: float, budget: float) -> tuple[Vector, int]:
        """The gradient at x, where the value is f, and the calls made. It is 0 in fixed variables.

        It holds NaN if the budget runs out, or if the objective fails on both sides of x.
        """
        if self.cost > budget:
            return np.full(x.size, np.nan), 0
        g, calls, spare = np.zeros(x.size), 0, budget - self.cost
        steps = (CENTRAL_STEP if self.central else FORWARD_STEP) * np.maximum(1.0, np.abs(x))
        if self._step is not None:
            wanted = self._step(x)
            steps = np.where(x + wanted != x, wanted, steps)
        for i in self._free.tolist():
            slopes: dict[float, float] = {}
            planned, reserve = self._points(x.item(i), steps.item(i), i)
            for point in planned + reserve:
                if point in reserve:
                    if slopes or spare < 1:
                        break
                    spare -= 1
                moved = x.copy()
                moved[i] = point
                calls += 1
                if math.isfinite(value := self._value(moved)):
                    slopes[point - x.item(i)] = (value - f) / (point - x.item(i))
            g[i] = _extrapolate(slopes)
            if not slopes:
                break
        return g, calls

    def _points(self, x: float, h: float, i: int) -> tuple[list[float], list[float]]:
        """Where to evaluate along variable i; and where to, if all of that fails."""
        lower, upper = self._box.lower.item(i), self._box.upper.item(i)
        ahead, behind = x + h <= upper, x - h >= lower
        if ahead and behind:
            return ([x + h, x - h], []) if self.central else ([x + h], [x - h])
        h = math.copysign(h, (upper - x) - (x - lower))
        far = min(max(x + (1 + self.central) * h, lower), upper)
        near = x + (far - x) / 2
        return [near, far] if self.central and near not in (x, far) else [far], []


def _extrapolate(slopes: dict[float, float]) -> float:
    """The slope over a step of zero, from those over one or two steps."""
    if len(slopes) < 2:
        return next(iter(slopes.values()), math.nan)
    (a, slope_a), (b, slope_b) = slopes.items()
    return (b * slope_a - a * slope_b) / (b - a)
