"""The two tables of the SLMQN paper. docs/validation.md gives the reasons for the tolerances."""

from collections.abc import Sequence
from statistics import geometric_mean
from typing import Any

import numpy as np

from .. import problems
from ..classic._slmqn import slmqn
from ..problems._figures import load_figures
from ._report import Check, Report, Row, check_all

GTOL = 1e-5
_EXACT = {
    1: ("BDEXP", "MCCORMCK", "S368"),
    2: (
        *("BDEXP", "HATFLDC", "JNLBRNGA", "MCCORMCK", "PROBPENL", "S368"),
        *("TORSION1", "TORSION3", "TORSION6"),
    ),
}
_ERRATIC = ("BIGGS5", "LINVERSE", "MAXLIKA", "NONSCOMP")
_MAY_BE_FAR = 22  # Of 106 rows, 84 must be within 25%.


def run() -> Report:
    figures = load_figures("slmqn")
    published, rows, skipped = [], [], []
    for entry in figures["rows"]:
        case = "table {table}  {problem} n={n} m={m}".format(**entry)
        try:
            problem = getattr(problems, entry["problem"])(entry["n"])
        except ImportError as error:
            skipped.append(f"{case}: {error}")
            continue
        published.append(entry)
        rows.append(_rerun(case, problem, entry))
    return Report(figures["source"], rows, _checks(published, rows), skipped)


def _rerun(case: str, problem: problems.Problem, entry: dict[str, Any]) -> Row:
    with np.errstate(all="ignore"):  # A trial may overflow; the search backs off.
        end = slmqn(
            problem.fg, problem.x0, problem.lower, problem.upper, m=entry["m"], factr=0, pgtol=GTOL
        )
    # The paper's test, made without the solver's help.
    projected = np.clip(end.x - problem.fg(end.x)[1], problem.lower, problem.upper) - end.x
    ours, theirs = {"IT": end.it, "NF": end.nf}, {"IT": entry["it"], "NF": entry["nf"]}
    if not np.abs(projected).max() < GTOL:
        verdict = "unsolved"
    elif ours == theirs:
        verdict = "exact"
    elif all(abs(ours[count] - theirs[count]) <= 0.25 * theirs[count] for count in ours):
        verdict = "within 25%"
    else:
        verdict = "differs"
    return Row(case, ours, theirs, verdict)


def _ratio(row: Row, count: str) -> float:
    return max(int(row.ours[count]), 1) / int(row.theirs[count])


def _checks(published: Sequence[dict[str, Any]], rows: Sequence[Row]) -> list[Check]:
    both = list(zip(published, rows, strict=True))
    named = [row for entry, row in both if entry["problem"] in _EXACT[entry["table"]]]
    steady = [row for entry, row in both if entry["problem"] not in _ERRATIC]
    exact = sum(row.verdict == "exact" for row in rows)
    close = exact + sum(row.verdict == "within 25%" for row in rows)
    means = {count: geometric_mean(_ratio(row, count) for row in rows) for count in ("IT", "NF")}
    return [
        check_all("every row is solved", [row.verdict != "unsolved" for row in rows]),
        check_all("the named short runs are exact", [row.verdict == "exact" for row in named]),
        Check(
            f"all but {_MAY_BE_FAR} rows are within 25%",
            f"{close} of {len(rows)}, {exact} of them exact",
            len(rows) - close <= _MAY_BE_FAR,
        ),
        *(
            Check(
                f"the geometric mean of {k} over theirs is 0.9 to 1.1", f"{v:.3f}", 0.9 <= v <= 1.1
            )
            for k, v in means.items()
        ),
        check_all(
            f"rows are within a factor 1.75, but for {', '.join(_ERRATIC)}",
            [all(1 / 1.75 <= _ratio(row, count) <= 1.75 for count in means) for row in steady],
        ),
    ]
