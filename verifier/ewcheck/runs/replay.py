"""Evaluating a saved counterexample to a claim again, with the reference alone."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ewcheck.claims.judging import failure
from ewcheck.claims.model import LARGEST_PLAIN_SIZE, Claim
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample, Result
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.limits import refuse_too_large
from ewcheck.families.worlds import World
from ewcheck.methods.common import blank_result
from ewcheck.parsing import SavedCounterexample, domains
from ewcheck.reference.permutations import permutation_shape
from ewcheck.reference.shapes import Shape
from ewcheck.reference.trees import tree_shape
from ewlogic.backends.solvers import Undecided


class _SmallWorld(World):
    """Most checks need their one input alone. The others could not finish on a large shape."""

    def objects(self, kind: Kind) -> Iterable[Item]:
        try:
            what = f"this check lists all {kind.name}, which"
            refuse_too_large(what, LARGEST_PLAIN_SIZE, self.shape.size, self.shape, "")
        except InputError as error:
            raise Undecided(str(error)) from error
        return super().objects(kind)


def _read_input(found: Counterexample) -> tuple[Shape, dict[str, Any]]:
    """The shape and the values. The input's own shape counts, so that it can be edited by hand."""
    values = dict(found.input)
    shape = domains.as_shape(values.pop("shape", None) or found.shape or [found.size])
    if "tableau" in values:
        values["tableau"] = domains.as_filling(values["tableau"])
        shape = values["tableau"].shape
    if "permutation" in values:
        values["permutation"] = domains.as_permutation(values["permutation"])
        shape = permutation_shape(values["permutation"])
    if "tree" in values:
        values["tree"] = domains.as_intransitive_tree(values["tree"])
        shape = tree_shape(values["tree"])
    if "configuration" in values:
        values["configuration"] = domains.as_configuration(shape, values["configuration"])
    if "decoration" in values:
        values["decoration"] = domains.as_decoration(shape.size, values["decoration"])
    return shape, values


def replay_claim(claim: Claim, saved: SavedCounterexample) -> Result:
    """The verdict on the saved input alone. The saved expected and actual values are not read."""
    found = saved.counterexample
    shape, values = _read_input(found)
    world = _SmallWorld(shape)
    # The input decides, so a file still opens if a check is reworded; the named check goes first.
    checks = [check for check in claim.checks if set(check.kind.fields) == values.keys()]
    named = [check for check in checks if check.name == found.check]
    if not checks:
        raise InputError(
            f"{claim.id} has no check on an input of {', '.join(found.input) or 'nothing'}"
        )
    result = replace(blank_result(claim, saved.method), expected="holds", fails_from=None)
    is_input = False
    for check in named or checks:
        try:
            item = check.kind.item(values)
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
