import gzip
from dataclasses import replace
from itertools import product
from pathlib import Path

import cdclkit  # noqa: F401
import dratify
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cli.harness import results
from ewcheck.claims.registry import PAPER
from ewcheck.methods.certify import making
from ewcheck.methods.certify.checking import check_certificate
from ewcheck.methods.certify.files import split_heading
from ewcheck.methods.certify.making import certify
from ewcheck.reference.shapes import Shape
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.backends.circuit import as_lines
from ewlogic.backends.solvers import Undecided
from ewlogic.certifying import refutation
from ewlogic.certifying.one_size import Failure
from ewlogic.certifying.pieces import selection_of
from ewlogic.certifying.refutation import refute
from ewlogic.certifying.trimming import trimmed_refutation
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import LAST, TRUE
from ewlogic.paper import statements
from ewlogic.paper.objects import T
from ewlogic.paper.tableaux import phi_tc
from ewlogic.proofs.kernel import Argument, Lemma, argument
from logic.expressions import BINDERS, OPERATORS, SIZE, as_term, expressions

FORMAL = [claim for claim in PAPER.values() if claim.argument and claim.argument.fits_one_size]
EXAMPLES = Path(__file__).parents[3] / "examples/conjectures"
CLASSIFICATION = PAPER["thm-4.12"]
NUMERIC = [name for name, op in (OPERATORS | BINDERS).items() if op.gives == "number"]


@pytest.mark.slow
@pytest.mark.parametrize("claim", FORMAL, ids=lambda claim: claim.id)
def test_the_hints_of_every_claim_lead_to_an_accepted_proof(claim):
    outcome = certify(claim, 3, hints_from=1)
    assert (outcome.counterexample, len(outcome.files)) == (None, 2)
    assert all(outcome.counts[part.name] for part in claim.argument.parts)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["thm-3.6", "def-3.3", "thm-4.12"])
def test_the_hints_leave_no_search_for_the_end(name, monkeypatch):
    argument = PAPER[name].argument
    searches = []

    def noted(clauses):
        stretches = trimmed_refutation(clauses)
        searches.extend(step for steps, _ in stretches for step in steps if len(step) > 1)
        return stretches

    monkeypatch.setattr(refutation, "trimmed_refutation", noted)
    refute(Failure(argument, 4), argument.goals)
    hinted = len(searches)
    refute(Failure(argument, 4))
    assert hinted < 10 < len(searches)


@pytest.mark.slow
def test_hints_work_on_one_shape():
    assert len(certify(CLASSIFICATION, 4, Shape([3, 2]), hints_from=1).files) == 2


def require_one_standard_proof(failure, proof, engine="native"):
    """The checker alone, with its own parsers, and without the pieces."""
    formula = dratify.parse_dimacs(failure.dimacs(), strict=True)
    verdict = dratify.check_proof(formula, proof, check_rat=False, engine=engine)
    assert (verdict.ok, verdict.reached_empty) == (True, True)
    assert verdict.rup_steps > 100


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "size", "with_hints", "engine"),
    [
        ("thm-4.12", 5, False, "native"),
        ("thm-4.12", 3, True, "native"),
        ("thm-4.12", 3, False, "python"),
        ("def-3.3", 3, True, "python"),
    ],
)
def test_the_files_are_one_standard_proof_that_needs_no_pieces(name, size, with_hints, engine):
    failure = Failure(PAPER[name].argument, size)
    proof, _ = refute(failure, failure.argument.goals if with_hints else ())
    require_one_standard_proof(failure, proof, engine)


@pytest.mark.slow
def test_a_hint_with_a_long_search_is_derived_again_and_trimmed(monkeypatch):
    monkeypatch.setattr(refutation, "LONG_SEARCH", 0)
    monkeypatch.setattr(refutation, "LONG_STEP", 0)
    failure = Failure(PAPER["def-3.3"].argument, 2)
    proof, pieces = refute(failure, failure.argument.goals)
    assert "d" not in proof
    check_certificate(failure, failure.dimacs(), proof, pieces)
    require_one_standard_proof(failure, proof)


