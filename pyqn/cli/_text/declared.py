"""Formats that say what they are: JSON, Octave's text files and Matrix Market."""

import json
import math
import re
from collections.abc import Iterator
from itertools import chain, pairwise
from typing import Any

import numpy as np

from ..._input.arrays import Vector
from . import words
from .entries import Entry, Words, choose
from .wanted import Numbers, Wanted
from .words import Fault, Passage, quote

_OCTAVE_NAME = re.compile(r"^[#%] name: (.*)\n[#%] type: (?:global )?(.*)\n", re.MULTILINE)
_OCTAVE_REAL = re.compile(r"(?:float |u?int\d+ )?(?:scalar|matrix)|(?:double_)?range")
_MATRIX_MARKET = re.compile(r"\s*%%MatrixMarket +(.*)((?:\s*%.*)*+)\s*(.*)", re.IGNORECASE)


class _Object(list[tuple[str, Any]]):
    """The members of a JSON object. A dict would hide a name that is given twice."""


def read_json(text: str, wanted: Wanted) -> Numbers | None:
    """None if the text is not JSON."""
    try:
        return _reduced(json.loads(text, parse_int=float, object_pairs_hook=_Object), wanted)
    except json.JSONDecodeError:
        return None
    except RecursionError:
        raise Fault(None, "the brackets are nested too deeply: write a flat list") from None


def _reduced(node: Any, wanted: Wanted) -> Numbers:
    if isinstance(node, _Object):
        members = dict(node)
        if len(members) > 1 and all(map(str.isdigit, members)):  # pandas' to_json
            node = [(f"x[{index}]", value) for index, value in node]
        if isinstance(columns := members.get("columns"), list) and len(columns) > 1:
            raise Fault(None, "this table has several columns: write the one that is wanted")
        return choose((_entry(name, value, wanted) for name, value in node), wanted)
    if isinstance(node, list) and node and all(isinstance(item, _Object) for item in node):
        columns = {name: [] for name, _ in node[0]}
        for record in node:
            if [name for name, _ in record] != list(columns):
                raise Fault(None, "the records do not all have the same names: give each all")
            for name, value in record:
                columns[name].append(value)
        return choose((_entry(name, value, wanted) for name, value in columns.items()), wanted)
    return Numbers(np.fromiter(_leaves(node), np.float64))


def _entry(name: str, node: Any, wanted: Wanted) -> Entry:
    if isinstance(node, float):
        return Entry(name, None, node)
    try:
        values, names = _reduced(node, wanted)
    except Fault as fault:
        first = node
        while type(first) is list and first:
            first = first[0]
        text = isinstance(first, str) and not words.stands_for_a_number(first)
        kind = Words if text or isinstance(first, bool) else Fault
        return Entry(name, None, kind(None, f"in {quote(name)}, {fault.cause}"))
    return Entry(name, None, values.item() if values.size == 1 else values, names)


def _leaves(node: Any) -> Iterator[float]:
    for item in node if type(node) is list else [node]:
        if isinstance(item, float):
            yield item
        elif type(item) is list:
            yield from _leaves(item)
        elif isinstance(item, str) and (value := words.number(item.strip())) is not None:
            yield value
        else:
            word = "{...}" if isinstance(item, _Object) else json.dumps(item).strip('"')
            raise Fault(None, words.why_not_a_number(word))


def is_octave(text: str) -> bool:
    return bool(_OCTAVE_NAME.search(text, 0, 2**12))


def read_octave(text: str, wanted: Wanted) -> Numbers:
    return choose(_octave_variables(text, wanted), wanted)


def _octave_variables(text: str, wanted: Wanted) -> Iterator[Entry]:
    at, line = 0, 1
    for start, following in pairwise(chain(_OCTAVE_NAME.finditer(text), [None])):
        assert start
        line += text.count("\n", at, at := start.end())
        name, kind = start[1].strip(), start[2].strip()
        said = Passage(text[at : following.start() if following else None], line)
        try:
            if not _OCTAVE_REAL.fullmatch(kind):
                cause = f"{quote(name)} is of Octave's type {quote(kind)}: save a full, real array"
                if "string" not in kind and "bool" not in kind:
                    raise Fault(line - 1, cause)
                yield Entry(name, line, Words(line - 1, cause))
                continue
            values = _octave_values(said, kind, wanted)
            yield Entry(name, line, values.item() if values.size == 1 else values)
        except words.TooMany as fault:
            yield Entry(name, line, wanted.too_many(fault))


