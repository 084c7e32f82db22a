"""Every output mode and the warm restart, through each published way in."""

import numpy as np
import pytest
from m1qn3.published import ENTRIES, START, Simulator, bits, library, library_reverse, rosenbrock

import pyqn


@pytest.fixture(params=ENTRIES)
def solve(request):
    return request.param


def downhill(x):
    return -x[0], np.array([-1.0])


@pytest.mark.parametrize("normtype", ["two", "sup", "dfn"])
@pytest.mark.parametrize("sscale", [0, 1])
def test_every_way_in_converges_with_the_same_bits(normtype, sscale):
    outs = [f(Simulator(), START, normtype=normtype, imode=(sscale, 0, 0)) for f in ENTRIES]
    assert all(bits(out) == bits(outs[0]) for out in outs)
    out, order = outs[0], np.inf if normtype == "sup" else 2
    first, last = (np.linalg.norm(rosenbrock(x)[1], order) for x in (START, out.x))
    assert out.omode == 1
    assert out.epsg == pytest.approx(last / first, rel=1e-12, abs=0)
    assert out.epsg < 1e-7


def test_indic_0_stops_at_the_trial(solve):
    simul = Simulator(script={6: 0})
    out = solve(simul, START)
    assert (out.omode, out.nsim) == (0, 6)
    assert np.array_equal(out.x, simul.points[-1])


def test_indic_0_in_answer_to_indic_1_stops_at_the_iterate(solve):
    inner = Simulator()

    def simul(indic, *rest):
        inner(indic, *rest)
        if len(inner.iterates) == 4:
            indic[0] = 0

    out = solve(simul, START, imode=(0, 0, 1))
    assert out.omode == 0
    assert np.array_equal(out.x, solve(Simulator(), START, niter=3).x)
    assert out.f == rosenbrock(out.x)[0]


@pytest.mark.parametrize("every", [1, 3])
def test_indic_1_shows_the_iterates_from_the_first(solve, every):
    simul = Simulator()
    out = solve(simul, START, imode=(0, 0, every), niter=7)
    expected = [START] + [solve(Simulator(), START, niter=k).x for k in range(every, 7, every)]
    assert np.array_equal([x for x, _, _ in simul.iterates], expected)
    for x, f, g in simul.iterates:
        assert f == rosenbrock(x)[0]
        assert np.array_equal(g, rosenbrock(x)[1])
    assert bits(out) == bits(solve(Simulator(), START, niter=7))


@pytest.mark.parametrize("values", [(0.0, [1e-21]), (np.nan, [1.0]), (0.0, [np.inf])])
def test_a_start_that_is_optimal_or_not_finite_gives_omode_2(solve, values):
    out = solve(Simulator(lambda x: values), [3.0])
    assert (out.omode, out.niter, out.nsim, out.epsg, out.x[0]) == (2, 0, 1, 1.0, 3.0)


def test_a_search_blocked_on_tmax_gives_omode_3(solve):
    out = solve(Simulator(downhill), [0.0], df1=0.5)
    assert (out.omode, out.niter, out.x[0], out.f) == (3, 1, 1e20, -1e20)


@pytest.mark.parametrize("sscale", [0, 1])
@pytest.mark.parametrize(("unit", "df1"), [(1.0, 1e-22), (1e24, 1.0)])
def test_a_search_blocked_only_because_d_is_tiny_goes_on(solve, sscale, unit, df1):
    simul = Simulator(lambda x: [unit * value for value in rosenbrock(x)])
    out = solve(simul, START[:2], df1=df1, dxmin=1e-12 / unit, epsg=1e-8, imode=(sscale, 0, 0))
    assert out.omode == 1
    assert out.niter < 60
    assert out.x == pytest.approx([1, 1], abs=1e-5)


@pytest.mark.parametrize("slope", [1.0, 1e-15])
def test_but_not_for_ever_if_f_has_no_floor(solve, slope):
    out = solve(Simulator(lambda x: (-slope * x[0], [-slope])), [0.0], df1=1e-22 * slope)
    assert (out.omode, out.niter) == (3, 2)


def test_imode_is_read_as_version_3_3_reads_it(solve):
    simul = Simulator()
    first = solve(simul, START, imode=(2, 0, -1), niter=4)
    assert bits(first) == bits(solve(Simulator(), START, imode=(1, 0, 0), niter=4))
    assert simul.iterates == []
    odd, usual = (
        solve(Simulator(), first.x, imode=(k, k, 0), iz=first.iz, dz=first.dz) for k in (-2, 1)
    )
    assert bits(odd) == bits(usual)


