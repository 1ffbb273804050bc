from itertools import product

import pytest
from hypothesis import given

from ewcheck.reference import decorations, permutations, sandpile, tableaux, trees
from ewcheck.reference.shapes import Shape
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
