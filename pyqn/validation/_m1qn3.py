"""Runs recorded from M1QN3 3.3, replayed bit for bit in direct and in reverse communication."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .. import problems
from .._input.arrays import Vector
from ..classic._m1qn3 import M1qn3Output, m1qn3
from ..classic._m1qn3_stock import simul_rc
from ..problems._figures import load_figures
from ._report import Figures, Report, Row, check_all, digest

Record = Mapping[str, Any]
Evaluate = Callable[[Vector], tuple[int, float, Vector]]


def run() -> Report:
    figures = load_figures("m1qn3")
    rows = [_row(record, reverse) for record in figures["runs"] for reverse in (False, True)]
    same = [row.verdict == "identical" for row in rows]
    check = check_all("every run has the recorded bits of f at each evaluation, and its end", same)
    return Report(figures["source"], rows, [check])


def _row(record: Record, reverse: bool) -> Row:
    ours = _replay(record, reverse)
    same = ours["f"] == record["f"] and ours["ends"] == record["ends"]
    case = f"{record['name']} {'reverse' if reverse else 'direct'}"
    return Row(case, _figures(ours), _figures(record), "identical" if same else "differs")


def _figures(record: Record) -> Figures:
    values = np.array([math.inf if f is None else f for f in record["f"]])
    return {
        "omode": record["ends"][-1]["omode"],
        "niter": sum(end["niter"] for end in record["ends"]),
        "values": values.size,
        "hash of f": digest(values)[:8],
    }


def _replay(record: Record, reverse: bool) -> Record:
    """Our ``f`` and ``ends`` for one run: a cold start, and any warm restarts after it."""
    n = record["n"]
    problem = getattr(problems, record["problem"])(n)
    weights = np.resize(np.arange(1.0, 8.0) if record["weighted"] else np.ones(1), n)
    values: list[float | None] = []

    def evaluate(x: Vector) -> tuple[int, float, Vector]:
        f, g = problem.fg(x)
        values.append(None if math.isnan(f) else f)
        return -1 if math.isnan(f) else 4, f, g / weights

    options = {name: record[name] for name in ("m", "dxmin", "df1", "epsg", "nsim")}
    options |= _weighted_product(weights) if record["weighted"] else {}
    options["normtype"] = record["norm"]
    x, (_, f, g), ends = problem.x0, evaluate(problem.x0), []
    for leg, niter in enumerate(record["niter"]):
        options |= {"niter": niter, "imode": (record["scaling"] == "SIS", leg > 0, 0)}
        out = _solve(evaluate, x, f, g, options, reverse)
        ends.append(_end(out))
        x, f, g = out.x, out.f, out.g
        options |= {"iz": out.iz, "dz": out.dz, "epsg": options["epsg"] / (out.epsg or 1.0)}
    return {"f": values, "ends": ends}


def _solve(
    evaluate: Evaluate, x: Vector, f: float, g: Vector, options: Record, reverse: bool
) -> M1qn3Output:
    if not reverse:
        return m1qn3(lambda indic, n, point, *_: evaluate(point), x, f, g, **options)
    out = m1qn3(simul_rc, x, f, g, reverse=1, **options)
    while out.reverse > 0:
        indic, f, g = evaluate(out.x)
        out = m1qn3(simul_rc, out.x, f, g, reverse=out.reverse, indic=indic)
    return out


def _end(out: M1qn3Output) -> Record:
    end = {"omode": out.omode, "niter": out.niter}
    if out.omode not in (1, 4):  # There 3.3 returns a trial point, and we return the iterate.
        return end
    outputs = {"nsim": out.nsim, "epsg": out.epsg, "iz": out.iz.tolist()}
    return {**end, **outputs, "x_sha256": digest(out.x)}


def _weighted_product(weights: Vector) -> dict[str, Any]:
    """The three routines for the product Σ wᵢuᵢvᵢ."""
    root = np.sqrt(weights)
    return {
        "prosca": lambda n, u, v, *_: math.fsum(weights * (u * v)),
        "ctonb": lambda n, u, *_: u * root,
        "ctcab": lambda n, u, *_: u / root,
    }
