"""Run the installed tests of SciPy, scikit-learn or statsmodels with L-BFGS-B routed to pyqn.

    python tests/peers/run.py {scipy,sklearn,statsmodels} [OPTIONS OF PYTEST]

suites.toml says which tests are run, and which of them are expected to fail.
"""

import contextlib
import importlib.util
import os
import sys
import tempfile
import tomllib
from pathlib import Path

import pytest
from routing import Routing

SUITES = tomllib.loads(Path(__file__).with_name("suites.toml").read_text(encoding="utf-8"))


def main(package, *options):
    suite = SUITES[package]
    root = Path(importlib.util.find_spec(package).origin).parent
    arguments = ["-q", "-c", os.devnull, f"--rootdir={root}", f"--confcutdir={root}"]
    arguments += ["-p", "no:cacheprovider", "--disable-warnings", "-k", suite["keep"], *options]
    arguments += [f"{root}/{tests}" for tests in suite["run"]]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return pytest.main(arguments, plugins=[Routing(suite)])


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in SUITES:
        sys.exit(__doc__)
    sys.exit(main(*sys.argv[1:]))
