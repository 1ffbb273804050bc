"""A chain of lemmas as hints for the SAT solver at one size.

Nothing here is trusted. Hints only add gates to the circuit; each must be derived before it is
used, and the derivation becomes part of the checked proof.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from ewlogic.backends.circuit import Clause
from ewlogic.backends.ground import Grounder, Scope, Value
from ewlogic.logic.functions import Defined, Function, Numbers, Relation, Vertices, substitute
from ewlogic.logic.terms import Formula, Term, Vertex, choose, count, every, for_all
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Lemma, Use


@dataclass(frozen=True, eq=False)
class Hint:
    """Clauses to derive in order, from the gates and the conclusions of earlier hints."""

    name: str
    steps: list[Clause]
    conclusions: list[Clause]
    premises: list["Hint"]


def _up_to(k: Vertex, members: Vertices) -> Vertices:
    return lambda v: (v <= k) & members(v)


def _terms_up_to(k: Vertex, f: Numbers) -> Numbers:
    return lambda v: choose(v <= k, f(v), 0)


def _double_counting_by_prefixes(r: Relation) -> Formula:
    def one_more_column(k: Vertex) -> Formula:
        def new(u: Vertex) -> Term:
            return choose(r(u, k), 1, 0)

        before = lambda u: count(lambda v: (v < k) & r(u, v))
        after = lambda u: count(lambda v: (v <= k) & r(u, v))
        return every(
            lambda m: facts.sum_of_sums(*[_terms_up_to(m, f) for f in (before, new, after)])
        ) & facts.double_counting(lambda u, v: (v <= k) & r(u, v))

    return every(one_more_column)


def _by_prefixes(use: Use) -> Formula | None:
    """A fact on each prefix of the vertices in turn, which spares the solver a blind search."""
    law, args = use.source, use.arguments
    if law in (facts.minimal_element, facts.least_value):
        return every(lambda k: law(_up_to(k, args[0]), args[1]))
    if law is facts.disjoint_union:
        return every(lambda k: law(*[_up_to(k, members) for members in args]))
    if law in (facts.smaller_terms, facts.sum_of_sums):
        return every(lambda k: law(*[_terms_up_to(k, f) for f in args]))
    if law is facts.double_counting:
        return _double_counting_by_prefixes(*args)
    return None


class HintBuilder:
    def __init__(self, grounder: Grounder) -> None:
        self.g = grounder
        self.hints: dict[tuple[Lemma, tuple[Function, ...]], Hint] = {}
        self._known: set[tuple[int, ...]] = set()

    def add(self, lemma: Lemma, functions: tuple[Function, ...] = ()) -> Hint:
        """The lemma at these functions, after all that it uses."""
        if (lemma, functions) not in self.hints:
            self.hints[lemma, functions] = self._build(lemma, functions)
        return self.hints[lemma, functions]

    def _build(self, lemma: Lemma, functions: tuple[Function, ...]) -> Hint:
        actual = lemma.binding(functions)
        premises, laws = [], []
        for use in lemma.uses:
            if isinstance(use.source, Lemma):
                premises.append(
                    self.add(use.source, tuple(substitute(f, actual) for f in use.functions))
                )
            elif use.source is not facts.induction and not isinstance(use.source, Defined):
                # Induction needs no help: the rounds are taken in order anyway.
                ladder = _by_prefixes(use)
                if ladder is not None:
                    laws.append(substitute(for_all(list(use.variables), ladder), actual))
                laws.append(substitute(use.formula, actual))
        hypotheses = substitute(lemma.part.hypotheses, actual)
        conclusion = substitute(lemma.part.then, actual)
        steps: list[Clause] = []
        conclusions: list[Clause] = []
        for values in product(self.g.domain, repeat=len(lemma.variables)):
            scope: Scope = dict(zip(lemma.variables, values, strict=True))
            unless = [self.g.value(~part, scope) for part in hypotheses.args]
            if any(value is True for value in unless):
                continue
            goals = self._clauses(conclusion, scope, unless)
            if goals:
                steps += [c for law in laws for c in self._clauses(law, scope, [])] + goals
                conclusions += goals
        unique = list(map(list, dict.fromkeys(map(tuple, steps))))
        return Hint(lemma.name, unique, conclusions, premises)

    def _clauses(self, formula: Term, scope: Scope, unless: list[Value]) -> list[Clause]:
        clauses = []
        for piece in self._pieces(formula, scope, unless):
            literals = dict.fromkeys(value for value in piece if value is not False)
            if not any(x is True or -x in literals for x in literals):
                clauses.append(list(literals))
        return clauses

    def _pieces(self, formula: Term, scope: Scope, unless: list[Value]) -> Iterator[list[Value]]:
        """Split "one of `unless`, or the formula" into clauses that are each a small step."""
        op, args = formula.op, formula.args
        if op == "and":
            for part in args:
                yield from self._pieces(part, scope, unless)
        elif op == "every":
            for value in self.g.domain:
                yield from self._pieces(args[1], scope | {args[0]: value}, unless)
        elif op == "or":
            others = [self.g.value(part, scope) for part in args[:-1]]
            if not any(value is True for value in others):
                yield from self._pieces(args[-1], scope, unless + others)
        else:
            if (
                op == "apply"
                and isinstance(args[0], Defined)
                and args[0].body.op in ("and", "every")
                and args[0].start is None
            ):
                inner = {
                    v: self.g.value(arg, scope)
                    for v, arg in zip(args[0].variables, args[1:], strict=True)
                }
                yield from self._pieces(args[0].body, inner, unless)
            yield [*unless, self.g.value(formula, scope)]
