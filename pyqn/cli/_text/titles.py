"""The lines above the numbers, and whether numbers would be lost with them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from . import words
from .wanted import Wanted, meaning
from .words import Fault, Passage, quote

_FILLED = re.compile(r"[^\s,;\[\]|]")
RULE = re.compile(r"(?=.*?[-=]{3})[-=:+|*_ ]+")
_UNIT = re.compile(r"\((?:[-%1]|.*[^\W\d].*)\)|°\w*|1/[^\W\d].*|%")


class Line(NamedTuple):
    number: int
    offset: int
    text: str
    words: list[str]

    @property
    def has_values(self) -> bool:
        return any(map(words.is_value, self.words))


def lines(passage: Passage) -> Iterator[Line]:
    """The lines that hold more than separators and brackets."""
    text, number, at = passage.text, passage.line, 0
    while filled := _FILLED.search(text, at):
        start = text.rfind("\n", 0, filled.start()) + 1
        number += text.count("\n", at, start)
        at = end if (end := text.find("\n", start)) >= 0 else len(text)
        line = text[start : min(at, start + 2**20)]
        yield Line(number, start, line, words.split(line) or [filled[0]])


def is_rule(line: Line) -> bool:
    return bool(RULE.fullmatch(line.text[:1000].strip()))


def is_title(line: Line) -> bool:
    filled = [word for word in line.words if word not in ('""', "|")]
    if not filled:
        return False
    if is_rule(line) or all(map(_UNIT.fullmatch, filled)) or line.text.strip() == "[-]":
        return True
    first = filled[0]
    if words.is_value(first) or words.is_missing(first) or re.match(r"#|[+-]?\d*.?\.\d", first):
        return False
    if all(map(words.stands_for_a_number, filled)):
        return False
    return any(re.search(r"^[^\W\d]|[^\W\d]{3}", w) and not words.is_value(w) for w in filled)


def check(titles: Sequence[Line], wanted: Wanted, body: Sequence[str]) -> None:
    """Refuse titles that may hold numbers. `body` has the first words below them.

    A known length would show a number lost with a title. Nothing would in x0, or in a lone number.
    """
    for title in titles:
        if _may_hold_numbers(title, wanted, body):
            cure = "begin a title with '#', and write the numbers all with names or all without"
            raise Fault(
                title.number, f"{quote(title.text)} could be a title or hold numbers: {cure}"
            )
    # Above a lone bound, words may stand for the bounds of the other variables.
    said = [title for title in titles if not is_rule(title)]
    unknown = [title for title in said if not wanted.is_for_all(title.text.rstrip(":= "))]
    repeated = len({title.text for title in unknown}) < len(unknown)
    if wanted.is_bound and (repeated or (unknown == said and 2 < len(said) + 1 == wanted.n)):
        raise Fault(unknown[0].number, f"{quote(unknown[0].text)} {words.NO_NUMBER}")


def _may_hold_numbers(title: Line, wanted: Wanted, body: Sequence[str]) -> bool:
    said = words.split(re.sub(r"=|:(?!\d\d)|<-", " = ", title.text[:4000]))
    while said and re.fullmatch(r"[.&\\_…]+", said[-1]):  # The line goes on below.
        said.pop()
    if wanted.n is None and _has_values_before_a_remark(said, wanted):
        return True
    count = next(i for i, w in enumerate([*reversed(said), ""]) if not words.is_value(w))
    label, values = said[: len(said) - count], said[len(said) - count :]
    assigned, label = label[-1:] == ["="], [word for word in label if word != "="]
    if not label:
        return False
    # A whole number below a real one is more often a flag than the value.
    flag = wanted.n is not None and not any(map(words.is_real, body))
    if flag and any(map(words.is_real, said)) and wanted.is_called(label[0]):
        return True
    if not values:
        return False
    if any(map(words.is_real, values)):
        return meaning(label[-1]) != "count" or label[-1].lower() in ("i", "k", "n")
    if len(values) == 1 and meaning(label[-1]) == "count":
        return False
    if assigned or wanted.is_called(" ".join(label)):
        return True
    if wanted.n is not None:
        dated = any(word[0].isdigit() for word in label)
        return flag and not dated and (wanted.role == "f" or len(label) == 1)
    return len(label) == 1 and (len(label[0]) == 1 or 1 < len(values) == len(body))


def _has_values_before_a_remark(said: Sequence[str], wanted: Wanted) -> bool:
    """As in ``depth 1.5 m``, ``x0 = 2 (first)`` and ``then 1.5 2.5 and so on``."""
    if len(said) < 3:
        return False
    after_name = said[2] if said[1] == "=" else said[1]
    if words.is_real(after_name) or (words.is_value(after_name) and wanted.is_called(said[0])):
        return True
    return any(words.is_real(a) and words.is_real(b) for a, b in pairwise(said))
