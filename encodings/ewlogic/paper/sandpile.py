"""Stable, recurrent and minimal configurations, and the canonical toppling (Sections 2.3, 3.2)."""

from ewlogic.logic.functions import Numbers, Process, Relation, Vertices, by_rounds, definition
from ewlogic.logic.terms import SINK, Formula, Number, Round, Vertex, choose, count, is_even, total
from ewlogic.paper.orders import (
    arrival,
    earlier_neighbours,
    is_ordering,
    later_neighbours,
    old_neighbours,
    previous_neighbours,
)
from ewlogic.paper.shapes import cell, degree, every_non_sink, neighbours, row
from ewlogic.proofs.unfolding import Unfolding, unfolded


@definition
def is_stable(c: Numbers) -> Formula:
    """Section 2.3: each vertex has fewer grains than neighbours."""
    return every_non_sink(lambda v: (c(v) >= 0) & (c(v) < degree(v)))


@unfolded(Unfolding.IN_LEMMAS)
@definition
def burns_in_order(c: Numbers, before: Relation) -> Formula:
    """Proposition 2.5: toppling the vertices before v makes v unstable."""
    return is_ordering(before) & every_non_sink(
        lambda v: c(v) >= degree(v) - count(neighbours(v, lambda u: before(u, v)))
    )


@definition
def is_recurrent(c: Numbers, burning_order: Relation) -> Formula:
    """Proposition 2.5: c is recurrent when this holds for some burning order."""
    return is_stable(c) & burns_in_order(c, burning_order)


@definition
def total_height(c: Numbers) -> Number:
    """Section 2.3: the sum of the heights."""
    return total(lambda v: choose(v == SINK, 0, c(v)))


@definition
def is_no_heavier(c: Numbers, rival: Numbers, rival_order: Relation) -> Formula:
    """Section 2.3: a recurrent c is minimal when this holds for every rival and order."""
    return is_recurrent(rival, rival_order).implies(total_height(c) <= total_height(rival))


@definition
def edge_count() -> Number:
    """Section 2.1: the graph has an edge for each cell."""
    return total(lambda i: count(lambda j: cell(i, j)))


@definition
def level(c: Numbers) -> Number:
    """Section 2.3: the sum of the heights and the sink's degree, less the number of edges."""
    return total_height(c) + degree(SINK) - edge_count()


def is_unstable_after(c: Numbers, toppled: Vertices, v: Vertex) -> Formula:
    """Section 2.3: the grains from its toppled neighbours bring v up to its degree."""
    return count(neighbours(v, toppled)) >= degree(v) - c(v)


def has_turn(r: Round, v: Vertex) -> Formula:
    """Columns topple in odd rounds, rows in even ones."""
    return is_even(r).iff(row(v))


@unfolded(Unfolding.IN_LEMMAS)
@definition
def has_toppled(c: Numbers) -> Process:
    """Definition 3.3: whether v has toppled by round r. The sink starts; then the unstable columns
    and the unstable rows topple by turns, each vertex once."""
    process: Process = by_rounds(
        start=lambda v: v == SINK,
        step=lambda toppled, r, v: (
            toppled(v) | (has_turn(r + 1, v) & is_unstable_after(c, toppled, v))
        ),
    )
    return process


def toppling(c: Numbers) -> Numbers:
    """Definition 3.3: CanonTop(c), as the round in which each vertex topples; n + 1 for never."""
    return arrival(has_toppled(c))


@definition
def is_on_time(c: Numbers, block: Numbers) -> Formula:
    """Remark 4.13: the earlier blocks make a vertex unstable, but not without the last of them."""
    return every_non_sink(
        lambda v: (
            (earlier_neighbours(block)(v) >= degree(v) - c(v))
            & (old_neighbours(block)(v) < degree(v) - c(v))
        )
    )


def minrec(c: Numbers) -> Numbers:
    """Lemma 3.5: each vertex keeps one grain for each neighbour that topples after it."""
    return later_neighbours(toppling(c))


def mu(c: Numbers) -> Numbers:
    """Definition 4.10: how many neighbours of a vertex topple in the round just before it."""
    return previous_neighbours(toppling(c))


@unfolded(Unfolding.ALWAYS)
@definition
def plus(c: Numbers, a: Numbers) -> Numbers:
    """Theorem 4.12: the sum, entry by entry."""
    return lambda v: c(v) + a(v)


@unfolded(Unfolding.ALWAYS)
@definition
def minus(c: Numbers, d: Numbers) -> Numbers:
    """Definition 4.5: the difference, entry by entry."""
    return lambda v: c(v) - d(v)
