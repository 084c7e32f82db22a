"""The ten test problems of Buckley and LeNir's Algorithm 630 (BBVSCG), section 3.17.

f and g have the same bits on every IEEE machine. Reordering an expression here breaks the replay
of the recorded runs.
"""

from collections.abc import Iterable
from dataclasses import replace
from math import fsum, pi

import numpy as np

from .._input.arrays import Vector
from ._problem import Problem
from ._reproducible import exp, exp_each, sin_cos
from ._scalable import PENALTY, POWELL, ROSENBROCK


def _squares(r: Vector, columns: Iterable[Vector | float]) -> tuple[float, Vector]:
    """The sum of the squares of r, and its gradient from the columns of the Jacobian."""
    return fsum(r * r), np.array([2.0 * fsum(r * column) for column in columns])


def BARD70() -> Problem:
    """Bard's rational fit to 15 data, in 3 variables. The minimum is 8.21488e-3."""
    y = np.array([14, 18, 22, 25, 29, 32, 35, 39, 37, 58, 73, 96, 134, 210, 439]) / 100.0
    u = np.arange(1.0, 16.0)
    v = 16.0 - u
    w = np.minimum(u, v)

    def fg(x: Vector) -> tuple[float, Vector]:
        q = v * x[1] + w * x[2]
        return _squares(x[0] + u / q - y, [1.0, -u * v / (q * q), -u * w / (q * q)])

    return Problem("BARD70", np.ones(3), fg)


def BIGGS6() -> Problem:
    """Biggs's fit of three exponentials. Descent from x0 ends at f = 5.65565e-3, not at 0."""
    t = np.arange(1.0, 14.0) / 10.0
    y = exp_each(-t) - 5.0 * exp_each(-10.0 * t) + 3.0 * exp_each(-4.0 * t)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b, c = (exp_each(-t * x[i]) for i in (0, 1, 4))
        r = x[2] * a - x[3] * b + x[5] * c - y
        return _squares(r, [-t * x[2] * a, t * x[3] * b, a, -b, -t * x[5] * c, c])

    return Problem("BIGGS6", np.array([1.0, 2.0, 1.0, 1.0, 1.0, 1.0]), fg)


def BOX663() -> Problem:
    """Box's fit of two exponentials, in 3 variables. The minimum is 0, as at (1, 10, 1)."""
    t = np.arange(1.0, 11.0) / 10.0
    c = exp_each(-t) - exp_each(-10.0 * t)

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b = exp_each(-t * x[0]), exp_each(-t * x[1])
        return _squares(a - b - x[2] * c, [-t * a, t * b, -c])

    return Problem("BOX663", np.array([0.0, 10.0, 20.0]), fg)


def CRGLVY() -> Problem:
    """Cragg and Levy's function. The minimum is 0, at (0, 1, 1, 1), where it is very flat."""

    def fg(x: Vector) -> tuple[float, Vector]:
        e = exp(x[0])
        sin, cos = sin_cos(x[2] - x[3])
        a, b, t, q = e - x[1], x[1] - x[2], sin / cos, x[0] * x[0]
        a3, b5, t3, x7 = a * a * a, b * b * b * b * b, t * t * t, q * q * q * x[0]
        dt, last = 4.0 * t3 * (1.0 + t * t), x[3] - 1.0
        f = fsum([a3 * a, 100.0 * b5 * b, t3 * t, x7 * x[0], last * last])
        g = [4.0 * a3 * e + 8.0 * x7, 600.0 * b5 - 4.0 * a3, dt - 600.0 * b5, 2.0 * last - dt]
        return f, np.array(g)

    return Problem("CRGLVY", np.array([1.0, 2.0, 2.0, 2.0]), fg)


def ENGVL2() -> Problem:
    """Engvall's five residuals, ENGLV2 in the paper. The minimum is 0, at (0, 0, 1)."""

    def fg(x: Vector) -> tuple[float, Vector]:
        a, b, c = x
        q, p = a * a + b * b - 1.0, 5.0 * c - a + 1.0
        r = [q + c * c, q + (c - 2.0) * (c - 2.0), a + b + c - 1.0, a + b - c + 1.0]
        r.append(a * a * a + 3.0 * b * b + p * p - 36.0)
        columns = [
            [2.0 * a, 2.0 * a, 1.0, 1.0, 3.0 * a * a - 2.0 * p],
            [2.0 * b, 2.0 * b, 1.0, 1.0, 6.0 * b],
            [2.0 * c, 2.0 * (c - 2.0), 1.0, -1.0, 10.0 * p],
        ]
        return _squares(np.array(r), np.array(columns))

    return Problem("ENGVL2", np.array([1.0, 2.0, 0.0]), fg)


def PENAL1() -> Problem:
    """`PENALTY` in 10 variables. The minimum is 7.08765e-5."""
    return replace(PENALTY(10), name="PENAL1")


def PENAL2() -> Problem:
    """The second penalty function, in 10 variables.

    Its data are exp((i − 1)/10) + exp((i − 2)/10), one index lower than is usual.
    """
    e = exp_each(np.arange(10.0) / 10.0)
    y, c, w = e[1:] + e[:-1], exp(-0.1), np.arange(10.0, 0.0, -1.0)

    def fg(x: Vector) -> tuple[float, Vector]:
        z = exp_each(x / 10.0)
        a, b, p, q = z[1:] + z[:-1] - y, z[1:] - c, x[0] - 0.2, fsum(w * x * x) - 1.0
        g = 2e-6 * z * (np.append(0.0, a + b) + np.append(a, 0.0)) + 4.0 * q * w * x
        g[0] += 2.0 * p
        return 1e-5 * fsum(a * a + b * b) + p * p + q * q, g

    return Problem("PENAL2", np.full(10, 0.5), fg)


def PWSING() -> Problem:
    """`POWELL` in 40 variables."""
    return replace(POWELL(40), name="PWSING")


def ROSENB() -> Problem:
    """`ROSENBROCK` in 2 variables."""
    return replace(ROSENBROCK(2), name="ROSENB")


def SCHMVT() -> Problem:
    """Schmidt and Vetters's function of 3 variables. The minimum is −3."""

    def fg(x: Vector) -> tuple[float, Vector]:
        a, q = x[0] - x[1], (x[0] + x[2]) / x[1]
        u, e = 1.0 / (1.0 + a * a), exp(-(q - 2.0) * (q - 2.0))
        sin, cos = sin_cos(0.5 * (pi * x[1] + x[2]))
        du, de = 2.0 * a * u * u, 2.0 * (q - 2.0) * e / x[1]
        g = [du + de, -du - 0.5 * pi * cos - de * q, de - 0.5 * cos]
        return -fsum([u, sin, e]), np.array(g)

    return Problem("SCHMVT", np.full(3, 0.5), fg)
