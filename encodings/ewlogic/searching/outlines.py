"""A proof as a user wrote it, and what each of its steps does to the goal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import Literal

from ewlogic.logic.terms import TRUE, Formula, Term, Vertex, any_of, instantiate
from ewlogic.searching.goals import Goal, conjuncts, defined_by, disjuncts, is_open, meaning

Move = Literal["fix", "induct", "suppose_not", "have", "show", "case", "pick", "injection"]


@dataclass(frozen=True, eq=False)
class Step:
    """`terms` are the arguments of the call. A function stands applied to the `variables`."""

    move: Move
    # Such as "mine.py, line 12".
    place: str
    variables: Sequence[Term] = ()
    terms: Sequence[Term] = ()
    # Those of its own block.
    steps: Sequence[Step] = ()


@dataclass(frozen=True, eq=False)
class Outline:
    place: str
    steps: Sequence[Step]


def opened(goal: Goal) -> tuple[Goal, frozenset[str]]:
    """The goal with definitions spelt out and premises assumed, until it starts with "for all".

    With it come the names of those definitions.
    """
    guard, then, names = goal.guard, goal.then, frozenset[str]()
    while then.op != "every":
        if isinstance(body := meaning(then), Formula) and is_open(then.args[0]):
            then, names = body, names | {then.args[0].definition.name}
        elif (assumed := _assumed(Goal((), guard, then))).then is not then:
            guard, then = assumed.guard, assumed.then
        else:
            return goal, frozenset()
    return Goal(goal.variables, guard, then), names


def bound_by(then: Formula) -> list[Term]:
    """The vertices of the "for all" with which it starts."""
    if then.op != "every" or not isinstance(then.args[0], Vertex):
        return []
    return [then.args[0], *bound_by(_equations(then.args[1])[1])]


def fixed(goal: Goal, variables: Sequence[Term]) -> Goal:
    """An opened goal at these arbitrary vertices, with its premise assumed."""
    guard, then = goal.guard, goal.then
    for new in variables:
        then = instantiate(then.args[1], {then.args[0]: new})
        equations, then = _equations(then)
        guard += equations
    return _assumed(Goal((*goal.variables, *variables), guard, then))


def _equations(then: Formula) -> tuple[tuple[Formula, ...], Formula]:
    """Those that name the lambdas about a vertex, and what is said under them."""
    cases = then.args if then.op == "or" else ()
    equations = tuple(takewhile(defined_by, (~x for x in cases[:-1])))
    rest = cases[len(equations) :]
    return equations, then if not equations else any_of(*rest) if rest[1:] else rest[0]


def _assumed(goal: Goal) -> Goal:
    """`p.implies(q | r)` is stored as ¬p ∨ q ∨ r, so all parts but the last are taken as false."""
    if not (cases := disjuncts(goal.then)):
        return goal
    assumed = [x for case in cases[:-1] for x in conjuncts(~case)]
    return Goal(goal.variables, (*goal.guard, *assumed), cases[-1])


def refuted(goal: Goal) -> Goal:
    """A contradiction, given that the goal is false."""
    return Goal(goal.variables, (*goal.guard, *conjuncts(~goal.then)), ~TRUE)
