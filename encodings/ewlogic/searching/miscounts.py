"""The facts about counts and sums that a model of the small world breaks.

There are far too many such facts to offer them all. Those that a model breaks rule it out, and the
simplest of them are most likely part of a proof.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from itertools import combinations_with_replacement, product
from typing import Any

import numpy as np

from ewlogic.backends.ground import Value
from ewlogic.logic.terms import Term, Vertex, instantiate, number, variable
from ewlogic.searching import schemas
from ewlogic.searching.samples import Table
from ewlogic.searching.schemas import Addend, Schema
from ewlogic.searching.small_world import Symbol, World
from ewlogic.searching.sums import Sum

# A vertex of the goal, or a label that stands for any vertex.
Place = tuple[Term | int, ...]
# So many facts are added at once; a side of a comparison has two or three sums among so few.
AT_ONCE, FEW_FOR_TWO, FEW_FOR_THREE = 10, 24, 11


@dataclass(frozen=True, eq=False)
class Row:
    """A sum at a place. With no symbol, it counts the vertex at that place, or all vertices."""

    symbol: Symbol | None
    place: Place
    value: Value
    terms: tuple[Value, ...]

    @property
    def labels(self) -> set[int]:
        return {x for x in self.place if isinstance(x, int)}

    @property
    def is_count(self) -> bool:
        return self.symbol is not None and self.symbol.term.op == "count"


@dataclass(frozen=True, eq=False)
class _Breach:
    cost: int
    rows: Sequence[Row]
    # Makes the fact from the rows' sums, and these further arguments.
    make: Callable[..., Schema]
    extra: tuple[int, ...] = ()

    @property
    def is_anchored(self) -> bool:
        """Whether each "any vertex" is that of a sum. Else it only tells how small the world is."""
        of_sums = {x for row in self.rows if row.symbol for x in row.labels}
        return all(row.labels <= of_sums for row in self.rows)

    @property
    def key(self) -> Hashable:
        labels: dict[int, int] = {}
        return (
            self.make,
            self.extra,
            *[
                (
                    row.symbol,
                    *[
                        labels.setdefault(x, len(labels)) if isinstance(x, int) else (id(x),)
                        for x in row.place
                    ],
                )
                for row in self.rows
            ],
        )

    def schema(self) -> Schema:
        general = {x: variable(Vertex, "x") for row in self.rows for x in row.labels}
        arguments: dict[Term, Term] = {}
        sums: list[Sum | Addend] = []
        for row in self.rows:
            at: list[Any] = [general[x] if isinstance(x, int) else x for x in row.place]
            if row.symbol is None:
                sums.append(schemas.lump(at[0], lambda v: number(1)) if at else schemas.one_each())
                continue
            # With the sink or a repeated variable put in, it would be another symbol to Z3.
            for k, vertex in enumerate(at):
                if vertex.op != "variable" or vertex in set(at[:k]):
                    at[k] = variable(Vertex, "x")
                    arguments[at[k]] = vertex
            values = dict(zip(row.symbol.variables, at, strict=True))
            sums.append(Sum(instantiate(row.symbol.term, values)))
        return replace(self.make(*sums, *self.extra), arguments=arguments)


def _sides(*given: Any) -> Schema:
    *sums, split = given
    addends = [schemas.spread(x) if isinstance(x, Sum) else x for x in sums]
    return schemas.term_by_term(schemas.added(addends[:split]), schemas.added(addends[split:]))


def _bounded(whole: Sum, many: int) -> Schema:
    return schemas.terms_bound_the_sum(schemas.spread(whole), many)


def _few(*given: Any) -> Schema:
    first, *less, many = given
    addends = [schemas.spread(first), *[-schemas.spread(x) for x in less]]
    return schemas.few_terms(schemas.added(addends), many)


class Miscounts:
    """`anchors` are the vertices at which the facts are taken first."""

    def __init__(self, world: World, anchors: Sequence[Term]) -> None:
        self._world, self._anchors = world, anchors
        self._rows: dict[Hashable, Row] = {}
        self._seen: set[Hashable] = set()
        self._patterns: set[Hashable] = set()
        # For each symbol, a switch that makes it the true count. A total has no room for that.
        self.exact: dict[Symbol, int] = {}
        g = world.grounder
        self._helpers = [Row(None, (), world.size + 1, (1,) * (world.size + 1))]
        for x in (*anchors, *g.domain):
            terms = tuple(g.choose(g.equal(self._vertex(x), v), 1, 0) for v in g.domain)
            self._helpers.append(Row(None, (x,), 1, terms))

    def _vertex(self, x: Term | int) -> Value:
        return x if isinstance(x, int) else self._world.value(x)

    def catch_up(self) -> bool:
        """Make the rows of the symbols that the world has met. Whether there were new ones."""
        before = len(self._patterns)
        for symbol in list(self._world.symbols.values()):
            for pattern in list(symbol.patterns):
                if (key := (symbol, *map(id, pattern))) not in self._patterns:
                    self._patterns.add(key)
                    self._add_rows(symbol, pattern)
        return len(self._patterns) > before

    def _add_rows(self, symbol: Symbol, pattern: Sequence[Term | None]) -> None:
        world, g = self._world, self._world.grounder
        loose = [v for v, x in zip(symbol.variables, pattern, strict=True) if x is None]
        if len(loose) > 2 or not all(isinstance(v, Vertex) for v in loose):
            return
        member, body = symbol.term.args
        if symbol not in self.exact:
            self.exact[symbol] = world.switch()
        for place in product(
            *[(*self._anchors, *g.domain) if x is None else (x,) for x in pattern]
        ):
            key = (symbol, *[x if isinstance(x, int) else (id(x),) for x in place])
            if key not in self._rows:
                scope = dict(zip(symbol.variables, map(self._vertex, place), strict=True))
                terms = [world.value(body, scope | {member: v}) for v in g.domain]
                if symbol.term.op == "count":
                    terms = [g.choose(x, 1, 0) for x in terms]
                value = g.apply(symbol.function, tuple(scope.values()))
                self._rows[key] = Row(symbol, place, value, tuple(terms))
                if symbol.term.op == "count":
                    world.imply(self.exact[symbol], g.equal(value, reduce(g.add, terms)))

    def plainly_broken(self, own: Collection[Symbol]) -> list[Schema]:
        """Only the simplest kinds, at the goal's vertices, and with one of these symbols."""
        model = self._model([row for row in self._rows.values() if not row.labels])
        found = (
            [x for x in (*model.of_one(), *model.of_two(own)) if x.cost <= 1] if model.rows else []
        )
        return self._new([x for x in found if any(row.symbol in own for row in x.rows)])

    def _model(self, rows: Sequence[Row]) -> _Model:
        read = self._world.read
        values = np.array([read(row.value) for row in rows], np.int16)
        return _Model(rows, values, np.array([[*map(read, row.terms)] for row in rows], np.int16))

    def broken(self, symbols: Collection[Symbol]) -> list[Schema]:
        """The simplest facts about these symbols that the last model breaks."""
        model = self._model([x for x in self._rows.values() if x.symbol in symbols] + self._helpers)
        found: list[_Breach] = []
        # Each kind, with the least that one of it can cost.
        kinds: list[tuple[int, Callable[[], Iterator[_Breach]]]] = [
            (0, model.of_one),
            (1, model.of_two),
            (3, partial(model.of_sides, 2, FEW_FOR_TWO)),
            (7, partial(model.of_sides, 3, FEW_FOR_THREE)),
        ]
        for least, kind in kinds:
            if all(x.cost >= least for x in found):
                found += kind()
        return self._new([x for x in found if x.is_anchored])

    def _new(self, found: list[_Breach]) -> list[Schema]:
        found.sort(key=lambda x: x.cost)
        new: list[Schema] = []
        for breach in found:
            if len(new) == AT_ONCE or (new and breach.cost > max(found[0].cost, 1)):
                break
            if breach.key not in self._seen:
                self._seen.add(breach.key)
                new.append(breach.schema())
        return new


