"""Numbers as people and programs spell them, and why a word is none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._input.arrays import Vector

_BLOCK = 2**16  # Characters converted at a time, so that an odd number slows only its neighbours.
_NUMBER = re.compile(
    r"(?P<digits>[+-]?(?:\d++\.?\d*+|\.\d++))(?:[edq](?P<power>[+-]?\d+))?"
    r"|(?P<bare_digits>[+-]?(?:\d++\.\d*+|\.\d++))(?P<bare_power>[+-]\d+)"  # 1.0-100
    r"|(?P<sign>[+-]?)(?:\.?inf(?:inity)?|1\.#inf0*)"
    r"|[+-]?(?:\.?nan[qs]?(?:\(\w*\))?|1\.#(?:ind|qnan|snan)0*)",
    re.ASCII | re.IGNORECASE,
)
_REPEAT = re.compile(r"(\d+)\*(.*)", re.ASCII)
_INTEGER = re.compile(r"[+-]?\d{1,18}", re.ASCII)
_MISSING = re.compile(r"[#<]?(n/?a|null|none|nil|missing|failed)>?", re.IGNORECASE)
_FOR_A_NUMBER = re.compile(r"free|fixed|unbounded|unknown|tbd|no|--?|[?.]+|∞|-∞", re.IGNORECASE)
_SCALES = re.compile(r"[edx×]\W*\d.*|[edx×k]|thousand|[mb]illion|percent|pi|π|to|or", re.IGNORECASE)
_WORD = re.compile(r'(?:[^\s,;\[\]"]|"")+')
_BREAK = re.compile(r"[\s,;]")
_EMPTY_FIELD = re.compile(r"[\n,;][^\S\n]*+[,;][^\S\n]*+[^\s,;\]]")
_ONE_NUMBER_WITH_COMMAS = re.compile(
    r"(\d+\*)?[+-]?(\d++(\.\d{3})*,\d++([edEDqQ]?[+-]?\d+)?|\d{1,3}(,\d{3})+\.\d+)[,;]*"
)
_SPACED_THOUSANDS = re.compile(r"\d[\xa0\u2009\u202f]\d{3}(?!\d)")
_QUOTED = "\0"  # Stands for a comma in quotes.
_SEPARATORS = str.maketrans("dD,;[]", "ee    ")
NO_NUMBER = "is not a number: write one; inf or -inf is no bound, and nan a failed evaluation"
COMMA = (
    "may have a decimal comma, or one between thousands: write numbers with a decimal point "
    "alone, and a blank after a comma that separates two"
)


class Fault(Exception):
    """The line of a fault, if it has one, and its cause and cure."""

    def __init__(self, line: int | None, cause: str) -> None:
        super().__init__(line, cause)
        self.line, self.cause = line, cause


class TooMany(Fault):
    """A passage holds more numbers than it may. The cause is the first word too many."""


@dataclass(frozen=True, slots=True)
class Passage:
    """A part of a file, and the number of its first line."""

    text: str
    line: int = 1

    def line_at(self, offset: int) -> int:
        return self.line + self.text.count("\n", 0, offset)

    def fault(self, offset: int, cause: str) -> Fault:
        return Fault(self.line_at(offset), cause)

    def after(self, offset: int) -> "Passage":
        return Passage(self.text[offset:], self.line_at(offset))

    def blocks(self, gap: re.Pattern[str] = _BREAK) -> Iterator[tuple[int, int]]:
        """Where pieces of a handy size begin and end, each just after a `gap`."""
        start = 0
        while start < len(self.text):
            found = gap.search(self.text, start + _BLOCK)
            end = found.end() if found else len(self.text)
            yield start, end
            start = end


def split(line: str) -> list[str]:
    """The words of a line, or of the start of a long one."""
    words = _WORD.findall(line, 0, 4000)
    return words[:-1] or words if len(line) > 4000 else words


def is_value(word: str) -> bool:
    repeat = _REPEAT.fullmatch(word)
    return bool(_NUMBER.fullmatch(repeat[2] if repeat else word))


def is_integer(word: str) -> bool:
    return bool(_INTEGER.fullmatch(word))


def is_real(word: str) -> bool:
    """Whether this is a number that no program would have written for a count or an index."""
    return is_value(word) and not is_integer(word)


def is_missing(word: str) -> bool:
    return bool(_MISSING.fullmatch(word))


def stands_for_a_number(word: str) -> bool:
    """Whether this is a number, a spoilt one, or what people write where they have none."""
    spoilt = re.match(r'#|\*\*|""|[+-]?\d*.?\.\d', word)
    return bool(spoilt or is_value(word) or is_missing(word) or _FOR_A_NUMBER.fullmatch(word))


def is_unit(word: str) -> bool:
    """Whether this word may follow a number without changing it."""
    named = re.match(r"\(?(?:[^\W\d]|°|1/[^\W\d])", word)
    return bool(named) and not stands_for_a_number(word) and not _SCALES.fullmatch(word)


def quote(text: str) -> str:
    text = text.strip().replace(_QUOTED, ",")
    return repr(text if len(text) <= 40 else text[:37] + "...")


def numbers(passage: Passage, most: int, *, commas_separate: bool = False) -> Vector:
    """The numbers of a passage that holds nothing else but separators, quotes and brackets."""
    if '"' in passage.text:
        passage = Passage(re.sub(r'"([^"\n]*)"', _unquoted, passage.text), passage.line)
    _check_separators(passage, commas_separate)
    parts, total = [np.empty(0)], 0
    for start, end in passage.blocks():
        part = plain(passage.text[start:end].translate(_SEPARATORS))
        if part is None or total + part.size > most:
            part = _word_by_word(passage, start, end, most - total)
        parts.append(part)
        total += part.size
    return np.concatenate(parts)


def plain(text: str) -> Vector | None:
    """The numbers between the blanks of a text, if `float` reads them all as `number` would."""
    if not text.isascii() or "_" in text:
        return None
    words = text.split()
    try:
        return np.fromiter(map(float, words), np.float64, len(words))
    except ValueError:
        return None


def number(word: str) -> float | None:
    found = _NUMBER.fullmatch(word)
    if not found:
        return None
    if digits := found["digits"] or found["bare_digits"]:
        return float(f"{digits}e{found['power'] or found['bare_power'] or 0}")
    return float("nan" if found["sign"] is None else found["sign"] + "inf")


def _unquoted(field: re.Match[str]) -> str:
    """A comma in quotes separates nothing, and empty quotes lack a number: both stay as faults."""
    return f" {field[1].replace(',', _QUOTED)} " if field[1].strip() else '""'


def _check_separators(passage: Passage, commas_separate: bool) -> None:
    text = passage.text
    if (stray := text.replace('""', "").find('"')) >= 0:
        raise passage.fault(stray, "a quotation mark is not closed: take it out")
    if not text.isascii() and (spaced := _SPACED_THOUSANDS.search(text)):
        cause = "a no-break space may separate thousands here: take it out"
        raise passage.fault(spaced.start(), cause)
    if "," not in text and ";" not in text:
        return
    if empty := _EMPTY_FIELD.search("\n" + text):
        raise passage.fault(empty.start(), why_not_a_number(""))
    if commas_separate or not re.search(r",\d", text):
        return
    # 1,5 is two numbers only if the file has a comma that could be nothing but a separator.
    doubtful, semicolons = None, ";" in text.rstrip("; \n")
    for cell in re.finditer(r"[^\s;\[\]]+", text):
        if _ONE_NUMBER_WITH_COMMAS.fullmatch(cell[0]):
            doubtful = doubtful or cell
        elif "," in cell[0].strip(",") and not semicolons:
            return
    if doubtful:
        raise passage.fault(doubtful.start(), f"{quote(doubtful[0])} {COMMA}")


def _word_by_word(passage: Passage, start: int, end: int, most: int) -> Vector:
    values, counts = [], []
    for word in _WORD.finditer(passage.text, start, end):
        repeat = _REPEAT.fullmatch(word[0])
        count = int(repeat[1].lstrip("0")[:20] or 0) if repeat else 1
        value = number(repeat[2] if repeat else word[0])
        if value is None or not count:
            raise passage.fault(word.start(), why_not_a_number(word[0]))
        if (most := most - count) < 0:
            raise TooMany(passage.line_at(word.start()), quote(word[0]))
        values.append(value)
        counts.append(count)
    return np.repeat(np.array(values, np.float64), np.array(counts, np.intp))


def why_not_a_number(word: str) -> str:
    if word in ("", '""'):
        return "a field is empty: write a number in it"
    return f"{quote(word)} {_cause(word)}"


def _cause(word: str) -> str:
    if re.search(r"\d\*\*\W?\d|\d\^|^[+-]?[\d.]+/[\d.]+$", word):
        return "is not a number but a formula: write its value, as in 1e6"
    if "**" in word:
        return "is a number that overflowed its Fortran format: write it with ES25.17E3"
    if word == "*":
        return "is an overflow, or a scale factor of MATLAB's display: write each number in full"
    if _QUOTED in word or _ONE_NUMBER_WITH_COMMAS.fullmatch(word):
        return COMMA
    if re.fullmatch(r"0+\*.*|\d+\*", word):
        return "is a repeat that gives no value: write the value after the *"
    if word in ("...", "..", "…", "⋮"):
        return (
            "stands for numbers that a display has left out: save the vector, in place of printing"
        )
    if re.search(r"\d[ij]\)?$", word):
        return "is not a number but a complex one: write the real part alone"
    if re.search(r"\.\d++([edED][+-]\d++)?[+-]?\d*+\.\d", word):
        return "is not a number; if two have run together, write a blank between them"
    if is_missing(word) or _FOR_A_NUMBER.fullmatch(word):
        return NO_NUMBER
    return "is not a number: write one such as -1.5e-3, or put # before a remark"
