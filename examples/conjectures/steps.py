"""Statements that come with steps: as earlier conjectures, or as a written proof.

ewcheck verify --conjectures examples/conjectures/steps.py --method prove
"""

from ewcheck import conjecture
from ewcheck.formulas import (
    SINK,
    SIZE,
    cell,
    column,
    count,
    degree,
    every,
    minrec,
    row,
    some,
    toppling,
    total,
    total_height,
)

EDGES = total(lambda i: count(lambda j: cell(i, j)))
DEGREES = total(lambda v: degree(v))


@conjecture.formula("tableaux")
def handshake():
    """The degrees add up to twice the number of edges."""
    return DEGREES == EDGES + EDGES


@conjecture.formula("recurrent")
def heights_stay_below_degrees(configuration):
    """Each vertex but the sink is at least one grain short of its degree."""
    return total_height(configuration) + SIZE + degree(SINK) <= DEGREES


@conjecture.formula("recurrent")
def greatest_total(configuration):
    """The total height is at most twice the edges, less n and the sink's degree."""
    return total_height(configuration) + SIZE + degree(SINK) <= EDGES + EDGES


def is_square(i, k, j, m):
    return (i != SINK) & (i < k) & (j < m) & cell(i, j) & cell(k, j) & cell(i, m) & cell(k, m)


@conjecture.formula("recurrent")
def no_forbidden_square(configuration):
    """Each cycle of four that misses the sink has a vertex with two grains."""

    def has_two(*corners):
        return some(lambda x: is_among(x, *corners) & (configuration(x) >= 2))

    return every(lambda i, k, j, m: is_square(i, k, j, m).implies(has_two(i, k, j, m)))


def is_among(x, i, k, j, m):
    return (x == i) | (x == k) | (x == j) | (x == m)


@conjecture.proof(no_forbidden_square)
def by_the_first_corner(proof, configuration):
    i, k, j, m = proof.fix()
    x = proof.pick(lambda x: is_among(x, i, k, j, m), least=toppling(configuration))
    proof.have(minrec(configuration)(x) >= 2)


def children(tree, v):
    return count(lambda u: tree(u, v))


@conjecture.formula("trees")
def leaves_outnumber_forks(tree):
    """A tree has more leaves than vertices with two or more children."""
    return count(lambda v: children(tree, v) >= 2) < count(lambda v: children(tree, v) == 0)


@conjecture.proof(leaves_outnumber_forks)
def by_counting_the_edges(proof, tree):
    edges = total(lambda v: children(tree, v))
    proof.have(edges == SIZE)
    forks, leaves = count(lambda v: children(tree, v) >= 2), count(lambda v: children(tree, v) == 0)
    proof.have(SIZE + 1 + forks <= edges + leaves)


def is_next(u, v):
    return (u < v) & ~some(lambda w: (u < w) & (w < v))


def is_outer_corner(i):
    return row(i) & some(lambda j: is_next(i, j) & column(j))


def is_inner_corner(j):
    return column(j) & some(lambda i: is_next(j, i) & row(i))


@conjecture.formula("shapes")
def inner_corners_are_no_more_than_outer_ones():
    """The border turns from a row to a column at least as often as it turns back."""
    return count(is_inner_corner) <= count(is_outer_corner)


@conjecture.proof(inner_corners_are_no_more_than_outer_ones)
def by_the_last_row_before(proof):
    def follows(j, i):
        return row(i) & (i < j) & every(lambda w: ((i < w) & (w < j)).implies(column(w)))

    with proof.show(
        every(lambda j: column(j).implies(some(lambda i: is_outer_corner(i) & follows(j, i))))
    ):
        j = proof.fix()
        i = proof.pick(lambda i: row(i) & (i < j), least=lambda u, v: u > v)
        proof.pick(lambda k: k > i, least=lambda k: k)
        proof.have(is_outer_corner(i) & follows(j, i))
    proof.injection(is_inner_corner, is_outer_corner, follows)
