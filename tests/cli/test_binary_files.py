"""NumPy's files, bare binary ones, formats that are only recognised, and the limit of size."""

import bz2
import gzip
import io
import lzma
import os
import pickle
import struct
import zipfile
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from pyqn._input.bounds import Box
from pyqn.cli import _raw, _vectors
from pyqn.cli._vectors import RAW_TYPES, Format


def written(form, x, box=None):
    file = io.BytesIO()
    form.write("v", file, np.array(x), box)
    return file.getvalue()


@pytest.mark.parametrize("raw", RAW_TYPES)
def test_raw(shell, raw):
    x = np.array([0.1, -2, 3e10])
    Path("v").write_bytes(written(Format(raw), x))
    assert Path("v").read_bytes() == x.astype(RAW_TYPES[raw]).tobytes()
    assert Format(raw).read("v", "x0").tolist() == x.astype(RAW_TYPES[raw]).tolist()


def test_records_are_those_of_fortran(shell, run_program, monkeypatch):
    monkeypatch.setattr(_raw, "_LONGEST_RECORD", 6)
    form = Format("float32be", record_markers=True)
    Path("x").write_bytes(written(form, [1.0, 2.0, 3.0, 4.0]))
    source = Path(__file__).parent / "programs" / "records.f"
    run_program(source, flags=["-fconvert=big-endian", "-fmax-subrecord-length=6"])
    assert Path("same").read_bytes() == Path("x").read_bytes()
    assert form.read("g", "g", (4,)).tolist() == [2, 4, 6, 8]


def test_rounding_to_float32_stays_within_the_bounds():
    x, form = np.array([0.1, 0.7, 0.3]), Format("float32be")
    box = Box(np.array([0, 0.7, 0]), np.array([0.1, 1, 1]))
    near = np.frombuffer(written(form, x, box), ">f4")
    assert (near == x.astype("f4")).tolist() == [False, False, True]
    assert ((box.lower <= near) & (near <= box.upper) & (abs(near - x) < 1e-7 * x)).all()
    with pytest.raises(ValueError, match=r"index 0 .* no float32"):
        written(form, x, Box(x, x))


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def test_npy_of_any_order_and_type(shell):
    x = np.arange(6).reshape(2, 3)
    Path("v").write_bytes(npy(np.asfortranarray(x, ">f4")))
    assert Format().read("v", "g", (2, 3)).tolist() == x.tolist()


RECORD = written(Format("float32be", True), [1.0] * 6)


