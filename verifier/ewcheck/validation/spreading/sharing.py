"""Sharing the groups between this process and its workers.

This process checks groups too, and at the end any that a worker did not finish. So a worker that
cannot start, dies or freezes costs time, but never a result.
"""

import pickle
import threading
from binascii import a2b_base64, b2a_base64
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.hosting.child import Child, NoAnswer, TimedOut, python_command
from ewcheck.validation.calling.protocol import Connection
from ewcheck.validation.judging.checking import Outcome
from ewcheck.validation.spreading.groups import Group

WORKER = Path(__file__).with_name("worker.py")
# A run that is over by then is quicker without workers.
SECONDS_BEFORE_WORKERS = 0.3
# A worker that is silent for so long is frozen.
MAX_SILENT_SECONDS = 60

# Takes the number of functions done, their total, the one at hand and the size of its input.
OnProgress = Callable[[int, int, str, int], None]


class Sharing:
    def __init__(self, groups: list[Group], on_progress: OnProgress) -> None:
        self._groups, self._waiting = groups, deque(groups)
        self._on_progress = on_progress
        self._total = sum(len(group.names) for group in groups)
        self._outcomes: dict[str, Outcome] = {}
        self._started: set[str] = set()
        self._at_hand: dict[int, str] = {}
        self._has_ended = threading.Event()
        self._lock = threading.Lock()

    def run(self, connection: Connection, jobs: int) -> dict[str, Outcome]:
        """The outcome of each function. `connection` has had no call yet."""
        threads = []
        try:
            # Without a thread to spare, this process does it all.
            with suppress(RuntimeError):
                for _ in range(min(jobs, len(self._groups)) - 1):
                    thread = threading.Thread(target=self._drive_worker)
                    thread.start()
                    threads.append(thread)
            while len(self._outcomes) < self._total:
                if group := self._next_group():
                    self._record(list(group.outcomes(connection, self._show)))
                else:
                    self._has_ended.wait(POLL_SECONDS / 5)
        finally:
            self._has_ended.set()
            for thread in threads:
                thread.join()
        return self._outcomes

    def _next_group(self) -> Group | None:
        with suppress(IndexError):
            return self._waiting.popleft()
        return None

    def _show(self, name: str, size: int) -> None:
        with self._lock:
            # A function is done once the next one in its process has begun.
            self._at_hand[threading.get_ident()] = name
            self._started.add(name)
            done = self._started.difference(self._at_hand.values()) | self._outcomes.keys()
            self._on_progress(len(done), self._total, name, size)

    def _record(self, outcomes: list[Outcome]) -> None:
        with self._lock:
            self._outcomes.update({outcome.result.claim: outcome for outcome in outcomes})

    def _drive_worker(self) -> None:
        if self._has_ended.wait(SECONDS_BEFORE_WORKERS) or not self._waiting:
            return
        group = None
        # Whatever went wrong will show again, in its place, when this process takes the group.
        with suppress(Exception):
            worker = Child(python_command(WORKER))
            try:
                self._receive(worker)
                while group := self._next_group():
                    worker.send(b2a_base64(pickle.dumps(group)))
                    while not isinstance(message := self._receive(worker), list):
                        if isinstance(message, tuple):
                            self._show(*message)
                    self._record(message)
            finally:
                if group:
                    self._waiting.append(group)
                worker.stop()

    def _receive(self, worker: Child) -> object:
        silence = Stopwatch()
        while not self._has_ended.is_set() and silence.seconds() < MAX_SILENT_SECONDS:
            with suppress(TimedOut):
                return pickle.loads(a2b_base64(worker.receive(POLL_SECONDS)))
        raise NoAnswer
