"""Named values: which of them is wanted, or whether together they are the vector."""

import math
import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..._input.arrays import Vector
from .wanted import Numbers, Wanted, are_coordinates, meaning
from .words import Fault, quote

_MOST_NAMES = 2 * 10**6  # A name takes some 300 bytes, many times its size in the file.
_SUBSCRIPT = re.compile(r"(.*?) *[(\[] *(\d{1,18})(?::\d+)?((?: *(?:,|\]\[) *\d{1,18})*) *[)\]]")


class Words(Fault):
    """A value that was never meant as a number, such as a date or a title."""


@dataclass(slots=True)
class Entry:
    name: str
    line: int | None
    value: float | Vector | Fault
    names: Sequence[str] = ()

    @property
    def size(self) -> int:
        return self.value.size if isinstance(self.value, np.ndarray) else 1

    def numbers(self) -> Numbers:
        if isinstance(self.value, Fault):
            raise self.value
        return Numbers(np.atleast_1d(self.value), self.names)


class _Subscripted:
    """An array that is given in pieces: x(1) = ..., x(2) = ..."""

    def __init__(self, name: str, line: int | None) -> None:
        self.name, self.line, self.rank = name, line, 0
        self.values, self.places, self.pieces = array("d"), array("q"), 0
        self.fault: Fault | None = None

    def add(self, piece: Entry, place: list[int]) -> None:
        self.rank, self.pieces = self.rank or len(place), self.pieces + 1
        if isinstance(piece.value, Fault):
            self.fault = self.fault or Fault(*piece.value.args)
        elif len(place) != self.rank or (self.rank > 1 and piece.size > 1):
            self.fault = self._incomplete()
        elif isinstance(piece.value, float):
            self.values.append(piece.value)
            self.places.extend(place)
        else:
            self.values.frombytes(piece.value.tobytes())
            self.places.extend(place if self.rank > 1 else range(place[0], place[0] + piece.size))

    def whole(self, wanted: Wanted) -> Entry:
        return Entry(self.name, self.line, self.fault or self._values(wanted))

    def _values(self, wanted: Wanted) -> Vector | Fault:
        values, places = np.array(self.values), np.array(self.places).reshape(-1, self.rank)
        if self.pieces == 1 and (wanted.role == "f" or 1 < values.size == places[0, 0]):
            return values  # f(3) is that of iteration 3, and x(4) = ... a declaration.
        low, high = places.min(axis=0), places.max(axis=0)
        order = np.lexsort(places.T)
        distinct = np.diff(places[order], axis=0).any(axis=1).all()
        full = distinct and math.prod((high - low + 1).tolist()) == values.size and low.max() <= 1
        if not full or (wanted.is_bound and values.size == 1 != wanted.n):
            return self._incomplete()
        return values[order] if self.rank == 1 else values

    def _incomplete(self) -> Fault:
        cause = f"the elements of {quote(self.name)} are not each given once"
        return Fault(self.line, f"{cause}: give them all, from the first")


def choose(given: Iterable[Entry], wanted: Wanted) -> Numbers:
    entries = _gathered(given, wanted)
    if not entries:
        raise Fault(None, "the file holds no numbers")
    if len(rest := [entry for entry in entries if not _is_a_remark(entry)]) == 1:
        entries = rest
    if len(entries) > 1 and _are_the_variables(entries, wanted):
        return _joined(entries, wanted)
    entry = entries[0] if len(entries) == 1 else _the_one(entries, wanted)
    if wanted.role == "f" and _is_a_count(entry) and len(entry.name) > 1:
        raise Fault(entry.line, f"{quote(entry.name)} is a count and no value: write f = ...")
    found = entry.numbers()
    return Numbers(found.values, [entry.name]) if entry.size == 1 else found


