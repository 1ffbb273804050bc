"""Reading a function's values as an object in its JSON form."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from ewlogic.backends.ground import Place
from ewlogic.logic.functions import Function, Numbers, Process, Relation, named
from ewlogic.logic.terms import Number

_DIGITS = bytes.maketrans(b"\0\1", b"01")


@dataclass(frozen=True)
class Frame:
    """A size, and the row labels of one shape; None for a family that has no shape."""

    size: int
    rows: tuple[int, ...] | None

    @cached_property
    def labels(self) -> range:
        return range(self.size + 1)

    @cached_property
    def rectangle(self) -> list[list[Place]]:
        """(row, column) for the whole bounding rectangle, as drawn."""
        rows = self.rows or ()
        return [[(i, j) for j in reversed(self.labels) if j not in rows] for i in rows]

    @cached_property
    def cells(self) -> list[list[Place]]:
        return [[(i, j) for i, j in line if i < j] for line in self.rectangle]

    @cached_property
    def lengths(self) -> tuple[int, ...]:
        return tuple(map(len, self.cells))


@dataclass(frozen=True)
class View:
    """Where a function is read, and the object that its values there stand for."""

    function: Function
    places: Callable[[Frame], list[Place]]
    decode: Callable[[Frame, Sequence[int]], Any]
    # Its value where it is not read: at the sink, or outside the shape.
    elsewhere: Callable[[Place], int] = lambda place: False

    def reader(self, values: Mapping[Place, Any]) -> Callable[..., Any]:
        """The function again, from its values at the places."""
        return lambda *place: values[place] if place in values else self.elsewhere(place)


def _flat(lines: list[list[Place]]) -> list[Place]:
    return [place for line in lines for place in line]


def _drawn(lines: list[list[Place]], values: Sequence[int]) -> tuple[str, ...]:
    digits, end = bytes(values).translate(_DIGITS).decode(), 0
    return tuple([digits[end : (end := end + len(line))] for line in lines])


def _letters(frame: Frame) -> list[Place]:
    return [(v,) for v in frame.labels[1:]]


def numbers(function: Numbers) -> View:
    """Heights, a decoration or bounds."""
    return View(named(function), _letters, lambda frame, values: tuple(values), lambda place: 0)


def scalar(term: Number) -> View:
    """A number defined without vertex arguments."""
    return View(named(term.args[0]), lambda frame: [()], lambda frame, values: values[0])


def filling(function: Relation) -> View:
    return View(named(function), lambda f: _flat(f.cells), lambda f, x: _drawn(f.cells, x))


def rectangle(function: Relation) -> View:
    return View(named(function), lambda f: _flat(f.rectangle), lambda f, x: _drawn(f.rectangle, x))


def _marked(function: Relation, places: Callable[[Frame], list[Place]]) -> View:
    def decode(frame: Frame, values: Sequence[int]) -> tuple[Place, ...]:
        return tuple(sorted(p for p, value in zip(places(frame), values, strict=True) if value))

    return View(named(function), places, decode)


def marked_cells(function: Relation) -> View:
    return _marked(function, lambda f: _flat(f.cells))


def marked_outside(function: Relation) -> View:
    return _marked(function, lambda f: [(i, j) for i, j in _flat(f.rectangle) if i > j])


def arrows(to_row: Relation) -> View:
    def decode(frame: Frame, values: Sequence[int]) -> tuple[Place, ...]:
        cells = zip(_flat(frame.cells), values, strict=True)
        return tuple([cell[::-1] if value else cell for cell, value in cells])

    return View(named(to_row), lambda f: _flat(f.cells), decode)


def blocks(function: Numbers) -> View:
    def decode(frame: Frame, values: Sequence[int]) -> tuple[tuple[int, ...], ...]:
        found: list[list[int]] = [[] for _ in range(max(values) + 1)]
        for vertex, block in enumerate(values):
            found[block].append(vertex)
        return tuple(map(tuple, found))

    return View(named(function), lambda f: [(v,) for v in f.labels], decode)


def rounds(process: Process) -> View:
    """The vertices of which a process holds in each round, up to the last that has any."""

    def decode(frame: Frame, values: Sequence[int]) -> tuple[tuple[int, ...], ...]:
        width = frame.size + 1
        found = [tuple([v for v in frame.labels if values[r * width + v]]) for r in frame.labels]
        while found and not found[-1]:
            found.pop()
        return tuple(found)

    return View(named(process), lambda f: list(product(f.labels, repeat=2)), decode)


def word(before: Relation) -> View:
    """A permutation, from the order of its letters. What is no order reads as all 0s."""

    def decode(frame: Frame, values: Sequence[int]) -> tuple[int, ...]:
        n = frame.size
        place = [sum(values[v::n]) for v in range(n)]
        # Otherwise two models could read as one word, and make up for a lost one in the count.
        if len(set(place)) < n or [u < v for u in place for v in place] != list(values):
            return (0,) * n
        return tuple(sorted(frame.labels[1:], key=lambda letter: place[letter - 1]))

    def sink_first(place: Place) -> bool:
        return place[0] == 0 and place[1] != 0

    return View(named(before), lambda f: list(product(f.labels[1:], repeat=2)), decode, sink_first)


def images(relation: Relation) -> View:
    """For each of 1..n the one vertex related to it, such as its parent; else -1."""

    def decode(frame: Frame, values: Sequence[int]) -> tuple[int, ...]:
        width = frame.size + 1
        lines = [values[start : start + width] for start in range(0, len(values), width)]
        return tuple([line.index(1) if sum(line) == 1 else -1 for line in lines])

    return View(named(relation), lambda f: list(product(f.labels[1:], f.labels)), decode)
