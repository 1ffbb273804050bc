"""Choosing, on a few vertices, what a proof for every size is likely to need.

Z3 drowns in many quantified formulas, but a SAT solver takes them all at one small size. If they
leave a model there, they cannot suffice. If not, a few of them leave none, and Z3 gets only those.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ewlogic.backends.solvers import Answer
from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.statements import is_ferrers
from ewlogic.logic.terms import LAST, SINK, Formula, Number, Term, Vertex
from ewlogic.proofs.unfolding import Unfolding, unfolding_of
from ewlogic.searching.asking import Effort, Offer, Prover
from ewlogic.searching.goals import Goal, functions_under, subterms
from ewlogic.searching.miscounts import Miscounts
from ewlogic.searching.schemas import Schema
from ewlogic.searching.small_world import World

# How many models may be ruled out by facts about counts, for one choice of counts.
MOST_MODELS = 40
# What stating such a fact is charged.
PER_FACT = 10_000
BUDGET = 6_000_000


@dataclass(frozen=True)
class Tier:
    """More offers, for when those before do not suffice; and whether to open costly definitions."""

    offers: Callable[[], Iterable[Offer]]
    opens: Callable[[Function], bool]


@dataclass(frozen=True)
class Selection:
    offers: tuple[Offer, ...]
    # The definitions that it needs, and those that it can do without.
    opened: frozenset[str]
    closed: frozenset[str]

    @property
    def as_tier(self) -> Tier:
        return Tier(lambda: self.offers, self.effort(0).opens)

    def effort(self, budget: int, is_strict: bool = False, shares: bool = True) -> Effort:
        """Unless it is strict, it has all cheap definitions: a small size may need fewer."""
        closed = self.closed if is_strict else frozenset()
        return Effort(budget, tries_models=True, shares=shares, opened=self.opened, closed=closed)


def is_cheap(function: Function) -> bool:
    return isinstance(function, Defined) and unfolding_of(function.definition) is not Unfolding.LATE


class Screen:
    def __init__(
        self, goal: Goal, given: Sequence[Formula], size: int, solver: Any, prover: Prover
    ) -> None:
        self._goal, self._prover, self._stop = goal, prover, prover.left - BUDGET
        world = self._world = World(size, goal.variables, solver, prover.charge)
        self._denial = world.switch(*map(world.value, (is_ferrers(), ~goal.formula, *given)))
        self._own = set(world.symbols.values())
        self._has_totals = any(symbol.term.op == "total" for symbol in world.symbols.values())
        self._miscounts = Miscounts(world, _anchors(goal))
        # The switches that are on, the dearest last. A definition has no offer.
        self._told: dict[int, Offer | None] = {}
        self._facts: dict[int, Offer] = {}

    def tell(self, tier: Tier) -> bool:
        """Whether any of it is new."""
        world, before = self._world, len(self._told)
        known = set(self._told.values())
        offers = {world.switch(world.value(x.formula)): x for x in tier.offers() if x not in known}
        self._told |= offers
        while True:
            new = {
                x: None
                for f, x in world.definitions.items()
                if tier.opens(f) and x not in self._told
            }
            self._told |= new
            world.open(list(self._told))
            if not self._miscounts.catch_up() and not new:
                return len(self._told) > before

    def withdraw(self, offer: Offer) -> None:
        """The attempt to prove it may have used up the budget, so the next choice gets its own."""
        self._stop = self._prover.left - BUDGET // 2
        self._told = {x: told for x, told in self._told.items() if told is not offer}
        self._facts = {x: told for x, told in self._facts.items() if told is not offer}

    def selection(self) -> Selection | None:
        """A least choice from what was told, with facts about counts, that leaves no model."""
        exact = self._miscounts.exact
        answer = self._refined(partial(self._miscounts.plainly_broken, self._own))
        told = [*self._told, *self._facts]
        if answer is Answer.SAT:
            # Then the counts whose true values are needed, if those suffice at all.
            if self._solve([*told, *exact.values()]) is Answer.UNSAT:
                needed = self._least(list(exact.values()), told)
                symbols = [symbol for symbol, switch in exact.items() if switch in needed]
            elif self._has_totals:
                symbols = [x for x in exact if x in self._own]
            else:
                return None
            answer = self._refined(partial(self._miscounts.broken, symbols))
            if answer is Answer.SAT and len(symbols) < len(exact):
                answer = self._refined(partial(self._miscounts.broken, exact))
        if answer is not Answer.UNSAT:
            return None
        offered = self._told | self._facts
        core = self._least(list(offered), [])
        names = {f.definition.name: x in core for f, x in self._world.definitions.items()}
        names[is_ferrers().args[0].definition.name] = True
        return Selection(
            tuple(offer for x in core if (offer := offered[x]) is not None),
            frozenset(name for name, is_needed in names.items() if is_needed),
            frozenset(name for name, is_needed in names.items() if not is_needed),
        )

    def _solve(self, switches: Sequence[int]) -> Answer:
        if self._prover.left < self._stop:
            return Answer.UNKNOWN
        return self._world.solve([self._denial, *switches])

    def _refined(self, breaches: Callable[[], list[Schema]]) -> Answer:
        """Whether a model is left, once the facts that each model breaks are added."""
        world = self._world
        for _ in range(MOST_MODELS):
            if (answer := self._solve([*self._told, *self._facts])) is not Answer.SAT:
                return answer
            if not (broken := breaches()):
                return answer
            self._prover.charge(PER_FACT * len(broken))
            world.notes_symbols = False
            for schema in broken:
                offer = self._prover.offer(schema, self._goal)
                self._facts[world.switch(world.value(offer.formula))] = offer
            world.notes_symbols = True
        return self._solve([*self._told, *self._facts])

    def _least(self, switches: list[int], others: Sequence[int]) -> list[int]:
        """After a call that found no model: the switches that it needs. The last go first."""
        core = self._world.core()
        kept = [x for x in switches if x in core]
        for switch in reversed(kept):
            if switch in kept:
                rest = [x for x in kept if x != switch]
                if self._solve([*others, *rest]) is Answer.UNSAT:
                    core = self._world.core()
                    kept = [x for x in rest if x in core]
        return kept


def _anchors(goal: Goal) -> list[Term]:
    """The goal's vertices, and the sink or the last one if it speaks of a number there."""
    under = functions_under([goal.formula])
    bodies = [f.body for f in under if isinstance(f, Defined) and f.gives is Number]
    numbers = [x for body in (goal.formula, *bodies) for x in subterms(body) if x.op == "apply"]
    named = {arg.op for x in numbers if isinstance(x, Number) for arg in x.args[1:]}
    own = [v for v in goal.variables if isinstance(v, Vertex)]
    return [*own, *[v for v in (SINK, LAST) if v.op in named]]
