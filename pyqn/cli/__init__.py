"""The command ``pyqn``."""

import argparse
from collections.abc import Sequence

from . import _config, _validate

# Each module has add_commands(commands), and sets `run` to a function that returns the exit code.
_MODULES = (_config, _validate)


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="pyqn", description="Limited-memory quasi-Newton solvers")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in _MODULES:
        module.add_commands(commands)
    arguments = parser.parse_args(argv)
    return int(arguments.run(arguments))
