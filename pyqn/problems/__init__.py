"""Test problems, and the figures published for them.

Each upper-case name is a function that returns a `Problem`. Those that come in several sizes take
the number of variables.
"""

from ._problem import Problem
from ._scalable import BARRIER, PENALTY, POWELL, QUADRATIC, ROSENBROCK, WRONG_GRADIENT

__all__ = [
    "BARRIER",
    "PENALTY",
    "POWELL",
    "QUADRATIC",
    "ROSENBROCK",
    "WRONG_GRADIENT",
    "Problem",
]
