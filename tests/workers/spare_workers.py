"""Worker processes that outlive a test, since starting one costs more than most tests' work."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from ewcheck.workers import identity, local

MOST_SPARES = 2
SOURCE = "the source of ewcheck"
Worker = local.WorkerProcess


class Lenient:
    """So that the source may be edited while the tests run."""

    def installation(self, is_wanted):
        return super().installation(is_wanted) | {SOURCE: identity.installation()[SOURCE]}


class Host(Lenient, local.HostProcess):
    pass


def _surroundings():
    """What a worker inherits. A test that changes any of it gets a new one."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTEST_CURRENT_TEST"}
    return environment, list(sys.path), sys.executable


@pytest.fixture(scope="session")
def spare_worker():
    spares = []

    class Kept(Lenient, Worker):
        is_idle = False

        def work(self, *job):
            self.is_idle = False
            outcomes = super().work(*job)
            self.is_idle = True
            return outcomes

        def kill(self):
            if not (self.is_idle and self.is_alive()):
                return super().kill()
            spares.append(self)
            return Worker.kill(spares.pop(0)) if spares[MOST_SPARES:] else None

    def take():
        for spare in spares:
            if spare.surroundings == _surroundings() and spare.is_alive():
                spares.remove(spare)
                return spare
        new = Kept()
        new.surroundings = _surroundings()
        return new

    # A worker ends with the thread that started it.
    with ThreadPoolExecutor(1) as starter:
        yield lambda: starter.submit(take).result()
        for spare in spares:
            Worker.kill(spare)


@pytest.fixture(autouse=True)
def shared_workers(request, monkeypatch, spare_worker):
    if "own_workers" not in request.fixturenames:
        monkeypatch.setattr(local, "WorkerProcess", spare_worker)
        monkeypatch.setattr(local, "HostProcess", Host)


@pytest.fixture
def own_workers():
    """For a test of how workers start and end: it gets new ones, and they are really killed."""
