"""The adapter alone, driven as `Optimizer` drives it. Threads stand in for MPI ranks."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import numpy as np
import pytest

import pyqn
from pyqn import problems
from pyqn._bridge.team import ALONE, Team
from pyqn._input.bounds import Box
from pyqn._input.settings import Settings
from pyqn.methods._base import HALT, Problem
from pyqn.methods._slmqn_published import PublishedSlmqn


def adapter(p, part=slice(None), team=ALONE, **settings):
    box = None if p.lower is None else Box(p.lower[part], p.upper[part])
    return PublishedSlmqn(
        Problem(p.x0[part], box, Settings(**settings), team, p.x0[part].shape, p.x0.size)
    )


def steps(method, fg):
    """Each point evaluated, with the report on it, until the gradient is small or it halts."""
    while True:
        x = np.empty_like(method.x)
        method.write_trial(x)
        f, g = fg(x)
        wanted, out = method.needs_gradient(f), np.full_like(x, np.nan)
        report = method.tell(f, g if wanted else np.full_like(x, np.nan), out)
        yield x.tobytes(), report
        if report[1] or (report[0] and report[3] < 1e-5):
            return
        method.write_trial(x)
        assert x.tobytes() == out.tobytes()


@pytest.mark.parametrize("p", [problems.OBSTCLBU(100), problems.NONSCOMP(9), problems.POWELL(8)])
def test_it_evaluates_the_points_of_the_published_interface(p):
    points = []
    pyqn.slmqn(
        lambda x: points.append(x.tobytes()) or p.fg(x),
        p.x0, p.lower, p.upper, m=10, factr=0, pgtol=1e-5,
    )  # fmt: skip
    assert [x for x, _ in steps(adapter(p, m=10), p.fg)] == points


def test_the_report_describes_the_trial():
    p = problems.MCCORMCK(10)
    method = adapter(p)
    base, gradient = p.x0, np.zeros(10)
    for point, (accepted, _, f, gnorm, step, predicted) in steps(method, p.fg):
        x = np.frombuffer(point)
        assert predicted == pytest.approx(gradient @ (x - base))
        if accepted:
            assert (step == 0) == (base is p.x0)
            base, (value, gradient) = x, p.fg(x)
            assert (f, list(method.x), list(method.g)) == (value, list(x), list(gradient))
            assert gnorm == pytest.approx(abs(np.clip(x - gradient, -1.5, 3) - x).max())


def test_it_resumes_at_every_evaluation_with_the_same_bits():
    p = problems.MCCORMCK(10)
    whole = list(steps(adapter(p, m=3, df1=2.0), p.fg))
    old = adapter(p, m=3, df1=2.0)
    for at in range(len(whole)):
        new = adapter(p, m=3, df1=2.0)
        new.state.restore(old.state.save(old.saved_integers()), new.saved_integers())
        for name, views in new.saved_arrays().items():
            saved = old.saved_arrays()[name]
            pairs = zip(views, saved, strict=True) if isinstance(views, list) else [(views, saved)]
            for view, values in pairs:
                view[:] = values
        assert next(steps(new, p.fg)) == whole[at]
        old = new


@pytest.mark.parametrize(("df1", "trial"), [(None, -3), (9.0, 0), (1e-300, -3), (1e308, -3)])
def test_df1_sets_the_first_step_unless_it_is_absurd(df1, trial):
    p = problems.Problem("square", np.array([3.0]), lambda x: (x @ x, 2 * x))
    _, (point, _) = islice(steps(adapter(p, df1=df1), p.fg), 2)
    assert np.frombuffer(point) == trial


def test_maxls_limits_the_search():
    p = problems.Problem("uphill", np.ones(2), lambda x: (x @ x, -2 * x))
    halts = [report[1] for _, report in steps(adapter(p, maxls=4), p.fg)]
    assert halts == [0, 0, 0, 0, HALT.halt_search]


class Ranks:
    """What `Team` needs of a communicator, for threads."""

    def __init__(self, size):
        self.barrier, self.rows = threading.Barrier(size, timeout=10), [None] * size
        self.local, self.reductions = threading.local(), 0

    def Get_rank(self):
        return self.local.rank

    def Get_size(self):
        return len(self.rows)

    def allgather(self, value):
        self.rows[self.local.rank] = value
        self.barrier.wait()
        rows = [np.copy(row) for row in self.rows]
        self.barrier.wait()
        return rows

    def Allgather(self, values, rows):
        self.reductions += self.local.rank == 0
        rows[:] = self.allgather(values)


def distributed(p, cuts, fg, m):
    """Each rank's final state and reports, and the count of reductions."""
    comm = Ranks(len(cuts) - 1)

    def rank(r):
        comm.local.rank, part = r, slice(cuts[r], cuts[r + 1])
        method = adapter(p, part, Team(comm), m=m)

        def local_fg(x):
            f, g = fg(np.concatenate(comm.allgather(x)))
            return f, g[part]

        return method, [report for _, report in steps(method, local_fg)]

    with ThreadPoolExecutor(len(cuts) - 1) as pool:
        return list(pool.map(rank, range(len(cuts) - 1))), comm.reductions


@pytest.mark.parametrize("cuts", [(0, 6), (0, 0, 6, 6), (0, 1, 1, 6)])
def test_ranks_agree_with_each_other_and_with_the_serial_run(cuts):
    p = problems.MCCORMCK(6)

    def fg(x):  # The gradient fails on one rank, at a point whose value is accepted.
        f, g = p.fg(x)
        g[-1] = np.nan if x[-1] == -1.5 else g[-1]
        return f, g

    alone = adapter(p, m=10)
    serial = [report for _, report in steps(alone, fg)]
    assert alone.state["gradients"] > alone.state["iterations"] + 1
    ranks, _ = distributed(p, cuts, fg, m=10)
    assert all(reports == ranks[0][1] and method.state["m"] == 6 for method, reports in ranks)
    tolerance = 1e-6 if 1 in cuts else 0
    np.testing.assert_allclose(ranks[0][1], serial, rtol=tolerance, atol=1e-6 * tolerance)


def test_the_reductions_are_as_documented():
    p = problems.HATFLDC()  # No update is damped or skipped.
    ((method, _),), reductions = distributed(p, (0, 25), p.fg, m=3)
    it, further = method.state["iterations"], method.state["evaluations"] - 1
    each = [3 * min(k, 3) + 2 for k in range(it)]
    start, direction_after_the_last = 2, 2 * 3 + 1
    assert reductions == start + sum(each) + (further - it) + direction_after_the_last
