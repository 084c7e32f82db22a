"""The problem on which the run of e04dgf is published, and one on which it is measured."""

import numpy as np

from .._input.arrays import Vector
from .._input.checks import integer
from ._problem import Problem


def E04DGF_EXAMPLE() -> Problem:
    """exp(x₁)(4x₁² + 2x₂² + 4x₁x₂ + 2x₂ + 1). The minimum is 0, at (½, −1)."""

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x
        with np.errstate(over="ignore", invalid="ignore"):
            e = np.exp(a)
            f = e * (4.0 * a * a + 2.0 * b * b + 4.0 * a * b + 2.0 * b + 1.0)
            return float(f), np.array([f + e * (8.0 * a + 4.0 * b), e * (4.0 * (a + b) + 2.0)])

    return Problem("E04DGF_EXAMPLE", np.array([-1.0, 1.0]), fg)


def EXTENDED_ROSENBROCK(n: int = 2) -> Problem:
    """Rosenbrock's valley, on each pair of variables apart. The minimum is 0, at x = 1."""
    n = integer("n", n, 2)
    if n % 2:
        raise ValueError(f"n must be even, not {n}")

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[1::2] - x[::2] ** 2, 1.0 - x[::2]
        g = np.stack([-400.0 * a * x[::2] - 2.0 * b, 200.0 * a], axis=1)
        return float(np.sum(100.0 * a * a + b * b)), g.ravel()

    return Problem("EXTENDED_ROSENBROCK", np.resize([-1.2, 1.0], n), fg)
