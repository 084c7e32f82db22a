"""A Taylor test of a gradient, along random directions that suit the units of each variable."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._input.arrays import Integers, Vector, as_gradient, as_start, as_value
from ._input.checks import flag, function, integer
from ._input.objective import not_a_pair, parse_jac, with_args
from ._taylor import FIRST_STEP, Finding, Line

_ONE_BY_ONE = 64  # So few components are tested singly.
_MOST_WRONG = 100
_ROUNDS = 5
_VOUCHED = 1e-3  # A direction vouches for a component if so small an error in it would have shown.
_WIDEST = 0.11  # The longest step, as a share of x.
_WIDEST_FROM_ZERO = 1e6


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
    """Test a gradient at `x`, usually in 5 to 11 evaluations whatever the size of x.

    Parameters
    ----------
    fun, args, jac
        As for `minimize`, but by default `fun` returns ``(f, gradient)``.
    x : array_like
        Avoid special points, such as 0 and 1. Each xᵢ moves by up to 1e-3·|xᵢ|, or by 1e-3 from 0,
        and further only if f is too coarse to show that.
    components : bool
        Also find the wrong components, by halving: about 10·log₂(n) evaluations for each.
    seed : int
        Of the random direction.
    """
    point = as_start("x", x)
    components = flag("components", components)
    rng = np.random.default_rng(integer("seed", seed))
    probe = _Probe(with_args(function("fun", fun), args), parse_jac(jac, args), point, rng)

    everything = np.arange(point.size)
    verdict, _, error, order, _ = probe.test(everything, wants_order=True)
    wrong: list[int] = []
    if components and (verdict == "wrong" or point.size <= _ONE_BY_ONE):
        _search(probe, everything, wrong)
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


def _search(probe: "_Probe", suspects: Integers, wrong: list[int]) -> None:
    parts = suspects.size if probe.x.size <= _ONE_BY_ONE else 2
    for part in np.array_split(suspects, parts):
        if len(wrong) < _MOST_WRONG and probe.test(part).verdict == "wrong":
            if part.size == 1:
                wrong.append(part.item())
            else:
                _search(probe, part, wrong)


class _Probe:
    def __init__(
        self, fun: Callable[[Vector], Any], jac: Any, point: Vector, rng: np.random.Generator
    ) -> None:
        if not (jac is True or callable(jac)):
            raise ValueError("jac must be True or a function: there is no gradient to check")
        self._fun, self._joint, self._shape = fun, jac is True, point.shape
        self.x, self.calls = point.flatten(), 0
        self._noise = 0.0
        self._f, g = self._evaluate(self.x.copy())
        if math.isfinite(self._f):
            self._g = as_gradient(g if self._joint else jac(point.copy()), point.shape).copy()
        if not (math.isfinite(self._f) and np.isfinite(self._g).all()):
            raise ValueError("f or its gradient is not finite at x: check at another point")
        # No entry is near zero, so none escapes the test.
        self._random = rng.uniform(0.5, 1, point.size) * rng.choice([-1, 1], point.size)

    def test(self, indices: Integers, wants_order: bool = False) -> Finding:
        """The worst finding on these components.

        |x| and g tell the scale of a variable. Those with a zero in either go apart, lest they
        swamp the others or vanish beside them.
        """
        sized, sloped = self.x[indices] != 0, self._g[indices] != 0
        groups = sorted(
            (indices[a & b] for a in (sized, ~sized) for b in (sloped, ~sloped)), key=len
        )
        findings = []
        for group in filter(len, groups):
            findings.append(self._test_group(group, wants_order and group is groups[-1]))
            if findings[-1].verdict == "wrong":
                return findings[-1]
        return next((found for found in findings if found.verdict == "vague"), findings[-1])

    def _test_group(self, indices: Integers, wants_order: bool) -> Finding:
        """A large share of the slope hides the small ones, so they get a direction of their own."""
        findings: list[Finding] = []
        while indices.size and len(findings) < _ROUNDS:
            v = self._direction(indices)
            findings.append(self._line(indices, v).test(wants_order and not findings))
            self._noise = self._noise or findings[-1].noise
            if findings[-1].verdict == "wrong":
                return findings[-1]
            shares = np.abs(self._g[indices] * v)
            hidden = (shares > 0) & (_VOUCHED * shares < findings[-1].miss)
            if hidden[shares.argmax()]:  # Under noise: set aside those that did have their turn.
                hidden &= shares < 0.1 * shares.max()
            if len(findings) > 1 and indices.size > max(10 * hidden.sum(), _ONE_BY_ONE):
                break  # Among many, a few shares are tiny by chance.
            indices = indices[hidden]
        return findings[0]

    def _direction(self, indices: Integers) -> Vector:
        """|x|, cut back where a variable would have more than the usual share of the slope."""
        reach = np.abs(self.x[indices])
        reach[reach == 0] = 1
        shares = np.abs(self._g[indices]) * reach
        if shares.any():
            usual = max(float(np.median(shares[shares > 0])), 1e-3 * shares.max())
            reach *= usual / np.maximum(shares, usual)
        direction: Vector = reach * self._random[indices]
        return direction

    def _line(self, indices: Integers, v: Vector) -> Line:
        x, g = self.x[indices], self._g[indices]

        def value(h: float) -> float:
            moved = self.x.copy()
            moved[indices] += h * v
            if abs(h) <= FIRST_STEP:
                return self._evaluate(moved)[0]
            # So far out is our choice, and no fault of the objective if it is not defined there.
            with suppress(ArithmeticError, ValueError), np.errstate(all="ignore"):
                return self._evaluate(moved)[0]
            return math.nan

        # A tiny x may be a zero that rounding has missed.
        largest = float(np.abs(x).max())
        widest = max(_WIDEST, FIRST_STEP / max(largest, 1e-20)) if largest else _WIDEST_FROM_ZERO
        sizes = _norm(g * v), _norm(g * x)
        return Line(value, self._f, float(g @ v), *sizes, self._noise, widest)

    def _evaluate(self, x: Vector) -> tuple[float, Any]:
        self.calls += 1
        answer, g = self._fun(x.reshape(self._shape)), None
        if self._joint:
            try:
                answer, g = answer
            except (TypeError, ValueError):
                answer, g = not_a_pair(answer)
        return as_value("the value of fun", answer), g


def _norm(v: Vector) -> float:
    """Without overflow or underflow."""
    largest = float(np.abs(v).max())
    return largest and largest * float(np.linalg.norm(v / largest))
