"""Formulas that hold on the small objects, and for which the search finds no proof."""

from ewcheck import conjecture
from ewcheck.formulas import (
    SINK,
    SIZE,
    Formula,
    Numbers,
    Relation,
    cell,
    count,
    degree,
    every,
    level,
    nu,
    some,
    toppling,
    total,
)


@conjecture.formula("shapes")
def false_from_size_40() -> Formula:
    return every(lambda v: degree(v) < 40)


@conjecture.formula("recurrent")
def long_topplings_leave_few_empty(configuration: Numbers) -> Formula:
    empty = count(lambda u: (u != SINK) & (configuration(u) == 0))
    return every(lambda v: empty + toppling(configuration)(v) <= SIZE + 1)


@conjecture.formula("recurrent")
def false_of_a_large_level(configuration: Numbers) -> Formula:
    return level(configuration) <= SIZE


@conjecture.formula("tableaux")
def false_of_a_large_sum(tableau: Relation) -> Formula:
    return total(lambda i: count(lambda j: cell(i, j))) <= total(nu(tableau)) + SIZE


@conjecture.formula("trees")
def leaves_are_as_many_as_any_children(tree: Relation) -> Formula:
    leaves = count(lambda v: ~some(lambda u: tree(u, v)))
    return every(lambda v: count(lambda u: tree(u, v)) <= leaves)
