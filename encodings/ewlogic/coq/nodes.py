"""Terms in the form that Coq is given: shared, with the usual connectives, and closed binders.

A binder is a `Template` applied to the values of its free variables. So substitution never enters
one, and a solver can treat a count or a quantifier as a function of its arguments.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

from ewlogic.backends.quantified import is_linear
from ewlogic.logic.functions import Function
from ewlogic.logic.operators import OPERATORS, Form
from ewlogic.logic.terms import Formula, Number, Term, Vertex
from ewlogic.proofs.kernel import Abstraction

Sort = type[Term]
QUANTIFIERS = ("every", "some")
CONNECTIVES = ("not", "and", "or", "implies", "iff")
COMPARISONS = ("at_most", "less", "equal")


@dataclass(frozen=True, eq=False)
class Node:
    """Equal nodes of one `Nodes` are one object."""

    op: str
    sort: Sort
    # A function, a template, a constant's value, or what tells a variable from the others.
    head: Any
    args: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Template:
    parameters: tuple[Node, ...]
    variable: Node
    body: Node
    name: str


Scope = Mapping[Term, Node]


class Nodes:
    """Builds nodes. `inlined` maps the parameters of a general fact to their arguments."""

    def __init__(self) -> None:
        self._nodes: dict[tuple[object, ...], Node] = {}
        self._templates: dict[tuple[Node, Node], Template] = {}
        self._variable_count = 0
        self.inlined: dict[Function, Callable[..., Node]] = {}

    def make(self, op: str, sort: Sort, *args: Node, head: Any = None) -> Node:
        key = (op, sort, head, args)
        if key not in self._nodes:
            self._nodes[key] = Node(op, sort, head, args)
        return self._nodes[key]

    def variable(self, sort: Sort) -> Node:
        self._variable_count += 1
        return self.make("variable", sort, head=self._variable_count)

    def variables(self, terms: Iterable[Term]) -> dict[Term, Node]:
        return {term: self.variable(type(term)) for term in terms}

    def number(self, value: int) -> Node:
        return self.make("constant", Number, head=value)

    def compare(self, op: str, a: Node, b: Node) -> Node:
        sides = (self.make("label", Number, x) if x.sort is Vertex else x for x in (a, b))
        return self.make(op, Formula, *sides)

    def is_label(self, node: Node) -> Node:
        low = self.compare("at_most", self.number(0), node)
        return self.make(
            "and", Formula, low, self.compare("at_most", node, self.make("size", Number))
        )

    def same(self, a: Node, b: Node) -> Node:
        return self.make("iff", Formula, a, b) if a.sort is Formula else self.compare("equal", a, b)

    def substitute(self, node: Node, values: Mapping[Node, Node]) -> Node:
        done = dict(values)

        def visit(current: Node) -> Node:
            if current not in done:
                args = map(visit, current.args)
                done[current] = self.make(current.op, current.sort, *args, head=current.head)
            return done[current]

        return visit(node)

    def body_at(self, binder: Node, value: Node) -> Node:
        template: Template = binder.head
        values = dict(zip(template.parameters, binder.args, strict=True))
        return self.substitute(template.body, values | {template.variable: value})

    def witness(self, quantifier: Node) -> Node:
        """A value that decides the quantifier, if any does."""
        sort = quantifier.head.variable.sort
        return self.make(f"{quantifier.op}_witness", sort, *quantifier.args, head=quantifier.head)

    def abstraction(self, given: Abstraction, scope: Scope) -> Callable[..., Node]:
        return lambda *args: self.of(
            given.body, {**scope, **dict(zip(given.variables, args, strict=True))}
        )

    def of(self, term: Term, scope: Scope) -> Node:
        op, args = term.op, term.args
        if op == "variable":
            return scope[term]
        if op == "constant":
            return self.make(op, type(term), head=args[0])
        if op == "apply":
            values = [self.of(arg, scope) for arg in args[1:]]
            if args[0] in self.inlined:
                return self.inlined[args[0]](*values)
            return self.make(op, type(term), *values, head=args[0])
        if op == "let":
            own = self.variable(type(args[0]))
            body = self.of(args[2], {**scope, args[0]: own})
            return self.substitute(body, {own: self.of(args[1], scope)})
        if OPERATORS[op].form is Form.RANGING:
            return self._binder(op, type(term), args[0], args[1], scope)
        if op == "not":
            return self._negation(args[0], scope)
        if OPERATORS[op].form is Form.CHAIN:
            return self._chain(op, args, scope)
        if op == "add" and args[1].op == "negate":
            op, args = "subtract", (args[0], *args[1].args)
        parts = [self.of(arg, scope) for arg in args]
        if op == "times" and not is_linear(term):
            # As in `prove`, it is a function of which nothing is known.
            return self.make("product", Number, *parts, head="product")
        if op in ("same", "smaller"):
            return self.compare("equal" if op == "same" else "less", *parts)
        return self.make(op, type(term), *parts)

    def _negation(self, term: Term, scope: Scope) -> Node:
        if term.op == "every":
            return self._binder("some", Formula, term.args[0], ~term.args[1], scope)
        if term.op in ("at_most", "smaller"):
            a, b = (self.of(arg, scope) for arg in term.args)
            return self.compare("less" if term.op == "at_most" else "at_most", b, a)
        return self.make("not", Formula, self.of(term, scope))

    def _chain(self, op: str, parts: tuple[Any, ...], scope: Scope) -> Node:
        if not parts:
            return self.make("constant", Formula, head=op == "and")
        if op == "or" and len(parts) > 1 and _is_negative(parts[0]):
            then = self._chain(op, parts[1:], scope)
            return self.make("implies", Formula, self.of(~parts[0], scope), then)
        nodes = (self.of(part, scope) for part in parts)
        return reduce(lambda a, b: self.make(op, Formula, a, b), nodes)

    def _binder(self, op: str, sort: Sort, bound: Term, term: Term, scope: Scope) -> Node:
        own = self.variable(type(bound))
        body = self.of(term, {**scope, bound: own})
        free = [x for x in subnodes([body]) if x.op == "variable" and x is not own]
        slots = [self.make("variable", x.sort, head=-k) for k, x in enumerate([own, *free])]
        body = self.substitute(body, dict(zip([own, *free], slots, strict=True)))
        template = Template(tuple(slots[1:]), slots[0], body, bound.name)
        return self.make(
            op, sort, *free, head=self._templates.setdefault((slots[0], body), template)
        )


def _is_negative(term: Term) -> bool:
    """Whether it reads better as a premise. A strict comparison of numbers is a negation too."""
    if term.op == "every":
        return _is_negative(term.args[1])
    return term.op == "not" and term.args[0].op != "at_most"


def subnodes(roots: Iterable[Node], seen: set[Node] | None = None) -> Iterator[Node]:
    """Each node once, after its arguments; not those inside templates."""
    seen = set() if seen is None else seen
    for node in roots:
        if node not in seen:
            seen.add(node)
            yield from subnodes(node.args, seen)
            yield node
