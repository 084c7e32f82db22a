"""One adapter a solver, all of the shape of `Method`, and the choice among them. Private."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .._input.checks import choice
from .._input.settings import FIXED, OPTIONAL
from ._base import Method
from ._bbvscg import Bbvscg
from ._e04dgf import E04dgf
from ._lbfgs import Lbfgs
from ._m1qn3 import M1qn3
from ._slmqn_published import PublishedSlmqn

_ADAPTERS: dict[str, type[Method]] = {
    "lbfgs": Lbfgs,
    "m1qn3": M1qn3,
    "slmqn": Lbfgs,  # Unless variant="published".
    "bbvscg": Bbvscg,
    "e04dgf": E04dgf,
}
NAMES = tuple(_ADAPTERS)
_DEFAULT = "lbfgs"
_IMPLIED = {
    "variant": "slmqn",
    **dict.fromkeys(("arithmetic", "omega2", "inner_product", "ctonb", "ctcab"), "m1qn3"),
}


class Earlier(NamedTuple):
    """What a checkpoint says of its run."""

    method: str
    settings: Mapping[str, Any]

    @property
    def adapter(self) -> type[Method]:
        return _adapter(self.method, self.settings)


def choose(
    named: str | None, earlier: Earlier | None, given: Mapping[str, Any], bounded: bool
) -> tuple[str, type[Method], Mapping[str, Any]]:
    """The method's name, its adapter, and the settings with those that a resumed run keeps.

    It is the method that is named; or the checkpoint's; or the one that a setting implies; or the
    default. It must be able to do what is asked.
    """
    if named is None and earlier is not None:
        named = earlier.method
    elif named is None:
        named = _implied(given, bounded) or _DEFAULT
    name = choice("method", named.lower() if isinstance(named, str) else named, NAMES)

    if earlier is None:
        adapter = _adapter(name, given)
    else:
        adapter = _adapter(name, {**earlier.settings, **given})
        if adapter is earlier.adapter:
            given = {k: v for k, v in earlier.settings.items() if k in FIXED} | dict(given)
    _require_able(name, adapter, given, bounded)
    return name, adapter, given


def _adapter(name: str, settings: Mapping[str, Any]) -> type[Method]:
    published = name == "slmqn" and settings.get("variant") == "published"
    return PublishedSlmqn if published else _ADAPTERS[name]


def _implied(given: Mapping[str, Any], bounded: bool) -> str | None:
    if "scaling" in given and not bounded and "max_step" not in given:
        return "m1qn3"
    return next((_IMPLIED[key] for key in given if key in _IMPLIED), None)


def _require_able(
    name: str, adapter: type[Method], given: Mapping[str, Any], bounded: bool
) -> None:
    for key in (*given, "bounds") if bounded else given:
        if key in OPTIONAL and key not in adapter.takes:
            owners = " or ".join(repr(other) for other in NAMES if key in _ADAPTERS[other].takes)
            if adapter is PublishedSlmqn and key in Lbfgs.takes:
                raise ValueError(f"variant='published' takes no {key}: use method='lbfgs'")
            if key in ("bounds", "comm"):
                raise ValueError(f"method={name!r} takes no {key}: use method={owners}")
            raise ValueError(f"{key} is a setting of method={owners}, not of {name!r}")
    if "variant" in given and name != "slmqn":
        raise ValueError(f"variant is a setting of method='slmqn', not of {name!r}")
    if given.get("m") == 0 and name != "bbvscg":
        raise ValueError("m must be at least 1, not 0; only method='bbvscg' runs without pairs")
