"""Expanding the quantifiers at one size.

Whatever is known folds to a Python bool or int, so a fixed shape leaves a small formula.
The rest is built by a back end's `Algebra`.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import partial
from operator import eq, itemgetter, lt
from typing import Any, Protocol

from ewlogic.logic.functions import Defined, Function, Unknown, named
from ewlogic.logic.operators import OPERATORS
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, Number, Term

# A Python bool or int where it is known, else a back end's own value.
Value = Any
Scope = dict[Term, Value]
Place = tuple[int, ...]
Code = Callable[["Grounder", Scope], Value]
AtPlace = Callable[["Grounder", Place], Value]


class Algebra(Protocol):
    """Builds values. Every call has at least one argument that is not a constant."""

    def new_bool(self, name: str) -> Value: ...
    def new_number(self, name: str, low: int, high: int) -> Value: ...
    def negation(self, a: Value) -> Value: ...
    def conjunction(self, parts: list[Value]) -> Value: ...
    def iff(self, a: Value, b: Value) -> Value: ...
    def at_most(self, a: Value, b: Value) -> Value: ...
    def is_even(self, a: Value) -> Value: ...
    def add(self, a: Value, b: Value) -> Value: ...
    def negate(self, a: Value) -> Value: ...
    def times(self, a: Value, b: Value) -> Value: ...
    def choose(self, condition: Value, a: Value, b: Value) -> Value: ...
    def leading_trues(self, parts: list[Value]) -> Value: ...


class Grounder:
    """The values of terms at one size. `fixed` gives some unknowns their values."""

    def __init__(
        self, size: int, algebra: Algebra, fixed: Mapping[Function, Callable[..., Value]]
    ) -> None:
        self.size, self.algebra, self.fixed = size, algebra, fixed
        self.domain = range(size + 1)
        # One past each end of what any definition allows, so that the definitions do the bounding.
        self.number_range = (-1, size + 1)
        self.known: dict[tuple[Function, Place], Value] = {}
        # If this is a set, it collects the value of each count and each total.
        self.sums: set[Value] | None = None

    def value(self, term: Term, scope: Scope | None = None) -> Value:
        return _code(term)(self, {} if scope is None else scope)

    def apply(self, function: Function, place: Place) -> Value:
        found = self.known.get((function, place))
        if found is None:
            found = self.known[function, place] = self._evaluate(function, place)
        return found

    def _evaluate(self, function: Function, place: Place) -> Value:
        if function in self.fixed:
            return self.fixed[function](*place)
        if function.compiled is None:
            function.compiled = _function(function)
        return function.compiled(self, place)

    def negation(self, a: Value) -> Value:
        return False if a is True else True if a is False else self.algebra.negation(a)

    def conjunction(self, parts: list[Value]) -> Value:
        if any(part is False for part in parts):
            return False
        return self._conjunction([part for part in parts if part is not True])

    def _conjunction(self, parts: list[Value]) -> Value:
        return self.algebra.conjunction(parts) if len(parts) > 1 else parts[0] if parts else True

    def iff(self, a: Value, b: Value) -> Value:
        if type(a) is bool:
            return b if a else self.negation(b)
        return self.iff(b, a) if type(b) is bool else self.algebra.iff(a, b)

    def at_most(self, a: Value, b: Value) -> Value:
        return a <= b if type(a) is int and type(b) is int else self.algebra.at_most(a, b)

    def equal(self, a: Value, b: Value) -> Value:
        return self.conjunction([self.at_most(a, b), self.at_most(b, a)])

    def is_even(self, a: Value) -> Value:
        return a % 2 == 0 if type(a) is int else self.algebra.is_even(a)

    def add(self, a: Value, b: Value) -> Value:
        return a + b if type(a) is int and type(b) is int else self.algebra.add(a, b)

    def negate(self, a: Value) -> Value:
        return -a if type(a) is int else self.algebra.negate(a)

    def times(self, a: Value, b: Value) -> Value:
        return a * b if type(a) is int and type(b) is int else self.algebra.times(a, b)

    def choose(self, condition: Value, a: Value, b: Value) -> Value:
        if type(condition) is bool:
            return a if condition else b
        return self.algebra.choose(condition, a, b)

    def leading_trues(self, parts: list[Value]) -> Value:
        if all(type(part) is bool for part in parts):
            return [*parts, False].index(False)
        return self.algebra.leading_trues(parts)


def fixed_shape(rows: Collection[int] | None) -> dict[Function, Callable[..., Value]]:
    """Fixes the shape by its row labels; None leaves it free."""
    return {} if rows is None else {named(row): lambda v: v in rows}


def _code(term: Term) -> Code:
    """A term as a closure, built once and good for every size.

    No closure changes the scope that it is given: a binder works in a copy, since the same
    variable may be bound further out.
    """
    if term.compiled is None:
        term.compiled = _COMPILERS.get(term.op, _operator)(term)
    code: Code = term.compiled
    return code


def _function(function: Function) -> AtPlace:
    code = partial(_unknown, function) if isinstance(function, Unknown) else _defined(function)
    if Number not in function.takes:
        return code

    # Any other definition may take a number below 0.
    has_rounds = not isinstance(function, Defined) or function.definition.is_process

    def checked(g: Grounder, place: Place) -> Value:
        if any(type(x) is not int for x in place) or (has_rounds and place[0] < 0):
            raise TypeError(f"{function.name} needs a round that is known and not negative")
        return code(g, place)

    return checked


def _unknown(function: Function, g: Grounder, place: Place) -> Value:
    name = f"{function.name}[{','.join(map(str, place))}]"
    if function.gives is Number:
        return g.algebra.new_number(name, *g.number_range)
    if function.gives is not Formula:
        raise TypeError(f"the unknown {function.name} must give a formula or a number")
    return g.algebra.new_bool(name)


def _defined(function: Function) -> AtPlace:
    assert isinstance(function, Defined)
    variables, body = function.variables, _code(function.body)
    start = None if function.start is None else _code(function.start)

    def code(g: Grounder, place: Place) -> Value:
        scope: Scope = dict(zip(variables, place, strict=True))
        if start is not None:
            if place[0] == 0:
                return start(g, scope)
            scope[variables[0]] -= 1
        return body(g, scope)

    return code


def _operator(term: Term) -> Code:
    if (decomposition := OPERATORS[term.op].decomposition) is not None:
        return _code(decomposition(*term.args))
    method = getattr(Grounder, {"even": "is_even"}.get(term.op, term.op))
    parts = [_code(arg) for arg in term.args]
    if len(parts) == 2:
        a, b = parts
        return lambda g, scope: method(g, a(g, scope), b(g, scope))
    return lambda g, scope: method(g, *[part(g, scope) for part in parts])


def _negation(term: Term) -> Code:
    inner = _code(term.args[0])

    def code(g: Grounder, scope: Scope) -> Value:
        a = inner(g, scope)
        return False if a is True else True if a is False else g.algebra.negation(a)

    return code


def _application(term: Term) -> Code:
    function, *args = term.args
    if args and all(arg.op == "variable" for arg in args):
        # Most of all grounding is this look-up.
        place_in, is_single = itemgetter(*args), len(args) == 1

        def code(g: Grounder, scope: Scope) -> Value:
            place = (place_in(scope),) if is_single else place_in(scope)
            found = g.known.get((function, place))
            return g.apply(function, place) if found is None else found

        return code
    parts = [_code(arg) for arg in args]
    return lambda g, scope: g.apply(function, tuple([part(g, scope) for part in parts]))


def _vertex_comparison(term: Term) -> Code:
    compare, (u, v) = eq if term.op == "same" else lt, term.args
    if u.op == v.op == "variable":
        return lambda g, scope: compare(scope[u], scope[v])
    a, b = _code(u), _code(v)
    return lambda g, scope: compare(a(g, scope), b(g, scope))


def _conjunction(term: Term) -> Code:
    parts = [_code(arg) for arg in term.args]

    def code(g: Grounder, scope: Scope) -> Value:
        open_parts = []
        for part in parts:
            value = part(g, scope)
            if value is False:
                return False
            if value is not True:
                open_parts.append(value)
        return g._conjunction(open_parts)

    return code


def _every(term: Term) -> Code:
    variable, body = term.args[0], _code(term.args[1])

    def code(g: Grounder, scope: Scope) -> Value:
        open_parts, scope = [], scope.copy()
        for scope[variable] in g.domain:
            value = body(g, scope)
            if value is False:
                return False
            if value is not True:
                open_parts.append(value)
        return g._conjunction(open_parts)

    return code


def _sum(term: Term) -> Code:
    """Always in the order of the labels, so that sums over a prefix share their gates."""
    variable, body, counting = term.args[0], _code(term.args[1]), term.op == "count"

    def code(g: Grounder, scope: Scope) -> Value:
        so_far, scope = 0, scope.copy()
        for scope[variable] in g.domain:
            value = body(g, scope)
            if value is not False:
                so_far = g.add(so_far, g.choose(value, 1, 0) if counting else value)
        if g.sums is not None:
            g.sums.add(so_far)
        return so_far

    return code


def _first(term: Term) -> Code:
    variable, fails = term.args[0], _code(~term.args[1])
    return lambda g, scope: g.leading_trues([fails(g, scope | {variable: r}) for r in g.domain])


def _let(term: Term) -> Code:
    variable, value, body = term.args[0], _code(term.args[1]), _code(term.args[2])
    return lambda g, scope: body(g, scope | {variable: value(g, scope)})


_COMPILERS: dict[str, Callable[[Term], Code]] = {
    "constant": lambda term: lambda g, scope: term.args[0],
    "variable": lambda term: lambda g, scope: scope[term],
    "sink": lambda term: lambda g, scope: 0,
    "last": lambda term: lambda g, scope: g.size,
    "size": lambda term: lambda g, scope: g.size,
    "apply": _application,
    "not": _negation,
    "same": _vertex_comparison,
    "smaller": _vertex_comparison,
    "and": _conjunction,
    "every": _every,
    "count": _sum,
    "total": _sum,
    "first": _first,
    "let": _let,
}
