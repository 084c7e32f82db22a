"""Every snippet of the README and the manual runs, and every link leads somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# These install or build pyqn itself; `make test` and `make wheel` are their tests.
SET_UP = re.compile(r"^(make|pip|git|meson) .*$", re.MULTILINE)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=[page.name for page in pages])


def run(command, folder):
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "MPLBACKEND": "agg"}
    done = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=200
    )
    assert done.returncode == 0, done.stdout + done.stderr


@pages_with("python")
def test_python(page, tmp_path):
    run([sys.executable, "-c", "\n".join(blocks(page, "python"))], tmp_path)


@pages_with("pycon")
def test_sessions_print_what_the_page_shows(page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    (tmp_path / "session.txt").write_text("\n".join(blocks(page, "pycon")))
    run([sys.executable, "-m", "doctest", "session.txt"], tmp_path)


@pages_with("fortran")
def test_fortran(page, tmp_path, run_program):
    for block in blocks(page, "fortran"):
        source = tmp_path / "snippet.f"
        source.write_text(block)
        assert run_program(source).stdout


@pages_with("sh")
def test_shell(page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    run(["bash", "-ec", SET_UP.sub("", "\n".join(blocks(page, "sh")))], tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
