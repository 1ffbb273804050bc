"""A family of objects, and the list of them on one shape."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, product, repeat
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder, Value, fixed_shape
from ewlogic.backends.solvers import Z3, Undecided
from ewlogic.logic.functions import named, unknowns_in
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, Number
from ewlogic.models.boxes import Box, find_box
from ewlogic.models.search import Cube, Matrix, search
from ewlogic.models.views import Frame, View

Row = tuple[int, ...]
EVERYTHING = Cube()
CHUNK = 1 << 15
# Where a box's corners follow from the rest of its model, the solver need not carry their circuit
# through every call: from this size on it is cheaper to evaluate them afterwards, all at once.
DEFER_CORNERS_FROM_SIZE = 7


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

    def solve(self, frame: Frame, solver: str, cube: Cube = EVERYTHING) -> Matrix:
        """A row for each model: the exact parts' values, then the two corners of its box."""
        places = [(part.function, p) for part in self.exact_parts for p in part.places(frame)]
        box = self.box
        is_deferred = (
            frame.size >= DEFER_CORNERS_FROM_SIZE
            and solver != Z3
            and self._corners_follow_from_parts
        )

        def query(g: Grounder) -> tuple[Value, list[Value]]:
            exact = [g.apply(*place) for place in places]
            if box is None:
                return g.value(self.formula), exact
            rest = [g.value(conjunct) for conjunct in box.rest]
            has_room, corners = (True, []) if is_deferred else box.corners(g)
            return g.conjunction([*rest, has_room]), exact + corners

        is_flag = [function.gives is Formula for function, _ in places]
        is_flag += [False] * (2 * frame.size if box and not is_deferred else 0)
        models = search(query, is_flag, frame, solver, cube)
        if box is None or not is_deferred:
            return models

        def room_and_corners(g: Grounder) -> list[Value]:
            has_room, corners = box.corners(g)
            return [has_room, *corners]

        found = np.concatenate(list(_evaluate(self.exact_parts, frame, models, room_and_corners)))
        with_corners: Matrix = np.hstack([models, found[:, 1:].astype(np.int8)])
        return with_corners.compress(found[:, 0] == 1, axis=0)


def _evaluate(
    parts: Sequence[View], frame: Frame, table: Matrix, terms: Callable[[Grounder], list[Value]]
) -> Iterator[NDArray[np.int16]]:
    """The values of terms on each row of `table`, which holds the parts; a chunk at a time."""
    for start in range(0, max(len(table), 1), CHUNK):
        chunk = table[start : start + CHUNK]
        fixed, columns = fixed_shape(frame.rows), iter(chunk.T)
        for part in parts:
            kind = bool if part.function.gives is Formula else np.int16
            values = {place: next(columns).astype(kind) for place in part.places(frame)}
            fixed[part.function] = part.reader(values)
        found = terms(Grounder(frame.size, Arrays(), fixed))
        result = np.zeros((len(chunk), len(found)), dtype=np.int16)
        for column, value in enumerate(found):
            result[:, column] = value
        yield result


class Listing:
    """A family's objects on one shape, in an order that does not depend on the solver."""

    def __init__(self, family: Family, frame: Frame, models: Matrix) -> None:
        self.family, self.frame = family, frame
        models = models[np.lexsort(models.T[::-1])]
        if (models[1:] == models[:-1]).all(axis=1).any():
            raise Undecided("a model is listed twice, so the parts of the search overlap")
        self.widths = [len(part.places(frame)) for part in family.exact_parts]
        self.exact, corners = np.hsplit(models, [sum(self.widths)])
        self.lows, self.highs = np.hsplit(corners, 2)

    @cached_property
    def has_one_box_each(self) -> bool:
        """Whether the exact parts tell all models apart, so that no boxes overlap."""
        return bool((self.exact[1:] != self.exact[:-1]).any(axis=1).all())

    def __len__(self) -> int:
        if self.has_one_box_each:
            return int((self.highs - self.lows).prod(axis=1, dtype=np.int64).sum())
        return sum(len(chunk) for _, chunk in self.chunks())

    def chunks(self) -> Iterator[tuple[Row, Matrix]]:
        """The points of the boxes, each once, by the exact parts' values."""
        keys = list(map(tuple, self.exact.tolist()))
        for key, group in groupby(range(len(keys)), keys.__getitem__):
            members = list(group)
            for chunk in _union(self.lows[members], self.highs[members]):
                yield key, chunk

    def _groups(self) -> Iterator[tuple[Row, Iterator[Row]]]:
        if not self.has_one_box_each:
            for key, chunk in self.chunks():
                yield key, zip(*chunk.T.tolist(), strict=True)
            return
        for key, low, high in zip(self.exact, self.lows, self.highs, strict=True):
            yield tuple(key.tolist()), product(*map(range, low.tolist(), high.tolist()))

    def _decode(self, key: Row) -> tuple[Any, ...]:
        decoded, start = [], 0
        for part, width in zip(self.family.exact_parts, self.widths, strict=True):
            decoded.append(part.decode(self.frame, key[start : start + width]))
            start += width
        return tuple(decoded)

    def boxes(self) -> Iterator[tuple[tuple[Any, ...], Row, Row]]:
        """Each model: its exact parts, and the low and the (excluded) high corner of its box."""
        for key, low, high in zip(self.exact, self.lows, self.highs, strict=True):
            yield self._decode(tuple(key.tolist())), tuple(low.tolist()), tuple(high.tolist())

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        """Each object, as a tuple with one entry for each part."""
        for key, points in self._groups():
            decoded = self._decode(key)
            if self.family.box:
                yield from zip(*map(repeat, decoded), points, strict=False)
            else:
                yield decoded

    def mapped(self, name: str) -> Iterator[Any]:
        """The value of one of the family's maps on each object, in the same order."""
        view = self.family.maps[name]

        def terms(g: Grounder) -> list[Value]:
            return [g.apply(view.function, place) for place in view.places(self.frame)]

        for values in _evaluate(self.family.parts, self.frame, self._table, terms):
            yield from (view.decode(self.frame, line) for line in values.tolist())

    @cached_property
    def _table(self) -> Matrix:
        rows = (key + point for key, points in self._groups() for point in points)
        width = self.exact.shape[1] + self.lows.shape[1]
        return np.fromiter(rows, dtype=np.dtype((np.int8, width)))


def _union(lows: Matrix, highs: Matrix) -> Iterator[Matrix]:
    """The points of overlapping boxes in lexicographic order, by painting them onto a grid."""
    origin = lows.min(axis=0)
    sides = highs.max(axis=0) - origin
    axes = np.flatnonzero(sides > 1)
    grid: NDArray[np.bool_] = np.zeros(sides[axes], dtype=bool)
    starts, stops = ((corner - origin)[:, axes].tolist() for corner in (lows, highs))
    for start, stop in zip(starts, stops, strict=True):
        grid[tuple(map(slice, start, stop))] = True
    for offset in range(0, prod(grid.shape), CHUNK * 8):
        codes = np.flatnonzero(grid.reshape(-1)[offset : offset + CHUNK * 8]) + offset
        points = np.tile(origin, (len(codes), 1))
        for axis, side in zip(axes[::-1], grid.shape[::-1], strict=True):
            codes, digit = np.divmod(codes, side)
            points[:, axis] += digit
        if len(points):
            yield points
