"""The settings of the modern interface, checked in one place."""

import difflib
import math
import os
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .arrays import Vector, as_array, digest
from .checks import LARGEST_INTEGER, choice, flag, function, integer, positive, real


@dataclass(slots=True)
class Settings:
    """docs/reference.md says what each means."""

    m: int = 10
    gtol: float = 1e-5
    ftol: float = 0.0
    maxiter: int = 15000
    maxfun: int | None = None
    maxtime: float = math.inf
    maxls: int = 20
    df1: float | None = None
    max_step: float | Vector | None = None  # An array is flat, once a run has been set up.
    threads: int = 0
    progress: bool | str = False
    checkpoint: str | None = None
    comm: Any = None
    workers: Any = 1

    scaling: str | None = None
    arithmetic: str | None = None
    omega2: float | None = None
    inner_product: Any = None
    ctonb: Callable[..., Any] | None = None
    ctcab: Callable[..., Any] | None = None
    warm_start: Any = None
    pairs_dir: str | None = None
    pairs_dtype: str = "float64"

    variant: str = "improved"

    given: frozenset[str] = frozenset()
    """The names that the user or a checkpoint has set. An adapter may change the defaults of the
    others as it starts."""

    @classmethod
    def of(cls, checked: Mapping[str, Any]) -> "Settings":
        return cls(**checked, given=frozenset(checked))

    def unsaved(self) -> dict[str, Any]:
        """What a checkpoint does not hold, but a copy of the run needs."""
        names = "threads", "progress", "pairs_dir", "inner_product", "ctonb", "ctcab"
        return {name: value for name in names if (value := getattr(self, name)) is not None}


def path(name: str, value: Any) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"{name} must be a path, not {value!r}")
    if not os.fsdecode(value):
        raise ValueError(f"{name} must be a path, but is empty")
    return os.fsdecode(value)


def _precision(name: str, value: Any) -> str:
    if value in (np.float32, np.float64):
        value = np.dtype(value).name
    return choice(name, value, ("float64", "float32"))


def _limit(name: str, value: Any, low: int = 0) -> int:
    endless = isinstance(value, float) and value == np.inf
    return LARGEST_INTEGER if endless else integer(name, value, low)


def _seconds(name: str, value: Any) -> float:
    return math.inf if isinstance(value, float) and value == math.inf else real(name, value, low=0)


def _max_step(name: str, value: Any) -> float | Vector:
    if isinstance(value, bool):
        raise TypeError(f"{name} must be a positive number or an array like x, not {value!r}")
    steps = as_array(name, value)
    if np.isnan(steps).any() or (steps <= 0).any():
        raise ValueError(f"{name} must be positive, but holds {steps.min()}; inf is no limit")
    return steps.copy() if steps.ndim else steps.item()


def _workers(name: str, value: Any) -> Any:
    if callable(value):
        return value
    if isinstance(value, bool) or not isinstance(value, int | np.integer):
        raise TypeError(f"{name} must be a count, -1 for all cores, or a map, not {value!r}")
    return -1 if value == -1 else integer(name, value, 1, 1024)


def _checked_later(name: str, value: Any) -> Any:
    return value


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "m": partial(integer, high=np.inf),  # The method knows its limit.
    "gtol": partial(real, low=0),
    "ftol": partial(real, low=0),
    "maxiter": _limit,
    "maxfun": partial(_limit, low=1),
    "maxtime": _seconds,
    "max_step": _max_step,
    "maxls": partial(integer, low=1, high=10**4),
    "df1": positive,
    "threads": partial(integer, low=1, high=1024),
    "progress": lambda name, value: value if value == "lines" else flag(name, value),
    "checkpoint": path,
    "comm": _checked_later,
    "workers": _workers,
    "scaling": partial(choice, allowed=("diagonal", "scalar")),
    "arithmetic": partial(choice, allowed=("fast", "exact")),
    "omega2": partial(real, low=0.001, high=0.999),
    "inner_product": _checked_later,
    "ctonb": function,
    "ctcab": function,
    "warm_start": _checked_later,
    "pairs_dir": path,
    "pairs_dtype": _precision,
    "variant": partial(choice, allowed=("improved", "published")),
}
OPTIONAL = frozenset((
    "bounds", "comm", "scaling", "arithmetic", "omega2", "inner_product", "ctonb", "ctcab",
    "warm_start", "pairs_dir", "pairs_dtype", "max_step",
))  # fmt: skip
"""What a method takes only if its adapter lists it in ``takes``."""
NAMES = frozenset(_CHECKS)
_SCIPY_NAMES = {"tol": "gtol", "maxcor": "m", "disp": "progress"}

FIXED = (
    "m",
    "maxls",
    "df1",
    "scaling",
    "arithmetic",
    "omega2",
    "pairs_dtype",
    "variant",
    "max_step",
)
"""They shape the points of a run, so a resumed run must keep them."""
LIMITS = ("gtol", "ftol", "maxiter", "maxfun")
"""They only say when to stop, so a resumed run may change them."""


def check_settings(given: Mapping[str, Any]) -> dict[str, Any]:
    """The settings as plain values, without those that are None, which stands for the default."""
    for name in given:
        if name not in _CHECKS:
            close = _SCIPY_NAMES.get(name) or "".join(difflib.get_close_matches(name, _CHECKS, 1))
            hint = f"did you mean {close!r}?" if close else f"the settings are {', '.join(_CHECKS)}"
            raise TypeError(f"unknown setting {name!r}: {hint}")
    return {name: _CHECKS[name](name, value) for name, value in given.items() if value is not None}


def describe(settings: Settings, names: Iterable[str], takes: Container[str]) -> dict[str, Any]:
    """Those of the named settings that a method takes, as `check_settings` would read them."""
    found = {k: getattr(settings, k) for k in names if k in takes or k not in OPTIONAL}
    if found.get("variant") == "improved":
        del found["variant"]
    if isinstance(steps := found.get("max_step"), np.ndarray):
        found["max_step"] = "an array " + digest(steps)  # Its values are a member of the file.
    if "gtol" in found and "gtol" not in settings.given:
        found["gtol"] = None
    return found


def product_kind(settings: Settings) -> str:
    """As much of the inner product as a checkpoint can compare."""
    if settings.inner_product is None:
        return "not given"
    if not callable(settings.inner_product):
        return "weights " + digest(np.ravel(np.asarray(settings.inner_product, np.float64)))
    return "a function" if settings.ctonb is None else "a function, with ctonb and ctcab"
