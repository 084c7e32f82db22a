"""Gradients by finite differences, which keep to the bounds and to a budget of calls."""

import math
import sys
from collections.abc import Callable

import numpy as np

from ._input.arrays import Vector
from ._input.bounds import Box

FORWARD_STEP = sys.float_info.epsilon ** (1 / 2)
_CENTRAL_STEP = sys.float_info.epsilon ** (1 / 3)
_WIDEST = 0.05  # Relative to max(1, |x|).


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
        """The calls for one gradient, if all goes well."""
        return self._free.size * (1 + self.central)

    def gradient(self, x: Vector, f: float, budget: float) -> tuple[Vector, int, Vector]:
        """The gradient at x, where the value is f; the calls made; and the steps taken.

        It is 0 in fixed variables, and holds NaN if the objective fails on both sides of x. The
        budget must cover `cost`; what is left over pays for second tries.
        """
        g, calls, spare = np.zeros(x.size), 0, budget - self.cost
        steps, taken = self._steps(x, f), np.full(x.size, np.inf)
        for i in self._free.tolist():
            slopes: dict[float, float] = {}
            for attempt, points in enumerate(self._plans(x.item(i), steps.item(i), i)):
                if attempt:
                    # Try again where f failed; or, more widely, where it did not change at all.
                    if any(slopes.values()) or (slopes and not self.central) or spare < len(points):
                        break
                    spare -= len(points)
                found = {}
                for point in points:
                    moved = x.copy()
                    moved[i] = point
                    calls += 1
                    if math.isfinite(value := self._value(moved)):
                        found[point - x.item(i)] = (value - f) / (point - x.item(i))
                slopes = found or slopes
            g[i] = _extrapolate(slopes)
            if not slopes:
                break
            taken[i] = max(0.0, *slopes) - min(0.0, *slopes)
        return g, calls, taken

    def _steps(self, x: Vector, f: float) -> Vector:
        size = np.maximum(1.0, np.abs(x))
        steps: Vector = FORWARD_STEP * size
        if self.central:
            # Not in proportion to x, which may be large only because it is far from the origin.
            balanced = _CENTRAL_STEP * max(1.0, abs(f)) ** (1 / 3)
            steps = np.clip(balanced, steps, _WIDEST * size)
        if self._step is not None:
            wanted = self._step(x)
            steps = np.where(x + wanted != x, wanted, steps)
        return steps

    def _plans(self, x: float, h: float, i: int) -> list[list[float]]:
        """Where to evaluate along variable i, and where to after that if it tells nothing."""
        lower, upper = self._box.lower.item(i), self._box.upper.item(i)
        if not self.central and lower <= x - h and x + h <= upper:
            return [[x + h], [x - h]]
        plans = []
        wider = min(1000 * h, _WIDEST * max(1.0, abs(x)))
        for step in (h, wider) if self.central and wider > h else (h,):
            if self.central and lower <= x - step and x + step <= upper:
                plans.append([x + step, x - step])
                continue
            inward = math.copysign((1 + self.central) * step, (upper - x) - (x - lower))
            far = min(max(x + inward, lower), upper)
            near = x + (far - x) / 2
            plans.append([near, far] if self.central and near not in (x, far) else [far])
        return plans


def _extrapolate(slopes: dict[float, float]) -> float:
    """The slope over a step of zero, from those over one or two steps."""
    if len(slopes) < 2:
        return next(iter(slopes.values()), math.nan)
    (a, slope_a), (b, slope_b) = slopes.items()
    return (b * slope_a - a * slope_b) / (b - a)
