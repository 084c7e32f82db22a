"""Right, wrong, noisy, kinked and unbounded objectives, in random units, for every method.

A published method may fail to solve a problem in odd units. It may not misreport what happened.
"""

import copy
import zlib
from dataclasses import dataclass, replace

import numpy as np
import pytest
from support import METHODS, assert_same_run, every_method, rosenbrock, start
from thread_ranks import on_ranks

import pyqn
from pyqn import Status

SEEDS = range(6)
DEFAULT = METHODS["lbfgs"]
CLAIMS = {Status.WRONG_GRADIENT, Status.NOISY_FUNCTION, Status.ROUNDING_LIMIT, Status.UNBOUNDED}


@dataclass
class Case:
    """A function of x of ordinary size, its lowest value, and a start."""

    fun: object
    x0: np.ndarray
    lowest: float = 0.0

    def spoilt(self, change):
        return replace(self, fun=lambda x: change(x, *self.fun(x)))


def smooth(seed):
    """Rosenbrock's function, or a rotated bowl whose sides become straight."""
    if seed % 3 == 0:
        return Case(rosenbrock, start())
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 7)
    rotation, weights = np.linalg.qr(rng.normal(size=(n, n)))[0], np.geomspace(1, 50, n)
    centre = 2 + rng.normal(size=n)

    def bowl(x):
        z = rotation @ (x - centre)
        return weights @ np.hypot(1, z), (weights * z / np.hypot(1, z)) @ rotation

    return Case(bowl, centre + rng.normal(size=n), weights.sum())


def solve(case, units, seed, method, constant=0.0, **settings):
    """The result, with x back in the units of the case.

    `units` is "given"; or "common", where f and x each have one; or "mixed", one a variable.
    """
    rng, n = np.random.default_rng(seed + 100), case.x0.size
    size = 1 if units == "given" else 10 ** rng.uniform(-12, 12)
    unit = 1 if units == "given" else 10 ** rng.uniform(-6, 6, n if units == "mixed" else 1)

    def fun(x):
        with np.errstate(all="ignore"):
            f, g = case.fun(x / unit)
            return size * (f + constant), size * g / unit

    result = pyqn.minimize(fun, case.x0 * unit, jac=True, **{"maxfun": 400} | settings | method)
    result.x = result.x / unit
    return result


def gap(case, result):
    return case.fun(result.x)[0] - case.lowest


def noise(x):
    return zlib.crc32(x.tobytes()) / 2**31 - 1


every_unit = pytest.mark.parametrize("units", ["given", "common", "mixed"])


@every_method
@every_unit
def test_a_right_objective_is_never_blamed(method, units):
    for seed in SEEDS:
        result = solve(case := smooth(seed), units, seed, method)
        assert result.status not in CLAIMS
        assert gap(case, result) < 1e-6 if result.success else units == "mixed"


@every_method
@pytest.mark.parametrize("units", ["common", "mixed"])
def test_no_constant_makes_a_success_false(method, units):
    for seed in SEEDS:
        constant = (-1) ** seed * 10.0 ** (3 * seed)
        result = solve(case := smooth(seed), units, seed, method, constant)
        assert not result.success or gap(case, result) < min(1e-6 + 1e-12 * abs(constant), 0.01)


@every_method
@every_unit
def test_a_gradient_of_the_wrong_sign(method, units):
    for seed in SEEDS:
        result = solve(smooth(seed).spoilt(lambda x, f, g: (f, -g)), units, seed, method)
        assert result.status in (Status.WRONG_GRADIENT, Status.SEARCH_FAILED)
        assert result.status is Status.WRONG_GRADIENT or units != "given"


