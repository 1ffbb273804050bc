"""Intransitive, spanning and local binary search trees (Sections 2.3 and 5.3)."""

from ewcheck.reference.permutations import (
    Permutation,
    configuration_to_permutation,
    list_blocks,
    permutation_to_configuration,
    run_decomposition,
)
from ewcheck.reference.sandpile import Configuration, Decoration, Toppling
from ewcheck.reference.shapes import SINK, Shape, shape_with_rows

# The parent of each of 1..n; the root is 0.
Tree = tuple[int, ...]


def tree_levels(tree: Tree) -> Toppling:
    """The vertices by depth. Those that do not lead to the root are missing."""
    children: dict[int, list[int]] = {}
    for v, parent in enumerate(tree, 1):
        children.setdefault(parent, []).append(v)
    levels: list[tuple[int, ...]] = [(SINK,)]
    while level := [v for parent in levels[-1] for v in children.get(parent, ())]:
        levels.append(tuple(sorted(level)))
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


def is_spanning_tree(shape: Shape, tree: Tree) -> bool:
    """Whether it is a tree on the shape's vertices, all of whose edges are the graph's."""
    return (
        len(tree) == shape.size
        and is_tree(tree)
        and all(parent in shape.neighbours[v] for v, parent in enumerate(tree, 1))
    )


def configuration_to_spanning_tree(shape: Shape, configuration: Configuration) -> Tree:
    """The tree of a recurrent configuration's canonical decorated permutation."""
    return permutation_to_tree(*configuration_to_permutation(shape, configuration))


def spanning_tree_to_configuration(tree: Tree) -> Configuration:
    return permutation_to_configuration(*tree_to_permutation(tree))


def is_local_search_tree(tree: Tree) -> bool:
    """Whether `tree`, less the 0 above its root, is a local binary search tree on 1..n.

    The labels decide the sides: a smaller child is a left one, a greater child a right one.
    """
    slots = {(parent, child < parent) for child, parent in enumerate(tree, 1)}
    return is_tree(tree) and len(slots) == len(tree)


def search_tree_shape(search_tree: Tree) -> Shape:
    """The shape whose rows are 0 and the left children."""
    left_children = {v for v, parent in enumerate(search_tree, 1) if v < parent}
    return shape_with_rows(len(search_tree), left_children)


def tree_to_search_tree(tree: Tree) -> Tree:
    """The children of a vertex hang below it as one path, the nearest label first."""
    lowest, above = list(range(len(tree) + 1)), [SINK] * len(tree)
    for v, parent in sorted(enumerate(tree, 1), key=lambda edge: abs(edge[0] - edge[1])):
        above[v - 1], lowest[parent] = lowest[parent], v
    return tuple(above)


def search_tree_to_tree(search_tree: Tree) -> Tree:
    """A left child's parent is its nearest ancestor that is none, and the other way round."""
    rows = set(search_tree_shape(search_tree).rows)
    parents = list(search_tree)
    for level in tree_levels(search_tree)[1:]:
        for v in level:
            above = search_tree[v - 1]
            if (above in rows) == (v in rows):
                parents[v - 1] = parents[above - 1]
    return tuple(parents)
