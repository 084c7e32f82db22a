"""Run pyqn and its peers on problems in real units.

    python benchmarks/units.py docs/real-units.md
    python benchmarks/units.py --parts nist --solvers pyqn --seeds 1 --details

The parts are the campaign on NIST's regressions, the same on the smaller fits, and the count of
evaluations on all the fits. The peers' outcomes are kept in build/real_units.
"""

import argparse
from pathlib import Path

from page import replace_section
from real_units import report
from real_units.fits import fits
from real_units.nist import regressions
from real_units.solvers import SOLVERS

PARTS = ["nist", "fits", "evaluations"]
MOST_VARIABLES = 45
"""Of a fit in the campaign, which also solves it by differences."""


def parse_arguments():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("page", nargs="?", type=Path, help="write the tables into this page")
    add("--parts", nargs="+", choices=PARTS, default=PARTS)
    add("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    add("--seeds", type=int, default=3, help="how many draws of other units (default: 3)")
    add("--details", action="store_true", help="name the runs that were not right")
    options = parser.parse_args()
    if options.seeds < 1:
        parser.error("--seeds must be at least 1")
    if options.page and any(
        getattr(options, o) != parser.get_default(o) for o in ("solvers", "seeds")
    ):
        parser.error("the page takes all solvers, and three seeds")
    return options


def campaign_table(problems, options):
    bounded, campaigns = any(problem.lower is not None for problem in problems), {}
    for solver in map(SOLVERS.get, options.solvers):
        if solver.takes_bounds or not bounded:
            campaigns[solver.label] = report.campaign(solver, problems, options.seeds)
            if options.details:
                print(solver.label, report.misses(campaigns[solver.label]), sep="\n", flush=True)
    return report.verdicts(campaigns)


def main():
    options = parse_arguments()
    for part in options.parts:
        if part == "nist":
            text = campaign_table(regressions(), options)
        elif part == "fits":
            text = campaign_table([p for p in fits() if p.x0.size <= MOST_VARIABLES], options)
        else:
            text = report.evaluations(SOLVERS["pyqn"].minimize, fits())
        print(f"\n{part}\n\n{text}", flush=True)
        if options.page:
            replace_section(part, text, options.page)


if __name__ == "__main__":
    main()
