"""Vertices that come first or last: witnesses, and first counterexamples."""

import operator
from collections.abc import Iterator, Sequence

from ewlogic.logic.functions import Function, Numbers, Relation, Vertices, functions_in
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, every, for_all, instantiate, number
from ewlogic.paper.objects import P
from ewlogic.proofs.facts import least_value, minimal_element
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal


def extremes(goal: Goal, layerings: Sequence[Function]) -> Iterator[Use]:
    """By label, by block, and by the goal's own numbers and words."""
    own = list(dict.fromkeys(functions_in(goal.formula)))
    numbers = [f for f in own if (f.takes, f.gives) == ((Vertex,), Number)]
    sides: list[Vertices] = [lambda v: v != SINK, row, column]
    for side in sides:
        for f in dict.fromkeys([*layerings, *numbers[:2]]):
            yield from _both_ends(side, f)
        for less in (operator.lt, *[f for f in own if f is P]):
            yield from _first_and_last(side, less)


def _both_ends(side: Vertices, f: Numbers) -> list[Use]:
    return [fact(least_value, side, f), fact(least_value, side, lambda v: number(0) - f(v))]


def _first_and_last(side: Vertices, less: Relation) -> list[Use]:
    return [fact(minimal_element, side, x) for x in (less, lambda u, v: less(v, u))]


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
