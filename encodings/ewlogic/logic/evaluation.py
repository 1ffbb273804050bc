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
# Looking a member up in its enumeration takes as long as most operators do.
_FIXED, _CHAIN, _RANGING, _NAMING = Form.FIXED, Form.CHAIN, Form.RANGING, Form.NAMING


class Evaluator:
    """`unknowns` gives each unknown, the shape's `row` among them, as a function of labels."""

    def __init__(self, size: int, unknowns: Mapping[Function, Callable[..., int]]) -> None:
        self.size, self.labels, self._unknowns = size, range(size + 1), unknowns
        self._found: dict[tuple[Function, tuple[int, ...]], int] = {}

    def value(self, term: Term, scope: Scope | None = None) -> Any:
        """A bool for a formula, and an int for a number or a vertex."""
        return self._value(term, scope or {})

    def _value(self, term: Term, scope: Scope) -> Any:
        op, args, value = term.op, term.args, self._value
        if op == "apply":
            place = [scope[x] if x.op == "variable" else value(x, scope) for x in args[1:]]
            return self.at(args[0], tuple(place))
        if op == "variable":
            return scope[term]
        if op == "constant":
            return args[0]
        form, _, _, meaning, _ = OPERATORS[op]
        if form is _FIXED:
            if len(args) == 1:
                return meaning(value(args[0], scope))
            return meaning(*[value(x, scope) for x in args])
        if form is _CHAIN:
            return meaning(value(x, scope) for x in args)
        if form is _RANGING:
            return meaning(value(args[1], {**scope, args[0]: x}) for x in self.labels)
        if form is _NAMING:
            return meaning(value(args[2], {**scope, args[0]: value(args[1], scope)}))
        return meaning(self.size)

    def at(self, function: Function, place: tuple[int, ...]) -> Any:
        found = self._found.get((function, place))
        if found is None:
            if isinstance(function, Defined):
                found = self._by_definition(function, place)
            else:
                found = self._unknowns[function](*place)
            self._found[function, place] = found
        return found

    def _by_definition(self, function: Defined, place: tuple[int, ...]) -> Any:
        term = function.body
        if function.start is not None:
            r, *rest = place
            if r < 0:
                raise TypeError(f"{function.name} has no round {r}")
            # The early rounds first, so that the recursion is never more than a few rounds deep.
            for earlier in () if (function, (r - 1, *rest)) in self._found else range(r):
                self.at(function, (earlier, *rest))
            term, place = (term, (r - 1, *rest)) if r else (function.start, place)
        return self._value(term, dict(zip(function.variables, place, strict=True)))
