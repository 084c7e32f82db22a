"""No trial moves a variable further than `max_step` from the iterate, not even by a rounding."""

import numpy as np
import pytest
from support import assert_same_run, drive, rosenbrock, start

import pyqn


def walk(fun, x0, max_step, **settings):
    """Check every trial. Returns the result, and the longest move as a share of the limit."""
    opt = pyqn.Optimizer(x0, max_step=max_step, **settings)
    iterate, longest = opt.ask(), 0.0
    while not opt.done:
        x = opt.ask()
        assert (abs(x - iterate) <= max_step).all()
        longest = max(longest, (abs(x - iterate) / max_step).max())
        opt.tell(*fun(x))
        iterate = opt._run.method.x.reshape(x.shape).copy()
    return opt.result, longest


@pytest.mark.parametrize("bounds", [None, (-1.3, 1.5)])
@pytest.mark.parametrize("max_step", [0.1, np.array([0.05, np.inf, 1, 0.3])])
@pytest.mark.parametrize("origin", [0, 1e9])
def test_the_limit_is_reached_but_never_passed(max_step, bounds, origin):
    box = bounds and np.add(bounds, origin)
    x0 = origin + np.array([0.1, -1, -1, 0.5])
    result, longest = walk(lambda x: rosenbrock(x - origin), x0, max_step, bounds=box)
    assert result.success
    assert longest > 0.89
    np.testing.assert_allclose(result.x - origin, 1, atol=1e-3)


def test_an_array_limits_each_variable_in_every_block():
    rng = np.random.default_rng(0)
    centre, limit = rng.standard_normal((2, 4600)), np.full((2, 4600), 9.0)
    limit[1, -1] = abs(centre[1, -1]) / 7
    result, longest = walk(
        lambda x: (np.sum((x - centre) ** 2), 2 * (x - centre)), 0 * centre, limit
    )
    assert result.success
    assert longest > 0.99
    np.testing.assert_allclose(result.x, centre, atol=1e-5)


@pytest.mark.parametrize("max_step", [1e6, 1e308, np.inf])
def test_a_limit_that_is_never_met_changes_nothing(max_step):
    result = pyqn.minimize(rosenbrock, start(5), jac=True, max_step=max_step)
    assert_same_run(result, pyqn.minimize(rosenbrock, start(5), jac=True))


@pytest.mark.parametrize("bounds", [None, (-5, 5)])
@pytest.mark.parametrize("x0", [start(), np.zeros(2)], ids=["coarse", "zero"])
@pytest.mark.parametrize("max_step", [1e-8, 1e-12, 1e-14, 3e-16, 1e-17, 1e-200, 5e-324])
def test_a_limit_too_short_to_get_there_is_no_success(max_step, x0, bounds):
    result, _ = walk(rosenbrock, x0, max_step, bounds=bounds, maxfun=80)
    assert not result.success


@pytest.mark.parametrize("max_step", [1e-10, 1e-14, 1e-20])
def test_nor_is_one_variable_that_holds_up_the_rest(max_step):
    def fun(x):
        return (x - 3) @ (x - 3), 2 * (x - 3)

    result, _ = walk(fun, np.ones(3), np.array([1, max_step, 1]), maxfun=80)
    assert not result.success


def test_the_search_for_an_under_scaled_variable_keeps_to_it_too():
    unit = np.array([1, 1e9])

    def fun(x):
        r = x / unit - 1
        return 5 + r @ r, 2 * r / unit

    result, _ = walk(fun, [3.0, 0.0], np.array([1, 1e8]))
    assert result.success
    np.testing.assert_allclose(result.x, unit, rtol=1e-4)


def test_a_checkpoint_keeps_the_limits(tmp_path):
    settings = {"max_step": np.array([0.05, 0.2, 1]), "bounds": (-2, 0.9)}
    opt = pyqn.Optimizer(start(3), **settings)
    while not opt.done:
        drive(opt, rosenbrock, 4)
        opt.save(tmp_path / "run")
        opt = pyqn.Optimizer.load(tmp_path / "run")
    assert_same_run(opt.result, pyqn.minimize(rosenbrock, start(3), jac=True, **settings))
