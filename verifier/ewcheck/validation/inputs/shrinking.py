"""Making a failing input small.

A move lists simpler inputs, the boldest first. They need not all be valid: the domain filters.
Hypothesis shrinks the random choices instead, which takes over ten times as long on these objects.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, product
from typing import Any

from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows
from ewcheck.reference.tableaux import Tableau

Arguments = tuple[Any, ...]
Move = Callable[..., Iterator[Arguments]]


def shrink(
    arguments: Arguments, moves: Sequence[Move], fails: Callable[[Arguments], bool]
) -> Arguments:
    """Make each move for as long as the input still fails, until none applies."""
    tried, previous = {arguments}, None

    def newly_fails(candidate: Arguments) -> bool:
        if candidate in tried:
            return False
        tried.add(candidate)
        return fails(candidate)

    while arguments != previous:
        previous = arguments
        for move in moves:
            while simpler := next(filter(newly_fails, move(*arguments)), None):
                arguments = simpler
    return arguments


def _spans(length: int) -> Iterator[range]:
    """Runs of indices: the whole, halves, quarters and so on, then every pair and every one.

    Those at the two ends come first: they find the size at which a failure begins in few calls.
    """
    widths = [max(length, 1)]
    while widths[-1] > 1:
        widths.append((widths[-1] + 1) // 2)
    ends = [range(start, start + width) for width in widths for start in (length - width, 0)]
    inner = [
        range(start, min(start + width, length))
        for width in widths
        for start in range(0, length - (width == 2), width if width > 2 else 1)
    ]
    return iter(dict.fromkeys(ends + inner) if length else ())


def _lowered(amounts: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    for span in _spans(len(amounts)):
        yield tuple(0 if index in span else amount for index, amount in enumerate(amounts))
    for index, amount in enumerate(amounts):
        step = amount // 2
        while step:
            yield (*amounts[:index], amount - step, *amounts[index + 1 :])
            step //= 2


def lower_amounts(owner: Shape | Permutation, amounts: tuple[int, ...]) -> Iterator[Arguments]:
    """Lower the heights on a shape, or the decoration of a permutation."""
    return ((owner, lower) for lower in _lowered(amounts))


def drop_letters(permutation: Permutation, decoration: Decoration) -> Iterator[Arguments]:
    """Drop letters that stand together, or that are consecutive in value, and renumber."""
    for span in _spans(len(permutation)):
        for dropped in ({permutation[index] for index in span}, {index + 1 for index in span}):
            if kept := sorted(set(permutation) - dropped):
                label = {letter: new for new, letter in enumerate(kept, 1)}
                yield (
                    tuple(label[letter] for letter in permutation if letter in label),
                    tuple(decoration[letter - 1] for letter in kept),
                )


def sort_letters(permutation: Permutation, decoration: Decoration) -> Iterator[Arguments]:
    for span in _spans(len(permutation)):
        letters = list(permutation)
        letters[span.start : span.stop] = sorted(letters[span.start : span.stop])
        yield tuple(letters), decoration


def _subshapes(shape: Shape) -> Iterator[tuple[Shape, list[int]]]:
    """The shape without some rows and columns, with the old labels of its vertices."""
    rows, columns = shape.rows[1:], shape.columns
    drops = [{index + 1 for index in span} for span in _spans(shape.size)]
    drops += [{side[i] for i in span} for side in (rows, columns) for span in _spans(len(side))]
    at_an_end = {1, shape.size}
    drops.sort(key=lambda drop: (at_an_end.isdisjoint(drop), -len(drop)))
    # Some failures need the balance between rows and columns kept.
    for dropped in chain(drops, map(set, product(rows, columns))):
        # Rows below the last column that is left would have no cell.
        last = max(set(columns) - dropped, default=SINK)
        if kept := [vertex for vertex in range(1, last + 1) if vertex not in dropped]:
            new_rows = {new for new, vertex in enumerate(kept, 1) if vertex in rows}
            yield shape_with_rows(len(kept), new_rows), kept


def drop_lines(shape: Shape) -> Iterator[Arguments]:
    return ((smaller,) for smaller, _ in _subshapes(shape))


def _without_corners(shape: Shape) -> Iterator[list[int]]:
    for row in range(len(shape) - 1, 0, -1):
        if shape[row] > max(shape[row + 1 :], default=1):
            yield [length - (index == row) for index, length in enumerate(shape)]


def drop_corner(shape: Shape) -> Iterator[Arguments]:
    return ((Shape(lengths),) for lengths in _without_corners(shape))


def drop_vertices(shape: Shape, configuration: Configuration) -> Iterator[Arguments]:
    """Drop vertices. The others keep their heights, or else their distance from toppling."""
    for smaller, kept in _subshapes(shape):
        heights = [configuration[vertex - 1] for vertex in kept]
        degrees = smaller.degrees[1:]
        lost = [shape.degrees[old] - degree for old, degree in zip(kept, degrees, strict=True)]
        yield smaller, tuple(heights)
        yield smaller, tuple(min(h, degree - 1) for h, degree in zip(heights, degrees, strict=True))
        yield smaller, tuple(max(h - edges, 0) for h, edges in zip(heights, lost, strict=True))


def drop_filled_lines(tableau: Tableau) -> Iterator[Arguments]:
    entries = tableau.entries()
    for smaller, kept in _subshapes(tableau.shape):
        old = [SINK, *kept]
        rows = (
            "".join([str(entries[old[row], old[column]]) for column in smaller.columns[:length]])
            for row, length in zip(smaller.rows, smaller, strict=True)
        )
        yield (Tableau(rows),)


def drop_filled_corner(tableau: Tableau) -> Iterator[Arguments]:
    for lengths in _without_corners(tableau.shape):
        yield (Tableau(row[:length] for row, length in zip(tableau, lengths, strict=True)),)


def clear_cells(tableau: Tableau) -> Iterator[Arguments]:
    """Write 0s below the top row."""
    for index, row in enumerate(tableau[1:], 1):
        for span in _spans(len(row)):
            cleared = row[: span.start] + "0" * len(span) + row[span.stop :]
            yield (Tableau((*tableau[:index], cleared, *tableau[index + 1 :])),)
