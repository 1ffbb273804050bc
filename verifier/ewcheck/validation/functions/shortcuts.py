"""Right answers for which the paper's own definition is too slow on large inputs.

Each remembers what several functions need, or goes by a statement that `ewcheck verify` proves for
every size. The tests compare each with the definition.
"""

from functools import lru_cache
from itertools import product
from operator import sub

from ewcheck.reference import excedances, permutations, sandpile, tableaux, trees
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau
from ewcheck.reference.trees import Tree
from ewcheck.validation.inputs.domains import as_configuration


def recurrents(shape: Shape) -> list[Configuration]:
    """None has fewer grains than there are cells below the top row."""
    stable, least = product(*map(range, shape.degrees[1:])), sum(shape[1:])
    return [c for c in stable if sum(c) >= least and sandpile.is_recurrent(shape, c)]


# Several functions take the same inputs, one function after another.
tableau_to_permutation = lru_cache(maxsize=4096)(permutations.tableau_to_permutation)


def tableau_to_excedance_permutation(tableau: Tableau) -> Permutation:
    return excedances.word_to_excedance_permutation(tableau_to_permutation(tableau))


def cornersupports(tableau: Tableau) -> list[Cell]:
    """Lemma 4.9: the cells whose row and column are not in consecutive blocks."""
    block = sandpile.block_numbers(permutations.run_decomposition(tableau_to_permutation(tableau)))
    return sorted([(i, j) for i, j in tableau.shape.cells if abs(block[i] - block[j]) > 1])


def decoration_bounds(tableau: Tableau) -> Decoration:
    """Lemma 4.11: ν is μ, the number of neighbours in the block before."""
    shape, blocks = tableau.shape, permutations.run_decomposition(tableau_to_permutation(tableau))
    counts = {
        vertex: len(shape.neighbours[vertex] & before)
        for before, block in zip(map(set, blocks), blocks[1:], strict=False)
        for vertex in block
    }
    return tuple([counts[vertex] for vertex in shape.vertices])


@lru_cache(maxsize=4096)
def _burnt(shape: Shape, recurrent: Configuration) -> tuple[Toppling, Configuration]:
    blocks = sandpile.canonical_toppling(shape, recurrent)
    return blocks, sandpile.later_neighbours(shape, blocks)


def canonical_toppling(shape: Shape, configuration: Configuration) -> Toppling:
    return _burnt(shape, configuration)[0]


def minrec(shape: Shape, configuration: Configuration) -> Configuration:
    return _burnt(shape, configuration)[1]


def configuration_to_decorated(
    shape: Shape, configuration: Configuration
) -> tuple[Tableau, Decoration]:
    """Lemma 3.5: minrec topples as the configuration does."""
    blocks, least = _burnt(shape, configuration)
    tableau = tableaux.tableau_of_times(shape, sandpile.block_numbers(blocks))
    return tableau, tuple(map(sub, configuration, least))


def _as_permutation(shape: Shape, recurrent: Configuration) -> tuple[Permutation, Decoration]:
    """Theorem 3.9: the word lists the blocks of the toppling."""
    blocks, least = _burnt(shape, recurrent)
    return permutations.list_blocks(blocks), tuple(map(sub, recurrent, least))


def stabilize_permutation(
    permutation: Permutation, decoration: Decoration
) -> tuple[Permutation, Decoration]:
    """What Proposition 5.8 promises of Algorithm 5.7."""
    shape, heights = as_configuration(permutation, decoration)
    return _as_permutation(shape, sandpile.stabilize(shape, heights))


def configuration_to_spanning_tree(shape: Shape, configuration: Configuration) -> Tree:
    return trees.permutation_to_tree(*_as_permutation(shape, configuration))


def spanning_tree_to_configuration(_: Shape, tree: Tree) -> Configuration:
    return as_configuration(*trees.tree_to_permutation(tree))[1]
