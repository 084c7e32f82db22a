"""Where optimizers that were pickled in format 1 look for the function that rebuilds them."""

from typing import Any

from ._engine.opening import rebuild
from ._engine.run import Run
from ._input.settings import Settings


def _rebuild(settings: Settings, header: dict[str, Any], arrays: dict[str, Any]) -> Run:
    return rebuild(settings.unsaved(), header | {"version": 1}, arrays)
