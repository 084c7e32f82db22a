"""The scalars of a Fortran solver, by name.

A solver keeps them in two arrays, ``iv`` (integers) and ``rv`` (reals). Its include file names the
slots ``i_<name>`` and ``r_<name>``, and gives their numbers as ``n_ints`` and ``n_reals``.
"""

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from .._input.arrays import Integers, Vector
from .._layouts import LAYOUTS


class Layout:
    """The constants of one include file: codes as attributes, slots counted from zero."""

    def __init__(self, include: str) -> None:
        self._constants = LAYOUTS[include]
        self.ints = {k[2:]: v - 1 for k, v in self._constants.items() if k.startswith("i_")}
        self.reals = {k[2:]: v - 1 for k, v in self._constants.items() if k.startswith("r_")}

    def __getattr__(self, name: str) -> int:
        if name.startswith("_") or name not in self._constants:
            raise AttributeError(name)
        self.__dict__[name] = self._constants[name]
        return self._constants[name]


class State:
    """The two arrays of one run. ``state["step"]`` reads or writes a slot of either."""

    def __init__(self, layout: Layout, **values: float) -> None:
        self._layout = layout
        self.iv: Integers = np.zeros(layout.n_ints, np.int64)
        self.rv: Vector = np.zeros(layout.n_reals)
        self.update(values)

    def update(self, values: Mapping[str, float]) -> None:
        ints, reals, iv, rv = self._layout.ints, self._layout.reals, self.iv, self.rv
        for name, value in values.items():
            if name in ints:
                iv[ints[name]] = value
            else:
                rv[reals[name]] = value

    def __getitem__(self, name: str) -> Any:
        if name in self._layout.ints:
            return self.iv.item(self._layout.ints[name])
        return self.rv.item(self._layout.reals[name])

    def __setitem__(self, name: str, value: float) -> None:
        self.update({name: value})

    def moved_to(self, layout: Layout) -> "State":
        """The slots that `layout` has too: another release may have pickled them elsewhere."""
        old, new = ({*side.ints, *side.reals} for side in (self._layout, layout))
        return State(layout, **{name: self[name] for name in old & new})

    def save(self, ints: Mapping[str, Container[int]]) -> dict[str, float]:
        """The integers named in `ints`, and all the reals."""
        return {name: self[name] for name in (*ints, *self._layout.reals)}

    def restore(self, saved: Mapping[str, Any], ints: Mapping[str, Container[int]]) -> None:
        """Undo `save`. An integer outside its range is refused: it could serve as an index."""
        for name, allowed in ints.items():
            if type(saved[name]) is not int or saved[name] not in allowed:
                raise ValueError(f"the field {name!r} has the impossible value {saved[name]!r}")
            self[name] = saved[name]
        for name in self._layout.reals:
            self[name] = float(saved[name])
