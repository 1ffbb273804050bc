"""The wall time and peak memory of a command."""

import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

SECONDS_BETWEEN_SAMPLES = 0.1


class Measurement(NamedTuple):
    seconds: float
    # The resident memory of the largest single process: a worker, or the command itself.
    megabytes: float
    output: str


def _peak_bytes(process: psutil.Process) -> int:
    """Linux remembers the peak; elsewhere a sample has to do."""
    with suppress(OSError, IndexError):
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024
    return process.memory_info().rss


def measure(*command: object) -> Measurement:
    """Raises unless the command exits with 0, so that a failure is never timed."""
    words, peak = list(map(str, command)), 0
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        with psutil.Popen(words, stdout=output, stderr=errors) as process:
            while process.poll() is None:
                with suppress(psutil.Error):
                    peak = max(peak, *map(_peak_bytes, [process, *process.children(True)]))
                with suppress(psutil.TimeoutExpired):
                    process.wait(SECONDS_BETWEEN_SAMPLES)
        seconds = time.perf_counter() - started
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            print(errors.read()[-2000:])
            raise subprocess.CalledProcessError(process.returncode, words)
        return Measurement(seconds, peak / 1e6, output.read())
