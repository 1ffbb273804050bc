"""Layerings: the ordered partitions that occur as topplings, runs and levels of trees.

All the objects of the paper are matched through their layering, so these lemmas come first.
"""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.logic.functions import Numbers, Process, Relation, Vertices, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    TRUE,
    Formula,
    Number,
    Round,
    Vertex,
    all_of,
    count,
    every,
    every_round,
    some,
)
from ewlogic.paper.orders import (
    alternates,
    arrival,
    earlier_neighbours,
    is_ordering,
    later_neighbours,
    listing,
    old_neighbours,
    previous_neighbours,
    same_blocks,
)
from ewlogic.paper.shapes import adjacent, degree, every_non_sink, neighbours, same_numbers
from ewlogic.proofs.facts import (
    disjoint_union,
    equal_sets,
    induction,
    least_value,
    positive_count,
    proper_subset,
    subset,
    vertex_count,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma
from ewlogic.proofs.unfolding import Unfolding, unfolded


def previous(block: Numbers, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: block(u) + 1 == block(v))


@unfolded(Unfolding.LATE)
@definition
def is_supported(block: Numbers) -> Formula:
    return every_non_sink(lambda v: some(previous(block, v)))


def is_layering(block: Numbers) -> Formula:
    return alternates(block) & is_supported(block)


def later(block: Numbers, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: block(u) > block(v))


def earlier(block: Numbers, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: block(u) < block(v))


def long_before(block: Numbers, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: block(u) + 1 < block(v))


def arrived(block: Numbers, r: Round, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: block(u) <= r)


@definition
def received(block: Numbers, r: Round, v: Vertex) -> Number:
    return count(arrived(block, r, v))


@definition
def reached(block: Numbers, r: Round) -> Number:
    return count(lambda u: block(u) <= r)


@definition
def has_no_gap(block: Numbers) -> Formula:
    return (block(SINK) == 0) & every(
        lambda v: ((block(v) > 0) & (block(v) <= SIZE)).implies(
            some(lambda u: block(u) + 1 == block(v))
        )
    )


@definition
def is_crowded(block: Numbers, r: Round) -> Formula:
    return some(lambda v: block(v) == r).implies(reached(block, r) > r)


@lemma
def arrival_of_growing(process: Process, v: Vertex) -> Proof:
    """A process that never lets go of a vertex holds of it from its arrival on."""
    time = arrival(process)(v)
    return Proof(
        [every_round(lambda r: ((r < SIZE) & process(r, v)).implies(process(r + 1, v)))],
        (time >= 0) & (time <= SIZE + 1) & every_round(lambda r: process(r, v).iff(time <= r)),
        [fact(induction, lambda r: (time <= r).implies(process(r, v)))],
        unfold=[arrival],
    )


@offered()
@lemma
def orderings_are_transitive(before: Relation) -> Proof:
    """An ordering is a strict total order."""
    return Proof(
        [is_ordering(before)],
        every(lambda u, v, w: (before(u, v) & before(v, w)).implies(before(u, w)))
        & every(lambda u, v: (before(u, v) | before(v, u)).iff(u != v) & ~before(u, SINK)),
    )


@lemma
def listing_is_ordering(block: Numbers) -> Proof:
    """Listing the blocks of a layering orders the vertices."""
    return Proof([alternates(block)], is_ordering(listing(block)))


@offered(Role.TO_COUNTS)
@lemma
def neighbours_split(block: Numbers, v: Vertex) -> Proof:
    """A neighbour comes later, or in the block just before, or before that."""
    before, old = earlier_neighbours(block)(v), old_neighbours(block)(v)
    return Proof(
        [alternates(block)],
        all_of(
            before + later_neighbours(block)(v) == degree(v),
            old + previous_neighbours(block)(v) == before,
            later_neighbours(block)(v) >= 0,
            old >= 0,
            (block(v) <= 1).implies(old == 0),
        ),
        [
            fact(disjoint_union, earlier(block, v), later(block, v), lambda u: adjacent(v, u)),
            fact(disjoint_union, long_before(block, v), previous(block, v), earlier(block, v)),
            fact(positive_count, later(block, v)),
            fact(positive_count, long_before(block, v)),
        ],
    )


@offered()
@lemma
def mu_is_positive(block: Numbers, v: Vertex) -> Proof:
    """In a layering, every vertex but the sink has a neighbour in the block before."""
    return Proof(
        [is_supported(block), v != SINK],
        previous_neighbours(block)(v) > 0,
        [fact(positive_count, previous(block, v))],
    )


@lemma
def received_at_first(block: Numbers, v: Vertex, r: Round) -> Proof:
    """Grains received in round 0 come from a neighbour in block 0."""
    return Proof(
        [r == 0],
        (received(block, r, v) > 0).implies(some(arrived(block, r, v))),
        [fact(positive_count, arrived(block, r, v))],
    )


@lemma
def received_grows(block: Numbers, r: Round, s: Round, v: Vertex) -> Proof:
    """From one round to the next, a vertex gains grains only from a neighbour in the new block."""
    old, new = received(block, r, v), received(block, s, v)
    return Proof(
        [s == r + 1],
        (old <= new) & (old < new).implies(some(neighbours(v, lambda u: block(u) == s))),
        [
            fact(subset, arrived(block, r, v), arrived(block, s, v)),
            fact(subset, arrived(block, s, v), arrived(block, r, v)),
        ],
    )


@lemma
def block_0_is_crowded(block: Numbers, r: Round) -> Proof:
    """If block 0 has a vertex, it has at least one."""
    return Proof([r == 0], is_crowded(block, r), [fact(positive_count, lambda u: block(u) <= r)])


@lemma
def crowding_passes_on(block: Numbers, r: Round, s: Round) -> Proof:
    """Each block that is not empty adds a vertex to those before it."""
    return Proof(
        [has_no_gap(block), s == r + 1, is_crowded(block, r)],
        is_crowded(block, s),
        [fact(proper_subset, lambda u: block(u) <= r, lambda u: block(u) <= s)],
    )


@lemma
def blocks_are_crowded(block: Numbers, r: Round) -> Proof:
    """With no gaps, the blocks up to an occupied block r hold more than r vertices."""
    return Proof(
        [has_no_gap(block)],
        is_crowded(block, r),
        [
            block_0_is_crowded(block),
            crowding_passes_on(block),
            fact(induction, lambda s: is_crowded(block, s)),
        ],
        unfold=[],
    )


@lemma
def last_block_takes_all(block: Numbers, r: Round) -> Proof:
    """With no gaps, block n is occupied only if no vertex is left over."""
    return Proof(
        [has_no_gap(block), r == SIZE, some(lambda v: block(v) == r)],
        every(lambda v: block(v) <= r),
        [
            blocks_are_crowded(block, r),
            fact(proper_subset, lambda u: block(u) <= r, lambda u: TRUE),
            fact(vertex_count),
        ],
        unfold=[is_crowded, reached],
    )


@offered()
@lemma
def same_counts(a: Numbers, b: Numbers) -> Proof:
    """Equal layerings give equal counts of neighbours."""
    return Proof(
        [same_blocks(a, b)],
        same_numbers(later_neighbours(a), later_neighbours(b))
        & same_numbers(previous_neighbours(a), previous_neighbours(b))
        & same_numbers(earlier_neighbours(a), earlier_neighbours(b)),
        [
            each(lambda v: fact(equal_sets, later(a, v), later(b, v))),
            each(lambda v: fact(equal_sets, previous(a, v), previous(b, v))),
            each(lambda v: fact(equal_sets, earlier(a, v), earlier(b, v))),
        ],
    )


@offered()
@lemma
def layering_carries_over(a: Numbers, b: Numbers) -> Proof:
    """What equals a layering is one."""
    return Proof([is_layering(b), same_blocks(a, b)], is_layering(a))


@definition
def orient_alike(a: Numbers, b: Numbers) -> Formula:
    return every(lambda u, v: adjacent(u, v).implies((a(u) < a(v)).iff(b(u) < b(v))))


@lemma
def layering_is_earliest(a: Numbers, b: Numbers) -> Proof:
    """A layering puts each vertex as early as the directions of the edges allow."""
    return Proof(
        [alternates(a), is_layering(b), orient_alike(a, b)],
        every(lambda v: b(v) <= a(v)),
        [fact(least_value, lambda v: b(v) > a(v), a)],
    )


@lemma
def layering_is_unique(a: Numbers, b: Numbers) -> Proof:
    """Layerings that direct every edge alike are equal."""
    return Proof(
        [is_layering(a), is_layering(b), orient_alike(a, b)],
        same_blocks(a, b),
        [layering_is_earliest(a, b), layering_is_earliest(b, a)],
        unfold=[orient_alike],
    )
