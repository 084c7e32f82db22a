"""BBVSCG for `Optimizer`: conjugate gradients, preconditioned by m quasi-Newton updates."""

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout, State
from .._hessian import InverseHessian
from .._input.arrays import Vector
from .._input.checks import LARGEST_INTEGER
from ._base import Method, Problem, Report

_LAYOUT = Layout("bbvscg")


class SumInverseHessian(InverseHessian):
    """The identity plus the rank-two updates in `h`, each laid out as (u, s, nu, eta)."""

    def __init__(self, n: int, updates: int, h: Vector) -> None:
        super().__init__(n)
        self._updates, self._h = updates, h[: updates * (2 * n + 2) + 1]

    def _apply(self, v: Vector) -> Vector:
        product = np.empty(self.shape[0])
        _core.bbvscg_product(self._updates, self._h, v, product)
        return product

    def diagonal(self) -> Vector:
        diagonal = np.empty(self.shape[0])
        _core.bbvscg_diagonal(self._updates, self._h, diagonal)
        return diagonal


class Bbvscg(Method):
    limit_slot = "maxls"

    def __init__(self, problem: Problem) -> None:
        n, settings = problem.x0.size, problem.settings
        require_memory(lambda m: 6 * n + m * (2 * n + 2), settings.m)
        self.state = State(_LAYOUT, m=settings.m, maxls=settings.maxls, df1=settings.df1 or 0.0)
        self.x, self.g = problem.x0.copy(), np.zeros(n)
        self._d, self._best_g = np.zeros(n), np.zeros(n)
        self._h = np.zeros(settings.m * (2 * n + 2) + 1)  # f2py refuses an empty array.

    def write_trial(self, out: Vector) -> None:
        if self.state["phase"] == _LAYOUT.phase_search:
            _core.bbvscg_trial(self.x, self.state["step"], self._d, out)
        else:
            out[:] = self.x

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        return _core.bbvscg_tell(
            f, g, out, self._d, self.x, self.g, self._h, self._best_g, self.state.iv, self.state.rv
        )

    def best(self) -> tuple[Vector, float, Vector] | None:
        if not self.state["best_step"]:
            return None
        x = np.empty(self.x.size)
        _core.bbvscg_trial(self.x, self.state["best_step"], self._d, x)
        return x, self.state["best_f"], self._best_g

    def inverse_hessian(self) -> InverseHessian:
        return SumInverseHessian(self.x.size, self.state["updates"], self._h)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        counts = "iterations", "cycle_step", "cycle_limit", "trials"
        return {
            "phase": (_LAYOUT.phase_start, _LAYOUT.phase_search),
            **dict.fromkeys(("cold", "failed"), range(2)),
            **dict.fromkeys(counts, range(LARGEST_INTEGER)),
            "updates": range(self.state["m"] + 1),
            "right_kind": (_LAYOUT.right_none, _LAYOUT.right_valued, _LAYOUT.right_failed),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        n = self.x.size
        updates = self._h[:-1].reshape(-1, 2 * n + 2)[: self.state["updates"]]
        return {
            "x": self.x,
            "g": self.g,
            "direction": self._d,
            "best_g": self._best_g,
            "u": updates[:, :n],
            "s": updates[:, n : 2 * n],
            "nu": updates[:, -2],
            "eta": updates[:, -1],
        }
