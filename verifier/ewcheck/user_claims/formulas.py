"""Conjectures that are formulas. They arrive as data, and run none of the user's code."""

from dataclasses import replace
from typing import Any

from ewcheck.claims.model import Check, Claim, Comparison, Scan, by_name, holds
from ewcheck.claims.statements import ForAll
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.user_claims.declared import Declared
from ewcheck.user_claims.explaining import explanation
from ewcheck.user_claims.predicates import HOLDS
from ewlogic.backends.ground import Grounder
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import Formula
from ewlogic.paper.evaluation import normal_form, on_objects
from ewlogic.proofs.kernel import Argument, argument


def formula_claim(declared: Declared) -> Claim:
    (kind,) = declared.kinds
    if kind.family is None:
        raise InputError(f"no formula lists the {kind.name} objects; use @conjecture.every")
    given, then = declared.formula("given", kind), declared.formula("main", kind)
    return declared.claim(
        ForAll(kind, given, then),
        formula_check(kind, given, then),
        argument=formula_argument(declared.name, kind, given, then),
    )


def formula_argument(name: str, kind: Kind, given: Formula, then: Formula) -> Argument:
    assert kind.family is not None
    premises = [kind.family.formula, *map(normal_form, kind.fields), given]
    return argument([Part(name, premises, then)], [])


def formula_check(kind: Kind, given: Formula, then: Formula) -> Check:
    def evaluator(world: World, item: Item) -> Grounder:
        return on_objects(frame_of(kind, world.shape), by_name(kind, item))

    def test(world: World, *item: Any) -> Comparison:
        value = evaluator(world, item).value
        return holds(bool(value(then)), "holds") if value(given) else None

    def scan(world: SolverWorld) -> Scan:
        passed = met = 0
        for meets, is_true in world.values(kind, given, then):
            if (fails := meets & ~is_true).any():
                first = int(fails.argmax())
                return Scan(world.item(kind, passed + first), met + int(meets[: first + 1].sum()))
            passed, met = passed + len(meets), met + int(meets.sum())
        return Scan(None, met)

    def present(world: World, item: Item, found: Counterexample) -> Counterexample:
        return replace(found, notes=explanation(then, evaluator(world, item)))

    return Check(HOLDS, kind, test, scan, present)
