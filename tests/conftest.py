import os
import sys

import pytest

from cli.harness import ewcheck, start
from workers.spare_workers import own_workers, shared_workers, spare_worker

__all__ = ["ewcheck", "own_workers", "shared_workers", "spare_worker", "start"]

# The command sets this too. Set here, it is the same in every test.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def usual_recursion_limit():
    """A deep formula raises it, and a later test may count on running into it."""
    limit = sys.getrecursionlimit()
    yield
    sys.setrecursionlimit(limit)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"start", "own_workers", "trap", "cluster"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
