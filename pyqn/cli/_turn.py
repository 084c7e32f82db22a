"""One command at a time on a state file, and a trace of the one that died in its turn."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager

from .._storage.atomic import sync_folder


class Turn:
    """The file ``STATE.lock``, locked. The system lets go of the lock when its holder dies.

    While a command changes the state and the point, the file holds the count of evaluations in the
    new state. If a later command finds the state's own count there, the state was replaced but the
    command never finished.
    """

    def __init__(self, path: str, descriptor: int) -> None:
        self._path, self._descriptor = path, descriptor

    def unfinished(self, nfev: int) -> bool:
        return b"%d" % nfev in os.pread(self._descriptor, 4096, 0).split()

    def begin(self, nfev: int) -> None:
        # Appended, so that dying here cannot wipe out the trace of an earlier death.
        if not self.unfinished(nfev):
            os.write(self._descriptor, b"%d\n" % nfev)
        os.fsync(self._descriptor)
        sync_folder(self._path)

    def finish(self) -> None:
        os.ftruncate(self._descriptor, 0)


@contextmanager
def take_turn(state: str) -> Iterator[Turn]:
    """Refuse rather than wait: two commands at once hold results for the same point."""
    path = os.path.realpath(state) + ".lock"
    with open(path, "a+b") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # Its last holder may have removed the file since it was opened.
            ours = os.path.samestat(os.fstat(file.fileno()), os.stat(path))
        except (BlockingIOError, FileNotFoundError):
            ours = False
        except OSError as error:
            raise OSError(error.errno, f"cannot be locked: {error.strerror}", path) from None
        if not ours:
            raise ValueError(f"{state} is in use by another pyqn command; nothing was changed")
        try:
            yield Turn(path, file.fileno())
        finally:
            if not os.fstat(file.fileno()).st_size:
                os.remove(path)
