"""The guess and the theorem of docs/tutorial.md."""

from ewcheck import conjecture
from ewlogic.logic.terms import SINK, every
from ewlogic.paper.sandpile import level
from ewlogic.paper.shapes import adjacent


def both_empty(c, u, v):
    return (u != SINK) & (v != SINK) & (c(u) == 0) & (c(v) == 0)


@conjecture.formula("recurrent", given=lambda configuration: level(configuration) >= 1)
def one_empty_vertex(configuration):
    """Above level 0, at most one vertex is empty."""
    return every(lambda u, v: both_empty(configuration, u, v).implies(u == v))


@conjecture.formula("recurrent")
def empty_vertices_are_apart(configuration):
    """No two empty vertices are neighbours."""
    return every(lambda u, v: both_empty(configuration, u, v).implies(~adjacent(u, v)))
