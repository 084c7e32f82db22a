"""M1QN3's logs, as version 3.3, pyqn and ``pyqn mitgcm`` print them, amid whatever else."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TextIO

from .trace import MOST_ITERATIONS, Figure, Row, Source, Trace

_LARGEST = 2**28  # characters
_LONGEST_LINE = 4096  # Longer ones are taken in pieces.

# Fortran leaves out the letter of an exponent of three digits, and fills a full field with stars.
_REAL = r"[+-]?\d?\.\d{1,25}(?:[DE][+-]\d{2,3}|[+-]\d{3})|NaN|[+-]?Inf(?:inity)?"
_COUNT = r"\d{1,18}|\*{1,18}"


def _pattern(text: str) -> re.Pattern[str]:
    """# stands for a count, @ for a real, and a blank for any number of them."""
    text = text.replace(" ", r"\s*+").replace("#", f"({_COUNT})").replace("@", f"({_REAL})")
    return re.compile(text, re.IGNORECASE | re.ASCII)


_ITERATIONS = (
    _pattern(r"m1qn3: iter #, simul #, f= @, h'\(0\)= @"),
    _pattern(r"m1qn3: iteration #, model run #, cost @, slope @"),
)
_DAMAGED = _pattern(r"m1qn3: iter(?:ation)? [\d*]")
_TABLE_HEAD = _pattern(r"^ iter simul (\w+ )f\s")
_TABLE_ROW = _pattern(r"^ #\s #\s (?:@\s )@(?:\s @)+ $")
_OPENING = _pattern(r"m1qn3: n is|m1qn3 \(version[^)]*\): entry point")
_END = _pattern(r"m1qn3: output mode is (-?\d{1,18})")
_SUMMARY = {
    "niter": _pattern(r"(?:m1qn3: after|number of iterations:) (\d{1,18})"),
    "nsim": _pattern(r"(?:m1qn3: after \d+ iterations and|number of simulations:) (\d{1,18})"),
}
_VALUE = _pattern(r"(?:m1qn3: (?:first|final) value|^ f\s =) @")
_SETTINGS = {
    "n": _pattern(r"(?:m1qn3: n is|dimension of the problem \(n\):) (\d{1,18})"),
    "m": _pattern(r"(?:m1qn3: n is .*, m is|number of updates:) (\d{1,18})"),
    "dxmin": _pattern(r"(?:m1qn3: dxmin|\(dxmin\):) @"),
    "df1": _pattern(r"(?:m1qn3: dxmin .*, df1|\(df1\):) @"),
    "epsg": _pattern(r"(?:m1qn3: dxmin .*, epsg|\(epsg\):) @"),
    "omega2": _pattern(r"m1qn3: dxmin .*, omega2 @"),
}
_PREAMBLE = 25  # The lines after the opening or the end that may belong to it.
# The labels of Open MPI, of MPICH, of srun, and of MITgcm.
_RANK = re.compile(r"\s*(?:\[(?:\d+,)?(\d+)\](?:<std...>:)?|(\d+): |\(PID\.TID (\d+\.\d+)\))")


def require_size(path: str, size: int) -> None:
    if size > _LARGEST:
        raise ValueError(
            f"{path} is larger than {_LARGEST >> 20} MiB: keep its lines of M1QN3, by grep -i m1qn3"
        )


def read_log(path: str, text: TextIO) -> Source:
    """The runs in a log. If the lines bear the labels of ranks, those of the rank that has most."""
    whole = _Reader(path)
    ranks: dict[str, _Reader] = defaultdict(lambda: _Reader(path))
    for line in _lines(path, text):
        if label := _RANK.match(line):
            line, rank = line[label.end() :], "".join(label.groups(""))
            if rank in ranks or _may_matter(line):
                ranks[rank].take(line)
        whole.take(line)

    # Numbers of lines look like ranks, but no number stands before two rows.
    notes, printing = [], {rank: reader for rank, reader in ranks.items() if reader.count}
    if len(printing) > 1:
        rank = max(printing, key=lambda rank: printing[rank].count)
        if printing[rank].count > 1:
            whole = printing[rank]
            notes.append(f"{path} has the lines of {len(printing)} ranks; those of {rank} are used")
    if whole.damaged:
        notes.append(f"{path}: {whole.damaged} of its lines of iterations are cut or garbled")
    runs = whole.runs()
    if not runs:
        raise ValueError(
            f"{path} is neither a pyqn checkpoint nor a log of M1QN3 with an iteration in it. "
            "Print with impres (MITgcm's iprint) of 4 or more"
        )
    return Source(path, runs, notes)


def _lines(path: str, text: TextIO) -> Iterator[str]:
    size = 0
    while line := text.readline(_LONGEST_LINE):
        size += len(line)
        require_size(path, size)
        yield line


