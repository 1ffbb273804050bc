"""The predicates that only statements use mean what the reference means.

No family is listed by them, so `enumerate` cannot tell. The mutation tests call these with a
mutated `paper`.
"""

from itertools import product

import pytest

import ewlogic.paper.families
from ewcheck.reference import brute, inequalities, sandpile, trees
from ewcheck.reference.shapes import Shape, shapes_of_size
from ewlogic.logic.functions import named
from ewlogic.paper.objects import ARROW, BLOCKS, ORDER, PARENT, C, T
from logic.test_vocabulary import HOOK, SQUARE, evaluator, filling, order, relation


@pytest.fixture
def paper():
    return ewlogic.paper


def parents(tree):
    return relation(set(enumerate(tree, 1)))


def test_blocks_alternate_from_the_sink_on(paper):
    formula = paper.orders.alternates(BLOCKS)
    accepted = {
        block
        for block in product(range(-1, 5), repeat=4)
        if evaluator(paper, HOOK, {BLOCKS: block.__getitem__}).value(formula)
    }
    assert accepted == set(product([0], [1, 3], [2], [1, 3]))


def test_the_inequalities_allow_the_heights_that_the_reference_does(paper):
    formula = paper.sandpile.is_on_time(C, BLOCKS)
    for blocks in inequalities.alternating_partitions(SQUARE):
        allowed = set(product(*inequalities.allowed_heights(SQUARE, blocks)))
        for c in brute.below((3, 3, 3)):
            given = {C: (0, *c).__getitem__, BLOCKS: sandpile.block_numbers(blocks).get}
            assert evaluator(paper, SQUARE, given).value(formula) == (c in allowed)


def test_the_alternating_partitions_are_all_there():
    """Of two rows and three columns: 1 + 6 + 12 + 12 ways, by the number of blocks."""
    found = list(inequalities.alternating_partitions(Shape([3, 3, 3])))
    assert len(set(found)) == len(found) == 31
    assert all(sorted(sum(blocks, ())) == list(range(6)) for blocks in found)


def test_the_bounds_and_the_word_read_no_entry_outside_the_shape(paper):
    shape, d = Shape([2, 2, 1]), paper.decorations
    maps = [
        d.stable_bounds,
        d.nu,
        d.completed,
        paper.permutations.word_of,
        paper.counted.orientation_of,
    ]
    for t, function in product(brute.ew_tableaux(shape), [named(f(T)) for f in maps]):
        zeros, ones = (evaluator(paper, shape, {T: filling(t, x)}) for x in (False, True))
        for place in product(range(shape.size + 1), repeat=len(function.takes)):
            assert zeros.apply(function, place) == ones.apply(function, place)


def test_a_spanning_tree_is_a_tree_of_the_graphs_edges(paper):
    formula = paper.trees.is_spanning_tree(PARENT)
    for tree in product(range(4), repeat=3):
        found = evaluator(paper, SQUARE, {PARENT: parents(tree)}).value(formula)
        assert found == trees.is_spanning_tree(SQUARE, tree)


def test_a_search_tree_belongs_to_the_shape_of_its_left_children(paper):
    formula = paper.trees.has_rows_on_the_left(PARENT)
    search_trees = filter(trees.is_local_search_tree, product(range(4), repeat=3))
    for tree, shape in product(search_trees, shapes_of_size(3)):
        found = evaluator(paper, shape, {PARENT: parents(tree)}).value(formula)
        assert found == (shape == trees.search_tree_shape(tree))


def test_an_orientation_has_one_arrow_on_each_edge_and_no_other(paper):
    formula = paper.counted.is_acyclic_with_only_sink_0(ARROW, ORDER)
    arrows = {(2, 0), (3, 0), (1, 2), (1, 3)}
    for change in [set(), *({pair} for pair in product(range(4), repeat=2))]:
        given = {ARROW: relation(arrows ^ change), ORDER: order((2, 3, 1))}
        assert evaluator(paper, SQUARE, given).value(formula) == (not change)
