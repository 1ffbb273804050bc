"""A lambda as an argument captures nothing, and naming it for the provers changes no truth."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewlogic.backends.ground import Grounder
from ewlogic.backends.smtlib import Script
from ewlogic.backends.solvers import Answer
from ewlogic.logic.evaluation import Evaluator
from ewlogic.logic.functions import (
    Numbers,
    Process,
    Vertices,
    by_rounds,
    definition,
    functions_in,
    substitute,
    unknowns_in,
)
from ewlogic.logic.naming import widens, with_lambdas_named
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import (
    LAST,
    SINK,
    TRUE,
    Formula,
    Number,
    Vertex,
    choose,
    count,
    every,
    instantiate,
    some,
    variable,
)
from ewlogic.paper.extremes import largest
from ewlogic.proofs.every_size import ask_z3
from ewlogic.proofs.kernel import Lemma, Proof, lemma, step
from logic.expressions import (
    LABELS,
    SIZE,
    N,
    P,
    V,
    X,
    add_at,
    any_form,
    as_term,
    climbs,
    in_python,
    unless,
)

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)
truths = st.tuples(*[st.booleans()] * 3)
heights = st.tuples(*[st.integers(-3, 3)] * 3)
labels = st.sampled_from(LABELS)


def value(term, p, x, scope=None):
    return Evaluator(SIZE, {P: p.__getitem__, X: x.__getitem__}).value(term, scope)


@definition
def is_positive(x: Numbers) -> Vertices:
    return lambda v: x(v) > 0


@definition
def one_if(p: Vertices) -> Numbers:
    return lambda v: choose(p(v), 1, 0)


@seeded
@given(any_form(), truths, heights)
def test_the_kernels_substitution_reaches_into_lambdas(expression, p, x):
    swapped = substitute(as_term(expression), {P: is_positive(X), X: one_if(P)})
    assert value(swapped, p, x) == in_python(expression, [k > 0 for k in x], list(map(int, p)))


@seeded
@given(any_form(bound=(V, V)), truths, heights, labels, labels)
def test_the_kernels_instantiation_reaches_into_lambdas(expression, p, x, i, j):
    u, v = variable(Vertex), variable(Vertex)
    swapped = instantiate(as_term(expression, (u, v)), {u: v, v: u})
    assert value(swapped, p, x, {v: i, u: j}) == in_python(expression, p, x, (i, j))


@seeded
@given(any_form(bound=(V,), gives=[N]), truths, heights, st.integers(-2, 2))
def test_a_lemma_with_lambdas_says_at_a_vertex_what_it_says_of_its_label(expression, p, x, k):
    @lemma
    def stated(p: Vertices, x: Numbers, v: Vertex) -> Proof:
        return Proof([], substitute(as_term(expression, (v,)), {P: p, X: x}) >= k)

    formula = stated(P, X, LAST).formula
    due = in_python(expression, p, x, (SIZE,)) >= k
    functions = {P: p.__getitem__, X: x.__getitem__, row: lambda v: v < SIZE}
    assert Evaluator(SIZE, functions).value(formula) == due


def test_the_kernel_refuses_a_lambda_and_sees_what_one_mentions():
    @lemma
    def about(x: Numbers) -> Proof:
        return Proof([], x(SINK) == x(SINK))

    stray = variable(Vertex, "w")
    for function in (lambda v: X(v), add_at(X, 1, stray)):
        with pytest.raises(TypeError, match="an unknown or a definition"):
            about(function).formula  # noqa: B018
    with pytest.raises(TypeError, match="an unknown or a definition"):
        step(climbs(lambda v: v < stray), 0)
    with pytest.raises(TypeError, match="the variable w from outside"):
        Lemma("", Part("open", [], largest(lambda v: X(v) + X(stray)) > 0), ())


def test_a_definition_cannot_reach_outside_through_a_lambda():
    stray = variable(Vertex, "w")

    def by_a_variable(x: Numbers) -> Number:
        return largest(lambda v: x(v) + x(stray))

    def by_an_unknown(x: Numbers) -> Number:
        return largest(lambda v: x(v) + X(v))

    for source in (by_a_variable, by_an_unknown):
        with pytest.raises(TypeError, match="from outside"):
            definition(source)


def test_a_process_cannot_reach_itself_through_a_lambda():
    def liar() -> Process:
        def later(state, r, v):
            itself = state(v).args[0]
            return largest(lambda u: choose(itself(r + 1, u), 1, 0)) == 0

        return by_rounds(lambda v: TRUE, later)

    with pytest.raises(TypeError, match="cannot mention that process"):
        definition(liar)


def test_lambdas_that_are_written_alike_are_one_function():
    def function(source):
        return largest(source).args[0]

    assert function(lambda v: X(v) + 1) is function(lambda u: X(u) + 1)
    assert function(lambda v: X(v) + 1) is not function(lambda v: X(v) + 2)
    assert function(lambda v: X(v)) is function(X)
    by_less, by_more = (lambda v: count(lambda u: u < v)), (lambda v: count(lambda u: v < u))
    assert function(by_less) is not function(by_more)


def test_a_definition_takes_its_arguments_by_name_and_whole_numbers_of_any_library():
    p, x = (True, False, False), (1, 2, 3)
    assert value(unless(a=np.int8(100), p=P(LAST)), p, x) == 200
    assert value(unless(P(LAST), -4) + add_at(X, X(SINK), LAST, LAST), p, x) == -8 + 4


@definition
def twice(a: Number) -> Number:
    return a + a


def test_a_definition_keeps_its_name_at_a_number_that_the_size_decides():
    # Stored Coq proofs state it so.
    named = every(lambda v: twice(count(lambda u: u < v) - 2) <= 0)
    assert [f.name for f in functions_in(named)] == ["twice"]
    assert Grounder(SIZE, Script(), {}).value(named) is value(named, (), ()) is True
    assert list(functions_in(twice(X(LAST)))) == [X, X]


def can_fail(formula, p, x):
    """For some values of the lambdas' names, of any size."""
    script = Script()
    grounder = Grounder(SIZE, script, {P: p.__getitem__, X: x.__getitem__})
    grounder.number_range = (-(10**30), 10**30)
    script.require(grounder.value(~formula))
    answer = ask_z3(script.text())
    assert answer is not Answer.UNKNOWN
    return answer is Answer.SAT


