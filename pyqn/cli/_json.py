"""What ``--json`` prints."""

import math
from collections.abc import Mapping
from typing import Any


def strict(figures: Mapping[str, Any]) -> dict[str, Any]:
    """JSON has no NaN or infinity: they become null."""
    return {
        name: None if isinstance(value, float) and not math.isfinite(value) else value
        for name, value in figures.items()
    }
