"""Objects for the reference's tests: all small ones, and random large ones."""

from hypothesis import settings
from hypothesis import strategies as st

from ewcheck.reference import brute, sandpile
from ewcheck.reference.shapes import shape_with_rows, shapes_of_size

quick = settings(derandomize=True, database=None, deadline=None, max_examples=30)
LARGE = st.integers(12, 24)


def shapes_up_to(size):
    return [shape for n in range(1, size + 1) for shape in shapes_of_size(n)]


def stable(shape):
    return list(brute.below(shape.degrees[1:]))


def digits(text):
    return tuple(map(int, text))


def blocks(text):
    return tuple(map(digits, text.split("-")))


def words(sizes=LARGE):
    return sizes.flatmap(lambda n: st.permutations(range(1, n + 1))).map(tuple)


@st.composite
def recurrent_configurations(draw, sizes=LARGE):
    """By the definition of recurrence, so that no map under test has a hand in them."""
    size = draw(sizes)
    shape = shape_with_rows(size, {v for v in range(1, size) if draw(st.booleans())})
    grains = draw(st.tuples(*[st.integers(0, 30)] * size))
    return shape, sandpile.stabilize(
        shape, sandpile.add_grains(sandpile.maximal_stable(shape), grains)
    )
