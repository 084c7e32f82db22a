"""Setting up the blocked, threaded sweeps of fortran/kernels."""

import os

from .. import _core
from .._platform import default_threads
from .state import Layout

SWEEP = Layout("passes")
BUILDS = ("portable", "avx2", "avx512")[: _core.best_isa() + 1]
"""The builds of the kernels that this processor can run. All give the same bits."""

_WAVE = 512  # Blocks in hand at once: work for more threads than memory can feed.


def sweep_settings(n: int, threads: int, distributed: bool) -> dict[str, int]:
    """The slots of fortran/common/passes.inc that a caller sets, but for places in w."""
    build = os.environ.get("PYQN_KERNEL") or BUILDS[-1]
    if build not in BUILDS:
        raise ValueError(f"PYQN_KERNEL is {build!r}, but this processor runs {', '.join(BUILDS)}")
    if not threads:  # Ranks usually have a core each.
        threads = 1 if distributed or n <= SWEEP.block else -default_threads()
    return {
        "isa": BUILDS.index(build),
        "threads": threads,
        "distributed": distributed,
        "wave": min(_WAVE, n // SWEEP.block + 1),
    }
