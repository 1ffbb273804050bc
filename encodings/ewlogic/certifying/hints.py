"""A chain of lemmas as hints for the SAT solver at one size.

Nothing here is trusted. Hints only add gates to the circuit; each must be derived before it is
used, and the derivation becomes part of the checked proof.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from inspect import signature
from itertools import product

from ewlogic.backends.circuit import Clause, Unary
from ewlogic.backends.ground import Grounder, Place, Scope, Value
from ewlogic.certifying.arithmetic import clauses_of
from ewlogic.certifying.clausal import clauses_for
from ewlogic.certifying.ladders import ladder, witnesses
from ewlogic.logic.functions import Defined, Function, substitute
from ewlogic.logic.terms import Number, Term, Vertex, for_all
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Lemma, Use

Binding = dict[Function, Function]
# A lemma's clauses, for each value of its vertices and rounds.
Instances = dict[Place, list[Clause]]


@dataclass(frozen=True, eq=False)
class Hint:
    """Clauses to derive in order, from the gates and from conclusions of earlier hints."""

    name: str
    steps: list[Clause]
    conclusions: list[Clause]
    premises: list[Clause]
    # Sets of gates whose definitions may not matter, to be tried in turn. Hiding them keeps the
    # solver on the point.
    cuts: list[set[int]]


def _variables(value: Value, sort: type[Term]) -> list[int]:
    if isinstance(value, Unary):
        return [abs(bit) for bit in value.bits]
    return [abs(value)] if sort is not Number and type(value) is int else []


class HintBuilder:
    def __init__(self, grounder: Grounder) -> None:
        self.g = grounder
        self.hints: list[Hint] = []
        self._built: dict[tuple[Lemma, tuple[Function, ...]], Instances] = {}

    def add(self, lemma: Lemma, functions: tuple[Function, ...] = ()) -> Instances:
        """Add hints for the lemma at these functions, after those for all that it uses."""
        if (lemma, functions) not in self._built:
            self._built[lemma, functions] = self._build(lemma, lemma.binding(functions))
        return self._built[lemma, functions]

    def _build(self, lemma: Lemma, actual: Binding) -> Instances:
        cited = {
            use: self.add(use.source, tuple(substitute(f, actual) for f in use.functions))
            for use in lemma.uses
            if isinstance(use.source, Lemma)
        }
        instances = self._instances(lemma, actual)
        # Induction needs no help if the rounds are taken in order, in one solver.
        laws = [use for use in lemma.uses if use.source in facts.FACTS]
        is_inductive = any(use.source is facts.induction for use in laws)
        laws = [use for use in laws if use.source is not facts.induction]
        groups: dict[Place, dict[Place, Scope]] = {}
        for place in instances:
            scope = dict(zip(lemma.variables, place, strict=True))
            groups.setdefault(() if is_inductive else place[-1:], {})[place] = scope
        cuts: list[set[int]] = []
        for group in groups.values():
            scopes = list(group.values())
            premises = [c for use, all_ in cited.items() for c in self._cited(use, all_, scopes)]
            for use in laws:
                self.hints.append(self._law(lemma, use, actual, scopes))
                premises += self.hints[-1].conclusions
            cases = self._cases(laws, actual)
            steps = [
                step for place, scope in group.items() for step in cases(scope, instances[place])
            ]
            conclusions = [clause for place in group for clause in instances[place]]
            self.hints.append(Hint(lemma.name, steps, conclusions, premises, cuts))
        cuts += self._cuts(lemma, actual)
        return instances

    def _instances(self, lemma: Lemma, actual: Binding) -> Instances:
        hypotheses = substitute(lemma.part.hypotheses, actual)
        conclusion = substitute(lemma.part.then, actual)
        instances = {}
        for place in product(self.g.domain, repeat=len(lemma.variables)):
            scope: Scope = dict(zip(lemma.variables, place, strict=True))
            unless = []
            for part in hypotheses.args:
                unless.append(self.g.negation(self.g.value(part, scope)))
                if unless[-1] is True:
                    break
            if clauses := clauses_for(self.g, conclusion, scope, unless):
                instances[place] = clauses
        return instances

    def _cited(self, use: Use, instances: Instances, scopes: list[Scope]) -> Iterator[Clause]:
        """The instances of a lemma that a use can mean. Only plain arguments narrow them."""
        terms = use.arguments[len(use.functions) :]
        plain = [k for k, term in enumerate(terms) if _is_plain(term, use.variables)]
        meant = {tuple(self.g.value(terms[k], scope) for k in plain) for scope in scopes}
        for place, clauses in instances.items():
            if tuple(place[k] for k in plain) in meant:
                yield from clauses

    def _cases(
        self, laws: list[Use], actual: Binding
    ) -> Callable[[Scope, list[Clause]], list[Clause]]:
        """Where a fact yields a vertex, each goal is first derived for each such vertex."""
        v = Vertex("variable")
        found = [witnesses(use) for use in laws if not use.variables]
        tests = [substitute(~is_witness(v), actual) for is_witness in found if is_witness]

        def steps(scope: Scope, goals: list[Clause]) -> list[Clause]:
            cases = [self.g.value(test, scope | {v: k}) for test in tests for k in self.g.domain]
            return clauses_of([*goal, case] for goal in goals for case in [*cases, False])

        return steps

    def _law(self, lemma: Lemma, use: Use, actual: Binding, scopes: list[Scope]) -> Hint:
        law, rungs = substitute(use.formula, actual), ladder(use)
        if rungs is not None:
            rungs = substitute(for_all(list(use.variables), rungs), actual)
        hint = Hint(f"{use.name} in {lemma.name}", [], [], [], [set()])
        members = list(_members(use, actual))
        for scope in scopes:
            clauses = clauses_for(self.g, law, scope, [])
            if clauses and rungs is not None:
                hint.steps.extend(clauses_for(self.g, rungs, scope, []))
            hint.steps.extend(clauses)
            hint.conclusions.extend(clauses)
            for variables, term in members:
                for values in product(self.g.domain, repeat=len(variables)):
                    value = self.g.value(term, scope | dict(zip(variables, values, strict=True)))
                    hint.cuts[0].update(_variables(value, type(term)))
        return hint

    def _cuts(self, lemma: Lemma, actual: Binding) -> list[set[int]]:
        """Hide what the proof for every size does not look into: counts and folded definitions.

        One gate can have two meanings, so this may hide too much. Then less is hidden.
        """
        folded: set[int] = set()
        shown: set[int] = set()
        states: set[int] = set()
        for (function, _), value in self.g.known.items():
            if isinstance(function, Defined):
                is_shown = lemma.unfolds(function) and function not in actual.values()
                kind = states if function.start is not None else shown if is_shown else folded
                kind.update(_variables(value, function.gives))
        counts = {
            variable
            for value in self.g.sums or ()
            if isinstance(value, Unary) and len(value.bits) > 1
            for variable in _variables(value, Number)
        }
        hidden = (folded - shown) | counts
        return [hidden, hidden - states, counts]


def _is_plain(term: Term, bound: tuple[Term, ...]) -> bool:
    """Whether a term has a known value once the lemma's own variables do."""
    if term.op == "apply" or any(term is variable for variable in bound):
        return False
    return all(_is_plain(arg, bound) for arg in term.args if isinstance(arg, Term))


def _members(use: Use, actual: Binding) -> Iterator[tuple[list[Term], Term]]:
    """The sets and functions at which a fact is cited, each as a term in some vertex variables."""
    for argument in use.arguments:
        if callable(argument):
            is_named = isinstance(argument, Function)
            arity = len(argument.takes if is_named else signature(argument).parameters)
            variables = [Vertex("variable") for _ in range(arity)]
            term = substitute(argument(*variables), actual)
            # A conjunction or disjunction merges into the one around it, and has no gate there.
            for part in [term, *(term.args if term.op in ("and", "or") else ())]:
                yield [*use.variables, *variables], part
