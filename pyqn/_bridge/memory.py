"""Workspace: refused at once if it cannot fit, and laid out for the kernels."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

import numpy as np

from .._input.arrays import Vector
from .._platform import machine_name, memory_limit, own_memory_limit, shared_memory_limits
from .state import Layout
from .team import Team, together

WORD = 8
_LINE = 8  # words in a cache line
_STRIP = Layout("passes").strip
_PAGE = 512  # words in a page
_MOST_PAIRS = 10**4  # The small matrices take m² words, and as many steps an iteration.
# Below so many bytes, asking for the process's own limits, or for all, would slow a solve.
_TRIFLING, _SMALL = 2**20, 2**26


class TooLargeError(MemoryError, ValueError):
    """The sizes asked for need more memory or disk than there is."""


class _Demand(NamedTuple):
    words: Callable[[int], float]
    m: int
    advice: str
    most: int


_demands: ContextVar[list[_Demand] | None] = ContextVar("demands", default=None)


def require_memory(
    words: Callable[[int], float], m: int, advice: str = "", most: int = 2**62
) -> None:
    """Refuse a workspace of ``words(m)`` words that cannot fit, and name the largest m that can."""
    if (demands := _demands.get()) is not None:
        demands.append(_Demand(words, m, advice, most))
    if (needed := WORD * words(m)) >= _TRIFLING:
        limit = memory_limit() if needed >= _SMALL else own_memory_limit()
        _require(_Demand(words, m, advice, most), limit, "at this size of x")


def _require(demand: _Demand, limit: int, where: str) -> None:
    words, m, advice, most = demand
    if (needed := WORD * words(m)) <= limit:
        return
    fits, too_many = 0, min(m, most + 1)
    while too_many - fits > 1:
        middle = (fits + too_many) // 2
        if WORD * words(middle) <= limit:
            fits = middle
        else:
            too_many = middle
    remedy = f"the largest m that fits is {fits}" if fits else "not even m = 1 fits"
    raise TooLargeError(
        f"m = {m} needs {size_text(needed)} of memory {where}, "
        f"but the limit here is {size_text(limit)}: {remedy}{advice}"
    )


@contextmanager
def sharing_memory(team: Team) -> Iterator[None]:
    """`together`, for the block that sets up a solver: ranks that share a limit must fit in it.

    Pages are supplied as they are first used, so there is still time to refuse when it ends.
    """
    demands: list[_Demand] = []
    token = _demands.set(demands)
    try:
        with together(team):
            try:
                yield
            except MemoryError as error:
                if isinstance(error, TooLargeError):
                    raise
                raise TooLargeError(
                    f"no memory is left for this size of x and m: {error}"
                ) from None
    finally:
        _demands.reset(token)
    if team.size > 1:
        _require_of_neighbours(team, demands)


def _require_of_neighbours(team: Team, demands: list[_Demand]) -> None:
    m, advice, most = demands[-1][1:] if demands else (0, "", 0)
    limits = {(machine_name(), owner): size for owner, size in shared_memory_limits().items()}

    def words(m: int) -> float:
        return sum(demand.words(m) for demand in demands)

    everyone = team.share((limits, words(m), m, most))
    if len({theirs[2:] for theirs in everyone}) > 1:
        return  # The ranks' settings differ, which is refused next.
    members: dict[tuple[tuple[str, str], int], list[int]] = {}
    for rank, theirs in enumerate(everyone):
        for limit in theirs[0].items():
            members.setdefault(limit, []).append(rank)

    def load(limit: tuple[tuple[str, str], int]) -> float:
        return float(WORD * sum(everyone[rank][1] for rank in members[limit]) / max(limit[1], 1))

    tightest = max(members, key=load)
    if load(tightest) > 1:
        ((machine, _), size), ranks = tightest, members[tightest]

        def total(m: int) -> float:
            shares = team.share(words(m))
            return float(sum(shares[rank] for rank in ranks))

        where = f"for the {len(ranks)} ranks on {machine}"
        _require(_Demand(total, m, advice, most), size, where)


def size_text(size: float) -> str:
    """A size for a message, in a unit that shows it."""
    if size >= 2**70:
        return "more than 10¹² GiB"
    for unit, name in ((2**30, "GiB"), (2**20, "MiB"), (2**10, "KiB")):
        if size >= unit:
            return f"{size / unit:,.1f} {name}"
    return f"{size:.0f} bytes"


def stride(n: int) -> int:
    """The distance in words between vectors of n entries that are read side by side.

    Each starts on a cache line and is filled up to a whole strip of the kernels. Long ones are
    staggered within a page, for vectors a multiple of a page apart compete for the same few places
    in the cache.
    """
    if n < 4 * _PAGE:
        return -(-n // _STRIP) * _STRIP + _LINE
    return -(-n // _PAGE) * _PAGE + 25 * _LINE


def lay_out(
    sizes: Callable[[int], Mapping[str, int]], m: int, n: int, advice: str = ""
) -> tuple[Vector, dict[str, Vector], dict[str, int]]:
    """One workspace for arrays of ``sizes(m)`` words, if it fits beside a trial and its gradient.

    Returns the workspace, each array, and the slots ``at_<name>`` that tell Fortran where they are.
    """
    wanted = sizes(m)
    words = sum(wanted.values())

    def with_trial(k: int) -> int:
        return 2 * n + (words if k == m else sum(sizes(k).values()))

    require_memory(with_trial, m, advice, _MOST_PAIRS)
    if m > _MOST_PAIRS:
        raise ValueError(f"m must be at most {_MOST_PAIRS}, not {m}")
    w, arrays, places, at = _aligned_zeros(words), {}, {}, 0
    for name, size in wanted.items():
        arrays[name], places["at_" + name] = w[at : at + size], at + 1
        at += size
    return w, arrays, places


def _aligned_zeros(words: int) -> Vector:
    """Zeros that start on a cache line. The system supplies the pages as they are first used."""
    if words < _PAGE:
        return np.zeros(words)
    block = np.zeros(words + _LINE)
    skip = -block.__array_interface__["data"][0] // WORD % _LINE
    return block[skip : skip + words]
