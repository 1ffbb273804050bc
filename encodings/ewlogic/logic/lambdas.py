"""Lambdas as arguments of definitions, and numbers and formulas as arguments too.

None of these ever stands in a term. Each is turned at once into closed definitions, so the kernel
and the back ends see every variable as a plain argument, and nothing can be captured:

- A lambda is *lifted*: it becomes a definition, with the unknowns that it mentions as parameters
  and the variables that it mentions as further arguments (Johnsson's lambda lifting).
- A definition that is given such a function is *widened*: a copy takes those arguments as well,
  and passes them on. So `toppling(lambda v: f(v, w))(u)` is a closed function at `(u, w)`.
- A definition that is given a formula, or a number that depends on an unknown, is written out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from inspect import signature
from typing import Any

from ewlogic.logic.functions import (
    Ambient,
    Defined,
    Definition,
    Function,
    Misfit,
    Sorts,
    Unknown,
    functions_in,
    substitute,
    unknowns_in,
    with_parameters,
)
from ewlogic.logic.limits import checked_depth
from ewlogic.logic.terms import (
    BINDERS,
    Number,
    Term,
    Vertex,
    free_variables,
    instantiate,
    is_whole,
    number,
    variable,
)

# For each parameter of a widened definition: which of the further arguments it is given.
Picks = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class Closure:
    """A function whose last arguments are given already."""

    function: Function
    captured: tuple[Term, ...] = ()

    @property
    def takes(self) -> Sorts:
        return self.function.takes[: len(self.function.takes) - len(self.captured)]

    @property
    def gives(self) -> type[Term]:
        return self.function.gives

    def __call__(self, *args: Term | int) -> Any:
        if self.captured and len(args) != len(self.takes):
            raise TypeError(f"{self!r} takes {len(self.takes)} arguments, not {len(args)}")
        return _called(self.function(*args, *self.captured))

    def __repr__(self) -> str:
        return self.function.name


class Lambda(Definition):
    """A lifted lambda. Its variables are the lambda's own, and then those that it mentions."""


class Widened(Definition):
    """`origin`, for parameters that take further arguments. Its variables end with those."""

    origin: Definition
    picks: Picks

    @property
    def further(self) -> list[Term]:
        return self.variables[len(self.origin.variables) :]


_lambdas: dict[tuple[object, ...], Lambda] = {}
_widenings: dict[tuple[Definition, Sorts, Picks], Widened] = {}


def widened(origin: Definition, sorts: Sorts, picks: Picks) -> Widened:
    if (key := (origin, sorts, picks)) in _widenings:
        return _widenings[key]
    further = [variable(sort, "w") for sort in sorts]
    actual = {}
    for formal, its in zip(origin.parameters.unknowns, picks, strict=True):
        wider = Unknown(formal.name, formal.takes + tuple(sorts[k] for k in its), formal.gives)
        actual[formal] = Closure(wider, tuple(further[k] for k in its))
    unknowns = [closure.function for closure in actual.values()]
    new = Widened(f"{origin.name}_at", unknowns, [*origin.variables, *further], origin.gives)
    new.origin, new.picks = origin, picks
    new.doc = f"The same as {origin.name}, of functions that also depend on the last arguments."
    # A process mentions itself, so it is known before its body is.
    _widenings[key] = new
    try:
        start = None if origin.start is None else rebuilt(origin.start, actual)
        new.define(rebuilt(origin.body, actual), start)
    except BaseException:
        del _widenings[key]
        raise
    return new


def at(definition: Definition, arguments: Sequence[object]) -> Closure:
    """A definition at functions of any kind: named ones, closures or lambdas."""
    formals = definition.parameters.unknowns
    closures = [closure_of(x, f, definition.name) for x, f in zip(arguments, formals, strict=True)]
    places: dict[Term, int] = {}
    picks = tuple(tuple(places.setdefault(x, len(places)) for x in c.captured) for c in closures)
    if places:
        definition = widened(definition, tuple(map(type, places)), picks)
    return Closure(definition.at([closure.function for closure in closures]), tuple(places))


def closure_of(given: Any, formal: Function, owner: str) -> Closure:
    """What is given for a parameter, as a named function that captures only variables."""
    given = Closure(given) if isinstance(given, Function) else given
    if isinstance(given, Closure):
        if (given.takes, given.gives) != (formal.takes, formal.gives):
            raise Misfit(owner, formal, given.function if not given.captured else given)
        if all(x.op == "variable" for x in given.captured):
            return given
    variables = [variable(sort) for sort in formal.takes]
    try:
        if not isinstance(given, Closure):
            signature(given).bind(*variables)
    except (TypeError, ValueError):
        raise Misfit(owner, formal, given) from None
    body = given(*variables)
    body = number(body) if is_whole(body) else body
    if not isinstance(body, formal.gives):
        raise Misfit(owner, formal, given, body)
    return lifted(variables, body)


