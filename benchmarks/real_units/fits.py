"""Fits to the data that scikit-learn and statsmodels ship, with the columns left as they come.

    cd benchmarks && python -m real_units.fits [NAME ...]

finds their minima anew and records them in minima.json. Do so after changing a model.
"""

import json
import sys
from functools import cache
from pathlib import Path

import numpy as np
import scipy.optimize

from .models import inverse, latent, regressions, series
from .problem import Problem

MINIMA = Path(__file__).with_name("minima.json")
ACCURACY = 1e-6
HALVES = ("tuning", "held-out")

# Like stands beside like, and they fall to the two halves in turn. Add new ones at the end.
MODELS = {
    model.__name__: model
    for model in (
        regressions.logistic_cancer,
        regressions.binomial_schools,
        regressions.multinomial_party,
        regressions.multinomial_wine,
        regressions.multinomial_digits,
        regressions.choice_travel,
        regressions.poisson_visits,
        regressions.gamma_spending,
        regressions.weibull_transplants,
        regressions.probit_vote,
        regressions.negative_binomial_bills,
        regressions.huber_diabetes,
        regressions.lasso_crime,
        latent.mixed_sea_temperature,
        latent.mixed_investment,
        latent.mixed_counties,
        latent.process_stack_loss,
        latent.process_nile,
        latent.process_iris,
        latent.factor_analysis_iris,
        latent.nmf_digits,
        latent.nmf_wine,
        latent.completion_fertility,
        series.arma_sunspots,
        series.garch_growth,
        series.holt_consumption,
        series.volatility_investment,
        inverse.deconvolution_photograph,
        inverse.deconvolution_photons,
        inverse.assimilation_lorenz,
        inverse.assimilation_channel,
    )
}
HALF = {name: HALVES[k % 2] for k, name in enumerate(MODELS)}


@cache
def fit(name):
    fg, x0, lower, upper = MODELS[name]()
    if lower is not None:
        lower = np.full(x0.size, lower, float)
        upper = np.full(x0.size, np.inf if upper is None else upper, float)
    lowest = json.loads(MINIMA.read_text()).get(name, np.nan)
    tolerance = ACCURACY * max(abs(lowest), np.finfo(float).tiny)
    return Problem(name, lambda x: fg(x)[0], fg, x0, lowest, tolerance, lower, upper, HALF[name])


def fits(half=None):
    """All the fits, or those of one half."""
    return [fit(name) for name in MODELS if half in (None, HALF[name])]


def minimum(problem):
    """The least f, by long runs of L-BFGS-B, each scaled by the curvature where the last ended."""
    x, unit, lowest = problem.x0, 1.0, np.inf
    options = {"maxcor": 40, "ftol": 0, "gtol": 0, "maxfun": 2000}
    for _ in range(30):

        def scaled(z, x=x, unit=unit):
            f, g = problem.fg(x + unit * z)
            return (f, g * unit) if np.isfinite(f) else (1e100, 0 * z)

        box = problem.bounds(unit, x)
        result = scipy.optimize.minimize(
            scaled, 0 * x, jac=True, method="L-BFGS-B", bounds=box, options=options
        )
        x = problem.clip(x + unit * result.x)
        if lowest - result.fun <= 1e-13 * abs(result.fun):
            return min(lowest, result.fun)
        size = np.where(x == 0, 1e-2, abs(x))
        lowest, unit = result.fun, np.fmin(problem.curvature(x, size) ** -0.5, size)
    raise RuntimeError(f"{problem.name} was still falling at {lowest}")


if __name__ == "__main__":
    minima = json.loads(MINIMA.read_text())
    for name in sys.argv[1:] or MODELS:
        with np.errstate(all="ignore"):
            minima[name] = float(minimum(fit(name)))
        print(name, minima[name], flush=True)
        MINIMA.write_text(json.dumps(minima, indent=2, sort_keys=True) + "\n")
