"""Why a line search failed, told from the points that it has already evaluated.

As the step shrinks, the change in f over the change that the gradient predicts tends to 1 if all is
well. It settles elsewhere if the gradient is wrong, and does not settle if f is noisy.
"""

import math
import sys
from collections.abc import Sequence

from ._status import Status

_EPSILON = sys.float_info.epsilon
_ROUNDINGS = 1000  # An error of so many roundings is still put down to arithmetic.
_STEADY_SPAN = 20  # A ratio has settled if it holds while the step shrinks by this factor...
_STEADY_DRIFT = 0.2  # ...to within this fraction.


def diagnose(trials: Sequence[Sequence[float]], scale: float) -> tuple[Status, float]:
    """Return the cause, and the ratio of a wrong gradient or the size of the noise.

    `trials` holds (predicted change, actual change) for each point tried since the last iterate.
    `scale` is |f| + Σ|gᵢxᵢ| there: rounding f and x blurs f by about ε times that.
    """
    blur = _ROUNDINGS * _EPSILON * scale
    tried = sorted(((p, change) for p, change in trials if p < 0), key=lambda trial: -trial[0])
    finite = [(p, change) for p, change in tried if math.isfinite(change)]
    if any(not math.isfinite(change) for _, change in tried[:3] + list(trials[-3:])):
        return Status.EVALUATIONS_FAILED, 0.0

    clear = [(p, change / p) for p, change in finite if max(-p, abs(change)) > blur]
    ratio = _steady_ratio(clear)
    if ratio is not None and ratio < 0.5:
        return Status.WRONG_GRADIENT, ratio
    if len(clear) == len(finite) >= 3 and not any(change for _, change in finite):
        return Status.WRONG_GRADIENT, 0.0

    # The shortest steps show the noise, if their changes in f no longer shrink with them.
    errors = [abs(change - p) for p, change in finite]
    shortest = errors[: max(3, len(errors) // 2)]
    if len(shortest) >= 3 and sorted(shortest)[len(shortest) // 2] > blur:
        p_short, p_long = finite[0][0], finite[len(shortest) - 1][0]
        if max(shortest[:2]) * p_long <= shortest[-1] * p_short * 2 or not finite[0][1]:
            return Status.NOISY_FUNCTION, sorted(shortest)[len(shortest) // 2]
    if not finite or min(errors) <= blur:
        # f may also move in coarse steps, as in single precision: then it stands still too long.
        hidden = max((-p for p, change in finite if not change), default=0.0)
        return (Status.NOISY_FUNCTION, hidden) if hidden > blur else (Status.ROUNDING_LIMIT, 0.0)
    return Status.SEARCH_FAILED, 0.0


def _steady_ratio(ratios: Sequence[tuple[float, float]]) -> float | None:
    """The first nonzero ratio, from the shortest step up, that holds over a span of steps.

    Trials along two directions may be interleaved, so those that agree need not be neighbours.
    """
    for p, ratio in ratios:
        alike = [q for q, other in ratios if abs(other - ratio) <= _STEADY_DRIFT * abs(ratio)]
        if ratio and len(alike) >= 3 and min(alike) <= _STEADY_SPAN * p:
            return ratio
    return None
