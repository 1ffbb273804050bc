"""Where jobs run: on this machine's cores, or on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Protocol

from ewcheck.workers.cluster import ClusterPool
from ewcheck.workers.local import Processes
from ewcheck.workers.settings import job_count
from ewcheck.workers.units import Job, Outcome, Unit


class Pool(Protocol):
    def capacity(self) -> int:
        """How many jobs to have under way. Raises `Undecided` once nothing can run any more."""

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]: ...


class LocalPool:
    def __init__(self, jobs: int) -> None:
        self._jobs, self._processes, self._threads = jobs, Processes(), ThreadPoolExecutor(jobs)

    def capacity(self) -> int:
        # One more than can run, so that no worker waits while a result is being stored.
        return self._jobs + 1

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        return self._threads.submit(self._processes.work, job, timeout)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._processes.close()
        self._threads.shutdown()


@contextmanager
def open_pool(jobs: int | None, scheduler: str | None = None) -> Iterator[Pool]:
    pool = LocalPool(job_count(jobs)) if scheduler is None else ClusterPool(scheduler)
    try:
        yield pool
    finally:
        pool.close()
