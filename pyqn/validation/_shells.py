"""Runs recorded from other versions, replayed through the libraries that `pyqn config` names."""

import ctypes
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .. import problems
from .._library import libraries
from ..problems._figures import load_figures
from ._report import Report, Row, check_all, digest

Record = Mapping[str, Any]
_TYPES = {"double": np.float64, "single": np.float32}


def run_m1qn3() -> Report:
    return _report("m1qn3_v2", _replay_m1qn3, "every run of 2.0 and 2.0c has the recorded bits")


def run_bbvscg() -> Report:
    return _report("bbvscg_1989", _replay_bbvscg, "every run of CALGO's list has the recorded bits")


def _report(name: str, replay: Callable[[Record], tuple[str, Record]], tolerance: str) -> Report:
    figures = load_figures(name)
    rows, skipped = [], {}
    for record in figures["runs"]:
        try:
            case, ours = replay(record)
        except OSError as error:
            skipped[f"{name}: {error}"] = True
            continue
        theirs = record["end"]
        same = all(ours[key] == value for key, value in theirs.items())
        shown = [key for key in theirs if key not in ("epsg", "iz", "f_sha256")]
        pair = ({key: side[key] for key in shown} for side in (ours, theirs))
        rows.append(Row(case, next(pair), next(pair), "identical" if same else "differs"))
    checks = [check_all(tolerance, [row.verdict == "identical" for row in rows])] if rows else []
    return Report(figures["source"], rows, checks, list(skipped))


class _Objective:
    """A problem behind a Fortran callback, which writes to the arrays of the call."""

    def __init__(self, record: Record, precision: str, undefined: int, stop: int) -> None:
        self._problem = getattr(problems, record["problem"])(record["n"])
        self._undefined, self._stop = undefined, stop
        self.x = self._problem.x0.astype(_TYPES[precision])
        self.f, self.g = np.zeros(1, self.x.dtype), np.zeros_like(self.x)
        self.values: list[float] = []
        self._error: BaseException | None = None
        self.callback = ctypes.CFUNCTYPE(None, ctypes.POINTER(ctypes.c_int))(self._answer)

    def evaluate(self) -> bool:
        f, g = self._problem.fg(self.x.astype(float))
        if not math.isnan(f):
            self.f[0], self.g[:] = f, g
        self.values.append(math.inf if math.isnan(f) else self.f.item())
        return not math.isnan(f)

    def _answer(self, flag: Any) -> None:
        try:
            if not self.evaluate():
                flag[0] = self._undefined
        except BaseException as error:  # It cannot pass through Fortran.
            self._error, flag[0] = error, self._stop

    def solve(self, routine: Any, *arguments: Any) -> None:
        routine(self.callback, *(getattr(argument, "ctypes", argument) for argument in arguments))
        if self._error is not None:
            raise self._error

    def end(self) -> dict[str, Any]:
        hashes = {"x_sha256": digest(self.x), "f_sha256": digest(np.array(self.values))}
        return {"f": self.f.item(), **hashes}


def _integers(*values: int) -> list[Any]:
    return [np.full(1, value, np.intc) for value in values]


def _replay_m1qn3(record: Record) -> tuple[str, Record]:
    n, m, precision, version = (record[key] for key in ("n", "m", "precision", "version"))
    shell, main = (ctypes.CDLL(str(path)) for path in libraries(precision, m1qn3=version))
    stock = getattr(shell, "euclid_", main.euclid_), main.ctonbe_, main.ctcabe_
    run = _Objective(record, precision, undefined=-1, stop=0)
    run.evaluate()

    real = run.x.dtype
    rz, iz = np.zeros((4 - record["mode"]) * n + m * (2 * n + 1), real), np.zeros(5, np.intc)
    dxmin, df1, epsg = (np.full(1, value, real) for value in (1e-15, abs(run.f[0]), record["epsg"]))
    size, impres, io, nrz = _integers(n, 0, 6, rz.size)
    mode, niter, nsim = _integers(record["mode"], 1000, 2000)
    run.solve(
        shell.m1qn3_, *stock, size, run.x, run.f, run.g, dxmin, df1, epsg, impres, io, mode, niter,
        nsim, iz, rz, nrz, None, None, None,
    )  # fmt: skip
    case = f"{version} {precision} {record['problem'].lower()}-{n}-m{m}-mode{record['mode']}"
    outputs = {"mode": mode, "niter": niter, "nsim": nsim, "epsg": epsg}
    return case, {key: box.item() for key, box in outputs.items()} | {"iz": iz.tolist()} | run.end()


def _replay_bbvscg(record: Record) -> tuple[str, Record]:
    shell = ctypes.CDLL(str(libraries("double", bbvscg="1989")[0]))
    run = _Objective(record, "double", undefined=-5, stop=-1)
    size, status, iters, fncct, lwork = _integers(record["n"], 0, 0, record["max"], record["lwork"])
    acc, work = np.full(1, record["acc"]), np.zeros(record["lwork"] + 1)
    run.solve(shell.bbvscg_, size, run.x, run.f, run.g, acc, status, iters, fncct, work, lwork)
    case = f"1989 {record['problem'].lower()}-{record['n']}-lwork{record['lwork']}"
    return case, {"status": status.item(), "iters": iters.item(), "fncct": fncct.item()} | run.end()
