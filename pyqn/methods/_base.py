"""What the engine asks of a solver."""

import math
from abc import ABC, abstractmethod
from collections.abc import Container, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

from .._bridge.state import Layout, State
from .._bridge.team import Team
from .._hessian import InverseHessian
from .._input.arrays import Vector
from .._input.bounds import Box
from .._input.settings import Settings

HALT = Layout("protocol")
SETTLED, EXHAUSTED = -1, -2
RISE = 8
"""A solver may step to a point whose f is higher by so many times its `noise`, as that stood before
the step, beside the ``noise`` of protocol.inc."""

Report: TypeAlias = tuple[int, int, float, float, float, float]
"""What an evaluation led to: ``(accepted, halt, f, gnorm, step, predicted)``.

accepted   Nonzero if `x` and `g` now hold a new iterate. A finite start is the first.
halt       If positive, a code of fortran/common/protocol.inc: no other point is wanted. A method
           that `judges` gives its verdict here for as long as that holds, and still writes the
           next point. SETTLED: f cannot be lowered by any share that matters. EXHAUSTED: that, or
           what is left is lost in the noise; and the gradient has stopped falling.
f, gnorm   At the iterate, if accepted: f, and the largest component of the projected gradient.
step       If accepted, the multiple of the search direction that led there; 0 at the start.
predicted  The change in f that the old iterate's gradient foretold for the point evaluated.

A plain tuple, so that an adapter can hand on what f2py returns.
"""


@dataclass(slots=True)
class Problem:
    """What a run starts from."""

    x0: Vector  # Flat, finite and perhaps the user's own array; it may lie outside the box.
    box: Box | None
    settings: Settings
    team: Team
    shape: tuple[int, ...]
    n: int  # The number of variables on all ranks together.


class Method(ABC):
    """A Fortran solver, seen as a source of points to evaluate.

    The engine counts, keeps the history and decides when to stop, so an adapter turns its solver's
    own stopping tests off. The solver may let f rise only as `RISE` says, must
    back off from a failed evaluation, and must give up on a search within `settings.maxls` trials
    (after which it may try once more, with its memory cleared).
    """

    takes: ClassVar[frozenset[str]] = frozenset()
    """Those of ``settings.OPTIONAL`` that it can use."""
    judges: ClassVar[bool] = False
    """Whether it has a stop of its own that has no units. The engine supplies one to the others."""
    limit_slot: ClassVar[str] = "max_trials"
    """The slot of `state` that holds ``maxls``."""

    noise: float = 0.0
    """The size of the noise in f, as far as the solver or finite differences have measured it."""

    x: Vector
    """The last iterate; at first the starting point, inside the box."""
    g: Vector
    """The gradient at `x`, once an iterate has been accepted."""
    state: State
    """Its slot ``phase`` must tell a solver that awaits its first values from one under way."""

    @abstractmethod
    def __init__(self, problem: Problem) -> None:
        """Set up a run, calling `require_memory` before anything large is allocated.

        It must not communicate with the team: another rank may have failed by now.
        """

    @property
    def f(self) -> float:
        """The value at `x`."""
        return float(self.state["f"])

    @property
    def hope(self) -> float:
        """The decrease that its model promises from `x`, if it `judges`."""
        return math.inf

    def inherit(self, old: "Method") -> None:  # noqa: B027
        """Before the first `tell`: keep what a solver of the same kind has learnt, if possible."""

    def best(self) -> tuple[Vector, float, Vector] | None:
        """A trial of the present search that has improved on `x`, with its f and g, if any."""
        return None

    @abstractmethod
    def write_trial(self, out: Vector) -> None:
        """Write the point that waits for its evaluation; at first that is `x`."""

    @abstractmethod
    def tell(self, f: float, g: Vector, out: Vector) -> Report:
        """Take the values at the trial point and, unless halted, write the next one to `out`.

        A non-finite f, or entry of g, marks a failed evaluation. `g` and `out` are the user's
        arrays: do not write to the first, and keep neither.
        """

    def tell_last(self, f: float, g: Vector, out: Vector) -> Report:
        """`tell`, of a trial that ends its search: if it is refused, the solver gives that up."""
        limit, self.state[self.limit_slot] = self.state[self.limit_slot], 1
        try:
            return self.tell(f, g, out)
        finally:
            self.state[self.limit_slot] = limit

    def needs_gradient(self, f: float) -> bool:
        """Whether `tell` would look at g, given this finite f."""
        return True

    def rejects(self, f: float) -> bool:
        """Whether a trial is too high whatever its gradient, which may then be left as NaN."""
        return False

    def rescale(self, diagonal: Vector) -> None:  # noqa: B027
        """While the first values are awaited: take this guess of the inverse curvatures."""

    @abstractmethod
    def inverse_hessian(self) -> InverseHessian:
        """The present approximation. It may share the solver's arrays."""

    @abstractmethod
    def saved_integers(self) -> Mapping[str, Container[int]]:
        """The integer slots that change during a run, each with the values that are safe.

        Sizes, offsets and modes follow from the settings and are never read from a file.
        """

    @abstractmethod
    def saved_arrays(self) -> Mapping[str, Any]:
        """Writable views, by name, of the arrays that a resumed run needs.

        A checkpoint reads from them. To resume, it restores `state` in a new adapter, then writes
        into these views, whose shapes may depend on `state`. Each is a float array of one or two
        dimensions, or a list of columns as long as `x`. They include ``"x"`` and ``"g"``. A failed
        evaluation may change the stored pairs only by forgetting them.
        """
