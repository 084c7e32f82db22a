"""Users' routines that f2py wraps or ctypes loads, called by their published argument lists."""

import ctypes
import re
from _ctypes import CFuncPtr
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._input import checks

Results = dict[str, Any]
Call = Callable[[Sequence[Any]], Results]

# The arguments of each routine, and those of them that are its results.
LISTS = {
    "simul": ("indic n x f g izs rzs dzs", "indic f g"),
    "prosca": ("n u v ps izs rzs dzs", "ps"),
    "ctonb": ("n x y izs rzs dzs", "y"),
    "ctcab": ("n y x izs rzs dzs", "x"),
    "mupdts": ("sscale inmemo n m ndz", "inmemo m"),
    "ystbl": ("store ybar sbar n j", "ybar sbar"),
    "functn": ("n x f g work ifg", "f g"),
    "objfun": ("mode n x objf objgrd nstate iuser ruser", "mode objf objgrd"),
}
INTEGERS = ("indic", "inmemo", "m", "mode")
SCALARS = (*INTEGERS, "f", "ps", "objf")
_AREAS = {
    **dict.fromkeys(("izs", "iuser"), np.intc),
    **dict.fromkeys(("dzs", "work", "ruser"), np.float64),
    "rzs": np.float32,
}
_LARGEST_INT = 2**31 - 1


def as_compiled(name: str, routine: Any) -> "Compiled | None":
    """The caller of `routine`, or None if it is written in Python."""
    if isinstance(routine, CFuncPtr) or type(routine).__name__ == "fortran":
        return Compiled(name, routine)
    return None


class Compiled:
    """The routine `name`. `call` takes all its arguments, and gives the results that it returns."""

    def __init__(self, name: str, routine: Any) -> None:
        self._name = name
        self._routine = routine
        self.names, self.results = (words.split() for words in LISTS[name])
        self.call = self._call_ctypes if isinstance(routine, CFuncPtr) else self._f2py_caller()

    def __call__(self, *arguments: Any) -> None:
        """Call it as one calls a Python routine that writes its results in place."""
        for name, value in self.call(arguments).items():
            target = arguments[self.names.index(name)]
            if np.size(value) != target.size:
                raise ValueError(
                    f"the {name} of {self._name} has {np.size(value)} entries, not {target.size}"
                )
            target[...] = np.reshape(value, target.shape)

    def remedy(self, name: str) -> str:
        """What to do about a result that has not come back."""
        if isinstance(self._routine, CFuncPtr):
            return f"it must take {name} as a pointer, and write through it"
        return f"declare it to f2py with intent(inout) {name} or intent(out) {name}"

    def _f2py_caller(self) -> Call:
        """f2py makes n optional and hides what is only output. Its docstring shows what is left."""
        heading = re.match(r"(?:(.*) = )?\w+\(([^\[)]*)", self._routine.__doc__ or "")
        outputs, inputs = (
            re.findall(r"\w+", part) for part in (heading.groups("") if heading else ("", ""))
        )
        hidden = [name for name in outputs if name not in inputs]
        meaning = dict(zip(reversed(hidden), reversed(self.results), strict=False))
        passed = [name for name in self.names if name not in meaning.values()]
        if len(passed) > len(inputs):
            passed.remove("n")
        if len(passed) != len(inputs) or len(hidden) > len(self.results):
            raise TypeError(
                f"{self._name} must have the arguments ({', '.join(self.names)}), "
                f"but its f2py wrapper takes ({', '.join(inputs)})"
            )
        meaning |= zip(inputs, passed, strict=True)

        def call(arguments: Sequence[Any]) -> Results:
            values = dict(zip(self.names, arguments, strict=True))
            answer = self._routine(*(_for_f2py(name, values[name]) for name in passed))
            answers = zip(outputs, answer if len(outputs) > 1 else [answer], strict=False)
            return {meaning[k]: v for k, v in answers if meaning[k] in self.results}

        return call

    def _call_ctypes(self, arguments: Sequence[Any]) -> Results:
        kinds = self._routine.argtypes or [ctypes.c_void_p] * len(arguments)
        if len(kinds) != len(arguments):
            raise TypeError(
                f"{self._name} must have the {len(arguments)} arguments "
                f"({', '.join(self.names)}), but its argtypes has {len(kinds)}"
            )
        self._routine(*map(self._for_ctypes, self.names, arguments, kinds))
        return {}

    def _for_ctypes(self, name: str, value: Any, kind: Any) -> Any:
        """`value` by reference, as Fortran passes it, unless the declared `kind` says otherwise."""
        if kind is ctypes.py_object:
            return value
        if name in _AREAS:
            if value is None:
                value = _spare(name, kind)
            elif not isinstance(value, np.ndarray):
                return self._foreign_area(name, value, kind)
            elif not value.flags.forc:
                raise ValueError(f"{name} must be contiguous for a compiled {self._name}")
        elif isinstance(value, int):
            if kind in (ctypes.c_int, ctypes.c_int64):
                return value
            wide = getattr(kind, "_type_", None) is ctypes.c_int64
            if not wide:
                as_indicator(f"{name}, for a compiled {self._name},", value)
            value = np.array([value], np.int64 if wide else np.intc)

        if hasattr(kind, "_dtype_"):  # Made by numpy.ctypeslib.ndpointer, which checks for itself.
            return value
        if kind is ctypes.c_void_p or (
            issubclass(kind, ctypes._Pointer) and np.dtype(kind._type_) == value.dtype
        ):
            return value.ctypes.data_as(kind)
        raise TypeError(
            f"{self._name} must take {name} as a pointer to {value.dtype}, not as {kind.__name__}"
        )

    def _foreign_area(self, name: str, value: Any, kind: Any) -> Any:
        if kind is not ctypes.c_void_p or isinstance(value, ctypes._Pointer | ctypes.c_void_p):
            return value
        if type(value) is type(ctypes.byref(ctypes.c_int())):
            return value
        try:
            return ctypes.byref(value)
        except TypeError:
            raise TypeError(
                f"{name} must be a NumPy array or a ctypes object for a compiled {self._name}, "
                f"not {type(value).__name__}"
            ) from None


def _spare(name: str, kind: Any = None) -> Any:
    """What a compiled routine gets for a working area that the user has left out."""
    if isinstance(kind, type) and issubclass(kind, ctypes._Pointer):
        return np.zeros(1, np.dtype(kind._type_))
    return np.zeros(1, getattr(kind, "_dtype_", None) or _AREAS[name])


def _for_f2py(name: str, value: Any) -> Any:
    if name in _AREAS:
        return _spare(name) if value is None else value
    if isinstance(value, np.ndarray):
        return value.reshape(() if name in SCALARS else -1)
    return value


def as_indicator(name: str, value: Any) -> int:
    """A Fortran INTEGER or LOGICAL, given as a number or as an array of one element."""
    if isinstance(value, np.ndarray | np.bool_) and value.size == 1:
        value = value.item()
    if isinstance(value, bool):
        return int(value)
    return checks.integer(name, value, -_LARGEST_INT, _LARGEST_INT)
