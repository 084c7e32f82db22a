"""The classic Python interfaces with routines that f2py has wrapped or ctypes has loaded."""

import ctypes
import importlib.util
import subprocess
import sys
import sysconfig
from pathlib import Path

import numpy as np
import numpy.f2py
import pytest
from m1qn3.published import LIBRARY, PROGRAMS, START, Simulator, bits

import pyqn

INT, FLOAT, DOUBLE = map(ctypes.POINTER, (ctypes.c_int, ctypes.c_float, ctypes.c_double))
INTS, FLOATS, DOUBLES = map(np.ctypeslib.ndpointer, (np.intc, np.float32, np.float64))


@pytest.fixture(scope="module")
def wrapped(tmp_path_factory):
    folder, source = tmp_path_factory.mktemp("f2py"), PROGRAMS / "simulators.f"
    runtime = Path(numpy.f2py.get_include())
    includes = [f"-I{path}" for path in (runtime, np.get_include(), sysconfig.get_path("include"))]
    for command in (
        [sys.executable, "-m", "numpy.f2py", "--quiet", "--lower", "-m", "simulators", source],
        ["gfortran", "-shared", "-fPIC", "-w", "-ffp-contract=off", *includes, source,
         "simulatorsmodule.c", runtime / "fortranobject.c", "-o", "simulators.so"],
    ):  # fmt: skip
        subprocess.run(command, check=True, cwd=folder)
    spec = importlib.util.spec_from_file_location("simulators", folder / "simulators.so")
    return importlib.util.module_from_spec(spec)


def loaded(wrapped, name, argtypes=None):
    routine = ctypes.CDLL(wrapped.__file__)[name]
    if argtypes:
        routine.argtypes = argtypes
    return routine


def bowl(x, centre=3.0):
    """The f of simulators.f, written in Python."""
    weights, miss = np.arange(1, x.size + 1), x - centre
    return np.cumsum(weights * miss**2)[-1], 2 * weights * miss


def expected(centre, **options):
    out = pyqn.m1qn3(Simulator(lambda x: bowl(x, centre), {3: -1}), START, **options)
    assert out.omode == 1
    return bits(out)


def check(simul):
    calls = np.zeros(1, np.intc)
    out = pyqn.m1qn3(simul, START, izs=calls, dzs=np.array([3.0]))
    assert bits(out) == expected(3.0)
    assert calls[0] == out.nsim
    assert bits(pyqn.m1qn3(simul, START, izs=np.zeros(1, np.intc))) == expected(0.0)


@pytest.mark.parametrize("name", ["inplace", "assumed", "returns"])
def test_f2py_simulators(wrapped, name):
    check(getattr(wrapped, name))


@pytest.mark.parametrize(
    "argtypes",
    [
        None,
        [ctypes.c_void_p] * 8,
        [INT, INT, DOUBLE, DOUBLE, DOUBLE, INT, FLOAT, DOUBLE],
        [INTS, INT, DOUBLES, DOUBLES, DOUBLES, INTS, FLOATS, DOUBLES],
    ],
)
def test_ctypes_simulators(wrapped, argtypes):
    check(loaded(wrapped, "bare_", argtypes))


@pytest.mark.parametrize("wrap", [lambda value: value, ctypes.pointer, ctypes.byref])
def test_ctypes_objects_serve_as_working_areas(wrapped, wrap):
    calls, centre = ctypes.c_int(0), (ctypes.c_double * 1)(3.0)
    out = pyqn.m1qn3(loaded(wrapped, "bare_"), START, izs=wrap(calls), dzs=centre)
    assert (bits(out), calls.value) == (expected(3.0), out.nsim)


def test_the_hooks_may_be_compiled_too(wrapped):
    for prosca, mupdts in [
        (wrapped.inner, wrapped.choose),
        (LIBRARY.euclid_, loaded(wrapped, "choose_")),
    ]:
        out = pyqn.m1qn3(
            wrapped.inplace, START, izs=np.zeros(1, np.intc),
            prosca=prosca, mupdts=mupdts, ctonb=LIBRARY.ctonbe_, ctcab=LIBRARY.ctcabe_,
        )  # fmt: skip
        assert bits(out) == expected(0.0, m=2)


def test_a_compiled_routine_that_does_not_fit_is_told_why(wrapped):
    single = loaded(wrapped, "bare_", [INT, INT, FLOAT, FLOAT, FLOAT, INT, FLOAT, DOUBLE])
    for simul, options, message in [
        (wrapped.bare, {}, r"neither wrote nor returned f: .* intent\(inout\) f"),
        (wrapped.choose, {}, "its f2py wrapper takes"),
        (LIBRARY.simul_rc_, {}, "neither wrote nor returned f"),
        (single, {}, "x as a pointer to float64"),
        (loaded(wrapped, "bare_", [INT]), {}, "must have the 8 arguments"),
        (loaded(wrapped, "bare_"), {"izs": {}}, "izs must be a NumPy array or a ctypes object"),
    ]:
        with pytest.raises(TypeError, match=message):
            pyqn.m1qn3(simul, START, **options)


@pytest.mark.parametrize("derv", [1, 2, 3])
def test_bbvscg_takes_them(wrapped, derv):
    python = pyqn.bbvscg(lambda n, x, *_: bowl(x), START, derv=derv)
    typed = loaded(wrapped, "functn_", [INT, DOUBLE, DOUBLE, DOUBLE, DOUBLE, INT])
    for functn in wrapped.functn, wrapped.functo, loaded(wrapped, "functn_"), typed:
        out = pyqn.bbvscg(functn, START.reshape(2, 4), derv=derv, work=np.array([3.0]))
        assert (out.status, out.fnct, *out.x.flat) == (0, python.fnct, *python.x)
    with pytest.raises(TypeError, match=r"functn must have the arguments \(n, x, f, g, work, ifg"):
        pyqn.bbvscg(wrapped.bare, START)


def test_e04dgf_takes_them(wrapped):
    python = pyqn.e04dgf(lambda mode, n, x, *_: (mode, *bowl(x)), START, print_level=0)
    for objfun in wrapped.objfun, wrapped.objfuo, loaded(wrapped, "objfun_"):
        out = pyqn.e04dgf(objfun, START, ruser=np.array([3.0]), print_level=0)
        assert (out.ifail, out.nfun, *out.x) == (0, python.nfun, *python.x)
        assert pyqn.e04dgf(objfun, START, np.full(1, -4, np.intc), print_level=0).ifail == -4
    with pytest.raises(ValueError, match=r"intent\(inout\) objf"):
        pyqn.e04dgf(wrapped.bare, START)
