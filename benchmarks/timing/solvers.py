"""Each solver's own time an iteration: what passes between calls of the objective."""

import ctypes
import subprocess
import warnings
from functools import cache
from pathlib import Path
from time import perf_counter

import lbfgs
import nlopt
import numpy as np
import scipy.optimize

import pyqn

HERE = Path(__file__).resolve().parent


def own_time(solver, problem, m, iterations, **settings):
    """Seconds an iteration, over about `iterations` of them once the memory is full."""
    filling = m + 3
    problem.stamps = []
    made = solver(problem, m, filling + iterations, **settings)
    stamps = np.array(problem.stamps)
    calls_each = (len(stamps) - 1) / made
    gaps = (stamps[1:, 0] - stamps[:-1, 1])[round(filling * calls_each) :]
    if len(gaps) < iterations // 2:
        raise RuntimeError(f"{solver} stopped after {made} iterations")
    return gaps.mean() * calls_each


def run_pyqn(problem, m, iterations, **settings):
    bounds = None if problem.lower is None else (problem.lower, problem.upper)
    settings |= {"m": m, "maxiter": iterations, "gtol": 0, "bounds": bounds}
    return pyqn.minimize(problem, np.zeros(problem.n), jac=True, **settings).nit


def run_scipy(problem, m, iterations):
    bounds = None if problem.lower is None else scipy.optimize.Bounds(problem.lower, problem.upper)
    options = {"maxcor": m, "maxiter": iterations, "gtol": 0, "ftol": 0}
    return scipy.optimize.minimize(
        problem, np.zeros(problem.n), jac=True, bounds=bounds, method="L-BFGS-B", options=options
    ).nit


def run_lbfgspp(problem, m, iterations):
    stamps = np.empty((20 * iterations, 2))
    calls = ctypes.c_long(len(stamps))
    vectors = [v if v is None else v.ctypes for v in (problem.load, problem.lower, problem.upper)]
    solve = _compiled("lbfgspp").solve
    solve.restype = ctypes.c_long
    made = solve(
        ctypes.c_long(problem.n), m, iterations, *vectors, stamps.ctypes, ctypes.byref(calls)
    )
    if made < 0:
        raise RuntimeError("LBFGS++ failed")
    problem.stamps = stamps[: calls.value]
    return made


def run_pylbfgs(problem, m, iterations):
    settings = {"m": m, "epsilon": 0, "max_iterations": iterations}
    with warnings.catch_warnings(record=True, action="always") as said:
        lbfgs.fmin_lbfgs(lambda x, g: _fill(problem, x, g), np.zeros(problem.n), **settings)
    if not any("maximum number of iterations" in str(warning.message) for warning in said):
        raise RuntimeError("PyLBFGS stopped early")
    return iterations


def run_nlopt(problem, m, iterations):
    """It does not count iterations, so each call counts as one. That can only flatter it."""
    solver = nlopt.opt(nlopt.LD_LBFGS, problem.n)
    solver.set_min_objective(lambda x, g: _fill(problem, x, g))
    solver.set_vector_storage(m)
    solver.set_maxeval(iterations + 1)
    solver.optimize(np.zeros(problem.n))
    return len(problem.stamps) - 1


def run_traffic(problem, m, iterations):
    """No solver: it moves the words that the three passes move, in their layout."""
    from pyqn._bridge.memory import lay_out, stride  # Not in every release that is timed.

    n = problem.n
    assert m == 10
    w = lay_out(lambda m: {"all": (2 * m + 4) * stride(n)}, m, n)[0]
    sizes, x = (ctypes.c_long(n // 8), ctypes.c_long(stride(n) // 8)), np.zeros(n)
    for k in range(iterations + 1):
        _compiled("traffic").move_words(*sizes, k % m, w.ctypes, problem(x)[1].ctypes, x.ctypes)
    return iterations


def time_to_read(n, m):
    """The best time in which BLAS reads 2mn words, as the product of one half with the other."""
    pairs = np.ones((2, m * n))
    times = []
    for _ in range(5):
        began = perf_counter()
        pairs[0] @ pairs[1]
        times.append(perf_counter() - began)
    return min(times)


def _fill(problem, x, g):
    """Evaluate straight into the solver's own gradient, as these interfaces expect."""
    kept, problem.gradient = problem.gradient, g
    f, _ = problem(x)
    problem.gradient = kept
    return f


@cache
def _compiled(name):
    library = HERE.parents[1] / "build" / f"{name}.so"
    source = HERE / f"{name}.cpp"
    if not library.exists() or library.stat().st_mtime < source.stat().st_mtime:
        flags = "-O3 -march=native -DNDEBUG -std=c++17 -shared -fPIC -I/usr/include/eigen3"
        subprocess.run(["g++", *flags.split(), source, "-o", library], check=True)
    return ctypes.CDLL(library)
