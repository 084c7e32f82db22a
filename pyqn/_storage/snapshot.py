"""A saved run as a header and named arrays, whether they lie in a checkpoint or in a pickle."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._input.arrays import Vector
from .pairs import copy_column


@dataclass(frozen=True)
class Snapshot:
    header: Mapping[str, Any]
    read: Callable[[str], Vector]
    """A whole array, by name. It must not be changed."""
    fill: Callable[[str, Any], None]
    """Copy an array, by name, into an array or a list of columns, a piece at a time."""

    @classmethod
    def in_memory(cls, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> "Snapshot":
        def fill(name: str, target: Any) -> None:
            if isinstance(target, list):
                for source, column in zip(arrays[name], target, strict=True):
                    copy_column(source, column)
            else:
                target[...] = arrays[name]

        return cls(header, lambda name: np.asarray(arrays[name], np.float64), fill)

    def with_arrays(self, **makers: Callable[[], Vector]) -> "Snapshot":
        """The same, with some arrays added or replaced. Each is made only when it is wanted."""

        def read(name: str) -> Vector:
            return makers[name]() if name in makers else self.read(name)

        def fill(name: str, target: Any) -> None:
            if name not in makers:
                self.fill(name, target)
            elif (array := read(name)).shape == target.shape:
                target[...] = array
            else:
                raise ValueError(f"{name} has shape {array.shape}, but should have {target.shape}")

        return Snapshot(self.header, read, fill)
