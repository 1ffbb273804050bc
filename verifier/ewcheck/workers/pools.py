"""Where jobs run: on this machine's cores, or on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Protocol

from ewcheck.workers.identity import Identities
from ewcheck.workers.local import Processes
from ewcheck.workers.orders import Order, unused
from ewcheck.workers.settings import job_count
from ewcheck.workers.units import Job, Outcome, Unit
from ewcheck.workers.user_code import LocalFootprints, UserCode


class Pool(Protocol):
    def capacity(self) -> int:
        """How many jobs to have under way. Raises `Undecided` once nothing can run any more."""

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        """An outcome that was reached under another identity comes back undecided."""

    def close(self) -> None: ...


class LocalPool:
    def __init__(self, jobs: int, identities: Identities, code: UserCode | None) -> None:
        self._jobs, self._processes, self._threads = jobs, Processes(), ThreadPoolExecutor(jobs)
        self._identities, self._footprints = identities, LocalFootprints(code)

    def capacity(self) -> int:
        # One more than can run, so that no worker waits while a result is being stored.
        return self._jobs + 1

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        order = Order.of(job, timeout, self._identities, self._footprints.watch)
        return self._threads.submit(self._outcomes, order)

    def _outcomes(self, order: Order) -> dict[Unit, Outcome]:
        outcomes, footprint = self._processes.work(order)
        other = self._footprints.differences(footprint or {})
        return unused(order.job, other) if other else outcomes

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        self._processes.close()
        self._threads.shutdown()


@contextmanager
def open_pool(
    jobs: int | None,
    scheduler: str | None = None,
    identities: Identities | None = None,
    code: UserCode | None = None,
) -> Iterator[Pool]:
    identities = identities or Identities()
    pool: Pool
    if scheduler is None:
        pool = LocalPool(job_count(jobs), identities, code)
    else:
        # Imported here, since asyncio would slow down every other start.
        from ewcheck.workers.cluster import ClusterPool

        pool = ClusterPool(scheduler, identities, code)
    try:
        yield pool
    finally:
        pool.close()
