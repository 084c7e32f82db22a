"""One of two ranks: ``rank.py run|fill VARIANT EVALUATIONS``."""

import itertools
import os
import sys
import time
import warnings

import disk
import folders
import jobs
from mpi4py import MPI

comm = MPI.COMM_WORLD
variant, evaluations = map(int, sys.argv[2:])
warnings.filterwarnings("ignore", ".*resumes from")  # After a death between two renamings.


def job():
    jobs.on_a_rank(comm, variant, evaluations)


def on_rank_0(action, *arguments):
    comm.Barrier()
    result = action(*arguments) if comm.rank == 0 else None
    return comm.bcast(result)


def run():
    """Wait for the campaign to take hold of both processes, and say how long the work takes."""
    on_rank_0(lambda ids: (print(*ids, flush=True), input()), comm.allgather(os.getpid()))
    begun = time.perf_counter()
    job()
    on_rank_0(lambda: print(time.perf_counter() - begun, flush=True))


def fill():
    """Fill the disk under each rank in turn, at each of its calls."""
    job()
    expected, count = on_rank_0(folders.contents), 0
    for victim in range(comm.size):
        for calls in itertools.count():
            on_rank_0(folders.reset)
            with disk.full_after(calls if comm.rank == victim else -1) as refusals:
                try:
                    job()
                except (OSError, RuntimeError) as error:
                    if comm.rank == victim and not disk.names_cause_and_file(str(error)):
                        raise
            if not comm.allreduce(refusals.value):
                break
            job()
            on_rank_0(folders.require, expected, f"a full disk at call {calls} of rank {victim}")
            count += 1
    on_rank_0(print, count)


{"run": run, "fill": fill}[sys.argv[1]]()
