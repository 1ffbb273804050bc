"""One object in all its forms, fast enough for sizes in the hundreds.

Unlike the reference, this relies on the paper's theorems: cornersupports come from Lemma 4.9 and
bounds from Lemma 4.11. No check of the paper may use it.
"""

from dataclasses import dataclass
from operator import sub

from ewcheck.reference import (
    decorations,
    excedances,
    graphs,
    permutations,
    sandpile,
    tableaux,
    trees,
)
from ewcheck.reference.graphs import Orientation
from ewcheck.reference.permutations import Permutation
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import SINK, Shape
from ewcheck.reference.tableaux import Cell, Tableau
from ewcheck.reference.trees import Tree


@dataclass(frozen=True)
class RecurrentForms:
    """The canonical forms of a recurrent configuration, by their names in JSON."""

    shape: Shape
    tableau: Tableau
    decoration: Decoration
    configuration: Configuration
    minrec: Configuration
    toppling: Toppling
    permutation: Permutation
    tree: Tree
    supplementary: tuple[str, ...]
    cornersupports: tuple[Cell, ...]
    bounds: Decoration
    stable_bounds: Decoration
    spanning_tree: Tree
    orientation: Orientation
    excedance_permutation: Permutation
    search_tree: Tree


@dataclass(frozen=True)
class NotRecurrent:
    """A stable configuration that has no other form."""

    shape: Shape
    configuration: Configuration
    unburnt: tuple[int, ...]


Forms = RecurrentForms | NotRecurrent


def stabilize_by_sweeps(shape: Shape, configuration: Configuration) -> Configuration:
    """A row feeds every later column, and a column every earlier row. So one running total a
    sweep does the work of all the edges, which matters when the heights are in the millions."""
    heights, degrees, rows = [0, *configuration], shape.degrees, set(shape.rows)
    sweeps = ((shape.vertices, True), (shape.vertices[::-1], False))
    while not sandpile.is_stable(shape, tuple(heights[1:])):
        for order, rows_topple in sweeps:
            sent = 0
            for vertex in order:
                if (vertex in rows) == rows_topple:
                    times, heights[vertex] = divmod(heights[vertex], degrees[vertex])
                    sent += times
                else:
                    heights[vertex] += sent
    return tuple(heights[SINK + 1 :])


def all_forms(shape: Shape, configuration: Configuration) -> Forms:
    """The forms of the configuration's stabilization."""
    heights = stabilize_by_sweeps(shape, configuration)
    if unburnt := sandpile.unburnt(shape, heights):
        return NotRecurrent(shape, heights, unburnt)
    toppling = sandpile.canonical_toppling(shape, heights)
    block, least = sandpile.block_numbers(toppling), sandpile.later_neighbours(shape, toppling)
    tableau, decoration = tableaux.tableau_of_times(shape, block), tuple(map(sub, heights, least))
    permutation = permutations.list_blocks(toppling)
    tree = trees.permutation_to_tree(permutation, decoration)
    return RecurrentForms(
        shape=shape,
        tableau=tableau,
        decoration=decoration,
        configuration=heights,
        minrec=least,
        toppling=toppling,
        permutation=permutation,
        tree=tree,
        supplementary=decorations.supplementary(tableau),
        cornersupports=tuple(
            sorted((j, k) for j, k in shape.cells if abs(block[j] - block[k]) > 1)
        ),
        bounds=sandpile.mu(shape, least),
        stable_bounds=decorations.stable_bounds(tableau),
        spanning_tree=tree,
        orientation=graphs.tableau_to_orientation(tableau),
        excedance_permutation=excedances.word_to_excedance_permutation(permutation),
        search_tree=trees.tree_to_search_tree(tree),
    )
