"""Why a run ended, and what to try."""

from enum import IntEnum

from .._input.settings import Settings


class Status(IntEnum):
    """Why a run ended. `FTOL_REACHED` and the three that begin with CONVERGED count as success."""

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
    MAXTIME = 14
    CONVERGED_TO_ROUNDING = 15
    CONVERGED_TO_NOISE = 16


SUCCESSES = (
    Status.CONVERGED,
    Status.FTOL_REACHED,
    Status.CONVERGED_TO_ROUNDING,
    Status.CONVERGED_TO_NOISE,
)
SEARCH_FAILURES = (
    Status.COARSE_DIFFERENCES,
    Status.NOISY_FUNCTION,
    Status.ROUNDING_LIMIT,
    Status.SEARCH_FAILED,
)

_MESSAGES = {
    Status.RUNNING: "The run is still going.",
    Status.CONVERGED: "Converged: the largest {gradient} component, {gnorm:.3g}, is within "
    "gtol = {settings.gtol:g}.",
    Status.CONVERGED_TO_ROUNDING: "Converged: f is as low as rounding errors let it be seen. "
    "{standing}",
    Status.CONVERGED_TO_NOISE: "Converged: f is as low as its noise, about {finding:.1g} in size, "
    "lets it be seen. {standing}",
    Status.MAXITER: "Reached maxiter = {settings.maxiter} iterations. {standing} Raise maxiter, or "
    "scale the variables.",
    Status.MAXFUN: "Stopped to keep within maxfun = {settings.maxfun} evaluations. {standing} "
    "Raise maxfun.",
    Status.MAXTIME: "Reached maxtime = {settings.maxtime:g} seconds. {standing} Raise maxtime, or "
    "resume from a checkpoint.",
    Status.FTOL_REACHED: "The relative decrease of f fell within ftol = {settings.ftol:g}, which "
    "need not mean a minimum. {standing} Set ftol=0 to go on.",
    Status.STOPPED: "The callback stopped the run. {standing}",
    Status.NONFINITE_START: "f or its gradient is not finite (NaN or infinite) at x0. Start where "
    "the objective is defined.",
    Status.WRONG_GRADIENT: "The line search failed, and the gradient is the suspect: over short "
    "steps f changes {finding:.3g} times as much as the gradient predicts. Test it with "
    "pyqn.check_gradient. {standing}",
    Status.COARSE_DIFFERENCES: "The line search failed: finite differences are too coarse for this "
    "f, or it has a kink. {standing} Give jac.",
    Status.NOISY_FUNCTION: "The line search failed: noise in f, about {finding:.1g} in size, hides "
    "any further decrease. {standing} Compute f more precisely, or raise gtol.",
    Status.ROUNDING_LIMIT: "No further decrease of f can be seen through rounding errors, so x may "
    "be as good as double precision allows. {standing} Raise gtol, set ftol to stop on the "
    "relative decrease of f, or take a large constant out of f.",
    Status.EVALUATIONS_FAILED: "The line search failed: f or its gradient is NaN or infinite just "
    "beyond x. {standing} Give bounds that keep x where the objective is defined; or, if the "
    "simulator was down, resume from a checkpoint.",
    Status.UNBOUNDED: "f keeps falling as x grows, and may be unbounded below. Check its sign, or "
    "give bounds.",
    Status.SEARCH_FAILED: "The line search found no lower point, though x may be no minimum. "
    "{standing} f may have a kink there, which these methods cannot pass; or scale the variables "
    "to about 1, raise maxls, or test the gradient with pyqn.check_gradient.",
    Status.INTERRUPTED: "An exception interrupted the run. {standing} Start again from x.",
}


def explain(status: Status, settings: Settings, bounded: bool, gnorm: float, finding: float) -> str:
    gradient = "projected gradient" if bounded else "gradient"
    tolerance = f", and gtol = {settings.gtol:g}" if "gtol" in settings.given else ""
    standing = f"The largest {gradient} component is {gnorm:.3g}{tolerance}."
    figures = {"settings": settings, "gradient": gradient, "gnorm": gnorm, "finding": finding}
    return _MESSAGES[status].format(standing=standing, **figures)
