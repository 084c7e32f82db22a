"""The counts and history of a run, and the tests that end it, for every method alike."""

import math
import sys
from dataclasses import dataclass, field
from typing import Any

from .._input.settings import Settings
from .._report.status import Status

_TWO_ROUNDINGS = 2 * sys.float_info.epsilon
_PATIENCE = 30  # Iterations in a row that lower neither f nor the smallest gradient so far.


@dataclass(slots=True)
class Monitor:
    nfev: int = 0
    njev: int = 0
    history: list[tuple[float, float, float, int]] = field(default_factory=list)
    """(f, gnorm, step, nfev) at the start and after each iteration."""
    f: float = math.nan
    """At the solver's own point, which rounding may have put a little above the last iterate."""
    trials: list[tuple[float, float]] = field(default_factory=list)
    """The predicted and the actual change in f at each point tried since that point."""
    lowest_gnorm: float = math.inf
    idle: int = 0
    failure: Status = Status.RUNNING
    """Why the solver itself cannot go on, whatever the limits."""
    finding: float = 0.0
    """The figure that the message of `failure` quotes."""
    blur: float = 0.0
    """How far rounding may have moved a small component of the last difference gradient."""

    @property
    def nit(self) -> int:
        return max(len(self.history) - 1, 0)

    @property
    def standing(self) -> tuple[float, float]:
        """f and the gradient norm at the last iterate."""
        return self.history[-1][:2] if self.history else (self.f, math.nan)

    def accept(self, f: float, gnorm: float, step: float, blur: float) -> bool:
        """Note a step that the solver has taken. It is an iteration unless f has risen."""
        history, self.f = self.history, f
        if gnorm < 0.999 * self.lowest_gnorm:
            self.lowest_gnorm, self.idle = gnorm, 0
        elif history and f < history[-1][0] - _TWO_ROUNDINGS * abs(f):
            self.idle = 0
        else:
            self.idle += 1
            if self.idle >= _PATIENCE:
                fenced = not all(math.isfinite(change) for _, change in self.trials)
                self.failure = Status.EVALUATIONS_FAILED if fenced else Status.ROUNDING_LIMIT
        if self.trials:
            self.trials = []
        if history:
            if f > history[-1][0]:
                return False
            if not step:  # The same point again, on renewal.
                step = history.pop()[2]
        history.append((f, gnorm, step, self.nfev))
        self.blur = blur
        return True

    def status(self, settings: Settings, cost: int) -> Status:
        """Whether to stop, if the next evaluation would take `cost` calls of the objective."""
        history = self.history
        if history:
            last = history[-1]
            if last[1] <= settings.gtol and self.blur <= settings.gtol:
                return Status.CONVERGED
            if settings.ftol and len(history) > 1:
                before = history[-2][0]
                if before - last[0] <= settings.ftol * max(abs(before), abs(last[0]), 1.0):
                    return Status.FTOL_REACHED
        if self.failure >= 0:
            return self.failure
        if len(history) > settings.maxiter:
            return Status.MAXITER
        if settings.maxfun is not None and self.nfev and self.nfev + cost > settings.maxfun:
            return Status.MAXFUN
        return self.failure

    def save(self) -> dict[str, Any]:
        """All but the history, which grows too long for text."""
        names = "nfev", "njev", "f", "trials", "lowest_gnorm", "idle", "finding", "blur"
        return {name: getattr(self, name) for name in names} | {"failure": self.failure.name}

    @classmethod
    def restore(cls, saved: dict[str, Any], history: list[list[float]]) -> "Monitor":
        return cls(
            nfev=int(saved["nfev"]),
            njev=int(saved["njev"]),
            history=[(f, gnorm, step, int(nfev)) for f, gnorm, step, nfev in history],
            f=float(saved["f"]),
            trials=[(float(predicted), float(actual)) for predicted, actual in saved["trials"]],
            lowest_gnorm=float(saved["lowest_gnorm"]),
            idle=int(saved["idle"]),
            failure=Status[saved["failure"]],
            finding=float(saved["finding"]),
            blur=float(saved["blur"]),
        )
