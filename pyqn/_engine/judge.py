"""Whether a run is at a minimum, and if not why it has stopped, on evidence that has no units.

The published methods have no such test of their own, and get theirs here. A method that `judges`
for itself is only checked for running away, and has its failures named.

The evidence is of three kinds. The *history* says how far the gradient has fallen as f fell, and so
how much of f is left. The *sensitivities* |gᵢxᵢ| say what a change of each variable in proportion
to itself would gain. The *trials* of a failed search tell noise from a wrong gradient or a kink.
"""

import math
import sys
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from .._bridge.team import Team
from .._input.arrays import Vector
from .._input.bounds import Box
from .._report.diagnosis import Trial, diagnose
from .._report.status import Status
from ..methods._base import EXHAUSTED, SETTLED, Method
from .monitor import Monitor

SMALL = 1e-5
"""The gradient at which a problem of ordinary scale has converged."""
_EPSILON = sys.float_info.epsilon
_ROUNDINGS = 1000  # An error of so many roundings is still put down to arithmetic.
_SINGLE = 5e-7  # A few roundings in single precision.
_UNDERFLOW = sys.float_info.min
_FEW = 100  # Up to so many variables may each have a unit of their own, and are watched one by one.
_FALLEN = 1e-3  # The share of its greatest size to which a gradient falls on the way to a minimum.
_BURIED = 100  # A decrease of so many times the noise is beyond a line search's reach.
_RECENT = 16  # The last so many iterates are consulted, and as many spread over the run.
_RUNAWAY = 1e10  # f has run away if it has fallen by so many times its first scale.
# A search is hopeless after so many trials that contradict the gradient, if their steps span
# enough to show why.
_HOPELESS = {3: 1000, 4: 30, 8: 1}


