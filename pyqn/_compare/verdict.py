"""Where two runs part, and whether rounding can account for it.

Rounding opens a gap that grows by a modest factor an iteration, so it first shows in the last
printed digit. Another f, gradient or setting opens a gap far wider than the iteration before could
have hidden. Gaps are measured against the decrease of f, which makes the verdict independent of the
units of f and of a constant added to it.
"""

import enum
import math
import sys
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import NamedTuple

from .trace import Figure, Trace

DOUBLE, SINGLE = 1e-14, 2e-7
"""The relative error allowed in an f or a slope: that of a long sum, or of one float32."""
GROWTH = 30.0
"""The most by which one iteration is taken to widen a gap."""
_HEAD_START = 30.0  # A sum with cancellation errs by more, even in the first iteration.
_SMALL = 1e-6  # Of a decrease: so little that it passes even if no other rows bear it out.


class Gap(NamedTuple):
    """At one iteration, as fractions of the decrease of f."""

    iteration: int
    seen: float
    """What neither the printed digits nor one rounding account for."""
    hidden: float
    """How large the true gap may be."""
    counts_differ: bool
    last_digit: bool
    """Whether the rows differ in nothing but the last digit of f, which may be coarse."""

    @property
    def width(self) -> float:
        """A search with another number of trials has gone another way altogether."""
        return 1.0 if self.counts_differ else self.seen


class Kind(enum.Enum):
    """From the mildest to the gravest."""

    SAME = enum.auto()
    SLOW = enum.auto()
    UNKNOWN = enum.auto()
    """The rows that would tell are missing."""
    SUDDEN = enum.auto()
    OTHER_MEMORY = enum.auto()
    """The digits do not show a jump, but the runs have used different numbers of pairs."""
    ONE_FAILS = enum.auto()
    """The rows agree, up to a search that fails in just one of the runs."""


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    gaps: list[Gap]
    parting: int = 0
    """The first iteration whose rows differ."""
    size: float = 0.0
    """The gap there."""

    @property
    def exit_code(self) -> int:
        return {Kind.SAME: 0, Kind.SLOW: 0, Kind.UNKNOWN: 2}.get(self.kind, 1)


def judge(a: Trace, b: Trace, rounding: float, *, drifted: bool = False) -> Verdict:
    """`drifted` says that these runs may start from the ends of two that have drifted apart."""
    gaps = [_gap(a, b, k, rounding) for k in sorted(a.rows.keys() & b.rows.keys())]
    # The gap that rounding may have opened by the last row that agreed, and by the first iteration.
    reached = first = 1.0 if drifted else _HEAD_START * rounding
    before = 0
    for at, gap in enumerate(gaps):
        k, followed = gap.iteration, gap.iteration == before + 1 and before > 0
        allowed = _grown(reached, k - max(before, 1))
        if size := gap.width:
            allowed = _grown(first, k - 1) if gap.last_digit else allowed
            if size > allowed or _leaps(gaps[at : at + 3], reached):
                kind = Kind.SUDDEN
            elif _other_memory(a, b, gaps[-1].iteration):
                kind = Kind.OTHER_MEMORY
            else:
                kind = Kind.SLOW if followed or size <= _SMALL else Kind.UNKNOWN
            return Verdict(kind, gaps, k, size)
        reached, before = min(allowed, max(gap.hidden, reached if followed else 0.0)), k

    if failed := _fails_alone(a, b, rounding) or _fails_alone(b, a, rounding):
        return Verdict(Kind.ONE_FAILS, gaps, failed)
    if not gaps or (len(gaps) == 1 and len(a.rows) > 1 and len(b.rows) > 1):
        return Verdict(Kind.UNKNOWN, gaps)
    return Verdict(Kind.SAME, gaps)


def differ(a: Figure, b: Figure, rounding: float = 0.0) -> bool:
    return _distance(a, b) > _blur(a, b, rounding)


def _grown(gap: float, iterations: int) -> float:
    return min(1.0, gap * GROWTH ** min(iterations, 20))


def _leaps(gaps: list[Gap], reached: float) -> bool:
    """Whether a gap that has just shown leaps in the next rows, as it does if m differs."""
    for gap, following in pairwise(gaps):
        reached = max(reached, gap.hidden)
        if following.width > _grown(reached, following.iteration - gap.iteration):
            return True
    return False


def _distance(a: Figure, b: Figure) -> float:
    if math.isfinite(a.value) and math.isfinite(b.value):
        return abs(a.value - b.value)
    return math.inf if math.isfinite(a.value) or math.isfinite(b.value) else 0.0


def _blur(a: Figure, b: Figure, rounding: float) -> float:
    size = min(abs(a.value), abs(b.value)) if math.isfinite(a.value - b.value) else 0.0
    # Two printed numbers may be neighbours; reading them back has rounded them once more.
    return a.blur + b.blur + (rounding + 4 * sys.float_info.epsilon) * size


def _gap(a: Trace, b: Trace, k: int, rounding: float) -> Gap:
    one, other = a.rows[k], b.rows[k]
    decrease = max(_decrease(a, k), _decrease(b, k))
    counts_differ = None not in (one.simul, other.simul) and one.simul != other.simul
    seen, hidden, last_digit = [], [], not counts_differ
    for u, v in ((one.f, other.f), (one.slope, other.slope)):
        if u is not None and v is not None:
            distance, blur = _distance(u, v), _blur(u, v, rounding)
            scale = max(decrease, blur if u is one.f else abs(u.value), sys.float_info.min)
            seen.append(min(1.0, max(distance - blur, 0.0) / scale))
            hidden.append(min(1.0, (distance + blur) / scale))
            last_digit = last_digit and distance <= (10 if u is one.f else 1) * blur
    # Near the minimum the decrease sinks into the rounding of f, which then steers the search.
    left = min((abs(r.slope.value) for r in (one, other) if r.slope), default=decrease)
    floor = min(1.0, rounding * abs(one.f.value) / max(left, sys.float_info.min))
    return Gap(k, max(seen), max(*seen, min(hidden), floor), counts_differ, last_digit)


def _decrease(run: Trace, k: int) -> float:
    """The size of the change in f that led to iteration k; failing that, of the nearest known."""
    rows = run.rows
    near = next((rows[at] for at in chain((k - 1, k + 1), rows) if at != k and at in rows), None)
    change = abs(rows[k].f.value - (near.f.value if near else 0.0))
    return change if math.isfinite(change) else 0.0


def _other_memory(a: Trace, b: Trace, last: int) -> bool:
    sizes = {run.settings["m"].value for run in (a, b) if "m" in run.settings}
    return len(sizes) == 2 and last > min(sizes) + 1


def _fails_alone(run: Trace, other: Trace, rounding: float) -> int:
    """The iteration in which `run` breaks down while the other plainly lowers f; else 0."""
    k, rows = max(run.rows), other.rows
    if not (run.failed and k in rows):
        return 0
    start, here, end = rows[min(rows)].f, rows[k].f, rows[max(rows)].f
    plain = here.value - end.value > _SMALL * (start.value - end.value)
    return k if plain and differ(here, end, GROWTH**2 * rounding) else 0
