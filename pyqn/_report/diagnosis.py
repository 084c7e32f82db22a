"""What the points that a line search has refused say about f and its gradient.

Take the error of the gradient's prediction for the change in f, as the step shrinks. If all is well
it shrinks as the square of the step; with a wrong gradient, as the step; with noise, not at all. At
a kink it shrinks as the step too, but there the slope at the far end differs from that at the near.

Only ratios of changes in f are compared, so no finding depends on the units of f or of x.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import linear_regression, median
from typing import NamedTuple

from .status import Status

_STEADY_SPAN = 20  # The error follows the step if it does while that shrinks by this factor...
_STEADY_DRIFT = 0.2  # ...to within this fraction.
_LIKE = 0.25  # Two slopes that differ by less than this fraction belong to one smooth piece.
_NEAR = 100  # Slopes that differ by more than this factor are too far apart to tell of noise.
_COARSEST = 1e-3  # Of the scale of f: no rounding, even to half precision, hides a larger change.


class Trial(NamedTuple):
    """A point that was refused, by the change in f from the iterate."""

    predicted: float
    """By the gradient at the iterate. It is negative."""
    change: float
    """The actual one. It is not finite if the evaluation failed."""
    hindsight: float = math.nan
    """By the gradient at the point itself, if that is known."""

    @property
    def near(self) -> bool:
        """Whether the step may be short enough for f to be about a parabola."""
        ratio = abs(self.hindsight / self.predicted)
        return not (ratio > _NEAR or ratio < 1 / _NEAR)

    def contradicts(self, blur: float) -> bool:
        """Whether f is higher than either slope can account for."""
        p, change, q = self
        if not (p < 0 and self.near):
            return False
        return change - max(p, q) > max(blur, _LIKE * max(-p, abs(q))) and math.isfinite(q)


def diagnose(trials: Sequence[Trial], scale: float, blur: float) -> tuple[Status, float]:
    """The cause of a failure, and the ratio of a wrong gradient or the size of the noise.

    `trials` are those since the last iterate, in order. `scale` is the size of f, or of its
    fall if that is greater. Rounding alone may move f by `blur`.
    """
    trials = [trial for trial in trials if -math.inf < trial.predicted < 0]
    shortest_first = sorted(trials, key=_shortness)
    telling = [c for p, c, _ in shortest_first if -p > blur or not abs(c) <= blur]
    if not all(map(math.isfinite, telling[:2])):
        return Status.EVALUATIONS_FAILED, 0.0

    searches = list(_searches([trial for trial in trials if math.isfinite(trial.change)]))
    for search in searches:
        if (ratio := _steady_ratio(search, blur)) is not None:
            return Status.WRONG_GRADIENT, ratio

    finite = [trial for trial in shortest_first if math.isfinite(trial.change)]
    near = [trial for trial in finite if trial.near]
    # f may move in coarse steps, as in single precision: then it stands still for too long.
    hidden = max((-p for p, change, _ in near if not change), default=0.0)
    if hidden > max(blur, _COARSEST * scale) and not any(c for p, c, _ in finite if -p < hidden):
        return Status.WRONG_GRADIENT, 0.0
    noise = _noise([trial for trial in near if trial.change not in (0, trial.predicted)])
    noise = noise or _scatter([trial for trial in near if trial.contradicts(blur)])
    if noise > blur or hidden > blur:
        return Status.NOISY_FUNCTION, noise if noise > blur else hidden
    if not finite or min(abs(change - p) for p, change, _ in finite) <= blur:
        return Status.ROUNDING_LIMIT, noise
    # With noise ruled out, less will do: a solver may give a search up after three trials.
    for (p, change, q), (longer, rise, _) in (s[:2] for s in searches if len(s) > 1):
        alike = abs(q - p) < _LIKE * -p and longer < 5 * p and change > p / 2
        if alike and abs(rise / longer - change / p) < _STEADY_DRIFT * (1 - change / p):
            return Status.WRONG_GRADIENT, change / p
    return Status.SEARCH_FAILED, 0.0


def _shortness(trial: Trial) -> float:
    return -trial.predicted


def _searches(trials: Sequence[Trial]) -> Iterator[list[Trial]]:
    """The trials of each direction, shortest first. A new search begins with a leap in the step."""
    first = 0
    for i in range(1, len(trials) + 1):
        if i == len(trials) or trials[i].predicted < 11 * trials[i - 1].predicted:
            yield sorted(trials[first:i], key=_shortness)
            first = i


def _steady_ratio(search: Sequence[Trial], blur: float) -> float | None:
    """The actual over the predicted change, if it keeps well below 1 over a span of steps."""
    missed = [trial for trial in search if trial.change and abs(trial[1] - trial[0]) > blur]
    misses = [_miss(trial) for trial in missed]
    for first, miss in enumerate(misses):
        for last in range(first, len(misses)):
            if not (miss >= 0.5 and abs(misses[last] - miss) <= _STEADY_DRIFT * miss):
                break
            if last >= first + 2 and missed[last][0] <= _STEADY_SPAN * missed[first][0]:
                return 1 - miss
    return None


def _miss(trial: Trial) -> float:
    """The share of the decrease that the slopes promise and f does not show; NaN if no telling."""
    p, change, q = trial
    if math.isnan(q):
        return 1 - change / p
    ratio = change / (p / 2 + q / 2) if q < p / 2 else math.nan  # Else a kink or a plateau.
    # Ripples far shorter than the step also leave f where it was, but they scatter the slopes.
    return 1 - ratio if abs(ratio) > 0.05 or abs(q - p) < _LIKE * -p else math.nan


def _noise(trials: Sequence[Trial]) -> float:
    """The size of the error over the shortest steps, unless it still shrinks with them."""
    shortest = trials[: max(4, len(trials) // 3)]
    if len(shortest) < 3:
        return 0.0
    steps = [math.log(-p) for p, _, _ in shortest]
    errors = [math.log(abs(change - p)) for p, change, _ in shortest]
    if max(steps) - min(steps) > 2:
        if linear_regression(steps, errors).slope > 0.6:
            return 0.0
    else:  # Steps of much one length: noise scatters their errors, and nothing else does.
        shares = [error - step for error, step in zip(errors, steps, strict=True)]
        if max(shares) - min(shares) < 0.3 and len({change for _, change, _ in shortest}) > 2:
            return 0.0
    return math.exp(median(errors))


def _scatter(trials: Sequence[Trial]) -> float:
    """The size of rises that dwarf both slopes, unless they grow with the step."""
    wild = [(-p, change) for p, change, q in trials if change > 10 * max(-p, abs(q))]
    if len(wild) < 2:
        return 0.0
    steps, rises = zip(*wild, strict=True)
    span = steps[-1] / steps[0]
    level = span > 100 and rises[-1] < rises[0] * span**0.4
    disorder = len(wild) > 3 and any(short > 1.5 * long for short, long in pairwise(rises))
    return median(rises) if level or disorder else 0.0
