"""Ferrers shapes and their graphs (Section 2.1)."""

from collections.abc import Callable

from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.statements import column as column
from ewlogic.logic.statements import is_ferrers as is_ferrers
from ewlogic.logic.statements import row as row
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, count, every
from ewlogic.proofs.unfolding import Unfolding, unfolded


@unfolded(Unfolding.ALWAYS)
@definition
def cell(i: Vertex, j: Vertex) -> Formula:
    """Section 2.1: row i and column j meet in the shape."""
    return (i < j) & row(i) & column(j)


@unfolded(Unfolding.ALWAYS)
@definition
def adjacent(u: Vertex, v: Vertex) -> Formula:
    """Section 2.1: the edges of the Ferrers graph."""
    return cell(u, v) | cell(v, u)


def neighbours(v: Vertex, such_that: Vertices) -> Vertices:
    """Section 2.1: the set of v's neighbours that have a property."""
    return lambda u: adjacent(v, u) & such_that(u)


@definition
def degree(v: Vertex) -> Number:
    """Section 2.3: the number of neighbours."""
    return count(lambda u: adjacent(v, u))


def every_non_sink(body: Vertices) -> Formula:
    """The property holds for all vertices 1..n."""
    return every(lambda v: (v == SINK) | body(v))


def every_cell(body: Callable[[Vertex, Vertex], Formula]) -> Formula:
    """The property holds for the row and the column of every cell."""
    return every(lambda i, j: cell(i, j).implies(body(i, j)))


@unfolded(Unfolding.ALWAYS)
@definition
def same_numbers(a: Numbers, b: Numbers) -> Formula:
    """Section 2.3: equal configurations, decorations or bounds. They have no entry at the sink."""
    return every_non_sink(lambda v: a(v) == b(v))
