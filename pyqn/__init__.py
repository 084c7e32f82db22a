"""Limited-memory quasi-Newton solvers for large smooth problems.

The names in `__all__` and those of `pyqn.problems` are public. Everything else is private.
"""

from ._library import get_library
from .classic._bbvscg import bbvscg

__all__ = [
    "bbvscg",
    "get_library",
]
