"""Time an iteration beside the peers, all in one run, and write it into docs/performance.md.

Run it on an idle machine. Solvers take turns, and each is given its best round.
"""

import argparse
import math
import os
import platform
import re
import subprocess
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

import matplotlib.pyplot as plt
from page import PAGE, replace_section, table
from threadpoolctl import threadpool_limits
from timing import solvers
from timing.objectives import Chain

from pyqn._bridge.kernels import BUILDS

M = 10
OURS = partial(solvers.run_pyqn, threads=1)
PEERS = {
    "SciPy": solvers.run_scipy,
    "LBFGS++": solvers.run_lbfgspp,
    "PyLBFGS": solvers.run_pylbfgs,
    "NLopt": solvers.run_nlopt,
}
OTHERS = {
    "M1QN3": {"method": "m1qn3"},
    "M1QN3, exact": {"arithmetic": "exact"},
    "SLMQN, published": {"method": "slmqn", "variant": "published"},
    "BBVSCG": {"method": "bbvscg"},
}
# For each n: the iterations timed, and the rounds.
EFFORT = {10**2: (40, 200), 10**3: (200, 20), 10**4: (100, 12), 10**5: (40, 8), 10**6: (10, 12),
          10**7: (4, 2)}  # fmt: skip


def race(runners, n, bounded=False, effort=None):
    """Seconds an iteration by name, and under "read" the time to read float64 pairs once.

    The runner named "free" is spared the bounds.
    """
    problems = dict.fromkeys(runners, Chain(n, bounded))
    if "free" in runners:
        problems["free"] = Chain(n)
    iterations, rounds = effort or EFFORT[n]
    best = dict.fromkeys([*runners, "read"], math.inf)
    for turn in range(rounds):
        for name, runner in runners.items():
            if turn == 0 or name != "NLopt" or n < 10**5:  # It is far behind, and slow to time.
                seconds = solvers.own_time(runner, problems[name], M, iterations)
                best[name] = min(best[name], seconds)
        best["read"] = min(best["read"], solvers.time_to_read(n, M))
    print(f"n = {n}:", {name: duration(t) for name, t in best.items()}, flush=True)
    return best


def duration(seconds):
    unit, factor = ("µs", 1e6) if seconds < 9.99e-4 else ("ms", 1e3) if seconds < 0.99 else ("s", 1)
    return f"{seconds * factor:.3g} {unit}"


def power(n):
    return "10" + "⁰¹²³⁴⁵⁶⁷⁸⁹"[round(math.log10(n))]


def ratio(times, name, ours="pyqn"):
    return f"{times[name] / times[ours]:.2f}×"


def machine():
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "scipy", "PyLBFGS", "nlopt")
    )
    return (
        f"Measured on {cpu[1] if cpu else platform.machine()}, {os.cpu_count()} cores, with the "
        f"`{BUILDS[-1]}` kernels; Python {platform.python_version()}, {packages}."
    )


def draw(by_size):
    figure, axis = plt.subplots(figsize=(7.5, 4.4), layout="constrained")
    styles = {"pyqn": {"color": "black", "linewidth": 2.5}, "read": {"color": "grey", "ls": ":"}}
    for name in ["NLopt", "SciPy", "PyLBFGS", "LBFGS++", "pyqn", "read"]:
        label = {"read": "reading float64 pairs once", "SciPy": "SciPy L-BFGS-B"}.get(name, name)
        cost = [times[name] / n * 1e9 for n, times in by_size.items()]
        axis.loglog(
            list(by_size), cost, marker="o", markersize=4, label=label, **styles.get(name, {})
        )
    axis.set(xlabel="unknowns", ylabel="ns for each unknown")
    axis.set_title("The solver's own time an iteration (m = 10, one thread; lower is better)")
    axis.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(PAGE.parent / "images" / "speed.png", dpi=110)


def against(python):
    """Print the time at n = 10⁶ as a share of that of the pyqn which another Python has."""
    program = (
        "from timing import objectives, solvers\n"
        "problem = objectives.Chain(10**6, {})\n"
        "print(min(solvers.own_time(solvers.run_pyqn, problem, 10, 10, threads=1) for _ in 'abc'))"
    )
    for bounded in (False, True):
        run = partial(subprocess.check_output, cwd=Path(__file__).parent)
        rounds = [
            [float(run([each, "-c", program.format(bounded)])) for each in (sys.executable, python)]
            for _ in range(4)
        ]
        ours, theirs = map(min, zip(*rounds, strict=True))
        print(f"{bounded=}: {duration(ours)} against {duration(theirs)}, {ours / theirs:.2f}")


def main():
    wide = partial(OURS, pairs_dtype="float64")
    variants = {"float64": wide, "two threads": partial(solvers.run_pyqn, threads=2)}
    with threadpool_limits(1, user_api="blas"):
        runners, traffic = {"pyqn": OURS} | PEERS | variants, {"traffic": solvers.run_traffic}
        # Below 10⁵ the call through ctypes is a tenth and more of the traffic's time.
        by_size = {n: race(runners | traffic if n >= 10**5 else runners, n) for n in EFFORT}
        others = {"pyqn": OURS} | {name: partial(OURS, **more) for name, more in OTHERS.items()}
        by_method = race(others, 10**6, effort=(10, 4))
        boxed = {"pyqn": OURS, "free": OURS} | {name: PEERS[name] for name in ("SciPy", "LBFGS++")}
        bounded = {n: race(boxed, n, bounded=True, effort=(10, 5)) for n in (10**4, 10**5, 10**6)}

    rows = [
        (power(n), duration(t["pyqn"]), *(ratio(t, name) for name in (*PEERS, *variants)),
         f"{t['pyqn'] / t['read']:.2f}")
        for n, t in by_size.items()
    ]  # fmt: skip
    header = ["n", "pyqn", *PEERS, *(f"pyqn, {name}" for name in variants), "pyqn in reads"]
    replace_section("speed", f"{table(header, rows)}\n\n{machine()}")
    rows = [
        (power(n), ratio(t, "pyqn", "free"), ratio(t, "SciPy"), ratio(t, "LBFGS++"))
        for n, t in bounded.items()
    ]
    replace_section("bounds", table(["n", "pyqn over its free time", "SciPy", "LBFGS++"], rows))
    replace_section("methods", table(list(OTHERS), [[ratio(by_method, name) for name in OTHERS]]))
    rows = [
        (power(n), ratio(t, "traffic", "read"), ratio(t, "float64", "traffic"))
        for n, t in by_size.items()
        if "traffic" in t
    ]
    header = ["n", "traffic alone, in reads", "float64 pairs over the traffic alone"]
    replace_section("traffic", table(header, rows))
    draw(by_size)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="PYTHON", help=against.__doc__)
    other = parser.parse_args().against
    against(other) if other else main()
