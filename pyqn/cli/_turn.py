"""One command at a time on a state file, and a trace of the one that died in its turn."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from .._platform import lock, read_at, sync_file, sync_folder
from .._storage.atomic import blamed_on


class Turn:
    """The file ``STATE.lock``, locked. The system lets go of the lock when its holder dies.

    While a command changes the state and the point, the file holds the count of evaluations in the
    new state. If a later command finds the state's own count there, the state was replaced but the
    command never finished.
    """

    def __init__(self, path: str, descriptor: int) -> None:
        self._path, self._descriptor = path, descriptor

    def unfinished(self, nfev: int) -> bool:
        text = bytearray(4096)
        count = read_at(self._descriptor, memoryview(text), 0)
        return b"%d" % nfev in text[:count].split()

    def begin(self, nfev: int) -> None:
        # Appended, so that dying here cannot wipe out the trace of an earlier death.
        with blamed_on(self._path):
            if not self.unfinished(nfev):
                os.write(self._descriptor, b"%d\n" % nfev)
            sync_file(self._descriptor)
        sync_folder(self._path)

    def finish(self) -> None:
        os.ftruncate(self._descriptor, 0)


@contextmanager
def take_turn(state: str) -> Iterator[Turn]:
    """Refuse rather than wait: two commands at once hold results for the same point."""
    path = os.path.realpath(state) + ".lock"
    with ExitStack() as stack:
        try:
            descriptor = stack.enter_context(lock(path))
        except BlockingIOError:
            raise ValueError(
                f"{state} is in use by another pyqn command; nothing was changed"
            ) from None
        yield Turn(path, descriptor)
