"""Ways in which a solver library gives a wrong list without a word."""

from itertools import count as counting
from itertools import product

import pytest
import z3
from pysat import solvers

from ewcheck.claims.registry import PAPER
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import (
    SAT_SOLVERS,
    SOLVERS,
    Z3,
    Answer,
    Undecided,
    sat_answer,
    z3_answer,
)
from ewlogic.logic.terms import LAST, SINK, TRUE, count, some
from ewlogic.models.listing import Family, Listing
from ewlogic.models.views import Frame
from ewlogic.paper import families
from ewlogic.paper.objects import ORDER, C, T

every_solver = pytest.mark.parametrize("solver", SOLVERS)
TWO_CELLS = Frame(2, (0,))


def listed(family, frame, solver):
    return [item[0] for item in Listing(family, frame, family.solve(frame, solver))]


def test_answers_have_three_values_and_no_truth_value():
    due = [Answer.SAT, Answer.UNSAT, Answer.UNKNOWN]
    assert list(map(sat_answer, [True, False, None])) == due
    assert list(map(z3_answer, [z3.sat, z3.unsat, z3.unknown])) == due
    for answer in Answer:
        with pytest.raises(TypeError, match="three values"):
            bool(answer)


@every_solver
@pytest.mark.parametrize("answers", [0, 1, 3], ids=["at once", "midway", "for the last unsat"])
def test_a_solver_that_gives_up_is_never_a_pass(solver, answers, monkeypatch):
    """The shape has three tableaux, so with 3 answers even the count would be right."""
    owner, method, gives_up = (
        (z3.Solver, "check", z3.unknown)
        if solver == Z3
        else (getattr(solvers, SAT_SOLVERS[solver]), "solve", None)
    )
    solve, calls = getattr(owner, method), counting()
    monkeypatch.setattr(
        owner, method, lambda *a, **k: solve(*a, **k) if next(calls) < answers else gives_up
    )
    with pytest.raises(Undecided, match="unknown"):
        check_shape(PAPER["def-4.3"], SolverWorld(Shape([2, 2]), solver))


@every_solver
def test_variables_in_no_clause_take_every_value(solver):
    assert listed(families.FILLINGS, TWO_CELLS, solver) == [("00",), ("01",), ("10",), ("11",)]
    one_is_free = Family(T(SINK, LAST), [families.TABLEAU])
    assert listed(one_is_free, TWO_CELLS, solver) == [("10",), ("11",)]


@every_solver
def test_free_numbers_go_one_past_each_end(solver):
    free = Family(TRUE, [families.HEIGHTS]).without_boxes()
    assert listed(free, TWO_CELLS, solver) == list(product(range(-1, 4), repeat=2))


@every_solver
def test_witnesses_do_not_multiply_models(solver):
    family = Family(T(SINK, LAST) & some(lambda u, v: ORDER(u, v)), [families.TABLEAU])
    assert len(family.solve(TWO_CELLS, solver)) == 2


@every_solver
@pytest.mark.parametrize("never", [~TRUE, (C(LAST) > 1) & (C(LAST) < 2)], ids=["folded", "solved"])
def test_a_formula_with_no_model_lists_nothing(solver, never):
    assert listed(Family(never, [families.TABLEAU]), TWO_CELLS, solver) == []


@every_solver
@pytest.mark.parametrize(("bound", "due"), [(-1, 0), (0, 1), (1, 3), (2, 4), (9, 4)])
def test_a_count_may_be_bounded_outside_its_range(solver, bound, due):
    ones = count(lambda j: (j != SINK) & T(SINK, j))
    assert len(listed(Family(ones <= bound, [families.TABLEAU]), TWO_CELLS, solver)) == due


@every_solver
@pytest.mark.parametrize("lengths", [[1], [4], [1, 1, 1, 1]], ids=["size 1", "row", "column"])
def test_a_graph_that_is_a_tree_has_one_recurrent_configuration(solver, lengths):
    """Its leaves have one possible height, so the formula may be left with no variable."""
    shape = Shape(lengths)
    fullest = tuple(degree - 1 for degree in shape.degrees[1:])
    for family in (families.RECURRENT, families.RECURRENT.without_boxes()):
        assert listed(family, Frame(shape.size, shape.rows), solver) == [fullest]
