"""Simulators, and three ways into M1QN3 behind one signature, for the tests of its interfaces."""

import ctypes
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import pyqn

PROGRAMS = Path(__file__).with_name("programs")
LIBRARY = ctypes.CDLL(pyqn.get_library())
START = np.tile([-1.2, 1.0], 4)
START.flags.writeable = False


def rosenbrock(x):
    gap, miss = x[1:] - x[:-1] ** 2, 1 - x[:-1]
    g = np.zeros(x.size)
    g[:-1] = -400 * x[:-1] * gap - 2 * miss
    g[1:] += 200 * gap
    return np.sum(100 * gap**2 + miss**2), g


class Simulator:
    """Computes `fg`, except at the simulations, counted from 1, that `script` answers."""

    def __init__(self, fg=rosenbrock, script=()):
        self.fg, self.script = fg, dict(script)
        self.points, self.iterates = [], []

    def __call__(self, indic, n, x, f, g, *areas):
        if indic[0] == 1:
            self.iterates.append((x.copy(), f[0], g.copy()))
            return
        self.points.append(x.copy())
        answer = self.script.get(len(self.points)) if self.script else None
        answer = self.fg(x) if answer is None else answer
        if isinstance(answer, int):
            indic[0] = answer
        else:
            f[0], g[:] = answer


def integers(*values):
    return np.array(values, np.intc)


def reals(*values):
    return np.array(values, float)


def call(name, *arguments):
    """Call a routine of the library with arrays by reference."""
    getattr(LIBRARY, name)(*(a.ctypes if isinstance(a, np.ndarray) else a for a in arguments))


def library(
    simul, x, f=None, g=None, *, m=5, dxmin=1e-15, df1=1.0, epsg=1e-7, normtype="dfn",
    imode=(0, 0, 0), niter=1000, nsim=2000, iz=(0,) * 5, dz=None, n=None, ndz=None, reverse=0,
    abandon=False,
):  # fmt: skip
    """`pyqn.m1qn3`, but through the 26 arguments of the Fortran entry point."""
    x, indic = np.array(x, float), integers(4)
    size = x.size
    if f is None:
        f, g = np.zeros(1), np.zeros(size)
        simul(indic, size, x, f, g)
    f, g = reals(f).reshape(1), np.array(g)
    if dz is None:
        dz = np.full((3 if imode[0] else 4) * size + m * (2 * size + 1), np.nan)
    dz, iz = dz.copy(), integers(*iz)
    epsg, omode, niter, nsim, mode = reals(epsg), *map(integers, (-1, niter, nsim, reverse))

    @ctypes.CFUNCTYPE(None, ctypes.POINTER(ctypes.c_int))
    def direct(pointer):
        simul(pointer, size, x, f, g)

    while True:
        call(
            "m1qn3_", LIBRARY.simul_rc_ if reverse else direct, LIBRARY.euclid_, LIBRARY.ctonbe_,
            LIBRARY.ctcabe_, integers(size if n is None else n), x, f, g, reals(dxmin), reals(df1),
            epsg, normtype.encode(), integers(0), integers(6), integers(*imode), omode, niter,
            nsim, iz, dz, integers(dz.size if ndz is None else ndz), mode, indic, None, None, None,
        )  # fmt: skip
        if mode[0] <= 0 or abandon:
            break
        simul(indic, size, x, f, g)
    scalars = {"f": f, "omode": omode, "niter": niter, "nsim": nsim, "epsg": epsg}
    scalars |= {"reverse": mode, "indic": indic}
    return SimpleNamespace(x=x, g=g, iz=iz, dz=dz, **{k: v.item() for k, v in scalars.items()})


def library_reverse(*arguments, **options):
    return library(*arguments, reverse=1, **options)


def call_loop(simul, x, f=None, g=None, **options):
    """The loop of section 4.2 of the manual, in Python."""
    x, indic, reverse = np.array(x, float), integers(4), 1
    if f is None:
        f, g = np.zeros(1), np.zeros(x.size)
        simul(indic, x.size, x, f, g)
    f, g = reals(f).reshape(1), np.array(g)
    while True:
        out = pyqn.m1qn3(pyqn.simul_rc, x, f, g, reverse=reverse, indic=indic, **options)
        x[:], f[0], g[:], indic[0], reverse = out.x, out.f, out.g, out.indic, out.reverse
        if reverse < 0:
            return out
        simul(indic, x.size, x, f, g)


ENTRIES = [pyqn.m1qn3, call_loop, library, library_reverse]


def bits(out):
    """All that two runs must share to count as the same."""
    return out.x.tobytes(), out.f, out.omode, out.niter, out.nsim, out.epsg, list(out.iz)
