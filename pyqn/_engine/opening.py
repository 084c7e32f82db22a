"""Everything that a run consists of: made from a user's arguments, or from a checkpoint."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._bridge.team import Team, team_of, together
from .._input.arrays import Vector, as_start
from .._input.bounds import Box, parse_bounds
from .._input.settings import FIXED, LIMITS, Settings, describe, parse_settings
from .._report.status import Status
from .._storage.checkpoint import CheckpointError, CheckpointFile, Saved
from .._storage.pairs import copy_column, pieces
from ..methods import adapter, method_name
from ..methods._base import Method, Problem
from .monitor import Tally


@dataclass(slots=True)
class Run:
    name: str
    shape: tuple[int, ...]
    box: Box | None
    settings: Settings
    team: Team | None
    method: Method
    tally: Tally
    origin: str = ""
    """A digest of x0."""
    checkpoint: CheckpointFile | None = None
    anchor: tuple[Vector, Vector] | None = None
    """x and g of the last iterate, while the solver may be at a point with a higher f."""
    notes: dict[str, Any] = field(default_factory=dict)
    """What the command line remembers from one step to the next. No solver reads it."""

    def renew(self) -> None:
        problem = Problem(self.method.x, self.box, self.settings, self.team, self.shape)
        old, self.method = self.method, type(self.method)(problem)
        self.method.g[:] = old.g
        self.method.inherit(old)
        self.tally.failure, self.tally.idle = Status.RUNNING, 0

    def snapshot(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The header and the arrays of a checkpoint; docs/long-runs.md describes them."""
        header = {
            "method": self.name,
            "shape": self.shape,
            "origin": self.origin,
            "settings": describe(self.name, self.settings, FIXED + LIMITS),
            "bounded": self.box is not None,
            "anchored": self.anchor is not None,
            "inner_product": _product_kind(self.settings),
            "tally": self.tally.save(),
            "state": self.method.state.save(self.method.saved_integers()),
        }
        if self.notes:
            header["notes"] = self.notes
        arrays = dict(self.method.saved_arrays())
        arrays["history"] = np.array(self.tally.history, np.float64).reshape(-1, 4)
        if self.anchor is not None:
            arrays |= {"anchor_x": self.anchor[0], "anchor_g": self.anchor[1]}
        if self.box is not None:
            arrays |= {"lower": self.box.lower, "upper": self.box.upper}
        return header, arrays

    def restore(self, header: Mapping[str, Any], fill: Callable[[str, Any], None]) -> None:
        """Take a snapshot's state into a run that has just been set up for the same problem."""
        self.notes = dict(header.get("notes", {}))
        self.method.state.restore(header["state"], self.method.saved_integers())
        for name, target in self.method.saved_arrays().items():
            fill(name, target)
        if header["anchored"]:
            self.anchor = np.empty(self.method.x.size), np.empty(self.method.x.size)
            fill("anchor_x", self.anchor[0])
            fill("anchor_g", self.anchor[1])

    def __reduce__(self) -> tuple[Any, ...]:
        if self.team is not None:
            raise TypeError("an Optimizer with comm cannot be pickled or copied: use save and load")
        return _rebuild, (self.settings, *self.snapshot())


def open_run(
    x0: Any, bounds: Any, method: str | None, given: Mapping[str, Any], savable: bool
) -> Run:
    """A new run, or the one in the checkpoint that the settings name.

    Only a run that may be saved needs a digest of x0, which takes time.
    """
    team = team_of(given)
    bounded = bounds is not None
    if team is not None:
        bounded = any(team.share(bounded))
    with together(team):
        name = method_name(method, bounded)
        settings = parse_settings(name, given)
        start = as_start("x0", x0, may_be_empty=team is not None)
        box = None
        if bounded:
            box = parse_bounds((None, None) if bounds is None else bounds, start.shape)
        run = _set_up(name, start, box, settings, team)
    _require_unity(run)
    if savable:
        run.origin = _digest(start.reshape(-1))
    if settings.checkpoint is not None:
        run.checkpoint = CheckpointFile(settings.checkpoint, team, "checkpoint")
        if not run.checkpoint.load(lambda saved: _resume(run, saved), required=False):
            # A path that cannot be written should fail now, not after the first evaluation.
            run.checkpoint.save(*run.snapshot())
    return run


