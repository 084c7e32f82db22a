"""Whether a run is at a minimum, and if not why it has stopped.

The published methods have no test of that without units, and get theirs here. A method that
`judges` for itself is only checked for plain errors, and has its failures named. The thresholds
lean towards doubt: tests/modern/test_reasons.py holds them to that.
"""

import math
import sys
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._bridge.team import Team
from .._input.arrays import Vector
from .._input.bounds import Box
from .._report.diagnosis import Trial, diagnose
from .._report.status import Status
from ..methods._base import EXHAUSTED, SETTLED, Method
from .evidence import BURIED, FALLEN, PATTERN, SINGLE, Evidence, Memory, has_plunged
from .monitor import Monitor

SMALL = 1e-5
"""The gradient at which a problem of ordinary scale has converged."""

_ORDINARY = 0.01  # The least curvature, and the least fall of f, of a problem of ordinary scale.
# A small gradient is believed if the largest sensitivity, and what is left of f, are within these
# shares of the fall. On ordinary scales they are loose, so that it is believed at once.
_LOOSE, _STRICT = (1e-3, 1e-4), (1e-4, 1e-10)
_NEGLIGIBLE = 1e-9  # Of the lesser of |f| and its fall.
_UNDERFLOW = 1e20 * sys.float_info.min  # Slopes, which are products, vanish about here.
# A search is hopeless after so many trials that contradict the gradient, if their steps span
# enough to show why.
_HOPELESS = {3: 1000, 4: 30, 8: 1}


class _Cause(NamedTuple):
    failure: Status
    finding: float = 0.0
    at_floor: bool = False  # Whether f is as low as its noise or rounding allows.


