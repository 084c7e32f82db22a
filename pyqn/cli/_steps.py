"""``pyqn start``, ``step``, ``resume`` and ``status``, for a simulator that is its own program."""

import argparse
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from .._engine.opening import open_run
from .._engine.standing import standing
from .._input.arrays import Vector
from .._input.bounds import parse_bounds
from .._input.settings import LIMITS
from .._storage.checkpoint import CheckpointFile
from ..methods import NAMES
from ._evaluation import Evaluation
from ._job import Job, Notes
from ._json import strict
from ._turn import Turn, take_turn
from ._vectors import RAW_TYPES, Format


def count(text: str) -> int:
    """A whole number, which people also write as 1e4."""
    if not float(text).is_integer():
        raise ValueError(text)
    return int(text) if text.isdecimal() else int(float(text))


_SETTINGS: dict[str, tuple[Any, str, str]] = {
    "m": (count, "K", "pairs of memory"),
    "gtol": (float, "T", "tolerance on the largest component of the projected gradient"),
    "ftol": (float, "T", "tolerance on the relative decrease of f"),
    "maxiter": (count, "K", "most iterations"),
    "maxfun": (count, "K", "most evaluations"),
    "maxls": (count, "K", "most evaluations in a line search"),
    "df1": (float, "D", "the decrease of f expected of the first iteration"),
    "max_step": (float, "D", "lbfgs: the furthest that a trial may move any variable"),
    "scaling": (str, "S", "lbfgs, m1qn3: diagonal or scalar"),
    "arithmetic": (str, "A", "m1qn3: fast or exact"),
    "variant": (str, "V", "slmqn: improved or published"),
    "pairs_dtype": (str, "TYPE", "lbfgs, m1qn3: float64 or float32"),
    "pairs_dir": (os.path.abspath, "FOLDER", "lbfgs, m1qn3: keep the pairs on disk here"),
    "threads": (count, "K", "threads for this command"),
}
_EXIT_CODES = "Exit codes: 0 evaluate the point; 10 converged; 11 stopped short; others, an error."


def add_commands(commands: Any) -> None:
    def command(name: str, run: Any, purpose: str, settings: tuple[str, ...]) -> Any:
        parser = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        parser.add_argument("state", metavar="STATE", help="the checkpoint that holds the run")
        if run is not _status:
            parser.epilog = _EXIT_CODES
            parser.add_argument(
                "--x-out", metavar="FILE", required=True, help="gets the next point, or the last"
            )
        group = parser.add_argument_group("settings, as in pyqn.minimize")
        for setting in settings:
            kind, metavar, text = _SETTINGS[setting]
            group.add_argument(
                f"--{setting.replace('_', '-')}", type=kind, metavar=metavar, help=text
            )
        parser.set_defaults(run=run)
        return parser.add_argument

    add = command("start", _start, "begin a run whose simulator is a program", tuple(_SETTINGS))
    add("--x0", metavar="FILE", required=True, help="the starting point")
    add("--lower", metavar="FILE", help="lower bounds, or one for all; -inf is none")
    add("--upper", metavar="FILE", help="upper bounds, or one for all; inf is none")
    add("--method", metavar="M", help=f"one of {', '.join(NAMES)}")
    add("--raw", metavar="TYPE", help=f"vectors are raw binary: {', '.join(RAW_TYPES)}")
    add("--record-markers", action="store_true", help="in Fortran's sequential records")

    add = command(
        "step", _step, "take an evaluation, write the next point", ("pairs_dir", "threads")
    )
    add("--f", metavar="FILE", help="the value, as text or .npy")
    add("--g", metavar="FILE", help="the gradient")
    add("--failed", action="store_true", help="the evaluation failed; --f and --g are not read")
    add("--evaluation", type=int, metavar="K", help="its number, from 1; it counts only once")

    command(
        "resume", _resume, "write the point again, or retry after failures", (*LIMITS, "pairs_dir")
    )

    add = command("status", _status, "say how a run stands", ())
    add("--pairs-dir", help=argparse.SUPPRESS)  # Older scripts give it.
    add("--json", action="store_true", help="print one JSON object")


def _settings(arguments: argparse.Namespace) -> dict[str, Any]:
    given = vars(arguments)
    return {name: given[name] for name in _SETTINGS if given.get(name) is not None}


def _check_paths(arguments: argparse.Namespace, *inputs: str | None) -> None:
    for path in (arguments.state, arguments.x_out):
        if os.path.exists(path or ".") and not os.path.isfile(path):
            raise ValueError(f"{path!r} is not a regular file")
        if not os.path.isdir(os.path.dirname(os.path.realpath(path))):
            raise ValueError(f"{path}: its folder does not exist")
    for path in filter(None, (arguments.state, arguments.state + ".lock", *inputs)):
        if os.path.realpath(path) == os.path.realpath(arguments.x_out):
            raise ValueError(f"--x-out would overwrite {path}: give it a file of its own")


