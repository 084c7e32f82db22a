"""What a file is read for, and what people call that in labels and headers."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from ..._input.arrays import Vector
from .words import Fault, TooMany

Role: TypeAlias = Literal["x0", "lower", "upper", "f", "g"]

_MEANINGS = {
    "x0": "x0 start starting initial init guess xinit xstart",
    "lower": "lower lb lo low l xl bl min xmin minimum lbound lowerbound floor",
    "upper": "upper ub hi high up u xu bu max xmax maximum ubound upperbound ceiling",
    "f": "f fun fx fval fc cost objective obj objf loss j misfit chi2",
    "g": "g grad gradient gradients jac df dfdx dj djdx derivative objgrd",
    # What stands beside the values, and is never they.
    "aside": "sigma sd std stdev stderr se error err uncertainty variance weight weights scale "
    "norm gnorm tol",
    "count": "i k n idx index id no nr number row count size length len dim ndim nvar shape iter "
    "iteration iterations nit nfev step cycle run case evaluation eval experiment version status "
    "flag code info ifail time date year unnamed exit nx ny nz npar niter nsim maxit maxiter "
    "maxfun seed",
    "label": "name names label key variable parameter param unit units note notes comment remarks "
    "description",
}
_MEANING = {word: meaning for meaning, words in _MEANINGS.items() for word in words.split()}
_ANY_VALUE = {"x", "value", "values", "val", "data", "estimate", "params", "parameters", "vector"}
_FILLERS = {"the", "of", "final", "total", "function", "point", "bound", "bounds", "limit", "all"}


class Numbers(NamedTuple):
    values: Vector
    names: Sequence[str] = ()
    """A name for each value, if the file gives them."""


@dataclass(frozen=True, slots=True)
class Wanted:
    role: Role
    shape: tuple[int, ...] | None
    """None for x0, whose length nothing foretells."""
    most: int
    """The most numbers that may be built."""

    @property
    def n(self) -> int | None:
        return None if self.shape is None else math.prod(self.shape)

    @property
    def is_bound(self) -> bool:
        return self.role in ("lower", "upper")

    def named_among(self, names: Sequence[str]) -> list[int]:
        """Where the names are that fit best. The word "value" fits anything, but less well."""
        meanings = list(map(meaning, names))
        if self.role in meanings:
            return [i for i, found in enumerate(meanings) if found == self.role]
        if self.role != "x0" and {"x0", "lower", "upper", "f", "g"} & set(meanings):
            return []  # Beside an upper bound, a "value" is x and no lower bound.
        fits = (i for i, found in enumerate(meanings) if found == "value")
        return [i for i in fits if not self.is_not_called(names[i])]

    def is_called(self, name: str) -> bool:
        return meaning(name) in (self.role, "value")

    def is_for_all(self, name: str) -> bool:
        """Whether the name of a lone bound is not that of one variable."""
        return self.is_called(name) or any(meaning(w) == self.role for w in _words(name))

    def is_not_called(self, name: str) -> bool:
        """Whether a name is known, and known to be that of something else."""
        if name.lower() == "x":
            return self.role != "x0"
        return meaning(name) not in (self.role, "value", None)

    def too_many(self, fault: TooMany) -> Fault:
        limit = "than memory can hold" if self.n is None else f"than the {self.n} expected"
        return Fault(fault.line, f"with {fault.cause} there are more numbers {limit}")


@lru_cache(256)
def meaning(name: str) -> str | None:
    """A key of `_MEANINGS`, "value", or None for a name that says nothing to us."""
    if not (words := _words(name)):
        return None
    if not (words := words - _FILLERS) or words <= _ANY_VALUE:
        return "value"
    found = {_MEANING.get(word) for word in words - _ANY_VALUE}
    if "aside" in found:  # gradient norm
        return "aside"
    return found.pop() if len(found) == 1 else None


def _words(name: str) -> set[str]:
    """Without a unit or an argument, the type in ``run%cost``, and the 0 of ``Unnamed: 0``."""
    return set(re.findall(r"[^\W_]+", re.sub(r"[(\[].*|.*%|: \d+$", "", name[:100].lower())))


def are_coordinates(names: Sequence[str]) -> bool:
    """Beside y, the name x no longer means the whole vector."""
    return {"x", "y"} <= {name.lower() for name in names}
