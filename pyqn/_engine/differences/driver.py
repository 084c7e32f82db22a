"""A whole run without a gradient."""

from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from ..._input.arrays import Vector
from ..._result import Result
from ..evaluation import Step, drive
from ..run import Run
from .adaptive import AdaptiveSteps
from .complex_steps import ComplexSteps
from .given import GivenSteps
from .sampler import Objective, Sampler, spreading


def drive_by_differences(
    run: Run,
    fun: Callable[[Vector], Any],
    scheme: str | None,
    given: Callable[[Vector], Vector] | None,
    callback: Callable[..., Any] | None,
) -> Result:
    """Run to the end. `scheme` is the value of ``jac``, and `given` the caller's steps for an x."""
    with ExitStack() as stack:

        def make_step() -> Step:
            spread = stack.enter_context(spreading(fun, run.settings.workers))
            sampler = Sampler(Objective(fun, run.shape), spread)
            if scheme == "cs":
                return ComplexSteps(run, sampler).begin()
            if given is not None:
                return GivenSteps(run, sampler, scheme, given).begin()
            return AdaptiveSteps(run, sampler, scheme).begin()

        return drive(run, make_step, callback)
