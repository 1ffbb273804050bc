"""Worker processes, below the command line."""

import sys
from contextlib import closing

import psutil
import pytest

from cli.harness import is_alive, wait_until
from ewcheck.core import deadlines
from ewcheck.methods.enumerate.paper_job import PaperJob
from ewcheck.workers import local
from ewcheck.workers.identity import Identities
from ewcheck.workers.orders import Order, Watch
from ewcheck.workers.units import Unit
from workers.gauge import Freezing

pytestmark = pytest.mark.usefixtures("own_workers")

UNIT = Unit("enumerate", "def-4.3", 1, (1,))
ORDER = Order.of(PaperJob((UNIT,), "minisat22"), None, Identities(), Watch())


def reason(order=ORDER):
    with closing(local.Processes()) as processes:
        return processes.work(order).outcomes[UNIT].undecided


def test_a_worker_is_reused_and_one_that_died_idle_costs_nothing():
    before = set(psutil.Process().children())
    with closing(local.Processes()) as processes:
        passed = processes.work(ORDER)
        assert passed.outcomes[UNIT].undecided is None
        assert processes.work(ORDER) == passed
        (child,) = set(psutil.Process().children()) - before
        child.kill()
        wait_until(lambda: not is_alive(child.pid))
        assert processes.work(ORDER) == passed
    assert set(psutil.Process().children()) <= before


def test_code_that_changed_on_disk_during_a_run_decides_nothing():
    earlier = ORDER._replace(identity={**ORDER.identity, "the source of ewcheck": "older"})
    assert reason(earlier).startswith(
        "its worker differs from the command in the source of ewcheck"
    )


def test_a_worker_that_cannot_start_decides_nothing(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert "could start" in reason()


@pytest.mark.parametrize("sent", [b"", b"\0\0\0", b"\0\0\0\0\0\0\0\x09half"])
def test_a_worker_that_never_finishes_starting_is_given_up(monkeypatch, sent):
    stuck = f"import os, sys, time; os.write(int(sys.argv[1]), {sent!r}); time.sleep(600)"
    monkeypatch.setattr(local, "_START", stuck)
    monkeypatch.setattr(deadlines, "PATIENCE_SECONDS", 0.3)
    assert reason() == "its worker process gave no answer in 0.3 s"


def test_so_is_one_that_freezes_at_work(monkeypatch):
    monkeypatch.setattr(deadlines, "LOOK_SECONDS", 0.1)
    monkeypatch.setattr(deadlines, "FROZEN_SECONDS", 0.3)
    assert reason(ORDER._replace(job=Freezing(UNIT))) == "its worker process stood still for 0.3 s"


def test_so_is_one_that_does_not_take_a_large_job(monkeypatch):
    with closing(local.Processes()) as processes:
        before = set(psutil.Process().children())
        processes.work(ORDER)
        (child,) = set(psutil.Process().children()) - before
        child.suspend()
        monkeypatch.setattr(deadlines, "PATIENCE_SECONDS", 0.3)
        answer = processes.work(ORDER._replace(job=PaperJob((UNIT,), "long" * 10**6)))
    assert answer.outcomes[UNIT].undecided == "its worker process gave no answer in 0.3 s"
    assert not is_alive(child.pid)
