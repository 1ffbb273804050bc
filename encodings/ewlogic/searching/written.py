"""Filling the gaps of a written proof. With no step written, the whole conjecture is one gap.

Nothing that a user wrote is trusted: each step only names a goal, and becomes ordinary lemmas.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import Function, named
from ewlogic.logic.lambdas import Closure, Lambda, narrowed, written_out
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import (
    Formula,
    Number,
    Term,
    all_of,
    checked,
    every,
    for_all,
    free_variables,
    instantiate,
    some,
    variable,
)
from ewlogic.proofs.every_size import LARGEST_WITNESS
from ewlogic.proofs.kernel import Lemma, Use
from ewlogic.searching import outlines
from ewlogic.searching.advice import Adviser
from ewlogic.searching.asking import OutOfBudget, Prover
from ewlogic.searching.extremes import Order, induction
from ewlogic.searching.goals import Goal, conjuncts, defined_by, key_of
from ewlogic.searching.outlines import Outline, Step
from ewlogic.searching.python_text import Vocabulary
from ewlogic.searching.reuse import Earlier
from ewlogic.searching.schemas import Injection
from ewlogic.searching.search import Search, cited, goal_text
from ewlogic.searching.setting import Hypotheses


def _said(steps: Sequence[Step]) -> Iterator[Formula]:
    for step in steps:
        yield from (x if isinstance(x, Formula) else checked(Number, x) >= 0 for x in step.terms)
        yield from _said(step.steps)


def _function(term: Term, variables: Sequence[Term]) -> Callable[..., Any]:
    return lambda *at: instantiate(term, dict(zip(variables, at, strict=True)))


def _with_names(term: Term, goal: Goal) -> Any:
    """A lambda for which the goal has a name goes by that name in a step too."""
    equations = [x for x in goal.guard if defined_by(x)]

    def name(closure: Closure) -> Function:
        places = [variable(sort) for sort in closure.takes]
        value = closure(*places)
        if isinstance(getattr(closure.function, "definition", None), Lambda):
            value = written_out(value)
        value = _with_names(value, goal)
        for equation in equations:
            function = named(defined_by(equation))
            if (function.takes, function.gives) == (closure.takes, closure.gives):
                own = function(*places)
                same = own.iff(value) if closure.gives is Formula else own == value
                if key_of(for_all(places, same)) == key_of(equation):
                    return function
        raise LookupError

    if not equations or term.op in ("variable", "constant") or not term.args:
        return term
    if term.op == "apply":
        with suppress(LookupError):
            term = narrowed(term, name, set(goal.variables))
    return type(term)(
        term.op, *[_with_names(x, goal) if isinstance(x, Term) else x for x in term.args]
    )


class Filling:
    def __init__(
        self, part: Part, earlier: Sequence[Earlier], outline: Outline | None, names: Vocabulary
    ) -> None:
        self._part, self._earlier, self._outline = part, earlier, outline
        said = list(_said(outline.steps if outline else ()))
        self._hypotheses = Hypotheses(part, all_of(*said))
        stated = [*said, *[x.part.then for x in earlier]]
        self._adviser = Adviser(part, self._hypotheses, stated, names)

    def lemma(self) -> Lemma:
        """The conjecture, with only the hypotheses that it needs. Raises `Undecided`."""
        if not len(self._hypotheses.samples.sizes):
            raise Undecided(f"vacuous: its premise is never met up to size {LARGEST_WITNESS}")
        whole = Goal((), (), self._part.then)
        if self._outline is None:
            return self._gap(whole, (), None)
        self._adviser.refuse_if_false(whole, None)
        return self._block(whole, self._outline.steps, (), self._outline.place, "the proof")

    def _block(
        self, goal: Goal, steps: Sequence[Step], known: Sequence[Use], place: str, what: str
    ) -> Lemma:
        for k, written in enumerate(steps):
            step = replace(written, terms=[_with_names(x, goal) for x in written.terms])
            if step.move in ("have", "show", "case", "injection"):
                known = [*known, self._side_step(goal, step, known)]
                continue
            inner, uses, opened = self._moved(goal, step, known)
            lemma = self._block(inner, steps[k + 1 :], known, place, what)
            return self._joined(goal, [*uses, cited(lemma, inner, goal)], step, opened)
        return self._gap(goal, known, f"{place}: at the end of {what}")

    def _side_step(self, goal: Goal, step: Step, known: Sequence[Use]) -> Use:
        """One after which the goal is as it was."""
        said: Any = step.terms[0]
        if step.move == "injection":
            u, w = step.variables
            functions = zip(step.terms, ([u], [w], [u, w]), strict=True)
            injection = Injection(*[_function(*x) for x in functions])
            parts = [
                self._have(goal, x, known, step)
                for x in (injection.covers, injection.is_one_to_one)
            ]
            inner = replace(goal, then=injection.conclusion)
            schema = injection.schema.use(goal.variables)
            lemma = self._joined(inner, [Prover().vetted(schema) or schema, *parts], step)
            return cited(lemma, inner, goal)
        if step.move == "have":
            return self._have(goal, said, known, step)
        inner = replace(goal, then=said)
        if step.move == "case":
            inner = replace(goal, guard=(*goal.guard, *conjuncts(said)))
        self._adviser.refuse_if_false(inner, step.place)
        return cited(self._block(inner, step.steps, known, step.place, "this block"), inner, goal)

    def _moved(
        self, goal: Goal, step: Step, known: Sequence[Use]
    ) -> tuple[Goal, list[Use], frozenset[str]]:
        """The goal after the step; and the uses and the definitions that lead back."""
        if step.move == "suppose_not":
            return outlines.refuted(goal), [], frozenset()
        if step.move == "pick":
            members = _function(step.terms[0], step.variables[:1])
            x: Any = step.variables[0]
            uses, said = (
                [self._have(goal, some(lambda v: members(v)), known, step)],
                conjuncts(members(x)),
            )
            if step.terms[1:]:
                order = self._order(goal, step, step.terms[1], step.variables, known)
                uses += [order.has_first(members), *order.helpers]
                said = order.is_first(members, x)
            return Goal((*goal.variables, x), (*goal.guard, *said), goal.then), uses, frozenset()
        start, opened = outlines.opened(goal)
        if len(outlines.bound_by(start.then)) < len(step.variables):
            raise Undecided(f"{step.place}: the goal does not start with `every`")
        inner = outlines.fixed(start, step.variables)
        if step.move == "fix":
            return inner, [], opened
        # The goal's other vertices stay as they are, and its new ones may all change.
        on, first = step.terms[0], step.variables[0]
        spare = [v for v in dict.fromkeys(free_variables(on)) if v not in set(inner.variables)]
        order = self._order(goal, step, on, [first, *spare], known)
        own = Goal(tuple(step.variables), inner.guard[len(start.guard) :], inner.then)
        assumed, least = induction(own, order)
        return (
            replace(inner, guard=(*inner.guard, assumed.guard[-1])),
            [least, *order.helpers],
            opened,
        )

    def _order(
        self, goal: Goal, step: Step, by: Term, variables: Sequence[Term], known: Sequence[Use]
    ) -> Order:
        """By a number at one variable, or by a relation between two, which must be an order."""
        if not isinstance(by, Formula):
            return Order(_function(by, variables[:1]))
        less = _function(by, variables[:2])
        is_order = every(lambda u: ~less(u, u)) & every(
            lambda u, v, w: (less(u, v) & less(v, w)).implies(less(u, w))
        )
        return Order(relation=less, helpers=(self._have(goal, is_order, known, step),))

    def _have(self, goal: Goal, then: Formula, known: Sequence[Use], step: Step) -> Use:
        inner = replace(goal, then=then)
        return cited(self._gap(inner, known, step.place), inner, goal)

    def _gap(self, goal: Goal, known: Sequence[Use], place: str | None) -> Lemma:
        if not self._hypotheses.samples.holds(goal.closed):
            self._adviser.refuse_if_false(goal, place)
        search = Search(self._hypotheses, self._earlier, known)
        if found := search.run(goal):
            return found
        self._adviser.refuse_if_false(goal, place)
        raise self._adviser.advice(goal, search, place)

    def _joined(
        self, goal: Goal, uses: Sequence[Use], step: Step, opened: frozenset[str] = frozenset()
    ) -> Lemma:
        try:
            found = Search(self._hypotheses, ()).join(goal, uses, opened)
        except OutOfBudget:
            found = None
        if found is None:
            raise Undecided(f"{step.place}: Z3 could not get from this step to {goal_text(goal)}")
        return found
