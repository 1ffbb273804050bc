"""Running a job in a child process that can be killed.

A solver holds the interpreter lock and may ignore interrupts, so only killing its process ends it
on time. A child serves one job after another, and is replaced after a time-out or a crash.
The standard process pool cannot kill one job, and loky replaces a worker that has grown, which
would put it out of reach. Pebble waits 3 s for a solver to heed SIGTERM, leaves the worker's own
children running, and never ends a job whose worker exits with 0. So a thread pool drives plain
subprocesses.
"""

import math
import os
import pickle
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from ewcheck.core import deadlines
from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.shortages import shortage
from ewcheck.hosting.host import death_notice
from ewcheck.workers.hosted import HostedJob, HostProcess
from ewcheck.workers.identity import Identity, differences
from ewcheck.workers.orders import Answer, Order, unused
from ewcheck.workers.units import all_undecided
from ewcheck.workers.worker_process import LENGTH, framed
from ewlogic.backends.solvers import Undecided

STANDARD_ERROR = 2
READ_BYTES = 2**20
# The order of a set of strings must not depend on the worker.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}
# If it cannot even load, its parent says that it died. A traceback from each would add nothing.
_START = (
    "import gc, sys; gc.set_threshold(50_000); sys.path[:] = sys.argv[3:]; "
    "sys.tracebacklimit = 0; from ewcheck.workers.worker_process import serve; "
    "del sys.tracebacklimit; serve(*map(int, sys.argv[1:3]))"
)
T = TypeVar("T")


class WorkerProcess:
    def __init__(self) -> None:
        self._connection, theirs = socket.socketpair()
        with theirs:
            arguments = map(str, [theirs.fileno(), os.getpid(), *sys.path])
            try:
                self._process = subprocess.Popen(
                    [sys.executable, "-c", _START, *arguments],
                    stdin=subprocess.DEVNULL,
                    stdout=STANDARD_ERROR,
                    pass_fds=[theirs.fileno()],
                    env=os.environ | _ENVIRONMENT,
                    # Out of reach of the terminal's Ctrl-C: the parent decides what that means.
                    start_new_session=True,
                )
            except OSError:
                self._connection.close()
                raise
        self._installation: Identity = {}

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def installation(self, is_wanted: Callable[[], bool]) -> Identity:
        """That of the code which it loaded. It sends this once it is ready."""
        self._installation = self._installation or self._receive(is_wanted)
        return self._installation

    def work(self, order: Order, is_wanted: Callable[[], bool]) -> tuple[Answer, Identity]:
        """Also gives the versions of the order's tools, as they are after the work."""
        unsent = memoryview(framed((order.job, order.methods)))
        # If it has died, `_receive` says how.
        with suppress(ConnectionError):
            while unsent:
                unsent = unsent[self._wait_for(self._connection.send, unsent, is_wanted) :]
        self._receive(is_wanted)
        outcomes = self._receive(is_wanted, order.timeout or math.inf)
        return Answer(outcomes), self._receive(is_wanted)

    def _receive(self, is_wanted: Callable[[], bool], timeout: float | None = None) -> Any:
        try:
            (length,) = LENGTH.unpack(self._read(LENGTH.size, is_wanted, timeout))
            message = pickle.loads(self._read(length, is_wanted))
        except (EOFError, ConnectionError):
            # Its own exit code is worth a short wait.
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(1)
            raise Undecided(death_notice(self._process.returncode)) from None
        if isinstance(message, Undecided):
            raise message
        return message

    def _read(
        self, count: int, is_wanted: Callable[[], bool], timeout: float | None = None
    ) -> bytearray:
        received = bytearray()
        while most := min(count - len(received), READ_BYTES):
            if not (chunk := self._wait_for(self._connection.recv, most, is_wanted, timeout)):
                raise EOFError
            received += chunk
        return received

    def _wait_for(
        self,
        transfer: Callable[[Any], T],
        argument: object,
        is_wanted: Callable[[], bool],
        timeout: float | None = None,
    ) -> T:
        """`timeout` is for the work itself. Every other step has our own limit."""
        waited, limit = Stopwatch(), timeout or deadlines.PATIENCE_SECONDS
        watch = deadlines.FreezeWatch(self._process.pid)
        self._connection.settimeout(min(POLL_SECONDS, limit))
        while True:
            was_alive = self.is_alive()
            with suppress(TimeoutError):
                return transfer(argument)
            if not is_wanted():
                raise Undecided("the run ended before this was finished")
            # A process that it forked may keep the connection open.
            if not was_alive:
                raise ConnectionError
            if waited.seconds() >= limit:
                raise Undecided(f"time-out after {limit:g} s" if timeout else deadlines.no_answer())
            if complaint := watch.complaint():
                raise Undecided(complaint)

    def kill(self) -> None:
        """End it, with whatever it has started."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        self._connection.close()


class Processes:
    """Child processes for any number of threads. A child ends with the thread that started it.

    A child loads its code from disk and finds its tools there, and both may have changed since the
    command looked. So each order is checked against the child itself.
    """

    def __init__(self) -> None:
        self._idle: list[WorkerProcess | HostProcess] = []
        self._lock = threading.Lock()
        self._is_closed = False

    def work(self, order: Order, is_cancelled: Callable[[], bool] = lambda: False) -> Answer:
        def is_wanted() -> bool:
            return not (self._is_closed or is_cancelled())

        try:
            child = self._take(order)
        except OSError as error:
            cause = shortage(error) or error.strerror
            return Answer(all_undecided(order.job, f"no worker process could start: {cause}"))
        try:
            if not (other := differences(child.installation(is_wanted), order.identity)):
                answer, tools = child.work(order, is_wanted)
                other = differences(tools, order.identity)
        except Undecided as error:
            child.kill()
            return Answer(all_undecided(order.job, str(error)))
        except BaseException:
            child.kill()
            raise
        with self._lock:
            self._idle.append(child)
        if self._is_closed:
            self.end_idle()
        return Answer(unused(order.job, other)) if other else answer

    def _take(self, order: Order) -> WorkerProcess | HostProcess:
        is_hosted = isinstance(order.job, HostedJob)
        with self._lock:
            for child in [x for x in self._idle[::-1] if isinstance(x, HostProcess) == is_hosted]:
                self._idle.remove(child)
                if child.is_alive():
                    return child
                child.kill()
        return HostProcess(order.watch) if is_hosted else WorkerProcess()

    def end_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().kill()

    def close(self) -> None:
        """A busy child is killed by the thread that waits for it, at its next poll."""
        self._is_closed = True
        self.end_idle()
