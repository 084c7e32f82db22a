"""A picture of a run's history."""

from typing import Any

import numpy as np

from .._input.extras import import_extra


def plot_history(history: Any, title: str) -> Any:
    pyplot = import_extra("matplotlib.pyplot", "plot", "Result.plot")
    figure, axes = pyplot.subplots(2, 2, figsize=(9, 6), sharex=True, layout="constrained")
    k = np.arange(len(history))
    # A logarithmic axis shows the whole descent; where f is not positive, measure from its end.
    if (history.f > 0).all() and len(k) and history.f[0] > 10 * history.f[-1]:
        f, label = history.f, "f"
    else:
        f, label = history.f - history.f[-1:], "f − last f"
    panels = [(f, label), (history.gnorm, "largest gradient component"), (history.step, "step")]
    style = {"marker": "." if len(k) < 100 else None, "linewidth": 1}
    for axis, (values, name) in zip(axes.flat, panels, strict=False):
        shown = values > 0
        axis.plot(k[shown], values[shown], **style)
        axis.set(title=name, yscale="log" if shown.any() else "linear")
    axes[1, 1].plot(k, history.nfev, **style)
    axes[1, 1].set(title="evaluations so far")
    for axis in axes.flat:
        axis.grid(alpha=0.3)
        axis.xaxis.get_major_locator().set_params(integer=True)
    for axis in axes[1]:
        axis.set(xlabel="iteration")
    figure.suptitle(title)
    return figure
