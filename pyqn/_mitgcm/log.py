"""``m1qn3_output.txt``: M1QN3's log, reworded where users' scripts would misread it.

They take any line with ``f=``, or with both ``iter`` and ``simul``, for the line of an iteration,
and split any line with ``two-norm of g`` at its ``=``.
"""

import re

from .settings import Settings
from .solver import Solver

NAME = "m1qn3_output.txt"
_HEAD = " pyqn mitgcm: "
_ITERATION = re.compile(r" m1qn3: iter (\d+), simul (\d+), f= ?(\S+), h'\(0\)= ?(\S+)")


def lines_of_cycle(solver: Solver, settings: Settings, cost: float, remarks: list[str]) -> str:
    if settings.impres < 1:
        return ""
    lines = [f"{_HEAD}cycle {settings.cycle}, cost {cost!r}"]
    for line in solver.printed:
        if iteration := _ITERATION.fullmatch(line):
            if settings.impres < 4:  # As with optim.x, scripts find such lines only from level 4.
                line = iteration.expand(r" m1qn3: iteration \1, model run \2, cost \3, slope \4")
            lines.append(line)
        elif "two-norm of g" in line:
            lines += [line.partition(", two-norm")[0], _norm(solver.state["first_gnorm"])]
        else:
            lines.append(line.replace("simulations", "model runs"))
    if solver.ended:
        lines.append(_norm(solver.state["gnorm"]))
    return "".join(line + "\n" for line in lines + [_HEAD + remark for remark in remarks])


def earlier_lines(settings: Settings) -> bytes:
    """The log as it was before this cycle, if an attempt at the cycle has added to it."""
    if settings.cold:
        return b""
    try:
        with open(NAME, "rb") as file:
            log = file.read()
    except FileNotFoundError:
        raise ValueError(
            f"{NAME}, the log of the earlier cycles, is missing: bring it back, or create it empty"
        ) from None
    last = log.rfind(f"{_HEAD}cycle ".encode())
    if last >= 0 and log.startswith(f"{_HEAD}cycle {settings.cycle},".encode(), last):
        return log[:last]
    return log + b"\n" if log and not log.endswith(b"\n") else log


def _norm(value: float) -> str:
    return "     two-norm of g = " + f"{value:15.8E}".replace("E", "D")
