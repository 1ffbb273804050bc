"""Conjectures about how many objects there are, in all or by statistics."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from ewcheck.claims.judging import as_json
from ewcheck.claims.model import Check, Claim, Comparison, Scan, same
from ewcheck.claims.statements import Count
from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import SHAPE, Item, Kind
from ewcheck.families.nouns import objects_of
from ewcheck.families.statistics import checked_statistic
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.user_claims.answers import OWN_FIELDS, amount, distribution, truth
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared
from ewcheck.user_claims.distributions import in_order
from ewcheck.user_claims.tallies import Question, Statistic, Tally, listed_tally


def count_claim(declared: Declared) -> Claim:
    (kind,) = declared.kinds

    def function(role: str) -> Any:
        return declared.helper(role, "shape", *kind.fields)

    return _claim(declared, kind, function("given"), function)


def formula_count_claim(declared: Declared) -> Claim:
    (kind,) = declared.kinds
    if kind.fields == OWN_FIELDS:
        raise InputError(f"no formula can speak of the {kind.name}; use @conjecture.count")
    premise = declared.formula("given", kind) if "given" in declared.data["functions"] else None
    return _claim(declared, kind, premise, lambda role: declared.number(role, kind))


def _claim(declared: Declared, kind: Kind, premise: Any, read: Callable[[str], Statistic]) -> Claim:
    def statistic(entry: dict[str, str]) -> Statistic:
        return read(entry["role"]) if "role" in entry else checked_statistic(entry["name"], kind)

    by, per_size = declared.data["options"]["by"], declared.data["options"]["per_size"]
    statistics = tuple(map(statistic, by)) if isinstance(by, list) else by and statistic(by)
    due = declared.main("size" if per_size else "shape")
    states = Count(kind, premise, statistics, due, per_size, declared.helper("shapes", "shape"))
    return declared.claim(states, Counting(states).check, per_size=per_size)


def question_of(states: Count[Caller]) -> Question:
    by = () if states.statistic is None else states.statistic
    return Question(states.family, states.premise, by if isinstance(by, tuple) else (by,))


@dataclass(frozen=True)
class Counting:
    """The check of a count. `tally` finds the true numbers on one shape."""

    states: Count[Caller]
    tally: Callable[[Question, World], Tally] = listed_tally

    @property
    def check(self) -> Check:
        family = objects_of(self.states.family)
        name = f"the number of {family}"
        if self.states.statistic is not None:
            name = f"the distribution of the statistic over the {family}"
        name += f" of this {'size' if self.states.per_size else 'shape'}"
        if self.states.premise is not None:
            name += " that meet the premise"
        present = _of_a_size if self.states.per_size else None
        return Check(name, SHAPE, self._test, self._scan, present)

    def _test(self, world: World) -> Comparison:
        return self._compared(world)[0]

    def _scan(self, world: World) -> Scan:
        comparison, objects, shapes = self._compared(world)
        return Scan(() if comparison and comparison[0] != comparison[1] else None, objects, shapes)

    def _compared(self, world: World) -> tuple[Comparison, int, int]:
        """The comparison, and how many objects and shapes went into it."""
        states, found, shapes = self.states, Tally(), 0
        for part in self._worlds(world):
            found.update(self.tally(question_of(states), part))
            shapes += 1
        context, objects = world.shape.size if states.per_size else world.shape, found.total()
        if states.statistic is None:
            return same("count", _shown(states.due.ask(amount, context)), objects), objects, shapes
        if isinstance(states.statistic, tuple):
            return _against(states.due, context, found, len(states.statistic)), objects, shapes
        by_value = Counter({value: number for (value,), number in found.items()})
        widths = {len(value) if type(value) is tuple else None for value in by_value}
        width = widths.pop() if len(widths) == 1 else None
        return _against(states.due, context, by_value, width), objects, shapes

    def _worlds(self, world: World) -> Iterator[World]:
        if not self.states.per_size:
            yield world
            return
        for shape in shapes_of_size(world.shape.size):
            if self.states.selects is None or self.states.selects.ask(truth, shape):
                yield world.on(shape)


def _against(due: Caller, context: Any, found: Counter[Any], width: int | None) -> Comparison:
    """What the user's function says, beside what was found. `width` is that of tuples as values."""
    is_spent = False

    def read(answer: Any) -> Counter[Hashable]:
        nonlocal is_spent
        is_spent = isinstance(answer, Iterator)
        return distribution(answer, width, found.keys())

    stated = due.ask(read, context)
    if is_spent and due.ask(read, context) != stated:
        raise due.unsteady(context)
    values = in_order({*found, *stated})
    tables = ([[_shown(x), _shown(side[x])] for x in values] for side in (stated, found))
    return same("distribution", *tables)


def _shown(value: Any) -> Any:
    if isinstance(value, Fraction):
        return f"{as_json(value.numerator)}/{as_json(value.denominator)}".replace('"', "")
    return tuple(map(_shown, value)) if type(value) is tuple else value


def _of_a_size(world: World, item: Item, found: Counterexample) -> Counterexample:
    return replace(found, shape=[], input={"size": found.size})
