"""Every example runs, from another folder. Each checks its own answer, or prints it."""

import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[1] / "examples"
NEEDS = {"jax_objective.py": "jax", "torch_objective.py": "torch"}


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "name", sorted({path.name for path in EXAMPLES.glob("*.py")} - {"assimilation.py"})
)
def test_python_examples(name, tmp_path):
    if name in NEEDS and not find_spec(NEEDS[name]):
        pytest.skip(f"{NEEDS[name]} is too large to install for the tests")
    launcher = [shutil.which("mpiexec"), "-n", "2"] if name.startswith("mpi") else []
    assert run(*launcher, sys.executable, EXAMPLES / name, cwd=tmp_path)


def test_the_main_job_recovers_the_tracer_as_scipy_does(tmp_path):
    output = run(sys.executable, EXAMPLES / "assimilation.py", "300", cwd=tmp_path)
    assert "The gradient agrees" in output
    rows = re.findall(r" (\d+) +(\d+\.\d+) +(\d+\.\d)% ", output)
    (evaluations, cost, error), scipy = (list(map(float, row)) for row in rows)
    assert evaluations <= scipy[0]
    assert cost == pytest.approx(scipy[1], rel=1e-5)
    assert error < 20
    assert sum(1 + len(line) // 81 for line in output.splitlines()) <= 24
