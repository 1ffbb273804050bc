"""The short cuts of `forms` against the reference's definitions."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck import library
from ewcheck.drawing.forms import NotRecurrent, RecurrentForms, all_forms
from ewcheck.reference.shapes import shape_with_rows


def by_definition(shape, heights):
    heights = library.stabilize(shape, heights)
    if not library.is_recurrent(shape, heights):
        return NotRecurrent(shape, heights, library.unburnt(shape, heights))
    tableau, decoration = library.configuration_to_decorated(shape, heights)
    permutation = library.tableau_to_permutation(tableau)
    return RecurrentForms(
        shape,
        tableau,
        decoration,
        heights,
        library.minrec(shape, heights),
        library.canonical_toppling(shape, heights),
        permutation,
        library.permutation_to_tree(permutation, decoration),
        library.supplementary(tableau),
        library.cornersupports(tableau),
        library.decoration_bounds(tableau),
        library.stable_bounds(tableau),
        tree := library.configuration_to_spanning_tree(shape, heights),
        library.tableau_to_orientation(tableau),
        library.tableau_to_excedance_permutation(tableau),
        library.tree_to_search_tree(tree),
    )


@pytest.mark.parametrize("size", [1, 2, 3, 4, pytest.param(5, marks=pytest.mark.slow)])
def test_every_stable_configuration(size):
    for shape in library.shapes_of_size(size):
        for heights in product(*map(range, shape.degrees[1:])):
            assert all_forms(shape, heights) == by_definition(shape, heights)


@settings(derandomize=True, max_examples=80, deadline=None, database=None)
@given(st.data(), st.integers(2, 24), st.sampled_from([3, 30, 10**9]))
def test_any_heights(data, size, most):
    shape = shape_with_rows(size, data.draw(st.sets(st.integers(1, size - 1))))
    heights = data.draw(st.tuples(*[st.integers(0, most)] * size))
    assert all_forms(shape, heights) == by_definition(shape, heights)
