"""Numbers in text, as people, spreadsheets and programs write them.

A file gives the numbers that its writer meant, or an error with the cause and the cure. A format
that declares itself is read as such, and `layouts` tells the others apart by their first lines.
"""

import re

from . import assignments, declared, layouts, lists
from .decoding import decode, without_comments
from .displays import undressed
from .wanted import Numbers, Role, Wanted
from .words import Fault, Passage, TooMany, quote

__all__ = ["Numbers", "Role", "Wanted", "parse_text"]


def parse_text(path: str, data: bytes, wanted: Wanted) -> Numbers:
    """The numbers in the contents of a file: as many as are wanted, or one bound for all."""
    try:
        text = decode(data)
        try:
            found = _read(text, wanted)
        except TooMany as fault:
            raise wanted.too_many(fault) from None
        n, size = wanted.n, found.values.size
        if not size:
            raise Passage(text).fault(len(text.rstrip("\n")), "the file holds no numbers")
        if n is not None and size > n:
            raise Fault(None, f"the file has {size} numbers, more than the {n} expected")
        if n is not None and size < n and not (size == 1 and wanted.is_bound):
            cause = f"the file ends after {size} of the {n} numbers expected"
            raise Passage(text).fault(len(text.rstrip()), cause)
        if size == 1 != n and wanted.is_bound and not all(map(wanted.is_for_all, found.names)):
            cause = f"{quote(found.names[0])} may bound one variable or all"
            raise Fault(None, f"{cause}: give all {n} bounds, or call it {wanted.role}")
    except Fault as fault:
        place = path if fault.line is None else f"{path}, line {fault.line}"
        raise ValueError(f"{place}: {fault.cause}") from None
    return found


def _read(text: str, wanted: Wanted) -> Numbers:
    if declared.is_matrix_market(text):
        return declared.read_matrix_market(text, wanted)
    if declared.is_octave(text):
        return declared.read_octave(text, wanted)
    if re.match(r"\s*<(\?xml|!doctype|html)", text, re.IGNORECASE):
        raise Fault(None, "this is XML or HTML, which pyqn does not read: write plain text")
    if _has_braces(text) and (found := declared.read_json(text, wanted)):
        return found
    if assignments.is_namelist(text):
        return assignments.read_namelist(text, wanted)
    text = without_comments(text)
    if _has_braces(text) or re.search(r"= *\{", text[:1000]):
        # With a comma too many, or as a record on each line.
        mended, records = re.subn(r"\}\n(?=\{)", "},", re.sub(r",(?=\s*[\]}])", "", text))
        if found := declared.read_json(f"[{mended}]" if records else mended, wanted):
            return found
        lists.check_brackets(Passage(text.replace("{", "[").replace("}", "]")))
        text = text.replace("{", " ").replace("}", " ")
    return layouts.read(undressed(text), wanted)


def _has_braces(text: str) -> bool:
    return bool(re.match(r"[\s\[]*+\{", text))
