"""What the kernel cannot handle, it refuses: captures, odd signatures, functions that change."""

import pytest

from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.logic.functions import (
    Numbers,
    Process,
    Relation,
    Vertices,
    by_rounds,
    definition,
    unknown,
)
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    TRUE,
    Formula,
    Round,
    Vertex,
    count,
    every,
    some,
    variable,
)
from ewlogic.paper.objects import C, T
from ewlogic.paper.sandpile import is_stable
from ewlogic.proofs import facts
from ewlogic.proofs.every_size import ask_z3, has_model_at, prove
from ewlogic.proofs.kernel import Lemma, Proof, fact, lemma

QUICKLY = ((200_000, 0),)


def follows(then, *uses):
    goal = Lemma("", Part("goal", [], then), uses)
    return ask_z3(goal.obligation(), QUICKLY) is Answer.UNSAT


def is_valid(formula):
    return not any(has_model_at(size, ~formula) for size in (1, 2))


def test_a_definition_cannot_keep_a_parameter_of_a_lemma():
    def outer(s: Vertices) -> Proof:
        @definition
        def hidden() -> Vertices:
            return lambda v: s(v)

        return Proof([], every(lambda v: hidden()(v).iff(s(v))))

    with pytest.raises(TypeError, match="hidden uses s from outside"):
        lemma(outer)


def test_a_definition_cannot_pass_on_an_unknown_that_it_was_not_given():
    def hidden() -> Formula:
        return is_stable(C)

    with pytest.raises(TypeError, match="uses configuration from outside"):
        definition(hidden)


def test_a_definition_cannot_keep_a_bound_variable():
    def body(v):
        @definition
        def hidden() -> Formula:
            return row(v)

        return hidden()

    with pytest.raises(TypeError, match="the variable v from outside"):
        every(body)


def test_a_lemma_cannot_keep_a_variable():
    stray = variable(Vertex, "w")
    with pytest.raises(TypeError, match="the variable w from outside"):
        Lemma("", Part("open", [], row(stray)), ())
    with pytest.raises(TypeError, match="the variable w from outside"):
        follows(TRUE, fact(facts.positive_count, lambda v: v < stray))


def unannotated(c, v: Vertex) -> Formula: ...
def with_default(v: Vertex = SINK) -> Formula: ...
def starred(*v: Vertex) -> Formula: ...
def of_a_formula(p: Formula) -> Formula: ...
def function_last(v: Vertex, c: Numbers) -> Formula: ...


@pytest.mark.parametrize("declare", [definition, lemma])
@pytest.mark.parametrize("source", [unannotated, with_default, starred])
def test_other_signatures_are_refused(declare, source):
    with pytest.raises(TypeError, match=source.__name__):
        declare(source)


@pytest.mark.parametrize("source", [of_a_formula, function_last])
def test_a_lemma_takes_its_functions_first_and_no_formula(source):
    with pytest.raises(TypeError, match=source.__name__):
        lemma(source)


def test_a_process_cannot_look_at_its_own_round():
    def liar() -> Process:
        return by_rounds(lambda v: TRUE, lambda state, r, v: ~state(v).args[0](r + 1, v))

    with pytest.raises(TypeError, match="exactly one round"):
        definition(liar)


def test_every_binder_leaves_a_default_alone():
    def members(v, w=SINK):
        return w != SINK

    assert is_valid(~some(members) & every(lambda v, w=LAST: w == LAST) & (count(members) == 0))
    assert is_valid(fact(facts.positive_count, members).formula)


def test_a_default_argument_does_not_bound_the_size():
    def members(v, w=SINK):
        return (w != SINK) & (SIZE > 6)

    def nobody(v):
        return ~TRUE

    uses = [fact(facts.positive_count, x) for x in (members, nobody)]
    assert not follows(SIZE <= 6, *uses, fact(facts.subset, lambda v: members(v), nobody))


def test_a_binder_takes_as_many_variables_as_a_named_function():
    assert is_valid(every(T).iff(every(lambda i, j: T(i, j))))
    with pytest.raises(TypeError, match="one variable, not of 2"):
        count(T)


def test_a_function_that_changes_its_answer_is_read_once():
    answers = iter([~TRUE, ~TRUE, SIZE > 6])
    use = fact(facts.positive_count, lambda v: next(answers))
    assert not has_model_at(7, ~use.formula)


def test_a_function_cannot_tell_the_rounds_of_an_induction_apart():
    def by_syntax(r):
        return SIZE <= 6 if r.op == "variable" else TRUE

    assert not follows(SIZE <= 6, fact(facts.induction, by_syntax))


def test_a_lemma_at_its_own_variables_swapped_does_not_confuse_them():
    @lemma
    def steps(t: Relation, r: Round, s: Round) -> Proof:
        return Proof([r < s], r + 1 <= s)

    r, s = steps.variables
    swapped = Lemma(
        "", Part("swapped", [s < r], s + 1 <= r), (steps(T, s, r),), None, steps.parameters
    )
    assert prove(swapped) == 1
    assert steps(T, s, r).formula.args[-1].args[0] is not s
    with pytest.raises(TypeError, match="3 vertices and rounds are given for 2"):
        _ = steps(T, r, s, r).formula


def test_a_name_cannot_add_to_an_obligation():
    @lemma
    def harmless() -> Proof:
        return Proof([], TRUE)

    renamed = Lemma("", Part("x\n(assert (<= size 6))", [], TRUE), ())
    assert follows(TRUE, harmless())
    with pytest.raises(Undecided, match="does not prove"):
        prove(Lemma("", Part("small", [], SIZE <= 6), (renamed(),)))


def test_a_lemma_takes_no_lambda_and_no_function_that_has_captured_a_vertex():
    @definition
    def raised(c: Numbers, w: Vertex) -> Numbers:
        return lambda v: c(v) + count(lambda u: (u == v) & (u == w))

    @lemma
    def about_any(c: Numbers) -> Proof:
        return Proof([], c(SINK) == c(SINK))

    for function in (lambda v: C(v) + 1, raised(C, variable(Vertex))):
        with pytest.raises(TypeError, match="must be an unknown or a definition"):
            _ = about_any(function).formula


def test_two_unknowns_of_one_name_stay_apart_in_the_exact_tests():
    a, b = unknown("c", Numbers), unknown("c", Numbers)
    with pytest.raises(Undecided, match="false at size 1"):
        prove(Lemma("", Part("same", [], a(SINK) == b(SINK)), ()))
