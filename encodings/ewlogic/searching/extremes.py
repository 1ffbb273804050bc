"""Vertices that come first or last in a layering: witnesses, and first counterexamples."""

from collections.abc import Callable, Iterator

from ewlogic.logic.functions import Function
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import SINK, Formula, Vertex, every, for_all, instantiate, number
from ewlogic.proofs.facts import least_value
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import Goal


def extremes(block: Function) -> Iterator[Use]:
    sides: list[Callable[[Vertex], Formula]] = [lambda v: v != SINK, row, column]
    for side in sides:
        yield fact(least_value, side, block)
        yield fact(least_value, side, lambda v: number(0) - block(v))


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
