"""The routines that come with M1QN3, for programs that name them."""

from typing import Any

from .. import _core
from .._input import checks
from .._input.arrays import as_array, as_vector


def simul_rc(*arguments: Any) -> None:
    """The empty simulator that stands in for `simul` in reverse communication."""


def euclid(n: int, u: Any, v: Any, ps: Any = None, *areas: Any) -> float:
    """The stock `prosca`: return the Euclidean product, and write it to ``ps[0]`` if given.

    It adds from the first entry to the last, as the library does; ``u @ v`` rounds otherwise.
    """
    n = checks.integer("n", n, 1, 2**31 - 1)
    product = _core.euclid(as_vector("u", u, n), as_vector("v", v, n))
    if ps is not None:
        ps[0] = product
    return product


def ctonbe(n: int, u: Any, v: Any, *areas: Any) -> None:
    """The stock `ctonb`: copy `u` to `v`."""
    v[:] = as_array("u", u)


def ctcabe(n: int, u: Any, v: Any, *areas: Any) -> None:
    """The stock `ctcab`: copy `u` to `v`."""
    ctonbe(n, u, v)
