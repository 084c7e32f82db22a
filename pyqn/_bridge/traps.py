"""Arithmetic of pyqn's own in Python that may overflow, or meet a NaN."""

from typing import Any

import numpy as np

from .. import _core


class Quiet:
    """A block that gives no warning, trips no floating-point trap, and leaves no flag raised.

    Even ``nan < 1`` is an invalid operation. No code of the user's should run inside.
    """

    def __enter__(self) -> None:
        self._traps = _core.hold_traps()
        self._warnings = np.errstate(all="ignore")
        self._warnings.__enter__()

    def __exit__(self, *error: Any) -> None:
        self._warnings.__exit__(*error)
        _core.release_traps(self._traps)
