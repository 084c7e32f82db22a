"""``pyqn config``: how to compile and link against the Fortran libraries."""

import argparse
import shlex
import sys
from typing import Any

from .._build import RUNTIME
from .._library import VERSIONS, installed, libraries


def add_commands(commands: Any) -> None:
    parser = commands.add_parser("config", help="print the flags that link the Fortran library")
    parser.add_argument("--libs", action="store_true", help="print linker flags")
    parser.add_argument("--cflags", action="store_true", help="print compiler flags for pyqn.h")
    parser.add_argument("--cmake-dir", action="store_true", help="print pyqn_DIR for CMake")
    parser.add_argument("--single", action="store_true", help="for programs written with REAL")
    parser.add_argument("--static", action="store_true", help="link the archive")
    for solver, versions in VERSIONS.items():
        usual = next(version for version, shell in versions.items() if shell is None)
        parser.add_argument(
            f"--{solver}",
            choices=versions,
            default=usual,
            help=f"the version of {solver.upper()} that the program calls (default: {usual})",
        )
    parser.set_defaults(run=_print_flags, refuse=parser.error)


def _print_flags(arguments: argparse.Namespace) -> int:
    if arguments.cmake_dir == (arguments.libs or arguments.cflags):
        arguments.refuse("give --libs, --cflags or both; or --cmake-dir alone")
    versions = {solver: getattr(arguments, solver) for solver in VERSIONS}
    if arguments.cmake_dir:
        print(installed("lib", "cmake", "pyqn", "pyqn-config.cmake").parent)
        return 0
    flags = _compiler_flags(arguments.single, versions) if arguments.cflags else []
    flags += _linker_flags(arguments.single, arguments.static, versions) if arguments.libs else []
    print(shlex.join(flags))
    return 0


def _compiler_flags(single: bool, versions: dict[str, str]) -> list[str]:
    flags = [f"-I{installed('include', 'pyqn.h').parent.as_posix()}"]
    for solver, version in versions.items():
        if shell := VERSIONS[solver][version]:
            flags.append(f"-DPYQN_{solver.upper()}={''.join(filter(str.isdigit, shell))}")
    return flags + ["-DPYQN_SINGLE"] * single


def _linker_flags(single: bool, static: bool, versions: dict[str, str]) -> list[str]:
    # A DLL calls its own mupdts and ystbl, whatever the program brings, and has its own units.
    static = static or sys.platform == "win32"
    paths = libraries("single" if single else "double", static, **versions)
    if static:
        return [*(path.as_posix() for path in paths), *(f"-l{name}" for name in RUNTIME)]
    folder = paths[0].parent.as_posix()
    names = (f"-l{path.stem.removeprefix('lib')}" for path in paths)
    return [f"-L{folder}", f"-Wl,-rpath,{folder}", *names]
