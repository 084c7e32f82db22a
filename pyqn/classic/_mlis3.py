"""The line search of M1QN3 alone."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._input import checks
from .._input.arrays import Vector, as_start, as_vector
from ._m1qn3_run import Run


@dataclass(frozen=True, eq=False)
class Mlis3Output:
    """The arguments that `mlis3` writes."""

    x: Vector
    f: float
    g: Vector
    t: float
    omode: int
    nsim: int


def mlis3(
    simul: Callable[..., Any],
    x: ArrayLike,
    f: ArrayLike | None = None,
    g: ArrayLike | None = None,
    *,
    d: ArrayLike,
    t: float = 1.0,
    dxmin: float = 1e-15,
    tmax: float = 1e20,
    omega1: float = 1e-4,
    omega2: float = 0.99,
    impres: int = 0,
    io: Any = None,
    nsim: int = 100,
    izs: Any = None,
    rzs: Any = None,
    dzs: Any = None,
    prosca: Callable[..., Any] | None = None,
) -> Mlis3Output:
    """Find a step t along `d` that meets Wolfe's two conditions.

    With h = <d, g>, they are ``f(x + t d) <= f + omega1 t h`` and ``<d, g(x + t d)> > omega2 h``.

    Parameters
    ----------
    simul, x, f, g, dxmin, impres, io, izs, rzs, dzs, prosca
        As in `m1qn3`.
    d : array_like
        A direction of descent.
    t : float
        The first step to try.
    tmax : float
        The longest step allowed.
    omega1, omega2 : float
        With ``0 < omega1 < 1/2`` and ``omega1 < omega2 < 1``.
    nsim : int
        The most simulations allowed. That at `x` counts as the first.

    Returns
    -------
    out
        With the step ``t``, the point ``x`` that it leads to, ``f``, ``g``, ``nsim`` and
        ``omode``: 1 if both conditions hold, 7 if h is not negative, otherwise as in `m1qn3`.
    """
    run = Run(x, {"prosca": prosca}, (izs, rzs, dzs), impres, io)
    direction = as_vector("d", as_start("d", d), run.n)
    run.w = np.zeros(3 * run.n)
    state = run.state
    run.accept(
        _core.mlis3_setup(
            direction, checks.real("t", t), checks.real("dxmin", dxmin),
            checks.real("tmax", tmax), checks.real("omega1", omega1),
            checks.real("omega2", omega2), checks.integer("nsim", nsim, 1),
            state.iv, state.rv, run.w,
        )
    )  # fmt: skip
    run.solve(simul, f, g)
    return Mlis3Output(
        x=run.shaped(run.x),
        f=run.f.item(),
        g=run.shaped(run.g),
        t=_core.mlis3_step(state.iv, state.rv),
        omode=state["omode"],
        nsim=state["evaluations"],
    )
