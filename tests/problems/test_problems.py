import math
import sys

import numpy as np
import pytest

from pyqn import problems

NAMES = [name for name in problems.__all__ if name.isupper()]


def points_near_start(problem, count):
    rng = np.random.default_rng(0)
    for _ in range(count):
        x = problem.x0 * rng.uniform(0.9, 1.1, problem.x0.size) + rng.uniform(0, 0.05)
        yield x if problem.lower is None else np.clip(x, problem.lower, problem.upper)


def slope_error(problem, x):
    """How far g is from a central difference in a random direction, relative to their size."""
    d = np.random.default_rng(1).normal(size=x.size) * np.maximum(abs(x), 0.1)
    g, h = problem.fg(x)[1], 1e-6
    slope = (problem.fg(x + h * d)[0] - problem.fg(x - h * d)[0]) / (2 * h)
    return abs(slope - g @ d) / np.linalg.norm(g * d)


@pytest.mark.parametrize("name", NAMES)
def test_the_gradient_is_right_unless_meant_to_be_wrong(name):
    problem = getattr(problems, name)()
    assert problem.name == name
    worst = max(slope_error(problem, x) for x in points_near_start(problem, 3))
    assert worst > 1e-4 if name == "WRONG_GRADIENT" else worst < 1e-6


@pytest.mark.parametrize(
    ("name", "n", "size"),
    [
        *((f"TORSION{k}", 36, (3,)) for k in range(1, 7)),
        *((f"OBSTCL{k}", 36, (6, 6)) for k in ("AE", "AL", "BL", "BM", "BU")),
        *((f"JNLBRNG{k}", 36, (6, 6)) for k in "AB"),
        *((name, 10, (10,)) for name in ("MCCORMCK", "NONSCOMP", "S368")),
        ("LINVERSE", 19, (10,)),
        ("HATFLDC", 25, ()),
        ("BQPGASIM", 50, ()),
        ("MAXLIKA", 8, ()),
    ],
)
def test_cute_problems_agree_with_the_s2mpj_translation(name, n, size):
    from optiprofiler.problem_libs.s2mpj import s2mpj_load

    ours, theirs = getattr(problems, name)(n), s2mpj_load(name, *size)
    for a, b in (ours.x0, theirs.x0), (ours.lower, theirs.xl), (ours.upper, theirs.xu):
        np.testing.assert_allclose(a, b, atol=1e-14)
    (x,) = points_near_start(ours, 1)
    f, g = ours.fg(x)
    assert f == pytest.approx(theirs.fun(x), rel=1e-12)
    np.testing.assert_allclose(g, theirs.grad(x), rtol=1e-10, atol=1e-12)


def test_an_undefined_point_gives_nan():
    assert math.isnan(problems.BARRIER(2).fg(np.array([1.0, 0.0]))[0])


@pytest.mark.parametrize(
    ("name", "n", "cause"),
    [
        ("TORSION1", 50, "square grid, such as 49"),
        ("LINVERSE", 10, "odd"),
        ("POWELL", 6, "multiple of 4"),
        ("BIGGS5", 5, "at least 6"),
    ],
)
def test_an_impossible_size_is_refused(name, n, cause):
    with pytest.raises(ValueError, match=f"n must be .*{cause}"):
        getattr(problems, name)(n)


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "optiprofiler", None)
    with pytest.raises(ImportError, match="pip install --upgrade optiprofiler"):
        problems.MAXLIKA()
