"""The library against values printed in the paper, and against input outside each domain."""

import inspect
from itertools import product
from random import Random

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import library
from ewcheck.library import InputError
from ewcheck.reference import decorations, permutations, sandpile, tableaux, trees

SHAPE, TABLEAU = [5, 3, 3, 2], ["11111", "101", "001", "00"]
HEIGHTS, WORD = [0, 0, 2, 1, 0, 0, 3, 2], [1, 2, 7, 3, 8, 6, 4, 5]
TOPPLING = ((0,), (1, 2, 7), (3,), (8,), (4, 6), (5,))
TREE_WORD, TREE_DECORATION = (6, 9, 5, 4, 2, 1, 3, 7, 8), (1, 0, 1, 1, 1, 0, 2, 1, 0)
TREE = (6, 9, 2, 6, 6, 0, 4, 2, 0)
STAIRS = [3, 2, 1]

VALUES = {
    "shapes_of_size": ([3], ((1, 1, 1), (2, 1), (2, 2), (3,))),
    "spanning_tree_count": ([STAIRS], 4),
    "is_ew_tableau": ([["11", "01", "10"]], False),
    "is_recurrent": ([STAIRS, [0, 1, 1, 0, 2]], True),
    "unburnt": ([STAIRS, [0, 0, 0, 0, 2]], (2, 3)),
    "stabilize": ([[4, 4, 4, 3], [1, 3, 1, 0, 2, 4, 3]], (3, 1, 2, 2, 3, 1, 0)),
    "recurrents": ([STAIRS], ((0, 0, 1, 0, 2), (0, 1, 0, 0, 2), (0, 1, 1, 0, 1), (0, 1, 1, 0, 2))),
    "canonical_toppling": ([SHAPE, HEIGHTS], TOPPLING),
    "level": ([STAIRS, [0, 1, 1, 0, 2]], 1),
    "minrec": ([STAIRS, [0, 1, 1, 0, 2]], (0, 0, 1, 0, 2)),
    "mu": ([STAIRS, [0, 0, 1, 0, 2]], (1, 2, 1, 1, 1)),
    "zeta": ([SHAPE, HEIGHTS], tuple(WORD)),
    "tableau_to_configuration": ([TABLEAU], tuple(HEIGHTS)),
    "configuration_to_tableau": ([SHAPE, HEIGHTS], tuple(TABLEAU)),
    "tableau_to_permutation": ([TABLEAU], tuple(WORD)),
    "permutation_to_tableau": ([WORD], tuple(TABLEAU)),
    "run_decomposition": ([WORD], TOPPLING),
    "supplementary": ([TABLEAU], ("11111", "10100", "00100", "00100")),
    "cornersupports": ([["1111", "0000", "010", "01"]], ((0, 6), (1, 2), (1, 4), (1, 7))),
    "stable_bounds": ([["111", "01", "0"]], (1, 1, 2, 1, 1)),
    "decoration_bounds": ([["1111", "0000", "010", "01"]], (1, 1, 2, 1, 1, 2, 1)),
    "configuration_to_decorated": (
        [STAIRS, [0, 1, 1, 0, 2]],
        (("111", "00", "0"), (0, 1, 0, 0, 0)),
    ),
    "decorated_to_configuration": ([["111", "01", "0"], [0, 0, 1, 0, 0]], (0, 1, 1, 0, 2)),
    "stabilize_permutation": (
        [[6, 7, 2, 3, 5, 4, 1], [1, 1, 0, 0, 0, 1, 0]],
        ((3, 5, 4, 1, 6, 2, 7), (1, 0, 0, 0, 0, 0, 0)),
    ),
    "permutation_to_tree": ([TREE_WORD, TREE_DECORATION], TREE),
    "tree_to_permutation": ([TREE], (TREE_WORD, TREE_DECORATION)),
    "tree_levels": ([TREE], ((0,), (6, 9), (1, 2, 4, 5), (3, 7, 8))),
    "configuration_to_spanning_tree": ([STAIRS, [0, 1, 1, 0, 2]], (0, 3, 0, 5, 0)),
    "spanning_tree_to_configuration": ([STAIRS, [0, 3, 0, 5, 0]], (0, 1, 1, 0, 2)),
    "tableau_to_orientation": ([["11", "01"]], ((3, 0), (2, 0), (1, 3), (2, 1))),
    "orientation_to_tableau": ([[2, 2], {(2, 1), (3, 0), (2, 0), (1, 3)}], ("11", "01")),
    "tableau_to_excedance_permutation": ([TABLEAU], (1, 2, 7, 6, 5, 8, 3, 4)),
    "excedance_permutation_to_tableau": ([[1, 2, 7, 6, 5, 8, 3, 4]], tuple(TABLEAU)),
    "tree_to_search_tree": ([[0, 3, 0, 5, 0]], (0, 3, 1, 5, 3)),
    "search_tree_to_tree": ([[0, 3, 1, 5, 3]], (0, 3, 0, 5, 0)),
}


