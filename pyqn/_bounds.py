"""Bounds as people write them."""

from dataclasses import dataclass

from ._arrays import Vector


@dataclass(frozen=True, slots=True)
class Box:
    """Flat bounds with lower <= upper; a missing one is infinite. They may be broadcast views."""

    lower: Vector
    upper: Vector
