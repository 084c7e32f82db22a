"""The classic routines of libpyqn, called through ctypes and from Fortran programs."""

import ctypes
from pathlib import Path

import numpy as np
import pytest

import pyqn
from pyqn.problems._figures import load_figures
from pyqn.validation._bbvscg import fingerprint, objective

PROGRAMS = Path(__file__).parent / "programs"
RECORDS = load_figures("bbvscg")["runs"]
LIBRARY = ctypes.CDLL(pyqn.get_library())
INT, REAL = ctypes.POINTER(ctypes.c_int), ctypes.POINTER(ctypes.c_double)
FUNCTN = ctypes.CFUNCTYPE(None, INT, REAL, REAL, REAL, REAL, INT)
X0, ROSENB = objective("ROSENB", 2)


def call(name, *arguments):
    """Call a routine with everything by reference, and return the scalars as it left them."""
    boxes = [
        np.array(a, np.int32 if type(a) is int else float) if np.isscalar(a) else a
        for a in arguments
    ]
    getattr(LIBRARY, name + "_")(*(getattr(box, "ctypes", box) for box in boxes))
    return [box.item() for a, box in zip(arguments, boxes, strict=True) if np.isscalar(a)]


def as_functn(fg, values):
    def functn(n, x, f, g, work, ifg):
        f[0], gradient = fg(np.array(x[: n[0]]))
        values.append(f[0])
        work[0] += 1
        if ifg[0] == 0:
            for i, entry in enumerate(gradient):
                g[i] = entry

    return FUNCTN(functn)


def bblnir(functn, x, lwork, acc=1e-5, status=0):
    n, g, work = x.size, np.zeros(x.size), np.zeros(max(lwork, 3 * x.size) + 1)
    parts = work[:n], work[n:], work[2 * n :], work[3 * n :]
    return call("bblnir", functn, n, x, 0.0, g, acc, status, *parts, lwork - 3 * n)[3]


def bbvscg(functn, x, f, g, status, work, lwork, limit=200):
    out = call("bbvscg", functn, x.size, x, f, g, 1e-5, status, 0, 1, limit, work, lwork)
    return out[1], out[3]


def test_every_recorded_run_has_its_bits():
    assert len(RECORDS) == 131
    for record in RECORDS:
        x0, fg = objective(record["problem"], record["n"])
        values = []
        call("bbdflt", 0, record["derv"], record["max"])
        call("bbmset", record["meth"])
        call("zztset", record["norm"], record["type"])
        status = bblnir(as_functn(fg, values), x0.copy(), record["lwork"], record["acc"])
        fnct, grct, _ = call("zzeget", 0, 0, 0.0)
        ours = status, *call("bbiget", 0), fnct, grct, fingerprint(record, values)
        names = "status", "iterations", "evaluations", "evaluations", "f_sha256"
        assert ours == tuple(record[name] for name in names), record["name"]
        if "check" in record:
            expected = [record["check"][k] for k in ("error", "deciml", "index", "iterat")]
            assert call("zzechk", 0.0, 0.0, 0, 0) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("lwork", [6, 8, 9, 50])
def test_functn_gets_the_work_beyond_lwork_and_python_gets_the_same_bits(lwork):
    x, g, work, values = X0.copy(), np.zeros(2), np.zeros(lwork + 2), []
    f, status = bbvscg(as_functn(ROSENB, values), x, 0.0, g, 0, work, lwork)
    assert list(work[lwork:]) == [len(values), 0]
    out = pyqn.bbvscg(lambda n, x, *_: ROSENB(x), X0, lwork=lwork)
    assert (status, f, *x, *g) == (0, out.f, *out.x, *out.g)


def test_reverse_communication_visits_the_same_points_and_ignores_max():
    direct, x, g, work = [], X0.copy(), np.zeros(2), np.zeros(10)
    bbvscg(as_functn(ROSENB, direct), X0.copy(), 0.0, g, 0, work, 9)
    reverse, status = [], 1
    while status in (1, -1):
        f, g[:] = ROSENB(x)
        reverse.append(f)
        f, status = bbvscg(None, x, f, g, 1 if status == 1 else 2, work, 9, limit=3)
    assert (status, reverse) == (0, direct)
    assert bbvscg(None, x, f, g, 2, work, 9)[1] == 3


def test_a_run_inside_functn_leaves_the_outer_one_alone():
    def solve(fg, lwork):
        values = []
        bbvscg(as_functn(fg, values), X0.copy(), 0.0, np.zeros(2), 0, np.zeros(10), lwork, 25)
        return values

    assert solve(lambda x: solve(ROSENB, 6) and ROSENB(x), 9) == solve(ROSENB, 9)


@pytest.mark.parametrize(
    ("setting", "lwork", "entry", "status"),
    [
        (("bbmset", 0), 5, 0, 2),
        (("bbmset", -2), 8, 0, 2),
        (("bbmset", -4), 9, 0, 3),
        (("zztset", 4, 4), 9, 0, 3),
        (("zztset", 2, 0), 9, 0, 3),
        (("zzesrt", 6, 1, 0), 9, 0, 3),
        (("zzesrt", 0, 4, 0), 9, 0, 3),
        (("bbmset", 0), 9, 7, 3),
    ],
)
def test_nothing_is_evaluated_after_a_bad_setting(setting, lwork, entry, status):
    values = []
    call("bbdflt", 0, 1, 100)
    call(*setting)
    assert bblnir(as_functn(ROSENB, values), X0.copy(), lwork, status=entry) == status
    assert values == []


def test_max_counts_from_zzesrt_which_also_sets_the_scaling():
    values, x = [], X0.copy()
    call("bbdflt", 0, 1, 100)
    call("zzesrt", 2, 1, 7)
    assert bblnir(as_functn(ROSENB, values), x, 9) == 1
    assert len(values) == 7
    assert list(x) == list(pyqn.bbvscg(lambda n, x, *_: ROSENB(x), X0, fscale=2, max=7).x)


@pytest.mark.parametrize("static", [False, True])
def test_a_real_program_converges_with_the_single_precision_library(run_program, static):
    done = run_program(PROGRAMS / "simple.f", precision="single", static=static)
    analytic, differences, checked = np.loadtxt(done.stdout.splitlines())
    np.testing.assert_allclose(analytic[:3], [0, 1, 1], atol=1e-4)
    np.testing.assert_allclose(differences[1:3], 1, atol=0.2)
    assert list(checked[:4]) == list(analytic[:4])
    assert 2 < checked[4] < 5  # About half of the seven decimals of a REAL.


def test_fortran_and_python_print_the_same_text(run_program, tmp_path, capsys):
    done = run_program(PROGRAMS / "printing.f", flags=["-fdefault-real-8", "-ffp-contract=off"])
    assert done.stdout == ""
    for unit, settings in (11, {"pfreq": 5}), (12, {"trf": True, "trg": True}):
        pyqn.bbvscg(lambda n, x, *_: ROSENB(x), X0, acc=1e-4, max=30, norm=3, **settings)
        assert (tmp_path / f"fort.{unit}").read_text() == capsys.readouterr().out != ""
