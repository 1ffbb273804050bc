"""Definitions and formulas as Coq text for people to read."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.backends.text import Abbreviation
from ewlogic.coq.names import WIDTH, Names, comment
from ewlogic.coq.nodes import QUANTIFIERS, Node, Nodes
from ewlogic.logic.functions import Ambient, Defined, Definition, Function, functions_in
from ewlogic.logic.operators import OPERATORS, Form
from ewlogic.logic.terms import Formula, Number, Term, Vertex
from ewlogic.paper.notation import ABBREVIATIONS

# The names of the unknowns and the variables that are in scope.
Locals = Mapping[object, str]

# Each with Coq's level for it, and the highest levels that need no brackets to its left and right.
_INFIX = {
    "and": ("&&", 40, 40, 39),
    "or": ("||", 50, 50, 39),
    "add": ("+", 50, 50, 39),
    "subtract": ("-", 50, 50, 39),
    "times": ("*", 40, 40, 39),
    "product": ("*", 40, 40, 39),
    "at_most": ("<=?", 70, 50, 50),
    "less": ("<?", 70, 50, 50),
    "equal": ("=?", 70, 50, 50),
    "iff": ("<=>", 80, 50, 50),
    "implies": ("implies", 85, 70, 200),
}
_PREFIX = {"not": "negb", "even": "is_even", "choose": "choose", "negate": "Z.opp"}
_BINDERS = {"count": "count", "total": "total", "first": "first_round"}
_ON_THE_SHAPE = {"size", "last", *[op for op, x in OPERATORS.items() if x.form is Form.RANGING]}
_ATOM, _CALL, _ANY = 0, 10, 200
_KINDS: dict[object, str] = {
    ((Vertex,), Formula): "Vertices",
    ((Vertex,), Number): "Numbers",
    ((Vertex, Vertex), Formula): "Relation",
}


def sort_text(sort: type[Term]) -> str:
    return "bool" if sort is Formula else "Z"


def kind_text(function: Function) -> str:
    arrows = " -> ".join(map(sort_text, (*function.takes, function.gives)))
    return _KINDS.get((function.takes, function.gives), arrows)


@cache
def depends_on_shape(definition: Definition) -> bool:
    """If so, Coq gives it the shape as a first, hidden argument."""

    def mentions(thing: object) -> bool:
        if isinstance(thing, Defined):
            is_other = thing.definition is not definition
            return is_other and (
                depends_on_shape(thing.definition) or any(map(mentions, thing.parameters))
            )
        if isinstance(thing, Term):
            is_ranged = thing.op in _ON_THE_SHAPE
            return is_ranged or any(map(mentions, thing.args))
        return isinstance(thing, Ambient)

    return mentions(definition.body) or mentions(definition.start)


class Sheet:
    """Writes formulas. Each definition that they need is added to `paragraphs`, once."""

    def __init__(self) -> None:
        self.names, self._nodes = Names(), Nodes()
        self.paragraphs: list[str] = []
        # The names of the definitions so far, each after those that it mentions.
        self.defined: list[str] = []

    def take(self) -> str:
        """The paragraphs since the last call."""
        text, self.paragraphs = "\n".join(self.paragraphs), []
        return text

    def define(self, functions: Iterable[Function], within: object = None) -> None:
        for function in functions:
            symbol, arguments = _written_as(function, within)
            if isinstance(symbol, Definition | Abbreviation) and symbol is not within:
                self.define(arguments, within)
                if symbol not in self.names:
                    self.add(symbol)

    def define_for(self, *terms: Term, within: object = None) -> None:
        self.define(dict.fromkeys(f for term in terms for f in functions_in(term)), within)

    def bind(self, unknowns: Sequence[Function], scope: Locals) -> tuple[Locals, Group]:
        """Names for the unknowns, and their binders. Define what their scope mentions first."""
        named = dict(scope)
        for unknown in unknowns:
            named[unknown] = self.names.local(unknown.name, named.values())
        binders = [f"({named[unknown]} : {kind_text(unknown)})" for unknown in unknowns]
        return named, joined(binders, BREAK)

    def formula(self, term: Term, scope: Locals, level: int = 85) -> Group:
        """By default it can stand beside an arrow, and for a proposition."""
        return _Writer(self, None).node(self._nodes.of(term, {}), scope, level)

    def function(self, function: Function, scope: Locals) -> str:
        """As an argument."""
        return _Writer(self, None).call(function, [], scope, _ATOM).flat

    def add_paragraph(self, doc: str, head: str | Group, body: Group) -> None:
        text = Group("Definition ", head, " :=", BREAK, body, ".", hang=2).wrapped(WIDTH)
        self.paragraphs.append(f"{comment(doc)}\n{text}" if doc else text)

    def add(self, symbol: Definition | Abbreviation) -> None:
        if isinstance(symbol, Abbreviation):
            self.define([symbol.meaning], symbol)
            unknowns, doc = symbol.unknowns, symbol.doc
        else:
            self.define_for(
                *[x for x in (symbol.start, symbol.body) if x is not None], within=symbol
            )
            unknowns, doc = symbol.parameters.unknowns, symbol.doc
        self.defined.append(self.names.add(symbol, symbol.name))
        scope, binders = self.bind(unknowns, {})
        head, writer = f"{self.names[symbol]} {binders.flat}".strip(), _Writer(self, symbol)
        if isinstance(symbol, Abbreviation):
            body = writer.call(symbol.meaning, [], scope, _ANY)
            self.add_paragraph(doc, f"{head} : {kind_text(symbol.meaning)}", body)
            return
        variables = self._nodes.variables(symbol.variables)
        for term, node in variables.items():
            scope = {**scope, node: self.names.local(term.name, scope.values())}
        listed = [scope[node] for node in variables.values()]
        if symbol.start is None:
            head += f" ({' '.join(listed)} : Z)" * bool(listed)
            body = writer.node(self._nodes.of(symbol.body, variables), scope, _ANY)
            self.add_paragraph(doc, f"{head} : {sort_text(symbol.gives)}", body)
            return
        itself, state = symbol.at(unknowns), self.names.local("so_far", scope.values())
        start, step = (
            writer.node(self._nodes.of(term, variables), {**scope, itself: state}, _ANY)
            for term in (symbol.start, symbol.body)
        )
        start = _lambda(listed[1:], start) if listed[1:] else Group("(", start, ")")
        step = _lambda([listed[0], state, *listed[1:]], step)
        self.add_paragraph(
            doc,
            f"{head} : {kind_text(itself)}",
            Group("by_rounds", BREAK, start, BREAK, step, hang=2),
        )


def _written_as(function: Function, within: object) -> tuple[object, Sequence[Function]]:
    """The symbol under which a function is written, and that symbol's arguments."""
    # An abbreviation is spelt out with those before it.
    known = (
        ABBREVIATIONS[: ABBREVIATIONS.index(within)] if within in ABBREVIATIONS else ABBREVIATIONS
    )
    for abbreviation in reversed(known):
        if (arguments := abbreviation.arguments(function)) is not None:
            return abbreviation, arguments
    if isinstance(function, Defined):
        return function.definition, function.parameters
    return function, ()


