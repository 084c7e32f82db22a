"""Building the programs of this folder as a user would."""

import contextlib
import io
import shlex
import subprocess
from pathlib import Path

from pyqn.cli import main

PROGRAMS = Path(__file__).with_name("programs")
SOLVED = ["m1qn3 1 3.00", "bbvscg 0 3.00", "slmqn 0 2.00", "e04dgf 0 3.00"]


def config(options):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert main(["config", *options.split()]) == 0
    return shlex.split(printed.getvalue())


def output_of(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def through_cmake(folder, libraries, *where, **options):
    """The lines that caller.cpp prints, built with these targets of the CMake package."""
    output_of("cmake", "-S", PROGRAMS, "-B", folder, f"-DLIBRARIES={libraries}", *where, **options)
    output_of("cmake", "--build", folder, **options)
    return output_of(folder / "caller").splitlines()
