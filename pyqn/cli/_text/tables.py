"""What the first lines of a table show: its cells, its header, and which column is which."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from . import titles, words
from .lists import counts_up
from .titles import Line
from .wanted import Wanted, are_coordinates, meaning
from .words import Fault, is_integer, is_real, is_value, quote

_WIDEST = 2**20 - 1  # characters in a row
_FIRST_COLUMNS = {"i", "k", "n", "idx", "index", "id", "no", "nr", "row", "iter", "time", "year"}


class Row(NamedTuple):
    line: Line
    cells: list[str]

    @property
    def width(self) -> int:
        """Without the empty cells at the end."""
        return len(self.cells) - len(list(takewhile("".__eq__, reversed(self.cells))))


@dataclass(frozen=True)
class Table:
    delimiter: str | None
    """None for blanks."""
    above: list[Row]
    header: Row | None
    rows: list[Row]

    @classmethod
    def find(cls, sample: Sequence[Line], known_titles: int = 0) -> "Table | None":
        """The table in the first lines of a file, if they end in rows of several cells."""
        start = sample[known_titles].offset
        sample = [line for line in sample if not titles.is_rule(line)]
        filled = [line for line in sample if line.offset >= start and line.has_values]
        if not filled or any(len(line.text) > _WIDEST for line in sample):
            return None
        typical = filled[len(filled) // 2]
        delimiter = _delimiter(typical.text)
        rows = [Row(line, cells_of(line.text, delimiter)) for line in sample]
        width = _common_width([row for row in rows[::-1] if row.line in filled])
        first = _first_row(rows, start, width)
        above, rows = rows[:first], rows[first:]
        header = _header(above, rows, width, delimiter) if rows else None
        return cls(delimiter, above, header, rows) if rows and (header or width > 1) else None

    @cached_property
    def width(self) -> int:
        return len(self.header.cells) if self.header else _common_width(self.rows)

    @property
    def names(self) -> list[str]:
        return self.header.cells if self.header else []

    def column(self, j: int) -> list[str]:
        return [cells[j] if j < len(cells) else "" for _, cells in self.rows]

    def is_regular(self) -> bool:
        return len({row.width for row in self.rows}) == 1

    def is_delimited(self) -> bool:
        """Whether each row has a cell for each name of the header, though it be empty."""
        return all(len(cells) == len(self.names) for _, cells in self.rows)

    def is_vouched_for(self) -> bool:
        """Whether the header is surely one, and no title that has a comma in it."""
        names = self.names
        return len(names) > 2 or names[:1] == [""] or (bool(names) and all(map(meaning, names)))

    @cached_property
    def numeric(self) -> list[int]:
        return [j for j in range(self.width) if any(map(_is_numeric, self.column(j)))]

    @cached_property
    def index(self) -> list[int]:
        """The columns that number the rows."""
        return self._index_by_name() or self._index_by_looks()

    def _index_by_name(self) -> list[int]:
        def is_index(j: int, name: str) -> bool:
            if not name:
                return j == 0
            if len(name) == 1 and len(self.rows) == 1:  # k and n may well be unknowns.
                return False
            named = meaning(name) in ("count", "label") or self.names[j - 1 : j + 1] == ["i", "j"]
            return named and all((words.number(cell) or 0) % 1 == 0 for cell in self.column(j))

        return [j for j in self.numeric if self.header and is_index(j, self.names[j])]

    def _index_by_looks(self) -> list[int]:
        numeric, height = self.numeric, len(self.rows)
        if height < 2 or len(numeric) < 2:
            return []
        for j, other in ((numeric[0], numeric[-1]), (numeric[-1], numeric[0])):
            cells = self.column(j)
            whole, headed = all(map(str.isdigit, cells)), self.names[j : j + 1]
            if counts_up(cells) and not any(map(meaning, headed)):
                apart = len(numeric) < self.width or any(map(is_real, self.column(other)))
                if (whole and apart) or (height > 2 and (whole or j < other)):
                    return [j]
        # Subscripts, or the places of a few variables: whole numbers before real ones.
        whole_ones = list(takewhile(lambda j: all(map(str.isdigit, self.column(j))), numeric))
        rest = [cell for j in numeric[len(whole_ones) :] for cell in self.column(j)]
        distinct = len(set(zip(*map(self.column, whole_ones), strict=True))) == height > 2
        unnamed = not any(meaning(name) for name in self.names[: len(whole_ones)])
        return whole_ones if distinct and unnamed and rest and all(map(is_real, rest)) else []

    def values(self, wanted: Wanted) -> list[int]:
        """The columns that hold the values. None do if that cannot be told."""
        numeric = [j for j in self.numeric if j not in self.index]
        if not self.header:
            return numeric if len(numeric) == 1 else []
        rest = [j for j in range(self.width) if j not in self.index]
        names, tall = [self.names[j] for j in rest], len(self.rows) > 1
        if are_coordinates(names) and wanted.role == "x0":
            rest = [j for j in rest if self.names[j].lower() != "x"]
        named = [rest[i] for i in wanted.named_among([self.names[j] for j in rest])]
        named = [j for j in named if j in numeric] or named
        unknown = [j for j in numeric if j not in named and not meaning(self.names[j])]
        if len(named) == 1:
            # "Start, from the last run" above two columns is a title.
            plain = self.delimiter and not any(" " in self.names[j] for j in unknown)
            if not unknown or (tall and plain) or wanted.role == "f":
                return named
        # Where several columns are values, one that has no sound number is among them.
        unnamed = [j for j in rest if self.names[j] and meaning(self.names[j]) in (None, "value")]
        if numeric and not tall:
            lone = len(numeric) == 1 and meaning(self.names[numeric[0]])
            return sorted({*numeric, *(j for j in unnamed if not lone or self._is_spoilt(j))})
        stems = [re.sub(r"\d+", "", name) for name in self.names]
        if len({stems[j] for j in numeric}) == 1:  # One column, or V1, V2, ...
            beside = wanted.is_not_called(self.names[numeric[0]])
            if beside and any(map(self._is_spoilt, unnamed)):
                return list(filter(self._is_spoilt, unnamed))
            return [j for j in rest if j in numeric or "" != stems[j] == stems[numeric[0]]]
        beside = all(wanted.is_not_called(self.names[j]) for j in numeric if j not in unknown)
        return unknown if len(unknown) == 1 and beside and self.delimiter else []

    def _is_spoilt(self, j: int) -> bool:
        """Whether a column without numbers seems to have been meant for them."""
        cells = self.column(j)
        return j not in self.numeric and all(not c or words.stands_for_a_number(c) for c in cells)

    def refuse_decimal_commas(self) -> None:
        """The rows 1,5 and 2,25 are two columns only if a header says so."""
        line = self.rows[0].line
        whole = all(is_integer(cell) for j in self.numeric for cell in self.column(j))
        joined = len(self.numeric) > 1 and re.search(r"\d,\d", line.text)
        if whole and joined and not self.is_vouched_for():
            raise Fault(line.number, f"{quote(line.text)} {words.COMMA}")

    def which_column(self, wanted: Wanted) -> Fault:
        self.refuse_decimal_commas()
        number = self.rows[0].line.number
        if self.numeric == self.index:
            return Fault(number, words.why_not_a_number(self.column(self.width - 1)[0]))
        cure = f"keep that alone, or head it {wanted.role}; if all are values, write one a line"
        return Fault(number, f"which column holds the values cannot be told: {cure}")


def cells_of(line: str, delimiter: str | None) -> list[str]:
    if delimiter is None:
        cells: list[str] = []
        named = False
        for word in re.findall(r'"[^"]*"|[^\s"]+', line.rstrip(",; ")):
            was_named, named = named, not _is_numeric(word := word.strip('"'))
            if named and was_named:  # A name of several words.
                cells[-1] += " " + word
            else:
                cells.append(word)
        return cells or [""]
    line = line.strip().strip("|") if delimiter == "|" else line
    try:
        quoted = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        return [cell.strip() for cell in (next(quoted) if '"' in line else line.split(delimiter))]
    except csv.Error:
        return [line]


def _delimiter(line: str) -> str | None:
    line = re.sub(r'"[^"]*"', "q", line).strip()
    inner = line if " " not in line else line.rstrip(",;")
    return next((sign for sign in ";\t|," if sign in inner), None)


def _is_numeric(cell: str) -> bool:
    """A spoilt number counts, so that it is refused and not passed over as a name."""
    return is_value(cell) or bool(re.fullmatch(r"[+-]?\d[\d.\s]*,\d[\d.,eE+-]*|\*+", cell))


def _common_width(rows: Sequence[Row]) -> int:
    widths = [row.width for row in rows]
    return max(widths, key=widths.count)


def _first_row(rows: Sequence[Row], start: int, width: int) -> int:
    """Where the titles, the header and the units end."""

    def is_data(k: int) -> bool:
        row = rows[k]
        if row.line.offset < start or set(row.cells) <= {"", "-"}:  # Units, where there are none.
            return False
        if not any(map(_is_numeric, row.cells)):
            return not titles.is_title(row.line) and (row.width > 1 or row.cells[0] != "")
        return not titles.is_title(row.line) or len(row.cells) >= width

    # A header that is well understood ends the titles, even such as "Version,2".
    headers = (k for k, row in enumerate(rows[:20]) if sum(map(bool, map(meaning, row.cells))) > 1)
    first = next((k for k in headers if not rows[k].line.has_values), 0)
    first = next(filter(is_data, range(first, len(rows))), len(rows))
    return first + (first + 1 < len(rows) and _numbers_the_columns(rows[first:], width))


def _numbers_the_columns(rows: Sequence[Row], width: int) -> bool:
    """Whether the first row is pandas' header 0, 1, ..., above rows that begin with an index."""
    cells, index = rows[0].cells[: rows[0].width], [cells[0] for _, cells in rows[1:]]
    cornered = cells[:1] == [""]
    if width < 2 or cells[cornered:] != _counted(width - 1) or not all(index):
        return False
    return cornered or index == _counted(len(index)) or not any(map(is_value, index))


