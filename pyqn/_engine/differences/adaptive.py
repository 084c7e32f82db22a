"""When to take which differences, and when to believe that a run is at its end."""

import math

import numpy as np

from ..._input.arrays import Vector
from ..._report.status import SUCCESSES, Status
from ...methods._base import SETTLED
from ..run import Run
from .gradients import Differences, Gradient
from .sampler import Sampler, Spent
from .scales import FLAT, Scales
from .stencils import Stencils
from .steps import Steps, rests_on_gradient

_NEAR = 1e5  # Forward differences serve while the gradient promises so many times the noise.
_AGE = 10  # Forward gradients after which the curvatures are measured again.
_HOLD = 1e7  # After a check they stay central, until f has fallen by so many times the noise.
_FIRST = 0.1  # The first step, as a share of the way over which curvature would double f.
_SLACK = 1e-8  # A share of f, or of its decrease, that does not matter.
_CONDITION = 1e6  # An error in g may cost so many times more in a valley than along an axis.
_RETRY, _VETO = 10, 100  # If a variable can lower f by so many slacks: try afresh; no success.
_IDLE = 5  # So many steps that lower neither f nor the best of gradients are enough.
_MANY, _LOST = 10, 0.5  # One is enough if so many slopes have a mean square this far in the noise.
_TROUBLE = 5  # After so many refusals in a search, there may be noise that was missed.
_CHECKS = 3  # At one value of f.


