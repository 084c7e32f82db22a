import functools
import io
import os
import re
from pathlib import Path

import numpy as np
import pytest

import pyqn
from pyqn import problems
from pyqn.cli import main


def _regression():
    """Logistic, on columns of many sizes; its minimum is far from zero."""
    random = np.random.default_rng(0)
    columns = random.normal(size=(150, 25)) * np.exp(random.normal(size=25))
    signed = columns * np.sign(random.normal(size=150) + columns[:, 0])[:, None]

    def fg(x):
        z = np.einsum("ij,j", signed, x)
        g = 0.1 * x - np.einsum("ij,i", signed, np.exp(-np.logaddexp(0, z)))
        return np.logaddexp(0, -z).sum() + 0.05 * np.sum(x * x), g

    return problems.Problem("regression", np.zeros(25), fg)


PROBLEMS = {
    "rosenbrock": problems.ROSENBROCK(40),
    "quadratic": problems.QUADRATIC(80),
    "powell": problems.POWELL(12),
    "biggs": problems.BIGGS6(),
    "regression": _regression(),
}


@functools.cache
def _log(problem="rosenbrock", *, reordered=False, wrong=1.0, scale=1.0, shift=0.0, **settings):
    """`reordered` reverses the unknowns, and so each sum; `wrong` multiplies a component of g."""
    fg, x0 = PROBLEMS[problem].fg, PROBLEMS[problem].x0
    order = slice(None, None, -1 if reordered else 1)
    component = np.argsort(np.abs(fg(x0)[1]))[x0.size // 2]

    def simul(indic, n, x, *_):
        f, g = fg(x[order].copy())
        g[component] *= wrong
        return indic, scale * f + shift, scale * g[order]

    text = io.StringIO()
    defaults = {"m": 5, "df1": scale, "impres": 3, "niter": 150, "epsg": 1e-9}
    pyqn.m1qn3(simul, x0[order], io=text, **defaults | settings)
    return text.getvalue()


class Desk:
    """Writes logs, and compares them in this process."""

    problems = PROBLEMS
    log = staticmethod(_log)

    def __init__(self, capsys):
        self._capsys = capsys

    @staticmethod
    def rows(log):
        """Only the lines that every version prints alike, so without the settings."""
        return "".join(line for line in log.splitlines(True) if re.search("f=|output mode", line))

    def __call__(self, a, b, *options):
        names = []
        for name, source in (("a.log", a), ("b.log", b)):
            if not isinstance(source, Path):
                Path(name).write_bytes(source.encode() if isinstance(source, str) else source)
            names.append(str(source) if isinstance(source, Path) else name)
        code = main(["compare", *names, *options])
        self.out, self.err = self._capsys.readouterr()
        return code

    @property
    def parting(self):
        return int(re.search(r"(?:in|by) iteration (\d+)", self.out)[1])


@pytest.fixture
def compare(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    return Desk(capsys)
