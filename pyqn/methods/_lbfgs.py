"""The default method. docs/method.md states it."""

from collections.abc import Container, Mapping
from functools import partial
from typing import Any, ClassVar

import numpy as np

from .. import _core
from .._bridge.memory import stride
from .._bridge.state import Layout
from .._hessian import PairsInverseHessian
from .._input.arrays import Vector
from .._input.checks import LARGEST_INTEGER
from .._input.settings import Settings
from .._storage.snapshot import Snapshot
from ._base import HALT, RISE, Method, Problem, Report
from ._pass_workspace import PassWorkspace, side_words
from ._workspace import memory_of

LBFGS = Layout("lbfgs")
_NOISE = LBFGS.reals["noise"]

_LEAST_PAIRS, _SMALL_PAIRS, _MOST_PAIRS = 10, 20, 100
_CHEAP = 30_000  # Up to this m·n the pairs stay in the core's own cache.
_LARGE = 10_000  # From so many variables, float32 pairs save time.

_FLAGS = "guessed begun still fenced unseen was_still clean secant bettered"
_COUNTS = (
    "iterations steeps failures shunned neighbours boosts "
    "trials skips cuts steady erratic quiet stall"
)


class Lbfgs(Method):
    takes = frozenset((
        "bounds", "comm", "scaling", "warm_start", "pairs_dir", "pairs_dtype", "max_step",
    ))  # fmt: skip
    judges = True
    without: ClassVar[int] = 0
    """The rules of lbfgs.inc that are switched off. benchmarks/rules.py sets this."""

    def __init__(self, problem: Problem) -> None:
        settings, box, n = problem.settings, problem.box, problem.x0.size
        _complete(settings, problem.n)
        self._team = problem.team
        extra, limit = {"first_g": stride(n)}, None
        if settings.max_step is not None:
            limit = np.broadcast_to(settings.max_step, n)
            extra["limit"] = side_words(limit)
        self._space = space = PassWorkspace(LBFGS, problem, extra)
        self.state = space.state
        self.state.update({
            "correcting": 1, "max_trials": settings.maxls, "size": problem.n,
            "without": self.without, "df1": settings.df1 or 0.0,
        })  # fmt: skip
        if limit is not None:
            space.put_side("limit", limit, np.inf)

        self.x, self.g = space.vector("x"), space.vector("g")
        if box is None:
            self.x[:] = problem.x0
        else:
            np.minimum(np.maximum(problem.x0, box.lower, out=self.x), box.upper, out=self.x)
        if settings.warm_start is not None and (old := memory_of(problem))._pairs:
            space.take(old)
            self.state["guessed"] = 1
        self._better: dict[str, Vector] = {}

        self._advance = partial(_core.lbfgs_tell, self.state.iv, self.state.rv, space.w)
        if space.self_contained:
            self.tell = self._advance  # type: ignore[method-assign]

    @property
    def noise(self) -> float:
        return self.state.rv.item(_NOISE)

    @noise.setter
    def noise(self, value: float) -> None:
        self.state.rv[_NOISE] = value

    @property
    def hope(self) -> float:
        """The decrease that the model promises from the iterate."""
        return float(self.state["hope"])

    def rejects(self, f: float) -> bool:
        """Whether the trial is too high whatever its gradient, which may then be left as NaN."""
        rise = max(RISE * self.noise, 2 * 10.0**-HALT.noise_digits * abs(self.f))
        return self.state["phase"] == LBFGS.phase_trial and f > self.f + rise

    def rescale(self, diagonal: Vector) -> None:
        """While the first values are awaited: start from this inverse curvature, with no pairs."""
        if not self.state["scalar"]:
            self._space.vector("scale")[:] = diagonal
            self.state.update({"guessed": 1, "pairs": 0})

    def inherit(self, old: Method) -> None:
        integers = self.saved_integers()
        self.state.restore(old.state.save(integers), integers)
        saved = Snapshot.in_memory({}, old.saved_arrays())
        for name, target in self.saved_arrays().items():
            saved.fill(name, target)
        self.state.update({"phase": LBFGS.phase_start, "halt": 0, "failures": 0, "steeps": 0})

    def write_trial(self, out: Vector) -> None:
        if self.state["phase"] == LBFGS.phase_start:
            out[:] = self.x
        else:
            _core.lbfgs_point(self.state.iv, self.state.rv, self._space.w, out)

    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        return self._space.serve(self._advance, f, g, out, not self.state["begun"])

    def best(self) -> tuple[Vector, float, Vector] | None:
        if not (self.state["bettered"] and self.state["better_f"] < self.f):
            return None
        return self._better["better_x"].copy(), self.state["better_f"], self._better["better_g"]

    def inverse_hessian(self) -> PairsInverseHessian:
        scale = self._space.vector("scale")
        if not (self.state["pairs"] or self.state["since_quarter"]):  # No step has tried D.
            scale = np.broadcast_to(1.0, scale.shape)
        elif self._space.boxed:
            scale = np.abs(scale)
        return PairsInverseHessian(scale, self._space.usable(), None, self._team)

    def saved_integers(self) -> Mapping[str, Container[int]]:
        return {
            "phase": (LBFGS.phase_start, LBFGS.phase_trial, LBFGS.phase_ended),
            "halt": range(HALT.halt_unbounded + 1),
            **dict.fromkeys(("pairs", "newest"), range(self.state["m"] + 1)),
            "probing": range(LBFGS.probe_sized + 1),
            **dict.fromkeys(("level", "confirmed"), range(LBFGS.level_exhausted + 1)),
            **dict.fromkeys(_FLAGS.split(), range(2)),
            **dict.fromkeys(_COUNTS.split(), range(LARGEST_INTEGER)),
        }

    def saved_arrays(self) -> Mapping[str, Any]:
        if self.state["bettered"] and not self._better:
            self._better = {name: np.empty(self.x.size) for name in ("better_x", "better_g")}
        first = {"first_g": self._space.vector("first_g")}
        return self._space.saved_arrays() | first | self._better


def _complete(settings: Settings, n: int) -> None:
    """Fill in the defaults that depend on the number of variables."""
    if "m" not in settings.given:
        wanted = min(max(2 * n, _SMALL_PAIRS), _MOST_PAIRS)
        settings.m = max(min(wanted, _CHEAP // n), _LEAST_PAIRS)
    if "pairs_dtype" not in settings.given and n >= _LARGE:
        settings.pairs_dtype = "float32"
    settings.scaling = settings.scaling or "diagonal"
