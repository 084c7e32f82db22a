"""Count evaluations on the 42 problems of the SLMQN paper's tables, beside SciPy's L-BFGS-B.

python benchmarks/bounded_tables.py [--details] [--gtol 1e-5]
"""

import argparse
from pathlib import Path
from statistics import geometric_mean

import numpy as np
import scipy.optimize
from page import replace_section, table

import pyqn
import pyqn.problems
from pyqn.problems._figures import load_figures

PAIRS = (3, 10)
BUDGET = 15000


def ours(problem, m, gtol):
    bounds = scipy.optimize.Bounds(problem.lower, problem.upper)
    return pyqn.minimize(
        problem.fg, problem.x0, jac=True, bounds=bounds, m=m, gtol=gtol, ftol=0, maxfun=BUDGET
    )


def theirs(problem, m, gtol):
    return scipy.optimize.minimize(
        problem.fg,
        np.clip(problem.x0, problem.lower, problem.upper),
        jac=True,
        method="L-BFGS-B",
        bounds=scipy.optimize.Bounds(problem.lower, problem.upper),
        options={"maxcor": m, "gtol": gtol, "ftol": 0, "maxfun": BUDGET},
    )


def count(solve, problem, m, gtol):
    """The evaluations, or None if the end fails the gradient test, made here for both alike."""
    with np.errstate(all="ignore"):
        end = solve(problem, m, gtol)
    projected = np.clip(problem.fg(end.x)[1], end.x - problem.upper, end.x - problem.lower)
    return end.nfev if np.abs(projected).max() <= gtol else None


def summary(m, counts):
    solved = [(a, b) for a, b in counts if a and b]
    return [
        m,
        f"{geometric_mean(a / b for a, b in solved):.2f}",
        f"{sum(a < b for a, b in solved)} / {sum(a > b for a, b in solved)}",
        *(side.count(None) for side in zip(*counts, strict=True)),
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("page", nargs="?", type=Path, help="write the table into this page")
    parser.add_argument("--details", action="store_true", help="print every count")
    parser.add_argument("--gtol", type=float, default=1e-5)
    options = parser.parse_args()

    cases = sorted({(row["problem"], row["n"]) for row in load_figures("slmqn")["rows"]})
    problems = [getattr(pyqn.problems, name)(n) for name, n in cases]
    counts = {
        m: [[count(solve, p, m, options.gtol) for solve in (ours, theirs)] for p in problems]
        for m in PAIRS
    }
    if options.details:
        header = [f"{who}, m = {m}" for m in PAIRS for who in ("pyqn", "SciPy")]
        rows = [
            [f"{name} {n}", *(nfev or "failed" for m in PAIRS for nfev in counts[m][i])]
            for i, (name, n) in enumerate(cases)
        ]
        print(table(["problem, n", *header], rows), end="\n\n")
    header = ["m", "evaluations over SciPy's", "fewer / more", "failures", "SciPy's failures"]
    text = table(header, [summary(m, counts[m]) for m in PAIRS])
    print(text)
    if options.page:
        replace_section("tables", text, options.page)


if __name__ == "__main__":
    main()
