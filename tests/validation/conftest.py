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
