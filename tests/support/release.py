# SPDX-License-Identifier: ISC
"""The real first release, built from the repository's history."""

import io
import subprocess
import tarfile
from pathlib import Path

from support.process import require

RELEASE = "57b496f"
TOP = Path(__file__).parents[2]


def build_release(source):
    """Unpacks it in an empty folder, and returns its build folder, which lies in that."""
    require("git", "meson", "ninja")
    archive = subprocess.check_output(["git", "-C", TOP, "archive", RELEASE])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(source)
    subprocess.run(["meson", "setup", "build", "-Dtests=disabled"], cwd=source, check=True)
    subprocess.run(["ninja", "-C", "build"], cwd=source, check=True)
    return source / "build"
