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
    def __init__(self, method: Method, copy: bool = True) -> None:
        self.failures = 0
        self.state = method.state.save(method.saved_integers())
        self.arrays = {
            name: array.copy() if copy and _may_change(name, array, method.x.size) else array
            for name, array in method.saved_arrays().items()
        }

    def replay(self, method: Method) -> None:
        nothing, trial = np.full(method.x.size, np.nan), np.empty(method.x.size)
        for _ in range(self.failures):
            if method.tell(math.nan, nothing, trial)[1] > 0:
                break


def _may_change(name: str, array: Any, n: int) -> bool:
    """Failures neither move the iterate nor store a pair, so those need no copy."""
    if name in ("x", "g") or isinstance(array, list):
        return False
    return bool(array.ndim == 1 or array.shape[1] != n or array.shape[0] == n)
