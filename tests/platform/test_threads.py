"""The solver's threads, in a process that is pinned, limited, shared or forked."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import assert_same_run, rosenbrock, start

import pyqn

JOB = r"""
import os, re, resource
cores = os.sched_getaffinity(0)
import numpy as np, pyqn

def solve(**settings):
    w = np.linspace(1, 9, 400_000)
    fun = lambda x: ((w * x * x).sum(), 2 * w * x)
    return pyqn.minimize(fun, np.ones(w.size), jac=True, m=2, maxiter=3, **settings).fun

def threads():
    return len(os.listdir("/proc/self/task"))

def leave_room(size):
    used = int(re.search(r"VmSize:\s*(\d+)", open("/proc/self/status").read())[1])
    resource.setrlimit(resource.RLIMIT_AS, (1024 * used + size, resource.RLIM_INFINITY))

before = threads()
expected = solve()
assert threads() == before, "OMP_NUM_THREADS was ignored"
assert solve(threads=3) == expected and threads() == before + 2
assert all(os.sched_getaffinity(int(task)) == cores for task in os.listdir("/proc/self/task"))

leave_room(70 * 2**20)  # For the solver, but not for the stacks of 24 threads.
assert solve(threads=24) == expected and threads() < before + 23
"""


def test_threads_leave_the_affinity_alone_and_do_without_those_that_cannot_start():
    settings = {"OMP_PROC_BIND": "true", "OMP_PLACES": "cores", "OMP_NUM_THREADS": "1"}
    subprocess.run([sys.executable, "-Pc", JOB], env=os.environ | settings, check=True, timeout=60)


def test_no_call_can_go_to_the_openmp_runtime_of_another_package():
    binary = Path(pyqn._core.__file__).read_bytes()
    assert not [name for name in (b"libgomp", b"GOMP_", b"omp_get_") if name in binary]


def test_solves_in_several_threads_share_the_helpers():
    def solve(threads):
        return pyqn.minimize(rosenbrock, start(70_001), jac=True, maxiter=8, threads=threads)

    expected = solve(1)
    with ThreadPoolExecutor(3) as pool:
        for result in pool.map(solve, [2, 4, 3, 4, 2, 3]):
            assert_same_run(result, expected)
