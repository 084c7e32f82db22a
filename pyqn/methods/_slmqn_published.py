"""SLMQN as its paper gives it, for `Optimizer`."""

import math
from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout, State
from .._hessian import InverseHessian, PairsInverseHessian, ScaledColumn
from .._input.arrays import Vector
from .._input.checks import LARGEST_INTEGER
from ._base import HALT, Method, Problem, Report

_LAYOUT = Layout("slmqn_published")
_TOO_STEEP = 1e7
_HALTS = {
    _LAYOUT.ask_value: HALT.halt_none,
    _LAYOUT.got_bad_start: HALT.halt_bad_start,
    _LAYOUT.got_no_decrease: HALT.halt_search,
    _LAYOUT.got_zero_gradient: HALT.halt_search,  # The test on gtol has seen it first.
    _LAYOUT.got_small_decrease: HALT.halt_search,  # Only a damaged state turns that test on.
}


class PublishedSlmqn(Method):
    takes = frozenset(("bounds", "comm"))

    def __init__(self, problem: Problem) -> None:
        n, box, settings = problem.x0.size, problem.box, problem.settings
        self._team = problem.team

        def slots(m: int) -> int:
            # A rank does not know the whole size yet: the solver caps m when it does.
            return m if self._team.distributed else min(m, n)

        vectors = _LAYOUT.n_vectors + (1 if box is None else 3)
        require_memory(lambda m: vectors * n + slots(m) * (2 * n + 2), settings.m)
        m = slots(settings.m)
        self.state = State(
            _LAYOUT,
            m=m,
            max_trials=settings.maxls,
            bounded=box is not None,
            distributed=self._team.distributed,
            df1=settings.df1 or 0.0,
        )
        self._lower = self._upper = np.zeros(1)
        if box is not None:
            self._lower, self._upper = map(np.ascontiguousarray, (box.lower, box.upper))
        self._kinds = np.zeros(n, np.intc)
        self._buffer = np.zeros(_LAYOUT.n_sums + _LAYOUT.n_maxima)

        # Fortran's columns are rows here, and are counted from zero.
        v, c = np.zeros((_LAYOUT.n_vectors + 2 * m, n)), np.zeros((m, 2))
        self._v, self._c = v.reshape(-1), c.reshape(-1)
        self.x, self.g, self._d = v[_LAYOUT.v_x - 1], v[_LAYOUT.v_g - 1], v[_LAYOUT.v_d - 1]
        self._s, self._y = v[_LAYOUT.v_s + 1 :: 2], v[_LAYOUT.v_y + 1 :: 2]
        self._rho = c[:, _LAYOUT.c_rho - 1]
        self._advance(math.nan, problem.x0, problem.x0.copy())

    def write_trial(self, out: Vector) -> None:
        iv, rv = self.state.iv, self.state.rv
        _core.slmqn_published_place(out, self._lower, self._upper, self._v, self._buffer, iv, rv)

    def needs_gradient(self, f: float) -> bool:
        return bool(f <= self.state["threshold"])

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        state = self.state
        if not state["gradients"] and not state["df1"]:
            self._temper_first_step(g)
        predicted = state["predicted"]
        request = self._advance(f, g, out)
        if request == _LAYOUT.ask_gradient:
            request = self._advance(f, g, out)
        accepted, step = request == _LAYOUT.got_iterate, state["step"]
        if accepted:
            request = self._advance(f, g, out)
        return accepted, _HALTS[request], state["f"], state["gnorm"], step, predicted

    def _temper_first_step(self, g: Vector) -> None:
        """The paper's first trial is x − g. Where no search could recover from that, scale it."""
        steepest = np.array([_core.sup_norm(g)])
        self._team.reduce(steepest, 0, 1)
        if math.isfinite(steepest[0]) and steepest[0] > _TOO_STEEP:
            self.state["gamma"] = 1 / steepest[0]

    def _advance(self, f: float, g: Vector, x: Vector) -> int:
        """The solver's next request, after the reductions that it needs on the way."""
        while True:
            request = _core.slmqn_published_advance(
                x, f, g, self._lower, self._upper, self._kinds, self._v, self._c, self._buffer,
                self.state.iv, self.state.rv,
            )  # fmt: skip
            if request != _LAYOUT.ask_reduction:
                return request
            self._team.reduce(self._buffer, _LAYOUT.n_sums, _LAYOUT.n_maxima)

    def inverse_hessian(self) -> InverseHessian:
        updates, m = self.state["updates"], self.state["m"]
        slots = (update % m for update in range(max(updates - m, 0), updates))
        roots = np.sqrt(np.abs(self._rho))  # So that each pair's rho becomes 1.
        pairs = [
            (ScaledColumn(self._s[j], roots[j]), ScaledColumn(self._y[j], roots[j])) for j in slots
        ]
        scale = np.full(self.x.size, self.state["gamma"])
        return PairsInverseHessian(scale, pairs, team=self._team)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        counts = (
            *("iterations", "evaluations", "gradients", "trials", "active"),
            *("updates", "dampings", "restarts", "stalls"),
        )
        return {
            **dict.fromkeys(counts, range(LARGEST_INTEGER)),
            "m": range(1, self._rho.size + 1),
            "phase": (_LAYOUT.ph_value, _LAYOUT.ph_ended),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        pairs = min(self.state["updates"], self.state["m"])
        return {
            "x": self.x,
            "g": self.g,
            "direction": self._d,
            "s": list(self._s[:pairs]),
            "y": list(self._y[:pairs]),
            "rho": self._rho[:pairs],
        }
