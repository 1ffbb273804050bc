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
from ewlogic.lemmas.offers import Role, lemmas_for
from ewlogic.logic.functions import substitute
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import SINK, TRUE, all_of, count, every
from ewlogic.paper import families
from ewlogic.paper.objects import PARENT, C
from ewlogic.paper.shapes import column, degree
from ewlogic.paper.trees import is_intransitive_tree, spanning_tree_of
from ewlogic.proofs.every_size import ask_z3, has_long_sums, has_model_at, prove
from ewlogic.proofs.kernel import Argument, Lemma
from ewlogic.searching import asking
from ewlogic.searching.conjectures import Conjecture
from ewlogic.searching.goals import Goal, pieces
from ewlogic.searching.reuse import relevant
from ewlogic.searching.setting import Hypotheses
from logic.expressions import BINDERS, OPERATORS, F, as_term, expressions

FORMULAS, STEPS = EXAMPLES / "conjectures/formulas.py", EXAMPLES / "conjectures/steps.py"
HARDER, AWKWARD = (Path(__file__).with_name(f"{name}.py") for name in ("harder", "awkward"))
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
@pytest.mark.parametrize(
    ("name", "needed"),
    [
        ("a_round_holds_a_new_vertex", "blocks_are_numbered"),
        ("the_higher_of_two_is_recurrent", "toppling_is_monotone"),
        ("inner_rows_are_no_more_than_the_columns", "double_counting"),
    ],
)
def test_the_general_theory_is_found_where_it_is_needed(name, needed):
    argument = alone(HARDER, name)
    assert argument.parts == claims_in(HARDER)[name].argument.parts
    assert needed in {use.name for lemma in argument.chain for use in lemma.uses}
    assert {prove(x) for x in argument.chain if x.name.startswith(name)} <= {1, 2}


@pytest.mark.slow
def test_the_general_lemmas_hold():
    offered = {x for lemma in lemmas_for(*Role) for x in Argument((lemma,)).chain}
    assert {prove(lemma) for lemma in offered - PAPER_LEMMAS} == {1}


def test_each_fact_under_the_paper_is_tested_at_every_exact_size():
    uses = [x for lemma in PAPER_LEMMAS for x in lemma.uses if not isinstance(x.source, Lemma)]
    assert not any(has_long_sums(use.formula) for use in uses)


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


@pytest.mark.system
def test_a_conjecture_rests_on_an_earlier_one_at_the_objects_that_it_mentions():
    """The earlier one needs its written proof, so the later one cannot do without it."""
    forks = claims_in(STEPS)["leaves_outnumber_forks"]
    (part,) = forks.argument.parts
    then = substitute(part.then, {PARENT: spanning_tree_of(C)})
    earlier = Conjecture(part, "", outline=forks.outline)
    given = [families.RECURRENT.formula, is_intransitive_tree(spanning_tree_of(C))]
    later = Conjecture(Part("later", given, then), "", [earlier])
    assert "leaves_outnumber_forks (conjecture)" in [x.name for x in later.argument.chain]


def test_only_a_few_earlier_conjectures_are_looked_at_however_many_there_are():
    earlier = [on(families.TABLEAUX, degree(SINK) + k > 0).as_earlier for k in range(40)]
    hypotheses = Hypotheses(earlier[0].part)
    goal = Goal((), (), earlier[0].part.then)
    assert 0 < len(relevant(earlier, goal, hypotheses.given, hypotheses.samples)) <= 8


def test_a_false_formula_is_told_its_size_and_its_false_piece():
    with pytest.raises(Undecided, match=r"false at size 3.*nu\(tableau\)\(v\) = stable_bounds"):
        alone(AWKWARD, "false_in_one_conjunct")


@pytest.mark.slow
def test_one_that_first_fails_at_size_40_is_not_proved(small_budget):
    with pytest.raises(Undecided, match=r"no proof was found of ∀ v: degree\(v\) < 40"):
        alone(AWKWARD, "false_from_size_40")


@pytest.mark.system
def test_nor_is_one_that_would_follow_from_it():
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
