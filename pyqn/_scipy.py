"""pyqn as a `method` of ``scipy.optimize.minimize``."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from ._input.arrays import Vector, as_array
from ._input.extras import import_extra
from ._input.objective import wants_iterate
from ._input.settings import NAMES
from ._minimize import solve
from ._report.status import Status
from ._result import Iterate

# Those of L-BFGS-B, so that changing the method changes no stopping rule.
_DEFAULTS = {"ftol": 1e7 * np.finfo(float).eps, "maxfun": 15000}
_CODES = {
    Status.CONVERGED: 0,
    Status.FTOL_REACHED: 0,
    Status.MAXITER: 1,
    Status.MAXFUN: 1,
    Status.STOPPED: 99,
}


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

    It takes L-BFGS-B's options with their defaults (``maxcor``, ``ftol``, ``gtol``, ``eps``,
    ``finite_diff_rel_step``, ``maxfun``, ``maxiter``, ``maxls``, ``disp``, ``iprint``), ``tol``,
    and the settings and ``method`` of `minimize`. It warns of any other option.

    Returns
    -------
    scipy.optimize.OptimizeResult
        With the fields of `Result`. ``status`` has L-BFGS-B's codes; ``reason`` is the `Status`.
    """
    optimize = import_extra("scipy.optimize", "scipy", "pyqn.scipy_method")
    if not (constraints is None or (isinstance(constraints, list | tuple) and not constraints)):
        raise ValueError("pyqn takes bounds, but no constraints: use 'SLSQP' or 'trust-constr'")
    if hess is not None or hessp is not None:
        warnings.warn("pyqn does not use hess or hessp", RuntimeWarning, stacklevel=3)
    # For jac=True, SciPy has split fun in two around a cache. Undoing that saves copies of x.
    if getattr(jac, "__self__", None) is fun and type(fun).__name__ == "MemoizeJac":
        fun, jac = fun.fun, True

    method = options.pop("method", None)
    step = _difference_step(options.pop("eps", None), options.pop("finite_diff_rel_step", None))
    settings = _translate(options)
    if unknown := [name for name in settings if name not in NAMES]:
        text = f"Unknown solver options: {', '.join(unknown)}"
        warnings.warn(text, optimize.OptimizeWarning, stacklevel=3)
        settings = {name: value for name, value in settings.items() if name in NAMES}

    def translated(intermediate_result: Iterate) -> None:
        assert callback is not None
        callback(intermediate_result=optimize.OptimizeResult(intermediate_result))

    if isinstance(bounds, list | tuple) and len(bounds) == np.size(x0) == 2:
        # In SciPy, two by two is never ambiguous.
        bounds = [tuple(pair) if np.iterable(pair) else pair for pair in bounds]
    hook = translated if wants_iterate(callback) else callback
    result = solve(fun, x0, args, jac, bounds, method, hook, settings, step)
    return optimize.OptimizeResult(
        result, status=_CODES.get(result.status, 2), reason=result.status
    )


def _translate(options: dict[str, Any]) -> dict[str, Any]:
    given = {name: value for name, value in options.items() if value is not None}
    settings: dict[str, Any] = dict(_DEFAULTS)
    if "tol" in given:
        settings["ftol"] = settings["gtol"] = given.pop("tol")
    if "maxcor" in given:
        settings["m"] = given.pop("maxcor")
    disp, iprint = given.pop("disp", None), given.pop("iprint", -1)
    settings["progress"] = "lines" if (iprint if disp is None else disp) > 0 else False
    return settings | given


def _difference_step(absolute: Any, relative: Any) -> Callable[[Vector], Vector] | None:
    if absolute is None and relative is None:
        return None
    name, value = ("finite_diff_rel_step", relative) if absolute is None else ("eps", absolute)
    size = np.abs(as_array(name, value)).reshape(-1)
    if not np.isfinite(size).all():
        raise ValueError(f"{name} must be finite")

    def step(x: Vector) -> Vector:
        if size.size not in (1, x.size):
            raise ValueError(f"{name} has {size.size} entries, but x has {x.size}")
        return size * (np.abs(x) if absolute is None else np.ones(x.size))

    return step
