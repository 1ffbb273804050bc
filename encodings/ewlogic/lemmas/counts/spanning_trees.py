"""Spanning trees are the intransitive trees, and each stands for one recurrent configuration."""

from ewlogic.lemmas.section3.canonical_toppling import box_is_recurrent, fits, recurrent_is_in_a_box
from ewlogic.lemmas.section3.layerings import same_counts
from ewlogic.lemmas.section5.intransitive_trees import (
    decoration_gives_tree_back,
    tree_gives_decoration_back,
    tree_hangs_on_its_levels,
)
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.terms import Vertex
from ewlogic.paper.decorations import psi_decoration
from ewlogic.paper.orders import alternates, same_blocks, same_order
from ewlogic.paper.sandpile import is_recurrent, toppling
from ewlogic.paper.shapes import same_numbers
from ewlogic.paper.statements import burns
from ewlogic.paper.trees import (
    configuration_of,
    depth,
    is_intransitive_tree,
    is_spanning_tree,
    parent_by_rank,
    rank,
    ranked_before,
    spanning_tree_of,
)
from ewlogic.proofs.facts import equal_sets
from ewlogic.proofs.kernel import Proof, fact, lemma


@lemma
def spanning_is_intransitive(parent: Relation) -> Proof:
    """An edge of the graph joins a row to a greater column."""
    return Proof(
        [],
        is_spanning_tree(parent).iff(is_intransitive_tree(parent)),
        unfold=[is_spanning_tree, is_intransitive_tree],
    )


@lemma
def tree_gives_configuration_back(parent: Relation, c: Numbers, order: Relation) -> Proof:
    """The tree of a recurrent configuration is intransitive, and determines it."""
    return Proof(
        [is_recurrent(c, order), same_order(parent, spanning_tree_of(c))],
        is_intransitive_tree(parent) & same_numbers(configuration_of(parent), c),
        [
            recurrent_is_in_a_box(c, order),
            tree_gives_decoration_back(parent, toppling(c), psi_decoration(c)),
            same_counts(depth(parent), toppling(c)),
        ],
        unfold=[fits],
    )


@lemma
def same_ranks(a: Numbers, b: Numbers, u: Vertex) -> Proof:
    """Equal layerings rank their vertices alike."""
    return Proof(
        [same_blocks(a, b)],
        rank(a)(u) == rank(b)(u),
        [fact(equal_sets, ranked_before(a, u), ranked_before(b, u))],
    )


@lemma
def configuration_gives_tree_back(parent: Relation) -> Proof:
    """The configuration of an intransitive tree is recurrent, and has that tree."""
    c, deep = configuration_of(parent), depth(parent)
    return Proof(
        [is_intransitive_tree(parent)],
        burns(c) & same_order(spanning_tree_of(c), parent),
        [
            tree_hangs_on_its_levels(parent),
            decoration_gives_tree_back(parent, deep),
            box_is_recurrent(c, deep),
            same_ranks(toppling(c), deep),
        ],
        unfold=[alternates, fits, parent_by_rank],
    )
