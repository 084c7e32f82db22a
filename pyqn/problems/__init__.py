"""Test problems, and the figures published for them.

Each upper-case name is a function that returns a `Problem`. Those that come in several sizes take
the number of variables.
"""

from ._bounded import BDEXP, BIGGS5, HATFLDC, LINVERSE, MCCORMCK, NONSCOMP, PROBPENL, S368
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
    "BARRIER",
    "BDEXP",
    "BIGGS5",
    "BQPGASIM",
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
    "PENALTY",
    "POWELL",
    "PROBPENL",
    "QUADRATIC",
    "ROSENBROCK",
    "S368",
    "TORSION1",
    "TORSION2",
    "TORSION3",
    "TORSION4",
    "TORSION5",
    "TORSION6",
    "WRONG_GRADIENT",
    "Problem",
]
