"""Locks and files, on systems that lack a call or refuse it."""

import errno
import fcntl
import os
import stat
import subprocess
import sys
from types import SimpleNamespace

import pytest
from support import assert_same_run, rosenbrock, start

import pyqn
from pyqn import _platform
from pyqn.cli import main


def refusing(code):
    def call(*_):
        raise OSError(code, os.strerror(code))

    return call


def free_for_others(path):
    program = (
        "import fcntl, sys; fcntl.lockf(open(sys.argv[1], 'a'), fcntl.LOCK_EX | fcntl.LOCK_NB)"
    )
    command = [sys.executable, "-ISc", program, path]
    return subprocess.run(command, stderr=subprocess.DEVNULL).returncode == 0


def test_a_lock_outlasts_a_refused_attempt_in_its_own_process(tmp_path):
    path = tmp_path / "lock"
    (tmp_path / "alias").symlink_to(path)
    with _platform.lock(path) as descriptor:
        with pytest.raises(BlockingIOError), _platform.lock(tmp_path / "alias"):
            pass
        assert not free_for_others(path)
        os.write(descriptor, b"kept")
    assert path.read_bytes() == b"kept"
    assert free_for_others(path)


def test_a_lock_on_a_file_that_its_last_holder_removed_is_not_held(tmp_path, monkeypatch):
    monkeypatch.setattr(fcntl, "lockf", lambda *_: os.remove(tmp_path / "lock"))
    with pytest.raises(BlockingIOError), _platform.lock(tmp_path / "lock"):
        pass


def macos(patch):
    patch.setattr(sys, "platform", "darwin")
    for name in ("posix_fallocate", "preadv", "pwritev", "sched_getaffinity"):
        patch.delattr(os, name)


def windows(patch):
    """It lacks many calls, opens no folder, and neither renames nor removes an open file."""
    macos(patch)
    patch.setattr(sys, "platform", "win32")
    patch.setattr(_platform, "_RENAME_TRIES", 1)
    for name in ("pread", "pwrite", "sysconf", "chown", "uname"):
        patch.delattr(os, name)

    def locking(descriptor, mode, size):
        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, size, 0, os.SEEK_CUR)

    patch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_NBLCK=2))
    for name in ("fcntl", "resource"):
        patch.setitem(sys.modules, name, None)

    def is_open(path):
        links = (f"/proc/self/fd/{number}" for number in os.listdir("/proc/self/fd"))
        return os.path.realpath(path) in map(os.path.realpath, links)

    def unless(barred, call):
        def guarded(*arguments, **options):
            if barred(*arguments):
                raise PermissionError(errno.EACCES, "Access is denied", arguments[0])
            return call(*arguments, **options)

        return guarded

    for name in ("replace", "remove"):
        patch.setattr(os, name, unless(lambda *paths: any(map(is_open, paths)), getattr(os, name)))
    patch.setattr(os, "open", unless(lambda path, *_: os.path.isdir(path), os.open))


def network(patch):
    """A file system with no locks, no reserving, no syncing and no change of permissions."""
    patch.setattr(fcntl, "lockf", refusing(errno.ENOLCK))
    patch.setattr(_platform, "_fallocate", lambda *_: errno.EOPNOTSUPP)
    patch.setattr(os, "fsync", refusing(errno.EINVAL))
    for name in ("chmod", "chown"):
        patch.setattr(os, name, refusing(errno.EPERM))


@pytest.mark.parametrize("system", [macos, windows, network])
def test_checkpoints_pairs_on_disk_and_the_command_work(system, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    expected = pyqn.minimize(rosenbrock, start(5), jac=True, maxfun=12)
    for name, text in (("x0", "1 2"), ("f", "5"), ("g", "2 4")):
        (tmp_path / name).write_text(text)
    with monkeypatch.context() as patch:
        system(patch)
        for maxfun in (6, 12):
            settings = {"checkpoint": "run", "pairs_dir": ".", "maxfun": maxfun}
            result = pyqn.minimize(rosenbrock, start(5), jac=True, **settings)
        for line in ("start state --x0 x0 --x-out x", "step state --f f --g g --x-out x"):
            assert main(line.split()) == 0
    assert_same_run(result, expected)
    assert pyqn.Optimizer.load("state").result.fun == 5
    assert sorted(os.listdir()) == ["f", "g", "run", "state", "x", "x0"]


def test_a_file_system_that_cannot_reserve_is_not_written_to(tmp_path, monkeypatch):
    monkeypatch.setattr(_platform, "_fallocate", lambda *_: errno.EOPNOTSUPP)
    with open(tmp_path / "pairs", "wb") as file:
        _platform.reserve(file.fileno(), 2**26)
    status = (tmp_path / "pairs").stat()
    assert status.st_size == 2**26
    assert status.st_blocks < 64


def test_a_quota_that_the_pairs_exceed_is_reported_at_once(tmp_path, monkeypatch):
    monkeypatch.setattr(_platform, "_fallocate", lambda *_: errno.EDQUOT)
    with pytest.raises(OSError, match=f"quota.*{tmp_path}"):
        pyqn.Optimizer(start(), pairs_dir=tmp_path)


def test_a_rewritten_checkpoint_keeps_its_group_and_permissions(tmp_path):
    groups = {4321} if os.geteuid() == 0 else set(os.getgroups()) - {os.getegid()}
    group, path, opt = min(groups, default=os.getegid()), tmp_path / "run", pyqn.Optimizer(start())
    opt.save(path)
    os.chown(path, -1, group)
    path.chmod(0o640)
    opt.save(path)
    assert (path.stat().st_gid, stat.S_IMODE(path.stat().st_mode)) == (group, 0o640)
