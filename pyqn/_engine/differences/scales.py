"""What has been learnt of the noise and the shape of f, and the steps that follow from it.

A step is chosen by the change that it makes in f, so nothing here depends on the units of x or f.
"""

import math
import sys
from typing import Any

import numpy as np

from ..._input.arrays import Integers, Vector
from .stencils import Parabolas

EPSILON = sys.float_info.epsilon
FLAT = -1.0
"""The stiffness of a variable that has shown no effect on f. It is 0 until one has been tried."""
_TINY = 1e-290
_SHAPE = "stiffness", "curvature", "third", "extent", "start"


class Scales:
    """A view of the two dictionaries that a checkpoint keeps."""

    stiffness: Vector
    """The curvature that the step is chosen for: as measured, or a bound where that is lost."""
    curvature: Vector
    """As measured, with its sign; 0 if it was lost in the noise."""
    third: Vector
    """The third derivative, where it has been seen to matter."""
    extent: Vector
    """The largest |x| so far."""
    start: Vector
    """The x at which the learning began."""

    def __init__(self, numbers: dict[str, Any], arrays: dict[str, Vector], x: Vector) -> None:
        self._numbers = numbers
        if "shape" not in arrays:
            arrays["shape"] = np.zeros((len(_SHAPE), x.size))
            arrays["shape"][-1] = x
        self.stiffness, self.curvature, self.third, self.extent, self.start = arrays["shape"]

    @property
    def measured(self) -> bool:
        return "noise" in self._numbers

    def record_noise(self, noise: float, f: float) -> None:
        # Rounding falls with f, unless terms cancel: then it turns out higher than was expected.
        shrinks = noise < 1e-6 * abs(f) and not (self.measured and noise > 30 * self.noise(f))
        self._numbers.update(noise=noise, noise_at=abs(f), shrinks=shrinks)
        self._numbers.setdefault("floor", EPSILON**2 * abs(f))  # That of residuals that cancel.

    def record_ripples(self, height: float, f: float) -> None:
        """Noise that no measurement on a finer scale may undo."""
        self._numbers.update(ripples=height, ripples_at=abs(f))

    def forget_ripples(self, f: float) -> bool:
        """Whether there were any, which may since have fallen with f."""
        if stale := abs(f) < self._numbers.get("ripples_at", 0.0) / 10:
            self._numbers.update(ripples=0.0, ripples_at=0.0)
        return bool(stale)

    def noise(self, f: float) -> float:
        """How far a value near f may be off."""
        noise, then = self._numbers.get("noise", 0.0), self._numbers.get("noise_at", 0.0)
        if self._numbers.get("shrinks"):  # That of a sum of squares does as its residuals.
            ratio = abs(f) / then
            noise *= max(ratio, math.sqrt(ratio))
        least = max(self._numbers.get("floor", 0.0), self._numbers.get("ripples", 0.0), _TINY)
        return float(max(noise, EPSILON * abs(f), least))

    def outdated(self, f: float, hope: float) -> bool:
        """Whether f has changed so much that its noise should be measured again.

        A small change is enough if the decrease that is still hoped for is near that noise.
        """
        then = self._numbers["noise_at"]
        if abs(f) < (0.25 if hope < 100 * self.noise(f) else 1e-6) * then:
            return bool(self.noise(f) > self._numbers["floor"])
        return bool(abs(f) > 1e3 * then and EPSILON * abs(f) > self._numbers["floor"])

    def aim(self, f: float) -> float:
        """The change that curvature should make in f over a central step.

        Truncation would match the noise at the power 1/3, were the third derivative as large as the
        others suggest. A bias does less harm than noise, so the power is somewhat higher.
        """
        noise = self.noise(f)
        return noise * min(1e7, math.pow(max(abs(f) / noise, 1e4), 0.45))

    def size(self, x: Vector) -> Vector:
        """A length for each variable, for want of a better one."""
        size = np.maximum(np.abs(x), self.extent / 100)
        return np.where(size > _TINY, size, 1.0)

    def central_steps(self, x: Vector, f: float) -> Vector:
        noise, aim, size = self.noise(f), self.aim(f), self.size(x)
        known = self.stiffness > 0
        root = np.sqrt(np.where(known, self.stiffness, 1.0))
        # A large constant in f asks for long steps. They pass the size of x only if they must.
        least = math.sqrt(min(aim, 1e3 * noise)) / np.maximum(root, np.sqrt(np.abs(self.curvature)))
        h = np.minimum(math.sqrt(aim) / root, np.maximum(np.maximum(size, self.extent) / 10, least))
        h = np.where(known, h, size * math.sqrt(aim / max(abs(f), 1e4 * noise, 1e9 * _TINY)))
        if (rough := self.third != 0).any():
            h[rough] = np.minimum(h[rough], np.cbrt(30 * noise / np.abs(self.third[rough])))
        return np.maximum(h, shortest(x))

    def forward_steps(self, x: Vector, f: float) -> Vector:
        """Those at which truncation matches the noise."""
        known, size = self.stiffness > 0, self.size(x)
        h = 2 * math.sqrt(self.noise(f)) / np.sqrt(np.where(known, self.stiffness, 1.0))
        h = np.where(known, h, size * np.where(self.stiffness == FLAT, 1e-4, math.sqrt(EPSILON)))
        return np.maximum(h, shortest(x) / 10)

    def learn(self, indices: Integers, seen: Parabolas, f: float) -> None:
        """Take in parabolas over which f has changed by more than its noise."""
        noise, aim, h = self.noise(f), self.aim(f), seen.step
        blur = np.maximum(noise, EPSILON * seen.change)
        bend, rise = np.abs(seen.curvature) * h * h, np.abs(seen.slope) * h
        # Along a straight line the step grows until f changes by a small share of itself.
        straight = np.minimum(rise / math.sqrt(max(abs(f), 1e4 * noise)), math.sqrt(aim)) ** 2
        change = np.minimum(np.maximum(np.maximum(bend, blur), straight), 1e8 * aim)
        self.stiffness[indices] = change / h / h
        self.curvature[indices] = np.where(bend > 8 * blur, seen.curvature, 0.0)


def shortest(x: Vector) -> Vector:
    """The shortest central step: one that x can still hold to three digits."""
    return np.maximum(1e3 * EPSILON * np.abs(x), 1e-140)
