"""Algorithm 5.7, state by state, against toppling on the graph."""

from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from ewcheck.reference import permutations, sandpile
from ewcheck.reference.algorithm import algorithm_steps, stabilize_permutation
from reference.objects import digits, quick, recurrent_configurations, words

DECORATED = words(st.integers(1, 14)).flatmap(
    lambda word: st.tuples(st.just(word), st.tuples(*[st.integers(0, 5)] * len(word)))
)


def test_the_run_of_figure_3():
    start = digits("6723541"), digits("1100010")
    moves = [(step.action, step.letter) for step in algorithm_steps(*start)]
    assert moves == [("start", None), ("topple", 6), ("topple", 2), ("topple", 7)]
    assert stabilize_permutation(*start) == (digits("3541627"), digits("1000000"))


@quick
@given(DECORATED)
def test_the_output_is_the_canonical_form_of_the_stabilization(start):
    shape = permutations.permutation_shape(start[0])
    stable = sandpile.stabilize(shape, permutations.permutation_to_configuration(*start))
    assert stabilize_permutation(*start) == permutations.configuration_to_permutation(shape, stable)


@quick
@given(DECORATED)
def test_settling_keeps_the_heights_and_toppling_topples_an_unstable_vertex(start):
    shape, steps = permutations.permutation_shape(start[0]), list(algorithm_steps(*start))
    assert steps[0].heights == permutations.permutation_to_configuration(*start)
    for before, step in pairwise(steps):
        toppled = [step.letter] if step.action == "topple" else []
        assert all(before.heights[v - 1] >= shape.degrees[v] for v in toppled)
        assert step.heights == sandpile.after_toppling(shape, before.heights, toppled)


@quick
@given(recurrent_configurations())
def test_a_canonical_input_takes_no_step(drawn):
    start = permutations.configuration_to_permutation(*drawn)
    assert [step.action for step in algorithm_steps(*start)] == ["start"]


def test_letters_topple_from_left_to_right():
    steps = list(algorithm_steps(digits("3421"), digits("2211")))
    assert [step.letter for step in steps[1:5]] == [3, 4, 2, 1]


def test_the_leftmost_unsettled_letter_moves_first():
    _, first, *_ = algorithm_steps(digits("21453"), digits("00311"))
    assert (first.action, first.letter) == ("settle", 4)


def test_as_printed_the_neighbour_that_is_passed_loses_a_grain():
    start = digits("213"), digits("001")
    before, after, *_ = algorithm_steps(*start, as_printed=True)
    assert (after.action, after.letter) == ("settle", 3)
    assert (before.heights, after.heights) == (digits("111"), digits("011"))
    assert stabilize_permutation(*start) == (digits("231"), digits("100"))
    assert stabilize_permutation(*start, as_printed=True) == (digits("231"), digits("000"))
