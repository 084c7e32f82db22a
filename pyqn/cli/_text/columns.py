"""The values of a table, a block of rows at a time, and the rows that spoil one."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..._input.arrays import Vector
from . import titles, words
from .tables import Row, Table, cells_of
from .wanted import Numbers, Wanted, meaning
from .words import Fault, Passage, TooMany, quote

_LINE_END = re.compile("\n")
_SUMMARY = re.compile(r"(grand |sub)?totals?:?|sum:?|summe|average", re.IGNORECASE)
_UNITS = re.compile(r"|-|units?|text|[(\[].*[)\]]", re.IGNORECASE)
_MOST_NAMES = 10**5  # Beyond this, names are not kept to be compared with those of another file.


def read(text: Passage, table: Table, columns: list[int], wanted: Wanted) -> Numbers:
    table.refuse_decimal_commas()
    if wanted.n is None or len(table.rows) == 1:
        _check_top(table, columns[0], wanted)
    labels = [j for j in range(table.width) if j not in (*table.numeric, *columns)]
    labels = [j for j in labels if j < columns[0] or meaning("".join(table.names[j : j + 1]))][:1]
    counters = [j for j in table.index if all(map(words.is_value, table.column(j)))]
    counters = counters if len(table.index) == 1 else []
    parts, positions, total = [], [], 0
    names: list[str] = []
    for numbers, rows in _blocks(text.after(table.rows[0].line.offset), table):
        parts.append(_convert(numbers, rows, columns))
        if labels and len(names) <= _MOST_NAMES:
            names += [row[labels[0]].strip() for row in rows]
        if (total := total + parts[-1].size) > wanted.most:
            k = (wanted.most - total + parts[-1].size) // len(columns)
            raise TooMany(numbers[k], quote(rows[k][columns[0]]))
        positions.append(_convert(numbers, rows, counters))
    if len(table.rows) > 1:
        _check_last(numbers[-1], rows[-1], table, [*labels, *table.index])
    if counters:
        _check_order(np.concatenate(positions), table, bool(labels))
    if total == 1 and counters and not labels and (table.names[0] or positions[0][0] > 1):
        names = [rows[0][counters[0]]]  # A lone bound with an index is not one for all.
    return Numbers(np.concatenate(parts), names if len(names) == total else ())


def _blocks(body: Passage, table: Table) -> Iterator[tuple[Sequence[int], list[list[str]]]]:
    """Some rows at a time, with the number of the line of each."""
    first, delimiter = body.line, table.delimiter
    for start, end in body.blocks(_LINE_END):
        block = body.text[start:end]
        lines = block.removesuffix("\n").split("\n")
        numbers: Sequence[int] = range(first, first := first + len(lines))
        # Most blocks need no more than a split. R quotes the names of its rows.
        if '"' in block and not re.search(r'"(?<![^\n,;\t ]")[^"\n]*[,;\t ]', block):
            lines = block.replace('"', "").removesuffix("\n").split("\n")
        simple = delimiter != "|" and '"' not in "".join(lines)
        rows = [line.split(delimiter) for line in lines] if simple else []
        if set(map(len, rows)) != {table.width} or not all(r[0].strip() and r[-1] for r in rows):
            found = [
                (number, _filled_up(number, cells, table))
                for number, line in zip(numbers, lines, strict=True)
                if any(cells := cells_of(line, delimiter)) and not titles.RULE.fullmatch(line)
            ]
            numbers, rows = [number for number, _ in found], [cells for _, cells in found]
        if rows:
            yield numbers, rows


def _filled_up(number: int, cells: list[str], table: Table) -> list[str]:
    width = table.width
    if any(cells[width:]) or (len(cells) < width and table.delimiter is None):
        cause = f"this row has {len(cells)} cell{'s' * (len(cells) > 1)}, but others have {width}"
        comma = table.delimiter == "," and cells[-1][:1].isdigit()
        cure = "write no decimal comma, and none between thousands" if comma else "make them alike"
        raise Fault(number, f"{cause}: {cure}")
    return cells + [""] * (width - len(cells))


def _convert(numbers: Sequence[int], rows: list[list[str]], columns: list[int]) -> Vector:
    cells = [row[j] for row in rows for j in columns]
    values = words.plain(" ".join(cells))
    if values is not None and values.size == len(cells) and all(map(str.strip, cells)):
        return values
    found = [words.number(cell.strip()) for cell in cells]
    if None in found:
        k = found.index(None)
        raise Fault(numbers[k // len(columns)], words.why_not_a_number(cells[k].strip()))
    return np.array(found, np.float64)


def _check_top(table: Table, column: int, wanted: Wanted) -> None:
    """A first row whose value is spoilt must not pass for a title, a header or units."""
    top = table.header.line if table.header else None
    for row in table.above if top else table.above[-1:]:
        if column and (not top or row.line >= top) and (cell := _lost_value(row, table, column)):
            raise Fault(row.line.number, words.why_not_a_number(cell))
    if top:
        return
    titles.check([row.line for row in table.above], wanted, table.rows[0].cells)
    (line, cells), others = table.rows[0], [cells[0] for _, cells in table.rows[1:]]
    if column and others and words.is_integer(table.column(column)[0]):  # Iteration 3
        odd = any(test(cells[0]) and not any(map(test, others)) for test in (_has_blank, _is_title))
        if odd or meaning(cells[0].rpartition(" ")[2]) == "count":
            cure = "begin a title with '#', and write a value with a decimal point"
            raise Fault(line.number, f"{quote(line.text)} could be a title or hold a value: {cure}")


def _has_blank(name: str) -> bool:
    return " " in name


def _is_title(name: str) -> bool:
    return name.istitle() and len(name) > 1


def _lost_value(row: Row, table: Table, column: int) -> str | None:
    """What stands for the value in a row above the first, if that looks like a row of the table."""
    cells = row.cells if table.delimiter else row.line.words
    if len(cells) < table.width or _UNITS.fullmatch(cells[0]):
        return None
    cell = cells[column] or '""'
    if table.header and row.line > table.header.line:
        return None if _UNITS.fullmatch(cell) and cell != "-" else cell
    return cell if any(map(words.stands_for_a_number, cell.split())) else None


def _check_last(number: int, cells: list[str], table: Table, labels: list[int]) -> None:
    for j in labels:
        unnamed = j == 0 and not cells[j].strip() and all(table.column(j)[:-1])
        if unnamed or _SUMMARY.fullmatch(cells[j].strip()):
            cure = "take it out, or give it another name if it is a variable"
            raise Fault(number, f"the last row may sum up the others: {cure}")


def _check_order(positions: Vector, table: Table, labelled: bool) -> None:
    """Years or keys may be any numbers, but places must leave no doubt about the order."""
    with np.errstate(all="ignore"):
        if (np.diff(positions) == 1).all():
            return
        shuffled = (np.diff(np.sort(positions)) == 1).all()
    (j,) = table.index
    places = not table.header or table.names[j].lower() in ("i", "idx", "index")
    if shuffled or (places and not labelled):
        cause = f"the indices in column {j + 1} do not count up by one"
        raise Fault(None, f"{cause}: give every variable, in order, or take that column out")
