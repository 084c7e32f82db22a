"""``jac="cs"``."""

import math
from typing import Any

import numpy as np

from ..._input.arrays import Integers, Vector
from .gradients import Gradient
from .sampler import along_axes
from .scales import EPSILON
from .stencils import Stencils
from .steps import Steps


class ComplexSteps(Steps):
    """The gradient to full precision, from an analytic f at x + ih (Squire and Trapp, 1998)."""

    def _price(self) -> None:
        self._run.cost = 1 + self._free.size

    def _gradient(self, x: Vector, f: float) -> Gradient:
        free, found = self._free, Gradient(np.zeros(x.size), np.zeros(x.size))
        h = np.maximum(1e-30 * np.where(x != 0, np.abs(x), 1.0)[free], 1e-150)
        points = along_axes(x.astype(np.complex128), free, x[free] + 1j * h)
        values = self._sampler.values(points, free.size, _complex)
        found.g[free] = np.array(values, np.complex128).imag / h
        if not self._run.monitor.history:
            self._require_analytic(x, f, free[found.g[free] == 0])
        return found

    def _require_analytic(self, x: Vector, f: float, level: Integers) -> None:
        """A function that drops the imaginary part looks level. Real steps show that it is not."""
        h = 1e-5 * np.where(x != 0, np.abs(x), 1.0)[level]
        seen = Stencils(self._sampler, self._box, x, f).parabolas(level, h, far=False)
        rise, bend = np.abs(seen.slope) * seen.step, np.abs(seen.curvature) * seen.step**2
        if (sloped := level[rise > 10 * bend + 1e3 * EPSILON * abs(f)]).size:
            raise ValueError(
                f"jac='cs' needs a fun that carries a complex x through to its value, but the "
                f"imaginary part of x at index {sloped[0]} is lost: avoid abs, norm, vdot, real "
                "and casts to float, or use jac=None"
            )


def _complex(answer: Any) -> complex:
    value = np.ma.filled(answer, math.nan)
    if value.size != 1 or value.dtype.kind not in "cfiub":
        raise TypeError(f"with jac='cs', fun must return one number, not {answer!r}")
    number = complex(value.item())
    return number if math.isfinite(number.real) else complex(math.nan, math.nan)
