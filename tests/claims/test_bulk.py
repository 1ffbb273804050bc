"""The checks on arrays pass what the plain checks pass, and nothing else."""

import numpy as np
import pytest

from claims.in_process import result, results
from claims.wrong_variants import (
    NO_CORNERSUPPORTS,
    PHI_TC_COUNTS_NOTHING,
    PSI_IS_SORTED,
    WORD_READ_BACKWARDS,
)
from ewcheck.claims import bulk
from ewcheck.claims.registry import PAPER
from ewcheck.families.kinds import listed_kinds
from ewcheck.families.worlds import SolverWorld, frame_of
from ewcheck.methods.enumerate.checking import check_shape
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import DEFAULT_SOLVER, Undecided
from ewlogic.models import listing
from ewlogic.models.listing import Listing
from mutations.installing import formulas_with, reference_with
from mutations.mutants import slip

CLAIMS = [claim for claim in PAPER.values() if claim.in_bulk]
each_claim = pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.id)


@pytest.fixture
def in_bulk(monkeypatch):
    monkeypatch.setattr(bulk, "FROM_SIZE", 1)


def passes(claim, world):
    try:
        return claim.in_bulk(world)
    except Undecided:
        return False


@pytest.mark.slow
def test_arrays_give_the_results_of_the_plain_checks(monkeypatch):
    plain = results(CLAIMS, 4)
    monkeypatch.setattr(bulk, "FROM_SIZE", 1)
    for module in (bulk, listing):
        monkeypatch.setattr(module, "CHUNK", 4)
    assert results(CLAIMS, 4) == plain
    assert {found.verdict for found in plain} == {"holds"}


@each_claim
@pytest.mark.parametrize("lengths", [[5, 3, 3, 2], [8], [1] * 8], ids=str)
def test_arrays_agree_on_a_shape_that_is_large_enough_for_them(claim, lengths, monkeypatch):
    world = SolverWorld(Shape(lengths))
    assert world.shape.size >= bulk.FROM_SIZE
    assert claim.in_bulk(world)
    on_arrays = check_shape(claim, world)
    monkeypatch.setattr(bulk, "FROM_SIZE", 99)
    assert check_shape(claim, world) == on_arrays


def damaged(models, width):
    """One model is lost, or one of its values is off by one; the first `width` are 0 or 1."""
    for index in range(len(models)):
        yield np.delete(models, index, axis=0)
        for column in range(models.shape[1]):
            for step in [1 - 2 * models[index, column]] if column < width else [-1, 1]:
                changed = models.copy()
                changed[index, column] += step
                yield changed


@pytest.mark.slow
@each_claim
def test_no_damage_to_the_solvers_models_gets_past(claim):
    shape, noticed = Shape([3, 3, 1]), 0
    kinds = listed_kinds([*claim.kinds, *(k for kind in claim.kinds for k in kind.needs)])
    solved = {k.name: k.family.solve(frame_of(k, shape), DEFAULT_SOLVER) for k in kinds}
    assert passes(claim, SolverWorld(shape, solved=solved))
    for kind in claim.kinds:
        frame = frame_of(kind, shape)
        whole = Listing(kind.family, frame, solved[kind.name])
        for models in damaged(solved[kind.name], whole.exact.shape[1]):
            world = SolverWorld(shape, solved=solved | {kind.name: models})
            if passes(claim, world):
                # Boxes overlap, so the others may cover what one has lost.
                assert list(world.listing(kind)) == list(whole)
            else:
                noticed += 1
    assert noticed > 100


@pytest.mark.usefixtures("in_bulk")
@pytest.mark.parametrize(
    ("claim_id", "variant"),
    [
        ("def-4.1", PHI_TC_COUNTS_NOTHING),
        ("lem-5.2", PSI_IS_SORTED),
        ("lem-5.2", WORD_READ_BACKWARDS),
    ],
)
def test_a_failure_on_arrays_gives_the_plain_counterexample(claim_id, variant, monkeypatch):
    with reference_with(variant):
        found = result(PAPER[claim_id], 3)
        monkeypatch.setattr(bulk, "FROM_SIZE", 99)
        assert found == result(PAPER[claim_id], 3)
    assert found.verdict == "refuted"


@pytest.mark.usefixtures("in_bulk")
def test_a_false_classification_is_refuted_when_formulas_and_reference_share_it():
    """With no cornersupports, the theorem would accept every decorated tableau."""
    formula = slip("ewlogic.paper", "decorations.cornersupport", "cell(j, k)", "(j != j)")
    on_arrays = slip(
        "ewcheck.reference",
        "batch.Batch.decoration_bounds",
        "~t & ~supported(~s), t & ~supported(s)",
        "~t, t",
    )
    with formulas_with(formula), reference_with(NO_CORNERSUPPORTS), reference_with(on_arrays):
        found = result(PAPER["thm-4.12"], 3)
    assert (found.verdict, found.counterexample.check) == ("refuted", "ψ is onto")
