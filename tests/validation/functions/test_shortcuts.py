"""Each quick way to a right answer gives what the definition gives."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.reference import algorithm, decorations, excedances, sandpile, tableaux, trees
from ewcheck.reference.shapes import shapes_of_size
from ewcheck.validation.functions.forms import as_lists
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs.sampling import sample_permutation
from ewcheck.validation.inputs.selection import listed_inputs

DEFINITIONS = {
    "is_ew_tableau": tableaux.is_ew_tableau,
    "recurrents": lambda shape: [
        c for c in product(*map(range, shape.degrees[1:])) if sandpile.is_recurrent(shape, c)
    ],
    "canonical_toppling": sandpile.canonical_toppling,
    "minrec": sandpile.minrec,
    "configuration_to_decorated": decorations.configuration_to_decorated,
    "cornersupports": decorations.cornersupports,
    "decoration_bounds": decorations.decoration_bounds,
    "stabilize_permutation": algorithm.stabilize_permutation,
    "configuration_to_spanning_tree": trees.configuration_to_spanning_tree,
    "spanning_tree_to_configuration": lambda _, tree: trees.spanning_tree_to_configuration(tree),
    "tableau_to_excedance_permutation": excedances.tableau_to_excedance_permutation,
}


def test_the_rules_on_bit_masks_are_those_of_the_definition():
    domain = FUNCTIONS["is_ew_tableau"].domain
    for shape in shapes_of_size(5):
        for (filling,) in listed_inputs(domain, shape):
            assert FUNCTIONS["is_ew_tableau"].reference(filling) == tableaux.is_ew_tableau(filling)


@pytest.mark.parametrize("name", DEFINITIONS)
@settings(max_examples=30, derandomize=True, deadline=None, database=None)
@given(st.integers(0, 2**32), st.integers(1, 14))
def test_a_shortcut_agrees_with_its_definition(name, seed, size):
    function = FUNCTIONS[name]
    arguments = function.domain.sample(Random(seed), sample_permutation(Random(seed), size))
    assert function.expected(arguments) == as_lists(DEFINITIONS[name](*arguments))
