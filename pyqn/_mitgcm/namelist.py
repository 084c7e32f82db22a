"""One group of scalars from a file of namelists, read by f90nml.

f90nml passes over some text that it cannot use, and expands subscripts and repeat counts of any
size. So the group is cut out and its form is checked first; other groups are never parsed.
"""

import codecs
import contextlib
import difflib
import io
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .._input.extras import import_extra

_LARGEST_FILE = 2**20
_MOST_SETTINGS = 1000
_ITEM = re.compile(
    r"""
      [\s,]+ | [\#!].*
    | (?P<end> /(?![\w.]) | [&$](?:end)?(?!\w) )
    | (?P<name> [a-z]\w*+ ) \s*+ = \s*+
      (?: (?P<value> '(?:[^'\n]|'')*+' | "(?:[^"\n]|"")*+" | [a-z0-9.+-]++(?!\s*=) )
          (?=[\s,/&$!\#]|\Z)
        | (?=[,/&$!\#] | [a-z]\w*+\s*=) )
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_KINDS = {
    int: "an integer",
    float: "a finite number",
    bool: ".TRUE. or .FALSE.",
    str: "a quoted string",
}


class Namelists:
    def __init__(self, path: str) -> None:
        self._f90nml = import_extra("f90nml", "mitgcm", "pyqn mitgcm")
        self.path = path
        with open(path, "rb") as file:
            content = file.read(_LARGEST_FILE + 1)
        if len(content) > _LARGEST_FILE:
            raise ValueError(f"{path} is too large for a file of namelists: the limit is 1 MiB")
        wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = content.decode("utf-16" if wide else "utf-8-sig", "replace")
        if "\0" in text:
            raise ValueError(f"{path} is not a text file")
        self._text = re.sub(r"\r\n?", "\n", text)

    def group(
        self, group: str, defaults: Mapping[str, Any], *, required: bool = False
    ) -> dict[str, Any]:
        """The value of each name in `defaults`, of the same type. None there means any type."""
        start = self._find(rf"[&$]{group}\b")
        if start is None:
            if required:
                raise ValueError(f"{self.path} has no group &{group}")
            if stray := self._find(rf"\b({'|'.join(defaults)})[ \t]*="):
                raise self._fault(stray, f"{stray[1]} belongs in a group &{group}")
            return dict(defaults)
        values, names = dict(defaults), {name.lower(): name for name in defaults}
        for count, item in enumerate(self._items(group, start.end())):
            name = names.get(item["name"].lower())
            if name is None:
                close = difflib.get_close_matches(item["name"].lower(), names, 1)
                hint = (
                    f"did you mean {names[close[0]]}?" if close else "it has " + ", ".join(values)
                )
                raise self._fault(item, f"&{group} has no setting {item['name']:.40}; {hint}")
            if count == _MOST_SETTINGS:
                raise self._fault(item, f"&{group} has more than {_MOST_SETTINGS} settings")
            if item["value"] is not None and defaults[name] is not None:
                values[name] = self._value(item, type(defaults[name]))
        return values

    def _find(self, pattern: str) -> re.Match[str] | None:
        """The first match that is not in a comment."""
        return re.search(rf"^[^#!\n]*?{pattern}", self._text, re.MULTILINE | re.IGNORECASE)

    def _items(self, group: str, at: int) -> Iterator[re.Match[str]]:
        while item := _ITEM.match(self._text, at):
            if item["end"]:
                return
            if item["name"]:
                yield item
            at = item.end()
        rest = self._text[at:].partition("\n")[0]
        if not rest or re.match(r"[&$]\w+\s*$", rest):
            raise ValueError(f"{self.path}: the group &{group} is not closed by / or &")
        raise self._fault(at, f"expected name = value in &{group}, but found {rest[:40]!r}")

    def _value(self, item: re.Match[str], kind: type) -> Any:
        value = None
        # f90nml has no error of its own, and prints its tables when it fails.
        with contextlib.suppress(Exception), contextlib.redirect_stdout(io.StringIO()):
            value = self._f90nml.reads(f"&group name = {item['value']} /\n")["group"]["name"]
            if kind is float and type(value) is int:
                value = float(value)
        if type(value) is not kind or (isinstance(value, float) and not math.isfinite(value)):
            cause = f"{item['name']} must be {_KINDS[kind]}, not {item['value']:.40}"
            raise self._fault(item, cause)
        return value

    def _fault(self, where: re.Match[str] | int, cause: str) -> ValueError:
        at = where if isinstance(where, int) else where.start()
        line = self._text.count("\n", 0, at) + 1
        return ValueError(f"{self.path}, line {line}: {cause}")
