"""The switch of full_disk.c, in a process that has it preloaded."""

import ctypes
import errno
import os
from contextlib import contextmanager


def _variable(name):
    return ctypes.c_long.in_dll(ctypes.CDLL(None), name)


@contextmanager
def full_after(calls):
    """Yields a counter, whose value is the number of calls refused since."""
    _variable("refusals").value, _variable("calls_left").value = 0, calls
    try:
        yield _variable("refusals")
    finally:
        _variable("calls_left").value = -1


def names_cause_and_file(message):
    """Whether a message says that the disk is full, and blames no draft."""
    return os.strerror(errno.ENOSPC) in message and ".draft" not in message
