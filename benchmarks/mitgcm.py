"""The memory and time of ``pyqn mitgcm`` on 10⁸ controls, for docs/mitgcm.md.

It takes 6.5 GB of memory and 12 GB of disk in build/. An argument gives another number of millions.
"""

import os
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

import numpy as np
from page import table

LEVEL = 10**6  # Wet points. This script holds one level at a time.
NUPDATE = 1
WEIGHTS = np.linspace(1, 10, LEVEL)


def integers(*values):
    return struct.pack(f">{len(values)}i", *values)


def record(content):
    return integers(len(content)) + content + integers(len(content))


def header(levels, cycle, cost):
    """Of a file with one 3-D control, up to its first block."""
    opening = [integers(1), integers(levels * LEVEL), b"MIT_CE_000", integers(cycle)]
    opening += [struct.pack(">d", cost), *[integers(1)] * 4, *[integers(*[LEVEL] * levels)] * 3]
    variables = [*map(integers, (1, 1, 1000, 1000, levels)), b"c", b"Arr3D"]
    return b"".join(map(record, opening + variables + [integers(1)] * 3))


def block(level, values):
    return b"".join(map(record, (integers(LEVEL), integers(level), values.astype(">f4").tobytes())))


def model(folder, levels, cycle):
    """Write the cost file of a quadratic."""
    control, cost = (folder / f"ecco_{kind}_MIT_CE_000.opt{cycle:04d}" for kind in ("ctrl", "cost"))
    f = 0.0
    with open(control, "rb") as source, open(cost, "wb") as target:
        target.write(source.read(len(header(levels, 0, 0))))
        for level in range(1, levels + 1):
            misfit = np.frombuffer(source.read(4 * LEVEL + 32), ">f4", LEVEL, 28) - 1.0
            f += np.sum(WEIGHTS * misfit**2) / 2
            target.write(block(level, WEIGHTS * misfit))
        target.seek(0)
        target.write(header(levels, cycle, f))


def measure(folder, levels):
    n = levels * LEVEL
    (folder / "data.ctrl").write_text(" &CTRL_PACKNAMES\n /\n")
    with open(folder / "ecco_ctrl_MIT_CE_000.opt0000", "wb") as file:
        file.write(header(levels, 0, 0))
        file.writelines(block(level, np.zeros(LEVEL)) for level in range(1, levels + 1))
    for cycle in range(2):
        settings = f"optimcycle={cycle}, numiter=9, nfunc=9, nupdate={NUPDATE}, dfminFrac=0.5"
        (folder / "data.optim").write_text(f" &OPTIM {settings} /\n")
        model(folder, levels, cycle)
        began = perf_counter()
        with subprocess.Popen(
            [sys.executable, "-P", "-m", "pyqn", "mitgcm"], cwd=folder
        ) as process:
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0
        peak, state = 1024 * usage.ru_maxrss, (folder / f"OPWARM.opt{cycle + 1:04d}").stat().st_size
        sizes = f"{peak / 1e9:.2f} GB", f"{peak / 8 / n:.2f}n", f"{state / 1e9:.1f} GB"
        times = usage.ru_utime + usage.ru_stime, perf_counter() - began
        yield cycle, *sizes, *(f"{seconds:.0f} s" for seconds in times)


def main():
    build = Path(__file__).resolve().parents[1] / "build"
    build.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=build) as folder:
        rows = list(measure(Path(folder), int(sys.argv[1]) if sys.argv[1:] else 100))
    print(table(["cycle", "peak memory", "in words", "OPWARM", "processor", "elapsed"], rows))


if __name__ == "__main__":
    main()
