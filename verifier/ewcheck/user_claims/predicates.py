"""Conjectures that a Python predicate holds of every object, or of some."""

from typing import Any

from ewcheck.claims.model import Check, Claim, Comparison, Scan, holds
from ewcheck.claims.statements import Exists, ForAll
from ewcheck.families.kinds import SHAPE, Kind
from ewcheck.families.worlds import World
from ewcheck.user_claims.answers import truth
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared

HOLDS = "the conjecture holds"


def every_check(kind: Kind, then: Caller, given: Caller | None) -> Check:
    def test(world: World, *item: Any) -> Comparison:
        if given is not None and not given.ask_twice(truth, world.shape, *item):
            return None
        return holds(then.ask_twice(truth, world.shape, *item), "holds")

    def scan(world: World) -> Scan:
        items = world.objects(kind)
        return Scan(
            *then.first(False, world.shape, given.where(world.shape, items) if given else items)
        )

    return Check(HOLDS, kind, test, scan)


def exists_check(kind: Kind, predicate: Caller) -> Check:
    def scan(world: World) -> Scan:
        witness, asked = predicate.first(True, world.shape, world.objects(kind))
        if witness is not None and not predicate.ask_twice(truth, world.shape, *witness):
            raise predicate.unsteady(world.shape, *witness)
        return Scan(() if witness is None else None, asked, 1)

    def test(world: World) -> Comparison:
        return holds(scan(world).failing is None, "such an object exists")

    return Check(f"one of the {kind.name} of this shape has the property", SHAPE, test, scan)


def every_claim(declared: Declared) -> Claim:
    kind = declared.objects
    given = declared.helper("given", "shape", *kind.fields)
    then = declared.main("shape", *kind.fields)
    return declared.claim(ForAll(kind, given, then), every_check(kind, then, given), sides=(kind,))


def exists_claim(declared: Declared) -> Claim:
    (kind,) = declared.kinds
    predicate = declared.main("shape", *kind.fields)
    return declared.claim(Exists(kind, predicate), exists_check(kind, predicate))
