"""The benchmarks in real units: their gradients are exact, and their counts and verdicts true."""

from types import SimpleNamespace

import numpy as np
import pytest
from real_units import campaign, counts, nist
from real_units.fits import MODELS, fit
from real_units.problem import Problem
from support import Recorder

import pyqn


@pytest.mark.parametrize("name", MODELS)
def test_a_fit_starts_above_its_minimum_and_has_an_exact_gradient(name):
    problem, rng = fit(name), np.random.default_rng(0)
    assert np.array_equal(problem.clip(problem.x0), problem.x0)
    assert problem.f(problem.x0) > problem.lowest + 1000 * problem.tolerance

    size = np.where(problem.x0 == 0, 1e-3, abs(problem.x0) / 20)
    x = problem.x0 + size * rng.uniform(0.2, 1, size.size)
    gradient = problem.fg(x)[1]
    for i in rng.permutation(x.size)[:12]:
        step = size[i] / 100 * (np.arange(x.size) == i)
        near, far = (problem.f(x + k * step) - problem.f(x - k * step) for k in (1, 2))
        assert (8 * near - far) / (12 * step[i]) == pytest.approx(gradient[i], rel=1e-4)


def test_the_count_ends_at_the_first_value_within_a_millionth():
    problem = fit("weibull_transplants")
    recorder = Recorder(problem.fg)
    pyqn.minimize(recorder, problem.x0, jac=True)
    values = np.array([problem.f(x) for x in recorder.points])
    assert values.min() == pytest.approx(problem.lowest, rel=1e-8)
    count = 1 + np.argmax(values <= problem.lowest * (1 + 1e-6))
    assert counts.evaluations(pyqn.minimize, problem) == count
    assert counts.evaluations(pyqn.minimize, problem, budget=count - 1) is None


def test_the_regressions_have_their_certified_minima():
    problems = nist.regressions()
    assert len(problems) == 54
    for problem in problems:
        certified = np.array(nist.certificates()[problem.name[:-2]]["certified"])
        assert abs(problem.f(certified) - problem.lowest) < problem.tolerance, problem.name


def two_wells(x):
    """Minima of 0 at -1 and of 8/3 at 1, with a maximum at 1/2."""
    (t,) = x
    return t**4 - 2 * t**3 / 3 - 2 * t**2 + 2 * t + 7 / 3, 4 * (x**2 - 1) * (x - 0.5)


@pytest.mark.parametrize("mode", campaign.MODES)
@pytest.mark.parametrize(
    ("end", "success", "verdict"),
    [
        (-1, True, "right"),
        (-1, False, "unsure"),
        (1, False, "failed"),
        (1, True, "elsewhere"),
        (-0.9, True, "FALSE"),
    ],
)
def test_a_run_is_judged_by_its_point_and_its_claim(mode, end, success, verdict):
    problem = Problem("wells", lambda x: two_wells(x)[0], two_wells, np.array([2.0]), 0.0, 1e-6)

    def jump(fun, x0, **_):
        fun(x0)
        return SimpleNamespace(x=x0 * end / 2, success=success)

    assert campaign.attempt(jump, problem, mode) == (verdict, 1)
