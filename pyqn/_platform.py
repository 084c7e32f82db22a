"""All that differs between operating systems and file systems, each with a fallback."""

import ctypes
import errno
import importlib
import math
import os
import re
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any

_ROOT = Path("/")  # Where /proc and /sys are.


def _module(name: str) -> Any:
    """A part of the standard library that only some systems have, or None."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def _text(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""


# Memory and processors


def _control_groups(controller: str) -> set[Path]:
    """The folders of this process's cgroup and of all above it, in versions 1 and 2."""
    # A mount is its controllers (none in version 2), the group that it shows, and its place.
    mounts = {("", "/", "/sys/fs/cgroup"), (controller, "/", f"/sys/fs/cgroup/{controller}")}
    entry = r"^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup(2?) \S+ (\S+)$"
    for top, place, second, options in re.findall(
        entry, _text(_ROOT / "proc/self/mountinfo"), re.MULTILINE
    ):
        if second or controller in options.split(","):
            mounts.add(("" if second else controller, top, place))
    folders = {_ROOT / place.lstrip("/") for _, _, place in mounts}
    for names, path in re.findall(r"(?m)^\d+:(.*?):(.*)$", _text(_ROOT / "proc/self/cgroup")):
        group = PurePosixPath(path)
        for name, top, place in mounts:
            if name in names.split(",") and group.is_relative_to(top) and ".." not in group.parts:
                below = group.relative_to(top)
                folders |= {_ROOT / place.lstrip("/") / part for part in (below, *below.parents)}
    return folders


def _physical_memory() -> int:
    with suppress(AttributeError, ValueError, OSError):
        if (pages := os.sysconf("SC_PHYS_PAGES")) > 0:
            return pages * os.sysconf("SC_PAGE_SIZE")
    if windows := getattr(ctypes, "windll", None):
        status = (ctypes.c_uint64 * 8)(64)  # MEMORYSTATUSEX: its own size, then the total.
        if windows.kernel32.GlobalMemoryStatusEx(status):
            return int(status[1])
    return sys.maxsize


def shared_memory_limits() -> dict[str, int]:
    """The limits in bytes that this process shares with others on its machine, by who sets them."""
    limits = {"the machine": _physical_memory()}
    for folder in _control_groups("memory"):
        for name in ("memory.max", "memory.limit_in_bytes"):
            if (text := _text(folder / name).strip()).isdigit():
                # Two containers can know different groups by one path.
                limits[f"{folder}, {os.stat(folder).st_ino}"] = int(text)
    return limits


