"""Asking Z3 which of many formulas a goal follows from, within a budget."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeVar

from ewlogic.backends.quantified import Problem
from ewlogic.backends.solvers import Answer, z3_answer
from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.statements import is_ferrers
from ewlogic.logic.terms import Formula, instantiate
from ewlogic.proofs.every_size import ATTEMPTS, ask_z3
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.proofs.sharing import SharingProblem
from ewlogic.proofs.unfolding import Unfolding, unfolding_of
from ewlogic.searching.goals import Goal, functions_under, is_open
from ewlogic.searching.schemas import Schema

# All in Z3's own units of work, so that the outcome does not depend on the machine's speed.
TOTAL_BUDGET = 36_000_000
# What setting up a question is charged, and the least that is spent on dropping one formula.
PER_QUESTION, PER_DELETION = 20_000, 30_000
# What the proof of a general statement about given sets may take.
PER_SCHEMA = 300_000

T = TypeVar("T")


class OutOfBudget(Exception):
    pass


@dataclass(frozen=True)
class Effort:
    budget: int
    # Whether Z3 looks for instances in models too. It then spends the whole budget when it fails.
    tries_models: bool = False
    # Whether equal quantified formulas are one symbol to Z3.
    shares: bool = False
    # Whether Z3 gets the equations of the costly definitions; and exceptions to the rule, by name.
    opens_late: bool = False
    # Or of none but those that are mere notation.
    is_plain: bool = False
    opened: frozenset[str] = frozenset()
    closed: frozenset[str] = frozenset()

    def opens(self, function: Function) -> bool:
        if not isinstance(function, Defined) or function.definition.name in self.closed:
            return False
        when = unfolding_of(function.definition)
        is_due = is_open(function) and (self.opens_late or when is not Unfolding.LATE)
        if self.is_plain:
            is_due = when is Unfolding.ALWAYS or function is is_ferrers().args[0]
        return is_due or function.definition.name in self.opened

    def unfolded(self, formulas: Sequence[Formula]) -> frozenset[str]:
        under = filter(self.opens, functions_under(formulas, self.opens))
        return frozenset(f.definition.name for f in under if isinstance(f, Defined))


@dataclass(frozen=True, eq=False)
class Offer:
    """A formula that Z3 may assume. `earn` gives its use, proving it first if need be."""

    formula: Formula
    earn: Callable[[], Use | None]
    is_about_counts: bool = False
    # Of such a fact: what it asks of each vertex.
    premise: Formula | None = None


def at_hand(use: Use) -> Offer:
    return Offer(use.formula, lambda: use)


class Prover:
    def __init__(self) -> None:
        self.left = TOTAL_BUDGET

    def offer(self, schema: Schema, goal: Goal) -> Offer:
        use = schema.use(goal.variables)
        earn = cache(lambda: self.vetted(use))
        premise = None if use.variables else schema.premise
        return Offer(
            use.formula,
            earn,
            True,
            premise if premise is None else instantiate(premise, schema.arguments),
        )

    def vetted(self, use: Use) -> Use | None:
        """A use of a schema, in whichever form Z3 proves that and the schemas under it quickly."""
        if not isinstance(use.source, Lemma):
            return use
        under = tuple(self.vetted(x) or x for x in use.source.uses)
        for shares in (use.source.shares, not use.source.shares):
            lemma = replace(use.source, uses=under, shares=shares)
            self.charge(PER_QUESTION)
            if ask_z3(lemma.obligation(), ((PER_SCHEMA, ATTEMPTS[0][1]),)) is Answer.UNSAT:
                return replace(use, source=lemma)
            self.charge(PER_SCHEMA)
        return None

    def needed(
        self, goal: Goal, offered: Sequence[Formula], effort: Effort, sure: range = range(0)
    ) -> list[int] | None:
        """The places of formulas that give the goal, none of which Z3 could do without.

        Later formulas are dropped first. Those at the `sure` places are known to be needed.
        """
        before = self.left
        core = self._core(goal, dict(enumerate(offered)), effort)
        brief = replace(effort, budget=min(effort.budget, max(PER_DELETION, before - self.left)))
        for place in reversed(core or []):
            if core is not None and place in core and place not in sure:
                smaller = self._core(goal, {k: offered[k] for k in core if k != place}, brief)
                core = core if smaller is None else smaller
        return core

    def accepts(self, lemma: Lemma) -> bool:
        """Whether the kernel's own question is answered within its first, small budgets."""
        self.charge(PER_QUESTION)
        first = tuple(attempt for attempt in ATTEMPTS if attempt[0] == ATTEMPTS[0][0])
        is_proved = ask_z3(lemma.obligation(), first) is Answer.UNSAT
        self.left -= 0 if is_proved else sum(budget for budget, _ in first)
        return is_proved

    def _core(self, goal: Goal, offered: dict[int, Formula], effort: Effort) -> list[int] | None:
        import z3

        self.charge(PER_QUESTION)
        problem = (SharingProblem if effort.shares else Problem)(effort.opens)
        for arbitrary in goal.variables:
            problem.fix(arbitrary)
        for formula in (is_ferrers(), ~goal.formula, *offered.values()):
            problem.require("", formula)
        context = z3.Context()
        assertions = list(z3.parse_smt2_string(problem.text(), ctx=context))
        solver, fixed = z3.SimpleSolver(ctx=context), len(assertions) - len(offered)
        solver.set(rlimit=effort.budget, mbqi=effort.tries_models)
        solver.add(*assertions[:fixed])
        for place, assertion in zip(offered, assertions[fixed:], strict=True):
            solver.assert_and_track(assertion, z3.Bool(str(place), context))
        answer = z3_answer(solver.check())
        self.left -= solver.statistics().get_key_value("rlimit count")
        if answer is not Answer.UNSAT:
            return None
        return sorted(int(label.decl().name()) for label in solver.unsat_core())

    def within(self, share: int, attempt: Callable[[], T | None]) -> T | None:
        """An attempt that may spend only so much of what is left."""
        spared = max(0, self.left - share)
        self.left -= spared
        try:
            return attempt()
        except OutOfBudget:
            if not spared:
                raise
            return None
        finally:
            self.left += spared

    def charge(self, amount: int) -> None:
        self.left -= amount
        if self.left < 0:
            raise OutOfBudget
