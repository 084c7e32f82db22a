"""Numbers in text, as people, spreadsheets and Fortran write them."""

import codecs
import re
from collections.abc import Iterator

import numpy as np

from .._bridge.memory import WORD
from .._input.arrays import Vector
from .._platform import memory_limit

_BLOCK = 2**16  # Characters converted at a time, so that an odd number slows only its neighbours.
_LEAST_VECTORS = 8  # No run keeps fewer, so a longer x0 is refused before it is built.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # It begins with the mark of UTF-16.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
# Spreadsheets' errors, such as #N/A, stand for numbers and are no comments.
_COMMENT = re.compile(r"(?<!\S)(?!#(?:N/A|[A-Z/0]+[!?]|#+[,;]))[#!%].*")
_LINE = re.compile(r"\S.*")
_WORD = re.compile(r"[^\s,;]+")
_BREAK = re.compile(r"[\s,;]")
_NUMBER = re.compile(
    r"(?P<digits>[+-]?(?:\d++\.?\d*+|\.\d++))(?:[edq](?P<power>[+-]?\d+))?"
    r"|(?P<bare_digits>[+-]?(?:\d++\.\d*+|\.\d++))(?P<bare_power>[+-]\d+)"  # 1.0-100
    r"|(?P<sign>[+-]?)(?:inf(?:inity)?|1\.#inf0*)"
    r"|[+-]?(?:nan[qs]?(?:\(\w*\))?|1\.#(?:ind|qnan|snan)0*)",
    re.ASCII | re.IGNORECASE,
)
_REPEAT = re.compile(r"(\d+)\*(.*)", re.ASCII)
_LABEL = re.compile(r"[^\W\d][^=:]*[=:]")
_MISSING = re.compile(r"#?(n/?a|null|none|missing)", re.IGNORECASE)
_EMPTY_FIELD = re.compile(r"(?:^|[,;])[^\S\n]*+[,;][^\S\n]*+[^\s,;]", re.MULTILINE)
_ONE_NUMBER_WITH_COMMAS = re.compile(
    r"(\d+\*)?[+-]?(\d++(\.\d{3})*,\d++([edEDqQ]?[+-]?\d+)?|\d{1,3}(,\d{3})+\.\d+)[,;]*"
)
_SPACED_THOUSANDS = re.compile(r"\d[\xa0\u2009\u202f]\d{3}(?!\d)")
_QUOTED = "\0"  # Stands for a comma in quotes.
_COMMA = (
    "may have a decimal comma, or one between thousands: write numbers with a decimal point "
    "alone, and a blank after a comma that separates two"
)


class _Fault(Exception):
    """The offset of a fault in the text, and its cause."""


def parse_text(path: str, data: bytes, n: int | None, one_for_all: bool = False) -> Vector:
    """The numbers in the contents of a file: `n` if that is known, or with `one_for_all` one."""
    text = _decode(path, data).replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    try:
        if control := _CONTROL.search(text):
            raise _Fault(control.start(), "this is not text; if it is binary, start with --raw")
        text = _without_decoration(text)
        text = _without_title(text, n)
        _check_separators(text, pair_expected=n == 2 and not one_for_all)
        return _convert(text, n, one_for_all)
    except _Fault as fault:
        offset, cause = fault.args
        line = text.count("\n", 0, offset) + 1
        raise ValueError(f"{path}, line {line}: {cause}") from None


