"""Judging a call, and reducing a failure to one that a fresh process repeats."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby, tee
from typing import Any

from ewcheck.validation.calling.protocol import AS_EXPECTED, Answer, Call, Connection, Undecided
from ewcheck.validation.functions.forms import as_lists
from ewcheck.validation.functions.table import FUNCTIONS, Function
from ewcheck.validation.inputs.selection import low_enough
from ewcheck.validation.inputs.shrinking import Arguments, Move, shrink
from ewcheck.validation.settings import Settings

# Shrinking is limited by calls rather than time, so that equal runs end on the same input.
SHRINK_CALLS = 5000
# What a crash costs of that, since the process must start again.
CALLS_PER_START = 60
# A call counts for more where the input has more cells than this.
CELLS_PER_CALL = 400
# What a candidate costs that is not even in the domain.
CALLS_PER_MISS = 0.2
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


def judge(function: Function, arguments: Arguments, right: Any, answer: Answer) -> Failure | None:
    """`right` is the reference's result."""
    if answer is AS_EXPECTED:
        return None
    expected, difference = as_lists(right), answer.fault
    if difference is None:
        difference = function.difference(arguments, expected, answer.result)
    return None if difference is None else Failure(arguments, expected, answer, difference)


def attempt(connection: Connection, function: Function, arguments: Arguments) -> Failure | None:
    answer = connection.call(Call(function.name, arguments))
    return judge(function, arguments, function.reference(*arguments), answer)


def attempts(connection: Connection, calls: list[Call]) -> Iterator[tuple[Answer, Failure | None]]:
    """Each right result is worked out while the implementation is at work on its own."""
    rights, ahead = tee(_right_results(calls))
    for (name, arguments), answer in zip(
        calls, connection.answers(calls, None, ahead), strict=True
    ):
        yield answer, judge(FUNCTIONS[name], arguments, next(rights), answer)


def _right_results(calls: list[Call]) -> Iterator[Any]:
    for (name, arguments), repeats in groupby(calls):
        right = FUNCTIONS[name].reference(*arguments)
        yield from (right for _ in repeats)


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
    right = function.reference(*arguments)
    # Starting again after each crash would be slow, and show nothing.
    while len(outcomes) < REPETITIONS and not (outcomes and outcomes[-1][0].fault):
        answer = connection.call(call)
        outcomes.append((answer, judge(function, arguments, right, answer)))
    for place, (_, failure) in enumerate(outcomes):
        if failure:
            others = (x for x, f in outcomes if f is None or f.difference != failure.difference)
            return replace(failure, earlier=(call,) * place, other_answer=next(others, None))
    return None


def _halves(calls: list[Call]) -> list[list[Call]]:
    middle = len(calls) // 2
    return [calls[:middle], calls[middle:]] if middle else []


class _Spent(Exception):
    """No call is left for shrinking."""


def shrunk(
    connection: Connection, function: Function, failure: Failure, settings: Settings
) -> Failure | None:
    """A failure on a simpler input, which a fresh process repeats too.

    One earlier call of the same function shrinks in step. With any others, the result is None.
    """
    if failure.earlier is None or [x.function for x in failure.earlier] not in (
        [],
        [function.name],
    ):
        return None
    domain, calls, starts = function.domain, 0.0, connection.starts
    smallest = (*(call.arguments for call in failure.earlier), failure.arguments)

    def afresh(inputs: tuple[Arguments, ...]) -> Failure | None:
        earlier = [Call(function.name, arguments) for arguments in inputs[:-1]]
        return attempt_afresh(connection, function, inputs[-1], earlier)

    def fails(inputs: tuple[Arguments, ...]) -> bool:
        nonlocal calls, smallest
        if calls + CALLS_PER_START * (connection.starts - starts) > SHRINK_CALLS:
            raise _Spent
        cost = max(1, sum(domain.shape_of(inputs[-1])) / CELLS_PER_CALL) * len(inputs)
        is_allowed = low_enough(domain, settings, list(inputs)) == list(dict.fromkeys(inputs))
        if not (is_allowed and all(domain.contains(*arguments) for arguments in inputs)):
            calls += CALLS_PER_MISS * cost
            return False
        calls += cost
        found = [attempt(connection, function, arguments) for arguments in inputs][-1]
        # With a cache at fault, what was asked while shrinking may be the cause.
        if found and (len(inputs) == 1 or afresh(inputs)):
            smallest = inputs
            return True
        return False

    with suppress(_Spent, Undecided):
        shrink(smallest, [partial(_in_step, move) for move in domain.moves], fails)
    with suppress(Undecided):
        return afresh(smallest) or failure
    return failure


def _in_step(move: Move, *inputs: Arguments) -> Iterator[Arguments]:
    return zip(*(move(*arguments) for arguments in inputs), strict=False)
