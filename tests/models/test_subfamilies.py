"""A subfamily is what its formula keeps of its base, and a wrong list of it shows."""

import numpy as np
import pytest

from ewcheck.core.errors import InputError
from ewcheck.families import worlds
from ewcheck.families.kinds import TABLEAUX
from ewcheck.families.subfamilies import BASES, base_kind, subfamily
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import DEFAULT_SOLVER, Z3, Undecided
from ewlogic.logic.terms import LAST, SINK, TRUE, count, some, total
from ewlogic.models import search
from ewlogic.models.probing import TooMany, has_far_more
from ewlogic.paper.objects import PARENT, SUBSET, A, C, P, T
from ewlogic.paper.shapes import every_cell, every_non_sink
from ewlogic.paper.tableaux import is_ew_tableau

SHAPE = Shape([3, 3, 1])
# The base, a formula, and the same in Python.
CASES = [
    ("subsets", SUBSET(LAST) & ~SUBSET(SINK), lambda s: SHAPE.size in s and 0 not in s),
    ("fillings", T(SINK, LAST), lambda t: t[0][0] == "1"),
    ("tableaux", some(lambda v: (v != SINK) & T(v, LAST)), lambda t: t[1][0] == "1"),
    ("stable", total(C) == 2, lambda c: sum(c) == 2),
    ("stable", every_non_sink(lambda v: C(v) < 2), lambda c: max(c) < 2),
    ("recurrent", some(lambda v: (v < LAST) & (C(v) == 2)), lambda c: 2 in c[:-1]),
    ("minimal", some(lambda v: (v < LAST) & (C(v) == 2)), lambda c: 2 in c[:-1]),
    ("decorated", total(A) == 1, lambda t, a: sum(a) == 1),
    ("decorated", every_non_sink(lambda v: A(v) < 1), lambda t, a: not any(a)),
    ("permutations", count(lambda v: P(v, LAST)) == 3, lambda p, a: p[2] == 5),
    ("trees", PARENT(LAST, SINK), lambda tree: tree[-1] == 0),
]


def test_each_base_has_a_case():
    assert {name for name, _, _ in CASES} == set(BASES) - {"shapes"}


@pytest.mark.parametrize(("name", "formula", "in_python"), CASES, ids=[case[0] for case in CASES])
def test_the_solver_and_the_reference_keep_what_python_keeps(name, formula, in_python):
    base, world = base_kind(name), SolverWorld(SHAPE)
    kind, everything = subfamily("mine", base, formula), sorted(World(SHAPE).objects(base))
    due = [item for item in everything if in_python(*item)]
    assert 0 < len(due) < len(everything)
    world.audit(kind)
    assert sorted(world.objects(kind)) == sorted(World(SHAPE).objects(kind)) == due
    assert [item for item in everything if world.contains(kind, item)] == due
    SolverWorld(Shape([2, 2]), Z3).audit(kind)


@pytest.mark.parametrize(
    ("name", "formula"),
    [("fillings", some(lambda v: T(v, SINK))), ("stable", C(SINK) == 1), ("trees", ~TRUE)],
)
def test_the_solver_chooses_no_value_where_objects_have_none(name, formula):
    world, kind = SolverWorld(Shape([2, 2])), subfamily("none", base_kind(name), formula)
    world.audit(kind)
    assert (world.count(kind), list(world.objects(kind))) == (0, [])
    assert list(world.values(kind, TRUE)) == []


def test_a_subfamily_can_be_a_base():
    world, top_left = SolverWorld(SHAPE), subfamily("a", base_kind("fillings"), T(SINK, LAST))
    kind = subfamily("b", top_left, is_ew_tableau(T))
    world.audit(kind)
    assert world.objects(kind) == world.objects(TABLEAUX)


