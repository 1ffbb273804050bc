"""Conjectures that two maps, written as terms, are inverse bijections between two families."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ewcheck.claims.judging import as_json
from ewcheck.claims.model import Check, Claim, by_name
from ewcheck.claims.statements import Bijection
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import Item, Kind
from ewcheck.families.subfamilies import BASES
from ewcheck.families.worlds import World, frame_of
from ewcheck.user_claims.declared import Declared
from ewcheck.user_claims.formulas import family_premises, formula_check, formula_part, to_be_proved
from ewcheck.user_claims.misfits import described, kind_of_object
from ewlogic.logic.functions import Function, substitute
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Formula, all_of
from ewlogic.models.views import Frame
from ewlogic.paper.evaluation import on_objects
from ewlogic.paper.families import OTHER, VIEWS
from ewlogic.paper.membership import ENTRIES, MEMBERS, SAME, of_object

# A function for each field of the image, in terms of the unknowns of the object.
Image = dict[str, Function]


@dataclass(frozen=True, eq=False)
class FormulaBijection(Bijection[Image]):
    @property
    def is_one_formula(self) -> bool:
        return True


@dataclass(frozen=True)
class _Map:
    name: str
    source: Kind
    target: Kind
    image: Image

    def of(self, frame: Frame, values: dict[str, Any]) -> dict[str, Any]:
        """The image of one object. What is no word reads as 0s, and a missing parent as -1."""
        plain, found = on_objects(frame, values), {}
        for field, function in self.image.items():
            entries = ENTRIES[field](function) if field in ENTRIES else function
            view = VIEWS[field]
            found[field] = view.decode(frame, [plain.at(entries, x) for x in view.places(frame)])
        return found


def formula_bijection_claim(declared: Declared) -> Claim:
    source, target = declared.kinds
    for kind in (source, target):
        family_premises(kind, "bijection")
    there = _Map(declared.name, source, target, _image(declared, "main", source, target))
    back = _Map("the inverse", target, source, _image(declared, "inverse", target, source))
    checks, parts = zip(*_four_parts(there, back), strict=True)
    statement = FormulaBijection(source, target, there.image, back.image)
    return declared.claim(statement, *checks, argument=to_be_proved(*parts))


def _image(declared: Declared, role: str, source: Kind, target: Kind) -> Image:
    functions = declared.functions(role, source)
    views = [VIEWS[field].function for field in target.fields]
    if [(f.takes, f.gives) for f in functions] != [(f.takes, f.gives) for f in views]:
        due = " and ".join(map(kind_of_object, target.fields)) or "()"
        got = " and ".join(map(described, functions)) or "nothing"
        who = "it" if role == "main" else "inverse="
        raise InputError(
            f"{who} should return {'a pair: ' * (len(views) > 1)}{due}; it returns {got}"
        )
    return dict(zip(target.fields, functions, strict=True))


def _four_parts(there: _Map, back: _Map) -> Iterator[tuple[Check, Part]]:
    name = there.name
    for words, label, first, second in (
        (f"{name} is well defined", "well defined", there, None),
        (f"the inverse of {name} is well defined", "inverse", back, None),
        (f"the inverse undoes {name}", "there and back", there, back),
        (f"{name} undoes the inverse", "back and there", back, there),
    ):
        then = _lands(first) if second is None else _undoes(first, second)
        part = formula_part(f"{name} ({label})", first.source, TRUE, then)
        yield _check(words, then, first, second), part


def _members(kind: Kind) -> Formula:
    """With no witness, so that it can be a conclusion."""
    if kind.base is not None and kind.condition is not None:
        return _members(kind.base) & kind.condition
    return next(MEMBERS[name][1] for name, base in BASES.items() if base is kind)


def _lands(function: _Map) -> Formula:
    return of_object(_members(function.target), function.image, function.name)


def _undoes(first: _Map, second: _Map) -> Formula:
    # Source and target may have the same unknowns, so the object goes by the other ones meanwhile.
    original = {VIEWS[OTHER + x].function: VIEWS[x].function for x in first.source.fields}
    same = all_of(*[SAME[own.name](own, other) for other, own in original.items()])
    returned = of_object(of_object(same, second.image, second.name), first.image, first.name)
    undone: Formula = substitute(returned, original)
    return undone


def _check(name: str, then: Formula, first: _Map, second: _Map | None) -> Check:
    def outcome(world: World, item: Item) -> tuple[Any, Any]:
        frame, given = frame_of(first.source, world.shape), by_name(first.source, item)
        image = first.of(frame, given)
        if second is None or not world.contains(first.target, first.target.item(image)):
            return f"one of the {first.target.name} of this shape", image
        return given, second.of(frame, image)

    check = formula_check(first.source, TRUE, then, name, outcome)

    def present(world: World, item: Item, found: Counterexample) -> Counterexample:
        assert check.present is not None
        notes = check.present(world, item, found).notes
        image = first.of(frame_of(first.source, world.shape), by_name(first.source, item))
        return replace(found, notes={"its image": as_json(image)} if second else notes)

    return replace(check, present=present)
