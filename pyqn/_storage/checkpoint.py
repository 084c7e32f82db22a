"""Checkpoint files: the archive of a run, or one for each of its ranks."""

import os
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import Any

from .._bridge.team import ALONE, Team, together
from .._input.settings import path as check_path
from .._platform import sync_folder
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
    one save share a random token, and a load takes the newest token that every rank has.
    """

    def __init__(self, path: Any, team: Team = ALONE, argument: str = "path") -> None:
        self._team = team
        with together(team):
            self._base = os.path.abspath(check_path(argument, path))
        self._path = f"{self._base}.rank{team.rank}" if team.distributed else self._base
        self._previous = self._path + ".previous"
        self._known = False  # Whether the file at the path is one that may be replaced.
        self._tidied = False

    def save(self, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
        team = self._team
        stamp: dict[str, Any] = {"format": FORMAT, "version": VERSION, "ranks": 0}
        if team.distributed:
            stamp |= {"ranks": team.size, "rank": team.rank}
            stamp["token"] = team.share(os.urandom(8).hex())[0]
        with together(team):
            if not self._known and os.path.exists(self._path) and os.path.getsize(self._path):
                try:
                    with open(self._path, "rb") as old:
                        Saved(self._path, old).verify()
                except CheckpointError as error:
                    raise CheckpointError(f"{error}. It is left as it is") from None
            keep = self._previous if team.distributed else None
            with replace_atomically(self._path, keep=keep, tidy=not self._tidied) as file:
                write_archive(file, stamp | dict(header), arrays)
            self._known = self._tidied = True

    def load(self, use: Callable[[Saved], None], *, required: bool) -> bool:
        """Hand the checkpoint to `use`. Returns False if there is none, and none is required."""
        with ExitStack() as stack:
            with together(self._team):
                paths = [self._path, self._previous] if self._team.distributed else [self._path]
                found = [
                    Saved(path, stack.enter_context(open(path, "rb")))
                    for path in paths
                    if os.path.exists(path)
                ]
                self._check_ranks(found)
            saved = self._choose(found, required)
            if saved is None:
                return False
            with together(self._team):
                use(saved)
            with together(self._team):
                if saved.path == self._previous:
                    # The next save must not push the one file that all ranks share out of place.
                    os.replace(self._previous, self._path)
                    sync_folder(self._path)
        self._known = True
        return True

    def _check_ranks(self, found: list[Saved]) -> None:
        team = self._team
        other = self._base if team.distributed else self._base + ".rank0"
        if not found and os.path.exists(other):
            cause = "without comm" if team.distributed else "with comm: resume it with comm"
            raise CheckpointError(f"{other} belongs to a run {cause}")
        for saved in found:
            ours = (team.size, team.rank) if team.distributed else (0, None)
            if (saved.header.get("ranks"), saved.header.get("rank")) != ours:
                raise CheckpointError(
                    f"{saved.path} was written by rank {saved.header.get('rank', 0)} of "
                    f"{saved.header.get('ranks') or 1}: resume it with as many ranks, and comm"
                )

    def _choose(self, found: list[Saved], required: bool) -> Saved | None:
        if not self._team.distributed:
            if required and not found:
                raise FileNotFoundError(2, "There is no checkpoint", self._path)
            return found[0] if found else None
        with together(self._team), ExitStack() as stack:
            for saved in found:
                stack.enter_context(saved.blamed())
            mine = {str(saved.header["token"]): saved for saved in found}
            begun = any(saved.header["tally"]["nfev"] for saved in found)
        everyone = self._team.share((list(mine), begun))
        for token in everyone[0][0]:
            if all(token in tokens for tokens, _ in everyone):
                return mine[token]
        if required and not any(tokens for tokens, _ in everyone):
            raise FileNotFoundError(2, "There is no checkpoint", self._path)
        if required or any(begun for _, begun in everyone):
            raise CheckpointError(f"the files {self._base}.rank* are incomplete, or of mixed runs")
        return None
