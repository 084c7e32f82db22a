"""The workspace of M1QN3's exact arithmetic."""

from .._bridge.memory import stride
from .._input.arrays import Vector
from .._input.product import Product
from .._m1qn3_host import M1QN3, serve_exact
from ._base import Problem, Report
from ._workspace import Advance, Workspace


class ExactWorkspace(Workspace):
    def __init__(self, problem: Problem, product: Product | None) -> None:
        settings, self._product = problem.settings, product
        self._basis = product is not None and product.ctonb is not None
        # It takes narrow pairs as it takes those on disk: one at a time, widened.
        self._outside = settings.pairs_dir is not None or settings.pairs_dtype != "float64"
        super().__init__(M1QN3, problem)
        modes = {"own_product": product is not None, "own_basis": self._basis}
        self.state.update(modes | {"outside": self._outside, "stride": stride(self._n)})

    def _sizes(self, m: int) -> dict[str, int]:
        sizes = super()._sizes(m) | dict.fromkeys(["v"] + ["u"] * self._basis, stride(self._n))
        sizes |= dict.fromkeys("sy", (1 if self._outside else m) * stride(self._n))
        if self._outside and self._folder is None:
            sizes["kept_outside"] = m * self._n
        return sizes | {"alpha": m}

    def serve(self, advance: Advance, f: float, g: Vector, out: Vector, starting: bool) -> Report:
        slots = list(zip(*self.pairs, strict=True)) if self._outside else []
        report = advance(f, g, out)
        while self.state["request"] not in (M1QN3.ask_values, M1QN3.ask_done):
            serve_exact(self.state, self.w, g, self._product, slots)
            report = advance(f, g, out)
        return report
