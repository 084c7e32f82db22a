"""Why a run ended, and what to try."""

from enum import IntEnum

from .._input.settings import Settings


class Status(IntEnum):
    """Why a run ended. Only `CONVERGED` and `FTOL_REACHED` count as success."""

    RUNNING = -1
    CONVERGED = 0
    MAXITER = 1
    MAXFUN = 2
    FTOL_REACHED = 3
    STOPPED = 4
    NONFINITE_START = 5
    WRONG_GRADIENT = 6
    NOISY_FUNCTION = 7
    ROUNDING_LIMIT = 8
    EVALUATIONS_FAILED = 9
    UNBOUNDED = 10
    SEARCH_FAILED = 11
    INTERRUPTED = 12
    COARSE_DIFFERENCES = 13


SEARCH_FAILURES = (
    Status.COARSE_DIFFERENCES,
    Status.NOISY_FUNCTION,
    Status.ROUNDING_LIMIT,
    Status.SEARCH_FAILED,
)

_STANDING = "The largest {gradient} component is {gnorm:.3g}, and gtol = {settings.gtol:g}."
_MESSAGES = {
    Status.RUNNING: "The run is still going.",
    Status.CONVERGED: "Converged: the largest {gradient} component, {gnorm:.3g}, is within "
    "gtol = {settings.gtol:g}.",
    Status.MAXITER: "Reached maxiter = {settings.maxiter} iterations. "
    f"{_STANDING} Raise maxiter, or scale the variables.",
    Status.MAXFUN: "Stopped to keep within maxfun = {settings.maxfun} evaluations. "
    f"{_STANDING} Raise maxfun.",
    Status.FTOL_REACHED: "The relative decrease of f fell within ftol = {settings.ftol:g}, which "
    f"need not mean a minimum. {_STANDING} Set ftol=0 to go on.",
    Status.STOPPED: f"The callback stopped the run. {_STANDING}",
    Status.NONFINITE_START: "f or its gradient is not finite (NaN or infinite) at x0. Start where "
    "the objective is defined.",
    Status.WRONG_GRADIENT: "The line search failed, and the gradient is the suspect: over short "
    "steps f changes {finding:.3g} times as much as the gradient predicts. Test it with "
    f"pyqn.check_gradient; a kink in f looks the same. {_STANDING}",
    Status.COARSE_DIFFERENCES: "The line search failed: finite differences are too coarse for this "
    f"f, or it has a kink. {_STANDING} Give jac, or scale the variables to about 1.",
    Status.NOISY_FUNCTION: "The line search failed: noise in f, about {finding:.1g} in size, hides "
    f"any further decrease. {_STANDING} Compute f more precisely, or raise gtol.",
    Status.ROUNDING_LIMIT: "No further decrease of f can be seen through rounding errors, so x may "
    f"be as good as double precision allows. {_STANDING} Raise gtol, set ftol to stop on the "
    "relative decrease of f, or take a large constant out of f.",
    Status.EVALUATIONS_FAILED: "The line search failed: f or its gradient is NaN or infinite just "
    f"beyond x. {_STANDING} Give bounds that keep x where the objective is defined.",
    Status.UNBOUNDED: "f keeps falling at the longest step allowed, and may be unbounded below. "
    "Check its sign, or give bounds.",
    Status.SEARCH_FAILED: f"The line search found no lower point. {_STANDING} Raise maxls, scale "
    "the variables, or test the gradient with pyqn.check_gradient.",
    Status.INTERRUPTED: f"An exception interrupted the run. {_STANDING} Start again from x.",
}


def explain(status: Status, settings: Settings, bounded: bool, gnorm: float, finding: float) -> str:
    gradient = "projected gradient" if bounded else "gradient"
    figures = {"settings": settings, "gradient": gradient, "gnorm": gnorm, "finding": finding}
    return _MESSAGES[status].format(**figures)
