"""Running a saved counterexample against an implementation again."""

from dataclasses import replace
from typing import Any

from ewcheck.core.errors import InputError
from ewcheck.core.results import Result
from ewcheck.parsing import SavedCounterexample
from ewcheck.parsing.limits import check_size
from ewcheck.parsing.text_files import parse_json
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.validation.calling.implementation import Implementation, find_implementation
from ewcheck.validation.calling.protocol import Call, Connection, Undecided
from ewcheck.validation.functions import names
from ewcheck.validation.functions.forms import FORMS
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.judging.checking import bare_result
from ewcheck.validation.judging.counterexamples import (
    EARLIER_CALLS,
    UNREPEATABLE,
    UNSTABLE,
    counterexample,
    describe_input,
)
from ewcheck.validation.judging.failures import MAX_EARLIER_CALLS, attempt
from ewcheck.validation.settings import DEFAULT_TIMEOUT, MAX_SAMPLE_SIZE, Settings
from ewcheck.validation.text import brief

# The samples that are larger than all others have no more cells than this for each label.
MAX_THIN_CELLS = 3


def replay_implementation(
    saved: SavedCounterexample,
    target: str | None,
    command: str | None,
    timeout: float | None = None,
) -> Result:
    """The verdict on the saved input alone. The saved expected value is not trusted."""
    if target is None and command is None:
        raise InputError(
            "this counterexample comes from `ewcheck validate`: name the implementation after "
            "it, as FILE.py, MODULE or --command CMD"
        )
    function, found = names.known(saved.claim), saved.counterexample
    wanted = function.domain.names
    if set(found.input) != set(wanted):
        raise InputError(
            f"the input of {function.name} must be {' and '.join(wanted)}, "
            f"not {brief(list(found.input))}"
        )
    call = checked_call(function.name, [found.input[name] for name in wanted])
    earlier = checked_calls(parse_json(found.notes.get(EARLIER_CALLS, "[]"), "the earlier calls"))
    result = replay_call(find_implementation(target, command), call, earlier, timeout)
    if result.verdict == "holds" and UNREPEATABLE in found.notes:
        reason = "the input passes, but it never failed in a fresh process; validate again"
        return replace(result, verdict="inconclusive", reason=reason)
    if result.verdict == "holds" and UNSTABLE in found.notes:
        reason = "the input passes, but its answer varied from call to call; validate again"
        return replace(result, verdict="inconclusive", reason=reason)
    return result


def replay_call(
    implementation: Implementation, call: Call, earlier: list[Call], timeout: float | None
) -> Result:
    function = FUNCTIONS[call.function]
    settings = Settings(timeout=DEFAULT_TIMEOUT if timeout is None else timeout)
    where = describe_input(function, call.arguments)
    with Connection(implementation, settings.timeout) as connection:
        offer = names.Offer(implementation.name, connection.names, connection.set_aside)
        offer.require(list(dict.fromkeys(needed.function for needed in (call, *earlier))))
        try:
            for before in earlier:
                connection.call(before)
            failure = attempt(connection, function, call.arguments)
        except Undecided as reason:
            return replace(bare_result(function, "inconclusive"), reason=f"{reason} on {where}")
    result = replace(bare_result(function, "holds"), models=1, domain=f"One input: {where}.")
    if failure is None:
        return result
    found = counterexample(implementation, function, replace(failure, earlier=tuple(earlier)), {})
    return replace(result, verdict="refuted", counterexample=found)


def checked_call(name: str, values: list[Any]) -> Call:
    """The call with these JSON values, which must lie in the function's domain."""
    domain = names.known(name).domain
    if len(values) != len(domain.names):
        raise InputError(f"{name} takes {' and '.join(domain.names)}, not {brief(values)}")
    arguments = tuple(map(_argument, domain.names, values))
    size = domain.size_of(arguments)
    check_size("input", size)
    if not domain.contains(*arguments):
        raise InputError(f"{name} takes {domain.member}, and {brief(values)} is not one")
    if size > MAX_SAMPLE_SIZE and sum(domain.shape_of(arguments)) > MAX_THIN_CELLS * size:
        raise InputError(
            f"the input has size {size}, and the limit is {MAX_SAMPLE_SIZE} unless it is thin"
        )
    return Call(name, arguments)


def _argument(name: str, value: Any) -> tuple[Any, ...]:
    if not FORMS[name].fits(value):
        raise InputError(f"a {name} must be {FORMS[name].describe()}, not {brief(value)}")
    if name == "orientation":
        return tuple(map(tuple, value))
    return Shape(value) if name == "shape" else Tableau(value) if name == "tableau" else (*value,)


def checked_calls(calls: Any) -> list[Call]:
    def is_call(call: Any) -> bool:
        return type(call) is list and list(map(type, call)) == [str, list]

    if type(calls) is not list or len(calls) > MAX_EARLIER_CALLS or not all(map(is_call, calls)):
        raise InputError(
            f"earlier calls must be up to {MAX_EARLIER_CALLS} pairs [function, arguments], "
            f"not {brief(calls)}"
        )
    return [checked_call(name, values) for name, values in calls]
