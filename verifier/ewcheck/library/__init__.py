"""The paper's maps for use from Python: the reference, behind checks of its input.

An argument is a list in the JSON form of the reports, or text as typed on the command line.
Results are tuples. An argument outside a map's domain raises `InputError`.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from math import prod
from operator import lt, sub

from ewcheck.core.errors import InputError
from ewcheck.library.burning import burn
from ewcheck.parsing import domains
from ewcheck.reference import (
    algorithm,
    decorations,
    excedances,
    graphs,
    permutations,
    sandpile,
    shapes,
    tableaux,
    trees,
)
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import Shape
from ewcheck.reference.tableaux import Cell, Tableau
from ewcheck.reference.trees import Tree

__all__ = [
    "InputError",
    "Shape",
    "Tableau",
    "canonical_toppling",
    "configuration_to_decorated",
    "configuration_to_spanning_tree",
    "configuration_to_tableau",
    "cornersupports",
    "decorated_to_configuration",
    "decoration_bounds",
    "excedance_permutation_to_tableau",
    "is_ew_tableau",
    "is_recurrent",
    "minrec",
    "mu",
    "orientation_to_tableau",
    "permutation_to_tableau",
    "permutation_to_tree",
    "recurrents",
    "run_decomposition",
    "search_tree_to_tree",
    "shapes_of_size",
    "spanning_tree_count",
    "spanning_tree_to_configuration",
    "stabilize",
    "stabilize_permutation",
    "stable_bounds",
    "supplementary",
    "tableau_to_configuration",
    "tableau_to_excedance_permutation",
    "tableau_to_orientation",
    "tableau_to_permutation",
    "tree_levels",
    "tree_to_permutation",
    "tree_to_search_tree",
    "unburnt",
    "zeta",
]

Numbers = Iterable[int] | Mapping[int, int] | str
Arrows = Iterable[Iterable[int]] | str
Rows = Iterable[str] | Iterable[Iterable[int]] | str

# Past these, a call would fill the memory or run for hours.
MAX_LISTED_SIZE = 20
MAX_RECURRENTS = 2_000_000
MAX_ALGORITHM_GRAINS = 100_000


def _burnt(shape: Shape, stable: Configuration) -> tuple[Toppling, Configuration]:
    if found := burn(shape, stable):
        return found
    unburnt = domains.listed(sandpile.unburnt(shape, stable))
    raise InputError(f"the configuration is not recurrent: the vertices {unburnt} never burn")


def _minimal(shape: Shape, configuration: Numbers) -> tuple[Toppling, Configuration]:
    heights = domains.as_stable(shape, configuration)
    toppling, least = _burnt(shape, heights)
    if heights != least:
        raise InputError(
            f"the configuration is recurrent but not minimal: its heights add up to "
            f"{sum(heights)}, and the least total is {sum(least)}"
        )
    return toppling, heights


@lru_cache(maxsize=64)
def _tableau(shape: Shape, toppling: Toppling) -> Tableau:
    return tableaux.tableau_of_times(shape, sandpile.block_numbers(toppling))


def shapes_of_size(size: int) -> tuple[Shape, ...]:
    """All 2^(size-1) shapes with the labels 0..size, in lexicographic order."""
    if not 1 <= domains.as_number(size, "size") <= MAX_LISTED_SIZE:
        raise InputError(f"the size must be a whole number in 1..{MAX_LISTED_SIZE}, not {size!r}")
    return tuple(shapes.shapes_of_size(int(size)))


def spanning_tree_count(shape: Numbers) -> int:
    """How many spanning trees the Ferrers graph has, and so how many recurrent configurations."""
    return graphs.spanning_tree_count(domains.as_shape(shape))


def is_ew_tableau(tableau: Rows) -> bool:
    """Definition 2.2, for any 0/1 filling of a shape."""
    return tableaux.is_ew_tableau(domains.as_filling(tableau))


def is_recurrent(shape: Numbers, configuration: Numbers) -> bool:
    """Proposition 2.5, the burning test. An unstable configuration is not recurrent."""
    shape = domains.as_shape(shape)
    heights = domains.as_configuration(shape, configuration)
    return all(map(lt, heights, shape.degrees[1:])) and burn(shape, heights) is not None


def unburnt(shape: Numbers, configuration: Numbers) -> tuple[int, ...]:
    """The vertices of a stable configuration that never burn: none if it is recurrent."""
    shape = domains.as_shape(shape)
    return sandpile.unburnt(shape, domains.as_stable(shape, configuration))


def stabilize(shape: Numbers, configuration: Numbers) -> Configuration:
    """Topple until no vertex is unstable."""
    shape = domains.as_shape(shape)
    return sandpile.stabilize(shape, domains.as_configuration(shape, configuration))


def recurrents(shape: Numbers) -> tuple[Configuration, ...]:
    """All recurrent configurations, in lexicographic order."""
    shape = domains.as_shape(shape)
    # Ehrenborg and van Willigenburg's count of the spanning trees, which is instant at any size.
    if prod(shape.degrees) // (len(shape) * shape[0]) > MAX_RECURRENTS:
        raise InputError(
            f"the shape has more than {MAX_RECURRENTS:,} recurrent configurations, which is the "
            "limit for listing them; spanning_tree_count counts them"
        )
    return tuple(sorted(sandpile.reachable_from_maximal(shape)))


def canonical_toppling(shape: Numbers, configuration: Numbers) -> Toppling:
    """Definition 3.3, for a recurrent configuration."""
    shape = domains.as_shape(shape)
    return _burnt(shape, domains.as_stable(shape, configuration))[0]


def minrec(shape: Numbers, configuration: Numbers) -> Configuration:
    """Lemma 3.5: the minimal configuration that topples like the given recurrent one."""
    shape = domains.as_shape(shape)
    return _burnt(shape, domains.as_stable(shape, configuration))[1]


def mu(shape: Numbers, configuration: Numbers) -> Decoration:
    """Definition 4.10, μ, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return sandpile.mu(shape, _minimal(shape, configuration)[1])


