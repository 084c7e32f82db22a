"""Switch off each rule of the default method in turn, and show what is lost.

python benchmarks/rules.py docs/method.md
"""

import sys
import zlib
from collections import Counter
from pathlib import Path

import numpy as np
from cutest import problems, report, solvers
from page import replace_section, table
from real_units import counts
from real_units.campaign import attempt
from real_units.fits import fits
from real_units.nist import regressions

import pyqn
from pyqn.methods._lbfgs import LBFGS, Lbfgs

RULES = {
    "nothing": None,
    "first units": "units",
    "cautious first step": "caution",
    "leash": "leash",
    "stopping short": "short",
    "noise": "noise",
    "cubic": "cubic",
    "conjugate pairs": "conjugate",
    "secant diagonal": "secant",
    "timid release": "timid",
    "window": "window",
    "probes": "probe",
}


def certified():
    """Of NIST's runs with the gradient, as given and in three other units: right, and false."""
    draws = [("given", 0), *(("other", seed) for seed in range(3))]
    found = Counter(
        attempt(pyqn.minimize, problem, (units, "gradient"), seed).verdict
        for problem in regressions()
        for units, seed in draws
    )
    return f"{found['right']} / {found['FALSE']}"


def awkward_problems(rng, n):
    """Objectives with their minimiser, a start and bounds."""
    answer, weights = 0.2 + rng.random(n), 10 ** rng.uniform(0, 2, n)

    def deviations(x):
        variance, seen = x * x + 0.01, answer**2 + 0.01
        return np.sum(np.log(variance) + seen / variance), 2 * x * (variance - seen) / variance**2

    def rates(x):
        return np.sum(x - answer / weights * np.log(x)), 1 - answer / weights / x

    def noisy(x):
        f, g = np.sum(weights * np.cosh(x - answer)), weights * np.sinh(x - answer)
        return f * (1 + 2e-6 * zlib.crc32(x.tobytes()) / 2**32), g

    def wells(x):
        depth = np.exp(-((x - answer) ** 2) / 8)
        return -np.sum(depth), depth * (x - answer) / 4

    start = 3 + 3 * rng.random(n)
    yield deviations, answer, start, (0, None)
    yield rates, answer / weights, start, (0, None)
    yield rates, answer / weights, 10 * start, None
    yield noisy, answer, start, None
    yield wells, answer, start, None


def awkward():
    """Of those, the runs that are right; and the evaluations of all."""
    right, spent, rng = 0, 0, np.random.default_rng(0)
    for n in [1, 3, 10, 100] * 5:
        for fun, answer, x0, bounds in awkward_problems(rng, n):
            with np.errstate(all="ignore"):
                result = pyqn.minimize(fun, x0, jac=True, bounds=bounds, maxfun=1000)
            least = fun(answer)[0]
            right += result.success and result.fun - least < 1e-5 * max(abs(least), 1)
            spent += result.nfev
    return f"{right} ({spent:,})"


def collection(chosen):
    """Evaluations over SciPy's on CUTEst, and the failures."""
    results = {
        "ours": {p.name: solvers.run(solvers.SOLVERS["lbfgs"].solve, p) for p in chosen},
        "scipy": solvers.outcomes("scipy", chosen, rerun=False),
    }
    mean = counts.geometric_mean(report.ratios(results, "ours", chosen).values())
    return f"{mean:.2f} ({sum(not outcome.solved for outcome in results['ours'].values())})"


def main():
    listed, rows = problems.listed(), []
    for name, rule in RULES.items():
        Lbfgs.without = getattr(LBFGS, f"rule_{rule}") if rule else 0
        on_fits = counts.ratios(counts.compare(pyqn.minimize, fits()))
        by_kind = [collection([p for p in listed if p.kind == kind]) for kind in report.DEFAULTS]
        mean = counts.geometric_mean(on_fits.values())
        rows.append([name, certified(), awkward(), f"{mean:.2f}", *by_kind])
        print(*rows[-1], sep=" | ", flush=True)
    header = ["without", "NIST: right / false", "awkward", "fits", "CUTEst", "with bounds"]
    if len(sys.argv) > 1:
        replace_section("rules", table(header, rows), Path(sys.argv[1]))


if __name__ == "__main__":
    main()
