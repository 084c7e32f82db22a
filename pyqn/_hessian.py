"""The inverse Hessian that a solver has built up, as a linear operator."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from ._arrays import Vector


class InverseHessian(ABC):
    def __init__(self, n: int) -> None:
        self.shape = (n, n)

    @abstractmethod
    def _apply(self, v: Vector) -> Vector:
        """The product with one flat vector, as a new array."""

    @abstractmethod
    def diagonal(self) -> Vector:
        """The diagonal, without forming the matrix."""


class PairsInverseHessian(InverseHessian):
    """diag(`scale`) after one BFGS update by each (s, y) of `pairs`, oldest first; s·y = 1."""

    def __init__(self, scale: Vector, pairs: Sequence[tuple[Vector, Vector]]) -> None:
        super().__init__(scale.size)
        self._scale, self._pairs = scale, pairs
