"""The loop over `Optimizer.ask` and `tell`, with the user's functions."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from numpy.typing import ArrayLike

from ._bridge.team import team_of, together
from ._difference_steps import DifferenceSteps
from ._engine.opening import open_run
from ._input.arrays import Vector, as_value
from ._input.checks import function
from ._input.objective import not_a_pair, parse_jac, wants_iterate, with_args
from ._optimizer import Optimizer
from ._report.status import Status
from ._result import Result

_RUNNING = Status.RUNNING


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
    jac : True, callable, None, "2-point" or "3-point"
        Where the gradient comes from. None takes forward differences, and central ones once the
        steps are too short for those.
    bounds : optional
        A (lower, upper) pair for each variable, one pair of numbers or arrays for all, or a
        ``scipy.optimize.Bounds``. None or an infinity is no bound.
    method : {"m1qn3", "slmqn", "bbvscg", "e04dgf"}, optional
        By default M1QN3, or SLMQN if there are bounds.
    callback : callable, optional
        Called after each iteration as ``callback(x)``, or as ``callback(intermediate_result)`` if
        its parameter has that name. It may raise StopIteration to end the run.
    **settings
        ``m=10`` pairs of memory; ``gtol=1e-5`` on the largest component of the projected gradient;
        ``ftol=0`` on the relative decrease of f; ``maxiter=15000``; ``maxfun``; ``threads``;
        ``progress``; ``checkpoint``; ``comm``; and those of one method. See docs/reference.md.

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

    opt = Optimizer.__new__(Optimizer)
    opt._adopt(open_run(x0, bounds, method, settings, "checkpoint" in settings))
    try:
        report = _reporter(opt, callback)
        if jac is True:
            step = _joint_step(opt, fun)
        elif callable(jac):
            step = _separate_step(opt, fun, jac)
        else:
            step = DifferenceSteps(opt, fun, jac, difference_step)
        tally, nit = opt._run.tally, opt._run.tally.nit
        while opt._status is _RUNNING:
            if step() and report is not None and tally.nit > nit:
                nit = tally.nit
                report()
    except BaseException as error:
        # Whatever goes wrong in saving the point, it is the user's exception that must come out.
        with suppress(Exception):
            opt._stop(Status.INTERRUPTED)
            opt._close()
            error.pyqn_result = opt.result  # type: ignore[attr-defined]
        raise
    opt._close()
    return opt.result


def _joint_step(opt: Optimizer, fun: Callable[[Vector], Any]) -> Callable[[], int]:
    ask, tell, team = opt.ask, opt._tell, opt._run.team

    def step() -> int:
        try:
            answer = fun(ask())
            try:
                f, g = answer
            except (TypeError, ValueError):
                f, g = not_a_pair(answer)
        except BaseException:  # As in Team.guard, which would cost a small problem a tenth.
            if team is not None:
                team.abandon()
            raise
        return tell(f, g, 1, 1)

    return step


def _separate_step(
    opt: Optimizer, fun: Callable[[Vector], Any], jac: Callable[[Vector], Any]
) -> Callable[[], int]:
    run = opt._run
    team = run.team

    def step() -> int:
        if team is None:
            f = as_value("the value of fun", fun(opt.ask()))
        else:  # jac may itself be collective, so all ranks call it or none.
            with team.guard():
                f = as_value("the value of fun", fun(opt.ask()))
            f = team.agree_on_f(f)
        if not (math.isfinite(f) and run.method.needs_gradient(f)):
            return opt._tell(f, None, 1, 0)
        if team is None:
            return opt._tell(f, jac(opt.ask()), 1, 1)
        with team.guard():
            g = jac(opt.ask())
        return opt._tell(f, g, 1, 1)

    return step


def _reporter(opt: Optimizer, callback: Callable[..., Any] | None) -> Callable[[], None] | None:
    run = opt._run
    team = run.team
    if not (callback is not None if team is None else any(team.share(callback is not None))):
        return None
    detailed = wants_iterate(callback)

    def goes_on() -> bool:
        try:
            if callback is not None and detailed:
                callback(intermediate_result=opt._iterate())
            elif callback is not None:
                callback(run.method.x.copy().reshape(run.shape))
        except StopIteration:
            return False
        return True

    def report() -> None:
        if team is None:
            going = goes_on()
        else:
            with team.guard():
                going = goes_on()
            going = bool(team.agree(going).all())
        if not going and not opt.done:
            opt._stop(Status.STOPPED)

    return report
