"""What a job has left in its folder."""

import json
import os
import shutil
import zipfile
from pathlib import Path


def contents():
    """Every file here, bit for bit, but for a checkpoint's random token and its times of files."""
    found = {}
    for path in Path().iterdir():
        if not path.name.startswith(("run", "state")) or not zipfile.is_zipfile(path):
            found[path.name] = path.read_bytes()
            continue
        with zipfile.ZipFile(path) as archive:
            found |= {f"{path}/{name}": archive.read(name) for name in archive.namelist()}
        header = json.loads(found[f"{path}/header.json"])
        header.pop("token", None)
        header.get("notes", {}).get("last", {}).pop("times", None)
        found[f"{path}/header.json"] = json.dumps(header)
    return found


def require(expected, occasion):
    found = contents()
    if wrong := sorted(name for name in expected | found if expected.get(name) != found.get(name)):
        raise SystemExit(f"{occasion}: {', '.join(wrong)} differ from the undisturbed run's")


def reset(model=None):
    """Empty this folder, and fill it from another."""
    for name in os.listdir():
        os.remove(name)
    if model:
        shutil.copytree(model, ".", dirs_exist_ok=True)
