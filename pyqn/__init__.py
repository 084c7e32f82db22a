"""Limited-memory quasi-Newton solvers for large smooth problems.

The names in `__all__` and those of `pyqn.problems` are public. Everything else is private.
"""

from ._build import __version__ as __version__
from ._gradient_check import check_gradient
from ._library import get_library
from ._minimize import minimize
from ._optimizer import Optimizer
from ._report.status import Status
from ._result import Result
from ._scipy.method import scipy_method
from ._scipy.replacement import replace_scipy
from ._storage.checkpoint import CheckpointError
from .classic._bbvscg import bbvscg
from .classic._e04dgf import e04dgf
from .classic._m1qn3 import m1qn3
from .classic._m1qn3_stock import ctcabe, ctonbe, euclid, simul_rc
from .classic._mlis3 import mlis3
from .classic._slmqn import slmqn

__all__ = [
    "CheckpointError",
    "Optimizer",
    "Result",
    "Status",
    "bbvscg",
    "check_gradient",
    "ctcabe",
    "ctonbe",
    "e04dgf",
    "euclid",
    "get_library",
    "m1qn3",
    "minimize",
    "mlis3",
    "replace_scipy",
    "scipy_method",
    "simul_rc",
    "slmqn",
]
