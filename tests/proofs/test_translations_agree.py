"""On random terms, what the kernel does to a formula keeps the value that plain Python gives."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.backends.quantified import Problem
from ewlogic.backends.solvers import Answer
from ewlogic.logic import terms
from ewlogic.logic.functions import Numbers, Vertices, definition, substitute
from ewlogic.logic.statements import row
from ewlogic.logic.terms import (
    LAST,
    SINK,
    Formula,
    Round,
    Term,
    Vertex,
    all_of,
    choose,
    every,
    every_round,
    for_all,
    free_variables,
    instantiate,
    let,
    variable,
)
from ewlogic.proofs.every_size import ask_z3
from ewlogic.proofs.kernel import Proof, lemma
from ewlogic.proofs.sharing import SharingProblem
from logic.expressions import (
    BINDERS,
    LABELS,
    OPERATORS,
    SIZE,
    F,
    P,
    R,
    V,
    X,
    as_term,
    expressions,
    in_python,
)

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
ROOTS = OPERATORS | BINDERS
truths = st.lists(st.booleans(), min_size=3, max_size=3)
heights = st.lists(st.integers(-3, 3), min_size=3, max_size=3)
labels = st.sampled_from(LABELS)


def any_expression(bound=(), sorts=None):
    roots = [name for name, op in ROOTS.items() if sorts is None or op.gives in sorts]
    return st.sampled_from(roots[::-1]).flatmap(lambda root: expressions(root, bound=bound))


def evaluated(term, p, x, scope=None):
    fixed = {P: p.__getitem__, X: x.__getitem__, row: lambda v: v < SIZE}
    return Grounder(SIZE, Arrays(), fixed).value(term, scope)


def has_value(term, value):
    return (term if value else ~term) if isinstance(term, Formula) else term == value


def sums_in(term):
    if term.op in ("count", "total"):
        yield term
    for arg in term.args:
        if isinstance(arg, Term):
            yield from sums_in(arg)


def spelt_out(total, vertices):
    """Two sums that wrongly shared a symbol would now contradict each other."""
    own, body = total.args
    parts = [instantiate(body, {own: vertex}) for vertex in vertices]
    exact = sum(choose(part, 1, 0) if total.op == "count" else part for part in parts)
    return for_all(list(dict.fromkeys(free_variables(total))), total == exact)


@pytest.mark.slow
@seeded
@given(any_expression(), truths, heights)
def test_the_quantified_translation_allows_the_exact_value_and_no_other(expression, p, x):
    term, middle = as_term(expression), variable(Vertex)
    vertices = (SINK, middle, LAST)
    known = [
        all_of(terms.SIZE == SIZE, middle > SINK, middle < LAST),
        every(lambda v: (v == SINK) | (v == middle) | (v == LAST)),
        *[has_value(P(v), p[k]) & (X(v) == x[k]) for k, v in enumerate(vertices)],
    ]
    waiting = list(sums_in(term))
    known += [spelt_out(total, vertices) for total in waiting]
    # The copies that `spelt_out` makes of inner sums are sums too.
    for law in known:
        while law.op == "every" and law.args[1].op in ("every", "equal"):
            law = law.args[1]
        if law.op == "equal":
            known += [spelt_out(total, vertices) for total in sums_in(law.args[1])]

    def answer(claim, kind=Problem, attempts=((300_000, 0), (3_000_000, 1))):
        problem = kind(lambda function: True)
        problem.fix(middle)
        for formula in (*known, claim):
            problem.require("known", formula)
        return ask_z3(problem.text(), attempts)

    is_right = has_value(term, in_python(expression, p, x))
    assert (answer(is_right), answer(~is_right)) == (Answer.SAT, Answer.UNSAT)
    # With shared quantifiers Z3 seldom finds a model, but it must not refute the true value.
    assert answer(is_right, SharingProblem, ((20_000, 0),)) is not Answer.UNSAT


@definition
def is_positive(x: Numbers) -> Vertices:
    return lambda v: x(v) > 0


@definition
def one_if(p: Vertices) -> Numbers:
    return lambda v: choose(p(v), 1, 0)


@seeded
@given(any_expression(), truths, heights)
def test_substitution_replaces_all_functions_at_once(expression, p, x):
    swap = {P: is_positive(X), X: one_if(P)}
    once = substitute(as_term(expression), swap)
    swapped = [k > 0 for k in x], list(map(int, p))
    assert evaluated(once, p, x) == in_python(expression, *swapped)
    assert evaluated(substitute(once, swap), p, x) == evaluated(once, *swapped)


def bound_in(term, sort):
    if term.op in terms.BINDERS and type(term.args[0]) is sort:
        yield term.args[0]
    for arg in term.args:
        if isinstance(arg, Term):
            yield from bound_in(arg, sort)


@seeded
@given(any_expression((V, V)), truths, heights, labels, labels)
def test_instantiation_captures_nothing(expression, p, x, i, j):
    u, v = variable(Vertex), variable(Vertex)
    term = as_term(expression, (u, v))
    # The worst value for a variable is one that the term itself binds.
    w = next(bound_in(term, Vertex), variable(Vertex))
    moved = instantiate(term, {u: w, v: u})
    assert evaluated(moved, p, x, {w: i, u: j}) == in_python(expression, p, x, (i, j))


@seeded
@given(any_expression((V,), [F]), truths, heights, labels)
def test_an_inner_binder_hides_a_variable_only_inside_itself(expression, p, x, i):
    v = variable(Vertex)
    body = as_term(expression, (v,))
    values = [in_python(expression, p, x, (k,)) for k in LABELS]
    for inner, value in ((for_all([v], body), all(values)), (let(v, LAST, body), values[-1])):
        assert evaluated(inner.iff(body), p, x, {v: i}) == (value == values[i])


@seeded
@given(any_expression((R, R, V), [F]), truths, heights, labels, labels, st.integers(-1, 1))
def test_a_lemma_at_some_arguments_says_what_it_says_of_their_values(expression, p, x, i, j, shift):
    @lemma
    def stated(p: Vertices, x: Numbers, r: Round, s: Round, v: Vertex) -> Proof:
        return Proof([], substitute(as_term(expression, (r, s, v)), {P: p, X: x}))

    r, s, _ = stated.variables
    swapped = stated(P, X, s + shift, r).formula
    due = j + shift not in LABELS or all(
        in_python(expression, p, x, (j + shift, i, k)) for k in LABELS
    )
    assert evaluated(swapped, p, x, {r: i, s: j}) == due
    everywhere = every_round(lambda a: every_round(lambda b: stated(P, X, a, b).formula))
    assert evaluated(everywhere, p, x) == evaluated(stated(P, X).formula, p, x)
