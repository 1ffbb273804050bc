from itertools import product

import pytest
from hypothesis import given

from ewcheck.reference import (
    decorations,
    excedances,
    graphs,
    permutations,
    sandpile,
    tableaux,
    trees,
)
from ewcheck.reference.shapes import Shape, shapes_of_size
from reference.objects import blocks, digits, quick, recurrent_configurations, words


def test_statistics_of_one_permutation():
    word = digits("48731652")
    assert permutations.run_decomposition(word) == blocks("0-48-137-6-25")
    assert permutations.list_blocks(blocks("0-48-137-6-25")) == word
    assert permutations.descent_bottoms(word) == {7, 3, 1, 5, 2}
    assert permutations.excedances(word) == {1, 2, 3}
    assert permutations.permutation_shape(word).rows == (0, 1, 2, 3, 5, 7)


def test_what_is_no_permutation():
    for word in [(), (0,), (2,), (1, 1), (0, 1), (1, 3)]:
        assert not permutations.is_permutation(word)


def test_a_decorated_permutation_and_its_configuration():
    decorated, heights = (digits("13542"), digits("01000")), digits("01102")
    assert permutations.permutation_to_configuration(*decorated) == heights
    assert permutations.configuration_to_permutation(Shape([3, 2, 1]), heights) == decorated


@quick
@given(words())
def test_a_large_permutation_and_its_tableau_have_the_same_statistics(word):
    t = permutations.permutation_to_tableau(word)
    least = tableaux.tableau_to_configuration(t)
    assert permutations.tableau_to_permutation(t) == permutations.zeta(t.shape, least) == word
    assert permutations.run_decomposition(word) == tableaux.tableau_toppling(t)
    assert permutations.permutation_minrec(word) == least
    assert permutations.permutation_mu(word) == decorations.decoration_bounds(t)
    assert permutations.permutation_stable_bounds(word) == decorations.stable_bounds(t)


@quick
@given(recurrent_configurations())
def test_a_large_configuration_comes_back_from_its_permutation_and_its_tree(drawn):
    shape, c = drawn
    decorated = permutations.configuration_to_permutation(shape, c)
    tree = trees.permutation_to_tree(*decorated)
    assert permutations.permutation_to_configuration(*decorated) == c
    assert trees.is_intransitive_tree(tree)
    assert trees.tree_shape(tree) == shape
    assert trees.tree_levels(tree) == sandpile.canonical_toppling(shape, c)
    assert trees.tree_to_permutation(tree) == decorated


@pytest.mark.parametrize(("size", "due"), list(enumerate([1, 2, 7, 36, 246], 1)))
def test_trees_among_all_choices_of_parents(size, due):
    choices = list(product(range(size + 1), repeat=size))
    assert sum(map(trees.is_tree, choices)) == (size + 1) ** (size - 1)
    assert sum(map(trees.is_intransitive_tree, choices)) == due
    assert sum(map(trees.is_local_search_tree, choices)) == due


def test_the_empty_list_is_no_tree():
    assert not trees.is_tree(())


def test_a_transitive_path_is_named_in_order():
    assert trees.transitive_path((0, 1)) == (0, 1, 2)
    assert trees.transitive_path((2, 0)) is None


def test_the_printed_inverse_compares_the_letter_with_its_parents_siblings():
    """The tree of Figure 4. The parent of 3 and 8 has no sibling; that of 7 has 1 and 5."""
    tree, word = digits("692660420"), digits("695421378")
    assert trees.tree_to_permutation(tree) == (word, digits("101110210"))
    assert trees.tree_to_permutation(tree, as_printed=True) == (word, digits("110110200"))


def test_a_word_is_cut_into_cycles_after_each_letter_that_is_less_than_all_later_ones():
    """31 | 2 | 654 gives the cycles (1 3), (2) and (4 5 6)."""
    t = permutations.permutation_to_tableau(digits("312654"))
    assert excedances.tableau_to_excedance_permutation(t) == digits("321564")
    assert excedances.excedance_permutation_to_tableau(digits("321564")) == t
    assert excedances.excedance_shape(digits("321564")) == t.shape


@quick
@given(words())
def test_any_large_permutation_is_the_cycles_of_a_tableau_with_its_excedances_as_rows(word):
    t = excedances.excedance_permutation_to_tableau(word)
    assert tableaux.is_ew_tableau(t)
    assert set(t.shape.rows[1:]) == permutations.excedances(word)
    assert excedances.tableau_to_excedance_permutation(t) == word


@quick
@given(recurrent_configurations())
def test_a_large_configuration_comes_back_from_its_spanning_tree_and_its_search_tree(drawn):
    shape, c = drawn
    tree = trees.configuration_to_spanning_tree(shape, c)
    search_tree = trees.tree_to_search_tree(tree)
    assert trees.is_spanning_tree(shape, tree)
    assert trees.spanning_tree_to_configuration(tree) == c
    assert trees.is_local_search_tree(search_tree)
    assert trees.search_tree_shape(search_tree) == shape
    assert trees.search_tree_to_tree(search_tree) == tree


def test_the_configuration_of_figure_4_and_its_spanning_tree():
    tree, word = digits("692660420"), digits("695421378")
    c = permutations.permutation_to_configuration(word, digits("101110210"))
    assert trees.configuration_to_spanning_tree(trees.tree_shape(tree), c) == tree
    assert trees.spanning_tree_to_configuration(tree) == c


def test_the_spanning_trees_among_all_choices_of_parents_are_as_many_as_the_determinant():
    choices = [tree for size in (2, 3, 4) for tree in product(range(size + 1), repeat=size)]
    for shape in shapes_of_size(3):
        found = [tree for tree in choices if trees.is_spanning_tree(shape, tree)]
        assert len(found) == graphs.spanning_tree_count(shape)
        assert all(map(trees.is_intransitive_tree, found))
