"""The counts and history of a run, and the tests that end it, for every method alike."""

import math
import sys
from dataclasses import dataclass, field, fields
from typing import Any

from .._input.settings import Settings
from .._report.diagnosis import Trial
from .._report.status import Status
from ..methods._base import EXHAUSTED

_TWO_ROUNDINGS = 2 * sys.float_info.epsilon


@dataclass(slots=True)
class Monitor:
    nfev: int = 0
    njev: int = 0
    history: list[tuple[float, float, float, int]] = field(default_factory=list)
    """(f, gnorm, step, nfev) at the start and after each iteration."""
    f: float = math.nan
    """At the solver's own point, which noise may have put a little above the last iterate."""
    trials: list[Trial] = field(default_factory=list)
    """The points tried since that point."""
    lowest_gnorm: float = math.inf
    idle: int = 0
    """Steps in a row that have lowered neither f nor `lowest_gnorm`."""
    blur: float = 0.0
    """How far rounding may have moved a small component of the last difference gradient."""
    verdict: int = 0
    """Whether the run is at a minimum, by a test that has no units: see `Report`."""
    failure: Status = Status.RUNNING
    """Why the solver itself cannot go on, whatever the limits."""
    finding: float = 0.0
    """The figure that the message quotes. When exhausted it is the noise, or 0 for rounding."""

    @property
    def nit(self) -> int:
        return max(len(self.history) - 1, 0)

    @property
    def standing(self) -> tuple[float, float]:
        """f and the gradient norm at the last iterate."""
        return self.history[-1][:2] if self.history else (self.f, math.nan)

    def accept(self, f: float, gnorm: float, step: float, blur: float, anchored: bool) -> bool:
        """Note a step that the solver has taken. It is an iteration unless f has risen."""
        history, self.f = self.history, f
        if gnorm < 0.999 * self.lowest_gnorm:
            self.lowest_gnorm, self.idle = gnorm, 0
        elif history and f < history[-1][0] - _TWO_ROUNDINGS * abs(f):
            self.idle = 0
        else:
            self.idle += 1
        if self.trials:
            self.trials = []
        if history:
            if anchored and f > history[-1][0]:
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
            small = last[1] <= settings.gtol and self.blur <= settings.gtol
            level = not last[1] and self.failure is not Status.WRONG_GRADIENT
            if small and (self.verdict or level or "gtol" in settings.given):
                return Status.CONVERGED
            if settings.ftol and len(history) > 1:
                before = history[-2][0]
                if before - last[0] <= settings.ftol * max(abs(before), abs(last[0]), 1.0):
                    return Status.FTOL_REACHED
            if self.verdict == EXHAUSTED:
                return self._at_the_floor(settings)
        if self.failure >= 0:
            return self.failure
        if len(history) > settings.maxiter:
            return Status.MAXITER
        if settings.maxfun is not None and self.nfev and self.nfev + cost > settings.maxfun:
            return Status.MAXFUN
        return self.failure

    def _at_the_floor(self, settings: Settings) -> Status:
        if "gtol" not in settings.given:
            return Status.CONVERGED_TO_NOISE if self.finding else Status.CONVERGED_TO_ROUNDING
        if settings.ftol:  # f has ceased to fall at all.
            return Status.FTOL_REACHED
        return Status.NOISY_FUNCTION if self.finding else Status.ROUNDING_LIMIT

    def save(self) -> dict[str, Any]:
        """All but the history, which grows too long for text."""
        saved = {field.name: getattr(self, field.name) for field in fields(self)}
        del saved["history"]
        return saved | {"trials": list(map(list, self.trials)), "failure": self.failure.name}

    @classmethod
    def restore(cls, saved: dict[str, Any], history: list[list[float]]) -> "Monitor":
        return cls(
            nfev=int(saved["nfev"]),
            njev=int(saved["njev"]),
            idle=int(saved["idle"]),
            verdict=int(saved["verdict"]),
            history=[(f, gnorm, step, int(nfev)) for f, gnorm, step, nfev in history],
            f=float(saved["f"]),
            trials=[Trial(*map(float, trial)) for trial in saved["trials"]],
            lowest_gnorm=float(saved["lowest_gnorm"]),
            blur=float(saved["blur"]),
            failure=Status[saved["failure"]],
            finding=float(saved["finding"]),
        )
