"""Where pickled optimizers of format 1 look for the function that rebuilds them."""

from ._engine.opening import _rebuild

__all__ = ["_rebuild"]
