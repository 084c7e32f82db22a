"""The inverse Hessian that a solver has built up, as a linear operator."""

import copy
import pickle
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._bridge.memory import WORD, TooLargeError, size_text
from ._bridge.state import State
from ._bridge.team import ALONE, Team
from ._input.arrays import Vector, as_array
from ._input.checks import real
from ._input.product import Product
from ._m1qn3_host import M1QN3, initialise, serve_exact
from ._platform import memory_limit
from ._storage.pairs import duplicate, pieces


class InverseHessian(ABC):
    """A symmetric positive definite approximation, n by n, on flat vectors.

    Use ``H @ v``, `diagonal` and `todense`; ``scipy.sparse.linalg.aslinearoperator`` accepts it. It
    knows f's curvature only along the last steps, so as a covariance it is rough.
    """

    dtype = np.dtype(np.float64)
    ndim = 2
    __array_ufunc__ = None  # So that `array @ H` comes here.

    def __init__(self, n: int) -> None:
        self.shape = (n, n)

    @abstractmethod
    def _apply(self, v: Vector) -> Vector:
        """The product with one flat vector, as a new array."""

    @abstractmethod
    def diagonal(self) -> Vector:
        """The diagonal, without forming the matrix."""

    def _detach(self) -> None:
        """Stop sharing arrays with a solver that is about to go on."""
        self.__dict__ = copy.deepcopy(self.__dict__)

    def __matmul__(self, other: Any) -> Vector:
        v = as_array("the operand of hess_inv", other)
        if v.ndim not in (1, 2) or len(v) != self.shape[0]:
            raise ValueError(f"hess_inv has shape {self.shape}, but its operand has {v.shape}")
        if v.ndim == 1:
            return self._apply(v)
        out = np.empty(v.shape)
        for j in range(v.shape[1]):
            out[:, j] = self._apply(np.ascontiguousarray(v[:, j]))
        return out

    matvec = matmat = dot = __matmul__

    def __mul__(self, other: Any) -> Any:
        """As for SciPy's operators: the product with an array, or a multiple for a number."""
        return self @ other if np.ndim(other) else _Multiple(self, real("the factor", other))

    def __rmul__(self, other: Any) -> Any:
        return other @ self if np.ndim(other) else self * other

    @property
    def T(self) -> "InverseHessian":
        self.rmatvec(np.empty((self.shape[0], 0)))  # It refuses if there is no symmetry.
        return self

    def rmatvec(self, other: Any) -> Vector:
        """The product with the transpose."""
        return self.matvec(other)

    def __rmatmul__(self, other: Any) -> Vector:
        return self.rmatvec(np.transpose(other)).T

    def todense(self) -> Vector:
        """The whole matrix."""
        n = self.shape[0]
        if 2 * WORD * n * n > memory_limit():
            raise TooLargeError(
                f"a dense {n} by {n} matrix needs {size_text(2 * WORD * n * n)} to build: "
                "use hess_inv @ v or hess_inv.diagonal()"
            )
        return self @ np.eye(n)

    def __repr__(self) -> str:
        return f"<{self.shape[0]}x{self.shape[1]} inverse Hessian operator>"


class _Multiple(InverseHessian):
    def __init__(self, operator: InverseHessian, factor: float) -> None:
        super().__init__(operator.shape[0])
        self._operator, self._factor = operator, factor

    def _apply(self, v: Vector) -> Vector:
        return self._factor * self._operator._apply(v)

    def rmatvec(self, other: Any) -> Vector:
        return self._factor * self._operator.rmatvec(other)

    def diagonal(self) -> Vector:
        return self._factor * self._operator.diagonal()


class ScaledColumn:
    """A multiple of a solver's s or y, zero where `free` is false. `free` must not change.

    It is formed a slice at a time, on demand: a copy of every pair would double the memory.
    """

    __slots__ = "_column", "_factor", "_free", "size"

    def __init__(self, column: Any, factor: float, free: NDArray[np.bool_] | None = None) -> None:
        self._column, self._factor, self._free = column, factor, free
        self.size = column.size

    def __getitem__(self, rows: slice) -> Vector:
        scaled: Vector = np.multiply(self._column[rows], self._factor, dtype=np.float64)
        return scaled if self._free is None else np.where(self._free[rows], scaled, 0.0)

    def copy(self) -> "ScaledColumn":
        return ScaledColumn(duplicate(self._column), self._factor, self._free)

    def __reduce__(self) -> tuple[Any, ...]:
        return np.asarray, (self[:],)


