"""The published M1QN3, paused between two model runs, and the file ``OPWARM`` that holds it."""

import io
import math
from typing import IO, Any

import numpy as np

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout
from .._storage.archive import Archive, write_archive
from ..classic._m1qn3_run import Run
from .packed import PackedFile
from .settings import Settings

_CODES = Layout("m1qn3")
# The slots that outlive a request for values. Their names are fields of the file.
_COUNTS = ("max_iterations", "max_evaluations", "iterations", "evaluations")
_REALS = (
    "epsg", "f", "gnorm", "first_gnorm", "epsilon", "slope", "dmax", "step", "delta", "t",
    "previous_t", "previous_f", "previous_slope", "left_t", "left_f", "left_slope", "right_t",
    "margin", "min_step",
)  # fmt: skip


class StateFile(Archive):
    FORMAT = "pyqn mitgcm state"
    VERSION = 1


class Solver:
    """One cycle of a run. Beside M1QN3's workspace there are two vectors, x and g."""

    def __init__(self, n: int, settings: Settings) -> None:
        def words(m: int) -> int:
            return (4 + 2 * m) * n + m

        require_memory(lambda m: words(m) + 2 * n, settings.m, "; m is nupdate in data.optim")
        self._settings = settings
        self._printed = io.StringIO()
        self._run = run = Run(np.zeros(n), {}, (), settings.impres, self._printed)
        run.accept(
            _core.m1qn3_setup(
                n, settings.m, False, words(settings.m), settings.dxmin, 1.0, settings.epsg, 0.99,
                "two", [0, 0, 0], settings.niter, settings.nsim, [0] * 5,
                run.state.iv, run.state.rv,
            )
        )  # fmt: skip
        run.w = np.zeros(words(settings.m))
        self.state, self.x = run.state, run.x
        self.starting = True
        """Whether this cycle is a cold start or a warm restart."""
        self.ended = False
        self.failed = False
        """Whether the model gave a cost or a gradient that is not finite."""
        self.best_cycle, self.best_cost = settings.cycle, math.inf
        # g is dead once M1QN3 has asked for the next one, so the best point can lie there.
        self._best = run.g.view(np.float32)[:n]
        self._layout = ""
        self._saved: StateFile | None = None

    @property
    def printed(self) -> list[str]:
        return self._printed.getvalue().splitlines()

    @property
    def gives_best(self) -> bool:
        """Whether the run has ended elsewhere than at an iterate that it has just accepted."""
        return self.ended and self.state["omode"] not in (1, 4)

    def restore(self, saved: StateFile, cost: PackedFile) -> None:
        """Go on from the last cycle: in mid-search, or by a warm restart if the run had ended."""
        header, settings, state = saved.header, self._settings, self.state
        with saved.blamed():
            difference = ""
            if header["cycle"] != settings.cycle:
                difference = f"it was written for cycle {header['cycle']}"
            elif header["n"] != cost.n:
                difference = f"it has {header['n']} controls, but {cost.path} has {cost.n}"
            elif header["layout"] != cost.layout:
                difference = f"its controls are not those of {cost.path}"
            elif header["m"] != settings.m:
                difference = f"nupdate was {header['m']}, and data.optim now has {settings.m}"
        if difference:
            raise ValueError(f"{saved.path} does not fit this cycle: {difference}")

        with saved.blamed():
            fields, slots = header["state"], range(settings.m + 1)
            allowed: dict[str, Any] = {"pairs": slots, "newest": slots}
            if header["omode"] is None:
                allowed |= dict.fromkeys(_COUNTS, range(1, 2**62)) | {"right_indic": (-1, 0)}
                self.starting, self._saved = False, saved
                self.best_cycle, self.best_cost = int(header["best"][0]), float(header["best"][1])
                state.update({name: float(fields[name]) for name in _REALS})
                state["phase"] = _CODES.phase_evaluated
                state["verdict"] = (
                    _CODES.verdict_failed if header["failed"] else _CODES.verdict_none
                )
            for name, values in allowed.items():
                if type(fields[name]) is not int or fields[name] not in values:
                    raise ValueError(f"{name} is {fields[name]!r}")
                state[name] = fields[name]
            pairs, newest = state["pairs"], state["newest"]
            if newest != pairs and not (newest and pairs == settings.m):
                raise ValueError(f"the newest of {pairs} pairs is in slot {newest}")
            for name, array in self._arrays(searching=not self.starting).items():
                saved.fill(name, array)

    def advance(self, control: PackedFile, cost: PackedFile) -> None:
        """Take the model's results, and put the point for the next control file in x."""
        run = self._run
        self._layout = cost.layout
        if not control.read_into(run.x):
            raise ValueError(f"{control.path} holds a value that is not finite")
        self.failed = not (cost.read_into(run.g) and math.isfinite(cost.cost))
        if self.starting and self.failed:
            what = "gradient" if math.isfinite(cost.cost) else "cost"
            raise ValueError(f"{cost.path} has a {what} that is not finite: no run can start there")
        if self.starting and not self.state["pairs"]:
            self.state["df1"] = self._settings.first_decrease(cost.cost)
        run.f[0] = cost.cost
        self.ended = not run.advance()

        if not self.failed and cost.cost < self.best_cost:
            self.best_cycle, self.best_cost = self._settings.cycle, cost.cost
            control.read_into(self._best)
        elif self._saved is not None:
            with self._saved.blamed():
                self._saved.fill("best", self._best)
        if self.gives_best:
            run.x[:] = self._best
        if not max(-run.x.min(), run.x.max()) <= float(np.finfo(np.float32).max):
            raise ValueError(
                f"the step from {control.path} leads beyond the range of float32: "
                f"the gradient in {cost.path} is out of scale with the cost"
            )

    def header(self) -> dict[str, Any]:
        state = self.state
        names = ("pairs", "newest", "right_indic", *_COUNTS, *_REALS)
        return {
            "format": StateFile.FORMAT,
            "version": StateFile.VERSION,
            "cycle": self._settings.cycle + 1,
            "n": self.x.size,
            "m": self._settings.m,
            "layout": self._layout,
            "omode": state["omode"] if self.ended else None,
            "failed": state["verdict"] == _CODES.verdict_failed,
            "best": [self.best_cycle, self.best_cost],
            "state": {name: state[name] for name in names},
        }

    def save(self, file: IO[bytes]) -> None:
        best = {} if self.ended else {"best": self._best}
        write_archive(file, self.header(), self._arrays(searching=not self.ended) | best)

    def _arrays(self, searching: bool) -> dict[str, Any]:
        """D and the pairs, in the order of their slots; in a search, its start and direction."""
        n, w, state = self.x.size, self._run.w, self.state
        vectors = ("scale", "x", "g", "d") if searching else ("scale",)
        arrays = {name: w[state["at_" + name] - 1 :][:n] for name in vectors}
        for name in "ys":
            arrays[name] = w[state["at_" + name] - 1 :][: state["pairs"] * n].reshape(-1, n)
        return arrays
