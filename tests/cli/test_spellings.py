"""How numbers are spelt, separated and encoded."""

import io
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyqn.cli._text import Wanted, parse_text, words
from pyqn.cli._vectors import Format

INF, NAN = np.inf, np.nan


def parse(data, n):
    role = {None: "x0", 1: "f"}.get(n, "g")
    return parse_text("v", data, Wanted(role, n and (n,), n or 10**9)).values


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
        np.testing.assert_array_equal(parse(text.encode(), n), numbers)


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
        parse(text.encode(), n)


def test_a_known_length_settles_some_doubts():
    assert parse(b"1,5\n", 2).tolist() == [1, 5]
    assert parse(b"Gradient, norm = 2.5\n1 2", 2).tolist() == [1, 2]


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
    said = [f"{k}*" * (k > 1) + spell(value) + gap for value, spell, k, gap in entries]
    data = (mark + title + "".join(said)).encode(encoding, "ignore")
    expected = [repr(value) for value, _, k, _ in entries for _ in range(k)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(words, "_BLOCK", block)
        for n in (None, len(expected)):
            assert list(map(repr, parse(data, n).tolist())) == expected


@given(st.binary() | st.text('0123456789.,;*+-eDnaif#="\n ').map(str.encode))
def test_any_bytes_give_the_length_expected_or_name_the_file(data):
    try:
        outcome = parse(data, 2).shape
    except ValueError as error:
        outcome = re.match("v(, line|:)", str(error)) and "refused"
    assert outcome in ((2,), "refused")


def test_a_long_file_names_the_line_of_its_fault():
    with pytest.raises(ValueError, match="line 100001: 'oops'"):
        parse(b"1.0D0\n" * 100000 + b"oops\n1\n", None)


@given(st.lists(st.floats(), min_size=1))
def test_written_text_keeps_the_bits(x):
    Format().write("v", file := io.BytesIO(), np.array(x), None)
    assert repr(parse(file.getvalue(), None).tolist()) == repr(x)
