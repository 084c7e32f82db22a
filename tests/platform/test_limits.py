"""The limits on memory and processors, read from imitations of /proc and /sys."""

import ctypes
import os
import resource
import sys
from types import SimpleNamespace

import numpy as np
import pytest

import pyqn
from pyqn import _platform

MIB = 2**20
V1_MOUNT = "36 32 0:33 {} rw,relatime shared:9 - cgroup cgroup rw,{}\n"
SYSTEMS = {
    "Slurm, version 2": {
        "proc/self/cgroup": "0::/slurm/job_7/step_0/task_1\n",
        "sys/fs/cgroup/slurm/memory.max": f"{900 * MIB}\n",
        "sys/fs/cgroup/slurm/job_7/memory.max": f"{100 * MIB}\n",
        "sys/fs/cgroup/slurm/job_7/cpu.max": "250000 100000\n",
        "sys/fs/cgroup/slurm/job_7/step_0/task_1/memory.max": "max\n",
        "sys/fs/cgroup/slurm/job_7/step_0/task_1/cpu.max": "max 100000\n",
        "sys/fs/cgroup/slurm/job_8/memory.max": f"{MIB}\n",
    },
    "Slurm, version 1": {
        "proc/self/cgroup": "5:pids:/other\n4:memory:/job_7/step_0\n1:cpu,cpuacct:/job_7\n0::/\n",
        "proc/self/mountinfo": V1_MOUNT.format("/ /cgroup/cpu,cpuacct", "cpu,cpuacct"),
        "sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
        "sys/fs/cgroup/memory/job_7/step_0/memory.limit_in_bytes": f"{100 * MIB}\n",
        "sys/fs/cgroup/memory/other/memory.limit_in_bytes": f"{MIB}\n",
        "cgroup/cpu,cpuacct/cpu.cfs_quota_us": "-1\n",
        "cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
        "cgroup/cpu,cpuacct/job_7/cpu.cfs_quota_us": "150000\n",
        "cgroup/cpu,cpuacct/job_7/cpu.cfs_period_us": "50000\n",
    },
    "a container that sees only its own groups": {
        "proc/self/cgroup": "4:memory:/docker/1f/job\n1:cpu:/docker/1f\n",
        "proc/self/mountinfo": V1_MOUNT.format("/docker/1f /sys/fs/cgroup/memory", "memory"),
        "sys/fs/cgroup/memory/job/memory.limit_in_bytes": f"{100 * MIB}\n",
        "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "300000\n",
        "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
    },
    "no /proc": {
        "sys/fs/cgroup/memory.max": f"{100 * MIB}\n",
        "sys/fs/cgroup/cpu.max": "300000 100000\n",
    },
}


@pytest.fixture
def system(tmp_path, monkeypatch):
    """Sets up a machine of 64 cores with the given files."""

    def imitate(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)

    monkeypatch.setattr(_platform, "_ROOT", tmp_path)
    monkeypatch.setattr(_platform, "_processor_quota", _platform._processor_quota.__wrapped__)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)))
    for name in ("OMP_NUM_THREADS", "OMP_THREAD_LIMIT"):
        monkeypatch.delenv(name, raising=False)
    return imitate


@pytest.mark.parametrize("files", SYSTEMS.values(), ids=SYSTEMS)
def test_the_least_limits_of_the_job_hold(system, files):
    system(files)
    assert _platform.default_threads() == 3
    with pytest.raises(MemoryError, match=r"the limit here is 100\.0 MiB: the largest m that fits"):
        pyqn.Optimizer(np.zeros(10**5), m=500)


@pytest.mark.parametrize(
    ("name", "value", "threads"),
    [
        ("OMP_NUM_THREADS", "2", 2),
        ("OMP_NUM_THREADS", " 4,2", 4),
        ("OMP_NUM_THREADS", "16", 8),
        ("OMP_NUM_THREADS", "", 8),
        ("OMP_NUM_THREADS", "-1", 8),
        ("OMP_THREAD_LIMIT", "1", 1),
    ],
)
def test_the_environment_sets_the_threads_within_the_quota(
    system, monkeypatch, name, value, threads
):
    system({"sys/fs/cgroup/cpu.max": "800000 100000"})
    monkeypatch.setenv(name, value)
    assert _platform.default_threads() == threads


def test_a_system_that_tells_nothing_sets_no_limit(system, monkeypatch):
    monkeypatch.setitem(sys.modules, "resource", None)
    for name in ("sysconf", "sched_getaffinity"):
        monkeypatch.delattr(os, name)
    assert _platform.default_threads() == os.cpu_count()
    assert pyqn.Optimizer(np.zeros(10**6), m=10).ask().size == 10**6

    def report(status):
        status[1] = 77 * MIB
        return status[0] == ctypes.sizeof(status)

    windows = SimpleNamespace(kernel32=SimpleNamespace(GlobalMemoryStatusEx=report))
    monkeypatch.setattr(ctypes, "windll", windows, raising=False)
    assert _platform.memory_limit() == 77 * MIB


@pytest.mark.parametrize("kind", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_what_the_process_holds_already_counts_against_ulimit(system, monkeypatch, kind):
    system({"proc/self/status": "VmSize:\t  307200 kB\nVmData:\t  307200 kB\n"})
    limits = {getattr(resource, kind): 310 * MIB}
    monkeypatch.setattr(resource, "getrlimit", lambda k: (limits.get(k, resource.RLIM_INFINITY), 0))
    with pytest.raises(MemoryError, match=r"limit here is 10\.0 MiB: the largest m that fits"):
        pyqn.Optimizer(np.zeros(10**5), m=20)


@pytest.mark.parametrize("m", [1e20, 10**400])
def test_an_absurd_m_is_told_the_limit_that_holds(m):
    with pytest.raises(ValueError, match="the largest m that fits is 10000"):
        pyqn.Optimizer(np.zeros(3), m=m)
