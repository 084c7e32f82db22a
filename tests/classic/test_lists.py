"""Fortran programs written for each version, with the right library and with a wrong one."""

import ctypes
import functools
import subprocess

import numpy as np
import pytest
from classic.linking import PROGRAMS, config, output_of

import pyqn
from pyqn.problems import ROSENBROCK
from pyqn.problems._figures import load_figures
from pyqn.validation import _shells

ROSEN = ROSENBROCK(2)


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """Compile for a list and a precision, link by some flags, and give what runs it on a line."""
    folder = tmp_path_factory.mktemp("lists")

    @functools.cache
    def compiled(version, single, other):
        source = PROGRAMS / ("bbvscg.F" if version > 1000 else "m1qn3.F")
        macros = ("real", other, "1e-3") if single else ("real*8", other, "1d-6")
        flags = map("-D{}={}".format, ("LIST", "WORKING", "OTHER", "TOLERANCE"), (version, *macros))
        target = folder / f"{version}{single}{other}.o"
        output_of("gfortran", "-c", "-w", "-ffp-contract=off", *flags, source, "-o", target)
        return target

    @functools.cache
    def linked(version, flags, single=None):
        single = "--single" in flags if single is None else single
        target = folder / f"{version}{single}{flags}"
        other = "n1qn3" if version == 20 and "2.0" in flags and not single else "m1qn3"
        libraries = config("--libs " + flags)
        output_of("gfortran", compiled(version, single, other), *libraries, "-o", target)
        return lambda *line: subprocess.run(
            target, input=" ".join(map(str, line)), capture_output=True, text=True, timeout=60
        )

    return linked


def result(done):
    assert (done.returncode, done.stderr.partition("Note: ")[0]) == (0, "")
    return [float(word) for word in done.stdout.rpartition("=")[2].split()]


def recorded(figures, **keys):
    keys |= {"problem": "ROSENBROCK"}
    (run,) = (run for run in load_figures(figures)["runs"] if run.items() >= keys.items())
    return run


def test_every_recorded_run_of_version_2_has_its_bits():
    assert _shells.run_m1qn3().checks[0].found == "84 of 84"


@pytest.mark.parametrize(
    "flags", ["2.0", "2.0c --static", "2.0 --single", "2.0 --single --static"], ids=str
)
def test_version_2_repeats_its_runs_under_both_names_and_across_a_restart(program, flags):
    version, precision = flags.split()[0], "single" if "single" in flags else "double"
    solve = program(20, "--m1qn3 " + flags)
    for mode in (0, 1):
        run = recorded("m1qn3_v2", version=version, precision=precision, m=5, mode=mode)
        end = run["end"]
        for way, pause in (0, 0), (1, 0), (0, 9):
            found = result(solve(mode, run["epsg"], 0, way, pause))
            assert found == [1, end["niter"], end["nsim"], 0, end["f"]]


