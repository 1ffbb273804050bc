"""A child process that is given lines and answers with lines, and may do anything else instead."""

import os
import select
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.shortages import shortage

KEEPER = Path(__file__).with_name("keeper.py")
MAX_LINE_BYTES = 8 * 2**20
KEPT_OUTPUT_BYTES = 1000
READ_BYTES = 2**16
# How long a program that has closed its output may take to exit.
EXIT_SECONDS = 2.0
_START = (
    "import sys; script, count, *rest = sys.argv[1:]; count = int(count); "
    "sys.path[:], sys.argv[:] = rest[:count], [script, *rest[count:]]; "
    "exec(compile(open(script, 'rb').read(), script, 'exec'))"
)


def python_command(script: Path, *arguments: str) -> tuple[str, ...]:
    """Runs one of our scripts with this process's path, to which a notebook may have added."""
    path = [os.path.abspath(folder) for folder in sys.path]
    return (sys.executable, "-Pu", "-c", _START, str(script), str(len(path)), *path, *arguments)


class NoAnswer(Exception):
    """The program gave no line. The message says what it did instead."""


class TimedOut(NoAnswer):
    """It may have answered later."""


class Ended(NoAnswer):
    """It will not. `status` is the keeper's report, or None if the program still runs."""

    def __init__(self, status: str | None) -> None:
        super().__init__(_describe_status(status))
        # As in `subprocess`, the code is negative for a signal.
        self.code = int(status) if status and status.lstrip("-").isdigit() else None


class Child:
    """One run of a program, under the keeper, which leaves no process behind.

    With `shows_output`, what it writes to standard error is passed on to ours.
    """

    def __init__(self, command: Sequence[str], shows_output: bool = False) -> None:
        ends: list[int] = []
        try:
            for _ in range(5):
                ends += os.pipe()
            lifeline, self._lifeline, self._status, status, stdin, self._input = ends[:6]
            self._answers, stdout, self._noise, stderr = ends[6:]
            self._keeper = subprocess.Popen(
                [sys.executable, "-P", str(KEEPER), str(lifeline), str(status), *command],
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
                pass_fds=(lifeline, status),
                start_new_session=True,
                # The order of a set of strings must not change a counterexample.
                # A Dask nanny sets another seed, so an inherited one does not count.
                env=os.environ | {"PYTHONHASHSEED": "0"},
            )
            ends = [lifeline, status, stdin, stdout, stderr]
        finally:
            for end in ends:
                os.close(end)
        os.set_blocking(self._input, False)
        self._poll = select.poll()
        self._poll.register(self._answers, select.POLLIN)
        self._poll.register(self._noise, select.POLLIN)
        self._unsent, self._unread = bytearray(), bytearray()
        self._output, self._shows_output = b"", shows_output

    @property
    def output(self) -> str:
        """The end of what the program has written to standard error since the last `send`."""
        return self._output.decode(errors="replace").strip()

    def send(self, lines: bytes) -> None:
        """Write what fits into the pipe. The rest follows during `receive`."""
        self._output = b""
        self._unsent += lines
        self._write()

    def receive(self, timeout: float) -> bytes:
        """The next line that is not blank. A suspension of this process does not count."""
        waited, received, expired = Stopwatch(), 0, False
        while (line := self._take_line()) is None:
            if received > MAX_LINE_BYTES:
                raise NoAnswer(f"flooded its output: over {MAX_LINE_BYTES >> 20} MB and no answer")
            if expired:
                raise TimedOut(f"gave no answer within {timeout:g} s")
            remaining = max(0, timeout - waited.seconds())
            ready = dict(self._poll.poll(1000 * min(remaining, POLL_SECONDS)))
            expired = remaining == 0
            if self._input in ready:
                self._poll.unregister(self._input)
                self._write()
            if self._noise in ready:
                self._read_noise()
            if self._answers in ready:
                chunk = os.read(self._answers, READ_BYTES)
                if not chunk and not self._unread.strip():
                    raise Ended(self._ending())
                self._unread += chunk or b"\n"
                received += len(chunk)
        return line

    @property
    def pid(self) -> int:
        """That of the keeper."""
        return self._keeper.pid

    def is_alive(self) -> bool:
        return self._keeper.poll() is None

    def close_input(self) -> None:
        """Let the program see the end of its input."""
        # The number stays taken, so that `stop` closes nobody else's file.
        nowhere = os.open(os.devnull, os.O_WRONLY)
        os.dup2(nowhere, self._input, inheritable=False)
        os.close(nowhere)

    def stop(self) -> None:
        # A forked copy of this process may hold the pipe open, so closing it is not enough.
        with suppress(BrokenPipeError):
            os.write(self._lifeline, b".")
        for ours in (self._lifeline, self._status, self._input, self._answers, self._noise):
            os.close(ours)
        # A keeper that a signal has stopped would never end.
        self._keeper.send_signal(signal.SIGCONT)
        self._keeper.wait()

    def _write(self) -> None:
        try:
            del self._unsent[: os.write(self._input, self._unsent)]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            self._unsent.clear()
        if self._unsent:
            self._poll.register(self._input, select.POLLOUT)

    def _take_line(self) -> bytes | None:
        while (end := self._unread.find(b"\n")) >= 0:
            line = bytes(self._unread[:end]).strip()
            del self._unread[: end + 1]
            if line:
                return line
            self._unread = self._unread.lstrip()
        return None

    def _read_noise(self) -> None:
        if chunk := os.read(self._noise, READ_BYTES):
            self._output = (self._output + chunk)[-KEPT_OUTPUT_BYTES:]
            if self._shows_output:
                with suppress(OSError):
                    os.write(2, chunk)
        else:
            self._poll.unregister(self._noise)

    def _ending(self) -> str | None:
        """How the program ended, once its standard output is closed."""
        self._poll.unregister(self._answers)
        if self._unsent:
            self._poll.unregister(self._input)
        self._poll.register(self._status, select.POLLIN)
        deadline = time.monotonic() + EXIT_SECONDS
        while (remaining := deadline - time.monotonic()) > 0:
            ready = dict(self._poll.poll(1000 * remaining))
            if self._noise in ready:
                self._read_noise()
            elif self._status in ready:
                return os.read(self._status, READ_BYTES).decode()
        return None


def _describe_status(status: str | None) -> str:
    if status is None:
        return "closed its standard output without answering"
    if status.isdigit():
        return f"exited with code {status} without answering"
    if status.startswith("-"):
        number = -int(status)
        names = {member.value: member.name for member in signal.Signals}
        return f"crashed with {names.get(number, f'signal {number}')}"
    cause = shortage(OSError(status)) or status
    return f"could not be started: {cause}" if status else "was killed"
