"""The solver's peak memory and time as n grows, written into docs/performance.md.

With --huge it runs n = 10⁸ instead, which takes 22 GB of memory and 16 GB of disk in build/.
"""

import multiprocessing
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from time import perf_counter

import numpy as np
from page import replace_section, table

import pyqn

DISK = {"pairs_dir": Path(__file__).resolve().parents[1] / "build"}
CASES = [
    (name, n, m, settings)
    for name, m, settings in [
        ("default", 10, {}),
        ("float64 pairs", 10, {"pairs_dtype": "float64"}),
        ("bounds", 10, {"bounds": (0.01, 2)}),
        ("pairs on disk", 10, DISK),
        ("pairs on disk", 40, DISK),
        ("M1QN3", 10, {"method": "m1qn3"}),
    ]
    for n in (10**6, 10**7)
]
# The first has a workspace of 23n = 2.3e9 words, more than 2³¹.
HUGE = [("default", 10**8, 18, {}), ("pairs on disk", 10**8, 10, DISK)]


def resident(field):
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def measure(n, m, settings):
    """The peak in bytes, and the seconds an iteration; x0 and the gradient are the user's."""
    x0, g, stamps = np.ones(n), np.ones(n), []

    def chain(x):  # A string held at both ends, with nothing to allocate.
        began = perf_counter()
        np.add(x, x, out=g)
        g[1:] -= x[:-1]
        g[:-1] -= x[1:]
        f = np.einsum("i,i", x, g) / 2
        stamps.append((began, perf_counter()))
        return f, g

    pyqn.minimize(lambda x: (x @ x, 2 * x), [1.0], jac=True, **settings)  # Load the code first.
    before = resident("VmRSS")
    result = pyqn.minimize(chain, x0, jac=True, m=m, maxiter=m + 6, gtol=0, threads=1, **settings)
    assert result.nit == m + 6, result.message
    full = np.array(stamps)[result.history.nfev[m + 1] - 1 :]
    return resident("VmHWM") - before, (full[1:, 0] - full[:-1, 1]).sum() / 5


def main():
    huge = "--huge" in sys.argv
    rows, first = [], {}
    for name, n, m, settings in HUGE if huge else CASES:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            peak, seconds = fresh.submit(measure, n, m, settings).result()
        usual = first.setdefault(n, seconds)
        figures = f"{peak / 1e9:.2f} GB", f"{peak / 8 / n:.1f}n", f"{seconds / usual:.1f}×"
        rows.append((name, f"{n:.0e}".replace("e+0", "e"), m, *figures))
        print(*rows[-1], flush=True)
    header = ["settings", "n", "m", "peak memory", "in words", "time an iteration"]
    replace_section("huge" if huge else "memory", table(header, rows))


if __name__ == "__main__":
    main()
