"""Worker processes, below the command line."""

import sys
from contextlib import closing

import psutil
import pytest

from cli.harness import is_alive, wait_until
from ewcheck.methods.enumerate.paper_job import PaperJob
from ewcheck.workers import local
from ewcheck.workers.units import Unit

pytestmark = pytest.mark.usefixtures("own_workers")

UNIT = Unit("enumerate", "def-4.3", 1, (1,))
JOB = PaperJob((UNIT,), "minisat22")


def test_a_worker_is_reused_and_one_that_died_idle_costs_nothing():
    before = set(psutil.Process().children())
    with closing(local.Processes()) as pool:
        passed = pool.work(JOB, None)
        assert passed[UNIT].undecided is None
        assert pool.work(JOB, None) == passed
        (child,) = set(psutil.Process().children()) - before
        child.kill()
        wait_until(lambda: not is_alive(child.pid))
        assert pool.work(JOB, None) == passed
    assert set(psutil.Process().children()) <= before


def test_code_that_changed_on_disk_during_a_run_is_not_remembered(monkeypatch):
    monkeypatch.setattr(local, "fingerprint", lambda: "the code before the change")
    with closing(local.Processes()) as pool:
        assert pool.work(JOB, None)[UNIT].is_reusable is False
    with closing(local.Processes(same_code_only=True)) as pool:
        assert pool.work(JOB, None)[UNIT].undecided == local.OTHER_VERSION


def test_a_worker_that_cannot_start_decides_nothing(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    with closing(local.Processes()) as pool:
        assert "could start" in pool.work(JOB, None)[UNIT].undecided
