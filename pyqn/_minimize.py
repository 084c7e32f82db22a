"""A whole run, with the user's functions."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from ._bridge.team import team_of, together
from ._engine.differences.driver import drive_by_differences
from ._engine.evaluation import drive, joint_step, separate_step
from ._engine.opening import open_run
from ._input.arrays import Vector
from ._input.checks import function
from ._input.objective import parse_jac, with_args
from ._result import Result


def minimize(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any = (),
    *,
    jac: bool | str | Callable[..., Any] | None = None,
    bounds: Any = None,
    method: str | None = None,
    callback: Callable[..., Any] | None = None,
    **settings: Any,
) -> Result:
    """Find a local minimum of a smooth function.

    Parameters
    ----------
    fun : callable
        ``fun(x, *args)`` returns f, or ``(f, gradient)`` if `jac` is True. It may keep or change x.
        A NaN or infinite value is a failed evaluation, from which the search backs off.
    x0 : array_like
        The start, of any shape; it is not changed. `fun` and the result see that shape.
    args : tuple
        Further arguments of `fun` and `jac`.
    jac : True, callable, None, "2-point", "3-point" or "cs"
        Where the gradient comes from. None takes forward differences, and central ones near the
        minimum; "cs" takes complex steps. See docs/differences.md.
    bounds : optional
        A (lower, upper) pair for each variable, one pair of numbers or arrays for all, or a
        ``scipy.optimize.Bounds``. None or an infinity is no bound.
    method : {"lbfgs", "m1qn3", "slmqn", "bbvscg", "e04dgf"}, optional
        By default that of the checkpoint, or the one that a setting implies, or "lbfgs".
    callback : callable, optional
        Called after each iteration as ``callback(x)``, or as ``callback(intermediate_result)`` if
        its parameter has that name. It may raise StopIteration to end the run.
    **settings
        ``m`` pairs of memory; ``gtol`` on the largest component of the projected gradient, and
        ``ftol`` on the relative decrease of f, without which the stop has no units;
        ``maxiter=15000``; ``maxfun``; ``maxtime``; ``max_step``; ``threads``; ``progress``;
        ``checkpoint``; ``comm``; and those of one method. See docs/reference.md.

    Returns
    -------
    Result

    Notes
    -----
    An exception from `fun`, `jac` or `callback` propagates, with the best point so far as its
    attribute ``pyqn_result``.
    """
    return solve(fun, x0, args, jac, bounds, method, callback, settings)


def solve(
    fun: Callable[..., Any],
    x0: ArrayLike,
    args: Any,
    jac: Any,
    bounds: Any,
    method: str | None,
    callback: Callable[..., Any] | None,
    settings: dict[str, Any],
    difference_step: Callable[[Vector], Vector] | None = None,
) -> Result:
    with together(team_of(settings)):
        fun = with_args(function("fun", fun), args)
        jac = parse_jac(jac, args)
        if callback is not None:
            function("callback", callback)
        for name in () if jac is True or callable(jac) else ("comm", "inner_product"):
            if settings.get(name) is not None:
                raise ValueError(f"{name} needs jac: it does not work with finite differences")

    run = open_run(x0, bounds, method, settings, savable="checkpoint" in settings)
    if jac is True:
        return drive(run, lambda: joint_step(run, fun), callback)
    if callable(jac):
        return drive(run, lambda: separate_step(run, fun, jac), callback)
    return drive_by_differences(run, fun, jac, difference_step, callback)