def lifted(variables: list[Term], body: Term) -> Closure:
    """The function that gives `body` at `variables`."""
    checked_depth(body)
    mentioned = list(dict.fromkeys(free_variables(body, frozenset(variables))))
    if body.op == "apply" and list(map(id, body.args[1:])) == list(map(id, variables + mentioned)):
        return Closure(body.args[0], tuple(mentioned))
    used = list(dict.fromkeys(with_parameters(functions_in(body))))
    if any(isinstance(f, Defined) and not f.is_ready for f in used):
        raise TypeError("a lambda inside a process cannot mention that process")
    unknowns = [f for f in used if isinstance(f, Unknown) and not isinstance(f, Ambient)]
    # Lambdas that are written alike are one function, to the solvers and to the provers.
    places: dict[object, int] = {x: k for k, x in enumerate([*unknowns, *variables, *mentioned])}
    head = [(f.name, f.takes, f.gives) for f in unknowns], map(type, variables + mentioned)
    key = (*map(tuple, head), *skeleton_of(body, places))
    if key not in _lambdas:
        formals = [Unknown(f.name, f.takes, f.gives) for f in unknowns]
        own = [variable(type(x)) for x in variables + mentioned]
        closed = instantiate(body, dict(zip(variables + mentioned, own, strict=True)))
        new = Lambda("lambda", formals, own, type(body))
        new.define(substitute(closed, dict(zip(unknowns, formals, strict=True))))
        _lambdas[key] = new
    return Closure(_lambdas[key].at(unknowns), tuple(mentioned))


def skeleton_of(thing: object, places: dict[object, int]) -> Iterator[object]:
    """In prefix form, with a number for each variable and each unknown."""
    if isinstance(thing, Defined):
        yield thing.definition
        for parameter in thing.parameters:
            yield from skeleton_of(parameter, places)
    elif isinstance(thing, Unknown):
        yield ("unknown", places.get(thing, thing))
    elif not isinstance(thing, Term):
        yield (type(thing), thing)
    elif thing.op == "variable":
        yield (type(thing), places.setdefault(thing, len(places)))
    else:
        yield (thing.op, len(thing.args))
        for arg in thing.args:
            yield from skeleton_of(arg, places)


def _is_place(term: Term) -> bool:
    """Whether a function can be looked up at it: a vertex, or a number that the size decides."""
    if term.op == "variable" or type(term) is Vertex:
        return True
    checked_depth(term)
    used = with_parameters(functions_in(term))
    if type(term) is not Number or not all(isinstance(f, Defined) and f.is_ready for f in used):
        return False
    return not unknowns_in(term)


def _called(application: Term) -> Term:
    """The application, or what it means if it has a number or a formula among its arguments."""
    function, *args = application.args
    if not isinstance(function, Defined) or all(map(_is_place, args)):
        return application
    if isinstance(definition := function.definition, Widened):
        split = len(definition.origin.variables)
        if not all(map(_is_place, args[split:])):
            closures = passed(function, args[split:])
            meaning: Term = at(definition.origin, closures)(*args[:split])
            return meaning
    if function.definition.is_process or not function.is_ready:
        return application
    return written_out(application)


def written_out(application: Term) -> Term:
    """The body of a definition that is no process, at the arguments."""
    function, *args = application.args
    body: Term = rebuilt(function.body, {}, dict(zip(function.variables, args, strict=True)))
    return body


def passed(function: Defined, further: Sequence[Term]) -> list[Closure]:
    """What a widened function's origin is given, when the further arguments are these."""
    assert isinstance(function.definition, Widened)
    return [
        Closure(parameter, tuple(further[k] for k in its))
        for parameter, its in zip(function.parameters, function.definition.picks, strict=True)
    ]


def narrowed(
    application: Term, stand_in: Callable[[Closure], Function], within: Set[Term] | None = None
) -> Term:
    """A widened application as its origin's again, with a function for each closure.

    With `within`, only as far as the closures capture nothing but these variables.
    """

    def narrow(function: Function, captured: Sequence[Term]) -> tuple[Function, Sequence[Term]]:
        while isinstance(function, Defined) and isinstance(function.definition, Widened):
            split = len(captured) - len(function.definition.further)
            if split < 0 or not (within is None or within >= set(captured[split:])):
                break
            closures, captured = passed(function, captured[split:]), captured[:split]
            function = function.definition.origin.at(list(map(closed, closures)))
        return function, captured

    def closed(closure: Closure) -> Function:
        function, captured = narrow(closure.function, closure.captured)
        return stand_in(Closure(function, tuple(captured))) if captured else function

    function, args = narrow(application.args[0], application.args[1:])
    return type(application)("apply", function, *args)


def replaced(function: Function, functions: Mapping[Function, Closure]) -> Closure:
    """A function, with closures for it or for the functions that are passed to it."""
    if function in functions:
        return functions[function]
    if isinstance(function, Defined) and functions:
        return at(function.definition, [replaced(p, functions) for p in function.parameters])
    return Closure(function)


def rebuilt(
    term: Term, functions: Mapping[Function, Closure], values: Mapping[Term, Term] | None = None
) -> Any:
    """`term` with closures for some functions, and terms for some free variables, all at once."""

    def visit(term: Term, scope: Mapping[Term, Term]) -> Any:
        if term.op == "variable":
            return scope.get(term, term)
        if term.op == "apply":
            return replaced(term.args[0], functions)(*[visit(arg, scope) for arg in term.args[1:]])
        if term.op in BINDERS:
            own, *outside, body = term.args
            new, outside = variable(type(own), own.name), [visit(x, scope) for x in outside]
            return type(term)(term.op, new, *outside, visit(body, {**scope, own: new}))
        if term.op == "constant" or not term.args:
            return term
        return type(term)(term.op, *[visit(arg, scope) for arg in term.args])

    return visit(term, values or {})
