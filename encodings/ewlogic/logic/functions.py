"""Named functions: unknowns, which a solver chooses, and definitions, which follow from them.

A definition's body is built when it is declared, so it can only mention earlier definitions.
The one recursion, `by_rounds`, looks back exactly one round. No definition can be circular.
A definition is closed: it depends on its own parameters and on the shape, and on nothing else.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from inspect import getdoc, signature
from typing import Any, TypeVar, cast, get_args, get_type_hints

from ewlogic.logic.terms import (
    BINDERS,
    Formula,
    Number,
    Round,
    Term,
    Vertex,
    checked,
    number,
    require_closed,
    variable,
)

Vertices = Callable[[Vertex], Formula]
Numbers = Callable[[Vertex], Number]
Relation = Callable[[Vertex, Vertex], Formula]
Rounds = Callable[[Round], Formula]
Process = Callable[[Round, Vertex], Formula]

F = TypeVar("F", bound=Callable[..., Any])
Sorts = tuple[type[Term], ...]


class Function:
    """A symbol that gives a term when it is applied to vertices and rounds."""

    # Kept here by the grounder, as for a term.
    compiled: Any = None

    def __init__(self, name: str, takes: Sorts, gives: type[Term]) -> None:
        self.name, self.takes, self.gives = name, takes, gives

    def __call__(self, *args: Term | int) -> Any:
        if len(args) != len(self.takes):
            raise TypeError(f"{self.name} takes {len(self.takes)} arguments, not {len(args)}")
        terms = [number(arg) if isinstance(arg, int) else arg for arg in args]
        return self.gives("apply", self, *map(checked, self.takes, terms))

    def __repr__(self) -> str:
        return self.name


class Unknown(Function):
    """A function that a model gives a value to."""


class Ambient(Unknown):
    """An unknown that any definition may mention, because nothing is ever substituted for it."""


def sorts_of(kind: Any) -> tuple[Sorts, type[Term]]:
    takes, gives = get_args(kind)
    if gives not in (Formula, Number) or any(sort not in (Vertex, Number) for sort in takes):
        raise TypeError("a function takes vertices and rounds, and gives a formula or a number")
    return tuple(takes), gives


def unknown(name: str, kind: Any) -> Any:
    """A new unknown of a kind such as `Numbers` or `Relation`."""
    return Unknown(name, *sorts_of(kind))


def named(candidate: object) -> Function:
    if not isinstance(candidate, Function):
        raise TypeError("a function passed to a definition must be an unknown or a definition")
    return candidate


def substitute(term: Any, actual: Mapping[Function, Function]) -> Any:
    """`term` with unknowns replaced by other functions, also where definitions take them."""
    if isinstance(term, Defined):
        return term.definition.at([substitute(p, actual) for p in term.parameters])
    if isinstance(term, Unknown):
        return actual.get(term, term)
    if isinstance(term, Term) and term.args:
        return type(term)(term.op, *[substitute(arg, actual) for arg in term.args])
    return term


class Parameters:
    """Stand-ins for a Python function's parameters: unknowns for functions, else variables."""

    def __init__(self, source: Callable[..., object], in_any_order: bool = False) -> None:
        self.owner = source.__name__
        hints = get_type_hints(source)
        declared = signature(source).parameters
        if list(hints) != [*declared, "return"] or any(
            p.kind is not p.POSITIONAL_OR_KEYWORD or p.default is not p.empty
            for p in declared.values()
        ):
            raise TypeError(
                f"{self.owner} needs plain parameters, all annotated, and a return type"
            )
        self.returns = hints.pop("return")
        for name, kind in hints.items():
            if not get_args(kind) and kind not in (Vertex, Number):
                raise TypeError(f"{name} of {self.owner} must be a function, a vertex or a round")
        self.all: list[Any] = [
            unknown(name, kind) if get_args(kind) else variable(kind, name)
            for name, kind in hints.items()
        ]
        self.unknowns: list[Function] = [p for p in self.all if isinstance(p, Unknown)]
        self.variables: list[Term] = [p for p in self.all if isinstance(p, Term)]
        if not in_any_order and any(isinstance(p, Term) for p in self.all[: len(self.unknowns)]):
            raise TypeError(f"the functions must come first among the parameters of {self.owner}")

    def bind(self, functions: Sequence[object]) -> dict[Function, Function]:
        if len(functions) != len(self.unknowns):
            raise TypeError(f"{self.owner} takes {len(self.unknowns)} functions")
        actual = dict(zip(self.unknowns, map(named, functions), strict=True))
        for formal, given in actual.items():
            if (formal.takes, formal.gives) != (given.takes, given.gives):
                raise TypeError(f"{given.name} does not fit {formal.name} of {self.owner}")
        return actual


@dataclass(frozen=True)
class _Recursion:
    start: Callable[..., Formula]
    step: Callable[..., Formula]


def by_rounds(start: Callable[..., Formula], step: Callable[..., Formula]) -> Any:
    """A process: `start(*x)` at round 0, and `step(state, r, *x)` at round r + 1,
    where `state(*x)` is the process at round r."""
    return _Recursion(start, step)


