"""Runs in reverse communication span processes, and releases."""

import pickle
from pathlib import Path

import pytest

import pyqn
from pyqn.problems import ROSENBROCK

SAMPLE = Path(__file__).with_name("samples") / "waiting-0.1.0.pickle"
PROBLEM = ROSENBROCK(4)


def begun():
    x0, values = PROBLEM.x0, PROBLEM.fg(PROBLEM.x0)
    out = pyqn.m1qn3(pyqn.simul_rc, x0, *values, reverse=1, prosca=pyqn.euclid)
    return out, pyqn.bbvscg(None, x0, *values, status=1, meth=2)


def ends(out, run):
    while out.reverse > 0:
        out = pyqn.m1qn3(pyqn.simul_rc, out.x, *PROBLEM.fg(out.x), reverse=out.reverse)
    while run.status == -1:
        run.resume(*PROBLEM.fg(run.x))
    assert (out.omode, run.status) == (1, 0)
    return out.nsim, *out.x, run.fnct, *run.x


@pytest.mark.parametrize("saved", [SAMPLE.read_bytes, lambda: pickle.dumps(begun())])
def test_a_waiting_run_goes_on_with_the_same_bits(saved):
    assert ends(*pickle.loads(saved())) == ends(*begun())
