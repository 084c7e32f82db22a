"""Columns of pairs kept on disk. They slice like the NumPy rows that hold pairs in memory."""

import errno
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._bridge.memory import TooLargeError, size_text
from .._platform import read_at, reserve, write_at
from .atomic import blamed_on

PIECE = 2**19
"""The entries of a long column that are handled at a time."""


def pieces(n: int, size: int = PIECE) -> Iterator[slice]:
    return (slice(start, min(start + size, n)) for start in range(0, n, size))


class DiskColumn:
    """A vector in a file. Plain reads and writes, unlike a map, keep it out of resident memory."""

    def __init__(self, file: "_File", index: int, size: int, dtype: np.dtype[Any]) -> None:
        self._file = file
        self._start = index * size * dtype.itemsize
        self.size, self.shape, self.dtype = size, (size,), dtype

    def read(self, first: int, out: NDArray[Any]) -> None:
        """Fill `out`, which has this column's type, from entry `first` on."""
        self._transfer(read_at, first, out)

    def __getitem__(self, rows: slice) -> NDArray[Any]:
        first, last, _ = rows.indices(self.size)
        out = np.empty(last - first, self.dtype)
        self.read(first, out)
        return out

    def __setitem__(self, rows: slice, values: NDArray[Any]) -> None:
        self._transfer(write_at, rows.start or 0, np.ascontiguousarray(values, self.dtype))

    def __reduce__(self) -> tuple[Any, ...]:
        return np.asarray, (self[:],)

    def _transfer(self, call: Any, first: int, array: NDArray[Any]) -> None:
        offset = self._start + first * self.dtype.itemsize
        rest = array.view(np.uint8).data
        while rest:
            with blamed_on(self._file.folder):
                count = call(self._file.descriptor, rest, offset)
            if count == 0:
                raise OSError(errno.EIO, "the file of pairs has been cut short", self._file.folder)
            rest, offset = rest[count:], offset + count


class _File:
    """A file without a name: it goes when its last column does, even if the process is killed."""

    def __init__(self, folder: str, size: int) -> None:
        self.folder = folder
        with tempfile.TemporaryFile(dir=folder) as file:
            self.descriptor = os.dup(file.fileno())
        weakref.finalize(self, os.close, self.descriptor)
        with blamed_on(folder):
            reserve(self.descriptor, max(size, 1))


def disk_columns(folder: str, count: int, n: int, dtype: np.dtype[Any]) -> list[DiskColumn]:
    """Reserve `count` columns in `folder`, or refuse at once."""
    if not os.path.isdir(folder):
        raise ValueError(f"pairs_dir must be an existing folder, but {folder!r} is not")
    size, free = count * n * dtype.itemsize, shutil.disk_usage(folder).free
    if size > free:
        raise TooLargeError(
            f"the pairs need {size_text(size)} in pairs_dir {folder!r}, but {size_text(free)} is "
            f"free: the largest m that fits is {free // (2 * n * dtype.itemsize)}"
        )
    file = _File(folder, size)
    return [DiskColumn(file, index, n, dtype) for index in range(count)]


def copy_column(source: Any, target: Any) -> None:
    for rows in pieces(source.size):
        target[rows] = source[rows]


def duplicate(column: Any) -> Any:
    """A copy of a column, kept where the column is."""
    if not isinstance(column, DiskColumn):
        return column.copy()
    (copy,) = disk_columns(column._file.folder, 1, column.size, column.dtype)
    copy_column(column, copy)
    return copy
