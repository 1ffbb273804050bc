"""Counts and distributions on families of one's own. One of the conjectures is false.

ewcheck verify --conjectures examples/conjectures/counting.py
ewcheck verify --conjectures examples/conjectures/counting.py --method model-count --shape 6x6
"""

from functools import cache
from math import factorial

import ewcheck
from ewcheck import conjecture
from ewcheck.formulas import SINK, cell, count, every, level, row, some, toppling, total


def is_rectangle(shape):
    return shape[0] == shape[-1]


@conjecture.subfamily("recurrent")
def sorted_recurrent(configuration):
    """Heights do not fall from v to v + 1, where both are rows or both columns, the sink aside."""

    def are_in_one_group(u, v):
        is_next = (u < v) & ~some(lambda w: (u < w) & (w < v))
        return (u != SINK) & is_next & row(u).iff(row(v))

    return every(lambda u, v: are_in_one_group(u, v).implies(configuration(u) <= configuration(v)))


@conjecture.statistic
def delay(shape, configuration):
    """The sum of (round - 1) // 2 over the vertices 1..n, in the canonical toppling."""
    blocks = ewcheck.canonical_toppling(shape, configuration)[1:]
    return sum(index // 2 * len(block) for index, block in enumerate(blocks))


@conjecture.count(sorted_recurrent, by=("level", delay), shapes=is_rectangle)
def symmetric_on_rectangles(shape):
    """Level and delay are jointly symmetric on a rectangle's sorted recurrent configurations."""
    return ewcheck.distribution(sorted_recurrent, shape, by=(delay, "level"))


@conjecture.count(sorted_recurrent, by=("level", delay))
def symmetric_on_every_shape(shape):
    """False from size 4: they are jointly symmetric on every shape."""
    return ewcheck.distribution(sorted_recurrent, shape, by=(delay, "level"))


def delay_term(configuration):
    """The delay once more, as a term: a vertex adds the k > 0 with 2k + 1 at most its round."""

    def label(k):
        return count(lambda u: u < k)

    rounds = toppling(configuration)
    return total(lambda v: count(lambda k: (k != SINK) & (2 * label(k) + 1 <= rounds(v))))


@conjecture.formula_count(sorted_recurrent, by=delay_term, shapes=is_rectangle)
def delay_is_distributed_as_level(shape):
    """On a rectangle, the delay alone has the distribution of the level."""
    return ewcheck.distribution(sorted_recurrent, shape, by="level")


@conjecture.formula_count("recurrent", given=lambda configuration: level(configuration) == 0)
def level_0_counts_tableaux(shape):
    """As many recurrent configurations have level 0 as there are EW-tableaux."""
    return sum(1 for _ in ewcheck.objects("tableaux", shape))


@conjecture.subfamily("fillings")
def lonesum(tableau):
    """No two rows and two columns cross in 10/01 or 01/10, so the line sums fix the filling."""

    def are_crossed(i, j, k, m):
        inside = cell(i, j) & cell(i, m) & cell(k, j) & cell(k, m)
        return inside & tableau(i, j) & tableau(k, m) & ~tableau(i, m) & ~tableau(k, j)

    return ~some(are_crossed)


@cache
def stirling(n, k):
    """The partitions of n things into k blocks."""
    if n == 0 or k == 0:
        return int(n == k)
    return k * stirling(n - 1, k) + stirling(n - 1, k - 1)


@conjecture.count(lonesum, shapes=is_rectangle)
def lonesum_is_poly_bernoulli(shape):
    """The lonesum matrices of n rows and k columns number the poly-Bernoulli number B(n, -k)."""
    n, k = len(shape), shape[0]
    return sum(
        factorial(j) ** 2 * stirling(n + 1, j + 1) * stirling(k + 1, j + 1) for j in range(n + 1)
    )
