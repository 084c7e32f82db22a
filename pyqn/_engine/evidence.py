"""What a run shows of its iterate, in measures that no change of units alters.

The *history* says how far the gradient has fallen as f fell, and so how much of f is left. The
*sensitivities* |gᵢxᵢ| say what a change of each variable in proportion to itself would gain.
"""

import math
import sys
from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from .._bridge.team import Team
from .._input.arrays import Vector
from .._input.bounds import Box
from ..methods._base import Method
from .monitor import Monitor

BURIED = 100
"""A decrease of up to so many times the noise is beyond the reach of a line search."""
FALLEN = 1e-3
"""The share of its greatest size to which a gradient falls on the way to a minimum."""
SINGLE = 5e-7
"""A few roundings in single precision."""
PATTERN = 4
"""So many steps in a row make a pattern."""

_EPSILON = sys.float_info.epsilon
_ROUNDINGS = 1000  # An error of so many roundings is still put down to arithmetic.
_FEW = 100  # Up to so many variables may each have a unit of their own, and are watched one by one.
_RECENT = 16  # The last so many iterates are consulted, and as many spread over the run.
_WALL = 1e4  # A rise of so many times the predicted decrease puts the lowest point close by.
_RUNAWAY = 1e10  # f has run away if it has fallen by so many times its first scale.


@dataclass(slots=True)
class Memory:
    """What the judge keeps from one evaluation to the next, beside the monitor."""

    gradients: list[list[float]] = field(default_factory=list)
    """Of few variables, g at x0 and at iterations 1, 2, 4, 8 and so on."""
    recent: deque[bytes] = field(default_factory=lambda: deque(maxlen=4))
    """Of few variables, g at the last iterates. Bytes are the cheapest copy."""
    start: list[float] = field(default_factory=list)
    """Of few variables, x0."""
    began_level: bool = False
    """Whether the gradient was small at an x0 whose size says something, as on a restart."""
    wall: float = math.inf
    """The least predicted decrease against which f has risen steeply, as beside a minimum."""
    unkept: float = 0.0
    """The greatest decrease that was predicted while f has never changed; -1 once it has."""
    doubts: list[float] = field(default_factory=list)
    """The predicted decrease of each trial of the present search that contradicts the gradient."""
    promises: deque[float] = field(default_factory=lambda: deque(maxlen=PATTERN))
    """The fall that the gradient predicted for each of the last steps."""
    abandoned_at: float = math.inf
    """f when a search was last abandoned."""

    @classmethod
    def restore(cls, saved: Mapping[str, Any], n: int) -> "Memory":
        gradients, recent = (
            [[float(v) for v in row] for row in saved[name]] for name in ("gradients", "recent")
        )
        start, doubts = ([float(v) for v in saved[name]] for name in ("start", "doubts"))
        if gradients and any(len(row) != n for row in (start, *gradients, *recent)):
            raise ValueError("start and gradients must have an entry for each variable")
        wall, unkept, abandoned_at = (float(saved[k]) for k in ("wall", "unkept", "abandoned_at"))
        memory = cls(
            gradients=gradients, start=start, began_level=bool(saved["began_level"]), wall=wall,
            unkept=unkept, doubts=doubts, abandoned_at=abandoned_at,
        )  # fmt: skip
        memory.promises.extend(map(float, saved["promises"]))
        memory.recent.extend(np.array(row).tobytes() for row in recent)
        return memory

    def note_refusal(self, predicted: float, change: float, f: float) -> None:
        if math.isfinite(change) and math.isfinite(predicted):
            if change / _WALL > max(-predicted, _EPSILON * abs(f)):
                self.wall = min(self.wall, -predicted)
            self.unkept = -1.0 if change or self.unkept < 0 else max(self.unkept, -predicted)

    def note(self, method: Method, nit: int, n: int) -> None:
        """Keep the gradient of an iterate."""
        if not nit:
            self.gradients, self.start = [], method.x.tolist() if n <= _FEW else []
        if self.start:
            self.recent.append(method.g.tobytes())
            if not nit & (nit - 1):
                self.gradients.append(method.g.tolist())

    def save(self) -> dict[str, Any]:
        recent = [np.frombuffer(row).tolist() for row in self.recent]
        return asdict(self) | {"recent": recent, "promises": list(self.promises)}


def has_plunged(history: Sequence[tuple[float, float, float, int]]) -> bool:
    """Whether f has fallen out of all proportion to how it began."""
    first = history[0][0]
    scale = max(abs(first), next((first - row[0] for row in history if row[0] < first), 0.0))
    if len(history) == 2:  # One search has gone all the way.
        scale = abs(first) or history[0][1]
    return first - history[-1][0] > _RUNAWAY * scale


