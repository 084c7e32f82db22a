"""Outcomes as tables and as performance profiles.

`results` maps a solver's name to its outcomes, by the name of the problem.
"""

import math
from statistics import geometric_mean

import numpy as np
from page import table

from .solvers import SOLVERS

DEFAULTS = {"unconstrained": "lbfgs", "bounded": "lbfgs"}
LARGE = 100


def ratios(results, name, problems):
    """Evaluations over SciPy's, for the problems on which both reach the same minimum."""
    pairs = {p.name: (results[name][p.name], results["scipy"][p.name]) for p in problems}
    return {
        problem: ours.evaluations / theirs.evaluations
        for problem, (ours, theirs) in pairs.items()
        if ours.solved and theirs.solved and not _apart(ours, theirs)
    }


def _apart(ours, theirs):
    return not math.isclose(ours.f, theirs.f, rel_tol=1e-3, abs_tol=1e-3)


def summary(results, problems):
    """One row a solver, for problems of one kind."""
    held_out = [p for p in problems if p.half == "held-out"]
    tuning = [p for p in problems if p.half == "tuning"]
    large = [p for p in problems if p.n >= LARGE]
    rows = []
    for name in _entrants(results, problems):
        means = [ratios(results, name, part) for part in (held_out, tuning, problems, large)]
        failed = [sum(not results[name][p.name].solved for p in ps) for ps in (held_out, problems)]
        both = [(results[name][p.name], results["scipy"][p.name]) for p in problems]
        lower = [a.f < b.f for a, b in both if a.solved and b.solved and _apart(a, b)]
        rows.append(
            [
                SOLVERS[name].label,
                *(f"{geometric_mean(mean.values()):.2f}" if mean else "–" for mean in means),
                *failed,
                f"{sum(lower)} / {len(lower) - sum(lower)}",
            ]
        )
    header = [
        "solver",
        f"ratio, held out ({len(held_out)})",
        f"tuning ({len(tuning)})",
        f"all ({len(problems)})",
        f"n ≥ {LARGE} ({len(large)})",
        "failures, held out",
        "all",
        "other minimum: lower / higher",
    ]
    return table(header, rows)


def losses(results, problems):
    """Where the default method does worst against SciPy."""
    name = DEFAULTS[problems[0].kind]
    ours, theirs = results[name], results["scipy"]
    found = ratios(results, name, problems)
    worst = sorted((p for p in found if found[p] >= 1.5), key=found.get, reverse=True)
    counts = [f"{p} ({ours[p].evaluations} against {theirs[p].evaluations})" for p in worst]
    failed = [p.name for p in problems if theirs[p.name].solved and not ours[p.name].solved]
    return (
        f"The default takes more evaluations than SciPy on {sum(r > 1 for r in found.values())} of "
        f"the {len(found)} problems compared, and at least 1.5 times as many on: "
        f"{', '.join(counts) or 'none'}. "
        f"It fails where SciPy succeeds on: {', '.join(failed) or 'none'}."
    )


def details(results, problems):
    """Every count; that of a failed run is in brackets."""
    names = _entrants(results, problems)
    rows = [[f"{p.name} {p.n}", *(_cell(results[k][p.name]) for k in names)] for p in problems]
    return table(["problem, n", *names], rows)


def _cell(outcome):
    count = outcome.evaluations if outcome.solved else f"({outcome.evaluations})"
    return f"{count}, f = {outcome.f:.6g}"


def draw_profiles(results, by_kind, path):
    """Dolan and Moré's performance profiles, on the held-out half."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4.2), layout="constrained")
    panels = figure.subplots(1, len(by_kind), sharey=True, squeeze=False)[0]
    factors = np.geomspace(1, 16, 400)
    for axes, (kind, problems) in zip(panels, by_kind.items(), strict=True):
        problems = [p for p in problems if p.half == "held-out"]
        # Near copies of the default would take its wins from it.
        names = [k for k in _entrants(results, problems) if k not in ("float32", "scalar")]
        runs = [[results[name][p.name] for p in problems] for name in names]
        counts = np.array([[o.evaluations if o.solved else np.inf for o in row] for row in runs])
        for name, row in zip(names, counts, strict=True):
            within = np.isfinite(row) & (row <= factors[:, None] * counts.min(axis=0))
            axes.step(
                factors,
                within.mean(axis=1),
                where="post",
                label=SOLVERS[name].label.replace("`", ""),
                color=f"C{list(SOLVERS).index(name)}",
                linestyle="--" if name in ("scipy", "nlopt") else "-",
                linewidth=2.5 if name == DEFAULTS[kind] else 1.3,
            )
        axes.set(xscale="log", xlim=(1, 16), ylim=(0, 1))
        axes.set_xticks([1, 2, 4, 8, 16], labels=[1, 2, 4, 8, 16])
        axes.minorticks_off()
        axes.set_title(f"{len(problems)} {kind} problems, held out")
        axes.set_xlabel("evaluations, as a multiple of the fewest")
        axes.grid(alpha=0.3)
        axes.legend(loc="lower right")
    panels[0].set_ylabel("share of problems solved")
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, dpi=110)


def _entrants(results, problems):
    return [name for name in results if problems[0].kind in SOLVERS[name].kinds]
