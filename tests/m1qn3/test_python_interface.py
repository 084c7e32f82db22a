"""What `pyqn.m1qn3` adds to the Fortran: Python routines, its checks, and its log."""

import io
import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from m1qn3.published import START, Simulator, bits, call_loop, library, rosenbrock

import pyqn

ROOTS = 2.0 ** (np.arange(8) % 3)  # Powers of two scale without rounding.


def run(simul=None, x=START, *arguments, **options):
    return pyqn.m1qn3(simul or Simulator(), x, *arguments, **{"niter": 12} | options)


def all_hooks():
    """Each of the six routines, writing in place, with the results of the stock ones."""
    shelf = {}

    def mupdts(sscale, inmemo, n, m, ndz):
        inmemo[0], m[0] = False, 5

    def ystbl(store, ybar, sbar, n, j):
        assert 1 <= j <= 5
        if store:
            shelf[j] = ybar.copy(), sbar.copy()
        else:
            ybar[:], sbar[:] = shelf[j]

    def prosca(n, u, v, ps, izs, rzs, dzs):
        pyqn.euclid(n, u, v, ps, izs, rzs, dzs)

    stock = {"ctonb": pyqn.ctonbe, "ctcab": pyqn.ctcabe}
    return {"simul": Simulator(), "prosca": prosca, "mupdts": mupdts, "ystbl": ystbl, **stock}


def test_a_simulator_may_return_its_results_and_the_start_may_be_given():
    expected = bits(run())
    assert bits(run(lambda indic, n, x, *_: (indic, *rosenbrock(x)))) == expected
    simul = Simulator()
    out = run(simul, START, *rosenbrock(START))
    assert bits(out) == expected
    assert len(simul.points) == out.nsim - 1


@pytest.mark.parametrize("indic", [0, -2])
def test_a_simulator_that_declines_the_start_ends_the_run(indic):
    out = run(Simulator(script={1: indic}))
    assert (out.omode, out.niter, out.nsim) == (indic, 0, 1)
    assert np.isnan(out.f)


def test_x_may_be_any_array_and_is_not_modified():
    x = np.array([-1.0, 2, 3, 0])
    expected = bits(run(x=x))
    assert list(x) == [-1, 2, 3, 0]
    for same in ([-1, 2, 3, 0], x.astype(np.float32), np.repeat(x, 2)[::2]):
        assert bits(run(x=same)) == expected
    out = run(lambda indic, n, x, *_: (4, *rosenbrock(x.ravel())), x.reshape(2, 2))
    assert (bits(out), out.x.shape, out.g.shape) == (expected, (2, 2), (2, 2))


def test_the_working_areas_may_be_any_objects():
    areas, seen = {"izs": {}, "rzs": "text", "dzs": object()}, set()

    def spy(name, routine):
        def call(*arguments):
            assert all(a is b for a, b in zip(arguments[-3:], areas.values(), strict=True))
            seen.add(name)
            return routine(*arguments)

        return call

    hooks = {k: spy(k, v) for k, v in all_hooks().items() if k not in ("mupdts", "ystbl")}
    run(**hooks, **areas)
    assert seen == set(hooks)


@pytest.mark.parametrize("sscale", [0, 1])
def test_an_inner_product_is_a_change_of_variables(sscale):
    def in_new_variables(z):
        f, g = rosenbrock(z / ROOTS)
        return f, g / ROOTS

    def weighted(x):
        f, g = rosenbrock(x)
        return f, g / ROOTS**2

    out = run(
        Simulator(weighted),
        imode=(sscale, 0, 0),
        prosca=lambda n, u, v, *_: pyqn.euclid(n, u * ROOTS, v * ROOTS),
        ctonb=lambda n, x, *_: x * ROOTS,
        ctcab=lambda n, y, *_: y / ROOTS,
    )
    plain = run(Simulator(in_new_variables), START * ROOTS, imode=(sscale, 0, 0))
    assert np.array_equal(out.x * ROOTS, plain.x)
    assert out.epsg == plain.epsg