def _gathered(given: Iterable[Entry], wanted: Wanted) -> list[Entry]:
    entries: list[Entry | _Subscripted] = []
    arrays: dict[str, _Subscripted] = {}
    for entry in given:
        if entry.name[-1:] in ")]" and (found := _SUBSCRIPT.fullmatch(entry.name)):
            if (key := found[1].lower()) not in arrays:
                entries.append(arrays.setdefault(key, _Subscripted(found[1], entry.line)))
            more = re.findall(r"\d+", found[3]) if found[3] else []
            arrays[key].add(entry, [int(found[2]), *map(int, more)])
        else:
            entries.append(entry)
        if len(entries) > _MOST_NAMES:
            raise Fault(entry.line, f"there are over {_MOST_NAMES:,} names: write numbers alone")
    return [entry if isinstance(entry, Entry) else entry.whole(wanted) for entry in entries]


def _is_a_count(entry: Entry) -> bool:
    whole = isinstance(entry.value, float) and entry.value.is_integer()
    return whole and meaning(entry.name) == "count"


def _is_a_remark(entry: Entry) -> bool:
    """Such as "Date: 1 May" and "iteration = 3". In "a = oops", a may be a variable."""
    if isinstance(entry.value, Words):
        return bool(meaning(entry.name)) or not re.fullmatch(r"[a-z_0-9]+|.", entry.name)
    return _is_a_count(entry) and len(entry.name) > 1


def _is_beside(entry: Entry, wanted: Wanted) -> bool:
    """Whether an entry can be passed over without a doubt."""
    return isinstance(entry.value, Words) or wanted.is_not_called(entry.name)


def _are_the_variables(entries: list[Entry], wanted: Wanted) -> bool:
    if any(entry.size != 1 for entry in entries) or wanted.n not in (None, len(entries)):
        return False
    # lower = 0 and upper = 5 are not two variables, nor are n = 1 and x = 2.5. But f and g, or
    # l and u, may be two of many.
    names = [entry.name.lower() for entry in entries[:100]]
    if sorted(names) in (["l", "u"], ["f", "g"]) and wanted.role != "x0":
        return False
    named = wanted.named_among(names)
    beside = (
        _is_a_count(entry) or (len(entry.name) > 1 and wanted.is_not_called(entry.name))
        for i, entry in enumerate(entries[:100])
        if i not in named
    )
    return len(named) != 1 or not all(beside)


def _joined(entries: list[Entry], wanted: Wanted) -> Numbers:
    seen = set()
    for entry in entries:
        if isinstance(entry.value, Fault):
            raise entry.value
        if entry.name in seen:
            raise Fault(entry.line, f"{quote(entry.name)} is given twice: keep one")
        seen.add(entry.name)
        suspect = wanted.n is None and (len(entry.name) > 1 or entry.value == len(entries) - 1)
        if suspect and _is_a_count(entry):
            cause = f"{quote(entry.name)} may be a count and no variable"
            raise Fault(entry.line, f"{cause}: take it out, or write the numbers without names")
    values = (e.value if isinstance(e.value, float) else e.numbers().values[0] for e in entries)
    return Numbers(np.fromiter(values, np.float64), [entry.name for entry in entries])


def _the_one(entries: list[Entry], wanted: Wanted) -> Entry:
    names = [entry.name for entry in entries]
    found = [entries[i] for i in wanted.named_among(names)]
    if are_coordinates(names) and wanted.role == "x0":
        found = [entry for entry in found if entry.name.lower() != "x"] or entries
    found = found or [entry for entry in entries if not _is_beside(entry, wanted)]
    if len(found) > 1 and wanted.n not in (None, 1):
        found = [e for e in found if e.size == wanted.n or isinstance(e.value, Fault)] or found
    if len(found) == 1:
        rest = (entry for entry in entries if entry is not found[0])
        if wanted.role == "f" or found[0].size > 1 or isinstance(found[0].value, Fault):
            return found[0]
        if all(_is_beside(entry, wanted) for entry in rest):
            return found[0]
    scalars = all(entry.size == 1 for entry in entries)
    if scalars and wanted.n not in (None, 1):
        cause = f"the file names {len(entries)} numbers, not the {wanted.n} expected"
        raise Fault(entries[-1].line, f"{cause}: give each variable once")
    rivals = found if len(found) > 1 else entries
    listing = ", ".join(quote(entry.name) for entry in rivals[:4]) + ", ..." * (len(rivals) > 4)
    cure = f"keep only that, or let it alone be called {wanted.role}"
    raise Fault(rivals[1].line, f"which of {listing} is wanted cannot be told: {cure}")
