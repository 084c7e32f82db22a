"""``pyqn mitgcm``: in place of ``optim.x`` between two runs of MITgcm."""

import argparse
import sys
from typing import Any

from .._mitgcm.cycle import STATE, run_cycle
from .._mitgcm.settings import read_settings
from ._turn import take_turn


def add_commands(commands: Any) -> None:
    parser = commands.add_parser(
        "mitgcm",
        help="do one cycle of MITgcm's off-line optimisation, as optim.x does",
        description="Read data.optim, data.ctrl and the packed control and cost files of cycle "
        "optimcycle in the current folder; write the next control file, OPWARM and "
        "m1qn3_output.txt.",
        epilog="Exit codes: 0 the cycle is done; 2 an error. The last cycle of a run also prints "
        "a STOP line on standard error.",
    )
    parser.set_defaults(run=_cycle, failure=2)


def _cycle(arguments: argparse.Namespace) -> int:
    settings = read_settings()
    with take_turn(STATE):
        outcome = run_cycle(settings)
    print(*outcome.news, sep="\n", flush=True)
    if outcome.end:
        # Some loops end when optim.x writes anything here, as its Fortran STOP does.
        print("STOP", outcome.end, file=sys.stderr, flush=True)
    return 0
