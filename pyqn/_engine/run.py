"""A run: a solver, its monitor and its team, moved on by one evaluation at a time."""

import math
import weakref
from contextlib import suppress
from typing import Any

import numpy as np

from .. import _core
from .._bridge.team import together
from .._hessian import InverseHessian
from .._input.arrays import Vector, as_gradient, as_value
from .._input.settings import FIXED, LIMITS, describe, product_kind
from .._report.diagnosis import diagnose
from .._report.progress import Progress, open_progress
from .._report.status import Status, explain
from .._result import HISTORY, Iterate, Result
from .._storage.checkpoint import CheckpointFile
from .._storage.snapshot import Snapshot
from ..methods._base import HALT, Method, Problem
from .monitor import Monitor

_RUNNING, _INTERRUPTED = Status.RUNNING, Status.INTERRUPTED
_NOISE = 2 * 10.0**-HALT.noise_digits  # Twice what a solver allows, to be on the safe side.
_FLOAT64 = np.dtype(np.float64)


class Run:
    """What `minimize`, `Optimizer` and the command all drive. `opening` makes one."""

    def __init__(self, name: str, adapter: type[Method], problem: Problem) -> None:
        self.name, self.method = name, adapter(problem)
        self.shape, self.n, self.box = problem.shape, problem.n, problem.box
        self.settings, self.team = problem.settings, problem.team
        self.monitor = Monitor()
        self.status = _RUNNING
        self.cost = 1
        """The calls of the objective that the next evaluation will take."""
        self.origin = ""
        """A digest of x0."""
        self.checkpoint: CheckpointFile | None = None
        self.files: dict[str, CheckpointFile] = {}
        """All that the run has been read from or saved to, by their real paths."""
        self.anchor: tuple[Vector, Vector] | None = None
        """x and g of the last iterate, while the solver may be at a point with a higher f."""
        self.notes: dict[str, Any] = {}
        """What the command line remembers from one step to the next. No solver reads it."""
        self.learnt: dict[str, Any] = {}
        """What finite differences have learnt, fit for JSON. A checkpoint keeps it."""
        self.learnt_arrays: dict[str, Vector] = {}
        """The same, for float arrays of one or two dimensions."""

        self._size = problem.x0.size
        self._shaped = self.shape != (self._size,)
        # The shape of a gradient that needs no further look. In a team, every one does.
        self._plain = None if self.team.distributed else (self._size,)
        self._trial: Vector | None = None  # Written by the solver, and not yet handed out.
        self._lent: list[weakref.ref[InverseHessian]] = []
        self._result: Result | None = None
        self._progress: Progress | None = None
        self._observed = False

    def begin(self) -> "Run":
        """Take up the work, once all that a checkpoint holds is in place."""
        self.review()
        self._observed = self.checkpoint is not None or bool(self.settings.progress)
        if self.settings.progress:
            with together(self.team):
                if not (self.done or self.team.rank):
                    self._progress = open_progress(self.name, self.settings)
        return self

    @property
    def done(self) -> bool:
        return self.status is not _RUNNING

    def ask(self) -> Vector:
        """The point to evaluate, as a new array in the shape of x0."""
        if self.status is not _RUNNING:
            raise self._ended()
        x, self._trial = self._trial, None
        if x is None:
            x = np.empty(self._size)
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
        trial = np.empty(self._size)
        monitor, method = self.monitor, self.method
        monitor.nfev += calls
        monitor.njev += gradients
        if f > monitor.f and self.anchor is None and f - monitor.f <= _NOISE * abs(f):
            self.anchor = method.x.copy(), method.g.copy()
        self.status = _INTERRUPTED  # Until the solver and the monitor agree again.
        moved, halt, value, gnorm, step, predicted = method.tell(f, g, trial)
        accepted = moved and monitor.accept(value, gnorm, step, blur)
        if accepted:
            self.anchor = None
        elif not monitor.history:
            monitor.f = float(f)
        elif not moved:
            change = float(f) - monitor.f
            if change < 0 and gradients and not self._finite(g):
                change = math.nan
            monitor.trials.append((predicted, change))
        if halt:
            self._explain_halt(halt, g)
        self.status = status = monitor.status(self.settings, self.cost)
        if status is _RUNNING:
            self._trial = trial
        if self._observed:
            self._publish(accepted)
        return accepted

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
        return f, np.full(self._size, np.nan)

    def _finite(self, g: Vector) -> bool:
        return self.team.all(_core.sup_norm(g) < math.inf)

    def _explain_halt(self, halt: int, g: Vector) -> None:
        monitor, method = self.monitor, self.method
        if halt == HALT.halt_unbounded:
            monitor.failure = Status.UNBOUNDED
        elif halt == HALT.halt_bad_start:
            monitor.failure = Status.NONFINITE_START
            method.g[:] = g
        else:
            with np.errstate(all="ignore"):
                sensitivity = np.array([np.abs(method.g * method.x).sum()])
            self.team.reduce(sensitivity, 1, 0)
            verdict = diagnose(monitor.trials, monitor.f, sensitivity.item())
            monitor.failure, monitor.finding = verdict
            if monitor.failure is Status.WRONG_GRADIENT and self.cost > 1:
                monitor.failure = Status.COARSE_DIFFERENCES

    def _publish(self, accepted: int) -> None:
        if self.checkpoint is not None:
            self.save(self.checkpoint)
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
        self.stop(self.monitor.status(self.settings, self.cost))

    def renew(self) -> None:
        """Go on with a new solver, which must now be told the values at the last iterate."""
        problem = Problem(self.method.x, self.box, self.settings, self.team, self.shape, self.n)
        old, self.method = self.method, type(self.method)(problem)
        self.method.g[:] = old.g
        self.method.inherit(old)
        self.monitor.failure, self.monitor.idle = _RUNNING, 0
        self.stop(_RUNNING)

    def close(self) -> None:
        """End the display of progress."""
        if self._progress is not None:
            progress, self._progress = self._progress, None
            progress.close(self.message())

    def _ended(self) -> RuntimeError:
        return RuntimeError(f"the run has ended ({self.status.name}): see Optimizer.result")

    def _recall(self) -> None:
        """Results taken during the run keep their values, though the solver goes on."""
        for reference in self._lent:
            if (operator := reference()) is not None:
                operator._detach()
        self._lent.clear()

    def message(self) -> str:
        gnorm, finding = self.monitor.standing[1], self.monitor.finding
        return explain(self.status, self.settings, self.box is not None, gnorm, finding)

    def iterate(self) -> Iterate:
        """The iterate that has just been accepted."""
        x, g = (v.copy().reshape(self.shape) for v in (self.method.x, self.method.g))
        return Iterate(x, self.monitor.history[-1][0], g, self.monitor.nit, self.monitor.nfev)

    def result(self) -> Result:
        """The best point so far, with its own value and gradient, and how the run stands."""
        if self._result is not None:
            return self._result
        monitor, status = self.monitor, self.status
        success = status in (Status.CONVERGED, Status.FTOL_REACHED)
        x, f, g = self._best(success)
        if not monitor.njev:
            g[:] = np.nan
        result = Result(
            x=x.reshape(self.shape),
            fun=f,
            jac=g.reshape(self.shape),
            nit=monitor.nit,
            nfev=monitor.nfev,
            njev=monitor.njev,
            success=success,
            status=status,
            message=self.message(),
            method=self.name,
            active=None if self.box is None else self.box.active(x, g).reshape(self.shape),
            hess_inv=self.method.inverse_hessian(),
            history=np.fromiter(monitor.history, HISTORY, len(monitor.history)).view(np.recarray),
        )
        if status is _RUNNING:
            self._lent.append(weakref.ref(result.hess_inv))
        else:
            self._result = result
        return result

    def _best(self, success: bool) -> tuple[Vector, float, Vector]:
        """x, f and g for a result, in arrays that the solver will not change."""
        method, monitor = self.method, self.monitor
        # After an interrupt inside `tell`, only the solver knows how far it got.
        f = method.f if self.status is _INTERRUPTED and monitor.njev else monitor.f
        trial = None if success else method.best()
        if self.anchor is not None and not (trial[1] if trial else f) < monitor.history[-1][0]:
            x, g = self.anchor
            return x.copy(), monitor.history[-1][0], g.copy()
        x, f, g = trial or (method.x.copy(), f, method.g)
        return x, f, g.copy()

    def save(self, file: CheckpointFile) -> None:
        """The run remembers its files, so as not to read again what it knows to be sound."""
        file = self.files.setdefault(file.real_path, file)
        own = self.checkpoint is not None and self.checkpoint.real_path == file.real_path
        file.save(*self.snapshot(), own=own)

    def snapshot(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The header and the arrays of a checkpoint; docs/long-runs.md describes them."""
        if self.status is _INTERRUPTED:
            raise RuntimeError(
                "an exception inside tell() has left the solver between two states: load the last "
                "checkpoint, or start again from result.x"
            )
        header = {
            "method": self.name,
            "shape": self.shape,
            "origin": self.origin,
            "settings": describe(self.settings, FIXED + LIMITS, self.method.takes),
            "bounded": self.box is not None,
            "anchored": self.anchor is not None,
            "inner_product": product_kind(self.settings),
            "tally": self.monitor.save(),
            "state": self.method.state.save(self.method.saved_integers()),
            "learnt": self.learnt,
            "learnt_arrays": list(self.learnt_arrays),
        }
        if self.notes:
            header["notes"] = self.notes
        arrays = dict(self.method.saved_arrays())
        arrays["history"] = np.array(self.monitor.history, np.float64).reshape(-1, 4)
        if self.anchor is not None:
            arrays |= {"anchor_x": self.anchor[0], "anchor_g": self.anchor[1]}
        if self.box is not None:
            arrays |= {"lower": self.box.lower, "upper": self.box.upper}
        return header, arrays | {f"learnt_{k}": v for k, v in self.learnt_arrays.items()}

    def restore(self, saved: Snapshot) -> None:
        """Take a snapshot's state into a run that has just been set up for the same problem."""
        header, method = saved.header, self.method
        self.origin = self.origin or str(header["origin"])
        self.notes, self.learnt = dict(header.get("notes", {})), dict(header["learnt"])
        self.learnt_arrays = {k: saved.read(f"learnt_{k}").copy() for k in header["learnt_arrays"]}
        self.monitor = monitor = Monitor.restore(header["tally"], saved.read("history").tolist())
        unborn = method.state["phase"]
        method.state.restore(header["state"], method.saved_integers())
        for name, target in method.saved_arrays().items():
            saved.fill(name, target)
        if header["anchored"]:
            self.anchor = np.empty(self._size), np.empty(self._size)
            saved.fill("anchor_x", self.anchor[0])
            saved.fill("anchor_g", self.anchor[1])
        waiting = method.state["phase"] == unborn
        if not (monitor.history or waiting or monitor.failure is Status.NONFINITE_START):
            raise ValueError("its history is empty, but its solver is under way")
