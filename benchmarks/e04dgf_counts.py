"""Print the evaluations that pyqn.e04dgf takes from perturbed starts, as in docs/e04dgf.md."""

import numpy as np

import pyqn
from pyqn.problems import EXTENDED_ROSENBROCK, PENALTY, POWELL, QUADRATIC, ROSENBROCK

STARTS = 20


def counts(problem, noise):
    """The median and the largest number of evaluations, and the failures if there are any."""

    def objfun(mode, n, x, *_):
        return mode, *problem.fg(x)

    shifts = np.random.default_rng(0).standard_normal((STARTS, problem.x0.size))
    starts = problem.x0 + noise * np.maximum(1.0, np.abs(problem.x0)) * shifts
    runs = [pyqn.e04dgf(objfun, x0, print_level=0, iteration_limit=5000) for x0 in starts]
    nfun = [run.nfun for run in runs]
    failed = sum(run.ifail != 0 for run in runs)
    return f"{np.median(nfun):.0f} ({max(nfun)})" + (f", {failed} failed" if failed else "")


if __name__ == "__main__":
    print("| problem | n | noise 1e-13 | noise 1e-2 |\n| --- | --- | --- | --- |")
    families = EXTENDED_ROSENBROCK, POWELL, PENALTY, QUADRATIC
    for problem in [*(family(n) for family in families for n in (100, 1000)), ROSENBROCK(100)]:
        row = problem.name, problem.x0.size, counts(problem, 1e-13), counts(problem, 1e-2)
        print("| {} | {} | {} | {} |".format(*row))
