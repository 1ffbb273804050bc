"""Terms: formulas, whole numbers and vertices.

Vertices and rounds both range over 0..n. A binder takes a Python function, with one parameter for
each variable. `&`, `|` and `~` are and, or and not; they bind tighter than comparisons.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from html import escape
from inspect import Parameter, signature
from numbers import Integral
from typing import Any, ClassVar, NoReturn, TypeVar


class Term:
    """An operator and its arguments. Terms are told apart by identity: `==` builds a formula."""

    __slots__ = ("args", "compiled", "name", "op")
    # How a term is shown, once `paper.notation` has set it.
    text: ClassVar[Callable[[Term], str] | None] = None

    def __init__(self, op: str, *args: Any) -> None:
        self.op, self.args = op, args
        self.compiled: Any = None
        # What the source calls a variable. It serves for printing only.
        self.name = ""

    __hash__ = object.__hash__

    def __repr__(self) -> str:
        return Term.text(self) if Term.text else f"<{type(self).__name__} {self.name or self.op}>"

    def _repr_html_(self) -> str:
        # Without these classes, Jupyter would typeset what stands between two dollar signs.
        return f'<pre class="tex2jax_ignore mathjax_ignore">{escape(repr(self))}</pre>'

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

    def __radd__(self, other: int) -> Number:
        return number(other) + self

    def __rsub__(self, other: int) -> Number:
        return number(other) - self

    def __neg__(self) -> Number:
        return 0 - self

    def __mul__(self, other: Number | int) -> Number:
        other = number(other)
        return Number("times", *((other, self) if other.op == "constant" else (self, other)))

    def __rmul__(self, other: int) -> Number:
        return self * other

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


def is_whole(value: object) -> bool:
    """An integer of Python's, or of a library such as NumPy; but no truth value."""
    if isinstance(value, Term):
        return False
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def number(value: Any) -> Number:
    return Number("constant", int(value)) if is_whole(value) else checked(Number, value)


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


def _bindable(term: Term) -> Term:
    if type(term) not in (Vertex, Number) or term.op != "variable":
        raise TypeError("only a variable for a vertex or a round can be bound")
    return term


def for_all(variables: Sequence[Term], body: Formula) -> Formula:
    for variable in reversed(variables):
        body = Formula("every", _bindable(variable), checked(Formula, body))
    return body


def let(variable: Term, value: Term, body: Formula) -> Formula:
    return Formula("let", _bindable(variable), checked(type(variable), value), body)


def variable(sort: type[T], name: str = "") -> T:
    new = sort("variable")
    new.name = name
    return new


def variables_for(sort: type[T], body: Callable[..., object]) -> list[T]:
    """One for each argument that `body` needs. A parameter with a default keeps it."""
    if not callable(body):
        raise TypeError(
            f"a binder takes a function, as in lambda v: ..., not a {type(body).__name__}"
        )
    if (takes := getattr(body, "takes", None)) is not None:
        return [variable(sort) for _ in takes]
    needed = [p for p in signature(body).parameters.values() if p.default is Parameter.empty]
    if any(p.kind is Parameter.KEYWORD_ONLY for p in needed):
        raise TypeError(
            "a binder's function cannot have a keyword-only parameter without a default"
        )
    names = [p.name for p in needed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    # A function that needs none, as with *args, is still a function of one variable.
    return [variable(sort, name) for name in names or list(signature(body).parameters)[:1]]


def _only_variable(sort: type[T], body: Callable[..., object]) -> T:
    variables = variables_for(sort, body)
    if len(variables) != 1:
        raise TypeError(f"this binder takes a function of one variable, not of {len(variables)}")
    return variables[0]


def every(body: Callable[..., Formula]) -> Formula:
    """For all vertices."""
    variables = variables_for(Vertex, body)
    return for_all(variables, checked(Formula, body(*variables)))


def some(body: Callable[..., Formula]) -> Formula:
    """For some vertices."""
    variables = variables_for(Vertex, body)
    return ~for_all(variables, ~checked(Formula, body(*variables)))


def every_round(body: Callable[[Round], Formula]) -> Formula:
    r = _only_variable(Round, body)
    return for_all([r], body(r))


def some_round(body: Callable[[Round], Formula]) -> Formula:
    r = _only_variable(Round, body)
    return ~for_all([r], ~checked(Formula, body(r)))


def first_round(body: Callable[[Round], Formula]) -> Number:
    """The least round with the property, or n + 1 if there is none."""
    r = _only_variable(Round, body)
    return Number("first", r, checked(Formula, body(r)))


def count(body: Callable[[Vertex], Formula]) -> Number:
    """How many vertices have the property."""
    v = _only_variable(Vertex, body)
    return Number("count", v, checked(Formula, body(v)))


def total(body: Callable[[Vertex], Number | int]) -> Number:
    """The sum over all vertices."""
    v = _only_variable(Vertex, body)
    return Number("total", v, number(body(v)))


# These bind their first argument in their last.
BINDERS = frozenset({"every", "count", "total", "first", "let"})


def free_variables(term: Term, bound: frozenset[Term] = frozenset()) -> Iterator[Term]:
    """In order of occurrence, with repeats."""
    if term.op == "variable":
        if term not in bound:
            yield term
    elif term.op in BINDERS:
        own, *outside, body = term.args
        for part in outside:
            yield from free_variables(part, bound)
        yield from free_variables(body, bound | {own})
    else:
        for arg in term.args:
            if isinstance(arg, Term):
                yield from free_variables(arg, bound)


def require_closed(owner: str, term: Term, allowed: Sequence[Term]) -> None:
    for stray in free_variables(term, frozenset(allowed)):
        name = f"the variable {stray.name}" if stray.name else "a variable"
        raise TypeError(f"{owner} uses {name} from outside; make it a parameter")


def instantiate(term: T, values: Mapping[Term, Term]) -> T:
    """`term` with free variables replaced, all at once. Binders are renamed, so none captures."""
    if term.op == "variable":
        return checked(type(term), values.get(term, term))
    if term.op in BINDERS:
        own, *outside, body = term.args
        new = variable(type(own), own.name)
        outside = [instantiate(part, values) for part in outside]
        return type(term)(term.op, new, *outside, instantiate(body, {**values, own: new}))
    args = [instantiate(arg, values) if isinstance(arg, Term) else arg for arg in term.args]
    return type(term)(term.op, *args) if args else term
