"""Running jobs on a Dask cluster. Jobs and outcomes travel whole, so no disk is shared.

Many of Dask's calls have no time-out. They are made in an event loop on a thread of its own, where
any of them can be given up, and where none holds up Ctrl-C.
"""

import asyncio
import logging
import pickle
import threading
import warnings
from concurrent.futures import Future
from contextlib import suppress
from importlib import import_module

from ewcheck.core.errors import InputError
from ewcheck.workers.admission import connect, new_client, within
from ewcheck.workers.cluster_worker import release
from ewcheck.workers.crew import Crew
from ewcheck.workers.identity import Identities
from ewcheck.workers.orders import Answer, Order, unused
from ewcheck.workers.units import Job, Outcome, Unit
from ewcheck.workers.user_code import RemoteFootprints, UserCode
from ewlogic.backends.solvers import Undecided

# Each step of leaving the cluster is short, because Ctrl-C has to wait for it.
LEAVING_SECONDS = 0.4
# So that the next job is at hand when a thread is free.
SPARE_JOBS = 4


def _check_usage(address: str) -> None:
    try:
        import_module("distributed")
    except ModuleNotFoundError:
        raise InputError(
            "--scheduler needs Dask: install ewcheck with its extra, as in pip install '.[cluster]'"
        ) from None
    # Left to itself, Dask would guess a host or a port, or start a cluster of its own.
    host, _, port = str(address).rpartition("://")[2].rpartition(":")
    if not (host and port.isdecimal() and 0 < int(port) < 2**16):
        raise InputError(f"--scheduler takes an address like tcp://HOST:8786, not {address!r}")


class ClusterPool:
    def __init__(self, address: str, identities: Identities, code: UserCode | None) -> None:
        _check_usage(address)
        # Dask would log each failure that we report in a message of our own.
        for logger in ("distributed", "distributed.client"):
            logging.getLogger(logger).setLevel(logging.CRITICAL)
        warnings.filterwarnings("ignore", "Mismatched versions", module="distributed")
        self._identities, self._footprints = identities, RemoteFootprints(code)
        self._loop, self._closing = asyncio.new_event_loop(), asyncio.Event()
        # Nor is a task that we have given up worth a word.
        self._loop.set_exception_handler(lambda *_: None)
        assembled: Future[Crew] = Future()
        self._thread = threading.Thread(target=self._serve, args=(address, assembled), daemon=True)
        self._thread.start()
        try:
            self._crew = assembled.result()
        except BaseException:
            self.close()
            raise

    def _serve(self, address: str, assembled: Future[Crew]) -> None:
        try:
            with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
                asyncio.set_event_loop(self._loop)
                runner.run(self._stay(address, assembled))
        except BaseException as error:
            if not assembled.done():
                assembled.set_exception(error)

    async def _stay(self, address: str, assembled: Future[Crew]) -> None:
        client = new_client(address)
        crew = Crew(client, self._identities)

        async def assemble() -> None:
            try:
                await connect(client, address)
                await crew.assemble(address)
                assembled.set_result(crew)
            except Exception as error:
                assembled.set_exception(error)

        assembling = asyncio.create_task(assemble())
        await self._closing.wait()
        assembling.cancel()
        with suppress(Exception):
            if workers := crew.answering():
                ending = client.run(release, client.id, workers=workers, on_error="ignore")
                await within(LEAVING_SECONDS, ending)
        # The scheduler then cancels whatever this command still has under way.
        with suppress(Exception):
            await within(LEAVING_SECONDS, client.close())
        # Or the client would wait for a silent scheduler again when it is collected.
        client.status = "closed"

    def capacity(self) -> int:
        if self._crew.failure is not None:
            raise Undecided(self._crew.failure)
        return self._crew.threads + SPARE_JOBS

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        order = Order.of(job, timeout, self._identities, self._footprints.watch)
        return asyncio.run_coroutine_threadsafe(self._outcomes(order), self._loop)

    async def _outcomes(self, order: Order) -> dict[Unit, Outcome]:
        packed = await self._crew.work(pickle.dumps(order), order.timeout)
        outcomes, footprint = Answer(*pickle.loads(packed))
        if footprint is None:
            return outcomes
        other = await asyncio.to_thread(self._footprints.differences, footprint)
        return unused(order.job, other) if other else outcomes

    def close(self) -> None:
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._closing.set)
        self._footprints.close()
        self._thread.join(4 * LEAVING_SECONDS)
