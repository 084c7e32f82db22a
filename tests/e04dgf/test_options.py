"""The option parser, through the strings, files and keywords that it serves."""

import contextlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyqn.classic._e04dgf_options import E04DGF, settle_options

N = 40
EPS = 2.0**-53
# Each option with its slot, its default, and values in range whatever the others are.
OPTIONS = {
    "Estimated Optimal Function Value": ("estimate", None, st.floats(-1e308, 1e308)),
    "Function Precision": ("precision", EPS**0.9, st.floats(EPS, 1e-14)),
    "Optimality Tolerance": ("optimality", EPS**0.72, st.floats(1e-14, 0.99)),
    "Linesearch Tolerance": ("linesearch", 0.9, st.floats(0, 0.99)),
    "Maximum Step Length": ("max_step", 1e20, st.floats(1e-300, 1e300)),
    "Iteration Limit": ("iterations", 5 * N, st.integers(0, 2**31 - 1)),
    "Print Level": ("print", 10, st.sampled_from([0, 1, 5, 10])),
    "Verify Level": ("verify", 0, st.integers(-1, 1)),
    "Start Objective Check at Variable": ("first_check", 1, st.integers(1, 20)),
    "Stop Objective Check at Variable": ("last_check", N, st.integers(20, N)),
}
SETTINGS = st.fixed_dictionaries({}, optional={k: v[2] for k, v in OPTIONS.items()})


def read(*strings, file=None, **keywords):
    opt = settle_options(N, file, strings, keywords)
    found = {name: opt[getattr(E04DGF, "o_" + v[0]) - 1] for name, v in OPTIONS.items()}
    if not opt[E04DGF.o_has_estimate - 1]:
        found["Estimated Optimal Function Value"] = None
    return found


DEFAULTS = read()


@st.composite
def spelling(draw, name, value):
    """One of the ways to write an option."""
    words = name.split()
    if draw(st.booleans()):
        words = [word[: draw(st.integers(3, 12))] for word in words[: draw(st.integers(2, 5))]]
        blank = draw(st.sampled_from([" ", "\t", "   ", "\u00a0"]))
    else:
        blank = draw(st.sampled_from([" ", ""]))
    number = draw(st.sampled_from([repr(value), f"{value:+.17e}".replace("e", "d")]))
    equals = draw(st.sampled_from(["=", " ", " = ", "\t=\t"]))
    tail = draw(st.sampled_from(["", "  ", " * Print Level = 1", "*é"]))
    case = draw(st.sampled_from([str.upper, str.lower, str]))
    return case(draw(st.sampled_from(["", " ", "\t"])) + blank.join(words) + equals + number + tail)


def test_defaults():
    for name, (_, default, _) in OPTIONS.items():
        assert DEFAULTS[name] == (default and pytest.approx(default, rel=1e-13, abs=0))
    assert read("Func Prec 1e-5")["Optimality Tolerance"] == pytest.approx(1e-4)
    assert read("Est 3", "Print Level 1", "Verify", "Defaults") == DEFAULTS


@given(SETTINGS, st.data())
def test_strings_files_and_keywords_agree(tmp_path_factory, settings, data):
    lines = [data.draw(spelling(*item)) for item in settings.items()]
    found = read(*lines)
    assert {name: found[name] for name in settings} == settings
    assert read(**{name.lower().replace(" ", "_"): v for name, v in settings.items()}) == found

    end = data.draw(st.sampled_from(["\n", "\r\n", "\r", "\n\n", " \t\n* note\n"]))
    text = end.join([data.draw(st.sampled_from(["Begin", "BEGIN * x", " begin"])), *lines, "End"])
    text += data.draw(st.sampled_from(["", end, "\x1a", "\nnot an option"]))
    encoding = data.draw(
        st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le"])
    )
    path = tmp_path_factory.getbasetemp() / "e04dgf.opt"
    path.write_bytes(text.encode(encoding))
    assert read(file=path) == found


@given(st.sampled_from(["", *OPTIONS]), st.text() | st.text("0123456789+-.EDed,/ =*\0"))
def test_any_text_is_refused_or_gives_finite_options(name, text):
    with contextlib.suppress(ValueError):
        assert np.isfinite(settle_options(N, None, f"{name} {text}", {})).all()


@given(st.text("0123456789+-.e,/", min_size=1, max_size=7))
def test_numbers_read_as_in_python(text):
    try:
        expected = float(text)
    except ValueError:
        expected = np.inf
    if np.isfinite(expected):
        assert read(f"Est = {text}")["Estimated Optimal Function Value"] == expected
    else:
        with pytest.raises(ValueError, match="one finite number"):
            read(f"Est = {text}")


