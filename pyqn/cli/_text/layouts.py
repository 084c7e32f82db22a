"""Whether lines of text are a list, a table, assignments or labelled rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice

import numpy as np

from . import assignments, columns, lists, titles, words
from .assignments import LABEL
from .entries import Entry, choose
from .tables import Table
from .titles import Line
from .wanted import Numbers, Wanted
from .words import Fault, Passage, is_integer, is_real, is_value, quote

_SAMPLE = 200  # Lines of numbers that show the layout.
_MOST_TITLES = 10**4


def read(text: Passage, wanted: Wanted) -> Numbers:
    """A row that begins with a name looks like a title, so `above` may hold the whole sample."""
    lines, above, body = titles.lines(text), [], []
    for line in islice(lines, _MOST_TITLES):
        if not titles.is_title(line):
            body = [line, *islice(lines, _SAMPLE if len(line.words) < 100 else 2)]
            break
        above.append(line)
    if _has_assignments(above, body):
        return assignments.read(text, wanted)
    head = [*above, *body]
    filled = [line for line in head if line.has_values]
    if body and not (filled and _is_labelled(filled[-1], body)):
        return _read_unlabelled(text, above, body, wanted)
    if not filled:
        for line in head:
            if "**" in line.words[-1] and not line.words[0].startswith("*"):
                raise Fault(line.number, words.why_not_a_number(line.words[-1]))
        return Numbers(np.empty(0))
    table = Table.find(head[: head.index(filled[0]) + _SAMPLE])
    if table and (table.header or (wanted.role != "f" and len(filled) > 1)):
        if found := table.values(wanted):
            return columns.read(text, table, found, wanted)
        if len(head) > _SAMPLE or not wanted.named_among(table.column(0)):
            raise table.which_column(wanted)
    if len(head) > _SAMPLE:
        raise Fault(filled[0].number, words.why_not_a_number(_name_in(filled[0])))
    return choose(_labelled_rows(text, filled, wanted), wanted)


def _name_in(line: Line) -> str:
    """The first word that is neither a number nor meant as one."""
    names = (word for word in line.words if not words.stands_for_a_number(word))
    return next((name for name in names if re.search(r"[^\W\d]|[|:=]", name)), "")


def _is_labelled(last: Line, body: Sequence[Line]) -> bool:
    def has_a_label(line: Line) -> bool:
        return bool(_name_in(line)) or line.text[0] in ",;"

    return has_a_label(last) and 2 * sum(map(has_a_label, body)) >= len(body)


def _has_assignments(above: Sequence[Line], body: Sequence[Line]) -> bool:
    if not body:
        numeric = (line for line in reversed(above) if re.search(r"(?i)\d|inf|nan|\*", line.text))
        return any(_assigned(line) is not None for line in islice(numeric, 1))
    if any(_assigned(line) is not None for line in body):
        return True
    # Above bare numbers, labelled lines are titles, unless the last of them opens a list.
    if not above or _assigned(above[-1]) is None:
        return False
    said = [after for line in above if (after := _assigned(line)) is not None]
    valued = [bool(after) and all(map(is_value, after)) for after in said]
    last = above[-1].text.rstrip()
    goes_on = last.count("[") > last.count("]") or (last.endswith(",") and ", " in last)
    return (valued[-1] and goes_on) or (not said[-1] and any(valued))


def _assigned(line: Line) -> list[str] | None:
    """The words after the label of a line, if it has one. A remark in a table's cell is none."""
    label = LABEL.match(line.text)
    if not label:
        return None
    cells = re.split(r"[,;\t]", re.sub(r"\([^()]*\)|\[[^\[\]]*\]", "", label[0]))
    if any(is_value(cell.strip(' "')) for cell in cells):
        return None
    return words.split(line.text[label.end() :])


