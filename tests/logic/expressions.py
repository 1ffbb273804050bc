"""Random expressions, each read in two ways: as a term, and as plain Python."""

import operator
from typing import NamedTuple

from hypothesis import strategies as st

from ewlogic.logic import terms
from ewlogic.logic.functions import Numbers, Vertices, unknown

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


@st.composite
def expressions(draw, root, depth=2, bound=()):
    """An expression with the operator `root` at its top. `bound` has the variables' sorts."""

    def part(sort, bound):
        def variables(wanted):
            return [("variable", k) for k, found in enumerate(bound) if found == wanted]

        vertex = st.sampled_from([*variables(V)[::-1], ("last",), ("sink",)])
        if sort == V:
            return draw(vertex)
        names = [name for name, op in (OPERATORS | BINDERS).items() if op.gives == sort]
        if depth and draw(st.booleans()):
            return draw(expressions(draw(st.sampled_from(names)), depth - 1, bound))
        if sort == F:
            return "p", draw(vertex)
        others = [*variables(R), ("size",), *[("constant", k) for k in (-1, 0, 1, 3)]]
        return draw(st.tuples(st.just("x"), vertex) | st.sampled_from(others))

    if root in BINDERS:
        variable, body = BINDERS[root].takes
        return root, part(body, (*bound, variable))
    return root, *[part(sort, bound) for sort in OPERATORS[root].takes]


def as_term(expression, variables=()):
    name, *parts = expression
    if name in BINDERS:
        return BINDERS[name].as_term(lambda v: as_term(parts[0], (*variables, v)))
    if name in ("variable", "constant"):
        return variables[parts[0]] if name == "variable" else terms.number(parts[0])
    if not parts:
        return {"sink": terms.SINK, "last": terms.LAST, "size": terms.SIZE}[name]
    function = {"p": P, "x": X}.get(name) or OPERATORS[name].as_term
    return function(*[as_term(part, variables) for part in parts])


def in_python(expression, p, x, variables=()):
    name, *parts = expression
    if name in BINDERS:
        return BINDERS[name].in_python([in_python(parts[0], p, x, (*variables, v)) for v in LABELS])
    if name in ("variable", "constant"):
        return variables[parts[0]] if name == "variable" else parts[0]
    if not parts:
        return 0 if name == "sink" else SIZE
    values = [in_python(part, p, x, variables) for part in parts]
    if name in ("p", "x"):
        return (p if name == "p" else x)[values[0]]
    return OPERATORS[name].in_python(*values)