def own_memory_limit() -> int:
    """What is left under ``ulimit -v`` and ``ulimit -d``."""
    left = sys.maxsize
    if resource := _module("resource"):
        for kind, field in ((resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData")):
            if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                used = re.search(rf"{field}:\s*(\d+) kB", _text(_ROOT / "proc/self/status"))
                left = min(left, limit - (1024 * int(used[1]) if used else 0))
    return max(left, 0)


def memory_limit() -> int:
    """The bytes that this process may hope for: the machine's memory, or a lower limit on it."""
    return min(own_memory_limit(), *shared_memory_limits().values())


def machine_name() -> str:
    return os.uname().nodename if hasattr(os, "uname") else os.environ.get("COMPUTERNAME", "")


@cache
def _processor_quota() -> int:
    """The processors' worth of time that the cgroups allow, rounded up."""
    quotas = [sys.maxsize]
    for folder in _control_groups("cpu"):
        names = "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"
        match " ".join(_text(folder / name) for name in names).split():
            case [quota, period] if quota.isdigit() and period.isdigit() and int(period):
                quotas.append(max(1, math.ceil(int(quota) / int(period))))
    return min(quotas)


def _count_in(variable: str) -> int:
    """The first of a list of counts in the environment, or 0."""
    first = os.environ.get(variable, "").partition(",")[0].strip()
    return int(first) if first.isdecimal() and len(first) < 10 else 0


def usable_cores() -> int:
    """The cores that this process may use, within its quota."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _processor_quota())


def default_threads() -> int:
    """OMP_NUM_THREADS, or else the cores that this process may use; within its quota."""
    wanted = _count_in("OMP_NUM_THREADS") or usable_cores()
    return min(wanted, _count_in("OMP_THREAD_LIMIT") or wanted, _processor_quota())


# Locks

_BEYOND_CONTENTS = 2**30  # Windows bars others from reading the bytes that are locked.
_held: set[str] = set()
_held_guard = threading.Lock()


def _forget_locks() -> None:
    """A child has none of its parent's locks."""
    global _held_guard
    _held.clear()
    _held_guard = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_locks)


@contextmanager
def lock(path: str) -> Iterator[int]:
    """Hold the file `path` against other threads, processes and nodes, or raise BlockingIOError.

    Yields its descriptor, open to read and append. The file is made if need be, and removed at the
    end if it is empty. The system lets go when the holder dies, but also when the holder closes any
    descriptor of the file: so do not open it again, and give it no other job.

    Where the file system has no locks, only the threads of this process are kept out.
    """
    path, process = os.path.realpath(path), os.getpid()
    busy = BlockingIOError(errno.EAGAIN, "it is in use", path)
    with _held_guard:  # The system's lock belongs to the whole process.
        if path in _held:
            raise busy
        _held.add(path)
    try:
        with open(path, "a+b", buffering=0) as file:
            # Its last holder may have removed the file since it was opened.
            if not (_try_lock(file.fileno()) and _is_at(file.fileno(), path)):
                raise busy
            try:
                yield file.fileno()
            finally:
                if os.getpid() == process and not os.fstat(file.fileno()).st_size:
                    with suppress(OSError):
                        try:
                            os.remove(path)
                        except PermissionError:  # Windows removes no file that anyone has open.
                            if not _module("fcntl"):
                                file.close()
                                os.remove(path)
    finally:
        _held.discard(path)


def _try_lock(descriptor: int) -> bool:
    try:
        if fcntl := _module("fcntl"):
            # Not flock, which GPFS keeps within a node.
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        elif msvcrt := _module("msvcrt"):
            os.lseek(descriptor, _BEYOND_CONTENTS, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    except OSError as error:
        return error.errno not in (errno.EACCES, errno.EAGAIN)
    return True


def _is_at(descriptor: int, path: str) -> bool:
    try:
        return os.path.samestat(os.fstat(descriptor), os.stat(path))
    except FileNotFoundError:
        return False


# Files

_RENAME_TRIES = 600
_position_guard = threading.Lock()


def read_at(descriptor: int, buffer: memoryview, offset: int) -> int:
    """Fill the start of `buffer` from a place in a file, and return the count of bytes."""
    if hasattr(os, "preadv"):
        return os.preadv(descriptor, [buffer], offset)
    with _position_guard, open(descriptor, "rb", buffering=0, closefd=False) as file:
        file.seek(offset)
        return file.readinto(buffer)


def write_at(descriptor: int, buffer: memoryview, offset: int) -> int:
    """Write the start of `buffer` to a place in a file, and return the count of bytes."""
    if hasattr(os, "pwrite"):
        return os.pwrite(descriptor, buffer, offset)
    with _position_guard:
        os.lseek(descriptor, offset, os.SEEK_SET)
        return os.write(descriptor, buffer)


def reserve(descriptor: int, size: int) -> None:
    """Give a file its size, and its room on the disk too if that takes no writing."""
    # Not posix_fallocate: on a file system that cannot reserve, it writes to every block.
    code = _fallocate(descriptor, size)
    if code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        raise OSError(code, os.strerror(code))
    if code:
        os.ftruncate(descriptor, size)


def _fallocate(descriptor: int, size: int) -> int:
    """Linux's own call. Returns the number of its error, or 0."""
    library = ctypes.CDLL(None, use_errno=True) if sys.platform == "linux" else None
    call = getattr(library, "fallocate64", None) or getattr(library, "fallocate", None)
    if call is None:
        return errno.ENOSYS
    return call(descriptor, 0, ctypes.c_int64(0), ctypes.c_int64(size)) and ctypes.get_errno()


def copy_access(source: str, target: str) -> None:
    """Give `target` the group and the permissions of `source`, as far as that is allowed."""
    with suppress(OSError):
        model = os.stat(source)
        if hasattr(os, "chown") and model.st_gid != os.stat(target).st_gid:
            with suppress(OSError):
                os.chown(target, -1, model.st_gid)
        os.chmod(target, model.st_mode & 0o777)


def sync_file(descriptor: int) -> None:
    """Put a file's contents on the disk, if its file system has a way to."""
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP):
            raise


def sync_folder(path: str) -> None:
    """Make the renaming of `path` last. Windows and some network file systems have no way to."""
    with suppress(OSError):
        descriptor = os.open(os.path.dirname(path), os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def rename(source: str, target: str) -> None:
    """Replace `target` in one step. On Windows that must wait until no reader has it open."""
    for _ in range(_RENAME_TRIES if sys.platform == "win32" else 0):
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(0.1)
    os.replace(source, target)
