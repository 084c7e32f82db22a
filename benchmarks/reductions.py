"""Count the collective messages of a run under MPI, and write them into docs/performance.md.

The count does not depend on the number of ranks, so one will do.
"""

import numpy as np
from mpi4py import MPI
from page import replace_section, table
from timing.objectives import Chain

import pyqn


class Counting:
    def __init__(self):
        self.sizes = []

    def __getattr__(self, name):
        return getattr(MPI.COMM_WORLD, name)

    def Allgather(self, values, rows):
        self.sizes.append(values.size)
        MPI.COMM_WORLD.Allgather(values, rows)


def count(m, bounded, **settings):
    """Messages an iteration once the memory is full, and the words in the longest."""
    problem, comm = Chain(20_000, bounded), Counting()
    bounds = (problem.lower, problem.upper) if bounded else None
    opt = pyqn.Optimizer(np.zeros(problem.n), bounds=bounds, m=m, gtol=0, comm=comm, **settings)
    for goal in (m + 3, m + 53):
        comm.sizes.clear()
        while opt.result.nit < goal:
            opt.tell(*problem(opt.ask()))
    return f"{len(comm.sizes) / 50:.1f} ({max(comm.sizes)})"


def main():
    methods = {
        "the default": {"bounded": False},
        "the default, with bounds": {"bounded": True},
        "M1QN3": {"bounded": False, "method": "m1qn3"},
        "SLMQN, published": {"bounded": True, "variant": "published"},
    }
    sizes = (3, 10, 30)
    rows = [(name, *(count(m, **settings) for m in sizes)) for name, settings in methods.items()]
    text = table(["method", *(f"m = {m}" for m in sizes)], rows)
    print(text)
    replace_section("reductions", text)


if __name__ == "__main__":
    main()