@every_method
def test_a_gradient_that_is_one_per_cent_off_costs_little_at_the_end(method):
    wasted = []
    for seed in SEEDS:
        case = smooth(seed)
        bias = 0.01 * np.abs(case.fun(case.x0)[1]).max()
        result = solve(case.spoilt(lambda x, f, g, b=bias: (f, g + b)), "given", seed, method)
        assert result.status not in CLAIMS - {Status.WRONG_GRADIENT}
        assert result.status not in (Status.CONVERGED_TO_NOISE, Status.CONVERGED_TO_ROUNDING)
        history = result.history
        useful = history.f - result.fun <= 1e-3 * (history.f[0] - result.fun)
        wasted.append(result.nfev - history.nfev[useful.argmax()])
    assert np.median(wasted) < 24


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_the_zero_of_a_biased_gradient_is_no_minimum(unit):
    """f falls at every step on the way there, so no search fails."""

    def fun(x):
        return unit * (x @ x), unit * (2 * x - 0.05)

    result = pyqn.minimize(fun, [3.0, 3.0], jac=True)
    assert result.status is Status.WRONG_GRADIENT
    assert result.nfev < 24


@every_method
@every_unit
def test_a_noisy_objective(method, units):
    successes, wasted = 0, []
    for seed in SEEDS:
        case = smooth(seed)
        result = solve(case.spoilt(lambda x, f, g: (f + 1e-4 * noise(x), g)), units, seed, method)
        assert result.status not in CLAIMS - {Status.NOISY_FUNCTION}
        assert result.status is not Status.CONVERGED_TO_ROUNDING
        assert not result.success or gap(case, result) < 2e-2
        successes += result.success
        history = result.history
        wasted.append(result.nfev - history.nfev[(history.f < result.fun + 2e-4).argmax()])
    if units == "given":
        assert successes >= len(SEEDS) - 1
        assert np.median(wasted) < 20


@every_method
@every_unit
def test_a_kink_is_not_called_anything_else(method, units):
    for seed in SEEDS[:3]:
        rng = np.random.default_rng(seed)
        a, centre = rng.normal(size=(9, 3)), 2 + rng.normal(size=3)

        def deviations(x, a=a, centre=centre):
            return 1 + np.abs(a @ (x - centre)).sum(), np.sign(a @ (x - centre)) @ a

        result = solve(case := Case(deviations, np.ones(3), 1.0), units, seed, method, maxfun=250)
        assert result.status not in CLAIMS - {Status.ROUNDING_LIMIT}
        if result.success or result.status is Status.ROUNDING_LIMIT:
            assert gap(case, result) < 1e-6


ENDLESS = [
    lambda x: (x.sum(), np.ones(2)),
    lambda x: (x[0] ** 2 - x[1], np.array([2 * x[0], -1])),
    lambda x: (x[0] ** 2 - x[1] ** 2, 2 * x * [1, -1]),
]


@every_method
@every_unit
def test_an_objective_without_a_minimum(method, units):
    # The published SLMQN never lengthens a step, so it does not get far enough to tell.
    allowed = {Status.UNBOUNDED, *[Status.MAXFUN] * ("variant" in method)}
    for seed, fun in enumerate(ENDLESS):
        result = solve(Case(fun, np.array([1, 0.5])), units, seed, method, maxfun=700)
        assert result.status in allowed


@every_method
def test_a_run_at_its_rounding_succeeds_unless_a_tolerance_was_asked_for(method):
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=(60, 4)), 1e9 * rng.normal(size=60)

    def fun(x):
        return np.sum((a @ x - b) ** 2) * 1e3, 2e3 * (a @ x - b) @ a

    def end(x0=(0, 0, 0, 0), **settings):
        return pyqn.minimize(fun, x0, jac=True, **settings, **method)

    result = end()
    assert (result.status, result.success) == (Status.CONVERGED_TO_ROUNDING, True)
    np.testing.assert_allclose(result.x, np.linalg.lstsq(a, b)[0], rtol=0, atol=1e3)
    assert result.nfev < 50
    # The published SLMQN never tries a step that is long enough to show a minimum.
    assert end(result.x, maxfun=30).success or "variant" in method
    assert end(gtol=1e-5).status is Status.ROUNDING_LIMIT
    assert end(gtol=1e-5, ftol=1e-300).status is Status.FTOL_REACHED


@every_method
def test_a_start_at_the_answer_of_another_run(method):
    for seed in SEEDS:
        case = smooth(seed)
        again = replace(case, x0=solve(case, "given", seed, method).x)
        result = solve(again, "given", seed, method)
        assert result.success
        assert result.nfev <= 20


