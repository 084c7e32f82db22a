"""Time whole solves beside SciPy's, objective included, and write it into docs/performance.md.

Run it on an idle machine. Solvers take turns, and each is given its best round.
"""

import math
from functools import partial
from time import perf_counter

import numpy as np
import scipy.optimize
from page import replace_section, table
from real_units import counts
from real_units.fits import fits
from threadpoolctl import threadpool_limits
from timing.objectives import rosenbrock

import pyqn


def race(calls, seconds=1.0):
    """The best time of each call, over at least three rounds."""
    best, end, rounds = dict.fromkeys(calls, math.inf), perf_counter() + seconds, 0
    while rounds < 3 or perf_counter() < end:
        rounds += 1
        for name, call in calls.items():
            began = perf_counter()
            call()
            best[name] = min(best[name], perf_counter() - began)
    return best


def solves(problem):
    whole = partial(pyqn.minimize, problem.fg, problem.x0, jac=True, bounds=problem.bounds())
    return {
        "SciPy": partial(counts.evaluations, counts.tireless_scipy, problem),
        "to a millionth of the minimum": partial(counts.evaluations, pyqn.minimize, problem),
        "the same, at m = 10": partial(counts.evaluations, partial(pyqn.minimize, m=10), problem),
        "to its own end, which is nearer": whole,
    }


def main():
    ratios, problems = {}, list(filter(counts.scipy_evaluations, fits()))
    with threadpool_limits(1), np.errstate(all="ignore"):
        for problem in problems:
            times = race(solves(problem))
            theirs = times.pop("SciPy")
            for name, ours in times.items():
                ratios.setdefault(name, []).append(theirs / ours)
            print(problem.name, *(f"{theirs / ours:.2f}" for ours in times.values()), flush=True)
        peers = {
            "pyqn": pyqn.minimize,
            "SciPy": partial(scipy.optimize.minimize, method="L-BFGS-B"),
        }
        small = race({k: partial(v, rosenbrock, [-1.2, 1], jac=True) for k, v in peers.items()}, 3)

    rows = [
        (name, *(f"{mean(found):.2f}×" for mean in (counts.geometric_mean, np.median, min, max)))
        for name, found in ratios.items()
    ]
    header = [f"pyqn on {len(problems)} fits", "geometric mean", "median", "least", "most"]
    text = (
        f"{table(header, rows)}\n\nOn 2-D Rosenbrock, both at their defaults, SciPy takes "
        f"{small['SciPy'] / small['pyqn']:.1f} times as long."
    )
    print(text)
    replace_section("solves", text)


if __name__ == "__main__":
    main()
