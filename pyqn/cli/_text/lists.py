"""Numbers with nothing between them but separators, perhaps after their own count."""

import math
import re
from collections.abc import Sequence

from ..._input.arrays import Vector
from . import words
from .titles import Line
from .wanted import Wanted
from .words import Fault, Passage, TooMany, is_integer, is_real, quote

_ONE_A_LINE = "if all are values, write one a line, each with a decimal point"
_MOST_SIZES = 4


def read(body: Passage, sample: Sequence[Line], wanted: Wanted) -> Vector:
    """The numbers of `body`, whose first lines are `sample`.

    What looks like a header of numbers is dropped if the length wanted shows that it is one, and
    kept if the length shows that it is not. For x0 nothing shows either.
    """
    listed = "[" in body.text
    if listed:
        check_brackets(body)
    headings = 0 if listed or wanted.n == 1 else _column_numbers(sample)
    spare = 0 if wanted.n in (None, 1) else max(headings, _MOST_SIZES)
    whole = body.text.strip() if len(sample) == 1 else ""
    pair = bool(re.fullmatch(r"\[\S*\]", whole)) or (wanted.role == "g" and wanted.n == 2)
    separate = pair and len(whole) < 100 and len(whole.split()) == 1 and ";" not in whole
    try:
        values = words.numbers(body, wanted.most + spare, commas_separate=separate)
    except TooMany:
        if spare:
            words.numbers(body, wanted.most, commas_separate=separate)  # Names the first too many.
        raise
    if listed and values.size <= wanted.most:
        return values
    sizes = 0 if listed else _sizes(sample, values.size, wanted.n)
    if wanted.n is None:
        _refuse_doubts(sample, headings, sizes, values.size)
    elif values.size > wanted.n:
        if (extra := values.size - wanted.n) not in (headings, sizes):
            words.numbers(body, wanted.most, commas_separate=separate)
        return values[extra:]
    elif wanted.is_bound and sizes and len(sample[0].words) < len(sample[-1].words):
        _refuse_doubts(sample, 0, sizes, values.size)
    return values


def check_brackets(passage: Passage) -> None:
    if passage.text.count("[") > passage.text.count("]"):
        cause = "a bracket is not closed, so the file may be cut short: write it again"
        raise passage.fault(len(passage.text.rstrip()), cause)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these are 0, 1, 2, ... or 1, 2, 3, ..., however they are spelt."""
    values = list(map(words.number, cells))
    return any(values == list(range(first, first + len(cells))) for first in (0, 1))


def _column_numbers(sample: Sequence[Line]) -> int:
    """How many numbers the first line has, if they seem to number the columns, as pandas does."""
    first, below = sample[0].words, [word for line in sample[1:] for word in line.words]
    if not below or not all(map(is_integer, first)) or not counts_up(first):
        return 0
    width = len(re.findall(r"[^\s,;]+", sample[0].text))
    if width == len(first) and any(len(line.words) != width for line in sample[1:] if width < 100):
        return 0
    from_zero, reals = first[0] == "0", list(map(is_real, below))
    if width < 3:
        return width if from_zero and all(reals) else 0
    one_row = len(sample) == 2 and not counts_up(first + below)
    return width if (any(reals) or one_row if from_zero else all(reals)) else 0


def _sizes(sample: Sequence[Line], total: int, n: int | None) -> int:
    """How many of the first numbers seem to give the count, or the shape, of the others."""
    said = [word for line in sample for word in line.words]
    for k in range(1, min(_MOST_SIZES + 1, total, len(said))):
        if not is_integer(said[k - 1]) or int(said[k - 1]) < 1:
            break
        count, reals = total - k, list(map(is_real, said[k:]))
        if math.prod(map(int, said[:k])) != count or count == 1:
            continue
        apart = len(sample[0].words) == k
        contrast = any(reals) or (len(set(said[k:])) == 1 and said[k] != said[0])
        # Powell's starting point (3, -1, 0, 1) begins with no count.
        if (
            (apart and len(sample[1].words) > k)
            or (apart and (all(reals) or (count > 2 and contrast) or count == n))
            or (all(reals) and count > 2)
        ):
            return k
    return 0


def _refuse_doubts(sample: Sequence[Line], headings: int, sizes: int, total: int) -> None:
    first = sample[0]
    if headings:
        cause = f"{quote(first.text)} may number the columns, as pandas does"
        raise Fault(first.number, f"{cause}: if so, write with header=False; {_ONE_A_LINE}")
    if sizes:
        cause = f"{quote(' '.join(first.words[:sizes]))} may be the size of what follows"
        raise Fault(first.number, f"{cause}: if so, take it out; {_ONE_A_LINE}")
    said = [word for line in sample for word in line.words]
    said = first.words if len(first.text) > 1000 else said  # Its words are only the first.
    indices = said[::2]
    paired = total >= 6 and total % 2 == 0 and all(map(is_real, said[1::2]))
    if paired and all(map(is_integer, indices)) and counts_up(indices):
        cause = "every other number may be an index"
        raise Fault(first.number, f"{cause}: if so, take them out; {_ONE_A_LINE}")
