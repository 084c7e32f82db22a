"""e04dgf beside the printout of the documented example."""

import io
import math
from contextlib import redirect_stdout
from typing import Any

import numpy as np

from .. import _core
from .._bridge.state import Layout, State
from ..classic._e04dgf import e04dgf
from ..problems import E04DGF_EXAMPLE
from ..problems._figures import load_figures
from ._report import Check, Figures, Report, Row, check_all

# The step at which F has the value of the third published row, which prints only 1.6e-3.
_THIRD_STEP = 1.5911072e-3


def run() -> Report:
    figures = load_figures("e04dgf")
    theirs = figures["rows"]
    problem = E04DGF_EXAMPLE()

    def objfun(mode: Any, n: int, x: Any, *_: Any) -> tuple[Any, ...]:
        return mode, *problem.fg(x)

    with redirect_stdout(io.StringIO()) as printout:
        result = e04dgf(objfun, problem.x0)
    lines = [line.split() for line in printout.getvalue().splitlines() if line]
    table: list[Figures] = [
        {"step": float(words[1]), "nfun": int(words[2]), "F": float(words[3])}
        for words in lines
        if words[0].isdigit() and words[0] != "0"
    ]
    verified = next(words for words in lines if words[0] == "Directional")

    rows = [
        _exact(
            "verification",
            {"derivative": verified[2], "difference": verified[4]},
            {name: f"{figures[name]:.8E}" for name in ("derivative", "difference")},
        ),
        *(
            _exact(f"iteration {k}", *pair)
            for k, pair in enumerate(zip(table, theirs, strict=False), 1)
        ),
        _exact(
            "whole run",
            {"iter": result.iter, "nfun": result.nfun},
            {"iter": len(theirs), "nfun": theirs[-1]["nfun"]},
        ),
    ]
    replay = [
        _close(f"iteration {k}, given step 3", f, row["F"])
        for k, (f, row) in enumerate(zip(_replay(len(theirs)), theirs, strict=True), 1)
        if k > 3
    ]
    error = float(np.abs(result.x - figures["x"]).max())
    checks = [
        check_all(
            "the verification and the first two iterations agree in every printed digit",
            [row.verdict == "identical" for row in rows[:3]],
        ),
        Check(
            "the run ends with ifail 0, within 1e-5 of the solution, in at most 12 iterations",
            f"ifail {result.ifail}, {error:.0e} away, {result.iter} iterations",
            result.ifail == 0 and error <= 1e-5 and result.iter <= 12,
        ),
        check_all(
            "given their third step, each later F agrees to 1e-4 of itself or to 2e-15",
            [row.verdict == "close" for row in replay],
        ),
    ]
    return Report(figures["source"], rows + replay, checks)


def _exact(case: str, ours: Figures, theirs: Figures) -> Row:
    return Row(case, ours, theirs, "identical" if ours == theirs else "differs")


def _close(case: str, ours: float, theirs: float) -> Row:
    close = math.isclose(ours, theirs, rel_tol=1e-4, abs_tol=2e-15)
    return Row(case, {"F": ours}, {"F": theirs}, "close" if close else "differs")


def _replay(iterations: int) -> list[float]:
    """F after each iteration, when the third search is made to try the published step first."""
    problem, layout = E04DGF_EXAMPLE(), Layout("plma")
    state = State(layout, max_trials=11, eta=0.9, max_length=1e20)
    x, g, trial = problem.x0, np.zeros(2), problem.x0.copy()
    arrays = np.zeros(2 * layout.n_columns), state.iv, state.rv
    values: list[float] = []
    while len(values) <= iterations and not state["halt"]:
        f, gradient = problem.fg(trial)
        _core.plma_step(x, g, f, gradient, trial, *arrays)
        if state["accepted"]:
            values.append(state["f"])
            if len(values) == 3:
                state["step"] = _THIRD_STEP
                _core.plma_trial(x, *arrays, trial)
    return values[1:] + [math.nan] * (iterations + 1 - len(values))