@pytest.mark.parametrize(
    "line",
    [
        *("Function Precision 1e-17", "Function Precision 1", "Optimality Tolerance 1e-15"),
        *("Optimality Tolerance 1", "Linesearch Tolerance -0.1", "Linesearch Tolerance 1"),
        *("Maximum Step Length 0", "Iteration Limit -1", "Print Level -1", "Verify Level 2"),
        *("Start 0", "Start 41", "Stop 0", "Stop 41"),
    ],
)
def test_out_of_range_means_the_default(line):
    assert read(line) == DEFAULTS


@pytest.mark.parametrize(
    "value",
    [
        *("10**6", "10 ** 6", "10.**6", "10**-6", "10**(-6)", "2*3", "2 * 3", "2 *3", "2* 3"),
        *("1.5*10**3", "5*n", "5 * N", "2 * 3 + 1", "2 * .5", "10**6 steps", "10**6 * a note"),
        *("10^6", "1/3", "1 000", "1,000", "1_000", "10⁶", "1.5×10", "5%"),
    ],
)
def test_arithmetic_is_refused_and_not_read_as_its_first_number(value):
    with pytest.raises(ValueError, match="one finite number"):
        read(f"Maximum Step Length = {value}")


@pytest.mark.parametrize(
    "comment", ["*", " **", "*note", " ** a note **", " * 100 was slow", " * - new", " * no more"]
)
def test_a_comment_may_follow_a_number(comment):
    assert read("Itns = 7" + comment, "* 10**6")["Iteration Limit"] == 7


def test_blanks_do_not_count_in_words():
    for line in "Verify Level = N O", "V e r i f y n o", "Verify Level N  O * x":
        assert read(line)["Verify Level"] == -1
    assert read("VerifyLevel = Y ES")["Verify Level"] == 1


def test_synonyms():
    for line in "Verify", "Verify Gradients", "Verify Objective Gradients", "verify = yes", "Ver":
        assert read(line)["Verify Level"] == 1
    assert read("Verify No")["Verify Level"] == read(verify=False)["Verify Level"] == -1
    for line in "Iters 7", "Itns 7", "It = 7", "Iterations = 7.0":
        assert read(line)["Iteration Limit"] == 7


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Prnt Level = 1", "no option has"),
        ("Print Levle", "no option has"),
        ("St = 1", "more than one"),
        ("Print Level", "needs a value"),
        ("Print Level = high", "one finite number"),
        ("Print Level = 1 0", "one finite number"),
        ("Print Level = 1.5", "whole number"),
        ("Linesearch Tolerance = 0,5", "one finite number"),
        ("Maximum Step Length = 1e999", "one finite number"),
        ("Nolist 1", "takes no value"),
        ("Est = " + "1" * 300, "too long"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, cause):
    path = tmp_path / "bad.opt"
    path.write_text(f"Begin\n\n{line}\nEnd\n")
    with pytest.raises(ValueError, match=f"bad.opt, line 3, '{line[:20]}.*{cause}"):
        read(file=path)


@pytest.mark.parametrize(("text", "missing"), [("", "Begin"), ("Begin\nItns 3", "End")])
def test_a_file_needs_begin_and_end(tmp_path, text, missing):
    (tmp_path / "opt").write_text(text)
    with pytest.raises(ValueError, match=f"no line {missing}"):
        read(file=tmp_path / "opt")


def test_bad_keywords():
    with pytest.raises(TypeError, match="'gtol': no option has"):
        read(gtol=1e-5)
    with pytest.raises(TypeError, match="print_level must be a number"):
        read(print_level=True)
    with pytest.raises(ValueError, match="max_step must be finite"):
        read(max_step=np.nan)
    with pytest.raises(TypeError, match="options must hold strings"):
        read(3)


def test_order_and_echo(tmp_path, capsys):
    (tmp_path / "opt").write_text("Begin\nItns 1\nStart 1\nList\nStop 11\nEnd")
    found = read("Itns 2", "Start 2", file=tmp_path / "opt", list=False, itns=3)
    assert list(found.values())[5:] == [3, 10, 0, 2, 11]
    assert capsys.readouterr().out == "      List\n      Stop 11\n      Itns 2\n      Start 2\n"
    assert (settle_options(N, None, {"Itns": 3}, {}) == settle_options(N, None, "Itns 3", {})).all()
