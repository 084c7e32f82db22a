"""CUTE's bounded quadratics on a square grid: torsion, obstacles and the journal bearing.

n counts every node, the fixed border included, so it is a square. Variables come in CUTE's order.
"""

import math
from collections.abc import Sequence

import numpy as np

from .._input.arrays import Vector
from .._input.checks import integer
from ._problem import Problem


def TORSION1(n: int = 484) -> Problem:
    """Elastic-plastic torsion of a bar with force 5, from the upper bound."""
    return _torsion("TORSION1", n, 5.0, from_upper=True)


def TORSION2(n: int = 484) -> Problem:
    """`TORSION1` from zero."""
    return _torsion("TORSION2", n, 5.0, from_upper=False)


def TORSION3(n: int = 484) -> Problem:
    """`TORSION1` with force 10."""
    return _torsion("TORSION3", n, 10.0, from_upper=True)


def TORSION4(n: int = 484) -> Problem:
    """`TORSION3` from zero."""
    return _torsion("TORSION4", n, 10.0, from_upper=False)


def TORSION5(n: int = 484) -> Problem:
    """`TORSION1` with force 20."""
    return _torsion("TORSION5", n, 20.0, from_upper=True)


def TORSION6(n: int = 484) -> Problem:
    """`TORSION5` from zero."""
    return _torsion("TORSION6", n, 20.0, from_upper=False)


def OBSTCLAE(n: int = 529) -> Problem:
    """A membrane over one obstacle, from x = 1."""
    lower, upper = _one_obstacle(n)
    return _obstacle("OBSTCLAE", np.ones_like(lower), lower, upper)


def OBSTCLAL(n: int = 529) -> Problem:
    """`OBSTCLAE` from the obstacle."""
    lower, upper = _one_obstacle(n)
    return _obstacle("OBSTCLAL", lower, lower, upper)


def OBSTCLBL(n: int = 529) -> Problem:
    """A membrane between two obstacles, from the lower one."""
    lower, upper = _two_obstacles(n)
    return _obstacle("OBSTCLBL", lower, lower, upper)


def OBSTCLBM(n: int = 529) -> Problem:
    """`OBSTCLBL` from midway between the obstacles."""
    lower, upper = _two_obstacles(n)
    return _obstacle("OBSTCLBM", 0.5 * (lower + upper), lower, upper)


def OBSTCLBU(n: int = 529) -> Problem:
    """`OBSTCLBL` from the upper obstacle."""
    lower, upper = _two_obstacles(n)
    return _obstacle("OBSTCLBU", upper, lower, upper)


def JNLBRNGA(n: int = 529) -> Problem:
    """The pressure in a journal bearing of eccentricity 0.1."""
    return _bearing("JNLBRNGA", n, 0.1)


def JNLBRNGB(n: int = 529) -> Problem:
    """`JNLBRNGA` with eccentricity 0.5."""
    return _bearing("JNLBRNGB", n, 0.5)


def _side(n: int) -> int:
    n = integer("n", n, 9)
    side = math.isqrt(n)
    if side * side != n:
        raise ValueError(f"n must be the size of a square grid, such as {side * side}, not {n}")
    return side


def _membrane(
    name: str,
    grids: tuple[Vector, Vector, Vector],
    load: float | Vector,
    weights: Sequence[float | Vector] = (0.25, 0.25, 0.25, 0.25),
) -> Problem:
    """A quadratic whose border is fixed at zero. `grids` holds x0 and the two bounds.

    Each inner node v adds -load*v and the weighted squares of its differences from its
    neighbours in the next row, next column, previous row and previous column.
    """
    shape = grids[0].shape
    mid, after, before = slice(1, -1), slice(2, None), slice(None, -2)
    inner = (mid, mid)
    neighbours = ((after, mid), (mid, after), (before, mid), (mid, before))

    def fg(x: Vector) -> tuple[float, Vector]:
        v = x.reshape(shape)
        g = np.zeros(shape)
        g[inner] = -load
        f = np.sum(g * v)
        for there, weight in zip(neighbours, weights, strict=True):
            difference = v[there] - v[inner]
            pull = 2 * weight * difference
            f += 0.5 * np.sum(pull * difference)
            g[there] += pull
            g[inner] -= pull
        return float(f), g.ravel()

    x0, lower, upper = (np.pad(grid[inner], 1).ravel() for grid in grids)
    return Problem(name, x0, fg, lower, upper)


def _torsion(name: str, n: int, force: float, *, from_upper: bool) -> Problem:
    side = _side(n)
    h = 1 / (side - 1)
    to_edge = np.minimum(np.arange(side), np.arange(side)[::-1])
    depth = np.minimum.outer(to_edge, to_edge) * h
    return _membrane(name, (depth * from_upper, -depth, depth), h * h * force)


def _wave(n: int, down: float, across: float) -> Vector:
    side = _side(n)
    t = np.arange(side) * (1 / (side - 1))
    return np.outer(np.sin(down * t), np.sin(across * t))


def _one_obstacle(n: int) -> tuple[Vector, Vector]:
    wave = _wave(n, 3.3, 3.2)
    return wave, np.full_like(wave, 2000.0)


def _two_obstacles(n: int) -> tuple[Vector, Vector]:
    wave = _wave(n, 9.3, 9.2)
    return wave * wave * wave, wave * wave + 0.02


def _obstacle(name: str, x0: Vector, lower: Vector, upper: Vector) -> Problem:
    h = 1 / (len(x0) - 1)
    return _membrane(name, (x0, lower, upper), h * h)


def _bearing(name: str, n: int, eccentricity: float) -> Problem:
    side = _side(n)
    ht, hy = 6.2831853 / (side - 1), 20 / (side - 1)  # CUTE's rounded constants, here and below.
    angle = (np.arange(side) * ht)[:, None]
    w = (1 + eccentricity * np.cos(angle)) ** 3
    ahead, behind = (0.0833333333 * 2 * w[1:-1] * other for other in (w[2:], w[:-2]))
    weights = (ahead * hy / ht, ahead * ht / hy, behind * hy / ht, behind * ht / hy)
    load = eccentricity * ht * hy * np.sin(angle[1:-1])
    zero = np.zeros((side, side))
    return _membrane(name, (zero, zero, zero + np.inf), load, weights)
