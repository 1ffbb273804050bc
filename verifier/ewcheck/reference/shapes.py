"""Ferrers shapes and their graphs (Section 2.1)."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache
from itertools import pairwise, product

from ewcheck.core.errors import InputError
from ewcheck.core.provided import NOT_ENTRIES, PROVIDED, Displayed

SINK = 0


class Shape(tuple[int, ...], Displayed):
    """Row lengths, top row first. Labels 0..n run along the south-east border."""

    def __new__(cls, lengths: Iterable[int] | str) -> Shape:
        if isinstance(lengths, NOT_ENTRIES):
            lengths = tuple(PROVIDED["read shape"](lengths))
        shape = super().__new__(cls, lengths)
        if not shape:
            raise InputError("a shape needs at least one row")
        for length in shape:
            if type(length) is not int or length < 1:
                raise InputError(f"row lengths must be positive whole numbers, not {length!r}")
        for above, below in pairwise(shape):
            if below > above:
                raise InputError(
                    f"row lengths must not increase, but {below} follows {above}; "
                    "give the top row first"
                )
        return shape

    @cached_property
    def size(self) -> int:
        return len(self) + self[0] - 1

    @cached_property
    def rows(self) -> tuple[int, ...]:
        """Row labels from top to bottom, so ascending."""
        return tuple(index + self[0] - length for index, length in enumerate(self))

    @cached_property
    def columns(self) -> tuple[int, ...]:
        """Column labels from left to right, so descending."""
        return tuple(sorted(set(range(self.size + 1)) - set(self.rows), reverse=True))

    @cached_property
    def vertices(self) -> range:
        """Every vertex but the sink."""
        return range(1, self.size + 1)

    @cached_property
    def cells(self) -> tuple[tuple[int, int], ...]:
        """(row label, column label) of each cell, in reading order."""
        return tuple(
            (row, column)
            for row, length in zip(self.rows, self, strict=True)
            for column in self.columns[:length]
        )

    @cached_property
    def neighbours(self) -> tuple[frozenset[int], ...]:
        """The Ferrers graph: the neighbours of each of 0..n."""
        lines = {row: self.columns[:length] for row, length in zip(self.rows, self, strict=True)}
        # A column meets the rows whose labels are smaller than its own.
        lines |= {column: self.rows[: bisect(self.rows, column)] for column in self.columns}
        shared = {line: frozenset(line) for line in set(lines.values())}
        return tuple([shared[lines[vertex]] for vertex in sorted(lines)])

    @cached_property
    def degrees(self) -> tuple[int, ...]:
        """The degree of each of 0..n."""
        return tuple(map(len, self.neighbours))


@lru_cache(maxsize=1024)
def shared_shape(lengths: tuple[int, ...]) -> Shape:
    """One object for each shape, so that its graph is built once."""
    return Shape(lengths)


def shape_with_rows(size: int, rows: Collection[int]) -> Shape:
    """The shape on 0..size whose row labels are 0 and `rows`."""
    lengths, columns_seen = [], 0
    for label in range(size, -1, -1):
        if label == SINK or label in rows:
            lengths.append(columns_seen)
        else:
            columns_seen += 1
    return shared_shape(tuple(reversed(lengths)))


def shapes_of_size(size: int) -> list[Shape]:
    """All 2^(size-1) shapes, in lexicographic order."""
    return sorted(
        shape_with_rows(size, {label for label, is_row in enumerate(choice, 1) if is_row})
        for choice in product((False, True), repeat=size - 1)
    )
