"""Terms as JSON, so that a formula can leave the process that ran the user's file.

A table lists each term and function once, and refers to them by their places in it. What ewlogic
defines is named, and is the same object again on the other side. The user's own definitions are
spelt out, and declared anew there under the usual checks.
"""

from collections.abc import Callable
from importlib import import_module
from inspect import Parameter, Signature
from typing import Any

from ewlogic.logic.functions import Defined, Definition, Function, by_rounds, named
from ewlogic.logic.statements import row
from ewlogic.logic.terms import LAST, SINK, SIZE, TRUE, Formula, Number, Term, Vertex
from ewlogic.paper.objects import PARENT, A, C, P, T

MODULE = "ewcheck_conjectures"
# What a formula may speak of, by the name of the parameter that stands for it.
UNKNOWNS: dict[str, Function] = {named(x).name: named(x) for x in (T, C, A, P, PARENT)}
_SHARED: dict[str, object] = {
    **UNKNOWNS,
    "row": row,
    "TRUE": TRUE,
    "SINK": SINK,
    "LAST": LAST,
    "SIZE": SIZE,
}
_SORTS = {sort.__name__: sort for sort in (Formula, Number, Vertex)}

Table = list[list[Any]]
Known = dict[int, Any]


def _in_ewlogic(module: str, name: str) -> Definition | None:
    found = getattr(import_module(module), name, None) if module.startswith("ewlogic.") else None
    return getattr(found, "definition", None)


class TermWriter:
    def __init__(self) -> None:
        self.table: Table = [["shared", name] for name in _SHARED]
        # By identity, since `==` builds a formula. Each is kept, so that its id stays its own.
        self._places = {id(x): (place, x) for place, x in enumerate(_SHARED.values())}

    def write(self, thing: Term | Function | Definition) -> int:
        if id(thing) not in self._places:
            # The place comes first, because a process mentions itself.
            self._places[id(thing)] = (place := len(self.table), thing)
            self.table.append([])
            self.table[place] = self._entry(thing)
        return self._places[id(thing)][0]

    def _entry(self, thing: Term | Function | Definition) -> list[Any]:
        if isinstance(thing, Term):
            args = [self.write(x) if isinstance(x, Term | Function) else [x] for x in thing.args]
            return ["term", type(thing).__name__, thing.op, thing.name, args]
        if isinstance(thing, Defined):
            return ["at", self.write(thing.definition), list(map(self.write, thing.parameters))]
        if isinstance(thing, Function):
            sorts = [sort.__name__ for sort in (*thing.takes, thing.gives)]
            return ["parameter", thing.name, sorts]
        if _in_ewlogic(thing.module, thing.name) is thing:
            return ["ewlogic", thing.module, thing.name]
        return [
            "definition",
            thing.name,
            thing.doc,
            thing.gives.__name__,
            list(map(self.write, thing.parameters.unknowns)),
            list(map(self.write, thing.variables)),
            None if thing.start is None else self.write(thing.start),
            self.write(thing.body),
        ]


class TermReader:
    def __init__(self, table: Table) -> None:
        self._table = table
        self._definitions: Known = {}
        self._known: Known = {}

    def formula(self, place: int) -> Formula:
        formula: Formula = self._read(place, self._known)
        return formula

    def _read(self, place: int, known: Known) -> Any:
        if place not in known:
            known[place] = self._build(place, known)
        return known[place]

    def _build(self, place: int, known: Known) -> Any:
        match self._table[place]:
            case ["shared", name]:
                return _SHARED[name]
            case ["ewlogic", module, name]:
                return _in_ewlogic(module, name)
            case ["definition", *entry]:
                if place not in self._definitions:
                    self._definitions[place] = self._definition(place, *entry)
                return self._definitions[place]
            case ["at", definition, parameters]:
                return self._read(definition, known).at([self._read(x, known) for x in parameters])
            case ["term", sort, op, name, args]:
                parts = [x[0] if isinstance(x, list) else self._read(x, known) for x in args]
                term = _SORTS[sort](op, *parts)
                term.name = name
                return term
        raise TypeError(f"{self._table[place]} cannot stand in a formula")

    def _definition(
        self,
        place: int,
        name: str,
        doc: str,
        gives: str,
        unknowns: list[int],
        variables: list[int],
        start: int | None,
        body: int,
    ) -> Definition:
        takes = [self._table[x][1] for x in variables]

        def source(*functions: Function) -> Any:
            known = dict(zip(unknowns, functions, strict=True))

            def value(part: int, places: list[int], terms: tuple[Term, ...]) -> Any:
                return self._read(part, known | dict(zip(places, terms, strict=True)))

            def step(state: Callable[..., Term], *terms: Term) -> Any:
                known[place] = state(*terms[1:]).args[0].definition
                return value(body, variables, terms)

            if start is not None:
                return by_rounds(lambda *terms: value(start, variables[1:], terms), step)
            return (lambda *terms: value(body, variables, terms)) if takes else value(body, [], ())

        hints = {self._table[x][1]: _function_type(*self._table[x][2]) for x in unknowns}
        parameters = [Parameter(x, Parameter.POSITIONAL_OR_KEYWORD) for x in hints]
        source.__name__, source.__doc__, source.__module__ = name, doc, MODULE
        vars(source)["__signature__"] = Signature(parameters)
        returns = _function_type(*takes, gives) if takes else _SORTS[gives]
        source.__annotations__ = hints | {"return": returns}
        definition = Definition(source)
        for variable, written in zip(definition.variables, variables, strict=True):
            variable.name = self._table[written][3]
        return definition


def _function_type(*sorts: str) -> Any:
    *takes, gives = map(_SORTS.__getitem__, sorts)
    return Callable[takes, gives]
