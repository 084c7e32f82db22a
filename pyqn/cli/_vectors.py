"""The files in which vectors pass between pyqn and a simulator: .npy, raw binary or text."""

import io
import math
import os
from dataclasses import dataclass
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from .._bridge.memory import WORD
from .._input.arrays import Vector, as_start
from .._input.bounds import Box
from .._platform import memory_limit
from .._storage.pairs import pieces
from . import _signatures
from ._raw import RAW_TYPES, parse_raw, write_record
from ._text import Numbers, Role, Wanted, parse_text

__all__ = ["RAW_TYPES", "Format"]

# No run keeps fewer vectors than this, and no reader needs more than this many times its file.
_SHARE_OF_MEMORY = 8
_BYTES_FOR_TITLES = 2**24
_BYTES_A_NUMBER = 256  # Ten times a number with every digit: room for names and other columns.
_CHUNK = 2**24  # bytes


@dataclass(frozen=True, slots=True)
class Format:
    """How a run's vectors are written. A name that ends in .npy, .txt or .csv overrides it."""

    raw: str | None = None
    """A key of `RAW_TYPES`, or None for text."""
    record_markers: bool = False

    def __post_init__(self) -> None:
        if self.raw is not None and self.raw not in RAW_TYPES:
            raise ValueError(f"--raw must be one of {', '.join(RAW_TYPES)}, not {self.raw!r}")
        if self.record_markers and self.raw is None:
            raise ValueError("--record-markers needs --raw")

    def read_start(
        self, x0: str, lower: str | None, upper: str | None
    ) -> tuple[Vector, Vector | None, Vector | None]:
        """The starting point and its bounds, each of which may be one number for all."""
        start, names = self._numbers(x0, "x0", None)
        start = as_start(x0, start)

        def bound(path: str, role: Role) -> Vector:
            values, theirs = self._numbers(path, role, start.shape)
            if names and theirs != names and sorted(theirs) == sorted(names):
                raise ValueError(f"{path} has the names of {x0} in another order: give both in one")
            return values

        return (
            start,
            None if lower is None else bound(lower, "lower"),
            None if upper is None else bound(upper, "upper"),
        )

    def read(self, path: str, role: Role, shape: tuple[int, ...] | None = None) -> Vector:
        """The vector in a file, in the given shape."""
        return self._numbers(path, role, shape).values

    def _numbers(self, path: str, role: Role, shape: tuple[int, ...] | None) -> Numbers:
        if shape is None:
            limit = memory_limit() // _SHARE_OF_MEMORY
            wanted = Wanted(role, None, limit // WORD)
        else:
            wanted = Wanted(role, shape, math.prod(shape))
            limit = _BYTES_FOR_TITLES + _BYTES_A_NUMBER * wanted.most
        data = _contents(path, wanted.n, limit)
        if data.startswith(npy.MAGIC_PREFIX) or path.lower().endswith(".npy"):
            return Numbers(_in_shape(path, _parse_npy(path, data), wanted))
        if self.raw and self._raw_type(path):
            array = parse_raw(path, data, self.raw, self.record_markers, wanted)
            return Numbers(_in_shape(path, array, wanted))
        values, names = parse_text(path, data, wanted)
        return Numbers(_in_shape(path, values, wanted), names)

    def write(self, path: str, file: IO[bytes], x: Vector, box: Box | None) -> None:
        """Write x to `file`, which is to have the name `path`."""
        flat = x.reshape(-1)
        if path.lower().endswith(".npy"):
            npy.write_array(file, x, allow_pickle=False)
        elif dtype := self._raw_type(path):
            data = _rounded(flat, dtype, box).view(np.uint8).data
            if self.record_markers:
                write_record(file, data, dtype)
            else:
                file.write(data)
        else:
            for rows in pieces(flat.size):  # repr gives the fewest digits that keep every bit.
                file.write("\n".join(map(repr, flat[rows].tolist())).encode() + b"\n")

    def _raw_type(self, path: str) -> np.dtype[Any] | None:
        if self.raw is None or path.lower().endswith((".txt", ".csv")):
            return None
        return np.dtype(RAW_TYPES[self.raw])


def _contents(path: str, n: int | None, limit: int) -> bytes:
    """The bytes of a file or a pipe, unless its start or its size shows that it is no use."""
    with open(path, "rb") as file:
        parts = [file.read(_signatures.HEAD)]
        if kind := _signatures.recognise(parts[0]):
            raise ValueError(f"{path} is {kind}")
        size, stated = len(parts[0]), os.fstat(file.fileno()).st_size
        while max(size, stated) <= limit and (part := file.read(max(stated - size, _CHUNK))):
            parts.append(part)
            size += len(part)
    if max(size, stated) > limit:
        found = f"{stated:,} bytes" if stated > limit else "too many bytes"
        reason = "x0, an eighth of the memory here" if n is None else f"a file of {n} numbers"
        cure = "write it as .npy, or give the job more memory" if n is None else "write those alone"
        raise ValueError(
            f"{path} is too large: it has {found}, and {limit:,} is the limit for {reason}; {cure}"
        )
    return b"".join(parts)


def _in_shape(path: str, array: NDArray[Any], wanted: Wanted) -> Vector:
    shape, lone = wanted.shape, wanted.is_bound and array.size == 1
    if shape is None and array.size > wanted.most:
        raise ValueError(f"{path} holds {array.size:,} numbers, more than memory can hold")
    if shape is not None and not lone:
        if array.size != wanted.n:
            raise ValueError(f"{path} holds {array.size} numbers, not the {wanted.n} expected")
        ours, theirs = ([size for size in sizes if size != 1] for sizes in (shape, array.shape))
        if len(ours) > 1 and len(theirs) > 1 and ours != theirs:
            raise ValueError(f"{path} has shape {array.shape}, but x has shape {shape}")
        array = array.reshape(shape)
    with np.errstate(all="ignore"):  # Signalling NaNs, and long doubles out of range.
        return np.asarray(array, np.float64, order="C")


def _parse_npy(path: str, data: bytes) -> NDArray[Any]:
    """Unlike `np.load`, this believes the header about a size only if the bytes are there."""
    file = io.BytesIO(data)
    try:
        old = npy.read_magic(file) == (1, 0)
        read_header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
        shape, transposed, dtype = read_header(file)
        if dtype.kind not in "fiu":
            raise ValueError(f"its values are of type {dtype}")
        if file.tell() + math.prod(shape) * dtype.itemsize != len(data):
            raise ValueError(f"it is not as long as its shape {shape} says")
        flat = np.frombuffer(data, dtype, offset=file.tell())
        return flat.reshape(shape, order="F" if transposed else "C")
    except (ValueError, TypeError, SyntaxError, TokenError) as error:
        raise ValueError(f"{path} is not a .npy file of real numbers: {error}") from None


def _rounded(x: Vector, dtype: np.dtype[Any], box: Box | None) -> NDArray[Any]:
    """The nearest point of a type that still lies within the bounds."""
    with np.errstate(over="ignore"):
        near = x.astype(dtype)
        if box is None or dtype.itemsize == x.itemsize:
            return near
        for outside, inwards in ((near < box.lower, np.inf), (near > box.upper, -np.inf)):
            near[outside] = np.nextafter(near[outside], np.float32(inwards))
    if (outside := (near < box.lower) | (near > box.upper)).any():
        i = int(outside.argmax())
        raise ValueError(
            f"bounds at index {i} are ({box.lower[i]}, {box.upper[i]}): no float32 lies between "
            "them; give the bounds in float32 too"
        )
    return near
