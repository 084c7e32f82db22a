"""Bounds as people write them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import Vector, as_array


@dataclass(slots=True)
class Box:
    """Flat bounds with lower <= upper; a missing one is infinite. They may be broadcast views.

    A solver that needs them in its workspace puts views of that copy here in their place.
    """

    lower: Vector
    upper: Vector

    def active(self, x: Vector, g: Vector) -> NDArray[np.int8]:
        """-1 on a lower bound, 1 on an upper one, else 0. On both, the one that holds x back."""
        below, above = x <= self.lower, x >= self.upper
        active = above.astype(np.int8) - below
        fixed = below & above
        active[fixed] = np.where(g[fixed] < 0, 1, -1)
        return active

    def tame(self, x: Vector, g: Vector, before: Vector) -> Vector | None:
        """g at x made finite, if it is infinite only where a bound holds x back; else None.

        Any slope of the right sign will do there. That of the gradient `before` disturbs least.
        """
        wild = np.flatnonzero(~np.isfinite(g))
        below, above = x[wild] <= self.lower[wild], x[wild] >= self.upper[wild]
        signs = below.astype(np.float64) - above
        if not (below & above | (g[wild] * signs > 0)).all():
            return None
        tamed = g.copy()
        tamed[wild] = 0.0
        largest = np.abs(tamed).max(initial=0.0) or 1.0
        tamed[wild] = np.where(before[wild] * signs > 0, before[wild], largest * signs)
        return tamed


def parse_bounds(bounds: Any, shape: tuple[int, ...]) -> Box:
    """The box that `bounds` means, for an x of the given shape. It shares no memory with them."""
    n = int(np.prod(shape))
    lower, upper = _sides(bounds, shape, n)
    box = Box(_side("lower", lower, -np.inf, shape, n), _side("upper", upper, np.inf, shape, n))
    wrong = ~(box.lower <= box.upper) | (box.lower == np.inf) | (box.upper == -np.inf)
    if wrong.any():
        i = int(wrong.argmax())
        low, high = box.lower[i], box.upper[i]
        if np.isnan(low) or np.isnan(high):
            cause = "a bound is NaN; write None or inf for no bound"
        elif low > high:
            cause = "the lower bound is above the upper one"
        else:
            cause = "no finite value lies between them"
        raise ValueError(f"bounds at index {i} are ({low}, {high}): {cause}")
    return box


def _sides(bounds: Any, shape: tuple[int, ...], n: int) -> tuple[Any, Any]:
    """The lower and the upper bounds, as they were written."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        return bounds.lb, bounds.ub
    if not isinstance(bounds, np.ndarray | list | tuple):
        if isinstance(bounds, str | bytes | dict | set) or not np.iterable(bounds):
            raise TypeError(
                "bounds must be (lower, upper) pairs, one (lower, upper), or a "
                f"scipy.optimize.Bounds, not {type(bounds).__name__}"
            )
        bounds = np.asarray(bounds) if hasattr(bounds, "__array__") else list(bounds)
    try:
        table = np.asanyarray(bounds)
    except ValueError:
        # Ragged: one (lower, upper) such as (0, an array), or a mistake among the pairs.
        if len(bounds) == 2 and (n != 2 or isinstance(bounds, tuple)):
            return bounds[0], bounds[1]
        i = next((i for i, pair in enumerate(bounds) if not _is_pair(pair)), 0)
        raise ValueError(f"bounds at index {i} must be (lower, upper), not {bounds[i]!r}") from None

    if table.shape == (n, 2, 1):  # Pairs of one-element arrays.
        table = table[..., 0]
    if table.size == 0 and n == 0:
        return None, None
    as_pairs = table.shape in ((n, 2), (*shape, 2), (1, 2), (2,))
    as_sides = table.shape in ((2, n), (2, *shape))
    if as_pairs and as_sides and table.ndim > 1 and n > 1:
        return _settle(bounds, table, shape, n)
    if as_pairs:
        return table[..., 0], table[..., 1]
    if as_sides:
        return table[0], table[1]
    raise ValueError(
        f"bounds have shape {table.shape}, but x has {n} entries: give {n} pairs (lower, upper), "
        "or one (lower, upper) of numbers or arrays"
    )


def _settle(bounds: Any, table: Any, shape: tuple[int, ...], n: int) -> tuple[Any, Any]:
    """Two by two: pairs as SciPy reads them, unless they are written like (lower, upper)."""
    pairs, sides = (table[..., 0], table[..., 1]), (table[0], table[1])
    arrays = all(isinstance(row, np.ndarray) for row in bounds)
    lists = isinstance(bounds, tuple) and not any(isinstance(row, tuple) for row in bounds)
    if isinstance(bounds, np.ndarray) or not (arrays or lists):
        return pairs
    low, high = (
        _side("lower", sides[0], -np.inf, shape, n),
        _side("upper", sides[1], np.inf, shape, n),
    )
    if np.array_equal(pairs[0], sides[0]) or not (low <= high).all():
        return pairs
    raise ValueError(
        "bounds are ambiguous: these two rows could be a pair for each variable, or all the lower "
        "and all the upper bounds. Write a list of tuples, [(low, high), (low, high)], "
        "or scipy.optimize.Bounds(lower, upper)"
    )


def _is_pair(value: Any) -> bool:
    return hasattr(value, "__len__") and len(value) == 2 and not any(map(np.ndim, value))


def _side(which: str, value: Any, missing: float, shape: tuple[int, ...], n: int) -> Vector:
    name = f"bounds ({which})"
    if value is None:
        value = missing
    elif not isinstance(value, np.ndarray) or value.dtype == object:
        entries = np.array(value, dtype=object)
        value = np.where(np.equal(entries, None), missing, entries)  # type: ignore[call-overload]
    side = as_array(name, value)
    if side.size == 1:
        return np.broadcast_to(side.item(), n)
    if side.shape != (n,):
        try:
            side = np.broadcast_to(side, shape)
        except ValueError:
            raise ValueError(f"{name} have shape {side.shape}, but x has shape {shape}") from None
    first = side.flat[0] if n else 0.0
    # One number for all spares every pass a vector.
    return np.broadcast_to(first, n) if (side == first).all() else side.flatten()
