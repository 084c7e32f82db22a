"""One cycle, in the current folder: from the model's results to its next control file."""

import os
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import IO

from .._platform import sync_file
from .._storage.archive import CheckpointError
from .._storage.atomic import replace_atomically
from . import log
from .packed import NO_COST, PackedFile
from .settings import Settings, numbered
from .solver import Solver, StateFile

STATE = "OPWARM"
_START_AFRESH = (
    "To start afresh from these controls, set coldStart = .TRUE. in &M1QN3 for one cycle"
)
_ENDS = {
    1: "the gradient has fallen by the factor epsg",
    2: "the gradient is zero at the start: has the adjoint run?",
    3: "the cost falls without end along the search",
    4: "the numiter iterations are done",
    5: "the numiter * nfunc model runs are spent",
    6: "the line search cannot resolve a step of epsx: is the gradient right?",
    7: "M1QN3 has no direction of descent: is the gradient right?",
    -1: "the model failed at every step that was left to try",
}


@dataclass(frozen=True)
class Outcome:
    news: list[str]
    end: str | None
    """Why the run has ended, if it has."""


def run_cycle(settings: Settings) -> Outcome:
    cycle = settings.cycle
    next_control, next_state = (numbered(s, cycle + 1) for s in (settings.control_stem, STATE))
    for path in (next_control, next_state, log.NAME):
        _require_regular(path)

    with ExitStack() as stack:

        def opened(stem: str) -> tuple[str, IO[bytes]]:
            path = numbered(stem, cycle)
            _require_regular(path)
            return path, stack.enter_context(open(path, "rb"))

        control = PackedFile(*opened(settings.control_stem))
        cost = PackedFile(*opened(settings.cost_stem))
        _check_pair(control, cost, settings)
        solver = Solver(cost.n, settings)
        if not settings.cold:
            try:
                solver.restore(_as_state(*opened(STATE)), cost)
            except FileNotFoundError as error:
                raise ValueError(f"{error.filename} is missing. {_START_AFRESH}") from None
            except ValueError as error:
                raise ValueError(f"{error}. {_START_AFRESH}") from None
        earlier = log.earlier_lines(settings)
        solver.advance(control, cost)

        remarks = _remarks(solver, settings)
        if _done_before(solver, cost.as_control(solver.x, cycle), next_control, next_state):
            news = f"{next_control} had been written already; nothing was changed"
        else:
            news = f"wrote {next_control}"
            lines = log.lines_of_cycle(solver, settings, cost.cost, remarks)
            # All three are on disk before any gets its name, and the control file gets its name
            # last: once it exists, the cycle is complete.
            with replace_atomically(next_control) as control_draft:
                _write(control_draft, cost.as_control(solver.x, cycle))
                with replace_atomically(log.NAME) as log_draft:
                    _write(log_draft, [earlier, lines.encode()])
                    with replace_atomically(next_state) as state_draft:
                        solver.save(state_draft)

    omode = solver.state["omode"]
    standing = f"cycle {cycle}, iteration {solver.state['iterations']}, cost {cost.cost:.10g}"
    end = f"M1QN3 has ended in mode {omode}: {_ENDS[omode]}" if solver.ended else None
    return Outcome([f"{standing}: {news}", *remarks], end)


def _require_regular(path: str) -> None:
    if os.path.exists(path) and not os.path.isfile(path):
        raise ValueError(f"{path} is not a regular file")


def _check_pair(control: PackedFile, cost: PackedFile, settings: Settings) -> None:
    cause = ""
    if control.n != cost.n:
        cause = f"they hold {control.n} and {cost.n} values"
    elif control.layout != cost.layout:
        cause = "their variables or their wet points differ"
    elif control.identifier != cost.identifier:
        cause = f"their identifiers are {control.identifier!r} and {cost.identifier!r}"
    if cause:
        raise ValueError(f"{control.path} and {cost.path} are inconsistent: {cause}")
    if cost.cost == NO_COST:
        raise ValueError(f"{cost.path} has no cost in its header: it is a control file")
    # A fresh start may well use the renamed files of another run.
    if cost.cycle != settings.cycle and not settings.cold:
        raise ValueError(
            f"{cost.path} is inconsistent: the model wrote it in cycle {cost.cycle}, "
            f"but optimcycle is {settings.cycle}"
        )


def _as_state(path: str, file: IO[bytes]) -> StateFile:
    if not b"PK\3\4".startswith(file.read(4)):
        raise ValueError(f"{path} was not written by pyqn, which cannot read the state of optim.x")
    file.seek(0)
    return StateFile(path, file)


def _remarks(solver: Solver, settings: Settings) -> list[str]:
    state, remarks = solver.state, []
    if solver.failed:
        remarks.append("the cost or the gradient is not finite, which counts as a failed step")
    saved = state["max_iterations"], state["max_evaluations"], state["epsg"]
    if saved != (settings.niter, settings.nsim, settings.epsg):
        remarks.append("changes to numiter, nfunc and epsg take effect once this run has ended")
    if solver.ended and state["omode"] == 5 and state["max_evaluations"] == 1:
        remarks.append(
            "numiter = nfunc = 1 ends the run at once: they limit the whole run, not one cycle, "
            "to numiter * nfunc model runs, and the first is spent. Raise them"
        )
    if solver.gives_best:
        remarks.append(
            f"the last control file holds the best point, that of cycle {solver.best_cycle}, "
            f"with cost {solver.best_cost!r}"
        )
    return remarks


def _done_before(solver: Solver, content: Iterable[bytes], control: str, state: str) -> bool:
    """Whether this very cycle has been completed. Any other control file in its way is an error."""
    if not os.path.exists(control):
        return False
    with open(control, "rb") as file:
        same = all(file.read(len(part)) == part for part in content) and not file.read(1)
    with suppress(FileNotFoundError, CheckpointError), open(state, "rb") as file:
        if same and StateFile(state, file).header == solver.header():
            return True
    raise ValueError(
        f"{control} exists already, from other inputs or settings. Check optimcycle, or remove "
        "that file to do the cycle again"
    )


def _write(file: IO[bytes], content: Iterable[bytes]) -> None:
    file.writelines(content)
    file.flush()
    sync_file(file.fileno())
