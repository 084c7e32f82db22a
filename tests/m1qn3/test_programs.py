"""Fortran and C programs that link the libraries."""

import io
import os
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from classic.linking import SOLVED, output_of, through_cmake
from m1qn3.published import PROGRAMS, Simulator

import pyqn

EXACT = ["-ffp-contract=off"]
PUBLISHED = "m1qn3 m1qn3_set_omega2 mlis3 ecube euclid ctonbe ctcabe simul_rc mupdts ystbl dystbl"


def quadratic(x):
    weights = np.arange(1, 7)
    return np.cumsum(weights * (x - 1) ** 2)[-1], 2 * weights * (x - 1)


def clipped(x):
    x[-1] = min(x[-1], 1.0)
    return quadratic(x)


def in_python(fg=quadratic, **options):
    out = pyqn.m1qn3(Simulator(fg), np.zeros(6), normtype="two", **options)
    return [out.omode, out.niter, out.nsim, *out.x]


def rows(text):
    return {name: [float(v) for v in rest] for name, *rest in map(str.split, text.splitlines())}


def test_the_habits_of_fortran_callers(run_program, tmp_path):
    runs = rows(run_program(PROGRAMS / "callers.f", flags=EXACT, static=True).stdout)
    log = io.StringIO()
    assert runs["plain"] == runs["reverse"] == in_python(impres=5, io=log, niter=100, nsim=200)
    assert runs["m=1"] == in_python(m=1)
    assert runs["m=100"] == in_python(m=100)
    assert runs["clipped"] == in_python(clipped) != runs["plain"]
    assert runs["omega2"] == in_python(omega2=0.1) != runs["plain"]
    for name in ("plain", "m=1", "m=100", "clipped", "rounded", "omega2"):
        assert runs[name][0] == 1
        assert runs[name][3:] == pytest.approx(np.ones(6), abs=2e-3)
    assert (runs["counted"][0], runs["counted"][2], runs["calls"]) == (5, 4, [4])
    assert runs["refused"][0] == 2
    search = pyqn.mlis3(Simulator(quadratic), np.zeros(6), d=range(1, 7), t=50, omega2=0.9)
    assert runs["search"] == [1, 0, search.nsim, *search.x]

    text = (tmp_path / "reverse.log").read_text()
    assert text == log.getvalue()
    iterations = [line for line in text.splitlines() if "f=" in line]
    assert len(iterations) == runs["reverse"][1]
    assert iterations[0] == " m1qn3: iter 1, simul 1, f= 2.10000000D+01, h'(0)=-2.00000D+00"
    line = r" m1qn3: iter \d+, simul \d+, f= \d\.\d{8}D[-+]\d\d, h'\(0\)=-\d\.\d{5}D[-+]\d\d"
    assert all(re.fullmatch(line, found) for found in iterations)
    assert text.splitlines().count(" m1qn3: output mode is  1") == 1


def test_the_habits_of_c_callers(run_program):
    assert rows(run_program(PROGRAMS / "caller.c", flags=EXACT).stdout)["plain"] == in_python()


@pytest.mark.parametrize("name", ["ystbl", "dystbl"])
@pytest.mark.parametrize("static", [False, True])
def test_a_programs_own_mupdts_and_ystbl_replace_ours(run_program, name, static):
    flags = [*EXACT, "-cpp", f"-DSTORE={name}"]
    runs = rows(run_program(PROGRAMS / "own_pairs.f", static=static, flags=flags).stdout)
    for sscale, scaling in enumerate(["DIS", "SIS"]):
        assert runs[scaling][3:] == in_python(m=4, niter=10, epsg=1e-20, imode=(sscale, 0, 0))[3:]


def test_a_program_that_forgets_its_ystbl_is_stopped(run_program):
    done = run_program(PROGRAMS / "own_pairs.f", flags=["-cpp", "-DSTORE=unused"], check=False)
    assert done.returncode == 1
    assert "no ystbl of its own" in done.stdout


def test_a_real_program_runs_and_a_call_after_the_end_stops_it(run_program):
    done = run_program(PROGRAMS / "single.f", precision="single", check=False)
    assert done.returncode == 1
    lines = done.stdout.splitlines()
    direct, reverse = (rows(line)["result"] for line in lines if "result" in line)
    assert direct == reverse
    assert direct[0] == 1
    assert direct[3:] == pytest.approx(np.full(6, 3.0), abs=1e-3)
    assert " m1qn3: iter 1, simul 1, f= 1.89000000D+02, h'(0)=-2.00000D+00" in lines
    assert "reverse < 0" in lines[-1]


@pytest.mark.parametrize("precision", ["double", "single"])
@pytest.mark.parametrize("static", [False, True])
def test_the_libraries_export_published_names_only(precision, static):
    library = pyqn.get_library(precision, static=static)
    listing = output_of("nm", "--defined-only", "-g" if static else "-D", library)
    names = set(re.findall(r"^\w+ [A-Z] (\w+?)_?$", listing, re.MULTILINE))
    assert names >= set(PUBLISHED.split())
    others = ("slmqn", "bb", "zz", "e04", "x04a", *(["pyqn_"] if static else []))
    assert not {name for name in names - set(PUBLISHED.split()) if not name.startswith(others)}


def converges(folder, flags, single, **options):
    """Link a program by a line of shell, as the docs do, and run it."""
    compiler, source = ("gfortran", "single.f") if single else ("gcc", "caller.c")
    command = f'{compiler} "$0" $({flags}) -o program && (./program || true)'
    text = output_of("sh", "-c", command, PROGRAMS / source, cwd=folder, **options)
    return re.search(r"(plain|result) +1 ", text)


@pytest.mark.parametrize("options", ["", "--static", "--single", "--single --static"])
def test_pyqn_config_gives_flags_that_link(tmp_path, options):
    flags = f"'{sys.executable}' -m pyqn config --libs {options}"
    assert converges(tmp_path, flags, "single" in options)
    assert ("libpyqn" in output_of("ldd", tmp_path / "program")) == ("static" not in options)


def test_meson_installs_the_libraries_without_python(tmp_path):
    build, lib = tmp_path / "build", tmp_path / "lib"
    tools = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    paths = {"PATH": tools, "PKG_CONFIG_PATH": f"{lib}/pkgconfig", "LD_LIBRARY_PATH": str(lib)}
    env = os.environ | paths
    setup = ["--buildtype=plain", f"--prefix={tmp_path}", "--libdir=lib"]
    output_of("meson", "setup", *setup, build, Path(__file__).parents[2], env=env)
    output_of("meson", "install", "-C", build, env=env)

    where = f"-DCMAKE_PREFIX_PATH={tmp_path}"
    assert through_cmake(tmp_path / "cmake", "pyqn::pyqn_m1qn3_3_2", where) == SOLVED
    flags = output_of("pkg-config", "--libs", "pyqn_single_m1qn3_2_0", env=env).split()
    assert flags[1:] == ["-lpyqn_single_m1qn3_2_0", "-lpyqn_single"]

    for kind, option in [("so", ""), ("a", "--static")]:
        for name in ("pyqn", "pyqn_single"):
            assert converges(
                tmp_path, f"pkg-config --libs {option} {name}", name != "pyqn", env=env
            )
            # Without the shared library, the linker has to take the archive.
            (lib / f"lib{name}.{kind}").unlink()
