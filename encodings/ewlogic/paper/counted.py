"""Two other families that are as many as the EW-tableaux (Section 2.2)."""

from ewlogic.logic.functions import Process, Relation, Vertices, by_rounds, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, count, every, some
from ewlogic.paper.orders import arrival, is_ordering
from ewlogic.paper.shapes import adjacent, cell, every_non_sink, row
from ewlogic.paper.tableaux import row_comes_first


@definition
def is_orientation(arrow: Relation) -> Formula:
    """Section 2.2: each edge points one way, and there are no other arrows."""
    return every(lambda u, v: arrow(u, v).iff(adjacent(u, v) & ~arrow(v, u)))


@definition
def is_acyclic_with_only_sink_0(arrow: Relation, before: Relation) -> Formula:
    """Section 2.2. An orientation is acyclic when every arrow leads backwards in some order."""
    return all_of(
        is_orientation(arrow),
        is_ordering(before),
        every(lambda u, v: arrow(u, v).implies(before(v, u))),
        every_non_sink(lambda u: some(lambda v: arrow(u, v))),
    )


@definition
def orientation_of(t: Relation) -> Relation:
    """Section 2.2: a 1 points from the column to the row, a 0 from the row to the column."""
    return lambda u, v: (cell(v, u) & t(v, u)) | (cell(u, v) & ~t(u, v))


@definition
def tableau_of_arrows(arrow: Relation) -> Relation:
    """Section 2.2: the inverse of `orientation_of`. A cell holds a 1 when its edge points to the
    row."""
    return lambda i, j: arrow(j, i)


@definition
def has_rows_as_excedances(sends: Relation) -> Formula:
    """Section 2.2: a permutation of 1..n that exceeds its place exactly at the rows. `sends(i, j)`
    says that it has the letter j in place i."""
    return all_of(
        every(lambda v: sends(SINK, v).iff(v == SINK)),
        every(lambda i: count(lambda j: sends(i, j)) == 1),
        every(lambda j: count(lambda i: sends(i, j)) == 1),
        every_non_sink(lambda i: row(i).iff(some(lambda j: (j > i) & sends(i, j)))),
    )


def is_open(written: Vertices, u: Vertex) -> Formula:
    """u is written, or is the least letter that is not."""
    return written(u) | every(lambda w: (w < u).implies(written(w)))


@definition
def is_open_at(p: Relation, v: Vertex, u: Vertex) -> Formula:
    """Section 2.2, excedances: u stands before v, or is the least letter from v on."""
    return is_open(lambda w: p(w, v), u)


@definition
def cycles_of(p: Relation) -> Relation:
    """Section 2.2, excedances: v goes to the one letter that is open at v and no sooner.

    That is the letter before v; or, if that one is less than all later ones, the least from v on.
    """
    return lambda v, u: is_open_at(p, v, u) & ~some(lambda w: p(w, v) & is_open_at(p, w, u))


@definition
def is_listed(sends: Relation) -> Process:
    """Section 2.2, excedances: each round writes the letter whose image has just become open."""
    process: Process = by_rounds(
        start=lambda v: v == SINK,
        step=lambda listed, r, v: listed(v) | some(lambda u: sends(v, u) & is_open(listed, u)),
    )
    return process


def word_of_cycles(sends: Relation) -> Relation:
    """Section 2.2: the inverse of `cycles_of`. As a filling, it is the tableau of that word."""
    return row_comes_first(arrival(is_listed(sends)))
