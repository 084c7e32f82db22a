"""What NumPy, PyTorch, pandas, R, Octave, Julia and YAML put around the numbers that they print."""

import re

from .words import Passage

_HEAD = 2**16  # Characters in which a display shows what it is.
_CALL = (
    r"\b(?:(?:np|numpy|torch|jnp)\.)?(?:[aA]rray|matrix|tensor|[fF]loat(?:32|64)?|int(?:32|64)|c)\("
)
_KEYWORDS = re.compile(
    r",\s*(?:dtype|device|requires_grad|grad_fn|weak_type|shape)=(?:\([^()]*\)|[^,()]*)"
)
_TUPLE = re.compile(r"((?:[^()=\n]*=)?\s*)\((?=[^()]*,[\s)])([^()]*)\)(;?\s*)")
_NAMED_LIST = re.compile(r"(\s*+(?:\w++ *<-\s*+)?)(?:c|dict)\((?=\s*+\w++ *=)([^()]*+)\)\s*")
_R_POSITION = re.compile(r"^ *\[(\d{1,18})(,?)\](?= +[^\s\[])", re.MULTILINE)
_R_COLUMNS = re.compile(r"^(?: *\[,\d+\])+ *$", re.MULTILINE)
_OCTAVE_COLUMNS = re.compile(
    r"^ *Columns? \d+(?: (?:through|and) \d+)?:? *(?=\n\s*+\S.*(?:\n\s*+Column|\s*+\Z))",
    re.MULTILINE,
)
_PANDAS_FOOTER = re.compile(r"\n(?:Name: .*, )?(?:Length: \d+, )?dtype: \w+\s*\Z")
_JULIA_HEADER = re.compile(r"\A\s*\d+(?:-element|(?:×\d+)+) \w+\{.*\}:")
_SEPARATOR_HINT = re.compile(r'\A"?sep=.?"?[,;\t]*$', re.MULTILINE)  # For Excel.
_CONTINUATION = re.compile(r"(?<=[\d.,; ])[&\\][ \t]*(\n)(?:[ \t]*&)?")
_ITEM = re.compile(r"^( *)(?:- +)+(?=[^\s-]|-[^\s-])", re.MULTILINE)


def undressed(text: str) -> Passage:
    """The text with square brackets for every kind of list, and without a display's remarks."""
    head = text[:_HEAD]
    if "(" in head:
        text = _with_square_brackets(text)
    if head.startswith(("sep=", '"sep=')):
        text = _SEPARATOR_HINT.sub("", text, 1)
    if "[" in text[:_HEAD]:
        text = _without_continuations(text)
    if re.search(r"^ *\[[01],?\] ", head, re.MULTILINE):
        text = _without_positions(text)
    if "Column" in head:
        text = _OCTAVE_COLUMNS.sub("", text)
    if header := _JULIA_HEADER.match(head):
        text = "\n" * header[0].count("\n") + text[header.end() :]
    # A lone "- 1.5", or one among plain numbers, may be negative.
    if len(_ITEM.findall(head)) > 1 and not re.search(r"^ *[+-]?\.?\d", head, re.MULTILINE):
        text = _ITEM.sub(r"\1", text)
    if footer := _PANDAS_FOOTER.search(text, max(0, len(text) - 1000)):
        return Passage("index value\n" + text[: footer.start()], line=0)
    return Passage(text)


def _with_square_brackets(text: str) -> str:
    """Other parentheses stay: (2.5) may be an accountant's -2.5, and (1.0,2.0) is complex."""
    if "(/" in text:
        return text.replace("(/", "[").replace("/)", "]")
    if named := _NAMED_LIST.fullmatch(text):
        return "\n" * named[1].count("\n") + named[2]
    if re.search(_CALL, text[:_HEAD]):
        listed = re.sub(_CALL, "[", _KEYWORDS.sub(_line_ends, text))
        return text if "(" in listed else listed.replace(")", "]")
    if listing := _TUPLE.fullmatch(text):
        return "{}[{}]{}".format(*listing.groups())
    return text


def _without_continuations(text: str) -> str:
    """The marks by which Fortran, Python and MATLAB go on with a list on the next line."""
    if "&" in text or "\\" in text:
        text = _CONTINUATION.sub(r"\1", text)
    # Without MATLAB's semicolon, the dots may be NumPy's, which stand for numbers left out.
    if "..." in text and text.rstrip().endswith("];"):
        text = re.sub(r"\.\.\.[ \t]*+(?=\n)", "", text)
    return text


def _line_ends(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _without_positions(text: str) -> str:
    """R begins each line with the position of its first number."""
    last = -1

    def drop(position: re.Match[str]) -> str:
        nonlocal last
        if int(position[1]) <= last:
            cause = "the positions in brackets begin again here: print one vector alone"
            raise Passage(position.string).fault(position.start(), cause)
        last = int(position[1])
        return ""

    return _R_POSITION.sub(drop, _R_COLUMNS.sub("", text))