@pytest.mark.parametrize("method", ["m1qn3", "bbvscg", "e04dgf"])
def test_on_ordinary_scales_a_published_method_stops_at_1e_5(method):
    for case in map(smooth, SEEDS):
        own, plain = (solve(case, "given", 0, {"method": method}, gtol=t) for t in (None, 1e-5))
        np.testing.assert_array_equal(own.history, plain.history)


FLAWS = {
    "noise": lambda x, f, g: (f + 1e-4 * noise(x.round(14)), g),
    "bias": lambda x, f, g: (f, g + 0.3),
    "tiny": lambda x, f, g: (1e-12 * f, 1e-12 * g),
}


@every_method
@pytest.mark.parametrize("flaw", FLAWS.values(), ids=FLAWS)
def test_the_evidence_survives_a_copy_at_any_moment(method, flaw):
    case = smooth(2).spoilt(flaw)
    opt = pyqn.Optimizer(case.x0, m=3, maxfun=70, **method)
    while not opt.done:
        opt.tell(*case.fun(opt.ask()))
        opt = copy.deepcopy(opt)
    expected = pyqn.minimize(case.fun, case.x0, jac=True, m=3, maxfun=70, **method)
    assert_same_run(opt.result, expected)


@pytest.mark.parametrize("name", ["m1qn3", "lbfgs", "slmqn-published"])
@pytest.mark.parametrize("flaw", FLAWS)
def test_ranks_weigh_the_evidence_together(name, flaw):
    """One of the three holds no variable."""
    case = smooth(2).spoilt(FLAWS[flaw])

    def program(comm):
        mine = [slice(0, 1), slice(0, 0), slice(1, None)][comm.rank]

        def fun(x):
            f, g = case.fun(np.concatenate(comm.allgather(x)))
            return f, g[mine]

        return pyqn.minimize(fun, case.x0[mine], jac=True, comm=comm, **METHODS[name])

    results = on_ranks(3, program)
    assert len({(result.status, result.nfev, result.fun) for result in results}) == 1
    assert results[0].success or (flaw, results[0].status) == ("bias", Status.WRONG_GRADIENT)


@every_method
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_a_variable_whose_slope_is_only_ever_rounding(method, kind):
    """The intercept of a regression on centred data starts at its optimum, and stays there."""
    successes = 0
    for rng in map(np.random.default_rng, range(10)):
        a = rng.normal(size=(40, 4))
        y = a @ rng.normal(size=4) + rng.normal(size=40)
        a, y = np.c_[np.ones(40), a - a.mean(axis=0)].astype(kind), (y - y.mean()).astype(kind)

        def fun(w, a=a, y=y):
            r = a @ w.astype(kind) - y
            return r @ r, 2 * r @ a

        successes += pyqn.minimize(fun, np.zeros(5), jac=True, **method).success
    assert successes >= (10 if kind is np.float64 or method["method"] == "lbfgs" else 8)


@pytest.mark.parametrize("units", ["given", "common"])
def test_a_false_zero_is_seen_in_several_variables(units):
    """The steps zigzag, so f beats its slopes by a share that varies."""
    named = 0
    for seed in range(12):
        case = smooth(seed)
        bias = 0.01 * np.abs(case.fun(case.x0)[1]).max()
        result = solve(case.spoilt(lambda x, f, g, b=bias: (f, g + b)), units, seed, DEFAULT)
        named += result.status is Status.WRONG_GRADIENT
    assert named == 12


@pytest.mark.parametrize("factor", [1e-3, 1e3])
def test_a_gradient_in_the_wrong_unit_does_not_crawl(factor):
    for seed in SEEDS:
        case = smooth(seed)
        result = solve(case.spoilt(lambda x, f, g: (f, factor * g)), "given", seed, DEFAULT)
        assert result.status is not Status.MAXFUN
        assert gap(case, result) < 1e-6 or result.status is Status.WRONG_GRADIENT


def test_a_fine_ripple_is_noise():
    for seed in range(12):
        case = smooth(seed)
        rippled = case.spoilt(lambda x, f, g: (f + 1e-4 * np.sin(1e10 * x.sum()), g))
        result = solve(rippled, "given", seed, DEFAULT)
        assert result.success
        assert gap(case, result) < 1e-2


