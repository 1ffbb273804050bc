from itertools import permutations
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from ewcheck.reference import sandpile
from ewcheck.reference.shapes import Shape, shapes_of_size
from reference.objects import blocks, digits, quick, recurrent_configurations, shapes_up_to, stable

WIDE, STAIRS = Shape([5, 3, 3, 2]), Shape([3, 2, 1])


def has_burning_order(shape, c):
    """Proposition 2.5, by trying every order."""
    return any(
        all(
            c[v - 1] + len(shape.neighbours[v] & {0, *order[:k]}) >= shape.degrees[v]
            for k, v in enumerate(order)
        )
        for order in permutations(shape.vertices)
    )


def test_reachable_configurations_have_the_known_totals():
    totals = [
        sum(len(sandpile.reachable_from_maximal(shape)) for shape in shapes_of_size(size))
        for size in range(1, 7)
    ]
    assert totals == [1, 2, 7, 36, 246, 2104]


def test_only_stable_configurations_count_as_reached():
    assert sandpile.reachable_from_maximal(STAIRS) == set(blocks("00102-01002-01101-01102"))


def test_greedy_burning_finds_an_order_whenever_there_is_one():
    for shape in shapes_up_to(5):
        for c in stable(shape):
            due = has_burning_order(shape, c)
            assert sandpile.is_recurrent(shape, c) == due == (not sandpile.unburnt(shape, c))


def test_the_vertices_that_never_burn():
    assert sandpile.unburnt(STAIRS, digits("00000")) == (2, 3, 4, 5)
    assert sandpile.unburnt(STAIRS, digits("01100")) == (4, 5)
    assert sandpile.canonical_toppling(STAIRS, digits("01100")) == blocks("0-13-2")


def test_an_unstable_or_negative_height_is_not_recurrent():
    for c in ((0, 2, 1, 0, 2), (0, 1, 1, -1, 2)):
        assert not sandpile.is_stable(STAIRS, c)
        assert not sandpile.is_recurrent(STAIRS, c)


def test_toppling_minrec_and_mu_of_the_worked_examples():
    assert sandpile.canonical_toppling(WIDE, digits("00121103")) == blocks("0-128-46-5-3-7")
    assert sandpile.minrec(STAIRS, digits("01102")) == digits("00102")
    assert sandpile.mu(STAIRS, digits("00102")) == digits("12111")


@quick
@given(recurrent_configurations(st.integers(2, 7)), st.data())
def test_stabilizing_equals_toppling_one_vertex_at_a_time_in_any_order(drawn, data):
    shape, _ = drawn
    heights = start = data.draw(st.tuples(*[st.integers(0, 7)] * shape.size))
    random = Random(data.draw(st.integers()))
    while unstable := [v for v in shape.vertices if heights[v - 1] >= shape.degrees[v]]:
        heights = sandpile.after_toppling(shape, heights, [random.choice(unstable)])
    assert sandpile.stabilize(shape, start) == heights


@quick
@given(recurrent_configurations())
def test_minrec_has_a_grain_for_each_edge_away_from_the_sink(drawn):
    shape, c = drawn
    least = sandpile.minrec(shape, c)
    assert sum(least) == sum(shape[1:])
    assert sandpile.is_recurrent(shape, c) and sandpile.is_recurrent(shape, least)
    assert sandpile.canonical_toppling(shape, least) == sandpile.canonical_toppling(shape, c)
