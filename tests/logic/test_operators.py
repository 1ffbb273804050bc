"""No back end, printer or serializer lacks an operator of the table, and no operator a row."""

import json
import re
from pathlib import Path

import pytest

import ewlogic.logic.terms
from ewcheck.user_claims.term_data import TermReader, TermWriter
from ewlogic.backends.quantified import Problem
from ewlogic.backends.solvers import Answer
from ewlogic.coq.sheet import Sheet
from ewlogic.logic.functions import substitute
from ewlogic.logic.operators import OPERATORS, Form
from ewlogic.logic.statements import row
from ewlogic.logic.terms import BINDERS, LAST, SINK, Formula, Number, Term, Vertex, variable
from ewlogic.paper.notation import term_text
from ewlogic.paper.objects import C
from ewlogic.proofs.every_size import ask_z3
from logic.expressions import SIZE, P, X
from logic.reading import read, world
from logic.test_back_ends_agree import by_sat, by_smt, evaluated, plainly

TRUTHS, HEIGHTS = (False, True, True), (3, -1, 2)
each_operator = pytest.mark.parametrize("op", OPERATORS)


def example(op):
    """A term with the operator at its top, whose parts no back end can fold away."""
    form, takes, gives = OPERATORS[op][:3]
    if form in (Form.RANGING, Form.NAMING):
        own = variable(Vertex if takes[0] is Term else takes[0])
        here = X(own) if type(own) is Vertex else X(LAST) - own
        named = [LAST] if form is Form.NAMING else []
        return gives(op, own, *named, here if takes[-1] is Number else here <= 1)
    vertices = (SINK, LAST, SINK)
    sorts = takes * 2 if form is Form.CHAIN else takes
    parts = {Formula: P, Number: X, Vertex: lambda v: v}
    return gives(op, *[parts[sort](v) for sort, v in zip(sorts, vertices, strict=False)])


def test_the_table_has_the_operators_that_terms_are_built_from():
    source = Path(ewlogic.logic.terms.__file__).read_text(encoding="utf-8")
    built = set(re.findall(r'(?:Formula|Number|Vertex|_joined)\("(\w+)"', source))
    assert built - {"constant"} == set(OPERATORS)
    assert {op for op, x in OPERATORS.items() if x.form in (Form.RANGING, Form.NAMING)} == BINDERS


@each_operator
def test_each_back_end_of_one_size_gives_the_tables_value(op):
    term = example(op)
    value = plainly(term, TRUTHS, HEIGHTS)
    assert type(value) is (bool if OPERATORS[op].gives is Formula else int)
    assert evaluated(term, TRUTHS, HEIGHTS) == value
    assert by_sat(term, TRUTHS, HEIGHTS, value) == by_smt(term, TRUTHS, HEIGHTS, value) == [0, 1]


@pytest.mark.parametrize("op", [op for op in OPERATORS if OPERATORS[op].decomposition])
def test_a_decomposition_has_the_value_of_its_operator(op):
    term = example(op)
    decomposed = OPERATORS[op].decomposition(*term.args)
    assert decomposed.op != op
    for p in ((False,) * 3, TRUTHS, TRUTHS[::-1]):
        assert plainly(decomposed, p, HEIGHTS) == plainly(term, p, HEIGHTS)


@each_operator
def test_the_back_end_for_every_size_states_it(op):
    term, problem = example(op), Problem(lambda function: True)
    problem.require("", ~term.iff(term) if isinstance(term, Formula) else term != term)
    assert ask_z3(problem.text()) is Answer.UNSAT


@each_operator
def test_the_printers_write_it(op):
    term = example(op)
    env = world(SIZE, None, p=TRUTHS.__getitem__, x=HEIGHTS.__getitem__)
    assert read(term_text(term))(env) == plainly(term, TRUTHS, HEIGHTS)
    in_coq = {x: Sheet().formula(example(x), {P: "p", X: "x"}).flat for x in OPERATORS}
    # The last vertex is written as its label, which is the size.
    assert list(in_coq.values()).count(in_coq[op]) == 1 + (op in ("last", "size"))


@each_operator
def test_the_serializer_carries_it(op):
    term, writer = substitute(example(op), {P: row, X: C}), TermWriter()
    place = writer.write(term)
    again = TermReader(json.loads(json.dumps(writer.table))).read(place)
    assert (again.op, term_text(again)) == (op, term_text(term))


def test_the_serializer_refuses_any_other_operator():
    writer = TermWriter()
    place = writer.write(Number("divide", C(LAST), C(SINK)))
    with pytest.raises(TypeError, match="cannot stand in a formula"):
        TermReader(writer.table).read(place)
