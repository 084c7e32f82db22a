"""The settings of the modern interface, checked in one place."""

import difflib
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .checks import LARGEST_INTEGER, choice, flag, function, integer, positive, real


@dataclass(slots=True)
class Settings:
    """docs/reference.md says what each means."""

    m: int = 10
    gtol: float = 1e-5
    ftol: float = 0.0
    maxiter: int = 15000
    maxfun: int | None = None
    maxls: int = 20
    df1: float | None = None
    threads: int = 0
    progress: bool | str = False
    checkpoint: str | None = None
    comm: Any = None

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


def _checked_later(name: str, value: Any) -> Any:
    return value


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "m": integer,
    "gtol": partial(real, low=0),
    "ftol": partial(real, low=0),
    "maxiter": _limit,
    "maxfun": partial(_limit, low=1),
    "maxls": partial(integer, low=1, high=10**4),
    "df1": positive,
    "threads": partial(integer, low=1, high=1024),
    "progress": lambda name, value: value if value == "lines" else flag(name, value),
    "checkpoint": path,
    "comm": _checked_later,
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
_OWNERS = dict.fromkeys(
    "scaling arithmetic omega2 inner_product ctonb ctcab warm_start pairs_dir pairs_dtype".split(),  # noqa: SIM905
    "m1qn3",
) | {"variant": "slmqn"}
NAMES = frozenset(_CHECKS)
_SCIPY_NAMES = {"tol": "gtol", "maxcor": "m", "disp": "progress"}

FIXED = ("m", "maxls", "df1", "scaling", "arithmetic", "omega2", "pairs_dtype", "variant")
"""They shape the points of a run, so a resumed run must keep them."""
LIMITS = ("gtol", "ftol", "maxiter", "maxfun")
"""They only say when to stop, so a resumed run may change them."""


def parse_settings(method: str, given: Mapping[str, Any]) -> Settings:
    """Check the settings given for a method. None stands for the default."""
    settings = Settings()
    for name, value in given.items():
        if name not in _CHECKS:
            close = _SCIPY_NAMES.get(name) or "".join(difflib.get_close_matches(name, _CHECKS, 1))
            hint = f"did you mean {close!r}?" if close else f"the settings are {', '.join(_CHECKS)}"
            raise TypeError(f"unknown setting {name!r}: {hint}")
        if value is None:
            continue
        if _OWNERS.get(name, method) != method:
            raise ValueError(f"{name} is a setting of method={_OWNERS[name]!r}, not of {method!r}")
        setattr(settings, name, _CHECKS[name](name, value))
    if settings.m == 0 and method != "bbvscg":
        raise ValueError("m must be at least 1, not 0; only method='bbvscg' runs without pairs")
    return settings


def describe(method: str, settings: Settings, names: tuple[str, ...]) -> dict[str, Any]:
    """Those of the named settings that the method takes, as `parse_settings` would read them."""
    return {name: getattr(settings, name) for name in names if _OWNERS.get(name, method) == method}
