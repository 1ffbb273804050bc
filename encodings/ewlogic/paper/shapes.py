"""Ferrers shapes and their graphs (Section 2.1).

The shape is the unknown `row`, which says whether a label is a row's. Fix it for one shape;
leave it free for all shapes of a size.
"""

from collections.abc import Callable

from ewlogic.logic.functions import Numbers, Vertices, definition, unknown
from ewlogic.logic.terms import LAST, SINK, Formula, Number, Vertex, count, every

row: Vertices = unknown("row", Vertices)


def column(v: Vertex) -> Formula:
    return ~row(v)


@definition
def is_ferrers() -> Formula:
    """The border starts with a row and ends with a column."""
    return row(SINK) & column(LAST)


@definition
def cell(i: Vertex, j: Vertex) -> Formula:
    return (i < j) & row(i) & column(j)


@definition
def adjacent(u: Vertex, v: Vertex) -> Formula:
    return cell(u, v) | cell(v, u)


def neighbours(v: Vertex, such_that: Vertices) -> Vertices:
    return lambda u: adjacent(v, u) & such_that(u)


@definition
def degree(v: Vertex) -> Number:
    return count(lambda u: adjacent(v, u))


def every_non_sink(body: Vertices) -> Formula:
    return every(lambda v: (v == SINK) | body(v))


def every_cell(body: Callable[[Vertex, Vertex], Formula]) -> Formula:
    return every(lambda i, j: cell(i, j).implies(body(i, j)))


@definition
def same_numbers(a: Numbers, b: Numbers) -> Formula:
    """Configurations, decorations and bounds have no entry for the sink."""
    return every_non_sink(lambda v: a(v) == b(v))
