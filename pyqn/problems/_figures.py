"""The published and recorded figures that ship in figures/, a JSON file a solver."""

import json
from importlib.resources import files
from typing import Any


def load_figures(solver: str) -> dict[str, Any]:
    """The figures for one solver. The entry ``"source"`` says where they come from."""
    path = files("pyqn") / "problems" / "figures" / f"{solver}.json"
    figures: dict[str, Any] = json.loads(path.read_text(encoding="utf-8"))
    return figures
