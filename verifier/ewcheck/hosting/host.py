"""Calling our own functions in a child, where they may run a user's code. Only JSON comes back."""

import json
import math
import pickle
import signal
from binascii import b2a_base64
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from ewcheck.core import deadlines
from ewcheck.core.clock import POLL_SECONDS, Stopwatch
from ewcheck.core.errors import InputError
from ewcheck.core.shortages import shortage
from ewcheck.core.system import require_posix
from ewcheck.hosting.child import Child, Ended, NoAnswer, TimedOut, python_command

CALLEE = Path(__file__).with_name("callee.py")


class Host:
    """One child for any number of calls. After `NoAnswer` it is good for no more."""

    def __init__(self) -> None:
        require_posix()
        self._child = Child(python_command(CALLEE), shows_output=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.kill()

    def call(
        self,
        function: Callable[..., Any],
        *arguments: Any,
        timeout: float | None = None,
        is_wanted: Callable[[], bool] = lambda: True,
    ) -> Any:
        """What the function returns there. An `InputError` is raised again here."""
        self._child.send(b2a_base64(pickle.dumps((function, arguments))) + b"run\n")
        # Starting, and importing our own code, do not count against the caller's limit.
        try:
            self._reply(deadlines.PATIENCE_SECONDS, is_wanted)
        except TimedOut:
            raise NoAnswer(deadlines.no_answer()) from None
        return self._reply(timeout, is_wanted)

    def _reply(self, timeout: float | None, is_wanted: Callable[[], bool]) -> Any:
        try:
            reply = json.loads(self._line(timeout, is_wanted))
        except ValueError:
            reply = None
        match reply:
            case {"result": result}:
                return result
            case {"refusal": message}:
                raise InputError(message)
            case {"failure": message}:
                raise NoAnswer(message)
        raise NoAnswer("its worker process wrote into ewcheck's own pipe")

    def _line(self, timeout: float | None, is_wanted: Callable[[], bool]) -> bytes:
        waited, limit = Stopwatch(), timeout or math.inf
        watch = deadlines.FreezeWatch(self._child.pid)
        while is_wanted():
            try:
                return self._child.receive(min(POLL_SECONDS, limit - waited.seconds()))
            except TimedOut:
                if waited.seconds() >= limit:
                    raise TimedOut(f"time-out after {timeout:g} s") from None
                if complaint := watch.complaint():
                    raise NoAnswer(complaint) from None
            except Ended as error:
                if shortage(error):
                    raise NoAnswer(f"its worker process {error}") from error
                raise NoAnswer(death_notice(error.code)) from error
        raise NoAnswer("the run ended before this was finished")

    def is_alive(self) -> bool:
        return self._child.is_alive()

    def kill(self) -> None:
        """End it, with whatever it has started."""
        self._child.stop()


def death_notice(code: int | None) -> str:
    if code is None:
        cause = "it closed its connection"
    elif code == -signal.SIGKILL:
        cause = "killed, perhaps for lack of memory"
    else:
        cause = f"exit code {code}" if code >= 0 else str(signal.strsignal(-code))
    return f"its worker process died ({cause})"
