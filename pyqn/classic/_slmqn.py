"""SLMQN with the argument names and the TASK protocol of its paper."""

from collections.abc import Callable
from typing import Any, TextIO

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _core
from .._bridge.memory import require_memory
from .._bridge.state import Layout
from .._input import checks
from .._input.arrays import Vector, as_array, as_start, as_value, as_vector

_LAYOUT = Layout("slmqn_published")
_LINE_LENGTH = Layout("slmqn_log").line_length
_TASK_LENGTH = 60
_LARGEST = 2**31 - 1  # ISAVE holds default integers.
_LOG = "slmqn.dat"
_GOES_ON = ("START", "FG", "FUNC", "GRAD", "NEW_X")


class SlmqnRun:
    """A run of SLMQN, as `pyqn.slmqn` returns it.

    Attributes
    ----------
    task : str
        What the solver asks for, or why it ended. Set it to ``"STOP"`` to end the run.
    x : ndarray
        The point to evaluate, or the iterate. Each call makes a new array.
    f : float
        Set it after ``"FG"`` and ``"FUNC"``.
    df : ndarray
        Set it, or write into it, after ``"FG"`` and ``"GRAD"``.
    isave, dsave : ndarray
        Copies of ISAVE and DSAVE.
    it, nf, ng : int
        The iterations made, and the values and gradients used.
    pgnorm : float
        The largest entry of the projected gradient at the iterate.
    """

    def __init__(
        self,
        x: Vector,
        bounds: tuple[Vector, Vector] | None,
        m: int,
        factr: float,
        iprint: int,
        file: TextIO | None,
    ) -> None:
        self.task = "START"
        self.x: Vector = x.copy()
        self.f: Any = np.nan
        self.df: Any = np.full(x.shape, np.nan)
        self._shape, self._m, self._factr = x.shape, m, factr
        self._iprint, self._file = iprint, file
        self._uncon = bounds is None
        self._xl, self._xu = bounds or (np.zeros(1), np.zeros(1))
        self._wa = np.zeros(_workspace(x.size, m))
        self._iact = np.zeros(x.size, np.intc)
        self._isave = np.zeros(_LAYOUT.n_ints, np.intc)
        self._dsave = np.zeros(_LAYOUT.n_reals)

    def call(self) -> str:
        """Call the solver once, as a Fortran program would, and return the new `task`."""
        if not isinstance(self.task, str):
            raise TypeError(f"task must be a string, not {self.task!r}")
        n, fresh = self._iact.size, self.task.startswith("START")
        x = as_vector("x", self.x, n).copy()
        df = as_vector("df", self.df, n).copy()
        sent = self.task.encode("ascii", "replace").ljust(_TASK_LENGTH)[:_TASK_LENGTH]
        self.f, task, lines, count = _core.slmqn_task(
            self._m, x, self._uncon, self._xl, self._xu, as_value("f", self.f), df, self._wa,
            self._iact, self._factr, self._iprint, self._isave, self._dsave, sent,
        )  # fmt: skip
        self.task = task.decode().rstrip()
        self.x, self.df = x.reshape(self._shape), df.reshape(self._shape)
        if count or (fresh and self._iprint):
            self._print(lines, count, fresh)
        return self.task

    def _print(self, lines: bytes, count: int, fresh: bool) -> None:
        starts = range(0, count * _LINE_LENGTH, _LINE_LENGTH)
        replaces = self._iprint == 1  # Its one line is the result so far.
        shown = starts[-1:] if replaces else starts
        text = "".join(lines[at : at + _LINE_LENGTH].decode().rstrip() + "\n" for at in shown)
        if self._file is None:
            with open(_LOG, "w" if fresh or replaces else "a", encoding="ascii") as log:
                log.write(text)
        elif not (replaces and self.task.startswith(_GOES_ON)):
            self._file.write(text)

    @property
    def isave(self) -> NDArray[np.intc]:
        return self._isave.copy()

    @property
    def dsave(self) -> Vector:
        return self._dsave.copy()

    @property
    def it(self) -> int:
        return int(self._isave[_LAYOUT.ints["iterations"]])

    @property
    def nf(self) -> int:
        return int(self._isave[_LAYOUT.ints["evaluations"]])

    @property
    def ng(self) -> int:
        return int(self._isave[_LAYOUT.ints["gradients"]])

    @property
    def pgnorm(self) -> float:
        return float(self._dsave[_LAYOUT.reals["gnorm"]])

    def __repr__(self) -> str:
        return f"SlmqnRun(task={self.task!r}, f={self.f}, it={self.it}, nf={self.nf})"


