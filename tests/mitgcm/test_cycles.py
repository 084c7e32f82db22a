"""Whole optimisations: their points, their ends and their log."""

import re

import numpy as np
import pytest
from ocean import Packing, rosenbrock

import pyqn

# Recorded from optim_m1qn3's optim.x (April 2024, gfortran 12.2), on Rosenbrock's function of 177
# variables with the settings of `ocean`: the cost of some cycles, and `simul` at each iteration.
COSTS = {
    0: 44721.60275100723,
    1: 23623.229665702635,
    14: 204.5748858430865,
    20: 175.06237058696445,
    36: 171.33865615513847,
}
SIMULATIONS = [*range(1, 15), 18, 19, 20, *range(22, 33), 34, 35]
EPS = float(np.float32(1e-6))


def single(v):
    return np.float32(v).astype(np.float64)


def points_in_one_process(fun, x, df1=None, **settings):
    """What `pyqn.m1qn3` asks for if x and g pass through float32; and its last output."""
    points, x = [], single(x)
    f, g = fun(x)
    settings = {"m": 5, "dxmin": EPS, "epsg": EPS, "normtype": "two"} | settings
    df1 = df1 or f - (1 - 0.3) * f
    out = pyqn.m1qn3(pyqn.simul_rc, x, f, single(g), df1=df1, reverse=1, **settings)
    while out.reverse > 0:
        points.append(x := single(out.x))
        f, g = fun(x)
        out = pyqn.m1qn3(pyqn.simul_rc, x, f, single(g), reverse=out.reverse)
    return points, out


def fenced(x):
    f, g = rosenbrock(x)
    return (f, g) if x[0] < -1.0 or x[1] > 1.05 else (np.nan, g)


def biased(x):
    f, g = rosenbrock(x)
    return f, g + 30


@pytest.mark.parametrize(("order", "slots"), [(">", None), ("<", None), (">", 400), ("<", 60)])
def test_the_recorded_run_is_repeated(loop, order, slots):
    packing = Packing(order, slots)
    ocean = loop(packing)
    costs = ocean.run()
    assert len(costs) == 37
    assert {cycle: costs[cycle] for cycle in COSTS} == COSTS
    assert ocean.err.startswith("STOP")
    assert ocean.control(37).read_bytes() == packing.pack(ocean.x(36), -9999, 36, packing.tiles)
    assert all(ocean.state(cycle).exists() for cycle in range(1, 38))

    lines = ocean.log.splitlines()
    caught = [line for line in lines if "f=" in line or ("iter" in line and "simul" in line)]
    assert caught[1] == " m1qn3: iter 2, simul 2, f= 2.36232297D+04, h'(0)=-2.46557D+04"
    counts = [re.match(r" m1qn3: iter (\d+), simul (\d+), f=", line).groups() for line in caught]
    assert [(int(k), int(s)) for k, s in counts] == list(enumerate(SIMULATIONS, 1))
    assert [line for line in lines if "output mode" in line] == [" m1qn3: output mode is  4"]
    norms = [line.split("=")[1] for line in lines if "two-norm of g" in line]
    assert [float(norm.replace("D", "E")) for norm in norms] == pytest.approx(
        [np.linalg.norm(rosenbrock(ocean.x(cycle))[1]) for cycle in (0, 36)], rel=1e-6
    )


def test_a_block_of_one_value_is_told_from_a_tag(loop):
    packing = Packing("<", variables=((1, [[1]]), (1, [[1], [1]]), (2, [[1]])), tiles=(1, 1))
    ocean = loop(packing, numiter=3)
    ocean.run()
    points, _ = points_in_one_process(rosenbrock, ocean.x0, niter=3)
    np.testing.assert_array_equal([ocean.x(k + 1) for k in range(len(points))], points)


@pytest.mark.parametrize(
    ("fun", "settings", "omode"),
    [
        (rosenbrock, {"numiter": 15, "nfunc": 1}, 5),
        (biased, {"epsx": 1e-3}, 6),
        (fenced, {"epsx": 1e-2}, -1),
    ],
)
def test_a_search_that_is_cut_short_gives_the_best_point(loop, fun, settings, omode):
    ocean = loop(fun=fun, **settings)
    costs = ocean.run()
    niter = ocean.settings["numiter"]
    limits = {"niter": niter, "nsim": niter * ocean.settings["nfunc"]}
    points, out = points_in_one_process(fun, ocean.x0, dxmin=settings.get("epsx", EPS), **limits)
    np.testing.assert_array_equal([ocean.x(k) for k in range(1, len(costs))], points)
    assert out.omode == omode
    assert f"output mode is {omode:2}" in ocean.log
    np.testing.assert_array_equal(ocean.x(len(costs)), ocean.x(np.nanargmin(costs)))
    assert f"that of cycle {np.nanargmin(costs)}," in ocean.out


