"""What a run gives back."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._hessian import InverseHessian
from ._input.arrays import Vector
from ._report.plot import plot_history
from ._report.status import Status

HISTORY = np.dtype((np.record, [("f", "f8"), ("gnorm", "f8"), ("step", "f8"), ("nfev", "i8")]))


@dataclass(eq=False, repr=False)
class Iterate:
    """An accepted point, as a callback sees it. As in SciPy, ``it["x"]`` is ``it.x``."""

    x: Vector
    fun: float
    jac: Vector
    nit: int
    nfev: int

    def keys(self) -> list[str]:
        return [field.name for field in fields(self)]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Any:
        if name not in self.keys():
            raise KeyError(name)
        return getattr(self, name)

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401

    def __repr__(self) -> str:
        first = [name for name in ("message", "success", "status", "fun") if name in self]
        lines = []
        for name in first + [name for name in self if name not in first]:
            value = self[name]
            if name == "status":
                value = value.name
            elif name == "history":
                value = f"<{len(value)} rows of {', '.join(value.dtype.names)}>"
            elif isinstance(value, np.ndarray):
                value = np.array2string(value, precision=6, threshold=8, prefix=" " * 10)
            if value is not None:
                lines.append(f"{name:>8}: {value}")
        return "\n".join(lines)


@dataclass(eq=False, repr=False)
class Result(Iterate):
    """The outcome of a run.

    Attributes
    ----------
    x, fun, jac
        The best point, in the shape of x0, with its own value and gradient.
    nit, nfev, njev : int
        Iterations, calls of the objective, and gradients computed.
    success : bool
        Whether `x` meets `gtol` or `ftol`; or with no `gtol`, is a minimum as far as f can show.
    status : Status
    message : str
        Why the run ended, and what to try.
    method : str
    active : ndarray of int8, or None without bounds
        -1 where x is on its lower bound, 1 on its upper bound, 0 elsewhere.
    hess_inv : InverseHessian
        The solver's approximation, as an operator on flat vectors.
    history : numpy.recarray
        Columns ``f``, ``gnorm``, ``step`` and ``nfev``; a row for x0 and one for each iteration.
    """

    njev: int
    success: bool
    status: Status
    message: str
    method: str
    active: NDArray[np.int8] | None
    hess_inv: InverseHessian
    history: np.recarray[Any, Any]

    def plot(self) -> Any:
        """Draw the history, and return the matplotlib figure. Needs the extra ``plot``."""
        return plot_history(self.history, f"{self.method}: {self.status.name}")
