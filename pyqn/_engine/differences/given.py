"""Differences with the steps of SciPy's ``eps`` or ``finite_diff_rel_step``."""

import math
from collections.abc import Callable

import numpy as np

from ..._input.arrays import Vector
from ..run import Run
from .gradients import Gradient
from .sampler import Sampler
from .scales import EPSILON
from .stencils import Stencils
from .steps import Steps, rests_on_gradient


class GivenSteps(Steps):
    """Differences with the caller's own steps, which are never changed."""

    def __init__(
        self, run: Run, sampler: Sampler, scheme: str | None, steps: Callable[[Vector], Vector]
    ) -> None:
        super().__init__(run, sampler)
        self._scheme, self._given = scheme, steps
        if scheme is not None:
            run.learnt["central"] = scheme == "3-point"

    def _steps(self, x: Vector) -> Vector:
        """A step that would not move x stands for the usual one."""
        given, usual = self._given(x), EPSILON ** (1 / 3 if self._learnt.get("central") else 1 / 2)
        return np.where(x + given != x, given, usual * np.maximum(1.0, np.abs(x)))

    def _gradient(self, x: Vector, f: float) -> Gradient:
        free, stencils = self._free, Stencils(self._sampler, self._box, x, f)
        found, h = Gradient(np.zeros(x.size), np.zeros(x.size)), self._steps(x)[free]
        if self._learnt.get("central"):
            seen = stencils.parabolas(free, h, far=False)
            found.g[free] = np.where(seen.found > 0, seen.slope, math.nan)
            found.error[free] = math.ulp(f) / 2 * seen.gain
        else:
            h, changes = stencils.forward(free, h)
            found.g[free], found.error[free] = changes / h, math.ulp(f) / np.abs(h)
            if (
                self._scheme is None and f
            ):  # An f that does not change may be coarser than a double.
                found.error[free[changes == 0]] = math.inf
        return found

    def _reconsider(self) -> None:
        """Forward differences place a minimum only to within their own step: go beyond that."""
        run, x = self._run, self._run.method.x
        if self._scheme or self._learnt.get("central") or not run.monitor.history:
            return
        if run.done:
            if not rests_on_gradient(run):
                return
        elif (np.abs(run.ask().reshape(-1) - x) > 10 * self._steps(x)).any():
            return
        self._learnt["central"] = True
        with self._sampler.quiet:
            found = self._gradient(x, run.monitor.f)
        if np.isfinite(found.g).all():
            self._tell_again(found)
        else:
            run.monitor.nfev = self._sampler.calls
            self._price()
            run.review()
