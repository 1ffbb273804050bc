"""Vertices that come first or last: witnesses, and first counterexamples.

That there are such vertices is all that a small world knows and Z3 does not.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ewlogic.logic.functions import Defined, Function, Numbers, Relation, Vertices
from ewlogic.logic.statements import column, row
from ewlogic.logic.terms import (
    SINK,
    TRUE,
    Formula,
    Number,
    Term,
    Vertex,
    all_of,
    every,
    for_all,
    free_variables,
    instantiate,
    some,
    variable,
)
from ewlogic.proofs.facts import least_value, minimal_element
from ewlogic.proofs.kernel import Use, fact
from ewlogic.searching.goals import (
    Goal,
    conjuncts,
    denied,
    functions_under,
    is_open,
    key_of,
    subterms,
)
from ewlogic.searching.samples import Samples

MOST_MEASURES, MOST_SETS = 4, 8


@dataclass(frozen=True, eq=False)
class Order:
    """By a number, or else by a relation that `helpers` show to be an order."""

    measure: Numbers | None = None
    relation: Relation = Vertex.__lt__
    helpers: tuple[Use, ...] = ()

    def less(self, u: Vertex, v: Vertex) -> Formula:
        return self.relation(u, v) if self.measure is None else self.measure(u) < self.measure(v)

    @property
    def reversed(self) -> Order:
        if (measure := self.measure) is not None:
            return Order(lambda v: -measure(v))
        return replace(self, relation=lambda u, v: self.relation(v, u))

    def has_first(self, members: Vertices) -> Use:
        if self.measure is None:
            return fact(minimal_element, members, self.relation)
        return fact(least_value, members, self.measure)

    def has_next(self, x: Vertex) -> Use:
        return self.has_first(lambda v: self.less(x, v))

    def is_first(self, members: Vertices, v: Vertex) -> tuple[Formula, ...]:
        return *conjuncts(members(v)), ~some(lambda u: members(u) & self.less(u, v))


def _of(term: Any, v: Term) -> Callable[[Vertex], Any]:
    return lambda u: instantiate(term, {v: u})


def _loose(term: Term, goal: Goal) -> list[Term]:
    return [v for v in dict.fromkeys(free_variables(term)) if v not in set(goal.variables)]


def orders_for(goal: Goal, blocks: Sequence[Function], words: Sequence[Order]) -> list[Order]:
    """By block, by place in a word, by label, and by the goal's own numbers; each both ways."""
    v = variable(Vertex)
    measures = {key_of(block(v), (v,)): Order(block) for block in blocks[:2]}
    first = len(measures)
    for part in subterms(goal.formula):
        is_number = isinstance(part, Number) and part.op in ("apply", "count", "total")
        if is_number and list(map(type, loose := _loose(part, goal))) == [Vertex]:
            measures.setdefault(key_of(part, (loose[0],)), Order(_of(part, loose[0])))
    by_number = list(measures.values())[:MOST_MEASURES]
    found = [*by_number[:first], *words, Order(), *by_number[first:]]
    return [x for order in found for x in (order, order.reversed)]


def sets_in(goal: Goal, formulas: Sequence[Formula]) -> list[Vertices]:
    """Those over which the formulas quantify or count, and those of a part of the conditions."""
    found = {}
    for part in (x for formula in formulas for x in subterms(formula)):
        if part.op in ("every", "count") and isinstance(v := part.args[0], Vertex):
            said = conjuncts(part.args[1] if part.op == "count" else ~part.args[1])
            said = tuple(x for x in said if set(_loose(x, goal)) <= {v})
            for some_said in (*[said[:k] for k in range(1, len(said) + 1)], *zip(said[1:])):
                found[key_of(all_of(*some_said), (v,))] = _of(all_of(*some_said), v)
    return list(found.values())


SIDES: tuple[Vertices, ...] = (lambda u: u != SINK, row, column, lambda u: TRUE)


def witnesses(
    goal: Goal, orders: Sequence[Order], samples: Samples
) -> Iterator[tuple[Goal, Goal, Order, Vertices]]:
    """For "for some v", sets whose first member is such a v on the samples.

    The two goals say that the set has a member, and that its first one will do.
    """
    if (denial := denied(goal.then)) is None or len(goal.variables) > 3:
        return
    v, fails = denial
    whole = key_of(all_of(*conjuncts(~fails)), (v,))
    for members in (*SIDES, *sets_in(goal, [goal.then, *goal.guard])[:MOST_SETS]):
        inhabited = replace(goal, then=some(members))
        if key_of(members(v), (v,)) != whole and samples.holds(inhabited.closed):
            for order in orders:
                x = variable(Vertex, v.name)
                guard = (*goal.guard, *order.is_first(members, x))
                chosen = Goal((*goal.variables, x), guard, _of(~fails, v)(x))
                if samples.holds(chosen.closed):
                    yield inhabited, chosen, order, members


def stated_firsts(goal: Goal, terms: Sequence[Term], words: Sequence[Order]) -> list[Use]:
    """Wherever a formula says "no u before v is in this set": that the set has a first member."""
    under = [f for f in functions_under(terms) if isinstance(f, Defined) and is_open(f)]
    bodies = [f.body for f in under if f.takes]
    found = {}
    for part in (x for term in (*terms, *bodies) for x in subterms(term) if x.op == "every"):
        u, said = part.args[0], conjuncts(~part.args[1])
        for k, condition in enumerate(said if isinstance(u, Vertex) else ()):
            others = [x for x in dict.fromkeys(free_variables(condition)) if x is not u]
            if list(map(type, others)) == [Vertex] and (
                order := _order_in(condition, u, others[0], words)
            ):
                rest = all_of(*said[:k], *said[k + 1 :])
                use = order.has_first(_of(rest, u))
                loose = _loose(use.formula, goal)
                found[key_of(use.formula, tuple(loose))] = replace(use, variables=tuple(loose))
    return list(found.values())[:MOST_SETS]


def _order_in(condition: Term, u: Term, v: Any, words: Sequence[Order]) -> Order | None:
    """The order in which the condition says that u comes before v."""
    orders = [Order(), *words]
    if condition.op == "not" and condition.args[0].op == "at_most":
        sides = [x for x in condition.args[0].args if set(free_variables(x)) == {u}]
        if sides:
            is_greater = sides[0] is condition.args[0].args[0]
            order = Order(_of(sides[0], u))
            return order.reversed if is_greater else order
    here: Any = u
    both = (x for order in orders for x in (order, order.reversed))
    return next((x for x in both if key_of(x.less(here, v)) == key_of(condition)), None)


def induction(goal: Goal, order: Order, place: int = 0) -> tuple[Goal, Use]:
    """The goal, given that it holds wherever the variable at this place comes earlier.

    With it comes the fact that leads from there to the goal itself.
    """
    own: Any = goal.variables[place]
    holds = _of(for_all([v for v in goal.variables if v is not own], goal.formula), own)
    earlier = every(lambda u: order.less(u, own).implies(holds(u)))
    step = Goal(goal.variables, (*goal.guard, earlier), goal.then)
    return step, order.has_first(lambda v: ~holds(v))
