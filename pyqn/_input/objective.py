"""`fun`, `jac`, `args` and `callback`, read as SciPy reads them."""

import inspect
import math
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from .arrays import Vector, as_value
from .checks import choice


def with_args(fun: Callable[..., Any], args: Any) -> Callable[[Vector], Any]:
    extra = args if isinstance(args, tuple) else (args,)
    return partial(_call, fun, extra) if extra else fun  # Unlike a closure, it can be pickled.


def _call(fun: Callable[..., Any], extra: tuple[Any, ...], x: Vector) -> Any:
    return fun(x, *extra)


def parse_jac(jac: Any, args: Any) -> Any:
    """True, a function of x alone, the name of a difference scheme, or None."""
    if jac is None or isinstance(jac, bool | np.bool_):
        return True if jac else None
    if callable(jac):
        return with_args(jac, args)
    if isinstance(jac, str):
        return choice("jac", jac, ("2-point", "3-point", "cs"))
    raise TypeError(
        f"jac must be True, a function, None, '2-point', '3-point' or 'cs', not {jac!r}"
    )


def wants_iterate(callback: Any) -> bool:
    """Whether a callback asks for an `Iterate`, by its parameter's name, rather than for x."""
    options: dict[str, Any] = {}
    if sys.version_info >= (3, 14):  # It would evaluate annotations, whose names may not exist.
        import annotationlib

        options["annotation_format"] = annotationlib.Format.STRING
    try:
        return set(inspect.signature(callback, **options).parameters) == {"intermediate_result"}
    except (TypeError, ValueError):  # None, and some built-in functions, have no signature.
        return False


def not_a_pair(answer: Any) -> tuple[float, None]:
    """With ``jac=True``, a lone NaN or infinity still says that the evaluation failed."""
    with suppress(TypeError, ValueError):
        if not math.isfinite(f := as_value("f", answer)):
            return f, None
    found = type(answer).__name__ + (f" of {len(answer)}" if isinstance(answer, tuple) else "")
    raise TypeError(f"with jac=True, fun must return (f, gradient), but it returned a {found}")
