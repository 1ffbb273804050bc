"""One model may stand for a box only where the plain way lists the same objects."""

import pytest

from ewlogic.backends.solvers import DEFAULT_SOLVER, Z3
from ewlogic.logic.terms import LAST, SINK, choose, every, some
from ewlogic.models import listing as listing_module
from ewlogic.models.listing import Family
from ewlogic.paper import families
from ewlogic.paper.objects import C2, C, T
from ewlogic.paper.shapes import degree, every_non_sink, row
from models.listings import FAMILIES, SMALL_SHAPES, frame_of, frames_for, listing

BOXED = [name for name, family in FAMILIES.items() if family.box]
BOUNDED = every_non_sink(lambda v: (C(v) >= 0) & (C(v) < 3))


def assert_same_as_plain(family, frame, solver=DEFAULT_SOLVER):
    boxed, plain = listing(family, frame, solver), listing(family.without_boxes(), frame)
    assert list(boxed) == list(plain), frame
    assert len(boxed) == len(plain) == len(set(plain))


def test_boxes_save_models():
    frame = frame_of([3, 3, 3])
    for name in ("STABLE", "RECURRENT", "DECORATED_TABLEAUX", "CANONICAL_PERMUTATIONS"):
        family = FAMILIES[name]
        boxed, plain = (f.solve(frame, DEFAULT_SOLVER) for f in (family, family.without_boxes()))
        assert len(boxed) < len(plain)


@pytest.mark.parametrize("name", BOXED)
def test_boxes_give_the_plain_list(name, monkeypatch):
    monkeypatch.setattr(listing_module, "CHUNK", 3)
    for frame in frames_for(name, [*SMALL_SHAPES, (3, 3, 3), (3, 2, 1), (4, 3, 2)]):
        assert_same_as_plain(FAMILIES[name], frame)


@pytest.mark.parametrize(
    "condition",
    [
        C(LAST) != 1,
        C(SINK) < 0,
        every_non_sink(lambda v: C(v) != 1),
        every_non_sink(lambda v: C(v) == 1),
        every_non_sink(lambda v: C(v) >= C(LAST)),
        every_non_sink(lambda v: C(v) + C(v) < 3),
        every_non_sink(lambda v: C(LAST) >= degree(v)),
        every_non_sink(lambda v: (C(v) < 1) | (C(v) >= 2)),
        every(lambda v: row(v) | (C(v) >= 1)),
        every(lambda v: (v == LAST) | (C(v) >= 1)),
        some(lambda v: C(v) >= 2),
    ],
)
def test_any_other_use_of_the_unknown_is_no_box(condition):
    assert Family(BOUNDED, [families.HEIGHTS]).box is not None
    assert Family(BOUNDED & condition, [families.HEIGHTS]).box is None


@pytest.mark.parametrize("solver", [DEFAULT_SOLVER, Z3])
@pytest.mark.parametrize(
    "formula",
    [
        every_non_sink(lambda v: C(v) >= 1),
        every_non_sink(lambda v: (C(v) >= -5) & (C(v) < 9)),
        BOUNDED & every_non_sink(lambda v: C(v) >= choose(T(SINK, v), 3, 1)),
        BOUNDED & every_non_sink(lambda v: C(v) >= 3),
        every_non_sink(lambda v: (C2(v) != 1) & (C(v) >= C2(v)) & (C(v) < C2(v) + 1)),
        every_non_sink(lambda v: C(v) >= choose(C2(v) < 1, -300, 300)),
        BOUNDED & every_non_sink(lambda v: C(v) >= 10**30),
    ],
    ids=["one side", "past the range", "some empty", "all empty", "hole", "wide", "huge"],
)
def test_odd_boxes_give_the_plain_list(formula, solver):
    for parts in ([families.HEIGHTS], [families.TABLEAU, families.HEIGHTS]):
        assert_same_as_plain(Family(formula, parts), frame_of([2]), solver)
