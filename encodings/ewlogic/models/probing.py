"""Telling early that a formula has too many models to list, by Knuth's estimate of a tree's size.

A probe gives each term in turn a value, at random among those that still have a model. The product
of the numbers of choices is, on average, the number of models. So by Markov's inequality, if that
number is within a limit, a mean of probes passes twice the limit with a chance below one half.
"""

from random import Random
from typing import Any

from ewlogic.backends.circuit import Clause
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided, sat_solver, satisfiable

# Every batch must pass twice the limit, so a look errs once in 4,096 at the very most.
BATCHES = 12


class TooMany(Undecided):
    """There are more models than the limit on a listing."""


def has_far_more(clauses: list[Clause], terms: list[list[int]], most: float, probes: int) -> bool:
    """Of the terms' values in a model, of which there must be one. A term is its unary bits."""
    coin = Random(0)
    with sat_solver(DEFAULT_SOLVER, clauses) as solver:
        return all(
            sum(_probe(solver, terms, coin) for _ in range(probes)) > 2 * most * probes
            for _ in range(BATCHES)
        )


def _probe(solver: Any, terms: list[list[int]], coin: Random) -> int:
    chosen: list[int] = []
    estimate = 1
    for bits in terms:
        values = ([*bits[:k], *[-bit for bit in bits[k:]]] for k in range(len(bits) + 1))
        possible = [value for value in values if satisfiable(solver, chosen + value)]
        estimate *= len(possible)
        chosen += coin.choice(possible)
    return estimate
