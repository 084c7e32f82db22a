"""Users' numbers and arrays, turned into what the Fortran takes."""

import hashlib
import math
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import _core

Vector: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]


def as_array(name: str, value: Any) -> Vector:
    """Return `value` as a contiguous float64 array of the same shape, copied only if need be."""
    if hasattr(value, "_mask") and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries: fill them, or leave them out")
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(v is None or isinstance(v, str) for v in array.flat):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"{name} must be an array of real numbers: {error}") from None
    if array.dtype.kind not in "fiub":
        found = "None" if value is None else f"values of type {array.dtype}"
        raise TypeError(f"{name} must hold real numbers, not {found}")
    array = np.asarray(array, dtype=np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def as_vector(name: str, value: Any, n: int) -> Vector:
    """Return `value` as a flat array of n entries. Non-finite entries pass."""
    vector = as_array(name, value).reshape(-1)
    if vector.size != n:
        raise ValueError(f"{name} has {vector.size} entries, but x has {n}")
    return vector


def _as_meant(name: str, value: Any) -> Vector:
    """`as_array` for what an objective returns: masked is failed, and 1 + 0j is 1."""
    if hasattr(value, "_mask") and np.ma.is_masked(value):
        value = np.where(value.mask, np.nan, value.data)
    with suppress(TypeError, ValueError, OverflowError):  # as_array says what is wrong.
        array = np.asarray(value)
        if array.dtype.kind == "c" and not array.imag[np.isfinite(array.real)].any():
            value = array.real
        elif array.dtype.kind in "fiub":
            value = array
    return as_array(name, value)


def as_gradient(value: Any, shape: tuple[int, ...]) -> Vector:
    """Return a gradient as a flat array. It may come flat, or in the shape of x."""
    array = _as_meant("the gradient", value)
    flat = as_vector("the gradient", array, math.prod(shape))
    ours, theirs = ([size for size in sizes if size != 1] for sizes in (shape, array.shape))
    if len(ours) > 1 and len(theirs) > 1 and ours != theirs:
        raise ValueError(f"the gradient has shape {array.shape}, but x has shape {shape}")
    return flat


def as_value(name: str, value: Any) -> float:
    """Return the one number in `value`. It may be NaN or infinite."""
    if isinstance(value, float):
        return float(value)
    array = _as_meant(name, value)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has shape {array.shape}")
    return array.item()


def as_start(name: str, value: Any, *, may_be_empty: bool = False) -> Vector:
    """Return a starting point, in its own shape and not copied. It must be finite."""
    array = as_array(name, value)
    if array.size == 0:
        if may_be_empty:
            return array
        raise ValueError(f"{name} is empty: there must be at least one variable")
    flat = array.reshape(-1)
    if not math.isfinite(_core.sup_norm(flat)):
        index = int(np.argmin(np.isfinite(flat)))
        raise ValueError(f"{name} must be finite, but holds {flat[index]} at index {index}")
    return array


def digest(vector: Vector) -> str:
    """A short name for the values of a flat, contiguous array."""
    return hashlib.sha256(vector.astype("<f8", copy=False).data).hexdigest()[:32]
