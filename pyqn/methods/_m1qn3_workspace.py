"""Where M1QN3's arrays lie: in one block of memory, and perhaps a file for the pairs."""

from functools import cached_property
from typing import Any

import numpy as np

from .._bridge.kernels import SWEEP, lane_words, sweep_settings
from .._bridge.memory import WORD, lay_out, stride
from .._input.arrays import Vector
from .._input.product import Product
from .._input.settings import Settings
from .._m1qn3_host import M1QN3, new_state
from .._storage.pairs import disk_columns

_FEW = 5  # The width of the slimmer groups of columns.
_PANEL_WORDS = 2**20  # Of pairs read from disk at a time.


class Workspace:
    def __init__(self, n: int, settings: Settings, product: Product | None) -> None:
        self._n, self._m = n, settings.m
        self._dtype = np.dtype(settings.pairs_dtype)
        self._folder = settings.pairs_dir
        self._fast = settings.arithmetic == "fast"
        self._basis = product is not None and product.ctonb is not None
        self._narrow = self._dtype.itemsize < WORD
        # Exact arithmetic takes narrow pairs as it takes those on disk: one at a time, widened.
        self._outside = self._folder is not None or (self._narrow and not self._fast)
        assert settings.omega2 is not None
        sweep = sweep_settings(n, settings.threads, settings.comm is not None)
        self._wave = sweep["wave"]

        advice = "" if self._folder else "; pairs_dir keeps the pairs on disk"
        self.w, self._arrays, places = lay_out(self._sizes, settings.m, n, advice)
        places.pop("at_narrow_pairs", None)
        self.state = new_state(
            norm=M1QN3.norm_sup, m=settings.m, max_trials=settings.maxls,
            scalar=settings.scaling == "scalar", df1=settings.df1 or 0.0, omega2=settings.omega2,
            own_product=product is not None, own_basis=self._basis, outside=self._outside,
            flavour=self._flavour(), panel=self._rows(settings.m),
            stride=self._stride(settings.m), **sweep,
            **places,
        )  # fmt: skip
        self.pad_scale()
        if self._folder is not None:
            self.pairs  # noqa: B018  (Reserve the file now, not after the first evaluation.)

    def vector(self, name: str) -> Vector:
        return self._arrays[name][: self._n]

    def pad_scale(self) -> None:
        """The kernels divide by D, beyond its last row too."""
        self._arrays["scale"][self._n :] = 1.0

    @property
    def gram(self) -> Vector:
        """R, transposed."""
        return self._arrays["gram"].reshape(self._m, self._m)

    @property
    def totals(self) -> Vector:
        return self._arrays["totals"]

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """The (s, y) of each slot."""
        n, m = self._n, self._m
        columns: Any
        if self._folder is not None:
            columns = disk_columns(self._folder, 2 * m, n, self._dtype)
        elif self._outside:
            columns = self._arrays["narrow_pairs"].view(self._dtype).reshape(2 * m, n)
        else:
            s, y = self._columns("s")[:, :n], self._columns("y")[:, :n]
            return [(s[j], y[j]) for j in range(m)]
        return list(zip(columns[:m], columns[m:], strict=True))

    def move_panel(self) -> None:
        """Answer the fast arithmetic's request to read some rows of the pairs, or to write them."""
        state = self.state
        first, rows, newest = state["row"], state["rows"], state["newest"] - 1
        panels = self._columns("s"), self._columns("y")
        if state["request"] == M1QN3.ask_flush:
            for column, panel in zip(self.pairs[newest], panels, strict=True):
                column[first : first + rows] = panel[newest, :rows]
            return
        side = int(state["request"] == M1QN3.ask_load_y)
        count = state["pairs"] if state["job"] == M1QN3.job_direction else state["kept"]
        for j in range(count):
            slot = (state["slot"] - 1 + j) % self._m
            self.pairs[slot][side].read(first, panels[side][slot, :rows])
            panels[side][slot, rows : rows + SWEEP.strip] = 0

    def _flavour(self) -> int:
        return SWEEP.flavour_narrow * self._narrow + SWEEP.flavour_few * (self._m <= _FEW)

    def _columns(self, name: str) -> Any:
        return self._arrays[name].view(self._dtype).reshape(self._m, -1)

    def _rows(self, m: int) -> int:
        """The rows of each column of pairs that memory holds."""
        if not (self._fast and self._outside):
            return self._n
        blocks = min(_PANEL_WORDS, self._n) // (2 * m) // SWEEP.block
        return min(max(blocks, 1) * SWEEP.block, self._n)

    def _stride(self, m: int) -> int:
        if self._fast and self._narrow:  # Twice as many entries fill the same lines and pages.
            return 2 * stride(-(-self._rows(m) // (2 * SWEEP.strip)) * SWEEP.strip)
        return stride(self._rows(m))

    def _sizes(self, m: int) -> dict[str, int]:
        """The words of each array in `w`."""
        sizes = dict.fromkeys(["x", "g", "d", "scale", "v"] + ["u"] * self._basis, stride(self._n))
        if self._fast:
            results = 2 * m + 5
            sizes |= dict.fromkeys("sy", m * self._stride(m) * self._dtype.itemsize // WORD)
            sizes |= {"lanes": lane_words(results, self._wave), "totals": results, "gram": m * m}
        else:
            sizes |= dict.fromkeys("sy", (1 if self._outside else m) * self._stride(m))
            if self._outside and self._folder is None:
                sizes["narrow_pairs"] = m * self._n
        return sizes | {"alpha": m}