@dataclass(slots=True)
class Memory:
    """What the judge keeps from one evaluation to the next, beside the monitor."""

    gradients: list[list[float]] = field(default_factory=list)
    """Of few variables, g at x0 and at iterations 1, 2, 4, 8 and so on."""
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
    abandoned_at: float = math.inf
    """f when a search was last abandoned."""

    @classmethod
    def restore(cls, saved: Mapping[str, Any], n: int) -> "Memory":
        start, doubts, *gradients = (
            [float(v) for v in row]
            for row in (saved["start"], saved["doubts"], *saved["gradients"])
        )
        if gradients and any(len(row) != n for row in (start, *gradients)):
            raise ValueError("start and gradients must have an entry for each variable")
        wall, unkept, abandoned_at = (float(saved[k]) for k in ("wall", "unkept", "abandoned_at"))
        return cls(gradients, start, bool(saved["began_level"]), wall, unkept, doubts, abandoned_at)

    def note_refusal(self, predicted: float, change: float, f: float) -> None:
        if math.isfinite(change) and math.isfinite(predicted):
            if change / 1e4 > max(-predicted, _EPSILON * abs(f)):
                self.wall = min(self.wall, -predicted)
            self.unkept = -1.0 if change or self.unkept < 0 else max(self.unkept, -predicted)

    def note(self, method: Method, nit: int, n: int) -> None:
        """Keep the gradient of an iterate."""
        if not nit:
            self.gradients, self.start = [], method.x.tolist() if n <= _FEW else []
        if self.start:
            self.gradients.append(method.g.tolist())

    def save(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(slots=True)
class Judge:
    """Its methods are collective, and must be called in a `Quiet` block."""

    monitor: Monitor
    method: Method
    memory: Memory
    box: Box | None
    team: Team
    n: int

    def look(self) -> None:
        """At an iterate whose gradient is small, give a verdict for a method that has none."""
        if not self.monitor.nit:
            self.memory.began_level = self._sensitivities()[1] > 0
        elif self._small_is_enough():
            self.monitor.verdict = SETTLED

    def look_around(self) -> None:
        """The same for a start at which the gradient is small, by a trial that has been refused."""
        p, change, q = self.monitor.trials[-1]
        total = self._sensitivities()[0]
        # That f curves is shown by the slope there, or by a steep rise over a step of some length.
        by_slope = q > 0 and abs(change - (p + q) / 2) < q / 4
        if (by_slope or change > -10 * p >= total / 100) and p < min(change, 0) and -p < 10 * total:
            gain = p * (p / (change - p)) / 4  # At the foot of the parabola.
            if 0 <= gain <= 1e-4 * total and self._is_ordinary(gain):
                self.monitor.verdict = SETTLED

    def confirm(self, verdict: int) -> None:
        """Take a method's own verdict. Far down an endless slope, all is lost in rounding too."""
        monitor = self.monitor
        monitor.verdict = verdict
        if verdict == EXHAUSTED:
            sensitivity = self._sensitivities()[0]
            noise = self.method.noise
            monitor.finding = noise if noise > self._rounding(sensitivity) else 0.0
            if self._has_run_away(sensitivity):
                monitor.verdict, monitor.failure = 0, Status.UNBOUNDED

    def foresee(self, f: float, g: Vector, step: Vector) -> tuple[Trial, bool]:
        """A late trial before the solver sees it, and whether its search had better end with it."""
        method, doubts = self.method, self.memory.doubts
        sums = np.array([np.einsum("i,i", slopes, step) for slopes in (method.g, g)])
        self.team.reduce(sums, 2, 0)
        trial = Trial(sums.item(0), f - self.monitor.f, sums.item(1))
        longest = min((other.predicted for other in self.monitor.trials), default=0.0)
        advances = trial.change < 0 and trial.predicted < longest  # However little, it may go on.
        if not advances and trial.contradicts(0.0):  # noqa: SIM102  (The next test takes a pass.)
            if trial.contradicts(self._blur(self._sensitivities()[0])):
                doubts.append(-trial.predicted)
        span = max(doubts) / min(doubts) if doubts else 0.0
        return trial, any(len(doubts) >= count and span >= by for count, by in _HOPELESS.items())

    def abandon(self, trials: list[Trial]) -> None:
        """A hopeless search has been cut short. End the run if another would be hopeless too."""
        monitor, memory = self.monitor, self.memory
        gained = memory.abandoned_at - monitor.f
        memory.doubts, memory.abandoned_at = [], monitor.f
        failure, finding, floor = self._diagnose(trials)
        if floor and failure is Status.NOISY_FUNCTION:
            monitor.verdict, monitor.finding = EXHAUSTED, finding
        elif failure in (Status.WRONG_GRADIENT, Status.NOISY_FUNCTION):
            little = min(1e-3 * self._fall, 0.1 * abs(monitor.f))
            if gained <= (little if failure is Status.WRONG_GRADIENT else finding):
                monitor.failure, monitor.finding = failure, finding

    def reconsider(self) -> None:
        """The solver is marking time with a gradient that is all rounding: it need not go on."""
        failure, _, floor = self._diagnose(self.monitor.trials)
        if floor and failure is Status.ROUNDING_LIMIT:
            self.monitor.verdict, self.monitor.finding = EXHAUSTED, 0.0

    def conclude(self, trials: list[Trial]) -> None:
        """The solver can go no further: say why."""
        monitor = self.monitor
        monitor.failure, monitor.finding, floor = self._diagnose(trials)
        if monitor.failure is Status.ROUNDING_LIMIT:
            monitor.finding = 0.0
        if floor and not self.method.judges:
            monitor.verdict = EXHAUSTED

    def conclude_unbounded(self) -> None:
        """The solver has met its limit on the size of x, which has a unit. Is f still falling?"""
        if self._sensitivities()[0] < 1e-4 * self._fall:
            self.conclude(self.monitor.trials)
        else:
            self.monitor.failure = Status.UNBOUNDED

    def _diagnose(self, trials: list[Trial]) -> tuple[Status, float, bool]:
        """A failure, its figure, and whether f is as low as its noise or rounding allows."""
        f, fall = self.monitor.f, self._fall
        total, largest = self._sensitivities()
        if self._has_run_away(total):
            return Status.UNBOUNDED, 0.0, False
        blur = self._blur(total)
        failure, finding = diagnose(trials, max(abs(f), fall), blur)
        vanished = f == 0 or total < 1e20 * _UNDERFLOW  # By cancellation, or by underflow.
        if vanished and self._left(0.0) < 1e-14 * fall and self._each_has_fallen(_FALLEN, 0.0):
            return Status.ROUNDING_LIMIT, 0.0, True
        if not fall and self.memory.unkept > blur:
            # Even in single precision f should have changed, if much was promised.
            wrong = self.memory.unkept > _SINGLE * abs(f)
            return Status.WRONG_GRADIENT if wrong else Status.SEARCH_FAILED, 0.0, False
        if failure not in (Status.NOISY_FUNCTION, Status.ROUNDING_LIMIT):
            return failure, finding, False

        noise = max(finding, self.method.noise, blur / _BURIED)
        if any(not change and -p > blur for p, change, _ in trials):
            noise = max(noise, self._grain())
        failure = Status.NOISY_FUNCTION if noise > self._rounding(total) else Status.ROUNDING_LIMIT
        if fall <= _BURIED * noise:
            # It began where it is. Only the size of f can say that this is a minimum.
            curves = self.memory.wall <= 10 * total
            level = 0 < largest <= (1e-6 if curves else 1e-9 * self.memory.began_level) * abs(f)
            floor = level or (abs(f) <= _BURIED * blur and (curves or f != 0))
            if self.monitor.lowest_gnorm < self.monitor.history[0][1] / 1e3:  # But f is too coarse.
                floor = self._each_has_fallen(1e-6, 0.0)
            if failure is Status.NOISY_FUNCTION or (curves and largest <= 1e-4 * abs(f)):
                return failure, noise, floor and failure is Status.ROUNDING_LIMIT
        else:
            enough = max(_BURIED * noise, 1e-9 * min(abs(f), fall))
            hope = max((-p for p, change, _ in trials if abs(change) <= 10 * noise), default=0.0)
            fallen = min(max(_FALLEN, 10 * math.sqrt(noise / fall)), 0.1)
            floor = max(hope, 2 * self._left(noise)) <= enough and self._each_has_fallen(
                fallen, noise
            )
        if not floor and failure is Status.ROUNDING_LIMIT:
            return Status.SEARCH_FAILED, 0.0, False  # More is to be had than rounding can hide.
        return failure, noise, floor

    def _small_is_enough(self) -> bool:
        """Whether a gradient within `SMALL` means a minimum here, or merely odd units."""
        history, fall = self.monitor.history, self._fall
        total, largest = self._sensitivities()
        first, last = history[0][1], history[-1][1]
        ordinary = self._is_ordinary(fall)
        changed = abs(last - first) > first / 10
        if ordinary and first <= 10 * SMALL and changed and 0 < fall <= _FALLEN * total:
            return True  # The start was nearly good enough: g has changed, though x hardly has.
        seen = max(fall, self._blur(total))
        moved, left = (1e-3, 1e-4) if ordinary and fall >= 0.01 else (1e-4, 1e-10)
        return (
            largest <= moved * seen
            and self._left(0.0) <= left * seen
            and self._each_has_fallen(_FALLEN, 0.0)
        )

    def _is_ordinary(self, fall: float) -> bool:
        """f falls by the square of the first gradient over its curvature: is that 0.01 or more?"""
        first = self.monitor.history[0][1]
        return fall <= 100 * self.n * first * first

    @property
    def _fall(self) -> float:
        history = self.monitor.history
        return history[0][0] - history[-1][0]

    def _grain(self) -> float:
        """The steps in which f moves, if it is as coarse as single precision."""
        drops = (a[0] - b[0] for a, b in pairwise(self.monitor.history[-_RECENT:]))
        return min(min(filter(None, drops), default=0.0), _SINGLE * abs(self.monitor.f))

    def _left(self, noise: float) -> float:
        """What is left of f, if that goes as the square of the gradient: the gloomiest estimate."""
        history = self.monitor.history
        f = history[-1][0]
        gnorm = min(row[1] for row in history[-_RECENT:] if row[0] <= f + 30 * noise)
        rows = history[-_RECENT:] + history[:: len(history) // _RECENT + 1]
        shares = ((row[0] - f, gnorm / row[1]) for row in rows if row[1])
        return max((fall * r * r for fall, r in shares if fall > 10 * noise), default=0.0)

    def _each_has_fallen(self, share: float, noise: float) -> bool:
        """A variable whose gradient never fell may only have been in too large a unit to move."""
        memory = self.memory
        if not memory.gradients:
            return self.team.all(True)
        x, g = self.method.x, np.abs(self.method.g)
        start, sizes = np.array(memory.start), np.abs(memory.gradients)
        steepest = np.where(sizes[0] == 0, np.inf, sizes.max(axis=0))  # It began at its optimum.
        visible = max(noise, 1e-11 * self._fall)
        reach = np.where(start == 0, np.inf, np.maximum(np.abs(start), np.abs(x)))
        matters = g * np.minimum(self._room(), reach) > _BURIED * visible
        travel = np.abs(x - start)
        shares = np.where(travel < 1e-2 * np.abs(start), min(share, _FALLEN), share)
        asleep = (g > shares * steepest) | (steepest * travel < 0.1 * visible)
        return self.team.all(not (matters & asleep).any())

    def _has_run_away(self, sensitivity: float) -> bool:
        """Whether f has fallen out of all proportion to how it began, and x still has its grip."""
        history = self.monitor.history
        first = history[0][0]
        scale = max(abs(first), next((first - row[0] for row in history if row[0] < first), 0.0))
        if len(history) == 2:  # One search has gone all the way.
            scale = abs(first) or history[0][1]
        return self._fall > _RUNAWAY * scale and not sensitivity < 1e-2 * self._fall

    def _room(self) -> Any:
        """How far each variable can go downhill."""
        x, box = self.method.x, self.box
        return np.inf if box is None else np.where(self.method.g > 0, x - box.lower, box.upper - x)

    def _sensitivities(self) -> tuple[float, float]:
        """Their sum, and the largest."""
        each = np.abs(self.method.g) * np.minimum(np.abs(self.method.x), self._room())
        both = np.array([each.sum(), each.max(initial=0.0)])
        self.team.reduce(both, 1, 1)
        return both.item(0), both.item(1)

    def _blur(self, sensitivity: float) -> float:
        """How far rounding, in f or in x, may move f."""
        return _ROUNDINGS * _EPSILON * (abs(self.monitor.f) + sensitivity) + _UNDERFLOW

    def _rounding(self, sensitivity: float) -> float:
        """The most noise that deserves that name. Residuals that cancel leave ε² of f's scale."""
        return max(self._blur(sensitivity), (_ROUNDINGS * _EPSILON) ** 2 * self._fall)
