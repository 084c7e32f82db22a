"""A low-rank factor of a matrix, kept non-negative, with the gradient from PyTorch."""

import numpy as np
import torch

import pyqn

rng = np.random.default_rng(0)
factor = torch.from_numpy(rng.random((30, 3)))
target = factor @ factor.T


def loss(x: np.ndarray) -> tuple[float, np.ndarray]:
    guess = torch.from_numpy(x).requires_grad_()
    value = (guess @ guess.T - target).square().sum()
    (gradient,) = torch.autograd.grad(value, guess)
    return value.item(), gradient.numpy()


result = pyqn.minimize(loss, rng.random((30, 3)), jac=True, bounds=(0, None))
print(result)
assert result.success