def _lambda(names: list[str], body: Group) -> Group:
    return Group(f"(fun {' '.join(names)} =>", BREAK, body, ")", hang=2)


def _bracketed(text: Group, own_level: int, allowed: int) -> Group:
    return Group("(", text, ")") if own_level > allowed else text


class _Writer:
    def __init__(self, sheet: Sheet, within: object) -> None:
        self._names, self._nodes, self._within = sheet.names, sheet._nodes, within

    def call(self, function: Function, args: Sequence[Node], scope: Locals, level: int) -> Group:
        symbol, functions = _written_as(function, self._within)
        if function in scope:
            # Inside a process, the process itself is its state one round back.
            name, functions, args = scope[function], (), args[isinstance(function, Defined) :]
        else:
            name = function.name if isinstance(function, Ambient) else self._names[symbol]
        words = [self.call(f, [], scope, _ATOM) for f in functions]
        return self._applied(name, words + [self.node(arg, scope, _ATOM) for arg in args], level)

    def _applied(self, name: str, words: list[Group], level: int) -> Group:
        text = Group(name, *[piece for word in words for piece in (BREAK, word)], hang=2)
        return _bracketed(text, _CALL if words else _ATOM, level)

    def node(self, node: Node, scope: Locals, level: int) -> Group:
        op, args = node.op, node.args
        if op == "variable":
            return Group(scope[node])
        if op == "label":
            return self.node(args[0], scope, level)
        if op == "constant":
            return Group(f"({node.head})" if node.head < 0 else str(node.head).lower())
        if op in ("sink", "last", "size"):
            return Group("0" if op == "sink" else "n")
        if op == "apply":
            return self.call(node.head, args, scope, level)
        if op in _PREFIX:
            words = [self.node(arg, scope, _ATOM) for arg in args]
            if len(words) == 1:
                return _bracketed(Group(f"{_PREFIX[op]} ", *words), _CALL, level)
            return self._applied(_PREFIX[op], words, level)
        if op in _INFIX:
            return self._infix(node, scope, level)
        names: list[str] = []
        while not names or (node.op == op and op in QUANTIFIERS):
            own = self._nodes.variable(node.head.variable.sort)
            names.append(self._names.local(node.head.name, scope.values()))
            scope, node = {**scope, own: names[-1]}, self._nodes.body_at(node, own)
        body = self.node(node, scope, _ANY)
        if op in QUANTIFIERS:
            return _bracketed(Group(f"{op} {' '.join(names)},", BREAK, body, hang=2), _ANY, level)
        text = Group(f"{_BINDERS[op]} (fun {names[0]} =>", BREAK, body, ")", hang=2)
        return _bracketed(text, _CALL, level)

    def _infix(self, node: Node, scope: Locals, level: int) -> Group:
        symbol, own_level, left, right = _INFIX[node.op]
        op = node.op
        parts: list[Group] = []
        while not parts or (node.op == op and left == own_level):
            node, last = node.args
            parts.append(self.node(last, scope, right))
        parts.append(self.node(node, scope, right if op == "or" else left))
        return _bracketed(joined(parts[::-1], BREAK, f"{symbol} "), own_level, level)
