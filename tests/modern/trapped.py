"""Every method and interface in Python, in a process that dies of an invalid operation, a division
by zero or an overflow. The objectives make none themselves."""

import copy
import ctypes
import math
import tempfile
import zlib
from contextlib import chdir, contextmanager, redirect_stdout
from io import StringIO

import numpy as np
import scipy.optimize
from support import METHODS, rosenbrock, start

import pyqn

LIBM = ctypes.CDLL("libm.so.6")
TRAPS = 1 | 4 | 8  # Invalid, division by zero, overflow.


@contextmanager
def untrapped():
    LIBM.fedisableexcept(TRAPS)
    with np.errstate(all="ignore"):
        yield
    LIBM.feclearexcept(TRAPS)
    LIBM.feenableexcept(TRAPS)


def variant(change):
    def fun(x):
        assert LIBM.fegetexcept() == TRAPS, "the objective must run with its own traps"
        with untrapped():
            return change(x, *rosenbrock(x))

    return fun


PLAIN = variant(lambda x, f, g: (f, g))
FENCED = [
    variant(lambda x, f, g, bad=bad: (f, g) if x.min() > -1.3 and x.max() < 1.1 else bad(f, g))
    for bad in (
        lambda f, g: (math.nan, g),
        lambda f, g: (np.float64(math.inf), g * math.nan),
        lambda f, g: (f, g * math.nan),
        lambda f, g: (-1.0, g * math.inf),
    )
]
HOPELESS = [
    variant(change)
    for change in (
        lambda x, f, g: (math.nan, g),
        lambda x, f, g: (f, g * math.nan),
        lambda x, f, g: (f if x[0] == -1.2 else math.nan, g),
        lambda x, f, g: (f, -g),
        lambda x, f, g: (1.0, g),
        lambda x, f, g: (f + 1e-4 * zlib.crc32(x.tobytes()) / 2**32, g),
        lambda x, f, g: (np.abs(x - 0.3).sum(), np.sign(x - 0.3)),
        lambda x, f, g: (-x @ x, -2 * x),
        lambda x, f, g: (1e300 * f, 1e300 * g),
        lambda x, f, g: (1e-300 * f, 1e-300 * g),
    )
]


def modern(method):
    boxes = [None, (-1.25, 1.05)] if method["method"] in ("lbfgs", "slmqn") else [None]
    for bounds in boxes:
        settings = {"bounds": bounds, "maxfun": 300, **method}
        for fun in PLAIN, *FENCED:
            result = pyqn.minimize(fun, start(), jac=True, **settings)
            assert result.success, result
        result.hess_inv.todense(), result.hess_inv.diagonal(), repr(result)
        for fun in HOPELESS:
            with redirect_stdout(StringIO()):
                repr(pyqn.minimize(fun, start(), jac=True, progress=True, **settings))
        for fun in (PLAIN, *FENCED[:2], *HOPELESS) if bounds else FENCED[:1]:
            repr(pyqn.minimize(lambda x, fun=fun: fun(x)[0], start(), **settings))
        opt = pyqn.Optimizer(start(), **settings)
        for count in range(12):
            opt.result, opt.save("run")
            opt = copy.deepcopy(pyqn.Optimizer.load("run"))
            opt.tell(*PLAIN(opt.ask())) if count < 8 else opt.tell(math.nan)


def interfaces():
    for fun in PLAIN, *FENCED:
        assert scipy.optimize.minimize(fun, start(), jac=True, method=pyqn.scipy_method).success
        assert pyqn.check_gradient(fun, [0.3, 0.7])
    for fun in HOPELESS[3:]:
        pyqn.check_gradient(fun, [0.3, 0.7], components=True)


LIBM.feenableexcept(TRAPS)
with tempfile.TemporaryDirectory() as folder, chdir(folder):
    for name, method in METHODS.items():
        modern(method)
        print(name, flush=True)
    interfaces()
    print("interfaces")
LIBM.fedisableexcept(TRAPS)
