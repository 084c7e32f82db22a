"""The solvers of the campaign, each at its defaults apart from the budget."""

from collections.abc import Callable
from importlib.metadata import version
from typing import NamedTuple

import numpy as np
import scipy.optimize

import pyqn

from .cache import remembered
from .campaign import Outcome, attempt


def _lbfgsb(fun, x0, jac, bounds, maxfun):
    options = {"maxfun": maxfun}
    return scipy.optimize.minimize(
        fun, x0, jac=jac, bounds=bounds, method="L-BFGS-B", options=options
    )


def _bfgs(fun, x0, jac, bounds, maxfun):
    return scipy.optimize.minimize(fun, x0, jac=jac, method="BFGS")


def _minuit(fun, x0, jac, bounds, maxfun):
    from iminuit import Minuit

    value, slope = ((lambda x: fun(x)[0]), (lambda x: fun(x)[1])) if jac else (fun, None)
    fit = Minuit(value, x0, grad=slope)
    if bounds is not None:
        fit.limits = list(zip(bounds.lb, bounds.ub, strict=True))
    fit.migrad(maxfun)
    return scipy.optimize.OptimizeResult(x=np.array(fit.values), success=fit.valid)


class Solver(NamedTuple):
    label: str
    minimize: Callable
    package: str | None = None
    """Of a peer, whose outcomes are kept for as long as this package's version stays."""
    takes_bounds: bool = True

    def outcome(self, problem, mode, seed):
        if self.package is None:
            return attempt(self.minimize, problem, mode, seed)
        title = "-".join([self.label.split()[-1], version(self.package), *mode, str(seed)])
        return Outcome(
            *remembered(title, problem, lambda: attempt(self.minimize, problem, mode, seed))
        )


SOLVERS = {
    "pyqn": Solver("pyqn", pyqn.minimize),
    "lbfgsb": Solver("SciPy L-BFGS-B", _lbfgsb, "scipy"),
    "bfgs": Solver("SciPy BFGS", _bfgs, "scipy", takes_bounds=False),
    "minuit": Solver("Minuit", _minuit, "iminuit"),
}
