"""How a saved run stands, from its header and its history: no vector is read."""

import math
from typing import Any

from .._input.settings import LIMITS, Settings, check_settings
from .._report.status import SUCCESSES, Status, explain
from .._storage.checkpoint import Saved
from .._storage.snapshot import Snapshot
from .._storage.upgrade import upgrade
from .monitor import Monitor


def standing(saved: Saved) -> dict[str, Any]:
    with saved.blamed():
        header = upgrade(Snapshot(saved.header, saved.read, saved.fill)).header
        named = {k: v for k, v in header["settings"].items() if k in ("m", *LIMITS)}
        settings = Settings.of(check_settings(named))
        if header["plain_gtol"]:
            settings.given |= {"gtol"}
        monitor = Monitor.restore(header["tally"], saved.read("history").tolist())
        status = monitor.status(settings, 1)
        f, gnorm = monitor.standing
        if status not in SUCCESSES and header["trial_f"] is not None:
            f = min(f, float(header["trial_f"]))
        return {
            "status": status.name,
            "done": status is not Status.RUNNING,
            "success": status in SUCCESSES,
            "method": str(header["method"]),
            "n": math.prod(map(int, header["shape"])),
            "nit": monitor.nit,
            "nfev": monitor.nfev,
            "fun": f,
            "gnorm": gnorm,
            **{name: getattr(settings, name) for name in ("m", *LIMITS)},
            "message": explain(status, settings, bool(header["bounded"]), gnorm, monitor.finding),
        }
