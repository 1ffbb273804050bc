"""A proof cut into pieces, each of which follows from a few of the clauses before it.

Unit propagation over a whole circuit wanders through every gate that shares an input. A step that
follows from some of the clauses follows from all of them, so each piece can be solved, and
checked, on a selection.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Piece(NamedTuple):
    """The next `length` lines of the proof, and the clauses from which they follow.

    Clauses are counted from 0: the CNF's, then those that earlier pieces add and do not delete.
    `selection` says in turn how many of them to pass over and how many to take.
    """

    length: int
    selection: list[int]


def selection_of(positions: ArrayLike) -> list[int]:
    ordered = np.sort(np.asarray(positions, np.intp))
    starts = ordered[np.diff(ordered, prepend=-2) > 1]
    ends = ordered[np.diff(ordered, append=ordered[-1:] + 2) > 1] + 1
    selection: list[int] = np.diff(np.stack([starts, ends], axis=1).ravel(), prepend=0).tolist()
    return selection
