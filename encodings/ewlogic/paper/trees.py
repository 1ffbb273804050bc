"""Intransitive trees and local binary search trees (Section 5.3).

A tree is a relation `parent(v, u)`: u is the parent of v. Its root is 0.
"""

from ewlogic.logic.functions import Numbers, Process, Relation, Vertices, by_rounds, definition
from ewlogic.logic.terms import SINK, SIZE, Formula, Vertex, all_of, count, every, some
from ewlogic.paper.orders import arrival, comes_first, listing
from ewlogic.paper.permutations import runs
from ewlogic.paper.shapes import row


@definition
def is_within(parent: Relation) -> Process:
    """Whether v is at most r edges below the root."""
    process: Process = by_rounds(
        start=lambda v: v == SINK,
        step=lambda reached, r, v: reached(v) | some(lambda u: parent(v, u) & reached(u)),
    )
    return process


def depth(parent: Relation) -> Numbers:
    return arrival(is_within(parent))


@definition
def is_tree(parent: Relation) -> Formula:
    return all_of(
        every(lambda u: ~parent(SINK, u)),
        every(lambda v, u, w: (u < w).implies(~(parent(v, u) & parent(v, w)))),
        every(lambda v: is_within(parent)(SIZE, v)),
    )


@definition
def is_intransitive_tree(parent: Relation) -> Formula:
    """Each vertex is smaller than all its neighbours, and a row, or greater, and a column."""
    return is_tree(parent) & every(
        lambda v, u: (parent(v, u) | parent(u, v)).implies((u != v) & row(v).iff(v < u))
    )


def ranked_before(block: Numbers, u: Vertex) -> Vertices:
    """The vertices of u's block that precede it as a parent: smaller ones in an even block."""
    return lambda w: (block(w) == block(u)) & comes_first(block(u), u, w)


@definition
def rank(block: Numbers) -> Numbers:
    return lambda u: count(ranked_before(block, u))


@definition
def parent_by_rank(block: Numbers, a: Numbers) -> Relation:
    return lambda v, u: (block(u) + 1 == block(v)) & (rank(block)(u) == a(v))


def tree_of(p: Relation, a: Numbers) -> Relation:
    """A letter's decoration picks its parent from the block before, counting from 0."""
    return parent_by_rank(runs(p), a)


def tree_permutation(parent: Relation) -> Relation:
    return listing(depth(parent))


def ranked_before_parent(parent: Relation, v: Vertex) -> Vertices:
    return lambda w: some(lambda u: parent(v, u) & ranked_before(depth(parent), u)(w))


@definition
def tree_decoration(parent: Relation) -> Numbers:
    """The corrected inverse: the rank of v's parent on the parent's whole level."""
    return lambda v: count(ranked_before_parent(parent, v))


@definition
def is_local_search_tree(parent: Relation) -> Formula:
    """A local binary search tree on 1..n, hung below 0.

    A smaller child is a left one and a greater child a right one, so a vertex has at most one of
    each, and 0 has a single child: the root.
    """

    def on_one_side(u: Vertex, v: Vertex, w: Vertex) -> Formula:
        return (v < w) & (v < u).iff(w < u) & parent(v, u) & parent(w, u)

    return is_tree(parent) & ~some(on_one_side)
