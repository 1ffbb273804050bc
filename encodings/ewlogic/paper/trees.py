"""Intransitive, spanning and local binary search trees (Sections 2.3 and 5.3).

A tree is a relation `parent(v, u)`: u is the parent of v. Its root is 0.
"""

from ewlogic.logic.functions import Numbers, Process, Relation, Vertices, by_rounds, definition
from ewlogic.logic.terms import SINK, SIZE, TRUE, Formula, Vertex, all_of, count, every, some
from ewlogic.paper.decorations import psi_decoration
from ewlogic.paper.orders import arrival, comes_first, later_neighbours, listing
from ewlogic.paper.permutations import runs
from ewlogic.paper.sandpile import plus, toppling
from ewlogic.paper.shapes import adjacent, row
from ewlogic.paper.tableaux import FillingByRound
from ewlogic.proofs.unfolding import Unfolding, unfolded


@unfolded(Unfolding.IN_LEMMAS)
@definition
def is_within(parent: Relation) -> Process:
    """Section 5.3: whether v is at most r edges below the root."""
    process: Process = by_rounds(
        start=lambda v: v == SINK,
        step=lambda reached, r, v: reached(v) | some(lambda u: parent(v, u) & reached(u)),
    )
    return process


def depth(parent: Relation) -> Numbers:
    """Section 5.3: the level of each vertex, which is its distance from the root."""
    return arrival(is_within(parent))


@unfolded(Unfolding.LATE)
@definition
def is_tree(parent: Relation) -> Formula:
    """Section 5.3: 0 has no parent, no vertex has two, and all lead to 0."""
    return all_of(
        every(lambda u: ~parent(SINK, u)),
        every(lambda v, u, w: (u < w).implies(~(parent(v, u) & parent(v, w)))),
        every(lambda v: is_within(parent)(SIZE, v)),
    )


@definition
def is_intransitive_tree(parent: Relation) -> Formula:
    """Section 5.3: a row is smaller than all its neighbours, and a column greater."""
    return is_tree(parent) & every(
        lambda v, u: (parent(v, u) | parent(u, v)).implies((u != v) & row(v).iff(v < u))
    )


def ranked_before(block: Numbers, u: Vertex) -> Vertices:
    """The vertices of u's block that precede it as a parent: smaller ones in an even block."""
    return lambda w: (block(w) == block(u)) & comes_first(block(u), u, w)


@definition
def rank(block: Numbers) -> Numbers:
    """Section 5.3: the place of a vertex among the parents that its block offers, from 0."""
    return lambda u: count(ranked_before(block, u))


@definition
def parent_by_rank(block: Numbers, a: Numbers) -> Relation:
    """Section 5.3: v's parent is the vertex of rank a(v) in the block before."""
    return lambda v, u: (block(u) + 1 == block(v)) & (rank(block)(u) == a(v))


def tree_of(p: Relation, a: Numbers) -> Relation:
    """Section 5.3: a letter's decoration picks its parent from the block before, from 0 on."""
    return parent_by_rank(runs(p), a)


def tree_permutation(parent: Relation) -> Relation:
    """Section 5.3: the word that lists the levels."""
    return listing(depth(parent))


def ranked_before_parent(parent: Relation, v: Vertex) -> Vertices:
    """Section 5.3: the vertices of the level above v that are offered before v's parent."""
    return lambda w: some(lambda u: parent(v, u) & ranked_before(depth(parent), u)(w))


@definition
def tree_decoration(parent: Relation) -> Numbers:
    """Section 5.3, corrected: the rank of v's parent on the parent's whole level."""
    return lambda v: count(ranked_before_parent(parent, v))


@definition
def is_spanning_tree(parent: Relation) -> Formula:
    """Section 2.3: a tree on all vertices, whose edges are edges of the graph."""
    return is_tree(parent) & every(lambda v, u: parent(v, u).implies(adjacent(v, u)))


def spanning_tree_of(c: Numbers) -> Relation:
    """Section 2.3: the grains above minrec pick each parent from the block that toppled before."""
    return parent_by_rank(toppling(c), psi_decoration(c))


def configuration_of(parent: Relation) -> Numbers:
    """Section 2.3: the inverse of `spanning_tree_of`. A vertex has a grain for each deeper
    neighbour, and as many more as its parent's rank."""
    return plus(later_neighbours(depth(parent)), tree_decoration(parent))


@definition
def is_local_search_tree(parent: Relation) -> Formula:
    """Section 5.3: a local binary search tree on 1..n, hung below 0.

    A smaller child is a left one and a greater child a right one, so a vertex has at most one of
    each, and 0 has a single child: the root.
    """

    def on_one_side(u: Vertex, v: Vertex, w: Vertex) -> Formula:
        return (v < w) & (v < u).iff(w < u) & parent(v, u) & parent(w, u)

    return is_tree(parent) & ~some(on_one_side)


@definition
def is_left(binary: Relation, v: Vertex) -> Formula:
    """Section 5.3, search trees: v is a left child. 0 counts as one."""
    return (v == SINK) | some(lambda u: binary(v, u) & (v < u))


@definition
def has_rows_on_the_left(binary: Relation) -> Formula:
    """Section 5.3, search trees: one belongs to the shape whose rows are its left children."""
    return every(lambda v: row(v).iff(is_left(binary, v)))


def is_between(a: Vertex, x: Vertex, b: Vertex) -> Formula:
    """The label x lies strictly between a and b, whichever of those is the smaller."""
    return ((a < x) & (x < b)) | ((b < x) & (x < a))


@definition
def is_elder(parent: Relation, v: Vertex, w: Vertex) -> Formula:
    """Section 5.3, search trees: w is v's parent, or a sibling with a label nearer to that."""
    return some(lambda u: parent(v, u) & ((w == u) | (parent(w, u) & is_between(u, w, v))))


@definition
def search_tree_of(parent: Relation) -> Relation:
    """Section 5.3, search trees: each vertex hangs below the elder with the nearest label."""
    return lambda v, w: (
        is_elder(parent, v, w) & ~some(lambda x: is_elder(parent, v, x) & is_between(w, x, v))
    )


def climbs_to(binary: Relation, turn: Relation, v: Vertex, u: Vertex) -> Formula:
    """One edge up from v lies u, on the other side; or a vertex of v's side that turns at u."""

    def through(w: Vertex) -> Formula:
        is_alike = is_left(binary, v).iff(is_left(binary, w))
        return (is_alike & turn(w, u)) | (~is_alike & (w == u))

    return some(lambda w: binary(v, w) & through(w))


@definition
def turns_within(binary: Relation) -> FillingByRound:
    """Section 5.3, search trees: u is v's nearest ancestor of the other side, within r edges."""
    process: FillingByRound = by_rounds(
        start=lambda v, u: ~TRUE, step=lambda turn, r, v, u: climbs_to(binary, turn, v, u)
    )
    return process


@definition
def tree_of_search_tree(binary: Relation) -> Relation:
    """Section 5.3, search trees: the inverse of `search_tree_of`. A vertex's parent is its nearest
    ancestor of the other side."""
    return lambda v, u: turns_within(binary)(SIZE, v, u)
