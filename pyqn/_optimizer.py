"""Ask and tell: a solver whose caller does the evaluating."""

import math
import weakref
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._bridge.team import together
from ._engine.opening import Run, load_run, open_run
from ._hessian import InverseHessian
from ._input.arrays import Vector, as_gradient, as_value
from ._report.diagnosis import diagnose
from ._report.progress import Progress, open_progress
from ._report.status import Status, explain
from ._result import HISTORY, Iterate, Result
from ._storage.checkpoint import CheckpointFile
from .methods._base import HALT

_RUNNING, _INTERRUPTED = Status.RUNNING, Status.INTERRUPTED
_NOISE = 2 * 10.0**-HALT.noise_digits  # Twice what a solver allows, to be on the safe side.
_FLOAT64 = np.dtype(np.float64)


class Optimizer:
    """A minimisation that hands out points and is told their values.

    Parameters
    ----------
    x0, bounds, method, **settings
        As for `minimize`.

    Examples
    --------
    >>> opt = pyqn.Optimizer([1.0, 2.0])
    >>> while not opt.done:
    ...     x = opt.ask()
    ...     opt.tell(x @ x, 2 * x)
    >>> opt.result.success
    True
    """

    def __init__(
        self, x0: ArrayLike, *, bounds: Any = None, method: str | None = None, **settings: Any
    ) -> None:
        self._adopt(open_run(x0, bounds, method, settings, savable=True))

    @classmethod
    def load(cls, path: Any, **settings: Any) -> "Optimizer":
        """Resume a run from a file that `save` wrote.

        `settings` may change the limits and tolerances, and give again what a file cannot hold:
        ``threads``, ``progress``, ``checkpoint``, ``comm``, ``pairs_dir`` and the inner product.
        """
        self = cls.__new__(cls)
        self._adopt(load_run(path, settings))
        return self

    def _adopt(self, run: Run) -> None:
        self._run = run
        self._size = run.method.x.size
        self._flat = (self._size,)
        self._shaped = run.shape != self._flat
        self._cost = 1  # Calls of the objective in one evaluation.
        self._trial: Vector | None = None  # Written by the solver, and not yet handed out.
        self._lent: list[weakref.ref[InverseHessian]] = []
        self._result: Result | None = None
        self._progress: Progress | None = None
        self._status = run.tally.status(run.settings, self._cost)
        self._observed = run.checkpoint is not None or bool(run.settings.progress)
        if run.settings.progress:
            with together(run.team):
                if not (self.done or (run.team and run.team.rank)):
                    self._progress = open_progress(run.name, run.settings)

    @property
    def done(self) -> bool:
        """Whether the run has ended; `result` says why."""
        return self._status is not _RUNNING

    def ask(self) -> Vector:
        """Return the point to evaluate, as a new array. Asking twice gives the same point."""
        if self._status is not _RUNNING:
            raise self._ended()
        x, self._trial = self._trial, None
        if x is None:
            x = np.empty(self._size)
            self._run.method.write_trial(x)
        return x.reshape(self._run.shape) if self._shaped else x

    def tell(self, f: float, g: ArrayLike | None = None) -> None:
        """Give the value and the gradient at the point last asked for.

        A NaN or infinite value in either marks a failed evaluation, from which the search backs
        off. If `f` is such a value, `g` may be left out.
        """
        self._tell(f, g, 1, g is not None)

    def _tell(self, f: Any, g: Any, calls: int, gradients: int, blur: float = 0.0) -> int:
        """`tell`, at a cost, of a gradient known to within `blur`. True for a new iterate."""
        if self._status is not _RUNNING:
            raise self._ended()
        run = self._run
        if run.team is not None:
            with run.team.guard():
                f, g = self._checked(f, g)
            f = run.team.agree_on_f(f)
        elif (
            isinstance(f, float)
            and type(g) is np.ndarray
            and g.dtype is _FLOAT64
            and g.shape == self._flat
            and g.strides == (8,)
        ):
            pass
        else:
            f, g = self._checked(f, g)
        if self._lent:
            self._recall()

        self._trial = None
        trial = np.empty(self._size)
        tally = run.tally
        tally.nfev += calls
        tally.njev += gradients
        if f > tally.f and run.anchor is None and f - tally.f <= _NOISE * abs(f):
            run.anchor = run.method.x.copy(), run.method.g.copy()
        self._status = _INTERRUPTED  # Until the solver and the tally agree again.
        moved, halt, value, gnorm, step, predicted = run.method.tell(f, g, trial)
        accepted = moved and tally.accept(value, gnorm, step, blur)
        if accepted:
            run.anchor = None
        elif not tally.history:
            tally.f = float(f)
        elif not moved:
            change = float(f) - tally.f
            if change < 0 and gradients and not self._finite(g):
                change = math.nan
            tally.trials.append((predicted, change))
        if halt:
            self._explain_halt(halt, g)
        self._status = status = tally.status(run.settings, self._cost)
        if status is _RUNNING:
            self._trial = trial
        if self._observed:
            self._publish(accepted)
        return accepted

    def _checked(self, f: Any, g: Any) -> tuple[float, Vector]:
        f = as_value("f", f)
        if not math.isfinite(f):
            with suppress(TypeError, ValueError):  # Beside such an f, any placeholder will do.
                return f, as_gradient(g, self._run.shape)
        elif g is not None:
            return f, as_gradient(g, self._run.shape)
        elif self._run.method.needs_gradient(f):
            raise TypeError("the gradient is None: it may be left out only if f is NaN or infinite")
        return f, np.full(self._flat, np.nan)

    def _finite(self, g: Vector) -> bool:
        finite = _core.sup_norm(g) < math.inf
        team = self._run.team
        return finite if team is None else bool(team.agree(finite).all())

    def _explain_halt(self, halt: int, g: Vector) -> None:
        run = self._run
        tally, method = run.tally, run.method
        if halt == HALT.halt_unbounded:
            tally.failure = Status.UNBOUNDED
        elif halt == HALT.halt_bad_start:
            tally.failure = Status.NONFINITE_START
            method.g[:] = g
        else:
            with np.errstate(all="ignore"):
                sensitivity = np.array([np.abs(method.g * method.x).sum()])
            if run.team is not None:
                run.team.reduce(sensitivity, 1, 0)
            verdict = diagnose(tally.trials, tally.f, sensitivity.item())
            tally.failure, tally.finding = verdict
            if tally.failure is Status.WRONG_GRADIENT and self._cost > 1:
                tally.failure = Status.COARSE_DIFFERENCES

    def _publish(self, accepted: int) -> None:
        run = self._run
        if run.checkpoint is not None:
            run.checkpoint.save(*run.snapshot())
        if run.settings.progress:
            with together(run.team):
                if self._progress is not None and accepted:
                    self._progress.show(run.tally.nit, *run.tally.history[-1])
                if self.done and self._cost == 1:
                    self._close()

    def _stop(self, status: Status) -> None:
        self._status, self._trial, self._result = status, None, None

    def _close(self) -> None:
        if self._progress is not None:
            progress, self._progress = self._progress, None
            progress.close(self._message())

    def _renew(self) -> None:
        """Go on with a new solver, which must now be told the values at the last iterate."""
        self._run.renew()
        self._stop(_RUNNING)

    def _ended(self) -> RuntimeError:
        return RuntimeError(f"the run has ended ({self._status.name}): see Optimizer.result")

    def _recall(self) -> None:
        """Results taken during the run keep their values, though the solver goes on."""
        for reference in self._lent:
            if (operator := reference()) is not None:
                operator._detach()
        self._lent.clear()

    def _message(self) -> str:
        run = self._run
        gnorm = run.tally.standing[1]
        return explain(self._status, run.settings, run.box is not None, gnorm, run.tally.finding)

    def _best(self, success: bool) -> tuple[Vector, float, Vector]:
        """x, f and g for a result, in arrays that the solver will not change."""
        run = self._run
        method, tally = run.method, run.tally
        # After an interrupt inside `tell`, only the solver knows how far it got.
        f = method.f if self._status is _INTERRUPTED and tally.njev else tally.f
        trial = None if success else method.best()
        if run.anchor is not None and not (trial[1] if trial else f) < tally.history[-1][0]:
            x, g = run.anchor
            return x.copy(), tally.history[-1][0], g.copy()
        x, f, g = trial or (method.x.copy(), f, method.g)
        return x, f, g.copy()

    def _iterate(self) -> Iterate:
        run = self._run
        x, g = (v.copy().reshape(run.shape) for v in (run.method.x, run.method.g))
        return Iterate(x, run.tally.history[-1][0], g, run.tally.nit, run.tally.nfev)

    @property
    def result(self) -> Result:
        """The best point so far, with its own value and gradient, and how the run stands."""
        if self._result is not None:
            return self._result
        run, status = self._run, self._status
        method, tally = run.method, run.tally
        success = status in (Status.CONVERGED, Status.FTOL_REACHED)
        x, f, g = self._best(success)
        if not tally.njev:
            g[:] = np.nan
        result = Result(
            x=x.reshape(run.shape),
            fun=f,
            jac=g.reshape(run.shape),
            nit=tally.nit,
            nfev=tally.nfev,
            njev=tally.njev,
            success=success,
            status=status,
            message=self._message(),
            method=run.name,
            active=None if run.box is None else run.box.active(x, g).reshape(run.shape),
            hess_inv=method.inverse_hessian(),
            history=np.fromiter(tally.history, HISTORY, len(tally.history)).view(np.recarray),
        )
        if status is _RUNNING:
            self._lent.append(weakref.ref(result.hess_inv))
        else:
            self._result = result
        return result

    def save(self, path: Any) -> None:
        """Write the whole state to `path`, atomically. `load` resumes it with the same bits.

        A file that is there already is replaced only if it is a sound checkpoint, or empty.
        """
        self._require_whole()
        CheckpointFile(path, self._run.team).save(*self._run.snapshot())

    def _require_whole(self) -> None:
        if self._status is _INTERRUPTED:
            raise RuntimeError(
                "an exception inside tell() has left the solver between two states: load the last "
                "checkpoint, or start again from result.x"
            )

    def __getstate__(self) -> Run:
        self._require_whole()
        return self._run

    def __setstate__(self, run: Run) -> None:
        self._adopt(run)

    def __copy__(self) -> "Optimizer":
        raise TypeError("two optimizers cannot share one state: use copy.deepcopy")
