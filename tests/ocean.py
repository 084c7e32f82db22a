"""A stand-in for MITgcm: it writes namelists and packed files, and evaluates a control file.

ocean = Ocean(folder, numiter=8)   # data.optim, data.ctrl and the control file of cycle 0
ocean.evaluate(k)                  # sets optimcycle, and writes the cost file of cycle k
...                                # `pyqn mitgcm` in the folder writes ocean.control(k + 1)
"""

import struct
from dataclasses import dataclass
from math import fsum
from pathlib import Path

import numpy as np

SETTINGS = {"numiter": 30, "nfunc": 10, "dfminFrac": 0.3, "iprint": 10, "nupdate": 5}
# An index, and the wet points on each level of each time record. Two boundaries come first, then
# an ice shelf with no wet point, then fields with a dry level and with a level of one point.
VARIABLES = (
    (2, [[6, 2, 0]] * 3 + [[5, 1, 0]]),
    (4, [[4, 0, 0]] * 4),
    (1, [[0]]),
    (1, [[28, 14, 1]]),
    (3, [[22]] * 4),
)


def rosenbrock(x):
    """With an exact sum, so that f and g have the same bits everywhere."""
    a, b = x[1:] - x[:-1] * x[:-1], 1.0 - x[:-1]
    g = np.zeros(x.size)
    g[:-1] = -400.0 * a * x[:-1] - 2.0 * b
    g[1:] += 200.0 * a
    return fsum(100.0 * a * a + b * b), g


@dataclass(frozen=True)
class Packing:
    """How a build of the model packs its controls. With `slots`, in the layout before 68w."""

    order: str = ">"
    slots: int | None = None
    variables: tuple = VARIABLES
    tiles: tuple = (2, 3)
    identifier: str = "MIT_CE_000"

    @property
    def n(self):
        return sum(sum(levels) for _, times in self.variables for levels in times)

    def integers(self, *values):
        return struct.pack(f"{self.order}{len(values)}i", *values)

    def records(self, values, cost, cycle, tag=(1, 1)):
        ints, count = self.integers, len(self.variables)
        indices = [index + 100 * bool(self.slots) for index, _ in self.variables]
        yield from (ints(count), ints(self.n), self.identifier.ljust(10).encode(), ints(cycle))
        yield struct.pack(self.order + "d", cost)
        yield from (ints(k) for k in (1, 1, *self.tiles))
        yield from [ints(28, 14, 1)] * 3 + [ints(0, 0, 0)] + [ints(*[6, 2, 0] * 4)] * 2

        unused = (self.slots or count) - count
        way = -1 if self.slots else 1  # The old body does not follow its table.
        yield ints(*indices[::way], *[-1] * unused)
        yield ints(*[len(times) for _, times in self.variables][::way], *[0] * unused)
        yield from [ints(*[3] * count, *[0] * unused)] * 3
        yield b"c" * count + b"?" * unused
        yield b"" if self.slots else b"Arr3D" * count

        done = 0
        for index, (_, times) in zip(indices, self.variables, strict=True):
            for levels in times:
                yield from (ints(k) for k in (index, *tag))
                for level, wet in enumerate(levels, 1):
                    if wet:
                        yield from (ints(wet), ints(level))
                        yield np.asarray(values[done : done + wet], self.order + "f4").tobytes()
                        done += wet

    def join(self, records):
        return b"".join(self.integers(len(r)) + r + self.integers(len(r)) for r in records)

    def pack(self, values, cost=0.0, cycle=0, tag=(1, 1)):
        return self.join(self.records(values, cost, cycle, tag))

    def unpack(self, content):
        """The values lie where a file of all bits set differs from a file of zeros."""
        ones = np.full(self.n, -1, np.int32).view(np.float32)
        zeros, marked = (np.frombuffer(self.pack(v), np.uint8) for v in (np.zeros(self.n), ones))
        values = np.frombuffer(content, np.uint8)[zeros != marked]
        return values.view(self.order + "f4").astype(np.float64)


class Ocean:
    def __init__(self, folder, packing=None, fun=rosenbrock, x0=None, **settings):
        self.folder, self.packing, self.fun = Path(folder), packing or Packing(), fun
        self.settings, self.cold = SETTINGS | settings, False
        self.x0 = np.resize([-1.2, 1.0], self.packing.n) if x0 is None else x0
        (self.folder / "data.ctrl").write_text(
            " &CTRL_NML\n doMainPack=.TRUE.,\n &\n &CTRL_PACKNAMES\n &\n"
        )
        self.control(0).write_bytes(self.packing.pack(self.x0))
        self.set_cycle(0)

    def control(self, cycle):
        return self.folder / f"ecco_ctrl_MIT_CE_000.opt{cycle:04d}"

    def cost(self, cycle):
        return self.folder / f"ecco_cost_MIT_CE_000.opt{cycle:04d}"

    def state(self, cycle):
        return self.folder / f"OPWARM.opt{cycle:04d}"

    def x(self, cycle):
        return self.packing.unpack(self.control(cycle).read_bytes())

    @property
    def log(self):
        return (self.folder / "m1qn3_output.txt").read_text()

    @property
    def ended(self):
        return "m1qn3: output mode" in self.log

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def set_cycle(self, cycle):
        settings = {"optimcycle": cycle} | self.settings
        lines = "".join(f" {name}={value},\n" for name, value in settings.items())
        cold = " coldStart=.TRUE.,\n" * self.cold
        (self.folder / "data.optim").write_text(f" &OPTIM\n{lines} &\n &M1QN3\n{cold} &\n")

    def evaluate(self, cycle):
        self.set_cycle(cycle)
        f, g = self.fun(self.x(cycle))
        self.cost(cycle).write_bytes(self.packing.pack(g, f, cycle))
        return f