def test_the_table_covers_every_public_function():
    functions = dict(inspect.getmembers(library, inspect.isfunction))
    own = {name for name in functions if not name.startswith("_")}
    assert own == VALUES.keys() == set(library.__all__) - {"InputError", "Shape", "Tableau"}


@pytest.mark.parametrize("name", VALUES)
def test_value(name):
    arguments, expected = VALUES[name]
    assert getattr(library, name)(*arguments) == expected


@pytest.mark.parametrize("junk", [None, [], [None], [1.5], [True], [-1], {2: 1}, {1}, "x", b"1"])
@pytest.mark.parametrize("name", VALUES)
def test_junk_in_any_argument_is_an_input_error(name, junk):
    arguments = VALUES[name][0]
    for place in range(len(arguments)):
        with pytest.raises(InputError):
            getattr(library, name)(*arguments[:place], junk, *arguments[place + 1 :])


def test_text_iterators_and_arrays_are_welcome():
    assert library.zeta("5,3,3,2", "00210032") == tuple(WORD)
    assert library.zeta(iter(SHAPE), numpy.array(HEIGHTS)) == tuple(WORD)
    assert library.tableau_to_permutation([[1, 1], [0, 1]]) == (3, 1, 2)
    assert library.permutation_to_tableau([0, *WORD]) == tuple(TABLEAU)


def test_an_unstable_configuration_is_not_recurrent():
    assert library.is_recurrent(STAIRS, [9, 9, 9, 9, 9]) is False


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("minrec", [STAIRS, [0, 1]], "each of 1..5.*has 2"),
        ("minrec", [STAIRS, [0, 2, 1, 0, 2]], "not stable: vertex 2 has height 2 and degree 2"),
        ("canonical_toppling", [STAIRS, [0, 0, 0, 0, 2]], "2, 3 never burn"),
        ("configuration_to_tableau", [STAIRS, [0, 1, 1, 0, 2]], "not minimal"),
        ("supplementary", [["10", "00"]], "rule 1"),
        ("permutation_to_tree", [[2, 1, 3], [0, 0, 1]], "not canonical: label 3"),
        ("tree_to_permutation", [[0, 1]], "not intransitive: vertex 1"),
        ("tree_levels", [[2, 1]], "cycle"),
        ("spanning_tree_to_configuration", [[2, 2], [0, 0, 0]], "no edge between 1 and 0"),
        ("orientation_to_tableau", [[2], [[1, 0]]], "no arrow between 0 and 2"),
        ("search_tree_to_tree", [[0, 1, 1]], "vertex 1 has two greater children, 2 and 3"),
        ("recurrents", [[30] * 30], "limit"),
        ("shapes_of_size", [50], "1..20"),
        ("spanning_tree_count", [[10**8]], "limit"),
        ("stabilize_permutation", [[1], [10**8]], "limit"),
    ],
)
def test_outside_the_domain(name, arguments, cause):
    with pytest.raises(InputError, match=cause):
        getattr(library, name)(*arguments)


