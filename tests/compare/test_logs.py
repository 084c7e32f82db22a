"""Logs as people have them."""

import gzip
import io
import os
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyqn._compare import log as reader

NITER = 20
NOISE = " %MON time_tsnumber = 12\n f = 3.00000000D+00\n 1 2 3.0E+00 4.0E+00 5.0E+00\n é\n"
ROW = re.compile(r"iter (\d+), simul (\d+), f= (\S+), h'\(0\)=(\S+)")


def each_line(log, form):
    return "".join(form(k, line) for k, line in enumerate(log.splitlines(True)))


def two_ranks(log, labels=("[0] ", "[1] ")):
    """Both print everything, and the second lags by nine lines."""
    lines = log.splitlines(True)
    timed = [
        (k + 9 * r, label + line) for r, label in enumerate(labels) for k, line in enumerate(lines)
    ]
    return "".join(line for _, line in sorted(timed, key=lambda pair: pair[0]))


def table(log):
    """A row for each step, with the point that it reaches."""
    rows = ROW.findall(log)
    rows.append((0, *re.search(r"and (\d+) simulations\n.*final value (\S+)", log).groups(), 0))
    lines = [
        f"{k:6}{simul:>7}  1.00D+00   {f}  1.23456D+01  1.2345D-01\n"
        for k, (_, simul, f, _) in enumerate(rows[1:], 1)
    ]
    head = " iter  simul  stepsize            f                |g|       |g|/|g0|\n"
    start = f" M1QN3 (Version 3.3): entry point\n     f             =  {rows[0][2]}\n"
    return start + head + "".join(lines[:9]) + "\n" + head + "".join(lines[9:])


