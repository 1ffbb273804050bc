"""Terms: formulas, whole numbers and vertices.

Vertices and rounds both range over 0..n. A binder takes a Python function, with one parameter for
each variable. `&`, `|` and `~` are and, or and not; they bind tighter than comparisons.
"""

from __future__ import annotations

from collections.abc import Callable
from inspect import signature
from typing import Any, NoReturn, TypeVar


class Term:
    """An operator and its arguments. Terms are told apart by identity: `==` builds a formula."""

    __slots__ = ("args", "compiled", "op")

    def __init__(self, op: str, *args: Any) -> None:
        self.op, self.args = op, args
        self.compiled: Any = None

    __hash__ = object.__hash__

    def __bool__(self) -> NoReturn:
        raise TypeError(
            "a term has no truth value: write & | ~ for and, or, not, "
            "and put each comparison in brackets"
        )


T = TypeVar("T", bound=Term)


def checked(sort: type[T], term: object) -> T:
    if not isinstance(term, sort):
        raise TypeError(f"expected a {sort.__name__}, but got a {type(term).__name__}")
    return term


class Formula(Term):
    __slots__ = ()

    def __and__(self, other: Formula) -> Formula:
        return all_of(self, other)

    def __or__(self, other: Formula) -> Formula:
        return any_of(self, other)

    def __invert__(self) -> Formula:
        return checked(Formula, self.args[0]) if self.op == "not" else Formula("not", self)

    def implies(self, other: Formula) -> Formula:
        return ~self | other

    def iff(self, other: Formula) -> Formula:
        return Formula("iff", self, checked(Formula, other))

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError("compare formulas with a.iff(b)")

    __hash__ = object.__hash__


class Number(Term):
    __slots__ = ()

    def __add__(self, other: Number | int) -> Number:
        return Number("add", self, number(other))

    def __sub__(self, other: Number | int) -> Number:
        return self + Number("negate", number(other))

    def __le__(self, other: Number | int) -> Formula:
        return Formula("at_most", self, number(other))

    def __ge__(self, other: Number | int) -> Formula:
        return number(other) <= self

    def __lt__(self, other: Number | int) -> Formula:
        return ~(self >= other)

    def __gt__(self, other: Number | int) -> Formula:
        return ~(self <= other)

    def __eq__(self, other: Number | int) -> Formula:  # type: ignore[override]
        return Formula("equal", self, number(other))

    def __ne__(self, other: Number | int) -> Formula:  # type: ignore[override]
        return ~(self == other)

    __hash__ = object.__hash__


# A number that is an argument of a function: a round variable, or a constant distance from one.
Round = Number


class Vertex(Term):
    __slots__ = ()

    def __lt__(self, other: Vertex) -> Formula:
        return Formula("smaller", self, checked(Vertex, other))

    def __gt__(self, other: Vertex) -> Formula:
        return checked(Vertex, other) < self

    def __le__(self, other: Vertex) -> Formula:
        return ~(self > other)

    def __ge__(self, other: Vertex) -> Formula:
        return ~(self < other)

    def __eq__(self, other: Vertex) -> Formula:  # type: ignore[override]
        return Formula("same", self, checked(Vertex, other))

    def __ne__(self, other: Vertex) -> Formula:  # type: ignore[override]
        return ~(self == other)

    __hash__ = object.__hash__


TRUE = Formula("constant", True)
SINK, LAST = Vertex("sink"), Vertex("last")
SIZE = Number("size")


def number(value: Number | int) -> Number:
    return Number("constant", value) if type(value) is int else checked(Number, value)


def _joined(op: str, parts: tuple[Formula, ...]) -> Formula:
    flat: list[Formula] = []
    for part in parts:
        flat += part.args if checked(Formula, part).op == op else [part]
    return Formula(op, *flat)


def all_of(*parts: Formula) -> Formula:
    return _joined("and", parts)


def any_of(*parts: Formula) -> Formula:
    return _joined("or", parts)


def is_even(value: Number) -> Formula:
    return Formula("even", checked(Number, value))


def choose(condition: Formula, then: Number | int, otherwise: Number | int) -> Number:
    return Number("choose", checked(Formula, condition), number(then), number(otherwise))


def for_all(variables: list[Term], body: Formula) -> Formula:
    for variable in reversed(variables):
        body = Formula("every", variable, checked(Formula, body))
    return body


def let(variable: Term, value: Term, body: Formula) -> Formula:
    return Formula("let", variable, checked(type(variable), value), body)


def _variables(sort: type[Term], body: Callable[..., object]) -> list[Term]:
    return [sort("variable") for _ in signature(body).parameters]


def every(body: Callable[..., Formula]) -> Formula:
    """For all vertices."""
    variables = _variables(Vertex, body)
    return for_all(variables, body(*variables))


def some(body: Callable[..., Formula]) -> Formula:
    """For some vertices."""
    variables = _variables(Vertex, body)
    return ~for_all(variables, ~checked(Formula, body(*variables)))


def every_round(body: Callable[[Round], Formula]) -> Formula:
    r = Round("variable")
    return for_all([r], body(r))


def some_round(body: Callable[[Round], Formula]) -> Formula:
    return ~every_round(lambda r: ~body(r))


def first_round(body: Callable[[Round], Formula]) -> Number:
    """The least round with the property, or n + 1 if there is none."""
    r = Round("variable")
    return Number("first", r, checked(Formula, body(r)))


def count(body: Callable[[Vertex], Formula]) -> Number:
    """How many vertices have the property."""
    v = Vertex("variable")
    return Number("count", v, checked(Formula, body(v)))


def total(body: Callable[[Vertex], Number]) -> Number:
    """The sum over all vertices."""
    v = Vertex("variable")
    return Number("total", v, checked(Number, body(v)))
