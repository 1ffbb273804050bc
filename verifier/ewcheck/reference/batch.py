"""The reference's maps on NumPy arrays, many objects at once; tests hold them to the plain ones.

Heights are arrays [object, vertex 1..n]. Fillings are Boolean arrays [object, row, column] over
the whole rectangle, as drawn, and False outside the shape.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewcheck.reference.shapes import Shape

Array = NDArray[Any]


class Batch:
    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.rows, self.columns = np.array(shape.rows), np.array(shape.columns)
        self.inside: Array = self.rows[:, None] < self.columns
        self.degrees = np.array(shape.degrees, dtype=np.int8)

    def fillings(self, cells: Array) -> Array:
        """From entries in reading order."""
        filled = np.zeros((len(cells), *self.inside.shape), dtype=bool)
        filled[:, self.inside] = cells
        return filled

    def _by_label(self, in_rows: Array, in_columns: Array) -> Array:
        counts = np.empty((len(in_rows), self.shape.size + 1), dtype=np.int8)
        counts[:, self.rows] = np.einsum("nij->ni", (in_rows & self.inside).view(np.int8))
        counts[:, self.columns] = np.einsum("nij->nj", (in_columns & self.inside).view(np.int8))
        return counts[:, 1:]

    def is_ew_tableau(self, t: Array) -> Array:
        """Definition 2.2."""
        zeros = ~t & self.inside
        one_over_zero = _compose(t, zeros.swapaxes(1, 2))
        has_rectangle = (one_over_zero & one_over_zero.swapaxes(1, 2)).any(axis=(1, 2))
        has_zero: Array = np.asarray(zeros[:, 1:].any(axis=2))
        return np.asarray(t[:, 0].all(axis=1) & has_zero.all(axis=1) & ~has_rectangle)

    def toppling(self, heights: Array) -> Array:
        """Definition 3.3: the round in which each of 0..n topples, or -1 if it never does."""
        shape = self.shape
        grains = np.zeros((shape.size + 1, len(heights)), dtype=np.int8)
        grains[1:] = heights.T
        rounds = np.full_like(grains, -1)
        block = {0: np.ones(len(heights), dtype=np.int8)}
        for number in range(shape.size + 1):
            for vertex, topples in block.items():
                rounds[vertex] += topples * (number - rounds[vertex])
                grains[vertex] -= topples * self.degrees[vertex]
                for neighbour in shape.neighbours[vertex]:
                    grains[neighbour] += topples
            side = shape.rows[1:] if number % 2 else shape.columns
            block = {v: (grains[v] >= self.degrees[v]).view(np.int8) for v in side}
        return rounds.T

    def is_recurrent(self, heights: Array, rounds: Array) -> Array:
        """`rounds` is the toppling of `heights`: a burning order, if it reaches every vertex."""
        is_stable = ((heights >= 0) & (heights < self.degrees[1:])).all(axis=1)
        return np.asarray(is_stable & (rounds >= 0).all(axis=1))

    def row_comes_first(self, rounds: Array) -> Array:
        return np.asarray(rounds[:, self.rows, None] < rounds[:, None, self.columns])

    def minrec(self, rounds: Array) -> Array:
        """Lemma 3.5, from the toppling."""
        by_vertex = np.ascontiguousarray(rounds.T)
        later = np.zeros_like(by_vertex)
        for vertex in self.shape.vertices:
            for neighbour in self.shape.neighbours[vertex]:
                later[vertex] += by_vertex[neighbour] > by_vertex[vertex]
        return later[1:].T

    def tableau_to_configuration(self, t: Array) -> Array:
        """Definition 3.1."""
        return self._by_label(t, ~t)

    def configuration_to_tableau(self, heights: Array) -> Array:
        """Proposition 3.10."""
        return np.asarray(self.row_comes_first(self.toppling(heights)) & self.inside)

    def decoration_bounds(self, t: Array) -> Array:
        """ν, from Definitions 4.3 and 4.7."""
        s = self.row_comes_first(self.toppling(self.tableau_to_configuration(t)))

        def supported(holding: Array) -> Array:
            return _compose(_compose(holding, ~holding.swapaxes(1, 2)), holding)

        return self._by_label(~t & ~supported(~s), t & ~supported(s))


def _compose(a: Array, b: Array) -> Array:
    """The Boolean matrix product."""
    return np.asarray(a.astype(np.float32) @ b.astype(np.float32) > 0)
