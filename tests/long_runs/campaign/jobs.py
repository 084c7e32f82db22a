"""The jobs of the campaign. Each works in the current folder, and is made of tasks.

A job calls ``attempt(task)`` for each. That runs the task in a process of its own, as often as it
takes to get through undisturbed, and returns its exit code.
"""

import itertools
import os
from functools import partial
from pathlib import Path

import numpy as np
from ocean import Ocean, Packing
from support import rosenbrock, start

import pyqn
from pyqn.cli import main

SETTINGS = [
    {},
    {"bounds": (-1.1, 0.9)},
    {"pairs_dtype": "float32"},
    {"method": "m1qn3"},
    {"method": "m1qn3", "arithmetic": "exact"},
    {"variant": "published", "bounds": (-1.1, 0.9)},
    {"method": "bbvscg"},
    {"method": "e04dgf"},
]


def fenced(x):
    """Rosenbrock's function, failing where some searches go."""
    return (np.nan, None) if x.max() > 1.3 else rosenbrock(x)


def solve(fun, x0, **settings):
    result = pyqn.minimize(fun, x0, checkpoint="run", m=3, **settings)
    return 10 if result.success else 11


def with_a_checkpoint(attempt, variant, evaluations):
    """Every method, and finite differences."""
    settings = [*SETTINGS, None][variant]
    if settings is None:
        attempt(partial(solve, lambda x: fenced(x)[0], start(4), maxfun=5 * evaluations))
    else:
        attempt(partial(solve, fenced, start(600), jac=True, maxfun=evaluations, **settings))


def with_pairs_on_disk(attempt, variant, evaluations):
    settings = SETTINGS[variant] | {"pairs_dir": ".", "maxfun": evaluations}
    attempt(partial(solve, fenced, start(9000), jac=True, **settings))


def by_steps(attempt, variant, evaluations):
    """A command that dies is given again. The second variant numbers its evaluations."""
    np.savetxt("x0", start(40))
    Path("upper").write_text("0.9")
    options = f"--m 3 --maxfun {evaluations}" + ["", " --upper upper"][variant]

    def begin():
        if os.path.exists("state"):
            return main(["resume", "state", "--x-out", "x"])
        return main(f"start state --x0 x0 --x-out x {options}".split())

    code = attempt(begin)
    for number in itertools.count(1):
        if code:
            return
        f, g = rosenbrock(np.loadtxt("x"))
        np.savetxt("f", [f])
        np.savetxt("g", g)
        values = "--failed" if variant and number == 3 else "--f f --g g"
        numbered = f"--evaluation {number}" if variant else ""
        code = attempt(partial(main, f"step state --x-out x {values} {numbered}".split()))


def by_cycles(attempt, variant, evaluations):
    ocean = Ocean(".", Packing(order="><"[variant]), numiter=evaluations // 2)
    for cycle in itertools.count():
        ocean.evaluate(cycle)
        attempt(partial(main, ["mitgcm"]))
        if ocean.ended:
            return


def on_a_rank(comm, variant, evaluations):
    """The task of each of two ranks, whose slices are uneven."""
    weights = np.split(np.geomspace(1, 1e3, 900), [300])[comm.rank]

    def fun(x):
        return comm.allreduce(np.sum(weights * (x**2 + x**4))), weights * (2 * x + 4 * x**3)

    settings = RANK_SETTINGS[variant] | {"maxfun": evaluations, "gtol": 0, "comm": comm}
    return solve(fun, np.full(weights.size, 0.8), jac=True, **settings)


RANK_SETTINGS = [SETTINGS[i] for i in (0, 1, 3, 5)]
SERIAL = {
    "minimize with a checkpoint": (with_a_checkpoint, len(SETTINGS) + 1),
    "pairs on disk": (with_pairs_on_disk, 5),
    "pyqn step": (by_steps, 2),
    "pyqn mitgcm": (by_cycles, 2),
}
"""Each job, and the number of its variants."""
