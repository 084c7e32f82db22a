"""`hess_inv` as the class that callers of L-BFGS-B expect. This module imports SciPy."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import LbfgsInvHessProduct
from scipy.sparse.linalg import LinearOperator

from .._hessian import InverseHessian, PairsInverseHessian
from .._input.arrays import Vector


class LbfgsInverseHessian(PairsInverseHessian, LbfgsInvHessProduct):  # type: ignore[misc]
    """Still pyqn's operator: its pairs update a diagonal, where SciPy's update the identity."""

    def __init__(self, operator: PairsInverseHessian) -> None:
        LinearOperator.__init__(self, operator.dtype, operator.shape)
        self.__dict__ |= operator.__dict__

    def __matmul__(self, other: Any) -> Any:
        if isinstance(other, LinearOperator):
            return LinearOperator.dot(self, other)
        return super().__matmul__(other)

    dot = _matvec = _matmat = __matmul__

    def _rmatvec(self, other: Any) -> Vector:
        return self.rmatvec(other)

    @cached_property
    def sk(self) -> Vector:
        """The last steps in rows, oldest first. They and `yk` are scaled so that s·y = 1."""
        return self._rows(0)

    @cached_property
    def yk(self) -> Vector:
        """The changes of the gradient over those steps."""
        return self._rows(1)

    @property
    def n_corrs(self) -> int:
        return len(self._pairs)

    @property
    def rho(self) -> Vector:
        return np.ones(self.n_corrs)

    def _rows(self, side: int) -> Vector:
        rows = [pair[side][:] for pair in self._pairs]
        return np.array(rows, np.float64).reshape(self.n_corrs, self.shape[0])


def for_scipy(operator: InverseHessian) -> InverseHessian:
    """BBVSCG and e04dgf keep no such pairs, so their operators stay as they are."""
    return LbfgsInverseHessian(operator) if isinstance(operator, PairsInverseHessian) else operator
