"""Count the evaluations that each method, SciPy and NLopt take on CUTEst problems.

    python benchmarks/evaluations.py docs/performance.md
    python benchmarks/evaluations.py --rerun lbfgs --only --kind bounded --half tuning --details

Outcomes are kept in build/cutest, so that one solver can be run again alone.
"""

import argparse
import sys
import time
from pathlib import Path

from cutest import problems, report
from cutest.solvers import SOLVERS, outcomes
from page import replace_section


def parse_arguments():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("page", nargs="?", type=Path, help="write the tables into this page, the picture beside it")
    add("--rerun", nargs="*", choices=SOLVERS, default=list(SOLVERS), help="default: all solvers")
    add("--only", action="store_true", help="leave out the solvers not rerun, except SciPy")
    add("--kind", choices=list(report.DEFAULTS))
    add("--half", choices=["tuning", "held-out"])
    add("--details", action="store_true", help="print the outcome of every run")
    add("--choose", action="store_true", help="first make the list of problems anew")
    options = parser.parse_args()
    if options.page and (options.only or options.kind or options.half):
        parser.error("the page takes all solvers and all problems")
    return options


def main():
    options = parse_arguments()
    if options.choose:
        problems.choose()
    chosen = [
        p
        for p in problems.listed()
        if options.kind in (None, p.kind) and options.half in (None, p.half)
    ]
    results = {}
    for name in SOLVERS:
        if not options.only or name in (*options.rerun, "scipy"):
            start = time.process_time()
            results[name] = outcomes(name, chosen, name in options.rerun)
            print(f"{name}: {time.process_time() - start:.0f} s", file=sys.stderr)

    by_kind = {p.kind: [q for q in chosen if q.kind == p.kind] for p in chosen}
    parts = []
    for kind, members in by_kind.items():
        if options.details:
            print(report.details(results, members), end="\n\n")
        parts += [f"### {kind.capitalize()} problems", report.summary(results, members)]
        if report.DEFAULTS[kind] in results:
            parts.append(report.losses(results, members))
    text = "\n\n".join(parts)
    print(text)
    if options.page:
        report.draw_profiles(results, by_kind, options.page.parent / "images" / "evaluations.png")
        picture = "![Performance profiles of the evaluations](images/evaluations.png)"
        replace_section("evaluations", f"{picture}\n\n{text}", options.page)


if __name__ == "__main__":
    main()
