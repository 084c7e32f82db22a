"""Reruns of published and recorded figures, behind ``pyqn validate``. Private.

Each solver has a module here whose ``run()`` returns a `Report`, and a line in `SUITES`.
"""

from collections.abc import Callable

from . import _bbvscg, _e04dgf
from ._report import Report

SUITES: dict[str, Callable[[], Report]] = {
    "bbvscg": _bbvscg.run,
    "e04dgf": _e04dgf.run,
}
