"""Whether two builds take the same steps, and one goes on from the other's checkpoints.

usage: same_bits.py record|check FOLDER
"""

import contextlib
import hashlib
import io
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import pyqn
from pyqn.cli import main as command

HALF, WHOLE = 7, 15  # evaluations
RUNS: dict[str, tuple[int, dict[str, Any]]] = {
    "default": (101, {}),
    "bounds": (101, {"bounds": [(-2, 0.9)] * 101}),
    "threads": (400_001, {"m": 5, "threads": 2}),
    "disk": (20_001, {"pairs_dir": ".", "pairs_dtype": "float32"}),
    "published slmqn": (101, {"method": "slmqn", "variant": "published"}),
    **{method: (101, {"method": method}) for method in ("m1qn3", "bbvscg", "e04dgf")},
}


def rosenbrock(x: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
    """With sums in order and no library function, so that it has the same bits everywhere."""
    rise, gap, g = x[1:] - x[:-1] * x[:-1], 1 - x[:-1], np.zeros(x.size)
    g[:-1] = -400 * x[:-1] * rise - 2 * gap
    g[1:] += 200 * rise
    return float(np.cumsum(100 * rise * rise + gap * gap)[-1]), g


def start(n: int) -> NDArray[np.float64]:
    return np.arange(n, dtype=np.float64) % 7 / 5 - 0.7


def advance(opt: pyqn.Optimizer, evaluations: int) -> str:
    """A digest of the point that is wanted after so many more."""
    for _ in range(evaluations):
        opt.tell(*rosenbrock(opt.ask()))
    return hashlib.sha256(opt.ask().astype("<f8").tobytes()).hexdigest()


def to_the_end() -> list[str]:
    """Whole runs in odd units, which reach the default method's first units, probes and stop."""
    units, ends = np.array([1e-9, 1e-3, 1, 30, 1e4, 1e8]), []

    def scaled(x: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        f, g = rosenbrock(x / units)
        return 1e-7 * (f + 1), 1e-7 * g / units

    for bounds in (None, (-2 * units, 0.9 * units)):
        result = pyqn.minimize(scaled, start(units.size) * units, jac=True, bounds=bounds)
        ends.append(f"{result.status.name} {result.nfev} {result.x.tolist()}")
    return ends


def by_the_command() -> str:
    """The first of `RUNS` again, through files."""
    np.savetxt("x0.txt", start(RUNS["default"][0]))
    line = "start run.state --x0 x0.txt --x-out x.txt"
    for evaluation in range(1, WHOLE + 2):
        with contextlib.redirect_stdout(io.StringIO()):
            if command(line.split()):
                return "failed"
        f, g = rosenbrock(x := np.loadtxt("x.txt"))
        np.savetxt("f.txt", [f])
        np.savetxt("g.txt", g)
        line = f"step run.state --f f.txt --g g.txt --x-out x.txt --evaluation {evaluation}"
    return hashlib.sha256(x.astype("<f8").tobytes()).hexdigest()


def record() -> None:
    ends: dict[str, Any] = {"to the end": to_the_end()}
    for name, (n, settings) in RUNS.items():
        advance(opt := pyqn.Optimizer(start(n), **settings), HALF)
        opt.save(name)
        ends[name] = advance(opt, WHOLE - HALF)
    Path("ends.json").write_text(json.dumps(ends))


def check() -> bool:
    ends = json.loads(Path("ends.json").read_text())
    same = {"the command": by_the_command() == ends["default"]}
    same["whole runs in odd units"] = to_the_end() == ends["to the end"]
    for name, (n, settings) in RUNS.items():
        same[f"{name}, afresh"] = advance(pyqn.Optimizer(start(n), **settings), WHOLE) == ends[name]
        local = {key: settings[key] for key in ("threads", "pairs_dir") if key in settings}
        opt = pyqn.Optimizer.load(name, **local)
        same[f"{name}, resumed"] = advance(opt, WHOLE - HALF) == ends[name]
        opt.save(name)
    for name, held in same.items():
        print(f"{'pass' if held else 'FAIL'}  {name}")
    return all(same.values())


if __name__ == "__main__":
    action, folder = sys.argv[1:]
    Path(folder).mkdir(exist_ok=True)
    with contextlib.chdir(folder):
        if action == "record":
            record()
        elif not check():
            sys.exit(1)
