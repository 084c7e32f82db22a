"""Calling the user's functions for a run.

A *step* evaluates the run's next point, tells it the values, and says whether they made an iterate.
Steps guard the team by hand, for `Team.guard` would cost a small problem a tenth of its time.
"""

import math
from collections.abc import Callable
from contextlib import nullcontext, suppress
from typing import Any, TypeAlias

from .._input.arrays import Vector, as_value
from .._input.objective import not_a_pair, wants_iterate
from .._report.status import Status
from .._result import Result
from .outcome import iterate
from .run import Run

Step: TypeAlias = Callable[[], int]
_RUNNING = Status.RUNNING


def drive(run: Run, make_step: Callable[[], Step], callback: Callable[..., Any] | None) -> Result:
    """Take steps until the run ends. An exception carries the best point as ``pyqn_result``."""
    try:
        report = _reporter(run, callback)
        step = make_step()
        monitor, nit = run.monitor, run.monitor.nit
        with nullcontext() if run.checkpoint is None else run.checkpoint.hold():
            while run.status is _RUNNING:
                if step() and report is not None and monitor.nit > nit:
                    nit = monitor.nit
                    report()
    except BaseException as error:
        # Whatever goes wrong in saving the point, it is the user's exception that must come out.
        with suppress(Exception):
            run.stop(Status.INTERRUPTED)
            run.close()
            error.pyqn_result = run.result()  # type: ignore[attr-defined]
        raise
    run.close()
    return run.result()


def joint_step(run: Run, fun: Callable[[Vector], Any]) -> Step:
    """`fun` returns f and the gradient."""
    ask, tell = run.ask, run.tell

    def step() -> int:
        try:
            answer = fun(ask())
            try:
                f, g = answer
            except (TypeError, ValueError):
                f, g = not_a_pair(answer)
        except BaseException:
            run.team.abandon()
            raise
        return tell(f, g, 1, 1)

    return step


def separate_step(run: Run, fun: Callable[[Vector], Any], jac: Callable[[Vector], Any]) -> Step:
    """`jac` is called only where the solver wants it."""
    ask, tell, team = run.ask, run.tell, run.team

    def step() -> int:
        try:
            f = as_value("the value of fun", fun(ask()))
        except BaseException:
            team.abandon()
            raise
        f = team.agree_on_f(f)  # jac may itself be collective, so all ranks call it or none.
        if not (math.isfinite(f) and run.method.needs_gradient(f)):
            return tell(f, None, 1, 0)
        try:
            g = jac(ask())
        except BaseException:
            team.abandon()
            raise
        return tell(f, g, 1, 1)

    return step


def _reporter(run: Run, callback: Callable[..., Any] | None) -> Callable[[], None] | None:
    team = run.team
    if not any(team.share(callback is not None)):
        return None
    detailed = wants_iterate(callback)

    def report() -> None:
        going = True
        try:
            if callback is not None and detailed:
                callback(intermediate_result=iterate(run))
            elif callback is not None:
                callback(run.method.x.copy().reshape(run.shape))
        except StopIteration:
            going = False
        except BaseException:
            team.abandon()
            raise
        if not team.all(going) and not run.done:
            run.stop(Status.STOPPED)

    return report
