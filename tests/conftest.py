import subprocess

import hypothesis
import pytest

import pyqn

hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60
)
hypothesis.settings.register_profile(
    "long", derandomize=False, deadline=None, database=None, max_examples=1200
)
hypothesis.settings.load_profile("seeded")

COMPILERS = {".f": "gfortran", ".f90": "gfortran", ".c": "gcc", ".cpp": "g++"}


@pytest.fixture
def run_program(tmp_path):
    """Compile a source file, link it with the library and run it in `tmp_path`."""

    def run(source, *arguments, precision="double", static=False, flags=(), check=True):
        library = pyqn.get_library(precision, static=static)
        program = tmp_path / source.stem
        command = [COMPILERS[source.suffix], *flags, source, library, "-lgfortran", "-lm"]
        rpath = "-Wl,-rpath," + library.rpartition("/")[0]
        subprocess.run([*command, rpath, "-o", program], check=True, cwd=tmp_path)
        done = subprocess.run(
            [program, *arguments], capture_output=True, text=True, cwd=tmp_path, timeout=60
        )
        assert not check or done.returncode == 0, done.stdout + done.stderr
        return done

    return run