@dataclass(frozen=True)
class _Model:
    """For each row: the number that the model takes it for, and its terms there."""

    rows: Sequence[Row]
    values: Table
    terms: Table

    def _breach(self, cost: int, at: Sequence[int], make: Any, *extra: int) -> _Breach:
        """A fact for any vertex costs more than one at the goal's own."""
        rows = [self.rows[k] for k in at]
        general = len({x for row in rows for x in row.labels})
        return _Breach(cost + 2 * general, rows, make, extra)

    def of_one(self) -> Iterator[_Breach]:
        for k in np.flatnonzero(self.values != self.terms.sum(axis=1)).tolist():
            value, terms = int(self.values[k]), self.terms[k]
            true, used = int(terms.sum()), int(np.count_nonzero(terms))
            if self.rows[k].is_count:
                make = schemas.members_count if value < true else schemas.count_has_members
                if (many := max(min(value, true), 0) + 1) <= 3:
                    yield self._breach((0, 2, 6)[many - 1], [k], make, many)
                continue
            for many in (1, 2):
                if terms.min() >= 0 and value < np.sort(terms)[-many:].sum():
                    yield self._breach(3 * many, [k], _bounded, many)
                if 0 < used <= many:
                    yield self._breach(3 * many, [k], _few, many)

    def of_two(self, own: Collection[Symbol] | None = None) -> Iterator[_Breach]:
        is_own = np.array([own is None or row.symbol in own for row in self.rows])
        gaps = self.terms[None] - self.terms[:, None]
        rise, gains = self.values[None] - self.values[:, None], (gaps > 0).any(axis=2)
        is_count = np.array([row.is_count for row in self.rows])
        is_total = np.array([row.symbol is not None for row in self.rows]) & ~is_count
        losses, differences = (gaps < 0).sum(axis=2), (gaps != 0).sum(axis=2)
        for a, b in _first(
            np.argwhere((losses == 0) & (rise < gains) & (is_own | is_own[:, None])), self.rows
        ):
            if is_count[a] and is_count[b]:
                yield self._breach(1, [a, b], schemas.contained)
            else:
                yield self._breach(2, [a, b], _sides, 1)
        near = (losses == 1) & (rise + 1 < gains) & is_count[None] & is_count[:, None]
        for a, b in _first(np.argwhere(near), self.rows):
            yield self._breach(4, [a, b], schemas.nearly_contained)
        is_off = np.triu(is_total[None] & is_total[:, None]) & (rise != gaps.sum(axis=2))
        for many in (1, 2):
            for a, b in _first(np.argwhere(is_off & (differences == many)), self.rows):
                yield self._breach(3 * many, [a, b], _few, many)

    def of_sides(self, longest: int, few: int) -> Iterator[_Breach]:
        """Among the rows at the goal's vertices, and then among those with one label more."""
        for labels in (set(), *[{x} for x in range(self.terms.shape[1])]):
            group = [k for k, row in enumerate(self.rows) if row.labels <= labels]
            if len(group) > few:
                group = [
                    k for k in group if self.rows[k].labels == labels or not self.rows[k].place
                ]
            if len(group) > few:
                continue
            sides = [x for n in range(longest + 1) for x in combinations_with_replacement(group, n)]
            weights = np.zeros((len(sides), len(self.rows)), np.int16)
            for k, side in enumerate(sides):
                for row in side:
                    weights[k, row] += 1
            terms, values = weights @ self.terms, weights @ self.values
            is_below = np.ones((len(sides),) * 2, bool)
            for column in terms.T:
                is_below &= column[:, None] <= column
            true = terms.sum(axis=1)
            is_broken = is_below & (values - values[:, None] < (true > true[:, None]))
            found = np.argwhere(is_broken)
            lengths = np.array(list(map(len, sides)))[found].sum(axis=1)
            for a, b in found[np.argsort(lengths, kind="stable")[: 4 * AT_ONCE]].tolist():
                at = [*sides[a], *sides[b]]
                yield self._breach(max(3, 2 * len(at) - 3), at, _sides, len(sides[a]))


def _first(pairs: Table, rows: Sequence[Row]) -> list[list[int]]:
    """Some of the pairs with the fewest labels."""
    masks = np.array([sum(1 << x for x in row.labels) for row in rows])
    either = masks[pairs[:, 0]] | masks[pairs[:, 1]]
    labels = (either[:, None] >> np.arange(16) & 1).sum(axis=1)
    found: list[list[int]] = pairs[np.argsort(labels, kind="stable")[: 4 * AT_ONCE]].tolist()
    return found
