"""Processor time and memory that the command needs to read x0, for files of each layout.

usage: reading.py [PAGE]    With a page, its table is rewritten.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from page import replace_section, table

SIZES = (10**6, 10**7)
# The head, a row and the tail of each text file.
LAYOUTS = {
    "one number a line": ("", "{x!r}\n", ""),
    "Fortran's `D` format, three a line": ("", "{d}{end}", ""),
    "pandas' CSV, with its index": (",0\n", "{i},{x!r}\n", ""),
    "namelist": ("&init x =\n", " {x!r},{end}", "/\n"),
    "JSON": ('{"x": [', "{comma}{x!r}", "]}"),
    "`x(1) = 1.5`, a line each": ("", "x({i}) = {x!r}\n", ""),
}
# A process of its own for each file, so that the peak of memory is that of the reading.
READ = """
import sys, time
import numpy as np
from pyqn.cli._vectors import Format

def peak():
    return int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) * 1024

before, start = peak(), time.process_time()
x = Format().read(sys.argv[1], "x0")
print(time.process_time() - start, peak() - before)
assert np.array_equal(x, np.load(sys.argv[2]))
"""


def write(path, x, head, row, tail):
    with open(path, "w") as file:
        file.write(head)
        for i, value in enumerate(x.tolist()):
            d = f"{value:25.16E}".replace("E", "D") if "{d}" in row else ""
            file.write(row.format(i=i, x=value, d=d, end="\n" * (i % 3 == 2), comma="," * (i > 0)))
        file.write(tail)


def measure(path, expected):
    done = subprocess.run(
        [sys.executable, "-P", "-c", READ, path, expected], capture_output=True, check=True
    )
    seconds, memory = map(float, done.stdout.split())
    return f"{seconds:.2f} s, {memory / path.stat().st_size:.1f}×"


def main():
    cells = {name: [] for name in ("`.npy`", *LAYOUTS)}
    with tempfile.TemporaryDirectory() as folder:
        expected, path = Path(folder, "x.npy"), Path(folder, "x.txt")
        for n in SIZES:
            np.save(expected, x := np.random.default_rng(1).normal(size=n))
            cells["`.npy`"].append(measure(expected, expected))
            for name, layout in LAYOUTS.items():
                write(path, x, *layout)
                cells[name].append(measure(path, expected))
    text = table(("file", "10⁶ numbers", "10⁷ numbers"), ((k, *v) for k, v in cells.items()))
    print(text)
    if sys.argv[1:]:
        replace_section("reading", text, Path(sys.argv[1]))


if __name__ == "__main__":
    main()
