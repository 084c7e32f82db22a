"""A run that lives in a state file, and moves on by one evaluation in each process."""

import os
import sys
from dataclasses import asdict, dataclass, field
from typing import Any

from .._engine.opening import load_run
from .._engine.run import Run
from .._storage.atomic import replace_atomically
from .._storage.checkpoint import CheckpointFile, Saved
from ._evaluation import Evaluation, Receipt
from ._turn import Turn
from ._vectors import Format

EVALUATE, CONVERGED, STOPPED_SHORT = 0, 10, 11


@dataclass(slots=True)
class Notes:
    """The field ``notes`` of the checkpoint. A file from `Optimizer.save` gets the defaults."""

    format: Format = field(default_factory=Format)
    pairs_dir: str | None = None
    last: Receipt = field(default_factory=Receipt)

    @classmethod
    def read(cls, saved: Saved) -> "Notes":
        with saved.blamed():
            notes = saved.header.get("notes", {})
            folder, last = notes.get("pairs_dir"), notes.get("last", {})
            last["times"] = tuple(map(int, last.get("times", ())))
            folder = None if folder is None else os.fspath(folder)
            return cls(Format(**notes.get("format", {})), folder, Receipt(**last))


@dataclass(slots=True)
class Job:
    file: CheckpointFile
    run: Run
    notes: Notes

    @classmethod
    def load(cls, file: CheckpointFile, settings: dict[str, Any], retry: bool = False) -> "Job":
        found = []
        file.load(lambda saved: found.append(Notes.read(saved)), required=True)
        (notes,) = found
        notes.pairs_dir = settings.get("pairs_dir", notes.pairs_dir)
        return cls(file, load_run(file, settings | {"pairs_dir": notes.pairs_dir}, retry), notes)

    @property
    def nfev(self) -> int:
        return self.run.monitor.nfev

    def tell(self, evaluation: Evaluation) -> None:
        evaluated = self.run.ask()
        self.run.tell(evaluation.f, evaluation.g, 1, evaluation.g is not None)
        following = evaluated if self.run.done else self.run.ask()
        self.notes.last = evaluation.receipt_after(evaluated, following)

    def hand_over(self, turn: Turn, x_out: str, *, changed: bool, remark: str = "") -> int:
        """Save the state if it has changed, write the point, and return the exit code."""
        run = self.run
        x = run.result().x if run.done else run.ask()
        # The point is drafted first, so that a full disk or a wrong path leaves the state alone.
        with replace_atomically(x_out) as draft:
            self.notes.format.write(x_out, draft, x, run.box)
            draft.flush()
            turn.begin(self.nfev)
            if changed:
                run.notes = asdict(self.notes)
                run.save(self.file)
        if remark:
            print(f"pyqn: {remark}; nothing was counted", file=sys.stderr, flush=True)
        if run.done:
            code = CONVERGED if run.result().success else STOPPED_SHORT
            news = f"{run.result().message} The best point is in {x_out}"
        else:
            code, news = EVALUATE, f"evaluation {self.nfev + 1} is wanted at {x_out}"
        f, gnorm = run.monitor.standing
        standing = f"iteration {run.monitor.nit}, f = {f:.10g}, gnorm = {gnorm:.3g}"
        print(f"{standing if self.nfev else f'{x.size} variables'}: {news}", flush=True)
        turn.finish()
        return code
