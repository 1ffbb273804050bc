"""All objects of one shape, listed once for all the claims that need them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ewcheck.families.kinds import FILLINGS, MINIMAL, RECURRENT, Item, Kind
from ewcheck.families.limits import most_objects, outgrows_base, root
from ewcheck.families.near_misses import near_misses
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided
from ewlogic.logic.terms import Term, all_of
from ewlogic.models.listing import CHUNK, Listing, Objects
from ewlogic.models.points import all_flags
from ewlogic.models.probing import TooMany
from ewlogic.models.search import Matrix
from ewlogic.models.views import Frame

T = TypeVar("T")

# Longer lists are decoded again each time, to keep a worker's memory small.
MOST_ITEMS_KEPT = 500_000
# Up to here the reference also lists each kind itself, and is shown objects that it must reject.
# Size 4 is the first at which every rule of every kind rejects something on its own.
CROSS_EXAMINED_UP_TO_SIZE = 4
# From here on the reference tests a whole list at once, where it can.
ARRAYS_FROM_SIZE = 6
# Of a subfamily whose base is too large to list: the objects near which lost ones are sought.
OBJECTS_EXAMINED = 8


class World:
    """The objects as the reference lists them, with no solver."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._kept: dict[Hashable, Any] = {}

    def once(self, key: Hashable, compute: Callable[[], T]) -> T:
        if key not in self._kept:
            self._kept[key] = compute()
        kept: T = self._kept[key]
        return kept

    def on(self, shape: Shape) -> World:
        """The same way of listing, on another shape."""
        return World(shape)

    def objects(self, kind: Kind) -> Iterable[Item]:
        if kind.is_relative:
            return self.once(kind, lambda: list(kind.derive(self.shape, self.objects)))
        return kind.derive(self.shape, self.objects)

    def count(self, kind: Kind) -> int:
        return sum(1 for _ in self.objects(kind))

    def audit(self, kind: Kind) -> None:
        """Raise `Undecided` unless the list of this kind is known to be whole."""

    def contains(self, kind: Kind, item: Item) -> bool:
        if not kind.is_member(self.shape, *item):
            return False
        return not kind.is_relative or item in self.once(
            ("set", kind), lambda: set(self.objects(kind))
        )

    def preimages(self, kind: Kind, function: Callable[..., Item]) -> dict[Item, Item]:
        """For each value of `function(shape, *item)`, the first item that gives it."""

        def compute() -> dict[Item, Item]:
            found: dict[Item, Item] = {}
            for item in self.objects(kind):
                found.setdefault(function(self.shape, *item), item)
            return found

        return self.once((kind, function), compute)


def frame_of(kind: Kind, shape: Shape) -> Frame:
    return Frame(shape.size, shape.rows if kind.has_shape else None)


def _as_values(kind: Kind, items: Iterable[Item]) -> Iterator[Item]:
    if kind.fields[0] != "tableau":
        return iter(items)
    return (
        (tableau, *item[1:])
        for rows, group in groupby(items, itemgetter(0))
        for tableau in [Tableau(rows)]
        for item in group
    )