class AdaptiveSteps(Steps):
    """Differences whose steps follow the noise of f and the curvature in each variable.

    Beside the `Scales`, ``run.learnt`` holds:

    central     Whether the next gradient takes two points for each variable.
    age         The forward gradients since the last of those.
    blurred     Whether even such a gradient cannot resolve gtol.
    measured_in The iteration in which the noise was last measured.
    troubled_in Up to this iteration, a troubled search has had its look for ripples.
    checked_f   f at the last check; and `checks`, how many in a row were at about that value.
    kinked      Whether it found a kink.
    trusted     Whether a success at about that value needs no other.
    checked     nfev when the end of the run was let stand.
    """

    def __init__(self, run: Run, sampler: Sampler, scheme: str | None) -> None:
        super().__init__(run, sampler)
        self._scheme = scheme
        if run.done and run.learnt.get("central") and not run.learnt_arrays:
            run.learnt["checked"] = run.monitor.nfev  # It ended under an earlier release.
        self._scales = Scales(run.learnt, run.learnt_arrays, run.method.x)
        self._differences = Differences(sampler, self._box, self._scales)
        if scheme is not None or not self._scales.measured:
            run.learnt["central"] = scheme != "2-point"

    def _gradient(self, x: Vector, f: float) -> Gradient:
        run, sampler = self._run, self._sampler
        if not self._free.size:
            return Gradient(np.zeros(x.size), np.zeros(x.size))
        if run.monitor.history or self._scheme is not None:
            return self._next_gradient(x, f)
        # The first is dear. If maxfun cannot pay for it, the result still gets a plain one.
        budget, sampler.budget = sampler.budget, sampler.budget - self._free.size
        try:
            return self._next_gradient(x, f)
        except Spent:
            sampler.budget = budget
            steps = self._scales.forward_steps(x, f)[self._free]
            steps, changes = Stencils(sampler, self._box, x, f).forward(self._free, steps)
            run.method.g[:], run.monitor.njev = 0.0, 1
            run.method.g[self._free] = changes / steps
            raise
        finally:
            sampler.budget = budget

    def _next_gradient(self, x: Vector, f: float) -> Gradient:
        run, scales, learnt = self._run, self._scales, self._learnt
        np.maximum(scales.extent, np.abs(x), out=scales.extent)
        if self._should_measure(f):
            self._differences.measure_noise(x, f)
            learnt["measured_in"] = run.monitor.nit
        if len(run.monitor.trials) >= _TROUBLE and run.monitor.nit > learnt.get("troubled_in", 0):
            learnt["troubled_in"] = 2 * run.monitor.nit
            if self._find_ripples(x, f, doubting=True):
                learnt.update(central=self._scheme != "2-point", trusted=False)
        central = learnt["central"]
        found = (self._differences.paired if central else self._differences.forward)(x, f)
        if np.isnan(found.g).any():
            return found

        noise = run.method.noise = scales.noise(f)
        if not run.monitor.history and (scales.stiffness > 0).any():
            run.method.rescale(self._first_diagonal(x, f, found.g))
        best = central or self._scheme is not None
        learnt["blurred"] = best and self._is_blurred(x, found)
        if self._scheme is None:
            learnt["age"] = 0 if central else learnt.get("age", 0) + 1
            near = self._hopes(x, found.g).sum() < _NEAR * noise
            held = f >= learnt.get("checked_f", math.inf) - _HOLD * noise
            learnt["central"] = bool(near or held or learnt["age"] >= _AGE)
        return found

    def _find_ripples(self, x: Vector, f: float, doubting: bool) -> bool:
        fall = self._run.monitor.history[0][0] - f
        return fall > 0 and self._differences.find_ripples(x, f, fall, doubting)

    def _should_measure(self, f: float) -> bool:
        if not self._scales.measured:
            return self._scheme is None
        overdue = self._run.monitor.nit >= 2 * max(self._learnt.get("measured_in", 0), _AGE)
        return overdue or self._scales.outdated(f, self._run.method.hope)

    def _first_diagonal(self, x: Vector, f: float, g: Vector) -> Vector:
        """The inverse curvatures, cut back so that the first step is a cautious one."""
        stiffness, hope = self._scales.stiffness, self._hopes(x, g).max()
        stiffness = np.where(stiffness > 0, np.maximum(stiffness, self._scales.curvature), 0.0)
        share = min(1.0, _FIRST * math.sqrt(max(abs(f), hope) / (2 * hope))) if hope > 0 else 1.0
        # A variable that hardly matters yet would be thrown far. Its size is some guide.
        moves = np.where((stiffness > 0) & (x != 0), share * np.abs(g / stiffness / x), 0.0)
        share /= min(max(moves.max() / 0.3, 1.0), 100.0)
        idle = (1e-3 * self._scales.size(x)) ** 2 / (max(abs(f), hope) or 1.0)
        return np.where(stiffness > 0, share / stiffness, idle)

    def _is_blurred(self, x: Vector, found: Gradient) -> bool:
        inside = (x > self._box.lower) & (x < self._box.upper)
        return bool((found.error[inside] > 2 * self._run.settings.gtol).any())

    def _room(self, x: Vector, g: Vector) -> Vector:
        """How far each variable can go downhill."""
        return np.where(g > 0, x - self._box.lower, self._box.upper - x)

    def _hopes(self, x: Vector, g: Vector) -> Vector:
        """The decrease that moving each variable alone would bring, at the least."""
        stiffness, slope = self._scales.stiffness, np.abs(g)
        way = np.minimum(slope / np.where(stiffness > 0, stiffness, np.inf), self._room(x, g))
        hopes: Vector = way * (slope - stiffness * way / 2)
        return hopes

    def _reconsider(self) -> None:
        run, learnt, monitor = self._run, self._learnt, self._run.monitor
        free = not run.done and "gtol" not in run.settings.given
        if free and run.method.hope <= run.method.noise and self._is_marking_time():
            run.exhaust()
        if (
            not (self._free.size and rests_on_gradient(run))
            or learnt.get("checked") == monitor.nfev
        ):
            return
        lately = monitor.f > learnt.get("checked_f", math.inf) - self._slack()
        if not (lately and learnt["trusted"] and run.status in SUCCESSES):
            with self._sampler.quiet:
                found, diagonal = self._check()
            if found is not None:
                self._tell_again(found, diagonal)
                if not rests_on_gradient(run):
                    return
        with self._sampler.quiet:
            self._conclude()
        learnt["checked"] = monitor.nfev = self._sampler.calls
        run.review()
        if run.checkpoint is not None:
            run.save(run.checkpoint)

    def _is_marking_time(self) -> bool:
        """Whether the best gradient that is to be had leads nowhere."""
        run, learnt, monitor = self._run, self._learnt, self._run.monitor
        if monitor.verdict == SETTLED and learnt.get("blurred"):
            return True
        if not monitor.idle or (self._scheme is None and learnt.get("age")):
            return False
        with self._sampler.quiet:
            x, g, f = run.method.x, run.method.g, monitor.f
            reach = np.minimum(self._scales.central_steps(x, f), self._room(x, g))
            signals = np.abs(g * reach)[g * reach != 0] / self._scales.noise(f)
            lost = signals.size >= _MANY and np.mean(signals**2) < _LOST
        return bool(lost or monitor.idle >= _IDLE)

    def _check(self) -> tuple[Gradient | None, Vector | None]:
        """The run would end here: measure all afresh.

        Gives a gradient if that is worth a try, and a new diagonal if the solver has been misled.
        """
        run, scales, learnt = self._run, self._scales, self._learnt
        x, f, assumed = run.method.x, run.monitor.f, scales.noise(run.monitor.f)
        rippled = self._find_ripples(x, f, doubting=run.status not in SUCCESSES)
        self._differences.measure_noise(x, f, doubting=True)
        steps, asleep = scales.central_steps(x, f), scales.stiffness == FLAT
        was_kinked = learnt.get("kinked", False)
        found, learnt["kinked"] = self._differences.refined(x, f)
        run.method.noise, slack = scales.noise(f), self._slack()
        fruitful = rippled or f < learnt.get("checked_f", math.inf) - slack
        learnt["checked_f"], learnt["checks"] = f, 1 if fruitful else learnt["checks"] + 1
        learnt["central"] = learnt["trusted"] = self._scheme != "2-point"
        if learnt["checks"] > _CHECKS or not np.isfinite(found.g).all():
            learnt["kinked"] |= was_kinked  # By now the steps may be too short to reach it.
            return None, None

        # Where noise sets the limit, steps that were too long may have led to a false floor.
        biased = slack == scales.noise(f) and (scales.central_steps(x, f) < steps / 2).any()
        misled = rippled or biased or (asleep & (found.g != 0)).any()
        if misled or self._can_be_lowered(found.g, _RETRY):
            learnt["trusted"] = False
            return found, self._first_diagonal(x, f, found.g)
        upheld = run.status in SUCCESSES and assumed <= 10 * slack and self._upholds(found)
        return None if upheld else found, None

    def _upholds(self, found: Gradient) -> bool:
        """Whether the solver would have claimed as much, had it been given this gradient."""
        run, x, g = self._run, self._run.method.x, found.g
        if run.status is Status.CONVERGED:
            projected = np.minimum(np.abs(g), self._room(x, g)).max()
            if max(projected, self._blur(found)) > run.settings.gtol:
                return False
        gap = np.copysign(np.maximum(np.abs(g - run.method.g) - 3 * found.error, 0), g)
        return bool(_CONDITION * self._hopes(x, gap).sum() <= self._slack())

    def _conclude(self) -> None:
        """Withdraw a success that the differences themselves speak against."""
        run, monitor = self._run, self._run.monitor
        if run.status not in SUCCESSES or "gtol" in run.settings.given:
            return
        flat = (self._scales.stiffness[self._free] == FLAT).all()
        blind = flat and run.status is not Status.CONVERGED
        # Where f vanishes, the rounding of x alone gives it corners.
        kinked = self._learnt["kinked"] and abs(monitor.f) > 1e-12 * abs(monitor.history[0][0])
        if blind or kinked or self._can_be_lowered(run.method.g, _VETO):
            monitor.verdict, monitor.blur, monitor.failure = 0, math.inf, Status.COARSE_DIFFERENCES

    def _can_be_lowered(self, g: Vector, times: float) -> bool:
        """Whether one variable alone can lower f by so many times what does not matter."""
        run, scales = self._run, self._scales
        x, f, history = run.method.x, run.monitor.f, run.monitor.history
        if abs(f) <= 1e-9 * (history[len(history) // 4][0] - f):
            return False  # f has vanished, and about all of it is still promised.
        h, noise = scales.central_steps(x, f), scales.noise(f)
        if ((scales.curvature * h * h < -100 * noise) & (self._room(x, g) > h)).any():
            return True  # Where f is concave, the slope says little of what is to be had.
        slack = self._slack()
        if not run.method.judges:  # A published method stops sooner, and at once near the end.
            if run.status is Status.CONVERGED and history[0][1] <= 100 * run.settings.gtol:
                return False
            fall = history[0][0] - f
            vanishing = run.status is Status.CONVERGED and abs(f) <= 1e-4 * fall
            slack = max(noise, 1e-7 * (fall if vanishing else min(abs(f), fall)))
        return bool(self._hopes(x, g).max() > times * slack)

    def _slack(self) -> float:
        """A change in f that does not matter."""
        history, f = self._run.monitor.history, self._run.monitor.f
        scale = max(min(abs(f), history[0][0] - f), 1e-8 * (history[len(history) // 4][0] - f))
        return max(self._scales.noise(f), _SLACK * scale)
