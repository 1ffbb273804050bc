"""Judging a call, and reducing a failure to one that a fresh process repeats."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ewcheck.validation.calling.protocol import Answer, Call, Connection, Undecided
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs.shrinking import Arguments, shrink

# Shrinking is limited by calls rather than time, so that equal runs end on the same input.
SHRINK_CALLS = 5000
# What a crash costs of that, since the process must start again.
CALLS_PER_START = 60
# A call counts for more where the input's size times its cells is past this.
WORK_PER_CALL = 2500
MAX_EARLIER_CALLS = 16
# How often a failing call is made in a row, to see whether its answer stays the same.
REPETITIONS = 10


@dataclass(frozen=True)
class Failure:
    arguments: Arguments
    expected: Any
    answer: Answer
    # Where the result first differs, or what came instead of one.
    difference: str
    # The calls that must come first in a fresh process. None if no short list of them will do.
    earlier: tuple[Call, ...] | None = ()
    # A different answer that the very same call got as well.
    other_answer: Answer | None = None


def judge(function: Function, arguments: Arguments, answer: Answer) -> Failure | None:
    expected = function.expected(arguments)
    difference = answer.fault
    if difference is None:
        difference = function.difference(arguments, expected, answer.result)
    return None if difference is None else Failure(arguments, expected, answer, difference)


def attempt(connection: Connection, function: Function, arguments: Arguments) -> Failure | None:
    return judge(function, arguments, connection.call(Call(function.name, arguments)))


def attempt_afresh(
    connection: Connection, function: Function, arguments: Arguments, earlier: Sequence[Call] = ()
) -> Failure | None:
    connection.stop()
    for _ in connection.answers(earlier):
        pass
    failure = attempt(connection, function, arguments)
    return failure and replace(failure, earlier=tuple(earlier))


def isolated(connection: Connection, function: Function, failure: Failure) -> Failure:
    """The failure of the last call, with the earlier calls that it needs, if any.

    A cache with too short a key, or a mutable default, makes an answer depend on them.
    """
    suspects, found = connection.history[:-1], replace(failure, earlier=None)
    with suppress(Undecided):
        if alone := _repeated(connection, function, failure.arguments):
            return alone
        parts = [suspects] if len(suspects) <= MAX_EARLIER_CALLS else _halves(suspects)
        while parts:
            suspects = parts.pop()
            if repeated := attempt_afresh(connection, function, failure.arguments, suspects):
                found = repeated if len(suspects) <= MAX_EARLIER_CALLS else found
                parts = _halves(suspects)
    return found


def _repeated(connection: Connection, function: Function, arguments: Arguments) -> Failure | None:
    """The first failure among several calls on one input in a fresh process."""
    connection.stop()
    call, outcomes = Call(function.name, arguments), list[tuple[Answer, Failure | None]]()
    # Starting again after each crash would be slow, and show nothing.
    while len(outcomes) < REPETITIONS and not (outcomes and outcomes[-1][0].fault):
        answer = connection.call(call)
        outcomes.append((answer, judge(function, arguments, answer)))
    for place, (_, failure) in enumerate(outcomes):
        if failure:
            others = (x for x, f in outcomes if f is None or f.difference != failure.difference)
            return replace(failure, earlier=(call,) * place, other_answer=next(others, None))
    return None


def _halves(calls: list[Call]) -> list[list[Call]]:
    middle = len(calls) // 2
    return [calls[:middle], calls[middle:]] if middle else []


def shrunk(connection: Connection, function: Function, failure: Failure) -> Failure:
    """A failure on a simpler input, which a fresh process repeats too."""
    calls, starts, timed_out = 0.0, connection.starts, False

    def fails(arguments: Arguments) -> bool:
        nonlocal calls, timed_out
        spent = calls + CALLS_PER_START * (connection.starts - starts)
        if timed_out or spent > SHRINK_CALLS or not function.domain.contains(*arguments):
            return False
        shape = function.domain.shape_of(arguments)
        calls += max(1, shape.size * sum(shape) / WORK_PER_CALL)
        try:
            return attempt(connection, function, arguments) is not None
        except Undecided:
            timed_out = True
            return False

    smallest = shrink(failure.arguments, function.domain.moves, fails)
    with suppress(Undecided):
        return attempt_afresh(connection, function, smallest) or failure
    return failure
