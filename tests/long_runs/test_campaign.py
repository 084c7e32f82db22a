"""A small part of `make test-kills`."""

import subprocess
import sys
from pathlib import Path

CAMPAIGN = Path(__file__).with_name("campaign") / "campaign.py"


def test_killed_jobs_end_with_the_files_of_undisturbed_ones():
    jobs = "minimize with a checkpoint", "pyqn step", "pyqn mitgcm"
    command = [sys.executable, "-P", CAMPAIGN, "--kills", "7", "--no-full-disk", "--jobs", *jobs]
    done = subprocess.run(command, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
