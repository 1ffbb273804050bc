"""Evaluating a saved counterexample to a claim again, with the reference alone."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from ewcheck.claims.judging import as_json, failure
from ewcheck.claims.model import Check, Claim
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample, Result
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE, refuse_too_large
from ewcheck.families.worlds import World
from ewcheck.hosting.child import NoAnswer
from ewcheck.hosting.host import Host
from ewcheck.methods.common import blank_result
from ewcheck.parsing import SavedCounterexample, domains
from ewcheck.reference.permutations import permutation_shape
from ewcheck.reference.shapes import Shape
from ewcheck.reference.trees import tree_shape
from ewcheck.user_claims.building import build_claims
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.backends.solvers import Undecided
from ewlogic.paper.families import OTHER


class _SmallWorld(World):
    """Most checks need their one input alone. The others could not finish on a large shape."""

    def on(self, shape: Shape) -> World:
        return _SmallWorld(shape)

    def objects(self, kind: Kind) -> Iterable[Item]:
        if kind.family is not None:
            try:
                what, shape = f"this check lists all {kind.name}, which", self.shape
                refuse_too_large(what, LARGEST_PLAIN_SIZE, shape.size, shape, "", [kind])
            except InputError as error:
                raise Undecided(str(error)) from error
        return super().objects(kind)


def _read_input(found: Counterexample) -> tuple[Shape, dict[str, Any]]:
    """The shape and the values. The input's own shape counts, so that it can be edited by hand."""
    values = dict(found.input)
    lengths, source = values.pop("shape", None), values.pop("source_shape", None)
    if source is not None and "item" in values:
        lengths = source
    shape = domains.as_shape(lengths or found.shape or [values.pop("size", found.size)])
    shape = _read_object(values, "", shape)
    _read_object(values, OTHER, shape)
    return shape if source is None else domains.as_shape(source), values


def _read_object(values: dict[str, Any], prefix: str, shape: Shape) -> Shape:
    """Reads in place the values whose names have the prefix. Gives the shape that they lie on."""

    def read(field: str, reader: Callable[[Any], Any]) -> Any:
        if prefix + field in values:
            values[prefix + field] = reader(values[prefix + field])
        return values.get(prefix + field)

    if tableau := read("tableau", domains.as_filling):
        shape = tableau.shape
    if word := read("permutation", domains.as_permutation):
        shape = permutation_shape(word)
    if tree := read("tree", domains.as_intransitive_tree):
        shape = tree_shape(tree)
    read("configuration", partial(domains.as_configuration, shape))
    read("decoration", partial(domains.as_decoration, shape.size))
    return shape


def replay_claim(claim: Claim, saved: SavedCounterexample) -> Result:
    """The verdict on the saved input alone. The saved expected and actual values are not read."""
    found = saved.counterexample
    if not _is_covered(claim, _read_input(found)[0]):
        again = None
    elif claim.calls_into is None:
        again = _failure(claim, found)
    else:
        again = _hosted_failure(claim.calls_into, claim.id, found)
    return replace(
        blank_result(claim, saved.method),
        expected="holds",
        fails_from=None,
        verdict="holds" if again is None else "refuted",
        counterexample=again,
    )


def _is_covered(claim: Claim, shape: Shape) -> bool:
    if claim.per_size and shape.size > claim.largest_size:
        raise Undecided(f"a whole size is limited to {claim.largest_size}, not {shape.size}")
    if claim.select is None or claim.per_size:
        return True
    selection = claim.select((), (shape,))
    if selection.fault is not None:
        raise Undecided(selection.fault)
    return bool(selection.shapes)


def _hosted_failure(
    file: ConjectureFile, name: str, found: Counterexample
) -> Counterexample | None:
    try:
        with Host() as host:
            again = host.call(_in_host, file, name, found, timeout=file.timeout)
    except NoAnswer as error:
        raise Undecided(str(error)) from error
    if isinstance(again, str):
        raise Undecided(again)
    return None if again is None else Counterexample(**again)


def _in_host(file: ConjectureFile, name: str, found: Counterexample) -> dict[str, Any] | str | None:
    file.load_code()
    try:
        again = _failure(build_claims(file)[name], found)
    except Undecided as error:
        return str(error)
    return None if again is None else asdict(again)


def _failure(claim: Claim, found: Counterexample) -> Counterexample | None:
    shape, values = _read_input(found)
    world, is_moved = _SmallWorld(shape), "source_shape" in found.input
    # The input decides, so a file still opens if a check is reworded; the named check goes first.
    checks = [
        check
        for check in claim.checks
        if set(check.kind.fields) == values.keys() and (check.place is not None) == is_moved
    ]
    if not checks:
        raise InputError(
            f"{claim.id} has no check on an input of {', '.join(found.input) or 'nothing'}"
        )
    checks = [check for check in checks if check.name == found.check] or checks
    inputs = [(x, item) for x in checks for item in _items(x, x.world_of_items(world), values)]
    if not inputs:
        raise InputError(
            f"the saved input is not one of the {checks[0].kind.name} "
            f"of the shape {','.join(map(str, checks[0].world_of_items(world).shape))}"
        )
    return next(filter(None, (failure(check, world, item) for check, item in inputs)), None)


def _items(check: Check, world: World, values: dict[str, Any]) -> list[Item]:
    """The objects that the saved values stand for. A user's own are known by how they are saved."""
    if values.keys() & {"item", OTHER + "item"}:
        saved = as_json([values[name] for name in check.kind.fields])
        return [item for item in world.objects(check.kind) if as_json(item) == saved]
    try:
        item = check.kind.item(values)
        return [item] if world.contains(check.kind, item) else []
    except (TypeError, ValueError, IndexError) as error:
        raise InputError(f"the saved input is malformed: {error}") from error
