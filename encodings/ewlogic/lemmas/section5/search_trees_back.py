"""Every search tree comes from a spanning tree: that of the places where its paths turn."""

from ewlogic.lemmas.section5.intransitive_trees import (
    acyclic_parents_form_a_tree,
    has_parents_before,
)
from ewlogic.lemmas.section5.search_trees import (
    elders_lie_on_one_side,
    has_one_neighbour_each,
    inverse_finds_turns,
    is_graded,
    is_sided,
    sided_is_search_tree,
    tree_is_graded,
    turns_at,
    vertex_has_parent,
)
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, any_of, every, some
from ewlogic.paper.orders import same_order
from ewlogic.paper.shapes import adjacent, column, row
from ewlogic.paper.tableaux import row_comes_first
from ewlogic.paper.trees import (
    depth,
    has_rows_on_the_left,
    is_between,
    is_elder,
    is_local_search_tree,
    is_spanning_tree,
    search_tree_of,
    tree_of_search_tree,
)
from ewlogic.proofs.facts import least_value, minimal_element
from ewlogic.proofs.kernel import Proof, fact, lemma


@definition
def is_nearer() -> Relation:
    """Rows in falling order, and columns in rising order."""
    return lambda a, b: (row(a) & row(b) & (a > b)) | (column(a) & column(b) & (a < b))


@definition
def follows_edges(binary: Relation, parent: Relation) -> Formula:
    """`turns_at`, one edge at a time, with rows and columns as the sides."""

    def along(v: Vertex, w: Vertex, u: Vertex) -> Formula:
        is_alike = row(v).iff(row(w))
        return parent(v, u).iff((is_alike & parent(w, u)) | (~is_alike & (w == u)))

    return every(lambda u: ~parent(SINK, u)) & every(
        lambda v, w, u: binary(v, w).implies(along(v, w, u))
    )


def _is_read_back(binary: Relation, parent: Relation) -> list[Formula]:
    return [is_graded(binary), is_sided(binary), follows_edges(binary, parent)]


@lemma
def turns_follow_edges(binary: Relation, parent: Relation) -> Proof:
    """A vertex turns where the one above it does, unless that is of the other side."""
    return Proof(
        [is_graded(binary), has_rows_on_the_left(binary), turns_at(binary, parent)],
        follows_edges(binary, parent),
        unfold=[is_graded, has_rows_on_the_left, turns_at, follows_edges],
    )


@definition
def has_one_turn(binary: Relation, parent: Relation, v: Vertex) -> Formula:
    deep = depth(binary)
    return some(
        lambda u: (
            adjacent(v, u)
            & (deep(u) < deep(v))
            & every(lambda w: parent(v, w).iff(w == u))
            & parent(v, u)
        )
    )


@lemma
def turn_passes_down(binary: Relation, parent: Relation, v: Vertex, w: Vertex) -> Proof:
    """A path of rows rises to a greater column, and a path of columns falls to a smaller row."""
    return Proof(
        [
            *_is_read_back(binary, parent),
            binary(v, w),
            (w == SINK) | has_one_turn(binary, parent, w),
        ],
        has_one_turn(binary, parent, v),
    )


@lemma
def turns_are_neighbours(binary: Relation, parent: Relation) -> Proof:
    """Every vertex but the root has one turn: a neighbour in the graph, higher in the tree."""

    def has_none(v: Vertex) -> Formula:
        return (v != SINK) & ~has_one_turn(binary, parent, v)

    return Proof(
        _is_read_back(binary, parent),
        ~some(has_none),
        [turn_passes_down(binary, parent), fact(least_value, has_none, depth(binary))],
        unfold=[is_graded],
    )


@lemma
def turn_is_the_only_one(binary: Relation, parent: Relation, v: Vertex, u: Vertex) -> Proof:
    """Where a vertex has one turn, any turn of it is that one."""
    deep = depth(binary)
    return Proof(
        [has_one_turn(binary, parent, v)],
        some(lambda w: parent(v, w))
        & parent(v, u).implies(
            adjacent(v, u) & (deep(u) < deep(v)) & every(lambda w: parent(v, w).implies(w == u))
        ),
    )


@lemma
def turns_pick_neighbours(binary: Relation, parent: Relation) -> Proof:
    """The turns of a search tree give each vertex a neighbour that is higher in it."""
    deep = depth(binary)
    return Proof(
        _is_read_back(binary, parent),
        has_one_neighbour_each(parent)
        & every(lambda v, u: parent(v, u).implies(deep(u) < deep(v))),
        [turns_are_neighbours(binary, parent), turn_is_the_only_one(binary, parent)],
        unfold=[follows_edges, has_one_neighbour_each],
    )


