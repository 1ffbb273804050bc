"""No process outlives a validation, however it ends."""

import signal
import subprocess
import sys
import time

import psutil
import pytest

from ewcheck.validation import validate
from validation.programs import QUICK, protocol_program, python_module

pytestmark = pytest.mark.slow
# Only Linux lets the keeper adopt a process that has left the group and lost its parent.
ESCAPES = [False, True] if sys.platform == "linux" else [False]


def spawning(record, then):
    """Code that starts sleepers, and records their ids and its own."""
    return f"""\
ids = [os.getpid(), os.getppid()]
ids += [subprocess.Popen(["sleep", "600"], start_new_session=s).pid for s in {ESCAPES}]
with open({str(record)!r}, "a") as stream:
    print(*ids, file=stream)
{then}"""


def survivors(record):
    def alive(pid):
        try:
            return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    ids = list(map(int, record.read_text().split()))
    assert len(ids) >= 3
    return list(filter(alive, ids))


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.02)
    return False


@pytest.mark.parametrize("kind", [python_module, protocol_program])
@pytest.mark.parametrize(
    ("then", "verdict"),
    [("pass", "holds"), ("os._exit(1)", "refuted"), ("time.sleep(600)", "inconclusive")],
)
def test_descendants_end_with_the_run(tmp_path, kind, then, verdict):
    record = tmp_path / "ids"
    timeout = 1.5 if verdict == "inconclusive" else 60
    report = validate(**kind(tmp_path, spawning(record, then)), **QUICK, timeout=timeout)
    assert report.results[1].verdict == verdict
    assert survivors(record) == []


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_descendants_end_when_ewcheck_is_stopped(tmp_path, ending):
    record = tmp_path / "ids"
    target = python_module(tmp_path, spawning(record, "time.sleep(600)"))["target"]
    command = [sys.executable, "-m", "ewcheck", "validate", target, "--max-size=2", "--timeout=600"]
    with subprocess.Popen(
        [*command, "--sample-size=0"],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as run:
        started = wait_until(lambda: record.exists() and record.read_text().endswith("\n"))
        run.send_signal(ending)
        assert "Traceback" not in run.communicate()[1]
    assert started
    assert run.returncode != 0
    assert wait_until(lambda: not survivors(record))


def test_no_descriptor_is_left_open(tmp_path):
    implementation = python_module(tmp_path, "os._exit(1)")
    validate(**implementation, **QUICK)
    before = psutil.Process().num_fds()
    validate(**implementation, **QUICK)
    assert psutil.Process().num_fds() <= before
