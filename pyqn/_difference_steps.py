"""One evaluation of `minimize` when there is no gradient."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ._differences import FORWARD_STEP, Differences
from ._engine.run import Run
from ._input.arrays import Vector, as_value
from ._report.status import SEARCH_FAILURES, Status


class DifferenceSteps:
    """Each call evaluates the run's next point, and says whether it became an iterate."""

    def __init__(
        self,
        run: Run,
        fun: Callable[[Vector], Any],
        scheme: str | None,
        size: Callable[[Vector], Vector] | None,
    ) -> None:
        self._run, self._fun, self._adaptive = run, fun, scheme is None
        central = scheme == "3-point" or run.learnt.get("central", False)
        self._differences = Differences(self._value, run.method.x.size, run.box, central, size)
        run.cost = 1 + self._differences.cost
        run.review()
        self._sharpen()

    def __call__(self) -> int:
        run, monitor = self._run, self._run.monitor
        x = run.ask().reshape(-1)
        f, budget = self._value(x.copy()), self._budget() - 1
        if not (math.isfinite(f) and self._run.method.needs_gradient(f)):
            accepted = run.tell(f, None, 1, 0)
        elif budget < self._differences.cost:
            # Only at x0. The solver is told nothing, so a checkpoint can go on with more budget.
            monitor.nfev, monitor.f = 1, f
            run.stop(Status.MAXFUN)
            return False
        else:
            g, calls, blur = self._gradient(x, f, budget)
            accepted = run.tell(f, g, 1 + calls, 1, blur)
        self._sharpen()
        return accepted

    def _value(self, x: Vector) -> float:
        answer = self._fun(x.reshape(self._run.shape))
        if isinstance(answer, tuple) and len(answer) == 2:
            raise TypeError("fun returned a pair: pass jac=True if that is f and its gradient")
        return as_value("the value of fun", answer)

    def _budget(self) -> float:
        return (self._run.settings.maxfun or math.inf) - self._run.monitor.nfev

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
        run, monitor = self._run, self._run.monitor
        if not self._adaptive or self._differences.central or not monitor.history:
            return
        x, f, gnorm = run.method.x, monitor.f, monitor.history[-1][1]
        if run.status is Status.RUNNING:
            reach = 10 * FORWARD_STEP * np.maximum(1, np.abs(x))
            if gnorm > run.settings.gtol and (np.abs(run.ask().ravel() - x) > reach).any():
                return
        elif run.status not in SEARCH_FAILURES and not monitor.verdict < -1:
            return
        self._differences.central = True
        if self._budget() < self._differences.cost:
            run.stop(Status.MAXFUN)
            return
        g, calls, blur = self._gradient(x, f, self._budget())
        run.learnt["central"], run.cost = True, 1 + self._differences.cost
        if np.isfinite(g).all():
            run.renew()
            run.tell(f, g, calls, 1, blur)
        else:
            monitor.nfev += calls
            run.review()
