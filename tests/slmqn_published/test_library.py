"""The Fortran `slmqn`, from compiled programs."""

from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize

import pyqn
from pyqn.problems import ROSENBROCK

PROTOCOL = Path(__file__).parent / "programs" / "protocol.f"
EXAMPLES = Path(__file__).parents[2] / "examples"


def from_python(*bounds, **options):
    return pyqn.slmqn(ROSENBROCK().fg, [-1.2, 1], *bounds, m=2, factr=10, **options)


def lines_of(done):
    return [" ".join(line.split()) for line in done.stdout.splitlines()]


def test_interleaved_runs_have_the_bits_of_python_and_stay_in_their_workspace(
    run_program, tmp_path
):
    lines = lines_of(run_program(PROTOCOL, "0", flags=["-ffp-contract=off"]))
    for at, bounds, solution in (0, (-2, [0.5, 2]), [0.5, 0.25]), (3, (), [1, 1]):
        run = from_python(*bounds)
        assert lines[at] == run.task
        assert run.task.startswith("CONV")
        assert [float(word) for word in lines[at + 1].split()] == [run.it, run.nf, run.f, *run.x]
        assert lines[at + 2] == "7. 7. 7. 7 7"
        np.testing.assert_allclose(run.x, solution, atol=1e-6)
    assert not (tmp_path / "slmqn.dat").exists()


def test_wrong_input_is_named(run_program):
    assert lines_of(run_program(PROTOCOL, "0", static=True))[6:] == [
        "ERROR: N IS LESS THAN 1",
        "ERROR: M IS LESS THAN 1",
        "ERROR: LWA IS LESS THAN (5+2M)N+2M = 22.",
        "ERROR: LWA IS LESS THAN (5+2M)N+2M = 8000000014000000000.",
        "ERROR: FACTR IS NEGATIVE OR NOT A NUMBER",
        "ERROR: XL(I) IS ABOVE XU(I) FOR I = 2",
        "ERROR: XU(I) IS NAN OR -INFINITY FOR I = 2",
        "ERROR: X(I) IS NOT FINITE FOR I = 2",
        *2 * ["ERROR: TASK IS NOT START, STOP OR WHAT SLMQN RETURNED"],
    ]


@pytest.mark.parametrize(("iprint", "first", "each"), [(1, 1, 0), (2, 4, 1), (3, 4, 3)])
def test_both_languages_write_the_same_file(
    run_program, tmp_path, monkeypatch, iprint, first, each
):
    log = tmp_path / "slmqn.dat"
    log.write_text(1000 * "an earlier run\n")
    run_program(PROTOCOL, str(iprint), flags=["-ffp-contract=off"])
    text = log.read_text()
    monkeypatch.chdir(tmp_path)
    run = from_python(-2, [0.5, 2], iprint=iprint)
    assert log.read_text() == text
    assert text.count("\n") == first + each * run.it
    assert text.endswith(run.task + "\n")
    assert float(text.rpartition(" F =")[2].split()[0]) == pytest.approx(0.25)


def test_a_driver_that_leaves_without_a_last_call_finds_its_result(
    run_program, tmp_path, monkeypatch
):
    source = tmp_path / "leaves.f"
    source.write_text(PROTOCOL.read_text().replace("calls = 1, 1000", "calls = 1, 12"))
    run_program(source, "1", flags=["-ffp-contract=off"])
    text = (tmp_path / "slmqn.dat").read_text()
    iterations = int(text.split()[5])
    assert iterations > 0

    def leave(run):
        if run.it == iterations:
            raise StopIteration

    monkeypatch.chdir(tmp_path)
    (tmp_path / "slmqn.dat").unlink()
    with pytest.raises(StopIteration):
        from_python(-2, [0.5, 2], iprint=1, callback=leave)
    assert (tmp_path / "slmqn.dat").read_text() == text


def test_a_file_that_cannot_be_written_does_not_stop_the_program(run_program, tmp_path):
    (tmp_path / "slmqn.dat").mkdir()
    assert run_program(PROTOCOL, "2").stdout.startswith("CONV")


def test_the_example_finds_the_minimum_that_scipy_finds(run_program):
    def f(x):
        return np.sum((x[:-1] - 1) ** 2 + 4 * (x[1:] - x[:-1] ** 2) ** 2)

    best = minimize(f, np.ones(25), bounds=24 * [(0, 100)] + [(0, 0.5)], tol=1e-12)
    out = run_program(EXAMPLES / "slmqn_driver.f").stdout
    assert out.startswith("STOP: THE GRADIENT IS SMALL")
    assert float(out.split()[-1]) == pytest.approx(best.fun, abs=1e-7)
