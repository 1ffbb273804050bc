"""Running a job in a child process that can be killed.

A solver holds the interpreter lock and may ignore interrupts, so only killing its process ends it
on time. A child serves one job after another, and is replaced after a time-out or a crash.
The standard process pool cannot kill one job, and loky replaces a worker that has grown, which
would put it out of reach. Pebble waits 3 s for a solver to heed SIGTERM, leaves the worker's own
children running, and never ends a job whose worker exits with 0. So a thread pool drives plain
subprocesses.
"""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from multiprocessing import Pipe
from typing import Any

from ewcheck.hosting.host import death_notice
from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.hosted import HostedJob, HostProcess
from ewcheck.workers.units import Job, Outcome, Unit, all_undecided
from ewlogic.backends.solvers import Undecided

POLL_SECONDS = 0.1
STANDARD_ERROR = 2
OTHER_VERSION = "it went to a worker with another version of ewcheck"
_START = (
    "import gc, sys; gc.set_threshold(50_000); sys.path[:] = sys.argv[3:]; "
    "from ewcheck.workers.child import serve; serve(*map(int, sys.argv[1:3]))"
)


class WorkerProcess:
    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        with theirs:
            arguments = map(str, [theirs.fileno(), os.getpid(), *sys.path])
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *arguments],
                stdin=subprocess.DEVNULL,
                stdout=STANDARD_ERROR,
                pass_fds=[theirs.fileno()],
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
                # Out of reach of the terminal's Ctrl-C: the parent decides what that means.
                start_new_session=True,
            )
        self._version: str | None = None

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def version(self, is_wanted: Callable[[], bool]) -> str:
        """The fingerprint of the code that it loaded, which it sends once it is ready."""
        if self._version is None:
            self._version = str(self._receive(None, is_wanted))
        return self._version

    def work(
        self, job: Job, timeout: float | None, is_wanted: Callable[[], bool]
    ) -> dict[Unit, Outcome]:
        # If it has died, `_receive` says how.
        with suppress(ConnectionError):
            self._connection.send(job)
        self._receive(None, is_wanted)
        outcomes: dict[Unit, Outcome] = self._receive(timeout, is_wanted)
        return outcomes

    def _receive(self, timeout: float | None, is_wanted: Callable[[], bool]) -> Any:
        deadline = time.monotonic() + (timeout or float("inf"))
        with suppress(EOFError, OSError):
            while not self._connection.poll(max(0, min(POLL_SECONDS, deadline - time.monotonic()))):
                if not is_wanted():
                    raise Undecided("the run ended before this was finished")
                if time.monotonic() >= deadline:
                    raise Undecided(f"time-out after {timeout:g} s")
                # A process that it forked may keep the connection open.
                if not self.is_alive():
                    raise EOFError
            return self._connection.recv()
        # Its own exit code is worth a short wait.
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        raise Undecided(death_notice(self._process.returncode))

    def kill(self) -> None:
        """End it, with whatever it has started."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        self._connection.close()


class Processes:
    """Child processes for any number of threads. A child ends with the thread that started it.

    A child loads its code from disk, and that may have changed since this process loaded its own.
    The outcomes of such a child are never stored; with `same_code_only` it is given no job.
    """

    def __init__(self, same_code_only: bool = False) -> None:
        self._version, self._same_code_only = fingerprint(), same_code_only
        self._idle: list[WorkerProcess | HostProcess] = []
        self._lock = threading.Lock()
        self._is_closed = False

    def work(
        self, job: Job, timeout: float | None, is_cancelled: Callable[[], bool] = lambda: False
    ) -> dict[Unit, Outcome]:
        def is_wanted() -> bool:
            return not (self._is_closed or is_cancelled())

        try:
            child = self._take(is_hosted=isinstance(job, HostedJob))
        except OSError as error:
            return all_undecided(job, f"no worker process could start ({error.strerror})")
        try:
            # Finding the version takes time, and a host's outcomes are not stored anyway.
            is_moot = isinstance(job, HostedJob) and not self._same_code_only
            is_same_code = is_moot or child.version(is_wanted) == self._version
            if self._same_code_only and not is_same_code:
                outcomes = all_undecided(job, OTHER_VERSION)
            else:
                outcomes = child.work(job, timeout, is_wanted)
        except Undecided as error:
            child.kill()
            return all_undecided(job, str(error))
        except BaseException:
            child.kill()
            raise
        with self._lock:
            self._idle.append(child)
        if self._is_closed:
            self.end_idle()
        if is_same_code:
            return outcomes
        return {unit: replace(outcome, is_reusable=False) for unit, outcome in outcomes.items()}

    def _take(self, is_hosted: bool) -> WorkerProcess | HostProcess:
        with self._lock:
            for child in [x for x in self._idle[::-1] if isinstance(x, HostProcess) == is_hosted]:
                self._idle.remove(child)
                if child.is_alive():
                    return child
                child.kill()
        return HostProcess() if is_hosted else WorkerProcess()

    def end_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().kill()

    def close(self) -> None:
        """A busy child is killed by the thread that waits for it, at its next poll."""
        self._is_closed = True
        self.end_idle()
