"""Total heights: the low corners of the boxes are the configurations of least total height."""

from ewlogic.lemmas.layerings import alternates, is_layering, later
from ewlogic.lemmas.topplings import corner_is_recurrent, fits, recurrent_is_in_a_box
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, Number, Vertex, choose, count, total
from ewlogic.paper.orders import later_neighbours
from ewlogic.paper.sandpile import is_no_heavier, minrec, toppling, total_height
from ewlogic.paper.shapes import cell, every_non_sink, same_numbers
from ewlogic.paper.statements import is_minimal
from ewlogic.proofs.facts import (
    disjoint_union,
    double_counting,
    positive_count,
    smaller_terms,
    sum_of_sums,
)
from ewlogic.proofs.kernel import Proof, fact, lemma


def off_sink(c: Numbers) -> Numbers:
    return lambda v: choose(v == SINK, 0, c(v))


def _inner(i: Vertex) -> Vertices:
    return lambda j: (i != SINK) & cell(i, j)


def _ones(block: Numbers, i: Vertex) -> Vertices:
    return lambda j: _inner(i)(j) & (block(i) < block(j))


def _zeros(block: Numbers, i: Vertex) -> Vertices:
    return lambda j: _inner(i)(j) & (block(i) > block(j))


def _zeros_above(block: Numbers, j: Vertex) -> Vertices:
    return lambda i: _zeros(block, i)(j)


@definition
def inner_cells() -> Number:
    """The cells below the top row."""
    return total(lambda i: count(_inner(i)))


@lemma
def heights_split(block: Numbers, v: Vertex) -> Proof:
    """A row's cells are its 1s and its 0s; a height is a row's 1s or a column's 0s."""
    ones, above = _ones(block, v), _zeros_above(block, v)
    return Proof(
        [alternates(block)],
        (count(ones) + count(_zeros(block, v)) == count(_inner(v)))
        & (count(ones) + count(above) == off_sink(later_neighbours(block))(v)),
        [
            fact(disjoint_union, ones, _zeros(block, v), _inner(v)),
            fact(disjoint_union, ones, above, later(block, v)),
            fact(positive_count, ones),
            fact(positive_count, above),
        ],
    )


@lemma
def corner_weighs_inner_cells(block: Numbers) -> Proof:
    """Each cell below the top row gives one grain to the low corner of a box."""

    def ones(v: Vertex) -> Number:
        return count(_ones(block, v))

    corner = later_neighbours(block)
    return Proof(
        [alternates(block)],
        total_height(corner) == inner_cells(),
        [
            heights_split(block),
            fact(double_counting, lambda i, j: _zeros(block, i)(j)),
            fact(sum_of_sums, ones, lambda v: count(_zeros_above(block, v)), off_sink(corner)),
            fact(sum_of_sums, ones, lambda v: count(_zeros(block, v)), lambda v: count(_inner(v))),
        ],
        unfold=[total_height, inner_cells],
    )


@lemma
def lower_is_lighter(c: Numbers, d: Numbers) -> Proof:
    """A configuration that is nowhere higher than another is lighter, unless they are equal."""
    return Proof(
        [every_non_sink(lambda v: c(v) <= d(v))],
        (total_height(c) <= total_height(d))
        & (total_height(d) <= total_height(c)).implies(same_numbers(c, d)),
        [fact(smaller_terms, off_sink(c), off_sink(d))],
    )


@lemma
def corner_is_lightest(c: Numbers, block: Numbers, rival: Numbers, order: Relation) -> Proof:
    """No recurrent configuration is lighter than the low corner of a box."""
    return Proof(
        [alternates(block), same_numbers(c, later_neighbours(block))],
        is_no_heavier(c, rival, order),
        [
            recurrent_is_in_a_box(rival, order),
            corner_weighs_inner_cells(block),
            corner_weighs_inner_cells(toppling(rival)),
            lower_is_lighter(c, later_neighbours(block)),
            lower_is_lighter(minrec(rival), rival),
        ],
        unfold=[is_no_heavier, fits],
    )


@lemma
def minimal_is_a_corner(c: Numbers, order: Relation) -> Proof:
    """A minimal recurrent configuration is the low corner of its box."""
    return Proof(
        [is_minimal(c, order)],
        is_layering(toppling(c)) & same_numbers(c, minrec(c)),
        [
            recurrent_is_in_a_box(c, order),
            corner_is_recurrent(minrec(c), toppling(c)),
            lower_is_lighter(minrec(c), c),
        ],
        unfold=[is_no_heavier, fits],
    )
