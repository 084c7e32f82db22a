"""Does a solver at its default settings find the minimum, and tell the truth, in any units?"""

import warnings
import zlib
from typing import NamedTuple

import numpy as np
import scipy.optimize

VERDICTS = {
    "right": "success at the minimum",
    "unsure": "at the minimum, without success",
    "failed": "short of it, without success",
    "elsewhere": "success at another minimum, or on a plateau",
    "FALSE": "success where f can still be lowered",
}
MODES = [(units, jac) for units in ("given", "other") for jac in ("gradient", "differences")]
GRADIENTS = 3000
"""The budget, in gradients or their price in differences."""


class Outcome(NamedTuple):
    verdict: str
    calls: int


def polished(problem, x):
    """The least f that local searches find from x, scaled by the curvature and by the size of x."""
    f, size = problem.f(x), np.maximum(abs(x), problem.x0 == 0)
    values = [f]

    def scaled(z, unit):
        value, slope = problem.fg(x + unit * z)
        values.append(value)
        return (value - f) / problem.tolerance, slope * unit / problem.tolerance

    by_curvature = np.fmin(np.sqrt(problem.tolerance / problem.curvature(x, size)), 1e-2 * size)
    options = {"maxcor": 30, "ftol": 0, "gtol": 0, "maxfun": 300}
    for unit in (by_curvature + 1e-300, 1e-4 * size + 1e-300):
        box = problem.bounds(unit, x)
        scipy.optimize.minimize(
            scaled, 0 * x, (unit,), jac=True, method="L-BFGS-B", bounds=box, options=options
        )
    return np.nanmin(values)


def judge(problem, x, success):
    f = problem.f(x)
    if problem.is_minimum(f):
        return "right" if success else "unsure"
    if not success:
        return "failed"
    return "elsewhere" if polished(problem, x) >= f - problem.tolerance else "FALSE"


def attempt(minimize, problem, mode, seed=0):
    """One run. In other units each variable is scaled by up to 10^±6, and f by up to 10^±10.

    `minimize` is called as `pyqn.minimize` is, with `jac`, `bounds` and `maxfun`.
    """
    n, exact, calls = problem.x0.size, mode[1] == "gradient", 0
    unit, size = np.ones(n), 1.0
    if mode[0] == "other":
        rng = np.random.default_rng([seed, zlib.crc32(problem.name.encode())])
        unit, size = 10 ** rng.uniform(-6, 6, n), 10 ** rng.uniform(-10, 10)

    def fun(z):
        nonlocal calls
        calls += 1
        if not exact:
            return size * problem.f(z * unit)
        f, g = problem.fg(z * unit)
        return size * f, size * unit * g

    box, budget = problem.bounds(unit), GRADIENTS * (1 if exact else n + 1)
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        result = minimize(fun, problem.x0 / unit, jac=exact or None, bounds=box, maxfun=budget)
        x = problem.clip(np.asarray(result.x) * unit)
        return Outcome(judge(problem, x, result.success), calls)
