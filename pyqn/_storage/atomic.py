"""Writing a file so that a crash leaves the old contents or the new, never a mixture."""

import glob
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO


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
        with open(draft, "xb") as file:
            with suppress(FileNotFoundError):
                os.chmod(draft, os.stat(path).st_mode & 0o777)
            yield file
            file.flush()
            os.fsync(file.fileno())
        if keep is not None and os.path.exists(path):
            os.replace(path, keep)
        os.replace(draft, path)
    except BaseException as error:
        with suppress(OSError):
            os.remove(draft)
        if isinstance(error, OSError) and error.errno and error.filename in (None, draft):
            error.filename = path  # The user has never heard of the draft.
        raise
    sync_folder(path)


def sync_folder(path: str) -> None:
    """Make the renaming of `path` last."""
    descriptor = os.open(os.path.dirname(path), os.O_RDONLY)
    try:
        with suppress(OSError):  # Some network file systems cannot sync a folder.
            os.fsync(descriptor)
    finally:
        os.close(descriptor)