def _may_matter(line: str) -> bool:
    return "1qn3" in line or "1QN3" in line or "simul" in line


def _figure(text: str) -> Figure:
    parts = re.fullmatch(r"(.*\.(\d+))[DEde]?([+-]\d+)", text)
    if parts is None:
        return Figure(float(text))
    blur = float(f"5e{int(parts[3]) - len(parts[2]) - 1}")
    value = float(f"{parts[1]}e{parts[3]}")
    return Figure(value, blur) if math.isfinite(value + blur) else Figure(math.nan)


class _Reader:
    """Takes the lines of one rank."""

    def __init__(self, path: str) -> None:
        self.count = self.damaged = 0
        self._path = path
        self._runs: list[Trace] = []
        self._table = False
        self._preamble = self._last = 0
        self._shift = 1
        self._summary: dict[str, int] = {}
        self._begin()

    def runs(self) -> list[Trace]:
        """Without those that only repeat the start of the next, as unlabelled ranks print them."""
        kept: list[Trace] = []
        for run in reversed(self._runs):
            later = kept[-1].rows if kept and run.omode is None else {}
            if not all(k in later and later[k][:2] == row[:2] for k, row in run.rows.items()):
                run.failed = run.omode not in (None, 0, 1, 4, 5)
                kept.append(run)
        return kept[::-1]

    def take(self, line: str) -> None:
        if self._table and (row := _TABLE_ROW.match(line)):
            self._table_row(row)
        elif _may_matter(line) and self._event(line):
            pass
        elif self._preamble and line.endswith("\n"):  # A last line may be cut within a number.
            self._preamble -= 1
            self._detail(line)

    def _event(self, line: str) -> bool:
        """Take a line that marks a stage of the run. False if there is more to take from it."""
        if found := _ITERATIONS[0].search(line) or _ITERATIONS[1].search(line):
            self._add(self._number(found[1]), found[2], found[3], found[4])
        elif _DAMAGED.search(line):
            self.damaged += 1
        elif _TABLE_HEAD.match(line):
            self._table = True
        elif found := _END.search(line):
            self._run.omode, self._summary = int(found[1]), {}
            self._preamble, self._table = _PREAMBLE, False
        else:
            if _OPENING.search(line):
                self._begin()
                self._preamble = _PREAMBLE
            return False
        return True

    def _detail(self, line: str) -> None:
        run, value = self._run, _VALUE.search(line)
        if run.omode is None:
            for name, pattern in _SETTINGS.items():
                if found := pattern.search(line):
                    run.settings.setdefault(name, _figure(found[1]))
            if value and not run.rows:
                run.rows[1] = Row(1, _figure(value[1]))
                self._counted()
            return
        for name, pattern in _SUMMARY.items():
            if found := pattern.search(line):
                self._summary.setdefault(name, int(found[1]))
        if value and len(self._summary) == len(_SUMMARY):
            # Only in these modes is the last point the end of an iteration, in 3.3 and pyqn alike.
            if run.omode in (1, 4):
                last = Row(self._summary["nsim"], _figure(value[1]))
                run.rows.setdefault(self._summary["niter"] + 1, last)
                self._counted()
            self._preamble = 0

    def _table_row(self, found: re.Match[str]) -> None:
        """A row of 3.3's table. It is of the point after the step, unless its counts say not."""
        k = self._number(found[1], self._shift)
        if k == 1:
            if self._last > 1:
                self._begin()
            self._shift = int(found[2] != "1")
        self._add(k + self._shift, found[2], found[4], None)

    def _number(self, text: str, shift: int = 0) -> int:
        return int(text) if text.isdigit() else self._last + 1 - shift

    def _add(self, k: int, simul: str, f: str, slope: str | None) -> None:
        self._counted()
        self._preamble = 0
        row = Row(
            int(simul) if simul.isdigit() else None, _figure(f), _figure(slope) if slope else None
        )
        known = self._run.rows.get(k)
        if k == 1 and (
            self._last > 1 or self._run.omode is not None or (self._last and known != row)
        ):
            self._begin()
        elif k <= self._last and known == row:
            return
        elif k <= self._last and known is not None:  # The run was taken back to this iteration.
            while self._run.rows and next(reversed(self._run.rows)) >= k:
                self._run.rows.popitem()
        self._run.rows[k], self._run.omode, self._last = row, None, k

    def _begin(self) -> None:
        self._run = Trace()
        if self._runs and not self._runs[-1].rows:
            self._runs.pop()
        self._runs.append(self._run)
        self._last = 0

    def _counted(self) -> None:
        self.count += 1
        if self.count > MOST_ITERATIONS:
            raise ValueError(f"{self._path} has more than {MOST_ITERATIONS:,} iterations")
