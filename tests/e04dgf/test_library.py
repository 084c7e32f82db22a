"""The classic routines in libpyqn, called from Fortran programs and through ctypes."""

import ctypes
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import pyqn
from pyqn.problems import POWELL, ROSENBROCK

PROGRAMS = Path(__file__).parent / "programs"
LIBRARY = ctypes.CDLL(pyqn.get_library())
INT, REAL = ctypes.POINTER(ctypes.c_int), ctypes.POINTER(ctypes.c_double)
OBJFUN = ctypes.CFUNCTYPE(None, INT, INT, REAL, REAL, REAL, INT, INT, REAL)


def solve(problem, **options):
    return pyqn.e04dgf(lambda mode, n, x, *_: (mode, *problem.fg(x)), problem.x0, **options)


def outcomes(printout):
    return [list(map(float, line.split()[1:])) for line in printout.splitlines() if line[:1] == "="]


@pytest.mark.parametrize("static", [False, True])
def test_program_and_python_print_and_return_the_same(run_program, capsys, static):
    printout = run_program(PROGRAMS / "rosenbrock.f", "0", "2", static=static).stdout
    r = solve(ROSENBROCK())
    assert printout.partition("\n=")[0] + "\n" == capsys.readouterr().out
    assert outcomes(printout) == [[0, r.iter, r.nfun + 1, 1, r.objf, *r.x, 7]] * 2


@pytest.mark.parametrize(
    ("entry", "n", "code", "runs", "messages"),
    [(1, 2, 3, 2, 0), (-1, 2, 3, 2, 2), (0, 2, 3, 0, 1), (-1, 0, 9, 2, 2)],
)
def test_ifail_on_entry_and_lasting_options(run_program, entry, n, code, runs, messages):
    options = "Print Level = 0", "Nolist", "Iteration Limit = 4"
    done = run_program(PROGRAMS / "rosenbrock.f", str(entry), str(n), *options, check=False)
    assert [row[:2] for row in outcomes(done.stdout)] == [[code, 4 if n else 0]] * runs
    assert done.stdout.count(f"ended with ifail = {code}") == messages
    assert (done.returncode != 0) == (entry == 0)
    assert done.stdout.startswith("      Print Level = 0\n")
    assert "list" not in done.stdout
    assert "Limit = 4" not in done.stdout


def test_options_files(run_program, tmp_path):
    clean = b"Begin\nPrint Level = 10\nIteration Limit = 17\nEnd\n"
    same = [
        clean,
        clean.replace(b"\n", b"\r\n"),
        clean.replace(b"\n", b"\r"),
        b"\xef\xbb\xbf" + clean,
        clean.replace(b" ", b"\t").swapcase(),
        clean.replace(b"\n", b"\n\n").rstrip(),
        clean.replace(b"17", b"17 * caf\xe9, " + b"long " * 400),
    ]
    broken = [clean[:-4], clean[6:], b"", clean.replace(b"\nI", b"\nPrnt Level 1\nI")]
    for k, data in enumerate(same + broken):
        (tmp_path / str(k)).write_bytes(data)
    done = run_program(PROGRAMS / "options_file.f", *map(str, range(len(same + broken))))
    *reports, no_end, no_begin, empty, misspelt, rest = done.stdout.split("---\n")

    assert reports == [reports[0]] * len(same)
    assert reports[0].startswith("inform 0")
    assert "Iteration Limit 17" in " ".join(reports[0].split())
    assert no_end.endswith("no line End.\n" + reports[0].replace("inform 0", "inform 2"))
    assert no_begin == empty
    assert empty.endswith("no line Begin, in ASCII or UTF-8.\ninform 3\n")
    assert "line 3: Prnt Level 1" in misspelt
    assert misspelt.endswith(reports[0].replace("inform 0", "inform 5"))
    for line in "negative 1", "closed 1", "      Itns 3", "more data 0", "string 5", "unprepared 5":
        assert line in rest.splitlines()
    assert not list(tmp_path.glob("fort.*"))


def call(name, *arguments):
    """Call a Fortran routine: everything by reference, and the lengths of strings last."""

    def reference(a):
        if isinstance(a, int):
            return ctypes.byref(ctypes.c_int(a))
        return a.ctypes if isinstance(a, np.ndarray) else a

    lengths = [ctypes.c_size_t(len(a)) for a in arguments if isinstance(a, bytes)]
    getattr(LIBRARY, name + "_")(*map(reference, arguments), *lengths)


def e04wbf(name=b"E04DGA", lengths=(1, 120, 610, 475)):
    saved = np.zeros(120, np.int32), np.zeros(610, np.int32), np.zeros(475)
    ifail = np.ones(1, np.int32)
    arrays = (b" " * 80, *saved)
    call("e04wbf", name, *(a for pair in zip(arrays, lengths, strict=True) for a in pair), ifail)
    return saved, ifail[0]


def e04dga(problem, saved):
    @OBJFUN
    def objfun(mode, n, x, objf, objgrd, *_):
        objf[0], g = problem.fg(np.ctypeslib.as_array(x, (n[0],)))
        np.ctypeslib.as_array(objgrd, (n[0],))[:] = g

    n, x, f = problem.x0.size, problem.x0.copy(), np.zeros(1)
    iterations, ifail, g = np.zeros(1, np.int32), np.ones(1, np.int32), np.zeros(n)
    work = np.zeros(n + 1, np.int32), np.full(13 * n, np.nan)
    call("e04dga", n, objfun, iterations, f, g, x, *work, 0, f.copy(), *saved, ifail)
    return ifail[0], iterations[0], f[0], list(x), list(g)


def test_e04wbf_checks_its_arguments():
    assert [e04wbf(name)[1] for name in (b"E04DGA", b"e04dg  ", b"E04UCA")] == [0, 0, 1]
    for short in np.array([1, 120, 610, 475]) - np.eye(4, dtype=int):
        saved, ifail = e04wbf(lengths=short.tolist())
        assert ifail == 1
        assert e04dga(ROSENBROCK(), saved)[0] == 9


def test_threads_with_their_own_options_get_the_bits_of_python():
    def run(limit):
        saved, inform = e04wbf()[0], np.ones(1, np.int32)
        call("e04dka", b"Iteration Limit = %d" % limit, *saved, inform)
        assert inform == 0
        return e04dga(POWELL(12), saved)

    limits = [5, 10, 20, 40, 80, 1000]
    with ThreadPoolExecutor(len(limits)) as pool:
        for limit, found in zip(limits, pool.map(run, limits), strict=True):
            r = solve(POWELL(12), iteration_limit=limit, print_level=0)
            assert found == (r.ifail, r.iter, r.objf, list(r.x), list(r.objgrd))
