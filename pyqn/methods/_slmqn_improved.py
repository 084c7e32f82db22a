"""SLMQN's improved variant: the default for problems with bounds."""

from collections.abc import Container, Mapping
from functools import partial
from typing import Any

import numpy as np

from .. import _core
from .._bridge.kernels import SWEEP, lane_words, sweep_settings
from .._bridge.memory import lay_out, stride
from .._bridge.state import Layout, State
from .._hessian import InverseHessian, PairsInverseHessian, ScaledColumn
from .._input.arrays import Vector
from .._input.bounds import Box
from ._base import HALT, Method, Problem, Report

_SLMQN = Layout("slmqn_improved")


class SlmqnImproved(Method):
    takes = frozenset(("bounds", "comm"))

    def __init__(self, problem: Problem) -> None:
        settings, n = problem.settings, problem.x0.size
        box = problem.box or Box(np.broadcast_to(-np.inf, n), np.broadcast_to(np.inf, n))
        self._n, self._m, self._team = n, settings.m, problem.team
        sweep = sweep_settings(n, settings.threads, problem.team.distributed)
        steps = {"lower": int(box.lower.strides != (0,)), "upper": int(box.upper.strides != (0,))}
        sizes = partial(_sizes, n, steps, sweep["wave"])
        self._w, self._arrays, places = lay_out(sizes, settings.m, n)
        self.state = State(
            _SLMQN, m=settings.m, max_trials=settings.maxls, df1=settings.df1 or 0.0,
            stride=stride(n), lower_step=steps["lower"], upper_step=steps["upper"], **sweep,
            **places,
        )  # fmt: skip
        self.x, self.g = self._vector("x"), self._vector("g")
        self._enter(box, problem.x0)

        self._advance = partial(_core.slmqn_improved_tell, self.state.iv, self.state.rv, self._w)
        if not self._team.distributed:
            # It will ask for nothing but values, so no Python need stand in between.
            self.tell = self._advance  # type: ignore[method-assign]

    def _enter(self, box: Box, x0: Vector) -> None:
        """Lay out the bounds and the start. The rows that fill the last strip are feasible too."""
        n, arrays = self._n, self._arrays
        for name, missing in ("lower", -np.inf), ("upper", np.inf):
            side = getattr(box, name)
            if self.state[name + "_step"] or not n:
                arrays[name][:n], arrays[name][n:] = side, missing
                setattr(box, name, arrays[name][:n])  # So that the bounds are in memory once.
            else:
                arrays[name][:] = side[0]
        np.minimum(np.maximum(x0, box.lower, out=self.x), box.upper, out=self.x)
        arrays["x"][n:] = min(max(0.0, arrays["lower"][-1]), arrays["upper"][-1])
        arrays["scale"][n:] = 1.0

    def write_trial(self, out: Vector) -> None:
        if self.state["phase"] == _SLMQN.phase_start:
            out[:] = self.x
        else:
            _core.slmqn_improved_point(self.state.iv, self._w, self.state["t"], out)

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        state = self.state
        report = self._advance(f, g, out)
        while state["request"] == SWEEP.ask_reduce:
            self._team.reduce(self._arrays["totals"], state["sums"], state["maxima"])
            report = self._advance(f, g, out)
        return report

    def best(self) -> tuple[Vector, float, Vector] | None:
        t, f = self.state["good_t"], self.state["good_f"]
        if not (t > 0 and f < self.f):
            return None
        x = np.empty(self._n)
        _core.slmqn_improved_point(self.state.iv, self._w, t, x)
        return x, f, self._vector("good_g")

    def inverse_hessian(self) -> InverseHessian:
        k, scale = self.state["pairs"], self._vector("scale")
        if not k:
            return PairsInverseHessian(np.broadcast_to(1.0, scale.shape), [], None, self._team)
        products, churn = self._gram().diagonal(), self._arrays["churn"][:k]
        columns = zip(self._columns("s"), self._columns("y"), products, churn, strict=True)
        pairs = [
            (ScaledColumn(s, sy**-0.5, scale), ScaledColumn(y, sy**-0.5, scale))
            for s, y, sy, worn in columns
            if sy > 10.0**_SLMQN.least_sy_power + _SLMQN.wear / 100 * worn
        ]
        return PairsInverseHessian(self.state["gamma"] * np.abs(scale), pairs, None, self._team)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        slots, count = range(self._m + 1), range(2**62)
        return {
            "phase": (_SLMQN.phase_start, _SLMQN.phase_trial, _SLMQN.phase_ended),
            "pairs": slots,
            "newest": slots,
            "trials": count,
            "skips": count,
            "cut": (0, 1),
            "halt": range(HALT.halt_unbounded + 1),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        names = ["x", "g", "d", "scale"] + ["good_g"] * (self.state["good_t"] > 0)
        return {name: self._vector(name) for name in names} | {
            "gram": self._gram(),
            "churn": self._arrays["churn"][: self.state["pairs"]],
            "s": self._columns("s"),
            "y": self._columns("y"),
        }

    def _vector(self, name: str) -> Vector:
        return self._arrays[name][: self._n]

    def _gram(self) -> Vector:
        k = self.state["pairs"]
        return self._arrays["gram"].reshape(self._m, self._m)[:k, :k].T

    def _columns(self, name: str) -> list[Vector]:
        """The stored s or y, oldest first."""
        ring, newest = self._arrays[name].reshape(self._m, -1), self.state["newest"]
        return [ring[j % self._m, : self._n] for j in range(newest - self.state["pairs"], newest)]


def _sizes(n: int, steps: Mapping[str, int], wave: int, m: int) -> dict[str, int]:
    """The words of each array in the workspace."""
    changes = m * (m + 3) // 2  # To R and to the churn, which need no lanes.
    results = max(2 * m + -(-changes // SWEEP.lanes), _SLMQN.of_far)
    sizes = dict.fromkeys(["x", "g", "d", "scale", "good_g"], stride(n))
    sizes |= {name: stride(n if step else min(n, SWEEP.block)) for name, step in steps.items()}
    sizes |= dict.fromkeys("sy", m * stride(n))
    sizes |= {"lanes": lane_words(results, wave), "totals": results + changes}
    return sizes | {"gram": m * m, "churn": m, "alpha": m}
