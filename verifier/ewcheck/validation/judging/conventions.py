"""Other ways of writing the same values, which a "wrong" implementation may simply follow."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from ewcheck.reference.shapes import Shape
from ewcheck.validation.calling.protocol import Call, Connection
from ewcheck.validation.functions.forms import as_lists, by_name
from ewcheck.validation.functions.table import Function
from ewcheck.validation.inputs.shrinking import Arguments

# Arguments in a convention that the code does not follow may well make it loop.
PROBE_SECONDS = 2.0

Values = dict[str, Any]
# Takes a value, the values beside it, and the shape.
Translation = Callable[[Any, Values, Shape], Any]


@dataclass(frozen=True)
class Convention:
    description: str
    # The values that it touches, and one that must stand beside them.
    names: tuple[str, ...]
    # From that way into ours, and back. Values that are never arguments need no way back.
    read: Translation
    write: Translation = lambda value, values, shape: value
    beside: str | None = None

    def touches(self, names: tuple[str, ...]) -> bool:
        return bool(set(self.names) & set(names)) and self.beside in (None, *names)

    def translate(self, values: Values, shape: Shape, translation: Translation) -> Values:
        if not self.touches(tuple(values)):
            return values
        return {
            name: translation(value, values, shape) if name in self.names else value
            for name, value in values.items()
        }


def _mirror(rows: list[str], *_: object) -> list[str]:
    return [row[::-1] for row in rows]


def _complement(rows: list[str], *_: object) -> list[str]:
    return [row.translate(str.maketrans("01", "10")) for row in rows]


def _by_label(decoration: list[int], values: Values, _: Shape) -> list[int]:
    return [amount for _, amount in sorted(zip(values["permutation"], decoration, strict=True))]


def _without_sink(value: list[Any], *_: object) -> list[Any]:
    is_many = bool(value) and isinstance(value[0], list)
    return [heights[1:] for heights in value] if is_many else value[1:]


def _reversed(pairs: list[list[int]], *_: object) -> list[list[int]]:
    return [pair[::-1] for pair in pairs]


_TREES = ("tree", "spanning_tree", "search_tree")
# Written in this order and read in the reverse, so that the first sees a permutation of 1..n.
CONVENTIONS = (
    Convention(
        "decorations go by position in the permutation, not by label",
        ("decoration",),
        _by_label,
        lambda decoration, values, _: [decoration[letter - 1] for letter in values["permutation"]],
        beside="permutation",
    ),
    Convention(
        "permutations are 0-based, of 0..n-1 and not 1..n",
        ("permutation", "excedance_permutation"),
        lambda word, *_: [letter + 1 for letter in word],
        lambda word, *_: [letter - 1 for letter in word],
    ),
    Convention(
        "the sink is included, as an entry for vertex 0 in front",
        ("configuration", "decoration", "bounds", "recurrents", *_TREES),
        _without_sink,
        lambda value, *_: [0, *value],
    ),
    Convention(
        "the sink is included, as a letter 0 in front of the permutation",
        ("permutation",),
        _without_sink,
        lambda value, *_: [0, *value],
    ),
    Convention(
        "the columns are reversed, so that each row runs from right to left",
        ("tableau", "supplementary"),
        _mirror,
        _mirror,
    ),
    Convention("0s and 1s are exchanged", ("tableau", "supplementary"), _complement, _complement),
    Convention(
        "a tableau's rows are lists of numbers, not strings",
        ("tableau", "supplementary"),
        lambda rows, *_: ["".join(map(repr, row)) for row in rows],
        lambda rows, *_: [list(map(int, row)) for row in rows],
    ),
    Convention(
        "the sink's block [0] is left out", ("toppling",), lambda blocks, *_: [[0], *blocks]
    ),
    Convention(
        "blocks are not in ascending order",
        ("toppling",),
        lambda blocks, *_: list(map(sorted, blocks)),
    ),
    Convention("cells are [column, row], not [row, column]", ("cornersupports",), _reversed),
    Convention("arrows are [head, tail], not [tail, head]", ("orientation",), _reversed, _reversed),
    Convention(
        "cells are 0-based positions in the drawing, not labels",
        ("cornersupports",),
        lambda cells, _, shape: [[shape.rows[i], shape.columns[j]] for i, j in cells],
    ),
    Convention(
        "bounds are the greatest decorations, ν - 1 and not ν",
        ("bounds",),
        lambda bounds, *_: [bound + 1 for bound in bounds],
    ),
    Convention(
        "true and false are written 1 and 0",
        ("verdict",),
        lambda digit, *_: {0: False, 1: True}[digit],
    ),
)


@dataclass(frozen=True)
class Reading:
    """A guess at what an implementation means: its conventions, or the paper's printed map."""

    in_arguments: tuple[Convention, ...] = ()
    in_results: tuple[Convention, ...] = ()
    as_printed: bool = False

    def describe(self) -> str:
        if self.as_printed:
            return "the paper as printed, which is wrong here: see the definition's correction"
        parts = []
        for convention in dict.fromkeys(self.in_arguments + self.in_results):
            sides = {"arguments": self.in_arguments, "results": self.in_results}
            places = " and ".join(side for side, used in sides.items() if convention in used)
            parts.append(f"{convention.description} (in {places})")
        return "another convention: " + "; ".join(parts)

    def fits(self, connection: Connection, function: Function, arguments: Arguments) -> bool:
        shape = function.domain.shape_of(arguments)
        given = dict(zip(function.domain.names, as_lists(arguments), strict=True))
        for convention in self.in_arguments:
            given = convention.translate(given, shape, convention.write)
        call = Call(function.name, tuple(given.values()))
        answer = connection.call(call, min(connection.timeout, PROBE_SECONDS))
        if answer.fault is not None:
            return False
        try:
            values = by_name(function.returns, answer.result)
            for convention in reversed(self.in_results):
                values = convention.translate(values, shape, convention.read)
        except (TypeError, ValueError, LookupError, AttributeError):
            return False
        result = list(values.values()) if len(values) > 1 else values[function.returns[0]]
        source = (self.as_printed and function.as_printed) or function.reference
        return function.difference(arguments, as_lists(source(*arguments)), result) is None


def _readings(function: Function) -> Iterator[Reading]:
    if function.as_printed:
        yield Reading(as_printed=True)
    taken, returned = function.domain.names, function.returns
    relevant = [each for each in CONVENTIONS if each.touches(taken) or each.touches(returned)]
    for count in (1, 2):
        for chosen in combinations(relevant, count):
            in_arguments = tuple(each for each in chosen if each.touches(taken))
            in_results = tuple(each for each in chosen if each.touches(returned))
            yield Reading(in_arguments, in_results)
            if in_arguments and in_results == chosen:
                yield Reading(in_results=in_results)
            if in_results and in_arguments == chosen:
                yield Reading(in_arguments=in_arguments)


def explanation(
    connection: Connection, function: Function, probes: Iterator[Arguments]
) -> str | None:
    """A sentence on the reading that the results on all `probes` fit, if there is one."""
    # Most readings fail on the first, and then the others need not be made.
    tried = [next(probes)]
    for reading in _readings(function):
        if reading.fits(connection, function, tried[0]):
            tried = list(dict.fromkeys([*tried, *probes]))
            if all(reading.fits(connection, function, probe) for probe in tried[1:]):
                return f"The results on all {len(tried)} inputs tried fit {reading.describe()}."
    return None