def _octave_values(said: Passage, kind: str, wanted: Wanted) -> Vector:
    header = said.text[:200]
    sizes = [int(size) for size in re.findall(r"[#%] (?:rows|columns): (\d{1,18})", header)]
    ndims = re.search(r"[#%] ndims: (\d\d?)", header)
    rank = int(ndims[1]) if ndims else 0
    body = Passage(re.sub(r"[#%].*", "", said.text), said.line)
    values = words.numbers(body, wanted.most + rank + 3)
    if kind.endswith("range"):
        return _octave_range(values, said.line, wanted)
    if ndims:
        return _by_columns(values[rank:], values[:rank], said, wanted)
    return _counted(values, math.prod(sizes), said)


def _octave_range(values: Vector, line: int, wanted: Wanted) -> Vector:
    base, limit, step = values.tolist() if values.size == 3 else (0, 0, 0)
    steps = (limit - base) / step * (1 + 4 * 2.0**-52) if step else math.nan
    if not 0 <= steps < wanted.most:
        raise Fault(line, "this range is empty or too long: save its numbers, as [x]")
    points: Vector = base + step * np.arange(int(steps) + 1, dtype=np.float64)
    return np.clip(points, min(base, limit), max(base, limit))


def is_matrix_market(text: str) -> bool:
    return text[:100].lstrip().lower().startswith("%%matrixmarket ")


def read_matrix_market(text: str, wanted: Wanted) -> Numbers:
    header = _MATRIX_MARKET.match(text)
    assert header
    kind, body = header[1].lower().split(), Passage(text).after(header.end())
    sizes = words.numbers(Passage(header[3], body.line), 3)
    sparse = "coordinate" in kind
    general = "general" in kind or sizes[:2].tolist() == [1, 1]
    if not general or not {"real", "integer", "double"} & set(kind) or sizes.size != 2 + sparse:
        cure = "write a real, general one"
        raise Fault(1, f"this is a Matrix Market file of the kind {quote(header[1])}: {cure}")
    if not sparse:
        return Numbers(_by_columns(words.numbers(body, wanted.most), sizes, body, wanted))
    rows, columns, filled = sizes.tolist()
    if not (0 < rows * columns <= wanted.most and rows >= 1 and rows % 1 == columns % 1 == 0):
        raise words.TooMany(body.line, quote(header[3]))
    i, j, values = _counted(words.numbers(body, 3 * wanted.most), 3 * filled, body, 3).T
    inside = (
        (i >= 1) & (i <= rows) & (j >= 1) & (j <= columns) & (i == i.round()) & (j == j.round())
    )
    if not inside.all() or np.unique(places := i - 1 + rows * (j - 1)).size != values.size:
        raise Fault(body.line, "an index lies outside the matrix or stands twice: write it again")
    dense = np.zeros(int(rows * columns))
    dense[places.astype(np.intp)] = values
    return Numbers(_by_columns(dense, sizes[:2], body, wanted))


def _counted(values: Vector, declared: float, said: Passage, group: int = 1) -> Vector:
    if values.size != declared or values.size % group:
        cause = f"the header promises {declared:.0f} numbers, but {values.size} follow"
        raise said.fault(len(said.text.rstrip()), f"{cause}: write the file again")
    return values if group == 1 else values.reshape(-1, group)


def _by_columns(values: Vector, sizes: Vector, said: Passage, wanted: Wanted) -> Vector:
    """An array that is stored by columns keeps that order, unless x has the very same shape."""
    values = _counted(values, math.prod(sizes.tolist()), said)
    if wanted.shape and sizes.tolist() == list(wanted.shape):
        return values.reshape(wanted.shape, order="F").reshape(-1)
    return values
