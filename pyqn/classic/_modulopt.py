"""Calls of a user's routines by the argument lists of the M1QN3 manual.

A routine may be written in Python, wrapped by f2py or loaded by ctypes. It may write its results
in place or return them; either way they end up in the arrays that it was given.
"""

import ctypes
import re
from _ctypes import CFuncPtr
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._input import checks
from .._input.arrays import Vector, as_value, as_vector

Results = dict[str, Any]
Call = Callable[[Sequence[Any]], Results]

# The arguments of each routine, and those of them that are its results.
_LISTS = {
    "simul": ("indic n x f g izs rzs dzs", "indic f g"),
    "prosca": ("n u v ps izs rzs dzs", "ps"),
    "ctonb": ("n x y izs rzs dzs", "y"),
    "ctcab": ("n y x izs rzs dzs", "x"),
    "mupdts": ("sscale inmemo n m ndz", "inmemo m"),
    "ystbl": ("store ybar sbar n j", "ybar sbar"),
}
_AREAS = {"izs": np.intc, "rzs": np.float32, "dzs": np.float64}
_INTEGERS = ("indic", "inmemo", "m")
_SCALARS = (*_INTEGERS, "f", "ps")
_LARGEST_INT = 2**31 - 1

# Marks a result as not yet written. Unlike a NaN, it does no harm to `g *= 0` or `f += ...`.
_UNSET = -1.2345678987654321e-300
_UNSET_INTEGER = -(2**31)


class Routine:
    """The routine `name` of the manual, as a user has supplied it."""

    def __init__(self, name: str, routine: Any) -> None:
        self._name = name
        self._routine: Any = checks.function(name, routine)
        self._names, self._results = (words.split() for words in _LISTS[name])
        self._places = {result: self._names.index(result) for result in self._results}
        self._proven = False
        self._call: Call = self._call_python
        if isinstance(routine, CFuncPtr):
            self._call = self._call_ctypes
        elif type(routine).__name__ == "fortran":
            self._call = self._f2py_caller()

    def tell(self, *arguments: Any) -> None:
        """Call the routine when it owes no results. Only an indic is taken."""
        if "indic" in (returned := self._call(arguments)):
            self._store("indic", returned["indic"], arguments[0])

    def ask(self, *arguments: Any) -> None:
        """Call the routine for its results, and raise if it leaves one out.

        Scalars are watched at every call; vectors, which cost more, until they have come once.
        """
        results = {k: arguments[i] for k, i in self._places.items() if k != "indic"}
        watched = {k: v for k, v in results.items() if k in _SCALARS or not self._proven}
        before = {k: v.copy() for k, v in watched.items() if k not in _SCALARS}
        for name, array in watched.items():
            array[...] = _UNSET_INTEGER if name in _INTEGERS else _UNSET

        returned = self._call(arguments)
        if "indic" in returned:
            self._store("indic", returned.pop("indic"), arguments[0])
        done = self._name != "simul" or arguments[0][0] > 0
        for name, value in returned.items():
            if value is not None and value is not results[name]:
                self._store(name, value, results[name])

        for name, array in watched.items():
            if name in _INTEGERS:
                missing = array[0] == _UNSET_INTEGER
            elif name in _SCALARS:
                missing = array[0] == _UNSET
                if missing:
                    array[0] = np.nan
            else:
                unset = array == _UNSET
                missing = unset.all()
                np.copyto(array, before[name], where=unset)
            if missing and done:
                raise TypeError(self._complaint(name))
        self._proven |= bool(done)

    def _store(self, name: str, value: Any, target: Vector) -> None:
        title = f"the {name} of {self._name}"
        if name in _INTEGERS:
            target[0] = as_indicator(title, value)
        elif name in _SCALARS:
            target[0] = as_value(title, value)
        else:
            target[...] = as_vector(title, value, target.size).reshape(target.shape)

    def _result_list(self) -> str:
        names = ", ".join(self._results)
        return names if len(self._results) == 1 else f"({names})"

    def _complaint(self, name: str) -> str:
        if type(self._routine).__name__ == "fortran":
            remedy = f"declare it to f2py with intent(inout) {name} or intent(out) {name}"
        elif isinstance(self._routine, CFuncPtr):
            remedy = f"it must take {name} as a pointer, and write through it"
        else:
            target = f"{name}[{0 if name in _SCALARS else ':'}]"
            remedy = f"write `{target} = ...`, not `{name} = ...`, or return {self._result_list()}"
        return f"{self._name} neither wrote nor returned {name}: {remedy}"

    def _call_python(self, arguments: Sequence[Any]) -> Results:
        answer = self._routine(*arguments)
        if answer is None:
            return {}
        if len(self._results) == 1:
            return {self._results[0]: answer}
        if not isinstance(answer, tuple | list) or len(answer) != len(self._results):
            found = type(answer).__name__
            if isinstance(answer, tuple | list):
                found = f"{len(answer)} values"
            raise TypeError(f"{self._name} must return {self._result_list()} or None, not {found}")
        return dict(zip(self._results, answer, strict=True))

    def _f2py_caller(self) -> Call:
        """f2py makes n optional and hides what is only output. Its docstring shows what is left."""
        heading = re.match(r"(?:(.*) = )?\w+\(([^\[)]*)", self._routine.__doc__ or "")
        outputs, inputs = (
            re.findall(r"\w+", part) for part in (heading.groups("") if heading else ("", ""))
        )
        hidden = [name for name in outputs if name not in inputs]
        meaning = dict(zip(reversed(hidden), reversed(self._results), strict=False))
        passed = [name for name in self._names if name not in meaning.values()]
        if len(passed) > len(inputs):
            passed.remove("n")
        if len(passed) != len(inputs) or len(hidden) > len(self._results):
            raise TypeError(
                f"{self._name} must have the arguments ({', '.join(self._names)}), "
                f"but its f2py wrapper takes ({', '.join(inputs)})"
            )
        meaning |= zip(inputs, passed, strict=True)

        def call(arguments: Sequence[Any]) -> Results:
            values = dict(zip(self._names, arguments, strict=True))
            answer = self._routine(*(_for_f2py(name, values[name]) for name in passed))
            answers = zip(outputs, answer if len(outputs) > 1 else [answer], strict=False)
            return {meaning[k]: v for k, v in answers if meaning[k] in self._results}

        return call

    def _call_ctypes(self, arguments: Sequence[Any]) -> Results:
        kinds = self._routine.argtypes or [ctypes.c_void_p] * len(arguments)
        if len(kinds) != len(arguments):
            raise TypeError(
                f"{self._name} must have the {len(arguments)} arguments "
                f"({', '.join(self._names)}), but its argtypes has {len(kinds)}"
            )
        self._routine(*map(self._for_ctypes, self._names, arguments, kinds))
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
        return value.reshape(() if name in _SCALARS else -1)
    return value


def as_indicator(name: str, value: Any) -> int:
    """A Fortran INTEGER or LOGICAL, given as a number or as an array of one element."""
    if isinstance(value, np.ndarray | np.bool_) and value.size == 1:
        value = value.item()
    if isinstance(value, bool):
        return int(value)
    return checks.integer(name, value, -_LARGEST_INT, _LARGEST_INT)
