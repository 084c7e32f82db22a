"""Slopes along the axes from one or two points each, which keep to the bounds."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._input.arrays import Integers, Vector
from ..._input.bounds import Box
from .sampler import Sampler, along_axes


class Parabolas(NamedTuple):
    """For each variable, the parabola through x and two more points. All 0 where f failed."""

    found: Vector
    """1, or 0 where f failed."""
    slope: Vector
    curvature: Vector
    step: Vector
    """To the nearer point."""
    gain: Vector
    """The error of the slope for each unit of noise in f."""
    lever: Vector
    """Its error for each unit of the third derivative."""
    change: Vector
    """The larger change in f."""
    lowest: Vector
    """The lower one, with its sign."""
    downhill: Vector
    """The sign of the step that made it."""


class Stencils:
    """Around the point x, at which the value is f. Steps are rounded to what x can hold."""

    def __init__(self, sampler: Sampler, box: Box, x: Vector, f: float) -> None:
        self._sampler, self._box, self.x, self.f = sampler, box, x, f

    def forward(self, indices: Integers, h: Vector) -> tuple[Vector, Vector]:
        """The steps and the changes in f: backwards where a bound or a failure is in the way."""
        x, lower, upper = self.x[indices], self._box.lower[indices], self._box.upper[indices]
        ahead, behind = np.minimum(x + h, upper), np.maximum(x - h, lower)
        turned = (x + h > upper) & (x - behind > ahead - x)
        targets, others = np.where(turned, behind, ahead), np.where(turned, ahead, behind)
        changes = self._changes(indices, targets)
        if (again := np.isnan(changes) & (others != x)).any():
            targets[again] = others[again]
            changes[again] = self._changes(indices[again], others[again])
        return targets - x, changes

    def parabolas(self, indices: Integers, h: Vector, far: bool) -> Parabolas:
        """At x ± h, or at h and 2h on one side where the other side is barred."""
        x, lower, upper = self.x[indices], self._box.lower[indices], self._box.upper[indices]
        above, below = upper / 2 - x / 2, x / 2 - lower / 2  # Half of the room, lest it overflow.
        central = (x + h <= upper) & (x - h >= lower)
        step = np.where(above >= np.minimum(h, below), np.minimum(h, above), -np.minimum(h, below))
        step = np.where(central, h, step)
        first = x + step
        second = np.clip(np.where(central, x - step, x + 2 * step), lower, upper)
        targets = np.stack([first, second], axis=1)
        changes = self._changes(indices.repeat(2), targets.ravel(), far).reshape(-1, 2)

        if np.isnan(changes).any():
            self._turn(indices, targets, changes, central, far)
        offsets = targets - x[:, None]
        found = ~np.isnan(changes).any(1) & offsets.all(1) & (offsets[:, 0] != offsets[:, 1])
        a, b = np.where(found[:, None], offsets, [1.0, -1.0]).T
        da, db = np.where(found[:, None], changes, 0.0).T
        p, q = da / a, db / b
        gain = (np.abs(b / a) + np.abs(a / b) + np.abs(b / a - a / b)) / np.abs(b - a)
        return Parabolas(
            found=found.astype(np.float64),
            slope=p + (p - q) * (a / (b - a)),
            curvature=2 * (q - p) / (b - a),
            step=np.minimum(np.abs(a), np.abs(b)) * found,
            gain=gain * found,
            lever=-a * b / 6 * found,
            change=np.maximum(np.abs(da), np.abs(db)),
            lowest=np.minimum(da, db),
            downhill=np.sign(np.where(da <= db, a, b)),
        )

    def _turn(
        self,
        indices: Integers,
        targets: Vector,
        changes: Vector,
        central: NDArray[np.bool_],
        far: bool,
    ) -> None:
        """Move the points that failed to the other side of x, where there is room for them."""
        x = self.x[indices, None]
        failed = np.isnan(changes)
        lone = (central & (failed.sum(1) == 1))[:, None]
        moved = np.where(lone, x + 2 * (targets[:, ::-1] - x), x - (targets - x))
        again = np.where(central[:, None], failed & lone, failed.any(1, keepdims=True))
        fits = (moved >= self._box.lower[indices, None]) & (moved <= self._box.upper[indices, None])
        again &= (fits | ~again).all(1, keepdims=True)
        targets[again] = moved[again]
        changes[again] = self._changes(indices[again.nonzero()[0]], moved[again], far)

    def _changes(self, indices: Integers, targets: Vector, far: bool = False) -> Vector:
        return self._sampler.changes(
            along_axes(self.x, indices, targets), indices.size, self.f, far
        )
