"""Statements about every shape.

The shape is the unknown `row`, which says whether a label is a row's. Fix it for one shape;
leave it free for all shapes of a size.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ewlogic.logic.functions import Ambient, Vertices, definition
from ewlogic.logic.terms import LAST, SINK, Formula, Vertex, all_of, checked

row: Vertices = Ambient("row", (Vertex,), Formula)


def column(v: Vertex) -> Formula:
    return ~row(v)


@definition
def is_ferrers() -> Formula:
    """Section 2.1: the border starts with a row and ends with a column."""
    return row(SINK) & column(LAST)


@dataclass(frozen=True, eq=False)
class Part:
    """On every Ferrers shape, for all values of the unknowns: if all of `given`, `then`."""

    name: str
    given: Sequence[Formula]
    then: Formula
    # If this is a restatement for the provers: the equivalent part that a SAT solver must take.
    as_written: "Part | None" = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "given", tuple(checked(Formula, x) for x in self.given))
        checked(Formula, self.then)

    @property
    def hypotheses(self) -> Formula:
        return all_of(is_ferrers(), *self.given)

    @property
    def formula(self) -> Formula:
        return self.hypotheses.implies(self.then)
