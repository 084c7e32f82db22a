"""The files in which vectors pass between pyqn and a simulator: .npy, raw binary or text."""

import io
import math
from dataclasses import dataclass
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from .._input.arrays import Vector
from .._input.bounds import Box
from .._storage.pairs import pieces
from ._text import parse_text

RAW_TYPES = {"float32be": ">f4", "float32le": "<f4", "float64be": ">f8", "float64le": "<f8"}
_MARKER = 4  # bytes
_LONGEST_RECORD = 2**31 - 9  # bytes; gfortran and ifort split a longer one in the same way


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

    def read(
        self, path: str, shape: tuple[int, ...] | None = None, *, one_for_all: bool = False
    ) -> Vector:
        """The vector in a file, in the given shape. With `one_for_all`, a lone number will do."""
        with open(path, "rb") as file:
            data = file.read()
        n = None if shape is None else math.prod(shape)
        if data.startswith(npy.MAGIC_PREFIX) or path.lower().endswith(".npy"):
            array = _parse_npy(path, data)
        elif dtype := self._raw_type(path):
            array = self._parse_raw(path, data, dtype, n)
        else:
            array = parse_text(path, data, n, one_for_all)
        with np.errstate(all="ignore"):  # Signalling NaNs, and long doubles out of range.
            vector = np.asarray(array, np.float64, order="C")
        if shape is None or (one_for_all and vector.size == 1):
            return vector
        if vector.size != n:
            raise ValueError(f"{path} holds {vector.size} numbers, not the {n} expected")
        ours, theirs = ([size for size in sizes if size != 1] for sizes in (shape, vector.shape))
        if len(ours) > 1 and len(theirs) > 1 and ours != theirs:
            raise ValueError(f"{path} has shape {vector.shape}, but x has shape {shape}")
        return vector.reshape(shape)

    def write(self, path: str, file: IO[bytes], x: Vector, box: Box | None) -> None:
        """Write x to `file`, which is to have the name `path`."""
        flat = x.reshape(-1)
        if path.lower().endswith(".npy"):
            npy.write_array(file, x, allow_pickle=False)
        elif dtype := self._raw_type(path):
            data = _rounded(flat, dtype, box).view(np.uint8).data
            if self.record_markers:
                _write_record(file, data, dtype)
            else:
                file.write(data)
        else:
            for rows in pieces(flat.size):  # repr gives the fewest digits that keep every bit.
                file.write("\n".join(map(repr, flat[rows].tolist())).encode() + b"\n")

    def _raw_type(self, path: str) -> np.dtype[Any] | None:
        if self.raw is None or path.lower().endswith((".txt", ".csv")):
            return None
        return np.dtype(RAW_TYPES[self.raw])

    def _parse_raw(
        self, path: str, data: bytes, dtype: np.dtype[Any], n: int | None
    ) -> NDArray[Any]:
        payload = _record_contents(data, dtype)
        fits = n is not None and len(data) == n * dtype.itemsize
        if self.record_markers:
            if payload is None:
                raise ValueError(
                    f"{path} is not whole Fortran records of {self.raw}: it is cut short, or has "
                    "another byte order, or no 4-byte record markers"
                )
            data = payload
        elif payload and not fits:
            raise ValueError(f"{path} has Fortran record markers: start with --record-markers")
        if len(data) > 16 and not data[:4096].translate(None, b"0123456789+-.,eEdD \t\r\n"):
            raise ValueError(f"{path} holds text, not {self.raw}: end its name in .txt")
        if len(data) % dtype.itemsize:
            raise ValueError(f"{path} has {len(data)} bytes, which is no whole count of {self.raw}")
        return np.frombuffer(data, dtype)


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


def _marker_type(dtype: np.dtype[Any]) -> str:
    return f"{dtype.str[0]}i{_MARKER}"


def _record_contents(data: bytes, dtype: np.dtype[Any]) -> bytes | None:
    """What Fortran's sequential unformatted records hold, if `data` consists of such."""

    def length(at: int) -> int:
        if at + _MARKER > len(data):
            return -1
        return abs(int(np.frombuffer(data, _marker_type(dtype), 1, at)[0]))

    parts, at = [], 0
    while at < len(data):
        size, start = length(at), at + _MARKER
        if size <= 0 or length(start + size) != size:
            return None
        parts.append(memoryview(data)[start : start + size])
        at = start + size + _MARKER
    return b"".join(parts)


def _write_record(file: IO[bytes], data: memoryview, dtype: np.dtype[Any]) -> None:
    for part in pieces(len(data), _LONGEST_RECORD):
        size = part.stop - part.start
        # A negative marker says that the record goes on beyond the other end of this part.
        head, tail = size if part.stop == len(data) else -size, -size if part.start else size
        file.write(np.array(head, _marker_type(dtype)).tobytes())
        file.write(data[part])
        file.write(np.array(tail, _marker_type(dtype)).tobytes())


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
