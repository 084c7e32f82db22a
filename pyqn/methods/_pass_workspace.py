"""The workspace of the passes of fortran/kernels, and the services that they ask for."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._bridge.kernels import SWEEP, sweep_settings
from .._bridge.memory import WORD, stride
from .._bridge.state import Layout
from .._bridge.team import together
from .._hessian import PairsInverseHessian, ScaledColumn
from .._input.arrays import Vector
from .._input.bounds import Box
from .._storage.pairs import copy_column, pieces
from ._base import Problem, Report
from ._workspace import Advance, Workspace, balancing_unit

_FEW = 5  # The width of the slimmer groups of columns.
_PANEL_WORDS = 2**20  # Of pairs read from disk at a time.
_LEAST_SY, _WEAR = 10.0**SWEEP.least_sy_power, SWEEP.wear / 100


class PassWorkspace(Workspace):
    def __init__(self, layout: Layout, problem: Problem, extra: Mapping[str, int]) -> None:
        """`extra` has the words of the solver's own arrays."""
        settings, box, n = problem.settings, problem.box, problem.x0.size
        self._team, self._extra = problem.team, dict(extra)
        if box is not None and not self._team.distributed and _is_endless(box):
            box = None
        self.boxed = box is not None
        sweep = sweep_settings(n, settings.threads, self._team.distributed)
        self._wave = sweep["wave"]
        if box is not None:
            self._extra |= {"lower": side_words(box.lower), "upper": side_words(box.upper)}
        super().__init__(layout, problem)

        m, outside = self._m, self._folder is not None
        sweep["flavour"] = (
            SWEEP.flavour_narrow * self._narrow
            + SWEEP.flavour_few * (m <= _FEW)
            + SWEEP.flavour_boxed * self.boxed
        )
        sweep |= {"outside": outside, "panel": self._rows(m), "stride": self._stride(m)}
        self.state.update(sweep)
        self._unit = self._arrays["figures"][SWEEP.p_unit - 1 : SWEEP.p_unit]
        self._unit[0] = 1.0
        self.self_contained = not (outside or self._team.distributed)
        if box is not None:
            self._enter(box)

    def _sizes(self, m: int) -> dict[str, int]:
        laned = SWEEP.n_own + 2 * m + SWEEP.n_tops
        plain = m * (m + 3) // 2 * self.boxed
        pairs = m * self._stride(m) * self._dtype.itemsize // WORD
        sizes = super()._sizes(m) | self._extra | {"s": pairs, "y": pairs}
        sizes["lanes"] = SWEEP.lanes * (laned - -plain // SWEEP.lanes) * (self._wave + 1)
        small = {"gram": m * m, "totals": laned + plain, "alpha": m, "churn": m}
        return sizes | small | {"figures": SWEEP.n_figures}

    def _rows(self, m: int) -> int:
        """The rows of each column of pairs that memory holds."""
        if self._folder is None:
            return self._n
        blocks = min(_PANEL_WORDS, self._n) // (2 * m) // SWEEP.block
        return min(max(blocks, 1) * SWEEP.block, self._n)

    def _stride(self, m: int) -> int:
        if self._narrow:  # Twice as many entries fill the same lines and pages.
            return 2 * stride(-(-self._rows(m) // (2 * SWEEP.strip)) * SWEEP.strip)
        return stride(self._rows(m))

    def _enter(self, box: Box) -> None:
        """Lay out the bounds. The rows that fill the last strip are feasible too."""
        box.lower = self.put_side("lower", box.lower, -math.inf)  # So they are in memory once.
        box.upper = self.put_side("upper", box.upper, math.inf)
        arrays = self._arrays
        arrays["x"][self._n :] = min(max(0.0, arrays["lower"][-1]), arrays["upper"][-1])

    def put_side(self, name: str, side: Vector, missing: float) -> Vector:
        """Fill an array of `side_words`, and return what can stand for `side` from now on."""
        array, n = self._arrays[name], self._n
        if side.strides == (0,) and n:
            array[:] = side[0]
            return side
        self.state[name + "_step"] = 1
        array[:n], array[n:] = side, missing
        return array[:n]

    def serve(self, advance: Advance, f: float, g: Vector, out: Vector, starting: bool) -> Report:
        state, failure = self.state, None
        if starting and state["pairs"] and self._team.distributed:
            self._share_pairs()
        while True:
            report = advance(f, g, out)
            if state["request"] in (SWEEP.ask_values, SWEEP.ask_done):
                break
            if state["request"] == SWEEP.ask_reduce:
                sums = state["sums"] + state["plain"]
                self._team.reduce(self._arrays["totals"], sums, state["maxima"])
            else:
                try:
                    self._move_panel()
                except OSError as error:  # Other ranks are on their way to a reduction: meet them.
                    failure = failure or error
        if state["outside"]:
            with together(self._team):
                if failure is not None:
                    raise failure
        return report

    def _move_panel(self) -> None:
        """Answer a request to read some rows of the pairs, or to write those of the newest."""
        state = self.state
        first, rows = state["row"], state["rows"]
        panels = self._columns("s"), self._columns("y")
        if state["request"] == SWEEP.ask_flush:
            newest = state["newest"] - 1
            for columns, panel in zip(self.pairs, panels, strict=True):
                columns[newest][first : first + rows] = panel[newest, :rows]
            return

        side = int(state["request"] == SWEEP.ask_load_y)
        count = state["pairs"] - state["fresh"] * side
        if state["pass"] == SWEEP.pass_first:
            count = state["kept"]
        slots = [(state["slot"] - 1 + j) % self._m for j in range(count)]
        # The last pair is compared with the new one; and R follows the variables that turn.
        others = slots[-1:] if state["correcting"] and state["pass"] != SWEEP.pass_third else []
        if self.boxed and state["pass"] == SWEEP.pass_first:
            others = slots
        for which, wanted in (side, slots), (1 - side, others):
            for slot in wanted:
                self.pairs[which][slot].read(first, panels[which][slot, :rows])
                panels[which][slot, rows : rows + SWEEP.strip] = 0

    @property
    def _gram(self) -> Vector:
        k = self.state["pairs"]
        return self._arrays["gram"].reshape(self._m, self._m)[:k, :k].T

    def usable(self) -> list[tuple[Any, Any]]:
        products, unit = self._gram.diagonal().tolist(), self._unit.item()
        if not self.boxed and unit == 1 and products.count(1.0) == len(products):
            return self.stored()
        free = self.vector("scale") > 0 if self.boxed else None
        pairs = zip(self.stored(), products, self._arrays["churn"].tolist(), strict=False)
        return [
            (ScaledColumn(s, sy**-0.5 * unit, free), ScaledColumn(y, sy**-0.5 / unit, free))
            for (s, y), sy, churn in pairs
            if sy > _LEAST_SY + _WEAR * churn
        ]

    def take(self, old: PairsInverseHessian) -> None:
        """With a team, R gets this rank's share; the first `serve` adds the shares up."""
        super().take(old)
        gram, pairs = self._gram, self.stored()
        for rows in pieces(self._n, 2**14) if pairs else ():
            s, y = ([pair[side][rows] for pair in pairs] for side in (0, 1))
            gram += np.einsum("ik,jk->ij", s, y, dtype=np.float64)
        np.fill_diagonal(gram, 1.0)

    def _in_units(self, pairs: Any) -> Any:
        if not (self._narrow and pairs):
            return pairs
        unit = self._unit[0] = balancing_unit(*pairs[-1])
        return [(ScaledColumn(s, 1 / unit), ScaledColumn(y, unit)) for s, y in pairs]

    def _share_pairs(self) -> None:
        """Ranks that took their slices of the pairs on their own agree on R and on the unit."""
        gram = self._arrays["gram"]
        self._team.reduce(gram, gram.size, 0)
        np.fill_diagonal(self._gram, 1.0)
        mine = self._unit.item()
        self._unit[0] *= self._n > 0
        self._team.reduce(self._unit, 0, 1)
        if (factor := mine / self._unit.item()) != 1:
            for s, y in self.stored():
                copy_column(ScaledColumn(s, factor), s)
                copy_column(ScaledColumn(y, 1 / factor), y)

    def saved_arrays(self) -> dict[str, Any]:
        arrays = super().saved_arrays() | {"gram": self._gram, "unit": self._unit}
        if self.boxed:
            arrays["churn"] = self._arrays["churn"][: self.state["pairs"]]
        return arrays


def side_words(side: Vector) -> int:
    """The room for a bound or a limit: if it is the same for all, one block serves every block."""
    return stride(min(side.size, SWEEP.block) if side.strides == (0,) else side.size)


def _is_endless(box: Box) -> bool:
    lower, upper = (side[:1] if side.strides == (0,) else side for side in (box.lower, box.upper))
    return bool(lower.max() == -math.inf and upper.min() == math.inf)
