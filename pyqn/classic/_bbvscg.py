"""BBVSCG, with the names and codes of Buckley and LeNir's Algorithm 630."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout, State
from .._input import checks
from .._input.arrays import Vector, as_gradient, as_start, as_value
from ._compiled import Compiled, as_compiled

_LAYOUT = Layout("bbvscg")
_DEFAULT_UPDATES = 10
_LARGEST = 2**31 - 1  # Of a Fortran INTEGER.
_UNSET = 0x7FF8_0000_0000_0630  # A NaN that no arithmetic produces.
_MESSAGES = {
    _LAYOUT.status_running: "f and g are wanted at x: pass them to resume",
    _LAYOUT.status_converged: "the termination test is met",
    _LAYOUT.status_limit: "the limit on evaluations is reached: raise max",
    _LAYOUT.status_storage: "lwork is too small: 3n is the least, n(n + 7)/2 for meth = -2",
    _LAYOUT.status_invalid: "meth names no method: it must be at least -3",
    _LAYOUT.status_search: "the line search failed: raise acc, or check g with derv = 3",
    _LAYOUT.status_uphill: "the direction is not downhill: raise acc, or check g with derv = 3",
}


class BbvscgRun:
    """A run of `bbvscg`: finished, or waiting for values in reverse communication.

    Attributes
    ----------
    status : int
        0: converged. 1: `max` reached. 2: `lwork` too small. 3: `meth` invalid. 4: the line search
        failed, or x0 did. 5: the direction is not downhill. -1: call `resume` with the values at x.
    message : str
        The same in words.
    x, f, g : ndarray, float, ndarray
        The last iterate and the values there. At status -1, x is the point to evaluate, and f and g
        are the values last given. At status 2 and 3, f and g are NaN.
    m : int or None
        The number of updates that there is room for; None for the full matrix.
    iterations : int
        The line searches begun, and one more at status 5.
    fnct, grct, time : int, int, float
        As from ZZEGET: the evaluations, without those for differences, and their processor time.
    error, deciml, index, iterat : float, float, int, int
        As from ZZECHK, after ``derv=3``. `index` counts from 1.
    """

    def __init__(self, x0: Vector, lwork: int, state: State) -> None:
        n = x0.size
        used = _core.bbvscg_storage(n, lwork - 3 * n, state.iv)
        if state["full"]:
            advice = f"; meth or lwork asks for the full matrix, as large as m = {n // 4}"
            require_memory(lambda m: 9 * n + min(used, m * (2 * n + 2)), n // 4 + 1, advice)
        else:
            require_memory(lambda m: 9 * n + m * (2 * n + 2), state["m"])
        self._state, self._shape = state, x0.shape
        self._x, self._f, self._g = x0.flatten(), np.full(1, np.nan), np.full(n, np.nan)
        self._d, self._xx, self._gg = np.zeros(n), np.zeros(n), np.zeros(n)
        self._h = np.zeros(used + 1)  # f2py refuses an empty array.
        _core.bbvscg_start(self._x, self._xx, state.iv)

    def resume(self, f: float, g: ArrayLike) -> "BbvscgRun":
        """Give the values at `x`, as a call with STATUS = 2 does. Returns this run, updated."""
        if self._state["status"] != _LAYOUT.status_running:
            raise ValueError(f"the run has ended with status {self.status}: {self.message}")
        self._f[0], self._g[:] = as_value("f", f), as_gradient(g, self._shape)
        self._advance()
        return self._publish()

    def __setstate__(self, saved: dict[str, Any]) -> None:
        self.__dict__.update(saved, _state=saved["_state"].moved_to(_LAYOUT))

    def __repr__(self) -> str:
        names = "status", "message", "f", "iterations", "fnct", "x"
        return f"BbvscgRun({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def _solve(self, functn: Callable[..., Any], work: Any) -> None:
        state = self._state
        while state["status"] == _LAYOUT.status_running:
            began = time.process_time()
            while _core.bbvscg_evaluate(self._x, self._f, self._g, state.iv, state.rv):
                self._call(functn, work, state["ifg"])
            state["time"] += time.process_time() - began
            self._print(_LAYOUT.text_trace, self._x, self._f.item(), self._g)
            self._advance()

    def _call(self, functn: Callable[..., Any], work: Any, ifg: int) -> None:
        """Call `functn` on arrays of its own, so that it can neither spoil nor lose anything."""
        n = self._x.size
        bits = np.full(n + 1, _UNSET)
        f, g = bits[:1].view(np.float64), bits[1:].view(np.float64)
        x = self._x.reshape(self._shape).copy()
        returned = functn(n, x, f, g.reshape(self._shape), work, ifg)
        if isinstance(returned, tuple | list):
            if len(returned) != 2:
                raise ValueError(f"functn must return f or (f, g), not {len(returned)} values")
            returned, gradient = returned
            if ifg == 0 and gradient is not None:
                g[:] = as_gradient(gradient, self._shape)
        if returned is not None:
            f[0] = as_value("the f of functn", returned)
        compiled = functn if isinstance(functn, Compiled) else None
        if bits[0] == _UNSET:
            remedy = compiled.remedy("f") if compiled else "write f[0] = ..., not f = ..."
            raise ValueError(f"functn neither wrote f nor returned it: {remedy}")
        if ifg == 0:
            if np.isfinite(f[0]) and _UNSET in bits:
                remedy = compiled.remedy("g") if compiled else "write g[:] = ..., not g = ..."
                raise ValueError(
                    f"functn neither wrote all of g nor returned it: {remedy}, "
                    "or pass derv=2 for differences"
                )
            self._g[:] = g
        self._f[:] = f

    def _advance(self) -> None:
        state, work = self._state, (self._d, self._xx, self._gg, self._h)
        _core.bbvscg_advance(self._x, self._f, self._g, *work, state.iv, state.rv)
        for text in _LAYOUT.text_limit, _LAYOUT.text_iterate:
            self._print(text, self._xx, state["f"], self._gg)

    def _print(self, text: int, x: Vector, f: float, g: Vector) -> None:
        k = 1
        while (line := _core.bbvscg_line(text, k, x, f, g, self._state.iv))[0]:
            print(line[1].decode().rstrip())
            k += 1

    def _publish(self) -> "BbvscgRun":
        state = self._state
        self.status: int = state["status"]
        self.message = _MESSAGES[self.status]
        if self.status == _LAYOUT.status_search and state["phase"] == _LAYOUT.phase_start:
            self.message = "f or g is not finite at the starting point"
        self.x, self.g = (v.reshape(self._shape).copy() for v in (self._x, self._g))
        self.f: float = self._f.item()
        self.m: int | None = None if state["full"] else state["m"]
        self.iterations: int = state["iterations"]
        self.fnct: int = state["evaluations"]
        self.grct = self.fnct
        self.time: float = state["time"]
        self.error, self.deciml = _core.bbvscg_agreement(state.iv, state.rv)
        self.index: int = state["worst_index"]
        self.iterat: int = state["worst_count"]
        return self


def bbvscg(
    functn: Callable[..., Any] | None,
    x: ArrayLike,
    f: float | None = None,
    g: ArrayLike | None = None,
    *,
    acc: float = 1e-5,
    status: int = 0,
    pfreq: int = 0,
    derv: int = 1,
    max: int = 10_000,
    work: Any = None,
    lwork: int | None = None,
    meth: int = 0,
    norm: int = 2,
    type: int = 4,
    fscale: int = 0,
    grad: bool = True,
    trf: bool = False,
    trg: bool = False,
) -> BbvscgRun:
    """Minimise a smooth function by BBVSCG, with the bits of the Fortran library.

    Parameters
    ----------
    functn : callable or None
        ``functn(n, x, f, g, work, ifg)`` writes ``f[0]`` and ``g[:]``, or returns ``(f, g)``. If
        `ifg` is 1, f alone will do. A value that is not finite marks a failed evaluation. It may
        be an f2py or ctypes function. Not used in reverse communication.
    x : array_like
        The starting point. It is not changed.
    f, g : float, array_like
        The values at `x`, for ``status=1`` only.
    acc : float
        The accuracy of the termination test.
    status : {0, 1}
        1 starts reverse communication: while ``run.status == -1``, evaluate ``run.x`` and call
        ``run.resume(f, g)``. `derv`, `max`, `fscale`, `trf` and `trg` then have no effect.
    pfreq : int
        Print the first and last iterates and every ``abs(pfreq)``-th; if positive, with x and g.
    derv : {1, 2, 3}
        1: `functn` gives g. 2: forward differences. 3: as 1, but checked by differences.
    max : int
        The limit on evaluations, without those for differences. None is set if ``max <= 0``.
    work : object
        Handed to `functn`, like the part of WORK beyond LWORK. By default an array of one zero.
    lwork : int, optional
        The words of storage: 3n, and then 2n + 2 for each update or n(n + 1)/2 for the full matrix.
        By default what `meth` asks for, or room for 10 updates if it leaves that open.
    meth : int
        0: the full matrix if it fits, else all the updates that fit. Positive: at most so many
        updates. -1: at most n updates. -2: the full matrix. -3: plain conjugate gradients.
    norm : {1, 2, 3}
        The norm of the test: the sum of magnitudes, Euclidean, or the largest magnitude.
    type : {1, 2, 3, 4, 5}
        With X = max(1, ‖x‖), the test is 1: ‖g‖ ≤ acc; 2: ‖step‖ ≤ acc·X; 3: ‖g‖ ≤ acc·X; 4: both 1
        and 2; 5: 2, and ‖g‖ ≤ acc·X times the Euclidean norm of the first gradient.
    fscale : {0, 1, 2, 3, 4, 5}
        Minimise f, f + 1, f², −1/(1 + f²), √(1 + f²) or f³.
    grad : bool
        Whether g is printed with x.
    trf, trg : bool
        Print f, or g, at every evaluation.

    Returns
    -------
    BbvscgRun
        With ``x``, ``f``, ``g``, ``status``, ``message``, the counts and the gradient check.
    """
    x0 = as_start("x", x)
    if checks.integer("status", status, 0, _LAYOUT.entry_resume) == _LAYOUT.entry_resume:
        raise ValueError("status must be 0 or 1: to go on with a run, call its resume(f, g)")
    state = State(
        _LAYOUT,
        reverse=status,
        acc=checks.real("acc", acc, 0),
        pfreq=checks.integer("pfreq", pfreq, -_LARGEST, _LARGEST),
        derv=checks.integer("derv", derv, 1, 3),
        max=checks.integer("max", max, -_LARGEST),
        meth=checks.integer("meth", meth, -_LARGEST, _LARGEST),
        norm=checks.integer("norm", norm, 1, 3),
        type=checks.integer("type", type, 1, 5),
        fscale=checks.integer("fscale", fscale, 0, 5),
        grad=checks.flag("grad", grad),
        trf=checks.flag("trf", trf),
        trg=checks.flag("trg", trg),
    )
    lwork = _usual_lwork(x0.size, state["meth"]) if lwork is None else lwork
    run = BbvscgRun(x0, checks.integer("lwork", lwork), state)

    if status == _LAYOUT.entry_reverse:
        if f is None or g is None:
            raise ValueError("status=1 needs f and g, the values at x")
        if state["status"] == _LAYOUT.status_running:
            return run.resume(f, g)
    elif f is not None or g is not None:
        raise ValueError("f and g are for status=1 only; give acc and the rest by name")
    elif functn is None:
        raise TypeError("functn must be callable, unless status=1")
    else:
        compiled = as_compiled("functn", checks.function("functn", functn))
        run._solve(compiled or functn, np.zeros(1) if work is None else work)
    return run._publish()


def _usual_lwork(n: int, meth: int) -> int:
    if meth == _LAYOUT.meth_full:
        return n * (n + 7) // 2
    return 3 * n + (meth if meth > 0 else _DEFAULT_UPDATES) * (2 * n + 2)
