"""The workspace of M1QN3's exact arithmetic."""

from typing import Any

import numpy as np

from .._bridge.memory import stride
from .._hessian import ScaledColumn
from .._input.arrays import Vector
from .._input.product import Product
from .._m1qn3_host import M1QN3, serve_exact
from .._storage.pairs import copy_column
from ._base import Problem, Report
from ._workspace import Advance, Workspace, balancing_unit

_ROOMY = 2.0**64  # A narrow pair whose unit would be within this of 1 is stored as it is.


class ExactWorkspace(Workspace):
    def __init__(self, problem: Problem, product: Product | None) -> None:
        settings, self._product = problem.settings, product
        self._basis = product is not None and product.ctonb is not None
        # It takes narrow pairs as it takes those on disk: one at a time, widened.
        self._outside = settings.pairs_dir is not None or settings.pairs_dtype != "float64"
        super().__init__(M1QN3, problem)
        modes = {"own_product": product is not None, "own_basis": self._basis}
        self.state.update(modes | {"outside": self._outside, "stride": stride(self._n)})
        self._units = np.ones(self._m)  # By slot: the columns hold s/unit and y·unit.

    def _sizes(self, m: int) -> dict[str, int]:
        sizes = super()._sizes(m) | dict.fromkeys(["v"] + ["u"] * self._basis, stride(self._n))
        sizes |= dict.fromkeys("sy", (1 if self._outside else m) * stride(self._n))
        if self._outside and self._folder is None:
            sizes["kept_outside"] = m * self._n
        return sizes | {"alpha": m}

    def serve(self, advance: Advance, f: float, g: Vector, out: Vector, starting: bool) -> Report:
        state = self.state
        slots = list(zip(*self.pairs, strict=True)) if self._outside else []
        report = advance(f, g, out)
        while (request := state["request"]) not in (M1QN3.ask_values, M1QN3.ask_done):
            if self._narrow and request in (M1QN3.ask_store, M1QN3.ask_fetch):
                slot = state["slot"] - 1
                wide = self.vector("s"), self.vector("y")
                if request == M1QN3.ask_store:
                    sources, targets = self._narrowed(slot, wide), slots[slot]
                else:
                    sources, targets = _times(slots[slot], self._units.item(slot)), wide
                for source, target in zip(sources, targets, strict=True):
                    copy_column(source, target)
            else:
                serve_exact(state, self.w, g, self._product, slots)
            report = advance(f, g, out)
        return report

    def _narrowed(self, slot: int, pair: Any) -> Any:
        """Choose the unit of a pair that is to be stored in single precision, and apply it."""
        unit = balancing_unit(*pair)
        unit = self._units[slot] = 1.0 if 1 / _ROOMY < unit < _ROOMY else unit
        return _times(pair, 1 / unit)

    def _in_units(self, pairs: Any) -> Any:
        return [self._narrowed(*item) for item in enumerate(pairs)] if self._narrow else pairs

    def usable(self) -> list[tuple[Any, Any]]:
        pairs = self.stored()
        first = self.state["newest"] - len(pairs)
        return [_times(pair, self._units.item(j)) for j, pair in enumerate(pairs, first)]

    def saved_arrays(self) -> dict[str, Any]:
        return super().saved_arrays() | ({"units": self._units} if self._narrow else {})


def _times(pair: Any, unit: float) -> Any:
    """s·unit and y/unit."""
    return pair if unit == 1 else (ScaledColumn(pair[0], unit), ScaledColumn(pair[1], 1 / unit))