class PairsInverseHessian(InverseHessian):
    """diag(`scale`) after one BFGS update by each (s, y) of `pairs`, oldest first; s·y = 1.

    With a `product` that holds in its sense, and the diagonal is in its basis. With a `team` the
    vectors are this rank's slices, and every operation is collective.
    """

    def __init__(
        self,
        scale: Vector,
        pairs: Sequence[tuple[Any, Any]],
        product: Product | None = None,
        team: Team = ALONE,
    ) -> None:
        super().__init__(scale.size)
        self._scale, self._pairs, self._product, self._team = scale, pairs, product, team
        self._lost = ""

    def _apply(self, v: Vector) -> Vector:
        """M1QN3's own two loops, with the pairs handed over one by one."""
        self._require_whole()
        n, k = v.size, len(self._pairs)
        product = self._product
        if self._team.distributed:
            product = Product(v.shape, self._team.dot)
        places = {
            f"at_{name}": 1 + i * n for i, name in enumerate(("d", "scale", "y", "s", "alpha"))
        }
        state = initialise(
            State(M1QN3), **places, at_u=places["at_y"], m=max(k, 1), pairs=k, newest=k,
            outside=1, own_product=product is not None,
            own_basis=product is not None and product.ctonb is not None,
            job=M1QN3.job_loops, phase=M1QN3.phase_ended,
        )  # fmt: skip
        w = np.empty(4 * n + k + 1)
        w[:n], w[n : 2 * n] = v, self._scale
        unused = w[:n]
        while True:
            _core.m1qn3_run(state.iv, state.rv, w, w[-1:], unused, unused)
            if state["request"] == M1QN3.ask_done:
                return w[:n].copy()
            serve_exact(state, w, unused, product, self._pairs)

    def rmatvec(self, other: Any) -> Vector:
        if self._product is not None:
            raise ValueError("hess_inv is symmetric in inner_product only: use todense().T")
        return self.matvec(other)

    def diagonal(self) -> Vector:
        self._require_whole()
        n, k = self.shape[0], len(self._pairs)
        if self._product is not None and self._product.weights is None:
            return np.array([self._apply(np.eye(1, n, i)[0])[i] for i in range(n)])
        # With R the upper triangle of SᵀY and P = S R⁻ᵀ: H = D − PYᵀD − DYPᵀ + P(I + YᵀDY)Pᵀ.
        sums = np.zeros((2, k, k))
        for rows, s, y in self._panels():
            sums += s @ y.T, (y * self._scale[rows]) @ y.T
        self._team.reduce(sums.reshape(-1), sums.size, 0)
        inverse = np.linalg.inv(np.triu(sums[0], 1) + np.eye(k))
        out = self._scale.copy()
        for rows, s, y in self._panels():
            p = inverse @ s
            out[rows] += (p * (p + sums[1] @ p - 2 * y * self._scale[rows])).sum(axis=0)
        return out

    def todense(self) -> Vector:
        if self._team.size > 1:
            raise ValueError("hess_inv is spread over the ranks of comm: use @ or diagonal()")
        return super().todense()

    def _panels(self) -> Any:
        """The pairs in an orthonormal basis. Under weights, that change keeps the diagonal."""
        weights = None if self._product is None else self._product.weights
        for rows in pieces(self.shape[0], 2**14) if self._pairs else ():
            s, y = ([pair[side][rows] for pair in self._pairs] for side in (0, 1))
            root = 1.0 if weights is None else np.sqrt(weights[rows])
            yield rows, root * np.array(s, np.float64), root * np.array(y, np.float64)

    def _detach(self) -> None:
        self._scale = self._scale.copy()
        self._pairs = [(duplicate(s), duplicate(y)) for s, y in self._pairs]

    def _require_whole(self) -> None:
        if self._lost:
            raise ValueError(f"this hess_inv was pickled without its {self._lost}, which it needs")

    def __getstate__(self) -> dict[str, Any]:
        """The pairs always pickle, and can start a run. A lambda or a communicator cannot."""
        state = self.__dict__ | {"_pairs": list(self._pairs), "_team": None}
        if self._team.distributed:
            state["_lost"] = "comm"
        try:
            pickle.dumps(self._product)
        except (pickle.PicklingError, AttributeError, TypeError):
            state |= {"_product": None, "_lost": "inner_product"}
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__ = state | {"_team": ALONE}
