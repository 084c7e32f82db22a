"""The command ``pyqn``."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from .._build import __version__
from . import _compare, _config, _mitgcm, _steps, _validate

# Each module has add_commands(commands), and sets `run` to a function that returns the exit code.
# It may set `failure` to the exit code of an error.
_MODULES = (_steps, _mitgcm, _compare, _config, _validate)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def main(argv: Sequence[str] | None = None) -> int:
    parser = _Parser(prog="pyqn", description="Limited-memory quasi-Newton solvers")
    parser.add_argument("--version", action="version", version=f"pyqn {__version__}")
    parser.set_defaults(failure=1)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in _MODULES:
        module.add_commands(commands)
    arguments = parser.parse_args(argv)
    try:
        code = int(arguments.run(arguments))
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        return _complain("interrupted", 130)
    except OSError as error:
        cause = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        return _complain(cause, arguments.failure)
    except (ValueError, MemoryError, ImportError) as error:
        return _complain(str(error) or "out of memory", arguments.failure)


def _complain(message: str, code: int) -> int:
    print("pyqn:", *message.splitlines(), file=sys.stderr, flush=True)
    return code


def _run_and_exit() -> NoReturn:
    # A job killed while Python winds down would take a finished step for one that died.
    os._exit(main())
