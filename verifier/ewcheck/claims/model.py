"""What a claim consists of."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ewcheck.claims.arguments import ArgumentField
from ewcheck.claims.statements import Statement
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.limits import LARGEST_PLAIN_SIZE
from ewcheck.families.worlds import SolverWorld, World
from ewcheck.reference.shapes import Shape

# What should be and what is; None where the item does not meet the claim's premise.
Comparison = tuple[Any, Any] | None
# From a shape's objects to those of the other shape on which a map's target lies.
Place = Callable[[World], World]


class Scan(NamedTuple):
    """The first item that fails a check, and how much was checked up to there."""

    failing: Item | None
    models: int
    # By default the one shape, if any of its objects was checked.
    shapes: int | None = None


class Selection(NamedTuple):
    shapes: tuple[Shape, ...]
    # Why the selection failed, and so is empty.
    fault: str | None = None


@dataclass(frozen=True)
class Check:
    """One part of a claim: `test(world, *item)` for every item of a kind."""

    name: str
    kind: Kind
    test: Callable[..., Comparison]
    # For a claim's only check: a faster way through all items. `test` confirms what it finds.
    scan: Callable[[SolverWorld], Scan] | None = None
    # Completes a counterexample for the reader.
    present: Callable[[World, Item, Counterexample], Counterexample] | None = None
    # Where the items lie, if not on the claim's own shape.
    place: Place | None = None

    def world_of_items(self, world: World) -> World:
        return world if self.place is None else self.place(world)


@dataclass(frozen=True)
class Mirror:
    """A map that the formulas define too; both versions must agree on every item.

    `certify` and `prove` speak of the formulas' version, and this ties it to the reference.
    """

    kind: Kind
    name: str
    reference: Callable[..., Any]


@dataclass(frozen=True)
class Claim:
    id: str
    # Where the paper states it, and its LaTeX label there.
    paper: str
    label: str | None
    statement: str
    checks: tuple[Check, ...]
    mirrors: tuple[Mirror, ...] = ()
    # The kinds whose models the report counts; by default those that the checks range over.
    sides: tuple[Kind, ...] = ()
    # The same claim as formulas, with the steps that lead to it, for `certify` and `prove`.
    argument: ArgumentField = ArgumentField()  # noqa: RUF009
    # The same checks on arrays, for large shapes. It returns whether they all pass.
    in_bulk: Callable[[SolverWorld], bool] | None = None
    # For a printed error: the smallest size at which the search must refute it.
    fails_from: int | None = None
    # A worked example is about this shape alone.
    shape: Shape | None = None
    per_size: bool = False
    largest_size: int = LARGEST_PLAIN_SIZE
    # What is searched, where that is not obvious; and what a vacuous run never met.
    domain: str = ""
    premise: str = "its premise"
    states: Statement = Statement()  # noqa: RUF009
    # If it covers only some shapes: which, of the given ones or else of all with these sizes.
    # Its `argument` then speaks of more shapes than it does.
    select: Callable[[tuple[int, ...], tuple[Shape, ...]], Selection] | None = None
    # The file of conjectures that states it, unless the paper does.
    file: Any = None
    # The steps of a conjecture's proof, if its file writes them out: an `Outline`.
    outline: Any = None

    @property
    def calls_into(self) -> Any:
        """The file whose code the checks call, so that only a host may run them."""
        return None if self.states.is_one_formula else self.file

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return self.sides or tuple(dict.fromkeys(check.kind for check in self.checks))


def by_name(kind: Kind, item: Item) -> dict[str, Any]:
    return dict(zip(kind.fields, item, strict=True))


def holds(condition: bool, property_name: str) -> Comparison:
    return {property_name: True}, {property_name: condition}


def same(name: str, expected: Any, actual: Any) -> Comparison:
    return {name: expected}, {name: actual}


# A map between kinds: from the shape and an item's values to an item.
Map = Callable[..., Item]


def lands_in(
    name: str, source: Kind, target: Kind, forward: Map, there: Place | None = None
) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        image = forward(world.shape, *item)
        if (there(world) if there else world).contains(target, image):
            return True, True
        return f"one of the {target.name} of this shape", by_name(target, image)

    return Check(f"{name} is well defined", source, test)


def injective(name: str, source: Kind, forward: Map) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        first = world.preimages(source, forward)[forward(world.shape, *item)]
        if first == item:
            return True, True
        return "no other input with the same image", by_name(source, first)

    return Check(f"{name} is injective", source, test)


def onto(name: str, source: Kind, target: Kind, forward: Map) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        return holds(item in world.preimages(source, forward), f"in the image of {name}")

    return Check(f"{name} is onto", target, test)


def round_trip(name: str, kind: Kind, there: Map, back: Map) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        return by_name(kind, item), by_name(kind, back(world.shape, *there(world.shape, *item)))

    return Check(name, kind, test)


def bijection(
    name: str,
    source: Kind,
    target: Kind,
    forward: Map,
    backward: Map | None = None,
    there: Place | None = None,
) -> tuple[Check, ...]:
    """Both maps are given the source's shape, wherever the target lies."""
    checks = (
        lands_in(name, source, target, forward, there),
        injective(name, source, forward),
        replace(onto(name, source, target, forward), place=there),
    )
    if backward is None:
        return checks
    return (
        *checks,
        replace(lands_in(f"the inverse of {name}", target, source, backward), place=there),
        round_trip(f"the inverse undoes {name}", source, forward, backward),
        replace(round_trip(f"{name} undoes the inverse", target, backward, forward), place=there),
    )
