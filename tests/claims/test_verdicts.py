"""The paper's verdicts, and the printed errors, under every solver."""

from dataclasses import replace

import pytest

from claims.in_process import result, results
from ewcheck.claims.model import Check, holds
from ewcheck.claims.registry import PAPER
from ewcheck.families import kinds, worlds
from ewcheck.reference.shapes import Shape
from ewlogic.backends.solvers import DEFAULT_SOLVER, SOLVERS, Z3

ERRORS = {
    "def-3.8-printed": (
        [1, 1],
        {"tableau": ["1", "0"]},
        {"toppling": [[0], [2], [1]]},
        {"toppling": [[0], [2]]},
    ),
    "prop-4.15-proof-printed": (
        [3, 2],
        {"tableau": ["111", "01"]},
        {"pairs (k′, k)": [[1, 1], [1, 4], [3, 1], [3, 3], [3, 4], [4, 1], [4, 4]]},
        {"pairs (k′, k)": [[1, 1], [1, 3], [1, 4], [3, 1], [3, 3], [3, 4], [4, 1], [4, 4]]},
    ),
    "prop-5.8-printed": (
        [2, 2],
        {"permutation": [2, 1, 3], "decoration": [0, 0, 1]},
        {"permutation": [2, 3, 1], "decoration": [1, 0, 0]},
        {"permutation": [2, 3, 1], "decoration": [0, 0, 0]},
    ),
    "trees-inverse-printed": (
        [2, 2],
        {"tree": [3, 0, 0]},
        {"permutation": [2, 3, 1], "decoration": [0, 0, 0]},
        {"permutation": [2, 3, 1], "decoration": [1, 0, 0]},
    ),
}


@pytest.mark.slow
def test_every_other_claim_holds_on_every_shape():
    for found in results([claim for claim in PAPER.values() if claim.id not in ERRORS], 5):
        claim = PAPER[found.claim]
        assert (found.verdict, found.reason) == ("holds", None), found.claim
        size, shapes = (claim.shape.size, 1) if claim.shape else (5, 31)
        assert found.max_size == size
        # Only shapes on which the premise is met are counted.
        assert found.shapes == shapes if claim.premise == "its premise" else 0 < found.shapes < 31


@pytest.mark.slow
def test_z3_gives_the_same_results():
    general = [claim for claim in PAPER.values() if claim.shape is None]
    assert results(general, 3, Z3) == results(general, 3)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize(("claim_id", "size"), list(zip(ERRORS, (2, 4, 3, 3), strict=True)))
def test_a_printed_error_is_found_at_its_smallest_size(claim_id, size, solver):
    claim = PAPER[claim_id]
    found = result(claim, size + (solver == DEFAULT_SOLVER), solver)
    witness = found.counterexample
    assert (found.verdict, found.exit_code(), witness.size) == ("refuted", 0, size)
    assert claim.fails_from == size
    assert (witness.shape, witness.input, witness.expected, witness.actual) == ERRORS[claim_id]


@pytest.mark.parametrize(("claim_id", "first_met"), [("prop-4.15", 3), ("lem-4.17", 3)])
def test_a_premise_that_is_never_met_is_no_pass(claim_id, first_met):
    before = result(PAPER[claim_id], first_met - 1)
    assert before.verdict == "inconclusive"
    assert "vacuous" in before.reason
    assert result(PAPER[claim_id], first_met).verdict == "holds"


@pytest.mark.parametrize("error", [ZeroDivisionError, SystemExit])
def test_a_check_that_raises_is_no_pass(error):
    def test(world, t):
        raise error

    found = result(replace(PAPER["def-4.3"], checks=(Check("it", kinds.TABLEAUX, test),)), 2)
    assert found.verdict == "inconclusive"
    assert error.__name__ in found.reason


def test_a_failure_that_the_reference_alone_cannot_repeat_is_no_counterexample():
    def test(world, t):
        return holds(not isinstance(world, worlds.SolverWorld), "fine")

    found = result(replace(PAPER["def-4.3"], checks=(Check("it", kinds.TABLEAUX, test),)), 2)
    assert found.verdict == "inconclusive"
    assert "only on the solver's lists" in found.reason


@pytest.mark.slow
def test_lists_too_long_to_keep_give_the_same_results(monkeypatch):
    claims = [PAPER[name] for name in ("def-3.1", "thm-4.12", "lem-5.2", "prop-5.8-printed")]
    kept = results(claims, 4)
    monkeypatch.setattr(worlds, "MOST_ITEMS_KEPT", 0)
    assert results(claims, 4) == kept


@pytest.mark.parametrize(
    "kind",
    [kind for kind in kinds.KINDS.values() if kind.family and kind is not kinds.FILLINGS],
    ids=lambda kind: kind.name,
)
def test_a_reference_that_accepts_anything_confirms_nothing(kind, monkeypatch):
    claim = replace(PAPER["thm-3.6"], checks=(Check("it", kind, lambda *_: (True, True)),))
    assert result(claim, 3).verdict == "holds"
    monkeypatch.setitem(vars(kind), "is_member", lambda *_: True)
    assert "only the reference has" in result(claim, 3).reason


def test_the_algorithm_is_given_the_domain_that_the_report_states():
    for shape, word in (((2, 2), (2, 1, 3)), ((5,), (1, 2, 3, 4, 5))):
        world = worlds.SolverWorld(Shape(shape))
        given = {a for p, a in world.objects(kinds.OVERFILLED_PERMUTATIONS) if p == word}
        assert len(given) == (4**3 if len(word) == 3 else 5)
    assert "up to size 4, every decoration with entries 0 to 3" in PAPER["prop-5.8"].domain
