"""A user's inner product, with the orthonormal basis that diagonal scaling needs."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .arrays import Vector, as_value, as_vector
from .settings import Settings


@dataclass(frozen=True)
class Product:
    """The user's functions, on flat vectors. They see read-only arrays in the shape of x."""

    shape: tuple[int, ...]
    inner: Callable[..., Any]
    ctonb: Callable[..., Any] | None = None
    ctcab: Callable[..., Any] | None = None

    @property
    def weights(self) -> Vector | None:
        """Flat, if the product was given as weights."""
        if isinstance(self.inner, partial) and self.inner.func is _weighted:
            return np.ravel(self.inner.args[0])
        return None

    def dot(self, u: Vector, v: Vector) -> float:
        return as_value("the value of inner_product", self.inner(self._show(u), self._show(v)))

    def convert(self, name: str, u: Vector) -> Vector:
        """Apply ``ctonb`` or ``ctcab``."""
        return as_vector(f"the value of {name}", getattr(self, name)(self._show(u)), u.size)

    def _show(self, u: Vector) -> Vector:
        view = u.reshape(self.shape)
        view.flags.writeable = False
        return view


def parse_product(settings: Settings, shape: tuple[int, ...]) -> Product | None:
    inner, ctonb, ctcab = settings.inner_product, settings.ctonb, settings.ctcab
    if (ctonb is None) != (ctcab is None) or (ctonb is not None and not callable(inner)):
        raise ValueError("ctonb and ctcab go together, and with a function as inner_product")
    if inner is None:
        return None
    if callable(inner):
        return Product(shape, inner, ctonb, ctcab)
    weights = as_vector("inner_product", inner, int(np.prod(shape))).reshape(shape).copy()
    if not ((weights > 0) & (weights < np.inf)).all():
        raise ValueError("inner_product must be a function, or positive and finite weights")
    root = np.sqrt(weights)
    return Product(
        shape, partial(_weighted, weights), partial(np.multiply, root), partial(_divide, root)
    )


def _weighted(weights: Vector, u: Vector, v: Vector) -> float:
    return float(np.einsum("i,i,i", weights.ravel(), u.ravel(), v.ravel()))


def _divide(root: Vector, u: Vector) -> Vector:
    return u / root
