"""A family cut out of another by a formula."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ewcheck.families.kinds import (
    FILLINGS,
    PUBLIC_KINDS,
    SHAPE,
    STABLE,
    SUBSETS,
    Item,
    Kind,
    Source,
    public_kind,
)
from ewcheck.families.worlds import frame_of
from ewcheck.reference.shapes import Shape
from ewlogic.logic.functions import Function
from ewlogic.logic.terms import Formula, all_of
from ewlogic.models.listing import Family
from ewlogic.paper.evaluation import is_true, normal_form, selected
from ewlogic.paper.families import VIEWS

BASES = PUBLIC_KINDS | {"fillings": FILLINGS, "stable": STABLE, "subsets": SUBSETS, "shapes": SHAPE}


def base_kind(name: str) -> Kind:
    return public_kind(name, BASES)


def unknowns_of(kind: Kind) -> dict[str, Function]:
    """What a formula about the kind's objects may speak of, by the name of the field."""
    return {name: VIEWS[name].function for name in kind.fields}


def _narrowed(family: Family, condition: Formula) -> Family:
    """Where no object has a value, as at the sink, the solver must not choose one."""
    narrowed = replace(family, formula=family.formula & condition)
    # A box has no use for its value at the sink, and would no longer be one if that were said.
    forms = [normal_form(part.function.name) for part in narrowed.exact_parts]
    return replace(family, formula=all_of(narrowed.formula, *forms))


def subfamily(name: str, base: Kind, condition: Formula) -> Kind:
    """The objects of `base` of which `condition` is true. The solver lists them, if it can."""

    def is_member(shape: Shape, *item: Any) -> bool:
        values = dict(zip(base.fields, item, strict=True))
        return base.is_member(shape, *item) and is_true(condition, frame_of(base, shape), values)

    def derive(shape: Shape, source: Source) -> Iterable[Item]:
        return selected(condition, frame_of(base, shape), base.fields, source(base))

    return Kind(
        name,
        base.fields,
        is_member,
        derive,
        base.family and _narrowed(base.family, condition),
        # The audit goes through the fillings without a solver.
        needs=() if base is FILLINGS else (base,),
        is_relative=base.is_relative,
        base=base,
        condition=condition,
    )
