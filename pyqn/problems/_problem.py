"""What a test problem is."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

from .._input.arrays import Vector

Objective: TypeAlias = Callable[[Vector], tuple[float, Vector]]


@dataclass(frozen=True, slots=True, eq=False)
class Problem:
    """A function to minimise, with its starting point and bounds.

    Attributes
    ----------
    name : str
        The name of the function in `pyqn.problems` that built it.
    x0 : ndarray
        The usual starting point. It may lie outside the bounds.
    fg : callable
        ``fg(x)`` returns f and its gradient, as a new array. Where f is undefined it is NaN.
    lower, upper : ndarray or None
        Both None if there are no bounds. Otherwise a missing bound is infinite.
    """

    name: str
    x0: Vector
    fg: Objective = field(repr=False)
    lower: Vector | None = None
    upper: Vector | None = None
