"""Binary files of bare numbers, with or without the markers of Fortran's sequential records."""

import math
import re
import struct
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from .._storage.pairs import pieces
from ._text import Wanted
from ._text.decoding import encoding_of

RAW_TYPES = {"float32be": ">f4", "float32le": "<f4", "float64be": ">f8", "float64le": "<f8"}
_LONGEST_RECORD = 2**31 - 9  # bytes; gfortran and ifort split a longer one in the same way
_SAMPLE = 4096  # Bytes, or values, that show what a file holds.


def parse_raw(path: str, data: bytes, raw: str, markers: bool, wanted: Wanted) -> NDArray[Any]:
    """Bare numbers say nothing of themselves, so each likely mistake is looked for."""
    dtype = np.dtype(RAW_TYPES[raw])
    if _is_text(data[:_SAMPLE], dtype.itemsize):
        raise ValueError(f"{path} holds text, not {raw}: end its name in .txt")
    order = dtype.str[0]
    payload = _record_contents(data, order + "i") if markers else None
    fits = wanted.n is not None and len(data) == wanted.n * dtype.itemsize
    if not payload and (markers or not fits):
        _refuse_other_records(path, data, raw, markers)
    data = payload or data
    if not (wanted.n is not None and len(data) == wanted.n * dtype.itemsize):
        _refuse_sizes(path, data, dtype)
    if len(data) % dtype.itemsize:
        raise ValueError(f"{path} has {len(data)} bytes, which is no whole count of {raw}")
    values = np.frombuffer(data, dtype)
    if not markers and _is_swapped(values, sure=wanted.role == "g"):
        raise ValueError(
            f"{path} holds absurd numbers as {raw}, but likely ones as {_swapped(raw)}: write it "
            "in the run's byte order, or as .npy if they are meant"
        )
    return values


def _swapped(raw: str) -> str:
    return raw[:-2] + ("le" if raw.endswith("be") else "be")


def _is_text(head: bytes, itemsize: int) -> bool:
    """A few numbers may be printable by chance, and so may many that are all the same."""
    if encoding := encoding_of(head):
        text = head.decode(encoding, "replace")
        return (
            len(text) > 3
            and text.isascii()
            and bool(re.fullmatch(r"(?=.*\d)[ -~\s]*\n.*", text, re.S))
        )
    if not head.translate(None, b"0123456789+-.,eEdD*infINF \t\r\n"):
        return len(head) > 16 or head.endswith(b"\n")
    varied = len(head) >= 12 and head[itemsize:] != head[:-itemsize]
    printable = not re.search(rb"[\x00-\x08\x0e-\x1f]", head)
    spelt = re.search(rb"\d\.\d|[\s,\[]\d+[\s,\]]", head) and re.search(rb"\n|^[\[{]", head)
    return varied and printable and bool(spelt) and (head.isascii() or len(head) > 64)


def _refuse_other_records(path: str, data: bytes, raw: str, markers: bool) -> None:
    order = RAW_TYPES[raw][0]
    other = "<" if order == ">" else ">"
    if not markers and _record_contents(data, order + "i"):
        raise ValueError(f"{path} has Fortran record markers: start with --record-markers")
    if _record_contents(data, other + "i"):
        raise ValueError(
            f"{path} has Fortran record markers in the other byte order: start with "
            f"--raw {_swapped(raw)} --record-markers"
        )
    if _record_contents(data, "<q") or _record_contents(data, ">q"):
        raise ValueError(f"{path} has record markers of 8 bytes: compile with -frecord-marker=4")
    if markers:
        raise ValueError(
            f"{path} is not whole Fortran records of {raw}: it is cut short, or has "
            "another byte order, or no 4-byte record markers"
        )


def _refuse_sizes(path: str, data: bytes, dtype: np.dtype[Any]) -> None:
    """Integers that give the count of the numbers after them would be read as tiny numbers."""
    for kind in ("i", "q", "2i", "2q", "3i"):
        layout = struct.Struct(dtype.str[0] + kind)
        sizes = layout.unpack(data[: layout.size].ljust(layout.size, b"\0"))
        if min(sizes) > 0 and math.prod(sizes) * dtype.itemsize == len(data) - layout.size:
            size = " × ".join(map(str, sizes))
            raise ValueError(f"{path} begins with its own size, {size}: write the values alone")


def _is_swapped(values: NDArray[Any], sure: bool) -> bool:
    """Whether many values have sizes that no model has, and none has in the other byte order.

    A gradient may be tiny at the end of a run, so with `sure` a few values prove nothing.
    """
    sample = values[:: max(1, values.size // _SAMPLE)]
    with np.errstate(all="ignore"):
        ours = np.abs(sample[(sample != 0) & ~np.isinf(sample)].astype(np.float64))
        theirs = np.abs(sample[(sample != 0) & ~np.isinf(sample)].byteswap().astype(np.float64))
    far, near = (1e20, 1e10) if values.itemsize == 4 else (1e100, 1e20)
    absurd = ours[~((1 / far < ours) & (ours < far))]
    # 1e30 and 1e300 are what people write for no bound.
    absurd = absurd[[not math.isclose(v, float(f"{v:.1e}"), rel_tol=1e-7) or v < 1 for v in absurd]]
    if not absurd.size or 4 * absurd.size < ours.size or (sure and np.unique(ours).size < 4):
        return False
    return bool(((1 / near < theirs) & (theirs < near) | np.isinf(theirs)).all())


def _record_contents(data: bytes, marker: str) -> bytes | None:
    """What Fortran's sequential unformatted records hold, if `data` consists of such."""
    layout, view, payload, at = struct.Struct(marker), memoryview(data), bytearray(), 0
    try:
        while at < len(data):
            size, start = abs(layout.unpack_from(data, at)[0]), at + layout.size
            if not size or abs(layout.unpack_from(data, start + size)[0]) != size:
                return None
            payload += view[start : start + size]
            at = start + size + layout.size
    except (struct.error, OverflowError):
        return None
    return bytes(payload)


def write_record(file: IO[bytes], data: memoryview, dtype: np.dtype[Any]) -> None:
    marker = struct.Struct(dtype.str[0] + "i")
    for part in pieces(len(data), _LONGEST_RECORD):
        size = part.stop - part.start
        # A negative marker says that the record goes on beyond the other end of this part.
        file.write(marker.pack(size if part.stop == len(data) else -size))
        file.write(data[part])
        file.write(marker.pack(-size if part.start else size))
