"""Options of e04dgf from a file, strings and keywords, each handed to the Fortran parser."""

import codecs
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .. import _core
from .._bridge.state import Layout
from .._input.arrays import Vector
from .._input.checks import real

E04DGF = Layout("e04dgf")
_LARGEST_FILE = 2**24  # bytes


def settle_options(n: int, file: Any, strings: Any, keywords: Mapping[str, Any]) -> Vector:
    """The options of one run. Keywords overrule strings, and strings the file."""
    given, settled = np.zeros((2, E04DGF.n_options))
    _core.e04dgf_defaults(10, 0, given)
    if file is not None:
        _read_file(file, given)
    if isinstance(strings, Mapping):
        strings, keywords = (), {**strings, **keywords}
    for string in _as_strings(strings):
        _obey(*_core.e04dgf_option(_encode(string), given), f"options holds {string!r}")
    for name, value in keywords.items():
        _set_keyword(str(name), value, given)
    _core.e04dgf_settle(n, given, settled)
    return settled


def _encode(line: str) -> bytes:
    return line.encode(errors="replace") + b" "


def _obey(fault: int, text: bytes, where: str) -> None:
    """Act on the parser's answer: raise its complaint, or print the echo that List asks for."""
    message = text.decode(errors="replace").rstrip()
    if fault != E04DGF.fault_none:
        raise ValueError(f"{where}: {message}")
    if message:
        print(message)


def _as_strings(strings: Any) -> list[str]:
    several = isinstance(strings, Iterable) and not isinstance(strings, str | bytes)
    items = list(strings) if several else [strings]
    for item in items:
        if not isinstance(item, str):
            raise TypeError(f"options must hold strings such as 'Print Level = 1', not {item!r}")
    return [line for item in items for line in item.splitlines()]


def _set_keyword(name: str, value: Any, given: Vector) -> None:
    def attempt(line: str) -> tuple[int, bytes]:
        return _core.e04dgf_option(_encode(line), given.copy())

    words = name.replace("_", " ")
    fault, text = attempt(words)
    if fault == E04DGF.fault_keyword:
        raise TypeError(f"e04dgf got the keyword {name!r}: {text.decode().rstrip()}")
    if value is None:
        return
    if not isinstance(value, bool | np.bool_):
        line = f"{words} = {value if isinstance(value, str) else real(name, value)}"
    elif fault != E04DGF.fault_none:
        raise TypeError(f"{name} must be a number, not {value!r}")
    elif value:
        line = words
    else:
        # "Verify = No" and "No List" exist; to the other switches False does nothing.
        denials = (f"{words} = no", f"no {words}", "")
        line = next(denial for denial in denials if attempt(denial)[0] == E04DGF.fault_none)
    _obey(*_core.e04dgf_option(_encode(line), given), f"{name}={value!r}")


def _read_file(path: Any, given: Vector) -> None:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"options_file must be a path, not {type(path).__name__}")
    with open(path, "rb") as file:
        data = file.read(_LARGEST_FILE + 1)
    if len(data) > _LARGEST_FILE:
        raise ValueError(f"{path} is no options file: it is larger than {_LARGEST_FILE >> 20} MiB")

    place = E04DGF.file_before
    for number, line in enumerate(_as_utf8(data).splitlines(), 1):
        place, fault, text = _core.e04dgf_file_line(line + b" ", place, given)
        shown = line.decode(errors="replace").strip()[:80]
        _obey(fault, text, f"{path}, line {number}, {shown!r}")
        if place == E04DGF.file_after:
            return
    missing = "Begin" if place == E04DGF.file_before else "End"
    raise ValueError(f"{path} has no line {missing}: options stand between Begin and End")


def _as_utf8(data: bytes) -> bytes:
    """Convert UTF-16. Other encodings pass: options are ASCII, and comments are not read."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    else:
        return data
    return data.decode(encoding, errors="replace").encode()