def _counted(n: int) -> list[str]:
    return list(map(str, range(n)))


def _header(above: list[Row], rows: list[Row], width: int, delimiter: str | None) -> Row | None:
    """The names of the columns. Of several lines that might give them, the one best understood."""
    found = []
    for line, cells in above:
        if delimiter is None:
            said = re.findall(r'"[^"]*"|\S+', line.text)
            cells = [word.strip('"') for word in said if not re.fullmatch(r"[(\[].*[)\]]", word)]
        if len(cells) == width - 1 and _leaves_the_index_out(Row(line, cells), rows):
            cells = ["", *cells]
        elif delimiter is None and not (len(cells) == width and _is_no_title(line, cells, rows)):
            continue
        plain = "=" not in line.text and not (cells and cells[0] and line.has_values)
        last_is_index = len(rows) > 2 and [row.cells[-1] for row in rows] == _counted(len(rows))
        if (
            len(cells) >= width
            and plain
            and (any(cells[1:]) or (last_is_index and cells[1:] == [""]))
        ):
            found.append(Row(line, cells))
    return max(found, key=lambda row: sum(map(bool, map(meaning, row.cells))), default=None)


def _leaves_the_index_out(header: Row, rows: Sequence[Row]) -> bool:
    """R and pandas print no heading above the names of the rows."""
    if not header.cells or not header.cells[0]:
        return False
    if header.line.text[0] == '"' == rows[0].line.text[0]:
        return rows[0].line.text.count('"') == 2
    index = [cells[0] for _, cells in rows]
    counted = all(map(str.isdigit, index)) and counts_up(index) and index != ["1"]
    indented = header.line.text[0].isspace() and not rows[0].line.text[0].isspace()
    return indented and (counted or not any(map(is_value, index)))


def _is_no_title(line: Line, cells: list[str], rows: Sequence[Row]) -> bool:
    """Between blanks, "Starting point" above two columns is a title, and "index value" is not."""
    if ":" in line.text:
        return False
    meanings = set(map(meaning, cells)) - {None, "value"}
    labelled = not all(map(_is_numeric, rows[0].cells))
    if labelled:
        return any(map(meaning, cells))
    if line.text[0] == '"' or are_coordinates(cells) or cells[0].lower() in _FIRST_COLUMNS:
        return True
    known = all(map(meaning, cells))
    if known and len(set(map(meaning, cells))) > 1 and meanings & {"aside", "count"}:
        return True
    return len(meanings - {"label", "count"}) > 1 or (
        not known and line.text.islower() and ("aside" in meanings or "value" in cells)
    )