class Evidence:
    """About the present iterate. Making it, and `each_has_fallen`, are collective."""

    def __init__(
        self, monitor: Monitor, method: Method, memory: Memory, box: Box | None, team: Team
    ) -> None:
        self._history, self._memory, self._team = monitor.history, memory, team
        self._sunk = any(trial.change == -math.inf for trial in monitor.trials)
        self._x, self._g = x, g = method.x, method.g
        # How far each variable can go downhill.
        self._room = np.inf if box is None else np.where(g > 0, x - box.lower, box.upper - x)
        each = np.abs(g) * np.minimum(np.abs(x), self._room)
        both = np.array([each.sum(), each.max(initial=0.0)])
        team.reduce(both, 1, 1)
        self.total: float = both.item(0)
        """The sum of the sensitivities."""
        self.largest: float = both.item(1)
        self.fall = self._history[0][0] - self._history[-1][0]
        """Of f, since the start."""
        self.blur = _ROUNDINGS * _EPSILON * (abs(monitor.f) + self.total) + sys.float_info.min
        """How far rounding, in f or in x, may move f."""

    @property
    def rounding(self) -> float:
        """The most noise that deserves that name. Residuals that cancel leave ε² of f's scale."""
        return max(self.blur, (_ROUNDINGS * _EPSILON) ** 2 * self.fall)

    @property
    def grain(self) -> float:
        """The steps in which f moves, if it is as coarse as single precision."""
        drops = (a[0] - b[0] for a, b in pairwise(self._history[-_RECENT:]))
        return min(min(filter(None, drops), default=0.0), SINGLE * abs(self._history[-1][0]))

    @property
    def has_run_away(self) -> bool:
        """Whether f has plunged, and x still has its grip on it or has sent it to -∞."""
        return has_plunged(self._history) and (self._sunk or not self.total < self.fall / 100)

    def left(self, noise: float = 0.0) -> float:
        """What is left of f, if that goes as the square of the gradient: the gloomiest estimate.

        Iterates within some times the noise of the last count as the last.
        """
        history = self._history
        f = history[-1][0]
        gnorm = min(row[1] for row in history[-_RECENT:] if row[0] <= f + 30 * noise)
        rows = history[-_RECENT:] + history[:: len(history) // _RECENT + 1]
        shares = ((row[0] - f, gnorm / row[1]) for row in rows if row[1])
        return max((fall * r * r for fall, r in shares if fall > 10 * noise), default=0.0)

    def each_has_fallen(self, share: float = FALLEN, noise: float = 0.0) -> bool:
        """A variable whose gradient never fell may only have been in too large a unit to move."""
        if not self._memory.gradients:
            return self._team.all(True)
        g, start, steepest, promise = self._each()
        visible = max(noise, 1e-11 * self.fall)
        # Noise is no excuse for one that has hardly moved, or has never had an effect on f.
        travel = np.abs(self._x - start)
        shares = np.where(travel < np.abs(start) / 100, min(share, FALLEN), share)
        asleep = (g > shares * steepest) | (steepest * travel < visible / 10)
        return self._team.all(not (asleep & (promise > BURIED * visible)).any())

    def one_is_steep(self, noise: float) -> bool:
        """The plain case of the above: a slope that has hardly fallen, and promises much."""
        if not self._memory.gradients:
            return not self._team.all(True)
        g, _, steepest, promise = self._each()
        held = g > 10 * max(FALLEN, math.sqrt(noise / self.fall)) * steepest
        return not self._team.all(not (held & (promise > FALLEN * self.fall)).any())

    def _each(self) -> tuple[Vector, Vector, Vector, Vector]:
        """For each variable |g|, x0, the greatest |g| so far, and what a long move might gain."""
        g, start, earlier = self._g, np.array(self._memory.start), np.array(self._memory.gradients)
        sizes, size = np.abs(earlier), np.abs(g)
        steepest = np.where(sizes[0] == 0, np.inf, sizes.max(axis=0))  # It began at its optimum.
        reach = np.maximum(np.abs(start), np.abs(self._x))
        if not start.all():
            # One that began at zero may have any size. But its slope may be mere rounding, as that
            # of the intercept for centred data: then it is tiny, or never the same twice.
            others = [np.frombuffer(row) for row in self._memory.recent if row != g.tobytes()]
            steady = (np.abs(np.array(others or earlier)[-2:] - g) < size / 20).all(axis=0)
            reach[(start == 0) & steady & (steepest > _ROUNDINGS * _EPSILON * sizes.max())] = np.inf
        return size, start, steepest, size * np.minimum(self._room, reach)
