"""Too few descriptors, processes or memory give one message, and never a verdict."""

import errno
import os
import resource
import subprocess
import threading
from pathlib import Path

import psutil
import pytest

from cli.harness import ENUMERATE, finish, results
from ewcheck.cli import claims_command
from ewcheck.core.shortages import shortage
from ewcheck.hosting.child import Child

VERIFY = ("verify", "def-4.3", "--max-size=1", *ENUMERATE)
CLAIMS = ("claims", "--conjectures=mine.py")
LIST = ("list", "recurrent", "--size=9", "--jobs=2")
MINE = "from ewcheck import conjecture\n@conjecture.every('trees')\ndef mine(): return True"


def limited(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


@pytest.mark.parametrize(("words", "most"), [(VERIFY, 5), (VERIFY, 8), (CLAIMS, 10), (LIST, 5)])
def test_too_few_descriptors(start, tmp_path, words, most):
    (tmp_path / "mine.py").write_text(MINE)
    run = finish(start(*words, before=limited(resource.RLIMIT_NOFILE, most)))
    assert (run.code, "Traceback" in run.err) == (3, False)
    assert "too many files are open; raise `ulimit -n`" in run.out + run.err


@pytest.mark.parametrize("words", [VERIFY, LIST, ("recheck", ".")])
def test_too_little_memory_does_not_exit_as_a_counterexample_does(start, words):
    run = finish(start(*words, before=limited(resource.RLIMIT_AS, 88 * 2**20)))
    assert (run.code, run.err.count("\n")) == (3, 1)
    assert run.err.startswith("ewcheck: undecided: there is not enough memory")


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("words", [VERIFY, CLAIMS, LIST])
def test_no_more_processes(ewcheck, monkeypatch, own_workers, words):
    """The superuser has no such limit, so the refusal is made up."""
    Path("mine.py").write_text(MINE)
    monkeypatch.setattr(subprocess, "Popen", raising(OSError(errno.EAGAIN, "unavailable")))
    run = ewcheck(*words)
    assert (run.code, "Traceback" in run.err) == (3, False)
    assert "no more processes or threads can be started" in run.out + run.err


def test_no_more_threads(ewcheck, monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", raising(RuntimeError("can't start new thread")))
    run = ewcheck(*VERIFY)
    assert (run.code, run.err.count("\n"), "raise `ulimit -u`" in run.err) == (3, 1, True)


def test_a_worker_without_memory_says_so(ewcheck):
    Path("mine.py").write_text(MINE.replace("True", "bool(bytes(2**60))"))
    assert ewcheck("verify", "--conjectures=mine.py", "--shape=1", *ENUMERATE).code == 3
    assert "memory" in results()["mine"]["reason"].lower()


def test_the_cause_is_found_under_a_librarys_own_error(ewcheck, monkeypatch):
    error = ImportError("please read this page on installing")
    error.__cause__ = ImportError("libblas.so: failed to map segment from shared object")
    monkeypatch.setattr(claims_command.command, "callback", raising(error))
    assert ewcheck("claims").err.startswith("ewcheck: undecided: there is not enough memory")


def test_a_full_pipe_is_no_lack_of_processes():
    assert shortage(BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN), 0)) is None


def test_a_child_that_cannot_start_keeps_no_descriptor(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", raising(OSError(errno.EAGAIN, "unavailable")))
    before = psutil.Process().num_fds()
    with pytest.raises(OSError, match="unavailable"):
        Child(["true"])
    assert psutil.Process().num_fds() <= before
