"""Where the Fortran libraries lie in the installed package."""

from importlib.resources import files

from ._input.checks import choice


def get_library(precision: str = "double", *, static: bool = False) -> str:
    """Return the path of the library that exports the published Fortran routines.

    Parameters
    ----------
    precision : {"double", "single"}
        ``libpyqn``, or ``libpyqn_single`` for programs written with REAL.
    static : bool
        The archive (``.a``) in place of the shared library (``.so``).
    """
    choice("precision", precision, ("double", "single"))
    stem = "libpyqn" if precision == "double" else "libpyqn_single"
    return str(files("pyqn") / "lib" / (stem + (".a" if static else ".so")))
