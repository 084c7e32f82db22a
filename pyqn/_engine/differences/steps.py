"""What every kind of differences does for a run: evaluate its point, and tell it the gradient.

Every choice follows from what a checkpoint holds, so a resumed run makes the same ones.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from ..._input.arrays import Vector
from ..._input.bounds import Box
from ..._report.status import SEARCH_FAILURES, SUCCESSES, Status
from ...methods._base import EXHAUSTED
from ..run import Run
from .gradients import Gradient, free_variables
from .sampler import Sampler, Spent


class Steps(ABC):
    """Each call evaluates the run's next point, and says whether it became an iterate."""

    def __init__(self, run: Run, sampler: Sampler) -> None:
        n = run.method.x.size
        self._run, self._sampler, self._learnt = run, sampler, run.learnt
        self._box = run.box or Box(np.broadcast_to(-np.inf, n), np.broadcast_to(np.inf, n))
        self._free = free_variables(self._box)
        sampler.calls, sampler.budget = run.monitor.nfev, run.settings.maxfun or math.inf

    def begin(self) -> "Steps":
        """A checkpoint may have been written just before a second look at its iterate."""
        self._price()
        self._run.review()
        self._guarded(self._reconsider)
        return self

    def __call__(self) -> int:
        accepted = self._guarded(self._evaluate)
        if self._sampler.calls == self._run.monitor.nfev:
            self._guarded(self._reconsider)
        return accepted

    def _guarded(self, work: Callable[[], int | None]) -> int:
        """Work that runs out of budget is dropped whole, and done again if the run is resumed."""
        run = self._run
        try:
            return work() or 0
        except BaseException as error:
            run.monitor.nfev = self._sampler.calls
            if not isinstance(error, Spent):
                raise
        run.stop(Status.MAXFUN)
        return 0

    def _evaluate(self) -> int:
        run = self._run
        x = run.ask().reshape(-1)
        f = self._sampler.value(x.copy())
        if not run.monitor.history:
            run.monitor.f = f
        if not (math.isfinite(f) and run.method.needs_gradient(f)) or run.method.rejects(f):
            return self._tell(f, None)
        with self._sampler.quiet:
            found = self._gradient(x, f)
        return self._tell(f, found)

    def _tell(self, f: float, found: Gradient | None) -> int:
        run = self._run
        calls = self._sampler.calls - run.monitor.nfev
        self._price()
        if found is None:
            return run.tell(f, np.full(run.n, math.nan), calls, 0)
        return run.tell(f, found.g, calls, 1, self._blur(found))

    def _tell_again(self, found: Gradient, diagonal: Vector | None = None) -> None:
        """Have the solver go on from its iterate with a better gradient, and perhaps afresh."""
        run = self._run
        run.renew()
        if diagonal is not None:
            run.method.rescale(diagonal)
        self._tell(run.monitor.f, found)

    def _blur(self, found: Gradient) -> float:
        """How far noise may have moved the entries that might pass for zero."""
        if np.isnan(found.g).any():
            return 0.0
        gtol, errors = self._run.settings.gtol, found.error / 2
        # In a very thin box the gradient does not matter.
        doubtful = (np.abs(found.g) <= errors + gtol) & (self._box.upper > self._box.lower + gtol)
        return float(errors[doubtful].max(initial=0.0))

    def _price(self) -> None:
        self._run.cost = 1 + self._free.size * (2 if self._learnt.get("central") else 1)

    @abstractmethod
    def _gradient(self, x: Vector, f: float) -> Gradient: ...

    def _reconsider(self) -> None:  # noqa: B027
        """After a `tell`: have the run go on, if it has ended for want of better differences."""


def rests_on_gradient(run: Run) -> bool:
    """Whether the run has ended in a way that a better gradient might change."""
    if run.status is Status.FTOL_REACHED:
        return run.monitor.verdict == EXHAUSTED
    return bool(run.monitor.history) and run.status in (*SUCCESSES, *SEARCH_FAILURES)