@pytest.mark.parametrize("entry", [pyqn.m1qn3, library])
@pytest.mark.parametrize(("script", "indic"), [({6: 0}, 0), (dict.fromkeys(range(2, 99), -3), -3)])
def test_a_direct_run_leaves_indic_as_simul_did(entry, script, indic):
    out = entry(Simulator(script=script), START)
    assert out.omode == out.indic == indic
    assert entry(Simulator(), START).indic == 4


def test_omode_4_and_the_layout_of_dz(solve):
    simul, n, m = Simulator(), START.size, 3
    solve(simul, START, m=m, niter=5, imode=(0, 0, 1))
    out = solve(Simulator(), START, m=m, niter=4)
    assert (out.omode, out.niter, list(out.iz)) == (4, 4, [n, 0, m, 2, 1])
    s, y = (np.diff([iterate[k] for iterate in simul.iterates], axis=0) for k in (0, 2))
    kappa = np.sum(s * y, axis=1, keepdims=True) ** -0.5
    stored = out.dz[n : n * (2 * m + 1)].reshape(2, m, n)
    assert np.allclose(stored, [(kappa * v)[[3, 1, 2]] for v in (y, s)], rtol=1e-8, atol=1e-12)


def test_omode_5_returns_the_last_point_that_was_lower_with_its_own_f(solve):
    simul = Simulator(downhill, {4: (1e9, [1.0])})
    out = solve(simul, [0.0], nsim=4)
    assert (out.omode, out.nsim, len(simul.points)) == (5, 4, 4)
    assert (out.x[0], out.f) == (simul.points[2][0], -simul.points[2][0])


def test_the_iteration_after_the_last_simulation_is_counted(solve):
    whole = solve(Simulator(), START, niter=6)
    out = solve(Simulator(), START, nsim=whole.nsim)
    assert (out.omode, out.niter, out.nsim, out.f) == (5, 7, whole.nsim, whole.f)
    assert np.array_equal(out.x, whole.x)


def test_a_wrong_gradient_gives_omode_6_at_the_start(solve):
    out = solve(Simulator(lambda x: (x @ x, -2 * x)), [1.0, 2.0], dxmin=1e-8)
    assert (out.omode, out.niter, out.f, list(out.x)) == (6, 1, 5.0, [1.0, 2.0])


def test_omode_6_keeps_the_progress_of_the_search(solve):
    cliff = Simulator(lambda x: downhill(x) if x[0] < 7 else (9.0, [-1.0]))
    out = solve(cliff, [0.0], dxmin=1e-6)
    assert out.omode == 6
    assert 7 - 1e-6 < out.x[0] < 7
    assert out.f == -out.x[0]


@pytest.mark.parametrize("df1", [0.0, -1.0])
def test_a_df1_that_is_not_positive_gives_omode_7(solve, df1):
    out = solve(Simulator(), START, df1=df1)
    assert (out.omode, out.niter, out.nsim, list(out.iz)) == (7, 0, 1, [8, 0, 5, 1, 0])


def test_a_pair_without_curvature_gives_omode_7():
    # Only rounding can do this with a true product, so this one lies about y = 0.75.
    def prosca(n, u, v, *_):
        return 0.0 if 0.75 in (u[0], v[0]) else u @ v

    out = pyqn.m1qn3(Simulator(downhill, {2: (-1.0, [-0.25])}), [0.0], prosca=prosca)
    assert (out.omode, out.niter, out.x[0], out.f, out.iz[4]) == (7, 1, 2.0, -1.0, 0)


def test_a_search_that_ends_against_failures_returns_their_indic(solve):
    out = solve(Simulator(lambda x: downhill(x) if x[0] < 7 else -42), [0.0], dxmin=1e-6)
    assert out.omode == -42
    assert 7 - 1e-6 < out.x[0] < 7
    assert out.f == -out.x[0]


@pytest.mark.parametrize("answer", [(np.nan, START), (-np.inf, START), (0.0, START * np.inf)])
def test_a_value_that_is_not_finite_is_a_failed_evaluation(solve, answer):
    out = solve(Simulator(script={2: answer}), START, df1=1e3)
    assert out.omode == 1
    assert bits(out) == bits(solve(Simulator(script={2: -1}), START, df1=1e3))


@pytest.mark.parametrize("epsg", [1.0, 30.0])
def test_an_epsg_of_one_or_more_is_met_at_once_and_keeps_the_pairs(solve, epsg):
    first = solve(Simulator(), START, niter=7)
    out = solve(Simulator(), first.x, epsg=epsg, imode=(0, 1, 0), iz=first.iz, dz=first.dz)
    assert bits(out) == (first.x.tobytes(), first.f, 1, 0, 0, 1.0, list(first.iz))
    assert np.array_equal(out.dz[:88], first.dz[:88])


