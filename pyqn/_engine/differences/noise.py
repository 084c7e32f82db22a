"""The noise of f, as its scatter about a parabola at close points on a line.

After Moré and Wild, "Estimating computational noise", SIAM J. Sci. Comput. 33 (2011). They take
high differences of equally spaced values; uneven places also expose an f that is rounded to a grid.
"""

import math
import sys
from typing import NamedTuple

import numpy as np

from ..._input.arrays import Vector
from ..._input.bounds import Box
from .sampler import Sampler

_PLACES = np.array([0, 0.1459, 0.3262, 0.4472, 0.6721, 0.8415, 1])
_WIDER, _FINER = 30, 100  # The factors by which the line changes from one try to the next.


def _scatter_matrix(places: Vector) -> Vector:
    """What takes values at the places to their residuals. Made without LAPACK, for its bits."""
    rest = np.eye(places.size)
    for power in (np.ones(places.size), places, places * places):
        column = (rest * power).sum(1)
        rest -= np.outer(column, column) / (column * column).sum()
    return rest


_SCATTER, _SCATTER_BEYOND = _scatter_matrix(_PLACES), _scatter_matrix(_PLACES[1:])


class _Line(NamedTuple):
    noise: float  # Twice the largest residual.
    resolved: bool  # Whether the values differ enough to tell.
    wavy: bool  # Whether their third differences change sign more than once.
    end: Vector
    change: float  # In f, at the end.


def measure_noise(
    sampler: Sampler, box: Box, x: Vector, f: float, span: Vector, widest: Vector, expected: float
) -> float | None:
    """How far a value of f near x may be off; None if f fails there.

    The line runs for `span` in each variable, over which f should be a parabola, or up to `widest`
    if f does not change. A result far above `expected` is put to a second test.
    """
    line = _sample(sampler, box, x, f, span) or _sample(sampler, box, x, f, -span)
    if line is None:
        return None
    if not line.resolved:
        while not line.resolved and (span < widest).any():
            span = np.minimum(_WIDER * span, widest)
            if (wider := _sample(sampler, box, x, f, span)) is None:
                break
            line = wider
        x, f = line.end, f + line.change  # x may lie on flat ground, and the end beyond its edge.
    # What a kink or a tight bend leaves about a parabola shrinks with the line. Noise does not.
    for _ in range(4):
        if line.noise <= 10 * max(expected, sys.float_info.epsilon * (abs(f) + abs(line.change))):
            break
        finer = _sample(sampler, box, x, f, span / _FINER)
        if finer is not None and not finer.resolved:  # f moves in steps, which may yet be small.
            finer = _sample(sampler, box, x, f, span / 6)
            return finer.noise if finer and 0 < finer.noise < line.noise / 5 else line.noise
        if finer is None or finer.noise > line.noise / 10:
            break
        line, span = finer, span / _FINER
    return line.noise


def measure_ripples(
    sampler: Sampler, box: Box, x: Vector, f: float, span: Vector, least: float
) -> float:
    """The height of noise that is smooth on a fine scale, as a sine is; 0 unless above `least`.

    Unlike the shape of f, it is as wavy and as high on a line ten times as long, or as short.
    """

    def height(factor: float) -> float:
        line = _sample(sampler, box, x, f, factor * span, far=True)
        if not (line and line.wavy):
            return 0.0
        return line.noise if line.noise > least + 1e-12 * abs(line.change) else 0.0

    if first := height(1):
        for factor in (10, 0.1):
            if first / 5 < (second := height(factor)) < 5 * first:
                return max(first, second)
    return 0.0


def _sample(
    sampler: Sampler, box: Box, x: Vector, f: float, span: Vector, far: bool = False
) -> _Line | None:
    above, below = box.upper / 2 - x / 2, x / 2 - box.lower / 2
    k = np.arange(x.size)
    d = span * np.where(k % 3 == 1, -1, 1) * (1 - k * 0.618 % 1 / 2)  # No symmetry of f hides it.
    barred = np.where(d > 0, above, below) < np.minimum(np.abs(d), np.maximum(above, below))
    d = np.where(barred, -d, d)
    d = np.clip(d, -below, above)
    inside = (above > 0) & (below > 0)
    if inside.any():  # On a bound f is often singular.
        d *= inside
    points = (x + place * d for place in _PLACES[1:])
    changes = np.append(0.0, sampler.changes(points, _PLACES.size - 1, f, far))
    if not math.isfinite(changes.sum()):
        return None
    noise, resolved = 2 * _largest_residual(_SCATTER, changes), len(set(changes.tolist())) > 3
    if resolved:  # A search ends hard by a jump in f, if there is one. That is no noise.
        noise = min(noise, 10 * _largest_residual(_SCATTER_BEYOND, changes[1:]))
    third = changes
    for order in (1, 2, 3):
        third = np.diff(third) / (_PLACES[order:] - _PLACES[:-order])
    wavy = np.count_nonzero(np.diff(third > 0)) > 1
    return _Line(noise, resolved, bool(resolved and wavy), x + d, changes.item(-1))


def _largest_residual(scatter: Vector, values: Vector) -> float:
    return float(np.abs((scatter * values).sum(1)).max())
