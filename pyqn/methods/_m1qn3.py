"""M1QN3, in fast or exact arithmetic, with its pairs in memory or on disk."""

from collections.abc import Container, Mapping
from functools import partial
from typing import Any

import numpy as np

from .. import _core
from .._bridge.memory import stride
from .._hessian import PairsInverseHessian
from .._input.arrays import Vector
from .._input.product import Product, parse_product
from .._input.settings import Settings
from .._m1qn3_host import M1QN3, initialise
from ._base import Method, Problem, Report
from ._exact_workspace import ExactWorkspace
from ._pass_workspace import PassWorkspace
from ._workspace import Workspace, memory_of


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
        assert settings.omega2 is not None
        self._space: Workspace
        if self._fast:
            self._space = PassWorkspace(M1QN3, problem, {"v": stride(problem.x0.size)})
        else:
            self._space = ExactWorkspace(problem, self._product)
        space = self._space
        self.state = space.state
        initialise(
            self.state, norm=M1QN3.norm_sup, max_trials=settings.maxls, df1=settings.df1 or 0.0,
            omega2=settings.omega2,
        )  # fmt: skip
        self.x, self.g = space.vector("x"), space.vector("g")
        self.x[:] = problem.x0
        if settings.warm_start is not None:
            space.take(memory_of(problem, self._product))

        core = _core.m1qn3_tell_fast if self._fast else _core.m1qn3_tell_exact
        self._advance = partial(core, self.state.iv, self.state.rv, space.w)
        if space.self_contained:
            self.tell = self._advance  # type: ignore[method-assign]

    def write_trial(self, out: Vector) -> None:
        if self.state["phase"] == M1QN3.phase_start:
            out[:] = self.x
        else:
            _core.point(self.x, self.state["t"], self._space.vector("d"), out)

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        if not self._fast:
            self.write_trial(out)
        starting = self.state["phase"] == M1QN3.phase_start
        return self._space.serve(self._advance, f, g, out, starting)

    def inherit(self, old: Method) -> None:
        assert isinstance(old, M1qn3)
        self._space.take(old.inverse_hessian())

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
        return PairsInverseHessian(scale, self._space.usable(), self._product, self._team)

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
        left = {"left_g": self._space.vector("v")} if self.state["left_t"] > 0 else {}
        return self._space.saved_arrays() | left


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
