"""Routing every call of L-BFGS-B to pyqn.

`minimize` and `fmin_l_bfgs_b` both hand their work to one function of SciPy's, which they look up
at each call. Replacing that one reaches every holder of theirs, however early it took them, and
leaves SciPy to check the arguments and to choose among its methods.
"""

import inspect
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np

from .._input.arrays import Vector
from .._input.bounds import parse_bounds
from .._input.extras import import_extra
from .._input.settings import check_settings
from .._report.status import Status
from .._result import Iterate
from ..methods import choose
from .arguments import bounds_of, objective_of
from .method import stand_in

_WORKER = "_minimize_lbfgsb"
_HOLDERS = ("_minimize", "_lbfgsb_py")

_lock = threading.Lock()
_blocks: dict[object, dict[str, Any]] = {}
"""The settings of the open blocks, the newest last. Threads may close them in any order."""
_undo = ExitStack()


@contextmanager
def replace_scipy(**settings: Any) -> Iterator[None]:
    """Inside this block, SciPy's L-BFGS-B runs pyqn, in all threads of the process.

    That holds for ``scipy.optimize.minimize`` and ``fmin_l_bfgs_b``, also in modules that
    imported them earlier, such as those of scikit-learn and statsmodels. Other methods are
    untouched. Of nested blocks, the innermost counts. See docs/scipy.md.

    Parameters
    ----------
    **settings
        The settings and ``method`` of `minimize`. They override the options of each call; None
        restores pyqn's default, so ``gtol=None, ftol=None`` gives every caller pyqn's own stop.
    """
    optimize = import_extra("scipy.optimize", "scipy", "pyqn.replace_scipy")
    checked = check_settings({name: value for name, value in settings.items() if name != "method"})
    choose(settings.get("method"), None, checked, bounded=False)  # To refuse now, not in a library.
    block = object()
    try:
        with _lock:
            _blocks[block] = settings
            if len(_blocks) == 1:
                _install(optimize)
        yield
    finally:
        with _lock:
            _blocks.pop(block, None)
            if not _blocks:
                _undo.close()


def _install(optimize: Any) -> None:
    holders = [getattr(optimize, name, None) for name in _HOLDERS]
    if not all(hasattr(holder, _WORKER) for holder in holders):
        raise RuntimeError(
            "pyqn.replace_scipy does not know how this version of SciPy calls L-BFGS-B: "
            "pass method=pyqn.scipy_method to scipy.optimize.minimize instead"
        )
    for holder in holders:
        _swap(holder, _WORKER, _minimize_lbfgsb)
    fmin = inspect.unwrap(optimize._lbfgsb_py.fmin_l_bfgs_b)  # The public name may be wrapped.
    _swap(fmin, "__defaults__", tuple(map(_marked, fmin.__defaults__ or ())))


def _swap(holder: Any, name: str, value: Any) -> None:
    _undo.callback(setattr, holder, name, getattr(holder, name))
    setattr(holder, name, value)


class _DefaultInt(int):
    """`fmin_l_bfgs_b` passes its defaults on as if given. Their class tells them apart."""


class _DefaultFloat(float):
    def __mul__(self, other: float) -> float:  # factr becomes ftol by a product.
        return _DefaultFloat(float(self) * other)


def _marked(default: Any) -> Any:
    mark = {int: _DefaultInt, float: _DefaultFloat}.get(type(default))
    return default if mark is None else mark(default)


def _minimize_lbfgsb(
    fun: Any,
    x0: Any,
    args: Any = (),
    jac: Any = None,
    bounds: Any = None,
    callback: Any = None,
    **options: Any,
) -> Any:
    from scipy.optimize import OptimizeResult

    with _lock:
        overrides = next(reversed(_blocks.values()), {})
    given = {
        name: value
        for name, value in options.items()
        # L-BFGS-B has printed nothing since SciPy 1.15, and libraries ask it to by default.
        if name not in ("disp", "iprint") and not isinstance(value, _DefaultInt | _DefaultFloat)
    }

    if jac is None:  # scipy_method cannot tell: SciPy hands it None for a named scheme too.
        given.pop("finite_diff_rel_step", None)

    if given.get("maxiter") == 0:  # L-BFGS-B tests the limit only after an iteration.
        given["maxiter"] = 1

    def report(intermediate_result: Iterate) -> None:
        try:
            callback(OptimizeResult(intermediate_result))
        except StopIteration:
            callback.stop_iteration = True  # SciPy's wrapper, from which it takes status 99.
            raise

    x0, args = np.ravel(x0), () if args is None else tuple(args)
    if not np.isfinite(x0).all():
        if bounds is not None:
            box = parse_bounds(bounds_of(bounds, x0.size), x0.shape)
            x0 = np.clip(x0, box.lower, box.upper)
        if not np.isfinite(x0).all():
            return _no_start(x0)
    fun, jac = objective_of(fun, jac)
    if x0.dtype == np.float32 and (jac is True or callable(jac)):  # Differences need all digits.
        fun, jac = _in_float32(fun), jac is True or _in_float32(jac)
    return stand_in(fun, jac, x0, args, bounds, callback and report, given, overrides)


def _no_start(x0: Vector) -> Any:
    """Libraries compute their starts, and expect a failure from one with a NaN, not an error."""
    from scipy.optimize import LbfgsInvHessProduct, OptimizeResult

    no_pairs = np.empty((0, x0.size))
    return OptimizeResult(
        x=x0.astype(np.float64),
        fun=np.nan,
        jac=np.full(x0.size, np.nan),
        nit=0,
        nfev=0,
        njev=0,
        success=False,
        status=2,
        reason=Status.NONFINITE_START,
        message="x0 holds NaN or infinity. Start where the objective is defined.",
        hess_inv=LbfgsInvHessProduct(no_pairs, no_pairs),
    )


def _in_float32(function: Callable[..., Any]) -> Callable[..., Any]:
    """L-BFGS-B gives x the type of x0, and models that compute in float32 count on it."""
    return lambda x, *args: function(x.astype(np.float32), *args)
