"""Running a job in a child process that can be killed.

A solver holds the interpreter lock and may ignore interrupts, so only killing its process ends it
on time. Each calling thread keeps one child, which it replaces after a time-out or a crash.
"""

import ctypes
import multiprocessing
import os
import signal
import sys
import threading
from contextlib import suppress
from typing import Any

from loky import BrokenProcessPool, ProcessPoolExecutor

from ewcheck.running.units import Job, Outcome, Unit, all_undecided
from ewlogic.backends.solvers import Undecided

PR_SET_PDEATHSIG = 1


def _start_child(parent: int) -> int:
    # Out of reach of the terminal's Ctrl-C: the parent decides what an interrupt means.
    os.setsid()
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        os._exit(1)
    return os.getpid()


def _load_claims() -> None:
    """Done before the clock starts, so that a time-out measures the work alone."""
    import ewcheck.methods  # noqa: F401


def run_here(job: Job) -> dict[Unit, Outcome]:
    try:
        return job.run()
    except Undecided as error:
        return all_undecided(job, str(error))
    except Exception as error:
        return all_undecided(job, f"the worker failed with {error!r}")


class Workers:
    def __init__(self) -> None:
        self._children: dict[int, tuple[Any, int]] = {}
        self._lock = threading.Lock()
        self._is_closed = False

    def run(self, job: Job, timeout: float | None) -> dict[Unit, Outcome]:
        try:
            outcomes: dict[Unit, Outcome] = self._child().submit(run_here, job).result(timeout)
        except TimeoutError:
            reason = f"time-out after {timeout:g} s"
        except (BrokenProcessPool, RuntimeError, OSError):
            reason = "its worker process died"
        else:
            return outcomes
        self._kill(threading.get_ident())
        return all_undecided(job, reason)

    def _child(self) -> Any:
        thread = threading.get_ident()
        if thread not in self._children:
            # Python forbids children to a daemon, which a Dask worker is. Ours die with it.
            multiprocessing.current_process().daemon = False
            executor = ProcessPoolExecutor(1, env={"OPENBLAS_NUM_THREADS": "1"})
            pid = executor.submit(_start_child, os.getpid()).result()
            with self._lock:
                self._children[thread] = executor, pid
                if self._is_closed:
                    raise RuntimeError("the run is over")
            executor.submit(_load_claims).result()
        return self._children[thread][0]

    def _kill(self, thread: int) -> None:
        with self._lock:
            executor, pid = self._children.pop(thread, (None, 0))
        if executor is not None:
            with suppress(ProcessLookupError):
                os.killpg(pid, signal.SIGKILL)
            executor.shutdown(kill_workers=True)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            threads = list(self._children)
        for thread in threads:
            self._kill(thread)
