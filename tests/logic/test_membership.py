"""`belongs`, `is_recurrent` and the maps on terms say what the reference says of the values."""

from itertools import product
from random import Random

import pytest

import ewcheck
from ewcheck import formulas
from ewcheck.families.near_misses import near_misses
from ewcheck.families.subfamilies import BASES
from ewcheck.families.worlds import World
from ewcheck.reference import permutations
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.logic.evaluation import Evaluator
from ewlogic.logic.functions import Unknown
from ewlogic.logic.statements import row
from ewlogic.logic.terms import SINK, Formula, choose, count, total
from ewlogic.models.views import Frame
from ewlogic.paper import membership
from ewlogic.paper.evaluation import _as_function, on_objects
from ewlogic.paper.families import VIEWS
from ewlogic.paper.objects import A, C, P, T
from ewlogic.paper.sandpile import plus

SHAPES = [Shape([2, 2]), Shape([3, 2]), Shape([2, 2, 1])]


def frame(shape):
    return Frame(shape.size, shape.rows)


def places(function, shape):
    return list(product(range(shape.size + 1), repeat=len(function.takes)))


def stand_in(field):
    function = VIEWS[field].function
    return Unknown(f"any_{field}", function.takes, function.gives)


def with_noise(field, shape, value, random):
    """The object as a function, with anything at all where it has no entry."""
    view, exact = VIEWS[field], _as_function(field, frame(shape), value)
    entries = {x for x in view.places(frame(shape)) if field != "permutation" or x[0] != x[1]}
    noise = (False, True) if view.function.gives is Formula else (-1, 1, 5)
    table = {
        x: exact(*x) if x in entries else random.choice(noise) for x in places(view.function, shape)
    }
    return lambda *place: table[place]


def test_each_family_that_a_formula_can_be_about_has_its_members():
    stated = {name: fields for name, (fields, _) in membership.MEMBERS.items()}
    assert stated == {name: kind.fields for name, kind in BASES.items() if name != "minimal"}


@pytest.mark.parametrize("name", sorted(set(membership.MEMBERS) - {"shapes", "subsets"}))
def test_belongs_accepts_what_the_reference_accepts_whatever_lies_outside(name):
    kind, random, answers = BASES[name], Random(0), set()
    unknowns = [stand_in(field) for field in kind.fields]
    formula = formulas.belongs(name, *unknowns)
    for shape in SHAPES:
        listed = list(World(shape).objects(kind))
        nearby = sorted({x for item in listed for x in near_misses(item, shape.size)})
        if "permutation" in kind.fields:
            nearby = [x for x in nearby if permutations.is_permutation(x[0])]
        for item in listed + random.sample(nearby, min(40, len(nearby))):
            given = zip(unknowns, kind.fields, item, strict=True)
            functions = {u: with_noise(field, shape, x, random) for u, field, x in given}
            found = Evaluator(shape.size, functions | {row: shape.rows.__contains__}).value(formula)
            assert found == (item in listed), (shape, item)
            answers.add(found)
    assert answers == {True, name == "fillings"}


def test_a_relation_that_is_no_order_is_no_permutation():
    for relation in (lambda u, v: u != v, lambda u, v: u == v):
        formula = formulas.belongs("permutations", relation, lambda v: 0)
        assert on_objects(frame(Shape([2])), {}).value(formula) is False
    increasing = formulas.belongs("permutations", lambda u, v: u <= v, lambda v: 0)
    assert on_objects(frame(Shape([2])), {}).value(increasing) is True


