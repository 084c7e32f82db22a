"""Files that are damaged, foreign, newer or forged; and the samples of each format version."""

import io
import json
import pickle
import zipfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_same_run, drive, every_method, rosenbrock, start

import pyqn

SAMPLES = Path(__file__).with_name("samples")


def under_way(**settings):
    opt = pyqn.Optimizer(start(5), m=3, maxfun=40, **settings)
    drive(opt, rosenbrock, 9)
    return opt


def rewrite(path, edit):
    """Change the header or the members of a checkpoint, with the right checksums."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    header = json.loads(members["header.json"])
    edit(header, members)
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in (members | {"header.json": json.dumps(header)}).items():
            archive.writestr(name, data)


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def flip_in_x(path):
    data = bytearray(path.read_bytes())
    data[data.index(b"\x93NUMPY") + 130] ^= 1
    path.write_bytes(data)


DAMAGE = {
    "truncated": lambda path: path.write_bytes(path.read_bytes()[:-200]),
    "corrupt": flip_in_x,
    "not a pyqn checkpoint": lambda path: path.write_bytes(pickle.dumps({"x": 1})),
    "no header.json": lambda path: np.savez(path, x=[1]),
    "newer pyqn": lambda path: rewrite(
        path, lambda header, _: header.update(version=header["version"] + 1)
    ),
}


@pytest.mark.parametrize("cause", DAMAGE)
def test_a_bad_file_is_named_and_left_alone(cause, tmp_path):
    path, opt = tmp_path / "run.npz", under_way()
    opt.save(path)
    DAMAGE[cause](path)
    before = path.read_bytes()
    for use in (
        lambda: pyqn.Optimizer.load(path),
        lambda: pyqn.minimize(rosenbrock, start(5), jac=True, m=3, checkpoint=path),
        lambda: opt.save(path),
    ):
        with pytest.raises(pyqn.CheckpointError, match=f"{path}.*{cause}"):
            use()
    assert path.read_bytes() == before


def test_any_cut_or_flipped_byte_is_noticed_or_harmless(tmp_path):
    path, opt = tmp_path / "run", under_way()
    opt.save(path)
    sound = path.read_bytes()
    drive(opt, rosenbrock)
    for at in range(0, len(sound), 7):
        path.write_bytes(sound[:at])
        with pytest.raises(pyqn.CheckpointError):
            pyqn.Optimizer.load(path)
        path.write_bytes(sound[:at] + bytes([sound[at] ^ 1 << at % 8]) + sound[at + 1 :])
        try:
            loaded = pyqn.Optimizer.load(path)
        except pyqn.CheckpointError:
            continue
        drive(loaded, rosenbrock)
        assert_same_run(loaded.result, opt.result)


@pytest.mark.parametrize(
    "array", [np.array([print] * 5), np.ones(4), np.ones(6), np.ones(5, int), np.ones((5, 1))]
)
def test_a_member_of_the_wrong_kind_is_refused(array, tmp_path):
    under_way().save(tmp_path / "run")
    rewrite(tmp_path / "run", lambda _, members: members.update({"g.npy": npy(array)}))
    with pytest.raises(pyqn.CheckpointError, match="corrupt: g is"):
        pyqn.Optimizer.load(tmp_path / "run")


FORGERIES = [
    -(2**63),
    -1,
    0,
    1,
    2,
    3,
    4,
    7,
    12,
    2**31,
    2**70,
    0.5,
    1e308,
    np.nan,
    np.inf,
    None,
    "1",
    [],
]


@every_method
@given(data=st.data())
def test_no_forged_field_takes_the_fortran_out_of_bounds(method, data, tmp_path_factory):
    """The file is refused or the run ends. The checked build would abort on a stray index."""
    path = tmp_path_factory.getbasetemp() / "forged"
    path.unlink(missing_ok=True)
    under_way(**method).save(path)

    def forge(header, _):
        for _ in range(data.draw(st.integers(1, 2))):
            part = data.draw(
                st.sampled_from(["state", "state", "state", "settings", "tally", None])
            )
            fields = header.get(part) if isinstance(header.get(part), dict) else header
            fields[data.draw(st.sampled_from(sorted(fields)))] = data.draw(
                st.sampled_from(FORGERIES)
            )

    rewrite(path, forge)
    try:
        opt = pyqn.Optimizer.load(path, maxfun=40)
    except (pyqn.CheckpointError, MemoryError):
        return
    with np.errstate(all="ignore"):
        assert len(drive(opt, rosenbrock, 2000)) < 2000
    assert opt.result.x.size == 5


@pytest.mark.parametrize(
    "name", ["m1qn3", "m1qn3-exact", "slmqn", "slmqn-published", "bbvscg", "e04dgf"]
)
def test_the_samples_of_format_1_open_whole(name):
    """Each was saved in the middle of a search; the file beside it holds the point that waited."""
    path = SAMPLES / "format-1" / f"{name}.pyqn"
    opt = pyqn.Optimizer.load(path)
    with np.load(path) as arrays:
        np.testing.assert_array_equal(opt.result.history.tolist(), arrays["history"])
    np.testing.assert_array_equal(opt.ask(), json.loads(path.with_suffix(".json").read_text()))
    drive(opt, rosenbrock)
    assert opt.result.success
    np.testing.assert_allclose(opt.result.x, 1, atol=1e-4)


def test_results_pickled_beside_format_1_open_whole():
    saved = pickle.loads((SAMPLES / "format-1" / "results.pickle").read_bytes())
    assert len(saved) == 6
    for result, dense in saved.values():
        assert result.status is pyqn.Status.CONVERGED
        assert result.fun == result.history.f[-1] == pytest.approx(rosenbrock(result.x)[0])
        np.testing.assert_allclose(result.hess_inv.todense(), dense, rtol=1e-12)
