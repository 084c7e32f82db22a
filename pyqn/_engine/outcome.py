"""How a run stands, as its user sees it."""

import numpy as np

from .._input.arrays import Vector
from .._report.status import SUCCESSES, Status, explain
from .._result import HISTORY, Iterate, Result
from .record import Record


def message(run: Record) -> str:
    gnorm, finding = run.monitor.standing[1], run.monitor.finding
    text = explain(run.status, run.settings, run.box is not None, gnorm, finding)
    path, nfev = run.read_from
    if nfev == run.monitor.nfev:
        text += (
            f" This result was read from the checkpoint {path}, and nothing was evaluated: "
            "remove that file to start afresh."
        )
    return text


def iterate(run: Record) -> Iterate:
    """The iterate that has just been accepted."""
    g = run.method.g if run.raw_g is None else run.raw_g
    x, g = (v.copy().reshape(run.shape) for v in (run.method.x, g))
    return Iterate(x, run.monitor.history[-1][0], g, run.monitor.nit, run.monitor.nfev)


def outcome(run: Record) -> Result:
    """Its `hess_inv` may share the arrays of the solver."""
    monitor, status = run.monitor, run.status
    success = status in SUCCESSES
    x, f, g = _best(run, success)
    if not monitor.njev:
        g[:] = np.nan
    return Result(
        x=x.reshape(run.shape),
        fun=f,
        jac=g.reshape(run.shape),
        nit=monitor.nit,
        nfev=monitor.nfev,
        njev=monitor.njev,
        success=success,
        status=status,
        message=message(run),
        method=run.name,
        active=None if run.box is None else run.box.active(x, g).reshape(run.shape),
        hess_inv=run.method.inverse_hessian(),
        history=np.fromiter(monitor.history, HISTORY, len(monitor.history)).view(np.recarray),
    )


def _best(run: Record, success: bool) -> tuple[Vector, float, Vector]:
    """x, f and g for a result, in arrays that the solver will not change."""
    method, monitor = run.method, run.monitor
    # After an interrupt inside `tell`, only the solver knows how far it got.
    f = method.f if run.status is Status.INTERRUPTED and monitor.njev else monitor.f
    trial = None if success else method.best()
    if run.anchor is not None and not (trial[1] if trial else f) < monitor.history[-1][0]:
        x, g = run.anchor
        x, f = x.copy(), monitor.history[-1][0]
    elif trial:
        return trial[0], trial[1], trial[2].copy()
    else:
        x, g = method.x.copy(), method.g
    return x, f, (g if run.raw_g is None else run.raw_g).copy()
