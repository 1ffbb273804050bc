"""Random expressions, each read in two ways: as a term, and as plain Python."""

import operator
from typing import NamedTuple

from hypothesis import strategies as st

from ewlogic.logic import terms
from ewlogic.logic.functions import Numbers, Process, Vertices, by_rounds, definition, unknown
from ewlogic.logic.terms import LAST, SINK, Formula, Number, Vertex, choose, first_round, some
from ewlogic.paper.extremes import largest, smallest

SIZE = 2
LABELS = range(SIZE + 1)
P, X = unknown("p", Vertices), unknown("x", Numbers)


class Operator(NamedTuple):
    gives: str
    takes: tuple[str, ...]
    as_term: object
    in_python: object


def _both(gives, takes, function):
    return Operator(gives, takes, function, function)


F, N, V, R = "formula", "number", "vertex", "round"
COMPARISONS = {name: getattr(operator, name) for name in ("lt", "le", "gt", "ge", "eq", "ne")}
OPERATORS = {
    "and": _both(F, (F, F), operator.and_),
    "or": _both(F, (F, F), operator.or_),
    "not": Operator(F, (F,), operator.invert, operator.not_),
    "implies": Operator(F, (F, F), terms.Formula.implies, operator.le),
    "iff": Operator(F, (F, F), terms.Formula.iff, operator.eq),
    "even": Operator(F, (N,), terms.is_even, lambda a: a % 2 == 0),
    **{name: _both(F, (N, N), function) for name, function in COMPARISONS.items()},
    **{f"vertex {name}": _both(F, (V, V), function) for name, function in COMPARISONS.items()},
    "add": _both(N, (N, N), operator.add),
    "subtract": _both(N, (N, N), operator.sub),
    "choose": Operator(N, (F, N, N), terms.choose, lambda c, a, b: a if c else b),
}
# Each takes the sort of its variable and of its body. In Python it gets the body's values.
BINDERS = {
    "every": Operator(F, (V, F), terms.every, all),
    "some": Operator(F, (V, F), terms.some, any),
    "every round": Operator(F, (R, F), terms.every_round, all),
    "some round": Operator(F, (R, F), terms.some_round, any),
    "count": Operator(N, (V, F), terms.count, sum),
    "total": Operator(N, (V, N), terms.total, sum),
    "first": Operator(N, (R, F), terms.first_round, lambda found: [*found, True].index(True)),
}


@definition
def unless(p: Formula, a: Number) -> Number:
    return choose(p, 0, a + a)


@definition
def add_at(c: Numbers, k: Number, w: Vertex) -> Numbers:
    return lambda v: c(v) + choose(v == w, k, 0)


@definition
def largest_above(k: Number, c: Numbers) -> Number:
    """Its lambda mentions a number parameter."""
    return largest(lambda v: c(v) - k)


@definition
def climbs(p: Vertices) -> Process:
    """Each round reaches the next label, if that has p."""
    return by_rounds(
        start=lambda v: v == SINK,
        step=lambda reached, r, v: reached(v) | (p(v) & ~some(lambda u: (u < v) & ~reached(u))),
    )


@definition
def spread(c: Numbers) -> Number:
    """It passes its parameter on to others, once inside a lambda about a variable of its own."""
    return terms.total(lambda w: largest(add_at(c, 1, w))) - smallest(c)


def _added(values, k, w):
    return [x + k * (v == w) for v, x in enumerate(values)]


