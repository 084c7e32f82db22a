"""Whether a slope agrees with f along a line, by central differences on a ladder of steps.

Neither the scale of the line nor the noise of f is known. Differences at neighbouring steps say how
far they can be trusted, so every test here compares f with itself, and holds in any units.
"""

import math
import sys
from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

FIRST_STEP = 1e-3
_RATIO = 10.3217  # Of one step to the next. Were it whole, a rounded f could look exactly linear.
_FINEST_STEP = 1e-15
_CLOSE = 1e-6  # A relative error that passes without more ado.
_BLURRED = 1e-3  # One that passes if rounding explains it.
_VAGUE = 1e-2  # The largest that passes under noise.


class Finding(NamedTuple):
    verdict: Literal["right", "wrong", "vague"]
    miss: float
    """By how much the slope may be off."""
    error: float
    """By how much it was seen to be off, relative to its size."""
    order: float
    noise: float = 0.0
    """Of f, if the ladder went down into it."""


class _Rung(NamedTuple):
    h: float
    slope: float
    bend: float  # Half the gap between the two one-sided slopes.
    rounding: float  # What rounding alone does to `slope`.

    @property
    def change(self) -> float:
        return (abs(self.slope) + abs(self.bend)) * self.h


class _Estimate(NamedTuple):
    """The slope from two neighbouring rungs, and how far they disagree."""

    fine: _Rung
    slope: float
    gap: float
    kink: float  # The part of the gap that no smooth f explains.
    order: float


