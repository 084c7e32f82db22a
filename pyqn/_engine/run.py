"""A run: a solver, its monitor and its team, moved on by one evaluation at a time."""

import math
import weakref
from contextlib import suppress
from time import monotonic
from typing import Any, NamedTuple

import numpy as np

from .. import _core
from .._bridge.team import together
from .._bridge.traps import Quiet
from .._hessian import InverseHessian
from .._input.arrays import Vector, as_gradient, as_value
from .._report.diagnosis import Trial
from .._report.progress import Progress, open_progress
from .._report.status import Status
from .._result import Result
from .._storage.checkpoint import CheckpointFile
from ..methods._base import EXHAUSTED, HALT, RISE, SETTLED, Method, Problem, Report
from .judge import SMALL, Judge
from .outage import Outage
from .outcome import message, outcome
from .record import Record

_RUNNING, _INTERRUPTED = Status.RUNNING, Status.INTERRUPTED
_NOISE = 2 * 10.0**-HALT.noise_digits  # Twice what a solver allows, to be on the safe side.
_PATIENCE = {False: 30, True: 300}  # Idle steps; a method that judges should give up first.
_FLOAT64 = np.dtype(np.float64)


class _Seen(NamedTuple):
    """What was noted of an evaluation before the solver saw it."""

    trial: Trial | None = None
    last: bool = False  # Whether its search was cut short.
    raw_g: Vector | None = None


_NOTHING = _Seen()


