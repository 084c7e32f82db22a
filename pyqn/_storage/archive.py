"""A ZIP archive of ``header.json`` and ``.npy`` arrays, so with no pickle."""

import json
import math
import os
import struct
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from tokenize import TokenError
from typing import IO, Any, ClassVar

import numpy as np
from numpy.lib import format as npy

from .._bridge.traps import Quiet
from .._input.arrays import Vector
from .pairs import pieces

_HEADER = "header.json"
_LONGEST_HEADER = 2**24
_DAMAGE = (
    zipfile.BadZipFile, EOFError, KeyError, IndexError, TypeError, ValueError, AttributeError,
    OverflowError, RuntimeError, SyntaxError, TokenError, struct.error,
)  # fmt: skip


class CheckpointError(ValueError):
    """A checkpoint is damaged, foreign, newer than this pyqn, or from another problem."""


class Archive:
    """An open file, in a subclass's format. A size is believed only if the bytes are there."""

    FORMAT: ClassVar[str]
    VERSION: ClassVar[int]

    def __init__(self, path: str, file: IO[bytes]) -> None:
        self.path = path
        self.status = os.fstat(file.fileno())
        size = self.status.st_size
        if not b"PK\3\4".startswith(file.read(4)):
            raise CheckpointError(f"{path} is not a {self.FORMAT}")
        try:
            self._zip = zipfile.ZipFile(file)
        except (*_DAMAGE, OSError):
            raise CheckpointError(f"{path} is truncated or corrupt: its index is missing") from None
        if _HEADER not in self._zip.namelist():
            raise CheckpointError(f"{path} is not a {self.FORMAT}: it has no {_HEADER}")
        with self.blamed():
            for member in self._zip.infolist():
                stored = member.compress_type == zipfile.ZIP_STORED and member.header_offset >= 0
                if not stored or member.header_offset + member.file_size > size:
                    raise ValueError(f"{member.filename} is compressed, or lies outside the file")
            with self._zip.open(_HEADER) as text:
                self.header: dict[str, Any] = json.loads(text.read(_LONGEST_HEADER))
            foreign = self.header.get("format") != self.FORMAT
            newer = not foreign and self.header["version"] > self.VERSION
        if foreign:
            raise CheckpointError(f"{path} is not a {self.FORMAT}")
        if newer:
            raise CheckpointError(
                f"{path} is from a newer pyqn: its format has version {self.header['version']}, "
                f"and this one reads up to {self.VERSION}. Upgrade pyqn"
            )

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put down to the file whatever goes wrong in using its contents."""
        try:
            yield
        except _DAMAGE as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise CheckpointError(f"{self.path} is corrupt: {cause}") from None

    @property
    def checksums(self) -> list[int]:
        """One for each member, from the index: they tell one save from another."""
        return [member.CRC for member in self._zip.infolist()]

    def verify(self) -> None:
        with self.blamed():
            if member := self._zip.testzip():
                raise ValueError(f"{member} does not match its checksum")

    def read(self, name: str) -> Vector:
        with self._open(name) as (member, shape, dtype):
            return np.frombuffer(member.read(), dtype).astype(np.float64, copy=False).reshape(shape)

    def fill(self, name: str, target: Any) -> None:
        """Read an array into its place, a piece at a time."""
        with self._open(name) as (member, shape, dtype):
            wanted, stored, rows = _describe(target)
            if shape != wanted or dtype != stored:
                raise ValueError(f"{name} is {dtype} {shape}, but should be {stored} {wanted}")
            for row in rows:
                for part in pieces(row.size):
                    row[part] = np.frombuffer(
                        member.read((part.stop - part.start) * dtype.itemsize), dtype
                    )

    @contextmanager
    def _open(self, name: str) -> Iterator[tuple[IO[bytes], tuple[int, ...], np.dtype[Any]]]:
        info = self._zip.getinfo(name + ".npy")
        with self._zip.open(info) as member:
            npy.read_magic(member)
            shape, transposed, dtype = npy.read_array_header_1_0(member)
            if transposed or dtype.str not in ("<f8", "<f4"):
                raise ValueError(f"{name} is not an array of little-endian floats in C order")
            if member.tell() + math.prod(shape) * dtype.itemsize != info.file_size:
                raise ValueError(f"{name} is not as long as its shape {shape} says")
            yield member, shape, dtype


def _describe(array: Any) -> tuple[tuple[int, ...], np.dtype[Any], Any]:
    """The shape, stored type and rows of an array or a list of columns."""
    if isinstance(array, list):
        if not array:
            return (0, 0), np.dtype("<f8"), []
        return (len(array), array[0].size), array[0].dtype.newbyteorder("<"), array
    return array.shape, array.dtype.newbyteorder("<"), [array] if array.ndim == 1 else array


def write_archive(
    file: IO[bytes], header: Mapping[str, Any], arrays: Mapping[str, Any]
) -> list[int]:
    """Returns the `Archive.checksums`."""
    with zipfile.ZipFile(file, "w") as archive:
        with Quiet():  # It compares each number, even a NaN, with infinity.
            archive.writestr(zipfile.ZipInfo(_HEADER), json.dumps(header, indent=1))
        for name, array in arrays.items():
            shape, dtype, rows = _describe(array)
            if isinstance(array, np.ndarray) and array.flags.c_contiguous:
                rows = [array.reshape(-1)]
            large = math.prod(shape) > 2**27
            with archive.open(name + ".npy", "w", force_zip64=large) as member:
                layout = {"descr": dtype.str, "fortran_order": False, "shape": shape}
                npy.write_array_header_1_0(member, layout)
                for row in rows:
                    for part in pieces(row.size):
                        member.write(np.ascontiguousarray(row[part], dtype).view(np.uint8).data)
    return [entry.CRC for entry in archive.infolist()]
