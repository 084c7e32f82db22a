import math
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


DATA = np.random.default_rng(0).normal(1, 1, (50, 5))
WELL = np.array([3e5, 0, 2000, 0, 0])


def likelihood(w):
    z, y = DATA @ w, np.arange(50) < 15
    return (np.logaddexp(0, z) - y * z).sum(), DATA.T @ (1 / (1 + np.exp(-z)) - y)


def distant_well(x):
    d = x - WELL
    return -np.exp(-d @ d / 2), d * np.exp(-d @ d / 2)


PLACES = {
    "anywhere": lambda rng: (rosenbrock, rng.uniform(-2, 2, 5)),
    "at the origin": lambda rng: (likelihood, np.zeros(5)),
    "with some zeros": lambda rng: (likelihood, rng.normal(size=5) * [1, 0, 1, 0, 0]),
    "far from the origin": lambda rng: (distant_well, WELL + rng.uniform(0.3, 1, 5)),
}
FLAWS = {
    "float32": lambda f, x: float(np.float32(f)),
    "six digits": lambda f, x: float(f"{f:.5e}"),
    "noise of 1e-7": lambda f, x: f * (1 + 1e-7 * (zlib.crc32(x.tobytes()) / 2**31 - 1)),
    "an offset": lambda f, x: f + 1e9,
}


def checks_in_random_units(place, factor=1.0, flaw=lambda f, x: f, **options):
    """For each of 10 draws, the component that was multiplied by `factor`, and the check."""
    for seed in range(10):
        rng = np.random.default_rng(seed)
        fun, x = PLACES[place](rng)
        unit, size, i = 10 ** rng.uniform(-6, 6, 5), 10 ** rng.uniform(-10, 10), seed % 5

        def scaled(z, fun=fun, unit=unit, size=size, i=i):
            with np.errstate(all="ignore"):
                f, g = fun(z * unit)
            g[i] *= factor
            return size * flaw(f, z), size * unit * g

        yield i, pyqn.check_gradient(scaled, x / unit, seed=seed, **options)


@pytest.mark.parametrize("place", PLACES)
def test_a_right_gradient_passes_in_any_units(place):
    assert all(check.ok and check.nfev <= 21 for _, check in checks_in_random_units(place))
    assert all(check.ok for _, check in checks_in_random_units(place, components=True))


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("factor", [-1, 0, 1.01, 1e6])
def test_a_wrong_component_is_found_in_any_units(place, factor):
    assert not any(check.ok for _, check in checks_in_random_units(place, factor))
    for i, check in checks_in_random_units(place, factor, components=True):
        assert check.wrong == [i]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("flaw", FLAWS)
def test_a_coarse_value_does_not_turn_the_verdict(place, flaw):
    right = [check for _, check in checks_in_random_units(place, 1, FLAWS[flaw])]
    assert not any("wrong" in check.message for check in right)
    assert sum(check.ok for check in right) >= 9
    # One draw has a component whose whole effect on f is about its last digit.
    assert sum(check.ok for _, check in checks_in_random_units(place, -1, FLAWS[flaw])) <= 1


def test_heavy_noise_is_never_blamed_on_the_gradient():
    def flaw(f, x):
        return f * (1 + 1e-3 * (zlib.crc32(x.tobytes()) / 2**31 - 1))

    for place in PLACES:
        for _, check in checks_in_random_units(place, 1, flaw, components=True):
            assert "wrong" not in check.message


def test_a_small_positive_variable_keeps_its_sign():
    assert pyqn.check_gradient(
        lambda x: (math.log(x[0]) * x[1], [x[1] / x[0], math.log(x[0])]), [2e-9, 5e3]
    )


def test_a_kink_at_x_is_not_blamed_on_a_one_sided_gradient():
    check = pyqn.check_gradient(lambda x: (abs(x[0] - 2) + 1, [1.0]), [2.0])
    assert "not smooth" in check.message


def test_a_constant():
    assert pyqn.check_gradient(lambda x: (1.0, 0 * x), point(4))
    assert not pyqn.check_gradient(lambda x: (1.0, x), point(4))


def test_bad_input():
    with pytest.raises(ValueError, match="jac"):
        pyqn.check_gradient(np.sum, [1.0], jac=None)
    with pytest.raises(ValueError, match="not finite at x"):
        pyqn.check_gradient(lambda x: (np.nan, x), [1.0])
