"""In a search tree, the children of a vertex of the intransitive tree form one path below it."""

from ewlogic.lemmas.section3.layerings import listing_is_ordering, orderings_are_transitive
from ewlogic.lemmas.section5.intransitive_trees import (
    acyclic_parents_form_a_tree,
    hangs,
    has_parents_before,
    parent_is_one_up,
    root_is_alone,
    tree_hangs_on_its_levels,
)
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Round,
    Vertex,
    all_of,
    every,
    number,
    some,
)
from ewlogic.paper.orders import alternates, listing, same_order
from ewlogic.paper.shapes import adjacent, every_non_sink, row
from ewlogic.paper.trees import (
    climbs_to,
    depth,
    has_rows_on_the_left,
    is_between,
    is_elder,
    is_intransitive_tree,
    is_left,
    is_local_search_tree,
    is_tree,
    search_tree_of,
    tree_of_search_tree,
    turns_within,
)
from ewlogic.proofs.facts import induction, least_value, minimal_element
from ewlogic.proofs.kernel import Proof, fact, lemma, step


@definition
def turns_at(binary: Relation, parent: Relation) -> Formula:
    """The parent of each vertex is its nearest ancestor of the other side."""
    return every(lambda v, u: parent(v, u).iff(climbs_to(binary, parent, v, u)))


@definition
def turns_are_found(binary: Relation, r: Round) -> Formula:
    def turn(v: Vertex, u: Vertex) -> Formula:
        return turns_within(binary)(r, v, u)

    return every(
        lambda v, u: (depth(binary)(v) <= r).implies(turn(v, u).iff(climbs_to(binary, turn, v, u)))
    )


@definition
def is_graded(parent: Relation) -> Formula:
    """A tree, with its depths in place of the process that finds them."""
    deep = depth(parent)
    return all_of(
        every(lambda v: (deep(v) >= 0) & (deep(v) <= SIZE) & ~parent(SINK, v)),
        every(lambda v, u: parent(v, u).implies(deep(u) + 1 == deep(v))),
        every_non_sink(lambda v: some(lambda u: parent(v, u))),
        every(lambda v, u, w: (parent(v, u) & parent(v, w)).implies(u == w)),
    )


@definition
def is_sided(binary: Relation) -> Formula:
    """Rows are left children and columns right ones, and a vertex has at most one of each."""
    return all_of(
        every(lambda v, w: binary(v, w).implies((v != w) & row(v).iff(v < w))),
        every(lambda v, x, w: (binary(v, w) & binary(x, w) & row(v).iff(row(x))).implies(v == x)),
    )


@lemma
def tree_is_graded(parent: Relation) -> Proof:
    """In a tree each parent is one level up."""
    return Proof(
        [is_tree(parent)],
        is_graded(parent),
        [root_is_alone(parent), parent_is_one_up(parent)],
        unfold=[is_tree, is_graded],
    )


@lemma
def vertex_has_parent(parent: Relation, v: Vertex) -> Proof:
    """Every vertex but the root has a parent."""
    return Proof([is_graded(parent), v != SINK], some(lambda u: parent(v, u)))


@lemma
def finding_turns_passes_on(binary: Relation, r: Round) -> Proof:
    """Each round finds the turns of one more level."""
    return Proof(
        [is_graded(binary), r < SIZE, turns_are_found(binary, r)],
        turns_are_found(binary, r + 1),
        [step(turns_within(binary), r)],
        unfold=[is_graded, turns_are_found],
    )


@lemma
def finding_turns_starts(binary: Relation) -> Proof:
    """The root has no turn."""
    return Proof(
        [is_graded(binary)],
        turns_are_found(binary, number(0)),
        unfold=[is_graded, turns_are_found, turns_within],
    )


@lemma
def rounds_find_turns(binary: Relation, r: Round) -> Proof:
    """r rounds find the turns down to depth r."""
    return Proof(
        [is_graded(binary)],
        turns_are_found(binary, r),
        [
            finding_turns_starts(binary),
            finding_turns_passes_on(binary),
            fact(induction, lambda s: turns_are_found(binary, s)),
        ],
        unfold=[],
    )


@lemma
def inverse_finds_turns(binary: Relation) -> Proof:
    """n rounds find all turns."""
    return Proof(
        [is_graded(binary)],
        turns_at(binary, tree_of_search_tree(binary)),
        [rounds_find_turns(binary, SIZE)],
        unfold=[is_graded, turns_are_found, turns_at, tree_of_search_tree],
    )


@lemma
def turns_are_unique(binary: Relation, a: Relation, b: Relation) -> Proof:
    """A search tree determines its turns."""
    return Proof(
        [is_graded(binary), turns_at(binary, a), turns_at(binary, b)],
        same_order(a, b),
        [fact(least_value, lambda v: ~every(lambda u: a(v, u).iff(b(v, u))), depth(binary))],
        unfold=[is_graded, turns_at],
    )


@lemma
def same_trees_same_search_trees(a: Relation, b: Relation) -> Proof:
    """Equal trees have equal search trees."""
    return Proof([same_order(a, b)], same_order(search_tree_of(a), search_tree_of(b)))


@definition
def has_one_neighbour_each(parent: Relation) -> Formula:
    """Every vertex but the sink has one parent, which is a neighbour in the graph."""
    return all_of(
        every(lambda v, u: parent(v, u).implies(adjacent(v, u) & (v != SINK))),
        every_non_sink(lambda v: some(lambda u: parent(v, u))),
        every(lambda v, u, w: (parent(v, u) & parent(v, w)).implies(u == w)),
    )


