"""Intransitive trees are layerings in which each vertex picks a neighbour one block up."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.layerings import (
    arrival_of_growing,
    has_no_gap,
    is_layering,
    is_supported,
    last_block_takes_all,
    previous,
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
    is_even,
    number,
    some,
)
from ewlogic.paper.decorations import is_below
from ewlogic.paper.orders import alternates, previous_neighbours, same_blocks, same_order
from ewlogic.paper.shapes import adjacent, every_non_sink, row, same_numbers
from ewlogic.paper.trees import (
    depth,
    is_intransitive_tree,
    is_tree,
    is_within,
    parent_by_rank,
    rank,
    ranked_before,
    ranked_before_parent,
    tree_decoration,
)
from ewlogic.proofs.facts import (
    equal_sets,
    induction,
    least_value,
    minimal_element,
    one_more,
    positive_count,
    proper_subset,
    subset,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma, step
from ewlogic.proofs.unfolding import Unfolding, unfolded


@unfolded(Unfolding.LATE)
@definition
def hangs(parent: Relation, block: Numbers) -> Formula:
    """Every vertex but the sink has one parent: a neighbour in the block before."""
    return all_of(
        every(lambda v, u: parent(v, u).implies(previous(block, v)(u))),
        every_non_sink(lambda v: some(lambda u: parent(v, u))),
        every(lambda v, u, w: (parent(v, u) & parent(v, w)).implies(u == w)),
    )


@definition
def is_level(parent: Relation, block: Numbers, r: Round) -> Formula:
    return every(lambda v: is_within(parent)(r, v).iff(block(v) <= r))


@lemma
def ranks_are_ordered(block: Numbers, u: Vertex, w: Vertex) -> Proof:
    """Within a block, ranks follow the order of the labels."""
    return Proof(
        [ranked_before(block, u)(w)],
        rank(block)(w) < rank(block)(u),
        [fact(proper_subset, ranked_before(block, w), ranked_before(block, u))],
    )


@lemma
def neighbours_rank_first(block: Numbers, v: Vertex, u: Vertex) -> Proof:
    """In the block before v, the neighbours of v are the vertices of rank below μ."""
    return Proof(
        [alternates(block), block(u) + 1 == block(v)],
        adjacent(v, u).iff(rank(block)(u) < previous_neighbours(block)(v)) & (rank(block)(u) >= 0),
        [
            fact(proper_subset, ranked_before(block, u), previous(block, v)),
            fact(subset, previous(block, v), ranked_before(block, u)),
            fact(positive_count, ranked_before(block, u)),
        ],
    )


@lemma
def rank_has_predecessor(block: Numbers, u: Vertex) -> Proof:
    """Below a positive rank, the next rank is taken."""
    before = ranked_before(block, u)
    return Proof(
        [rank(block)(u) > 0],
        some(lambda w: (block(w) == block(u)) & (rank(block)(w) + 1 == rank(block)(u))),
        [
            ranks_are_ordered(block),
            fact(positive_count, before),
            fact(least_value, before, lambda w: number(0) - rank(block)(w)),
            each(lambda w: fact(one_more, ranked_before(block, w), w, before)),
        ],
    )


@lemma
def top_rank_is_taken(block: Numbers, v: Vertex) -> Proof:
    """The last neighbour in the block before has the rank μ - 1."""
    above = previous(block, v)
    return Proof(
        [alternates(block), previous_neighbours(block)(v) > 0],
        some(lambda u: above(u) & (rank(block)(u) + 1 == previous_neighbours(block)(v))),
        [
            ranks_are_ordered(block),
            fact(positive_count, above),
            fact(least_value, above, lambda w: number(0) - rank(block)(w)),
            each(lambda u: fact(one_more, ranked_before(block, u), u, above)),
        ],
    )


@lemma
def lowest_rank_is_exact(block: Numbers, a: Numbers, v: Vertex, u: Vertex) -> Proof:
    """The lowest rank in a block that reaches a decoration equals it."""
    ranks = rank(block)
    return Proof(
        [
            a(v) >= 0,
            ranks(u) >= a(v),
            ~some(lambda w: (block(w) == block(u)) & (ranks(w) >= a(v)) & (ranks(w) < ranks(u))),
        ],
        ranks(u) == a(v),
        [rank_has_predecessor(block, u)],
        unfold=[],
    )


@lemma
def decoration_finds_parent(block: Numbers, a: Numbers, v: Vertex) -> Proof:
    """Every rank below μ is taken."""
    return Proof(
        [alternates(block), a(v) >= 0, a(v) < previous_neighbours(block)(v)],
        some(lambda u: parent_by_rank(block, a)(v, u)),
        [
            top_rank_is_taken(block, v),
            lowest_rank_is_exact(block, a, v),
            fact(
                least_value,
                lambda u: (block(u) + 1 == block(v)) & (rank(block)(u) >= a(v)),
                rank(block),
            ),
        ],
        unfold=[parent_by_rank],
    )


@lemma
def decoration_hangs(block: Numbers, a: Numbers) -> Proof:
    """A decoration below μ gives each vertex one parent, and that is a neighbour."""
    return Proof(
        [is_layering(block), is_below(a, previous_neighbours(block))],
        hangs(parent_by_rank(block, a), block),
        [decoration_finds_parent(block, a), neighbours_rank_first(block), ranks_are_ordered(block)],
        unfold=[hangs, parent_by_rank, alternates],
    )


@lemma
def within_stays(parent: Relation, v: Vertex, r: Round) -> Proof:
    """What is within r edges of the root is within r + 1."""
    within = is_within(parent)
    return Proof([r < SIZE, within(r, v)], within(r + 1, v), [step(within, r)], unfold=[])


@lemma
def depth_by_round(parent: Relation, r: Round) -> Proof:
    """A vertex is within r edges of the root when its depth is at most r."""
    return Proof(
        [],
        is_level(parent, depth(parent), r) & every(lambda v: depth(parent)(v) >= 0),
        [arrival_of_growing(is_within(parent)), within_stays(parent)],
        unfold=[is_level],
    )


@lemma
def levels_pass_on(parent: Relation, block: Numbers, r: Round) -> Proof:
    """If the tree's levels are the blocks so far, they are for one more."""
    return Proof(
        [alternates(block), hangs(parent, block), r < SIZE, is_level(parent, block, r)],
        is_level(parent, block, r + 1),
        [step(is_within(parent), r)],
    )


