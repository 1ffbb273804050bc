"""Two other families that are as many as the EW-tableaux (Section 2.2)."""

from ewlogic.logic.functions import Relation, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, count, every, some
from ewlogic.paper.orders import is_ordering
from ewlogic.paper.shapes import adjacent, cell, every_non_sink, row


@definition
def is_acyclic_with_only_sink_0(to_row: Relation, before: Relation) -> Formula:
    """`to_row(i, j)` directs a cell's edge from its column to its row.

    The orientation is acyclic when every arrow leads backwards in some order `before`.
    """

    def arrow(u: Vertex, v: Vertex) -> Formula:
        return (cell(v, u) & to_row(v, u)) | (cell(u, v) & ~to_row(u, v))

    return all_of(
        is_ordering(before),
        every(lambda u, v: arrow(u, v).implies(before(v, u))),
        every_non_sink(lambda u: some(lambda v: adjacent(u, v) & arrow(u, v))),
    )


@definition
def has_rows_as_excedances(sends: Relation) -> Formula:
    """`sends(i, j)`: a permutation of 1..n has the letter j in place i."""
    return all_of(
        every(lambda v: sends(SINK, v).iff(v == SINK)),
        every(lambda i: count(lambda j: sends(i, j)) == 1),
        every(lambda j: count(lambda i: sends(i, j)) == 1),
        every_non_sink(lambda i: row(i).iff(some(lambda j: (j > i) & sends(i, j)))),
    )
