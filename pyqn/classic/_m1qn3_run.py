"""One run of M1QN3's core with a user's routines: what `m1qn3` and `mlis3` share."""

import sys
from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import _core
from .._bridge.state import Layout, State
from .._input.arrays import Vector, as_start, as_value, as_vector
from ._compiled import as_indicator
from ._m1qn3_stock import simul_rc
from ._modulopt import Routine

_CODES = Layout("m1qn3")
_LINE = Layout("m1qn3_log").log_width


class Run:
    """The arrays of a run, and the loop that serves the core's requests.

    The caller has a set-up routine fill `state` and hands its verdict to `accept`.
    """

    def __init__(
        self, x: Any, hooks: Mapping[str, Any], areas: tuple[Any, ...], impres: Any, io: Any
    ) -> None:
        start = as_start("x", x)
        self.shape = start.shape or (1,)
        self.n = start.size
        self.x = start.flatten()
        self.f = np.zeros(1)
        self.g = np.zeros(self.n)
        self.w = np.zeros(0)
        self.indic = np.full(1, 4, np.intc)
        self.state = State(_CODES)
        self.every = 0
        self.hooks = {name: Routine(name, hook) for name, hook in hooks.items() if hook is not None}
        self._areas = areas
        self._impres = max(as_indicator("impres", impres), 0)
        self._io = _as_channel(io) if self._impres else None

    def __setstate__(self, saved: dict[str, Any]) -> None:
        self.__dict__.update(saved, state=saved["state"].moved_to(_CODES))

    def accept(self, fault: bytes) -> None:
        """Raise what the set-up routine has found, or else leave the core what has no hook."""
        if fault.strip():
            raise ValueError(fault.decode().strip())
        self.state["own_product"] = "prosca" in self.hooks
        self.state["own_basis"] = "ctonb" in self.hooks

    def take(self, f: Any, g: Any) -> None:
        """Copy in the values at x."""
        self.f[0] = as_value("f", f)
        self.g[:] = as_vector("g", g, self.n)

    def solve(self, simul: Any, f: Any, g: Any) -> None:
        """Run to the end in direct communication. Without `f` and `g`, `simul` gives them."""
        if simul is simul_rc:
            raise ValueError("simul_rc computes nothing: it stands in for simul with reverse=1")
        simulator = Routine("simul", simul)
        if (f is None) != (g is None):
            raise ValueError("give both f and g at the start, or neither")
        if f is not None:
            self.take(f, g)
        else:
            self._simulate(simulator)
            if self.indic[0] <= 0:
                self._end_at_start()
        answer = self.indic[0]
        while self.advance():
            self._simulate(simulator)
            answer = self.indic[0]
        self.indic[0] = answer

    def advance(self) -> bool:
        """Go on until `indic` holds a task for the simulator. False if the run has ended."""
        iv, rv = self.state.iv, self.state.rv
        while True:
            _core.m1qn3_advance(
                self._impres, self.every, self.indic, iv, rv, self.w, self.f, self.g, self.x
            )
            if self._impres:
                self._print(_core.m1qn3_log(self.n, self._impres, self.f, iv, rv, self.w))
            if self.indic[0]:
                return True
            request = self.state["request"]
            if request == _CODES.ask_done:
                return False
            if request != _CODES.ask_note:
                self._serve(request)

    def shaped(self, vector: Vector) -> Vector:
        """A view in the shape of x. Users get views only: none can resize what Fortran indexes."""
        return vector.reshape(self.shape)

    def _end_at_start(self) -> None:
        self.state["omode"] = self.indic[0]
        self.state["evaluations"] = 1
        self.state["phase"] = _CODES.phase_ended

    def _simulate(self, simulator: Routine) -> None:
        call = simulator.tell if self.indic[0] == 1 else simulator.ask
        x, g = self.shaped(self.x), self.shaped(self.g)
        call(self.indic[:], self.n, x, self.f[:], g, *self._areas)

    def _operand(self, name: str) -> Vector:
        at = self.state[name]
        return self.shaped(self.w[at - 1 : at - 1 + self.n] if at else self.g)

    def _serve(self, request: int) -> None:
        n, u, v = self.n, self._operand("first"), self._operand("second")
        if request == _CODES.ask_product:
            product = np.zeros(1)
            self.hooks["prosca"].ask(n, u, v, product, *self._areas)
            self.state["product"] = product[0]
        elif request == _CODES.ask_ctonb:
            self.hooks["ctonb"].ask(n, u, v, *self._areas)
        elif request == _CODES.ask_ctcab:
            self.hooks["ctcab"].ask(n, u, v, *self._areas)
        elif request == _CODES.ask_store:
            self.hooks["ystbl"].tell(True, u, v, n, self.state["slot"])
        else:
            self.hooks["ystbl"].ask(False, u, v, n, self.state["slot"])

    def _print(self, text: bytes) -> None:
        for start in range(0, len(text), _LINE):
            if line := text[start : start + _LINE].decode().rstrip():
                print("", line, file=self._io)


def _as_channel(io: Any) -> Any:
    """The file to print on; None stands for whatever `sys.stdout` is at the time."""
    if hasattr(io, "write"):
        return io
    if io is None or (isinstance(io, int | np.integer) and io in (0, 6)):
        return sys.stderr if io == 0 else None
    raise TypeError(f"io must be an open text file, 6 (stdout) or 0 (stderr), not {io!r}")
