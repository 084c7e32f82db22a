"""Each rank holds a slice of x, and nothing is gathered: mpiexec -n 4 python mpi_slices.py"""

import numpy as np
from mpi4py import MPI

import pyqn

comm = MPI.COMM_WORLD
mine = np.array_split(np.linspace(1, 100, 10_000), comm.size)[comm.rank]


def objective(x: np.ndarray) -> tuple[float, np.ndarray]:
    """The whole of f, and this rank's slice of the gradient. The sum of x couples the ranks."""
    value, total = comm.allreduce(np.array([mine @ (x - 1) ** 2, x.sum()]))
    return value + 1e-4 * total**2, 2 * mine * (x - 1) + 2e-4 * total


result = pyqn.minimize(objective, np.zeros(mine.size), jac=True, comm=comm, gtol=1e-4)
if comm.rank == 0:
    print(f"{result.message}\nf = {result.fun:.6f} after {result.nfev} evaluations")
assert result.success
