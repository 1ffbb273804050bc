"""The Dask workers that can work for a command, and which of them has which job.

Dask counts a frozen or a paused worker like any other, and leaves a job with it for minutes. So the
command places each job itself, and keeps asking each worker which jobs it is at work on. A job that
no worker has vouched for lately goes to a second one as well, and the first answer counts.
"""

import asyncio
import math
import warnings
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ewcheck.core import deadlines
from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.errors import InputError
from ewcheck.core.streams import warn
from ewcheck.core.text import printable
from ewcheck.workers.admission import ADVICE, objection
from ewcheck.workers.cluster_worker import state, work_on
from ewcheck.workers.identity import Identities, installation
from ewlogic.backends.solvers import Undecided

# A job that has outlived this many workers may be what ends them.
MOST_LOST_WORKERS = 4
# Once one worker is ready, the start waits this long for a word from the others.
STRAGGLER_SECONDS = 5


@dataclass(eq=False)
class Attempt:
    """One job on one worker."""

    worker: "DaskWorker"
    task: Any
    answer: asyncio.Future[bytes]
    # When it was sent, or when the worker last said that it is at work on it.
    vouched_at: float
    started_at: float | None = None

    @property
    def error(self) -> BaseException | None:
        if not self.answer.done():
            return None
        return asyncio.CancelledError() if self.answer.cancelled() else self.answer.exception()

    @property
    def has_failed(self) -> bool:
        return self.error is not None

    @property
    def is_lost(self) -> bool:
        return self.worker.is_gone or self.has_failed

    def is_promising(self, now: float) -> bool:
        will_start = self.started_at is not None or self.worker.starts_tasks
        return will_start and not self.is_lost and now - self.vouched_at < deadlines.SILENCE_SECONDS


@dataclass(eq=False)
class DaskWorker:
    address: str
    threads: int
    # None until it has been compared with the command, and empty if it is like it.
    objection: str | None = None
    starts_tasks: bool = False
    is_gone: bool = False
    # When it last said that it starts tasks.
    ready_at: float = -math.inf
    attempts: set[Attempt] = field(default_factory=set)

    @property
    def able_at(self) -> float:
        """When it was last ready, and not behind with any job of ours."""
        return min([self.ready_at, *[x.vouched_at for x in self.attempts if not x.has_failed]])

    def is_usable(self, now: float) -> bool:
        return self.starts_tasks and now - self.able_at < deadlines.SILENCE_SECONDS

    @property
    def free_threads(self) -> int:
        return self.threads - sum(not attempt.answer.done() for attempt in self.attempts)