def _named_variables(takes: Sorts, body: Any) -> list[Term]:
    is_process = isinstance(body, _Recursion)
    names = list(signature(body.step if is_process else body).parameters)[is_process:]
    if len(names) != len(takes):
        names = [""] * len(takes)
    return list(map(variable, takes, names))


class Definition:
    """A family of functions, one for each choice of its function parameters."""

    def __init__(self, source: Callable[..., Any]) -> None:
        self.name, self.doc = source.__name__, " ".join((getdoc(source) or "").split())
        self.module = source.__module__
        self.parameters = Parameters(source)
        self._instances: dict[tuple[Function, ...], Defined] = {}
        self.variables, self.gives = self.parameters.variables, self.parameters.returns
        # The value at round 0, for a process; `body` is then the value one round after the first
        # variable.
        self.start: Term | None = None
        body = source(*self.parameters.all)
        if get_args(self.gives):
            takes, self.gives = sorts_of(self.gives)
            if self.variables:
                raise TypeError(f"{self.name} may take vertices or return a function, not both")
            self.variables = _named_variables(takes, body)
            body = self._recur(body) if isinstance(body, _Recursion) else body(*self.variables)
        if self.gives not in (Formula, Number):
            raise TypeError(f"{self.name} must give a formula, a number or a function")
        self.body: Term = checked(self.gives, body)
        self._require_closed(self.body, self.variables)
        if self.start is not None:
            self._require_closed(self.start, self.variables[1:])
            self._require_one_round_back(self.start, None)
            self._require_one_round_back(self.body, self.variables[0])

    def _require_closed(self, term: Term, variables: list[Term]) -> None:
        """Substitution stops at a definition's parameters, so it would miss anything else."""
        require_closed(self.name, term, variables)
        for function in with_parameters(functions_in(term)):
            is_own = isinstance(function, Defined | Ambient) or function in self.parameters.unknowns
            if not is_own:
                raise TypeError(f"{self.name} uses {function} from outside; make it a parameter")

    def _require_one_round_back(self, term: Term, previous: Term | None) -> None:
        if term.op == "apply":
            function, *args = term.args
            for used in with_parameters([function]):
                is_itself = isinstance(used, Defined) and used.definition is self
                is_state = used is function is self.at(self.parameters.unknowns)
                if is_itself and not (is_state and args[0] is previous):
                    raise TypeError(f"{self.name} may look back exactly one round")
        is_rebound = term.op in BINDERS and term.args[0] is previous
        for arg in term.args:
            if isinstance(arg, Term):
                self._require_one_round_back(arg, None if is_rebound else previous)

    def _recur(self, recursion: _Recursion) -> Term:
        itself = self.at(self.parameters.unknowns)
        r, *rest = self.variables
        checked(Round, r)
        self.start = checked(self.gives, recursion.start(*rest))
        return recursion.step(lambda *args: itself(r, *args), r, *rest)

    def at(self, functions: Sequence[Function]) -> Defined:
        key = tuple(functions)
        if key not in self._instances:
            self._instances[key] = Defined(self, key)
        return self._instances[key]


class Defined(Function):
    """A definition at particular function parameters."""

    def __init__(self, definition: Definition, parameters: tuple[Function, ...]) -> None:
        self._actual = definition.parameters.bind(parameters)
        listed = f"({', '.join(p.name for p in parameters)})" if parameters else ""
        takes = tuple(map(type, definition.variables))
        super().__init__(definition.name + listed, takes, definition.gives)
        self.definition, self.parameters = definition, parameters
        self.variables = definition.variables

    @cached_property
    def body(self) -> Term:
        return cast(Term, substitute(self.definition.body, self._actual))

    @cached_property
    def start(self) -> Term | None:
        return cast(Term | None, substitute(self.definition.start, self._actual))


def definition(source: F) -> F:
    """Name a formula, a number or a function. Its annotations give the sorts.

    Function parameters come first. It then takes vertices and rounds, or returns a function.
    """
    family = Definition(source)
    split = len(family.parameters.unknowns)
    returns_function = bool(get_args(family.parameters.returns))

    @wraps(source)
    def apply(*args: Any) -> Any:
        function = family.at([named(arg) for arg in args[:split]])
        return function if returns_function and len(args) == split else function(*args[split:])

    apply.definition = family  # type: ignore[attr-defined]
    return cast(F, apply)


def functions_in(term: Term) -> Iterator[Function]:
    """The functions that a term applies directly."""
    for arg in term.args:
        if isinstance(arg, Function):
            yield arg
        elif isinstance(arg, Term):
            yield from functions_in(arg)


def with_parameters(functions: Iterable[Function]) -> Iterator[Function]:
    """The functions, each after those that are passed to it."""
    for function in functions:
        if isinstance(function, Defined):
            yield from with_parameters(function.parameters)
        yield function


def unknowns_in(term: Term) -> list[Function]:
    """The unknowns on which a term depends, through any number of definitions."""
    found = list(dict.fromkeys(functions_in(term)))
    for function in found:
        if isinstance(function, Defined):
            for part in (function.body, function.start):
                inner = () if part is None else dict.fromkeys(functions_in(part))
                found += [f for f in inner if f not in found]
    return [function for function in found if isinstance(function, Unknown)]
