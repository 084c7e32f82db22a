"""What `pyqn config` prints, pyqn.h, the CMake package, and the routines that a program may own."""

import re
import sys

import pytest
from classic.linking import PROGRAMS, SOLVED, config, output_of, through_cmake

import pyqn
from pyqn import _library


@pytest.mark.parametrize("options", ["", "--m1qn3 3.0 --bbvscg 1989 --single --static"])
def test_cpp_through_the_header(tmp_path, options):
    flags = ["-Wall", "-Wextra", "-Werror", *config("--cflags --libs " + options)]
    output_of("g++", PROGRAMS / "caller.cpp", *flags, "-o", tmp_path / "caller")
    assert output_of(tmp_path / "caller").splitlines() == SOLVED[: 2 if options else 4]


def test_cpp_through_cmake(tmp_path):
    libraries = "pyqn::pyqn_m1qn3_2_0c_static;pyqn::pyqn_bbvscg_1989_static"
    assert through_cmake(tmp_path, libraries, "-Dpyqn_DIR=" + config("--cmake-dir")[0]) == SOLVED


def test_the_header_is_c_and_declares_what_the_library_exports():
    header = _library.installed("include", "pyqn.h")
    output_of("gcc", "-std=c99", "-pedantic", "-Wall", "-Werror", "-fsyntax-only", header)
    for precision, macro in ("double", "-UPYQN_SINGLE"), ("single", "-DPYQN_SINGLE"):
        declared = re.findall(r"\b[a-z]\w*[a-z\d]_\b", output_of("gcc", "-E", macro, header))
        listing = output_of("nm", "--defined-only", "-D", pyqn.get_library(precision))
        assert set(declared) == set(re.findall(r" T (\w+_)$", listing, re.MULTILINE))


@pytest.mark.parametrize("options", ["", "--cmake-dir --libs", "--libs --m1qn3 2.5"])
def test_config_refuses_what_it_cannot_answer(capsys, options):
    with pytest.raises(SystemExit, match="2"):
        config(options)
    assert ("2.0c" if "2.5" in options else "--cmake-dir alone") in capsys.readouterr().err


@pytest.mark.parametrize(
    ("system", "name"), [("darwin", "libpyqn.dylib"), ("win32", "libpyqn.dll")]
)
def test_other_systems_have_their_own_names(monkeypatch, tmp_path, system, name):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / name).touch()
    monkeypatch.setattr(_library, "files", lambda _: tmp_path)
    monkeypatch.setattr(sys, "platform", system)
    assert pyqn.get_library() == str(tmp_path / "lib" / name)
    with pytest.raises(FileNotFoundError, match="libpyqn_single"):
        pyqn.get_library("single")


def test_on_windows_programs_link_the_archive(monkeypatch):
    archive = config("--libs --static")
    monkeypatch.setattr(sys, "platform", "win32")
    assert config("--libs") == archive


@pytest.mark.parametrize(("own", "static"), [(False, False), (True, False), (True, True)])
def test_e04dgf_prints_on_the_units_of_x04abf_and_x04aaf(run_program, tmp_path, own, static):
    done = run_program(PROGRAMS / "units.f", flags=["-cpp", *["-DOWN"] * own], static=static)
    assert done.stdout.split() == ["13" if own else "6"]
    printed = (tmp_path / ("fort.13" if own else "fort.11")).read_text()
    assert "Exit from e04dgf" in printed
    assert re.search(r"Maximum Step Length +1.00E\+20", printed)
    errors = (tmp_path / "fort.12").read_text()
    assert "Invalid option: Maximum Step Length = 10**6" in errors
    assert errors.endswith("Large errors in the gradient: elements 1, 3.\n")
