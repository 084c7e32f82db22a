"""Problems of any size without bounds, on which the runs of M1QN3 3.3 were recorded.

They use only correctly rounded operations and exact sums, so f and g have the same bits on every
IEEE machine. Reordering an expression here breaks the replay of those runs.
"""

from math import fsum, nan

import numpy as np

from .._input.arrays import Vector
from .._input.checks import integer
from ._problem import Problem


def ROSENBROCK(n: int = 2) -> Problem:
    """Rosenbrock's valley, chained over n variables. The minimum is 0, at x = 1."""
    n = integer("n", n, 2)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[1:] - x[:-1] * x[:-1], 1.0 - x[:-1]
        g = np.zeros(n)
        g[:-1] = -400.0 * a * x[:-1] - 2.0 * b
        g[1:] += 200.0 * a
        return fsum(100.0 * a * a + b * b), g

    return Problem("ROSENBROCK", np.resize([-1.2, 1.0], n), fg)


def POWELL(n: int = 4) -> Problem:
    """Powell's singular function, on each group of four variables. The minimum is 0, at x = 0."""
    n = integer("n", n, 4)
    if n % 4:
        raise ValueError(f"n must be a multiple of 4, not {n}")

    def fg(x: Vector) -> tuple[float, Vector]:
        p, q, r, s = x.reshape(-1, 4).T
        a, b, c, d = p + 10.0 * q, r - s, q - 2.0 * r, p - s
        c3, d3 = c * c * c, d * d * d
        g = [2.0 * a + 40.0 * d3, 20.0 * a + 4.0 * c3, 10.0 * b - 8.0 * c3, -10.0 * b - 40.0 * d3]
        return fsum(a * a + 5.0 * b * b + c3 * c + 10.0 * d3 * d), np.stack(g, axis=1).ravel()

    return Problem("POWELL", np.resize([3.0, -1.0, 0.0, 1.0], n), fg)


def QUADRATIC(n: int = 50) -> Problem:
    """½ Σ i² (xᵢ − 1)², whose condition number is n²."""
    n = integer("n", n, 1)
    w = np.arange(1.0, n + 1) * np.arange(1.0, n + 1)

    def fg(x: Vector) -> tuple[float, Vector]:
        return 0.5 * fsum(w * (x - 1.0) * (x - 1.0)), w * (x - 1.0)

    return Problem("QUADRATIC", np.zeros(n), fg)


def PENALTY(n: int = 10) -> Problem:
    """The first penalty function: 10⁻⁵ Σ (xᵢ − 1)² + (Σ xᵢ² − ¼)²."""
    n = integer("n", n, 1)

    def fg(x: Vector) -> tuple[float, Vector]:
        t = fsum(x * x) - 0.25
        return 1e-5 * fsum((x - 1.0) * (x - 1.0)) + t * t, 2e-5 * (x - 1.0) + 4.0 * t * x

    return Problem("PENALTY", np.arange(1.0, n + 1), fg)


def BARRIER(n: int = 20) -> Problem:
    """Σ (i xᵢ + 1/xᵢ), undefined unless x > 0. The minimum is at xᵢ = 1/√i."""
    n = integer("n", n, 1)
    c = np.arange(1.0, n + 1)

    def fg(x: Vector) -> tuple[float, Vector]:
        if (x <= 0.0).any():
            return nan, np.full(n, nan)
        return fsum(c * x + 1.0 / x), c - 1.0 / (x * x)

    return Problem("BARRIER", np.full(n, 5.0), fg)


def WRONG_GRADIENT(n: int = 2) -> Problem:
    """`ROSENBROCK` with ½ added to each entry of the gradient, to make a line search fail."""
    true = ROSENBROCK(n)

    def fg(x: Vector) -> tuple[float, Vector]:
        f, g = true.fg(x)
        return f, g + 0.5

    return Problem("WRONG_GRADIENT", true.x0, fg)
