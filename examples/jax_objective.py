"""Logistic regression, with the gradient from JAX."""

import jax
import jax.numpy as jnp
import numpy as np

import pyqn

# In JAX's default single precision, rounding would hide the last digits of progress.
jax.config.update("jax_enable_x64", True)

rng = np.random.default_rng(0)
features = rng.standard_normal((1000, 20))
labels = np.sign(features @ np.arange(20.0) + 20 * rng.standard_normal(1000))


def loss(weights: jax.Array) -> jax.Array:
    return jnp.logaddexp(0, -labels * (features @ weights)).mean() + 1e-3 * weights @ weights


result = pyqn.minimize(jax.jit(jax.value_and_grad(loss)), np.zeros(20), jac=True)
print(result)
assert result.success
