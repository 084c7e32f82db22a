"""The tables of docs/real-units.md."""

from collections import Counter

import numpy as np
from page import table

from . import counts
from .campaign import MODES, VERDICTS
from .fits import HALVES

_UNITS = {"given": "as given", "other": "other units"}


def campaign(solver, problems, seeds):
    """For each mode and seed, the outcomes by problem. The given units need one seed only."""
    return {
        mode: [
            {problem.name: solver.outcome(problem, mode, seed) for problem in problems}
            for seed in range(seeds if mode[0] == "other" else 1)
        ]
        for mode in MODES
    }


def _spread(figures):
    return str(figures[0]) if min(figures) == max(figures) else f"{min(figures)}–{max(figures)}"


def _cells(rounds):
    """Of lists of outcomes, one for each seed: the range of each verdict, and the median cost."""
    tallies = [Counter(outcome.verdict for outcome in outcomes) for outcomes in rounds]
    calls = [calls for outcomes in rounds for verdict, calls in outcomes if verdict == "right"]
    spreads = [_spread([tally[verdict] for tally in tallies]) for verdict in VERDICTS]
    return [*spreads, f"{np.median(calls):.0f}" if calls else ""]


def verdicts(campaigns):
    """Of campaigns by solver's label: a row for each mode and solver, and then the totals."""
    rows = []
    for mode in MODES:
        for k, (label, runs) in enumerate(campaigns.items()):
            title = "" if k else f"{_UNITS[mode[0]]}, {mode[1]}"
            rows.append([title, label, *_cells([list(seed.values()) for seed in runs[mode]])])
    for k, (label, runs) in enumerate(campaigns.items()):
        rounds = [
            [outcome for seeds in runs.values() for outcome in seeds[seed % len(seeds)].values()]
            for seed in range(len(runs[MODES[-1]]))
        ]
        rows.append(["" if k else f"**all {len(rounds[0])} runs**", label, *_cells(rounds)])
    return table(["", "solver", *map(str.lower, VERDICTS), "calls"], rows)


def misses(runs):
    """Lines that name every run of a campaign that was not right."""
    return "\n".join(
        f"{', '.join(mode)}, seed {seed}: "
        + "; ".join(
            f"{name} {o.verdict} {o.calls}" for name, o in by.items() if o.verdict != "right"
        )
        for mode, seeds in runs.items()
        for seed, by in enumerate(seeds)
    )


def evaluations(minimize, problems):
    """A row for each fit, and the geometric means."""
    found = counts.compare(minimize, problems)
    ratios, rows = counts.ratios(found), []
    for p in problems:
        name = f"`{p.name}`" + " (held out)" * (p.half == HALVES[1])
        ratio = f"{ratios[p.name]:.2f}" if p.name in ratios else ""
        spent = [count or "never" for count in found[p.name]]
        rows.append([name, p.x0.size, "" if p.lower is None else "yes", *spent, ratio])
    for title, halves in (("the held-out fits", HALVES[1:]), ("all", HALVES)):
        some = [ratios[p.name] for p in problems if p.half in halves and p.name in ratios]
        mean = f"**{counts.geometric_mean(some):.2f}**"
        rows.append([f"**geometric mean of {title}**", "", "", "", "", mean])
    return table(["fit", "n", "bounds", "pyqn", "SciPy", "ratio"], rows)