@pytest.mark.parametrize(
    ("form", "data", "cause"),
    [
        (Format(), npy(np.ones((3, 2))), r"shape \(3, 2\)"),
        (Format(), npy(np.ones(5)), "5 numbers, not the 6"),
        (Format(), npy(np.ones(6))[:-1], "not as long"),
        (Format(), npy(np.ones(6))[:20], "not a .npy"),
        (Format(), npy(np.ones(6, complex)), "complex"),
        (Format(), npy(np.ones(6, object)), "object"),
        (Format(), RECORD, "--raw"),
        (Format("float32be"), RECORD, "--record-markers"),
        (Format("float32le", True), RECORD, "byte order"),
        (Format("float32be", True), RECORD[:-1], "cut short"),
        (Format("float32be"), bytes(23), "23 bytes"),
        (Format("float32be"), b"1.0\n" * 6, "holds text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_binary_file_is_refused(shell, form, data, cause):
    Path("v").write_bytes(data)
    with pytest.raises(ValueError, match=f"^v.*{cause}"):
        form.read("v", "g", (2, 3))


X = np.array([1.5, -2.25, 0.003, 40.0])


def records(*parts, marker=">i"):
    return b"".join(struct.pack(marker, len(p)) + p + struct.pack(marker, len(p)) for p in parts)


@pytest.mark.parametrize(
    ("form", "data", "cause"),
    [
        (Format("float64be"), records(X.tobytes(), marker="<i"), "float64le --record-markers"),
        (Format("float64le"), records(X.tobytes(), marker="<q"), "markers of 8 bytes"),
        (Format("float32be", True), records(b"\0\0\0\4", X.astype(">f4").tobytes()), "size, 4"),
        (Format("float64le"), struct.pack("<2i", 2, 2) + X.tobytes(), "size, 2 × 2"),
        (Format("float64be"), X.astype("<f8").tobytes(), "likely ones as float64le"),
        (Format("float32le"), X.astype(">f4").tobytes(), "likely ones as float32be"),
        (Format("float32le"), b"0.5\n", "holds text"),
        (Format("float64le"), b"name,value\na,1.5\nb,2.25\n", "holds text"),
        (Format("float64le"), b'{"x":[1.5,2.25]}', "holds text"),
        (Format("float64le"), "1.5\n2.\n".encode("utf-16"), "holds text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bytes_that_are_not_what_the_options_say(shell, form, data, cause):
    Path("v").write_bytes(data)
    with pytest.raises(ValueError, match=f"^v.*{cause}"):
        form.read("v", "x0")


@pytest.mark.parametrize("raw", RAW_TYPES)
def test_sound_bytes_are_never_taken_for_something_else(shell, raw):
    rng = np.random.default_rng(3)
    constants = [[value] * 8 for value in (0, 3.3, 12.3, np.inf, 1e20, 1e30, -1e38, 1e-30)]
    scaled = [
        rng.normal(size=rng.integers(1, 9)) * 10.0 ** rng.integers(-15, 15) for _ in range(99)
    ]
    for x in constants + scaled:
        stored = np.array(x, RAW_TYPES[raw])
        stored.tofile("v")
        assert Format(raw).read("v", "x0").tolist() == stored.tolist()


def saved(write):
    write(file := io.BytesIO())
    return file.getvalue()


def netcdf():
    with scipy.io.netcdf_file("made", "w") as file:
        file.createDimension("n", X.size)
        file.createVariable("x", "d", ("n",))[:] = X
    return Path("made").read_bytes()


def spreadsheet(file):
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")


def packed(order):
    counts = (struct.pack(order + "i", count) for count in (1, 4))
    return records(*counts, b"MIT_CE_000", X.tobytes(), marker=order + "i")


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("NetCDF", netcdf),
        ("HDF5", lambda: b"\x89HDF\r\n\x1a\n" + bytes(88)),
        ("HDF5", lambda: bytes(512) + b"\x89HDF\r\n\x1a\n" + bytes(88)),
        ("MATLAB", lambda: saved(lambda file: scipy.io.savemat(file, {"x": X}))),
        ("MATLAB", lambda: saved(lambda file: scipy.io.savemat(file, {"x": X}, format="4"))),
        ("npz", lambda: saved(lambda file: np.savez(file, X))),
        ("spreadsheet", lambda: saved(spreadsheet)),
        ("gzip", lambda: gzip.compress(b"1.5\n")),
        ("bzip2", lambda: bz2.compress(b"1.5\n")),
        ("xz", lambda: lzma.compress(b"1.5\n")),
        ("pickle", lambda: pickle.dumps(X)),
        ("pickle", lambda: pickle.dumps(X.tolist(), 2)),
        ("MITgcm.*pyqn mitgcm", lambda: packed(">")),
        ("MITgcm.*pyqn mitgcm", lambda: packed("<")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_known_format_is_named_and_never_taken_as_bytes(shell, name, make):
    data = make()
    for path in ("v", "v.npy", "v.txt"):
        Path(path).write_bytes(data + bytes(-len(data) % 8))
        for form in (Format(), Format("float64le"), Format("float32be", True)):
            with pytest.raises(ValueError, match=f"^{path} is .*{name}") as refusal:
                form.read(path, "x0")
            assert "--raw" not in str(refusal.value)


@pytest.mark.parametrize(("role", "shape"), [("x0", None), ("g", (3,)), ("f", ())])
def test_a_file_beyond_the_limit_is_not_read(shell, role, shape):
    Path("v").write_text("1.5\n")
    os.truncate("v", 2**42)  # It takes no room on the disk.
    with pytest.raises(ValueError, match=r"^v is too large: it has 4,398,046,511,104 bytes"):
        Format().read("v", role, shape)


def test_an_endless_file_is_read_no_further_than_the_limit():
    with pytest.raises(ValueError, match="16,777,984 is the limit"):
        Format().read("/dev/zero", "g", (3,))


def test_small_integers_cannot_outgrow_the_memory(shell, monkeypatch):
    monkeypatch.setattr(_vectors, "memory_limit", lambda: 2**16)
    np.save("v.npy", np.zeros(2000, np.int8))
    with pytest.raises(ValueError, match="more than memory can hold"):
        Format().read("v.npy", "x0")