@pytest.mark.slow
def test_a_conjecture_has_its_proof_as_hints_and_does_without_if_none_is_found(monkeypatch):
    claims = catalogue(ConjectureFile.read(EXAMPLES / "formulas.py"))
    claim = claims["minrec_is_below"]

    def variable_count():
        cnf, _ = certify(claim, 3, hints_from=1, catalogue=claims).files.values()
        return int(split_heading(gzip.decompress(cnf).decode())[1].split()[2])

    def finds_nothing(*_):
        raise Undecided("no proof was found")

    hinted = variable_count()
    monkeypatch.setattr(making, "proved_argument", finds_nothing)
    assert variable_count() == Failure(claim.argument, 3).variable_count < hinted


@pytest.mark.slow
@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(*[st.sampled_from(NUMERIC).flatmap(expressions)] * 3)
def test_the_order_encoding_of_any_numbers_is_derived_and_loses_nothing(a, b, c):
    a, b, c = map(as_term, (a, b, c))
    failure = Failure(argument([Part("shift", [a <= b], a - c <= b - c)], []), SIZE)
    proof, pieces = refute(failure, failure.argument.goals)
    check_certificate(failure, failure.dimacs(), proof, pieces)
    false = argument([Part("false", [], a + c != c + a)], [])
    with pytest.raises(Undecided):
        refute(Failure(false, SIZE), false.goals)


_literals = st.integers(-5, 5).filter(bool)


@settings(derandomize=True, database=None, deadline=None, max_examples=60)
@given(st.lists(st.lists(_literals, min_size=1, max_size=3), min_size=12, max_size=40))
def test_a_trimmed_refutation_follows_from_the_reasons_that_it_gives(clauses):
    """Units, repeats and tautologies make the solver learn while it still reads."""
    points = product(*[(v, -v) for v in range(1, 6)])
    has_model = any(all(set(point) & set(clause) for clause in clauses) for point in points)
    stretches = trimmed_refutation(clauses)
    assert (stretches is None) == has_model
    for steps, reasons in stretches or ():
        formula = dratify.CNF(5)
        for at in reasons:
            formula.add_dimacs(clauses[at])
        assert dratify.check_proof(formula, as_lines(steps), check_rat=False).ok


@settings(derandomize=True, database=None)
@given(st.sets(st.integers(0, 40)))
def test_a_selection_spells_its_positions(positions):
    taken = [
        k % 2 for k, length in enumerate(selection_of([*positions] * 2)) for _ in range(length)
    ]
    assert {position for position, is_taken in enumerate(taken) if is_taken} == positions


@pytest.mark.parametrize("then", [phi_tc(T)(LAST) == 0, ~TRUE], ids=["false", "absurd"])
def test_a_false_hint_gives_no_verdict(then):
    false = Lemma("", Part("wishful", [statements.EW] if then.op != "not" else [], then), ())
    goals = tuple(replace(g, uses=(false(), *g.uses)) for g in CLASSIFICATION.argument.goals)
    with pytest.raises(Undecided, match="the hint wishful is false"):
        certify(replace(CLASSIFICATION, argument=Argument(goals)), 3, hints_from=1)


def test_a_proof_of_our_own_that_fails_its_check_gives_no_verdict(monkeypatch):
    def damaged(*arguments):
        proof, pieces = refute(*arguments)
        return "0\n" + proof, pieces

    monkeypatch.setattr(making, "refute", damaged)
    with pytest.raises(Undecided, match="our own certificate fails its check"):
        certify(CLASSIFICATION, 4)


def test_a_model_that_the_reference_does_not_confirm_gives_no_verdict():
    wrong_formula = argument([Part("mistyped", [statements.EW], phi_tc(T)(LAST) == 0)], [])
    with pytest.raises(Undecided, match="the reference does not"):
        certify(replace(PAPER["def-4.3"], argument=wrong_formula), 2)


def test_a_claim_whose_hypotheses_are_never_met_is_inconclusive(ewcheck):
    words = ("verify", "lem-4.17", "--method=certify", "--jobs=1")
    assert ewcheck(*words, "--max-size=2").code == 3
    assert results(method="certify")["lem-4.17"]["reason"].startswith("vacuous")
    assert ewcheck(*words, "--max-size=3").code == 0
