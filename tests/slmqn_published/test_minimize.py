"""`minimize` with ``variant="published"``."""

import pickle
from functools import partial

import numpy as np
import pytest
from scipy.optimize import Bounds

import pyqn
from pyqn import problems

minimize = partial(pyqn.minimize, method="slmqn", variant="published")


@pytest.mark.parametrize(
    ("name", "it", "nf"),
    [("TORSION1", 25, 30), ("OBSTCLBU", 37, 51), ("PROBPENL", 4, 35), ("S368", 14, 23)],
)
def test_the_defaults_give_the_published_counts_with_one_gradient_an_iterate(name, it, nf):
    p = getattr(problems, name)()
    result = minimize(
        lambda x: p.fg(x)[0], p.x0, jac=lambda x: p.fg(x)[1], bounds=Bounds(p.lower, p.upper)
    )
    assert (result.success, result.nit, result.nfev, result.njev) == (True, it, nf, it + 1)


def test_a_steep_start_is_survived():
    with np.errstate(over="ignore"):
        result = minimize(lambda x: (np.cosh(x[0]), np.sinh(x)), [40.0], jac=True, gtol=1e-6)
    assert result.success
    assert abs(result.x[0]) < 1e-6


def test_a_checkpoint_at_every_evaluation_keeps_the_bits(tmp_path):
    p = problems.MCCORMCK(10)
    options = {"bounds": (-1.5, 3), "method": "slmqn", "variant": "published", "m": 3}
    whole, opt = pyqn.minimize(p.fg, p.x0, jac=True, **options), pyqn.Optimizer(p.x0, **options)
    while not opt.done:
        opt.tell(*p.fg(opt.ask()))
        opt.save(tmp_path / "state")
        opt = pyqn.Optimizer.load(tmp_path / "state")
    assert (opt.result.nfev, list(opt.result.x)) == (whole.nfev, list(whole.x))


def test_the_inverse_hessian_gives_the_next_direction():
    p = problems.ROSENBROCK(6)
    opt = pyqn.Optimizer(p.x0, method="slmqn", variant="published", m=4)
    while opt.result.nit < 10:
        opt.tell(*p.fg(opt.ask()))
    result, trial = opt.result, opt.ask()
    opt.tell(*p.fg(trial))
    for h in result.hess_inv, pickle.loads(pickle.dumps(result)).hess_inv:
        np.testing.assert_allclose(result.x - h @ result.jac, trial, rtol=1e-12)


def test_with_bounds_the_inverse_hessian_is_positive_definite():
    p = problems.OBSTCLBM(49)
    h = minimize(p.fg, p.x0, jac=True, bounds=Bounds(p.lower, p.upper), maxiter=4).hess_inv
    dense = h.todense()
    np.testing.assert_allclose(dense, dense.T, atol=1e-12)
    np.testing.assert_allclose(h.diagonal(), dense.diagonal(), rtol=1e-10)
    assert np.linalg.eigvalsh(dense).min() > 0
