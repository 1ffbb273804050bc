"""The life of a worker process: it takes jobs from its parent, one at a time."""

import ctypes
import os
import signal
import sys
from contextlib import suppress
from multiprocessing.connection import Connection

from ewcheck.core.streams import forgiving_stderr
from ewcheck.workers.fingerprint import fingerprint
from ewcheck.workers.units import Job, Outcome, Unit, all_undecided
from ewlogic.backends.solvers import Undecided

PR_SET_PDEATHSIG = 1


def outcomes_of(job: Job) -> dict[Unit, Outcome]:
    try:
        return job.run()
    except Undecided as error:
        return all_undecided(job, str(error))
    except Exception as error:
        return all_undecided(job, f"the worker failed with {error!r}")


def serve(descriptor: int, parent: int) -> None:
    # A parent that is killed outright cannot end a solver, so the kernel does.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        return
    with (
        forgiving_stderr(),
        suppress(EOFError, ConnectionError),
        Connection(descriptor) as connection,
    ):
        connection.send(fingerprint())
        while True:
            job = connection.recv()
            # Unpickling has loaded the job's code, so that a time-out measures the work alone.
            connection.send(None)
            connection.send(outcomes_of(job))