@settings(derandomize=True, max_examples=60, deadline=None, database=None)
@given(st.data(), st.integers(1, 14))
def test_the_maps_form_a_cycle(data, size):
    word = tuple(data.draw(st.permutations(range(1, size + 1))))
    tableau = library.permutation_to_tableau(word)
    grains = tuple(data.draw(st.integers(0, nu - 1)) for nu in library.decoration_bounds(tableau))
    heights = library.decorated_to_configuration(tableau, grains)
    assert library.configuration_to_decorated(tableau.shape, heights) == (tableau, grains)
    assert library.tree_to_permutation(library.permutation_to_tree(word, grains)) == (word, grains)
    shape, tree = tableau.shape, library.configuration_to_spanning_tree(tableau.shape, heights)
    assert library.spanning_tree_to_configuration(shape, tree) == heights
    assert library.search_tree_to_tree(library.tree_to_search_tree(tree)) == tree
    assert library.orientation_to_tableau(shape, library.tableau_to_orientation(tableau)) == tableau
    cycles = library.tableau_to_excedance_permutation(tableau)
    assert library.excedance_permutation_to_tableau(cycles) == tableau


BURNING = {
    "canonical_toppling": sandpile.canonical_toppling,
    "minrec": sandpile.minrec,
    "configuration_to_spanning_tree": trees.configuration_to_spanning_tree,
    "configuration_to_decorated": decorations.configuration_to_decorated,
}
MINIMAL = {
    "configuration_to_tableau": tableaux.configuration_to_tableau,
    "mu": sandpile.mu,
    "zeta": permutations.zeta,
}


def outcome(name, *arguments):
    try:
        return getattr(library, name)(*arguments)
    except InputError as refusal:
        return str(refusal)


def assert_like_the_reference(shape, heights):
    is_recurrent = sandpile.is_recurrent(shape, heights)
    assert library.is_recurrent(shape, heights) is is_recurrent
    for name, plain in (BURNING | MINIMAL).items():
        found = outcome(name, shape, heights)
        # An iterator takes no shortcut past the checks.
        assert found == outcome(name, iter(shape), iter(heights))
        if is_recurrent and (name in BURNING or sandpile.minrec(shape, heights) == heights):
            assert found == plain(shape, heights)
        else:
            assert isinstance(found, str)


def test_the_quick_path_is_the_plain_one_on_all_small_heights():
    for size in range(1, 5):
        for shape in library.shapes_of_size(size):
            for heights in product(*(range(degree + 1) for degree in shape.degrees[1:])):
                assert_like_the_reference(shape, heights)


@pytest.mark.parametrize("seed", range(10))
def test_the_quick_path_is_the_plain_one_past_64_vertices(seed):
    random = Random(seed)
    word = tuple(random.sample(range(1, 71), 70))
    shape, heights = permutations.permutation_shape(word), permutations.permutation_minrec(word)
    for change in (0, 1, -1):
        vertex = random.randrange(70)
        assert_like_the_reference(
            shape, tuple(h + change * (v == vertex) for v, h in enumerate(heights))
        )


@pytest.mark.parametrize("entry", [True, 1.5, -1, "1", None, 10**9 + 1])
def test_a_tuple_is_refused_as_any_other_sequence_is(entry):
    heights = (0, entry, 1, 0, 2)
    refusal = outcome("stabilize", library.Shape(STAIRS), heights)
    assert isinstance(refusal, str) and refusal == outcome("stabilize", STAIRS, iter(heights))


def test_the_size_limit_holds_for_a_shape_and_a_tableau_already_made():
    assert "limit" in outcome("spanning_tree_count", library.Shape([1001]))
    assert "limit" in outcome("is_ew_tableau", library.Tableau(["1" * 1001]))


@pytest.mark.parametrize(
    ("made", "due"),
    [
        (lambda: library.Shape("3,2,1"), (3, 2, 1)),
        (lambda: library.Shape("2x3"), (3, 3)),
        (lambda: library.Tableau("111"), ("111",)),
        (lambda: library.Tableau("11/01"), ("11", "01")),
    ],
)
def test_the_constructors_read_text_as_the_maps_do(made, due):
    assert made() == due


@pytest.mark.parametrize("constructor", [library.Shape, library.Tableau])
@pytest.mark.parametrize("entries", [{1}, {"1"}, {1: 1}, {"1": 1}, b"\x01"])
def test_the_constructors_refuse_what_has_no_entries_in_order(constructor, entries):
    with pytest.raises(library.InputError, match="should be a list"):
        constructor(entries)
