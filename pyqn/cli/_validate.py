"""``pyqn validate``: our figures beside the published and recorded ones."""

import argparse
import json
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any

from .._build import __version__
from ..validation import SUITES
from ..validation._report import Figures, Report, Row
from ._json import strict

_WIDTH = 100


def add_commands(commands: Any) -> None:
    parser = commands.add_parser(
        "validate",
        help="rerun the published and recorded figures",
        description="Rerun the published and recorded figures, and print ours beside theirs. "
        "The exit code is 1 if a stated tolerance is missed.",
    )
    parser.add_argument(
        "solvers",
        nargs="*",
        type=_solver,
        metavar="SOLVER",
        help=f"any of {', '.join(SUITES)}; by default all",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object, not tables")
    parser.set_defaults(run=_validate)


def _solver(name: str) -> str:
    if name.lower() not in SUITES:
        raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(SUITES)}")
    return name.lower()


def _validate(arguments: argparse.Namespace) -> int:
    reports = {}
    for solver in dict.fromkeys(arguments.solvers or SUITES):
        reports[solver] = SUITES[solver]()
        if not arguments.json:
            print(*_section(solver, reports[solver]), "", sep="\n", flush=True)
    print(_as_json(reports) if arguments.json else _summary(reports))
    return 0 if all(report.passed for report in reports.values()) else 1


def _section(solver: str, report: Report) -> Iterator[str]:
    yield f"{solver}\n{'=' * len(solver)}"
    yield textwrap.fill(f"Source: {report.source}", _WIDTH)
    for _, rows in groupby(report.rows, key=lambda row: list(row.theirs)):
        yield ""
        yield from _table(list(rows))
    yield ""
    for check in report.checks:
        yield f"{'pass' if check.passed else 'FAIL'}  {check.tolerance}: {check.found}"
    for reason in report.skipped:
        yield f"skipped  {reason}"


def _table(rows: Sequence[Row]) -> Iterator[str]:
    """Rows that have the same figures, in aligned columns."""
    names = list(rows[0].theirs)

    def cell(figures: Figures) -> str:
        values = (figures.get(name, "-") for name in names)
        return " / ".join(f"{v:.6g}" if isinstance(v, float) else str(v) for v in values)

    lines = [(f"case ({' / '.join(names)})", "ours", "theirs", "verdict")]
    lines += [(row.case, cell(row.ours), cell(row.theirs), row.verdict) for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        yield "   ".join(map(str.ljust, line, widths)).rstrip()


def _summary(reports: Mapping[str, Report]) -> str:
    failed = [solver for solver, report in reports.items() if not report.passed]
    partial = [solver for solver, report in reports.items() if report.skipped]
    if failed:
        text = f"FAILED: a tolerance is missed by {', '.join(failed)}."
    else:
        text = f"PASSED: every tolerance is met by {', '.join(reports)}."
    return text + (f" Some runs of {', '.join(partial)} were skipped." if partial else "")


def _as_json(reports: Mapping[str, Report]) -> str:
    solvers = {name: {"passed": r.passed, **asdict(r)} for name, r in reports.items()}
    for solver in solvers.values():
        for row in solver["rows"]:
            row["ours"], row["theirs"] = strict(row["ours"]), strict(row["theirs"])
    passed = all(report.passed for report in reports.values())
    return json.dumps({"version": __version__, "passed": passed, "solvers": solvers}, indent=1)
