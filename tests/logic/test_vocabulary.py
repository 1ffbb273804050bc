"""What no list of models shows about the formulas.

Only `certify` and `prove` compare objects or weigh a rival, and only there is a relation free
outside its object. The mutation tests call these with a mutated `paper`.
"""

from itertools import product

import pytest

import ewlogic.paper.families
from ewcheck.reference import brute, permutations, sandpile, tableaux
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder
from ewlogic.logic.functions import named
from ewlogic.models.views import Frame
from ewlogic.paper.objects import C2, ORDER, ORDER2, PARENT, T2, C, T

HOOK, SQUARE = Shape([2, 1]), Shape([2, 2])


@pytest.fixture
def paper():
    return ewlogic.paper


def evaluator(paper, shape, given):
    return Grounder(shape.size, Arrays(), {paper.shapes.row: shape.rows.__contains__, **given})


def relation(pairs):
    return lambda u, v: (u, v) in pairs


def filling(t, outside):
    entries = t.entries()
    return lambda i, j: bool(entries.get((i, j), outside))


def order(word):
    return lambda u, v: (0, *word).index(u) < (0, *word).index(v)


def test_a_shape_starts_with_a_row_and_ends_with_a_column(paper):
    for is_row in product((False, True), repeat=3):
        g = Grounder(2, Arrays(), {paper.shapes.row: is_row.__getitem__})
        assert g.value(paper.shapes.is_ferrers()) == (is_row[0] and not is_row[2])


def test_numbers_are_the_same_only_if_every_entry_is(paper):
    for a, b in product(product((0, 1), repeat=4), repeat=2):
        g = evaluator(paper, HOOK, {C: a.__getitem__, C2: b.__getitem__})
        assert g.value(paper.shapes.same_numbers(C, C2)) == (a[1:] == b[1:])
        assert g.value(paper.orders.same_blocks(C, C2)) == (a == b)


def test_relations_are_the_same_only_if_every_entry_is(paper):
    choices = [set(), *({pair} for pair in product(range(4), repeat=2))]
    for a, b in product(choices, repeat=2):
        g = evaluator(paper, HOOK, {T: relation(a), T2: relation(b)})
        assert g.value(paper.orders.same_order(T, T2)) == (a == b)
        assert g.value(paper.tableaux.same_filling(T, T2)) == (a ^ b).isdisjoint(HOOK.cells)


def test_only_a_lighter_recurrent_rival_counts_against_minimality(paper):
    for c, rival in product(brute.below(SQUARE.degrees[1:]), repeat=2):
        word = (*sandpile.burning_order(SQUARE, rival)[1:], *sandpile.unburnt(SQUARE, rival))
        given = {C: (9, *c).__getitem__, C2: (0, *rival).__getitem__, ORDER2: order(word)}
        is_beaten = sandpile.is_recurrent(SQUARE, rival) and sum(rival) < sum(c)
        formula = paper.sandpile.is_no_heavier(C, C2, ORDER2)
        assert evaluator(paper, SQUARE, given).value(formula) != is_beaten


def test_a_tournament_orders_each_pair_one_way_with_the_sink_first(paper):
    before = named(paper.orders.tournament(ORDER))
    for choice in (False, True):
        g = evaluator(paper, HOOK, {ORDER: lambda u, v, choice=choice: choice})
        due = order((1, 2, 3) if choice else (3, 2, 1))
        for pair in product(range(4), repeat=2):
            assert g.apply(before, pair) == due(*pair)


def test_the_root_of_a_tree_has_no_parent(paper):
    edges = {(1, 0), (3, 0), (2, 3)}
    for extra, due in ((set(), True), ({(0, 1)}, False)):
        g = evaluator(paper, HOOK, {PARENT: relation(edges | extra)})
        assert g.value(paper.trees.is_tree(PARENT)) == due


def test_the_rules_read_no_entry_outside_the_shape(paper):
    formula = paper.tableaux.is_ew_tableau(T)
    for shape in (*shapes_of_size(4), Shape([3, 3, 2])):
        for t, outside in product(brute.fillings(shape), (0, 1)):
            g = evaluator(paper, shape, {T: filling(t, outside)})
            assert g.value(formula) == tableaux.is_ew_tableau(t)


def test_an_orientation_has_no_arrow_outside_the_shape(paper):
    formula = paper.counted.is_acyclic_with_only_sink_0(paper.counted.orientation_of(T), ORDER)
    for t, outside in product(brute.ew_tableaux(SQUARE), (0, 1)):
        given = {T: filling(t, outside), ORDER: order(permutations.tableau_to_permutation(t))}
        assert evaluator(paper, SQUARE, given).value(formula) is True


def test_the_maps_of_a_tableau_read_no_entry_outside_the_shape(paper):
    for shape in (Shape([3, 3, 2]), Shape([3, 2, 2]), Shape([3, 3, 1]), Shape([2, 2, 2, 1])):
        frame = Frame(shape.size, shape.rows)
        for t in brute.ew_tableaux(shape):
            zeros, ones = (evaluator(paper, shape, {T: filling(t, x)}) for x in (0, 1))
            for view in paper.families.TABLEAUX.maps.values():
                for place in view.places(frame):
                    assert zeros.apply(view.function, place) == ones.apply(view.function, place)


def test_only_cells_are_cornersupports(paper):
    shape = Shape([3, 2, 2])
    outside = set(product(range(shape.size + 1), repeat=2)) - set(shape.cells)
    for t in brute.ew_tableaux(shape):
        g = evaluator(paper, shape, {T: filling(t, 0)})
        for marks in (paper.decorations.cornersupport, paper.decorations.has_three_cell_witness):
            assert not any(g.apply(named(marks(T)), place) for place in outside)
