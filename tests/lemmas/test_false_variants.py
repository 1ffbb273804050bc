import pytest

from ewcheck.claims.judging import failure
from ewcheck.claims.registry import PAPER
from ewcheck.families.worlds import World
from ewcheck.methods.certify.making import certify
from ewcheck.methods.registry import methods_of
from ewcheck.reference.shapes import shapes_of_size
from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.proofs.every_size import ask_z3, prove
from lemmas.false_variants import VARIANTS

# Enough for the true claim, which the test confirms.
SHORT_ATTEMPT = ((100_000, 0),)
every_variant = pytest.mark.parametrize("variant", VARIANTS, ids=lambda v: f"{v.of}: {v.says}")


def smallest_failing_size(claim):
    """By the reference alone."""
    (check,) = claim.checks
    return next(
        size
        for size in range(1, 7)
        for world in map(World, shapes_of_size(size))
        if any(failure(check, world, item) for item in world.objects(check.kind))
    )


def test_every_formal_claim_has_one():
    formal = {claim.id for claim in PAPER.values() if "certify" in methods_of(claim)}
    assert {variant.of for variant in VARIANTS} == formal
    assert len(formal) == 31


@every_variant
def test_certify_refutes_it_at_the_size_at_which_the_reference_does(variant):
    claim = variant.claim
    size = smallest_failing_size(claim)
    outcome = certify(claim, size)
    assert (outcome.counterexample.size, outcome.files) == (size, {})
    assert size == 1 or certify(claim, size - 1).counterexample is None


@pytest.mark.slow
@pytest.mark.parametrize("variant", [v for v in VARIANTS if v.of == "thm-4.12"], ids=["≤", "ν"])
def test_true_hints_do_not_carry_a_false_claim(variant):
    size = smallest_failing_size(variant.claim)
    assert certify(variant.claim, size, hints_from=1) == certify(variant.claim, size)


@every_variant
def test_z3_does_not_prove_it_from_the_true_claims_lemmas(variant):
    (goal,) = variant.claim.argument.goals
    assert ask_z3(goal.obligation(), SHORT_ATTEMPT) is not Answer.UNSAT
    assert ask_z3(PAPER[variant.of].argument.goals[0].obligation(), SHORT_ATTEMPT) is Answer.UNSAT


def test_prove_stops_at_the_exact_test_where_that_can_see_it():
    (goal,) = next(v for v in VARIANTS if v.says == "≤ will do for <").claim.argument.goals
    with pytest.raises(Undecided, match="false at size 3"):
        prove(goal)
