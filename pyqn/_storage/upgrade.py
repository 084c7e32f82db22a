"""What earlier releases saved, brought up to the present format one version at a time.

A step takes a `Snapshot` and returns one that looks as the next version would have written it. It
leaves its argument alone, and is cheap: arrays are converted only when `read` or `fill` is called.

Pickles also name classes and functions, which must therefore stay where they are, or leave an alias
behind. tests/long_runs/test_samples.py finds any that go missing.

==========  ====================================================================================
all         pyqn._optimizer.Optimizer, _result.Result, _report.status.Status, the operators of
            _hessian and methods._bbvscg, and _input.product with its helpers
format 1    pyqn._run._rebuild, _input.settings.Settings
format 2    pyqn._engine.opening.rebuild
==========  ====================================================================================
"""

import math
from collections.abc import Callable
from dataclasses import replace

from .checkpoint import VERSION
from .snapshot import Snapshot

# Format 1's names for the step and the value of a search's best trial, in each method that has one.
_BEST_TRIALS = ("left_t", "left_f"), ("good_t", "good_f"), ("best_step", "best_f")


def upgrade(saved: Snapshot) -> Snapshot:
    version = saved.header["version"]
    if version not in range(1, VERSION + 1):
        raise ValueError(f"there is no format {version!r}")
    for step in _STEPS[int(version) - 1 :]:
        saved = step(saved)
    return saved


def _from_1(saved: Snapshot) -> Snapshot:
    header = dict(saved.header)
    header["tally"] = tally = dict(header["tally"])
    header["learnt"] = {"central": True} if tally.pop("central") else {}
    header["learnt_arrays"] = []
    tally["verdict"] = 0
    header["judge"] = {"gradients": [], "start": [], "began_level": False, "doubts": []}
    header["judge"] |= {"wall": math.inf, "unkept": 0.0, "abandoned_at": math.inf}
    header |= {"outage": {"failures": 0}, "singular": False, "raw_g": False}
    state = header["state"]
    header["trial_f"] = next((state[f] for t, f in _BEST_TRIALS if state.get(t, 0) > 0), None)
    header["plain_gtol"] = True  # It goes on with the rule that it began with.
    header["settings"] = settings = dict(header["settings"])
    if settings.get("variant") == "improved":
        del settings["variant"]
    return replace(saved, header=header | {"version": 2})


_STEPS: list[Callable[[Snapshot], Snapshot]] = [_from_1]
