"""A term in mathematical notation, for people.

Terms keep only ¬, ∧, ∨, ∀ and ≤, so ⇒, ∃, <, ≠ and − are recovered from their patterns. Vertices
are written as their labels: the sink is 0, and the last one is n.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from inspect import getdoc
from itertools import count
from typing import Any, NamedTuple, get_args

from ewlogic.backends.layout import BREAK, TIGHT_BREAK, Group, joined
from ewlogic.logic.functions import Defined, Definition, Function, Parameters, Unknown, named
from ewlogic.logic.lambdas import Closure, Lambda, Widened, narrowed, written_out
from ewlogic.logic.sequences import is_sequence, states
from ewlogic.logic.statements import row
from ewlogic.logic.terms import Formula, Term, Vertex, any_of, checked, free_variables
from ewlogic.logic.terms import variable as new_variable

WIDTH = 100
_ROW = named(row)
_WORDS = ("n", "row", "column", "even", "odd", "first", "true", "false", "let", "leads", "ends")
_LETTERS = {True: "vuwijk", False: "rs"}
# Each comparison's sign as it stands, and under a negation.
_SIGNS = {"same": "=≠", "equal": "=≠", "smaller": "<≥", "at_most": "≤>"}
_MIRRORED = dict(zip("=≠<≥≤>", "=≠>≤≥<", strict=True))

Names = Mapping[Term, str]


class _Binds(IntEnum):
    """How tightly a text holds together. It gets brackets where a tighter one is needed."""

    QUANTIFIER = 0
    ARROW = 1
    CONNECTIVE = 2
    COMPARISON = 3
    TOTAL = 4
    SUM = 5
    PRODUCT = 6
    ATOM = 7


class _Text(NamedTuple):
    group: Group
    binds: _Binds = _Binds.ATOM

    def within(self, needed: _Binds) -> Group:
        return self.group if self.binds >= needed else Group("(", self.group, ")")


class Abbreviation:
    """A Python function that only composes definitions, to be written under its own name."""

    def __init__(self, source: Callable[..., Any]) -> None:
        self.name, self.doc = source.__name__, getdoc(source) or ""
        self.unknowns = Parameters(source).unknowns
        self.meaning: Function = source(*self.unknowns)

    def arguments(self, function: Function) -> list[Function] | None:
        """The arguments at which it is this function, if there are any."""
        found: dict[Function, Function] = {}

        def fits(pattern: Function, actual: Function) -> bool:
            if not isinstance(pattern, Defined):
                return found.setdefault(pattern, actual) is actual
            return (
                isinstance(actual, Defined)
                and actual.definition is pattern.definition
                and all(map(fits, pattern.parameters, actual.parameters))
            )

        return [found[u] for u in self.unknowns] if fits(self.meaning, function) else None


class Writer:
    """Writes terms, and notes what they mention. Different things never share a name.

    Of two abbreviations that fit, the later one is taken.
    """

    def __init__(self, abbreviations: Sequence[Abbreviation] = ()) -> None:
        self.abbreviations = abbreviations
        self.mentioned: dict[Definition | Abbreviation | Function, str] = {_ROW: "row"}
        # The parameters of the definition that is being written.
        self._local: dict[Function, str] = {}
        # The text of each stand-in for a lambda.
        self._inline: dict[Function, Group] = {}

    def term(self, term: Term, names: Names | None = None) -> Group:
        """`names` gives free variables their text."""
        self._mention(term)
        scope = dict(names or {})
        for variable in free_variables(term):
            if variable not in scope:
                scope = self._bind(variable, scope)
        return self._term(term, scope).group

    def function(self, function: Function) -> Group:
        return self._function(function, self.abbreviations)

    def equations(self, symbol: Definition | Abbreviation) -> list[Group]:
        """What a name means: one equation, or a process's start and step."""
        unknowns = (
            symbol.unknowns if isinstance(symbol, Abbreviation) else symbol.parameters.unknowns
        )
        self._local = {unknown: unknown.name for unknown in unknowns}
        try:
            if isinstance(symbol, Definition):
                return self._definition(symbol)
            earlier = self.abbreviations[: self.abbreviations.index(symbol)]
            head = _call(self._name(symbol), list(self._local.values()))
            return [_equation(head, self._function(symbol.meaning, earlier))]
        finally:
            self._local = {}

    def _definition(self, definition: Definition) -> list[Group]:
        for body in (definition.start, definition.body):
            self._mention(body)
        for unknown, name in self._local.items():
            # A parameter may hide an unknown of the statement, but not one that the body mentions.
            hidden = {
                text for x, text in self.mentioned.items() if not self._may_hide(x, definition)
            }
            others = {text for x, text in self._local.items() if x is not unknown}
            self._local[unknown] = _unused([name], {*hidden, *others, *_WORDS})
        scope: Names = {}
        for variable in definition.variables:
            scope = self._bind(variable, scope)
        itself, places = definition.at(definition.parameters.unknowns), list(scope.values())
        cases = [(places, definition.body)]
        if definition.start is not None:
            r, *rest = places
            cases = [(["0", *rest], definition.start), ([f"{r} + 1", *rest], definition.body)]
        return [
            _equation(self._applied(itself, at), self._term(body, scope).group)
            for at, body in cases
        ]

    def _may_hide(self, symbol: object, definition: Definition) -> bool:
        bodies = (definition.start, definition.body)
        return isinstance(symbol, Unknown) and not any(_holds(body, symbol) for body in bodies)

    def _mention(self, thing: object) -> None:
        """Name every function before any variable, so that no variable hides one."""
        if isinstance(thing, Defined) and isinstance(thing.definition, Lambda | Widened):
            for parameter in thing.parameters:
                self._mention(parameter)
        elif isinstance(thing, Function):
            self._function(thing, self.abbreviations)
        elif isinstance(thing, Term):
            for arg in thing.args:
                self._mention(arg)

    def _name(self, symbol: Definition | Abbreviation | Function) -> str:
        if symbol in self._local:
            return self._local[symbol]
        if symbol not in self.mentioned:
            self.mentioned[symbol] = _unused([symbol.name], {*self.mentioned.values(), *_WORDS})
        return self.mentioned[symbol]

    def _bind(self, variable: Term, scope: Names) -> dict[Term, str]:
        own = variable.name
        wished = [own] if own and not own.startswith("_") else _LETTERS[type(variable) is Vertex]
        taken = {*scope.values(), *self.mentioned.values(), *self._local.values(), *_WORDS}
        return {**scope, variable: _unused(wished, taken)}

    def _function(self, function: Function, abbreviations: Sequence[Abbreviation]) -> Group:
        if function in self._inline:
            return self._inline[function]
        if _is_lambda(function):
            return self._lambda(Closure(function), {})
        symbol, parameters = _taken_apart(function, abbreviations)
        return _call(self._name(symbol), [self._function(p, abbreviations) for p in parameters])

    def _applied(self, function: Function, places: Sequence[str | Group]) -> Group:
        symbol, split = _taken_apart(function, self.abbreviations)[0], len(places)
        if isinstance(symbol, Definition):
            split = split - symbol.early if get_args(symbol.parameters.returns) else 0
        return _call(self._head(function, places[split:]), places[:split])

    def _term(self, term: Term, scope: Names) -> _Text:
        op, args = term.op, term.args

        def part(inner: Term, needed: _Binds = _Binds.QUANTIFIER) -> Group:
            return self._term(inner, scope).within(needed)

        if op == "variable":
            return _Text(Group(scope[term]))
        if op in ("sink", "last", "size"):
            return _Text(Group("0" if op == "sink" else "n"))
        if op == "constant":
            binds = _Binds.TOTAL if args[0] < 0 else _Binds.ATOM
            return _Text(Group(str(args[0]).lower().replace("-", "−")), binds)
        if op == "apply":
            return self._application(term, scope)
        if op == "not":
            return self._negation(args[0], scope)
        if op in ("and", "or"):
            return self._connective(term, scope, _is_denial)
        if op == "iff":
            sides = [part(arg, _Binds.CONNECTIVE) for arg in args]
            return _Text(joined(sides, BREAK, "⇔ "), _Binds.ARROW)
        if op in _SIGNS:
            return self._comparison(_SIGNS[op][0], term, scope)
        if op == "even":
            return _Text(_call("even", [part(args[0])]))
        if op == "add":
            is_minus = args[1].op == "negate"
            right = part(args[1].args[0] if is_minus else args[1], _Binds.PRODUCT)
            left = part(args[0], _Binds.SUM)
            return _Text(Group(left, BREAK, "− " if is_minus else "+ ", right), _Binds.SUM)
        if op == "times":
            left, right = part(args[0], _Binds.PRODUCT), part(args[1], _Binds.ATOM)
            return _Text(Group(left, BREAK, "· ", right), _Binds.PRODUCT)
        if op == "negate":
            return _Text(Group("−", part(args[0], _Binds.ATOM)), _Binds.TOTAL)
        if op == "choose":
            test, then, otherwise = (part(arg, _Binds.ARROW) for arg in args)
            group = Group("if ", test, BREAK, "then ", then, BREAK, "else ", otherwise)
            return _Text(group, _Binds.QUANTIFIER)
        if op == "every":
            return self._quantifier(term, scope, is_negated=False)
        if is_sequence(term):
            return _Text(self._sequence(term))
        if op == "there_are":
            names = ", ".join(map(self._name, args[:-1]))
            return _Text(Group(f"∃ {names}:", BREAK, part(args[-1]), hang=2), _Binds.QUANTIFIER)
        return self._binder(term, scope)

    def _application(self, term: Term, scope: Names) -> _Text:
        """Lambdas are written where they stand, as the user wrote them."""

        def stand_in(closure: Closure) -> Function:
            function = Unknown("", closure.takes, closure.gives)
            self._inline[function] = self._lambda(closure, scope)
            return function

        function, *args = narrowed(term, stand_in).args
        if _is_lambda(function):
            return self._term(written_out(function(*args)), scope)
        return _Text(self._applied(function, [self._term(arg, scope).group for arg in args]))

    def _lambda(self, closure: Closure, scope: Names) -> Group:
        function = closure.function
        if isinstance(function, Defined) and function.definition.early == len(closure.captured) > 0:
            given = [self._term(x, scope).group for x in closure.captured]
            return self._head(function, given)
        variables = [new_variable(sort) for sort in closure.takes]
        for own in variables:
            scope = self._bind(own, scope)
        head = ", ".join(scope[own] for own in variables)
        body = self._term(function(*variables, *closure.captured), scope).group
        return Group(f"({head}) ↦" if variables[1:] else f"{head} ↦", BREAK, body, hang=2)

    def _head(self, function: Function, given: Sequence[str | Group]) -> Group:
        symbol, parameters = _taken_apart(function, self.abbreviations)
        name = self._name(symbol)
        return _call(name, [*[self._function(p, self.abbreviations) for p in parameters], *given])

    def _sequence(self, term: Term) -> Group:
        shown = states(term)[: 2 if term.op == "leads" else 1]
        written = [[self._function(f, self.abbreviations) for f in state] for state in shown]
        tuples = [state[0] if len(state) == 1 else _call("", state) for state in written]
        return _call(term.op, [self._name(term.args[0].definition), *tuples])

    def _binder(self, term: Term, scope: Names) -> _Text:
        inner = self._bind(term.args[0], scope)
        name, body = inner[term.args[0]], self._term(term.args[-1], inner)
        if term.op == "total":
            return _Text(Group(f"Σ_{name} ", body.within(_Binds.ATOM)), _Binds.TOTAL)
        if term.op == "let":
            value = self._term(term.args[1], scope).within(_Binds.TOTAL)
            group = Group(f"let {name} = ", value, ":", BREAK, body.group, hang=2)
            return _Text(group, _Binds.QUANTIFIER)
        opening = {"count": "#", "first": "first"}[term.op]
        return _Text(Group(f"{opening}{{{name} : ", body.group, "}"))

    def _negation(self, term: Term, scope: Names) -> _Text:
        if term.op in _SIGNS:
            return self._comparison(_SIGNS[term.op][1], term, scope)
        if term.op == "every":
            return self._quantifier(term, scope, is_negated=True)
        if term.op == "even" or (term.op == "apply" and term.args[0] is row):
            name = "odd" if term.op == "even" else "column"
            return _Text(_call(name, [self._term(term.args[-1], scope).group]))
        return _Text(Group("¬", self._term(term, scope).within(_Binds.ATOM)))

    def _comparison(self, sign: str, term: Term, scope: Names) -> _Text:
        """A constant goes on the right; between other terms, order signs point one way."""
        left, right = term.args
        is_fixed = [side.op in ("constant", "sink", "last", "size") for side in term.args]
        if is_fixed[0] > is_fixed[1] or (is_fixed[0] == is_fixed[1] and sign in "≥>"):
            left, right, sign = right, left, _MIRRORED[sign]
        sides = [self._term(side, scope).within(_Binds.TOTAL) for side in (left, right)]
        return _Text(joined(sides, BREAK, f"{sign} "), _Binds.COMPARISON)

    def _connective(self, term: Term, scope: Names, is_premise: Callable[[Term], bool]) -> _Text:
        parts = term.args
        if len(parts) < 2:
            empty = "true" if term.op == "and" else "false"
            return self._term(parts[0], scope) if parts else _Text(Group(empty))
        if term.op == "or" and is_premise(parts[0]):
            premise = self._term(~parts[0], scope).within(_Binds.CONNECTIVE)
            then = self._term(any_of(*parts[1:]), scope)
            # A quantifier reaches to the end anyway, but then so does the whole.
            is_open = then.binds is _Binds.QUANTIFIER
            rest = then.group if is_open else then.within(_Binds.CONNECTIVE)
            return _Text(Group(premise, BREAK, "⇒ ", rest), min(then.binds, _Binds.ARROW))
        texts = [self._term(part, scope).within(_Binds.COMPARISON) for part in parts]
        return _Text(joined(texts, BREAK, "∧ " if term.op == "and" else "∨ "), _Binds.CONNECTIVE)

    def _quantifier(self, term: Term, scope: Names, is_negated: bool) -> _Text:
        names = []
        while term.op == "every":
            variable, term = term.args
            scope = self._bind(variable, scope)
            names.append(scope[variable])
        head = ", ".join(names)
        if is_negated:
            body = self._term(~checked(Formula, term), scope)
        elif term.op != "or":
            body = self._term(term, scope)
        elif len(names) == 1 and len(term.args) > 1 and _is_at_sink(term.args[0], variable):
            head, body = f"{head} ≠ 0", self._term(any_of(*term.args[1:]), scope)
        else:
            body = self._connective(term, scope, lambda x: x.op == "not" or x.op in _SIGNS)
        group = Group(f"{'∃' if is_negated else '∀'} {head}:", BREAK, body.group, hang=2)
        return _Text(group, _Binds.QUANTIFIER)