@pytest.mark.parametrize("sscale", [0, 1])
def test_pairs_stored_by_the_user_give_the_same_bits_and_restart_warm(sscale):
    expected = run(imode=(sscale, 0, 0))
    assert bits(run(**all_hooks(), imode=(sscale, 0, 0))) == bits(expected)
    hooks = all_hooks()
    first = run(**hooks, imode=(sscale, 0, 0), niter=7)
    assert first.dz.size <= 6 * 8 + 5
    out = run(**hooks, x=first.x, niter=5, iz=first.iz, dz=None if sscale else first.dz[:8])
    assert np.array_equal(out.x, expected.x)


def test_ystbl_and_mupdts_may_return_their_results_and_each_may_come_alone():
    shelf = {}

    def ystbl(store, ybar, sbar, n, j):
        if store:
            shelf[j] = list(ybar), list(sbar)
        return shelf[j]

    expected = bits(run(m=3))
    assert bits(run(m=3, ystbl=ystbl)) == expected
    assert sorted(shelf) == [1, 2, 3]
    assert bits(run(mupdts=lambda *_: (True, 3))) == expected
    assert bits(run(ndz=4 * 8 + 4 * 17 - 1)) == expected


def test_a_warm_restart_takes_its_sizes_from_iz_and_leaves_the_first_result_alone():
    first = pickle.loads(pickle.dumps(run(m=3, imode=(1, 0, 0), niter=7)))
    saved = first.dz.copy()
    out = run(None, first.x, first.f, first.g, niter=5, iz=first.iz, dz=first.dz)
    assert np.array_equal(out.x, run(m=3, imode=(1, 0, 0)).x)
    assert np.array_equal(first.dz, saved)


def test_omega2_is_the_constant_of_the_curvature_condition():
    def first_iterate(**options):
        return run(Simulator(lambda x: (x @ x, 2 * x)), [1.0], df1=0.05, niter=1, **options).x[0]

    assert first_iterate() == pytest.approx(0.95)
    assert first_iterate(omega2=0.9) < 0.9


@pytest.mark.parametrize(
    ("name", "result"),
    [("simul", "f"), ("prosca", "ps"), ("ctonb", "y"), ("ctcab", "x"), ("mupdts", "inmemo"),
     ("ystbl", "ybar")],
)  # fmt: skip
def test_a_routine_that_gives_no_result_is_told_so(name, result):
    with pytest.raises(TypeError, match=f"{name} neither wrote nor returned {result}"):
        run(**all_hooks() | {name: lambda *_: None})


@pytest.mark.parametrize("start", [(), rosenbrock(START)])
def test_a_simulator_that_rebinds_g_is_told_so(start):
    def simul(indic, n, x, f, g, *_):
        f[0], g = rosenbrock(x)  # noqa: RUF059

    with pytest.raises(TypeError, match=r"neither wrote nor returned g: write `g\[:\] = "):
        run(simul, START, *start)


def test_entries_of_g_that_a_simulator_never_writes_keep_their_values():
    def simul(indic, n, x, f, g, *_):
        f[0], g[:4] = rosenbrock(x[:4])

    out = run(simul)
    assert np.array_equal(out.x, [*run(x=START[:4]).x, *START[4:]])
    assert not out.g[4:].any()


