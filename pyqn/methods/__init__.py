"""One adapter a solver, all of the shape of `Method`. Private."""

from .._input.checks import choice
from .._input.settings import Settings
from ._base import Method
from ._bbvscg import Bbvscg
from ._e04dgf import E04dgf
from ._m1qn3 import M1qn3
from ._slmqn_improved import SlmqnImproved
from ._slmqn_published import PublishedSlmqn

NAMES = ("m1qn3", "slmqn", "bbvscg", "e04dgf")
_ADAPTERS: dict[tuple[str, str | None], type[Method]] = {
    ("m1qn3", None): M1qn3,
    ("slmqn", "improved"): SlmqnImproved,
    ("bbvscg", None): Bbvscg,
    ("e04dgf", None): E04dgf,
    ("slmqn", "published"): PublishedSlmqn,
}


def method_name(method: str | None, bounded: bool) -> str:
    if method is None:
        return "slmqn" if bounded else "m1qn3"
    return choice("method", method.lower() if isinstance(method, str) else method, NAMES)


def adapter(name: str, settings: Settings, bounded: bool) -> type[Method]:
    """The adapter of a method, if it can do what is asked."""
    found = _ADAPTERS[name, settings.variant if name == "slmqn" else None]
    if bounded and not found.takes_bounds:
        raise ValueError(f"method={name!r} takes no bounds: use method='slmqn'")
    if settings.comm is not None and not found.takes_team:
        raise ValueError(f"method={name!r} takes no comm: use method='m1qn3' or 'slmqn'")
    return found
