"""Conjectures about how many objects there are, in all or by a statistic."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from operator import itemgetter
from typing import Any

from ewcheck.claims.judging import as_json
from ewcheck.claims.model import Check, Claim, Comparison, Scan, same
from ewcheck.claims.statements import Count
from ewcheck.core.results import Counterexample
from ewcheck.families.kinds import SHAPE, Item, Kind
from ewcheck.families.worlds import World
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.user_claims.answers import amount, distribution, statistic, truth
from ewcheck.user_claims.calling import Caller
from ewcheck.user_claims.declared import Declared


def count_claim(declared: Declared) -> Claim:
    (kind,), per_size = declared.kinds, declared.data["options"]["per_size"]
    given, by = (declared.helper(role, "shape", *kind.fields) for role in ("given", "by"))
    due, selects = (
        declared.main("size" if per_size else "shape"),
        declared.helper("shapes", "shape"),
    )
    check = _Counting(kind, due, given, by, per_size, selects).check
    return declared.claim(Count(kind, given, by, due, per_size, selects), check, per_size=per_size)


@dataclass(frozen=True)
class _Counting:
    kind: Kind
    due: Caller
    given: Caller | None
    by: Caller | None
    per_size: bool
    # Within a size. Otherwise a shape that is not selected never comes here.
    selects: Caller | None

    @property
    def check(self) -> Check:
        name = f"the number of {self.kind.name}"
        if self.by is not None:
            name = f"the distribution of the statistic over the {self.kind.name}"
        if self.per_size:
            return Check(f"{name} of this size", SHAPE, self._test, self._scan, _of_a_size)
        return Check(f"{name} of this shape", SHAPE, self._test, self._scan)

    def _test(self, world: World) -> Comparison:
        return self._compared(world)[0]

    def _scan(self, world: World) -> Scan:
        comparison, objects, shapes = self._compared(world)
        return Scan(() if comparison and comparison[0] != comparison[1] else None, objects, shapes)

    def _compared(self, world: World) -> tuple[Comparison, int, int]:
        """The comparison, and how many objects and shapes went into it."""
        found: Counter[Hashable] = Counter()
        shapes = 0
        for part in self._worlds(world):
            found.update(self._tally(part))
            shapes += 1
        context = world.shape.size if self.per_size else world.shape
        return against_due(self.due, context, found, self.by is not None), found.total(), shapes

    def _worlds(self, world: World) -> Iterator[World]:
        if not self.per_size:
            yield world
            return
        for shape in shapes_of_size(world.shape.size):
            if self.selects is None or self.selects.ask(truth, shape):
                yield world.on(shape)

    def _tally(self, world: World) -> Counter[Hashable]:
        world.audit(self.kind)
        if self.given is None and self.by is None:
            return Counter({None: world.count(self.kind)})
        items = world.objects(self.kind)
        if self.given is not None:
            items = self.given.where(world.shape, items)
        if self.by is None:
            return Counter(None for _ in items)
        return Counter(map(itemgetter(1), self.by.answers(statistic, world.shape, items)))


def against_due(due: Caller, context: Any, found: Counter[Any], is_by: bool) -> Comparison:
    """What the user's function says, beside what was found."""
    if not is_by:
        return same("count", _shown(due.ask(amount, context)), found.total())
    widths = {len(value) if type(value) is tuple else None for value in found}
    width, is_spent = widths.pop() if len(widths) == 1 else None, False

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


def in_order(values: Iterable[Hashable]) -> list[Hashable]:
    by_text = sorted(values, key=as_json)
    try:
        return sorted(by_text)  # type: ignore[type-var]
    except TypeError:
        return by_text


def _of_a_size(world: World, item: Item, found: Counterexample) -> Counterexample:
    return replace(found, shape=[], input={"size": found.size})
