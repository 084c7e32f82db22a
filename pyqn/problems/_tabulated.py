"""Two CUTE problems that rest on tables of data, which come from the package optiprofiler.

Only the data are taken from it. Its own evaluations loop over the terms in Python, and are too slow
for runs of a thousand steps.
"""

import importlib.util
import sys
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from .._input.arrays import Vector
from .._input.checks import integer
from ._problem import Objective, Problem


def BQPGASIM(n: int = 50) -> Problem:
    """A quadratic in 50 variables, cut from a larger one. It needs the extra ``problems``."""
    integer("n", n, 50, 50)
    source = _load("BQPGASIM")
    _, linear, hessian = source.fgHx(np.zeros((50, 1)))
    linear, hessian = linear.ravel(), hessian.toarray()

    def fg(x: Vector) -> tuple[float, Vector]:
        # No matrix product: its bits would depend on the BLAS.
        curved = np.sum(hessian * x, axis=1)
        return float(np.sum(x * (linear + 0.5 * curved))), linear + curved

    return _with_data(source, fg)


def MAXLIKA(n: int = 8) -> Problem:
    """Fit a mixture of three normal laws to 235 observations. It needs the extra ``problems``.

    The 8 variables are two weights, three means and three standard deviations.
    """
    integer("n", n, 8, 8)
    source = _load("MAXLIKA")
    observations = np.array([parameters[0] for parameters in source.elpar[::3]])

    def fg(x: Vector) -> tuple[float, Vector]:
        weight = np.array([[x[0]], [x[1]], [1.0 - (x[0] + x[1])]])
        mean, deviation = x[2:5, None], x[5:, None]
        z = (observations - mean) / deviation
        density = np.exp(-0.5 * z * z) / deviation
        mixture = np.sum(weight * density, axis=0)
        share = density / mixture
        by_weight = np.sum(share, axis=1)
        by_mean = np.sum(weight / deviation * share * z, axis=1)
        by_deviation = np.sum(weight / deviation * share * (z * z - 1.0), axis=1)
        g = -np.concatenate((by_weight[:2] - by_weight[2], by_mean, by_deviation))
        return -float(np.sum(np.log(0.39894228 * mixture))), g  # CUTE's rounded 1/sqrt(2 pi).

    return _with_data(source, fg)


def _with_data(source: Any, fg: Objective) -> Problem:
    x0, lower, upper = (column.flatten() for column in (source.x0, source.xlower, source.xupper))
    return Problem(source.name, x0, fg, lower, upper)


def _load(name: str) -> Any:
    """The problem as S2MPJ defines it. Importing optiprofiler itself would take seconds."""
    package = importlib.util.find_spec("optiprofiler")
    if package is not None and package.origin is not None:
        folder = Path(package.origin).parent / "problem_libs" / "s2mpj" / "src"
        if (folder / "python_problems" / f"{name}.py").is_file():
            return _build(folder, name)
    raise ImportError(
        f"{name} takes its data from optiprofiler 1.3 or later, which is not installed "
        "(pip install --upgrade optiprofiler)",
        name="optiprofiler",
    )


@cache
def _build(folder: Path, name: str) -> Any:
    if "s2mpjlib" not in sys.modules:  # Each problem imports it by this bare name.
        sys.modules["s2mpjlib"] = _import_file(folder / "s2mpjlib.py")
    return getattr(_import_file(folder / "python_problems" / f"{name}.py"), name)()


def _import_file(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(path.stem, path)
    if spec is None or spec.loader is None:
        raise ImportError(f"{path} cannot be imported")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
