"""Runs ranks.py under a real mpiexec."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pyqn


@pytest.mark.parametrize("ranks", [1, 2, 3, 4])
def test_ranks(ranks, tmp_path):
    program = Path(__file__).with_name("ranks.py")
    command = [
        shutil.which("mpiexec"),
        "-n",
        str(ranks),
        sys.executable,
        "-P",
        "-m",
        "mpi4py",
        program,
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("passed") == ranks
    with pytest.raises(pyqn.CheckpointError, match="with comm"):
        pyqn.Optimizer.load(tmp_path / "m1qn3")
