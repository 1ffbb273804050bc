"""Spanning trees, levels and orientations of a Ferrers graph (Sections 2.2 and 2.3)."""

from graphlib import CycleError, TopologicalSorter

from ewcheck.reference.sandpile import Configuration
from ewcheck.reference.shapes import SINK, Shape
from ewcheck.reference.tableaux import Tableau

# One (tail, head) for each cell, in reading order.
Orientation = tuple[tuple[int, int], ...]


def spanning_tree_count(shape: Shape) -> int:
    """The determinant of the reduced Laplacian, exactly, by Bareiss's elimination.

    The matrix is positive definite, so no pivot is zero.
    """
    matrix = [
        [shape.degrees[u] if u == v else -int(v in shape.neighbours[u]) for v in shape.vertices]
        for u in shape.vertices
    ]
    previous_pivot = 1
    while len(matrix) > 1:
        (pivot, *top), *rest = matrix
        matrix = [
            [(pivot * x - first * y) // previous_pivot for x, y in zip(row, top, strict=True)]
            for first, *row in rest
        ]
        previous_pivot = pivot
    return matrix[0][0]


def level(shape: Shape, configuration: Configuration) -> int:
    """The sum of the heights and the sink's degree, less the number of edges."""
    return sum(configuration) + shape.degrees[SINK] - len(shape.cells)


def tableau_to_orientation(tableau: Tableau) -> Orientation:
    """A 1 points from the column to the row, a 0 from the row to the column."""
    return tuple((j, i) if entry else (i, j) for (i, j), entry in tableau.entries().items())


def orientation_to_tableau(shape: Shape, orientation: Orientation) -> Tableau:
    arrows = set(orientation)
    return Tableau(
        "".join("1" if (column, row) in arrows else "0" for column in shape.columns[:length])
        for row, length in zip(shape.rows, shape, strict=True)
    )


def is_acyclic_with_only_sink_0(shape: Shape, orientation: Orientation) -> bool:
    heads: dict[int, list[int]] = {v: [] for v in range(shape.size + 1)}
    for tail, head in orientation:
        heads[tail].append(head)
    try:
        TopologicalSorter(heads).prepare()
    except CycleError:
        return False
    return [v for v in heads if not heads[v]] == [SINK]
