"""The services that M1QN3's core asks of its caller, for the modern interface."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _core
from ._bridge.state import Layout, State
from ._input.arrays import Vector
from ._input.product import Product
from ._storage.pairs import copy_column

M1QN3 = Layout("m1qn3")


def initialise(state: State, **values: float) -> State:
    """Give a state the constants of version 3.3, and `values`. Its integers that are set stay."""
    chosen = state.iv.copy()
    _core.m1qn3_init(state.iv, state.rv)
    np.copyto(state.iv, chosen, where=chosen != 0)
    state.update(values)
    return state


def serve_exact(
    state: State, w: Vector, g: Vector, product: Product | None, pairs: Sequence[Any]
) -> None:
    """Answer one request of the exact arithmetic. `pairs` holds the (s, y) of each slot."""
    request = state["request"]
    first, second = (
        w[at - 1 : at - 1 + g.size] if at else g for at in (state["first"], state["second"])
    )
    if request == M1QN3.ask_store:
        for column, vector in zip(pairs[state["slot"] - 1], (second, first), strict=True):
            copy_column(vector, column)
    elif request == M1QN3.ask_fetch:
        for column, vector in zip(pairs[state["slot"] - 1], (second, first), strict=True):
            copy_column(column, vector)
    else:
        assert product is not None
        if request == M1QN3.ask_product:
            state["product"] = product.dot(first, second)
        else:
            second[:] = product.convert("ctonb" if request == M1QN3.ask_ctonb else "ctcab", first)
