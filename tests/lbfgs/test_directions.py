"""The blocked passes against dense matrices, and against each other."""

import copy
import pickle

import numpy as np
import pytest
from support import assert_same_run, drive, rosenbrock, start

import pyqn
from pyqn._bridge.kernels import BUILDS


def chain(n, spread=1.0):
    """A convex function that is not quadratic, in a box whose active bounds keep changing."""
    rng = np.random.default_rng(n)
    weight, centre = spread ** rng.random(n), rng.standard_normal(n)

    def fg(x):
        r, jump = x - centre, np.diff(x)
        g = weight * (r + r**3)
        g[1:] += 300 * jump
        g[:-1] -= 300 * jump
        return weight @ (r**2 / 2 + r**4 / 4) + 150 * jump @ jump, g

    return fg, rng.standard_normal(n), -rng.random(n) / 4, rng.random(n) / 4


def stored(opt):
    """x, g, d, the free set, D, the pairs on the free set, and the Gram matrix kept for them."""
    arrays = opt._run.method.saved_arrays()
    free = arrays["scale"] > 0
    s, y = (np.array(arrays[side]).reshape(-1, free.size) * free for side in "sy")
    return arrays["x"], arrays["g"], arrays["d"], free, abs(arrays["scale"]), s, y, arrays["gram"]


def dense_bfgs(diagonal, s, y, churn):
    pairs = [(u, v) for u, v, c in zip(s, y, churn, strict=True) if u @ v > 1e-10 + 0.03 * c]
    h = np.diag(diagonal)
    for u, v in pairs:
        left = np.eye(u.size) - np.outer(u, v) / (u @ v)
        h = left @ h @ left.T + np.outer(u, u) / (u @ v)
    return h


@pytest.mark.parametrize(("m", "spread"), [(1, 1), (4, 1), (4, 1e6), (13, 1), (30, 30)])
def test_directions_and_hess_inv_are_those_of_dense_bfgs_on_the_free_set(m, spread):
    fg, x0, lower, upper = chain(75, spread)
    opt = pyqn.Optimizer(x0, bounds=(lower, upper), m=m, gtol=1e-6, maxiter=45)
    free_sets = set()
    drive(opt, fg, 3)
    while not opt.done:
        x, g, d, free, diagonal, s, y, _ = stored(opt)
        z = x - diagonal * g
        assert not (free & (((x <= lower) & (g >= 0)) | ((x >= upper) & (g <= 0)))).any()
        waiting = ((x <= lower) | (x >= upper)) & (lower < z) & (z < upper)
        z[waiting] = x[waiting]
        free_sets.add(free.tobytes())

        h = dense_bfgs(diagonal, s, y, opt._run.method.saved_arrays()["churn"])
        expected = np.where(free, -h @ g, np.clip(z, lower, upper) - x)
        expected[((x <= lower) & (expected < 0)) | ((x >= upper) & (expected > 0))] = 0
        np.testing.assert_allclose(d, expected, rtol=0, atol=1e-9 * abs(expected).max())
        operator = opt.result.hess_inv
        np.testing.assert_allclose(operator @ g, h @ g, rtol=0, atol=1e-9 * abs(h @ g).max())
        np.testing.assert_allclose(operator.diagonal(), h.diagonal(), rtol=1e-8)
        drive(opt, fg, 1)
    assert len(free_sets) > 3


@pytest.mark.parametrize(("n", "m", "evaluations"), [(9000, 14, 30), (300, 140, 230)])
def test_the_gram_matrix_follows_the_free_set(n, m, evaluations):
    opt = pyqn.Optimizer(np.zeros(n), bounds=(-2, 0.9 + np.arange(n) % 2), m=m)
    drive(opt, rosenbrock, evaluations - 20)
    for _ in range(20):
        drive(opt, rosenbrock, 1)
        *_, s, y, gram = stored(opt)
        np.testing.assert_allclose(np.triu(gram), np.triu(s @ y.T), rtol=0, atol=1e-9)
    assert len(gram) > 0.92 * m


def test_a_variable_that_dominated_the_pairs_and_then_is_held_does_not_spoil_them():
    weight = np.r_[1.0, np.arange(1.0, 9)]
    centre = np.r_[1e9, np.ones(8)]

    def fg(x):
        g = weight * (x - centre)
        return (g[1:] @ (x - centre)[1:] + (x[0] - 9e8) * (x[0] - 1.1e9)) / 2, g

    result = pyqn.minimize(fg, np.zeros(9), jac=True, bounds=(None, 9e8), gtol=1e-9)
    assert result.success
    np.testing.assert_allclose(result.x, np.r_[9e8, np.ones(8)], atol=1e-9, rtol=0)


@pytest.mark.parametrize("m", [3, 14])
def test_neither_kernel_nor_threads_change_the_bits(m, monkeypatch):
    fg, x0, lower, upper = chain(50_003)
    results = []
    for build, threads in [*((build, 1) for build in BUILDS), (BUILDS[-1], 2), (BUILDS[-1], 3)]:
        monkeypatch.setenv("PYQN_KERNEL", build)
        settings = {"m": m, "maxiter": 17, "threads": threads}
        results.append(pyqn.minimize(fg, x0, jac=True, bounds=(lower, upper), **settings))
    for result in results[1:]:
        assert_same_run(result, results[0])


@pytest.mark.parametrize("n", [5, 32, 4097, 8200])
@pytest.mark.parametrize("sides", [(0.2, 0.8), (-3.0, -0.5), (-np.inf, 0.7), (-np.inf, np.inf)])
def test_a_bound_gives_the_same_run_as_a_number_or_as_an_array(n, sides):
    lower, upper = sides
    forms = [sides, (np.full(n, lower), upper), (np.full(n, lower), np.full(n, upper))]
    forms += [None] * bool(np.isinf(upper))
    first, *others = (
        pyqn.minimize(rosenbrock, start(n), jac=True, bounds=form, maxiter=12) for form in forms
    )
    for other in others:
        assert_same_run(other, first)


def test_a_run_resumes_from_every_evaluation_with_the_same_bits(tmp_path):
    def fg(x):  # Very flat, and with a region that fails.
        f, g = rosenbrock(x)
        return (np.nan if x[1] < -0.1 else 1e-6 * f), 1e-6 * g

    opt = pyqn.Optimizer(start(4), bounds=(-1.5, [2, 2, 0.8, 2]), m=3, gtol=1e-11)
    whole = copy.deepcopy(opt)
    points = drive(whole, fg)
    for point in points:
        opt.save(tmp_path / "run")
        opt = pyqn.Optimizer.load(tmp_path / "run")
        np.testing.assert_array_equal(opt.ask(), point)
        opt.tell(*fg(point))
    assert_same_run(opt.result, whole.result)
    thawed = pickle.loads(pickle.dumps(opt.result))
    np.testing.assert_array_equal(thawed.hess_inv.todense(), whole.result.hess_inv.todense())
