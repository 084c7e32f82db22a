"""4D-Var: find where a tracer began, from sparse and noisy sightings as a current stirs it.

The unknown is the tracer at the first time, on a grid of a million points. The model is
semi-Lagrangian advection by an array of eddies, and the gradient comes from its adjoint.

usage: assimilation.py [POINTS_A_SIDE]
"""

import sys
import time

import numpy as np
import scipy.optimize
import scipy.sparse

import pyqn

STEPS = 4  # of the model, each followed by sightings
SEEN = 0.04  # the share of the grid that is sighted at each step
NOISE = 0.1  # the standard deviation of a sighting
ROUGHNESS = 0.05  # how much neighbouring points are expected to differ
GTOL = 1e-2


def advection(side: int) -> scipy.sparse.csr_array:
    """One step: each point takes the value found upstream, by bilinear interpolation."""
    row, column = np.indices((side, side)).reshape(2, -1)
    a, b = 2 * np.pi * row / side, 2 * np.pi * column / side
    origin = np.array([row - 0.02 * side * np.sin(a) * np.cos(b),
                       column + 0.02 * side * np.cos(a) * np.sin(b)])  # fmt: skip
    (i, j), (p, q) = np.floor(origin).astype(int), origin % 1
    corners = [(i + di) % side * side + (j + dj) % side for di in (0, 1) for dj in (0, 1)]
    weights = [u * v for u in (1 - p, p) for v in (1 - q, q)]
    starts = np.arange(0, 4 * side**2 + 1, 4, dtype=np.int32)
    indices = np.stack(corners, 1).ravel().astype(np.int32)
    return scipy.sparse.csr_array((np.stack(weights, 1).ravel(), indices, starts), (side**2,) * 2)


class Assimilation:
    """The misfit to the sightings, plus a penalty on roughness."""

    def __init__(self, side: int) -> None:
        rng = np.random.default_rng(0)
        self.side, self.model = side, advection(side)
        u, v = np.indices((side, side)) / side
        plumes = (np.exp(-((u - a) ** 2 + (v - b) ** 2) / r**2) for a, b, r in
                  [(0.3, 0.4, 0.08), (0.65, 0.6, 0.12), (0.5, 0.2, 0.05)])  # fmt: skip
        self.truth = sum(plumes).ravel()
        self.sightings = []
        tracer = self.truth
        for _ in range(STEPS):
            tracer = self.model @ tracer
            where = np.flatnonzero(rng.random(side**2) < SEEN)
            self.sightings.append((where, tracer[where] + NOISE * rng.standard_normal(where.size)))
        self.seconds = 0.0

    def __call__(self, x: np.ndarray) -> tuple[float, np.ndarray]:
        began = time.perf_counter()
        tracer, misfits = x, []
        for where, seen in self.sightings:
            tracer = self.model @ tracer
            misfits.append((tracer[where] - seen) / NOISE)
        cost = sum(np.square(misfit).sum() for misfit in misfits) / 2

        adjoint = np.zeros(x.size)
        for (where, _), misfit in zip(self.sightings[::-1], misfits[::-1], strict=True):
            adjoint[where] += misfit / NOISE
            adjoint = self.model.T @ adjoint

        for shift in (1, self.side):
            pull = (x[shift:] - x[:-shift]) / ROUGHNESS**2
            cost += np.einsum("i,i", pull, pull) * ROUGHNESS**2 / 2
            adjoint[shift:] += pull
            adjoint[:-shift] -= pull
        self.seconds += time.perf_counter() - began
        return cost, adjoint


def main(side: int = 1000) -> None:
    problem = Assimilation(side)
    x0 = np.zeros(side**2)
    print(f"4D-Var with {x0.size:,} unknowns and {STEPS} steps of sightings.")
    print(pyqn.check_gradient(problem, problem.truth))

    watched = sys.stdout.isatty()  # In a log, progress would be a line for each iteration.
    solvers = {
        "pyqn": lambda: pyqn.minimize(problem, x0, jac=True, gtol=GTOL, progress=watched),
        "SciPy L-BFGS-B": lambda: scipy.optimize.minimize(
            problem, x0, jac=True, method="L-BFGS-B", options={"gtol": GTOL, "ftol": 0}
        ),
    }
    rows = []
    for name, solve in solvers.items():
        print(f"\nSolving with {name}, to gtol = {GTOL}...", flush=True)
        problem.seconds, began = 0.0, time.perf_counter()
        result = solve()
        total = time.perf_counter() - began
        if not result.success:
            sys.exit(result.message)
        error = np.linalg.norm(result.x - problem.truth) / np.linalg.norm(problem.truth)
        rows.append(
            f"{name:15} {result.nfev:11d} {result.fun:12.3f} {error:12.1%} "
            f"{total:7.1f} s {total - problem.seconds:11.2f} s"
        )
    print(
        f"\n{'':15} evaluations         cost tracer error     total in the solver", *rows, sep="\n"
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