def load_run(path: Any, given: Mapping[str, Any]) -> Run:
    team = team_of(given)
    runs = []

    def read(saved: Saved) -> None:
        header = saved.header
        with saved.blamed():
            name = method_name(header["method"], False)
            stored = describe(name, parse_settings(name, header["settings"]), FIXED + LIMITS)
            x = as_start("x", saved.read("x"), may_be_empty=team is not None)
            x = x.reshape([int(size) for size in header["shape"]])
            box = None
            if header["bounded"]:
                sides = saved.read("lower"), saved.read("upper")
                box = parse_bounds(np.stack(sides, axis=1), (x.size,))
        runs.append(_set_up(name, x, box, parse_settings(name, stored | dict(given)), team))
        _resume(runs[0], saved)

    CheckpointFile(path, team).load(read, required=True)
    (run,) = runs
    _require_unity(run)
    if run.settings.checkpoint is not None:
        run.checkpoint = CheckpointFile(run.settings.checkpoint, team, "checkpoint")
    return run


def _set_up(name: str, x0: Vector, box: Box | None, settings: Settings, team: Team | None) -> Run:
    problem = Problem(x0.reshape(-1), box, settings, team, x0.shape)
    method = adapter(name, settings, box is not None)(problem)
    return Run(name, x0.shape, box, settings, team, method, Tally())


def _require_unity(run: Run) -> None:
    """Ranks that differed in a setting would sooner or later wait for each other for ever."""
    if run.team is None:
        return
    settings = run.settings
    mine = describe(run.name, settings, FIXED + LIMITS) | {
        "method": run.name,
        "pairs_dir": settings.pairs_dir is not None,
        "warm_start": run.method.state["pairs"] if run.name == "m1qn3" else 0,
        "checkpoint": settings.checkpoint is not None,
    }
    settings.progress = next(filter(None, run.team.share(settings.progress)), False)
    everyone = run.team.share((mine, run.method.x.size))
    for rank, (theirs, _) in enumerate(everyone):
        for name in ("method", *everyone[0][0]):
            if theirs.get(name) != everyone[0][0][name]:
                raise ValueError(f"{name} must be the same on all ranks, but 0 and {rank} differ")
    if not any(size for _, size in everyone):
        raise ValueError("x0 is empty on every rank: there must be at least one variable")


def _resume(run: Run, saved: Saved) -> None:
    header = saved.header
    with saved.blamed():
        difference = _difference(run, saved)
    if difference:
        raise CheckpointError(f"{saved.path} belongs to another problem: {difference}")
    with saved.blamed():
        run.origin = run.origin or str(header["origin"])
        run.tally = Tally.restore(header["tally"], saved.read("history").tolist())
        started = run.method.state.save(run.method.saved_integers())["phase"]
        run.restore(header, saved.fill)
        waiting = run.method.state["phase"] == started
        if not (run.tally.history or waiting or run.tally.failure is Status.NONFINITE_START):
            raise ValueError("its history is empty, but its solver is under way")


def _difference(run: Run, saved: Saved) -> str:
    header = saved.header
    ours = {"method": run.name, "the shape of x0": list(run.shape)}
    theirs = {"method": header["method"], "the shape of x0": header["shape"]}
    ours |= describe(run.name, run.settings, FIXED) | {"inner_product": _product_kind(run.settings)}
    theirs |= header["settings"] | {"inner_product": header["inner_product"]}
    for name, value in ours.items():
        if theirs[name] != value:
            return f"{name} is {theirs[name]!r} there, but {value!r} here"
    if run.origin and run.origin != header["origin"]:
        return "it began at another x0"
    if header["bounded"] != (run.box is not None):
        return "one has bounds and the other has none"
    for side in ("lower", "upper") if run.box is not None else ():
        if not np.array_equal(saved.read(side), getattr(run.box, side)):
            return f"its {side} bounds differ"
    return ""


def _product_kind(settings: Settings) -> str:
    if settings.inner_product is None:
        return "not given"
    if not callable(settings.inner_product):
        return "weights " + _digest(np.asarray(settings.inner_product, np.float64).reshape(-1))
    return "a function" if settings.ctonb is None else "a function, with ctonb and ctcab"


def _digest(vector: Vector) -> str:
    digest = hashlib.sha256()
    for rows in pieces(vector.size):
        digest.update(vector[rows].astype("<f8").tobytes())
    return digest.hexdigest()[:32]


def _rebuild(settings: Settings, header: dict[str, Any], arrays: dict[str, Any]) -> Run:
    """A copy of a run. It does not write to the checkpoint of the original."""
    settings.checkpoint = None
    box = Box(arrays["lower"], arrays["upper"]) if header["bounded"] else None
    run = _set_up(header["method"], arrays["x"].reshape(header["shape"]), box, settings, None)
    run.origin = header["origin"]
    run.tally = Tally.restore(header["tally"], arrays["history"].tolist())

    def fill(name: str, target: Any) -> None:
        if isinstance(target, list):
            for source, column in zip(arrays[name], target, strict=True):
                copy_column(source, column)
        else:
            target[...] = arrays[name]

    run.restore(header, fill)
    return run
