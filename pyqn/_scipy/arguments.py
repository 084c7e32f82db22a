"""L-BFGS-B's arguments, read as leniently as it reads them."""

import math
from collections.abc import Callable
from numbers import Real
from types import SimpleNamespace
from typing import Any

import numpy as np

from .._input.arrays import Vector, as_array

_MAXFUN = 15000
_ENDLESS = 2**62


def settings_of(options: dict[str, Any]) -> dict[str, Any]:
    """pyqn's settings for L-BFGS-B's options. Other names pass as they are."""
    given = {name: value for name, value in options.items() if value is not None}
    settings: dict[str, Any] = {"maxfun": _MAXFUN}
    if "tol" in given:
        settings["ftol"] = settings["gtol"] = given.pop("tol")
    if "maxcor" in given:
        settings["m"] = given.pop("maxcor")
    settings |= given
    for name, least in (("maxiter", 0), ("maxfun", 1)):
        if isinstance(limit := settings.get(name), Real) and not math.isnan(limit):
            settings[name] = math.ceil(min(max(float(limit), least), _ENDLESS))
    for name in ("gtol", "ftol"):  # Callers switch a test off with a NaN, or a negative number.
        if isinstance(tolerance := settings.get(name), Real) and not float(tolerance) >= 0:
            settings[name] = 0.0
    return settings


def objective_of(fun: Any, jac: Any) -> tuple[Any, Any]:
    """`fun` and `jac` for `minimize`. With ``jac=True``, what follows the gradient is dropped."""
    # For jac=True, SciPy has split fun in two around a cache. Undoing that saves copies of x.
    if type(fun).__name__ == "MemoizeJac" and jac == fun.derivative:
        fun, jac = fun.fun, True
    if jac is not True or not callable(fun):
        return fun, jac

    def pair(*arguments: Any) -> Any:
        answer = fun(*arguments)
        return answer[:2] if isinstance(answer, tuple | list) else answer

    return pair, True


def bounds_of(bounds: Any, n: int) -> Any:
    """SciPy's two forms, in which a NaN is no bound. Any other is left to `minimize`."""
    try:
        if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
            lower, upper = np.asarray(bounds.lb, float), np.asarray(bounds.ub, float)
        elif len(bounds) == n and not np.ma.isMaskedArray(bounds):
            lower, upper = _table(bounds).reshape(n, 2).T
        else:
            return bounds
    except (TypeError, ValueError):
        return bounds
    return SimpleNamespace(
        lb=np.where(np.isnan(lower), -np.inf, lower), ub=np.where(np.isnan(upper), np.inf, upper)
    )


def _table(pairs: Any) -> Vector:
    try:
        return np.array(pairs, float)
    except ValueError:  # Some of the numbers are in arrays of one element.
        return np.array([[np.array(side, float).item() for side in pair] for pair in pairs])


def steps_of(jac: Any, absolute: Any, relative: Any) -> Callable[[Vector], Vector] | None:
    """The difference steps at x: from `eps` for ``jac=None``, or else from the relative step."""
    if jac is True or callable(jac):
        return None
    if isinstance(jac, str):
        absolute = None
    if absolute is None and relative is None:
        return None
    name, value = ("finite_diff_rel_step", relative) if absolute is None else ("eps", absolute)
    size = np.abs(as_array(name, value)).reshape(-1)
    if not np.isfinite(size).all():
        raise ValueError(f"{name} must be finite")

    def steps(x: Vector) -> Vector:
        if size.size not in (1, x.size):
            raise ValueError(f"{name} has {size.size} entries, but x has {x.size}")
        return size * (np.abs(x) if absolute is None else np.ones(x.size))

    return steps
