"""exp, sin and cos with the same bits on every machine, which the C library does not promise."""

from decimal import Context, Decimal, localcontext

import numpy as np

from .._input.arrays import Vector

_DIGITS = Context(prec=40, traps=[])
_TWO_PI = Decimal("6.283185307179586476925286766559005768394")


def exp(v: float) -> float:
    return float(_DIGITS.exp(Decimal.from_float(float(v))))


def exp_each(v: Vector) -> Vector:
    return np.array([exp(t) for t in v.tolist()])


def sin_cos(v: float) -> tuple[float, float]:
    """Both by one Taylor series, whose terms fall into four classes."""
    with localcontext(_DIGITS):
        angle = Decimal.from_float(float(v)).remainder_near(_TWO_PI)
        term, sums = Decimal(1), [Decimal(0)] * 4
        for k in range(60):
            sums[k % 4] += term
            term *= angle / (k + 1)
        return float(sums[1] - sums[3]), float(sums[0] - sums[2])
