"""Running the command line: in this process where that will do, and else as a user does."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import pytest

from ewcheck.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"
COMMAND = (sys.executable, "-m", "ewcheck")
ENUMERATE = ("--method=enumerate", "--jobs=1")
REPORT_FILES = ("report.json", "junit.xml", "summary.md", "index.html")


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def refusal(self):
        """The one message of a command that was refused before any work."""
        assert (self.code, self.out, len(self.err.splitlines())) == (2, "", 1), self
        return self.err


@pytest.fixture
def ewcheck(tmp_path, monkeypatch, capfd):
    """Run a command in this process and in the test's folder. Its workers are real, and shared."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["ewcheck", *map(str, words)])
        capfd.readouterr()
        with pytest.raises(SystemExit) as ending:
            main()
        return Run(ending.value.code, *capfd.readouterr())

    return run


@pytest.fixture
def start(tmp_path):
    """Start a command as a shell does, in a process group of its own."""
    started = []

    def start_command(*words, before=lambda: None, **options):
        def prepare():
            # A test run in the background inherits an ignored SIGINT.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            before()

        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        command = [*COMMAND, *map(str, words)]
        started.append(
            subprocess.Popen(
                command, cwd=tmp_path, process_group=0, preexec_fn=prepare, **pipes | options
            )
        )
        return started[-1]

    yield start_command
    for process in started:
        with process:
            process.kill()


def finish(process):
    out, err = process.communicate(timeout=300)
    return Run(process.returncode, out, err)


def press_control_c(process):
    os.killpg(process.pid, signal.SIGINT)


def wait_until(condition):
    for _ in range(6000):
        if found := condition():
            return found
        time.sleep(0.02)
    raise AssertionError("the condition never came true")


def is_alive(pid):
    with suppress(psutil.NoSuchProcess):
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    return False


def descendants(process):
    return [child.pid for child in psutil.Process(process.pid).children(recursive=True)]


def report(folder="reports/latest"):
    return json.loads((Path(folder) / "report.json").read_text())


def results(folder="reports/latest", method="enumerate"):
    return {r["claim"]: r for r in report(folder)["results"] if r["method"] == method}


def verdicts(folder="reports/latest", method="enumerate"):
    return {claim: result["verdict"] for claim, result in results(folder, method).items()}


def contents(folder):
    """Every file of a report, by its path in the folder."""
    paths = [*map(Path(folder).joinpath, REPORT_FILES), *Path(folder).glob("*/*")]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
