"""The reference's maps in the form that checks take: from a shape and an item to an item."""

from functools import lru_cache

from ewcheck.families.kinds import Item, remembered
from ewcheck.reference import decorations, permutations, sandpile, tableaux, trees
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Tableau
from ewcheck.reference.trees import Tree

# Large enough for any shape of size 8, on which several claims ask for the same values.
remembered_for_a_shape = lru_cache(maxsize=1 << 15)

least_configuration = remembered(tableaux.tableau_to_configuration)
word_of = remembered(permutations.tableau_to_permutation)
tableau_of = remembered(permutations.permutation_to_tableau)
psi = remembered_for_a_shape(decorations.configuration_to_decorated)


def phi_tc(shape: Shape, tableau: Tableau) -> Item:
    return (least_configuration(tableau),)


def phi_ct(shape: Shape, configuration: Configuration) -> Item:
    return (tableaux.configuration_to_tableau(shape, configuration),)


def zeta(shape: Shape, configuration: Configuration) -> Item:
    return (permutations.zeta(shape, configuration),)


def toppling(shape: Shape, configuration: Configuration) -> Item:
    return (sandpile.canonical_toppling(shape, configuration),)


def heights(shape: Shape, tableau: Tableau, decoration: Decoration) -> Item:
    return (sandpile.add_grains(least_configuration(tableau), decoration),)


def to_permutation(shape: Shape, tableau: Tableau, decoration: Decoration) -> Item:
    return word_of(tableau), decoration


def to_tableau(shape: Shape, word: Permutation, decoration: Decoration) -> Item:
    return tableau_of(word), decoration


@remembered_for_a_shape
def canonical_permutation(shape: Shape, configuration: Configuration) -> Item:
    return to_permutation(shape, *psi(shape, configuration))


def permutation_heights(shape: Shape, word: Permutation, decoration: Decoration) -> Item:
    return heights(shape, tableau_of(word), decoration)


@remembered_for_a_shape
def to_tree(shape: Shape, word: Permutation, decoration: Decoration) -> Item:
    return (trees.permutation_to_tree(word, decoration),)


def from_tree(shape: Shape, tree: Tree) -> Item:
    return trees.tree_to_permutation(tree)


def spanning_tree(shape: Shape, configuration: Configuration) -> Item:
    return to_tree(shape, *canonical_permutation(shape, configuration))


@remembered_for_a_shape
def tree_heights(shape: Shape, tree: Tree) -> Item:
    return permutation_heights(shape, *from_tree(shape, tree))
