"""Packed files that are cut short, damaged or mismatched."""

import re
import tempfile
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ocean import VARIABLES, Packing

from pyqn._mitgcm.packed import PackedFile

levels = st.lists(st.integers(0, 3), min_size=1, max_size=3)
variables = st.tuples(st.integers(1, 3), st.lists(levels, min_size=1, max_size=3))
packings = st.builds(
    Packing,
    order=st.sampled_from("<>"),
    slots=st.sampled_from([None, 30, 60]),
    variables=st.lists(variables, min_size=1, max_size=5).map(tuple),
    tiles=st.tuples(st.integers(1, 2), st.integers(1, 2)),
).filter(lambda packing: packing.n)


def through_pyqn(content):
    """The values of a file, and the control file that holds their negatives."""
    with tempfile.TemporaryFile() as file:
        file.write(content)
        file.seek(0)
        packed = PackedFile("the file", file)
        values = np.empty(packed.n)
        packed.read_into(values)
        return values, b"".join(packed.as_control(-values, 7))


@given(packings, st.booleans())
def test_any_layout_is_read_and_written(packing, from_optimiser):
    values = np.arange(packing.n) + 0.5
    content = packing.pack(values, 3.0, 6, packing.tiles if from_optimiser else (1, 1))
    read, written = through_pyqn(content)
    np.testing.assert_array_equal(read, values)
    assert written == packing.pack(-values, -9999, 7, packing.tiles)


@pytest.mark.parametrize("slots", [None, 30])
def test_a_file_cut_at_any_byte_is_called_truncated(slots):
    packing = Packing(slots=slots, variables=((1, [[2, 1]]), (2, [[0], [0]])))
    content = packing.pack([1, 2, 3])
    for size in range(1, len(content)):
        with pytest.raises(ValueError, match="the file is truncated"):
            through_pyqn(content[:size])


@given(packings, st.data())
def test_damage_outside_the_values_is_refused_or_harmless(packing, data):
    values = np.arange(packing.n) + 0.5
    content = np.frombuffer(packing.pack(values), np.uint8)
    others = np.frombuffer(packing.pack(np.full(packing.n, -1, "i4").view("f4")), np.uint8)
    frame = np.flatnonzero(np.frombuffer(packing.pack(0 * values), np.uint8) == others)
    changes = st.tuples(st.integers(0, frame.size - 1), st.integers(0, 255))
    for at, byte in data.draw(st.lists(changes, min_size=10, max_size=10)):
        damaged = content.copy()
        damaged[frame[at]] = byte
        try:
            read, _ = through_pyqn(damaged.tobytes())
        except ValueError as error:
            read = values if str(error).startswith("the file ") else None
        np.testing.assert_array_equal(read, values)


def edited(change):
    def spoil(packing):
        return packing.join(change(list(packing.records(np.ones(packing.n), 1.0, 2)), packing))

    return spoil


def other(**changes):
    return lambda packing: replace(packing, **changes).pack(np.ones(200), 1.0, 2)


SPOILERS = {
    "is empty": lambda p: b"",
    "is not a packed file": lambda p: b"CDF\1" + bytes(500),
    "is truncated": lambda p: p.pack(np.ones(p.n))[:-9],
    "neither a tag nor a block": lambda p: p.pack(np.ones(p.n)) + bytes(40),
    "holds 155 values, but its header says 177": edited(lambda r, p: r[:-3]),
    "holds 199 values, but its header says 177": edited(lambda r, p: r + r[-3:]),
    "holds 15 time records, but its header lists 14": edited(lambda r, p: r + r[-6:-3]),
    "176 bytes for 22 float32": edited(lambda r, p: [*r[:-1], 2 * r[-1]]),
    "header says 2147483647": edited(lambda r, p: [r[0], p.integers(2**31 - 1), *r[2:]]),
    "no table": edited(lambda r, p: r[:15] + r[22:]),
    "are inconsistent: they hold": other(variables=VARIABLES[1:]),
    "wet points differ": other(variables=VARIABLES[::-1]),
    "identifiers": other(identifier="OTHER"),
}


@pytest.mark.parametrize("kind", ["control", "cost"])
def test_a_bad_file_is_named_with_the_cause_and_changes_nothing(loop, kind):
    ocean = loop()
    ocean.run(stop=2)
    ocean.evaluate(2)
    path = getattr(ocean, kind)(2)
    good = path.read_bytes()
    for cause, spoil in SPOILERS.items():
        path.write_bytes(spoil(ocean.packing))
        assert re.search(f"{path.name}.*{cause}", ocean.refusal())
    path.unlink()
    assert path.name in ocean.refusal()
    path.write_bytes(good)
    assert ocean.optimise() == 0


def test_a_cost_file_that_is_not_this_cycles_is_refused(loop):
    ocean = loop()
    ocean.run(stop=2)
    ocean.set_cycle(2)
    ocean.cost(2).write_bytes(ocean.cost(1).read_bytes())
    assert "the model wrote it in cycle 1" in ocean.refusal()
    ocean.cost(2).write_bytes(ocean.control(2).read_bytes())
    assert "it is a control file" in ocean.refusal()


@pytest.mark.parametrize(
    ("x", "f", "g", "cause"),
    [
        (np.inf, 1.0, 1.0, "ecco_ctrl.* not finite"),
        (1.0, np.nan, 1.0, "ecco_cost.* cost that is not finite"),
        (1.0, 1.0, np.nan, "ecco_cost.* gradient that is not finite"),
        (1.0, 1e40, 1e-10, "beyond the range of float32"),
    ],
)
def test_values_that_no_run_can_start_from(loop, x, f, g, cause):
    ocean = loop(fun=lambda _: (f, np.full(177, g)), x0=np.full(177, x))
    ocean.evaluate(0)
    assert re.search(cause, ocean.refusal())


def test_memory_is_the_workspace_and_two_vectors(loop):
    n = 3 * 2**19 + 5  # One block, of several pieces.
    x0 = np.linspace(1, 2, n)
    packing = Packing(variables=((1, [[n]]),))
    ocean = loop(packing, lambda x: (x @ x, 2 * x), x0, nupdate=1)
    f = ocean.cycle(0)
    x = ocean.x(0)
    np.testing.assert_allclose(ocean.x(1), x - 0.3 * f / (x @ x) * x, rtol=1e-6)
    ocean.evaluate(1)
    tracemalloc.start()
    try:
        assert ocean.optimise() == 0
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * (6 + 2) * n + 10e6  # The allowance is less than a vector.
