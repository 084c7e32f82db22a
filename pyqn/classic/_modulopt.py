"""Calls of a user's routines by the argument lists of the M1QN3 manual.

A routine may be written in Python, wrapped by f2py or loaded by ctypes. It may write its results
in place or return them; either way they end up in the arrays that it was given.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._input import checks
from .._input.arrays import Vector, as_value, as_vector
from ._compiled import INTEGERS, LISTS, SCALARS, Call, Results, as_compiled, as_indicator

# Marks a result as not yet written. Unlike a NaN, it does no harm to `g *= 0` or `f += ...`.
_UNSET = -1.2345678987654321e-300
_UNSET_INTEGER = -(2**31)


class Routine:
    """The routine `name` of the manual, as a user has supplied it."""

    def __init__(self, name: str, routine: Any) -> None:
        self._name = name
        self._routine: Any = checks.function(name, routine)
        self._names, self._results = (words.split() for words in LISTS[name])
        self._places = {result: self._names.index(result) for result in self._results}
        self._proven = False
        compiled = as_compiled(name, routine)
        self._call: Call = compiled.call if compiled else self._call_python

    def tell(self, *arguments: Any) -> None:
        """Call the routine when it owes no results. Only an indic is taken."""
        if "indic" in (returned := self._call(arguments)):
            self._store("indic", returned["indic"], arguments[0])

    def ask(self, *arguments: Any) -> None:
        """Call the routine for its results, and raise if it leaves one out.

        Scalars are watched at every call; vectors, which cost more, until they have come once.
        """
        results = {k: arguments[i] for k, i in self._places.items() if k != "indic"}
        watched = {k: v for k, v in results.items() if k in SCALARS or not self._proven}
        before = {k: v.copy() for k, v in watched.items() if k not in SCALARS}
        for name, array in watched.items():
            array[...] = _UNSET_INTEGER if name in INTEGERS else _UNSET

        returned = self._call(arguments)
        if "indic" in returned:
            self._store("indic", returned.pop("indic"), arguments[0])
        done = self._name != "simul" or arguments[0][0] > 0
        for name, value in returned.items():
            if value is not None and value is not results[name]:
                self._store(name, value, results[name])

        for name, array in watched.items():
            if name in INTEGERS:
                missing = array[0] == _UNSET_INTEGER
            elif name in SCALARS:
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
        if name in INTEGERS:
            target[0] = as_indicator(title, value)
        elif name in SCALARS:
            target[0] = as_value(title, value)
        else:
            target[...] = as_vector(title, value, target.size).reshape(target.shape)

    def _result_list(self) -> str:
        names = ", ".join(self._results)
        return names if len(self._results) == 1 else f"({names})"

    def _complaint(self, name: str) -> str:
        if compiled := as_compiled(self._name, self._routine):
            remedy = compiled.remedy(name)
        else:
            target = f"{name}[{0 if name in SCALARS else ':'}]"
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
