"""Test problems, and the figures published for them.

Each upper-case name is a function that returns a `Problem`. Those that come in several sizes take
the number of variables.
"""

from ._algorithm630 import (
    BARD70,
    BIGGS6,
    BOX663,
    CRGLVY,
    ENGVL2,
    PENAL1,
    PENAL2,
    PWSING,
    ROSENB,
    SCHMVT,
)
from ._bounded import BDEXP, BIGGS5, HATFLDC, LINVERSE, MCCORMCK, NONSCOMP, PROBPENL, S368
from ._e04dgf import E04DGF_EXAMPLE, EXTENDED_ROSENBROCK
from ._membranes import (
    JNLBRNGA,
    JNLBRNGB,
    OBSTCLAE,
    OBSTCLAL,
    OBSTCLBL,
    OBSTCLBM,
    OBSTCLBU,
    TORSION1,
    TORSION2,
    TORSION3,
    TORSION4,
    TORSION5,
    TORSION6,
)
from ._problem import Problem
from ._scalable import BARRIER, PENALTY, POWELL, QUADRATIC, ROSENBROCK, WRONG_GRADIENT
from ._tabulated import BQPGASIM, MAXLIKA

__all__ = [
    "BARD70",
    "BARRIER",
    "BDEXP",
    "BIGGS5",
    "BIGGS6",
    "BOX663",
    "BQPGASIM",
    "CRGLVY",
    "E04DGF_EXAMPLE",
    "ENGVL2",
    "EXTENDED_ROSENBROCK",
    "HATFLDC",
    "JNLBRNGA",
    "JNLBRNGB",
    "LINVERSE",
    "MAXLIKA",
    "MCCORMCK",
    "NONSCOMP",
    "OBSTCLAE",
    "OBSTCLAL",
    "OBSTCLBL",
    "OBSTCLBM",
    "OBSTCLBU",
    "PENAL1",
    "PENAL2",
    "PENALTY",
    "POWELL",
    "PROBPENL",
    "PWSING",
    "QUADRATIC",
    "ROSENB",
    "ROSENBROCK",
    "S368",
    "SCHMVT",
    "TORSION1",
    "TORSION2",
    "TORSION3",
    "TORSION4",
    "TORSION5",
    "TORSION6",
    "WRONG_GRADIENT",
    "Problem",
]
