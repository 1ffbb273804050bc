"""Families that a user's file defines: by listing their objects, or by a formula."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass

from ewcheck.claims.judging import as_json
from ewcheck.core.errors import InputError
from ewcheck.families.kinds import KINDS, Item, Kind, Source
from ewcheck.families.subfamilies import subfamily
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.answers import OWN_FIELDS, own_objects, plain
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared
from ewlogic.logic.terms import Formula

# Each object, by its plain value.
Objects = dict[Hashable, Hashable]


@dataclass(frozen=True, eq=False, kw_only=True)
class ListedKind(Kind):
    # Its item that equals a given one, which may be written in another library's numbers.
    representative: Callable[[Shape, Item], Item]


class _Lister:
    """Asks for each shape's objects twice: a cached generator gives its objects only once."""

    def __init__(self, caller: Caller) -> None:
        self._caller = caller
        # Of the last two shapes, which are all that a bijection needs.
        self._recent: dict[Shape, Objects] = {}
        self._unsteady_on: Shape | None = None

    def items(self, shape: Shape, source: Source | None = None) -> list[Item]:
        # Once spent, a generator is empty on both calls, so no later list can be believed.
        if self._unsteady_on is None:
            found = self._caller.ask(own_objects, shape)
            if _are_same(found, self._caller.ask(own_objects, shape)):
                self._recent = dict([*self._recent.items()][-1:]) | {shape: found}
                return list(zip(found.values()))
            self._unsteady_on = shape
        raise self._caller.unsteady(self._unsteady_on)

    def representative(self, shape: Shape, item: Item) -> Item:
        if shape not in self._recent:
            self.items(shape)
        return (self._recent[shape].get(plain(item[0]), item[0]),)


def _are_same(first: Objects, second: Objects) -> bool:
    """Objects of a class without `__eq__` are new on each call, so their text has to do."""
    if first.keys() == second.keys():
        return True
    return Counter(map(as_json, first)) == Counter(map(as_json, second))


def _name(name: str) -> str:
    # The solver's lists are passed around by name.
    return f"own {name}" if name in KINDS else name


def listed_kind(name: str, caller: Caller) -> Kind:
    lister = _Lister(caller)
    return ListedKind(
        _name(name),
        OWN_FIELDS,
        lambda shape, item: True,
        lister.items,
        is_relative=True,
        representative=lister.representative,
    )


def cut_kind(name: str, base: Kind, condition: Callable[[Kind], Formula]) -> Kind:
    if base.fields == OWN_FIELDS:
        raise InputError(f"no formula can speak of the {base.name}; use @conjecture.family")
    return subfamily(_name(name), base, condition(base))


def listed_family(declared: Declared) -> Kind:
    return listed_kind(declared.name, declared.main("shape"))


def cut_family(declared: Declared) -> Kind:
    (base,) = declared.kinds
    return cut_kind(declared.name, base, lambda base: declared.formula("main", base))
