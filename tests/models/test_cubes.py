"""Splitting a search loses no model, and a lost part shows."""

import numpy as np
import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.families.kinds import RECURRENT, TABLEAUX
from ewcheck.families.worlds import SolverWorld
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.methods.enumerate.jobs import cube_jobs, joined_models
from ewcheck.reference.shapes import Shape
from ewcheck.workers.units import Outcome
from ewlogic.backends.solvers import DEFAULT_SOLVER, SAT_SOLVERS, Z3, Undecided
from ewlogic.models import search
from ewlogic.models.listing import Listing
from ewlogic.models.search import Cube
from models.listings import FAMILIES, frame_of, frames_for, listing

SHAPE = Shape([3, 3, 3])


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize(("solver", "depth"), [(DEFAULT_SOLVER, 1), (DEFAULT_SOLVER, 3), (Z3, 2)])
def test_each_model_is_in_exactly_one_cube(name, solver, depth):
    family = FAMILIES[name]
    # The first shape has fewer variables than a cube has questions.
    for frame in frames_for(name, [(1,), (2, 2, 2)]):
        joined = np.concatenate(
            [family.solve(frame, solver, Cube(k, depth)) for k in range(2**depth)]
        )
        assert sorted(joined.tolist()) == sorted(family.solve(frame, solver).tolist())
        assert list(Listing(family, frame, joined)) == list(listing(family.without_boxes(), frame))


@pytest.mark.parametrize("solver", SAT_SOLVERS)
@pytest.mark.parametrize("name", ["FILLINGS", "TABLEAUX", "RECURRENT", "TREES"])
def test_splitting_when_blocking_clauses_pile_up_keeps_every_model(name, solver, monkeypatch):
    family, frame = FAMILIES[name], frame_of([3, 3, 2])
    whole = sorted(family.solve(frame, solver).tolist())
    monkeypatch.setattr(search, "MOST_BLOCKING_CLAUSES", 5)
    assert len(whole) > 10
    assert sorted(family.solve(frame, solver).tolist()) == whole


def parts_of(kind):
    """Without the empty cubes, whose loss changes nothing."""
    parts = [job.outcome() for job in cube_jobs(kind, SHAPE, DEFAULT_SOLVER, depth=2)]
    parts = [part for part in parts if len(joined_models([part]))]
    assert len(parts) > 1
    return parts


def checked(claim, kind, parts):
    return check_shape(PAPER[claim], SolverWorld(SHAPE, solved={kind.name: joined_models(parts)}))


@pytest.mark.parametrize(
    ("claim", "kind"), [("def-4.3", TABLEAUX), ("def-3.3", RECURRENT)], ids=["exact", "boxes"]
)
def test_a_lost_cube_shows_and_so_does_one_that_comes_twice(claim, kind):
    first, *rest = parts = parts_of(kind)
    assert checked(claim, kind, parts) == check_shape(PAPER[claim], SolverWorld(SHAPE))
    for lost in (parts[:-1], rest):
        with pytest.raises(Undecided, match="the solver lists"):
            checked(claim, kind, lost)
    for repeated in ([first, *parts], [first, *parts[:-1]]):
        with pytest.raises(Undecided, match="listed twice"):
            checked(claim, kind, repeated)


def test_an_undecided_cube_leaves_the_whole_undecided():
    with pytest.raises(Undecided, match="out of time"):
        joined_models([*parts_of(TABLEAUX), Outcome(undecided="out of time")])