def _read_unlabelled(
    text: Passage, above: Sequence[Line], body: Sequence[Line], wanted: Wanted
) -> Numbers:
    """Numbers alone below the titles. All are values, unless a header or an index says not."""

    def as_list() -> Numbers:
        rest = text.after(body[0].offset)
        if _is_bracketed(text, body):
            rest = Passage("[" + rest.text, rest.line)
        values = lists.read(rest, body, wanted)
        if wanted.n is None or values.size == 1:
            titles.check(above, wanted, body[0].words)
            if above and re.match(r'(""|),', above[-1].text) and re.match(r'"?[01]"?,', rest.text):
                cause = "this header has an index below it, but the rows do not fit it"
                raise Fault(above[-1].number, f"{cause}: write one number a line")
        return Numbers(values)

    table = _table_of_numbers(text, above, body)
    if not table:
        return as_list()
    found = table.values(wanted)
    named = table.delimiter and table.is_vouched_for()
    picked = named and (len(table.rows) == 1 or found != table.numeric)
    if table.header and found and (table.index or picked):
        return columns.read(text, table, found, wanted)
    if not table.index and found == table.numeric and table.is_regular():
        return as_list()
    # A length that is known, and met by all the numbers, settles the doubt.
    if wanted.n is not None and not (table.header and table.index):
        try:
            everything = as_list()
        except Fault:
            if not found and not table.header:
                raise
        else:
            if table.header or not wanted.is_bound:
                return everything
            found = []
    if found and (table.header or wanted.n is not None):
        return columns.read(text, table, found, wanted)
    if table.header:
        raise table.which_column(wanted)
    table.refuse_decimal_commas()
    raise Fault(
        table.rows[0].line.number,
        f"column {table.index[0] + 1} may be an index: if so, take it out, or put the header "
        "'index value' above; if all are values, write one a line",
    )


def _is_bracketed(text: Passage, body: Sequence[Line]) -> bool:
    """Whether a bracket above the numbers is still open."""
    return text.text.rfind("[", 0, body[0].offset) > text.text.rfind("]", 0, body[0].offset)


def _table_of_numbers(text: Passage, above: Sequence[Line], body: Sequence[Line]) -> Table | None:
    """The table that rows of numbers make, if it has a header or what may be an index."""
    if "[" in body[0].text or "]" in body[-1].text or _is_bracketed(text, body):
        return None
    # A count may stand above rows that have an index.
    first = body[0].words
    counted = len(body) > 2 and len(first) == 1 < len(body[1].words) and is_integer(first[0])
    counted = counted and int(first[0]) > 1
    table = Table.find([*above, *body[counted:]], len(above))
    if not table or (counted and table.header):
        return None
    # Cells that are no numbers, in lines of nothing but numbers: the separators are mixed.
    if any(
        len(words.split(cell)) != 1 or cell[-1] in ",;]"
        for line, cells in table.rows
        if not _name_in(line)
        for cell in cells
        if cell
    ):
        return None
    if table.header and (table.is_regular() or table.is_delimited() or table.index):
        return table
    return table if not table.header and table.is_regular() and table.index else None


def _labelled_rows(text: Passage, lines: Sequence[Line], wanted: Wanted) -> Iterator[Entry]:
    """Lines such as ``cost 12.5`` and ``x 1 2 3``. Only for f may one line hold several."""
    for line in lines:
        runs = [list(run) for _, run in groupby(line.words, words.stands_for_a_number)]
        unit = len(runs) > 1 and wanted.n == 1 and all(map(words.is_unit, runs[-1]))
        runs = runs[:-1] if unit else runs
        if unit and len(runs) == len(lines) == 1 and is_real(runs[0][0]):  # 12.5 J
            runs.insert(0, ["value"])
        if words.stands_for_a_number(runs[0][0]):
            raise Fault(line.number, words.why_not_a_number(_name_in(line) or runs[0][0]))
        if len(runs) % 2 or (len(runs) > 2 and wanted.role != "f"):
            raise Fault(line.number, words.why_not_a_number(runs[min(2, len(runs) - 1)][0]))
        for label, run in zip(runs[::2], runs[1::2], strict=True):
            said = ",".join(run) if wanted.n == 1 else _after_label(text, line, label)
            values = words.numbers(Passage(said, line.number), wanted.most + 2**20)
            # ERROR 3 is no value of f, and in "oops 2 3" the first variable may be spoilt.
            name, fits = " ".join(label), values.size == wanted.n != 1 or is_real(said.strip())
            if len(lines) == 1 and len(runs) == 2 and not fits and not wanted.is_called(name):
                cause = f"{quote(line.text)} could be a title or hold numbers"
                raise Fault(line.number, f"{cause}: write them alone, or after '{wanted.role} ='")
            yield Entry(name, line.number, values.item() if values.size == 1 else values)


def _after_label(text: Passage, line: Line, label: list[str]) -> str:
    """The whole rest of a line, of which `line` may have only the start."""
    start = 0
    for word in label:
        start = line.text.index(word, start) + len(word)
    end = text.text.find("\n", line.offset)
    return (
        text.text[line.offset + start : end if end >= 0 else None]
        .lstrip('" \t')
        .removeprefix(",")
        .removeprefix(";")
    )
