"""Gradients by differences, which adapt their steps as they go."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._input.arrays import Integers, Vector
from ..._input.bounds import Box
from .noise import measure_noise, measure_ripples
from .sampler import Sampler
from .scales import EPSILON, FLAT, Scales, shortest
from .stencils import Parabolas, Stencils

_TRIES = 12  # Enough to cross 30 orders of magnitude.


class Gradient(NamedTuple):
    g: Vector
    """0 in fixed variables; NaN in those in which f fails on both sides."""
    error: Vector
    """What noise may have done to each entry."""


class Differences:
    """Three ways to a gradient: `forward` for n calls, `paired` for 2n, `refined` for 4n."""

    def __init__(self, sampler: Sampler, box: Box, scales: Scales) -> None:
        self._sampler, self._box, self._scales = sampler, box, scales
        self.free = free_variables(box)

    def measure_noise(self, x: Vector, f: float, doubting: bool = False) -> None:
        """Unless `doubting`, a result like the last one is taken without a second test."""
        scales = self._scales
        size, h, span = scales.size(x), scales.central_steps(x, f), np.zeros(x.size)
        span[self.free] = np.where(scales.stiffness > 0, h / 4, 1e-7 * size)[self.free]
        widest = np.where(span > 0, np.maximum(span, size / 10), 0.0)
        expected = scales.noise(f)
        noise = measure_noise(
            self._sampler, self._box, x, f, span, widest, 0.0 if doubting else expected
        )
        # Noise that seems to have vanished may only be smooth on the shortest of those lines.
        vanished = noise is not None and noise < 1e-4 * expected < 1e-8 * abs(f)
        if vanished and (
            height := measure_ripples(self._sampler, self._box, x, f, span, expected / 100)
        ):
            scales.record_ripples(height, f)
        # A short line leaves a large variable where it is, but a step has to round it.
        rounding = (np.maximum(scales.stiffness, 0) * (EPSILON * x) * (EPSILON * x)).sum() / 4
        scales.record_noise(expected if noise is None else max(noise, float(rounding)), f)

    def find_ripples(self, x: Vector, f: float, fall: float, doubting: bool) -> bool:
        """Look if `doubting`, or if f curves far more at x than it did on the way there."""
        scales, way, most = self._scales, np.abs(x - self._scales.start), fall / 10
        if fall < abs(f) / 1000:  # The very first trough may have caught the run.
            way[self.free] = np.maximum(way, np.abs(scales.start) + (scales.start == 0))[self.free]
            most = abs(f) / 1000
        tight = (np.maximum(scales.stiffness, 0) * way * way).sum() > 100 * fall
        if not (scales.forget_ripples(f) or doubting or tight):
            return False
        height = measure_ripples(self._sampler, self._box, x, f, 1e-3 * way, 100 * scales.noise(f))
        if found := 0 < height < most:
            scales.record_ripples(height, f)
            scales.stiffness[:] = scales.curvature[:] = scales.third[:] = 0.0  # They were theirs.
        return found

    def forward(self, x: Vector, f: float) -> Gradient:
        """Less the bias that the last known curvature gives it."""
        scales, free = self._scales, self.free
        stencils = Stencils(self._sampler, self._box, x, f)
        h, changes = stencils.forward(free, scales.forward_steps(x, f)[free])
        failed, noise = np.isnan(changes), scales.noise(f)
        changes[failed] = 0.0
        found = Gradient(np.zeros(x.size), np.zeros(x.size))
        found.g[free] = changes / h - scales.curvature[free] * h / 2
        found.error[free] = 2 * noise / np.abs(h)

        stiffness, still = scales.stiffness[free], np.abs(changes) <= noise
        surprising = np.where(stiffness > 0, changes == 0, still != (stiffness == FLAT))
        found.g[free[still & (stiffness == FLAT)]] = 0.0
        if (again := free[failed | surprising]).size:
            self._fit(stencils, again, found, explore=False)
        return found

    def paired(self, x: Vector, f: float) -> Gradient:
        """From two points for each variable, which also tell its curvature."""
        found = Gradient(np.zeros(x.size), np.zeros(x.size))
        self._fit(Stencils(self._sampler, self._box, x, f), self.free, found, explore=False)
        return found

    def refined(self, x: Vector, f: float) -> tuple[Gradient, bool]:
        """`paired`, tested against half its steps; and whether they show a kink at x."""
        scales, stencils = self._scales, Stencils(self._sampler, self._box, x, f)
        found = Gradient(np.zeros(x.size), np.zeros(x.size))
        wide = self._fit(stencils, self.free, found, explore=True)
        live = (wide.found > 0) & (scales.stiffness[self.free] > 0)
        indices, wide = self.free[live], _select(wide, live)
        near = stencils.parabolas(indices, wide.step / 2, far=False)

        noise, gap = scales.noise(f), wide.slope - near.slope
        alike = (near.lever * np.sign(wide.lever) > 0) & (near.step < 0.6 * wide.step)
        rough = alike & (np.abs(gap) > 2 * noise * (wide.gain + near.gain))
        third = np.zeros(indices.size)
        third[rough] = gap[rough] / (wide.lever - near.lever)[rough]
        scales.third[indices] = np.where(rough, third, scales.third[indices] / 8)
        rough &= found.g[indices] == wide.slope  # The way down from a crest is kept.
        found.g[indices[rough]] = (near.slope - third * near.lever)[rough]
        found.error[indices[rough]] = 1.5 * noise * near.gain[rough]

        central = alike & (wide.lever > 0)
        parabolas = _select(wide, central), _select(near, central)
        return found, self._is_kinked(stencils, indices[central], *parabolas)

    def _is_kinked(
        self, stencils: Stencils, indices: Integers, wide: Parabolas, near: Parabolas
    ) -> bool:
        """Across a kink, the curvature that a step shows is in inverse proportion to it."""
        blur = 8 * self._scales.noise(stencils.f) / near.step / near.step
        if (near.curvature > 1.6 * np.abs(wide.curvature) + blur).any():
            return True
        # One that is off centre only makes them disagree, as a quartic does until one goes further.
        bends, slopes = np.abs(wide.curvature - near.curvature), np.abs(wide.slope - near.slope)
        odd = np.maximum(bends, slopes / near.step) > wide.curvature / 5 + blur
        odd &= wide.curvature > blur
        far = stencils.parabolas(indices[odd], 16 * wide.step[odd], far=True)
        return bool(((far.lever > 0) & (far.curvature < wide.curvature[odd] / 2)).any())

    def _fit(
        self, stencils: Stencils, indices: Integers, out: Gradient, explore: bool
    ) -> Parabolas:
        """Try steps until each variable has one that suits it, and write the slopes to `out`."""
        scales, x, f = self._scales, stencils.x, stencils.f
        h, size = scales.central_steps(x, f)[indices], scales.size(x)[indices]
        room = np.maximum(self._box.upper / 2 - x / 2, x / 2 - self._box.lower / 2)[indices]
        # How far to look for an effect of a variable that shows none. Its size is no guide near 0.
        reach = np.where(scales.stiffness[indices] == FLAT, 0.0, size / 10)
        if explore:
            sizeless = np.minimum(np.abs(x), np.abs(scales.start))[indices] < 1e-6
            reach = np.maximum(np.where(sizeless, 1e5, 0.1), size / 10)
        short, long = shortest(x)[indices] / 3, np.full(indices.size, np.inf)
        was_flat = np.zeros(indices.size, bool)
        best = Parabolas(*np.zeros((len(Parabolas._fields), indices.size)))

        # By how much a step may be off: 15 times in double precision, and less under noise.
        tolerated = max(2.5, math.pow(scales.aim(f) / scales.noise(f), 1 / 6))

        todo = np.arange(indices.size)
        for _ in range(_TRIES):
            now, step = indices[todo], h[todo]
            far = bool((was_flat & (h > size / 5))[todo].any())
            seen = stencils.parabolas(now, step, far)
            found, noise = seen.found > 0, 2 * scales.noise(f)
            # A rise on one side alone, beyond flat ground, is the edge of a plateau.
            edge = found & was_flat[todo] & (np.abs(seen.lowest) <= noise) & (seen.change > noise)
            edge &= seen.change > 1e7 * noise
            flat = found & (seen.change <= noise)
            live = found & ~flat & ~edge
            for kept, new in zip(best, seen, strict=True):
                kept[todo[flat | live]] = new[flat | live]
            scales.stiffness[now[flat]], scales.curvature[now[flat]] = FLAT, 0.0
            scales.learn(now[live], _select(seen, live), f)

            wanted = np.where(live, scales.central_steps(x, f)[now], step / 100)
            wanted = np.where(flat, np.maximum(step, np.minimum(1e3 * step, reach[todo])), wanted)
            wanted = np.minimum(wanted, room[todo])
            step = np.where(found, seen.step, np.minimum(step, room[todo]))
            faint = found & (seen.change < math.sqrt(scales.aim(f)) * math.sqrt(noise))
            grow = wanted > step * np.where(faint, 2, tolerated)
            shrink = (wanted < step / tolerated) & ~was_flat[todo]
            # At the very bottom of a bowl, where f is 0, no step is short beside the size of f.
            shrink &= ~live | (f != 0) | (np.abs(seen.slope) * seen.step > 1e-9 * seen.change)
            was_flat[todo] |= flat
            short[todo[grow]], long[todo[shrink]] = step[grow], step[shrink]
            h[todo] = np.minimum(np.maximum(wanted, 3 * short[todo]), long[todo] / 3)
            todo = todo[(grow | shrink) & (long[todo] > 10 * short[todo])]
            if not todo.size:
                break
            if not scales.measured:  # The steps may only seem wrong because of noise.
                scales.stiffness[indices] = 0.0
                self.measure_noise(x, f)
                return self._fit(stencils, indices, out, explore)

        out.g[indices] = np.where(best.found > 0, self._slopes(indices, best), math.nan)
        out.error[indices] = scales.noise(f) * best.gain
        return best

    def _slopes(self, indices: Integers, seen: Parabolas) -> Vector:
        scales = self._scales
        slopes = np.where(scales.stiffness[indices] == FLAT, 0.0, seen.slope)
        # On a crest the slope is zero, and the solver would stay. Show it the way down.
        fall = -scales.curvature[indices] * seen.step / 2
        return np.where(np.abs(slopes) < fall, -fall * seen.downhill, slopes)


def free_variables(box: Box) -> Integers:
    """Those with room between their bounds for two more points."""
    width = box.upper / 2 - box.lower / 2
    return np.flatnonzero(width > 2**-50 * np.abs(np.clip(0.0, box.lower, box.upper)))


def _select(parabolas: Parabolas, mask: NDArray[np.bool_]) -> Parabolas:
    return Parabolas(*(field[mask] for field in parabolas))