@lemma
def levels_start(parent: Relation, block: Numbers) -> Proof:
    """Level 0 is the root."""
    return Proof([alternates(block)], is_level(parent, block, number(0)))


@lemma
def levels_are_blocks(parent: Relation, block: Numbers, r: Round) -> Proof:
    """The levels of a tree hung on a layering are its blocks."""
    return Proof(
        [alternates(block), hangs(parent, block)],
        is_level(parent, block, r),
        [
            levels_start(parent, block),
            levels_pass_on(parent, block),
            fact(induction, lambda s: is_level(parent, block, s)),
        ],
        unfold=[],
    )


@lemma
def depth_is_block(parent: Relation, block: Numbers, v: Vertex) -> Proof:
    """In a tree hung on a layering, a vertex's depth is its block."""
    deep = depth(parent)
    return Proof(
        [alternates(block), hangs(parent, block)],
        deep(v) == block(v),
        [
            depth_by_round(parent, block(v)),
            depth_by_round(parent, deep(v)),
            levels_are_blocks(parent, block, block(v)),
            levels_are_blocks(parent, block, deep(v)),
        ],
        unfold=[alternates, is_level],
    )


@lemma
def hung_tree_is_intransitive(parent: Relation, block: Numbers) -> Proof:
    """Parents hung on a layering form an intransitive tree."""
    return Proof(
        [alternates(block), hangs(parent, block)],
        is_intransitive_tree(parent),
        [levels_are_blocks(parent, block, SIZE)],
        unfold=[alternates, hangs, is_level, is_tree, is_intransitive_tree],
    )