@lemma
def hanging_picks_neighbours(parent: Relation, block: Numbers) -> Proof:
    """In a hung tree each parent is a neighbour."""
    return Proof([alternates(block), hangs(parent, block)], has_one_neighbour_each(parent))


@lemma
def vertex_has_nearest_elder(parent: Relation, v: Vertex) -> Proof:
    """Among a vertex's elders, one has the nearest label."""
    return Proof(
        [some(lambda u: parent(v, u))],
        some(lambda w: search_tree_of(parent)(v, w)),
        [fact(minimal_element, lambda w: is_elder(parent, v, w), lambda a, b: is_between(b, a, v))],
    )


@lemma
def elders_lie_on_one_side(parent: Relation, v: Vertex, w: Vertex) -> Proof:
    """A row's elders are greater than it, and a column's smaller."""
    return Proof(
        [has_one_neighbour_each(parent), is_elder(parent, v, w)],
        (v != SINK) & (v != w) & row(v).iff(v < w),
    )


@lemma
def elder_is_parent_or_sibling(parent: Relation, v: Vertex, w: Vertex, u: Vertex) -> Proof:
    """An elder of the other side is the parent; one of the same side has the same parent."""
    is_alike = row(v).iff(row(w))
    return Proof(
        [has_one_neighbour_each(parent), is_elder(parent, v, w)],
        parent(v, u).iff((is_alike & parent(w, u)) | (~is_alike & (w == u))),
    )


@lemma
def one_child_on_each_side(parent: Relation, v: Vertex, x: Vertex, w: Vertex) -> Proof:
    """Of two siblings, the nearer one would be a nearer elder of the other."""
    binary = search_tree_of(parent)
    return Proof(
        [has_one_neighbour_each(parent), binary(v, w), binary(x, w), row(v).iff(row(x))],
        v == x,
        [elders_lie_on_one_side(parent), elder_is_parent_or_sibling(parent)],
        unfold=[has_one_neighbour_each, search_tree_of, is_elder],
    )


@lemma
def elders_are_listed_first(parent: Relation, block: Numbers, v: Vertex, w: Vertex) -> Proof:
    """In the listing of the levels, a vertex comes after its elders."""
    return Proof(
        [alternates(block), hangs(parent, block), is_elder(parent, v, w)], listing(block)(w, v)
    )


@lemma
def nearest_elder_is_unique(parent: Relation, v: Vertex, w: Vertex, x: Vertex) -> Proof:
    """All elders of a vertex lie on one side of it, so just one is the nearest."""
    binary = search_tree_of(parent)
    return Proof(
        [has_one_neighbour_each(parent), binary(v, w), binary(v, x)],
        (w == x) & (v != SINK) & is_elder(parent, v, w),
        [elders_lie_on_one_side(parent, v)],
        unfold=[search_tree_of],
    )


@lemma
def vertex_hangs_below_an_elder(parent: Relation, v: Vertex) -> Proof:
    """Every vertex but the root has a nearest elder."""
    return Proof(
        [has_one_neighbour_each(parent), v != SINK],
        some(lambda w: search_tree_of(parent)(v, w)),
        [vertex_has_nearest_elder(parent, v)],
        unfold=[has_one_neighbour_each],
    )


@lemma
def search_tree_is_a_tree(binary: Relation, parent: Relation, block: Numbers) -> Proof:
    """The nearest elders lead to the root."""
    return Proof(
        [alternates(block), hangs(parent, block), same_order(binary, search_tree_of(parent))],
        is_tree(binary),
        [
            hanging_picks_neighbours(parent, block),
            vertex_hangs_below_an_elder(parent),
            nearest_elder_is_unique(parent),
            elders_are_listed_first(parent, block),
            listing_is_ordering(block),
            orderings_are_transitive(listing(block)),
            acyclic_parents_form_a_tree(binary, listing(block)),
        ],
        unfold=[has_parents_before],
    )


@lemma
def sided_is_search_tree(binary: Relation) -> Proof:
    """A tree has its sides by rows and columns exactly when it is a search tree of the shape."""
    return Proof(
        [is_tree(binary), is_graded(binary)],
        is_sided(binary).iff(is_local_search_tree(binary) & has_rows_on_the_left(binary)),
        unfold=[is_graded, is_sided, is_local_search_tree, has_rows_on_the_left, is_left],
    )


@lemma
def search_tree_turns_at_parents(binary: Relation, parent: Relation) -> Proof:
    """Going up from elder to elder, the side first changes at the parent."""
    return Proof(
        [
            has_one_neighbour_each(parent),
            same_order(binary, search_tree_of(parent)),
            has_rows_on_the_left(binary),
        ],
        turns_at(binary, parent),
        [vertex_has_nearest_elder(parent), elder_is_parent_or_sibling(parent)],
        unfold=[has_rows_on_the_left, search_tree_of, turns_at],
    )


@lemma
def search_tree_keeps_the_tree(binary: Relation, parent: Relation) -> Proof:
    """An intransitive tree gives a search tree of its shape, which turns at its parents."""
    deep = depth(parent)
    return Proof(
        [is_intransitive_tree(parent), same_order(binary, search_tree_of(parent))],
        all_of(
            is_local_search_tree(binary),
            has_rows_on_the_left(binary),
            is_graded(binary),
            turns_at(binary, parent),
        ),
        [
            tree_hangs_on_its_levels(parent),
            hanging_picks_neighbours(parent, deep),
            search_tree_is_a_tree(binary, parent, deep),
            tree_is_graded(binary),
            elders_lie_on_one_side(parent),
            one_child_on_each_side(parent),
            sided_is_search_tree(binary),
            search_tree_turns_at_parents(binary, parent),
        ],
        unfold=[is_sided, search_tree_of],
    )
