"""One evaluation of `minimize` when there is no gradient."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ._differences import FORWARD_STEP, Differences
from ._input.arrays import Vector, as_value
from ._optimizer import Optimizer
from ._report.status import SEARCH_FAILURES, Status


class DifferenceSteps:
    """Each call evaluates the optimizer's next point, and says whether it became an iterate."""

    def __init__(
        self,
        opt: Optimizer,
        fun: Callable[[Vector], Any],
        scheme: str | None,
        size: Callable[[Vector], Vector] | None,
    ) -> None:
        self._opt, self._fun, self._adaptive = opt, fun, scheme is None
        self._run = run = opt._run
        central = scheme == "3-point" or run.tally.central
        self._differences = Differences(self._value, run.method.x.size, run.box, central, size)
        opt._cost = 1 + self._differences.cost
        opt._stop(run.tally.status(run.settings, opt._cost))
        self._sharpen()

    def __call__(self) -> int:
        opt, tally = self._opt, self._run.tally
        x = opt.ask().reshape(-1)
        f, budget = self._value(x.copy()), self._budget() - 1
        if not (math.isfinite(f) and self._run.method.needs_gradient(f)):
            accepted = opt._tell(f, None, 1, 0)
        elif budget < self._differences.cost:
            # Only at x0. The solver is told nothing, so a checkpoint can go on with more budget.
            tally.nfev, tally.f = 1, f
            opt._stop(Status.MAXFUN)
            return False
        else:
            g, calls, blur = self._gradient(x, f, budget)
            accepted = opt._tell(f, g, 1 + calls, 1, blur)
        self._sharpen()
        return accepted

    def _value(self, x: Vector) -> float:
        answer = self._fun(x.reshape(self._run.shape))
        if isinstance(answer, tuple) and len(answer) == 2:
            raise TypeError("fun returned a pair: pass jac=True if that is f and its gradient")
        return as_value("the value of fun", answer)

    def _budget(self) -> float:
        return (self._run.settings.maxfun or math.inf) - self._run.tally.nfev

    def _gradient(self, x: Vector, f: float, budget: float) -> tuple[Vector, int, float]:
        """The gradient, its calls, and how far rounding in f may have moved its small entries."""
        g, calls, spans = self._differences.gradient(x, f, budget)
        blurs = math.ulp(f) / 2 / spans
        doubtful = np.abs(g) <= blurs + self._run.settings.gtol
        if self._run.box is not None:  # In so thin a box, the gradient does not matter.
            doubtful &= self._run.box.upper - self._run.box.lower > self._run.settings.gtol
        blur = float(blurs[doubtful].max(initial=0.0))
        if self._adaptive and not self._differences.central and f and not g[doubtful].all():
            blur = math.inf  # f did not change at all: it may be coarser than a double.
        return g, calls, blur

    def _sharpen(self) -> None:
        """Forward differences place a minimum only to within their own step: go beyond that."""
        opt, run, tally = self._opt, self._run, self._run.tally
        if not self._adaptive or self._differences.central or not tally.history:
            return
        x, f, gnorm = run.method.x, tally.f, tally.history[-1][1]
        if opt._status is Status.RUNNING:
            reach = 10 * FORWARD_STEP * np.maximum(1, np.abs(x))
            if gnorm > run.settings.gtol and (np.abs(opt.ask().ravel() - x) > reach).any():
                return
        elif opt._status not in SEARCH_FAILURES:
            return
        self._differences.central = True
        if self._budget() < self._differences.cost:
            opt._stop(Status.MAXFUN)
            return
        g, calls, blur = self._gradient(x, f, self._budget())
        tally.central, opt._cost = True, 1 + self._differences.cost
        if np.isfinite(g).all():
            opt._renew()
            opt._tell(f, g, calls, 1, blur)
        else:
            tally.nfev += calls
            opt._stop(tally.status(run.settings, opt._cost))
