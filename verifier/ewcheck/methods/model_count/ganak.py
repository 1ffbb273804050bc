"""One call of the model counter Ganak, within a limit of time and of memory.

It cannot be interrupted, and may abort. So it runs in a forked child, which is killed when the time
is up. Ganak releases the interpreter lock, so the child can watch its own memory and its parent.
"""

import os
import select
import signal
import sys
import warnings
from contextlib import suppress
from importlib import import_module
from threading import Thread
from typing import Any, NoReturn

from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.errors import InputError
from ewcheck.core.system import require_posix
from ewcheck.hosting.host import death_notice
from ewlogic.backends.circuit import Clause
from ewlogic.backends.solvers import Undecided

# Ganak's own cache stops growing at 2.5 GB.
MOST_MEGABYTES = 4000
_COUNT, _FAILURE = "count", "failure"


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds, self._watch = seconds, Stopwatch()

    def check(self) -> None:
        if self._watch.seconds() >= self._seconds:
            raise Undecided(f"time-out after {self._seconds:g} s")


def library() -> Any:
    require_posix()
    try:
        return import_module("pyganak")
    except ImportError as error:
        raise InputError(
            "model-count needs the package pyganak: pip install 'ewcheck[model-count]'. "
            "It has wheels for Linux with glibc 2.34 or later, and for Apple silicon"
        ) from error


def count_models(clauses: list[Clause], shown: int, deadline: Deadline) -> int:
    """How many assignments of the variables 1..shown extend to a model."""
    if [] in clauses:
        return 0
    deadline.check()
    counter = library().Counter()
    counter.new_vars(shown)
    counter.add_clauses(clauses)
    counter.set_sampling_set(range(1, shown + 1))
    kind, _, text = _in_child(counter, deadline).partition(" ")
    if kind != _COUNT:
        raise Undecided(text)
    return int(text, 16)


def _in_child(counter: Any, deadline: Deadline) -> str:
    parent, (ours, theirs) = os.getpid(), os.pipe()
    with open(ours, encoding="utf-8") as answers:
        try:
            # Python warns of other threads, whose locks the child would never need.
            with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                child = os.fork()
            if not child:
                _answer(counter, parent, theirs)
        except OSError as error:
            raise Undecided(f"the counter could not start ({error.strerror})") from error
        finally:
            os.close(theirs)
        try:
            poll = select.poll()
            poll.register(ours, select.POLLIN)
            while not poll.poll(1000 * POLL_SECONDS):
                deadline.check()
            answer = answers.read()
        except BaseException:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGKILL)
            raise
        finally:
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return answer if code == 0 else f"{_FAILURE} the counter failed: {death_notice(code)}"


def _answer(counter: Any, parent: int, descriptor: int) -> NoReturn:
    """In the child. It exits with 0 only once the whole answer is written."""
    try:
        # However quiet it is told to be, the counter prints remarks among our results.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        # The counter hands over its result in decimal digits.
        sys.set_int_max_str_digits(0)
        with open(descriptor, "w", encoding="utf-8") as pipe:
            pipe.write(_watched(counter, parent))
        os._exit(0)
    finally:
        os._exit(1)


def _watched(counter: Any, parent: int) -> str:
    answers = []

    def count() -> None:
        try:
            answers.append(f"{_COUNT} {counter.count():x}")
        except Exception as error:
            answers.append(f"{_FAILURE} the counter failed: {error}")

    at_start, counting = _peak_megabytes(), Thread(target=count, daemon=True)
    counting.start()
    while os.getppid() == parent:
        counting.join(POLL_SECONDS)
        if answers:
            return answers[0]
        if _peak_megabytes() - at_start > MOST_MEGABYTES:
            return f"{_FAILURE} the counter passed its limit of {MOST_MEGABYTES:,} MB of memory"
    return ""


def _peak_megabytes() -> float:
    # Windows lacks this module, and must still be able to import ours.
    from resource import RUSAGE_SELF, getrusage

    return getrusage(RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
