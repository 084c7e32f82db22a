"""Lines such as ``x = 1.5``: namelists, YAML, TOML, and what Octave, R and people write."""

import re
from collections.abc import Iterator
from itertools import chain, pairwise, takewhile

from ..._input.arrays import Vector
from . import lists, titles, words
from .decoding import ERROR
from .entries import Entry, Words, choose
from .wanted import Numbers, Wanted
from .words import Fault, Passage, TooMany, quote

_SUBSCRIPT = r"[(\[][^()\[\]\n=]{0,80}+[)\]]"
# The first name on a line may be a phrase. A later one is a word.
LABEL = re.compile(
    rf"(?:^[ \t]*+(?P<phrase>[\"'|]{{0,2}}[^\W\d](?:{_SUBSCRIPT}|[^=:<\n]){{0,200}}+)"
    rf"|(?<![\w.%+-])(?P<word>[\"']?[^\W\d][\w%.]{{0,200}}+[\"']?(?: ?{_SUBSCRIPT}){{0,4}}+ *+))"
    r"(?:==?+>?(?!=)|<-|:=|:(?!:)(?!(?<=\d:)\d))",
    re.MULTILINE,
)
_SIGN = re.compile("[=:<]")
_GROUP = re.compile(r"^[ \t]*[&$](?!end\b)[a-z]\w*+(?!\S)", re.MULTILINE | re.IGNORECASE)
_GROUP_END = re.compile(r"[/&$](?:(?<!/)end\b|(?!\w))", re.IGNORECASE)
_STRING_OR_COMMENT = re.compile(rf"'[^'\n]*'|\"[^\"\n]*\"|!.*|#(?!{ERROR}).*")


def is_namelist(text: str) -> bool:
    group = _GROUP.search(text, 0, 2**16)
    return bool(group and text.find("=", group.end()) > 0)


def read_namelist(text: str, wanted: Wanted) -> Numbers:
    """The groups of a Fortran namelist, taken together."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "" if found[0][0] in "!#" else "text", text)
    return choose(_in_groups(bare, wanted), wanted)


def _in_groups(text: str, wanted: Wanted) -> Iterator[Entry]:
    at, line = 0, 1
    while group := _GROUP.search(text, at):
        line += text.count("\n", at, group.end())
        if not (end := _GROUP_END.search(text, group.end())):
            cause = f"the group {quote(group[0])} does not end, so the file may be cut short"
            raise Fault(line, f"{cause}: end it with /")
        # A comma before the first name keeps that from being taken as a phrase.
        body = Passage("," + text[group.end() : end.start()], line)
        yield from _entries(body, wanted, namelist=True)
        at = end.start()
        line += text.count("\n", group.end(), at)


def read(text: Passage, wanted: Wanted) -> Numbers:
    first = next(_labels(text.text), None)
    above = list(titles.lines(Passage(text.text[: first.start() if first else None], text.line)))
    for line in above:
        if not titles.is_title(line):
            raise Fault(
                line.number, "these numbers have no name, but others have: name all or none"
            )
    if wanted.n is None:
        titles.check(above, wanted, ["0.0"])
    return choose(_entries(text, wanted, namelist=False), wanted)


def _labels(text: str) -> Iterator[re.Match[str]]:
    """As ``LABEL.finditer``, but quick over a long list of numbers."""
    at = 0
    while (sign := _SIGN.search(text, at)) and (
        label := LABEL.search(text, max(at, sign.start() - 1000))
    ):
        yield label
        at = label.end()


def _entries(text: Passage, wanted: Wanted, namelist: bool) -> Iterator[Entry]:
    at, line, room = 0, text.line, 8 * wanted.most + 2**20 if wanted.n else wanted.most
    for label, following in pairwise(chain(_labels(text.text), [None])):
        assert label
        line += text.text.count("\n", at, at := label.end())
        name = (label["phrase"] or label["word"]).strip().strip("\"'").strip()
        said = text.text[at : following.start() if following else None]
        opens = label[0].endswith(":") and not said.strip()
        if opens and following and _indent(following[0]) > _indent(label[0]):
            continue  # The heading of a section of YAML.
        lone = words.number(said.strip(", \t\n;")) if len(said) < 100 else None
        value = _value(Passage(said, line), label[0], room, namelist) if lone is None else lone
        entry = Entry(name, line, value)
        room -= entry.size
        yield entry


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _value(said: Passage, label: str, room: int, namelist: bool) -> float | Vector | Fault:
    first = next(titles.lines(said), None)
    if not first or not first.words:
        kind = Words if label.endswith(":") else Fault  # A heading, unless it is among variables.
        return kind(said.line, f"{quote(label)} has no value: write a number after it")
    if not words.stands_for_a_number(first.words[0]):
        return Words(first.number, words.why_not_a_number(first.words[0]))
    try:
        if not namelist:
            said = _without_remarks(said, first, label)
            lists.check_brackets(said)
        listed = bool(re.match(r"\s*\[\S*\][\s,;]*\Z", said.text[:200]))
        values = words.numbers(said, room, commas_separate=namelist or listed)
    except TooMany:
        raise
    except Fault as fault:
        return fault
    return values.item() if values.size == 1 else values


def _without_remarks(said: Passage, first: titles.Line, label: str) -> Passage:
    """Drop a unit, and the headings that follow a value. Refuse numbers that may not belong."""
    text = said.text.rstrip()
    while (end := text.rfind("\n")) > first.offset and len(text) - end < 1000:
        last = words.split(text[end:])
        if "]" in text[end:] and not last:
            break
        if last and any(map(words.stands_for_a_number, last)):
            break
        text = text[:end].rstrip()
    if "\n" not in text[first.offset :]:
        if len(first.words) > 1 and all(map(words.is_unit, first.words[1:])):
            numeral = "".join(takewhile(lambda sign: not sign.isspace(), text.lstrip()))
            return Passage(numeral, first.number)
    elif first.offset == 0 and "[" not in first.text and not first.text.rstrip().endswith(","):
        cause = f"{quote(label + first.text)} could be a title or hold numbers"
        raise Fault(first.number, f"{cause}: begin a title with '#', or put a list in brackets")
    return Passage(text, said.line)
