"""Total heights: the low corners of the boxes are the configurations of least total height."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.canonical_toppling import (
    corner_is_recurrent,
    fits,
    recurrent_is_in_a_box,
)
from ewlogic.lemmas.section3.layerings import is_layering, later
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, Number, Vertex, choose, count, total
from ewlogic.paper.orders import alternates, later_neighbours
from ewlogic.paper.sandpile import (
    edge_count,
    is_no_heavier,
    level,
    minrec,
    minus,
    toppling,
    total_height,
)
from ewlogic.paper.shapes import adjacent, cell, degree, every_non_sink, same_numbers
from ewlogic.paper.statements import is_minimal
from ewlogic.proofs.facts import (
    disjoint_union,
    double_counting,
    equal_sets,
    positive_count,
    single_term,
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


@offered(Role.TO_COUNTS)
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


def _sinks_degree(v: Vertex) -> Number:
    return choose(v == SINK, degree(v), 0)


@lemma
def row_is_top_or_inner(i: Vertex) -> Proof:
    """The sink's edges are the cells of the top row."""
    return Proof(
        [],
        count(_inner(i)) + _sinks_degree(i) == count(lambda j: cell(i, j)),
        [
            fact(equal_sets, _inner(i), lambda j: cell(i, j)),
            fact(equal_sets, lambda j: adjacent(i, j), lambda j: cell(i, j)),
            fact(positive_count, _inner(i)),
        ],
    )


@offered()
@lemma
def level_counts_from_inner_cells(c: Numbers) -> Proof:
    """The edges less the sink's degree are the cells below the top row."""
    return Proof(
        [],
        level(c) + inner_cells() == total_height(c),
        [
            row_is_top_or_inner(),
            fact(single_term, _sinks_degree, SINK),
            fact(
                sum_of_sums,
                lambda i: count(_inner(i)),
                _sinks_degree,
                lambda i: count(lambda j: cell(i, j)),
            ),
        ],
        unfold=[level, edge_count, inner_cells],
    )


@lemma
def level_is_the_excess(c: Numbers, block: Numbers, a: Numbers) -> Proof:
    """The level counts the grains above the low corner of a box."""
    corner = later_neighbours(block)
    return Proof(
        [alternates(block), same_numbers(minus(c, corner), a)],
        level(c) == total_height(a),
        [
            level_counts_from_inner_cells(c),
            corner_weighs_inner_cells(block),
            fact(sum_of_sums, off_sink(corner), off_sink(a), off_sink(c)),
        ],
        unfold=[total_height],
    )