@lemma
def root_is_alone(parent: Relation, v: Vertex) -> Proof:
    """In a tree only the root has depth 0, and no depth exceeds n."""
    deep = depth(parent)(v)
    return Proof(
        [is_tree(parent)],
        (deep >= 0) & (deep <= SIZE) & (deep == 0).iff(v == SINK),
        [depth_by_round(parent, number(0)), depth_by_round(parent, SIZE)],
        unfold=[is_tree, is_level, is_within],
    )


@lemma
def depth_rule(parent: Relation, r: Round, v: Vertex) -> Proof:
    """The rule of the levels, in terms of depths."""
    deep = depth(parent)
    return Proof(
        [r < SIZE],
        (deep(v) <= r + 1).iff((deep(v) <= r) | some(lambda u: parent(v, u) & (deep(u) <= r))),
        [depth_by_round(parent, r), depth_by_round(parent, r + 1), step(is_within(parent), r)],
        unfold=[is_level],
    )


@offered(Role.AT_OWN_VERTICES)
@lemma
def parent_is_one_up(parent: Relation, v: Vertex) -> Proof:
    """In a tree, every vertex but the root has a parent one level up."""
    deep = depth(parent)
    return Proof(
        [is_tree(parent), v != SINK],
        some(lambda u: parent(v, u) & (deep(u) + 1 == deep(v))),
        [
            root_is_alone(parent),
            depth_rule(parent, deep(v) - 1, v),
            depth_rule(parent, deep(v) - 2, v),
        ],
        unfold=[],
    )


@offered()
@lemma
def parent_is_a_neighbour(parent: Relation, v: Vertex, u: Vertex) -> Proof:
    """In an intransitive tree, a parent is a neighbour one level up."""
    return Proof(
        [is_intransitive_tree(parent), parent(v, u)],
        previous(depth(parent), v)(u),
        [parent_is_one_up(parent, v)],
        unfold=[is_intransitive_tree, is_tree],
    )


@offered()
@lemma
def tree_hangs(parent: Relation) -> Proof:
    """An intransitive tree hangs on its levels."""
    return Proof(
        [is_intransitive_tree(parent)],
        is_tree(parent) & hangs(parent, depth(parent)),
        [parent_is_one_up(parent), parent_is_a_neighbour(parent)],
        unfold=[is_intransitive_tree, is_tree, hangs],
    )


@lemma
def hanging_gives_support(parent: Relation, block: Numbers) -> Proof:
    """Where a tree hangs, every vertex but the sink has a neighbour in the block before."""
    return Proof([hangs(parent, block)], is_supported(block))


@definition
def is_on_its_side(block: Numbers, v: Vertex) -> Formula:
    return is_even(block(v)).iff(row(v))


@lemma
def side_passes_on(block: Numbers, v: Vertex) -> Proof:
    """A vertex is on the right side if all vertices of earlier blocks are."""
    return Proof(
        [
            ((v == SINK) & (block(v) == 0)) | some(previous(block, v)),
            every(lambda u: (block(u) < block(v)).implies(is_on_its_side(block, u))),
        ],
        is_on_its_side(block, v),
    )


@lemma
def support_makes_sides_alternate(block: Numbers) -> Proof:
    """Blocks in which each vertex has a neighbour one up hold rows and columns by turns."""
    return Proof(
        [is_supported(block), block(SINK) == 0],
        every(lambda v: is_on_its_side(block, v)),
        [side_passes_on(block), fact(least_value, lambda v: ~is_on_its_side(block, v), block)],
        unfold=[is_supported],
    )


@offered(Role.TO_LAYERING)
@lemma
def tree_hangs_on_its_levels(parent: Relation) -> Proof:
    """The levels of an intransitive tree are a layering, on which it hangs."""
    deep = depth(parent)
    return Proof(
        [is_intransitive_tree(parent)],
        is_layering(deep) & hangs(parent, deep),
        [
            root_is_alone(parent),
            tree_hangs(parent),
            hanging_gives_support(parent, deep),
            support_makes_sides_alternate(deep),
        ],
        unfold=[alternates, is_on_its_side],
    )


