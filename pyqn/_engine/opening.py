"""Making a run: from a user's arguments, from a checkpoint, or from a pickle."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._bridge.memory import sharing_memory
from .._bridge.team import ALONE, Team, team_of, together
from .._input.arrays import Vector, as_start, digest
from .._input.bounds import Box, parse_bounds
from .._input.checks import integer
from .._input.settings import FIXED, LIMITS, Settings, check_settings, describe, product_kind
from .._storage.checkpoint import VERSION, CheckpointError, CheckpointFile, Saved
from .._storage.snapshot import Snapshot
from .._storage.upgrade import upgrade
from ..methods import Earlier, choose
from ..methods._base import Problem
from .run import Run


def open_run(
    x0: Any, bounds: Any, method: str | None, given: Mapping[str, Any], savable: bool = True
) -> Run:
    """A new run, or the one in the checkpoint that the settings name.

    Only a run that may be saved needs a digest of x0, which takes time.
    """
    team = team_of(given)
    with together(team):
        given = check_settings(given)
        start = as_start("x0", x0, may_be_empty=team.distributed)
    n, bounded = _survey(team, start.size, bounds is not None, given)
    file = _checkpoint(given, team)
    earlier = None if file is None else _peek(file, required=False)[0]
    with sharing_memory(team):
        box = None
        if bounded:
            box = parse_bounds((None, None) if bounds is None else bounds, start.shape)
        run = _set_up(method, earlier, given, start, n, box, team)
    _require_unity(run)
    if savable:
        run.origin = digest(start.reshape(-1))
    run.checkpoint = file
    if file is not None:
        run.files[file.real_path] = file
        with file.hold():
            if not file.load(lambda saved: _resume(run, saved), required=False):
                run.save(file)  # A path that cannot be written fails now, not after an evaluation.
    run.begin(retry=True)
    if run.done and file is not None:
        run.read_from = run.settings.checkpoint, run.monitor.nfev
    return run


def load_run(path: Any, given: Mapping[str, Any], retry: bool = False) -> Run:
    """The run at a path or in a `CheckpointFile`, with its limits unless others are given."""
    team = team_of(given)
    with together(team):
        given = check_settings(given)
    file = path if isinstance(path, CheckpointFile) else CheckpointFile(path, team)
    earlier, size = _peek(file, required=True)
    assert earlier is not None
    n, _ = _survey(team, size, False, given)
    limits = {name: value for name, value in earlier.settings.items() if name in LIMITS}
    runs = []

    def read(saved: Saved) -> None:
        with together(team), saved.blamed():
            x, box = _place(_current(saved), team)
        with sharing_memory(team):
            runs.append(_set_up(None, earlier, limits | dict(given), x, n, box, team))
        _resume(runs[0], saved)

    file.load(read, required=True)
    (run,) = runs
    _require_unity(run)
    run.files[file.real_path] = file
    run.checkpoint = _checkpoint(given, team)
    return run.begin(retry)


class Pickled:
    """A run as pickle and deepcopy see it. It comes back as a `Run` that writes no checkpoint."""

    def __init__(self, run: Run) -> None:
        if run.team.distributed:
            raise TypeError("an Optimizer with comm cannot be pickled or copied: use save and load")
        self._run = run

    def __reduce__(self) -> tuple[Any, ...]:
        header, arrays = self._run.snapshot()
        return rebuild, (self._run.settings.unsaved(), header | {"version": VERSION}, arrays)


def rebuild(unsaved: Mapping[str, Any], header: dict[str, Any], arrays: dict[str, Any]) -> Run:
    """Pickles name this function, so it must stay where it is."""
    saved = upgrade(Snapshot.in_memory(header, arrays))
    earlier, (x, box) = _earlier(saved), _place(saved, ALONE)
    run = _set_up(None, earlier, {**earlier.settings, **unsaved}, x, x.size, box, ALONE)
    run.restore(saved)
    return run.begin()


def _survey(team: Team, size: int, bounded: bool, given: Mapping[str, Any]) -> tuple[int, bool]:
    """The number of variables on all ranks, and whether any has bounds."""
    sizes, boxes, files = zip(*team.share((size, bounded, "checkpoint" in given)), strict=True)
    if any(files) and not all(files):
        raise _discord("checkpoint", files.index(not files[0]))
    if not any(sizes) and team.distributed:
        raise ValueError("x0 is empty on every rank: there must be at least one variable")
    return sum(sizes), any(boxes)


def _checkpoint(given: Mapping[str, Any], team: Team) -> CheckpointFile | None:
    path = given.get("checkpoint")
    return None if path is None else CheckpointFile(path, team, "checkpoint")


def _current(saved: Saved) -> Snapshot:
    return upgrade(Snapshot(saved.header, saved.read, saved.fill))


def _peek(file: CheckpointFile, required: bool) -> tuple[Earlier | None, int]:
    """What a file says of the method and its settings, and this rank's number of variables."""
    found: list[tuple[Earlier | None, int]] = [(None, 0)]

    def read(saved: Saved) -> None:
        with together(file.team), saved.blamed():
            snapshot = _current(saved)
            found.append((_earlier(snapshot), math.prod(map(int, snapshot.header["shape"]))))

    file.load(read, required=required)
    return found[-1]


