"""The classic interface of e04dgf."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout, State
from .._input.arrays import Integers, Vector, as_start, as_value, as_vector
from .._input.checks import function, integer
from ._compiled import Compiled, as_compiled
from ._e04dgf_options import E04DGF, settle_options

_PLMA = Layout("plma")
_COLUMNS = 80  # of a printed line
_SMALLEST_MODE = -(2**31)
# A NaN that no arithmetic gives, to notice an objfun that leaves objf alone.
_UNSET = np.array([0x7FF8_0000_0E04_D6F0], np.uint64).tobytes()


@dataclass(frozen=True, slots=True, eq=False)
class E04dgfResult:
    """What `e04dgf` returns.

    Attributes
    ----------
    x, objf, objgrd : ndarray, float, ndarray
        The last iterate, and F and its gradient there (NaN if the first call stopped the run).
    iter, nfun : int
        Iterations, and the calls of `objfun` that were not for verification.
    ifail : int
        0 converged; 3 iteration limit; 4 Maximum Step Length too small; 6 no lower point;
        7 wrong gradient; 8 gradient too small at the start; negative, the `mode` that stopped it.
    message : str
        The same in words.
    """

    x: Vector
    objf: float
    objgrd: Vector
    iter: int
    nfun: int
    ifail: int
    message: str


def e04dgf(
    objfun: Callable[..., Any],
    x: ArrayLike,
    iuser: Any = None,
    ruser: Any = None,
    ifail: int = 1,
    *,
    options: str | Iterable[str] | Mapping[str, Any] = (),
    options_file: str | os.PathLike[str] | None = None,
    **keywords: Any,
) -> E04dgfResult:
    """Minimise a smooth function by preconditioned limited-memory conjugate gradients.

    It gives the bits of ``e04dgf`` in ``libpyqn``, but no option outlasts the call.

    Parameters
    ----------
    objfun : callable
        ``objfun(mode, n, x, objf, objgrd, nstate, iuser, ruser)``, where `mode` and `objf` are
        arrays of one element. It writes F to ``objf[0]`` and, if ``mode[0]`` is 2, the gradient to
        ``objgrd[:]``; or it returns ``(mode, objf, objgrd)``. A negative `mode` stops the run.
        `nstate` is 1 in the first call, then 0. It may be an f2py or ctypes function.
    x : array_like
        The starting point. It is not modified, and `objfun` sees it flat.
    iuser, ruser : object
        Passed to `objfun`.
    ifail : {1, -1, 0}
        What an unsuccessful run does: return, print the reason and return, or raise.
    options_file : path, optional
        A file with options between the lines ``Begin`` and ``End``.
    options : str, iterable of str, or mapping
        Options such as ``"Print Level = 1"``, applied after the file.
    **keywords
        Options such as ``print_level=0``, applied last. The default print level is 10.

    Returns
    -------
    E04dgfResult
        With `x`, `objf`, `objgrd`, `iter`, `nfun`, `ifail` and `message`.

    Raises
    ------
    RuntimeError
        If `ifail` is 0 and the run is unsuccessful. Its attribute ``result`` holds the result.
    """
    objfun = as_compiled("objfun", function("objfun", objfun)) or objfun
    ifail = integer("ifail", ifail, -1, 1)
    start = as_start("x", x)
    n = start.size
    require_memory(lambda _: (_PLMA.n_columns + 4) * n, 1)
    run = _Run(start, settle_options(n, options_file, options, keywords))

    objgrd, trial, mode, nstate = np.zeros(n), run.x.copy(), 2, 1
    while not run.done:
        mode, objf = _evaluate(objfun, mode, trial, objgrd, nstate, iuser, ruser)
        # A new array each time, for objfun may keep the one that it was given.
        trial, nstate = np.empty(n), 0
        mode = run.advance(mode, objf, objgrd, trial)

    result = run.result(start.shape)
    if result.ifail != 0 and ifail != 1:
        complaint = f"e04dgf ended with ifail = {result.ifail}. {result.message}"
        if ifail == 0:
            error = RuntimeError(complaint)
            error.__dict__["result"] = result
            raise error
        print(complaint)
    return result


def _evaluate(
    objfun: Callable[..., Any], asked: int, x: Vector, objgrd: Vector, nstate: int, *user: Any
) -> tuple[int, float]:
    """Call `objfun`, leave its gradient in `objgrd`, and return its mode and F."""
    mode, objf = np.array([asked], np.int32), np.frombuffer(_UNSET).copy()
    answer = objfun(mode, x.size, x, objf, objgrd, nstate, *user)
    if answer is None:
        if mode[0] >= 0 and objf.tobytes() == _UNSET:
            remedy = "assign to objf[0], not to objf, or return (mode, objf, objgrd)"
            if isinstance(objfun, Compiled):
                remedy = objfun.remedy("objf")
            raise ValueError(f"objfun neither wrote nor returned F: {remedy}")
        return mode.item(), objf.item()
    if not isinstance(answer, tuple | list) or len(answer) != 3:
        raise TypeError("objfun must return None or (mode, objf, objgrd)")
    told = integer("mode", as_value("mode", answer[0]), _SMALLEST_MODE, -_SMALLEST_MODE - 1)
    if told < 0:
        return told, np.nan
    if asked == 2:
        objgrd[:] = as_vector("objgrd", answer[2], x.size)
    return told, as_value("objf", answer[1])


class _Run:
    """The arrays of one run, and the Fortran calls on them."""

    def __init__(self, start: Vector, options: Vector) -> None:
        self.x, self._g = start.flatten(), np.full(start.size, np.nan)
        self._work = np.zeros(_PLMA.n_columns * start.size)
        self._state = State(_PLMA)
        self._options = options
        self._job: Integers = np.zeros(E04DGF.n_job, np.int64)
        self._check = np.zeros(E04DGF.n_check)

    def _slot(self, number: int) -> int:
        return self._job.item(number - 1)

    @property
    def done(self) -> bool:
        return self._slot(E04DGF.j_stage) == E04DGF.stage_done

    def advance(self, mode: int, objf: float, objgrd: Vector, trial: Vector) -> int:
        """Take an evaluation, print what is due, and write the next point; return its mode."""
        x, g, iv = self.x, self._g, self._state.iv
        scalars = self._state.rv, self._options, self._job, self._check
        mode = _core.e04dgf_step(x, g, objf, objgrd, trial, self._work, iv, *scalars, mode)
        page = 1
        while page:
            page, text, count = _core.e04dgf_page(x, g, *scalars, page)
            for at in range(0, count * _COLUMNS, _COLUMNS):
                print(text[at : at + _COLUMNS].decode().rstrip())
        return mode

    def result(self, shape: tuple[int, ...]) -> E04dgfResult:
        ifail, nfun = self._slot(E04DGF.j_ifail), self._slot(E04DGF.j_nfun)
        return E04dgfResult(
            x=self.x.reshape(shape),
            objf=self._state["f"] if nfun else np.nan,
            objgrd=self._g.reshape(shape),
            iter=self._slot(E04DGF.j_iter),
            nfun=nfun,
            ifail=ifail,
            message=_core.e04dgf_message(self._job).decode().rstrip(),
        )
