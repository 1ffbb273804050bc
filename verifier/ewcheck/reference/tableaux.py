"""EW-tableaux and their maps to and from minimal configurations (Sections 2.2 and 3)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations

from ewcheck.core.errors import InputError
from ewcheck.core.provided import NOT_ENTRIES, PROVIDED, Displayed
from ewcheck.reference.sandpile import (
    Configuration,
    Toppling,
    block_numbers,
    canonical_toppling,
)
from ewcheck.reference.shapes import SINK, Shape, shared_shape

Cell = tuple[int, int]


class Tableau(tuple[str, ...], Displayed):
    """A 0/1 filling of a shape, as its rows are drawn. It need not obey the EW rules."""

    __slots__ = ()

    def __new__(cls, rows: Iterable[str]) -> Tableau:
        if type(rows) is not tuple and isinstance(rows, NOT_ENTRIES):
            rows = PROVIDED["read tableau"](rows)
        tableau = super().__new__(cls, rows)
        for row in tableau:
            if not isinstance(row, str) or row.strip("01"):
                raise InputError(f"a tableau's rows are strings of 0s and 1s, not {row!r}")
        shared_shape(tuple(map(len, tableau)))
        return tableau

    @property
    def shape(self) -> Shape:
        return shared_shape(tuple(map(len, self)))

    def entries(self) -> dict[Cell, int]:
        """The entry of each (row label, column label)."""
        return dict(zip(self.shape.cells, map(int, "".join(self)), strict=True))

    def columns(self) -> list[str]:
        """The columns from left to right, each read downwards."""
        return ["".join([row[k] for row in self if k < len(row)]) for k in range(len(self[0]))]


@dataclass(frozen=True)
class BrokenRule:
    """A rule of Definition 2.2, and cells that break it."""

    rule: int
    cells: tuple[Cell, ...]


def forbidden_rectangle(tableau: Tableau) -> tuple[Cell, ...] | None:
    """The corners of a rectangle with 0s on one diagonal and 1s on the other."""
    shape = tableau.shape
    for (i, upper), (k, lower) in combinations(zip(shape.rows, tableau, strict=True), 2):
        pairs = list(zip(upper, lower, strict=False))
        if ("0", "1") in pairs and ("1", "0") in pairs:
            left, right = sorted((pairs.index(("0", "1")), pairs.index(("1", "0"))))
            return tuple((row, shape.columns[place]) for row in (i, k) for place in (left, right))
    return None


def broken_rule(tableau: Tableau) -> BrokenRule | None:
    """Definition 2.2: the first rule that the filling breaks."""
    shape = tableau.shape
    if "0" in tableau[0]:
        return BrokenRule(1, ((SINK, shape.columns[tableau[0].index("0")]),))
    for label, row in zip(shape.rows[1:], tableau[1:], strict=True):
        if "0" not in row:
            return BrokenRule(2, tuple((label, column) for column in shape.columns[: len(row)]))
    corners = forbidden_rectangle(tableau)
    return BrokenRule(3, corners) if corners else None


def is_ew_tableau(tableau: Tableau) -> bool:
    return broken_rule(tableau) is None


def count_entries(tableau: Tableau, in_rows: str, in_columns: str) -> tuple[int, ...]:
    """For each of 1..n, how often its row holds `in_rows`, or its column `in_columns`."""
    shape = tableau.shape
    counts = [0] * (shape.size + 1)
    for label, row in zip(shape.rows, tableau, strict=True):
        counts[label] = row.count(in_rows)
    for label, column in zip(shape.columns, tableau.columns(), strict=True):
        counts[label] = column.count(in_columns)
    return tuple(counts[1:])


def tableau_to_configuration(tableau: Tableau) -> Configuration:
    """Definition 3.1, φ_TC."""
    return count_entries(tableau, in_rows="1", in_columns="0")


def tableau_of_times(shape: Shape, time: Mapping[int, int]) -> Tableau:
    """The filling with a 1 wherever the row comes before the column."""
    column_times = [time[column] for column in shape.columns]
    return Tableau(
        "".join(["1" if time[row] < other else "0" for other in column_times[:length]])
        for row, length in zip(shape.rows, shape, strict=True)
    )


def configuration_to_tableau(shape: Shape, configuration: Configuration) -> Tableau:
    """Proposition 3.10, φ_CT."""
    return tableau_of_times(shape, block_numbers(canonical_toppling(shape, configuration)))


def tableau_toppling(tableau: Tableau) -> Toppling:
    """CanonTop(T), as the toppling of φ_TC(T)."""
    return canonical_toppling(tableau.shape, tableau_to_configuration(tableau))


def toppling_by_procedure(tableau: Tableau, *, as_printed: bool = False) -> Toppling:
    """Definition 3.8, which works on a copy of the tableau and uses no heights."""
    shape = tableau.shape
    ones = {row: set[int]() for row in shape.rows}
    for (row, column), entry in tableau.entries().items():
        if entry:
            ones[row].add(column)

    def full_rows() -> tuple[int, ...]:
        return tuple(row for row in shape.rows if len(ones[row]) == shape.degrees[row])

    blocks = []
    for _ in shape.vertices:
        rows = full_rows()
        for row in rows:
            ones[row].clear()
        empty_columns = set(shape.columns).difference(*ones.values())
        for row in shape.rows:
            ones[row] |= empty_columns & shape.neighbours[row]
        blocks += [rows, tuple(sorted(empty_columns))]
        if len(ones[SINK]) == shape.degrees[SINK]:
            break
    if not as_printed:
        blocks.append(full_rows()[1:])
    return tuple(blocks if blocks[-1] else blocks[:-1])
