"""A verdict in words, rows and a picture."""

import math
from collections.abc import Iterator
from typing import Any

from .._input.extras import import_extra
from .trace import Figure, Trace
from .verdict import Kind, Verdict, differ

_ROWS = 3  # Shown from the parting on, after the last that agrees.
_LIKE_SINGLE = 1e-4


def describe(a: Trace, b: Trace, verdict: Verdict, single: bool) -> Iterator[str]:
    yield from _findings(a, b, verdict, single)
    for name in a.settings:
        if name in b.settings and differ(a.settings[name], b.settings[name]):
            values = (f"{run.settings[name].value:.10g}" for run in (a, b))
            yield "{} is {} in A and {} in B.".format(name, *values)
    if verdict.kind is not Kind.SAME or max(a.rows) != max(b.rows):
        yield from (_extent("A", a), _extent("B", b))
    if verdict.parting:
        yield ""
        yield from _table(a, b, verdict)


def _findings(a: Trace, b: Trace, verdict: Verdict, single: bool) -> Iterator[str]:
    kind, k, gaps = verdict.kind, verdict.parting, verdict.gaps
    if kind is Kind.SAME:
        count = f"all {len(gaps)} points" if len(gaps) > 1 else "the one point"
        yield f"The runs are alike: to the digits printed, they agree at {count} that both give."
    elif kind is Kind.SLOW:
        yield f"The runs are alike up to rounding: a gap grew slowly, and shows in iteration {k}."
    elif kind is Kind.SUDDEN:
        yield f"The runs differ: they part in iteration {k}, where a gap appears at once."
        yield _likely_cause(a, b, k)
        if verdict.size < _LIKE_SINGLE and not single:
            yield "The gap is small: if either computes in single precision, give --single."
    elif kind is Kind.OTHER_MEMORY:
        yield f"The runs differ: they part in iteration {k}, and they keep other numbers of pairs."
    elif kind is Kind.ONE_FAILS:
        name = "A" if a.failed and max(a.rows) == k else "B"
        yield f"The runs differ: they part in iteration {k}, at once, where only {name} fails."
        yield "Look for a different gradient, or another dxmin."
    elif k:
        yield f"No verdict: the runs have parted by iteration {k}, but no rows show how."
        yield "Compare whole logs, printed with impres (MITgcm's iprint) of 4 or more."
    else:
        yield "No verdict: the runs have too few iterations in common."


def _likely_cause(a: Trace, b: Trace, k: int) -> str:
    if k == 1 and differ(a.rows[1].f, b.rows[1].f):
        return "The first values differ: look for a different f or starting point."
    if k == 1:
        return "On a cold start the first slope is -2*df1: look at df1."
    return "That means a different f, gradient or setting."


def _extent(name: str, run: Trace) -> str:
    last = max(run.rows)
    end = "" if run.omode is None else f"; its output mode is {run.omode}"
    return f"{name} has f = {_text(run.rows[last].f)} after {last - 1} steps{end}."


def _table(a: Trace, b: Trace, verdict: Verdict) -> Iterator[str]:
    at = [gap.iteration for gap in verdict.gaps].index(verdict.parting)
    form = "{:>6} {:>3} {:>6} {:>23} {:>13} {:>8}"
    yield form.format("iter", "", "simul", "f", "h'(0)", "gap")
    for gap in verdict.gaps[max(at - 1, 0) : at + _ROWS]:
        for name, run in (("A", a), ("B", b)):
            simul, f, slope = run.rows[gap.iteration]
            size = f"{gap.seen:.1e}" if gap.seen and name == "B" else ""
            cells = gap.iteration, name, simul or "", _text(f), _text(slope) if slope else "", size
            yield form.format(*cells).rstrip()


def _text(figure: Figure) -> str:
    """With the digits that it was printed with."""
    value, blur = figure
    if not (blur and value and math.isfinite(value)):
        return repr(value)
    decimals = int(f"{value:.16e}".partition("e")[2]) - round(math.log10(2 * blur))
    return f"{value:.{max(decimals, 0)}e}"


def draw(a: Trace, b: Trace, verdict: Verdict, names: tuple[str, str]) -> Any:
    """A figure of both descents and of the gap between them. It needs no display."""
    figure = import_extra("matplotlib.figure", "plot", "--plot").Figure(
        (8, 6), layout="constrained"
    )
    descents, gaps = figure.subplots(2, sharex=True)
    lowest = min((r.f.value for run in (a, b) for r in run.rows.values()), default=0.0)
    for label, name, run, style in zip("AB", names, (a, b), ("-", "--"), strict=True):
        points = sorted((k, row.f.value - lowest) for k, row in run.rows.items())
        _curve(descents, points, style, f"{label}: " + name.replace("$", r"\$"))
    _curve(gaps, [(g.iteration, g.seen) for g in verdict.gaps], ".-", "gap")
    hidden = [(g.iteration, g.hidden) for g in verdict.gaps if not g.seen]
    _curve(gaps, hidden, "v", "at most: the digits agree")
    descents.set(ylabel="f − lowest f")
    gaps.set(xlabel="iteration", ylabel="gap / decrease of f")
    gaps.xaxis.get_major_locator().set_params(integer=True)
    for axis in (descents, gaps):
        if verdict.parting:
            axis.axvline(verdict.parting, color="grey", linewidth=1)
        axis.grid(alpha=0.3)
        axis.legend()
    return figure


def _curve(axis: Any, points: list[tuple[int, float]], style: str, label: str) -> None:
    shown = [(k, value) for k, value in points if 0 < value < math.inf]
    axis.plot([k for k, _ in shown], [v for _, v in shown], style, label=label, markersize=4)
    if shown:
        axis.set(yscale="log")
