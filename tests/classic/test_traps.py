"""The classic interfaces in a process that traps invalid operations, x/0 and overflow."""

import platform
import sys

import pytest
from classic.linking import PROGRAMS, config, output_of

PYTHON = """
import ctypes
import numpy as np
import pyqn
from pyqn.problems import BARRIER, QUADRATIC, ROSENBROCK, WRONG_GRADIENT

ctypes.CDLL("libm.so.6").feenableexcept(1 | 4 | 8)
for problem in ROSENBROCK(4), QUADRATIC(1), WRONG_GRADIENT(2), BARRIER(3):
    fg, x0 = problem.fg, problem.x0
    simul = lambda indic, n, x, *_: (indic, *fg(x))
    print(
        pyqn.m1qn3(simul, x0, impres=5).omode,
        pyqn.mlis3(simul, x0, d=-fg(x0)[1]).omode,
        pyqn.slmqn(fg, x0, -np.inf, 9).task,
        pyqn.bbvscg(lambda n, x, *_: fg(x), x0, derv=3, pfreq=1).status,
        pyqn.e04dgf(simul, x0, verify=True).ifail,
    )
print("done")
"""


@pytest.mark.parametrize(("options", "runs"), [("", 4290), ("--single", 1386)])
def test_fortran(tmp_path, options, runs):
    flags = ["-ffpe-trap=invalid,zero,overflow", *["-DSINGLE"] * bool(options)]
    output_of(
        "gfortran", *flags, PROGRAMS / "traps.F90", *config("--libs " + options), cwd=tmp_path
    )
    assert output_of(tmp_path / "a.out").split()[-2:] == ["runs", str(runs)]


@pytest.mark.skipif(platform.machine() != "x86_64", reason="other processors seldom trap")
def test_python():
    assert output_of(sys.executable, "-P", "-c", PYTHON).endswith("done\n")
