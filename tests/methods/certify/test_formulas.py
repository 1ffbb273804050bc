"""The formula "the claim fails at this size", as the grounder builds it and `export` writes it."""

import re

import pytest
import z3

from ewcheck.claims.registry import PAPER
from ewlogic.backends.circuit import Circuit
from ewlogic.backends.ground import Grounder
from ewlogic.backends.smtlib import Script
from ewlogic.backends.solvers import Undecided
from ewlogic.certifying.one_size import as_smt
from ewlogic.logic.functions import Numbers, unknown
from ewlogic.logic.statements import row
from ewlogic.logic.terms import LAST, SINK, Number, Vertex, choose, for_all, is_even, let, variable

V = variable(Vertex)
COMMANDS = {"set-logic", "declare-const", "define-fun", "assert", "check-sat"}
QF_LIA = {"not", "and", "ite", "=", "<=", "+", "-", "*"}


@pytest.mark.parametrize(
    "inner",
    [
        for_all([V], V >= SINK),
        Number("count", V, V >= SINK) == 4,
        Number("total", V, choose(V == SINK, 1, 0)) == 1,
    ],
    ids=["every", "count", "total"],
)
def test_a_binder_leaves_the_outer_use_of_its_variable_alone(inner):
    g, scope = Grounder(3, Circuit(), {}), {V: 0}
    assert g.value(let(V, SINK, inner & (V == SINK))) is True
    assert g.value(for_all([V], inner & (V > SINK))) is False
    assert (g.value(inner, scope), scope) == (True, {V: 0})


@pytest.mark.parametrize(
    ("number", "cause"),
    [
        (choose(row(SINK), 10**9, 0), "more than 10,000 values"),
        (choose(row(SINK), 2000, 0) + choose(row(LAST), 2000, 0), "2,001 and 2,001 values"),
    ],
    ids=["choice", "sum"],
)
def test_a_number_too_wide_for_unary_bits_is_refused_at_once(number, cause):
    with pytest.raises(Undecided, match=cause):
        Grounder(2, Circuit(), {}).value(number)


@pytest.mark.parametrize("name", ["def-3.3", "thm-4.12", "trees"])
def test_exported_smt_keeps_to_linear_arithmetic_and_has_no_model(name):
    text = as_smt(PAPER[name].argument, 2)
    assert text.startswith("(set-logic QF_LIA)\n")
    assert set(re.findall(r"\(([^\s()]+)", text)) <= COMMANDS | QF_LIA
    assert text.count("(* ") == len(re.findall(r"\(\* 2 \|[^|]+\|\)", text))
    solver = z3.SolverFor("QF_LIA")
    solver.from_string(text)
    assert solver.check() == z3.unsat


@pytest.mark.parametrize("value", range(-1, 4))
@pytest.mark.parametrize("said_to_be_even", [True, False])
def test_parity_in_smt_is_exact_whatever_an_unknown_is_called(value, said_to_be_even):
    x, script = unknown("a|b\\\n(assert false)", Numbers)(SINK), Script()
    parity = is_even(x) if said_to_be_even else ~is_even(x)
    script.require(Grounder(2, script, {}).value(parity & (x == value)))
    solver = z3.SimpleSolver()
    solver.from_string(script.text())
    assert (solver.check() == z3.sat) == (said_to_be_even == (value % 2 == 0))
