"""Time fits of scikit-learn and statsmodels on L-BFGS-B, and inside pyqn.replace_scipy().

    python benchmarks/libraries.py [docs/scipy.md]

Each fit keeps its library's tolerances. Only the limit of iterations is raised, so that both
solvers may finish.
"""

import contextlib
import sys
import time
import warnings
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
import scipy.optimize
from page import replace_section, table
from real_units.models.common import labelled, regression_data, with_ones
from sklearn.linear_model import LogisticRegression, PoissonRegressor
from statsmodels.discrete.discrete_model import Logit
from threadpoolctl import threadpool_limits

import pyqn

LIMIT = 15000
ROUNDS = 5


def logistic(columns, labels):
    LogisticRegression(max_iter=LIMIT).fit(columns, labels)


def poisson(columns, counts):
    PoissonRegressor(alpha=1e-4, max_iter=LIMIT).fit(columns, counts)


def logit(columns, outcomes):
    Logit(outcomes, with_ones(columns)).fit(method="lbfgs", maxiter=LIMIT, disp=False)


def cases():
    visits, votes = regression_data("randhie", "mdvis"), regression_data("anes96", "vote")
    for title, fit, (columns, response) in (
        ("`LogisticRegression`, breast cancer", logistic, labelled("breast_cancer")),
        ("`LogisticRegression`, digits", logistic, labelled("digits")),
        ("`PoissonRegressor`, doctor's visits", poisson, (visits[0][:, 1:].copy(), visits[1])),
        ("statsmodels' `Logit`, votes", logit, (votes[0][:, 1:].copy(), votes[1])),
    ):
        spread = columns.std(0)
        standardised = (columns - columns.mean(0)) / np.where(spread > 0, spread, 1)
        yield title, "raw", partial(fit, columns, response)
        yield "", "standardised", partial(fit, standardised, response)


def watch(fit, block):
    """The evaluations that the library's one call of SciPy took, and the f that it reached."""
    minimize, fmin, found = scipy.optimize.minimize, scipy.optimize.fmin_l_bfgs_b, []

    def watched_minimize(*arguments, **options):
        result = minimize(*arguments, **options)
        found.append((result.nfev, result.fun))
        return result

    def watched_fmin(*arguments, **options):
        x, f, about = fmin(*arguments, **options)
        found.append((about["funcalls"], f))
        return x, f, about

    watchers = {"minimize": watched_minimize, "fmin_l_bfgs_b": watched_fmin}
    with block(), mock.patch.multiple(scipy.optimize, **watchers):
        fit()
    (outcome,) = found
    return outcome


def seconds(fit, block):
    with block():
        began = time.perf_counter()
        fit()
        return time.perf_counter() - began


def row(fit):
    blocks = (contextlib.nullcontext, pyqn.replace_scipy)
    counts, values = zip(*(watch(fit, block) for block in blocks), strict=True)
    lowest = min(*values, watch(fit, partial(pyqn.replace_scipy, gtol=1e-10, ftol=0))[1])
    times = np.min([[seconds(fit, block) for block in blocks] for _ in range(ROUNDS)], axis=0)
    return [
        " → ".join(map(str, counts)),
        " → ".join(f"{1000 * taken:.1f}" for taken in times),
        f"{times[0] / times[1]:.1f}",
        " → ".join(f"{(value - lowest) / abs(lowest):.0e}" for value in values),
    ]


def main(page=None):
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        rows = [[title, columns, *row(fit)] for title, columns, fit in cases()]
    text = table(["fit", "columns", "evaluations", "ms", "times as fast", "error in f"], rows)
    print(text)
    if page:
        replace_section("libraries", text, Path(page))


if __name__ == "__main__":
    main(*sys.argv[1:])
