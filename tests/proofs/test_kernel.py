"""What a lemma may use, and the ways in which a chain must fail."""

import ast
import inspect
from dataclasses import replace

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.methods.registry import METHODS
from ewcheck.workers.units import Outcome, Unit
from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.lemmas.section3 import layerings
from ewlogic.lemmas.section4 import cornersupports
from ewlogic.logic.functions import Process, Relation, Vertices, unknown
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import SINK, SIZE, TRUE, Formula, Round, Vertex, count, for_all
from ewlogic.paper import sequence_statements, statements
from ewlogic.paper.objects import C, T
from ewlogic.paper.shapes import row
from ewlogic.proofs import every_size, facts
from ewlogic.proofs.every_size import ATTEMPTS, ask_z3, has_model_at, prove
from ewlogic.proofs.kernel import Argument, Lemma, Proof, Use, fact, lemma, step

FORMAL = [claim for claim in PAPER.values() if claim.argument]
LEMMAS = {x.name: x for claim in FORMAL for x in claim.argument.chain}
QUICKLY = ((200_000, 0),)


@pytest.fixture
def one_attempt(monkeypatch):
    monkeypatch.setattr(every_size, "ask_z3", lambda text: ask_z3(text, ATTEMPTS[:1]))


def stated(given, then, *uses):
    return Lemma("", Part("made up", given, then), uses)


@pytest.mark.parametrize("claim", FORMAL, ids=lambda claim: claim.id)
def test_a_chain_ends_in_the_very_statement_that_certify_checks(claim):
    stated = statements if claim.argument.fits_one_size else sequence_statements
    parts = getattr(stated, claim.id.upper().replace("-", "_").replace(".", "_"))
    assert claim.argument.parts == parts
    chain = claim.argument.chain
    for position, current in enumerate(chain):
        used = [use.source for use in current.uses if isinstance(use.source, Lemma)]
        assert all(source in chain[:position] for source in used)
    assert all(goal in chain for goal in claim.argument.goals)


def test_the_trusted_facts_are_all_listed_all_used_and_know_nothing_of_the_paper():
    tree = ast.parse(inspect.getsource(facts))
    imported = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    assert imported == {"ewlogic.logic.functions", "ewlogic.logic.terms"}
    listed = {law.__name__ for law in facts.FACTS}
    assert listed == {node.name for node in tree.body if isinstance(node, ast.FunctionDef)}
    assert listed <= {use.name for x in LEMMAS.values() for use in x.uses}


@pytest.mark.slow
@pytest.mark.parametrize("law", facts.FACTS, ids=lambda law: law.__name__)
def test_a_fact_is_true_of_arbitrary_sets_and_its_negation_is_not(law):
    hints = inspect.get_annotations(law)
    del hints["return"]
    arguments = [Vertex("variable") if x is Vertex else unknown(k, x) for k, x in hints.items()]
    formula = for_all([x for x in arguments if isinstance(x, Vertex)], law(*arguments))
    for size in (1, 2, 3):
        assert not has_model_at(size, ~formula)
        assert has_model_at(size, formula)


def test_a_lemma_cannot_assume_a_formula_or_an_unlisted_fact():
    def convenient():
        return ~TRUE

    for source in (convenient, statements.EW, layerings.alternates, T):
        with pytest.raises(TypeError, match="not a lemma, a listed fact or a process"):
            Use(source, ())
    with pytest.raises(TypeError, match="may use only"):
        stated([], ~TRUE, ~TRUE)
    with pytest.raises(TypeError, match="not a lemma"):
        step(unknown("process", Process), SIZE)


def test_a_lemma_takes_only_functions_of_its_own_sorts():
    with pytest.raises(TypeError, match="does not fit"):
        _ = cornersupports.nu_is_mu(C).formula


def test_two_lemmas_cannot_share_a_name():
    twin = replace(cornersupports.nu_is_mu, uses=())
    with pytest.raises(ValueError, match="two lemmas"):
        _ = Argument((stated([], TRUE, cornersupports.nu_is_mu(T), twin(T)),)).chain


def test_a_lemma_about_rounds_says_nothing_of_other_numbers():
    @lemma
    def is_a_round(r: Round) -> Proof:
        return Proof([], r <= SIZE)

    assert prove(is_a_round) == 1
    assert ask_z3(stated([], ~TRUE, is_a_round(SIZE + 1)).obligation(), QUICKLY) is not Answer.UNSAT


def test_counts_of_different_sets_are_not_confused():
    r = unknown("r", Relation)

    @lemma
    def symmetric(v: Vertex) -> Proof:
        return Proof([], count(lambda u: r(u, v)) == count(lambda u: r(v, u)))

    assert ask_z3(symmetric.obligation(), QUICKLY) is not Answer.UNSAT


@pytest.mark.parametrize("missing", range(3))
def test_a_missing_lemma_leaves_the_classification_unproved(missing, one_attempt):
    goal = PAPER["thm-4.12"].argument.goals[0]
    assert prove(goal) == 1
    with pytest.raises(Undecided, match="Z3 does not prove it"):
        prove(replace(goal, uses=goal.uses[:missing] + goal.uses[missing + 1 :]))


def test_a_lemma_that_is_false_only_at_large_sizes_is_not_proved(one_attempt):
    with pytest.raises(Undecided, match="Z3 does not prove it"):
        prove(stated([], count(row) < 50, fact(facts.positive_count, row)))


def test_a_lemma_whose_hypotheses_are_never_met_is_not_proved():
    with pytest.raises(Undecided, match="vacuous"):
        prove(stated([statements.EW, ~row(SINK)], ~TRUE))


def test_a_wrong_fact_is_caught_by_exact_counting(monkeypatch):
    def too_strong(a: Vertices) -> Formula:
        return count(a) > 0

    monkeypatch.setattr("ewlogic.proofs.kernel.FACTS", (too_strong,))
    with pytest.raises(Undecided, match="too_strong, is false at size 1"):
        prove(stated([], TRUE, fact(too_strong, unknown("a", Vertices))))


def test_unknown_is_not_a_proof(monkeypatch):
    monkeypatch.setattr(every_size, "ask_z3", lambda text: ask_z3(text, ((1, 0),)))
    with pytest.raises(Undecided, match="answer: unknown"):
        prove(cornersupports.nu_is_mu)


@pytest.mark.slow
def test_no_obligation_is_unsatisfiable_without_its_conclusion():
    """A contradiction in the translation, or between the facts, would prove anything."""
    for current in LEMMAS.values():
        hollow = replace(current, part=replace(current.part, then=~TRUE))
        assert ask_z3(hollow.obligation(), QUICKLY) is not Answer.UNSAT, current.name


@pytest.mark.parametrize("outcome", [None, Outcome(undecided="it timed out")])
def test_one_unproved_lemma_leaves_the_claim_inconclusive(outcome):
    claim = PAPER["thm-4.12"]
    outcomes = {Unit("prove", x): Outcome(counts={"witness_size": 1}) for x in LEMMAS}
    proved = METHODS["prove"].result(claim, None, outcomes)
    assert (proved.verdict, proved.max_size) == ("holds", None)
    del outcomes[Unit("prove", "rows_are_ordered")]
    outcomes |= {Unit("prove", "rows_are_ordered"): outcome} if outcome else {}
    result = METHODS["prove"].result(claim, None, outcomes)
    assert (result.verdict, result.max_size) == ("inconclusive", 0)
    assert result.reason.startswith("lemma rows_are_ordered")