PLACES = {
    "outermost": lambda said: every(lambda u, w: said(u, w)),
    "under a premise": lambda said: every(lambda u: P(u).implies(every(lambda w: said(u, w)))),
    "in either of two": lambda said: every(lambda u: said(u, u)) | every(lambda u: ~said(u, LAST)),
    "denied": lambda said: ~some(lambda u, w: said(u, w) & P(w)),
    "then some": lambda said: every(lambda u: some(lambda w: said(u, w))),
    "under some": lambda said: some(lambda u: every(lambda w: said(u, w))),
    "in a premise": lambda said: every(lambda u: said(u, u)).implies(P(LAST)),
    "on one side of iff": lambda said: every(lambda u: said(u, u)).iff(P(LAST)),
}


@pytest.mark.slow
@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
@settings(seeded, max_examples=8)
@given(any_form(1, (V, V, V), [N]), truths, heights, st.integers(-1, 4))
def test_naming_the_lambdas_keeps_the_truth(place, expression, p, x, k):
    def said(u, w):
        return largest(lambda v: as_term(expression, (u, w, v)) + choose(v == u, 1, X(w))) >= k

    formula = place(said)
    assert can_fail(with_lambdas_named(formula), p, x) != value(formula, p, x)


@definition
def has_peak_at(x: Numbers, w: Vertex) -> Formula:
    return largest(add_at(x, 1, w)) > largest(x)


@pytest.mark.parametrize(
    ("place", "is_named"), [(x, k < 5) for k, x in enumerate(PLACES.values())], ids=PLACES
)
def test_only_lambdas_about_outermost_universal_variables_are_named(place, is_named):
    formula = place(lambda u, w: has_peak_at(X, u))
    named = with_lambdas_named(formula)
    assert (named is not formula, widens(named)) == (is_named, not is_named)
    assert bool(set(unknowns_in(named)) - {P, X}) == is_named
