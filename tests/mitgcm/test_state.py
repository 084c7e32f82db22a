"""OPWARM, and cycles that are killed, repeated or short of disk."""

import errno
import itertools
import json
import os
import re
import shutil
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from ocean import VARIABLES, Packing

from pyqn.cli._turn import take_turn

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture
def ocean(loop):
    """An experiment whose model has just finished cycle 2, which will end the run."""
    ocean = loop(numiter=2)
    ocean.run(stop=2)
    ocean.evaluate(2)
    return ocean


def put_back(ocean, files):
    for path in ocean.folder.iterdir():
        path.unlink()
    for name, content in files.items():
        (ocean.folder / name).write_bytes(content)


def edit_header(path, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    header = json.loads(members["header.json"])
    change(header)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (members | {"header.json": json.dumps(header)}).items():
            archive.writestr(name, content)


@pytest.mark.parametrize("cycle", [15, 20], ids=["in mid-search", "after the end"])
def test_the_kept_samples_go_on(loop, cycle):
    """The samples were written by the first release of the format. Never regenerate them."""
    ocean = loop(numiter=16)
    ocean.run(stop=cycle)
    assert ocean.ended == (cycle == 20)
    costs = ocean.run(cycle, cycle + 4)
    for later in range(cycle + 1, cycle + 5):
        ocean.control(later).unlink()
    shutil.copyfile(SAMPLES / "format-1" / ocean.state(cycle).name, ocean.state(cycle))
    assert ocean.run(cycle, cycle + 4) == costs


@pytest.mark.parametrize("call", ["fsync", "replace"])
@pytest.mark.parametrize("error", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_cycle_that_fails_at_any_write_can_be_repeated(ocean, monkeypatch, call, error):
    before = ocean.files()
    assert ocean.optimise() == 0
    after, real = ocean.files(), getattr(os, call)
    for fatal in itertools.count():
        put_back(ocean, before)
        calls = itertools.count()

        def failing(*arguments, calls=calls, fatal=fatal):
            if next(calls) == fatal:
                raise error
            real(*arguments)

        with monkeypatch.context() as patch:
            patch.setattr(os, call, failing)
            code = ocean.optimise()
        if next(calls) <= fatal:
            break
        left = ocean.files()
        assert all(content in (before.get(name), after[name]) for name, content in left.items())
        assert left == after or (code and not ocean.control(3).exists())
        assert ocean.optimise() == 0
        assert ocean.err.startswith("STOP")
        assert ocean.files() == after
    assert fatal >= 3


def test_a_finished_cycle_is_not_done_twice(ocean):
    assert ocean.optimise() == 0
    for cycle in (2, 0):
        ocean.set_cycle(cycle)
        before = ocean.files()
        assert ocean.optimise() == 0
        assert "nothing was changed" in ocean.out
        assert ocean.files() == before
    for change in ({"numiter": 3}, {"dfminFrac": 0.2}):
        ocean.settings |= change
        ocean.set_cycle(0)
        assert "ecco_ctrl_MIT_CE_000.opt0001 exists already" in ocean.refusal()


def test_another_file_in_the_way_is_kept(ocean):
    ocean.control(3).write_bytes(b"")
    assert "opt0003 exists already" in ocean.refusal()
    ocean.control(3).unlink()
    ocean.state(3).mkdir()
    assert "OPWARM.opt0003 is not a regular file" in ocean.refusal()


def test_two_commands_at_once(ocean):
    with take_turn("OPWARM"):
        assert ocean.optimise() == 2
    assert "in use" in ocean.err


def test_a_missing_state_or_log(ocean):
    (ocean.folder / "m1qn3_output.txt").unlink()
    assert "m1qn3_output.txt" in ocean.refusal()
    ocean.state(2).unlink()
    assert re.search("OPWARM.opt0002 is missing.*coldStart", ocean.refusal())


def test_a_state_from_elsewhere(ocean):
    ocean.settings["nupdate"] = 6
    ocean.set_cycle(2)
    assert "nupdate was 5" in ocean.refusal()

    ocean.settings["nupdate"] = 5
    for variables, cause in ((VARIABLES[1:], "177 controls"), (VARIABLES[::-1], "are not those")):
        ocean.packing = Packing(variables=variables)
        ocean.control(2).write_bytes(ocean.packing.pack(np.ones(177)))
        ocean.evaluate(2)
        assert cause in ocean.refusal()

    shutil.copyfile(ocean.state(1), ocean.state(2))
    assert "written for cycle 1" in ocean.refusal()
    edit_header(ocean.state(2), lambda header: header.update(version=2))
    assert "newer pyqn" in ocean.refusal()
    edit_header(ocean.state(2), lambda header: header.update(format="pyqn checkpoint"))
    assert "is not a pyqn mitgcm state" in ocean.refusal()


@pytest.mark.parametrize(
    "fields", [{"pairs": 6}, {"newest": 0}, {"newest": 4}, {"pairs": 1.0}, {"t": None}]
)
def test_impossible_fields_never_reach_the_solver(ocean, fields):
    edit_header(ocean.state(2), lambda header: header["state"].update(fields))
    assert "OPWARM.opt0002 is corrupt" in ocean.refusal()


def test_a_damaged_state_is_refused_or_harmless(ocean):
    before = ocean.files()
    good = before["OPWARM.opt0002"]
    assert ocean.optimise() == 0
    wanted = ocean.files()["OPWARM.opt0003"]

    @settings(max_examples=40, suppress_health_check=list(HealthCheck))
    @given(st.integers(0, len(good) - 1), st.integers(1, 255), st.booleans())
    def check(at, bits, cut):
        rest = b"" if cut else bytes([good[at] ^ bits]) + good[at + 1 :]
        put_back(ocean, before | {"OPWARM.opt0002": good[:at] + rest})
        if ocean.optimise():
            assert "OPWARM.opt0002" in ocean.refusal()
        else:
            assert ocean.state(3).read_bytes() == wanted

    check()
