"""The life of a worker process: it takes jobs from its parent, one at a time."""

import ctypes
import os
import pickle
import signal
import socket
import struct
import sys
import tempfile
from contextlib import suppress
from typing import Any, BinaryIO

from ewcheck.core.errors import InputError
from ewcheck.core.shortages import is_full_disk, shortage
from ewcheck.core.streams import forgiving_stderr
from ewcheck.workers.identity import installation, tool_versions
from ewcheck.workers.units import Job, Outcome, Unit, all_undecided
from ewlogic.backends.solvers import Undecided

PR_SET_PDEATHSIG = 1
# Each message is a pickle, after its length.
LENGTH = struct.Struct("!Q")


def framed(message: object) -> bytes:
    packed = pickle.dumps(message)
    return LENGTH.pack(len(packed)) + packed


def outcomes_of(job: Job) -> dict[Unit, Outcome]:
    try:
        return job.run()
    except Exception as error:
        return all_undecided(job, _reason(error))


def _reason(error: Exception) -> str:
    if isinstance(error, Undecided | InputError):
        return str(error)
    if isinstance(error, OSError) and is_full_disk(error):
        # Jobs write nowhere else.
        folder = tempfile.tempdir or "TMPDIR"
        return f"there is no room for a temporary file in {folder} ({error.strerror}); set TMPDIR"
    return shortage(error) or f"the worker failed with {error!r}"


def serve(descriptor: int, parent: int) -> None:
    # A parent that is killed outright cannot end a solver, so the kernel does.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        return
    with (
        forgiving_stderr(),
        suppress(EOFError, ConnectionError),
        socket.socket(fileno=descriptor) as connection,
        connection.makefile("rb") as incoming,
    ):
        try:
            connection.sendall(framed(installation()))
            while True:
                job, methods = _next_message(incoming)
                # Unpickling has loaded the job's code, so that a time-out measures the work alone.
                connection.sendall(framed(None))
                connection.sendall(framed(outcomes_of(job)))
                connection.sendall(framed(tool_versions(methods)))
        except EOFError:
            raise
        except Exception as error:
            connection.sendall(framed(Undecided(_reason(error))))


def _next_message(incoming: BinaryIO) -> Any:
    if len(start := incoming.read(LENGTH.size)) < LENGTH.size:
        raise EOFError
    return pickle.loads(incoming.read(*LENGTH.unpack(start)))
