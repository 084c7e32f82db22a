"""Why a line search failed, told from the points that it has already evaluated.

Take the error of the gradient's prediction for the change in f, as the step shrinks. If all is well
it shrinks as the square of the step; with a wrong gradient, as the step; with noise, not at all.
"""

import math
import sys
from collections.abc import Iterator, Sequence
from statistics import linear_regression, median
from typing import TypeAlias

from .status import Status

Trial: TypeAlias = tuple[float, float]
"""The predicted change in f, which is negative, and the actual one."""

_ROUNDINGS = 1000  # An error of so many roundings is still put down to arithmetic.
_STEADY_SPAN = 20  # The error follows the step if it does while that shrinks by this factor...
_STEADY_DRIFT = 0.2  # ...to within this fraction.
_UNDERFLOW = 1e-290
_BOTTOMLESS = -1e150


def diagnose(trials: Sequence[Trial], f: float, sensitivity: float) -> tuple[Status, float]:
    """Return the cause, and the ratio of a wrong gradient or the size of the noise.

    `trials` are those since the last iterate, in order. `sensitivity` is Σ|gᵢxᵢ| there: rounding x
    moves f by about ε times that.
    """
    if f < _BOTTOMLESS:
        return Status.UNBOUNDED, 0.0
    blur = _ROUNDINGS * sys.float_info.epsilon * (abs(f) + sensitivity) + _UNDERFLOW
    trials = [trial for trial in trials if -math.inf < trial[0] < 0]
    shortest_first = sorted(trials, reverse=True)
    telling = [change for p, change in shortest_first if -p > blur or not abs(change) <= blur]
    if not all(map(math.isfinite, telling[:2])):
        return Status.EVALUATIONS_FAILED, 0.0

    finite = [trial for trial in shortest_first if math.isfinite(trial[1])]
    for search in _searches([trial for trial in trials if math.isfinite(trial[1])]):
        if (ratio := _steady_ratio(search, blur)) is not None:
            return Status.WRONG_GRADIENT, ratio
    moved = [(p, change) for p, change in finite if change and change != p]
    if not moved and len(telling) >= 3 and -finite[-1][0] > 1e-3 * abs(f):
        return Status.WRONG_GRADIENT, 0.0

    if (noise := _noise(moved)) > blur:
        return Status.NOISY_FUNCTION, noise
    # f may also move in coarse steps, as in single precision: then it stands still for too long.
    if (hidden := max((-p for p, change in finite if not change), default=0.0)) > blur:
        return Status.NOISY_FUNCTION, hidden
    if not finite or min(abs(change - p) for p, change in finite) <= blur:
        return Status.ROUNDING_LIMIT, 0.0
    return Status.SEARCH_FAILED, 0.0


def _searches(trials: Sequence[Trial]) -> Iterator[list[Trial]]:
    """The trials of each direction, shortest first. A new search begins with a leap in the step."""
    first = 0
    for i in range(1, len(trials) + 1):
        if i == len(trials) or trials[i][0] < 11 * trials[i - 1][0]:
            yield sorted(trials[first:i], reverse=True)
            first = i


def _steady_ratio(search: Sequence[Trial], blur: float) -> float | None:
    """The actual over the predicted change, if it keeps well below 1 over a span of steps."""
    misses = [(p, 1 - change / p) for p, change in search if change and abs(change - p) > blur]
    for first, (shortest, miss) in enumerate(misses):
        for count, (p, other) in enumerate(misses[first:], 1):
            if miss < 0.5 or abs(other - miss) > _STEADY_DRIFT * miss:
                break
            if count >= 3 and p <= _STEADY_SPAN * shortest:
                return 1 - miss
    return None


def _noise(trials: Sequence[Trial]) -> float:
    """The size of the error over the shortest steps, unless it still shrinks with them."""
    shortest = trials[: max(3, len(trials) // 3)]
    if len(shortest) < 3:
        return 0.0
    steps = [math.log(-p) for p, _ in shortest]
    errors = [math.log(abs(change - p)) for p, change in shortest]
    if max(steps) - min(steps) > 2 and linear_regression(steps, errors).slope > 1:
        return 0.0
    return math.exp(median(errors))
