"""Running jobs on a Dask cluster. Jobs and outcomes travel whole, so no disk is shared."""

import logging
import time
from concurrent.futures import Future
from typing import Any

from ewcheck.errors import InputError
from ewcheck.running.fingerprint import fingerprint
from ewcheck.running.units import Job, Outcome, Unit, all_undecided
from ewcheck.running.workers import Workers
from ewlogic.backends.solvers import Undecided

CONNECT_SECONDS = 5
# How long a run waits, at its start and later, while the cluster has no worker.
PATIENCE_SECONDS = 60

# On a Dask worker: solvers run in child processes, where they cannot starve its heartbeat.
_children: dict[str, Workers] = {}


def _run_on_worker(job: Job, timeout: float | None, run: str, version: str) -> dict[Unit, Outcome]:
    if fingerprint() != version:
        return all_undecided(job, "it went to a worker with another version of ewcheck")
    return _children.setdefault(run, Workers()).run(job, timeout)


def _end_run(run: str) -> None:
    if run in _children:
        _children.pop(run).close()


class ClusterPool:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install ewcheck with its extra, as in "
                "pip install '.[cluster]'"
            ) from None
        # Dask would log each failure that we report in a message of our own.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client: Any = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
        self._executor = self._client.get_executor(pure=False)
        self._last_seen_worker = time.monotonic()
        try:
            self._check_workers(address)
        except BaseException:
            self._client.close()
            raise

    def _check_workers(self, address: str) -> None:
        try:
            self._client.wait_for_workers(1, timeout=PATIENCE_SECONDS)
        except TimeoutError:
            raise InputError(f"no worker joined {address} within {PATIENCE_SECONDS} s") from None

        # Local, so that it is sent by value and runs on a worker that lacks ewcheck too.
        def their_version() -> str:
            from ewcheck.running.fingerprint import fingerprint

            return fingerprint()

        for worker, version in self._client.run(their_version, on_error="return").items():
            if version != fingerprint():
                has = (
                    f"has ewcheck {version}"
                    if isinstance(version, str)
                    else f"fails with {version!r}"
                )
                raise InputError(
                    f"the worker {worker} {has}, and this is ewcheck {fingerprint()}. "
                    "Install the same version, with the same solvers, everywhere"
                )

    def capacity(self) -> int:
        try:
            if self._client.status != "running":
                raise ConnectionError
            threads = sum(self._client.nthreads().values())
        except (OSError, RuntimeError, AttributeError):
            raise Undecided("the connection to the scheduler was lost") from None
        if threads:
            self._last_seen_worker = time.monotonic()
        elif time.monotonic() - self._last_seen_worker > PATIENCE_SECONDS:
            raise Undecided(f"the cluster had no worker for {PATIENCE_SECONDS} s")
        return 2 * max(threads, 1)

    def submit(self, job: Job, timeout: float | None) -> Future[dict[Unit, Outcome]]:
        future: Future[dict[Unit, Outcome]] = self._executor.submit(
            _run_on_worker, job, timeout, self._client.id, fingerprint()
        )
        return future

    def close(self) -> None:
        try:
            if self._client.status == "running":
                self._executor.shutdown(wait=False)
                self._client.run(_end_run, self._client.id, on_error="ignore")
        finally:
            self._client.close()
