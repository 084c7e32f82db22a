"""All that a run consists of between two evaluations, and its snapshot for a checkpoint."""

from typing import Any

import numpy as np

from .._bridge.traps import Quiet
from .._input.arrays import Vector
from .._input.checks import integer
from .._input.settings import FIXED, LIMITS, describe, product_kind
from .._report.status import Status
from .._storage.snapshot import Snapshot
from ..methods._base import Method, Problem
from .evidence import Memory
from .monitor import Monitor
from .outage import Outage

_LONGEST_OUTAGE = 10**5  # Failures in a row: more than any solver bears, at any maxls.


class Record:
    def __init__(self, name: str, method: Method, problem: Problem) -> None:
        self.name, self.method = name, method
        self.shape, self.n, self.box = problem.shape, problem.n, problem.box
        self.settings, self.team = problem.settings, problem.team
        self.size = problem.x0.size
        """This rank's share of the `n` variables."""
        self.monitor, self.memory = Monitor(), Memory()
        self.status = Status.RUNNING
        self.origin = ""
        """A digest of x0, if the run may be saved."""
        self.anchor: tuple[Vector, Vector] | None = None
        """x and g of the last iterate, while the solver may be at a point with a higher f."""
        self.outage: Outage | None = None
        self.singular = False
        """Whether a gradient has been other than finite, in a run with bounds."""
        self.raw_g: Vector | None = None
        """The user's gradient at the last iterate, if the solver was given a tamed one."""
        self.plain_gtol = False
        """Whether gtol's default ends the run by itself, as it does in one begun in format 1."""
        self.notes: dict[str, Any] = {}
        """What the command line remembers from one step to the next. No solver reads it."""
        self.learnt: dict[str, Any] = {}
        """What finite differences have learnt, fit for JSON."""
        self.learnt_arrays: dict[str, Vector] = {}
        """The same, for float arrays of one or two dimensions."""
        self.read_from: tuple[str | None, int] = (None, -1)
        """The checkpoint that held this run finished, and its count of evaluations. Not saved."""

    def snapshot(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """The header and the arrays of a checkpoint; docs/long-runs.md describes them."""
        if self.status is Status.INTERRUPTED:
            raise RuntimeError(
                "an exception inside tell() has left the solver between two states: load the last "
                "checkpoint, or start again from result.x"
            )
        solver = self.outage or Outage(self.method, len(self.monitor.history), copy=False)
        with Quiet():
            trial_f = (self.method.best() or (None, None))[1]
        header = {
            "method": self.name,
            "shape": self.shape,
            "origin": self.origin,
            "settings": describe(self.settings, FIXED + LIMITS, self.method.takes),
            "bounded": self.box is not None,
            "anchored": self.anchor is not None,
            "inner_product": product_kind(self.settings),
            "tally": self.monitor.save(),
            "trial_f": trial_f,
            "state": solver.state,
            "outage": {"failures": solver.failures, "iterates": solver.iterates},
            "judge": self.memory.save(),
            "plain_gtol": self.plain_gtol,
            "singular": self.singular,
            "raw_g": self.raw_g is not None,
            "learnt": self.learnt,
            "learnt_arrays": list(self.learnt_arrays),
        }
        if self.notes:
            header["notes"] = self.notes
        arrays = dict(solver.arrays)
        if self.raw_g is not None:
            arrays["raw_g"] = self.raw_g
        if isinstance(self.settings.max_step, np.ndarray):
            arrays["max_step"] = self.settings.max_step
        arrays["history"] = np.array(self.monitor.history, np.float64).reshape(-1, 4)
        if self.anchor is not None:
            arrays |= {"anchor_x": self.anchor[0], "anchor_g": self.anchor[1]}
        if self.box is not None:
            arrays |= {"lower": self.box.lower, "upper": self.box.upper}
        return header, arrays | {f"learnt_{k}": v for k, v in self.learnt_arrays.items()}

    def restore(self, saved: Snapshot) -> None:
        """Take a snapshot's state into a run that has just been set up for the same problem."""
        header, method = saved.header, self.method
        self.origin = self.origin or str(header["origin"])
        self.notes, self.learnt = dict(header.get("notes", {})), dict(header["learnt"])
        self.learnt_arrays = {k: saved.read(f"learnt_{k}").copy() for k in header["learnt_arrays"]}
        self.monitor = monitor = Monitor.restore(header["tally"], saved.read("history").tolist())
        unborn = method.state["phase"]
        method.state.restore(header["state"], method.saved_integers())
        for name, target in method.saved_arrays().items():
            saved.fill(name, target)
        if header["anchored"]:
            self.anchor = np.empty(self.size), np.empty(self.size)
            saved.fill("anchor_x", self.anchor[0])
            saved.fill("anchor_g", self.anchor[1])
        if header["raw_g"]:
            self.raw_g = np.empty(self.size)
            saved.fill("raw_g", self.raw_g)
        if failures := header["outage"]["failures"]:
            iterates = integer("outage", header["outage"]["iterates"], 1, len(monitor.history))
            self.outage = Outage(method, iterates)
            self.outage.failures = integer("outage", failures, high=_LONGEST_OUTAGE)
        self.memory = Memory.restore(header["judge"], self.size)
        self.singular = bool(header["singular"]) and self.box is not None
        self.plain_gtol = bool(header["plain_gtol"])
        if self.plain_gtol:
            self.settings.given |= {"gtol"}
        waiting = method.state["phase"] == unborn
        if not (monitor.history or waiting or monitor.failure is Status.NONFINITE_START):
            raise ValueError("its history is empty, but its solver is under way")
