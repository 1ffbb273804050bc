"""What an outcome rests on, and what happens when some of it is another."""

import sys
from pathlib import Path

import pytest

from cli.harness import ENUMERATE, report, results
from ewcheck.methods.registry import METHODS
from ewcheck.workers.identity import differences, installation
from workers.gauge import Gauged
from workers.obstacles import stored_units

GAUGED = ("verify", "def-4.1", "--method=gauged", "--jobs=1", "--resume", "--out=out")


def test_another_python_is_another_installation(monkeypatch):
    ours = installation.__wrapped__()
    monkeypatch.setattr(sys, "version_info", (3, 99, 0))
    monkeypatch.setenv("PYTHONOPTIMIZE", "1")
    assert differences(installation.__wrapped__(), ours) == (
        f"Python (cpython 3.99 there, {ours['Python']} here) and PYTHONOPTIMIZE (1 there, 0 here)"
    )


def test_many_differences_are_counted():
    text = differences(dict.fromkeys("abcdefg", "1"), dict.fromkeys("abcdef", "2") | {"g": "1"})
    assert text.endswith("c (1 there, 2 here) and 3 more")


def test_a_tools_version_is_part_of_the_identity_of_its_own_units(
    ewcheck, monkeypatch, own_workers
):
    monkeypatch.setitem(METHODS, "gauged", Gauged())
    words = (*GAUGED, "--method=enumerate", "--max-size=1")
    Path("gauge").write_text("1")
    ewcheck(*words)
    Path("gauge").write_text("2")
    notice, start, *_ = ewcheck(*words).err.splitlines()
    assert notice == "Not reusing 1 stored unit: the store differs in gauge (1 there, 2 here)"
    assert (start[:5], report("out")["versions"]["gauge"]) == ("[0/1]", "2")
    Path("gauge").write_text("1")
    assert ewcheck(*words).err.startswith("[0/0]")


def test_a_tool_that_is_replaced_during_a_job_decides_nothing(ewcheck, monkeypatch, own_workers):
    monkeypatch.setitem(METHODS, "gauged", Gauged())
    Path("gauge").write_text("1")
    Path("upgrade").write_text("2")
    assert (ewcheck(*GAUGED).code, stored_units("out")) == (3, 0)
    assert results("out", "gauged")["def-4.1"]["reason"] == (
        "its worker differs from the command in gauge (2 there, 1 here)"
    )


@pytest.mark.system
def test_a_helper_that_is_edited_during_a_run_decides_nothing_more(ewcheck):
    Path("helper.py").write_text("IS_NEW = False")
    Path("mine.py").write_text("""
import os, pathlib, helper
from ewcheck import conjecture

@conjecture.every("trees")
def true(shape):
    if shape.size == 2 and not helper.IS_NEW:
        pathlib.Path(helper.__file__).write_text("IS_NEW = True")
        os._exit(0)
    return True

@conjecture.every("trees")
def later():
    return True
""")
    assert ewcheck("verify", "--conjectures=mine.py", "--max-size=2", *ENUMERATE).code == 3
    assert "differs from the command in the module helper (" in results()["later"]["reason"]
