"""All that the proof of one lemma may assume, each piece with the Coq term that justifies it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ewlogic.coq.generic import next_round
from ewlogic.coq.nodes import Node, Nodes, Scope, Template, subnodes
from ewlogic.logic.functions import (
    Ambient,
    Defined,
    Function,
    Parameters,
    Unknown,
    functions_in,
    substitute,
    with_parameters,
)
from ewlogic.logic.terms import Formula, Number, Term
from ewlogic.proofs.kernel import Abstraction, Lemma, Use


class Lambda(NamedTuple):
    variables: tuple[Node, ...]
    body: Node


@dataclass(frozen=True, eq=False)
class Nogood:
    """Truth values that cannot all be so.

    `reason` is a Coq term, as a list of words, that takes them as hypotheses and gives False.
    """

    literals: tuple[tuple[Node, bool], ...]
    reason: tuple[Any, ...]

    def at(self, nodes: Nodes, values: Mapping[Node, Node]) -> Nogood:
        def word(given: Any) -> Any:
            if isinstance(given, Lambda):
                return Lambda(given.variables, nodes.substitute(given.body, values))
            return nodes.substitute(given, values) if isinstance(given, Node) else given

        literals = tuple((word(node), truth) for node, truth in self.literals)
        return Nogood(literals, tuple(map(word, self.reason)))


@dataclass(frozen=True, eq=False)
class Axiom:
    """A nogood for all values of the variables. A solver takes it up where `pattern` occurs."""

    variables: tuple[Node, ...]
    nogood: Nogood
    pattern: Node | None = None


def unknowns_of(*terms: Term) -> list[Function]:
    """Those that a Coq statement about the terms quantifies over."""
    found = (f for term in terms for f in with_parameters(functions_in(term)))
    return list(dict.fromkeys(f for f in found if type(f) is Unknown))


def lemma_unknowns(lemma: Lemma) -> list[Function]:
    """The functions that a lemma takes in Coq, in order."""
    return unknowns_of(lemma.part.formula)


class Obligation:
    """One lemma: its statement, and the axioms from which that is to follow."""

    def __init__(self, lemma: Lemma) -> None:
        self.lemma, self.nodes = lemma, Nodes()
        self.scope = self.nodes.variables(lemma.variables)
        self.goal = self.nodes.of(lemma.part.formula, self.scope)
        self.axioms = [Axiom((), Nogood(((self.goal, True),), ("refute", self.goal, "denied'")))]
        self.axioms += map(self._use, lemma.uses)
        self._seen: set[Node] = set()
        self._described: set[object] = set()
        # Describing a definition adds axioms, which may mention further definitions.
        for axiom in self.axioms:
            for node, _ in axiom.nogood.literals:
                self.axioms += self._descriptions(node)

    def _use(self, use: Use) -> Axiom:
        own = self.nodes.variables(use.variables)
        scope, variables, source = self.scope | own, list(own.values()), use.source
        if not isinstance(source, Lemma | Defined):
            return Axiom(tuple(variables), self._fact(use, scope))
        given = [self.nodes.of(term, scope) for term in use.arguments[len(use.functions) :]]
        rest = list(self.nodes.variables(source.variables[len(given) :]).values())
        values = [*given, *rest]
        if isinstance(source, Defined):
            return Axiom((*variables, *rest), self._step(source, values))
        actual = source.binding(use.functions)
        body = self._at(substitute(source.part.formula, actual), source.variables, values)
        guards = [(self.nodes.is_label(value), True) for value in values]
        functions = [actual.get(unknown, unknown) for unknown in lemma_unknowns(source)]
        nogood = Nogood((*guards, (body, False)), (source, "F'", *functions, *values))
        return Axiom((*variables, *rest), nogood)

    def _at(self, term: Term, variables: list[Term], values: list[Node]) -> Node:
        """Substituted afterwards, so that a count is the same function whatever the values."""
        scope = self.nodes.variables(variables)
        body = self.nodes.of(term, scope)
        return self.nodes.substitute(body, dict(zip(scope.values(), values, strict=True)))

    def _step(self, process: Defined, values: list[Node]) -> Nogood:
        r, *rest = values
        following = self.nodes.make("add", Number, r, self.nodes.number(1))
        head = self.nodes.make("apply", process.gives, following, *rest, head=process)
        equation = self.nodes.same(head, self._at(process.body, process.variables, values))
        reason = (next_round(len(rest)), "F'", "_", "_", process, "eq_refl", *values)
        return Nogood(((self.nodes.is_label(r), True), (equation, False)), reason)

    def _fact(self, use: Use, scope: Scope) -> Nogood:
        """The general statement with the arguments put in, which is just what Coq has."""
        law: Any = use.source
        parameters, inner = Parameters(law, in_any_order=True), dict(scope)
        words: list[object] = []
        for formal, given in zip(parameters.all, use.fact_arguments, strict=True):
            if isinstance(given, Abstraction):
                function = self.nodes.inlined[formal] = self.nodes.abstraction(given, scope)
                variables = tuple(map(self.nodes.variable, given.takes))
                words.append(Lambda(variables, function(*variables)))
            else:
                inner[formal] = self.nodes.of(given, scope)
                words.append(inner[formal])
        body = self.nodes.of(law(*parameters.all), inner)
        guards = [(self.nodes.is_label(inner[x]), True) for x in parameters.variables]
        return Nogood((*guards, (body, False)), (law, "F'", *words))

    def _descriptions(self, root: Node) -> Iterator[Axiom]:
        for node in subnodes([root], self._seen):
            if node.op == "first" and ("first", node.head) not in self._described:
                self._described.add(("first", node.head))
                yield self._first(node.head)
            if node.head in self._described or isinstance(node.head, Ambient):
                continue
            self._described.add(node.head)
            if isinstance(node.head, Template):
                yield from self._descriptions(node.head.body)
            elif isinstance(node.head, Defined) and self.lemma.unfolds(node.head):
                yield self._equation(node.head)

    def _equation(self, function: Defined) -> Axiom:
        """A process gets only its start: a lemma cites the steps that it needs."""
        is_process = function.start is not None
        scope = self.nodes.variables(function.variables[is_process:])
        args = [*[self.nodes.number(0)] * is_process, *scope.values()]
        head = self.nodes.make("apply", function.gives, *args, head=function)
        body = self.nodes.of(function.body if function.start is None else function.start, scope)
        reason = ("same_truth" if function.gives is Formula else "same_number", head)
        nogood = Nogood(((self.nodes.same(head, body), False),), reason)
        return Axiom(tuple(scope.values()), nogood, head)

    def _first(self, template: Template) -> Axiom:
        nodes = self.nodes
        variables = tuple(nodes.variable(x.sort) for x in template.parameters)
        first = nodes.make("first", Number, *variables, head=template)
        least, r, size = Number("variable"), Number("variable"), Number("size")
        holds = Unknown("holds", (Number,), Formula)
        nodes.inlined[holds] = lambda value: nodes.body_at(first, value)
        none_earlier = Formula("every", r, (least <= r) | ~holds(r))
        law = (least >= 0) & (least <= size + 1) & none_earlier & ((least > size) | holds(least))
        own = nodes.variable(Number)
        reason = ("first_is_least", "F'", Lambda((own,), nodes.body_at(first, own)))
        return Axiom(variables, Nogood(((self._at(law, [least], [first]), False),), reason), first)
