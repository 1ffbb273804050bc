"""A family of objects, and the list of them on one shape."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, product, repeat
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.backends.arrays import Arrays, integers
from ewlogic.backends.ground import Grounder, Value, fixed_shape
from ewlogic.backends.solvers import Z3, Undecided
from ewlogic.logic.functions import Defined, Function, functions_in, named, unknowns_in
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, Number, Term
from ewlogic.models.boxes import Box, find_box
from ewlogic.models.points import Union, box_points, volumes
from ewlogic.models.search import Cube, Matrix, in_order, search
from ewlogic.models.views import Frame, View

Row = tuple[int, ...]
EVERYTHING = Cube()
CHUNK = 1 << 15
# On so few objects the values of definitions are kept, for the next term that needs them.
MOST_OBJECTS_KEPT = 5_000


@dataclass(frozen=True, eq=False)
class Family:
    """The objects that satisfy a formula. Unknowns outside `parts` are only witnesses."""

    formula: Formula
    parts: Sequence[View]
    # Terms that follow from the parts, by name: the formulas' own version of the paper's maps.
    maps: Mapping[str, View] = field(default_factory=dict)
    allow_boxes: bool = True

    @cached_property
    def box(self) -> Box | None:
        """The last part as a box, if the formula allows it."""
        last = self.parts[-1].function
        return find_box(self.formula, last) if self.allow_boxes and last.gives is Number else None

    @property
    def exact_parts(self) -> Sequence[View]:
        return self.parts[:-1] if self.box else self.parts

    def without_boxes(self) -> Family:
        """The plain way: one model for each object."""
        return replace(self, allow_boxes=False)

    @cached_property
    def _corners_follow_from_parts(self) -> bool:
        known = {named(row), *(part.function for part in self.exact_parts)}
        bounds = [*self.box.lows, *self.box.highs] if self.box else []
        return bool(self.exact_parts) and all(known >= set(unknowns_in(x)) for _, x in bounds)

    @cached_property
    def _shape_free(self) -> tuple[Function, ...]:
        """The outermost functions of vertices that the search needs, and no shape changes."""
        terms: list[Term] = [*self.box.rest] if self.box else [self.formula]
        seen, found = set[Function](), []
        for term in terms:
            for function in functions_in(term):
                if isinstance(function, Defined) and function not in seen:
                    seen.add(function)
                    if Number in function.takes or row in unknowns_in(function.body):
                        terms.append(function.body)
                    else:
                        found.append(function)
        return tuple(found)

    def solve(
        self, frame: Frame, solver: str, cube: Cube = EVERYTHING, most: float = inf
    ) -> Matrix:
        """A row for each model: the exact parts' values, then the two corners of its box."""
        places = [(part.function, p) for part in self.exact_parts for p in part.places(frame)]
        box = self.box
        # Corners that follow from the parts are cheaper to evaluate afterwards, all at once.
        is_deferred = solver != Z3 and self._corners_follow_from_parts

        def query(g: Grounder) -> tuple[Value, list[Value]]:
            exact = [g.apply(*place) for place in places]
            if box is None:
                return g.value(self.formula), exact
            rest = [g.value(conjunct) for conjunct in box.rest]
            has_room, corners = (True, []) if is_deferred else box.corners(g)
            return g.conjunction([*rest, has_room]), exact + corners

        width = 2 * frame.size if box and not is_deferred else 0
        is_flag = [function.gives is Formula for function, _ in places] + [False] * width
        models = search(query, is_flag, frame, solver, cube, width, self._shape_free, most)
        if box is None or not is_deferred:
            return models
        kept = [np.empty((0, len(places) + 2 * frame.size), dtype=np.int8)]
        for chunk in _in_chunks(models):
            objects = Objects(self.exact_parts, frame, chunk)
            has_room, corners = box.corners(objects.grounder)
            with_corners = np.vstack([chunk.T, *map(objects.array, corners)]).T
            kept.append(with_corners[objects.array(has_room)].astype(np.int8))
        return np.concatenate(kept)


class Objects:
    """Evaluates terms on all rows of a table at once. A row holds the values of the parts."""

    def __init__(self, parts: Sequence[View], frame: Frame, table: Matrix) -> None:
        fixed, columns = fixed_shape(frame.rows), iter(np.ascontiguousarray(table.T))
        for part in parts:
            is_flag = part.function.gives is Formula
            values = {
                place: next(columns).view(bool) if is_flag else integers(next(columns))
                for place in part.places(frame)
            }
            fixed[part.function] = part.reader(values)
        self.grounder, self.count = Grounder(frame.size, Arrays(), fixed), len(table)

    def array(self, value: Value) -> NDArray[Any]:
        """A value of the grounder, with an entry for each row, also if it is a constant."""
        found = np.asarray(value)
        return found if found.ndim else np.broadcast_to(found, self.count)

    def value(self, term: Term) -> NDArray[Any]:
        return self.array(self.grounder.value(term))


