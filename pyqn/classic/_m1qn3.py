"""M1QN3 with the names and codes of its manual."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._bridge.memory import require_memory
from .._input import checks
from .._input.arrays import Integers, Vector, as_array, as_vector
from ._compiled import as_indicator
from ._m1qn3_run import Run
from ._modulopt import Routine

Hook = Callable[..., Any] | None
_DEFAULT_M = 5


@dataclass(frozen=True, eq=False)
class M1qn3Output:
    """The arguments that `m1qn3` writes, under the names of the manual."""

    x: Vector
    f: float
    g: Vector
    omode: int
    niter: int
    nsim: int
    epsg: float
    iz: Integers
    dz: Vector = field(repr=False)
    reverse: int
    indic: int


class _Waiting(int):
    """``reverse = 1`` with the run that waits for its answer, so that no state is global."""

    run: Run


def m1qn3(
    simul: Callable[..., Any],
    x: ArrayLike,
    f: ArrayLike | None = None,
    g: ArrayLike | None = None,
    *,
    m: int | None = None,
    dxmin: float = 1e-15,
    df1: float = 1.0,
    epsg: float = 1e-7,
    normtype: str = "dfn",
    impres: int = 0,
    io: Any = None,
    imode: Sequence[int] | None = None,
    niter: int = 1000,
    nsim: int = 2000,
    iz: ArrayLike | None = None,
    dz: ArrayLike | None = None,
    ndz: int | None = None,
    reverse: int = 0,
    indic: Any = 4,
    izs: Any = None,
    rzs: Any = None,
    dzs: Any = None,
    prosca: Hook = None,
    ctonb: Hook = None,
    ctcab: Hook = None,
    mupdts: Hook = None,
    ystbl: Hook = None,
    omega2: float = 0.99,
) -> M1qn3Output:
    """Minimise a smooth function by M1QN3, with the bits of version 3.3.

    No argument is modified. The user's routines may write their results in place, where scalars
    are arrays of one element, or return them. They may be f2py or ctypes functions.

    Parameters
    ----------
    simul : callable
        ``simul(indic, n, x, f, g, izs, rzs, dzs)``, with the results ``(indic, f, g)``. It
        computes f and g if indic is 4, and nothing if it is 1. It sets indic to 0 to stop the
        run, or below 0 if it cannot evaluate at x.
    x : array_like
        The starting point.
    f, g : array_like, optional
        The values at `x`. Without them `simul` is called; either way, that is simulation 1.
    m, ndz : int, optional
        The number of pairs, or the length of workspace that implies it. By default m is that of
        `iz` on a warm restart, else 5.
    dxmin : float
        The resolution in x, for the sup norm.
    df1 : float
        The decrease of f expected of the first iteration.
    epsg : float
        Stop when the norm of g, relative to its first value, is less than this.
    normtype : {"dfn", "two", "sup"}
        That norm; "dfn" is the one that `prosca` defines.
    impres : int
        How much to print, from 0 to 5.
    io : file, optional
        Where to print: `sys.stdout` by default.
    imode : three ints, optional
        DIS (0) or SIS (1); a cold (0) or warm (1) start; the iterations between calls with
        indic = 1 (0 for none). By default ``(0, 0, 0)``, or a warm restart if `iz` is given.
    niter, nsim : int
        The most iterations and simulations allowed.
    iz, dz : array_like, optional
        Those of an earlier run, for a warm restart. The part of `dz` that holds D and the pairs
        is enough.
    reverse, indic : int
        ``reverse=1`` starts a run in reverse communication. To go on, pass ``out.reverse`` itself,
        which carries the run, with the simulator's `indic`, `x`, `f` and `g`. Such a call reads
        nothing else.
    izs, rzs, dzs : object
        Passed on to the user's routines.
    prosca : callable, optional
        ``prosca(n, u, v, ps, izs, rzs, dzs)``, the inner product for which g is the gradient.
    ctonb, ctcab : callable, optional
        ``ctonb(n, x, y, izs, rzs, dzs)`` gives y, which is x in a basis orthonormal for `prosca`.
        ``ctcab(n, y, x, izs, rzs, dzs)`` gives x back. Only DIS uses them.
    mupdts : callable, optional
        ``mupdts(sscale, inmemo, n, m, ndz)``, with the results ``(inmemo, m)``.
    ystbl : callable, optional
        ``ystbl(store, ybar, sbar, n, j)`` stores pair j, counted from 1, or fetches it as
        ``(ybar, sbar)``. It is used unless `mupdts` sets inmemo.
    omega2 : float
        The constant of Wolfe's curvature condition. The manual says 0.9; version 3.3 has 0.99.

    Returns
    -------
    out
        With ``x, f, g, omode, niter, nsim, epsg, iz, dz, reverse, indic``, as in the manual.

    Raises
    ------
    ValueError, TypeError
        For the arguments that the library refuses with omode = 2.
    """
    if isinstance(reverse, _Waiting):
        return _resume(reverse, indic, x, f, g)
    reverse = as_indicator("reverse", reverse)
    if reverse not in (0, 1):
        ended = ": a negative value means that the run has ended" if reverse < 0 else ""
        raise ValueError(f"reverse must be 0 or 1, not {reverse}{ended}")
    if (ctonb is None) != (ctcab is None):
        raise ValueError("give both ctonb and ctcab, or neither")

    hooks = {"prosca": prosca, "ctonb": ctonb, "ctcab": ctcab, "ystbl": ystbl}
    run = Run(x, hooks, (izs, rzs, dzs), impres, io)
    modes, ring = _modes(imode, iz, dz)
    m, outside = _storage(run, modes, ring, m, ndz, mupdts)
    words = _words(run.n, modes[0], outside)
    require_memory(words, m)
    run.every = modes[2]
    run.accept(
        _core.m1qn3_setup(
            run.n, m, outside, words(m),
            checks.real("dxmin", dxmin), checks.real("df1", df1), checks.real("epsg", epsg),
            checks.real("omega2", omega2),
            checks.choice("normtype", normtype, ("dfn", "two", "sup")), modes,
            checks.integer("niter", niter, 1), checks.integer("nsim", nsim, 1), ring,
            run.state.iv, run.state.rv,
        )
    )  # fmt: skip
    run.w = np.zeros(words(m))
    if run.state["pairs"]:
        _restore(run, dz)

    if reverse == 0:
        run.solve(simul, f, g)
        return _output(run, reverse)
    if f is None or g is None:
        raise ValueError("reverse communication needs f and g at the start")
    run.take(f, g)
    waiting = _Waiting(1)
    waiting.run = run
    return _output(run, waiting if run.advance() else -1)


def _resume(waiting: _Waiting, indic: Any, x: Any, f: Any, g: Any) -> M1qn3Output:
    if not hasattr(waiting, "run"):
        raise ValueError("reverse belongs to a run that has ended")
    run = waiting.run
    answer = as_indicator("indic", indic)
    if run.indic[0] == 4 and answer >= 0:
        point = as_vector("x", x, run.n)
        if answer > 0 or (f is not None and g is not None):
            run.take(f, g)
        else:
            run.f[0] = np.nan
        run.x[:] = point
    run.indic[0] = answer
    # If a hook raises, the run stays detached: it could not go on from the middle of a request.
    del waiting.run
    if not run.advance():
        return _output(run, -1)
    waiting.run = run
    return _output(run, waiting)


def _output(run: Run, reverse: int) -> M1qn3Output:
    state = run.state
    x, g = run.shaped(run.x), run.shaped(run.g)
    if reverse > 0:
        x, g = x.copy(), g.copy()
    return M1qn3Output(
        x=x,
        f=run.f.item(),
        g=g,
        omode=state["omode"],
        niter=state["iterations"],
        nsim=state["evaluations"],
        epsg=state["epsilon"],
        iz=_core.m1qn3_ring(run.n, state.iv),
        dz=run.w[:],
        reverse=reverse,
        indic=run.indic.item(),
    )


def _integers(name: str, values: Any, count: int) -> list[int]:
    try:
        found = len(values)
    except TypeError:
        raise TypeError(f"{name} must be a sequence of {count} integers, not {values!r}") from None
    if found != count:
        raise ValueError(f"{name} must hold {count} integers, not {found}")
    values = [int(value) if isinstance(value, bool | np.bool_) else value for value in values]
    low = -checks.LARGEST_INTEGER
    return [checks.integer(f"{name}({i})", value, low) for i, value in enumerate(values, 1)]


def _modes(imode: Any, iz: Any, dz: Any) -> tuple[list[int], list[int]]:
    """imode with its default, and iz if it matters."""
    modes = [0, int(iz is not None or dz is not None), 0]
    if imode is not None:
        scaling, start, every = _integers("imode", imode, 3)
        modes = [int(scaling != 0), int(start != 0), max(every, 0)]  # As version 3.3 reads them.
    if not modes[1]:
        return modes, [0] * 5
    if iz is None:
        raise ValueError("a warm restart needs the iz of an earlier run")
    ring = _integers("iz", iz, 5)
    if imode is None:
        modes[0] = int(ring[1] == 1)
    return modes, ring


def _words(n: int, sscale: int, outside: bool) -> Callable[[int], int]:
    """The length of dz for m pairs. The set-up routine checks it against the layout."""
    vectors = 3 if sscale == 1 else 4
    return lambda m: (vectors + 2 * (1 if outside else m)) * n + m


def _storage(
    run: Run, modes: list[int], ring: list[int], m: Any, ndz: Any, mupdts: Hook
) -> tuple[int, bool]:
    """The number of pairs, and whether the user stores them."""
    outside = "ystbl" in run.hooks
    words = _words(run.n, modes[0], outside)
    if ndz is not None:
        ndz = checks.integer("ndz", ndz, 1)
    if m is not None:
        m = checks.integer("m", m, 1)
    elif ndz is not None and not outside:
        m = max(1, (ndz - words(0)) // (words(1) - words(0)))
    else:
        m = ring[2] if ring[2] > 0 else _DEFAULT_M

    if mupdts is not None:
        inmemo, chosen = np.zeros(1, np.intc), np.zeros(1, np.intc)
        Routine("mupdts", mupdts).ask(modes[0] == 1, inmemo, run.n, chosen, ndz or words(m))
        m = checks.integer("the m of mupdts", chosen.item(), 1)
        if not inmemo[0] and not outside:
            raise ValueError("mupdts has set inmemo to false, so ystbl must be given")
        outside = not inmemo[0]
    needed = _words(run.n, modes[0], outside)(m)
    if ndz is not None and ndz < needed:
        raise ValueError(f"ndz must be at least {needed} for m = {m}, but is {ndz}")
    return m, outside


def _restore(run: Run, dz: Any) -> None:
    """Copy in what a warm restart reads: D, and the pairs unless the user has them."""
    size = run.state["at_y" if run.state["outside"] else "at_d"] - 1
    saved = np.zeros(0) if dz is None else as_array("dz", dz).reshape(-1)
    if saved.size < size:
        raise ValueError(
            f"inconsistent warm restart: it reads {size} entries of dz, which has {saved.size}"
        )
    run.w[:size] = saved[:size]
