"""A chain of lemmas as hints for the SAT solver at one size.

Nothing here is trusted. Hints only add gates to the circuit; each must be derived before it is
used, and the derivation becomes part of the checked proof.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from inspect import signature
from itertools import product

from ewlogic.backends.circuit import Clause, Unary
from ewlogic.backends.ground import Grounder, Scope, Value
from ewlogic.logic.functions import Defined, Function, Numbers, Relation, Vertices, substitute
from ewlogic.logic.terms import Formula, Number, Term, Vertex, choose, count, every, for_all
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Lemma, Use


@dataclass(frozen=True, eq=False)
class Hint:
    """Clauses to derive in order, from the gates and the conclusions of earlier hints."""

    name: str
    steps: list[Clause]
    conclusions: list[Clause]
    premises: list["Hint"] = field(default_factory=list)
    # Variables whose definitions should not matter. Hiding them keeps the solver on the point.
    cuts: list[set[int]] = field(default_factory=list)


def _up_to(k: Vertex, members: Vertices) -> Vertices:
    return lambda v: (v <= k) & members(v)


def _terms_up_to(k: Vertex, f: Numbers) -> Numbers:
    return lambda v: choose(v <= k, f(v), 0)


def _double_counting_by_prefixes(r: Relation) -> Formula:
    def one_more_column(k: Vertex) -> Formula:
        terms: list[Numbers] = [
            lambda u: count(lambda v: (v < k) & r(u, v)),
            lambda u: choose(r(u, k), 1, 0),
            lambda u: count(lambda v: (v <= k) & r(u, v)),
        ]
        by_rows = every(lambda m: facts.sum_of_sums(*[_terms_up_to(m, f) for f in terms]))
        return by_rows & facts.double_counting(lambda u, v: (v <= k) & r(u, v))

    return every(one_more_column)


def _by_prefixes(use: Use) -> Formula | None:
    """A fact on each prefix of the vertices in turn, which spares the solver a blind search."""
    law, args = use.source, use.arguments
    if law is facts.minimal_element:
        return every(lambda k: facts.minimal_element(_up_to(k, args[0]), args[1]))
    if law is facts.disjoint_union:
        return every(lambda k: facts.disjoint_union(*[_up_to(k, members) for members in args]))
    if law in (facts.smaller_terms, facts.sum_of_sums):
        return every(lambda k: law(*[_terms_up_to(k, f) for f in args]))
    if law is facts.double_counting:
        return _double_counting_by_prefixes(*args)
    return None


def _variables(value: Value) -> list[int]:
    bits = value.bits if isinstance(value, Unary) else () if isinstance(value, bool) else (value,)
    return [abs(bit) for bit in bits]


class HintBuilder:
    def __init__(self, grounder: Grounder, sums: set[Value]) -> None:
        self.g, self.sums = grounder, sums
        self.hints: list[Hint] = []
        self._built: dict[tuple[Lemma, tuple[Function, ...]], Hint] = {}

    def add(self, lemma: Lemma, functions: tuple[Function, ...] = ()) -> Hint:
        """The lemma at these functions, after all that it uses."""
        if (lemma, functions) not in self._built:
            self._built[lemma, functions] = self._build(lemma, functions)
            self.hints.append(self._built[lemma, functions])
        return self._built[lemma, functions]

    def _build(self, lemma: Lemma, functions: tuple[Function, ...]) -> Hint:
        actual = lemma.binding(functions)
        premises = [
            self.add(use.source, tuple(substitute(f, actual) for f in use.functions))
            for use in lemma.uses
            if isinstance(use.source, Lemma)
        ]
        hypotheses = substitute(lemma.part.hypotheses, actual)
        conclusion = substitute(lemma.part.then, actual)
        scopes, goals = [], []
        for values in product(self.g.domain, repeat=len(lemma.variables)):
            scope: Scope = dict(zip(lemma.variables, values, strict=True))
            unless = []
            for part in hypotheses.args:
                unless.append(self.g.negation(self.g.value(part, scope)))
                if unless[-1] is True:
                    break
            if clauses := self._clauses(conclusion, scope, unless):
                scopes.append(scope)
                goals += clauses
        for use in lemma.uses:
            # Induction needs no help: the rounds are taken in order anyway.
            if use.source in facts.FACTS and use.source is not facts.induction:
                premises.append(self._law(lemma, use, actual, scopes))
                self.hints.append(premises[-1])
        return Hint(lemma.name, goals, goals, premises, self._cuts(lemma, actual))

    def _law(
        self, lemma: Lemma, use: Use, actual: dict[Function, Function], scopes: list[Scope]
    ) -> Hint:
        law, ladder = substitute(use.formula, actual), _by_prefixes(use)
        if ladder is not None:
            ladder = substitute(for_all(list(use.variables), ladder), actual)
        hint = Hint(f"{use.name} in {lemma.name}", [], [], [], [set()])
        members = _members(use, actual)
        for scope in scopes:
            clauses = self._clauses(law, scope, [])
            if clauses and ladder is not None:
                hint.steps.extend(self._clauses(ladder, scope, []))
            hint.steps.extend(clauses)
            hint.conclusions.extend(clauses)
            for variables, term in members:
                for values in product(self.g.domain, repeat=len(variables)):
                    value = self.g.value(term, scope | dict(zip(variables, values, strict=True)))
                    hint.cuts[0].update(_variables(value))
        return hint

    def _cuts(self, lemma: Lemma, actual: dict[Function, Function]) -> list[set[int]]:
        folded = self._opaque(lemma, actual)
        counts = {v for value in self.sums if isinstance(value, Unary) and len(value.bits) > 1 for v in _variables(value)}
        return [folded | counts, folded]

    def _opaque(self, lemma: Lemma, actual: dict[Function, Function]) -> set[int]:
        """The values of the lemma's parameters, and of the definitions that it leaves folded."""
        opaque: set[int] = set()
        shown: set[int] = set()
        for (function, _), value in self.g.known.items():
            if isinstance(function, Defined) and function.start is None:
                is_count = function.gives is Number and function.body.op != "first"
                if not is_count:
                    is_shown = lemma.unfolds(function) and function not in actual.values()
                    if not (function.gives is Number and type(value) is int):
                        (shown if is_shown else opaque).update(_variables(value))
        return opaque - shown

    def _clauses(self, formula: Term, scope: Scope, unless: list[Value]) -> list[Clause]:
        if any(value is True for value in unless):
            return []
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
            if op == "apply" and _is_conjunction(args[0]):
                values = [self.g.value(arg, scope) for arg in args[1:]]
                inner = dict(zip(args[0].variables, values, strict=True))
                yield from self._pieces(args[0].body, inner, unless)
            yield [*unless, self.g.value(formula, scope)]


def _is_conjunction(function: Function) -> bool:
    is_plain = isinstance(function, Defined) and function.start is None
    return is_plain and function.body.op in ("and", "every")


def _members(use: Use, actual: dict[Function, Function]) -> list[tuple[list[Term], Term]]:
    """The sets at which a fact is cited, each as a term in some vertex variables."""
    found = []
    for argument in use.arguments:
        if callable(argument):
            arity = (
                len(argument.takes)
                if isinstance(argument, Function)
                else len(signature(argument).parameters)
            )
            variables = [Vertex("variable") for _ in range(arity)]
            term = substitute(argument(*variables), actual)
            if isinstance(term, Formula):
                found.append(([*use.variables, *variables], term))
    return found