def test_a_loss_in_single_precision_with_a_penalty_in_double():
    """Over short steps the loss stands still, and f follows the slope of the penalty alone."""
    for rng in map(np.random.default_rng, range(40)):
        a = 3 * rng.normal(size=(500, 10)).astype(np.float32)
        y = (a[:, 0] + 3 * rng.normal(size=500) > 0).astype(np.float32)

        def fun(w, a=a, y=y):
            w = w.astype(np.float32)
            z = a @ w
            loss = float(np.mean(np.logaddexp(np.float32(0), z) - y * z))
            return loss + float(w @ w) / 1000, (1 / (1 + np.exp(-z)) - y) @ a / 500 + w / 500

        assert pyqn.minimize(fun, np.zeros(10), jac=True).success


def bowl_at(centre, seed):
    rng = np.random.default_rng(seed)
    a = rng.normal(size=(centre.size + 2, centre.size))
    return lambda x: (np.sum((a @ (x - centre)) ** 2), 2 * (a @ (x - centre)) @ a)


def test_a_zero_that_the_rounding_of_x_keeps_out_of_reach():
    for seed in range(30):
        rng = np.random.default_rng(seed)
        far, near = 10 ** rng.uniform(0, 7, 6), rng.normal(size=6)
        bowl = bowl_at(near, seed)
        for case in (
            Case(lambda x, bowl=bowl, far=far: bowl(x - far), far),
            Case(lambda x, bowl=bowl: bowl(x.astype(np.float32)), np.ones(6)),
        ):
            result = solve(case, "given", seed, DEFAULT)
            assert result.success
            assert gap(case, result) < 1e-10


def test_single_precision_does_not_hide_a_variable_in_a_large_unit():
    """From zero nothing tells the units, and the first probes do not change f at all."""
    right = 0
    for seed in range(20):
        rng = np.random.default_rng(seed)
        bowl, unit = bowl_at(rng.normal(size=5), seed), 10 ** rng.uniform(-6, 6, 5)

        def fun(z, bowl=bowl, unit=unit):
            f, g = bowl(z * unit)
            return np.float32(1 + f), np.float32(g * unit)

        result = pyqn.minimize(fun, np.zeros(5), jac=True)
        assert not result.success or result.fun < 1.001
        right += result.success
    assert right >= 19


def test_a_bound_at_which_the_gradient_is_undefined_is_not_chased():
    for rng in map(np.random.default_rng, range(60)):
        counts = np.append(rng.poisson(2, rng.integers(1, 10)), 0)
        seen = counts > 0

        def fun(x, counts=counts, seen=seen):
            with np.errstate(all="ignore"):
                return x.sum() - counts[seen] @ np.log(x[seen]), 1 - counts / x

        x0 = np.full(counts.size, 10 ** rng.uniform(-1, 2))
        result = pyqn.minimize(fun, x0, jac=True, bounds=(0, None), maxfun=150)
        assert result.success
        np.testing.assert_allclose(result.x, counts, atol=1e-3)


@pytest.mark.parametrize("origin", [2e3, 1e6, 1.7e9])
def test_a_first_step_far_out_on_a_plateau(origin):
    """A sigmoid in the seconds of a calendar: a step in proportion to them saturates it."""
    times = origin + np.arange(-20.0, 21)
    seen = np.tanh((times - origin) / 4)

    def fun(p):
        model = np.tanh((times - p[0]) * p[1])
        u = 2 * (model - seen) * (1 - model**2)
        return np.sum((model - seen) ** 2), np.array([-p[1] * u.sum(), u @ (times - p[0])])

    for seed in SEEDS:
        result = solve(case := Case(fun, np.array([origin + 3, 0.1])), "mixed", seed, DEFAULT)
        assert result.success
        assert gap(case, result) < 1e-8


def test_a_probe_that_beats_its_slopes_is_followed():
    """With half the gradient, f falls by twice what a probe along an idle variable promises."""
    for seed in range(20):
        bowl = bowl_at(np.random.default_rng(seed).normal(size=5), seed)
        case = Case(bowl, np.zeros(5))
        result = solve(case.spoilt(lambda x, f, g: (1 + f, g / 2)), "mixed", seed, DEFAULT)
        assert not result.success or gap(case, result) < 1e-6
