"""Intransitive trees and local binary search trees (Section 5.3)."""

from ewcheck.reference.permutations import Permutation, list_blocks, run_decomposition
from ewcheck.reference.sandpile import Decoration, Toppling
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows

# The parent of each of 1..n; the root is 0.
Tree = tuple[int, ...]


def tree_levels(tree: Tree) -> Toppling:
    """The vertices by depth. Those that do not lead to the root are missing."""
    levels: list[tuple[int, ...]] = [(SINK,)]
    while level := [v for v, parent in enumerate(tree, 1) if parent in levels[-1]]:
        levels.append(tuple(level))
    return tuple(levels)


def is_tree(tree: Tree) -> bool:
    return len(tree) > 0 and sum(map(len, tree_levels(tree))) == len(tree) + 1


def transitive_path(tree: Tree) -> tuple[int, int, int] | None:
    """A vertex between a smaller and a greater neighbour, as (smaller, vertex, greater)."""
    edges = [sorted(edge) for edge in enumerate(tree, 1)]
    smaller = {high: low for low, high in edges}
    return next(((smaller[low], low, high) for low, high in edges if low in smaller), None)


def is_intransitive_tree(tree: Tree) -> bool:
    return is_tree(tree) and transitive_path(tree) is None


def tree_shape(tree: Tree) -> Shape:
    """The shape whose rows are the vertices smaller than their neighbours."""
    return shape_with_rows(len(tree), {min(edge) for edge in enumerate(tree, 1)})


def permutation_to_tree(permutation: Permutation, decoration: Decoration) -> Tree:
    """A letter's decoration picks its parent from the block before, counting from 0."""
    blocks = run_decomposition(permutation)
    parents = [SINK] * len(permutation)
    for depth in range(1, len(blocks)):
        candidates = blocks[depth - 1] if depth % 2 else blocks[depth - 1][::-1]
        for letter in blocks[depth]:
            parents[letter - 1] = candidates[decoration[letter - 1]]
    return tuple(parents)


def tree_to_permutation(tree: Tree, *, as_printed: bool = False) -> tuple[Permutation, Decoration]:
    """The inverse: a letter's decoration is its parent's rank on the parent's level."""
    levels = tree_levels(tree)
    decoration = [0] * len(tree)
    for depth in range(1, len(levels)):
        for letter in levels[depth]:
            parent = tree[letter - 1]
            others, pivot = levels[depth - 1], parent
            if as_printed:
                others, pivot = _siblings(tree, parent), letter
            decoration[letter - 1] = sum([v < pivot if depth % 2 else v > pivot for v in others])
    return list_blocks(levels), tuple(decoration)


def _siblings(tree: Tree, vertex: int) -> tuple[int, ...]:
    if vertex == SINK:
        return ()
    return tuple(v for v, up in enumerate(tree, 1) if up == tree[vertex - 1] and v != vertex)


def is_local_search_tree(tree: Tree) -> bool:
    """Whether `tree`, less the 0 above its root, is a local binary search tree on 1..n.

    The labels decide the sides: a smaller child is a left one, a greater child a right one.
    """
    slots = {(parent, child < parent) for child, parent in enumerate(tree, 1)}
    return is_tree(tree) and len(slots) == len(tree)
