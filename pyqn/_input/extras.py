"""Optional dependencies."""

import importlib
from typing import Any


def import_extra(module: str, extra: str, purpose: str) -> Any:
    """Import `module`, or say which package and which extra of pyqn would bring it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise ImportError(
            f"{purpose} needs {package}, which is pyqn's extra {extra!r}: run "
            f"`pip install {package}`, or `pip install '.[{extra}]'` in pyqn's checkout"
        ) from error
