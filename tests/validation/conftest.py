import subprocess
import sys
from textwrap import dedent

import pytest


@pytest.fixture
def write(tmp_path):
    """Write a Python file into the test's folder."""

    def write_file(source, name="mine.py"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(source), encoding="utf-8")
        return path

    return write_file


@pytest.fixture
def ewcheck(tmp_path):
    """Run the command line in the test's folder."""

    def run(*words):
        command = [sys.executable, "-m", "ewcheck", *map(str, words)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run
