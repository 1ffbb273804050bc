"""The points of boxes, in lexicographic order and in chunks. A box leaves out its high corner."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ewlogic.models.search import Matrix


def volumes(lows: Matrix, highs: Matrix) -> NDArray[np.int64]:
    return np.asarray((highs - lows).prod(axis=1, dtype=np.int64))


def _points(codes: NDArray[Any], origin: Matrix, sides: Matrix) -> Matrix:
    """The codes' digits, in the mixed radix `sides`, from `origin`. Both go axis by axis."""
    points = np.empty((len(sides), len(codes)), dtype=np.int8)
    for axis in reversed(range(len(sides))):
        rest = codes // sides[axis]
        points[axis] = codes - rest * sides[axis] + origin[axis]
        codes = rest
    return points.T


def box_points(lows: Matrix, highs: Matrix, chunk: int) -> Iterator[tuple[NDArray[Any], Matrix]]:
    """Box after box: the index of each point's box, and the points."""
    starts = np.concatenate([[0], volumes(lows, highs).cumsum()])
    for first in range(0, starts[-1], chunk):
        codes = np.arange(first, min(first + chunk, starts[-1]))
        owners = np.searchsorted(starts, codes, side="right") - 1
        origin = lows[owners].T
        yield owners, _points(codes - starts[owners], origin, highs[owners].T - origin)


def all_flags(width: int, chunk: int) -> Iterator[Matrix]:
    """Every row of 0s and 1s."""
    origin = np.zeros(width, dtype=np.int8)
    for first in range(0, 1 << width, chunk):
        yield _points(np.arange(first, min(first + chunk, 1 << width)), origin, origin + 2)


class Union:
    """Overlapping boxes, painted onto a grid."""

    def __init__(self, lows: Matrix, highs: Matrix) -> None:
        self.origin = lows.min(axis=0)
        self.sides = highs.max(axis=0) - self.origin
        starts, stops = lows - self.origin, highs - self.origin
        grid = np.zeros(self.sides, dtype=bool)
        if (stops == self.sides).all():
            # Each box reaches the far corner: mark where it starts, and sweep along each axis.
            grid[tuple(starts.T)] = True
            for axis, side in enumerate(self.sides):
                layers = grid.reshape(np.prod(self.sides[:axis], dtype=int), side, -1)
                for layer in range(1, side):
                    layers[:, layer] |= layers[:, layer - 1]
        else:
            for start, stop in zip(starts.tolist(), stops.tolist(), strict=True):
                grid[tuple(map(slice, start, stop))] = True
        self._count, self._bits = int(np.count_nonzero(grid)), np.packbits(grid)

    def __len__(self) -> int:
        return self._count

    def points(self, chunk: int) -> Iterator[Matrix]:
        for first in range(0, len(self._bits), chunk):
            (codes,) = np.unpackbits(self._bits[first : first + chunk]).view(bool).nonzero()
            for start in range(0, len(codes), chunk):
                yield _points(codes[start : start + chunk] + 8 * first, self.origin, self.sides)
