"""The SMT back end for every size: SMT-LIB text with quantifiers.

Vertices are an uninterpreted, totally ordered sort, and rounds are the integers 0..size. A count
or a sum is an uninterpreted function of its free variables: all that the solver knows of it comes
from the facts that a lemma cites. A definition is a function symbol with its defining equation.
Leaving an equation out can only make a proof harder.
"""

from collections.abc import Callable, Iterator

from ewlogic.backends.smtlib import application, plain, smt
from ewlogic.logic.functions import Defined, Function
from ewlogic.logic.terms import BINDERS, SIZE, Formula, Number, Term, Vertex

Scope = dict[Term, str]

_SORTS: dict[type[Term], str] = {Formula: "Bool", Number: "Int", Vertex: "Vertex"}
_OPERATORS = {
    "sink": "sink",
    "last": "last",
    "size": "size",
    "not": "not",
    "iff": "=",
    "same": "=",
    "equal": "=",
    "smaller": "smaller",
    "at_most": "<=",
    "add": "+",
    "negate": "-",
    "choose": "ite",
}
_VERTICES = """\
(set-logic ALL)
(declare-sort Vertex 0)
(declare-const sink Vertex)
(declare-const last Vertex)
(declare-const size Int)
(declare-fun label (Vertex) Int)
(declare-fun labelled (Int) Vertex)
(define-fun smaller ((u Vertex) (v Vertex)) Bool (< (label u) (label v)))
(assert (and (<= 1 size) (= (label sink) 0) (= (label last) size)))
(assert (forall ((v Vertex))
  (! (and (= (labelled (label v)) v) (<= 0 (label v) size)) :pattern ((label v)))))"""


class Problem:
    """Collects assertions. `unfolds` says which definitions come with their equation."""

    def __init__(self, unfolds: Callable[[Defined], bool]) -> None:
        self._unfolds = unfolds
        self._declarations, self._equations, self._assertions = [_VERTICES], [""], [""]
        self._symbols: dict[object, str] = {}
        self._constants: Scope = {}
        self._variable_count = 0

    def text(self) -> str:
        return "\n".join(
            [*self._declarations, *self._equations, *self._assertions, "(check-sat)\n"]
        )

    def fix(self, variable: Term) -> None:
        """Let a variable stand for an arbitrary vertex or round."""
        name = self._constants[variable] = self._declare(variable, "any", (), type(variable))
        if isinstance(variable, Number):
            self._assertions.append(f"(assert (<= 0 {name} size))")

    def require(self, comment: str, formula: Term) -> None:
        self._assertions += [
            f"; {plain(comment)}",
            f"(assert {self._term(formula, self._constants)})",
        ]

    def _declare(
        self, key: object, name: str, takes: tuple[type[Term], ...], gives: type[Term]
    ) -> str:
        symbol = self._symbols[key] = f"|{plain(name)}#{len(self._symbols)}|"
        sorts = " ".join(_SORTS[sort] for sort in takes)
        self._declarations.append(f"(declare-fun {symbol} ({sorts}) {_SORTS[gives]})")
        return symbol

    def _fresh(self, variables: list[Term]) -> Scope:
        self._variable_count += len(variables)
        return {v: f"x{self._variable_count - k}" for k, v in enumerate(variables)}

    def _equation(self, scope: Scope, head: str, body: str) -> None:
        if scope:
            body = f"(forall ({_binders(scope)}) (! {body} :pattern ({head})))"
        self._equations.append(f"(assert {body})")

    def _function(self, function: Function) -> str:
        if function not in self._symbols:
            symbol = self._declare(function, function.name, function.takes, function.gives)
            if isinstance(function, Defined) and self._unfolds(function):
                # A process gets only its start: a lemma cites the steps that it needs.
                is_process = function.start is not None
                scope = self._fresh(function.variables[is_process:])
                head = application(symbol, *["0"] * is_process, *scope.values())
                body = function.body if function.start is None else function.start
                self._equation(scope, head, f"(= {head} {self._term(body, scope)})")
        return self._symbols[function]

    def _term(self, term: Term, scope: Scope) -> str:
        op, args = term.op, term.args
        if op == "constant":
            return smt(args[0])
        if op == "variable":
            return scope[term]
        if op == "apply":
            return application(self._function(args[0]), *[self._term(x, scope) for x in args[1:]])
        if op == "every":
            return self._every(term, scope)
        if op == "let":
            return self._term(args[2], scope | {args[0]: self._term(args[1], scope)})
        if op in ("count", "total", "first"):
            return self._aggregate(term, scope)
        parts = [self._term(arg, scope) for arg in args]
        if op == "times":
            return application("*" if is_linear(term) else self._product(), *parts)
        if op == "even":
            return f"(= (mod {parts[0]} 2) 0)"
        if op in ("and", "or"):
            return (
                application(op, *parts)
                if len(parts) > 1
                else parts[0]
                if parts
                else smt(op == "and")
            )
        return application(_OPERATORS[op], *parts)

    def _product(self) -> str:
        """Uninterpreted, since Z3's budget does not bound its work on nonlinear arithmetic."""
        if "times" not in self._symbols:
            self._declare("times", "times", (Number, Number), Number)
        return self._symbols["times"]

    def _every(self, term: Term, scope: Scope) -> str:
        variables = []
        while term.op == "every":
            variable, term = term.args
            variables.append(variable)
        bound = self._fresh(variables)
        body = self._term(term, scope | bound)
        for variable, name in bound.items():
            if isinstance(variable, Number):
                body = f"(=> (<= 0 {name} size) {body})"
        return f"(forall ({_binders(bound)}) {body})"

    def _aggregate(self, term: Term, scope: Scope) -> str:
        """Terms that differ only in the names of their variables share one symbol."""
        free: list[Term] = []
        key = tuple(skeleton_of(term, free, []))
        if key not in self._symbols:
            symbol = self._declare(key, term.op, tuple(map(type, free)), Number)
            if term.op == "first":
                self._describe_first(term, symbol, self._fresh(free))
        return application(self._symbols[key], *[scope[variable] for variable in free])

    def _describe_first(self, term: Term, symbol: str, scope: Scope) -> None:
        r, body = term.args
        head, first = application(symbol, *scope.values()), Number("variable")
        none_earlier = Formula("every", r, (r >= first) | ~body)
        in_range = (first >= 0) & (first <= SIZE + 1)
        is_least = in_range & none_earlier & ((first > SIZE) | Formula("let", r, first, body))
        self._equation(scope, head, self._term(is_least, scope | {first: head}))


def is_linear(product: Term) -> bool:
    return any(factor.op == "constant" for factor in product.args)


def _binders(scope: Scope) -> str:
    return " ".join(f"({name} {_SORTS[type(variable)]})" for variable, name in scope.items())


def skeleton_of(term: object, free: list[Term], bound: list[Term]) -> Iterator[object]:
    """A term in prefix form, with variables numbered. It appends the free ones to `free`."""
    if not isinstance(term, Term):
        yield (type(term), term)
    elif term.op == "variable":
        if not any(term is known for known in (*bound, *free)):
            free.append(term)
        where = bound if any(term is known for known in bound) else free
        yield (where is bound, type(term), max(k for k, known in enumerate(where) if known is term))
    else:
        yield (term.op, len(term.args))
        binds = term.op in BINDERS
        for index, arg in enumerate(term.args):
            is_inside = binds and not (term.op == "let" and index == 1)
            yield from skeleton_of(arg, free, [*bound, term.args[0]] if is_inside else bound)