@pytest.mark.parametrize("field", ["configuration", "tableau"])
def test_the_definitions_that_are_called_blind_read_only_entries(field):
    random, kind = Random(1), BASES["stable" if field == "configuration" else "fillings"]
    for blind in membership.BLIND[membership.ENTRIES[field]]:
        unknowns = [stand_in(field) for _ in blind.definition.parameters.unknowns]
        function = blind.definition.at(unknowns)
        for shape in (Shape([3, 2, 1]), Shape([3, 3, 2])):
            listed = list(World(shape).objects(kind))
            for _ in range(4):
                values = {unknown: random.choice(listed)[0] for unknown in unknowns}
                first, second = (
                    Evaluator(
                        shape.size,
                        {u: with_noise(field, shape, x, random) for u, x in values.items()}
                        | {row: shape.rows.__contains__},
                    )
                    for _ in range(2)
                )
                for place in places(function, shape):
                    assert first.at(function, place) == second.at(function, place), function


@pytest.mark.parametrize(
    "formula",
    [
        C(SINK) == 0,
        total(plus(C, C)) == 2 * formulas.total_height(C),
        formulas.total_height(lambda v: C(SINK)) == 0,
        formulas.total_height(lambda v: formulas.largest(C)) <= 3,
        formulas.every(lambda w: formulas.total_height(lambda v: C(w)) <= 3),
    ],
    ids=repr,
)
def test_a_formula_that_reads_the_sink_is_given_0_there(formula):
    heavy = lambda v: choose(v == SINK, 7, 1)  # noqa: E731
    said = membership.of_object(formula, {"configuration": heavy}, "")
    assert on_objects(frame(Shape([2, 2])), {}).value(said) is True


def test_a_filling_is_cut_to_the_shape_only_where_that_matters():
    everything = lambda i, j: formulas.TRUE  # noqa: E731
    ones = total(lambda i: count(lambda j: T(i, j))) == 3
    said = membership.of_object(ones, {"tableau": everything}, "")
    assert on_objects(frame(Shape([2, 1])), {}).value(said) is True
    assert "as_filling" not in repr(formulas.belongs("decorated", formulas.phi_ct(C), A))


def read(field, function, shape, **objects):
    """All values of a map, and those that the object it stands for must have."""
    plain = on_objects(frame(shape), objects)
    view = VIEWS[field]
    value = view.decode(frame(shape), [plain.at(function, x) for x in view.places(frame(shape))])
    if field in ("permutation", "tree"):
        exact = _as_function(field, frame(shape), value)
        assert all(plain.at(function, x) == exact(*x) for x in places(function, shape))
    return value


@pytest.mark.parametrize("shape", shapes_of_size(4), ids=str)
def test_the_maps_on_terms_are_the_librarys(shape):
    labels = range(shape.size + 1)
    for c in ewcheck.recurrents(shape):
        t, a = ewcheck.configuration_to_decorated(shape, c)
        p = ewcheck.tableau_to_permutation(t)
        tree = ewcheck.permutation_to_tree(p, a)
        its_t, its_a = formulas.configuration_to_decorated(C)
        assert read("tableau", its_t, shape, configuration=c) == tuple(t)
        assert read("decoration", its_a, shape, configuration=c) == a
        assert read("permutation", formulas.tableau_to_permutation(T), shape, tableau=t) == p
        its_tree = formulas.permutation_to_tree(P, A)
        assert read("tree", its_tree, shape, permutation=p, decoration=a) == tree
        spanning = read("tree", formulas.configuration_to_spanning_tree(C), shape, configuration=c)
        assert spanning == ewcheck.configuration_to_spanning_tree(shape, c)
        plain = on_objects(frame(shape), {"permutation": p, "decoration": a})
        runs = {v: k for k, run in enumerate(permutations.run_decomposition(p)) for v in run}
        for function in (formulas.run_number(P), formulas.depth(its_tree)):
            assert {v: plain.at(function, (v,)) for v in labels} == runs


def test_the_largest_and_the_smallest_range_over_the_sink_too():
    plain = on_objects(frame(Shape([2, 2])), {"configuration": (2, 5, 5)})
    extremes = [formulas.largest(C), formulas.smallest(C), formulas.largest(lambda v: -C(v) - 1)]
    assert list(map(plain.value, extremes)) == [5, 0, -1]
