"""Validation as one call in a user's own test suite."""

from collections.abc import Iterable, Sequence
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.core.results import Report, Result
from ewcheck.reports import describe_counterexample
from ewcheck.validation.calling.implementation import Command, Target, find_implementation
from ewcheck.validation.functions.forms import as_lists
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.replay import checked_call, checked_calls, replay_call
from ewcheck.validation.run import validate
from ewcheck.validation.settings import (
    DEFAULT_MAX_SIZE,
    DEFAULT_SEED,
    DEFAULT_TIMEOUT,
)


def assert_valid(
    target: Target | None = None,
    *,
    command: Command | None = None,
    functions: Iterable[str] | None = None,
    max_size: int = DEFAULT_MAX_SIZE,
    sample_size: int | None = None,
    max_height: int | None = None,
    seed: int = DEFAULT_SEED,
    timeout: float = DEFAULT_TIMEOUT,
    require_all: bool = False,
    jobs: int | None = None,
) -> Report:
    """Fail unless every function that is checked holds. Undecided fails too."""
    __tracebackhide__ = True
    report = validate(
        target,
        command=command,
        functions=functions,
        max_size=max_size,
        sample_size=sample_size,
        max_height=max_height,
        seed=seed,
        timeout=timeout,
        require_all=require_all,
        jobs=jobs,
    )
    if report.exit_code != 0:
        faults = [_describe(result) for result in report.results if result.verdict != "holds"]
        raise AssertionError("\n\n".join(faults + report.notes))
    return report


def assert_returns(
    function: str,
    arguments: Sequence[Any],
    expected: Any,
    *,
    target: Target | None = None,
    command: Command | None = None,
    after: Sequence[Any] = (),
    timeout: float = DEFAULT_TIMEOUT,
) -> None:
    """Fail unless the call returns `expected`, in a process that first gets the calls `after`.

    This is the body of the pytest case that comes with a counterexample.
    """
    __tracebackhide__ = True
    call, known = checked_call(function, as_lists(arguments)), FUNCTIONS[function]
    right = known.expected(call.arguments)
    if difference := known.difference(call.arguments, right, as_lists(expected)):
        raise InputError(f"`expected` is not the right result of {function}: {difference}")
    implementation = find_implementation(target, command)
    result = replay_call(implementation, call, checked_calls(as_lists(after)), timeout)
    if result.verdict != "holds":
        raise AssertionError(_describe(result))


def _describe(result: Result) -> str:
    if result.counterexample is None:
        return f"{result.claim} is inconclusive: {result.reason}"
    return describe_counterexample(result)
