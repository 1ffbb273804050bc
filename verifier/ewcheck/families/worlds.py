"""All objects of one shape, listed once for all the claims that need them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from ewcheck.families.kinds import Item, Kind
from ewcheck.families.near_misses import near_misses
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided
from ewlogic.models.listing import Listing
from ewlogic.models.search import Matrix
from ewlogic.models.views import Frame

T = TypeVar("T")

# Longer lists are decoded again each time, to keep a worker's memory small.
MOST_ITEMS_KEPT = 500_000
# Up to here the reference also lists each kind itself, and is shown objects that it must reject.
# Size 4 is the first at which every rule of every kind rejects something on its own.
CROSS_EXAMINED_UP_TO_SIZE = 4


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
            if models is None:
                models = kind.family.solve(frame, self.solver)
            return Listing(kind.family, frame, models)

        return self.once(("listing", kind), solve)

    def count(self, kind: Kind) -> int:
        if kind.family is None:
            return super().count(kind)
        return self.once(("count", kind), lambda: len(self.listing(kind)))

    def objects(self, kind: Kind) -> Iterable[Item]:
        if kind.family is None:
            return super().objects(kind)
        if self.count(kind) > MOST_ITEMS_KEPT:
            return self._decoded(kind)
        return self.once(kind, lambda: list(self._decoded(kind)))

    def _decoded(self, kind: Kind) -> Iterator[Item]:
        is_confirmed, rows, tableau = kind in self._confirmed, None, None
        for item in self.listing(kind):
            if kind.fields[0] == "tableau":
                if item[0] is not rows:
                    rows, tableau = item[0], Tableau(item[0])
                item = (tableau, *item[1:])
            if not (is_confirmed or kind.is_member(self.shape, *item)):
                raise self.disagreement(f"the reference rejects {item} as one of the {kind.name}")
            yield item
        self._confirmed.add(kind)

    def audit(self, kind: Kind) -> None:
        for needed in kind.needs:
            self.audit(needed)
        if kind.family is not None and kind not in self._confirmed:
            for _ in self.objects(kind):
                pass
        self.audit_count(kind)
        if kind.family is not None and self.shape.size <= CROSS_EXAMINED_UP_TO_SIZE:
            self.once(("cross-examined", kind), lambda: self._cross_examine(kind))

    def _cross_examine(self, kind: Kind) -> None:
        """A test of membership that accepts too much would confirm any list, and any image."""
        listed = sorted(self.objects(kind))
        if listed != sorted(World(self.shape).objects(kind)):
            raise self.disagreement(f"they list different {kind.name}")
        nearby = {other for item in listed for other in near_misses(item, self.shape.size)}
        for item in sorted(nearby.difference(listed)):
            if kind.is_member(self.shape, *item):
                raise self.disagreement(f"only the reference has {item} as one of the {kind.name}")

    def audit_count(self, kind: Kind) -> None:
        if kind.total is None:
            return
        total = kind.total
        due = self.once(("total", kind), lambda: total(self.shape, self.objects))
        if self.count(kind) != due:
            raise self.disagreement(f"the solver lists {self.count(kind)} {kind.name}, not {due}")

    def disagreement(self, detail: str) -> Undecided:
        return Undecided(f"the formulas and the reference disagree: {detail}")
