"""Kill jobs at random moments, and fill the disk at each of their writes.

Every job must go on when it is started again, and leave the files of the undisturbed one, bit for
bit and with no others. Tasks are forked, so that the kills fall in pyqn and not in its import.
"""

import argparse
import contextlib
import io
import itertools
import os
import random
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import traceback
from pathlib import Path

HERE = Path(__file__).resolve().parent
PATH = [str(HERE), str(HERE.parents[1])]
sys.path[:0] = PATH

import disk  # noqa: E402
import folders  # noqa: E402
import jobs  # noqa: E402

RANKS = "two MPI ranks"
SHARES = dict(zip([*jobs.SERIAL, RANKS], (0.3, 0.2, 0.2, 0.2, 0.1), strict=True))
LONG, SHORT = 16, 4  # Evaluations in a job that is killed, and in one whose disk is filled.
SOUND = (0, 10, 11)  # The exit codes of a task that got through.
CRASHED, REFUSED, ROOM_ENOUGH = 70, 71, 72


def in_a_child(task, lifetime=None):
    """The exit code of a task, or -SIGKILL if it was still there after so many seconds."""
    if not (child := os.fork()):
        code = CRASHED
        try:
            with contextlib.redirect_stdout(io.StringIO()):
                code = task()
        except BaseException:
            traceback.print_exc(file=sys.__stderr__)
        finally:
            os._exit(code)
    if lifetime is not None:
        time.sleep(lifetime)
        os.kill(child, signal.SIGKILL)  # It has not been waited for, so its id is still its own.
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def survivor(task, lifetime=None):
    """As `in_a_child`, for a task that must not fail by itself."""

    def quiet():
        with contextlib.redirect_stderr(io.StringIO()) as complaint:
            code = task()
        if code not in SOUND:
            print(complaint.getvalue(), file=sys.stderr, flush=True)
        return code

    code = in_a_child(quiet, lifetime)
    if code not in (*SOUND, -signal.SIGKILL):
        raise SystemExit(f"{task} ended with code {code}")
    return code


class Killer:
    """Deals out so many kills. One that comes after its task has ended does not count."""

    def __init__(self, kills, rng):
        self.left, self.rng = kills, rng

    def attempt(self, run, duration):
        """Call ``run(lifetime)`` until it is not killed. A task is given longer each time."""
        for tries in itertools.count():
            lifetime = self.rng.uniform(0, duration * (0.7 + 0.1 * tries)) if self.left else None
            if (code := run(lifetime)) != -signal.SIGKILL:
                return code
            self.left -= 1


def kill_serial(job, variant, killer):
    plan = []

    def timed(task):
        begun = time.perf_counter()
        code = survivor(task)
        plan.append((code, time.perf_counter() - begun))
        return code

    def disturbed(task):
        code, duration = next(steps, (None, 0))
        if killer.attempt(lambda lifetime: survivor(task, lifetime), duration) != code:
            raise SystemExit(f"{task} did not end with the undisturbed run's code, {code}")
        return code

    folders.reset()
    job(timed, variant, LONG)
    expected = folders.contents()
    while killer.left:
        steps = iter(plan)
        folders.reset()
        job(disturbed, variant, LONG)
        folders.require(expected, f"{job.__name__} {variant}, killed")


def on_a_full_disk(task, calls):
    with contextlib.redirect_stderr(io.StringIO()) as complaint, disk.full_after(calls) as refusals:
        try:
            failed = task() not in SOUND
        except OSError as error:
            print(error, file=complaint)
            failed = True
    assert not failed or disk.names_cause_and_file(complaint.getvalue()), complaint.getvalue()
    return REFUSED if refusals.value else ROOM_ENOUGH


