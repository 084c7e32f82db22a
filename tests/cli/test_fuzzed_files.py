"""Each reader on random vectors, and on damaged files: the right values, or a refusal."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pyqn.cli._vectors import Format

# The folder of the fixture serves every example.
fuzz = settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
each_layout = settings(fuzz, max_examples=settings().max_examples // 3)


def lines(form, head="", tail=""):
    def write(said):
        rows = (form.format(i=i, k=i + 1, x=x) for i, x in enumerate(said))
        return head.format(n=len(said)) + "\n".join(rows) + "\n" + tail

    return write


# Each of these gives a vector of any length, in any place where one is wanted.
LAYOUTS = [
    lines("{x}"),
    lines("{x}", "Title of run 3\n"),
    lines("{i},{x}", ",0\n"),
    lines('"{k}",{x}', '"","x"\n'),
    lines('"{k}" {x}', '"x"\n'),
    lines("p{i};{x};m", "Report;;\nname;value;unit\n"),
    lines("{k}\t{x}\t0.5", "index\tvalue\tsigma\n"),
    lines("[{k}] {x}"),
    lines("p{i} = {x}"),
    lines(" v({k}) = {x},", "&init\n", "/\n"),
    lines(" {x},", "&init n = {n}, v =\n", "/\n"),
    lines("  - {x}", "v:\n"),
    lines("{x},", "array([", "])"),
    lines("{x}", "# name: v\n# type: matrix\n# ndims: 2\n {n} 1\n"),
    lines("{x}", "%%MatrixMarket matrix array real general\n{n} 1\n"),
    lines("{k} 1 {x}", "%%MatrixMarket matrix coordinate real general\n{n} 1 {n}\n"),
    lambda said: json.dumps({"v": list(map(float, said))}),
    lambda said: json.dumps({f"p{i}": float(x) for i, x in enumerate(said)}, indent=1),
]
# These may be refused as x0.
DOUBTFUL = [
    lines("{x}", "0\n"),
    lines("{x}", "{n}\n"),
    lines("{k} {x}"),
    lines("{i},{x}"),
    lines("p{i} {x}"),
    lambda said: ",".join(map(str, range(len(said)))) + "\n" + ",".join(said),
]
vectors = st.lists(st.floats(), min_size=2, max_size=7)
spellings = st.sampled_from([repr, "{:.17E}".format])


def outcome(data, role, n, form=None):
    """The numbers that a file gives, spelt in full, or None if it is refused by its name."""
    Path("v").write_bytes(data)
    try:
        values = (form or Format()).read("v", role, None if role == "x0" else (n,))
    except ValueError as error:
        message = str(error)
    else:
        return list(map(repr, values.reshape(-1).tolist()))
    assert re.match("v[,: ]", message)
    return None


@each_layout
@given(x=vectors, spell=spellings, end=st.sampled_from(["\n", "\r\n"]))
def test_every_layout_keeps_the_bits(shell, x, spell, end):
    right = list(map(repr, x))
    for layout in LAYOUTS + DOUBTFUL:
        data = layout(list(map(spell, x))).replace("\n", end).encode()
        assert outcome(data, "g", len(x)) == right, data
        assert outcome(data, "x0", len(x)) in [right] + [None] * (layout in DOUBTFUL), data


@each_layout
@given(
    x=st.lists(st.floats(allow_nan=False), min_size=3, max_size=7),
    place=st.integers(0, 6),
    spoilt=st.sampled_from(
        ["NA", "null", "*****", "#N/A", "1.5.2", "1,5", "2.5x", "1.0-2.0", "..."]
    ),
)
def test_a_spoilt_number_is_never_passed_over(shell, x, place, spoilt):
    said = list(map(repr, x))
    said[place % len(x)] = spoilt
    for layout in LAYOUTS[:-2]:
        data = layout(said).encode()
        assert outcome(data, "g", len(x)) is None, data
        if spoilt != "1,5" or "\n " not in data.decode():  # In a namelist, it is two numbers.
            assert outcome(data, "x0", len(x)) is None, data


def npy(x):
    np.save(file := io.BytesIO(), np.array(x))
    return file.getvalue()


def record(x):
    Format("float64be", True).write("v", file := io.BytesIO(), np.array(x), None)
    return file.getvalue()


@fuzz
@given(x=vectors, cut=st.integers(1, 200))
def test_a_binary_file_is_read_whole_or_refused(shell, x, cut):
    for form, data in ((Format(), npy(x)), (Format("float64be", True), record(x))):
        assert outcome(data, "x0", len(x), form) == list(map(repr, x))
        assert outcome(data[:-cut], "x0", len(x), form) is None


X = [1.5, -2.25, 0.003]
SOUND = [layout(list(map(repr, X))).encode() for layout in LAYOUTS + DOUBTFUL] + [npy(X), record(X)]
noise = st.binary(max_size=4) | st.text('019.,;:*+-eE#="[](){}&/|x \t\n', max_size=4).map(
    str.encode
)


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SOUND))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(noise) + data[at + draw(st.integers(0, 5)) :]
    return data


@settings(fuzz, max_examples=2 * settings().max_examples)
@given(data=damaged(), form=st.sampled_from([Format(), Format(), Format("float64be", True)]))
def test_any_damage_gives_the_length_wanted_or_a_refusal(shell, data, form):
    assert outcome(data, "x0", 3, form) != []
    for role, n, sizes in (("g", 3, [3]), ("lower", 3, [1, 3]), ("f", 1, [1])):
        found = outcome(data, role, n, form)
        assert found is None or len(found) in sizes


@pytest.fixture
def started(shell):
    shell.start()
    shell.evaluate()
    return shell.files()


@fuzz
@given(data=damaged(), name=st.sampled_from("fg"))
def test_a_refusal_leaves_the_state_alone(shell, started, data, name):
    for path, contents in (started | {name: data}).items():
        Path(path).write_bytes(contents)
    if shell.step() == 1:
        assert re.fullmatch(f"pyqn: {name}[,: ].*\n", shell.err)
        assert shell.files() == started | {name: data}
    else:
        assert shell.nfev == 1