@dataclass(slots=True)
class Judge:
    """Its methods set the monitor's verdict or failure. They are collective, and need `Quiet`."""

    monitor: Monitor
    method: Method
    memory: Memory
    box: Box | None
    team: Team
    n: int

    def look(self) -> None:
        """At an iterate whose gradient is small: does that mean a minimum, or merely odd units?"""
        seen, history = self._evidence(), self.monitor.history
        if len(history) == 1:
            self.memory.began_level = seen.largest > 0
            return
        first, last, ordinary = history[0][1], history[-1][1], self._is_ordinary(seen.fall)
        # The start was nearly good enough if g has changed, though x hardly has.
        nearly = first <= 10 * SMALL and abs(last - first) > first / 10
        scale = max(seen.fall, seen.blur)
        largest, left = _LOOSE if ordinary and seen.fall >= _ORDINARY else _STRICT
        if (ordinary and nearly and 0 < seen.fall <= FALLEN * seen.total) or (
            seen.largest <= largest * scale
            and seen.left() <= left * scale
            and seen.each_has_fallen()
        ):
            self.monitor.verdict = SETTLED

    def look_around(self) -> None:
        """The same at a start whose gradient is small, by a trial that has been refused."""
        p, change, q = self.monitor.trials[-1]
        total = self._evidence().total
        # That f curves is shown by the slope there, or by a steep rise over a step of some length.
        by_slope = q > 0 and abs(change - (p + q) / 2) < q / 4
        if (by_slope or change > -10 * p >= total / 100) and p < min(change, 0) and -p < 10 * total:
            gain = p * (p / (change - p)) / 4  # At the foot of the parabola.
            if 0 <= gain <= _LOOSE[1] * total and self._is_ordinary(gain):
                self.monitor.verdict = SETTLED

    def settle(self) -> None:
        """Take a method's own word that f has ceased to fall, unless that is for want of digits."""
        if has_plunged(self.monitor.history) and self._evidence().has_run_away:
            self.monitor.failure = Status.UNBOUNDED
        else:
            self.monitor.verdict = SETTLED

    def confirm(self, exact: bool) -> None:
        """Take a method's own word that it is exhausted, unless the run plainly belies it.

        `exact` says that the gradient is the user's. Differences check themselves.
        """
        monitor, seen, noise = self.monitor, self._evidence(), self.method.noise
        monitor.verdict, monitor.finding = EXHAUSTED, noise if noise > seen.rounding else 0.0
        if seen.has_run_away:  # Far down an endless slope, all is lost in rounding too.
            monitor.verdict, monitor.failure = 0, Status.UNBOUNDED
        elif exact and seen.fall > BURIED * max(noise, seen.blur):
            failure, finding = self._diagnose(seen, monitor.trials)
            rises = (trial.change for trial in monitor.trials if trial.near)
            least = max(_NEGLIGIBLE * min(abs(monitor.f), seen.fall), 1e-12 * seen.fall)
            wrong = failure is Status.WRONG_GRADIENT and any(
                rise > max(least, BURIED * noise) for rise in rises
            )
            if failure is Status.NOISY_FUNCTION and finding > max(noise, seen.rounding):
                monitor.finding = finding
            if wrong or seen.one_is_steep(noise):
                if failure is Status.ROUNDING_LIMIT:
                    failure = Status.SEARCH_FAILED
                monitor.verdict, monitor.failure, monitor.finding = 0, failure, finding

    def outrun(self) -> None:
        """f has fallen by much more than was predicted. Is the run closing in on a false zero?

        There f beats its slopes in proportion to the step, and the prediction goes as its square.
        Noise would keep no proportion, and a gradient that is merely in the wrong unit another.
        """
        history, promises = self.monitor.history, np.array(self.memory.promises)
        if min(len(history) - 1, promises.size) < PATTERN or not promises.min() > 0:
            return
        f, gnorm = np.array(history[-PATTERN - 1 :])[:, :2].T
        falls, shares = -np.diff(f), np.minimum(gnorm[1:] / gnorm[:-1], 1)
        excess = (falls - promises * (1 + shares) / 2) / np.sqrt(promises)
        span = promises[0] / promises[-1]
        # One such step is enough if it has all but reached the zero.
        plain = (falls > 3 * promises).all() or shares[-1] < FALLEN
        closing = (np.diff(falls) < 0).all() and span > 30
        matters = falls[0] > 100 * _NEGLIGIBLE * (history[0][0] - f[-1])
        steady = excess.max() < (10 if span > 1e8 else 1.5) * excess.min()
        if plain and closing and matters and steady and not self._is_ripple(excess.max() ** 2):
            self.monitor.failure = Status.WRONG_GRADIENT
            self.monitor.finding = float(falls[-1] / promises[-1])

    def foresee(self, f: float, g: Vector, step: Vector) -> tuple[Trial, bool]:
        """A late trial before the solver sees it, and whether its search had better end with it."""
        doubts = self.memory.doubts
        sums = np.array([np.einsum("i,i", slopes, step) for slopes in (self.method.g, g)])
        self.team.reduce(sums, 2, 0)
        trial = Trial(sums.item(0), f - self.monitor.f, sums.item(1))
        longest = min((other.predicted for other in self.monitor.trials), default=0.0)
        advances = trial.change < 0 and trial.predicted < longest  # However little, it may go on.
        # The first test spares the second its pass over the variables.
        if not advances and trial.contradicts(0.0) and trial.contradicts(self._evidence().blur):
            doubts.append(-trial.predicted)
        span = max(doubts) / min(doubts) if doubts and min(doubts) > 0 else 0.0
        return trial, any(len(doubts) >= count and span >= by for count, by in _HOPELESS.items())

    def abandon(self) -> None:
        """A hopeless search has been cut short. End the run if little was gained since the last."""
        monitor, memory, seen = self.monitor, self.memory, self._evidence()
        gained = memory.abandoned_at - monitor.f
        memory.doubts, memory.abandoned_at = [], monitor.f
        failure, finding, at_floor = self._cause(seen, monitor.trials)
        if at_floor and failure is Status.NOISY_FUNCTION:
            monitor.verdict, monitor.finding = EXHAUSTED, finding
        elif failure in (Status.WRONG_GRADIENT, Status.NOISY_FUNCTION):
            little = min(seen.fall / 1000, abs(monitor.f) / 10)
            if gained <= (little if failure is Status.WRONG_GRADIENT else finding):
                monitor.failure, monitor.finding = failure, finding

    def reconsider(self) -> None:
        """The solver is marking time with a gradient that is all rounding: it need not go on."""
        cause = self._cause(self._evidence(), self.monitor.trials)
        if cause.at_floor and cause.failure is Status.ROUNDING_LIMIT:
            self.monitor.verdict, self.monitor.finding = EXHAUSTED, 0.0

    def touch_bottom(self) -> None:
        """f has vanished. If it has to within the rounding of x, small variables only crawl on."""
        seen = self._evidence()
        if abs(self.monitor.f) < seen.blur / 1000 and seen.each_has_fallen(FALLEN**2):
            self.monitor.verdict, self.monitor.finding = EXHAUSTED, 0.0

    def conclude(self, at_its_limit: bool = False) -> None:
        """The solver can go no further: say why. Its limit on the size of x has a unit."""
        monitor, seen = self.monitor, self._evidence()
        if at_its_limit and not seen.total < 1e-4 * seen.fall:
            monitor.failure = Status.UNBOUNDED
            return
        monitor.failure, finding, at_floor = self._cause(seen, monitor.trials)
        monitor.finding = 0.0 if monitor.failure is Status.ROUNDING_LIMIT else finding
        if not at_floor:
            return
        # A method that judges knows of less noise than there is, where x itself is rounded.
        left = min(abs(self.method.hope), abs(monitor.f)) if self.method.judges else 0.0
        if at_its_limit and self.method.judges:  # It was still on a steep slope.
            monitor.failure = Status.SEARCH_FAILED
        elif left <= max(BURIED * finding, seen.blur):
            monitor.verdict = EXHAUSTED

    def _evidence(self) -> Evidence:
        return Evidence(self.monitor, self.method, self.memory, self.box, self.team)

    def _is_ordinary(self, fall: float) -> bool:
        """f falls by the square of the first gradient, over its curvature."""
        first = self.monitor.history[0][1]
        return fall * _ORDINARY <= self.n * first * first

    def _is_ripple(self, gain: float) -> bool:
        """Whether a slope of f that the gradient lacks promises far more than f has to give."""
        f = self.monitor.f
        return gain > 100 * max(abs(f), self.monitor.history[0][0] - f)

    def _diagnose(self, seen: Evidence, trials: list[Trial]) -> tuple[Status, float]:
        """Noise passes for a wrong gradient on a scale so fine that it is smooth there.

        A ripple is far too steep to be a slope of f. And where the gradient is in single precision,
        a term of f may stand still while the rest moves, but only for a few of its roundings.
        """
        f = abs(self.monitor.f)
        failure, ratio = diagnose(trials, max(f, seen.fall), seen.blur)
        near = [t for t in trials if t.predicted < 0 and t.near and t.change < math.inf]
        rise = max((trial.change for trial in near), default=0.0)
        if failure is Status.WRONG_GRADIENT and 0 < rise < seen.fall / BURIED:
            promise = max(-trial.predicted for trial in near)
            if abs(ratio) > 100 and self._is_ripple(ratio * promise * ratio):
                return Status.NOISY_FUNCTION, rise
            g = self.method.g
            single = self.team.all(np.array_equal(g.astype(np.float32), g))
            slight = max(rise, promise) < SINGLE * min(f, 10 * seen.fall)
            if single and slight and seen.each_has_fallen(10 * FALLEN):
                return Status.NOISY_FUNCTION, max(rise, SINGLE * f / 10)
        return failure, ratio

    def _cause(self, seen: Evidence, trials: list[Trial]) -> _Cause:
        f, unkept = self.monitor.f, self.memory.unkept
        if seen.has_run_away:
            return _Cause(Status.UNBOUNDED)
        vanished = f == 0 or seen.total < _UNDERFLOW  # By cancellation, or by underflow.
        if vanished and seen.left() < 1e-14 * seen.fall and seen.each_has_fallen():
            return _Cause(Status.ROUNDING_LIMIT, at_floor=True)
        if not seen.fall and unkept > seen.blur:
            # Even in single precision f should have changed, if much was promised.
            wrong = unkept > SINGLE * abs(f)
            return _Cause(Status.WRONG_GRADIENT if wrong else Status.SEARCH_FAILED)
        failure, finding = self._diagnose(seen, trials)
        if failure not in (Status.NOISY_FUNCTION, Status.ROUNDING_LIMIT):
            return _Cause(failure, finding)

        noise = max(finding, self.method.noise, seen.blur / BURIED)
        if np.float32(f) == np.float64(f) or any(not c and -p > seen.blur for p, c, _ in trials):
            noise = max(noise, seen.grain)
        moved = seen.fall > BURIED * noise
        if noise > seen.rounding:
            at_floor = moved and self._came_to_floor(seen, trials, noise)
            return _Cause(Status.NOISY_FUNCTION, noise, at_floor)
        if self._came_to_floor(seen, trials, noise) if moved else self._began_at_floor(seen):
            return _Cause(Status.ROUNDING_LIMIT, noise, True)
        # Unless the run cannot tell, more is to be had than rounding can hide.
        unsure = not moved and self._is_walled(seen) and seen.largest <= 1e-4 * abs(f)
        return _Cause(Status.ROUNDING_LIMIT if unsure else Status.SEARCH_FAILED)

    def _came_to_floor(self, seen: Evidence, trials: list[Trial], noise: float) -> bool:
        """Whether neither the trials, the history nor any one variable promises much more."""
        enough = max(BURIED * noise, _NEGLIGIBLE * min(abs(self.monitor.f), seen.fall))
        hope = max((-p for p, change, _ in trials if abs(change) <= 10 * noise), default=0.0)
        # The gradient goes as the root of what is left of f.
        share = min(max(FALLEN, 10 * math.sqrt(noise / seen.fall)), 0.1)
        # It would be a wonder if a run that was stuck short of its minimum had brought f to zero.
        zero = abs(self.monitor.f) <= BURIED * noise <= _NEGLIGIBLE * seen.fall
        spent = zero or max(hope, 2 * seen.left(noise)) <= enough
        return spent and seen.each_has_fallen(share, noise)

    def _began_at_floor(self, seen: Evidence) -> bool:
        """f has not been seen to fall: the run began at a minimum, or f is mostly a constant."""
        monitor, walled = self.monitor, self._is_walled(seen)
        if monitor.lowest_gnorm < FALLEN * monitor.history[0][1]:  # The slopes have led it on.
            return seen.each_has_fallen(FALLEN**2)
        # At a minimum, rounding leaves sensitivities of about √ε·|f|.
        share = 1e-6 if walled else _NEGLIGIBLE * self.memory.began_level
        level = 0 < seen.largest <= share * abs(monitor.f)
        return level or (abs(monitor.f) <= BURIED * seen.blur and (walled or monitor.f != 0))

    def _is_walled(self, seen: Evidence) -> bool:
        """Whether f has risen steeply over a step that was not much longer than x."""
        return self.memory.wall <= 10 * seen.total
