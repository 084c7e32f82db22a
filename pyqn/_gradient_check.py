"""A Taylor test of a gradient, along a random direction."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._input.arrays import Vector, as_gradient, as_start, as_value
from ._input.checks import flag, function, integer
from ._input.objective import not_a_pair, parse_jac, with_args

_STEPS = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10)
_CLOSE = 1e-6  # A relative error that passes without more ado.
_VAGUE = 1e-2  # Differences less sure than this settle nothing.
_ONE_BY_ONE = 64  # So few components are tested singly, lest a large one hide a small one.
_MOST_WRONG = 100


@dataclass(frozen=True)
class GradientCheck:
    """What `check_gradient` found. It is true if the gradient passed, and prints as its message.

    Attributes
    ----------
    ok : bool
    error : float
        The relative error of the slope along the test direction.
    order : float
        The power of h at which f(x + hv) − f(x) − h g·v shrinks: 2 if g is right, 1 if not.
    wrong : list of int
        With ``components=True``, the flat indices of the wrong components; at most 100.
    nfev : int
    message : str
    """

    ok: bool
    error: float
    order: float
    wrong: list[int] = field(repr=False)
    nfev: int
    message: str

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        return self.message


def check_gradient(
    fun: Callable[..., Any],
    x: ArrayLike,
    args: Any = (),
    *,
    jac: bool | Callable[..., Any] = True,
    components: bool = False,
    seed: int = 0,
) -> GradientCheck:
    """Test a gradient at `x`, usually in 5 to 9 evaluations (17 at most) whatever the size of x.

    Parameters
    ----------
    fun, args, jac
        As for `minimize`, but by default `fun` returns ``(f, gradient)``.
    x : array_like
        Avoid special points, such as 0 and 1. Each xᵢ moves by up to 1e-3·max(1, |xᵢ|).
    components : bool
        Also find the wrong components, by halving: about 12·log₂(n) evaluations for each.
    seed : int
        Of the random direction.
    """
    point = as_start("x", x)
    components = flag("components", components)
    rng = np.random.default_rng(integer("seed", seed))
    probe = _Probe(with_args(function("fun", fun), args), parse_jac(jac, args), point)
    # No entry is near zero, so none escapes the test.
    size = rng.uniform(0.5, 1, point.size) * np.maximum(1, np.abs(probe.x))
    direction = size * rng.choice([-1, 1], point.size)

    verdict, error, order = probe.test(direction)
    wrong: list[int] = []
    if components and (verdict == "wrong" or point.size <= _ONE_BY_ONE):
        _search(probe, direction, range(point.size), wrong)
    if verdict == "right" and not wrong:
        message = f"The gradient agrees with f, to a relative {error:.1e} along a random direction."
    elif verdict == "wrong" or wrong:
        message = f"The gradient is wrong: its slope along a random direction is off by {error:.1e}"
        if wrong:
            more = ", and perhaps more" if len(wrong) == _MOST_WRONG else ""
            message += f" (relative). Wrong components: {', '.join(map(str, wrong))}{more}."
        else:
            message += " (relative)." + ("" if components else " components=True finds where.")
    else:
        message = "The test settles nothing: near x, f is noisy, not smooth or not finite."
    return GradientCheck(
        verdict == "right" and not wrong, error, order, wrong, probe.calls, message
    )


def _search(probe: "_Probe", direction: Vector, span: range, wrong: list[int]) -> None:
    half = len(span) // 2
    singly = len(direction) <= _ONE_BY_ONE or half == 0
    parts = [range(i, i + 1) for i in span] if singly else [span[:half], span[half:]]
    for part in parts:
        if len(wrong) == _MOST_WRONG:
            return
        masked = np.zeros(direction.size)
        masked[part.start : part.stop] = direction[part.start : part.stop]
        if probe.test(masked)[0] == "wrong":
            if len(part) == 1:
                wrong.append(part.start)
            else:
                _search(probe, direction, part, wrong)


class _Probe:
    def __init__(self, fun: Callable[[Vector], Any], jac: Any, point: Vector) -> None:
        if not (jac is True or callable(jac)):
            raise ValueError("jac must be True or a function: there is no gradient to check")
        self._fun, self._joint, self._shape = fun, jac is True, point.shape
        self.x, self.calls = point.flatten(), 0
        self._f, g = self._evaluate(self.x.copy())
        if math.isfinite(self._f):
            self._g = as_gradient(g if self._joint else jac(point.copy()), point.shape).copy()
        if not (math.isfinite(self._f) and np.isfinite(self._g).all()):
            raise ValueError("f or its gradient is not finite at x: check at another point")
        self._sensitivity = float(np.linalg.norm(self._g * self.x))

    def _evaluate(self, x: Vector) -> tuple[float, Any]:
        self.calls += 1
        answer, g = self._fun(x.reshape(self._shape)), None
        if self._joint:
            try:
                answer, g = answer
            except (TypeError, ValueError):
                answer, g = not_a_pair(answer)
        return as_value("the value of fun", answer), g

    def test(self, v: Vector) -> tuple[str, float, float]:
        """The verdict along v ("right", "wrong" or "vague"), the relative error and the order.

        Central differences at successive steps say how far they can be trusted. The gradient is
        wrong if it misses three of them by much more than they miss each other.
        """
        f, slope = self._f, float(self._g @ v)
        size = float(np.linalg.norm(self._g * v)) or sys.float_info.min
        seen: list[tuple[float, float, float]] = []  # The step, the estimate and the remainder.
        best, still = (math.inf, math.nan, math.nan, size), True
        for h in _STEPS:
            ahead, behind = (self._evaluate(self.x + t * v)[0] for t in (h, -h))
            still = still and ahead == behind == f
            if not math.isfinite(ahead - behind) or ahead == behind == f:
                continue
            estimate, remainder = (ahead - behind) / (2 * h), abs(ahead - f - h * slope)
            seen.append((h, estimate, remainder))
            if len(seen) == 1:
                continue
            miss = abs(estimate - slope)
            # At a minimum g is no yardstick; how much it changes over the step is.
            scale = max(size, abs(estimate), abs(ahead + behind - 2 * f) / h)
            rounding = self._rounding(f, ahead, behind) / h
            gaps = [abs(estimate - other) + rounding for _, other, _ in seen[-3:-1]]
            shrink = remainder / seen[-2][2] if remainder and seen[-2][2] else math.nan
            order = math.log(shrink) / math.log(h / seen[-2][0])
            if miss <= _CLOSE * scale and gaps[-1] <= _VAGUE * scale:
                return "right", miss / scale, order
            if len(gaps) == 2:
                if max(gaps) > 10 * best[0] and best[0] <= _VAGUE * best[3]:
                    break  # Noise has taken over.
                best = min(best, (max(gaps), miss, order, scale))
                if miss > 100 * max(gaps):
                    break

        doubt, miss, order, scale = best
        if still:  # f does not move: right if g says so, wrong if f would have shown it.
            visible = abs(slope) * _STEPS[0] > 1e-6 * abs(f)
            verdict = "right" if not slope else "wrong" if visible else "vague"
            return verdict, float(slope != 0), math.nan
        if miss > max(_CLOSE * scale, 10 * doubt):
            return "wrong", miss / scale, order
        return "right" if doubt <= _VAGUE * scale else "vague", miss / scale, order

    def _rounding(self, *values: float) -> float:
        """What rounding f and x does to f; in single precision, if the values look it."""
        single = all(abs(value) < 1e38 and float(np.float32(value)) == value for value in values)
        epsilon = 2.0**-23 if single else sys.float_info.epsilon
        return epsilon * (2 * abs(values[0]) + self._sensitivity)
