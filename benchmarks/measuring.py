"""The time and peak memory of a command."""

import json
import os
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

SECONDS_BETWEEN_SAMPLES = 0.1
# An installed package has its bytecode, so a clone may keep its own.
ENVIRONMENT = {name: x for name, x in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


class Failed(Exception):
    """A run went wrong, so its time means nothing."""


class Measurement(NamedTuple):
    seconds: float
    # The resident memory of the largest single process: a worker, or the command itself.
    megabytes: float
    output: str
    # Of all its processes together.
    cpu_seconds: float


def _peak_bytes(process: psutil.Process) -> int:
    """Linux remembers the peak; elsewhere a sample has to do."""
    with suppress(OSError, IndexError):
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024
    return process.memory_info().rss


def _cpu_of_children() -> float:
    return os.times().children_user + os.times().children_system


def measure(*command: object, cores: int = 1, most_seconds: float | None = None) -> Measurement:
    """Raises `Failed` unless the command exits with 0 in time, so that a failure is never timed."""
    words, peak = list(map(str, command)), 0
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started, cpu_before = time.perf_counter(), _cpu_of_children()
        with psutil.Popen(words, stdout=output, stderr=errors, env=ENVIRONMENT) as process:
            # Its children inherit this. Not every system offers it.
            with suppress(AttributeError):
                process.cpu_affinity(process.cpu_affinity()[-cores:])
            while process.poll() is None:
                if most_seconds is not None and time.perf_counter() - started > most_seconds:
                    process.terminate()
                    raise Failed(f"stopped after {most_seconds:.0f} s")
                with suppress(psutil.Error):
                    peak = max(peak, *map(_peak_bytes, [process, *process.children(True)]))
                with suppress(psutil.TimeoutExpired):
                    process.wait(SECONDS_BETWEEN_SAMPLES)
        seconds = time.perf_counter() - started
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            print(output.read()[-1000:], errors.read()[-1000:], file=sys.stderr)
            raise Failed(f"exit code {process.returncode}")
        return Measurement(seconds, peak / 1e6, output.read(), _cpu_of_children() - cpu_before)


def verify(
    *words: object, cores: int, python: object = sys.executable, most_seconds: float | None = None
) -> Measurement:
    """A run of `ewcheck verify`. Its output is the number of models of the first result."""
    with tempfile.TemporaryDirectory() as out:
        command = (python, "-m", "ewcheck", "verify", *words, "--jobs", cores, "--out", out)
        run = measure(*command, cores=cores, most_seconds=most_seconds)
        report = json.loads(Path(out, "report.json").read_text(encoding="utf-8"))
    return run._replace(output=str(report["results"][0]["models"]))
