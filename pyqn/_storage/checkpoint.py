"""Checkpoint files: a ZIP archive of ``header.json`` and ``.npy`` arrays, so with no pickle."""

import json
import math
import os
import struct
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from tokenize import TokenError
from typing import IO, Any

import numpy as np
from numpy.lib import format as npy

from .._bridge.team import Team, together
from .._input.arrays import Vector
from .._input.settings import path as check_path
from .._platform import sync_folder
from .atomic import replace_atomically
from .pairs import pieces

FORMAT = "pyqn checkpoint"
VERSION = 1
_HEADER = "header.json"
_LONGEST_HEADER = 2**24
_DAMAGE = (
    zipfile.BadZipFile, EOFError, KeyError, IndexError, TypeError, ValueError, AttributeError,
    OverflowError, RuntimeError, SyntaxError, TokenError, struct.error,
)  # fmt: skip


class CheckpointError(ValueError):
    """A checkpoint is damaged, foreign, newer than this pyqn, or from another problem."""


class Saved:
    """An open checkpoint. It is believed about a size only if the bytes are there."""

    def __init__(self, path: str, file: IO[bytes]) -> None:
        self.path = path
        size = os.fstat(file.fileno()).st_size
        if not b"PK\3\4".startswith(file.read(4)):
            raise CheckpointError(f"{path} is not a pyqn checkpoint")
        try:
            self._zip = zipfile.ZipFile(file)
        except (*_DAMAGE, OSError):
            raise CheckpointError(f"{path} is truncated or corrupt: its index is missing") from None
        if _HEADER not in self._zip.namelist():
            raise CheckpointError(f"{path} is not a pyqn checkpoint: it has no {_HEADER}")
        with self.blamed():
            for member in self._zip.infolist():
                stored = member.compress_type == zipfile.ZIP_STORED and member.header_offset >= 0
                if not stored or member.header_offset + member.file_size > size:
                    raise ValueError(f"{member.filename} is compressed, or lies outside the file")
            with self._zip.open(_HEADER) as text:
                self.header: dict[str, Any] = json.loads(text.read(_LONGEST_HEADER))
            foreign = self.header.get("format") != FORMAT
            newer = not foreign and self.header["version"] > VERSION
        if foreign:
            raise CheckpointError(f"{path} is not a pyqn checkpoint")
        if newer:
            raise CheckpointError(
                f"{path} is from a newer pyqn: its format has version {self.header['version']}, "
                f"and this one reads up to {VERSION}. Upgrade pyqn"
            )

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put down to the file whatever goes wrong in using its contents."""
        try:
            yield
        except _DAMAGE as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise CheckpointError(f"{self.path} is corrupt: {cause}") from None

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


def _write(file: IO[bytes], header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
    with zipfile.ZipFile(file, "w") as archive:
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


class CheckpointFile:
    """The checkpoint at a path: one file, or with a team one a rank, ``<path>.rank<r>``.

    A job can die between two ranks' writes. So each rank keeps its last file but one, the files of
    one save share a random token, and a load takes the newest token that every rank has.
    """

    def __init__(self, path: Any, team: Team | None, argument: str = "path") -> None:
        self._team = team
        with together(team):
            self._base = os.path.abspath(check_path(argument, path))
        self._path = self._base if team is None else f"{self._base}.rank{team.rank}"
        self._previous = self._path + ".previous"
        self._known = False  # Whether the file at the path is one that may be replaced.
        self._tidied = False

    def save(self, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
        team = self._team
        stamp: dict[str, Any] = {"format": FORMAT, "version": VERSION, "ranks": 0}
        if team is not None:
            stamp |= {"ranks": team.size, "rank": team.rank}
            stamp["token"] = team.share(os.urandom(8).hex())[0]
        with together(team):
            if not self._known and os.path.exists(self._path) and os.path.getsize(self._path):
                try:
                    with open(self._path, "rb") as old:
                        Saved(self._path, old).verify()
                except CheckpointError as error:
                    raise CheckpointError(f"{error}. It is left as it is") from None
            keep = None if team is None else self._previous
            with replace_atomically(self._path, keep=keep, tidy=not self._tidied) as file:
                _write(file, stamp | dict(header), arrays)
            self._known = self._tidied = True

    def load(self, use: Callable[[Saved], None], *, required: bool) -> bool:
        """Hand the checkpoint to `use`. Returns False if there is none, and none is required."""
        with ExitStack() as stack:
            with together(self._team):
                paths = [self._path] if self._team is None else [self._path, self._previous]
                found = [
                    Saved(path, stack.enter_context(open(path, "rb")))
                    for path in paths
                    if os.path.exists(path)
                ]
                self._check_ranks(found)
            saved = self._choose(found, required)
            if saved is None:
                return False
            with together(self._team):
                use(saved)
            with together(self._team):
                if saved.path == self._previous:
                    # The next save must not push the one file that all ranks share out of place.
                    os.replace(self._previous, self._path)
                    sync_folder(self._path)
        self._known = True
        return True

    def _check_ranks(self, found: list[Saved]) -> None:
        team = self._team
        other = self._base if team is not None else self._base + ".rank0"
        if not found and os.path.exists(other):
            cause = "without comm" if team is not None else "with comm: resume it with comm"
            raise CheckpointError(f"{other} belongs to a run {cause}")
        for saved in found:
            ours = (0, None) if team is None else (team.size, team.rank)
            if (saved.header.get("ranks"), saved.header.get("rank")) != ours:
                raise CheckpointError(
                    f"{saved.path} was written by rank {saved.header.get('rank', 0)} of "
                    f"{saved.header.get('ranks') or 1}: resume it with as many ranks, and comm"
                )

    def _choose(self, found: list[Saved], required: bool) -> Saved | None:
        if self._team is None:
            if required and not found:
                raise FileNotFoundError(2, "There is no checkpoint", self._path)
            return found[0] if found else None
        with together(self._team), ExitStack() as stack:
            for saved in found:
                stack.enter_context(saved.blamed())
            mine = {str(saved.header["token"]): saved for saved in found}
            begun = any(saved.header["tally"]["nfev"] for saved in found)
        everyone = self._team.share((list(mine), begun))
        for token in everyone[0][0]:
            if all(token in tokens for tokens, _ in everyone):
                return mine[token]
        if required and not any(tokens for tokens, _ in everyone):
            raise FileNotFoundError(2, "There is no checkpoint", self._path)
        if required or any(begun for _, begun in everyone):
            raise CheckpointError(f"the files {self._base}.rank* are incomplete, or of mixed runs")
        return None
