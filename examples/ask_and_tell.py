"""Keep the loop in your own hands: ask for a point, tell its values, and save as you go."""

import tempfile
from pathlib import Path

import numpy as np

import pyqn


def simulate(x: np.ndarray) -> tuple[float, np.ndarray | None]:
    """Σ (i·xᵢ − ln xᵢ), which has no value unless every xᵢ is positive."""
    if (x <= 0).any():
        return np.nan, None
    weights = np.arange(1, x.size + 1)
    return weights @ x - np.log(x).sum(), weights - 1 / x


with tempfile.TemporaryDirectory() as folder:
    state = Path(folder, "run.pyqn")
    pyqn.Optimizer(np.ones(5), gtol=1e-6).save(state)

    # Each turn could be a batch job of its own: all that it needs is in the file.
    while not (opt := pyqn.Optimizer.load(state)).done:
        opt.tell(*simulate(opt.ask()))
        opt.save(state)

print(opt.result)
assert np.allclose(opt.result.x, 1 / np.arange(1, 6))