class Run(Record):
    """What `minimize`, `Optimizer` and the command all drive. `opening` makes one."""

    def __init__(self, name: str, adapter: type[Method], problem: Problem) -> None:
        super().__init__(name, adapter(problem), problem)
        self.cost = 1
        """The calls of the objective that the next evaluation will take."""
        self.checkpoint: CheckpointFile | None = None
        self.files: dict[str, CheckpointFile] = {}
        """All that the run has been read from or saved to, by their real paths."""
        self.retried = False
        """Whether `begin` has taken up a run that had failed."""

        self._shaped = self.shape != (self.size,)
        # The shape of a gradient that needs no further look. In a team, every one does.
        self._plain = None if self.team.distributed else (self.size,)
        self._trial: Vector | None = None  # Written by the solver, and not yet handed out.
        self._lent: list[weakref.ref[InverseHessian]] = []
        self._result: Result | None = None
        self._progress: Progress | None = None
        self._observed = False
        self._deadline, self._late = monotonic() + self.settings.maxtime, False
        self._patience = _PATIENCE[self.method.judges]

    def begin(self, retry: bool = False) -> "Run":
        """Take up the work, once all that a checkpoint holds is in place.

        With `retry`, a run that has ended for want of values tries again.
        """
        monitor, settings = self.monitor, self.settings
        if retry and monitor.failure in (Status.EVALUATIONS_FAILED, Status.NONFINITE_START):
            self._retry()
        elif self.outage is not None:
            self.outage.replay(self.method)
        if monitor.history and not (self.method.judges or monitor.verdict):
            self._look()  # It may have run under a gtol until now.
        self.review()
        self._observed = bool(self.checkpoint or settings.progress or settings.maxtime < math.inf)
        if settings.progress:
            with together(self.team):
                if not (self.done or self.team.rank):
                    self._progress = open_progress(self.name, settings)
        return self

    def _retry(self) -> None:
        monitor, outage, self.retried = self.monitor, self.outage, True
        monitor.failure, monitor.trials, monitor.idle = _RUNNING, [], 0
        self.outage, self.memory.doubts = None, []
        self.memory.promises.clear()
        if outage is not None and outage.iterates < len(monitor.history):
            del monitor.history[outage.iterates :]
            monitor.f = self.method.f
        elif outage is None:  # There is nothing to go back to, but what a new solver can inherit.
            self.renew()
            if monitor.history:
                self.method.tell(monitor.f, self.method.g.copy(), np.empty(self.size))

    @property
    def done(self) -> bool:
        return self.status is not _RUNNING

    def ask(self) -> Vector:
        """The point to evaluate, as a new array in the shape of x0."""
        if self.status is not _RUNNING:
            raise self._ended()
        x, self._trial = self._trial, None
        if x is None:
            x = np.empty(self.size)
            self.method.write_trial(x)
        return x.reshape(self.shape) if self._shaped else x

    def tell(self, f: Any, g: Any, calls: int, gradients: int, blur: float = 0.0) -> int:
        """Take the user's values, and what they cost. Nonzero if they made a new iterate.

        A gradient by differences is known to within `blur`.
        """
        if self.status is not _RUNNING:
            raise self._ended()
        if not (
            isinstance(f, float)
            and type(g) is np.ndarray
            and g.dtype is _FLOAT64
            and g.shape == self._plain
            and g.strides == (8,)
        ):
            f, g = self._checked(f, g)
        if self._lent:
            self._recall()

        self._trial = None
        trial = np.empty(self.size)
        monitor, method = self.monitor, self.method
        monitor.nfev += calls
        monitor.njev += gradients
        trials = monitor.trials
        self.status = _INTERRUPTED  # Until the solver and the monitor agree again.
        if (
            monitor.history
            and math.isfinite(f)
            and f <= monitor.f
            and not (trials or self.singular or self.outage)
        ):
            report, seen = method.tell(f, g, trial), _NOTHING
        else:
            report, seen = self._tell_with_care(float(f), g, trial, gradients)
        moved, halt, value, gnorm, step, predicted = report
        monitor.verdict = accepted = 0
        if moved:
            before = monitor.f
            accepted = monitor.accept(value, gnorm, step, blur, self.anchor is not None)
            if seen is not _NOTHING:
                self.memory.doubts = []
            elif self.outage and (self.anchor or not self.outage.outlasts_a_move(method)):
                self.outage = None
            if accepted:
                self.anchor, self.raw_g = None, seen.raw_g
                self.memory.note(method, len(monitor.history) - 1, self.n)
                self.memory.promises.append(-predicted)
                if len(monitor.history) > 1 and 0.8 * (value - before) < predicted < 0:
                    halt = 0 if self._outruns() else halt
                if gnorm <= SMALL and not method.judges:
                    self._look()
        else:
            self._note_refusal(float(f), g, predicted, seen, gradients)
        if halt == SETTLED and monitor.idle < self._patience and gnorm > self.settings.gtol:
            monitor.verdict = SETTLED
        elif halt or seen.last or monitor.idle >= self._patience:
            self._deliberate(halt, g, trials, moved, seen.last)
        elif monitor.idle + len(monitor.trials) > 3 and self._marks_time():
            with Quiet():
                self._judge().reconsider()
        elif not moved and self._has_vanished():
            with Quiet():
                self._judge().touch_bottom()
        self.status = status = monitor.status(self.settings, self.cost)
        if status is _RUNNING:
            self._trial = trial
        if self._observed:
            self._publish(accepted)
        return accepted

    def _tell_with_care(
        self, f: float, g: Vector, out: Vector, gradients: int
    ) -> tuple[Report, "_Seen"]:
        """Tell the solver of the start, or of a point that it may well refuse."""
        monitor, method = self.monitor, self.method
        if not math.isfinite(f):
            if self.outage is None and self.origin and monitor.history:  # It may be saved.
                self.outage = Outage(method, len(monitor.history))
            if self.outage is not None:
                self.outage.failures += 1
            return method.tell(f, g, out), _NOTHING
        self.outage = raw = trial = None
        last = False
        suspect = self.box is not None and gradients and (self.singular or not monitor.history)
        if suspect and (tamed := self._tamed(g, out)) is not None:
            self.singular = self.singular or not self.team.all(tamed is g)
            raw, g = (None, g) if tamed is g else (g.copy(), tamed)
        ceiling = monitor.f + _NOISE * abs(f) + RISE * method.noise
        if self.anchor is None and monitor.history and monitor.f < f <= ceiling:
            self.anchor = method.x.copy(), method.g.copy()
        euclidean = self.settings.inner_product is None
        if self._in_trouble() and gradients and self.cost == 1 and euclidean:
            method.write_trial(out)
            with Quiet():
                trial, last = self._judge().foresee(f, g, np.subtract(out, method.x, out=out))
            last = last and not (method.judges or "gtol" in self.settings.given)
        report = method.tell_last(f, g, out) if last else method.tell(f, g, out)
        return report, _Seen(trial, last, raw)

    def _in_trouble(self) -> bool:
        """Whether this search has gone so ill that the slopes at its trials are worth a pass."""
        trials = self.monitor.trials
        if len(trials) != 1:
            return bool(trials) or (self.memory.began_level and not self.monitor.nit)
        predicted, change, _ = trials[0]
        return math.isfinite(change) and math.isfinite(predicted) and change > -10 * predicted

    def _tamed(self, g: Vector, scratch: Vector) -> Vector | None:
        """g itself if it is finite, or as the solver can take it; None if it has failed."""
        assert self.box is not None
        tamed: Vector | None = g
        if not math.isfinite(_core.sup_norm(g)):
            self.method.write_trial(scratch)
            with Quiet():
                tamed = self.box.tame(scratch, g, self.method.g)
        return tamed if self.team.all(tamed is not None) else None

    def _note_refusal(
        self, f: float, g: Vector, predicted: float, seen: "_Seen", gradients: int
    ) -> None:
        monitor = self.monitor
        if not monitor.history:
            monitor.f = f
            return
        change = f - monitor.f if math.isfinite(f) else f
        if math.isfinite(f) and gradients and (change < 0 or self.box is not None):
            usable = seen.raw_g is not None or math.isfinite(_core.sup_norm(g))
            if not self.team.all(usable):
                # Looking at every gradient would cost a pass, so that begins only now.
                self.singular = self.box is not None
                change = math.nan if change < 0 else change
        if seen.trial is not None and math.isfinite(change):
            monitor.trials.append(seen.trial)
        else:
            monitor.trials.append(Trial(predicted, change))
        self.memory.note_refusal(predicted, change, f)
        if self.memory.began_level and not monitor.nit:
            with Quiet():
                self._judge().look_around()

    def _checked(self, f: Any, g: Any) -> tuple[float, Vector]:
        try:
            f, g = self._converted(as_value("f", f), g)
        except BaseException:
            self.team.abandon()
            raise
        return self.team.agree_on_f(f), g

    def _converted(self, f: float, g: Any) -> tuple[float, Vector]:
        if not math.isfinite(f):
            with suppress(TypeError, ValueError):  # Beside such an f, any placeholder will do.
                return f, as_gradient(g, self.shape)
        elif g is not None:
            return f, as_gradient(g, self.shape)
        elif self.method.needs_gradient(f):
            raise TypeError("the gradient is None: it may be left out only if f is NaN or infinite")
        return f, np.full(self.size, np.nan)

    def _judge(self) -> Judge:
        return Judge(self.monitor, self.method, self.memory, self.box, self.team, self.n)

    def _look(self) -> None:
        if self.monitor.standing[1] <= SMALL and "gtol" not in self.settings.given:
            with Quiet():
                self._judge().look()

    def _outruns(self) -> bool:
        if self.cost == 1 and "gtol" not in self.settings.given:
            with Quiet():
                self._judge().outrun()
        return self.monitor.failure is Status.WRONG_GRADIENT

    def _marks_time(self) -> bool:
        """Whether a method with no stop of its own has brought the gradient down to rounding."""
        if self.method.judges or "gtol" in self.settings.given or self.monitor.verdict:
            return False
        monitor = self.monitor
        f, gnorm = monitor.history[0][:2]
        if self.memory.wall < math.inf and f - monitor.f <= _NOISE * abs(f):
            return gnorm > 1e3 * SMALL  # It began there, and 1e-5 is out of reach.
        return monitor.lowest_gnorm <= 1e-12 * gnorm

    def _has_vanished(self) -> bool:
        monitor = self.monitor
        if not (monitor.history and self.method.judges) or "gtol" in self.settings.given:
            return False
        return abs(monitor.f) < 1e-14 * monitor.history[0][0]

    def _deliberate(
        self, halt: int, g: Vector, trials: list[Trial], moved: int, last: bool
    ) -> None:
        """The solver has a verdict, has given up, or is idle. `trials` are the last search's."""
        monitor, judge = self.monitor, self._judge()
        with Quiet():
            if halt == HALT.halt_bad_start:
                monitor.failure = Status.NONFINITE_START
                self.method.g[:] = g
            elif halt > 0:
                judge.conclude(at_its_limit=halt == HALT.halt_unbounded)
            elif halt == EXHAUSTED:
                judge.confirm(exact=self.cost == 1)
            elif halt == SETTLED:
                judge.settle()
            elif last and not moved:
                judge.abandon()
            if monitor.idle >= self._patience and halt <= 0 and halt != EXHAUSTED:
                if all(math.isfinite(trial.change) for trial in trials):
                    judge.conclude()
                else:
                    monitor.failure = Status.EVALUATIONS_FAILED
        if monitor.failure is Status.WRONG_GRADIENT and self.cost > 1:
            monitor.failure = Status.COARSE_DIFFERENCES

    def _publish(self, accepted: int) -> None:
        if self.checkpoint is not None:
            self.save(self.checkpoint)
        if self._deadline < math.inf and not self.team.all(monotonic() < self._deadline):
            self._late = True
            self.review()
        if self.settings.progress:
            with together(self.team):
                if self._progress is not None and accepted:
                    self._progress.show(self.monitor.nit, *self.monitor.history[-1])
                if self.done and self.cost == 1:
                    self.close()

    def stop(self, status: Status) -> None:
        """End the run from outside. A checkpoint does not keep this."""
        self.status, self._trial, self._result = status, None, None

    def review(self) -> None:
        """Ask the monitor again, after a change to `cost` or to the counts."""
        status = self.monitor.status(self.settings, self.cost)
        self.stop(Status.MAXTIME if self._late and status is _RUNNING else status)

    def exhaust(self) -> None:
        """End a run whose gradient is known to be too blurred to lead it any further."""
        with Quiet():
            self._judge().confirm(exact=False)
        self.review()

    def renew(self) -> None:
        """Go on with a new solver, which must now be told the values at the last iterate."""
        problem = Problem(self.method.x, self.box, self.settings, self.team, self.shape, self.n)
        old, self.method = self.method, type(self.method)(problem)
        self.method.g[:] = old.g
        self.method.inherit(old)
        self.method.noise = old.noise
        self.monitor.failure, self.monitor.idle, self.monitor.verdict = _RUNNING, 0, 0
        self.outage = None
        self.stop(_RUNNING)

    def close(self) -> None:
        """End the display of progress."""
        if self._progress is not None:
            progress, self._progress = self._progress, None
            progress.close(message(self))

    def _ended(self) -> RuntimeError:
        return RuntimeError(f"the run has ended ({self.status.name}): see Optimizer.result")

    def _recall(self) -> None:
        """Results taken during the run keep their values, though the solver goes on."""
        for reference in self._lent:
            if (operator := reference()) is not None:
                operator._detach()
        self._lent.clear()

    def result(self) -> Result:
        """The best point so far, with its own value and gradient, and how the run stands."""
        if self._result is not None:
            return self._result
        with Quiet():
            result = outcome(self)
        if self.status is _RUNNING:
            self._lent.append(weakref.ref(result.hess_inv))
        else:
            self._result = result
        return result

    def save(self, file: CheckpointFile) -> None:
        """The run remembers its files, so as not to read again what it knows to be sound."""
        file = self.files.setdefault(file.real_path, file)
        own = self.checkpoint is not None and self.checkpoint.real_path == file.real_path
        file.save(*self.snapshot(), own=own)