class Crew:
    """Its methods run in the event loop. Other threads may read `threads` and `failure`."""

    def __init__(self, client: Any, identities: Identities) -> None:
        self._client, self._identities, self._clock = client, identities, Stopwatch()
        self._workers: dict[str, DaskWorker] = {}
        self._watchers: set[asyncio.Task[None]] = set()
        self._has_roll, self._has_started, self._hopeful_at = False, False, 0.0
        self._thread_freed = asyncio.Event()
        self.threads = 0
        # Why nothing can run any more.
        self.failure: str | None = None

    async def assemble(self, address: str) -> None:
        """Raises `InputError` if a worker is unlike the command, or none gets ready."""
        self._watchers |= set(map(asyncio.create_task, [self._keep_roll(), self._keep_count()]))
        ready_at, has_warned = math.inf, False
        while True:
            now, workers = self._clock.seconds(), self._workers.values()
            for worker in workers:
                if worker.objection:
                    raise InputError(f"the worker {worker.address} {worker.objection}. {ADVICE}")
            if self.threads:
                ready_at = min(ready_at, now)
                if now > ready_at + STRAGGLER_SECONDS or all(x.objection == "" for x in workers):
                    self._has_started = True
                    return
            elif self.failure:
                raise InputError(f"cannot work on the cluster at {address}: {self.failure}")
            elif self._has_roll and not has_warned and (not workers or now > STRAGGLER_SECONDS):
                warn(f"Waiting for a worker to join {address}")
                has_warned = True
            await asyncio.sleep(POLL_SECONDS / 2)

    async def _keep_roll(self) -> None:
        while True:
            with suppress(Exception):
                threads = await self._client.nthreads()
                for address in self._workers.keys() - threads.keys():
                    self._workers.pop(address).is_gone = True
                for address in threads.keys() - self._workers.keys():
                    worker = self._workers[address] = DaskWorker(address, threads[address])
                    self._watchers.add(watcher := asyncio.create_task(self._keep_asking(worker)))
                    watcher.add_done_callback(self._watchers.discard)
                self._has_roll = True
            await asyncio.sleep(deadlines.LOOK_SECONDS / 4)

    async def _keep_asking(self, worker: DaskWorker) -> None:
        """A frozen worker holds up its own question, and nothing else."""
        while not (worker.is_gone or worker.objection):
            # One that cannot be asked is silent, and that is noticed.
            with suppress(Exception):
                if worker.objection is None:
                    worker.objection = await objection(
                        self._client, worker.address, self._identities
                    )
                if not worker.objection:
                    await self._ask(worker)
                elif self._has_started:
                    warn(printable(f"Not using the worker {worker.address}: it {worker.objection}"))
            await asyncio.sleep(deadlines.LOOK_SECONDS)

    async def _ask(self, worker: DaskWorker) -> None:
        answers = await self._client.run(state, workers=[worker.address])
        worker.starts_tasks, under_way = answers[worker.address]
        now = self._clock.seconds()
        if worker.starts_tasks:
            worker.ready_at = now
        for attempt in worker.attempts:
            if attempt.task.key in under_way:
                attempt.vouched_at, attempt.started_at = now, attempt.started_at or now

    async def _keep_count(self) -> None:
        while self.failure is None:
            now, workers = self._clock.seconds(), self._workers.values()
            self.threads = sum(worker.threads for worker in workers if worker.is_usable(now))
            # A paused worker still finishes what it has started.
            at_work = [x.vouched_at for each in workers for x in each.attempts if x.started_at]
            self._hopeful_at = max([self._hopeful_at, *at_work, *[x.able_at for x in workers]])
            if self._client.status != "running":
                self.failure = "the connection to the scheduler was lost"
            elif now - self._hopeful_at > deadlines.PATIENCE_SECONDS:
                self.failure = f"it had no worker for {deadlines.PATIENCE_SECONDS:g} s"
                if workers:
                    self.failure += (
                        ", but for those that are silent, paused or busy with other work"
                    )
            await asyncio.sleep(POLL_SECONDS)

    async def work(self, packed_order: bytes, timeout: float | None) -> bytes:
        """The packed answer. Raises `Undecided` if there will be none."""
        attempts: list[Attempt] = []
        try:
            while True:
                for attempt in attempts:
                    if attempt.answer.done() and not attempt.has_failed:
                        return attempt.answer.result()
                self._refuse_to_go_on(attempts, timeout)
                if not any(x.is_promising(self._clock.seconds()) for x in attempts):
                    if worker := await self._free_worker():
                        attempts.append(self._send(packed_order, worker))
                elif waiting := [x.answer for x in attempts if not x.answer.done()]:
                    await asyncio.wait(
                        waiting, timeout=POLL_SECONDS, return_when=asyncio.FIRST_COMPLETED
                    )
        finally:
            for attempt in attempts:
                attempt.worker.attempts.discard(attempt)
                attempt.answer.cancel()
                # The worker then stops its process.
                attempt.task.release()
            self._thread_freed.set()

    def _refuse_to_go_on(self, attempts: list[Attempt], timeout: float | None) -> None:
        if self._client.status != "running":
            return
        for attempt in attempts:
            if isinstance(attempt.error, Undecided):
                raise attempt.error
            # The worker keeps the time-out itself. This is for one whose thread is stuck.
            spent = attempt.vouched_at - (attempt.started_at or math.inf)
            if timeout is not None and spent > timeout + deadlines.PATIENCE_SECONDS:
                raise Undecided(f"time-out after {timeout:g} s")
        if sum(attempt.is_lost for attempt in attempts) >= MOST_LOST_WORKERS:
            if (error := attempts[-1].error) is not None and not attempts[-1].worker.is_gone:
                raise Undecided(f"its Dask worker failed with {error!r}")
            raise Undecided(f"{MOST_LOST_WORKERS} Dask workers in a row died on it")

    async def _free_worker(self) -> DaskWorker | None:
        """The least busy one. None after a short wait, since an earlier attempt may answer yet."""
        for is_last_look in (False, True):
            now = self._clock.seconds()
            free = [x for x in self._workers.values() if x.free_threads > 0 and x.is_usable(now)]
            if free and self._client.status == "running":
                return max(free, key=lambda worker: worker.free_threads / worker.threads)
            if not is_last_look:
                self._thread_freed.clear()
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._thread_freed.wait(), POLL_SECONDS)
        return None

    def _send(self, packed_order: bytes, worker: DaskWorker) -> Attempt:
        arguments = (packed_order, self._client.id, installation())
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            task = self._client.submit(work_on, *arguments, pure=False, workers=[worker.address])
        attempt = Attempt(worker, task, asyncio.ensure_future(task.result()), self._clock.seconds())
        worker.attempts.add(attempt)
        return attempt

    def answering(self) -> list[str]:
        now = self._clock.seconds()
        return [x.address for x in self._workers.values() if x.is_usable(now)]
