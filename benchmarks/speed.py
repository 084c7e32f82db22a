"""Time an iteration beside the peers, all in one run, and write it into docs/performance.md.

Run it on an idle machine. Solvers take turns, and each is given its best round.
"""

import math
import os
import platform
import re
import timeit
from functools import partial
from importlib.metadata import version
from pathlib import Path

import matplotlib.pyplot as plt
import scipy.optimize
from page import PAGE, replace_section, table
from threadpoolctl import threadpool_limits
from timing import solvers
from timing.objectives import Chain, rosenbrock

import pyqn
from pyqn._bridge.kernels import BUILDS

OURS = partial(solvers.run_pyqn, threads=1)
PEERS = {
    "SciPy": solvers.run_scipy,
    "LBFGS++": solvers.run_lbfgspp,
    "PyLBFGS": solvers.run_pylbfgs,
    "NLopt": solvers.run_nlopt,
}
# For each n: the iterations timed, and the rounds.
EFFORT = {10**2: (40, 200), 10**3: (200, 20), 10**4: (100, 12), 10**5: (40, 8), 10**6: (10, 12),
          10**7: (4, 2)}  # fmt: skip


def race(runners, n, m=10, bounded=False, effort=None):
    """Seconds an iteration by name, and under "read" the time to read the pairs once."""
    problem = Chain(n, bounded)
    iterations, rounds = effort or EFFORT[n]
    best = dict.fromkeys([*runners, "read"], math.inf)
    for turn in range(rounds):
        for name, runner in runners.items():
            if turn == 0 or name != "NLopt" or n < 10**5:  # It is far behind, and slow to time.
                best[name] = min(best[name], solvers.own_time(runner, problem, m, iterations))
        best["read"] = min(best["read"], solvers.time_to_read(n, m))
    print(f"n = {n}, m = {m}:", {name: duration(t) for name, t in best.items()}, flush=True)
    return best


def whole_solves():
    calls = {
        "pyqn": partial(pyqn.minimize, rosenbrock, [-1.2, 1], jac=True),
        "SciPy": partial(
            scipy.optimize.minimize, rosenbrock, [-1.2, 1], jac=True, method="L-BFGS-B"
        ),
    }
    rounds = [
        {k: timeit.timeit(call, number=5) / 5 for k, call in calls.items()} for _ in range(600)
    ]
    return {name: min(times[name] for times in rounds) for name in calls}


def duration(seconds):
    unit, factor = ("µs", 1e6) if seconds < 9.99e-4 else ("ms", 1e3) if seconds < 0.99 else ("s", 1)
    return f"{seconds * factor:.3g} {unit}"


def power(n):
    return "10" + "⁰¹²³⁴⁵⁶⁷⁸⁹"[round(math.log10(n))]


def ratio(times, name, ours="pyqn"):
    return f"{times[name] / times[ours]:.2f}×"


def target(case, times, peer, goal, ours="pyqn"):
    """A row of the table of targets. Against "read" the goal is a ceiling."""
    if peer == "read":
        found = times[ours] / times[peer]
        text, met = f"at most {goal}× the time to read the pairs", found <= goal
    else:
        found = times[peer] / times[ours]
        text, met = f"{goal}× as fast as {peer}", found >= goal
    return f"{case}: {text}", duration(times[ours]), f"{found:.2f}×", "met" if met else "**missed**"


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
        label = {"read": "reading the pairs once", "SciPy": "SciPy L-BFGS-B"}.get(name, name)
        cost = [times[name] / n * 1e9 for n, times in by_size.items()]
        axis.loglog(
            list(by_size), cost, marker="o", markersize=4, label=label, **styles.get(name, {})
        )
    axis.set(xlabel="unknowns", ylabel="ns for each unknown")
    axis.set_title("The solver's own time an iteration (m = 10, one thread; lower is better)")
    axis.grid(alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(PAGE.parent / "images" / "speed.png", dpi=110)


def main():
    variants = {
        "exact": partial(solvers.run_pyqn, arithmetic="exact"),
        "float32": partial(OURS, pairs_dtype="float32"),
        "two threads": partial(solvers.run_pyqn, threads=2),
    }
    with threadpool_limits(1, user_api="blas"):
        runners, traffic = {"pyqn": OURS} | PEERS | variants, {"traffic": solvers.run_traffic}
        # Below 10⁵ the call through ctypes is a tenth and more of the traffic's time.
        by_size = {n: race(runners | traffic if n >= 10**5 else runners, n) for n in EFFORT}
        pair = {"pyqn": OURS, "LBFGS++": PEERS["LBFGS++"]}
        by_m = {m: race(pair, 10**6, m, effort=(8, 4)) for m in (3, 5, 10, 17, 100)}
        bounded = race(pair | {"SciPy": PEERS["SciPy"]}, 250_000, bounded=True, effort=(20, 4))
        small = whole_solves()
    with threadpool_limits(2, user_api="blas"):
        threaded = race({"pyqn": variants["two threads"], "SciPy": PEERS["SciPy"]}, 10**6)
    large = by_size[10**6]
    threaded["SciPy"] = min(threaded["SciPy"], large["SciPy"])

    rows = [
        (power(n), duration(t["pyqn"]), *(ratio(t, name) for name in (*PEERS, *variants)),
         f"{t['pyqn'] / t['read']:.2f}")
        for n, t in by_size.items()
    ]  # fmt: skip
    header = ["n", "pyqn", *PEERS, *(f"pyqn, {name}" for name in variants), "pyqn in reads"]
    replace_section("speed", f"{table(header, rows)}\n\n{machine()}")
    rows = [
        (m, duration(t["pyqn"]), ratio(t, "LBFGS++"), f"{t['pyqn'] / t['read']:.2f}")
        for m, t in by_m.items()
    ]
    replace_section("memory-size", table(["m", "pyqn", "LBFGS++", "pyqn in reads"], rows))
    rows = [
        target("n = 10⁶", large, "read", 2.2),
        target("n = 10⁶", large, "LBFGS++", 1.8),
        target("n = 10⁶", large, "SciPy", 4),
        target("n = 10⁶, two threads", threaded, "SciPy", 8),
        target("n = 10⁵", by_size[10**5], "LBFGS++", 1.5),
        target("n = 10⁴", by_size[10**4], "LBFGS++", 1.5),
        target("n = 100", by_size[100], "SciPy", 5),
        target("a whole solve of 2-D Rosenbrock", small, "SciPy", 4),
        target("bounds, n = 250,000", bounded, "SciPy", 3),
        target("bounds, n = 250,000", bounded, "LBFGS++", 1),
        target("exact arithmetic, n = 10⁶", large, "SciPy", 2, ours="exact"),
    ]
    replace_section("targets", table(["target", "pyqn", "ratio", ""], rows))
    rows = [
        (power(n), *(duration(t[name]) for name in ("read", "traffic", "pyqn")),
         ratio(t, "traffic", "read"), ratio(t, "pyqn", "traffic"))
        for n, t in by_size.items() if "traffic" in t
    ]  # fmt: skip
    header = ["n", "one read", "traffic alone", "pyqn", "traffic in reads", "pyqn over traffic"]
    replace_section("traffic", table(header, rows))
    draw(by_size)


if __name__ == "__main__":
    main()
