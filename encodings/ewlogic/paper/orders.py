"""Orders of the vertices, and ordered partitions into blocks.

An order is a relation `before(u, v)`. Blocks are given by each vertex's block number: 0 for the
sink's, 2k - 1 for the paper's V^(k) or A^(k), and 2k for its U^(k) or D^(k).
"""

from ewlogic.logic.functions import Numbers, Process, Relation, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Number,
    Vertex,
    all_of,
    count,
    every,
    first_round,
    is_even,
)
from ewlogic.paper.shapes import every_non_sink, neighbours, row
from ewlogic.proofs.unfolding import Unfolding, unfolded


@unfolded(Unfolding.LATE)
@definition
def is_ordering(before: Relation) -> Formula:
    """Proposition 2.5: a listing of all vertices that starts with the sink."""
    return all_of(
        every(lambda v: ~before(v, v)),
        every(lambda u, v: (u < v).implies(before(u, v).iff(~before(v, u)))),
        every_non_sink(lambda v: before(SINK, v)),
        # Given the lines above, it is transitive when no three vertices form a cycle.
        every(
            lambda u, v: (u < v).implies(
                every(lambda w: ~((u < w) & before(u, v) & before(v, w) & before(w, u)))
            )
        ),
    )


@unfolded(Unfolding.IN_LEMMAS)
@definition
def tournament(choice: Relation) -> Relation:
    """The sink first, and each other pair in the order that one variable chooses.

    Every ordering has this form, and a solver finds one sooner among half as many variables.
    """
    return lambda u, v: (
        ((u < v) & ((u == SINK) | choice(u, v))) | ((v < u) & (v != SINK) & ~choice(v, u))
    )


@unfolded(Unfolding.ALWAYS)
@definition
def same_order(a: Relation, b: Relation) -> Formula:
    """Sections 3.2 and 5.3: equal orders, trees or other relations."""
    return every(lambda u, v: a(u, v).iff(b(u, v)))


@unfolded(Unfolding.ALWAYS)
@definition
def same_blocks(a: Numbers, b: Numbers) -> Formula:
    """Definition 3.3: equal ordered partitions."""
    return every(lambda v: a(v) == b(v))


@definition
def alternates(block: Numbers) -> Formula:
    """Definition 3.3: the sink alone, then blocks of columns and of rows by turns."""
    return every(
        lambda v: all_of(
            block(v) >= 0,
            block(v) <= SIZE,
            (block(v) == 0).iff(v == SINK),
            is_even(block(v)).iff(row(v)),
        )
    )


@unfolded(Unfolding.IF_LISTED)
@definition
def arrival(process: Process) -> Numbers:
    """Definition 3.3: the first round at which a process holds of each vertex; n + 1 for never."""
    return lambda v: first_round(lambda r: process(r, v))


def comes_first(block: Number, u: Vertex, v: Vertex) -> Formula:
    """Odd blocks are listed increasing, even ones decreasing."""
    return (~is_even(block) & (u < v)) | (is_even(block) & (u > v))


@definition
def listing(block: Numbers) -> Relation:
    """Corollary 3.13: the word that lists the blocks in order."""
    return lambda u, v: (
        (block(u) < block(v)) | ((block(u) == block(v)) & comes_first(block(v), u, v))
    )


@definition
def later_neighbours(block: Numbers) -> Numbers:
    """Lemma 3.5: neighbours in later blocks."""
    return lambda v: count(neighbours(v, lambda u: block(u) > block(v)))


@definition
def previous_neighbours(block: Numbers) -> Numbers:
    """Definition 4.10: neighbours in the block just before."""
    return lambda v: count(neighbours(v, lambda u: block(u) + 1 == block(v)))


@definition
def earlier_neighbours(block: Numbers) -> Numbers:
    """Remark 4.13, inequality (3): neighbours in all earlier blocks."""
    return lambda v: count(neighbours(v, lambda u: block(u) < block(v)))


@definition
def old_neighbours(block: Numbers) -> Numbers:
    """Remark 4.13, inequality (6): neighbours in the earlier blocks, less the one just before."""
    return lambda v: count(neighbours(v, lambda u: block(u) + 1 < block(v)))
