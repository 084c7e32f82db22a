"""Ask and tell: a solver whose caller does the evaluating."""

from typing import Any

from numpy.typing import ArrayLike

from ._engine.opening import Pickled, load_run, open_run
from ._engine.run import Run
from ._input.arrays import Vector
from ._result import Result
from ._storage.checkpoint import CheckpointFile


class Optimizer:
    """A minimisation that hands out points and is told their values.

    Parameters
    ----------
    x0, bounds, method, **settings
        As for `minimize`.

    Examples
    --------
    >>> opt = pyqn.Optimizer([1.0, 2.0])
    >>> while not opt.done:
    ...     x = opt.ask()
    ...     opt.tell(x @ x, 2 * x)
    >>> opt.result.success
    True
    """

    def __init__(
        self, x0: ArrayLike, *, bounds: Any = None, method: str | None = None, **settings: Any
    ) -> None:
        self._run = open_run(x0, bounds, method, settings)

    @classmethod
    def load(cls, path: Any, **settings: Any) -> "Optimizer":
        """Resume a run from a file that `save` wrote.

        `settings` may change the limits and tolerances, and give again what a file cannot hold:
        ``threads``, ``progress``, ``checkpoint``, ``comm``, ``pairs_dir`` and the inner product.
        """
        self = cls.__new__(cls)
        self._run = load_run(path, settings)
        return self

    @property
    def done(self) -> bool:
        """Whether the run has ended; `result` says why."""
        return self._run.done

    def ask(self) -> Vector:
        """Return the point to evaluate, as a new array. Asking twice gives the same point."""
        return self._run.ask()

    def tell(self, f: float, g: ArrayLike | None = None) -> None:
        """Give the value and the gradient at the point last asked for.

        A NaN or infinite value in either marks a failed evaluation, from which the search backs
        off. If `f` is such a value, `g` may be left out.
        """
        self._run.tell(f, g, 1, g is not None)

    @property
    def result(self) -> Result:
        """The best point so far, with its own value and gradient, and how the run stands."""
        return self._run.result()

    def save(self, path: Any) -> None:
        """Write the whole state to `path`, atomically. `load` resumes it with the same bits.

        A file that is there already is replaced only if it is a sound checkpoint, or empty.
        """
        self._run.save(CheckpointFile(path, self._run.team))

    def __getstate__(self) -> Pickled:
        return Pickled(self._run)

    def __setstate__(self, run: Run) -> None:
        self._run = run

    def __copy__(self) -> "Optimizer":
        raise TypeError("two optimizers cannot share one state: use copy.deepcopy")
