"""Conjectures that are formulas. They arrive as data, and run none of the user's code."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ewcheck.claims.judging import as_json
from ewcheck.claims.model import Check, Claim, Comparison, Scan, by_name, holds
from ewcheck.claims.statements import ForAll
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import SHAPE, Item, Kind
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.user_claims.declared import Declared
from ewcheck.user_claims.explaining import explanation
from ewcheck.user_claims.pairs import in_chunks, item_at
from ewcheck.user_claims.predicates import HOLDS
from ewlogic.backends.solvers import Undecided
from ewlogic.logic.evaluation import Evaluator
from ewlogic.logic.functions import substitute
from ewlogic.logic.limits import TooMuch
from ewlogic.logic.naming import with_lambdas_named
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Formula
from ewlogic.logic.work import require_affordable
from ewlogic.paper.evaluation import normal_form, on_objects
from ewlogic.paper.families import OTHER_UNKNOWNS
from ewlogic.proofs.kernel import Argument, argument

# For an item that fails: what should be, and what is.
Outcome = Callable[[World, Item], tuple[Any, Any]]


def formula_claim(declared: Declared) -> Claim:
    kind = declared.objects
    family_premises(kind, "every")
    given, then = declared.formula("given", kind), declared.formula("main", kind)
    return declared.claim(
        ForAll(kind, given, then),
        formula_check(kind, given, then),
        argument=to_be_proved(formula_part(declared.name, kind, given, then)),
        sides=(kind,),
    )


def family_premises(kind: Kind, instead: str = "every") -> list[Formula]:
    """That the unknowns are an object of the kind. Raises `InputError` if no formula says so."""
    if kind.is_pair:
        first, second = (family_premises(x, instead) for x in kind.needs)
        return [*first, *[substitute(x, OTHER_UNKNOWNS) for x in second if x is not TRUE]]
    if kind.family is not None:
        return [kind.family.formula, *map(normal_form, kind.fields)]
    if kind.base is not None and kind.condition is not None:
        return [*family_premises(kind.base, instead), kind.condition]
    if kind is not SHAPE:
        raise InputError(f"no formula lists the {kind.name} objects; use @conjecture.{instead}")
    return []


def formula_part(name: str, kind: Kind, given: Formula, then: Formula) -> Part:
    written = Part(name, [*family_premises(kind), given], then)
    named = with_lambdas_named(then)
    return written if named is then else replace(written, then=named, as_written=written)


def to_be_proved(*parts: Part) -> Argument:
    return argument(parts, *[[] for _ in parts])


def formula_check(
    kind: Kind, given: Formula, then: Formula, name: str = HOLDS, outcome: Outcome | None = None
) -> Check:
    """The arrays go through all objects, and the plain evaluator checks some of their answers."""

    @cache
    def require_within_limits(size: int) -> None:
        try:
            require_affordable([given, then], size)
        except TooMuch as error:
            raise Undecided(str(error)) from error

    def evaluator(world: World, item: Item) -> Evaluator:
        require_within_limits(world.shape.size)
        return on_objects(frame_of(kind, world.shape), by_name(kind, item))

    def test(world: World, *item: Any) -> Comparison:
        plain = evaluator(world, item)
        if not plain.value(given):
            return None
        is_true = bool(plain.value(then))
        if is_true or outcome is None:
            return holds(is_true, "holds")
        expected, actual = outcome(world, item)
        return holds(False, "holds") if expected == actual else (expected, actual)

    def confirm(world: SolverWorld, index: int, due: bool | None) -> Item:
        """`due` is None for an object that does not meet the premise."""
        item = item_at(world, kind, index)
        plain = evaluator(world, item)
        if (bool(plain.value(then)) if plain.value(given) else None) is not due:
            where = as_json({"shape": world.shape} | by_name(kind, item))
            raise Undecided(f"the arrays and the plain evaluator disagree, on {where}")
        return item

    def scan(world: SolverWorld) -> Scan:
        require_within_limits(world.shape.size)
        seen = met = 0
        # The places of some objects that pass, and of some that do not meet the premise.
        passing: list[int] = []
        spared: list[int] = []
        for objects in in_chunks(world, kind):
            meets = objects.value(given)
            if (fails := meets & ~objects.value(then)).any():
                first = int(fails.argmax())
                item = confirm(world, seen + first, False)
                return Scan(item, met + int(meets[: first + 1].sum()))
            passing += _spread(meets, seen)
            spared += [] if given is TRUE else _spread(~meets, seen)
            seen, met = seen + len(meets), met + int(meets.sum())
        for places, due in ((passing, True), (spared, None)):
            for index in {*places[len(places) // 2 :][:1], *places[-1:]}:
                confirm(world, index, due)
        return Scan(None, met)

    def present(world: World, item: Item, found: Counterexample) -> Counterexample:
        return replace(found, notes=explanation(then, evaluator(world, item)))

    return Check(name, kind, test, scan, present)


def _spread(flags: Any, start: int) -> list[int]:
    """The first, the middle and the last place at which a flag is set."""
    places = np.flatnonzero(flags) + start
    return list(places[[0, len(places) // 2, -1]].tolist()) if len(places) else []
