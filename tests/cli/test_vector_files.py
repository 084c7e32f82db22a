import io
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyqn._input.bounds import Box
from pyqn.cli import _text, _vectors
from pyqn.cli._text import parse_text
from pyqn.cli._vectors import RAW_TYPES, Format

INF, NAN = np.inf, np.nan


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("1 2,\t3,\r\n\r\n4.5\r+6.;.7\n\x1a", [1, 2, 3, 4.5, 6, 0.7]),
        ("1.0D-3 1.0-100 -.5+101 2q1 3*0.0 2*-1d0", [1e-3, 1e-100, -5e100, 20, 0, 0, 0, -1, -1]),
        ("1,2,3\n4,5\n6,,\n,,\n", [1, 2, 3, 4, 5, 6]),
        ("0,1.5", [0, 1.5]),
        ("Gradient at iteration 3\n-----\n1 2", [1, 2]),
        ("4D-Var, 50% done\n1 2", [1, 2]),
        ("\n# 1.5\n#####\n1 ! first\n% 7\n2", [1, 2]),
        ('"x"\n"1.5","2"', [1.5, 2]),
        ("x0 = [1.5, \u22122]", [1.5, -2]),
        ("inf -Infinity NaN -nan(ind) -1.#INF 1.#QNAN0", [INF, -INF, NAN, NAN, -INF, NAN]),
    ],
)
def test_text(text, numbers):
    for n in (None, len(numbers)):
        np.testing.assert_array_equal(parse_text("v", text.encode(), n), numbers)


@pytest.mark.parametrize(
    ("text", "n", "line", "cause"),
    [
        ("1,5 2,5", 4, 1, "decimal comma"),
        ("title\n1,5\n2,5", 2, 2, "decimal comma"),
        ("1;2,5E-3;3", None, 1, "decimal comma"),
        ("1,5", None, 1, "decimal comma"),
        ("1,5, 2,5", None, 1, "decimal comma"),
        ('1.0,2.0,"1,5"', None, 1, "decimal comma"),
        ("1.5\n1,234.5", None, 2, "thousands"),
        ("1\xa0234.5", None, 1, "thousands"),
        ("*****\n1.0", None, 1, "overflowed"),
        ("1.0\n2.0*****", 2, 2, "overflowed"),
        ("1.000-2.000", None, 1, "run together"),
        ("1\n2,,3", None, 2, "empty"),
        ('x\n""\n2', None, 2, "empty"),
        ("-12.5deg\n1", None, 1, "not a number"),
        ("f = 1.5\n3", 1, 1, "could be a title"),
        ("1 2*", None, 1, "repeat"),
        ("0*1.0 2", None, 1, "repeat"),
        ("1\n999999999999*0", None, 2, "than memory"),
        ("9" * 5000 + "*0", 3, 1, "than the 3 expected"),
        ("1\n2\n3\n4", 2, 3, "than the 2 expected"),
        ("1\n2\n\n", 3, 2, "2 of the 3"),
        ("title\n", None, 1, "no numbers"),
        ("x = 1 2\n3 4", None, 1, "could be a title"),
        ("# a\nl 2.0\n3.0", None, 2, "could be a title"),
        ("1\n2\0\0\0", None, 2, "not text"),
        *[(f"{word}\n1", None, 1, "not a number") for word in ("1_0", "\u0663", "1-2", "O.5")],
        *[(f"{word}\n1", None, 1, "not a number") for word in ("NA", "#N/A", "#DIV/0!", "5%")],
    ],
    ids=lambda value: repr(value)[:20],
)
def test_ambiguous_text_is_refused(text, n, line, cause):
    with pytest.raises(ValueError, match=f"^v, line {line}: .*{cause}"):
        parse_text("v", text.encode(), n)


def test_a_known_length_settles_some_doubts():
    assert parse_text("v", b"1,5\n", 2).tolist() == [1, 5]
    assert parse_text("v", b"Gradient, norm = 2.5\n1 2", 2).tolist() == [1, 2]


SPELLINGS = (
    repr,
    "{:+.17E}".format,
    lambda value: f"{value:.17E}".replace("E", "D"),
    lambda value: re.sub(r"E(?=.\d{3})", "", f"{value:.17E}"),
)


@given(
    entries=st.lists(
        st.tuples(
            st.floats(),
            st.sampled_from(SPELLINGS),
            st.sampled_from([1, 1, 1, 3]),
            st.sampled_from([" ", "\t ", ", ", " ,", ";", "\n", ",\r\n", "\r", "\n\n", " # 1\n"]),
        ),
        min_size=1,
    ),
    title=st.sampled_from(["", "Température at step 3\n"]),
    mark=st.sampled_from(["", "\ufeff"]),
    encoding=st.sampled_from(["utf-8", "utf-16-le", "utf-16-be", "cp1252"]),
    block=st.sampled_from([1, 40, 2**16]),
)
def test_every_spelling_keeps_the_bits(entries, title, mark, encoding, block):
    words = [f"{k}*" * (k > 1) + spell(value) + gap for value, spell, k, gap in entries]
    data = (mark + title + "".join(words)).encode(encoding, "ignore")
    expected = [repr(value) for value, _, k, _ in entries for _ in range(k)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_text, "_BLOCK", block)
        for n in (None, len(expected)):
            assert list(map(repr, parse_text("v", data, n).tolist())) == expected


@given(st.binary() | st.text('0123456789.,;*+-eDnaif#="\n ').map(str.encode))
def test_any_bytes_give_the_length_expected_or_name_the_file(data):
    try:
        outcome = parse_text("v", data, 2).shape
    except ValueError as error:
        outcome = re.match("v(, line| is not sound)", str(error)) and "refused"
    assert outcome in ((2,), "refused")


def test_a_long_file_names_the_line_of_its_fault():
    with pytest.raises(ValueError, match="line 100001: 'oops'"):
        parse_text("v", b"1.0D0\n" * 100000 + b"oops\n1\n", None)


def written(form, x, box=None):
    file = io.BytesIO()
    form.write("v", file, np.array(x), box)
    return file.getvalue()


@given(st.lists(st.floats(), min_size=1))
def test_written_text_keeps_the_bits(x):
    assert repr(parse_text("v", written(Format(), x), None).tolist()) == repr(x)


@pytest.mark.parametrize("raw", RAW_TYPES)
def test_raw(shell, raw):
    x = np.array([0.1, -2, 3e10])
    Path("v").write_bytes(written(Format(raw), x))
    assert Path("v").read_bytes() == x.astype(RAW_TYPES[raw]).tobytes()
    assert Format(raw).read("v").tolist() == x.astype(RAW_TYPES[raw]).tolist()


def test_records_are_those_of_fortran(shell, run_program, monkeypatch):
    monkeypatch.setattr(_vectors, "_LONGEST_RECORD", 6)
    form = Format("float32be", record_markers=True)
    Path("x").write_bytes(written(form, [1.0, 2.0, 3.0, 4.0]))
    source = Path(__file__).parent / "programs" / "records.f"
    run_program(source, flags=["-fconvert=big-endian", "-fmax-subrecord-length=6"])
    assert Path("same").read_bytes() == Path("x").read_bytes()
    assert form.read("g", (4,)).tolist() == [2, 4, 6, 8]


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
    assert Format().read("v", (2, 3)).tolist() == x.tolist()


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
        form.read("v", (2, 3))