def slmqn(
    fun: Callable[[Vector], Any] | None,
    x: ArrayLike,
    xl: ArrayLike | None = None,
    xu: ArrayLike | None = None,
    *,
    grad: Callable[[Vector], ArrayLike] | None = None,
    m: int = 3,
    uncon: bool = False,
    factr: float = 1e7,
    iprint: int = 0,
    file: TextIO | None = None,
    pgtol: float = 0.0,
    maxiter: int = 15_000,
    callback: Callable[[SlmqnRun], object] | None = None,
) -> SlmqnRun:
    """Minimise a function within bounds by SLMQN, with the bits of the Fortran ``slmqn``.

    Parameters
    ----------
    fun : callable or None
        ``fun(x)`` returns ``(f, df)``, or f alone if `grad` is given. With None, nothing is run:
        drive the result by its ``call()`` and ``task``. `grad`, `pgtol`, `maxiter` and `callback`
        are then your own loop's business.
    x : array_like
        The start. It is projected on the box, and not modified.
    xl, xu : array_like, float or None
        Lower and upper bounds. None and infinite entries mean no bound.
    grad : callable, optional
        ``grad(x)`` returns the gradient. It is called only at accepted points.
    m : int
        Pairs to keep; usually 2 to 10.
    uncon : bool
        Ignore `xl` and `xu`.
    factr : float
        Stop when f falls by no more than ``factr * eps * max(|f|, 1)``: 1e12 is loose, 10 tight.
        Zero turns this test off.
    iprint : int
        Above 0, write ``slmqn.dat``: 1 the result, 2 a line an iteration, 3 more detail.
    file : text stream, optional
        Write that here instead, for instance to ``sys.stdout``.
    pgtol : float
        Stop after an iteration that leaves the projected gradient below this, in the largest entry.
    maxiter : int
        Stop after so many iterations.
    callback : callable, optional
        ``callback(run)`` after each iteration. It may set ``run.task = "STOP"``.

    Returns
    -------
    SlmqnRun
        Its ``task`` says why the run ended; ``x``, ``f`` and ``df`` are those of the last iterate.
    """
    start = as_start("x", x)
    n = checks.integer("the size of x", start.size, 1, _LARGEST)
    m = min(checks.integer("m", m, 1), n)
    factr = checks.real("factr", factr, 0.0)
    iprint = min(max(checks.integer("iprint", iprint, -_LARGEST), 0), 3)
    pgtol = checks.real("pgtol", pgtol, 0.0)
    maxiter = checks.integer("maxiter", maxiter, 1)
    for name, function in ("fun", fun), ("grad", grad), ("callback", callback):
        if function is not None:
            checks.function(name, function)
            if fun is None:
                raise ValueError(f"{name} needs fun: with fun=None, your own loop makes the calls")
    if file is not None and not hasattr(file, "write"):
        raise TypeError(f"file must be an open text stream, not {type(file).__name__}")
    require_memory(lambda pairs: _workspace(n, pairs) + 7 * n, m)

    unbounded = checks.flag("uncon", uncon) or (xl is None and xu is None)
    run = SlmqnRun(start, None if unbounded else _bounds(xl, xu, n), m, factr, iprint, file)
    if fun is not None:
        _drive(run, fun, grad, pgtol, maxiter, callback)
    return run


def _workspace(n: int, m: int) -> int:
    return (_LAYOUT.n_vectors + 2 * m) * n + 2 * m


def _bounds(xl: ArrayLike | None, xu: ArrayLike | None, n: int) -> tuple[Vector, Vector]:
    lower, upper = _bound("xl", xl, -np.inf, n), _bound("xu", xu, np.inf, n)
    if (crossed := lower > upper).any():
        i = int(crossed.argmax())
        raise ValueError(f"xl is above xu at index {i}: {lower[i]} > {upper[i]}")
    return lower, upper


def _bound(name: str, value: ArrayLike | None, missing: float, n: int) -> Vector:
    array = as_array(name, missing if value is None else value)
    bound = np.full(n, array) if array.ndim == 0 else as_vector(name, array, n).copy()
    if (wrong := np.isnan(bound) | (bound == -missing)).any():
        i = int(wrong.argmax())
        raise ValueError(f"{name} holds {bound[i]} at index {i}: for no bound, write {missing}")
    return bound


def _drive(
    run: SlmqnRun,
    fun: Callable[[Vector], Any],
    grad: Callable[[Vector], ArrayLike] | None,
    pgtol: float,
    maxiter: int,
    callback: Callable[[SlmqnRun], object] | None,
) -> None:
    """The loop that a Fortran user would write."""
    while (task := run.call()).startswith(_GOES_ON):
        if task == "NEW_X":
            if callback is not None:
                callback(run)
            if run.task == "NEW_X" and run.pgnorm < pgtol:
                run.task = "STOP: THE PROJECTED GRADIENT IS BELOW PGTOL"
            elif run.task == "NEW_X" and run.it >= maxiter:
                run.task = "STOP: THE ITERATIONS HAVE REACHED MAXITER"
        elif grad is not None:
            if task != "GRAD":
                run.f = fun(run.x.copy())
            if task != "FUNC":
                run.df = grad(run.x)
        elif task != "GRAD":  # At GRAD, df is still there from FUNC.
            answer = fun(run.x)
            if not isinstance(answer, tuple | list) or len(answer) != 2:
                raise TypeError("fun must return (f, df), unless grad is given")
            run.f, run.df = answer
