"""Each family has the same objects under every solver, and as many as the closed forms say."""

from math import factorial

import pytest

from ewcheck.families.kinds import FILLINGS, KINDS
from ewcheck.families.worlds import SolverWorld
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.backends.solvers import SOLVERS
from ewlogic.paper import families
from ewlogic.paper.evaluation import is_true
from models.listings import FAMILIES, SMALL_SHAPES, frame_of, frames_for, listing

A007889 = [1, 2, 7, 36, 246]
FACTORIALS = [factorial(size) for size in range(1, 6)]
TOTALS = {
    **dict.fromkeys(["TABLEAUX", "PERMUTATIONS", "ORIENTATIONS"], FACTORIALS),
    "EXCEDANCE_PERMUTATIONS": FACTORIALS,
    **dict.fromkeys(["RECURRENT", "CANONICAL_TABLEAUX", "CANONICAL_PERMUTATIONS"], A007889),
    **dict.fromkeys(["TREES", "SEARCH_TREES"], A007889),
}


def test_every_family_belongs_to_a_kind_that_the_reference_can_confirm():
    assert set(FAMILIES.values()) == {kind.family for kind in KINDS.values()} - {None}


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
def test_every_solver_lists_the_same_objects_in_the_same_order(name):
    for frame in frames_for(name, SMALL_SHAPES):
        first, *others = [list(listing(FAMILIES[name], frame, solver)) for solver in SOLVERS]
        assert len(set(first)) == len(first) > 0
        assert others == [first] * len(others), frame


def test_the_reference_confirms_the_fillings_which_no_claim_lists():
    world = SolverWorld(Shape([2, 1]))
    world.audit(FILLINGS)
    assert world.count(FILLINGS) == 8


@pytest.mark.parametrize("name", TOTALS)
def test_totals_over_all_shapes(name):
    frames = [frames_for(name, shapes_of_size(size)) for size in range(1, 6)]
    found = [sum(len(listing(FAMILIES[name], frame)) for frame in group) for group in frames]
    assert found == TOTALS[name]


@pytest.mark.parametrize(("rows", "columns"), [(2, 5), (3, 3), (4, 3), (4, 4)])
def test_a_rectangle_has_as_many_configurations_as_the_complete_bipartite_graph(rows, columns):
    frame = frame_of([columns] * rows)
    assert len(listing(families.STABLE, frame)) == columns ** (rows - 1) * rows**columns
    assert len(listing(families.RECURRENT, frame)) == columns ** (rows - 1) * rows ** (columns - 1)


def test_evaluation_without_a_solver_accepts_exactly_the_listed_objects():
    frame = frame_of([3, 2, 2])
    family = families.TABLEAUX
    fillings = [t for (t,) in listing(families.FILLINGS, frame)]
    accepted = [(t,) for t in fillings if is_true(family.formula, frame, {"tableau": t})]
    assert accepted == list(listing(family, frame))
    for name, field in (("PERMUTATIONS", "permutation"), ("TREES", "tree")):
        for shape in shapes_of_size(3):
            for (value,) in listing(FAMILIES[name], frame_of(shape)):
                fits = [
                    other
                    for other in shapes_of_size(3)
                    if is_true(FAMILIES[name].formula, frame_of(other), {field: value})
                ]
                assert fits == [shape]
