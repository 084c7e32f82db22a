"""CUTE's nonlinear problems with bounds that the SLMQN paper uses, in CUTE's order of variables."""

import numpy as np

from .._input.arrays import Vector
from .._input.checks import integer
from ._problem import Problem


def BDEXP(n: int = 500) -> Problem:
    """A banded sum of exponentials on x ≥ 0. The minimum is 0."""
    n = integer("n", n, 3)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[:-2] + x[1:-1], x[2:]
        e = np.exp(-a * b)
        da = (1 - a * b) * e
        g = np.zeros(n)
        g[:-2] += da
        g[1:-1] += da
        g[2:] -= a * a * e
        return float(np.sum(a * e)), g

    return Problem("BDEXP", np.ones(n), fg, np.zeros(n), np.full(n, np.inf))


def BIGGS5(n: int = 6) -> Problem:
    """Biggs's fit of three exponentials, with the last of its 6 variables fixed at 3."""
    integer("n", n, 6, 6)
    t = 0.1 * np.arange(1, 14)
    data = np.exp(-t) - 5 * np.exp(-10 * t) + 3 * np.exp(-4 * t)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b, c = np.exp(-t * x[0]), np.exp(-t * x[1]), np.exp(-t * x[4])
        r = x[2] * a - x[3] * b + x[5] * c - data
        jacobian = np.array([-t * x[2] * a, t * x[3] * b, a, -b, -t * x[5] * c, c])
        return float(np.sum(r * r)), 2 * np.sum(jacobian * r, axis=1)

    lower, upper = np.full(6, -np.inf), np.full(6, np.inf)
    lower[5] = upper[5] = 3.0
    return Problem("BIGGS5", np.array([1.0, 2, 1, 1, 4, 3]), fg, lower, upper)


def HATFLDC(n: int = 25) -> Problem:
    """A chain of squares from the Hatfield collection. The minimum is 0, at x = 1."""
    n = integer("n", n, 3)

    def fg(x: Vector) -> tuple[float, Vector]:
        r = x[2:] - x[1:-1] ** 2
        g = np.zeros(n)
        g[[0, -1]] = 2 * (x[[0, -1]] - 1)
        g[2:] += 2 * r
        g[1:-1] -= 4 * r * x[1:-1]
        return float((x[0] - 1) ** 2 + np.sum(r * r) + (x[-1] - 1) ** 2), g

    lower, upper = np.zeros(n), np.full(n, 10.0)
    lower[-1], upper[-1] = -np.inf, np.inf
    return Problem("HATFLDC", np.full(n, 0.9), fg, lower, upper)


def LINVERSE(n: int = 199) -> Problem:
    """Fit a lower bidiagonal L so that L T Lᵀ is near I, for a fixed pentadiagonal T.

    The variables alternate between the diagonal and the subdiagonal of L, so n is odd. The start
    lies outside the bounds. As in CUTE, the outer band of the product keeps only its terms in the
    diagonal of Lᵀ.
    """
    n = integer("n", n, 7)
    if n % 2 == 0:
        raise ValueError(f"n must be odd, not {n}")
    k = np.arange(1, (n + 1) // 2 + 1)
    t0, t1, t2 = np.sin(k) * np.cos(k), np.sin(k) * np.cos(k - 1), np.sin(k) * np.cos(k - 2)
    t1[:1] = t2[:2] = 0.0

    def back(v: Vector, by: int = 1) -> Vector:
        return np.concatenate((np.zeros(by), v[:-by]))

    def forth(v: Vector, by: int = 1) -> Vector:
        return np.concatenate((v[by:], np.zeros(by)))

    u0, u1 = back(t0), back(t1)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[::2], np.concatenate(([0.0], x[1::2]))  # Row i of L is (b[i], a[i]).
        p0, p1, p2 = a * t0 + b * t1, a * t1 + b * u0, a * t2 + b * u1  # Three bands of L T.
        a1, a2, b1 = back(a), back(a, 2), back(b)
        r0, r1, r2 = p0 * a + p1 * b - 1, p1 * a1 + p2 * b1, p2 * a2
        q0, q1, q2 = 2 * r0 * a, 2 * r0 * b + 4 * r1 * a1, 4 * r1 * b1 + 4 * r2 * a2
        g = np.empty(n)
        g[::2] = (
            q0 * t0 + q1 * t1 + q2 * t2 + 2 * r0 * p0 + forth(4 * r1 * p1) + forth(4 * r2 * p2, 2)
        )
        g[1::2] = (q0 * t1 + q1 * u0 + q2 * u1 + 2 * r0 * p1 + forth(4 * r1 * p2))[1:]
        return float(np.sum(r0 * r0 + 2 * r1 * r1 + 2 * r2 * r2)), g

    lower = np.full(n, -np.inf)
    lower[::2] = 1e-8
    return Problem("LINVERSE", np.full(n, -1.0), fg, lower, np.full(n, np.inf))


def MCCORMCK(n: int = 500) -> Problem:
    """McCormick's function, chained over n variables in [−1.5, 3]."""
    n = integer("n", n, 2)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[:-1], x[1:]
        c = np.cos(a + b)
        g = np.zeros(n)
        g[:-1] += 2 * (a - b) + c - 1.5
        g[1:] += 2 * (b - a) + c + 2.5
        return float(np.sum((a - b) ** 2 + np.sin(a + b) - 1.5 * a + 2.5 * b + 1)), g

    return Problem("MCCORMCK", np.zeros(n), fg, np.full(n, -1.5), np.full(n, 3.0))


def NONSCOMP(n: int = 529) -> Problem:
    """A valley whose minimum, 0 at x = 1, has half its bounds active with a zero gradient."""
    n = integer("n", n, 2)

    def fg(x: Vector) -> tuple[float, Vector]:
        r = x[1:] - x[:-1] ** 2
        g = np.zeros(n)
        g[0] = 2 * (x[0] - 1)
        g[1:] += 8 * r
        g[:-1] -= 16 * r * x[:-1]
        return float((x[0] - 1) ** 2 + 4 * np.sum(r * r)), g

    lower = np.full(n, -100.0)
    lower[::2] = 1.0
    return Problem("NONSCOMP", np.full(n, 3.0), fg, lower, np.full(n, 100.0))


def PROBPENL(n: int = 500) -> Problem:
    """A small sum of exponentials under a heavy penalty on Σ xᵢ − 1."""
    n = integer("n", n, 2)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = x[:-1], x[1:]
        e = 1e-4 / n * np.exp(-a * b)
        excess = np.sum(x) - 1
        g = np.full(n, 200 * excess)
        g[:-1] += e * (1 - (a + b) * b)
        g[1:] += e * (1 - (a + b) * a)
        return float(np.sum((a + b) * e) + 100 * excess**2), g

    return Problem("PROBPENL", np.full(n, 0.5), fg, np.full(n, -5.0), np.full(n, 5.0))


def S368(n: int = 100) -> Problem:
    """Schittkowski's problem 368, (Σ xᵢ³)² − Σ xᵢ² Σ xᵢ⁴ on the unit cube. It has many minima."""
    n = integer("n", n, 1)

    def fg(x: Vector) -> tuple[float, Vector]:
        s2, s3, s4 = (np.sum(x**k) for k in (2, 3, 4))
        return float(s3 * s3 - s2 * s4), 6 * s3 * x**2 - 2 * s4 * x - 4 * s2 * x**3

    return Problem("S368", np.arange(1, n + 1) / (n + 1), fg, np.zeros(n), np.ones(n))
