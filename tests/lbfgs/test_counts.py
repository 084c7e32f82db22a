"""Evaluations on the problems of the paper's second table."""

from statistics import geometric_mean

import numpy as np
import pytest

import pyqn
from pyqn import problems

# By m: L-BFGS-B of SciPy 1.17.1, with gtol = 1e-5 and ftol = 0.
SCIPY = {
    ("BDEXP", 500): {3: 18, 10: 18},
    ("BIGGS5", 6): {3: 460, 10: 62},
    ("BQPGASIM", 50): {3: 27, 10: 24},
    ("HATFLDC", 25): {3: 25, 10: 23},
    ("JNLBRNGA", 529): {3: 64, 10: 55},
    ("JNLBRNGB", 529): {3: 364, 10: 288},
    ("LINVERSE", 199): {3: 52, 10: 73},
    ("MAXLIKA", 8): {3: 3010, 10: 156},
    ("MCCORMCK", 500): {3: 15, 10: 15},
    ("NONSCOMP", 529): {3: 41, 10: 35},
    ("OBSTCLAL", 529): {3: 31, 10: 30},
    ("OBSTCLBL", 529): {3: 29, 10: 30},
    ("OBSTCLBM", 529): {3: 25, 10: 25},
    ("OBSTCLBU", 529): {3: 31, 10: 27},
    ("PROBPENL", 500): {3: 3, 10: 3},
    ("S368", 100): {3: 18, 10: 18},
    ("TORSION1", 484): {3: 32, 10: 21},
    ("TORSION2", 484): {3: 35, 10: 31},
    ("TORSION3", 484): {3: 18, 10: 16},
    ("TORSION4", 484): {3: 18, 10: 20},
    ("TORSION6", 484): {3: 12, 10: 12},
}


def solve(name, n, m, gtol=1e-5):
    problem = getattr(problems, name)(n)
    bounds = problem.lower, problem.upper
    with np.errstate(all="ignore"):
        result = pyqn.minimize(problem.fg, problem.x0, jac=True, bounds=bounds, m=m, gtol=gtol)
    step = np.clip(result.x - problem.fg(result.x)[1], *bounds) - result.x
    assert result.success, name
    assert np.abs(step).max() <= gtol, name
    return result


@pytest.mark.parametrize(("m", "target"), [(3, 0.80), (10, 0.87)])
def test_it_takes_fewer_evaluations_than_scipy(m, target):
    ratios = [solve(*case, m).nfev / counts[m] for case, counts in SCIPY.items()]
    assert geometric_mean(ratios) <= target


@pytest.mark.parametrize("m", [3, 10])
def test_a_degenerate_problem_costs_at_most_twice_scipys_count(m):
    assert solve("LINVERSE", 199, m).nfev <= 2 * SCIPY["LINVERSE", 199][m]


@pytest.mark.parametrize("name", ["JNLBRNGA", "OBSTCLBL", "OBSTCLBU"])
def test_a_tolerance_below_the_rounding_of_f_is_met_though_f_never_rises(name):
    assert (np.diff(solve(name, 529, 10, gtol=1e-9).history.f) <= 0).all()
