"""The guess and the theorems of docs/tutorial.md."""

from ewcheck import conjecture
from ewcheck.formulas import SINK, SIZE, adjacent, count, every, level, toppling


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


@conjecture.formula("recurrent")
def long_topplings_leave_few_empty(configuration):
    """The empty vertices and the rounds of the toppling are at most n + 1 together."""
    empty = count(lambda u: (u != SINK) & (configuration(u) == 0))
    return every(lambda v: empty + toppling(configuration)(v) <= SIZE + 1)


@conjecture.proof(long_topplings_leave_few_empty)
def by_the_vertices_with_grains(proof, configuration):
    v = proof.fix()
    proof.have(toppling(configuration)(v) <= count(lambda u: configuration(u) > 0) + 1)