def _earlier(saved: Snapshot) -> Earlier:
    header = saved.header
    settings = dict(header["settings"])
    if isinstance(settings.get("max_step"), str):
        settings["max_step"] = saved.read("max_step")
    earlier = Earlier(header["method"], check_settings(settings))
    if unsaved := earlier.settings.keys() - {*FIXED, *LIMITS}:
        raise ValueError(f"a file cannot set {', '.join(sorted(unsaved))}")
    choose(None, earlier, earlier.settings, bool(header["bounded"]))  # It refuses nonsense.
    return earlier


def _place(saved: Snapshot, team: Team) -> tuple[Vector, Box | None]:
    x = as_start("x", saved.read("x"), may_be_empty=team.distributed)
    x = x.reshape([int(size) for size in saved.header["shape"]])
    if not saved.header["bounded"]:
        return x, None
    return x, parse_bounds(np.stack((saved.read("lower"), saved.read("upper")), axis=1), (x.size,))


def _set_up(
    method: str | None,
    earlier: Earlier | None,
    given: Mapping[str, Any],
    x0: Vector,
    n: int,
    box: Box | None,
    team: Team,
) -> Run:
    name, adapter, given = choose(method, earlier, given, box is not None)
    settings = Settings.of(given)
    if isinstance(steps := settings.max_step, np.ndarray):
        if steps.shape not in (x0.shape, (x0.size,)):
            raise ValueError(f"max_step has shape {steps.shape}, but x has shape {x0.shape}")
        settings.max_step = steps.reshape(-1)
    run = Run(name, adapter, Problem(x0.reshape(-1), box, settings, team, x0.shape, n))
    integer("m", run.settings.m)  # Only now, since most methods have a lower limit to name.
    return run


def _require_unity(run: Run) -> None:
    """Ranks that differed in a setting would sooner or later wait for each other for ever."""
    if not run.team.distributed:
        return
    settings = run.settings
    mine = {"method": run.name} | describe(settings, FIXED + LIMITS, run.method.takes)
    mine["maxtime"] = settings.maxtime
    if isinstance(settings.max_step, np.ndarray):
        mine["max_step"] = "an array"
    mine["pairs_dir"] = settings.pairs_dir is not None
    mine["warm_start"] = run.method.state["pairs"] if "warm_start" in run.method.takes else 0
    settings.progress = next(filter(None, run.team.share(settings.progress)), False)
    everyone = run.team.share(mine)
    for rank, theirs in enumerate(everyone):
        for name, value in everyone[0].items():
            if theirs.get(name) != value:
                raise _discord(name, rank)


def _discord(name: str, rank: int) -> ValueError:
    return ValueError(f"{name} must be the same on all ranks, but 0 and {rank} differ")


def _resume(run: Run, saved: Saved) -> None:
    with together(run.team):
        with saved.blamed():
            snapshot = _current(saved)
            difference = _difference(run, snapshot)
        if difference:
            raise CheckpointError(f"{saved.path} belongs to another problem: {difference}")
        with saved.blamed():
            run.restore(snapshot)


def _difference(run: Run, saved: Snapshot) -> str:
    header, earlier = saved.header, _earlier(saved)
    if type(run.method) is not earlier.adapter:
        if run.name == earlier.method:
            return f"its variant is not {run.settings.variant!r}"
        return f"method is {earlier.method!r} there, but {run.name!r} here"
    ours = {"the shape of x0": list(run.shape), "inner_product": product_kind(run.settings)}
    theirs = {"the shape of x0": list(header["shape"]), "inner_product": header["inner_product"]}
    ours |= describe(run.settings, FIXED, run.method.takes)
    theirs |= header["settings"]
    for name, value in ours.items():
        if theirs.get(name) != value:
            return f"{name} is {theirs.get(name)!r} there, but {value!r} here"
    if run.origin and run.origin != header["origin"]:
        return "it began at another x0"
    if header["bounded"] != (run.box is not None):
        return "one has bounds and the other has none"
    for side in ("lower", "upper") if run.box is not None else ():
        if not np.array_equal(saved.read(side), getattr(run.box, side)):
            return f"its {side} bounds differ"
    return ""
