"""Workspace: refused at once if it cannot fit, and laid out for the kernels."""

from collections.abc import Callable, Mapping

import numpy as np

from .._input.arrays import Vector
from .._platform import memory_limit
from .state import Layout

WORD = 8
_LINE = 8  # words in a cache line
_STRIP = Layout("request").strip
_PAGE = 512  # words in a page
_MOST_PAIRS = 10**4  # The small matrices take m² words, and as many steps an iteration.
_SURELY_FITS = 2**26  # bytes; below this, asking the system costs more than the solve


class TooLargeError(MemoryError, ValueError):
    """The sizes asked for need more memory or disk than there is."""


def require_memory(
    words: Callable[[int], float], m: int, advice: str = "", most: int = 2**62
) -> None:
    """Refuse a workspace of ``words(m)`` words that cannot fit, and name the largest m that can."""
    needed = WORD * words(m)
    if needed < _SURELY_FITS or needed <= (limit := memory_limit()):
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
        f"m = {m} needs {gibibytes(needed)} of memory at this size of x, "
        f"but the limit here is {gibibytes(limit)}: {remedy}{advice}"
    )


def gibibytes(size: float) -> str:
    """A size for a message, in a unit that shows it."""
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
    if WORD * (words + 2 * n) >= _SURELY_FITS:
        require_memory(lambda k: sum(sizes(k).values()) + 2 * n, m, advice, _MOST_PAIRS)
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
