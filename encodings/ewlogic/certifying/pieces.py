"""A proof cut into pieces, each of which follows from a few of the clauses before it.

Unit propagation over a whole circuit wanders through every gate that shares an input. A step that
follows from some of the clauses follows from all of them, so each piece can be solved, and
checked, on a selection.
"""

from collections.abc import Iterable
from typing import NamedTuple


class Piece(NamedTuple):
    """The next `length` lines of the proof, and the clauses from which they follow.

    Clauses are counted from 0: the CNF's, then those that earlier pieces add and do not delete.
    `selection` says in turn how many of them to pass over and how many to take.
    """

    length: int
    selection: list[int]


def selection_of(positions: Iterable[int]) -> list[int]:
    selection: list[int] = []
    end = 0
    for position in sorted(set(positions)):
        if position == end and selection:
            selection[-1] += 1
        else:
            selection += [position - end, 1]
        end = position + 1
    return selection
