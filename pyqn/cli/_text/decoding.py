"""From bytes to text without comments. Here and in every later step, each line keeps its number."""

import codecs
import re

from .wanted import meaning
from .words import Fault, Passage, split

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # It begins with the mark of UTF-16.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = [chr(code) for code in (*range(0x09), *range(0x0E, 0x20))]
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
# Spreadsheets' errors, such as #N/A, stand for numbers and are no comments.
ERROR = r"N/A|[A-Z/0]+[!?]|#+[,;]"
_COMMENT = re.compile(rf"(?:[#!%](?<!\S.)(?!(?<=#)(?:{ERROR}))|//(?<!\S..)).*")
_LAST_OF_LEADING_COMMENTS = re.compile(r"(?:\s*+[#!%](.*)\n){1,100}+")
_BINARY = "if it is binary, start with --raw"


def encoding_of(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the start of a file shows it."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    # Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
    for name, ascii_, zeros in (("utf-16-le", 0, 1), ("utf-16-be", 1, 0)):
        if not encoding and len(data) % 2 == 0 and 0 not in data[ascii_:64:2]:
            encoding = name if 0 in data[zeros:64:2] else None
    return encoding


def decode(data: bytes) -> str:
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding or "utf-8-sig")
    except UnicodeDecodeError:
        if encoding:
            raise Fault(None, f"this is not sound {encoding} text; {_BINARY}") from None
        # Numbers are the same in every code page, and words are thrown away.
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = _COLOUR.sub("", text) if "\x1b" in text else text
    text = text.removesuffix("\x1a")
    if found := [at for control in _CONTROLS if (at := text.find(control)) >= 0]:
        raise Passage(text).fault(min(found), f"this is not text; {_BINARY}")
    if not text.isascii():
        text = text.replace("\u2212", "-").replace("\ufeff", "").replace("\u200b", "")
    return _FENCE.sub("", text) if "```" in text else text


def without_comments(text: str) -> str:
    """A comment that names the columns, as `numpy.savetxt` writes its header, stays as a header."""
    if not any(sign in text for sign in "#!%/"):
        return text
    if last := _LAST_OF_LEADING_COMMENTS.match(text):
        names = split(last[1])
        if len(names) > 1 and all(map(meaning, names)) and not re.search("[=:]", last[1]):
            text = text[: last.start(1) - 1] + text[last.start(1) :]
    return _COMMENT.sub("", text)
