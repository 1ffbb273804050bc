"""Toppling one vertex at a time, and adding grains (Section 2.3)."""

from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, choose, count, some
from ewlogic.paper.shapes import adjacent, degree, every_non_sink, neighbours


@definition
def is_configuration(c: Numbers) -> Formula:
    """Section 2.3: no height is negative. There is no upper bound."""
    return every_non_sink(lambda v: c(v) >= 0)


@definition
def maximal_stable() -> Numbers:
    """Section 2.3: every vertex is one grain short of toppling."""
    return lambda v: degree(v) - 1


@definition
def topples_at(c: Numbers, d: Numbers, x: Vertex) -> Formula:
    """Section 2.3: x is unstable in c, and d results when it gives a grain to each neighbour."""
    return all_of(
        x != SINK,
        c(x) >= degree(x),
        every_non_sink(
            lambda v: d(v) == c(v) - choose(v == x, degree(x), 0) + choose(adjacent(x, v), 1, 0)
        ),
    )


@definition
def topples(c: Numbers, d: Numbers) -> Formula:
    """Section 2.3: one toppling, of any unstable vertex."""
    return some(lambda x: topples_at(c, d, x))


@definition
def gains_or_topples(c: Numbers, d: Numbers) -> Formula:
    """Section 2.3: any grains are added, or one vertex topples."""
    return every_non_sink(lambda v: c(v) <= d(v)) | topples(c, d)


@definition
def after_toppling(c: Numbers, toppled: Vertices) -> Numbers:
    """Proposition 2.5: the heights once each vertex of a set has toppled, unstable or not."""
    return lambda v: c(v) - choose(toppled(v), degree(v), 0) + count(neighbours(v, toppled))