class Line:
    """f along a line, with the slope that is claimed for it at 0.

    `size` is the yardstick of errors in that slope, `sensitivity` what relative errors in the
    variables do to f, `noise` what is known of that of f, and `widest` the longest step that may
    be taken to get clear of it.
    """

    def __init__(
        self,
        value: Callable[[float], float],
        f: float,
        slope: float,
        size: float,
        sensitivity: float,
        noise: float,
        widest: float,
    ) -> None:
        self._value, self._f, self._slope = value, f, slope
        self._size, self._sensitivity, self._widest = size, sensitivity, widest
        self._noise = noise
        self._rungs: list[_Rung] = []  # From the finest step to the widest.

    def test(self, wants_order: bool) -> Finding:
        """Go down the ladder until f is resolved or noise takes over; then up, if need be."""
        rung = self._opening()
        self._rungs = [rung]
        if not (rung.change or self._slope):
            return Finding("right", 0.0, 0.0, math.nan)
        alone = _Estimate(rung, rung.slope, 0.0, 0.0, math.nan)
        if self._slope and not wants_order and (found := self._agreement(alone)):
            return found
        while rung.h > _FINEST_STEP and rung.change != 0:
            rung = self._rung(rung.h / _RATIO)
            self._rungs.insert(0, rung)
            estimates = self._estimates()
            if estimates and (found := self._agreement(estimates[0])):
                return found
            if len(estimates) > 1 and self._deep_enough(estimates):
                break
        found, widen = self._weigh()
        while widen and (h := _RATIO * self._rungs[-1].h) <= self._widest:
            self._rungs.append(self._rung(h))
            found, widen = self._weigh()
        return found

    def _opening(self) -> _Rung:
        """The first step over which f changes by much more than its rounding, if there is one."""
        rung = self._rung(FIRST_STEP)
        while (self._slope or rung.change) and _RATIO * rung.h <= self._widest:
            rounding = rung.rounding * rung.h
            shortfall = 10 * rounding / _BLURRED / max(rung.change, rounding, sys.float_info.min)
            if not shortfall > 1:
                break
            rung = self._rung(min(rung.h * 10 ** math.ceil(math.log10(shortfall)), self._widest))
        return rung

    def _rung(self, h: float) -> _Rung:
        f, ahead, behind = self._f, self._value(h), self._value(-h)
        if not math.isfinite(ahead - behind):
            return _Rung(h, math.nan, math.nan, math.nan)
        single = ahead != behind and all(map(_looks_single, (f, ahead, behind)))
        epsilon = 2.0**-23 if single else sys.float_info.epsilon
        bend = (ahead - f + behind - f) / (2 * h)
        rounding = epsilon * (abs(ahead) + abs(behind) + self._sensitivity + abs(bend))
        return _Rung(h, (ahead - behind) / (2 * h), bend, max(rounding, self._noise) / h)

    def _estimates(self) -> list[_Estimate]:
        estimates = []
        for fine, coarse in pairwise(self._rungs):
            if fine.change > 0 and coarse.change > 0:
                # The bend of a smooth f shrinks with the step. What is left is a kink, or noise.
                kink = abs(fine.bend - coarse.bend / _RATIO) + fine.rounding
                gap = abs(fine.slope - coarse.slope) + kink
                near, far = (abs(r.slope + r.bend - self._slope) for r in (fine, coarse))
                order = math.nan
                if near and far:
                    order = 1 + math.log(far, _RATIO) - math.log(near, _RATIO)
                slope = fine.slope + (fine.slope - coarse.slope) / (_RATIO**2 - 1)  # Richardson's.
                estimates.append(_Estimate(fine, slope, gap, kink, order))
        return estimates

    def _yardstick(self, estimate: _Estimate) -> float:
        """At a minimum the slope is no yardstick; its change over a short way is."""
        curvature = 2 * max(abs(estimate.fine.bend) - 2 * estimate.kink, 0) / estimate.fine.h
        change = min(curvature, math.sqrt(curvature) * math.sqrt(abs(self._f))) * FIRST_STEP
        return max(self._size, abs(estimate.slope), change, sys.float_info.min)

    def _agreement(self, estimate: _Estimate) -> Finding | None:
        miss, rounding = abs(estimate.slope - self._slope), estimate.fine.rounding
        scale = self._yardstick(estimate)
        wide = max(scale, abs(estimate.fine.bend))
        resolved = rounding <= _BLURRED * wide and estimate.kink <= 0.1 * wide
        if resolved and miss <= max(_CLOSE * scale, rounding):
            return Finding("right", max(miss, rounding), miss / wide, estimate.order)
        return None

    def _deep_enough(self, estimates: list[_Estimate]) -> bool:
        finest, second = estimates[:2]
        if second.gap <= 30 * second.fine.rounding:
            return True
        if finest.gap < second.gap / 10:
            return abs(finest.slope - self._slope) > 100 * second.gap
        # A feature narrower than the steps looks like noise, until they are too short for a slope
        # of the size in question to account for its height.
        clear = [abs(e.slope) for e in estimates if e.gap < 0.1 * abs(e.slope)]
        size = max([self._size, *clear]) or math.inf
        slight = bool(clear) and finest.gap * finest.fine.h <= _CLOSE * abs(self._f)
        return finest.gap > 3 * second.gap and (slight or second.gap > 3 * size)

    def _weigh(self) -> tuple[Finding, bool]:
        """The verdict of the most trustworthy step, and whether a wider one might do better."""
        estimates = self._estimates()
        if len(estimates) < 2:
            return self._unresolved()
        best, doubt, noise = estimates[1], math.inf, 0.0
        for k, estimate in enumerate(estimates[1:], 1):
            finer = max(other.gap * other.fine.h for other in estimates[:k])
            # Once the noise has been sampled well, a gap beyond it is truncation. That of the finer
            # rung is a hundredth of the gap.
            own = max(estimate.kink, estimate.gap / 30) if k > 1 else estimate.gap
            if max(own, finer / estimate.fine.h) > doubt:
                break
            best, doubt = estimate, max(own, finer / estimate.fine.h)
        if estimates[0].gap > estimates[1].gap:
            noise = max(estimate.gap * estimate.fine.h for estimate in estimates[:2])
        miss, scale = abs(best.slope - self._slope), self._yardstick(best)
        wide = max(scale, abs(best.fine.bend))
        found = Finding("vague", max(miss, doubt), miss / wide, best.order, noise)
        # In single precision short steps leave some variables where they are, and so mislead.
        excused = any(
            abs(e.slope - self._slope) < miss / 10 and e.gap < min(10 * miss, abs(e.slope))
            for e in estimates
        )
        margin = 10 if miss > _BLURRED * scale else 100
        if miss > max(_CLOSE * scale, margin * doubt) and not excused:
            return found._replace(verdict="wrong"), False
        if miss <= min(max(_CLOSE * scale, 2 * doubt), _VAGUE * wide) and doubt <= 0.1 * wide:
            found = found._replace(verdict="right")
        return found, best is estimates[-1] and doubt > _BLURRED * wide

    def _unresolved(self) -> tuple[Finding, bool]:
        """f has hardly moved. The slope is wrong if even a coarse f would have shown it."""
        widest = self._rungs[-1]
        shown = abs(self._slope) * widest.h > _BLURRED * abs(self._f)
        if widest.change == 0 and shown and _RATIO * widest.h > self._widest:
            return Finding("wrong", abs(self._slope), 1.0, math.nan), False
        return Finding("vague", math.inf, math.nan, math.nan), widest.change >= 0


def _looks_single(value: float) -> bool:
    return abs(value) < 1e38 and float(np.float32(value)) == value