def _is_lambda(function: Function) -> bool:
    return isinstance(function, Defined) and isinstance(function.definition, Lambda)


def _is_denial(term: Term) -> bool:
    """Whether it reads as "not ...". A strict inequality or an ∃ is stored so, but does not."""
    return term.op == "not" and term.args[0].op not in (*_SIGNS, "every")


def _is_at_sink(term: Term, variable: Term) -> bool:
    return term.op == "same" and term.args[0] is variable and term.args[1].op == "sink"


def _holds(thing: object, function: object) -> bool:
    inside = thing.parameters if isinstance(thing, Defined) else getattr(thing, "args", ())
    return thing is function or any(_holds(part, function) for part in inside)


def _taken_apart(
    function: Function, abbreviations: Sequence[Abbreviation]
) -> tuple[Definition | Abbreviation | Function, Sequence[Function]]:
    for abbreviation in reversed(abbreviations):
        if (arguments := abbreviation.arguments(function)) is not None:
            return abbreviation, arguments
    if isinstance(function, Defined):
        return function.definition, function.parameters
    return function, ()


def _unused(wished: Sequence[str], taken: set[str]) -> str:
    return next(name for k in count() for stem in wished if (name := stem + "′" * k) not in taken)


def _call(name: str | Group, arguments: Sequence[str | Group]) -> Group:
    listed = joined(arguments, ",", BREAK)
    # Nested calls would otherwise drift off the page.
    opening = [TIGHT_BREAK] if len(listed.flat) > WIDTH * 3 // 4 else []
    return Group(name, "(", *opening, listed, ")", hang=2) if arguments else Group(name)


def _equation(head: Group, body: Group) -> Group:
    return Group(head, " :=", BREAK, body, hang=2)
