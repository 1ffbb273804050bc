"""Vertices that come first or last: witnesses, and first counterexamples."""

import operator
from collections.abc import Iterator, Sequence

from ewlogic.logic.functions import Function, Vertices, functions_in
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, every, for_all, instantiate, number
from ewlogic.proofs.facts import least_value, minimal_element
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal

MOST_NUMBERS = 2


def extremes(goal: Goal, layerings: Sequence[Function]) -> Iterator[Use]:
    """By label, by block, and by the goal's own numbers."""
    own = [f for f in functions_in(goal.formula) if (f.takes, f.gives) == ((Vertex,), Number)]
    sides: list[Vertices] = [lambda v: v != SINK, row, column]
    for side in sides:
        yield from (fact(minimal_element, side, less) for less in (operator.lt, operator.gt))
        for f in list(dict.fromkeys([*own, *layerings]))[:MOST_NUMBERS]:
            yield fact(least_value, side, f)
            yield fact(least_value, side, lambda v, f=f: number(0) - f(v))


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
