"""Weakening any condition of any formula is noticed."""

from dataclasses import replace
from pathlib import Path

import pytest

import ewlogic.paper
from ewlogic.backends.solvers import Undecided
from mutations.exceptions import EQUIVALENT_FORMULAS, TESTED_FORMULAS
from mutations.installing import FORMULAS, formulas_with
from mutations.judging import GENERAL, Judge
from mutations.mutants import formula_changes, functions_in, mutants_of, slip, source_of
from mutations.slips import IN_FORMULAS

ALL = [*(m for module in FORMULAS for m in mutants_of(module, formula_changes)), *IN_FORMULAS]
BY_NAME = {mutant.name: mutant for mutant in ALL}
FOR_CLAIMS = [m for m in ALL if m.name not in EQUIVALENT_FORMULAS | TESTED_FORMULAS]


def test_every_formula_has_a_mutant_and_every_exception_is_one():
    files = {
        f"ewlogic.paper.{p.stem}" for p in Path(ewlogic.paper.__file__).parent.glob("[a-z]*.py")
    }
    # `objects` only names the unknowns, and `enumerate` does not read `statements`.
    assert files - set(FORMULAS) == {"ewlogic.paper.objects", "ewlogic.paper.statements"}
    defined = {(module, name) for module in FORMULAS for name in functions_in(source_of(module))}
    assert {(m.module, m.function) for m in ALL if m.name not in EQUIVALENT_FORMULAS} == defined
    assert len(BY_NAME) == len(ALL)
    assert set(EQUIVALENT_FORMULAS | TESTED_FORMULAS) <= set(BY_NAME)


@pytest.mark.parametrize("old", ["no such text", "c(v)"])
def test_a_slip_must_match_exactly_once(old):
    with pytest.raises(LookupError, match="not once"):
        slip("ewlogic.paper", "sandpile.is_stable", old, "0")


def test_formulas_that_are_built_again_unchanged_pass():
    with formulas_with(replace(ALL[0], start=0, end=0, text="")) as paper:
        assert paper.shapes.row is not ewlogic.paper.shapes.row
        assert Judge(GENERAL).catch() is None
        for test in set(TESTED_FORMULAS.values()):
            test(paper)


@pytest.mark.parametrize("module", FORMULAS)
def test_a_claim_catches_each_mutant(module):
    judge, missed = Judge(GENERAL), {}
    for mutant in (m for m in FOR_CLAIMS if m.module == module):
        with formulas_with(mutant):
            catch = judge.catch()
        # A wrong formula says nothing about the paper, so it must not give a counterexample.
        if catch is None or catch.how != "disagreement":
            missed[mutant.name] = catch
    assert missed == {}


@pytest.mark.parametrize("name", TESTED_FORMULAS)
def test_a_mutant_that_lists_the_same_objects_fails_its_own_test(name):
    with formulas_with(BY_NAME[name]) as paper, pytest.raises((AssertionError, Undecided)):
        TESTED_FORMULAS[name](paper)
