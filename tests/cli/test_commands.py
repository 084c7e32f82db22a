import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import pyqn


@pytest.mark.parametrize(
    "settings",
    [
        {"gtol": 1e-3},
        {"method": "bbvscg", "m": 2, "maxiter": 6},
        {"arithmetic": "exact", "scaling": "scalar", "df1": 3.0, "maxfun": 9},
        {"pairs_dir": ".", "pairs_dtype": "float32", "m": 3, "maxiter": 6},
        {"method": "slmqn", "variant": "published", "maxiter": 6},
        {"method": "e04dgf", "maxiter": 6},
        {"ftol": 0.1},
    ],
    ids=str,
)
def test_the_points_are_those_of_minimize(shell, settings):
    result, points = shell.expected(**settings)
    assert shell.start(" ".join(f"--{k.replace('_', '-')} {v}" for k, v in settings.items())) == 0
    assert shell.loop() == (10 if result.success else 11, points)
    assert shell.x.tolist() == result.x.tolist()
    assert shell("status state --json") == 0
    facts = json.loads(shell.out)
    assert (facts["status"], facts["nit"]) == (result.status.name, result.nit)
    assert (facts["fun"], facts["nfev"]) == (result.fun, len(points))
    assert set(shell.files()) == {"x0", "x", "f", "g", "state"}


def test_bounds(shell):
    Path("lower").write_text("-inf, 2*-Infinity")
    Path("upper").write_text("0.5")
    result, points = shell.expected(bounds=(None, 0.5), gtol=1e-2)
    assert shell.start("--lower lower --upper upper --gtol 1e-2") == 0
    assert shell.loop() == (10, points)
    assert shell.x.tolist() == result.x.tolist()
    assert result.active.any()


def test_a_run_that_stopped_on_a_limit_goes_on_with_the_same_points(shell):
    shell.start("--maxfun 4")
    code, first = shell.loop()
    assert (code, shell("resume state --x-out x")) == (11, 11)
    assert shell("resume state --x-out x --maxfun 9") == 0
    assert first + shell.loop()[1] == shell.expected(maxfun=9)[1]


def test_python_and_the_command_take_turns(shell):
    pyqn.Optimizer(shell.x0, maxfun=6).save("state")
    shell("resume state --x-out x")
    shell.evaluate()
    shell.step()
    opt = pyqn.Optimizer.load("state")
    opt.tell(*shell.rosenbrock(opt.ask()))
    opt.save("state")
    shell("resume state --x-out x")
    assert shell.loop()[1] == shell.expected(maxfun=6)[1][2:]


@pytest.mark.parametrize(
    ("f", "g", "options"),
    [
        (1, [1, 1, 1], "--failed"),
        (1, [], "--failed --f f --g absent"),
        (np.nan, [], "--f f --g absent"),
        (np.inf, [], "--f f"),
        (1, [1, np.nan, 1], "--f f --g g"),
    ],
)
def test_failed_evaluations_each_count(shell, f, g, options):
    opt = pyqn.Optimizer(shell.x0)
    opt.tell(*shell.rosenbrock(opt.ask()))
    shell.start()
    shell.evaluate()
    shell.step()
    for _ in range(2):
        opt.tell(np.nan)
        shell.write(f, g)
        assert shell.step(options) == 0
        assert shell.x.tolist() == opt.ask().tolist()


def test_status_before_and_after_a_failed_start(shell):
    shell.start()
    shell("status state --json")
    assert json.loads(shell.out)["fun"] is None
    assert shell.step("--failed") == 11
    assert shell("status state") == 0
    assert "NONFINITE_START" in shell.out


def test_the_format_and_shape_of_start_hold_for_the_run(shell):
    np.save("x0.npy", np.arange(6).reshape(2, 3))
    shell("start state --x0 x0.npy --x-out x --raw float32be")
    assert np.fromfile("x", ">f4").tolist() == list(range(6))
    g = np.arange(6.0).reshape(2, 3)
    opt = pyqn.Optimizer(g)
    opt.tell(2.5, g)
    Path("f").write_text(" fc = 0.25D+01\n")
    g.astype(">f4").tofile("g")
    assert shell("step state --f f --g g --x-out x.npy") == 0
    assert np.load("x.npy").tolist() == opt.ask().tolist()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("start state --x0 x0 --x-out x", "state exists already"),
        ("start f --x0 x0 --x-out x", "f exists already"),
        ("start new --x0 bad --x-out x", r"bad, line 2: '\*+' is a number that overflowed"),
        ("start new --x0 nan --x-out x", "nan must be finite"),
        ("start new --x0 x0 --x-out x --m -1", "m must be"),
        ("start new --x0 x0 --x-out x --m 99999999999999", "m "),
        ("start new --x0 x0 --x-out x --method newton", "method must be"),
        ("start new --x0 x0 --x-out x --raw float32", "--raw must be one of float32be"),
        ("start new --x0 x0 --x-out x --record-markers", "needs --raw"),
        ("start new --x0 x0 --x-out x --lower f --upper x0", "f and x0: bounds at index 0"),
        ("start new --x0 x0 --x-out new", "would overwrite new"),
        ("step state --x-out x", "needs --f and --g, or --failed"),
        ("step state --x-out x --f f", "--g is needed"),
        ("step state --x-out x --f g --g g", "g, line 2: .* than the 1 expected"),
        ("step state --x-out x --f f --g f", "f, line 1: .* 1 of the 3 numbers"),
        ("step state --x-out x --f f --g bad", "bad, line 2"),
        ("step state --x-out x --f f --g absent", "absent: No such file"),
        ("step state --x-out absent/x --f f --g g", "folder does not exist"),
        ("step state --x-out . --f f --g g", "not a regular file"),
        ("step state --x-out g --f f --g g", "would overwrite g"),
        ("step state --x-out x --failed --evaluation 3", "waits for evaluation 1, not 3"),
        ("step absent --x-out x --failed", "absent: There is no checkpoint"),
        ("step x0 --x-out x --failed", "x0 is not a pyqn checkpoint"),
        ("resume state --x-out x --gtol -1", "gtol must be"),
        ("status x0", "x0 is not a pyqn checkpoint"),
    ],
)
def test_an_error_is_one_line_and_changes_nothing(shell, line, message):
    shell.start()
    shell.evaluate()
    Path("bad").write_text("1.0\n***** 3.0")
    Path("nan").write_text("1 NaN")
    before = shell.files()
    assert shell(line) == 1
    assert re.fullmatch(f"pyqn: .*{message}.*\n", shell.err)
    assert shell.files() == before


def test_a_wrong_command_line_is_one_line(shell, capsys):
    with pytest.raises(SystemExit, match="2"):
        shell("step state --failed")
    assert re.fullmatch("pyqn step: .*--x-out.*\n", capsys.readouterr().err)


def test_the_version_is_that_of_the_build(shell, capsys):
    with pytest.raises(SystemExit, match="0"):
        shell("--version")
    assert capsys.readouterr().out == f"pyqn {pyqn.__version__}\n"
    build = (Path(__file__).parents[2] / "meson.build").read_text()
    assert f"  version: '{pyqn.__version__}'," in build


def test_the_example(tmp_path):
    script = Path(__file__).parents[2] / "examples" / "outside_model.sh"
    command = tmp_path / "pyqn"  # This Python's pyqn, whatever is on the PATH.
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -P -m pyqn "$@"\n')
    command.chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"}
    out = subprocess.check_output([script], cwd=tmp_path, env=environment, text=True, timeout=300)
    assert "CONVERGED" in out
    assert "hottest at cell 8, with 1.0" in out
    assert list(tmp_path.iterdir()) == [command]
