"""MITgcm's packed control and cost files, read and written a piece at a time.

A file is a sequence of Fortran records. A header is followed by triples of records: a *tag*
(index, 1, 1) opens each time record of each variable, and a *block* (count, level, values) holds
the wet points of one level. The vector is all the blocks in file order, and is always float32.
"""

import hashlib
import os
import struct
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._storage.pairs import pieces

NO_COST = -9999.0
"""What the optimiser puts in the header of a control file."""

_OPENING = (4, 4, 10, 4, 8, 4, 4, 4, 4)  # The bytes of the records that every header starts with.
_MASKS = 3  # The records of wet points that follow them; compile options may add a few more.
_TABLE = 7  # The records that list the variables, and end the header.
_MOST_RECORDS = 40  # The longest header known has 25.
_LONGEST_RECORD = 2**20  # Bytes, in a header: a record has a few numbers a level or a variable.


class _Triple(NamedTuple):
    first: int
    """The index of a tag, or the count of a block."""
    level: int
    values_at: int | None
    """Where the values of a block start in the file; None for a tag."""


class PackedFile:
    """An open file, which has been checked from end to end. No list of its blocks is kept."""

    def __init__(self, path: str, file: IO[bytes]) -> None:
        self.path, self._file = path, file
        self._size = os.fstat(file.fileno()).st_size
        self._order = self._byte_order()
        self._header = header = self._read_header()
        self._body = file.tell()
        self.identifier = header[2].decode("latin-1").rstrip()
        self.cost: float = struct.unpack(self._order + "d", header[4])[0]
        self.n, self.cycle, *self._tiles = self._integers(b"".join(header[i] for i in (1, 3, 7, 8)))
        self.layout = self._check_body()
        """A digest of the tags and blocks, the same for all files that hold the same controls."""

    def read_into(self, vector: NDArray[Any]) -> bool:
        """Fill `vector` with the n values, and say whether they are all finite."""
        finite, done = True, 0
        for count, _, values_at in self._triples():
            if values_at is not None:
                self._file.seek(values_at)
                for part in pieces(count):
                    size = part.stop - part.start
                    values = np.frombuffer(self._take(4 * size), self._order + "f4")
                    finite = finite and bool(np.isfinite(values).all())
                    with np.errstate(invalid="ignore"):  # Widening a signalling NaN.
                        vector[done : done + size] = values
                    done += size
        return finite

    def as_control(self, x: NDArray[Any], cycle: int) -> Iterator[bytes]:
        """The bytes of a control file that is laid out as this file is, and holds x."""
        header = self._header.copy()
        header[3:5] = self._pack(cycle), struct.pack(self._order + "d", NO_COST)
        for record in header:
            yield self._pack(len(record)) + record + self._pack(len(record))
        done = 0
        for first, level, values_at in self._triples():
            if values_at is None:
                yield b"".join(self._pack(4, number, 4) for number in (first, *self._tiles))
                continue
            yield self._pack(4, first, 4, 4, level, 4, 4 * first)
            for part in pieces(first):
                yield x[done + part.start : done + part.stop].astype(self._order + "f4").tobytes()
            yield self._pack(4 * first)
            done += first

    def _byte_order(self) -> str:
        if not self._size:
            raise ValueError(f"{self.path} is empty")
        length = self._take(4)
        self._file.seek(0)
        if length not in (b"\0\0\0\4", b"\4\0\0\0"):
            raise ValueError(
                f"{self.path} is not a packed file of MITgcm: it does not start with a Fortran "
                "record of one 4-byte integer"
            )
        return "<" if length[0] else ">"

    def _read_header(self) -> list[bytes]:
        records: list[bytes] = []
        for wanted in _OPENING:
            if (length := self._length()) != wanted:
                raise ValueError(
                    f"{self.path} is not a packed file of MITgcm: record {len(records) + 1} has "
                    f"{length} bytes, not {wanted}"
                )
            records.append(self._rest_of_record(length))
        while len(records) < _MOST_RECORDS and (length := self._length()) <= _LONGEST_RECORD:
            records.append(self._rest_of_record(length))
            *numbers, slots, kinds = map(len, records[-_TABLE:])
            fits = slots > 0 and set(numbers) == {4 * slots} and kinds in (0, 5 * slots)
            if fits and len(records) >= len(_OPENING) + _MASKS + _TABLE:
                return records
        raise self._inconsistent("its header has no table of the control variables")

    def _check_body(self) -> str:
        digest, values, tags = hashlib.sha256(), 0, 0
        for first, level, values_at in self._triples():
            if values_at is None:
                tags += 1
                digest.update(b"tag %d " % first)
            else:
                values += first
                digest.update(b"block %d %d " % (first, level))
        if values < self.n:
            raise ValueError(
                f"{self.path} is truncated or inconsistent: it holds {values} values, but its "
                f"header says {self.n}. The model writes too few for long series of boundary "
                "controls on several tiles in y"
            )
        if values > self.n:
            raise self._inconsistent(
                f"it holds {values} values, but its header says {self.n}. The model writes too "
                "many for an xx_fu control"
            )
        indices, counts = map(self._integers, self._header[-_TABLE:][:2])
        listed = sum(count for index, count in zip(indices, counts, strict=True) if index != -1)
        if tags != listed:
            raise ValueError(
                f"{self.path} is truncated or inconsistent: it holds {tags} time records, but its "
                f"header lists {listed}"
            )
        if not values:
            raise ValueError(f"{self.path} holds no values: no control has a wet point")
        return digest.hexdigest()[:32]

    def _triples(self) -> Iterator[_Triple]:
        """Walk the body. The caller may read from the file between two steps."""
        # Only the current layout has an index 1, whose tag has the shape of a block of one value.
        tags_of_one = [(1, 1), tuple(self._tiles)] if self._header[-1] else []
        at = self._body
        while at < self._size:
            self._file.seek(at)
            *lengths, length = numbers = self._integers(self._take(28))
            first, level = numbers[1], numbers[4]
            if lengths != [4, first, 4, 4, level, 4]:
                raise self._inconsistent(f"at byte {at} there is neither a tag nor a block")
            if length == 4:
                (third,) = self._integers(self._rest_of_record(4))
                tag = first != 1 or (level, third) in tags_of_one
            elif length == 4 * first and first >= 0:
                self._file.seek(length, os.SEEK_CUR)
                self._close_record(length)
                tag = False
            else:
                raise self._inconsistent(
                    f"the block at byte {at} has {length} bytes for {first} float32 values"
                )
            yield _Triple(first, level, None if tag else at + 28)
            at += 32 + length

    def _length(self) -> int:
        return int(struct.unpack(self._order + "I", self._take(4))[0])

    def _rest_of_record(self, length: int) -> bytes:
        record = self._take(length)
        self._close_record(length)
        return record

    def _close_record(self, length: int) -> None:
        if self._length() != length:
            raise self._inconsistent(
                f"the record that ends at byte {self._file.tell()} has two different lengths"
            )

    def _take(self, count: int) -> bytes:
        taken = self._file.read(count)
        if len(taken) < count:
            raise ValueError(f"{self.path} is truncated: it ends early, after {self._size} bytes")
        return taken

    def _integers(self, record: bytes) -> tuple[int, ...]:
        return struct.unpack(f"{self._order}{len(record) // 4}i", record)

    def _pack(self, *integers: int) -> bytes:
        return struct.pack(f"{self._order}{len(integers)}i", *integers)

    def _inconsistent(self, cause: str) -> ValueError:
        return ValueError(f"{self.path} is inconsistent: {cause}")
