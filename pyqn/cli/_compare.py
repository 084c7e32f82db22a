"""``pyqn compare``: whether a new run is the old one."""

import argparse
import os
from typing import Any

from .._compare.report import describe, draw
from .._compare.sources import read_source
from .._compare.trace import Source, Trace
from .._compare.verdict import DOUBLE, SINGLE, Kind, judge
from .._storage.atomic import replace_atomically

_PICTURES = ("png", "pdf", "svg")


def add_commands(commands: Any) -> None:
    purpose = "say where two runs part, and whether rounding accounts for it"
    parser = commands.add_parser(
        "compare",
        help=purpose,
        description=purpose,
        epilog="Exit codes: 0 alike up to rounding; 1 they differ; 2 unreadable, or no verdict.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("a", metavar="A", help="a log of M1QN3, or a checkpoint")
    add("b", metavar="B", help="another")
    add("--runs", type=int, nargs=2, metavar=("I", "J"), help="run I of A and run J of B, from 1")
    add("--single", action="store_true", help="allow for the rounding of single precision")
    add("--plot", metavar="FILE", help=f"draw the gap, as {', '.join(_PICTURES)}")
    parser.set_defaults(run=_compare, failure=2)


def _compare(arguments: argparse.Namespace) -> int:
    picture = arguments.plot
    if picture is not None and _extension(picture) not in _PICTURES:
        raise ValueError(f"--plot needs a name that ends in .{', .'.join(_PICTURES)}")
    one, other = read_source(arguments.a), read_source(arguments.b)
    pairs = _pairs(one, other, arguments.runs)
    print(f"A is {one.name!r} and B is {other.name!r}.", *one.notes, *other.notes, sep="\n")

    judged, drifted = [], False
    for number, (a, b) in enumerate(pairs, 1):
        verdict = judge(a, b, SINGLE if arguments.single else DOUBLE, drifted=drifted)
        if len(pairs) > 1:
            print(f"\nRun {number} of {len(pairs)}:")
        print(*describe(a, b, verdict, arguments.single), sep="\n")
        judged.append((a, b, verdict))
        drifted = drifted or verdict.kind is not Kind.SAME
        if verdict.exit_code == 1:
            break

    a, b, verdict = max(judged, key=lambda run: run[2].kind.value)
    if picture is not None:
        figure = draw(a, b, verdict, (ascii(one.name)[1:-1], ascii(other.name)[1:-1]))
        with replace_atomically(picture) as file:
            figure.savefig(file, format=_extension(picture))
    return verdict.exit_code


def _extension(path: str) -> str:
    return os.path.splitext(path)[1][1:].lower()


def _pairs(one: Source, other: Source, chosen: list[int] | None) -> list[tuple[Trace, Trace]]:
    if chosen is None:
        if len(one.runs) != len(other.runs):
            raise ValueError(
                f"{one.name} holds {len(one.runs)} and {other.name} holds {len(other.runs)} runs: "
                "choose one of each by --runs I J"
            )
        return list(zip(one.runs, other.runs, strict=True))
    for source, number in zip((one, other), chosen, strict=True):
        if not 1 <= number <= len(source.runs):
            raise ValueError(f"{source.name} has no run {number}: it holds {len(source.runs)}")
    return [(one.runs[chosen[0] - 1], other.runs[chosen[1] - 1])]
