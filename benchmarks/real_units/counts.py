"""How many evaluations a solver needs to come within a millionth of a fit's minimum."""

import contextlib
import warnings

import numpy as np
import scipy
import scipy.optimize

from .cache import remembered

BUDGET = 10_000


class _Over(BaseException):
    """Ends a run from inside the objective, past any handler of failed evaluations."""


def evaluations(minimize, problem, budget=BUDGET):
    """The calls up to the first f within the tolerance; None if the run ends before that.

    `minimize` is called as `pyqn.minimize` is, with `jac`, `bounds` and `maxfun`.
    """
    values = []

    def fg(x):
        f, g = problem.fg(x)
        values.append(f)
        if problem.is_minimum(f) or len(values) == budget:
            raise _Over
        return f, g

    quiet = warnings.catch_warnings(action="ignore")
    with np.errstate(all="ignore"), quiet, contextlib.suppress(_Over):
        minimize(fg, problem.x0.copy(), jac=True, bounds=problem.bounds(), maxfun=budget)
    return len(values) if problem.is_minimum(values[-1]) else None


def tireless_scipy(fun, x0, jac, bounds, maxfun):
    """L-BFGS-B at its defaults, but with no stopping test."""
    # With ftol = 0 it would still stop at a step that leaves f unchanged.
    options = {"gtol": 0, "ftol": np.nan, "maxiter": maxfun, "maxfun": maxfun}
    return scipy.optimize.minimize(
        fun, x0, jac=jac, bounds=bounds, method="L-BFGS-B", options=options
    )


def scipy_evaluations(problem):
    title = f"counts-scipy-{scipy.__version__}-{BUDGET}"
    return remembered(title, problem, lambda: evaluations(tireless_scipy, problem))


def compare(minimize, problems):
    """The solver's count and SciPy's, by the name of the fit."""
    return {p.name: (evaluations(minimize, p), scipy_evaluations(p)) for p in problems}


def ratios(counts):
    """The solver's counts over SciPy's, on the fits that both finish."""
    return {name: ours / theirs for name, (ours, theirs) in counts.items() if ours and theirs}


def geometric_mean(values):
    return float(np.exp(np.mean(np.log(list(values)))))


def summary(counts):
    """One line on what `compare` found."""
    both = ratios(counts)
    worst = max(both, key=both.get)
    missed = [[name for name, pair in counts.items() if not pair[k]] for k in (0, 1)]
    return (
        f"{geometric_mean(both.values()):.3f} of SciPy's evaluations on {len(both)} fits, "
        f"at worst {both[worst]:.2f} ({worst}); missed {missed[0]}; SciPy missed {missed[1]}"
    )
