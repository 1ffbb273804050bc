import os
import shutil

import pytest


@pytest.fixture
def poser(tmp_path, monkeypatch):
    """Put shell scripts first on the PATH. In each, $REAL is the program of that name."""

    def install(**scripts):
        folder = tmp_path / "bin"
        folder.mkdir(exist_ok=True)
        for name, script in scripts.items():
            version = 'case "$1" in --*version) echo 8.0; exit; esac'
            (folder / name).write_text(
                f"#!/bin/sh\nREAL={shutil.which(name)}\n{version}\n{script}\n"
            )
            (folder / name).chmod(0o755)
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
        return folder

    return install
