"""Progress on standard output: a live bar where someone watches, plain lines in a log.

Without tqdm there are lines everywhere.
"""

import importlib
import math
import shutil
import sys
import warnings
from typing import Any

from .._input.settings import Settings


class Progress:
    """Plain lines: a heading, one an iteration, and the final message."""

    def __init__(self) -> None:
        self._headed = False

    def show(self, nit: int, f: float, gnorm: float, step: float, nfev: int) -> None:
        if not self._headed:
            print(f"{'iter':>6} {'evals':>7} {'f':>22} {'max |g|':>10} {'step':>10}")
            self._headed = True
        print(f"{nit:6d} {nfev:7d} {f:22.14e} {gnorm:10.3e} {step:10.3e}", flush=True)

    def close(self, message: str) -> None:
        print(message, flush=True)


class Bar(Progress):
    """A bar that fills as the gradient falls from its first size to gtol, on a log scale."""

    def __init__(self, tqdm: Any, name: str, gtol: float) -> None:
        layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
        # tqdm's own look at the window shows nothing on a terminal that reports no size.
        size = shutil.get_terminal_size()
        window = {"ncols": size.columns - 1, "nrows": size.lines} if sys.stdout.isatty() else {}
        self._bar = tqdm(
            desc=name, total=1, bar_format=layout, file=sys.stdout, miniters=0, **window
        )
        self._gtol = gtol
        self._first = 0.0

    def show(self, nit: int, f: float, gnorm: float, step: float, nfev: int) -> None:
        self._first = self._first or gnorm
        goal = self._gtol or self._first * sys.float_info.epsilon
        done = 1.0
        if goal >= self._first:  # The units are small, and gtol says nothing.
            goal *= self._first
        if gnorm > goal > 0:
            done = math.log(self._first / gnorm) / math.log(self._first / goal)
        text = f"iter {nit}, evals {nfev}, f {f:.6e}, max|g| {gnorm:.1e}"
        self._bar.set_postfix_str(text, refresh=False)
        self._bar.n = max(self._bar.n, min(done, 1.0))
        self._bar.update(0)

    def close(self, message: str) -> None:
        self._bar.close()
        super().close(message)


def open_progress(name: str, settings: Settings) -> Progress:
    terminal = sys.stdout is not None and sys.stdout.isatty()
    notebook = type(sys.stdout).__module__.startswith("ipykernel")
    if settings.progress == "lines" or not (terminal or notebook):
        return Progress()
    try:
        with warnings.catch_warnings():  # In a notebook without widgets, the text bar will do.
            warnings.simplefilter("ignore")
            return Bar(importlib.import_module("tqdm.auto").tqdm, name, settings.gtol)
    except ImportError:
        return Progress()