@lemma
def higher_neighbours_span(parent: Relation, height: Numbers) -> Proof:
    """Neighbours along which a number falls form a spanning tree."""
    return Proof(
        [
            has_one_neighbour_each(parent),
            every(lambda v, u: parent(v, u).implies(height(u) < height(v))),
        ],
        is_spanning_tree(parent),
        [acyclic_parents_form_a_tree(parent, row_comes_first(height))],
        unfold=[has_one_neighbour_each, has_parents_before, is_spanning_tree],
    )


@lemma
def above_is_an_elder(binary: Relation, parent: Relation, v: Vertex, w: Vertex) -> Proof:
    """The vertex above is the turn, or has the same turn and a label nearer to it."""
    return Proof(
        [*_is_read_back(binary, parent), has_one_neighbour_each(parent), binary(v, w)],
        is_elder(parent, v, w),
        unfold=[is_graded, is_sided, follows_edges, has_one_neighbour_each, is_elder],
    )


@definition
def is_passed_over(binary: Relation, parent: Relation, x: Vertex) -> Formula:
    return some(lambda v, w: binary(v, w) & is_elder(parent, v, x) & is_between(w, x, v))


@lemma
def one_edge_passes_the_other(
    parent: Relation, x: Vertex, y: Vertex, v: Vertex, w: Vertex
) -> Proof:
    """Let x lie between v and its elder w. Then x's elder y is w, or one lies inside the other."""
    return Proof(
        [
            has_one_neighbour_each(parent),
            all_of(is_elder(parent, v, w), is_elder(parent, v, x), is_between(w, x, v)),
            is_elder(parent, x, y),
        ],
        any_of(
            (y == w) & row(x).iff(row(v)),
            is_nearer()(w, x) & is_elder(parent, x, w) & is_between(y, w, x),
            is_nearer()(y, x) & is_elder(parent, v, y) & is_between(w, y, v),
        ),
    )


@lemma
def passing_over_has_a_cause(binary: Relation, parent: Relation, x: Vertex) -> Proof:
    """If an edge passes over x, one passes over a nearer sibling: two edges cannot end together."""
    return Proof(
        [*_is_read_back(binary, parent), has_one_neighbour_each(parent)],
        is_passed_over(binary, parent, x).implies(
            some(lambda y: is_nearer()(y, x) & is_passed_over(binary, parent, y))
        ),
        [
            above_is_an_elder(binary, parent),
            one_edge_passes_the_other(parent, x),
            vertex_has_parent(binary, x),
        ],
        unfold=[is_sided, is_passed_over],
    )


@lemma
def none_is_passed_over(binary: Relation, parent: Relation, x: Vertex) -> Proof:
    """No elder lies between a vertex and the one above it."""
    return Proof(
        [*_is_read_back(binary, parent), has_one_neighbour_each(parent)],
        ~is_passed_over(binary, parent, x),
        [
            passing_over_has_a_cause(binary, parent),
            fact(minimal_element, lambda y: is_passed_over(binary, parent, y), is_nearer()),
        ],
        unfold=[is_nearer],
    )


@lemma
def turns_give_search_tree_back(binary: Relation, parent: Relation) -> Proof:
    """The vertex above is the nearest elder."""
    return Proof(
        [*_is_read_back(binary, parent), has_one_neighbour_each(parent)],
        same_order(search_tree_of(parent), binary),
        [
            above_is_an_elder(binary, parent),
            none_is_passed_over(binary, parent),
            elders_lie_on_one_side(parent),
        ],
        unfold=[is_graded, is_passed_over, search_tree_of],
    )


@lemma
def search_tree_has_a_tree(binary: Relation) -> Proof:
    """The inverse gives a spanning tree with the given search tree."""
    parent = tree_of_search_tree(binary)
    return Proof(
        [is_local_search_tree(binary), has_rows_on_the_left(binary)],
        is_spanning_tree(parent) & same_order(search_tree_of(parent), binary),
        [
            tree_is_graded(binary),
            sided_is_search_tree(binary),
            inverse_finds_turns(binary),
            turns_follow_edges(binary, parent),
            turns_pick_neighbours(binary, parent),
            higher_neighbours_span(parent, depth(binary)),
            turns_give_search_tree_back(binary, parent),
        ],
        unfold=[is_local_search_tree],
    )
