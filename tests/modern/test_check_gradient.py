import zlib

import numpy as np
import pytest
from support import Recorder, rosenbrock

import pyqn


def spoiled(changes):
    def fun(x):
        f, g = rosenbrock(x)
        for index, change in changes.items():
            g[index] = change(g[index])
        return f, g

    return fun


def point(n):
    return np.random.default_rng(n).uniform(-1, 1, n)


@pytest.mark.parametrize(
    "x", [point(2), point(10**5), np.ones(5), 1e4 * point(9), point(6).reshape(2, 3)]
)
def test_a_right_gradient_passes_in_a_few_evaluations(x):
    fun = Recorder(rosenbrock)
    check = pyqn.check_gradient(fun, x)
    assert check
    assert check.nfev == len(fun.points) <= 11
    assert check.order == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize("n", [3, 100, 20_000])
@pytest.mark.parametrize("change", [np.negative, lambda g: 0, lambda g: 1.05 * g])
def test_one_wrong_component_is_noticed_and_found(n, change):
    fun = spoiled({n // 3: change})
    assert not pyqn.check_gradient(fun, point(n))
    check = pyqn.check_gradient(fun, point(n), components=True)
    assert check.wrong == [n // 3]
    assert check.nfev < 200
    assert str(n // 3) in str(check)


def test_several_wrong_components():
    fun = spoiled(dict.fromkeys([0, 17, 18, 999], np.negative))
    assert pyqn.check_gradient(fun, point(1000), components=True).wrong == [0, 17, 18, 999]


def test_a_wrong_gradient_has_order_one():
    check = pyqn.check_gradient(lambda x, a: a * x @ x, [1.0, 2.0], 3.0, jac=lambda x, a: a * x)
    assert not check.ok
    assert check.order == pytest.approx(1, abs=0.05)


def test_noise_is_not_blamed_on_the_gradient():
    check = pyqn.check_gradient(
        lambda x: (x @ x + zlib.crc32(x.tobytes()) / 2**32, 2 * x), point(4)
    )
    assert not check.ok
    assert "noisy" in check.message


@pytest.mark.parametrize(("shift", "unit"), [(1e6, 1), (0, 1e-6), (0, 1e6)])
@pytest.mark.parametrize("sign", [1, -1])
def test_variables_of_any_size(shift, unit, sign):
    def fun(x):
        f, g = rosenbrock((x - shift) / unit)
        return f, sign * g / unit

    assert pyqn.check_gradient(fun, point(3) * unit + shift).ok == (sign == 1)


def test_single_precision_is_not_blamed_on_the_gradient():
    def fun(x):
        f, g = rosenbrock(x.astype(np.float32))
        return np.float32(f), g

    for seed in range(40):
        x = np.random.default_rng(seed).uniform(-2, 2, 5)
        assert "wrong" not in pyqn.check_gradient(fun, x, components=True).message


def test_a_constant():
    assert pyqn.check_gradient(lambda x: (1.0, 0 * x), point(4))
    assert not pyqn.check_gradient(lambda x: (1.0, x), point(4))


def test_bad_input():
    with pytest.raises(ValueError, match="jac"):
        pyqn.check_gradient(np.sum, [1.0], jac=None)
    with pytest.raises(ValueError, match="not finite at x"):
        pyqn.check_gradient(lambda x: (np.nan, x), [1.0])
