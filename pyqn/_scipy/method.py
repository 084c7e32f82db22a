"""pyqn as a `method` of ``scipy.optimize.minimize``."""

import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from .._input.bounds import parse_bounds
from .._input.extras import import_extra
from .._input.objective import wants_iterate
from .._input.settings import NAMES
from .._minimize import solve
from .._report.status import SEARCH_FAILURES, Status
from .._result import Iterate, Result
from .arguments import bounds_of, objective_of, settings_of, steps_of

_LIMITS = (Status.MAXITER, Status.MAXFUN, Status.MAXTIME)
_DEFAULT_FTOL = 1e7 * sys.float_info.epsilon
_DEFAULT_FTOL_MET = (
    "The relative decrease of f fell within L-BFGS-B's default ftol, which need not mean a "
    "minimum. Then: "
)


def scipy_method(
    fun: Callable[..., Any],
    x0: Any,
    args: Any = (),
    *,
    jac: Any = None,
    hess: Any = None,
    hessp: Any = None,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    **options: Any,
) -> Any:
    """Stand in for L-BFGS-B: ``scipy.optimize.minimize(fun, x0, method=pyqn.scipy_method)``.

    It takes L-BFGS-B's options (``maxcor``, ``ftol``, ``gtol``, ``eps``, ``finite_diff_rel_step``,
    ``maxfun``, ``maxiter``, ``maxls``, ``workers``, ``disp``, ``iprint``), ``tol``, and the
    settings and ``method`` of `minimize`. It warns of any other option. With no tolerance given,
    pyqn's own stop ends the run. See docs/scipy.md.

    Returns
    -------
    scipy.optimize.OptimizeResult
        With the fields of `Result`. ``status`` has L-BFGS-B's codes; ``reason`` is the `Status`.
    """
    optimize = import_extra("scipy.optimize", "scipy", "pyqn.scipy_method")
    if not (
        constraints is None or (isinstance(constraints, list | tuple | dict) and not constraints)
    ):
        raise ValueError("pyqn takes bounds, but no constraints: use 'SLSQP' or 'trust-constr'")
    if hess is not None or hessp is not None:
        warnings.warn("pyqn does not use hess or hessp", RuntimeWarning, stacklevel=3)
    disp, iprint = options.pop("disp", None), options.pop("iprint", None)
    if ((iprint or 0) if disp is None else disp) > 0 and options.get("progress") is None:
        options["progress"] = "lines"
    stopped, detailed = False, wants_iterate(callback)

    def report(intermediate_result: Iterate) -> None:
        nonlocal stopped
        assert callback is not None
        try:
            if detailed:
                callback(intermediate_result=optimize.OptimizeResult(intermediate_result))
            else:
                callback(intermediate_result.x)
        except StopIteration:
            stopped = True
            raise

    hook = report if callable(callback) else callback
    result = stand_in(*objective_of(fun, jac), x0, args, bounds, hook, options, {})
    if stopped or result.reason is Status.STOPPED:  # Even on the last iterate, as in SciPy.
        result.update(success=False, status=99, message="`callback` raised `StopIteration`.")
    return result


def stand_in(
    fun: Any,
    jac: Any,
    x0: Any,
    args: Any,
    bounds: Any,
    callback: Callable[..., Any] | None,
    options: dict[str, Any],
    overrides: dict[str, Any],
) -> Any:
    """Solve with L-BFGS-B's `options`, under pyqn's `overrides`, and answer in L-BFGS-B's form."""
    from scipy.optimize import OptimizeResult, OptimizeWarning

    from .hessian import for_scipy

    steps = steps_of(jac, options.pop("eps", None), options.pop("finite_diff_rel_step", None))
    settings = settings_of(options) | overrides
    method = settings.pop("method", None)
    if unknown := [name for name in settings if name not in NAMES]:
        text = f"Unknown solver options: {', '.join(unknown)}"
        warnings.warn(text, OptimizeWarning, stacklevel=4)
        settings = {name: value for name, value in settings.items() if name in NAMES}
    gtol_alone = settings.get("gtol") is not None and settings.get("ftol") is None
    if gtol_alone:
        # L-BFGS-B's callers count on its default ftol to end a stall with success. This one does
        # that too, but cannot end a run that is still on its way to gtol.
        settings["ftol"] = sys.float_info.min
    bounds = bounds_of(bounds, np.size(x0))

    result = solve(fun, x0, args, jac, bounds, method, callback, settings, steps)

    if gtol_alone and result.status in SEARCH_FAILURES and _met_default_ftol(result):
        # As at a kink. L-BFGS-B would have ended with success, and some callers raise without it.
        result.success, result.status = True, Status.FTOL_REACHED
        result.message = _DEFAULT_FTOL_MET + result.message
    if bounds is not None and not (jac is True or callable(jac)):
        box = parse_bounds(bounds, result.x.shape)
        result.jac[(box.lower == box.upper).reshape(result.x.shape)] = np.nan
    return OptimizeResult(
        result,
        status=0 if result.success else 1 if result.status in _LIMITS else 2,
        reason=result.status,
        hess_inv=for_scipy(result.hess_inv),
    )


def _met_default_ftol(result: Result) -> bool:
    last = result.history.f[-2:].tolist()
    return len(last) == 2 and last[0] - last[1] <= _DEFAULT_FTOL * max(1.0, *map(abs, last))
