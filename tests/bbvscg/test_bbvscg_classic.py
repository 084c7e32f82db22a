"""pyqn.bbvscg."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pyqn
from pyqn import problems
from pyqn.validation import SUITES, _bbvscg

ROSENB, PWSING = problems.ROSENB(), problems.PWSING()


def solve(fg=ROSENB.fg, x0=ROSENB.x0, **settings):
    return pyqn.bbvscg(lambda n, x, *_: fg(x), x0, **settings)


def outcome(run):
    return run.status, run.iterations, run.fnct, run.f, *run.x.flat, *run.g.flat


def test_the_recorded_and_published_figures_are_met():
    report = SUITES["bbvscg"]()
    found = [check.found for check in report.checks]
    assert found == ["131 of 131", "14 of 14", "40 of 40", "10 of 10"]
    assert report.passed


def test_validation_notices_one_changed_bit(monkeypatch):
    figures = _bbvscg.load_figures("bbvscg")
    figures["runs"] = [run for run in figures["runs"] if run["problem"] == "ROSENB"]
    monkeypatch.setattr(_bbvscg, "load_figures", lambda _: figures)
    assert _bbvscg.run().passed
    monkeypatch.setattr(_bbvscg, "objective", lambda *_: (np.nextafter(ROSENB.x0, 0), ROSENB.fg))
    assert not _bbvscg.run().passed


@pytest.mark.parametrize(
    ("lwork", "meth", "m"),
    [
        (120, 0, 0),
        (201, 0, 0),
        (202, 0, 1),
        (939, 0, 9),
        (940, 0, None),
        (10**15, 0, None),
        (940, -1, 10),
        (10**6, -1, 40),
        (940, -3, 0),
        (940, 3, 3),
        (300, 3, 2),
        (None, 0, None),
        (None, 12, 12),
        (None, -2, None),
    ],
)
def test_lwork_and_meth_choose_the_method(lwork, meth, m):
    run = solve(PWSING.fg, PWSING.x0, lwork=lwork, meth=meth)
    assert (run.m, run.status) == (m, 0)
    assert run.f < 1e-6


@pytest.mark.parametrize(
    ("settings", "status"), [({"lwork": 5}, 2), ({"lwork": 8, "meth": -2}, 2), ({"meth": -4}, 3)]
)
def test_a_method_that_cannot_run_gets_its_status(settings, status):
    run = solve(pytest.fail, **settings)
    assert (run.status, run.fnct, list(run.x)) == (status, 0, list(ROSENB.x0))


def test_functn_may_write_or_return_and_spoil_its_arguments():
    def in_place(n, x, f, g, work, ifg):
        f[0], g[:] = ROSENB.fg(x)
        x[:] = 0
        work.append((n, ifg))

    def mixed(n, x, f, g, work, ifg):
        value, g[:] = ROSENB.fg(x)
        return value

    calls = []
    run = pyqn.bbvscg(in_place, [-1.2, 1], work=calls)
    assert outcome(run) == outcome(solve()) == outcome(pyqn.bbvscg(mixed, ROSENB.x0))
    assert calls == [(2, 0)] * run.fnct


@pytest.mark.parametrize(("derv", "pattern"), [(2, [1, 1, 1]), (3, [0, 1, 1, 1, 1])])
def test_differences_ask_for_values_only(derv, pattern):
    def functn(n, x, f, g, flags, ifg):
        flags.append(ifg)
        return ROSENB.fg(x)[0] if ifg else ROSENB.fg(x)

    flags = []
    run = pyqn.bbvscg(functn, ROSENB.x0, derv=derv, acc=1e-3, work=flags)
    assert flags == pattern * run.fnct
    np.testing.assert_allclose(run.x, 1, atol=1e-3)


def test_a_failed_difference_fails_the_evaluation():
    run = solve(lambda x: (x @ x if x[1] <= 1 else np.nan, None), [1, 1], derv=2)
    assert (run.status, run.fnct, list(run.x)) == (4, 1, [1, 1])
    assert "starting point" in run.message


@pytest.mark.parametrize(
    ("fscale", "scaled"),
    list(
        enumerate(
            [
                lambda f: f + 1,
                np.square,
                lambda f: -1 / (1 + f * f),
                lambda f: np.sqrt(1 + f * f),
                lambda f: f**3,
            ],
            1,
        )
    ),
)
def test_fscale_applies_the_chain_rule(fscale, scaled):
    f, g = ROSENB.fg(ROSENB.x0)
    derivative = scaled(f + 1e-30j).imag / 1e-30
    run = solve(fscale=fscale, max=1)
    np.testing.assert_allclose([run.f, *run.g], [scaled(f), *(derivative * g)], rtol=1e-13)


@pytest.mark.parametrize("meth", [-3, 1, -2])
def test_the_values_belong_to_x_at_the_limit(meth):
    for limit in range(1, 25):
        run = solve(max=limit, meth=meth)
        f, g = ROSENB.fg(run.x)
        assert (run.status, run.fnct, run.f, *run.g) == (1, limit, f, *g)


def test_only_tests_of_the_gradient_alone_stop_at_the_start():
    stopped = [solve(x0=[1 + 1e-9, 1], type=kind).iterations == 0 for kind in range(1, 6)]
    assert stopped == [True, False, True, False, False]


@pytest.mark.parametrize(("x0", "iterations"), [(0.0, 0), (1.0, 1)])
def test_a_zero_gradient_is_convergence(x0, iterations):
    run = solve(lambda x: (x @ x, 2 * x), [x0], acc=0)
    assert (run.status, run.iterations, run.f) == (0, iterations, 0)


@pytest.mark.parametrize("meth", [-3, 2, -2])
@pytest.mark.parametrize("slope", [1e-300, 1.0, 1e300])
def test_unbounded_descent_ends_without_a_limit(meth, slope):
    run = solve(lambda x: (-slope * x.item(), [-slope]), [0.0], meth=meth, max=0, acc=0)
    assert run.status == 4


def test_reverse_communication_matches_and_survives_pickling():
    run = pyqn.bbvscg(None, ROSENB.x0, *ROSENB.fg(ROSENB.x0), status=1, meth=2, max=3)
    while run.status == -1:
        run = pickle.loads(pickle.dumps(run))
        with pytest.raises(ValueError, match="gradient has 1 entries"):
            run.resume(0.0, [0.0])
        run.resume(*ROSENB.fg(run.x))
    assert outcome(run) == outcome(solve(meth=2))
    with pytest.raises(ValueError, match="has ended"):
        run.resume(0.0, [0.0, 0.0])


def test_runs_nest_and_share_threads():
    def nesting(x):
        solve(meth=1, max=3)
        return ROSENB.fg(x)

    with ThreadPoolExecutor(4) as pool:
        assert set(map(outcome, pool.map(solve, [nesting] * 4))) == {outcome(solve())}


def test_x_keeps_its_shape():
    run = solve(lambda x: (((x - np.eye(2)) ** 2).sum(), 2 * (x - np.eye(2))), [[3, 1], [4, 1]])
    np.testing.assert_allclose(run.x, np.eye(2), atol=1e-8)


@pytest.mark.parametrize(
    ("settings", "lines_each"),
    [({"pfreq": -10}, 1), ({"pfreq": 10}, 3), ({"pfreq": 10, "grad": False}, 2)],
)
def test_pfreq_prints_the_first_the_last_and_every_so_many(capsys, settings, lines_each):
    run = solve(**settings)
    heads = [line.split() for line in capsys.readouterr().out.splitlines()[::lines_each]]
    assert [int(words[1]) for words in heads] == [0, 10, 20, 30, run.iterations]
    assert [float(heads[i][-1]) for i in (0, -1)] == pytest.approx([24.2, run.f], rel=1e-14, abs=0)


def test_long_vectors_are_printed_whole(capsys):
    problem = problems.PENAL1()
    solve(problem.fg, problem.x0, max=1, trg=True)
    *rows, limit = capsys.readouterr().out.splitlines()
    printed = [float(word) for row in rows for word in row[6:].split()]
    np.testing.assert_allclose(printed, problem.fg(problem.x0)[1], rtol=1e-9)
    assert "MAX" in limit


@pytest.mark.parametrize(
    ("functn", "settings", "error", "cause"),
    [
        (lambda *_: None, {}, ValueError, "neither wrote f"),
        (lambda *_: 1.0, {}, ValueError, "all of g"),
        (lambda *_: (1.0, [1.0]), {}, ValueError, "has 1 entries, but x has 2"),
        (lambda *_: (0, 1.0, [1.0, 1.0]), {}, ValueError, "not 3 values"),
        (lambda *_: 1 / 0, {}, ZeroDivisionError, "division"),
        (None, {}, TypeError, "functn"),
        (None, {"status": 1}, ValueError, "needs f and g"),
        (None, {"status": 2}, ValueError, "resume"),
        (print, {"f": 1e-4}, ValueError, "status=1 only"),
        (print, {"acc": -1}, ValueError, "acc"),
        (print, {"derv": 0}, ValueError, "derv"),
        (print, {"type": 6}, ValueError, "type"),
        (print, {"norm": "max"}, TypeError, "norm"),
    ],
)
def test_bad_input_is_named(functn, settings, error, cause):
    with pytest.raises(error, match=cause):
        pyqn.bbvscg(functn, [1, 2], **settings)


@pytest.mark.parametrize("meth", [-2, 10**9])
def test_storage_that_cannot_fit_is_refused(meth):
    with pytest.raises(MemoryError, match="largest m that fits"):
        solve(pytest.fail, np.zeros(10**6), meth=meth)
