"""Vertices that come first or last: witnesses, and first counterexamples."""

import operator
from collections.abc import Iterator, Sequence

from ewlogic.logic.functions import Function, Numbers, Relation, Vertices, functions_in
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import (
    SINK,
    Formula,
    Number,
    Vertex,
    every,
    for_all,
    instantiate,
    number,
    variable,
)
from ewlogic.proofs.facts import least_value, minimal_element
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal, denied
from ewlogic.searching.samples import Samples


def extremes(goal: Goal, layerings: Sequence[Function], samples: Samples) -> Iterator[Use]:
    """For a goal "for some v": least and greatest vertices that are such a v on the samples."""
    if (denial := denied(goal.then)) is None:
        return
    v, fails = denial
    own = [f for f in functions_in(goal.formula) if (f.takes, f.gives) == ((Vertex,), Number)]
    measures = [m for f in dict.fromkeys([*own, *layerings]) for m in (f, _negated(f))]
    sides: list[Vertices] = [lambda u: u > SINK, row, column]
    for side in sides:
        orders = [(less, fact(minimal_element, side, less)) for less in (operator.lt, operator.gt)]
        for less, use in (*orders, *[(_by(m), fact(least_value, side, m)) for m in measures]):
            u = variable(Vertex)
            is_least = side(v) & for_all([u], ~(side(u) & less(u, v)))
            if samples.holds(Goal((*goal.variables, v), (*goal.guard, is_least), ~fails).closed):
                yield use


def _negated(f: Numbers) -> Numbers:
    return lambda v: number(0) - f(v)


def _by(measure: Numbers) -> Relation:
    return lambda u, v: measure(u) < measure(v)


def induction(goal: Goal, block: Function) -> tuple[Goal, Use]:
    """The goal, given that it holds where its first variable is in an earlier block.

    With it comes the fact that leads from there to the goal itself.
    """
    first, *rest = goal.variables

    def holds(v: Vertex) -> Formula:
        return instantiate(for_all(rest, goal.formula), {first: v})

    earlier = every(lambda u: (block(u) < block(first)).implies(holds(u)))
    step = Goal(goal.variables, (*goal.guard, earlier), goal.then)
    return step, fact(least_value, lambda v: ~holds(v), block)
