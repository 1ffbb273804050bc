"""EW-tableaux and their maps to and from configurations (Sections 2.2 and 3).

A filling is a relation `t(i, j)`: the cell in row i and column j holds a 1.
"""

from collections.abc import Callable

from ewlogic.logic.functions import Numbers, Process, Relation, by_rounds, definition
from ewlogic.logic.terms import (
    SINK,
    Formula,
    Round,
    Vertex,
    count,
    every,
    is_even,
    some,
    some_round,
)
from ewlogic.paper.orders import arrival
from ewlogic.paper.sandpile import toppling
from ewlogic.paper.shapes import cell, column, every_cell, every_non_sink, row
from ewlogic.proofs.unfolding import Unfolding, unfolded

FillingByRound = Callable[[Round, Vertex, Vertex], Formula]


def is_full_row(t: Relation, i: Vertex) -> Formula:
    """Section 2.2: i is a row that holds only 1s."""
    return row(i) & every(lambda j: cell(i, j).implies(t(i, j)))


def is_empty_column(t: Relation, j: Vertex) -> Formula:
    """Section 2.2: j is a column that holds only 0s."""
    return column(j) & every(lambda i: cell(i, j).implies(~t(i, j)))


@definition
def top_row_is_ones(t: Relation) -> Formula:
    """Definition 2.2, rule 1: every cell of the top row holds a 1."""
    return is_full_row(t, SINK)


@definition
def other_rows_have_a_zero(t: Relation) -> Formula:
    """Definition 2.2, rule 2: each row below the top one has a cell with a 0."""
    return every_non_sink(lambda i: column(i) | some(lambda j: cell(i, j) & ~t(i, j)))


@unfolded(Unfolding.LATE)
@definition
def has_no_forbidden_rectangle(t: Relation) -> Formula:
    """Definition 2.2, rule 3: no rectangle of cells has 1s on one diagonal and 0s on the other. The
    rows come in either order, which covers both patterns."""
    return every_cell(
        lambda i, j: every_cell(
            lambda k, m: ~(cell(i, m) & cell(k, j) & t(i, j) & t(k, m) & ~t(i, m) & ~t(k, j))
        )
    )


@definition
def is_ew_tableau(t: Relation) -> Formula:
    """Definition 2.2: a top row of 1s, a 0 in each other row, and no forbidden rectangle."""
    return top_row_is_ones(t) & other_rows_have_a_zero(t) & has_no_forbidden_rectangle(t)


@unfolded(Unfolding.ALWAYS)
@definition
def same_filling(s: Relation, t: Relation) -> Formula:
    """Section 2.2: equal fillings. They have no entry outside the shape."""
    return every_cell(lambda i, j: s(i, j).iff(t(i, j)))


@definition
def phi_tc(t: Relation) -> Numbers:
    """Definition 3.1: the 1s of a row, the 0s of a column."""
    return lambda v: count(lambda u: (cell(v, u) & t(v, u)) | (cell(u, v) & ~t(u, v)))


@unfolded(Unfolding.ALWAYS)
@definition
def row_comes_first(block: Numbers) -> Relation:
    """Definition 4.3: the whole rectangle, with a 1 where the row's block is the earlier."""
    return lambda i, j: block(i) < block(j)


def phi_ct(c: Numbers) -> Relation:
    """Proposition 3.10: a cell holds a 1 when its row topples before its column."""
    return row_comes_first(toppling(c))


def tableau_toppling(t: Relation) -> Numbers:
    """CanonTop(T), as the toppling of φ_TC(T)."""
    return toppling(phi_tc(t))


@definition
def working_copy(t: Relation) -> FillingByRound:
    """Definition 3.8: T' before step r. Even steps clear full rows, odd ones fill empty columns."""
    process: FillingByRound = by_rounds(
        start=t,
        step=lambda now, r, i, j: (
            (is_even(r) & now(i, j) & ~is_full_row(now, i))
            | (~is_even(r) & (now(i, j) | is_empty_column(now, j)))
        ),
    )
    return process


@definition
def is_due(t: Relation, r: Round, v: Vertex) -> Formula:
    """Definition 3.8: step r finds the row v full, or the column v empty."""

    def now(i: Vertex, j: Vertex) -> Formula:
        return working_copy(t)(r, i, j)

    return (is_even(r) & is_full_row(now, v)) | (~is_even(r) & is_empty_column(now, v))


@definition
def loop_ends(t: Relation, r: Round) -> Formula:
    """Definition 3.8: before step r the top row is all 1s again."""
    return (r > 0) & is_due(t, r, SINK)


@unfolded(Unfolding.IN_LEMMAS)
@definition
def is_recorded(t: Relation) -> Process:
    """Definition 3.8, corrected: when the loop ends, the other full rows are recorded too."""
    return lambda r, v: (
        is_due(t, r, v)
        & ~some_round(lambda s: (s < r) & loop_ends(t, s))
        & ~(loop_ends(t, r) & (v == SINK))
    )


def procedure_blocks(t: Relation) -> Numbers:
    """Definition 3.8: the round in which each label is recorded."""
    return arrival(is_recorded(t))
