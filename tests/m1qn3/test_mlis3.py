"""The line search alone, and the choices in it that whole runs seldom show."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from m1qn3.published import START, Simulator, call, reals, rosenbrock

import pyqn

ULP = 2.0**-52


def trials(*answers, f=0.0, **options):
    """The steps tried from x = 0 with slope -1, if the trials are answered by these functions."""
    steps = []

    def simul(indic, n, x, *_):
        steps.append(x[0])
        return answers[len(steps) - 1](x[0]) if len(steps) <= len(answers) else (0, None, None)

    pyqn.mlis3(simul, [0.0], f, [-1.0], d=[1.0], **options)
    return steps


def failed(t):
    return -1, None, None


def too_long(t):
    return 4, 1e6 * t**2 + t, 2e6 * t + 1


def too_short(t):
    return 4, -t, -1.0


@given(
    seed=st.integers(0, 10**6),
    exponent=st.floats(-8, 6),
    omega1=st.floats(1e-6, 0.4),
    omega2=st.floats(0.41, 0.999),
    weighted=st.booleans(),
)
def test_the_step_meets_wolfes_conditions(seed, exponent, omega1, omega2, weighted):
    random = np.random.default_rng(seed)
    x, w = random.normal(size=6), random.uniform(1, 9, 6) if weighted else np.ones(6)
    f, g = rosenbrock(x)
    d = -g * random.uniform(0.01, 1, 6)

    def simul(indic, n, x, *_):
        f, g = rosenbrock(x)
        return indic, f, g / w

    out = pyqn.mlis3(
        simul, x, d=d, t=10**exponent, omega1=omega1, omega2=omega2,
        prosca=(lambda n, u, v, *_: u @ (w * v)) if weighted else None,
    )  # fmt: skip
    new_f, new_g = rosenbrock(out.x)
    assert out.omode == 1
    assert np.array_equal(out.x, x + out.t * d)
    assert out.f == new_f <= f + omega1 * out.t * (d @ g)
    assert d @ new_g > omega2 * (d @ g)
    assert np.array_equal(out.g, new_g / w)


def test_it_is_the_search_of_m1qn3():
    g = rosenbrock(START)[1]
    whole, alone = Simulator(), Simulator()
    pyqn.m1qn3(whole, START, df1=1e5, niter=1)
    pyqn.mlis3(alone, START, d=-g * (2e5 / np.sqrt(pyqn.euclid(8, g, g)) ** 2))
    assert len(whole.points) > 3
    assert np.array_equal(alone.points, whole.points)


def test_the_first_step_is_doubled_until_f_can_show_it():
    (t,) = trials(f=1e20)
    assert np.log2(t).is_integer()
    assert 1e20 - t < 1e20 - 0.9 * t
    assert all(1e20 - s >= 1e20 - 0.9 * s for s in 2.0 ** np.arange(np.log2(t)))


def test_the_first_step_lies_between_dxmin_and_tmax():
    assert trials(dxmin=4.0) == [4.0]
    assert trials(t=9.0, tmax=3.0) == [3.0]


def test_the_trial_after_a_failed_one_is_followed_by_a_tenth_of_the_bracket():
    assert trials(failed, too_long) == [1.0, 0.1, 0.1 * 0.1]
    assert trials(failed, too_short) == [1.0, 0.1, 0.9 * 0.1 + 0.1]


def test_a_failed_trial_leaves_the_margin_as_it_was():
    # The first cubic is clamped, which widens the margin from 0.01 to 0.05.
    steps = trials(too_long, failed, too_long, too_long)
    assert steps == pytest.approx([1.0, 1e-2, 1e-3, 1e-4, 0.05 * 1e-4], rel=1e-14, abs=0)


@pytest.mark.parametrize("nsim", [2, 100])
def test_it_gives_up_on_a_point_made_of_old_components_even_as_nsim_runs_out(nsim):
    # t = 1 moves both components by one ulp; the cubic's t = 1/2 moves only the second.
    simul = Simulator(script={1: (0.0, [-1.0, -1.0]), 2: (0.0, [1.0, 1.0]), 3: 0})
    out = pyqn.mlis3(simul, [1.0, 1.0], d=[0.8 * ULP, 1.2 * ULP], dxmin=1e-300, nsim=nsim)
    assert (out.omode, out.nsim, out.t, out.f) == (6, 2, 0.0, 0.0)
    assert (list(out.x), list(out.g)) == ([1.0, 1.0], [-1.0, -1.0])


@pytest.mark.parametrize(
    ("options", "script", "omode", "t"),
    [
        ({"tmax": 50.0}, {}, 3, 50.0),
        ({"nsim": 3}, {}, 5, 10.0),
        ({}, {3: 0}, 0, 10.0),
        ({}, {1: (0.0, [1.0])}, 7, 0.0),
        ({}, {1: -3}, -3, 0.0),
        ({}, {1: 0}, 0, 0.0),
    ],
)
def test_t_belongs_to_x_at_every_exit(options, script, omode, t):
    out = pyqn.mlis3(Simulator(lambda x: (-x[0], [-1.0]), script), [0.0], d=[1.0], **options)
    assert (out.omode, out.t, out.x[0]) == (omode, t, t)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("t", 0), ("dxmin", 0), ("tmax", -1), ("omega1", 0.5), ("omega2", 1), ("omega2", 1e-5),
        ("nsim", 0), ("d", [1.0]), ("d", START * np.nan),
    ],
)  # fmt: skip
def test_bad_arguments_are_named(name, value):
    with pytest.raises(ValueError, match=f"^{name} "):
        pyqn.mlis3(Simulator(), START, **{"d": -START, name: value})


def ecube(*arguments):
    arrays = [reals(value) for value in arguments]
    call("ecube_", *arrays)
    return arrays[0][0]


@given(st.floats(-3, 3), st.floats(0.1, 3), st.floats(-100, 100), st.booleans())
def test_ecube_finds_the_minimiser_of_a_cubic(ta, gap, exponent, swap):
    def point(t):
        return t, 10**exponent * (t**3 - 3 * t), 10**exponent * (3 * t**2 - 3)

    a, b = (ta, ta + gap) if swap else (ta + gap, ta)
    assert ecube(*point(a), *point(b), -9.0, 9.0) == pytest.approx(1.0, abs=1e-8)


def test_ecube_takes_its_guarded_formula_when_b_is_zero():
    # Both formulas give 1 - 1/sqrt(2), but only the second distrusts a short interval.
    assert ecube(1, 1, 3, 0, 0, -3, 0.0, 0.9) == pytest.approx(1 - 0.5**0.5)
    assert ecube(1, 1, 3, 0, 0, -3, 0.1, 0.5) == 0.5
