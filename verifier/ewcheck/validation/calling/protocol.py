"""Calling an implementation over JSON lines, and starting it again when it is lost."""

import json
import signal
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Self

from ewcheck.core.errors import InputError
from ewcheck.core.shortages import shortage
from ewcheck.hosting.child import Child, Ended, NoAnswer, TimedOut
from ewcheck.validation.calling.implementation import Implementation
from ewcheck.validation.text import brief, compact, printable

# Starting may take this long even when calls get less.
MIN_START_SECONDS = 5.0
# How long a program that is silent may take to answer once its input has ended.
LAST_CHANCE_SECONDS = 2.0
# Our own host is sent this many requests at once, which halves the time of a run. A user's
# program gets one at a time, so that the simplest reading loop is right.
PYTHON_BATCH = 500
_encode = json.JSONEncoder(check_circular=False).encode


class Call(NamedTuple):
    function: str
    arguments: tuple[Any, ...]


class Answer(NamedTuple):
    """The result of a call, or the `fault` that came instead."""

    result: Any = None
    fault: str | None = None
    # What the process printed meanwhile, and what this call did that is harmless but unusual.
    output: str = ""
    habits: Sequence[str] = ()


# Stands for a reply that holds the expected result, word for word, and nothing else.
AS_EXPECTED = Answer()


class Undecided(Exception):
    """A check cannot go on: a call timed out, or the program or the solver is not to be had."""


class TooSlow(Undecided):
    """A call timed out."""


class Connection:
    """An implementation in a child process. Leaving the `with` block ends the process."""

    def __init__(self, implementation: Implementation, timeout: float) -> None:
        self.implementation = implementation
        self.timeout = timeout
        # The names that the implementation offers, known or not.
        self.names: list[str] = []
        # Known names that a Python module has, and why each does not count as its function.
        self.set_aside: dict[str, str] = {}
        # The calls that the running process has received.
        self.history: list[Call] = []
        self.starts = 0
        self._child: Child | None = None

    def __enter__(self) -> Self:
        self._start()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """End the process. The next call starts a fresh one."""
        child, self._child = self._child, None
        if child is not None:
            child.stop()

    def call(self, call: Call, timeout: float | None = None) -> Answer:
        return next(self.answers([call], timeout))

    def recurses_past(self, depth: int, call: Call) -> bool:
        """Whether a Python function needs more stack for the call. Its result is not judged."""
        child = self._running()
        _send(child, len(self.history) + 2, [call], depth=depth)
        self.history.append(call)
        answer = self._next_answer(child, self.timeout)
        if answer.result is not False:
            # The call was cut short, and may have left a cache half filled.
            self.stop()
        return answer.result is True

    def answers(
        self, calls: Sequence[Call], timeout: float | None = None, expected: Iterable[Any] = ()
    ) -> Iterator[Answer]:
        """The answer to each call. Whoever leaves before the last must `stop` the process.

        With the `expected` results, most replies need not be read, and give `AS_EXPECTED`.
        """
        texts = map(compact, expected)
        batch, done = PYTHON_BATCH if self.implementation.is_python else 1, 0
        while done < len(calls):
            child, sent = self._running(), calls[done : done + batch]
            _send(child, len(self.history) + 2, sent)
            for call in sent:
                self.history.append(call)
                done += 1
                yield self._next_answer(child, timeout or self.timeout, next(texts, None))
                if self._child is not child:
                    break

    def _running(self) -> Child:
        try:
            return self._child or self._start()
        except InputError as error:
            raise Undecided(f"did not start again ({error})") from None

    def _next_answer(self, child: Child, timeout: float, expected: str | None = None) -> Answer:
        is_python, number = self.implementation.is_python, len(self.history) + 1
        try:
            line = child.receive(timeout)
            if is_python and expected and line == f'{{"id":{number},"result":{expected}}}'.encode():
                return AS_EXPECTED
            reply = read_reply(line, number)
        except NoAnswer as fault:
            self.stop()
            if isinstance(fault, TimedOut):
                raise TooSlow(str(fault)) from None
            # No program does this to itself by mistake, but a system that is short of memory does.
            if isinstance(fault, Ended) and fault.code == -signal.SIGKILL:
                raise Undecided("was killed, perhaps for lack of memory,") from None
            return Answer(fault=str(fault), output=child.output)
        if is_python and reply.get("shortage"):
            self.stop()
            raise Undecided(f"{_error_text(reply)} ({printable(str(reply['shortage']))})")
        if _has_error(reply):
            lead = "" if is_python else "answered with an error: "
            return Answer(fault=lead + _error_text(reply), output=child.output)
        habits = reply.get("habits", ()) if is_python else ["prints"] * bool(child.output)
        return Answer(reply["result"], None, child.output, habits)

    def _start(self) -> Child:
        try:
            child = self._child = Child(self.implementation.command)
        except OSError as error:
            cause = shortage(error) or error.strerror
            raise InputError(f"cannot start {self.implementation.name}: {cause}") from None
        self.history = []
        self.starts += 1
        try:
            self.names = self._ask_for_names(child)
        except BaseException:
            self.stop()
            raise
        return child

    def _ask_for_names(self, child: Child) -> list[str]:
        name, is_python = self.implementation.name, self.implementation.is_python
        lead = f"cannot import {name}:" if is_python else f"cannot use the command `{name}`:"
        _send(child, 1, [Call("functions", ())])
        try:
            reply = read_reply(child.receive(max(self.timeout, MIN_START_SECONDS)), 1)
        except TimedOut as fault:
            if not is_python and _answers_at_the_end(child):
                raise InputError(
                    f"{lead} it {fault}, but did once its input was closed. It must not wait for "
                    "the end of its input: read one line at a time, and flush each answer. Or "
                    "raise --timeout, if it is only slow to start"
                ) from None
            cause = "main code behind `if __name__ == '__main__'`" if is_python else "lines flushed"
            raise InputError(
                f"{lead} it {fault}. Keep its {cause}, or raise --timeout if it is only slow"
            ) from None
        except NoAnswer as fault:
            last_words = f"\n{printable(child.output)}" if child.output else ""
            raise InputError(f"{lead} it {fault}{last_words}") from None
        if is_python and "error" in reply:
            raise InputError(f"{lead} {_error_text(reply)}")
        names = reply.get("result")
        if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
            raise InputError(
                f"{lead} it must answer the first request, `functions`, with a list of names, "
                f"but sent {brief(reply)}"
            )
        self.set_aside = reply.get("set_aside", {}) if is_python else {}
        return names


