"""What ``data.optim`` and ``data.ctrl`` ask for, with the defaults of ``optim.x``."""

from dataclasses import dataclass

import numpy as np

from .namelist import Namelists

_UNSET = 123456.7
_SMALL = float(np.float32(1e-6))  # The default is written in single precision.
_LAST_CYCLE = 9998  # File names have four digits, and a cycle writes the files of the next.
_OPTIM = {
    "optimcycle": 0, "numiter": 1, "nfunc": 1, "nupdate": 1, "iprint": 10,
    "epsx": _SMALL, "epsg": _SMALL, "eps": -1.0, "fmin": _UNSET, "dfminFrac": 0.0,
} | dict.fromkeys(["epsf", "nvars", "nondimcontrol"])  # fmt: skip
_PACKNAMES = {
    "ctrlname": "ecco_ctrl", "costname": "ecco_cost", "yctrlid": "MIT_CE_000",
} | dict.fromkeys(
    ["yadmark", "scalname", "maskname", "metaname", "yctrlpospack", "yctrlposunpack"]
)  # fmt: skip


@dataclass(frozen=True)
class Settings:
    cycle: int
    cold: bool
    m: int
    niter: int
    nsim: int
    epsg: float
    dxmin: float
    impres: int
    fmin: float | None
    fraction: float
    control_stem: str
    cost_stem: str

    def first_decrease(self, f: float) -> float:
        """M1QN3's df1, in the arithmetic of ``optim.x``."""
        fmin = (1 - self.fraction) * f if self.fmin is None else self.fmin
        if 0 < fmin < f:
            return f - fmin
        if f <= 0:
            cause = f"fmin must lie between 0 and the first cost, but that cost is {f!r}"
        elif self.fmin is None:
            cause = "set fmin or dfminFrac, which give the length of the first step"
        else:
            cause = f"fmin must lie between 0 and the first cost, {f!r}, but is {fmin!r}"
        raise ValueError(f"data.optim: {cause}")


def numbered(stem: str, cycle: int) -> str:
    return f"{stem}.opt{cycle:04d}"


def read_settings() -> Settings:
    namelists = Namelists("data.optim")
    optim = namelists.group("OPTIM", _OPTIM, required=True)
    cold = namelists.group("M1QN3", {"coldStart": False})["coldStart"]
    names = Namelists("data.ctrl").group("CTRL_PACKNAMES", _PACKNAMES)

    epsx, epsg = ("eps", "eps") if optim["eps"] > 0 else ("epsx", "epsg")
    counts = "numiter", "nfunc", "nupdate"
    for name, holds, wanted in (
        ("optimcycle", 0 <= optim["optimcycle"] <= _LAST_CYCLE, f"from 0 to {_LAST_CYCLE}"),
        *((name, 0 < optim[name] < 2**31, "from 1 to 2147483647") for name in counts),
        (epsx, optim[epsx] > 0, "positive"),
        (epsg, 0 < optim[epsg] < 1, "between 0 and 1"),
        ("dfminFrac", 0 <= optim["dfminFrac"] < 1, "at least 0 and less than 1"),
    ):
        if not holds:
            raise ValueError(f"data.optim: {name} must be {wanted}, but is {optim[name]}")

    # The model keeps these names in strings of fixed length, and does not trim them.
    identifier = f"{names['yctrlid']:10.10}"
    return Settings(
        cycle=optim["optimcycle"],
        cold=cold or optim["optimcycle"] == 0,
        m=optim["nupdate"],
        niter=optim["numiter"],
        nsim=optim["numiter"] * optim["nfunc"],
        epsg=optim[epsg],
        dxmin=optim[epsx],
        impres=min(max(optim["iprint"], 0), 5),
        fmin=None if optim["fmin"] == _UNSET else optim["fmin"],
        fraction=optim["dfminFrac"],
        control_stem=f"{names['ctrlname']:9.9}_{identifier}",
        cost_stem=f"{names['costname']:9.9}_{identifier}",
    )
