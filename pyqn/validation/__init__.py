"""Reruns of published and recorded figures, behind ``pyqn validate``. Private.

Each solver has a module here whose ``run()`` returns a `Report`, and a line in `SUITES`.
"""

from collections.abc import Callable

from ._report import Report

SUITES: dict[str, Callable[[], Report]] = {}
