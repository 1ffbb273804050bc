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
from itertools import compress
from typing import Any, TypeVar, cast, get_args, get_type_hints

from ewlogic.logic.limits import checked_depth
from ewlogic.logic.terms import (
    BINDERS,
    Formula,
    Number,
    Round,
    Term,
    Vertex,
    checked,
    is_whole,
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
    # How deeply its value is nested, for the limits.
    depth = 0

    def __init__(self, name: str, takes: Sorts, gives: type[Term]) -> None:
        self.name, self.takes, self.gives = name, takes, gives

    def __call__(self, *args: Term | int) -> Any:
        if len(args) != len(self.takes):
            raise TypeError(f"{self.name} takes {len(self.takes)} arguments, not {len(args)}")
        return self.gives("apply", self, *_arguments(self.takes, args))

    def __repr__(self) -> str:
        return self.name


def _arguments(takes: Iterable[type[Term]], args: Iterable[Any]) -> Iterator[Term]:
    return map(checked, takes, [number(arg) if is_whole(arg) else arg for arg in args])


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

    def __init__(
        self,
        source: Callable[..., object],
        in_any_order: bool = False,
        sorts: Sorts = (Vertex, Number),
    ) -> None:
        owner, hints = source.__name__, get_type_hints(source)
        declared = signature(source).parameters
        if list(hints) != [*declared, "return"] or any(
            p.kind is not p.POSITIONAL_OR_KEYWORD or p.default is not p.empty
            for p in declared.values()
        ):
            raise TypeError(f"{owner} needs plain parameters, all annotated, and a return type")
        returns = hints.pop("return")
        for name, kind in hints.items():
            if not get_args(kind) and kind not in sorts:
                allowed = ", ".join(sort.__name__ for sort in sorts)
                raise TypeError(f"{name} of {owner} must be a function, or one of {allowed}")
        stand_ins = [
            unknown(name, kind) if get_args(kind) else variable(kind, name)
            for name, kind in hints.items()
        ]
        self._hold(owner, stand_ins, returns)
        if not in_any_order and any(isinstance(p, Term) for p in self.all[: len(self.unknowns)]):
            raise TypeError(f"the functions must come first among the parameters of {owner}")

    def _hold(self, owner: str, stand_ins: list[Any], returns: Any) -> None:
        self.owner, self.all, self.returns = owner, stand_ins, returns
        self.unknowns: list[Function] = [p for p in self.all if isinstance(p, Unknown)]
        self.variables: list[Term] = [p for p in self.all if isinstance(p, Term)]

    @classmethod
    def of(cls, owner: str, unknowns: Sequence[Function], returns: Any) -> Parameters:
        """Those of a definition that has no Python function behind it."""
        parameters = cls.__new__(cls)
        parameters._hold(owner, list(unknowns), returns)
        return parameters

    def bind(self, functions: Sequence[object]) -> dict[Function, Function]:
        if len(functions) != len(self.unknowns):
            raise TypeError(f"{self.owner} takes {len(self.unknowns)} functions")
        actual = dict(zip(self.unknowns, map(named, functions), strict=True))
        for formal, given in actual.items():
            if (formal.takes, formal.gives) != (given.takes, given.gives):
                raise Misfit(self.owner, formal, given)
        return actual


class Misfit(TypeError):
    """A definition was given the wrong kind of function. A lambda's `result` may be to blame."""

    def __init__(self, owner: str, formal: Function, given: object, *result: object) -> None:
        name = getattr(given, "__name__", None) or given
        super().__init__(f"{name} does not fit {formal.name} of {owner}")
        self.owner, self.formal, self.given, self.result = owner, formal, given, result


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
    """A family of functions, one for each choice of its function parameters.

    It is declared first, and given its body by `define`, since a process mentions itself.
    """

    def __init__(
        self, name: str, unknowns: Sequence[Function], variables: Sequence[Term], gives: type[Term]
    ) -> None:
        self.name, self.doc, self.module = name, "", ""
        self.variables, self.gives = list(variables), gives
        returns = Callable[list(map(type, variables)), gives] if variables else gives
        self.parameters = Parameters.of(name, unknowns, returns)
        # How many of the last variables are given with the functions, as w is in add_grain(c, w).
        self.early = 0
        self.depth = 0
        # The value at round 0, for a process; `body` is then the value one round after the first
        # variable.
        self.start: Term | None = None
        self._instances: dict[tuple[Function, ...], Defined] = {}

    @property
    def is_process(self) -> bool:
        return self.start is not None

    def define(self, body: Term, start: Term | None = None) -> None:
        parts = [checked(self.gives, x) for x in (body, start) if x is not None]
        self.depth = max(map(checked_depth, parts))
        self._require_closed(body, self.variables)
        self._require_one_round_back(body, None if start is None else self.variables[0])
        if start is not None:
            checked(Round, self.variables[0])
            self._require_closed(start, self.variables[1:])
            self._require_one_round_back(start, None)
        self.body, self.start = body, start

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
                is_state = is_itself and used is function is self.at(self.parameters.unknowns)
                if is_itself and not (is_state and previous is not None and args[0] is previous):
                    raise TypeError(f"{self.name} may look back exactly one round")
        is_rebound = term.op in BINDERS and term.args[0] is previous
        for arg in term.args:
            if isinstance(arg, Term):
                self._require_one_round_back(arg, None if is_rebound else previous)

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

    @property
    def is_ready(self) -> bool:
        """A process is not, while its own body is being built."""
        return hasattr(self.definition, "body")

    @cached_property
    def depth(self) -> int:  # type: ignore[override]
        return self.definition.depth + max([0, *(p.depth for p in self.parameters)])

    @cached_property
    def body(self) -> Term:
        return cast(Term, substitute(self.definition.body, self._actual))

    @cached_property
    def start(self) -> Term | None:
        return cast(Term | None, substitute(self.definition.start, self._actual))


def _declared(source: Callable[..., Any]) -> Definition:
    parameters = Parameters(source, in_any_order=True, sorts=(Vertex, Number, Formula))
    name, gives, variables = source.__name__, parameters.returns, parameters.variables
    body, own = source(*parameters.all), []
    if get_args(gives):
        takes, gives = sorts_of(gives)
        if not (callable(body) or isinstance(body, _Recursion)):
            raise TypeError(f"{name} should return a function, as in return lambda v: ...")
        own = _named_variables(takes, body)
    elif callable(body):
        raise TypeError(f"{name} returns a function, so write -> Numbers, Relation or Vertices")
    if gives not in (Formula, Number):
        raise TypeError(f"{name} must give a formula, a number or a function")
    new = Definition(name, parameters.unknowns, own + variables, gives)
    new.doc, new.module = " ".join((getdoc(source) or "").split()), source.__module__
    new.parameters, new.early = parameters, len(variables) if own else 0
    if isinstance(body, _Recursion):
        itself, (r, *rest) = new.at(parameters.unknowns), own
        checked(Round, r)
        start = body.start(*rest)
        new.define(body.step(lambda *args: itself(r, *args, *variables), r, *rest), start)
    else:
        body = body(*own) if get_args(parameters.returns) else body
        new.define(number(body) if is_whole(body) and gives is Number else checked(gives, body))
    return new


def definition(source: F) -> F:
    """Name a formula, a number or a function. Its annotations give the sorts.

    It may take functions, vertices, numbers and formulas. A function may be given as a lambda.
    """
    family, declared = _declared(source), signature(source)
    is_function = [isinstance(p, Unknown) for p in family.parameters.all]
    returns_function = bool(get_args(family.parameters.returns))
    sorts = [type(variable) for variable in family.parameters.variables]

    @wraps(source)
    def apply(*args: Any, **keywords: Any) -> Any:
        # That module is built on this one.
        from ewlogic.logic.lambdas import Closure, at

        count = len(is_function)
        if keywords or len(args) < count or (len(args) > count and not returns_function):
            try:
                args = declared.bind(*args, **keywords).args
            except TypeError:
                listed = ", ".join(declared.parameters)
                raise TypeError(f"{family.name} takes the arguments ({listed})") from None
        closure = at(family, list(compress(args, is_function)))
        terms = [x for x, is_one in zip(args, is_function, strict=False) if not is_one]
        if not returns_function:
            return closure(*terms)
        given = _arguments(sorts, terms)
        closure = Closure(closure.function, (*given, *closure.captured))
        if len(args) > count:
            return closure(*args[count:])
        return closure if closure.captured else closure.function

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
