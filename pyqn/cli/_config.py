"""``pyqn config``: how to link the Fortran library."""

import argparse
import shlex
from pathlib import Path
from typing import Any

from .._library import get_library


def add_commands(commands: Any) -> None:
    parser = commands.add_parser("config", help="print the flags that link the Fortran library")
    parser.add_argument("--libs", action="store_true", required=True, help="print linker flags")
    parser.add_argument("--single", action="store_true", help="for programs written with REAL")
    parser.add_argument("--static", action="store_true", help="link the archive")
    parser.set_defaults(run=_print_flags)


def _print_flags(arguments: argparse.Namespace) -> int:
    path = Path(get_library("single" if arguments.single else "double", static=arguments.static))
    if arguments.static:
        flags = [str(path), "-lgfortran", "-lm"]
    else:
        name = path.stem.removeprefix("lib")
        flags = [f"-L{path.parent}", f"-Wl,-rpath,{path.parent}", f"-l{name}"]
    print(shlex.join(flags))
    return 0