def test_version_2_has_its_own_impres_and_refusals(program):
    solve = program(20, "--m1qn3 2.0")
    silent = solve(0, 1e-7, -5, 0, 0)
    assert silent.stdout.startswith("=")
    assert result(silent)[1:4:2] == [37, 37 // 5]
    assert solve(0, 1e-7, 3, 0, 0).stdout.count("f=") == 37
    for mode, epsg, cause in (0, 1.5, "epsg"), (-1, 1e-7, "mode"):
        refused = solve(mode, epsg, 1, 0, 0)
        assert (result(refused)[0], result(refused)[2]) == (2, 1)
        assert f"m1qn3: {cause} must" in refused.stdout


@pytest.mark.parametrize(
    ("version", "flags"), [(20, "2.0d"), (30, "3.0"), (30, "3.1 --static"), (32, "3.2")]
)
def test_later_versions_have_the_numbers_of_3_3(program, version, flags):
    solve, f = program(version, "--m1qn3 " + flags), ROSEN.fg(ROSEN.x0)[0]
    for mode in (0, 1):
        out = pyqn.m1qn3(lambda i, n, x, *_: (4, *ROSEN.fg(x)), ROSEN.x0, df1=f, imode=(mode, 0, 0))
        for way, pause in (0, 0), (1, 0), (1, 9):
            assert result(solve(mode, 1e-7, 0, way, pause)) == [1, out.niter, out.nsim, 0, out.f]


@pytest.mark.parametrize(("version", "flag"), [(30, "3.0"), (32, "3.2")])
def test_and_so_they_have_in_single_precision(program, version, flag):
    expected = result(program(33, "--single")(0, 1e-4, 0, 0, 0))
    assert expected[0] == 1
    assert result(program(version, f"--single --m1qn3 {flag}")(0, 1e-4, 0, 1, 0)) == expected


@pytest.mark.parametrize(
    ("version", "flags", "single", "cure"),
    [
        (20, "", False, "--m1qn3 2.0"),
        (30, "", False, "--m1qn3 3.0"),
        (20, "--m1qn3 3.0", False, "--m1qn3 2.0"),
        (20, "--m1qn3 3.2", False, "--m1qn3 2.0"),
        (30, "--m1qn3 2.0", False, "--m1qn3 3.0"),
        (32, "--m1qn3 2.0", False, "--m1qn3 3.2"),
        (33, "--m1qn3 3.0", False, "--m1qn3 3.3"),
        (33, "--m1qn3 3.2", False, "--m1qn3 3.3"),
        (33, "", True, "--libs --single"),
        (20, "--m1qn3 2.0", True, "--libs --single"),
        (33, "--single", False, "without --single"),
        (1989, "", False, "--bbvscg 1989"),
        (1985, "--bbvscg 1989", False, "--bbvscg 1985"),
        (1985, "", True, "--libs --single"),
        (1989, "--bbvscg 1989", True, "--libs --single"),
        (1985, "--single", False, "without --single"),
    ],
)
def test_a_call_that_does_not_fit_is_stopped_and_told_the_flag(
    program, version, flags, single, cure
):
    limit = 1 if version == 1985 else 0
    line = (0, 12, limit, -1.2, 1, 0, 0) if version > 1000 else (0, 1e-5, 0, int(version > 20), 0)
    done = program(version, flags, single)(*line)
    assert (done.returncode, done.stdout) == (1, "")
    assert cure in done.stderr


def test_no_usual_tolerance_is_taken_for_the_other_precision(tmp_path):
    archive = pyqn.get_library(static=True)
    output_of("gfortran", "-shared", "-Wl,-u,pyqn_bytes_of_", archive, "-o", tmp_path / "probe.so")
    probe = ctypes.CDLL(str(tmp_path / "probe.so")).pyqn_bytes_of_

    def sizes(rows):
        return {probe(ctypes.c_void_p(row.ctypes.data)) for row in rows}

    rng = np.random.default_rng(0)
    decimals = np.array([float(f"{d}e{k}") for d in range(1, 100) for k in range(-30, -2)])
    widened, computed = decimals.astype(np.float32).astype(float), 10 ** rng.uniform(-20, 2, 9000)
    assert sizes(decimals[:, None]) == {8}
    others = [*widened, *computed, *2.0 ** np.arange(-1022, 9), 0, -1, np.inf, np.nan]
    assert 4 not in sizes(np.array(others)[:, None])
    for neighbour in 0, 1e-5, 0.01, 24.2, -1.2, np.nan:
        usual = [[float(f"{d}e-{k}"), neighbour] for d in (1, 2, 5) for k in range(1, 20)]
        assert sizes(np.array(usual, np.float32)) == {4}


@pytest.mark.parametrize("flags", ["", "--static --m1qn3 2.0"])
def test_calgos_list_repeats_its_run_in_each_way(program, flags):
    end = recorded("bbvscg_1989", lwork=12)["end"]
    for status in (0, -1, 1):
        *found, _, _, time = result(
            program(1989, "--bbvscg 1989 " + flags)(status, 12, 0, -1.2, 1, 0, 0)
        )
        assert found == [0, end["iters"], end["fncct"], end["fncct"], end["f"]]
        assert time != 1e-6
        assert 0 <= time < 10


def test_calgos_list_in_single_precision(program):
    found = result(program(1989, "--bbvscg 1989 --single")(0, 12, 0, -1.2, 1, 0, 0))
    assert [found[0], *found[5:7]] == pytest.approx([0, 1, 1], abs=0.05)


def test_calgos_codes(program):
    def solve(status=0, lwork=12, limit=0, x=(-1.2, 1), call=0, ifg=0):
        return result(program(1989, "--bbvscg 1989 ")(status, lwork, limit, *x, call, ifg))[:7]

    assert solve(lwork=5)[:4] == [-1, 0, 0, 0]
    assert solve(x=(1, 1))[:3] == [-2, 0, 1]
    assert solve(call=1, ifg=-3)[0] == -3
    assert solve(status=2)[0] == solve(status=7)[0] == -4
    assert solve(limit=3)[:3:2] == solve(status=1, limit=3)[:3:2] == [-7, 3]
    for ifg, status in (-1, -9), (-2, -7):
        found = solve(call=9, ifg=ifg)
        assert (found[0], found[3]) == (status, 9)
        assert found[4:] == solve(limit=8)[4:]
        assert found[4] == ROSEN.fg(np.array(found[5:]))[0]
    backed_off = [solve(call=2, ifg=ifg) for ifg in (-3, -4, -5)] + [solve(1, call=2, ifg=-5)]
    assert backed_off == [backed_off[0]] * 4 != [solve()] * 4
    assert backed_off[0][0] == 0


@pytest.mark.parametrize("derv", [2, 3])
def test_a_functn_that_always_writes_g_does_not_spoil_the_differences(program, derv):
    out = pyqn.bbvscg(lambda n, x, *_: ROSEN.fg(x), ROSEN.x0, acc=1e-6, lwork=12, derv=derv)
    found = result(program(1985, "")(0, 12, derv, -1.2, 1, 0, 0))
    assert [found[0], *found[4:7]] == [out.status, out.f, *out.x]
    assert found[5:7] == pytest.approx([1, 1], abs=1e-4)
