"""What a log or a checkpoint tells of one run."""

from dataclasses import dataclass, field
from typing import NamedTuple

MOST_ITERATIONS = 10**6


class Figure(NamedTuple):
    value: float
    blur: float = 0.0
    """Half a unit of the last digit, if it was printed."""


class Row(NamedTuple):
    """The point at which an iteration starts. Not every source gives every field."""

    simul: int | None
    f: Figure
    slope: Figure | None = None


@dataclass
class Trace:
    rows: dict[int, Row] = field(default_factory=dict)
    """By iteration, from 1. The point at which a run ended counts as the start of one more."""
    settings: dict[str, Figure] = field(default_factory=dict)
    omode: int | None = None
    failed: bool = False
    """Whether it broke down, rather than converge, reach a limit or go on."""


class Source(NamedTuple):
    name: str
    runs: list[Trace]
    notes: list[str]
