"""What no claim of the paper needs, but conjectures often do: mostly, vertices to point at."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.layerings import (
    is_layering,
    is_supported,
    orderings_are_transitive,
    previous,
)
from ewlogic.lemmas.section3.permutations import runs_turn
from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.terms import LAST, SINK, Vertex, choose, every, number, some
from ewlogic.paper.orders import alternates, is_ordering, same_order, tournament
from ewlogic.paper.permutations import is_next, is_permutation, runs
from ewlogic.paper.sandpile import burns_in_order, is_recurrent
from ewlogic.paper.shapes import adjacent, column, neighbours, row
from ewlogic.proofs.facts import equal_sets, least_value, minimal_element
from ewlogic.proofs.kernel import Proof, each, fact, lemma


@offered()
@lemma
def ends_are_neighbours(v: Vertex) -> Proof:
    """The sink is a neighbour of every column, and the last vertex of every row."""
    return Proof([], adjacent(v, SINK).iff(column(v)) & adjacent(v, LAST).iff(row(v)))


@offered(Role.AT_OWN_VERTICES)
@lemma
def has_a_predecessor(block: Numbers, v: Vertex) -> Proof:
    """Every vertex but the sink has a neighbour in the block before."""
    return Proof([is_supported(block), v != SINK], some(previous(block, v)))


@offered()
@lemma
def first_blocks(block: Numbers) -> Proof:
    """The sink is in block 0, and some column in block 1."""
    return Proof(
        [is_layering(block)],
        (block(SINK) == 0) & some(lambda j: column(j) & (block(j) == 1) & adjacent(j, SINK)),
        [fact(least_value, column, block), ends_are_neighbours()],
        unfold=[alternates, is_supported],
    )


@offered()
@lemma
def last_block(block: Numbers) -> Proof:
    """Some vertex other than the sink is in the last block."""
    return Proof(
        [alternates(block)],
        some(lambda v: (v > SINK) & ~some(lambda u: block(u) > block(v))),
        [fact(least_value, lambda v: v != SINK, lambda v: number(0) - block(v))],
    )


@offered()
@lemma
def last_letter(p: Relation) -> Proof:
    """Some vertex other than the sink comes last in an ordering."""
    return Proof(
        [is_ordering(p)],
        some(lambda v: (v > SINK) & ~some(lambda u: p(v, u))),
        [
            orderings_are_transitive(p),
            fact(minimal_element, lambda v: v > SINK, lambda u, v: p(v, u)),
        ],
        unfold=[],
    )


@lemma
def ordering_is_a_tournament(order: Relation) -> Proof:
    """An ordering is the tournament that it chooses."""
    chosen = tournament(order)
    return Proof([is_ordering(order)], same_order(chosen, order) & is_ordering(chosen))


@lemma
def burns_as_a_tournament(c: Numbers, order: Relation) -> Proof:
    """A burning order has the form in which the recurrent configurations are listed."""
    chosen = tournament(order)

    def before(given: Relation, v: Vertex) -> Vertices:
        return neighbours(v, lambda u: given(u, v))

    return Proof(
        [is_recurrent(c, order)],
        is_recurrent(c, chosen),
        [
            ordering_is_a_tournament(order),
            each(lambda v: fact(equal_sets, before(order, v), before(chosen, v))),
        ],
        unfold=[is_recurrent, burns_in_order],
    )


@offered(Role.AT_OWN_VERTICES)
@lemma
def next_letter_turns(p: Relation, u: Vertex, v: Vertex) -> Proof:
    """The next letter is a row just when it is smaller, and a change of side starts a run."""
    block = runs(p)
    return Proof(
        [is_permutation(p), p(u, v), ~some(lambda w: p(u, w) & p(w, v))],
        row(v).iff(v < u) & (block(v) == block(u) + choose(row(u).iff(row(v)), 0, 1)),
        [runs_turn(p, u, v)],
        unfold=[is_next],
    )


@offered(Role.THEORY)
@lemma
def letters_are_ordered(p: Relation) -> Proof:
    """The places of the letters in a permutation are a strict total order, with 0 first."""
    return Proof(
        [is_permutation(p)],
        every(lambda u, v, w: (p(u, v) & p(v, w)).implies(p(u, w)))
        & every(lambda u, v: (p(u, v) | p(v, u)).iff(u != v) & ~p(u, SINK)),
        [orderings_are_transitive(p)],
        unfold=[is_permutation],
    )
