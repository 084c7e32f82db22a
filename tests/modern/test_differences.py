"""Finite differences where they are hard: large or coarse f, distant x, failures and budgets."""

import itertools

import numpy as np
import pytest
from scipy.optimize import rosen
from support import every_method, start

import pyqn
from pyqn import Status


@every_method
def test_a_single_precision_value_is_not_taken_for_flat(method):
    result = pyqn.minimize(lambda x: np.float32(rosen(x)), start(), **method)
    assert not result.success or result.fun < 1e-8


@every_method
@pytest.mark.parametrize("offset", [1e6, 1e9, 1e20])
def test_a_large_constant_is_not_taken_for_flat(method, offset):
    result = pyqn.minimize(lambda x: (x - 3) @ (x - 3) + offset, [1, 2], **method)
    assert np.abs(result.x - 3).max() < 1e-3 or offset > 1e9
    assert not result.success or np.abs(result.x - 3).max() < 2e-5


@pytest.mark.parametrize("method", ["m1qn3", "slmqn"])
@pytest.mark.parametrize("shift", [100, 1000])
def test_a_minimum_far_from_the_origin(method, shift):
    result = pyqn.minimize(lambda x: rosen(x - shift), start() + shift, method=method)
    assert result.success
    np.testing.assert_allclose(result.x - shift, 1, atol=1e-4)


@every_method
def test_a_variable_that_f_ignores(method):
    result = pyqn.minimize(lambda x: 1 + (x[0] - 2) ** 2, [0, 7], **method)
    assert result.success
    np.testing.assert_allclose(result.x, [2, 7], atol=1e-5)


@pytest.mark.parametrize("trouble", ["nan", "exception"])
def test_trouble_at_any_call_leaves_a_true_result(trouble):
    def plain(x):
        return 1 + 1e4 * (x[0] - 1) ** 2 + (x[1] - 2) ** 2

    for bad in range(2, pyqn.minimize(plain, [0, 0]).nfev):
        calls = itertools.count(1)

        def fun(x, calls=calls, bad=bad):
            if next(calls) != bad:
                return plain(x)
            if trouble == "nan":
                return np.nan
            raise ZeroDivisionError

        try:
            result = pyqn.minimize(fun, [0, 0])
            assert result.success
        except ZeroDivisionError as error:
            result = error.pyqn_result
        assert result.fun == plain(result.x) or not result.nfev


def test_too_small_a_budget_does_not_spoil_a_checkpoint(tmp_path):
    assert (
        pyqn.minimize(rosen, start(), maxfun=2, checkpoint=tmp_path / "run").status is Status.MAXFUN
    )
    assert pyqn.minimize(rosen, start(), checkpoint=tmp_path / "run").success


def test_a_kink_is_not_blamed_on_a_gradient_that_was_never_given():
    result = pyqn.minimize(lambda x: abs(x[0] - 0.3) + x[0] / 2, [1.0], jac="2-point")
    assert not result.success
    assert "check_gradient" not in result.message


def test_an_inner_product_needs_a_gradient():
    with pytest.raises(ValueError, match="inner_product needs jac"):
        pyqn.minimize(rosen, start(), inner_product=[1, 100])


CENTRE = np.array([0.3, -1.1, 0.7])
ORDINARY = {
    "a quartic": lambda x: ((x - CENTRE) ** 4).sum(),
    "a zero by cancellation": lambda x: (1 - np.cos(x - CENTRE)).sum(),
    "a dead zone": lambda x: (np.maximum(0, abs(x - CENTRE) - 0.2) ** 2).sum(),
    "a trough": lambda x: (x.sum() - 1) ** 2,
    "a start at the minimum": lambda x: x @ x,
    "a constant": lambda x: 0.0,
}


@pytest.mark.parametrize("name", ORDINARY)
@pytest.mark.parametrize("method", [None, "m1qn3"])
@pytest.mark.parametrize("jac", [None, "2-point", "3-point"])
def test_an_ordinary_minimum_of_zero_is_converged(name, method, jac):
    result = pyqn.minimize(ORDINARY[name], np.zeros(3), jac=jac, method=method)
    assert result.status is Status.CONVERGED
    assert result.fun < 1e-6
