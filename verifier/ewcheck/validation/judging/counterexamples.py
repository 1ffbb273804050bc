"""A failure as a counterexample that is ready to read, paste and replay."""

import shlex
from pathlib import Path
from typing import Any

from ewcheck.core.results import Counterexample
from ewcheck.validation.calling.implementation import Implementation
from ewcheck.validation.functions.forms import as_lists, malformation
from ewcheck.validation.functions.table import Function
from ewcheck.validation.judging.failures import Failure
from ewcheck.validation.settings import DEFAULT_SAMPLE_SIZE
from ewcheck.validation.text import brief, compact, printable

# The notes that `replay` reads again.
EARLIER_CALLS, UNREPEATABLE, UNSTABLE = "earlier calls", "not repeatable", "unstable answers"
# A result that is this much longer than the right one is cut short.
MAX_EXCESS_CHARACTERS = 10_000


def named_input(function: Function, arguments: tuple[Any, ...]) -> dict[str, Any]:
    return dict(zip(function.domain.names, as_lists(arguments), strict=True))


def describe_input(function: Function, arguments: tuple[Any, ...]) -> str:
    if (size := function.domain.shape_of(arguments).size) > DEFAULT_SAMPLE_SIZE:
        return f"an input of size {size} that starts {brief(as_lists(arguments))}"
    values = named_input(function, arguments)
    return ", ".join(f"{name} {compact(value)}" for name, value in values.items())


def counterexample(
    implementation: Implementation, function: Function, failure: Failure, notes: dict[str, str]
) -> Counterexample:
    """The counterexample, with `notes` after those that say what went wrong."""
    shape, answer = function.domain.shape_of(failure.arguments), failure.answer
    findings = {
        "first difference": failure.difference if answer.fault is None else "there is no result",
        "definition": f"{function.paper}. {function.statement}",
    }
    if answer.output:
        findings["it printed"] = printable(answer.output)
    if failure.earlier:
        findings[EARLIER_CALLS] = compact(failure.earlier)
    if other := failure.other_answer:
        findings[UNSTABLE] = (
            f"It answers differently when it is called again on the same input: another call "
            f"{other.fault or f'gave {brief(other.result)}'}. So it depends on chance, or on "
            "state that it keeps."
        )
    elif failure.earlier:
        findings["state"] = "The input passes alone, and fails after the earlier calls."
    if failure.earlier is None:
        findings[UNREPEATABLE] = (
            "The input did not fail in a fresh process, so the answer depends on chance or on "
            "many earlier calls."
        )
    return Counterexample(
        size=shape.size,
        shape=list(shape),
        input=named_input(function, failure.arguments),
        expected=failure.expected,
        actual=_actual(function, failure),
        notes=findings | notes | {"pytest case": _pytest_case(implementation, function, failure)},
    )


def _actual(function: Function, failure: Failure) -> Any:
    """The result, or text in its place if it could not stand in a report."""
    result = failure.answer.result
    if failure.answer.fault is not None:
        return failure.answer.fault
    if malformation(function.returns, result) is None:
        text = compact(result)
        fits = len(text) <= len(compact(failure.expected)) + MAX_EXCESS_CHARACTERS
        # JSON escapes whatever is not plain text, and no right answer has any.
        if fits and "\\" not in text:
            return result
    return f"returned {brief(result)}"


def _pytest_case(implementation: Implementation, function: Function, failure: Failure) -> str:
    keyword = "target" if implementation.is_python else "command"
    options = {
        "function": function.name,
        "arguments": as_lists(failure.arguments),
        "expected": failure.expected,
        keyword: implementation.name,
    }
    if failure.earlier:
        options["after"] = as_lists(failure.earlier)
    lines = [
        f"def test_{function.name}_counterexample():",
        "    from ewcheck.validation import assert_returns",
        "",
        "    assert_returns(",
        *(f"        {option}={value!r}," for option, value in options.items()),
        "    )",
    ]
    return "\n".join(lines)


def replay_command(implementation: Implementation, saved: Path) -> str:
    name = implementation.name
    words = [_not_an_option(name)] if implementation.is_python else ["--command", name]
    return shlex.join(["ewcheck", "replay", _not_an_option(str(saved)), *words])


def _not_an_option(path: str) -> str:
    return f"./{path}" if path.startswith("-") else path
