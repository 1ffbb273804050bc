"""Terms and membership on a whole listing at once give what they give object by object."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.families import worlds
from ewcheck.families.kinds import KINDS, MINIMAL, PUBLIC_KINDS, RECURRENT, TABLEAUX
from ewcheck.families.worlds import SolverWorld, World, frame_of
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided
from ewlogic.logic.terms import LAST, SINK, TRUE, choose, count, is_even, total
from ewlogic.models import listing
from ewlogic.models.points import Union, box_points
from ewlogic.paper.decorations import nu
from ewlogic.paper.evaluation import on_objects
from ewlogic.paper.objects import PARENT, A, C, P, T
from ewlogic.paper.sandpile import minrec
from ewlogic.paper.trees import depth

SHAPE = Shape([3, 3, 1])
quick = settings(derandomize=True, database=None, deadline=None, max_examples=40)
NUMBERS = {
    "tableaux": total(nu(T)) + count(lambda v: T(v, SINK) | T(v, v)),
    "recurrent": total(lambda v: C(v) - minrec(C)(v)),
    "decorated": total(A) + count(lambda v: T(v, LAST)),
    "permutations": total(A) + count(lambda v: P(v, LAST)),
    "trees": depth(PARENT)(LAST) + count(lambda v: PARENT(SINK, v)),
}


def one_by_one(world, kind, term):
    frame = frame_of(kind, world.shape)
    named = (dict(zip(kind.fields, item, strict=True)) for item in world.objects(kind))
    return [on_objects(frame, values).value(term) for values in named]


def at_once(world, kind, term):
    return [x for (chunk,) in world.values(kind, term) for x in chunk.tolist()]


@pytest.mark.parametrize("name", NUMBERS)
def test_terms_have_their_plain_values_across_chunks(name, monkeypatch):
    monkeypatch.setattr(listing, "CHUNK", 5)
    world, kind, number = SolverWorld(SHAPE), PUBLIC_KINDS[name], NUMBERS[name]
    items, values = list(world.objects(kind)), one_by_one(world, kind, number)
    assert at_once(world, kind, number) == values
    assert at_once(world, kind, TRUE) == [True] * len(items)
    assert [world.item(kind, index) for index in range(len(items))] == items
    assert len(set(values)) > 1


near_a_limit = st.builds(
    lambda bits, sign, step: sign * 2**bits + step,
    st.sampled_from([0, 5, 7, 8, 13, 15, 16, 31, 32, 61, 63, 64, 100]),
    st.sampled_from([1, -1]),
    st.integers(-2, 2),
)
WORLD = SolverWorld(Shape([3, 2]))


@quick
@given(near_a_limit, near_a_limit)
def test_no_constant_overflows(a, b):
    mixed = total(lambda v: choose(C(v) >= 1, a, C(v) - b))
    for term in (mixed, C(LAST) - mixed, mixed <= b, C(LAST) + a > b, C(LAST) >= a, is_even(mixed)):
        assert at_once(WORLD, RECURRENT, term) == one_by_one(WORLD, RECURRENT, term)


sides = st.tuples(st.integers(-1, 2), st.integers(1, 3))


@quick
@given(st.lists(st.tuples(sides, sides, sides), min_size=1, max_size=4), st.booleans())
def test_the_points_of_boxes(boxes, share_a_corner):
    lows, lengths = np.array(boxes, dtype=np.int8).transpose(2, 0, 1)
    highs = np.full_like(lows, 3) if share_a_corner else lows + lengths
    due = [list(product(*map(range, low, high))) for low, high in zip(lows, highs, strict=True)]
    found = [
        (owner, tuple(point))
        for owners, points in box_points(lows, highs, 4)
        for owner, point in zip(owners, points, strict=True)
    ]
    assert found == [(owner, point) for owner, points in enumerate(due) for point in points]
    union, together = Union(lows, highs), sorted(set().union(*due))
    assert [tuple(point) for points in union.points(2) for point in points] == together
    assert len(union) == len(together)


def rejects(kind, models):
    try:
        list(SolverWorld(SHAPE, solved={kind.name: models}).objects(kind))
    except Undecided as error:
        return str(error)
    return None


@pytest.mark.parametrize("name", [name for name, kind in KINDS.items() if kind.accepts_all])
def test_arrays_reject_the_damaged_models_that_the_plain_test_rejects(name, monkeypatch):
    kind = KINDS[name]
    models = kind.family.solve(frame_of(kind, SHAPE), DEFAULT_SOLVER)
    flags = listing.Listing(kind.family, frame_of(kind, SHAPE), models).exact.shape[1]
    cases = [models]
    for column, step in product(range(models.shape[1]), (-1, 1)):
        cases.append(changed := models.copy())
        changed[0, column] += step
        if column < flags and changed[0, column] not in (0, 1):
            cases.pop()
    plain = [rejects(kind, case) for case in cases]
    monkeypatch.setattr(worlds, "ARRAYS_FROM_SIZE", 1)
    assert [rejects(kind, case) for case in cases] == plain
    assert plain[0] is None
    assert any("the reference rejects" in str(message) for message in plain)


def test_arrays_that_reject_what_the_plain_test_accepts_decide_nothing(monkeypatch):
    monkeypatch.setattr(worlds, "ARRAYS_FROM_SIZE", 1)
    monkeypatch.setitem(vars(TABLEAUX), "accepts_all", lambda shape, listing: False)
    with pytest.raises(Undecided, match="fail on arrays and pass one by one"):
        SolverWorld(SHAPE).audit(TABLEAUX)


def test_arrays_pick_the_minimal_configurations():
    shape = Shape([4, 3, 2])
    assert shape.size >= worlds.ARRAYS_FROM_SIZE
    assert SolverWorld(shape).objects(MINIMAL) == World(shape).objects(MINIMAL)
