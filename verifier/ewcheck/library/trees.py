"""Intransitive, spanning and search trees (Sections 2.3 and 5.3)."""

from operator import sub

from ewcheck.library.arguments import Numbers, burnt
from ewcheck.parsing import domains
from ewcheck.reference import (
    permutations,
    trees,
)
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.trees import Tree


def permutation_to_tree(permutation: Numbers, decoration: Numbers) -> Tree:
    """Section 5.3: the intransitive tree of a canonical decorated permutation."""
    letters = domains.as_permutation(permutation)
    grains = domains.as_canonical_decoration(permutations.permutation_mu(letters), decoration)
    return trees.permutation_to_tree(letters, grains)


def tree_to_permutation(tree: Numbers) -> tuple[Permutation, Decoration]:
    """Section 5.3, corrected: the canonical decorated permutation of an intransitive tree."""
    return trees.tree_to_permutation(domains.as_intransitive_tree(tree))


def tree_levels(tree: Numbers) -> Toppling:
    """The vertices of any tree by depth."""
    return trees.tree_levels(domains.as_tree(tree))


def configuration_to_spanning_tree(shape: Numbers, configuration: Numbers) -> Tree:
    """Section 2.3: a recurrent configuration's spanning tree, which is its intransitive tree."""
    shape = domains.as_shape(shape)
    heights = domains.as_stable(shape, configuration)
    toppling, least = burnt(shape, heights)
    word = permutations.list_blocks(toppling)
    return trees.permutation_to_tree(word, tuple(map(sub, heights, least)))


def spanning_tree_to_configuration(shape: Numbers, spanning_tree: Numbers) -> Configuration:
    """The inverse, for a spanning tree of the shape's graph."""
    tree = domains.as_spanning_tree(domains.as_shape(shape), spanning_tree)
    return trees.spanning_tree_to_configuration(tree)


def tree_to_search_tree(tree: Numbers) -> Tree:
    """Section 5.3: the local binary search tree of an intransitive tree. Its root's parent is 0."""
    return trees.tree_to_search_tree(domains.as_intransitive_tree(tree))


def search_tree_to_tree(search_tree: Numbers) -> Tree:
    """The inverse, for any local binary search tree."""
    return trees.search_tree_to_tree(domains.as_search_tree(search_tree))
