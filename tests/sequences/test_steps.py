"""The steps of which the proofs speak are the reference's topplings and moves."""

from functools import cache
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ewlogic.lemmas.sequence_chains  # noqa: F401
from ewcheck.reference import brute, permutations, sandpile
from ewcheck.reference.algorithm import algorithm_steps
from ewlogic.backends.arrays import Arrays
from ewlogic.backends.ground import Grounder, fixed_shape
from ewlogic.logic.functions import Vertices, unknown
from ewlogic.paper import algorithm, toppling
from ewlogic.paper.objects import A2, C2, A, C
from ewlogic.paper.sequence_statements import BLOCKS, END, PENDING
from mutations.mutants import formula_changes, mutants_of
from reference.objects import digits, quick, shapes_up_to, words
from sequences.rebuilding import rebuilt

LEFT = unknown("left", Vertices)
BEFORE, AFTER = (BLOCKS, A, PENDING), (END, A2, LEFT)


def on(shape, unknowns, values):
    """Each value has an entry for every vertex, the sink too."""
    fixed = {f: x.__getitem__ for f, x in zip(unknowns, values, strict=True)}
    return Grounder(shape.size, Arrays(), fixed_shape(shape.rows) | fixed)


def entries(grounder, function):
    return tuple(grounder.apply(function, (v,)) for v in grounder.domain)


def nudged(values):
    for k, x in enumerate(values):
        for other in [not x] if isinstance(x, bool) else [x - 1, x + 1]:
            yield (*values[:k], other, *values[k + 1 :])


def compare_topplings(formulas, shape, c):
    legal = sandpile.next_configurations(shape, c)
    forced = [sandpile.after_toppling(shape, c, [v]) for v in range(shape.size + 1)]
    for d in {c, *forced, *(near for x in (c, *legal) for near in nudged(x))}:
        # The sink's entry means nothing, however large.
        value = on(shape, (C, C2), ((9, *c), (-9, *d))).value
        assert value(formulas.topples(C, C2)) == (d in legal)
        gains = all(x <= y for x, y in zip(c, d, strict=True))
        assert value(formulas.gains_or_topples(C, C2)) == (gains or d in legal)
        assert value(formulas.is_configuration(C2)) == (min(d) >= 0)
    chosen = [v in shape.rows[::2] + shape.columns[1:] for v in range(shape.size + 1)]
    grounder = on(shape, (C, PENDING), ((0, *c), chosen))
    after = sandpile.after_toppling(shape, c, [v for v, x in enumerate(chosen) if x])
    assert entries(grounder, formulas.after_toppling(C, PENDING))[1:] == after
    assert entries(grounder, formulas.maximal_stable())[1:] == sandpile.maximal_stable(shape)


def compare_small_topplings(formulas):
    for shape in shapes_up_to(3):
        for c in brute.below(tuple(degree + 1 for degree in shape.degrees[1:])):
            compare_topplings(formulas, shape, c)


@cache
def reference_states(word, decoration):
    steps = list(algorithm_steps(word, decoration))
    numbered = (sandpile.block_numbers(step.blocks) for step in steps)
    blocks = [tuple(x for _, x in sorted(numbers.items())) for numbers in numbered]
    return list(zip(blocks, (step.decoration for step in steps), strict=True))


def compare_run(formulas, word, decoration, *, with_near_misses=False):
    shape = permutations.permutation_shape(word)
    (blocks, _), *later = reference_states(word, decoration)
    state = blocks, (0, *decoration), (False,) * len(blocks)
    following = (
        formulas.next_blocks(*BEFORE),
        formulas.next_decoration(BLOCKS, A, formulas.moving(*BEFORE)),
        formulas.next_pending(*BEFORE),
    )

    def moves_to(new):
        return on(shape, BEFORE + AFTER, state + new).value(
            formulas.moves_a_letter(*BEFORE, *AFTER)
        )

    for expected in later:
        grounder = on(shape, BEFORE, state)
        new = tuple(entries(grounder, function) for function in following)
        assert (new[0], new[1][1:]) == expected
        assert moves_to(new)
        for k in range(3 * with_near_misses):
            for other in nudged(new[k]):
                is_the_same = k == 1 and other[1:] == new[1][1:]
                assert moves_to((*new[:k], other, *new[k + 1 :])) == is_the_same
        state = new
    assert on(shape, BEFORE, state).value(formulas.has_returned(*BEFORE))
    assert not moves_to(state)


# Between them: every kind of move, a merge, an empty block, and a letter that waits in U.
RUNS = [("6723541", "1100010"), ("3421", "2211"), ("21453", "00311"), ("21435", "32323")]


def compare_some_runs(formulas):
    compare_run(formulas, digits("213"), digits("101"), with_near_misses=True)
    for word, decoration in RUNS:
        compare_run(formulas, digits(word), digits(decoration))


def test_the_formulas_topple_as_the_reference_does():
    compare_small_topplings(toppling)


def test_the_formulas_move_letters_as_the_reference_does():
    compare_some_runs(algorithm)


@pytest.mark.slow
def test_every_small_run_is_the_references():
    for word in product(range(1, 4), repeat=3):
        if permutations.is_permutation(word):
            for decoration in brute.below((3, 3, 3)):
                compare_run(algorithm, word, decoration)


@pytest.mark.slow
@quick
@given(words(st.integers(4, 7)), st.data())
def test_random_runs_are_the_references(word, data):
    decoration = data.draw(st.tuples(*[st.integers(0, 3)] * len(word)))
    compare_run(algorithm, word, decoration)
    heights = permutations.permutation_to_configuration(word, decoration)
    compare_topplings(toppling, permutations.permutation_shape(word), heights)


# When blocks merge, no letter is in D^(1).
EQUIVALENT = {"algorithm.merged: write block(v) >= FIRST_DESCENT"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "compare"), [("toppling", compare_small_topplings), ("algorithm", compare_some_runs)]
)
def test_the_comparison_notices_any_changed_condition(name, compare):
    module, missed = f"ewlogic.paper.{name}", set()
    for mutant in mutants_of(module, formula_changes):
        formulas = getattr(rebuilt(module, mutant.source, [module]), name)
        try:
            compare(formulas)
        except AssertionError:
            continue
        missed.add(mutant.name)
    assert missed == {x for x in EQUIVALENT if x.startswith(name)}
