"""Where the Fortran libraries, their header and their CMake package lie in the installation."""

import sys
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

from ._input.checks import choice

# For each version of a calling sequence, the one whose shell serves it. None is libpyqn's own.
VERSIONS: Mapping[str, Mapping[str, str | None]] = {
    "m1qn3": {
        "2.0": "2.0", "2.0c": "2.0c", "2.0d": "2.0d", "3.0": "3.0", "3.1": "3.0", "3.2": "3.2",
        "3.3": None,
    },
    "bbvscg": {"1985": None, "1989": "1989"},
}  # fmt: skip
_SHARED_SUFFIXES = {"darwin": ".dylib", "win32": ".dll"}


def get_library(precision: str = "double", *, static: bool = False) -> str:
    """Return the path of the library that exports the published Fortran routines.

    Parameters
    ----------
    precision : {"double", "single"}
        ``libpyqn``, or ``libpyqn_single`` for programs written with REAL.
    static : bool
        The archive (``.a``) in place of the shared library (``.so``, ``.dylib`` or ``.dll``).
    """
    return str(libraries(precision, static)[0])


def libraries(precision: str, static: bool = False, **versions: str) -> list[Path]:
    """What a program links, in order: the shells of the `versions` that it calls, then the rest."""
    choice("precision", precision, ("double", "single"))
    main = "libpyqn" if precision == "double" else "libpyqn_single"
    stems = [
        f"{main}_{solver}_{shell.replace('.', '_')}"
        for solver, version in versions.items()
        if (shell := VERSIONS[solver][version])
    ]
    suffix = ".a" if static else _SHARED_SUFFIXES.get(sys.platform, ".so")
    return [installed("lib", stem + suffix) for stem in (*stems, main)]


def installed(*parts: str) -> Path:
    """The path of a file of the package. In an editable install its folders have none."""
    place = files("pyqn")
    for part in parts:
        place = place / part
    if not place.is_file():
        raise FileNotFoundError(f"this build of pyqn has no {'/'.join(parts)}")
    return Path(str(place))
