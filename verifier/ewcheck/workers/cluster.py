"""Running jobs on a Dask cluster. Jobs and outcomes travel whole, so no disk is shared."""

import logging
import pickle
import threading
import time
import warnings
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.core.streams import warn
from ewcheck.workers.cluster_worker import release, work_on
from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.units import Job, Outcome, Unit
from ewlogic.backends.solvers import Undecided

CONNECT_SECONDS = 5
# How long a run waits, at its start and later, while the cluster has no worker or is silent.
PATIENCE_SECONDS = 60
# Each step of leaving the cluster is short, because Ctrl-C has to wait for it.
LEAVING_SECONDS = 0.4
SECONDS_BETWEEN_COUNTS = 1


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install ewcheck with its extra, as in pip install '.[cluster]'"
        ) from None
    # Left to itself, Dask would guess a host or a port, or start a cluster of its own.
    host, _, port = address.rpartition("://")[2].rpartition(":")
    if not (host and port.isdecimal() and 0 < int(port) < 2**16):
        raise InputError(f"--scheduler takes an address like tcp://HOST:8786, not {address!r}")
    # Dask would log each failure that we report in a message of our own.
    for logger in ("distributed", "distributed.client"):
        logging.getLogger(logger).setLevel(logging.CRITICAL)
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error


class ClusterPool:
    def __init__(self, address: str) -> None:
        self._client = _connect(address)
        self._executor = self._client.get_executor(pure=False)
        try:
            self._wait_for_a_worker(address)
            self._refuse_other_versions()
        except BaseException as error:
            self._disconnect()
            if isinstance(error, OSError):
                raise InputError(f"the scheduler at {address} stopped answering") from error
            raise
        self._threads, self._last_seen_worker = 1, time.monotonic()
        self._closed = threading.Event()
        threading.Thread(target=self._keep_counting, daemon=True).start()

    def _wait_for_a_worker(self, address: str) -> None:
        if self._client.nthreads(callback_timeout=PATIENCE_SECONDS):
            return
        warn(f"Waiting for a worker to join {address}")
        try:
            self._client.wait_for_workers(1, timeout=PATIENCE_SECONDS)
        except TimeoutError:
            raise InputError(f"no worker joined {address} within {PATIENCE_SECONDS} s") from None

    def _refuse_other_versions(self) -> None:
        # Local, so that it is sent by value and runs on a worker that lacks ewcheck too.
        def their_version() -> str:
            from ewcheck.workers.fingerprint import fingerprint

            return fingerprint()

        for worker, version in self._client.run(their_version, on_error="return").items():
            # One that has just died is no reason to refuse the others. Each job checks again.
            if version == fingerprint() or isinstance(version, OSError):
                continue
            has = f"has ewcheck {version}" if isinstance(version, str) else f"raises {version!r}"
            raise InputError(
                f"the worker {worker} {has}, and this is ewcheck {fingerprint()}. "
                "Install the same version, with the same Python and solvers, everywhere"
            )

    def capacity(self) -> int:
        if self._client.status != "running":
            raise Undecided("the connection to the scheduler was lost")
        if time.monotonic() - self._last_seen_worker > PATIENCE_SECONDS:
            raise Undecided(f"no worker of the cluster was heard of for {PATIENCE_SECONDS} s")
        return 2 * self._threads

    def _keep_counting(self) -> None:
        """In a thread of its own, so that a slow scheduler never holds up Ctrl-C."""
        while not self._closed.is_set():
            with suppress(Exception):
                if threads := sum(self._client.nthreads().values()):
                    self._threads, self._last_seen_worker = threads, time.monotonic()
            self._closed.wait(SECONDS_BETWEEN_COUNTS)

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        outcomes: Future[dict[Unit, Outcome]] = Future()

        def unpack(packed: Future[bytes]) -> None:
            try:
                outcomes.set_result(pickle.loads(packed.result()))
            except Exception as error:
                outcomes.set_exception(error)

        arguments = (pickle.dumps(job), timeout, self._client.id, fingerprint())
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                self._executor.submit(work_on, *arguments).add_done_callback(unpack)
        except Exception:
            if self._client.status == "running":
                raise
            raise Undecided("the connection to the scheduler was lost") from None
        return outcomes

    def close(self) -> None:
        self._closed.set()
        if self._client.status == "running":
            with suppress(OSError, RuntimeError):
                self._client.run(
                    release, self._client.id, on_error="ignore", callback_timeout=LEAVING_SECONDS
                )
        self._disconnect()

    def _disconnect(self) -> None:
        """The scheduler then cancels whatever this run still has under way."""
        try:
            self._client.close(timeout=LEAVING_SECONDS)
        except TimeoutError:
            # Or the client would wait for the silent scheduler again when it is collected.
            self._client.status = "closed"
