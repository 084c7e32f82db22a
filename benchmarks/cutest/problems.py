"""Which problems are run. The rule looks at type, size and cost, and never at a solver's result.

Part of the cost is processor time, which differs between machines, so the list that the rule gave
is kept in problems.csv.
"""

import csv
import re
import signal
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from . import s2mpj

LIST = Path(__file__).with_name("problems.csv")
MAX_VARIABLES = 1000
MAX_TERMS = 10_000
MAX_TYPES = 12
MAX_SECONDS = 1.5
FAMILY_SIZE = 3


@dataclass
class Problem:
    name: str
    argument: str
    """What S2MPJ takes for the size; empty for its default."""
    n: int
    kind: str
    """Either "unconstrained" or "bounded"."""
    half: str = ""
    """Either "tuning" or "held-out"."""

    @cached_property
    def source(self):
        return s2mpj.build(self.name, [int(self.argument)] if self.argument else [])

    @cached_property
    def fg(self):
        return s2mpj.Objective(self.source)

    @cached_property
    def box(self):
        sides = self.source.xlower.ravel(), self.source.xupper.ravel()
        return tuple(np.where(abs(side) < 1e20, side, np.copysign(np.inf, side)) for side in sides)

    @property
    def x0(self):
        return np.clip(self.source.x0.ravel().astype(float), *self.box)


def listed():
    with LIST.open() as file:
        return [Problem(**row | {"n": int(row["n"])}) for row in csv.DictReader(file)]


def choose():
    """Apply the rule to all of S2MPJ, and write the list."""
    with (s2mpj.FOLDER / "probinfo_python.csv").open() as file:
        rows = sorted(csv.DictReader(file), key=lambda row: row["problem_name"])
    lines = ["name,argument,n,kind,half"]
    for code, kind in (("u", "unconstrained"), ("b", "bounded")):
        families = defaultdict(list)
        for row in rows:
            family = re.match(r"n?\d*([A-Za-z]{1,5})", row["problem_name"])[1]
            if row["ptype"] == code and len(families.get(family, ())) < FAMILY_SIZE:
                problem = next(filter(_is_cheap, _sizes(row, kind)), None)
                if problem is not None:
                    families[family].append(problem)
        # Relatives stay together, or the held-out half would not be new.
        for index, members in enumerate(families.values()):
            half = ("tuning", "held-out")[index % 2]
            lines += [f"{p.name},{p.argument},{p.source.n},{kind},{half}" for p in members]
    LIST.write_text("\n".join(lines) + "\n")


def _sizes(row, kind):
    """The problem at each size that S2MPJ lists, largest first."""
    sizes = dict(zip(map(int, row["dims"].split()), row["argins"].split(), strict=True))
    sizes[int(row["dim"])] = ""
    for n in sorted(sizes, reverse=True):
        if 2 <= n <= MAX_VARIABLES:
            yield Problem(row["problem_name"], sizes[n], n, kind)


def _is_cheap(problem):
    """Whether it is quick to set up and to evaluate on arrays, with the values of S2MPJ."""

    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, MAX_SECONDS, 0.1)
    try:
        source = problem.source
    except TimeoutError:
        return False
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    functions = [*getattr(source, "elftype", ()), *getattr(source, "grftype", ())]
    if len(functions) > MAX_TERMS or len(set(functions)) > MAX_TYPES:
        return False
    shift = 0.01 * np.random.default_rng(0).uniform(-1, 1, source.n)
    x = np.clip(problem.x0 + shift * (abs(problem.x0) + 0.01), *problem.box)
    with np.errstate(all="ignore"):
        try:
            ours = problem.fg(x)
        except (ValueError, TypeError):
            return False
        theirs = source.fgx(x)
    return all(
        abs(a - np.ravel(b)).max() <= 1e-9 * abs(np.ravel(b)).max()
        for a, b in zip(ours, theirs, strict=True)
    )
