"""Evaluating a saved counterexample to a claim again, with the reference alone."""

from dataclasses import replace

from ewcheck.claims.model import Claim
from ewcheck.enumeration.checking import failure
from ewcheck.enumeration.worlds import World
from ewcheck.errors import InputError
from ewcheck.methods.common import blank_result
from ewcheck.parsing import SavedCounterexample
from ewcheck.parsing.domains import as_shape
from ewcheck.results import Result


def replay_claim(claim: Claim, saved: SavedCounterexample) -> Result:
    """The verdict on the saved input alone. The saved expected and actual values are not read."""
    found = saved.counterexample
    world, unused = World(as_shape(found.shape or [found.size])), found.input.keys() - {"shape"}
    # The input decides, so a file still opens if a check is reworded; the named check goes first.
    checks = [check for check in claim.checks if set(check.kind.fields) == unused]
    named = [check for check in checks if check.name == found.check]
    if not checks:
        raise InputError(
            f"{claim.id} has no check on an input of {', '.join(found.input) or 'nothing'}"
        )
    result, is_input = (
        replace(blank_result(claim, saved.method), expected="holds", fails_from=None),
        False,
    )
    for check in named or checks:
        try:
            item = check.kind.item(found.input)
            is_member = world.contains(check.kind, item)
        except (TypeError, ValueError, IndexError) as error:
            raise InputError(f"the saved input is malformed: {error}") from error
        is_input |= is_member
        if is_member and (again := failure(check, world, item)):
            return replace(result, verdict="refuted", counterexample=again)
    if not is_input:
        raise InputError(
            f"the saved input is not one of the {(named or checks)[0].kind.name} "
            f"of the shape {','.join(map(str, world.shape))}"
        )
    return replace(result, verdict="holds")