def zeta(shape: Numbers, configuration: Numbers) -> Permutation:
    """Corollary 3.13, ζ, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return permutations.zeta(shape, _minimal(shape, configuration)[1])


def tableau_to_configuration(tableau: Rows) -> Configuration:
    """Definition 3.1, φ_TC."""
    return tableaux.tableau_to_configuration(domains.as_ew_tableau(tableau))


def configuration_to_tableau(shape: Numbers, configuration: Numbers) -> Tableau:
    """Proposition 3.10, φ_CT, for a minimal configuration."""
    shape = domains.as_shape(shape)
    return _tableau(shape, _minimal(shape, configuration)[0])


def tableau_to_permutation(tableau: Rows) -> Permutation:
    """Ψ."""
    return permutations.tableau_to_permutation(domains.as_ew_tableau(tableau))


def permutation_to_tableau(permutation: Numbers) -> Tableau:
    """The inverse of Ψ."""
    return permutations.permutation_to_tableau(domains.as_permutation(permutation))


def run_decomposition(permutation: Numbers) -> Toppling:
    """RunDec: the block (0,), then the runs, each as an ascending tuple."""
    return permutations.run_decomposition(domains.as_permutation(permutation))


def supplementary(tableau: Rows) -> tuple[str, ...]:
    """Definition 4.3, S(T)."""
    return decorations.supplementary(domains.as_ew_tableau(tableau))


def cornersupports(tableau: Rows) -> tuple[Cell, ...]:
    """Definition 4.7, as (row label, column label) in ascending order."""
    return decorations.cornersupports(domains.as_ew_tableau(tableau))


def stable_bounds(tableau: Rows) -> Decoration:
    """Definition 4.1: a decoration is stable when each entry is below its bound."""
    return decorations.stable_bounds(domains.as_ew_tableau(tableau))


def decoration_bounds(tableau: Rows) -> Decoration:
    """ν of Theorem 4.12: a decoration is canonical when each entry is below its bound."""
    return decorations.decoration_bounds(domains.as_ew_tableau(tableau))


def configuration_to_decorated(
    shape: Numbers, configuration: Numbers
) -> tuple[Tableau, Decoration]:
    """Definition 4.5, ψ, for a recurrent configuration."""
    shape = domains.as_shape(shape)
    heights = domains.as_stable(shape, configuration)
    toppling, least = _burnt(shape, heights)
    return _tableau(shape, toppling), tuple(map(sub, heights, least))


def decorated_to_configuration(tableau: Rows, decoration: Numbers) -> Configuration:
    """φ_TC(T) with the decoration added, stable or not."""
    tableau = domains.as_ew_tableau(tableau)
    grains = domains.as_decoration(tableau.shape.size, decoration)
    return decorations.decorated_to_configuration(tableau, grains)


def stabilize_permutation(
    permutation: Numbers, decoration: Numbers
) -> tuple[Permutation, Decoration]:
    """Algorithm 5.7, with its step 2 corrected."""
    letters = domains.as_permutation(permutation)
    grains = domains.as_decoration(len(letters), decoration)
    if sum(grains) > MAX_ALGORITHM_GRAINS:
        raise InputError(
            f"the decoration adds up to more than {MAX_ALGORITHM_GRAINS:,}, which is the limit for "
            "Algorithm 5.7, as it topples one letter at a time; use stabilize on the configuration"
        )
    return algorithm.stabilize_permutation(letters, grains)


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
    toppling, least = _burnt(shape, heights)
    word = permutations.list_blocks(toppling)
    return trees.permutation_to_tree(word, tuple(map(sub, heights, least)))


def spanning_tree_to_configuration(shape: Numbers, spanning_tree: Numbers) -> Configuration:
    """The inverse, for a spanning tree of the shape's graph."""
    tree = domains.as_spanning_tree(domains.as_shape(shape), spanning_tree)
    return trees.spanning_tree_to_configuration(tree)


def tableau_to_orientation(tableau: Rows) -> Orientation:
    """Section 2.2: a (tail, head) for each cell in reading order. A 1 points to its row."""
    return graphs.tableau_to_orientation(domains.as_ew_tableau(tableau))


def orientation_to_tableau(shape: Numbers, orientation: Arrows) -> Tableau:
    """The inverse, for an acyclic orientation whose only sink is 0, its arrows in any order."""
    fitted = domains.as_orientation(orientation, domains.as_shape(shape))
    return graphs.orientation_to_tableau(*fitted)


def tableau_to_excedance_permutation(tableau: Rows) -> Permutation:
    """Section 2.2: a permutation whose excedances are the rows below the top."""
    return excedances.tableau_to_excedance_permutation(domains.as_ew_tableau(tableau))


def excedance_permutation_to_tableau(excedance_permutation: Numbers) -> Tableau:
    """The inverse, for any permutation."""
    word = domains.as_permutation(excedance_permutation)
    return excedances.excedance_permutation_to_tableau(word)


def tree_to_search_tree(tree: Numbers) -> Tree:
    """Section 5.3: the local binary search tree of an intransitive tree. Its root's parent is 0."""
    return trees.tree_to_search_tree(domains.as_intransitive_tree(tree))


def search_tree_to_tree(search_tree: Numbers) -> Tree:
    """The inverse, for any local binary search tree."""
    return trees.search_tree_to_tree(domains.as_search_tree(search_tree))
