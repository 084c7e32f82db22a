"""Reruns of published and recorded figures, behind ``pyqn validate``. Private.

Each solver has a module here whose ``run()`` returns a `Report`, and a line in `SUITES`.
"""

from collections.abc import Callable

from . import _bbvscg, _e04dgf, _m1qn3, _shells, _slmqn
from ._report import Report

SUITES: dict[str, Callable[[], Report]] = {
    "m1qn3": lambda: _m1qn3.run() + _shells.run_m1qn3(),
    "slmqn": _slmqn.run,
    "bbvscg": lambda: _bbvscg.run() + _shells.run_bbvscg(),
    "e04dgf": _e04dgf.run,
}
