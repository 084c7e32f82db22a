import itertools
import os
from pathlib import Path

import numpy as np
import pytest

import pyqn
from pyqn.cli import main


class Shell:
    """A job script in an empty folder, with pyqn called in this process."""

    x0 = np.array([-1.2, 1.0, 0.3])

    def __init__(self, capsys):
        self._capsys, self._clock = capsys, itertools.count(10**9)
        np.savetxt("x0", self.x0)

    @staticmethod
    def rosenbrock(x):
        rise, g = x[1:] - x[:-1] ** 2, np.zeros(x.size)
        g[:-1] = -400 * x[:-1] * rise - 2 * (1 - x[:-1])
        g[1:] += 200 * rise
        return float(np.sum(100 * rise**2 + (1 - x[:-1]) ** 2)), g

    def __call__(self, line):
        code = main(line.split())
        self.out, self.err = self._capsys.readouterr()
        return code

    def start(self, options=""):
        return self(f"start state --x0 x0 --x-out x {options}")

    def step(self, options="--f f --g g"):
        return self(f"step state --x-out x {options}")

    @property
    def x(self):
        return np.loadtxt("x", ndmin=1)

    @property
    def nfev(self):
        return pyqn.Optimizer.load("state").result.nfev

    def write(self, f, g):
        for name, values in (("f", [f]), ("g", g)):
            np.savetxt(name, values)
            os.utime(name, (next(self._clock),) * 2)  # A real clock may not have ticked.

    def evaluate(self, fun=None):
        self.write(*(fun or self.rosenbrock)(self.x))

    def loop(self, fun=None):
        """Go on to the end. Returns the exit code and the points evaluated."""
        points = []
        for _ in range(500):
            points.append(self.x.tolist())
            self.evaluate(fun)
            if code := self.step():
                return code, points
        pytest.fail("the loop does not end")

    def expected(self, fun=None, **settings):
        """The result of minimize, and the points that it evaluates."""
        points = []

        def recorded(x):
            points.append(x.tolist())
            return (fun or self.rosenbrock)(x)

        return pyqn.minimize(recorded, self.x0, jac=True, **settings), points

    def files(self):
        return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.fixture
def shell(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)  # No test here cuts the power.
    return Shell(capsys)
