"""The solvers, and the one outside test that ends and judges every run."""

import contextlib
import json
from functools import partial
from typing import NamedTuple

import numpy as np

from .s2mpj import CACHE

M = 10
GTOL = 1e-5
BUDGET = 5000


class Outcome(NamedTuple):
    solved: bool
    evaluations: int
    f: float
    """Where the test passed; if it never did, the lowest value seen."""


class _Over(Exception):
    pass


class _Judge:
    """The objective as a solver sees it. It counts, and raises `_Over` to end the run."""

    def __init__(self, problem):
        self._fg, self._box = problem.fg, problem.box
        self._first = problem.fg(problem.x0)[0]
        self.outcome = Outcome(False, 0, self._first)

    def __call__(self, x):
        solved, count, lowest = self.outcome
        if solved or count == BUDGET:
            raise _Over
        f, g = self._fg(x)
        lower, upper = self._box
        # A wild trial may land on a plateau above the start, which is no solution.
        if -np.inf < f <= self._first and abs(np.clip(g, x - upper, x - lower)).max() <= GTOL:
            self.outcome = Outcome(True, count + 1, f)
            raise _Over
        self.outcome = Outcome(False, count + 1, min(lowest, f))
        return f, g


def _scipy(fg, problem):
    from scipy.optimize import Bounds, minimize

    # With ftol = 0 it would still stop at a step that leaves f unchanged.
    options = {"maxcor": M, "gtol": 0, "ftol": np.nan, "maxiter": BUDGET, "maxfun": BUDGET}
    bounds = Bounds(*problem.box) if problem.kind == "bounded" else None
    minimize(fg, problem.x0, jac=True, method="L-BFGS-B", bounds=bounds, options=options)


def _nlopt(fg, problem):
    import nlopt

    def objective(x, gradient):
        try:
            f, gradient[:] = fg(x)
        except _Over:
            solver.force_stop()
            return 0.0
        return f

    solver = nlopt.opt(nlopt.LD_LBFGS, problem.n)
    solver.set_min_objective(objective)
    solver.set_vector_storage(M)
    solver.set_param("tolg", 1e-300)  # Zeros would select its default tolerances.
    solver.set_ftol_rel(1e-300)
    solver.set_xtol_rel(1e-300)
    solver.set_lower_bounds(problem.box[0])
    solver.set_upper_bounds(problem.box[1])
    solver.set_exceptions_enabled(False)  # It reports a failed search by an exception.
    solver.optimize(problem.x0)


def _pyqn(fg, problem, **settings):
    import pyqn

    bounds = np.stack(problem.box, axis=1) if problem.kind == "bounded" else None
    pyqn.minimize(fg, problem.x0, jac=True, bounds=bounds, m=M, gtol=0, threads=1, **settings)


class Solver(NamedTuple):
    label: str
    kinds: tuple[str, ...]
    solve: object


_FREE, _BOXED = ("unconstrained",), ("bounded",)
SOLVERS = {
    "lbfgs": Solver("default", _FREE + _BOXED, _pyqn),
    "float32": Solver(
        'default, `pairs_dtype="float32"`', _FREE + _BOXED, partial(_pyqn, pairs_dtype="float32")
    ),
    "scalar": Solver(
        'default, `scaling="scalar"`',
        _FREE + _BOXED,
        partial(_pyqn, method="lbfgs", scaling="scalar"),
    ),
    "m1qn3": Solver("M1QN3", _FREE, partial(_pyqn, method="m1qn3")),
    "published": Solver(
        'SLMQN, `variant="published"`', _BOXED, partial(_pyqn, variant="published")
    ),
    "bbvscg": Solver("BBVSCG", _FREE, partial(_pyqn, method="bbvscg")),
    "e04dgf": Solver("e04dgf", _FREE, partial(_pyqn, method="e04dgf")),
    "scipy": Solver("SciPy L-BFGS-B", _FREE + _BOXED, _scipy),
    "nlopt": Solver("NLopt L-BFGS", _FREE + _BOXED, _nlopt),
}


def run(solve, problem):
    with np.errstate(all="ignore"):
        judge = _Judge(problem)
        with contextlib.suppress(_Over):
            solve(judge, problem)
    return judge.outcome


def outcomes(name, problems, rerun):
    """A solver's outcome on each problem that it takes: from disk, unless `rerun` or missing."""
    path = CACHE / f"{name}-m{M}-gtol{GTOL}-budget{BUDGET}.json"
    kept = json.loads(path.read_text()) if path.exists() else {}
    solver, found = SOLVERS[name], {}
    for problem in problems:
        if problem.kind in solver.kinds:
            key = f"{problem.name} {problem.n}"
            if rerun or key not in kept:
                kept[key] = run(solver.solve, problem)
            found[problem.name] = Outcome(*kept[key])
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(kept))
    return found
