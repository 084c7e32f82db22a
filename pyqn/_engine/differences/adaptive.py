"""When to take which differences, and when to believe that a run is at its end."""

import math

import numpy as np

from ..._input.arrays import Vector
from ..._report.status import SUCCESSES, Status
from ..run import Run
from .gradients import Differences, Gradient
from .sampler import Sampler, Spent
from .scales import FLAT, Scales
from .stencils import Stencils
from .steps import Steps, rests_on_gradient

_NEAR = 1e5  # Forward differences serve while the gradient promises so many times the noise.
_AGE = 10  # Forward gradients after which the curvatures are measured again.
_DROP = 1e-3  # So they are when f has fallen to this share.
_HOLD = 1e7  # After a check they stay central, until f has fallen by so many times the noise.
_LOW = 100
_CHECKS = 3  # At one value of f.


class AdaptiveSteps(Steps):
    """Differences whose steps follow the noise of f and the curvature in each variable."""

    def __init__(self, run: Run, sampler: Sampler, scheme: str | None) -> None:
        super().__init__(run, sampler)
        self._scheme = scheme
        if run.done and run.learnt.get("central") and not run.learnt_arrays:
            run.learnt["checked"] = run.monitor.nfev  # It ended under an earlier release.
        self._scales = Scales(run.learnt, run.learnt_arrays, run.method.x.size)
        self._differences = Differences(sampler, self._box, self._scales, scheme != "2-point")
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
        if scales.outdated(f) if scales.measured else self._scheme is None:
            self._differences.measure_noise(x, f)
        if learnt["central"]:
            found, learnt["age"] = self._differences.paired(x, f), 0
            learnt["fitted_at"] = abs(f)
        else:
            found, learnt["age"] = self._differences.forward(x, f), learnt.get("age", 0) + 1
        if np.isnan(found.g).any():
            return found
        run.method.noise = scales.noise(f)
        if self._scheme is None:
            near = self._hopes(x, found.g).sum() < _NEAR * scales.noise(f)
            stale = learnt["age"] >= _AGE or abs(f) < _DROP * learnt["fitted_at"]
            learnt["central"] = bool(
                near or stale or f >= learnt.get("troubled_at", math.inf) - _HOLD * scales.noise(f)
            )
        return found

    def _hopes(self, x: Vector, g: Vector) -> Vector:
        """The decrease that moving each variable alone would bring, at the least."""
        stiffness, slope = self._scales.stiffness, np.abs(g)
        room = np.where(g > 0, x - self._box.lower, self._box.upper - x)
        way = np.minimum(slope / np.where(stiffness > 0, stiffness, np.inf), room)
        hopes: Vector = way * (slope - stiffness * way / 2)
        return hopes

    def _reconsider(self) -> None:
        run, learnt = self._run, self._learnt
        if (
            not (self._free.size and rests_on_gradient(run))
            or learnt.get("checked") == run.monitor.nfev
        ):
            return
        monitor = run.monitor
        trusted = learnt.get("trusted") and monitor.f > learnt["troubled_at"] - self._slack()
        if not (trusted and run.status in SUCCESSES):
            with self._sampler.quiet:
                found = self._check()
            if found is not None:
                self._tell_again(found)
                if not rests_on_gradient(run):
                    return
        with self._sampler.quiet:
            self._conclude()
        learnt["checked"] = monitor.nfev = self._sampler.calls
        run.review()
        if run.checkpoint is not None:
            run.save(run.checkpoint)

    def _check(self) -> Gradient | None:
        """The run would end here. Measure all afresh; give a gradient if that is worth a try."""
        run, scales, learnt = self._run, self._scales, self._learnt
        x, f, assumed = run.method.x, run.monitor.f, scales.noise(run.monitor.f)
        self._differences.measure_noise(x, f)
        found, learnt["kinked"] = self._differences.refined(x, f)
        noise = run.method.noise = scales.noise(f)
        fruitful = f < learnt.get("troubled_at", math.inf) - self._slack()
        learnt["troubled_at"], learnt["checks"] = f, 1 if fruitful else learnt["checks"] + 1
        learnt["central"] = learnt["trusted"] = self._scheme != "2-point"
        if learnt["checks"] > _CHECKS or not np.isfinite(found.g).all():
            return None
        same = (
            np.abs(found.g - run.method.g) <= 3 * found.error
        ).all() and 0.1 < noise / assumed < 3
        if same and run.status in SUCCESSES and not self._can_be_lowered(found.g):
            return None
        return found

    def _conclude(self) -> None:
        """Withdraw a success that the differences themselves speak against."""
        run, monitor = self._run, self._run.monitor
        if run.status not in SUCCESSES or "gtol" in run.settings.given:
            return
        blind = (
            self._scales.stiffness[self._free] == FLAT
        ).all() and run.status is not Status.CONVERGED
        if blind or self._learnt["kinked"] or self._can_be_lowered(run.method.g):
            monitor.verdict, monitor.blur, monitor.failure = 0, math.inf, Status.COARSE_DIFFERENCES

    def _can_be_lowered(self, g: Vector) -> bool:
        run = self._run
        history, f = run.monitor.history, run.monitor.f
        if not run.method.judges or abs(f) <= 1e-9 * (history[len(history) // 4][0] - f):
            return False  # The published methods stop sooner; and so does any, once f has vanished.
        return bool(self._hopes(run.method.x, g).max() > _LOW * self._slack())

    def _slack(self) -> float:
        """A change in f that does not matter."""
        history, f = self._run.monitor.history, self._run.monitor.f
        scale = max(min(abs(f), history[0][0] - f), 1e-8 * (history[len(history) // 4][0] - f))
        return max(self._scales.noise(f), 1e-8 * scale)