FORMS = {
    "crlf": lambda log: log.replace("\n", "\r\n"),
    "utf-16": lambda log: log.encode("utf-16"),
    "model output": lambda log: each_line(log, lambda k, s: s + NOISE * ("f=" in s)).encode(
        "latin-1"
    ),
    "long lines": lambda log: "x" * 10**5 + "\n" + log,
    "times": lambda log: each_line(log, lambda k, s: f"12:30:{k:02} INFO {s}"),
    "line numbers": lambda log: each_line(log, lambda k, s: f"{k}:{s}"),
    "mitgcm": lambda log: each_line(log, lambda k, s: f"(PID.TID 0000.0001){s}"),
    "mpich": two_ranks,
    "open mpi": lambda log: two_ranks(log, ("[1,0]<stdout>:", "[1,1]<stdout>:")),
    "srun": lambda log: two_ranks(log, (" 9: ", "10: ")),
    "unlabelled ranks": lambda log: two_ranks(log, ("", "")),
    "padded counts": lambda log: re.sub(r"(iter|simul) (\d+)", lambda m: f"{m[1]} {m[2]:>3}", log),
    "full fields": lambda log: re.sub(r"(iter|simul) \d\d,", r"\1 ***,", log),
    "table": table,
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_a_log_in_another_form_gives_the_same_rows(compare, form):
    log = compare.log(niter=NITER)
    assert compare(log, form(log)) == 0
    assert f"all {NITER + 1} points" in compare.out
    assert compare(form(compare.log(niter=NITER, m=4)), log) == 1
    assert compare.parting == (7 if form is table else 6)


@pytest.mark.parametrize(("impres", "points"), [(1, 2), (4, NITER + 1), (5, NITER + 1)])
def test_levels_of_printing(compare, impres, points):
    assert compare(compare.log(niter=NITER), compare.log(niter=NITER, impres=impres)) == 0
    assert f"all {points} points" in compare.out


def test_too_few_rows_give_no_verdict(compare):
    brief = compare.log(niter=NITER, impres=1)
    assert compare(brief, compare.log(niter=NITER, impres=1, wrong=2.0)) == 2
    assert "impres" in compare.out
    assert compare(brief, compare.log(niter=NITER + 1, impres=1, wrong=2.0)) == 2
    assert compare(brief, compare.log(niter=NITER, impres=1, shift=1.0)) == 1
    tail = "".join(compare.log(niter=NITER, wrong=2.0).splitlines(True)[15:])
    assert compare(compare.log(), tail) == 2


def test_a_log_cut_at_any_character_agrees_with_the_whole(compare):
    log = compare.log(niter=2, scale=1e120)
    (whole,) = reader.read_log("log", io.StringIO(log)).runs
    for size in range(log.index("m1qn3: iter"), len(log)):
        (cut,) = reader.read_log("log", io.StringIO(log[:size])).runs
        assert all(row[:2] == whole.rows[k][:2] for k, row in cut.rows.items())
        assert all(row.slope in (None, whole.rows[k].slope) for k, row in cut.rows.items())
    assert compare(log, log[: log.index("iter 2") + 30]) == 0


def test_a_garbled_row_is_left_out_and_said(compare):
    log = compare.log(niter=NITER)
    assert compare(log, log.replace("iter 5, simul", "iter 5, si%MON\nmul")) == 0
    assert "1 of its lines" in compare.out
    assert f"all {NITER} points" in compare.out


def test_a_run_that_was_taken_back(compare):
    good, bad = (compare.rows(compare.log(niter=NITER, m=m)).splitlines(True) for m in (5, 4))
    assert compare("".join(good), "".join(bad[:15] + good[4:12])) == 0
    assert "all 12 points" in compare.out


def test_several_runs_in_a_file(compare):
    first, second, third = (compare.log(niter=NITER, m=m) for m in (3, 4, 5))
    assert compare(first + second, compare.rows(first + second)) == 0
    assert compare(first + second, compare.rows(first + third)) == 1
    assert re.search("Run 2 of 2:\nThe runs differ", compare.out)
    assert compare(first + second, second) == 2
    assert "--runs" in compare.err
    assert compare(first + second, second, "--runs", "2", "1") == 0
    assert compare(first + second, second, "--runs", "1", "1") == 1
    assert compare(first + second, second, "--runs", "0", "1") == 2


def test_a_run_after_a_drift_may_start_elsewhere(compare):
    a, b = compare.log(), compare.log(reordered=True)
    assert compare(a + compare.log(niter=3), b + compare.log(niter=3, shift=1.0)) == 2
    assert "No verdict" in compare.out


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "b.log is neither a pyqn checkpoint nor a log"),
        (NOISE, "b.log is neither a pyqn checkpoint nor a log"),
        (b"\x89HDF\r\n\x1a\n\0\0", "b.log is neither a text file"),
        (gzip.compress(b"log", mtime=0), "b.log is compressed"),
        (Path("absent"), "absent: No such file"),
        (Path("."), "Is a directory"),
    ],
)
def test_what_is_no_log(compare, content, cause):
    assert compare(compare.log(), content) == 2
    assert cause in compare.err


def test_limits(compare, monkeypatch):
    Path("huge").write_text(compare.log())
    os.truncate("huge", 2**28 + 1)
    assert compare(compare.log(), Path("huge")) == 2
    assert "larger than 256 MiB" in compare.err
    monkeypatch.setattr(reader, "MOST_ITERATIONS", 100)
    assert compare(compare.log(), compare.log()) == 2
    assert "more than 100 iterations" in compare.err


def test_stray_text_never_breaks_the_command(compare):
    log = compare.log(niter=4)
    words = ["\n", "9", "0", "*", "-", "D+308", "NaN", " m1qn3: output mode is 6\n", "[1] "]
    words += [
        f" m1qn3: iter {k}, simul 2, f= {f}, h'(0)=-Inf\n" for k, f in [(0, "NaN"), (3, "1.7D+308")]
    ]

    @settings(max_examples=30)
    @given(st.lists(st.tuples(st.integers(0, len(log)), st.sampled_from(words)), max_size=4))
    def check(changes):
        text = log
        for at, word in changes:
            text = text[:at] + word + text[at:]
        code = compare(log, text)
        assert code == compare(text, log)
        assert "b.log" in compare.out + compare.err
        assert compare(text, text) in (0, 2)

    check()
