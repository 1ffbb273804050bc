"""The search proves true formulas, through lemmas that the kernel accepts, and no false one."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cli.harness import EXAMPLES
from ewcheck.claims.registry import PAPER
from ewcheck.methods.searching import proved_argument
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.backends.solvers import Answer, Undecided
from ewlogic.lemmas.general import witnesses
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import SINK, SIZE, TRUE, all_of, count, every, total
from ewlogic.paper import families
from ewlogic.paper.decorations import nu
from ewlogic.paper.objects import C, T
from ewlogic.paper.sandpile import minrec, total_height
from ewlogic.paper.shapes import column, degree
from ewlogic.paper.tableaux import phi_ct, phi_tc
from ewlogic.proofs.every_size import ask_z3, has_model_at, prove
from ewlogic.proofs.kernel import Lemma
from ewlogic.searching import asking
from ewlogic.searching.conjectures import Conjecture
from ewlogic.searching.goals import Goal, pieces
from logic.expressions import BINDERS, OPERATORS, F, as_term, expressions

FORMULAS, STEPS = EXAMPLES / "conjectures/formulas.py", EXAMPLES / "conjectures/steps.py"
FURTHER, AWKWARD = (Path(__file__).with_name(f"{name}.py") for name in ("further", "awkward"))
# Other tests prove these.
PAPER_LEMMAS = {x for claim in PAPER.values() if claim.argument for x in claim.argument.chain}


@cache
def claims_in(path):
    return catalogue(ConjectureFile.read(path))


def alone(path, name):
    claim = claims_in(path)[name]
    return proved_argument(claim, {name: claim})


def accepted(argument):
    """The names in the chain, once the kernel has accepted what the search made."""
    for lemma in argument.chain:
        if lemma not in PAPER_LEMMAS:
            prove(lemma)
    return [lemma.name for lemma in argument.chain]


def on(family, then, *earlier):
    return Conjecture(Part(f"claim{len(earlier)}", [family.formula, TRUE], then), "", earlier)


@pytest.fixture
def small_budget(monkeypatch):
    monkeypatch.setattr(asking, "TOTAL_BUDGET", 1_000_000)


@pytest.mark.slow
def test_the_nine_examples_are_proved_unaided_and_word_for_word():
    own = [claim for claim in claims_in(FORMULAS).values() if claim.file]
    assert len(own) == 9
    for claim in own:
        argument = alone(FORMULAS, claim.id)
        assert argument.parts == claim.argument.parts
        assert accepted(argument)[-1] == claim.id


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "needed"),
    [
        ("one_row_is_empty", "one_more"),
        ("level_zero_is_minimal", "smaller_terms"),
        ("decorating_keeps_the_toppling", "decoration_is_recovered"),
        ("some_letter_is_last", "last_letter"),
        ("some_leaf", "last_block"),
        ("some_height_is_greatest", "least_value"),
    ],
)
def test_so_are_formulas_of_each_family(name, needed):
    argument = alone(FURTHER, name)
    accepted(argument)
    assert needed in {use.name for lemma in argument.chain for use in lemma.uses}


@pytest.mark.slow
def test_the_extra_lemmas_hold():
    own = [x for x in vars(witnesses).values() if isinstance(x, Lemma) and x not in PAPER_LEMMAS]
    assert {prove(lemma) for lemma in own} == {1}


def test_no_use_can_be_left_out():
    (goal,) = alone(FORMULAS, "nu_is_positive").goals
    assert len(goal.uses) == 3
    for use in goal.uses:
        weaker = replace(goal, uses=tuple(x for x in goal.uses if x is not use))
        assert ask_z3(weaker.obligation(), ((100_000, 0),)) is not Answer.UNSAT


@pytest.mark.slow
def test_the_search_ends_the_same_way_each_time():
    def texts():
        argument = on(families.TABLEAUX, degree(SINK) == count(column)).argument
        return [lemma.obligation() for lemma in argument.chain]

    assert texts() == texts()


@pytest.mark.slow
def test_a_conjecture_rests_on_earlier_ones_also_of_another_family():
    claims = claims_in(STEPS)
    names = accepted(proved_argument(claims["greatest_total"], claims))
    assert {"handshake (conjecture)", "heights_stay_below_degrees (conjecture)"} < set(names)


@pytest.mark.slow
def test_an_earlier_conjecture_is_taken_at_the_objects_that_the_goal_mentions():
    def is_large(t):
        return total(nu(t)) >= SIZE

    def is_heavy(c):
        return total_height(c) >= total_height(minrec(c))

    for first, second in [
        ((families.TABLEAUX, is_large(T)), (families.RECURRENT, is_large(phi_ct(C)))),
        ((families.RECURRENT, is_heavy(C)), (families.TABLEAUX, is_heavy(phi_tc(T)))),
    ]:
        assert "claim0 (conjecture)" in accepted(on(*second, on(*first)).argument)


def test_a_false_formula_is_told_its_size_and_its_false_piece():
    with pytest.raises(Undecided, match=r"false at size 3.*nu\(tableau\)\(v\) = stable_bounds"):
        alone(AWKWARD, "false_in_one_conjunct")


@pytest.mark.slow
def test_one_that_first_fails_at_size_40_is_not_proved(small_budget):
    with pytest.raises(Undecided, match=r"no proof was found of ∀ v: degree\(v\) < 40"):
        alone(AWKWARD, "false_from_size_40")


@pytest.mark.slow
def test_nor_is_one_that_would_follow_from_it(small_budget):
    false = on(families.TABLEAUX, every(lambda v: degree(v) < 40))
    with pytest.raises(Undecided, match="claim0 would help, but is not proved"):
        _ = on(families.TABLEAUX, degree(SINK) <= 40, false).argument


@pytest.mark.parametrize("name", ["never_met", "met_from_size_40"])
def test_a_premise_with_no_small_instance_is_vacuous(name):
    with pytest.raises(Undecided, match="vacuous"):
        alone(AWKWARD, name)


def test_the_users_names_do_not_collide_with_the_papers():
    names = accepted(alone(AWKWARD, "mu_is_positive"))
    assert names[-1] == "mu_is_positive"
    (part,) = claims_in(FORMULAS)["nu_is_positive"].argument.parts
    names = accepted(Conjecture(replace(part, name="nu_is_mu"), "").argument)
    assert {"nu_is_mu", "nu_is_mu (paper)"} < set(names)


ROOTS = [name for name, op in (OPERATORS | BINDERS).items() if op.gives == F]


@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(st.sampled_from(ROOTS).flatmap(lambda root: expressions(root, depth=3)))
def test_the_pieces_of_a_formula_say_the_same(expression):
    formula = as_term(expression)
    together = all_of(*[piece.closed for piece in pieces(Goal((), (), formula))])
    assert not has_model_at(2, ~formula.iff(together))
