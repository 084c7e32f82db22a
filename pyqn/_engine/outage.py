"""A solver as it stood before a string of failed evaluations.

A solver takes a simulator that is down for a wall: it shortens its step to nothing, forgets its
pairs, and gives up. So that a run can be resumed as if nothing had happened, a checkpoint holds the
solver from before the first failure, and the number of failures, which are told again on loading.
"""

import math
from typing import Any

import numpy as np

from ..methods._base import Method


class Outage:
    def __init__(self, method: Method, iterates: int, copy: bool = True) -> None:
        self.failures = 0
        self.iterates = iterates
        """The length of the history then. In giving up, a solver may take its best trial."""
        self._may_move = copy and method.best() is not None
        still = () if self._may_move else ("x", "g")
        self.state = method.state.save(method.saved_integers())
        self.arrays = {
            name: array.copy() if copy and name not in still and _is_small(array, method) else array
            for name, array in method.saved_arrays().items()
        }

    def outlasts_a_move(self, method: Method) -> bool:
        """Whether the arrays are still whole: the solver has moved, but stored no pair."""
        shared = (array for array in method.saved_arrays().values() if not _is_small(array, method))
        return self._may_move and not any(map(len, shared))

    def replay(self, method: Method) -> None:
        nothing, trial = np.full(method.x.size, np.nan), np.empty(method.x.size)
        for _ in range(self.failures):
            if method.tell(math.nan, nothing, trial)[1] > 0:
                break


def _is_small(array: Any, method: Method) -> bool:
    """Not the pairs, which are too large to copy, and which mere failures leave alone."""
    n = method.x.size
    return not isinstance(array, list) and (array.shape[1:] != (n,) or array.shape == (n, n))