@lemma
def decoration_is_parents_rank(parent: Relation, block: Numbers, v: Vertex, u: Vertex) -> Proof:
    """The inverse decorates a vertex with the rank of its parent."""
    return Proof(
        [hangs(parent, block), same_blocks(depth(parent), block), parent(v, u)],
        tree_decoration(parent)(v) == rank(block)(u),
        [fact(equal_sets, ranked_before_parent(parent, v), ranked_before(block, u))],
        unfold=[hangs, tree_decoration, rank],
    )


@offered()
@lemma
def tree_gives_decoration_back(parent: Relation, block: Numbers, a: Numbers) -> Proof:
    """The tree of a decoration has the layering as its levels, and that decoration as its own."""
    return Proof(
        [
            is_layering(block),
            is_below(a, previous_neighbours(block)),
            same_order(parent, parent_by_rank(block, a)),
        ],
        is_intransitive_tree(parent)
        & same_blocks(depth(parent), block)
        & same_numbers(tree_decoration(parent), a),
        [
            decoration_hangs(block, a),
            hung_tree_is_intransitive(parent, block),
            depth_is_block(parent, block),
            decoration_is_parents_rank(parent, block),
        ],
        unfold=[hangs, parent_by_rank],
    )


@offered()
@lemma
def decoration_gives_tree_back(parent: Relation, block: Numbers) -> Proof:
    """The decoration of a hung tree is below μ, and picks the same parents."""
    a = tree_decoration(parent)
    return Proof(
        [alternates(block), hangs(parent, block), same_blocks(depth(parent), block)],
        is_below(a, previous_neighbours(block)) & same_order(parent_by_rank(block, a), parent),
        [
            decoration_is_parents_rank(parent, block),
            neighbours_rank_first(block),
            ranks_are_ordered(block),
        ],
        unfold=[alternates, hangs, parent_by_rank],
    )


@offered()
@lemma
def hanging_carries_over(parent: Relation, a: Numbers, b: Numbers) -> Proof:
    """A tree hung on a layering hangs on an equal one."""
    return Proof([hangs(parent, b), same_blocks(a, b)], hangs(parent, a))


@lemma
def depths_have_no_gap(parent: Relation) -> Proof:
    """A vertex that the root reaches has a parent one level up."""
    deep = depth(parent)
    return Proof(
        [],
        has_no_gap(deep),
        [
            depth_by_round(parent, number(0)),
            each(lambda v: depth_rule(parent, deep(v) - 1, v)),
            each(lambda v: depth_rule(parent, deep(v) - 2, v)),
        ],
        unfold=[has_no_gap, is_level, is_within],
    )


@lemma
def child_is_reached(parent: Relation, v: Vertex, u: Vertex) -> Proof:
    """n rounds are enough: the child of a vertex that is reached is reached too."""
    deep = depth(parent)
    return Proof(
        [parent(v, u), deep(u) <= SIZE],
        deep(v) <= SIZE,
        [
            depths_have_no_gap(parent),
            last_block_takes_all(deep, SIZE),
            depth_rule(parent, SIZE - 1, v),
        ],
        unfold=[],
    )


@definition
def has_parents_before(parent: Relation, before: Relation) -> Formula:
    """Every vertex but the sink has one parent, which precedes it in a partial order."""
    return all_of(
        every(lambda u: ~parent(SINK, u) & ~before(u, u)),
        every(lambda u, v, w: (before(u, v) & before(v, w)).implies(before(u, w))),
        every(lambda v, u: parent(v, u).implies(before(u, v))),
        every_non_sink(lambda v: some(lambda u: parent(v, u))),
        every(lambda v, u, w: (parent(v, u) & parent(v, w)).implies(u == w)),
    )


@lemma
def acyclic_parents_form_a_tree(parent: Relation, before: Relation) -> Proof:
    """Parents that make no cycle lead to the root."""
    deep = depth(parent)
    return Proof(
        [has_parents_before(parent, before)],
        is_tree(parent),
        [
            depths_have_no_gap(parent),
            child_is_reached(parent),
            depth_by_round(parent, SIZE),
            fact(minimal_element, lambda v: deep(v) > SIZE, before),
        ],
        unfold=[has_parents_before, has_no_gap, is_level, is_tree],
    )
