"""PLMA, the method of e04dgf, without the documented tests and verification."""

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout, State
from .._hessian import InverseHessian, PairsInverseHessian
from .._input.arrays import Vector
from .._input.checks import LARGEST_INTEGER
from ._base import HALT, Method, Problem, Report

_PLMA = Layout("plma")
_COLUMNS = ("direction", "diagonal", "s", "y", "cycle_s", "cycle_y", "best_g")
_LINESEARCH_TOLERANCE = 0.9


class E04dgf(Method):
    """Its memory is fixed at a diagonal and two pairs, so `m` has no effect."""

    def __init__(self, problem: Problem) -> None:
        n, settings = problem.x0.size, problem.settings
        require_memory(lambda _: (_PLMA.n_columns + 4) * n, 1)
        self.x, self.g = problem.x0.copy(), np.zeros(n)
        self.state = State(
            _PLMA,
            max_trials=settings.maxls,
            eta=_LINESEARCH_TOLERANCE,
            df1=settings.df1 or 0.0,
        )
        self._work = np.zeros(_PLMA.n_columns * n)
        self._column("diagonal")[:] = 1.0

    def _column(self, name: str) -> Vector:
        column: Vector = self._work.reshape(-1, self.x.size)[getattr(_PLMA, "w_" + name) - 1]
        return column

    def write_trial(self, out: Vector) -> None:
        _core.plma_trial(self.x, self._work, self.state.iv, self.state.rv, out)

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        return _core.plma_tell(self.x, self.g, f, g, out, self._work, self.state.iv, self.state.rv)

    def best(self) -> tuple[Vector, float, Vector] | None:
        step, f = self.state["best_step"], self.state["best_f"]
        if step > 0 and f < self.f:
            return self.x + step * self._column("direction"), f, self._column("best_g")
        return None

    def inverse_hessian(self) -> InverseHessian:
        newest_first = ("s", "y", "sy"), ("cycle_s", "cycle_y", "cycle_sy")
        with np.errstate(all="ignore"):
            pairs = []
            for s, y, sy in reversed(newest_first[: self.state["pairs"]]):
                root = np.sqrt(self.state[sy])
                pairs.append((self._column(s) / root, self._column(y) / root))
            return PairsInverseHessian(1.0 / self._column("diagonal"), pairs)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        counts = range(LARGEST_INTEGER)
        return {
            **dict.fromkeys(("phase", "fresh", "bracketed"), range(2)),
            **dict.fromkeys(("cycle_steps", "trials", "bad_trials", "idle_trials"), counts),
            "pairs": range(3),
            "halt": range(HALT.halt_unbounded + 1),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        return {"x": self.x, "g": self.g} | {name: self._column(name) for name in _COLUMNS}
