"""Whole runs by differences, in random units: right answers, and no false success."""

import zlib

import numpy as np
import pytest
from real_units import campaign, nist
from scipy.optimize import linprog

import pyqn
from pyqn import Status

QUICK = "BoxBOD/2 Chwirut2/1 DanWood/1 Eckerle4/2 Kirby2/2 MGH09/2 Misra1a/1 Nelson/2 Rat43/2"
ROTATION = np.linalg.qr(np.random.default_rng(0).normal(size=(3, 3)))[0]
CENTRE = np.array([0.4, -1.3, 0.8])


def bowl(x):
    return np.sum((ROTATION @ (x - CENTRE) * [1, 3, 10]) ** 2)


def hiss(x):
    return zlib.crc32(x.tobytes()) / 2**31 - 1


def single(x):
    return np.float64(np.float32(x))


def runs(fun, x0, count=4, **settings):
    """The result in each of some random units, with its x in the units of `fun`."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        unit, size = 10 ** rng.uniform(-6, 6, len(x0)), 10 ** rng.uniform(-10, 10)
        with np.errstate(all="ignore"):
            result = pyqn.minimize(
                lambda z, unit=unit, size=size: size * fun(z * unit), x0 / unit, **settings
            )
        yield result, result.x * unit


@pytest.mark.parametrize("units", ["given", "other"])
def test_a_quick_part_of_the_campaign(units):
    problems = [problem for problem in nist.regressions() if problem.name in QUICK.split()]
    outcomes = [campaign.attempt(pyqn.minimize, p, (units, "differences")) for p in problems]
    assert [outcome.verdict for outcome in outcomes] == ["right"] * 9
    assert np.median([outcome.calls for outcome in outcomes]) <= 320


FLAWED = {  # Each with how far above its minimum the bowl may end.
    "noise of 1e-8": (lambda x: 1 + bowl(x) + 1e-8 * hiss(x), 1e-6),
    "noise of 1e-4": (lambda x: 1 + bowl(x) + 1e-4 * hiss(x), 1e-2),
    "relative noise": (lambda x: bowl(x) * (1 + 1e-4 * hiss(x)), 1e-6),
    "float32": (lambda x: single(1 + bowl(single(x))), 1e-5),
    "float32 in part": (lambda x: 1 + bowl(single(x)) + 1e-9 * x @ x, 1e-5),
    "five decimals": (lambda x: round(1 + bowl(x), 5), 1e-3),
    "a constant of 1e6": (lambda x: bowl(x) + 1e6, 1e-7),
    "a constant of 1e12": (lambda x: bowl(x) + 1e12, 2e-2),
}


@pytest.mark.parametrize("flaw", FLAWED)
@pytest.mark.parametrize("x0", [[0, 0, 0], [1, -2, 1e-14]])
def test_a_flawed_value_is_minimised_as_far_as_it_allows(flaw, x0):
    fun, tolerance = FLAWED[flaw]
    for result, x in runs(fun, x0, count=3):
        assert result.success
        assert bowl(x) <= tolerance


@pytest.mark.parametrize("jac", [None, "2-point", "3-point"])
def test_the_origin_does_not_matter(jac):
    for result, x in runs(lambda x: 1 + bowl(x - 1e8), np.full(3, 1e8), jac=jac):
        assert result.success
        assert bowl(x - 1e8) <= 1e-8


def test_a_kink_is_no_false_success_and_is_not_called_rounding():
    rng = np.random.default_rng(0)
    a, y = rng.normal(size=(20, 3)), rng.normal(size=20)
    sides = np.block([[a, -np.eye(20)], [-a, -np.eye(20)]])
    least = linprog([0] * 3 + [1] * 20, sides, np.r_[y, -y], bounds=(None, None)).fun
    for result, x in runs(lambda x: abs(a @ x - y).sum(), np.ones(3), maxfun=2500):
        if abs(a @ x - y).sum() > least + 1e-6:
            assert result.status in (Status.COARSE_DIFFERENCES, Status.SEARCH_FAILED, Status.MAXFUN)


def test_a_jump_is_not_taken_for_noise():
    for result, _ in runs(lambda x: 1 + bowl(x) + 1e3 * (x[0] > 0), -np.ones(3), 2, maxfun=1500):
        assert result.status is not Status.CONVERGED_TO_NOISE


def test_an_endless_slope_is_named():
    for result, _ in runs(lambda x: x[0] ** 2 - x[1], [1, 0]):
        assert result.status is Status.UNBOUNDED


@pytest.mark.parametrize("method", [None, "m1qn3", "bbvscg", "e04dgf"])
def test_no_method_succeeds_while_a_variable_can_plainly_lower_f(method):
    fun, _ = FLAWED["float32"]
    for result, x in runs(fun, np.ones(3), method=method, maxfun=600):
        assert not result.success or bowl(x) <= 1e-3


def test_a_value_that_shows_nothing_is_no_success():
    assert not pyqn.minimize(lambda x: 1e30 + bowl(x), np.ones(3)).success


@pytest.mark.parametrize(("height", "frequency"), [(1e-4, 1e6), (1e-6, 1e7), (1e-4, 1e8)])
def test_a_ripple_is_no_minimum(height, frequency):
    """On a fine enough scale a sine is smooth, and each of its troughs would pass every test."""

    def fun(x):
        return 1 + bowl(x) + height * np.sin(frequency * x).sum()

    for result, x in runs(fun, np.ones(3)):
        assert result.success
        assert bowl(x) < 100 * height


def test_a_narrow_well_is_no_ripple():
    weights = np.array([0.03, 0.2, 6])
    for x0 in np.geomspace(1e2, 1e5, 7):
        result = pyqn.minimize(lambda x: np.sum(x + weights / x), [x0, x0, 1], bounds=(1e-12, None))
        assert result.status is Status.CONVERGED
        np.testing.assert_allclose(result.x**2, weights, rtol=1e-4)


@pytest.mark.parametrize("jac", [None, "2-point"])
def test_a_kink_is_seen_wherever_it_lies_among_the_steps(jac):
    for corner in np.linspace(0.1, 0.9, 17):
        result = pyqn.minimize(lambda x, c=corner: abs(x[0] - c) + x[0] / 2, [1.0], jac=jac)
        assert not result.success or result.fun - corner / 2 < 1e-14


def test_an_exponential_slope_is_named():
    for result, _ in runs(lambda x: x[1:] @ x[1:] - np.exp(x[0]), np.array([1, 0.5, -2]), 8):
        assert result.status is Status.UNBOUNDED


@pytest.mark.parametrize("size", [1e-10, 1])
def test_little_is_spent_at_the_floor_of_the_noise(size):
    n, rng = 40, np.random.default_rng(0)
    a, centre = np.eye(n) + rng.normal(size=(n, n)) / 20, rng.normal(size=n)

    def smooth(x):
        return np.sum((a @ (x - centre)) ** 2)

    result = pyqn.minimize(lambda x: size * (1 + smooth(x) + 1e-5 * hiss(x)), np.zeros(n))
    assert result.success
    assert smooth(result.x) < 1e-4
    arrived = result.history.nfev[(result.history.f < size * (1 + 1e-4)).argmax()]
    assert result.nfev - arrived < 16 * 2 * n


@pytest.mark.parametrize("jac", [None, "2-point", "3-point"])
def test_a_start_at_an_exact_zero_stays_near_it(jac):
    for centre in np.random.default_rng(0).normal(size=(10, 2)):

        def fun(x, centre=centre):
            assert np.abs(x - centre).max() < 100
            return np.sum((x - centre) ** 2 * [1, 30])

        assert pyqn.minimize(fun, centre, jac=jac).success


def test_a_term_in_single_precision_beside_one_in_double():
    """On a short line the first stands still and the second is smooth, so no noise shows."""

    def fun(x):
        return single(100 + bowl(x)) + 1e-3 * (x @ x)

    gaps = [bowl(x) for result, x in runs(fun, np.zeros(3), 20) if result.success]
    assert max(gaps) < 1e-3
    assert len(gaps) >= 19  # Now and then a line shows no waves by chance.