def fill_serial(job, variant):
    count = 0

    def attempt(task):
        nonlocal count
        before = shutil.copytree(".", "../before")
        code, expected = survivor(task), folders.contents()
        for calls in itertools.count():
            folders.reset(before)
            outcome = in_a_child(lambda: on_a_full_disk(task, calls))  # noqa: B023
            if outcome == ROOM_ENOUGH:
                break
            occasion = f"{job.__name__} {variant}, with a full disk at call {calls}"
            if outcome != REFUSED or survivor(task) != code:
                raise SystemExit(f"{occasion}: a wrong exit code")
            folders.require(expected, occasion)
            count += 1
        shutil.rmtree(before)
        return code

    folders.reset()
    job(attempt, variant, SHORT)
    return count


def two_ranks(*arguments, **streams):
    command = ["mpiexec", "-n", "2", sys.executable, "-P", "-m", "mpi4py", HERE / "rank.py"]
    return subprocess.Popen(
        [*command, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(PATH)},
        stdout=subprocess.PIPE,
        text=True,
        **streams,
    )


def kill_ranks(variant, killer):
    """One rank is killed, or both; mpiexec ends what is left."""
    durations = []

    def run(lifetime):
        with two_ranks("run", variant, LONG, stdin=subprocess.PIPE) as job:
            ranks = [os.pidfd_open(int(word)) for word in job.stdout.readline().split()]
            print(file=job.stdin, flush=True)
            early = lifetime is not None and not select.select([job.stdout], [], [], lifetime)[0]
            for rank in killer.rng.sample(ranks, killer.rng.randint(1, 2)) if early else ():
                with contextlib.suppress(ProcessLookupError):
                    signal.pidfd_send_signal(rank, signal.SIGKILL)
            report = job.communicate()[0]
        for rank in ranks:
            select.select([rank], [], [])
            os.close(rank)
        if job.returncode and not early:
            raise SystemExit(f"the ranks failed: {report}")
        if job.returncode:
            return -signal.SIGKILL
        durations.append(float(report))
        return 0

    folders.reset()
    run(None)
    expected = folders.contents()
    while killer.left:
        folders.reset()
        killer.attempt(run, durations[0] / 2)
        folders.require(expected, f"two ranks {variant}, killed")


def fill_ranks(variant):
    folders.reset()
    with two_ranks("fill", variant, SHORT - 1) as job:
        report = job.communicate()[0]
    if job.returncode:
        raise SystemExit(f"the ranks failed: {report}")
    return int(report)


def conduct(name, kills, fill, rng):
    """Returns the number of full disks. They take the first variant, the kills all in turn."""
    job, variants = jobs.SERIAL.get(name, (None, len(jobs.RANK_SETTINGS)))
    for variant in range(min(variants, kills)):
        killer = Killer(len(range(variant, kills, variants)), rng)
        kill_serial(job, variant, killer) if job else kill_ranks(variant, killer)
    return 0 if not fill else fill_serial(job, 0) if job else fill_ranks(0)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--no-full-disk", dest="fill", action="store_false")
    parser.add_argument("--jobs", nargs="+", choices=SHARES, default=list(SHARES), metavar="JOB")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as top:
        if arguments.fill and "full_disk" not in os.environ.get("LD_PRELOAD", ""):
            shim = f"{top}/full_disk.so"
            build = ["gcc", "-shared", "-fPIC", "-Wall", "-Werror", HERE / "full_disk.c", "-ldl"]
            subprocess.run([*build, "-o", shim], check=True)
            settings = {"LD_PRELOAD": shim, "PYTHONDONTWRITEBYTECODE": "1"}
            return subprocess.call(sys.orig_argv, env=os.environ | settings)
        os.mkdir(f"{top}/job")
        rng, whole = random.Random(arguments.seed), sum(map(SHARES.get, arguments.jobs))
        print("| job | kills | full disks |\n| --- | ---: | ---: |", flush=True)
        with contextlib.chdir(f"{top}/job"):
            for name in arguments.jobs:
                kills = round(arguments.kills * SHARES[name] / whole)
                disks = conduct(name, kills, arguments.fill, rng)
                print(f"| {name} | {kills} | {disks} |", flush=True)
    print("Every run ended with the bits of the undisturbed one.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
