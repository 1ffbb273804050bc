"""A formula at one size as clauses, each a small step for a solver."""

from collections.abc import Iterator

from ewlogic.backends.circuit import Clause
from ewlogic.backends.ground import Grounder, Scope, Value
from ewlogic.certifying.arithmetic import clauses_of
from ewlogic.logic.functions import Defined
from ewlogic.logic.terms import Term


def clauses_for(g: Grounder, formula: Term, scope: Scope, unless: list[Value]) -> list[Clause]:
    """Clauses that together say: one of `unless` holds, or the formula does."""
    if any(value is True for value in unless):
        return []
    return clauses_of(_split(g, formula, scope, unless))


def _split(g: Grounder, formula: Term, scope: Scope, unless: list[Value]) -> Iterator[list[Value]]:
    op, args = formula.op, formula.args
    if op == "and":
        for part in args:
            yield from _split(g, part, scope, unless)
    elif op == "every":
        for value in g.domain:
            yield from _split(g, args[1], scope | {args[0]: value}, unless)
    elif op == "or":
        others = [g.value(part, scope) for part in args[:-1]]
        if not any(value is True for value in others):
            yield from _split(g, args[-1], scope, unless + others)
    else:
        function = args[0] if op == "apply" else None
        is_plain = isinstance(function, Defined) and function.start is None
        if is_plain and args[0].body.op in ("and", "every"):
            values = [g.value(arg, scope) for arg in args[1:]]
            inner = dict(zip(args[0].variables, values, strict=True))
            yield from _split(g, args[0].body, inner, unless)
        yield [*unless, g.value(formula, scope)]
