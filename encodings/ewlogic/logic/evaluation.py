"""The value of a term on given objects, in Python's own integers.

This is the second opinion on every formula. It shares no code with the grounder, through which
the arrays, the CNF and the SMT-LIB text of one size all go.
"""

from collections.abc import Callable, Mapping
from typing import Any

from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.operators import OPERATORS, Form
from ewlogic.logic.terms import Term

Scope = Mapping[Term, int]


class Evaluator:
    """`unknowns` gives each unknown, the shape's `row` among them, as a function of labels."""

    def __init__(self, size: int, unknowns: Mapping[Function, Callable[..., int]]) -> None:
        self.size, self.labels, self._unknowns = size, range(size + 1), unknowns
        self._found: dict[tuple[Function, tuple[int, ...]], int] = {}

    def value(self, term: Term, scope: Scope | None = None) -> Any:
        """A bool for a formula, and an int for a number or a vertex."""
        return self._value(term, scope or {})

    def _value(self, term: Term, scope: Scope) -> Any:
        op, args = term.op, term.args
        if op == "variable":
            return scope[term]
        if op == "constant":
            return args[0]
        if op == "apply":
            return self.at(args[0], tuple([self._value(x, scope) for x in args[1:]]))
        form, _, _, meaning, _ = OPERATORS[op]
        if form is Form.FIXED:
            return meaning(*[self._value(x, scope) for x in args])
        if form is Form.CHAIN:
            return meaning(self._value(x, scope) for x in args)
        if form is Form.RANGING:
            return meaning(self._value(args[1], {**scope, args[0]: x}) for x in self.labels)
        if form is Form.NAMING:
            return meaning(self._value(args[2], {**scope, args[0]: self._value(args[1], scope)}))
        return meaning(self.size)

    def at(self, function: Function, place: tuple[int, ...]) -> Any:
        if not isinstance(function, Defined):
            return self._unknowns[function](*place)
        if (function, place) not in self._found:
            self._found[function, place] = self._by_definition(function, place)
        return self._found[function, place]

    def _by_definition(self, function: Defined, place: tuple[int, ...]) -> Any:
        term = function.body
        if function.start is not None:
            r, *rest = place
            if r < 0:
                raise TypeError(f"{function.name} has no round {r}")
            # The early rounds first, so that the recursion is never more than a few rounds deep.
            for earlier in range(r):
                self.at(function, (earlier, *rest))
            term, place = (term, (r - 1, *rest)) if r else (function.start, place)
        return self._value(term, dict(zip(function.variables, place, strict=True)))
