"""Opening a file that may be a log or a checkpoint."""

import codecs
import io
import math
from typing import IO

from .._storage.checkpoint import Saved
from .log import read_log, require_size
from .trace import MOST_ITERATIONS, Figure, Row, Source, Trace

_COMPRESSED = (b"\x1f\x8b", b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd")


def read_source(path: str) -> Source:
    with open(path, "rb") as file:
        start = file.peek(64)[:64]
        if start.startswith(b"PK\3\4"):
            return Source(path, [_history(path, file)], [])
        if start.startswith(_COMPRESSED):
            raise ValueError(f"{path} is compressed: unpack it first")
        wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        if b"\0" in start and not wide:
            raise ValueError(f"{path} is neither a text file nor a pyqn checkpoint")
        if file.seekable():
            require_size(path, file.seek(0, io.SEEK_END))
            file.seek(0)
        with io.TextIOWrapper(file, "utf-16" if wide else "utf-8-sig", "replace") as text:
            return read_log(path, text)


def _history(path: str, file: IO[bytes]) -> Trace:
    """The header and the history of a checkpoint. Its vectors are not read."""
    saved = Saved(path, file)
    with saved.blamed():
        settings, counts = saved.header["settings"], saved.header["tally"]
        known = {name: settings.get(name) for name in ("m", "df1", "omega2")}
        if not saved.header["ranks"]:
            known["n"] = math.prod(map(int, saved.header["shape"]))
        trace = Trace(settings={k: Figure(float(v)) for k, v in known.items() if v is not None})
        trace.failed = counts["failure"] in ("WRONG_GRADIENT", "EVALUATIONS_FAILED")
        # With finite differences, calls of the objective are not simulations.
        counted = counts["nfev"] == counts["njev"]
        history = saved.read("history").reshape(-1, 4)
        for k, (f, _, _, nfev) in enumerate(history[: MOST_ITERATIONS + 1].tolist(), 1):
            trace.rows[k] = Row(int(nfev) if counted else None, Figure(f))
    if len(history) > MOST_ITERATIONS:
        raise ValueError(f"{path} has more than {MOST_ITERATIONS:,} iterations")
    if not trace.rows:
        raise ValueError(f"{path} is a checkpoint from before the first evaluation")
    return trace