@pytest.mark.parametrize("name", ["fillings", "tableaux"])
def test_a_lost_or_changed_model_shows(name):
    kind = subfamily("mine", base_kind(name), is_ew_tableau(T))
    models = kind.family.solve(frame_of(kind, SHAPE), DEFAULT_SOLVER)
    changed = np.vstack([models[1:], 1 - models[:1]])
    for wrong, message in ((models[1:], "the solver lists"), (changed, "different mine")):
        with pytest.raises(Undecided, match=message):
            SolverWorld(SHAPE, solved={"mine": wrong}).audit(kind)


@pytest.mark.parametrize(("verdict", "message"), [(False, "rejects"), (True, "only the reference")])
def test_the_plain_evaluator_has_a_say_on_a_large_shape(monkeypatch, verdict, message):
    monkeypatch.setattr("ewcheck.families.subfamilies.is_true", lambda *_: verdict)
    with pytest.raises(Undecided, match=message):
        SolverWorld(SHAPE).confirm(subfamily("mine", base_kind("stable"), total(C) == 2))


def test_an_unknown_base_is_named():
    with pytest.raises(InputError, match="Did you mean 'fillings'"):
        base_kind("filings")


@pytest.fixture
def base_is_too_large(monkeypatch):
    monkeypatch.setattr(worlds, "outgrows_base", lambda kind, shape: kind.base is not None)


@pytest.mark.parametrize(("name", "formula", "in_python"), [x for x in CASES if x[0] != "minimal"])
def test_it_is_listed_without_its_base(base_is_too_large, name, formula, in_python):
    base, world = base_kind(name), SolverWorld(SHAPE)
    kind = subfamily("mine", subfamily("all", base, TRUE), formula)
    world.audit(kind)
    due = sorted(item for item in World(SHAPE).objects(base) if in_python(*item))
    assert sorted(world.objects(kind)) == due
    assert ("listing", base) not in world._kept


@pytest.mark.parametrize("name", ["fillings", "tableaux"])
def test_a_lost_or_changed_model_shows_without_the_base(base_is_too_large, name):
    kind = subfamily("mine", base_kind(name), is_ew_tableau(T))
    models = kind.family.solve(frame_of(kind, SHAPE), DEFAULT_SOLVER)
    changed = np.vstack([models[1:], 1 - models[:1]])
    for wrong, message in ((models[1:], "only the reference has"), (changed, "rejects")):
        with pytest.raises(Undecided, match=message):
            SolverWorld(SHAPE, solved={"mine": wrong}).audit(kind)


def test_few_objects_of_a_huge_base_are_listed():
    few = subfamily("few", base_kind("fillings"), every_cell(lambda i, j: ~T(i, j) | (i == SINK)))
    light = subfamily("light", base_kind("stable"), every_non_sink(lambda v: C(v) < 1))
    world = SolverWorld(Shape([7] * 7))
    for kind, number in ((few, 2**7), (light, 1)):
        world.audit(kind)
        assert world.count(kind) == number


@pytest.mark.parametrize("solver", [DEFAULT_SOLVER, Z3])
def test_a_list_is_stopped_at_the_limit(base_is_too_large, monkeypatch, solver):
    kind = subfamily("all", base_kind("fillings"), TRUE)
    monkeypatch.setattr(worlds, "most_objects", lambda: 16)
    assert SolverWorld(Shape([2, 2]), solver).count(kind) == 16
    with pytest.raises(TooMany, match="limited to 16 objects"):
        SolverWorld(Shape([3, 2]), solver).count(kind)


def test_a_list_far_past_the_limit_is_given_up_early(monkeypatch):
    monkeypatch.setattr(search, "PROBED_FROM", 0)
    with pytest.raises(TooMany, match="4,050,000 objects"):
        SolverWorld(Shape([7] * 7)).count(subfamily("all", base_kind("fillings"), TRUE))
    # One of ten variables at most is true.
    clauses = [[-a, -b] for a in range(1, 11) for b in range(1, a)]
    terms = [[a] for a in range(1, 11)]
    assert (has_far_more(clauses, terms, 1, 20), has_far_more(clauses, terms, 11, 20)) == (
        True,
        False,
    )
