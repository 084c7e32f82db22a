"""Writing a file so that a crash leaves the old contents or the new, never a mixture."""

import glob
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from .._platform import copy_access, rename, sync_file, sync_folder


@contextmanager
def replace_atomically(
    path: str, *, keep: str | None = None, tidy: bool = True
) -> Iterator[IO[bytes]]:
    """Open a new file that takes the place of `path`, on disk for sure, when the block ends.

    The old file is renamed to `keep`, if that is given. With `tidy`, the drafts that killed writers
    have left are removed first.
    """
    path = os.path.realpath(path)
    folder, name = os.path.split(path)
    prefix = os.path.join(folder, f".{name[:200]}.draft-")
    for stale in glob.glob(glob.escape(prefix) + "[0-9a-f]" * 8) if tidy else ():
        with suppress(OSError):
            os.remove(stale)
    draft = prefix + os.urandom(4).hex()
    try:
        with blamed_on(path, draft):
            with open(draft, "xb") as file:
                copy_access(path, draft)
                yield file
                file.flush()
                sync_file(file.fileno())
            if keep is not None and os.path.exists(path):
                rename(path, keep)
            rename(draft, path)
    except BaseException:
        with suppress(OSError):
            os.remove(draft)
        raise
    sync_folder(path)


@contextmanager
def blamed_on(path: str, *aliases: str) -> Iterator[None]:
    """Name `path` in an OSError that names no file, or one that the user has never heard of."""
    try:
        yield
    except OSError as error:
        if error.errno and error.filename in (None, *aliases):
            error.filename = path
            del error.filename2
        raise
