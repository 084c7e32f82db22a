"""Write the integer constants of Fortran include files as a Python module.

usage: layouts.py OUTPUT INCLUDE...

The build runs this, so that slot numbers and codes are written down once, in the Fortran. It reads
lines of the form ``parameter (name = 3)``, and keys each file by its name without the suffix.
A file's constants include those of the listed files that it includes.
"""

import re
import sys
from pathlib import Path

CONSTANT = re.compile(r"^ {6}parameter \((\w+) = (-?\d+)\)$", re.MULTILINE)
INCLUDE = re.compile(r"^ {6}include '(?:.*/)?(\w+)\.inc'$", re.MULTILINE)


def main(output: str, *includes: str) -> None:
    texts = {path.stem: path.read_text() for path in map(Path, includes)}
    layouts = {}
    for stem, text in texts.items():
        whole = text + "".join(texts.get(other, "") for other in INCLUDE.findall(text))
        layouts[stem] = {name: int(value) for name, value in CONSTANT.findall(whole)}
    Path(output).write_text(f"# Written by tools/layouts.py.\nLAYOUTS = {layouts!r}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