class SolverWorld(World):
    """The objects as the solver lists them. `solved` holds models that were found elsewhere."""

    def __init__(
        self, shape: Shape, solver: str = DEFAULT_SOLVER, solved: Mapping[str, Matrix] | None = None
    ) -> None:
        super().__init__(shape)
        self.solver, self._solved = solver, solved or {}
        self._confirmed: set[Kind] = set()

    def on(self, shape: Shape) -> World:
        return SolverWorld(shape, self.solver)

    def listing(self, kind: Kind) -> Listing:
        def solve() -> Listing:
            assert kind.family is not None
            frame, models = frame_of(kind, self.shape), self._solved.get(kind.name)
            if self._outgrows_base(kind):
                return self._listing_alone(kind, models)
            if models is None:
                models = kind.family.solve(frame, self.solver)
            return Listing(kind.family, frame, models)

        return self.once(("listing", kind), solve)

    def _outgrows_base(self, kind: Kind) -> bool:
        return self.once(("outgrows", kind), lambda: outgrows_base(kind, self.shape))

    def _listing_alone(self, kind: Kind, models: Matrix | None) -> Listing:
        """Without boxes, whose union would be painted on a grid as large as the base."""
        assert kind.family is not None
        family, frame = kind.family.without_boxes(), frame_of(kind, self.shape)
        try:
            if models is None:
                models = family.solve(frame, self.solver, most=most_objects())
        except TooMany:
            raise TooMany(
                f"listing is limited to {most_objects():,} objects on a shape, and {kind.name} has "
                f"more on {','.join(map(str, self.shape))}. --method model-count counts them "
                "without listing"
            ) from None
        return Listing(family, frame, models)

    def count(self, kind: Kind) -> int:
        if kind.family is None:
            return super().count(kind)
        return self.once(("count", kind), lambda: len(self.listing(kind)))

    def objects(self, kind: Kind) -> Iterable[Item]:
        if kind is MINIMAL and self.shape.size >= ARRAYS_FROM_SIZE:
            return self.once(kind, self._lightest)
        if kind.family is None:
            return super().objects(kind)
        if not self.listing(kind).family.exact_parts and self._is_confirmed_at_once(kind):
            # Bare points need no decoding, so they are not worth keeping.
            return self.listing(kind)
        if self.count(kind) > MOST_ITEMS_KEPT:
            return self._checked(kind)
        return self.once(kind, lambda: list(self._checked(kind)))

    def _lightest(self) -> list[Item]:
        self.confirm(RECURRENT)
        tables = self.listing(RECURRENT).tables
        least = min(x.sum(axis=1).min() for x in tables())
        return [(tuple(c),) for x in tables() for c in x[x.sum(axis=1) == least].tolist()]

    def _checked(self, kind: Kind) -> Iterator[Item]:
        items = _as_values(kind, self.listing(kind))
        return items if self._is_confirmed_at_once(kind) else self._one_by_one(kind, items)

    def _is_confirmed_at_once(self, kind: Kind) -> bool:
        """If the arrays object, the plain test has to name the item."""
        if kind not in self._confirmed and (self._matches_base(kind) or self._accepts_all(kind)):
            self._confirmed.add(kind)
        return kind in self._confirmed

    def _matches_base(self, kind: Kind) -> bool:
        """For a subfamily: the solver's list is just what the condition keeps of the base."""
        if kind.base is None or kind.condition is None:
            return False
        if self._outgrows_base(kind):
            self._confirm_alone(kind)
            return True
        if kind.base is FILLINGS:
            tables = all_flags(sum(self.shape), CHUNK)
        else:
            self.confirm(kind.base)
            tables = self.listing(kind.base).tables()
        listing = self.listing(kind)
        parts, frame = listing.family.parts, listing.frame
        kept, left_out = [], list[list[int]]()
        for table in tables:
            is_kept = Objects(parts, frame, table).value(kind.condition)
            kept.append(table[is_kept])
            left_out = table[~is_kept][-1:].tolist() or left_out
        if (due := sum(map(len, kept))) != self.count(kind):
            raise self.disagreement(f"the solver lists {self.count(kind)} {kind.name}, not {due}")
        if due and (np.vstack(kept) != np.vstack(list(listing.tables()))).any():
            raise self.disagreement(f"they list different {kind.name}")
        # Both lists came through the grounder, so the plain evaluator looks at some objects too.
        self._examine(kind, [self.item(kind, k) for k in {0, due // 2, due - 1} if due], True)
        self._examine(kind, _as_values(kind, map(listing.decode, left_out)), False)
        return True

    def _examine(self, kind: Kind, items: Iterable[Item], is_listed: bool) -> None:
        for item in items:
            if kind.is_member(self.shape, *item) != is_listed:
                verdict = "the reference rejects" if is_listed else "only the reference has"
                raise self.disagreement(f"{verdict} {item} as one of the {kind.name}")

    def _confirm_alone(self, kind: Kind) -> None:
        """Each object is tested. No second list shows that none is lost, so some are sought."""
        listing, named = self.listing(kind), root(kind)
        if named.accepts_all is not None and len(named.fields) == 1:
            is_sound = named.accepts_all(self.shape, listing)
        else:
            is_sound = all(named.is_member(self.shape, *x) for x in _as_values(kind, listing))
        condition = all_of(*kind.conditions)
        if not (is_sound and all(x.value(condition).all() for x in listing.chunks())):
            raise self.disagreement(f"the reference rejects one of the {kind.name}")
        step = max(1, -(-len(listing) // OBJECTS_EXAMINED))
        sample = [self.item(kind, index) for index in range(0, len(listing), step)]
        self._examine(kind, sample, True)
        nearby = {other for item in sample for other in near_misses(item, self.shape.size)}
        nearby.difference_update(listing)
        self._examine(kind, sorted(nearby), False)

    def _accepts_all(self, kind: Kind) -> bool | None:
        if kind.accepts_all is None or self.shape.size < ARRAYS_FROM_SIZE:
            return None
        test = kind.accepts_all
        return self.once(("accepted", kind), lambda: test(self.shape, self.listing(kind)))

    def _one_by_one(self, kind: Kind, items: Iterable[Item]) -> Iterator[Item]:
        for item in items:
            if not kind.is_member(self.shape, *item):
                raise self.disagreement(f"the reference rejects {item} as one of the {kind.name}")
            yield item
        if self._accepts_all(kind) is False:
            raise self.disagreement(f"the {kind.name} fail on arrays and pass one by one")
        self._confirmed.add(kind)

    def values(self, kind: Kind, *terms: Term) -> Iterator[list[NDArray[Any]]]:
        """An array for each term, with its value on each object; in order, a chunk at a time."""
        return (list(map(objects.value, terms)) for objects in self.listing(kind).chunks())

    def item(self, kind: Kind, index: int) -> Item:
        listing = self.listing(kind)
        for table in listing.tables():
            if index < len(table):
                return next(_as_values(kind, [listing.decode(table[index].tolist())]))
            index -= len(table)
        raise IndexError(f"there are only {len(listing)} {kind.name}")

    def confirm(self, kind: Kind) -> None:
        """Raise `Undecided` unless the reference accepts each object, and counts as many."""
        if kind.family is None:
            for needed in kind.needs:
                self.confirm(needed)
        elif not self._is_confirmed_at_once(kind):
            for _ in self.objects(kind):
                pass
        self.audit_count(kind)

    def audit(self, kind: Kind) -> None:
        for needed in () if self._outgrows_base(kind) else kind.needs:
            self.audit(needed)
        self.confirm(kind)
        if kind.family is not None and self.shape.size <= CROSS_EXAMINED_UP_TO_SIZE:
            self.once(("cross-examined", kind), lambda: self._cross_examine(kind))

    def _cross_examine(self, kind: Kind) -> None:
        """A test of membership that accepts too much would confirm any list, and any image."""
        listed = list(self.objects(kind))
        if Counter(listed) != Counter(World(self.shape).objects(kind)):
            raise self.disagreement(f"they list different {kind.name}")
        nearby = {other for item in listed for other in near_misses(item, self.shape.size)}
        self._examine(kind, sorted(nearby.difference(listed)), False)

    def audit_count(self, kind: Kind) -> None:
        if kind.total is None:
            return
        total = kind.total
        due = self.once(("total", kind), lambda: total(self.shape, self.objects))
        if self.count(kind) != due:
            raise self.disagreement(f"the solver lists {self.count(kind)} {kind.name}, not {due}")

    def disagreement(self, detail: str) -> Undecided:
        return Undecided(f"the formulas and the reference disagree: {detail}")
