"""Terms as JSON, so that a formula can leave the process that ran the user's file.

A table lists each term and function once, and refers to them by their places in it. What ewlogic
defines is named, and is the same object again on the other side. The user's own definitions are
spelt out, and declared anew there under the usual checks.
"""

from importlib import import_module
from typing import Any

from ewlogic.logic.functions import Defined, Definition, Function, Unknown
from ewlogic.logic.lambdas import Lambda, Widened, widened
from ewlogic.logic.limits import make_room
from ewlogic.logic.operators import OPERATORS
from ewlogic.logic.statements import row
from ewlogic.logic.terms import LAST, SINK, SIZE, TRUE, Formula, Number, Term, Vertex
from ewlogic.paper.families import VIEWS

MODULE = "ewcheck_conjectures"
# What a formula may speak of, by the name of the parameter that stands for it.
UNKNOWNS: dict[str, Function] = {name: view.function for name, view in VIEWS.items()}
_SHARED: dict[str, object] = {
    **UNKNOWNS,
    "row": row,
    "TRUE": TRUE,
    "SINK": SINK,
    "LAST": LAST,
    "SIZE": SIZE,
}
_OPERATORS = {*OPERATORS, "variable", "constant", "apply"}
_SORTS = {sort.__name__: sort for sort in (Formula, Number, Vertex)}

Table = list[list[Any]]
Writable = Term | Function | Definition | tuple[Term | Function, ...]


def _in_ewlogic(module: str, name: str) -> Definition | None:
    found = getattr(import_module(module), name, None) if module.startswith("ewlogic.") else None
    return getattr(found, "definition", None)


class TermWriter:
    def __init__(self) -> None:
        self.table: Table = [["shared", name] for name in _SHARED]
        # By identity, since `==` builds a formula. Each is kept, so that its id stays its own.
        self._places = {id(x): (place, x) for place, x in enumerate(_SHARED.values())}

    def write(self, thing: Writable) -> int:
        if id(thing) not in self._places:
            # The place comes first, because a process mentions itself.
            self._places[id(thing)] = (place := len(self.table), thing)
            self.table.append([])
            self.table[place] = self._entry(thing)
        return self._places[id(thing)][0]

    def _entry(self, thing: Writable) -> list[Any]:
        if isinstance(thing, tuple):
            return ["several", list(map(self.write, thing))]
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
        if isinstance(thing, Widened):
            sorts = [type(x).__name__ for x in thing.further]
            return ["widened", self.write(thing.origin), sorts, thing.picks]
        return [
            "lambda" if isinstance(thing, Lambda) else "definition",
            thing.name,
            thing.doc,
            thing.early,
            thing.gives.__name__,
            list(map(self.write, thing.parameters.unknowns)),
            list(map(self.write, thing.variables)),
            None if thing.start is None else self.write(thing.start),
            self.write(thing.body),
        ]


class TermReader:
    def __init__(self, table: Table) -> None:
        self._table, self._nesting = table, 0
        self._known: dict[int, Any] = {}

    def formula(self, place: int) -> Formula:
        formula: Formula = self.read(place)
        return formula

    def read(self, place: int) -> Any:
        if place not in self._known:
            self._nesting += 1
            make_room(self._nesting)
            self._known[place] = self._build(place)
            self._nesting -= 1
        return self._known[place]

    def _build(self, place: int) -> Any:
        match self._table[place]:
            case ["shared", name]:
                return _SHARED[name]
            case ["ewlogic", module, name]:
                return _in_ewlogic(module, name)
            case ["several", places]:
                return tuple(map(self.read, places))
            case ["parameter", name, [*takes, gives]]:
                return Unknown(name, tuple(_SORTS[sort] for sort in takes), _SORTS[gives])
            case ["definition" | "lambda" as kind, name, doc, early, gives, *places, start, body]:
                unknowns, variables = (list(map(self.read, its)) for its in places)
                made = Lambda if kind == "lambda" else Definition
                # It is known before its body is read, because a process mentions itself.
                new = self._known[place] = made(name, unknowns, variables, _SORTS[gives])
                new.doc, new.early, new.module = doc, early, MODULE
                new.define(self.read(body), None if start is None else self.read(start))
                return new
            case ["widened", origin, sorts, picks]:
                further = tuple(_SORTS[sort] for sort in sorts)
                return widened(self.read(origin), further, tuple(map(tuple, picks)))
            case ["at", definition, parameters]:
                return self.read(definition).at(list(map(self.read, parameters)))
            case ["term", sort, op, name, args] if op in _OPERATORS:
                parts = [x[0] if isinstance(x, list) else self.read(x) for x in args]
                term = _SORTS[sort](op, *parts)
                term.name = name
                return term
        raise TypeError(f"{self._table[place]} cannot stand in a formula")
