"""The witnesses of docs/errata.md that are no claim's: each is the first that a search finds."""

from itertools import permutations, product

from ewcheck.reference import algorithm, brute, decorations, sandpile, tableaux
from ewcheck.reference.permutations import (
    descent_bottoms,
    list_blocks,
    permutation_mu,
    permutation_shape,
    permutation_stable_bounds,
    run_decomposition,
)
from reference.objects import blocks, digits, shapes_up_to

TABLEAUX = [t for shape in shapes_up_to(5) for t in sorted(brute.ew_tableaux(shape))]
WORDS = [word for size in (1, 2, 3) for word in permutations(range(1, size + 1))]


def block_numbers(t, a):
    c = decorations.decorated_to_configuration(t, a)
    return sandpile.block_numbers(sandpile.canonical_toppling(t.shape, c))


def test_a_vertex_within_its_own_bound_can_topple_early():
    t, a, j = next(
        (t, a, j)
        for t in TABLEAUX
        for a in brute.below(decorations.stable_bounds(t))
        for j in t.shape.vertices
        if a[j - 1] < decorations.decoration_bounds(t)[j - 1]
        and block_numbers(t, a)[j] != block_numbers(t, (0,) * len(a))[j]
    )
    c = decorations.decorated_to_configuration(t, a)
    assert (t, a, j, c) == (("11", "10", "0"), (0, 0, 0, 1), 3, (1, 1, 0, 2))
    assert decorations.decoration_bounds(t) == (1, 1, 1, 1)
    assert tableaux.tableau_toppling(t) == blocks("0-2-1-4-3")
    assert sandpile.canonical_toppling(t.shape, c) == blocks("0-24-13")


def test_the_condition_on_columns_fails_only_for_a_smaller_one():
    failures = [
        (t, other, k)
        for t in TABLEAUX
        for block in [sandpile.block_numbers(tableaux.tableau_toppling(t))]
        for other, k in product(t.shape.columns, repeat=2)
        if decorations.zeros_carry_over(t.entries(), other, k) != (block[other] >= block[k])
    ]
    assert all(other < k for _, other, k in failures)
    assert failures[0] == (("111", "01"), 1, 3)
    assert next(x for x in failures if x[0].shape.rows[-1] > x[2]) == (("111", "01", "0"), 1, 3)


def test_the_stable_bound_counts_the_leading_0():
    assert (descent_bottoms((1,)), permutation_stable_bounds((1,))) == (set(), (1,))


def test_a_letter_of_a_later_block_need_not_be_unsettled():
    word = next(word for word in WORDS if len(run_decomposition(word)) > 3)
    assert (word, run_decomposition(word)[3], permutation_mu(word)) == ((2, 1, 3), (3,), (1, 1, 1))


def test_a_word_with_no_unsettled_letter_need_not_be_canonical():
    assert [step.action for step in algorithm.algorithm_steps((1,), (1,))] == ["start", "topple"]


def test_example_5_9_never_takes_step_2():
    steps = algorithm.algorithm_steps(digits("6723541"), digits("1100010"))
    assert [(step.action, step.letter) for step in steps][1:] == [("topple", x) for x in (6, 2, 7)]


def test_the_blocks_of_a_running_algorithm_need_not_be_runs():
    found = next(
        (word, a, step.letter, step.blocks)
        for word in WORDS
        for a in product((0, 1), repeat=len(word))
        for step in algorithm.algorithm_steps(word, a)
        if permutation_shape(list_blocks(step.blocks)) != permutation_shape(word)
    )
    assert found == ((2, 1), (0, 1), 2, blocks("0--1-2"))