def test_eps_replaces_epsg(loop):
    ocean = loop(eps=0.01, epsg=1e-9)
    last = len(ocean.run()) - 1
    assert "output mode is  1" in ocean.log
    first, before, end = (np.linalg.norm(rosenbrock(ocean.x(k))[1]) for k in (0, last - 1, last))
    assert end < 0.01 * first < before
    np.testing.assert_array_equal(ocean.x(last + 1), ocean.x(last))


def test_a_cycle_after_the_end_is_a_warm_restart_with_the_new_limits(loop):
    ocean = loop(numiter=7)
    done = len(ocean.run())
    ocean.settings["numiter"] = 4
    more = len(ocean.run(done))
    _, out = points_in_one_process(rosenbrock, ocean.x0, niter=7)
    points, _ = points_in_one_process(rosenbrock, out.x, niter=4, iz=out.iz, dz=out.dz)
    np.testing.assert_array_equal([ocean.x(done + k) for k in range(1, more)], points)
    assert ocean.log.count("output mode is  4") == 2


def test_in_mid_run_the_limits_stay_but_epsx_and_iprint_change(loop):
    ocean = loop(numiter=4)
    ocean.run(stop=2)
    ocean.settings |= {"numiter": 9, "iprint": 1}
    assert len(ocean.run(2)) == 3
    assert "once this run has ended" in ocean.out
    assert ocean.log.count("f=") == 2

    ocean = loop()
    ocean.run(stop=2)
    ocean.settings["epsx"] = 5.0  # The first trial of a search moves some control that far.
    ocean.cycle(2)
    assert np.abs(ocean.x(3) - ocean.x(2)).max() == pytest.approx(5, rel=1e-6)


def test_cold_start_needs_no_state_and_empties_the_log(loop):
    ocean = loop()
    ocean.run(stop=3)
    ocean.state(3).write_bytes(b"\0\0\0\4 of optim.x")
    ocean.evaluate(3)
    assert re.search("OPWARM.opt0003 was not written by pyqn.*coldStart", ocean.refusal())
    ocean.cold, ocean.settings["fmin"] = True, 100.0
    f = ocean.cycle(3)
    points, _ = points_in_one_process(rosenbrock, ocean.x(3), df1=f - 100, niter=1)
    np.testing.assert_array_equal(ocean.x(4), points[0])
    assert ocean.log.count("f=") == 1


def test_one_model_run_in_all_is_explained(loop):
    ocean = loop(numiter=1, nfunc=1)
    assert len(ocean.run()) == 1
    assert "output mode is  5" in ocean.log
    assert "numiter = nfunc = 1" in ocean.out
    assert "numiter = nfunc = 1" in ocean.log
    np.testing.assert_array_equal(ocean.x(1), ocean.x(0))


def test_a_gradient_of_zeros_is_no_success(loop):
    ocean = loop(fun=lambda x: (1.0, 0 * x))
    ocean.run()
    assert "output mode is  2" in ocean.log
    assert "adjoint" in ocean.err


@pytest.mark.parametrize(("iprint", "ends", "rows"), [(0, 0, 0), (1, 1, 0), (3, 1, 0), (4, 1, 2)])
def test_what_scripts_find_at_each_level(loop, iprint, ends, rows):
    ocean = loop(numiter=2, iprint=iprint)
    ocean.run()
    lines = ocean.log.splitlines()
    assert sum("f=" in line for line in lines) == rows
    assert sum("iter" in line and "simul" in line for line in lines) == rows
    assert sum("m1qn3: output mode" in line for line in lines) == ends
    assert sum("two-norm of g =" in line for line in lines) == 2 * ends


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"dfminFrac": 0}, "set fmin or dfminFrac"),
        ({"fmin": 5e4}, "fmin must lie between 0 and the first cost, 44721.6"),
        ({"fmin": 0}, "fmin must lie between"),
        ({"dfminFrac": 1, "fmin": 1}, "dfminFrac must be at least 0 and less than 1"),
        ({"nupdate": 0}, "nupdate must be from 1"),
        ({"nupdate": 2**31 - 1}, "GiB of memory.*nupdate"),
        ({"numiter": -1}, "numiter must be from 1"),
        ({"epsx": 0}, "epsx must be positive"),
        ({"eps": 2}, "eps must be between 0 and 1"),
        ({"optimcycle": 9999}, "optimcycle must be from 0 to 9998"),
    ],
)
def test_bad_settings_are_refused(loop, settings, cause):
    ocean = loop(**settings)
    ocean.evaluate(0)
    assert re.search(cause, ocean.refusal())
