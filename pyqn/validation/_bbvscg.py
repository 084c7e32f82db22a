"""BBVSCG against recorded runs of the 1989 revision, and against its published sample output."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from .. import problems
from .._input.arrays import Vector
from ..classic._bbvscg import bbvscg
from ..problems._figures import load_figures
from ._report import Figures, Report, Row, check_all, digest

SETTINGS = "acc", "derv", "max", "lwork", "meth", "norm", "type"
COUNTS = "status", "iterations", "evaluations"
_CHECK = "error", "deciml", "index", "iterat"
_DECIML_TOLERANCE = 1e-12  # It is a sum of logarithms, which come from the C library.


@cache
def objective(name: str, n: int) -> tuple[Vector, Callable[[Vector], tuple[float, Vector]]]:
    """x0 and fg. The runs share many points, and reproducible values are slow: each is kept."""
    problem = problems.BARRIER(n) if name == "BARRIER" else getattr(problems, name)()
    at = cache(lambda point: problem.fg(np.frombuffer(point)))

    def fg(x: Vector) -> tuple[float, Vector]:
        with np.errstate(all="ignore"):
            return at(x.tobytes())

    return problem.x0, fg


def fingerprint(record: Mapping[str, Any], values: Sequence[float]) -> str:
    """The hash of the values of all calls of FUNCTN, as recorded: without the differences."""
    calls_each = 1 + (record["derv"] - 1) * record["n"]
    kept = np.array(values[::calls_each])
    kept[~np.isfinite(kept)] = np.inf
    return digest(kept)


def replay(record: Mapping[str, Any]) -> dict[str, Any]:
    """Our figures for one recorded run."""
    x0, fg = objective(record["problem"], record["n"])
    values = []

    def functn(n: int, x: Vector, *_: Any) -> tuple[float, Vector]:
        f, g = fg(x)
        values.append(f)
        return f, g

    out = bbvscg(functn, x0, **{name: record[name] for name in SETTINGS})
    ours = dict(zip(COUNTS, (out.status, out.iterations, out.fnct), strict=True))
    return ours | {"f_sha256": fingerprint(record, values)} | {k: getattr(out, k) for k in _CHECK}


def _row(case: str, names: Sequence[str], ours: Figures, theirs: Figures) -> Row:
    def agree(name: str) -> bool:
        if name == "deciml":
            return math.isclose(float(ours[name]), float(theirs[name]), rel_tol=_DECIML_TOLERANCE)
        return ours[name] == theirs[name]

    verdict = "same" if all(map(agree, names)) else "DIFFERENT"
    return Row(case, {k: ours[k] for k in names}, {k: theirs[k] for k in names}, verdict)


def run() -> Report:
    figures = load_figures("bbvscg")
    recorded, checked, published = [], [], []
    for record in figures["runs"]:
        name, ours = record["name"], replay(record)
        recorded.append(_row(name, (*COUNTS, "f_sha256"), ours, record))
        if "check" in record:
            checked.append(_row(name, _CHECK, ours, record["check"]))
        if "published" in record:
            published.append(_row(name, COUNTS, ours, record["published"]))
    tolerances = {
        "every run has the recorded status, counts and bits of f": recorded,
        "every gradient check has the recorded figures": checked,
        "every run of the sample output has the published status and counts": published,
    }
    checks = [
        check_all(tolerance, [row.verdict == "same" for row in rows])
        for tolerance, rows in tolerances.items()
    ]
    return Report(figures["source"], recorded + checked + published, checks)