# Products, definitions that take numbers and formulas, and lambdas as arguments. After its
# variable and its body, a binder here may take further terms.
FURTHER_OPERATORS = {
    "times": _both(N, (N, N), operator.mul),
    "unless": Operator(N, (F, N), unless, lambda p, a: 0 if p else 2 * a),
}
FURTHER_BINDERS = {
    "largest": Operator(N, (V, N), largest, max),
    "smallest": Operator(N, (V, N), smallest, min),
    "largest above": Operator(
        N, (V, N, N), lambda f, k: largest_above(k, f), lambda values, k: max(values) - k
    ),
    "least after adding": Operator(
        N, (V, N, N, V), lambda *given: smallest(add_at(*given)), lambda *x: min(_added(*x))
    ),
    "spread": Operator(
        N, (V, N), spread, lambda x: sum(max(_added(x, 1, w)) for w in LABELS) - min(x)
    ),
    "climb": Operator(
        N,
        (V, F),
        lambda p: first_round(lambda r: climbs(p)(r, LAST)),
        lambda found: SIZE + (not all(found[1:])),
    ),
}
CORE = OPERATORS | BINDERS
FURTHER = FURTHER_OPERATORS | FURTHER_BINDERS
EVERY_FORM = CORE | FURTHER
_BINDS = BINDERS | FURTHER_BINDERS
SMALL = st.sampled_from((-1, 0, 1, 3))
# Around each width of NumPy's integers, and past them all.
HUGE = st.builds(
    lambda bits, sign, step: sign * 2**bits + step,
    st.sampled_from([63, 7, 64, 6, 0, 8, 15, 16, 31, 32, 62, 100]),
    st.sampled_from([1, -1]),
    st.integers(-2, 2),
)


def any_form(depth=2, bound=(), gives=(F, N), constants=SMALL):
    """An expression of any form, in which the further ones are as likely as the others."""
    roots = [name for name in (*FURTHER, *FURTHER, *EVERY_FORM) if EVERY_FORM[name].gives in gives]
    return st.sampled_from(roots).flatmap(
        lambda root: expressions(root, depth, bound, EVERY_FORM, constants)
    )


@st.composite
def expressions(draw, root, depth=2, bound=(), forms=CORE, constants=SMALL):
    """An expression with the operator `root` at its top. `bound` has the variables' sorts."""

    def part(sort, bound):
        def variables(wanted):
            return [("variable", k) for k, found in enumerate(bound) if found == wanted]

        vertex = st.sampled_from([*variables(V)[::-1], ("last",), ("sink",)])
        if sort == V:
            return draw(vertex)
        names = [name for name, op in forms.items() if op.gives == sort]
        if depth and draw(st.booleans()):
            return draw(
                expressions(draw(st.sampled_from(names)), depth - 1, bound, forms, constants)
            )
        if sort == F:
            return "p", draw(vertex)
        others = st.tuples(st.just("constant"), constants) | st.sampled_from(
            [*variables(R), ("size",)]
        )
        return draw(st.tuples(st.just("x"), vertex) | others)

    if root in _BINDS:
        variable, body, *rest = forms[root].takes
        return root, part(body, (*bound, variable)), *[part(sort, bound) for sort in rest]
    return root, *[part(sort, bound) for sort in forms[root].takes]


def as_term(expression, variables=()):
    name, *parts = expression
    if name in _BINDS:
        rest = [as_term(part, variables) for part in parts[1:]]
        return _BINDS[name].as_term(lambda v: as_term(parts[0], (*variables, v)), *rest)
    if name in ("variable", "constant"):
        return variables[parts[0]] if name == "variable" else terms.number(parts[0])
    if not parts:
        return {"sink": terms.SINK, "last": terms.LAST, "size": terms.SIZE}[name]
    function = {"p": P, "x": X}.get(name) or EVERY_FORM[name].as_term
    return function(*[as_term(part, variables) for part in parts])


def in_python(expression, p, x, variables=()):
    name, *parts = expression
    if name in _BINDS:
        values = [in_python(parts[0], p, x, (*variables, v)) for v in LABELS]
        return _BINDS[name].in_python(values, *[in_python(y, p, x, variables) for y in parts[1:]])
    if name in ("variable", "constant"):
        return variables[parts[0]] if name == "variable" else parts[0]
    if not parts:
        return 0 if name == "sink" else SIZE
    values = [in_python(part, p, x, variables) for part in parts]
    if name in ("p", "x"):
        return (p if name == "p" else x)[values[0]]
    return EVERY_FORM[name].in_python(*values)
