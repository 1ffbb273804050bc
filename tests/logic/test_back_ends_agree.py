"""CNF, SMT, arrays, constant folding and the plain evaluator give each term its value in Python."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewlogic.backends.arrays import Arrays, integers
from ewlogic.backends.circuit import Circuit
from ewlogic.backends.ground import Grounder
from ewlogic.backends.smtlib import Script, smt
from ewlogic.backends.solvers import DEFAULT_SOLVER, Z3, Answer, Undecided, sat_solver, satisfiable
from ewlogic.logic.evaluation import Evaluator
from ewlogic.logic.terms import LAST, Formula, choose
from ewlogic.models.search import Cube, search
from ewlogic.models.views import Frame
from ewlogic.proofs.every_size import ask_z3
from logic.expressions import (
    BINDERS,
    HUGE,
    LABELS,
    OPERATORS,
    SIZE,
    SMALL,
    P,
    X,
    any_form,
    as_term,
    expressions,
    in_python,
)

NUMBERS = range(-1, SIZE + 2)


def truth_table(term, pinned, solver):
    """Each assignment that keeps the pinned values of x, followed by the term's value."""

    def query(g):
        p, x = ([g.apply(function, (v,)) for v in LABELS] for function in (P, X))
        keeps = g.conjunction([g.equal(x[v], value) for v, value in pinned.items()])
        return keeps, [*p, *x, g.value(term)]

    is_flag = [True] * len(LABELS) + [False] * len(LABELS) + [isinstance(term, Formula)]
    return sorted(search(query, is_flag, Frame(SIZE, None), solver, Cube()).tolist())


def evaluated(term, p, x):
    return Grounder(SIZE, Arrays(), {P: p.__getitem__, X: x.__getitem__}).value(term)


def plainly(term, p, x):
    return Evaluator(SIZE, {P: p.__getitem__, X: x.__getitem__}).value(term)


@pytest.mark.slow
@pytest.mark.parametrize("root", OPERATORS | BINDERS)
@settings(derandomize=True, database=None, deadline=None, max_examples=5)
@given(data=st.data())
def test_every_back_end_gives_the_truth_table(root, data):
    expression = data.draw(expressions(root))
    term = as_term(expression)
    cases = list(product(product((False, True), repeat=3), product(NUMBERS, repeat=3)))
    table = [[*p, *x, in_python(expression, p, x)] for p, x in cases]
    values = [line[-1] for line in table]

    assert truth_table(term, {}, DEFAULT_SOLVER) == table
    assert [evaluated(term, p, x) for p, x in cases[::7]] == values[::7]
    assert [plainly(term, p, x) for p, x in cases[::7]] == values[::7]
    columns = np.array(table, dtype=np.int16).T
    at_once = evaluated(term, columns[:3].astype(bool), columns[3:6])
    assert np.broadcast_to(at_once, len(table)).tolist() == values

    pinned = {v: data.draw(st.sampled_from(NUMBERS)) for v in (0, 1)}
    kept = [line for line in table if line[3:5] == list(pinned.values())]
    assert truth_table(term, pinned, Z3) == kept


def other_values(algebra, term, p, x, value):
    """That the unknowns have these values and the term has another; and that it has this one."""
    g = Grounder(SIZE, algebra, {})
    pinned = [g.iff(g.apply(P, (v,)), p[v]) for v in LABELS]
    pinned += [g.equal(g.apply(X, (v,)), x[v]) for v in LABELS]
    is_right = (g.iff if isinstance(term, Formula) else g.equal)(g.value(term), value)
    return [g.conjunction([*pinned, claim]) for claim in (g.negation(is_right), is_right)]


def by_sat(term, p, x, value):
    circuit, answers = Circuit(), []
    for bit in other_values(circuit, term, p, x, value):
        with sat_solver(DEFAULT_SOLVER, circuit.with_gates(circuit.asserting(bit))) as solver:
            answers.append(satisfiable(solver))
    return answers


def by_smt(term, p, x, value):
    script = Script()
    queries = other_values(script, term, p, x, value)
    texts = [f"{script.text()}(assert {smt(query)})" for query in queries]
    return [ask_z3(text) is Answer.SAT for text in texts]


CASES = st.tuples(st.tuples(*[st.booleans()] * 3), st.tuples(*[st.sampled_from(NUMBERS)] * 3))
seeded = settings(derandomize=True, database=None, deadline=None)


@settings(seeded, max_examples=200)
@given(any_form(constants=HUGE | SMALL), st.lists(CASES, min_size=1, max_size=4), st.booleans())
def test_arrays_agree_on_every_form_and_on_huge_constants(expression, cases, is_first_fixed):
    # A height that all objects share is a constant, and goes through NumPy as a scalar.
    cases = [(p, (cases[0][1][0], *x[1:]) if is_first_fixed else x) for p, x in cases]
    term, values = as_term(expression), [in_python(expression, p, x) for p, x in cases]
    assert [plainly(term, p, x) for p, x in cases] == values
    assert evaluated(term, *cases[0]) == values[0]
    p, x = (
        list(np.array(column, t).T)
        for column, t in zip(zip(*cases, strict=True), (bool, np.int8), strict=True)
    )
    x[0] = integers(cases[0][1][0]) if is_first_fixed else x[0]
    assert np.broadcast_to(evaluated(term, p, x), len(cases)).tolist() == values


@pytest.mark.slow
@settings(seeded, max_examples=40)
@given(any_form() | any_form(constants=HUGE), CASES)
def test_the_solvers_agree_on_every_form_or_refuse(expression, case):
    term, value = as_term(expression), in_python(expression, *case)
    assert by_smt(term, *case, value) == [False, True]
    try:
        assert by_sat(term, *case, value) == [False, True]
    except Undecided as refusal:
        assert "SAT encoding" in str(refusal)


@pytest.mark.parametrize("wide", [2**63, -(2**63) - 1, 2**64, 10**40])
@pytest.mark.parametrize("narrow", [101, -101, 20_000, 2**30 + 5, 2**62 + 5])
def test_a_wide_constant_makes_no_narrow_one_wrap(wide, narrow):
    near = X(LAST) + (narrow - 1) + 1
    chosen = choose(near != 0, near, wide)
    for term, due in ((chosen + chosen, 2 * narrow), (chosen * chosen, narrow**2)):
        assert np.asarray(evaluated(term, (), [integers(0)] * 3)).tolist() == due
