"""Limited-memory quasi-Newton solvers for large smooth problems.

The names in `__all__` and those of `pyqn.problems` are public. Everything else is private.
"""

from ._library import get_library
from .classic._bbvscg import bbvscg
from .classic._e04dgf import e04dgf

__all__ = [
    "bbvscg",
    "e04dgf",
    "get_library",
]