def _in_chunks(table: Matrix) -> Iterator[Matrix]:
    return (table[start : start + CHUNK] for start in range(0, len(table), CHUNK))


class Listing:
    """A family's objects on one shape, in an order that does not depend on the solver."""

    def __init__(self, family: Family, frame: Frame, models: Matrix) -> None:
        self.family, self.frame = family, frame
        models, is_new = in_order(models)
        if not is_new.all():
            raise Undecided("a model is listed twice, so the parts of the search overlap")
        self.widths = [len(part.places(frame)) for part in family.exact_parts]
        self.exact, corners = np.hsplit(models, [sum(self.widths)])
        self.lows, self.highs = np.hsplit(corners, 2)
        if (self.lows >= self.highs).any():
            raise Undecided("the box of a model is empty")

    @cached_property
    def has_one_box_each(self) -> bool:
        """Whether the exact parts tell all models apart, so that no boxes overlap."""
        return bool((self.exact[1:] != self.exact[:-1]).any(axis=1).all())

    @cached_property
    def _unions(self) -> list[tuple[Matrix, Union]]:
        """For each value of the exact parts, its boxes together."""
        starts = np.flatnonzero((self.exact[1:] != self.exact[:-1]).any(axis=1)) + 1
        groups = [np.split(matrix, starts) for matrix in (self.exact, self.lows, self.highs)]
        return [(keys[:1], Union(lows, highs)) for keys, lows, highs in zip(*groups, strict=True)]

    def __len__(self) -> int:
        if self.has_one_box_each:
            return int(volumes(self.lows, self.highs).sum())
        return sum(len(union) for _, union in self._unions)

    def tables(self) -> Iterator[Matrix]:
        """A row for each object, with its parts' values at their places; a chunk at a time."""
        if not self.family.box:
            yield from _in_chunks(self.exact)
        elif self.has_one_box_each:
            for owners, points in box_points(self.lows, self.highs, CHUNK):
                yield np.vstack([self.exact[owners].T, points.T]).T
        else:
            for key, union in self._unions:
                for points in union.points(CHUNK):
                    yield np.vstack([key.T.repeat(len(points), axis=1), points.T]).T

    def _groups(self) -> Iterator[tuple[Row, Iterator[Row]]]:
        if self.has_one_box_each:
            for key, low, high in self._models():
                yield key, product(*map(range, low, high))
            return
        for keys, union in self._unions:
            for points in union.points(CHUNK):
                yield tuple(keys[0].tolist()), zip(*points.T.tolist(), strict=True)

    def _models(self) -> Iterator[tuple[Row, Row, Row]]:
        for chunks in zip(*map(_in_chunks, (self.exact, self.lows, self.highs)), strict=True):
            keys, lows, highs = (map(tuple, chunk.tolist()) for chunk in chunks)
            yield from zip(keys, lows, highs, strict=True)

    def decode(self, values: Sequence[int]) -> tuple[Any, ...]:
        """The object in a row of a table; or the exact parts, from their values alone."""
        decoded, start = [], 0
        for part, width in zip(self.family.exact_parts, self.widths, strict=True):
            decoded.append(part.decode(self.frame, values[start : start + width]))
            start += width
        return (*decoded, tuple(values[start:])) if values[start:] else tuple(decoded)

    def boxes(self) -> Iterator[tuple[tuple[Any, ...], Row, Row]]:
        """Each model: its exact parts, and the low and the (excluded) high corner of its box."""
        return ((self.decode(key), low, high) for key, low, high in self._models())

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        """Each object, as a tuple with one entry for each part."""
        if not self.family.box:
            return (self.decode(key) for key, _, _ in self._models())
        return chain.from_iterable(
            zip(*map(repeat, self.decode(key)), points, strict=False)
            for key, points in self._groups()
        )

    def chunks(self) -> Iterable[Objects]:
        """The tables, ready for terms."""
        return self._kept_chunks if len(self) <= MOST_OBJECTS_KEPT else self._new_chunks()

    def _new_chunks(self) -> Iterator[Objects]:
        return (Objects(self.family.parts, self.frame, table) for table in self.tables())

    @cached_property
    def _kept_chunks(self) -> list[Objects]:
        return list(self._new_chunks())

    def mapped(self, name: str) -> Iterator[Any]:
        """The value of one of the family's maps on each object, in the same order."""
        view = self.family.maps[name]
        places = view.places(self.frame)
        for objects in self.chunks():
            values = np.empty((len(places), objects.count), dtype=np.int64)
            for index, place in enumerate(places):
                values[index] = objects.grounder.apply(view.function, place)
            yield from (view.decode(self.frame, line) for line in values.T.tolist())
