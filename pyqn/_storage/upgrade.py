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

import numpy as np

from .._input.arrays import Vector
from .checkpoint import VERSION
from .snapshot import Snapshot

# Format 1's names for the step and the value of a search's best trial, in each method that has one.
_BEST_TRIALS = ("left_t", "left_f"), ("good_t", "good_f"), ("best_step", "best_f")
# The slots of the default method in format 2.
_LBFGS_2 = """
    guessed phase begun iterations steeps failures shunned halt trials skips cuts steady erratic
    still unseen was_still clean quiet stall level confirmed probing df1 noise f gnorm step lowest
    first_f x_size t reach timid first_t slope predicted far hope last_p last_q miss gained
    last_gain recent since_half since_quarter low_hope stall_gnorm stall_hope factor typical usual
    bettered better_f neighbours lowest_gnorm secant boosts fenced
"""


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
    header["judge"] = {
        "gradients": [],
        "recent": [],
        "start": [],
        "began_level": False,
        "doubts": [],
    }
    header["judge"] |= {"promises": [], "wall": math.inf, "unkept": 0.0, "abandoned_at": math.inf}
    header |= {"outage": {"failures": 0}, "singular": False, "raw_g": False}
    state = header["state"]
    header["trial_f"] = next((state[f] for t, f in _BEST_TRIALS if state.get(t, 0) > 0), None)
    header["plain_gtol"] = True  # It goes on with the rule that it began with.
    header["settings"] = settings = dict(header["settings"])
    if settings.get("variant") == "improved":
        del settings["variant"]
    saved = replace(saved, header=header | {"version": 2})
    if header["method"] == "m1qn3" and settings["arithmetic"] == "fast":
        return _fast_m1qn3_from_1(saved)
    if header["method"] == "m1qn3":
        return saved.with_arrays(units=lambda: np.ones(settings["m"]))
    if header["method"] == "slmqn" and "variant" not in settings:
        return _improved_slmqn_from_1(saved)
    return saved


def _fast_m1qn3_from_1(saved: Snapshot) -> Snapshot:
    """R had no diagonal, and the pairs no unit."""

    def gram() -> Vector:
        return np.triu(saved.read("gram"), 1) + np.eye(saved.header["state"]["pairs"])

    return saved.with_arrays(gram=gram, unit=lambda: np.ones(1))


def _improved_slmqn_from_1(saved: Snapshot) -> Snapshot:
    """It goes on as the default method, with the same pairs, diagonal and trial."""
    header, old = saved.header, saved.header["state"]
    begun, bettered = int(old["x_size"] > 0), int(old["good_t"] > 0)
    kept = "phase pairs newest trials skips halt df1 f gnorm step x_size t slope predicted"
    state = dict.fromkeys(_LBFGS_2.split(), 0) | {name: old[name] for name in kept.split()}
    state |= {"begun": begun, "guessed": begun, "cuts": old["cut"], "first_t": 1.0}
    state |= {"lowest": old["f"], "lowest_gnorm": old["gnorm"], "hope": -old["slope"] / 2}
    state |= dict.fromkeys(("low_hope", "stall_gnorm", "stall_hope"), math.inf)
    state |= {"bettered": bettered, "better_f": old["good_f"]}
    if len(history := saved.read("history")):
        state |= {"iterations": len(history) - 1, "first_f": history[0, 0]}
        state["gained"] = history[0, 0] - history[-1, 0]

    def better_x() -> Vector:
        x: Vector = saved.read("x") + old["good_t"] * saved.read("d")
        return np.clip(x, saved.read("lower"), saved.read("upper")) if header["bounded"] else x

    settings = header["settings"] | {"scaling": "diagonal", "pairs_dtype": "float64"}
    return replace(saved, header={**header, "state": state, "settings": settings}).with_arrays(
        scale=lambda: saved.read("scale") * (old["gamma"] if old["pairs"] else 1.0),
        unit=lambda: np.ones(1),
        first_g=lambda: saved.read("g"),
        better_x=better_x,
        better_g=lambda: saved.read("good_g"),
    )


_STEPS: list[Callable[[Snapshot], Snapshot]] = [_from_1]
