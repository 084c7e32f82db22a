"""Checkpoint files: the archive of a run, or one for each of its ranks."""

import os
import stat
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import Any

from .._bridge.team import ALONE, Team, together
from .._input.settings import path as check_path
from .._platform import lock
from .archive import Archive, write_archive
from .archive import CheckpointError as CheckpointError
from .atomic import replace_atomically

FORMAT = "pyqn checkpoint"
VERSION = 2


class Saved(Archive):
    """An open checkpoint."""

    FORMAT, VERSION = FORMAT, VERSION


class CheckpointFile:
    """The checkpoint at a path: one file, or with a team one a rank, ``<path>.rank<r>``.

    A job can die between two ranks' writes. So each rank keeps its last file but one, the files of
    one save share a random token, and a load takes the newest token that every rank has. A load
    changes nothing and takes no lock, so it may look at the files of a running job.
    """

    def __init__(self, path: Any, team: Team = ALONE, argument: str = "path") -> None:
        self.team = team
        with together(team):
            self._base = os.path.abspath(check_path(argument, path))
            self.real_path = os.path.realpath(self._base)
        self._path = f"{self._base}.rank{team.rank}" if team.distributed else self._base
        self._previous = self._path + ".previous"
        # Of the file at the path, when this last wrote or read it.
        self._signature: tuple[int, ...] = ()
        self._checksums: list[int] = []
        self._shared: bool | None = None  # Whether every rank has that save; None if unknown.
        self._held = self._tidied = self._warned = False

    @contextmanager
    def hold(self) -> Iterator[None]:
        """Keep other jobs from writing, through the file ``.<name>.lock``, or refuse."""
        with ExitStack() as stack:
            if not self._held:
                if not self.team.all(self.team.rank > 0 or self._lock(stack)):
                    raise CheckpointError(
                        f"{self._base} is in use by another job: wait for it, or use another path"
                    )
                self._held = True
                stack.callback(setattr, self, "_held", False)
            yield

    def _lock(self, stack: ExitStack) -> bool:
        folder, name = os.path.split(self.real_path)
        try:
            stack.enter_context(lock(os.path.join(folder, f".{name}.lock")))
        except OSError as error:
            # A folder that takes no new file may still be read; a save will say what is wrong.
            return not isinstance(error, BlockingIOError)
        return True

    def save(self, header: Mapping[str, Any], arrays: Mapping[str, Any], *, own: bool) -> None:
        """With `own`, refuse to replace what another job has saved since this was last used."""
        team = self.team
        stamp: dict[str, Any] = {"format": FORMAT, "version": VERSION, "ranks": 0}
        with self.hold():
            with team.guard():
                self._require_replaceable(own)
            if team.distributed:
                token, _ = team.agree(int.from_bytes(os.urandom(6)))
                if self._shared is None:
                    with ExitStack() as stack:
                        self._newest_shared(self._open(stack)[0])
                stamp |= {"ranks": team.size, "rank": team.rank, "token": f"{int(token):016x}"}
            with together(team):
                keep = self._previous if team.distributed and self._shared else None
                with replace_atomically(self._path, keep=keep, tidy=not self._tidied) as file:
                    checksums = write_archive(file, stamp | dict(header), arrays)
                self._shared, self._tidied = False, True
                self._signature, self._checksums = _signature(os.stat(self._path)), checksums
            self._shared = True

    def _require_replaceable(self, own: bool) -> None:
        if not _has_contents(self._path) or _signature(os.stat(self._path)) == self._signature:
            return
        try:
            with open(self._path, "rb") as file:
                old = Saved(self._path, file)
                if own and self._checksums and old.checksums != self._checksums:
                    raise CheckpointError(f"{self._path} is in use: another job has saved there")
                old.verify()
        except CheckpointError as error:
            raise CheckpointError(f"{error}. It is left as it is") from None

    def load(self, use: Callable[[Saved], None], *, required: bool) -> bool:
        """Hand the checkpoint to `use`, which must raise on all ranks or on none.

        Returns False if there is no checkpoint, and none is required.
        """
        with ExitStack() as stack:
            found, damage = self._open(stack)
            with together(self.team):
                self._check_kind(found)
            saved = self._newest_shared(found)
            with together(self.team):
                if saved is None and damage is not None:
                    raise damage
            if saved is None:
                self._require_unborn(found, required)
                return False
            use(saved)
            with together(self.team):
                if found[0].path == self._path:
                    self._checksums = found[0].checksums
                    self._signature = _signature(saved.status) if saved is found[0] else ()
                elif not self._warned:
                    self._warn_of_spare()
        return True

    def _warn_of_spare(self) -> None:
        """Someone who removes the newest files to start afresh can overlook the others."""
        self._warned = True
        warnings.warn(
            f"{self._path} is missing, so the run resumes from {self._previous}: to start afresh, "
            f"remove {self._base}.rank*",
            RuntimeWarning,
            stacklevel=2,
        )

    def _open(self, stack: ExitStack) -> tuple[list[Saved], CheckpointError | None]:
        """This rank's files, newest first, and what is wrong with a spare one that is left out."""
        found = []
        with together(self.team):
            for path in (self._path, self._previous)[: 1 + self.team.distributed]:
                try:
                    if _has_contents(path):
                        found.append(Saved(path, stack.enter_context(open(path, "rb"))))  # noqa: SIM115
                except CheckpointError as error:
                    if path == self._path:
                        raise
                    return found, error
        return found, None

    def _check_kind(self, found: list[Saved]) -> None:
        team = self.team
        other = self._base if team.distributed else self._base + ".rank0"
        if not found and os.path.exists(other) and os.path.getsize(other):
            cause = "without comm" if team.distributed else "with comm: resume it with comm"
            raise CheckpointError(f"{other} belongs to a run {cause}")
        for saved in found[:1]:
            ours = (team.size, team.rank) if team.distributed else (0, None)
            if (saved.header.get("ranks"), saved.header.get("rank")) != ours:
                raise CheckpointError(
                    f"{saved.path} was written by rank {saved.header.get('rank', 0)} of "
                    f"{saved.header.get('ranks') or 1}: resume it with as many ranks, and comm"
                )

    def _newest_shared(self, found: list[Saved]) -> Saved | None:
        """The next save must not push this one out of place, so `_shared` notes where it is."""
        mine = [str(saved.header.get("token")) for saved in found]
        everyone = self.team.share(mine)
        common = [token for token in everyone[0] if all(token in tokens for tokens in everyone)]
        saved = found[mine.index(common[0])] if common else None
        self._shared = saved is None or saved.path == self._path
        return saved

    def _require_unborn(self, found: list[Saved], required: bool) -> None:
        """With no save that all ranks share, a run may start only if none has made a call."""
        with together(self.team):
            begun = False
            for saved in found:
                with saved.blamed():
                    begun = begun or bool(saved.header["tally"]["nfev"])
        if self.team.all(not found) and required:
            if os.path.exists(self._path):
                raise CheckpointError(f"{self._path} is empty: no run has been saved there")
            raise FileNotFoundError(2, "There is no checkpoint", self._path)
        if required or not self.team.all(not begun):
            raise CheckpointError(f"the files {self._base}.rank* are incomplete, or of mixed runs")


def _has_contents(path: str) -> bool:
    """An empty file, as from mktemp, is as good as none."""
    if not os.path.exists(path):
        return False
    status = os.stat(path)
    if not (stat.S_ISREG(status.st_mode) or stat.S_ISDIR(status.st_mode)):
        raise CheckpointError(f"{path} is not a regular file")
    return status.st_size > 0 or stat.S_ISDIR(status.st_mode)  # Opening a folder says what it is.


def _signature(status: os.stat_result) -> tuple[int, ...]:
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