@pytest.mark.parametrize("name", list(all_hooks()))
@pytest.mark.parametrize("solve", [pyqn.m1qn3, call_loop])
def test_an_exception_comes_out_unchanged_and_spoils_no_later_run(name, solve):
    error, hooks, calls = StopIteration("mine"), all_hooks(), []
    expected, routine = bits(run()), hooks[name]

    def failing(*arguments):
        calls.append(name)
        if name == "mupdts" or len(calls) == 4:
            raise error
        return routine(*arguments)

    with pytest.raises(StopIteration) as caught:
        solve(x=START, **hooks | {name: failing})
    assert caught.value is error
    assert bits(solve(x=START, niter=12, **all_hooks())) == expected


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"x": []}, ValueError, "x is empty"),
        ({"x": [1, np.nan]}, ValueError, "x must be finite"),
        ({"simul": 3}, TypeError, "simul must be callable"),
        ({"simul": pyqn.simul_rc}, ValueError, "reverse=1"),
        ({"simul": lambda i, n, x, *_: rosenbrock(x)}, TypeError, r"\(indic, f, g\).*2 values"),
        ({"simul": lambda *_: (4, 1.0, [1.0])}, ValueError, "g of simul has 1 entries"),
        ({"simul": lambda *_: (4, 1j, START)}, TypeError, "f of simul"),
        ({"simul": lambda *_: (0.5, 1.0, START)}, TypeError, "indic of simul"),
        ({"f": 1.0}, ValueError, "both f and g"),
        ({"m": 0}, ValueError, "m must be at least 1"),
        ({"m": 10**15}, ValueError, "memory"),
        ({"m": 5, "ndz": 60}, ValueError, "ndz must be at least 117"),
        ({"df1": "1"}, TypeError, "df1"),
        ({"omega2": 1.0}, ValueError, "omega2"),
        ({"imode": 0}, TypeError, "imode"),
        ({"imode": (0, 0)}, ValueError, "imode"),
        ({"imode": (0, 1, 0)}, ValueError, "needs the iz"),
        ({"iz": (8, 0, 5, 1, 2), "dz": np.ones(87)}, ValueError, "88 entries of dz"),
        ({"iz": (8, 0, 2**61, 1, 2), "dz": np.ones(87)}, ValueError, "memory"),
        ({"iz": (8, 0, -5, 1, 2), "dz": np.ones(88)}, ValueError, "inconsistent"),
        ({"ctonb": pyqn.ctonbe}, ValueError, "both ctonb and ctcab"),
        ({"mupdts": lambda *_: (False, 3)}, ValueError, "ystbl must be given"),
        ({"mupdts": lambda *_: (True, 0)}, ValueError, "m of mupdts"),
        ({"impres": 1, "io": 11}, TypeError, "io must be"),
        ({"reverse": -1}, ValueError, "run has ended"),
        ({"reverse": 1}, ValueError, "needs f and g"),
    ],
)
def test_bad_input_is_named(options, error, message):
    with pytest.raises(error, match=message):
        run(**options)


def test_call_loops_interleave_and_survive_a_bad_answer_or_an_abandoned_run():
    def step(out):
        return pyqn.m1qn3(pyqn.simul_rc, out.x, *rosenbrock(out.x), reverse=out.reverse)

    outs = [run(pyqn.simul_rc, START, *rosenbrock(START), m=m, reverse=1) for m in (2, 3, 3)][:2]
    stale = outs[0]
    with pytest.raises(ValueError, match="g has 1 entries"):
        pyqn.m1qn3(pyqn.simul_rc, stale.x, 1.0, [1.0], reverse=stale.reverse)
    while any(out.reverse == 1 for out in outs):
        outs = [step(out) if out.reverse == 1 else out for out in outs]
    assert [bits(out) for out in outs] == [bits(run(m=m)) for m in (2, 3)]
    with pytest.raises(ValueError, match="has ended"):
        step(stale)


@pytest.mark.parametrize("solve", [pyqn.m1qn3, call_loop, library])
def test_threads_do_not_disturb_each_other(solve):
    def job(m):
        return bits(solve(Simulator(), np.tile(START, 200), m=m, niter=25))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(job, range(1, 9))) == list(map(job, range(1, 9)))


@pytest.mark.parametrize("sscale", [0, 1])
def test_each_level_of_impres_adds_lines_and_changes_no_result(sscale):
    logs, results = [], []
    for impres in range(6):
        log = io.StringIO()
        out = run(Simulator(script={3: -1}), impres=impres, io=log, imode=(sscale, 0, 0))
        logs.append(log.getvalue().splitlines())
        results.append(bits(out))
    assert results == [results[0]] * 6
    assert 0 == len(logs[0]) < len(logs[1]) == len(logs[2])
    assert len(logs[3]) == len(logs[2]) + out.niter
    assert len(logs[4]) == len(logs[3]) + out.nsim - 1
    assert sum("f=" in line for line in logs[5]) == out.niter
    for word in ("stopping criterion", "angle"):
        assert sum(word in line for line in logs[5]) == out.niter
    assert any(("delta" if sscale else "fitting factor") in line for line in logs[5])


def test_the_log_interleaves_with_print_and_has_room_for_any_indic(capsys):
    def simul(indic, n, x, *_):
        print("simul")
        return -1234567, None, None

    run(simul, START, *rosenbrock(START), impres=3)
    pattern = r"iter 1, .*\n(simul\n)+ m1qn3: output mode is -1234567\n"
    assert re.search(pattern, capsys.readouterr().out)
