"""What the validation of one solver finds."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from numpy.typing import NDArray

Figures: TypeAlias = Mapping[str, int | float | str]


@dataclass(frozen=True, slots=True)
class Row:
    """One run: our figures beside theirs, under the same names."""

    case: str
    ours: Figures
    theirs: Figures
    verdict: str  # A word or two, such as "identical". It informs; the checks decide.


@dataclass(frozen=True, slots=True)
class Check:
    """One stated tolerance, and whether the rows meet it."""

    tolerance: str  # "every run has the recorded bits"
    found: str  # "64 of 64"
    passed: bool


@dataclass(frozen=True, slots=True)
class Report:
    source: str  # Where their figures come from.
    rows: Sequence[Row]
    checks: Sequence[Check]
    skipped: Sequence[str] = ()  # What was not run, each with the reason.

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    def __add__(self, other: "Report") -> "Report":
        return Report(
            f"{self.source}. {other.source}",
            [*self.rows, *other.rows],
            [*self.checks, *other.checks],
            [*self.skipped, *other.skipped],
        )


def digest(values: NDArray[Any]) -> str:
    """How the figures record an array: the start of the SHA-256 of its little-endian bytes."""
    return hashlib.sha256(values.astype(values.dtype.newbyteorder("<")).tobytes()).hexdigest()[:16]


def check_all(tolerance: str, held: Sequence[bool]) -> Check:
    """The check that something holds for each of several runs, of which there must be some."""
    return Check(tolerance, f"{sum(held)} of {len(held)}", len(held) > 0 and all(held))