@contextmanager
def _state_in_hand(state: str) -> Iterator[tuple[CheckpointFile, Turn]]:
    file = CheckpointFile(state, argument="STATE")
    with take_turn(state) as turn, file.hold():
        yield file, turn


def _start(arguments: argparse.Namespace) -> int:
    state, settings = arguments.state, _settings(arguments)
    _check_paths(arguments, arguments.lower, arguments.upper)
    form = Format(arguments.raw, arguments.record_markers)
    with _state_in_hand(state) as (file, turn):
        if os.path.exists(state) and os.path.getsize(state):
            _require_unborn(state, file, turn)
        x0, bounds = _start_and_bounds(arguments, form)
        run = open_run(x0, bounds, arguments.method, settings)
        notes = Notes(form, settings.get("pairs_dir"))
        job = Job(file, run, notes)
        return job.hand_over(turn, arguments.x_out, changed=True)


def _require_unborn(state: str, file: CheckpointFile, turn: Turn) -> None:
    """Only what a start left when it died may be replaced."""
    if not turn.unfinished(0) or Job.load(file, {}).nfev:
        raise ValueError(f"{state} exists already: go on with pyqn resume, or remove it")


def _start_and_bounds(arguments: argparse.Namespace, form: Format) -> tuple[Vector, Any]:
    paths = arguments.lower, arguments.upper
    x0, lower, upper = form.read_start(arguments.x0, *paths)
    if paths == (None, None):
        return x0, None
    bounds = SimpleNamespace(lb=lower, ub=upper)
    try:
        parse_bounds(bounds, x0.shape)
    except ValueError as error:
        raise ValueError(f"{' and '.join(filter(None, paths))}: {error}") from None
    return x0, bounds


def _step(arguments: argparse.Namespace) -> int:
    if not arguments.failed and arguments.f is None:
        raise ValueError("step needs --f and --g, or --failed")
    _check_paths(arguments, arguments.f, arguments.g)
    with _state_in_hand(arguments.state) as (file, turn):
        job = Job.load(file, _settings(arguments))
        changed, remark = _consider(arguments, job, turn)
        return job.hand_over(turn, arguments.x_out, changed=changed, remark=remark)


def _consider(arguments: argparse.Namespace, job: Job, turn: Turn) -> tuple[bool, str]:
    """Count the evaluation, unless it may belong to the point before.

    Doubt is settled against counting: that costs one evaluation, while values put down to the wrong
    point would spoil the run. Returns whether the job has changed, and why nothing was counted.
    """
    number, last = arguments.evaluation, job.notes.last
    if job.run.done:
        return False, "the run has ended"
    if turn.unfinished(job.nfev):
        with suppress(OSError, ValueError):  # Remember these files, lest they are given again.
            given = _evaluation(arguments, job).receipt
            same = given.digest == last.digest
            job.notes.last = replace(last, times=given.times) if same else given
        return job.notes.last != last, "the last command did not finish, so this one finishes it"
    if number is not None and number != job.nfev + 1:
        if not 0 < number == job.nfev:
            raise ValueError(f"{arguments.state} waits for evaluation {job.nfev + 1}, not {number}")
        return False, f"evaluation {number} is in the state already"
    evaluation = _evaluation(arguments, job)
    if number is None and evaluation.repeats(last):
        return False, "these are the files of the last step"
    if number is None and evaluation.looks_copied(last):
        job.notes.last = evaluation.receipt
        return True, "these are the values of the last step, and count only if they come once more"
    job.tell(evaluation)
    return True, ""


def _evaluation(arguments: argparse.Namespace, job: Job) -> Evaluation:
    if arguments.failed:
        return Evaluation()
    return Evaluation.read(arguments.f, arguments.g, job.notes.format, job.run.shape)


def _resume(arguments: argparse.Namespace) -> int:
    _check_paths(arguments)
    with _state_in_hand(arguments.state) as (file, turn):
        settings = _settings(arguments)
        job = Job.load(file, settings, retry=True)
        return job.hand_over(turn, arguments.x_out, changed=bool(settings) or job.run.retried)


def _status(arguments: argparse.Namespace) -> int:
    facts: dict[str, Any] = {}
    file = CheckpointFile(arguments.state, argument="STATE")
    file.load(lambda saved: facts.update(standing(saved)), required=True)
    if arguments.json:
        print(json.dumps(strict(facts), indent=1))
    else:
        print("\n".join(f"{name:8} {value}" for name, value in facts.items()))
    return 0