def _answers_at_the_end(child: Child) -> bool:
    child.close_input()
    try:
        return bool(child.receive(LAST_CHANCE_SECONDS))
    except NoAnswer:
        return False


def _send(child: Child, first_number: int, calls: Sequence[Call], **more: int) -> None:
    rest = "".join(f', "{key}": {value}' for key, value in more.items())
    requests = [
        f'{{"id": {number}, "function": "{function}", "args": {_encode(arguments)}{rest}}}\n'
        for number, (function, arguments) in enumerate(calls, first_number)
    ]
    child.send("".join(requests).encode())


def _has_error(reply: dict[str, Any]) -> bool:
    """Typed languages send the empty value of a field that they have not set."""
    error = reply.get("error")
    return error is not None and error is not False and error != ""


def read_reply(line: bytes, number: int) -> dict[str, Any]:
    """The reply to request `number`, which has a result or an error."""

    def broken(fault: str, advice: str = "") -> NoAnswer:
        shown = printable(line[:1000].decode(errors="replace").strip(), 200)
        return NoAnswer(f"{fault}: {shown}{advice}")

    try:
        reply = json.loads(line.decode().removeprefix("\ufeff"))
    except (ValueError, RecursionError):
        advice = " (standard output is for one answer a line; print to standard error)"
        raise broken("answered with broken JSON", advice) from None
    if not isinstance(reply, dict) or ("result" not in reply and not _has_error(reply)):
        raise broken('answered without a "result" or an "error"')
    if type(reply.get("id")) not in (int, float) or reply["id"] != number:
        raise broken("answered with another id than the request's")
    return reply


def _error_text(reply: dict[str, Any]) -> str:
    error = reply["error"]
    return printable(error) if isinstance(error, str) else brief(error)
