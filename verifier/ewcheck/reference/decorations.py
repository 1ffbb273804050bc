"""Decorated tableaux, supplementary tableaux and cornersupports (Section 4)."""

from itertools import product
from operator import sub

from ewcheck.reference.sandpile import (
    Configuration,
    Decoration,
    add_grains,
    block_numbers,
    minrec,
)
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import (
    Cell,
    Tableau,
    configuration_to_tableau,
    count_entries,
    tableau_to_configuration,
    tableau_toppling,
)


def is_below(decoration: Decoration, bounds: Decoration) -> bool:
    return all(0 <= entry < bound for entry, bound in zip(decoration, bounds, strict=True))


def stable_bounds(tableau: Tableau) -> Decoration:
    """Definition 4.1: a decoration stays below these."""
    return count_entries(tableau, in_rows="0", in_columns="1")


def supplementary(tableau: Tableau) -> tuple[str, ...]:
    """Definition 4.3: the whole rectangle, with a 1 wherever the row topples first."""
    shape, block_of = tableau.shape, block_numbers(tableau_toppling(tableau))
    return tuple(
        "".join(["1" if block_of[row] < block_of[column] else "0" for column in shape.columns])
        for row in shape.rows
    )


def supplementary_entries(tableau: Tableau) -> dict[Cell, int]:
    shape = tableau.shape
    return {
        (row, column): int(entry)
        for row, line in zip(shape.rows, supplementary(tableau), strict=True)
        for column, entry in zip(shape.columns, line, strict=True)
    }


def configuration_to_decorated(
    shape: Shape, configuration: Configuration
) -> tuple[Tableau, Decoration]:
    """Definition 4.5, ψ."""
    least = minrec(shape, configuration)
    return configuration_to_tableau(shape, least), tuple(map(sub, configuration, least))


def decorated_to_configuration(tableau: Tableau, decoration: Decoration) -> Configuration:
    return add_grains(tableau_to_configuration(tableau), decoration)


def cornersupports(tableau: Tableau) -> tuple[Cell, ...]:
    """Definition 4.7, in ascending order.

    An entry x at (j, k) is one when some row j' of S has x in column k, and the opposite of x in
    a column k' where row j has x. That makes (j', k') non-attacking.
    """
    shape = tableau.shape
    holding = {(row, x): set[int]() for row in shape.rows for x in (0, 1)}
    for (row, column), entry in supplementary_entries(tableau).items():
        holding[row, entry].add(column)
    supported = {
        (row, x): set[int]().union(
            *[holding[other, x] for other in shape.rows if columns & holding[other, 1 - x]]
        )
        for (row, x), columns in holding.items()
    }
    return tuple(sorted((j, k) for (j, k), x in tableau.entries().items() if k in supported[j, x]))


def decoration_bounds(tableau: Tableau) -> Decoration:
    """ν of Lemma 4.11: the 0s of a row, or the 1s of a column, that are not cornersupports."""
    supports = set(cornersupports(tableau))
    counts = [0] * (tableau.shape.size + 1)
    for (row, column), entry in tableau.entries().items():
        if (row, column) not in supports:
            counts[column if entry else row] += 1
    return tuple(counts[1:])


def zeros_carry_over(entries: dict[Cell, int], other: int, column: int) -> bool:
    """Condition (7): no row has a 0 in the column `other` and a 1 in `column`."""
    return not any(
        entries[i, k] and entries.get((i, other)) == 0 for i, k in entries if k == column
    )


def outside_entry(entries: dict[Cell, int], row: int, column: int) -> int:
    """Proposition 4.15: the entry of S at a place outside the shape, from T's entries alone."""
    zeros = [k for (j, k), entry in entries.items() if j == row and entry == 0]
    return 0 if any(zeros_carry_over(entries, other, column) for other in zeros) else 1


def completed_entries(tableau: Tableau) -> dict[Cell, int]:
    """S with no toppling: T inside the shape, and Proposition 4.15 outside it."""
    entries, shape = tableau.entries(), tableau.shape
    outside = set(product(shape.rows, shape.columns)).difference(entries)
    return entries | {cell: outside_entry(entries, *cell) for cell in outside}


def three_cell_witnesses(
    entries: dict[Cell, int], whole: dict[Cell, int], cell: Cell
) -> list[Cell]:
    """Corollary 4.18: the cells of T that induce `cell`, with only one corner read from S."""
    (j, k), x = cell, entries[cell]
    witnesses = []
    for (row, column), entry in entries.items():
        in_t, in_s = ((j, column), (row, k)) if x == 0 else ((row, k), (j, column))
        if entry != x and entries.get(in_t) == x and whole[in_s] == x:
            witnesses.append((row, column))
    return witnesses
