"""M1QN3, in fast or exact arithmetic, with its pairs in memory or on disk."""

from collections.abc import Container, Mapping
from functools import partial
from typing import Any

import numpy as np

from .. import _core
from .._bridge.team import together
from .._hessian import PairsInverseHessian
from .._input.arrays import Vector
from .._input.product import Product, parse_product
from .._input.settings import Settings
from .._m1qn3_host import M1QN3, serve_exact
from .._storage.pairs import copy_column, pieces
from ._base import Method, Problem, Report
from ._m1qn3_workspace import Workspace


class M1qn3(Method):
    takes = frozenset((
        "comm", "scaling", "arithmetic", "omega2", "inner_product", "ctonb", "ctcab", "warm_start",
        "pairs_dir", "pairs_dtype",
    ))  # fmt: skip

    def __init__(self, problem: Problem) -> None:
        settings = problem.settings
        self._team = problem.team
        self._product = parse_product(settings, problem.shape)
        _complete(settings, self._product)
        self._fast = settings.arithmetic == "fast"
        self._space = space = Workspace(problem.x0.size, settings, self._product)
        self.state = space.state
        self.x, self.g = space.vector("x"), space.vector("g")
        self.x[:] = problem.x0
        if settings.warm_start is not None:
            self._take_pairs(self._memory_of(settings.warm_start))
            settings.warm_start = None  # Let go of the old run's memory.

        core = _core.m1qn3_tell_fast if self._fast else _core.m1qn3_tell_exact
        self._advance = partial(core, self.state.iv, self.state.rv, space.w)
        if self._fast and not self._team.distributed and settings.pairs_dir is None:
            # It will ask for nothing but values, so no Python need stand in between.
            self.tell = self._advance  # type: ignore[method-assign]

    def write_trial(self, out: Vector) -> None:
        if self.state["phase"] == M1QN3.phase_start:
            out[:] = self.x
        else:
            _core.point(self.x, self.state["t"], self._space.vector("d"), out)

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        state, space = self.state, self._space
        if not self._fast:
            self.write_trial(out)
        elif state["phase"] == M1QN3.phase_start and state["pairs"]:
            self._team.reduce(space.gram.reshape(-1), space.gram.size, 0)
        failure = None
        while True:
            report = self._advance(f, g, out)
            if state["request"] in (M1QN3.ask_values, M1QN3.ask_done):
                break
            if not self._fast:
                serve_exact(state, space.w, g, self._product, space.pairs)
            elif state["request"] == M1QN3.ask_reduce:
                self._team.reduce(space.totals, state["sums"], state["maxima"])
            else:
                try:
                    space.move_panel()
                except OSError as error:  # Other ranks are on their way to a reduction: meet them.
                    failure = failure or error
        if self._fast and state["outside"]:
            with together(self._team):
                if failure is not None:
                    raise failure
        return report

    def inherit(self, old: Method) -> None:
        assert isinstance(old, M1qn3)
        self._take_pairs(old.inverse_hessian())

    def best(self) -> tuple[Vector, float, Vector] | None:
        t, f = self.state["left_t"], self.state["left_f"]
        if not (t > 0 and f < self.f):
            return None
        x = np.empty(self.x.size)
        _core.point(self.x, t, self._space.vector("d"), x)
        return x, f, self._space.vector("v")

    def inverse_hessian(self) -> PairsInverseHessian:
        scale = self._space.vector("scale")
        if not self.state["pairs"] or (self.state["scalar"] and not self._fast):
            scale = np.broadcast_to(self.state["delta"], scale.shape)
        return PairsInverseHessian(scale, self._stored(), self._product, self._team)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        slots, count = range(self.state["m"] + 1), range(2**62)
        return {
            "phase": (M1QN3.phase_start, M1QN3.phase_evaluated, M1QN3.phase_ended),
            "pairs": slots,
            "newest": slots,
            "fresh": (0, 1),
            "omode": range(-1, 8),
            "iterations": count,
            "evaluations": count,
            "trials": count,
            "cuts": count,
            "verdict": range(M1QN3.verdict_blocked + 1),
            "right_indic": (-1, 0),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        space, pairs = self._space, self._stored()
        arrays = {name: space.vector(name) for name in ("x", "g", "d", "scale")}
        if self.state["left_t"] > 0:
            arrays["left_g"] = space.vector("v")
        if self._fast:
            arrays["gram"] = space.gram[: len(pairs), : len(pairs)].T
        return arrays | {"s": [s for s, _ in pairs], "y": [y for _, y in pairs]}

    def _stored(self) -> list[tuple[Any, Any]]:
        """The pairs, oldest first."""
        newest, pairs = self.state["newest"], self._space.pairs
        return [pairs[j % len(pairs)] for j in range(newest - self.state["pairs"], newest)]

    def _memory_of(self, result: Any) -> PairsInverseHessian:
        old = getattr(result, "hess_inv", None)
        if getattr(result, "method", None) != "m1qn3" or not isinstance(old, PairsInverseHessian):
            raise TypeError("warm_start must be the Result of an earlier run of method='m1qn3'")
        if old.shape[0] != self.x.size:
            raise ValueError(f"warm_start has {old.shape[0]} variables, but x0 has {self.x.size}")
        if (old._product is not None or old._lost == "inner_product") != bool(self._product):
            raise ValueError("warm_start must come from a run with the same inner_product")
        if self.state["scalar"] and self.x.size and old._scale.min() < old._scale.max():
            raise ValueError("warm_start must come from a run with scaling='scalar' too")
        return old

    def _take_pairs(self, old: PairsInverseHessian) -> None:
        pairs = old._pairs[-self.state["m"] :]
        self.state["pairs"] = self.state["newest"] = len(pairs)
        for sources, targets in zip(pairs, self._stored(), strict=True):
            for source, target in zip(sources, targets, strict=True):
                copy_column(source, target)
        scale = self._space.vector("scale")
        scale[:] = old._scale
        self._space.pad_scale()
        if self._fast:
            # This rank's share of R; the first `tell` adds the shares up.
            for rows in pieces(scale.size, 2**14) if pairs else ():
                s, y = ([pair[side][rows] for pair in self._stored()] for side in (0, 1))
                products = np.einsum("ik,jk->ji", s, y, dtype=np.float64)
                self._space.gram[: len(pairs), : len(pairs)] += products


def _complete(settings: Settings, product: Product | None) -> None:
    """Fill in the defaults that depend on other settings, and refuse those that conflict."""
    if product is not None:
        if settings.arithmetic == "fast":
            raise ValueError("inner_product needs arithmetic='exact'")
        if product.ctonb is None and settings.scaling == "diagonal":
            raise ValueError(
                "with a function as inner_product, scaling='diagonal' needs ctonb, ctcab"
            )
        settings.arithmetic = "exact"
        settings.scaling = settings.scaling or ("diagonal" if product.ctonb else "scalar")
    settings.arithmetic = settings.arithmetic or "fast"
    settings.scaling = settings.scaling or "diagonal"
    # With df1 a run starts as the published one does, and can keep its bits.
    settings.omega2 = settings.omega2 or (0.99 if settings.df1 else 0.7)
    if settings.comm is not None and settings.arithmetic == "exact":
        raise ValueError("comm needs arithmetic='fast', and so takes no inner_product")
