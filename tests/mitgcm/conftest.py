import itertools
import os

import pytest
from ocean import Ocean

from pyqn.cli import main


class Loop(Ocean):
    """A job script's loop, with pyqn called in this process."""

    capsys = None

    def optimise(self):
        code = main(["mitgcm"])
        self.out, self.err = self.capsys.readouterr()
        return code

    def cycle(self, cycle):
        f = self.evaluate(cycle)
        assert self.optimise() == 0, self.err
        return f

    def run(self, first=0, stop=None):
        """The costs of the cycles before `stop`, or up to the one that writes on standard error."""
        costs = []
        for cycle in range(first, first + 300 if stop is None else stop):
            costs.append(self.cycle(cycle))
            if self.err:
                break
        return costs

    def refusal(self):
        """The message of a cycle that must fail, and leave every file as it was."""
        before = self.files()
        assert self.optimise() == 2
        assert self.files() == before
        assert self.err.count("\n") == 1
        return self.err


@pytest.fixture
def loop(tmp_path, monkeypatch, capsys):
    """Makes an experiment in a new folder, and goes there."""
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)  # No test here cuts the power.
    numbers = itertools.count()

    def begin(*arguments, **settings):
        folder = tmp_path / str(next(numbers))
        folder.mkdir()
        monkeypatch.chdir(folder)
        experiment = Loop(folder, *arguments, **settings)
        experiment.capsys = capsys
        return experiment

    return begin