@pytest.mark.parametrize("sscale", [0, 1])
@pytest.mark.parametrize("pause", [2, 5, 8])
def test_a_warm_restart_continues_the_run_from_the_saved_part_of_dz(solve, sscale, pause):
    whole = solve(Simulator(), START, imode=(sscale, 0, 0), epsg=1e-4)
    first = solve(Simulator(), START, imode=(sscale, 0, 0), epsg=1e-4, niter=pause)
    first.dz[START.size * (11 - sscale) :] = np.nan
    out = solve(
        Simulator(), first.x, first.f, first.g,
        imode=(sscale, 1, 0), epsg=1e-4 / first.epsg, iz=first.iz, dz=first.dz,
    )  # fmt: skip
    assert np.array_equal(out.x, whole.x)
    assert (pause + out.niter, first.nsim + out.nsim - 1) == (whole.niter, whole.nsim)


def test_a_warm_restart_with_no_pair_is_a_cold_start(solve):
    empty = solve(Simulator(), START, nsim=1)
    out = solve(Simulator(), START, imode=(0, 1, 0), iz=empty.iz, dz=empty.dz * np.nan)
    assert bits(out) == bits(solve(Simulator(), START))


def test_a_diagonal_entry_that_rounding_makes_negative_is_floored(solve):
    # s lies along the first axis and y almost along the second, so the update cancels.
    entries = set()
    for y in 1e10 + 1e8 * np.arange(20):
        simul = Simulator(script={1: (0.0, [-1.0, 0.0]), 2: (-1.0, [-0.3, y])})
        entries.add(solve(simul, [0.0, 0.0], niter=1).dz[0])
    assert min(entries) == 1e-20


WARM = {"imode": (0, 1, 0), "dz": np.ones(117)}
REFUSED = [
    ({"niter": 0}, "niter"),
    ({"nsim": -1}, "nsim"),
    ({"dxmin": 0.0}, "dxmin"),
    ({"dxmin": np.nan}, "dxmin"),
    ({"epsg": 0.0}, "epsg"),
    ({"epsg": np.nan}, "epsg"),
    ({"normtype": "one"}, "normtype"),
    ({"ndz": 6 * 8}, "ndz must be at least 49"),
    ({"ndz": 5 * 8, "imode": (1, 0, 0)}, "ndz must be at least 41"),
    *(
        ({**WARM, "m": 5, "iz": iz}, "inconsistent warm restart")
        for iz in [
            (7, 0, 5, 1, 2), (8, 1, 5, 1, 2), (8, 0, 4, 1, 2), (8, 0, 5, 0, 2), (8, 0, 5, 6, 2),
            (8, 0, 5, 1, 6), (8, 0, 5, 1, -1), (8, 0, 5, 2, 0),
        ]
    ),
]  # fmt: skip


@pytest.mark.parametrize(("options", "message"), REFUSED)
def test_bad_arguments_give_omode_2_in_fortran_and_an_error_in_python(options, message):
    for entry, reverse in [(library, 0), (library_reverse, -1)]:
        simul = Simulator()
        out = entry(simul, START, **options)
        assert (out.omode, out.reverse, len(simul.points)) == (2, reverse, 1)
        assert np.array_equal(out.x, START)
        assert tuple(out.iz) == options.get("iz", (0,) * 5)
        assert out.niter == options.get("niter", 1000)
    with pytest.raises(ValueError, match=message):
        pyqn.m1qn3(Simulator(), START, **options)


@pytest.mark.parametrize("n", [0, -1, 2**31 - 1])
def test_a_bad_n_gives_omode_2(n):
    assert library(Simulator(), START, n=n).omode == 2


def test_an_abandoned_fortran_run_spoils_no_direct_run_and_none_of_other_sizes():
    expected = bits(library(Simulator(), START))
    assert library_reverse(Simulator(), START, m=2, abandon=True).reverse == 1
    assert bits(library(Simulator(), START)) == expected
    assert bits(library_reverse(Simulator(), START)) == expected


@pytest.mark.parametrize(
    ("outer", "inner"),
    [(a, b) for a in ENTRIES for b in ENTRIES if not a is b is library_reverse],
)
def test_runs_nest(outer, inner):
    nested = []

    def fg(x):
        nested.append(bits(inner(Simulator(), START[:4], niter=3)))
        return rosenbrock(x)

    assert bits(outer(Simulator(fg), START, niter=5)) == bits(outer(Simulator(), START, niter=5))
    assert nested == [bits(inner(Simulator(), START[:4], niter=3))] * len(nested)
