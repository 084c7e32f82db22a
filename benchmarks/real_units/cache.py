"""The peers' outcomes, kept under build/ because they change only with a peer or a problem."""

import json
import zlib
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "build" / "real_units"


def remembered(title, problem, compute):
    """What `compute()` returned for this title and problem, now or on an earlier run."""
    mark = zlib.crc32(problem.x0.tobytes() + f"{problem.lowest} {problem.tolerance}".encode())
    path = FOLDER / title / f"{problem.name.replace('/', '-')}-{mark:08x}.json"
    if not path.exists():
        outcome = compute()
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(outcome))
    return json.loads(path.read_text())