def _decode(path: str, data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    # Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
    for name, ascii_, zeros in (("utf-16-le", 0, 1), ("utf-16-be", 1, 0)):
        if not encoding and len(data) % 2 == 0 and 0 not in data[ascii_:64:2]:
            encoding = name if 0 in data[zeros:64:2] else None
    try:
        return data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(
                f"{path} is not sound {encoding} text; if it is binary, start with --raw"
            ) from None
        # Numbers are the same in every code page, and a title is thrown away.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")


def _without_decoration(text: str) -> str:
    """Drop comments, quotes and brackets. Here and below, every line keeps its number."""
    if not text.isascii():
        text = text.replace("\u2212", "-").replace("\ufeff", "").replace("\u200b", "")
    if any(sign in text for sign in "#!%"):
        text = _COMMENT.sub("", text)
    if '"' in text:
        text = re.sub(r'"([^"\n]*)"', _unquoted, text)
    return text.replace("[", " ").replace("]", " ")


def _unquoted(field: re.Match[str]) -> str:
    """A comma in quotes separates nothing, and empty quotes lack a number: both stay as faults."""
    return f" {field[1].replace(',', _QUOTED)} " if field[1].strip() else '""'


def _without_title(text: str, n: int | None) -> str:
    start = 0
    for line in _LINE.finditer(text):
        words = _WORD.findall(line[0], 0, 1000)
        if words and not _is_title(words):
            break
        label = _LABEL.match(line[0])
        after = _WORD.findall(line[0], label.end()) if label else []
        labelled = bool(after) and all(map(_is_value, after))
        if label and labelled and not _WORD.search(text, line.end()):  # f = 1.5
            start = line.start() + label.end()
            break
        # A known length would show a number lost with the title. Nothing would in x0, or in f.
        if n in (None, 1) and words and (labelled or (_is_value(words[-1]) and "." in words[-1])):
            raise _Fault(
                line.start(),
                f"{_quote(line[0])} could be a title or hold numbers: begin a title with '#'",
            )
        start = line.end()
    return "\n" * text.count("\n", 0, start) + text[start:]


def _is_title(words: list[str]) -> bool:
    first = words[0]
    if _is_value(first) or _MISSING.fullmatch(first) or re.match(r"#|[+-]?\d*.?\.\d", first):
        return False
    ruled = re.fullmatch(r"[-=]{3,}", "".join(words))
    return bool(
        ruled or any(re.search(r"^[^\W\d]|[^\W\d]{3}", w) and not _is_value(w) for w in words)
    )


def _is_value(word: str) -> bool:
    repeat = _REPEAT.fullmatch(word)
    return bool(_NUMBER.fullmatch(repeat[2] if repeat else word))


def _check_separators(text: str, pair_expected: bool) -> None:
    if not text.isascii() and (spaced := _SPACED_THOUSANDS.search(text)):
        raise _Fault(spaced.start(), "a no-break space may separate thousands here: take it out")
    if "," not in text and ";" not in text:
        return
    if empty := _EMPTY_FIELD.search(text):
        raise _Fault(empty.start(), "a field is empty: write a number in it")
    if not re.search(r",\d", text):
        return
    # 1,5 is two numbers only if the file has a comma that could be nothing but a separator.
    doubtful = None
    for cell in re.finditer(r"[^\s;]+", text):
        if _ONE_NUMBER_WITH_COMMAS.fullmatch(cell[0]):
            doubtful = doubtful or cell
        elif "," in cell[0].rstrip(",") and ";" not in text:
            return
    if doubtful and not (pair_expected and doubtful[0] == text.strip()):
        raise _Fault(doubtful.start(), f"{_quote(doubtful[0])} {_COMMA}")


def _convert(text: str, n: int | None, one_for_all: bool) -> Vector:
    most = memory_limit() // (WORD * _LEAST_VECTORS) if n is None else n
    parts: list[tuple[Vector, list[int] | int]] = []
    total = 0
    for start, end in _blocks(text):
        plain = _plain(text[start:end])
        if plain is not None and total + plain.size <= most:
            parts.append((plain, 1))
            total += plain.size
            continue
        values, counts = [], []
        for word in _WORD.finditer(text, start, end):
            count, value = _entry(word)
            values.append(value)
            counts.append(count)
            total += count
            if total > most:
                limit = "than memory can hold" if n is None else f"than the {n} expected"
                raise _Fault(word.start(), f"with {_quote(word[0])} there are more numbers {limit}")
        parts.append((np.array(values), counts))
    if not total:
        raise _Fault(len(text.rstrip("\n")), "the file holds no numbers")
    if n is not None and total < n and not (total == 1 and one_for_all):
        raise _Fault(len(text.rstrip()), f"the file ends after {total} of the {n} numbers expected")
    return np.concatenate([np.repeat(values, counts) for values, counts in parts])


def _blocks(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    while start < len(text):
        gap = _BREAK.search(text, start + _BLOCK)
        end = gap.end() if gap else len(text)
        yield start, end
        start = end


def _plain(block: str) -> Vector | None:
    """The numbers of a block, if `float` reads them all as `_entry` would."""
    if not block.isascii() or "_" in block:
        return None
    words = block.translate(str.maketrans("dD,;", "ee  ")).split()
    try:
        return np.fromiter(map(float, words), np.float64, len(words))
    except ValueError:
        return None


def _entry(word: re.Match[str]) -> tuple[int, float]:
    """How many times a word gives which number."""
    repeat = _REPEAT.fullmatch(word[0])
    count = int(repeat[1].lstrip("0")[:20] or 0) if repeat else 1
    number = _NUMBER.fullmatch(repeat[2] if repeat else word[0])
    if not number or not count:
        raise _Fault(word.start(), f"{_quote(word[0])} {_why_not_a_number(word[0])}")
    if digits := number["digits"] or number["bare_digits"]:
        return count, float(f"{digits}e{number['power'] or number['bare_power'] or 0}")
    return count, float("nan" if number["sign"] is None else number["sign"] + "inf")


def _why_not_a_number(word: str) -> str:
    if "**" in word or word == "*":
        return "is a number that overflowed its Fortran format: write it with ES25.17E3"
    if word == '""':
        return "is an empty field: write a number in it"
    if _QUOTED in word:
        return _COMMA
    if re.fullmatch(r"0+\*.*|\d+\*", word):
        return "is a repeat that gives no value"
    if re.search(r"\.\d++([edED][+-]\d++)?[+-]?\d*+\.\d", word):
        return "is not a number; if two have run together, write a blank between them"
    return "is not a number"


def _quote(text: str) -> str:
    text = text.replace(_QUOTED, ",").strip()
    return repr(text if len(text) <= 40 else text[:37] + "...")
