"""Check the installed wheel against what the checkout's pages promise of it.

usage: inspect_wheel.py CHECKOUT    In an environment that has the wheel and no extra.
"""

import ctypes
import os
import pty
import re
import subprocess
import sys
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

import pyqn

WHEEL = distribution("pyqn")
FILES = {str(path): path for path in WHEEL.files or []}


def check_version() -> None:
    said = subprocess.run(["pyqn", "--version"], capture_output=True, text=True, check=True).stdout
    assert said == f"pyqn {WHEEL.version}\n", said
    assert pyqn.__version__ == WHEEL.version


def check_runtime() -> None:
    assert ctypes.CDLL(pyqn.get_library()).m1qn3_
    loaded = re.findall(r"/\S*lib(?:gfortran|quadmath)\S*", Path("/proc/self/maps").read_text())
    assert loaded, "no Fortran runtime is loaded"
    assert all(path.startswith(sys.prefix) for path in loaded), f"system runtime: {set(loaded)}"


def check_licences() -> None:
    texts = {path.name: path.read_text() for name, path in FILES.items() if "/licenses/" in name}
    bundled = re.findall(r"^pyqn\.libs/(\w+)", "\n".join(FILES), re.MULTILINE)
    notices = dict(re.findall(r"^(lib\w+)\n((?: .*\n)+)", texts["README.txt"], re.MULTILINE))
    assert bundled, "the wheel bundles no runtime"
    for library in bundled:
        assert library in notices, f"licenses/README.txt has no notice for {library}"
        named = re.findall(r"\((\S+\.txt)\)", notices[library])
        assert named, f"the notice for {library} names no licence"
        assert set(named) <= set(texts), f"the wheel lacks one of {named}"


def check_glibc(checkout: Path) -> None:
    needed = min(map(int, re.findall(r"manylinux_2_(\d+)", WHEEL.read_text("WHEEL") or "")))
    page = (checkout / "docs" / "installing.md").read_text(encoding="utf-8")
    (stated,) = re.findall(r"needs glibc 2\.(\d+)", page)
    assert needed <= int(stated), f"this wheel needs glibc 2.{needed}; the manual says 2.{stated}"
    print(f"pyqn {WHEEL.version} needs glibc 2.{needed}")


def check_first_example(checkout: Path) -> None:
    """Progress is drawn only on a terminal, so a pipe alone would not reach that code."""
    assert not find_spec("tqdm"), "an extra is installed"
    readme = (checkout / "README.md").read_text(encoding="utf-8")
    example = re.findall(r"^```python\n(.*?)^```$", readme, re.MULTILINE | re.DOTALL)[0]
    command = [sys.executable, "-c", example]
    subprocess.run(command, check=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert os.waitstatus_to_exitcode(pty.spawn(command)) == 0, "the example fails on a terminal"


if __name__ == "__main__":
    check_version()
    check_runtime()
    check_licences()
    check_glibc(Path(sys.argv[1]))
    check_first_example(Path(sys.argv[1]))
