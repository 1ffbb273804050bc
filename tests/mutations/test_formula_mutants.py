"""Weakening any condition of any formula is noticed."""

from dataclasses import replace
from pathlib import Path
from types import ModuleType, SimpleNamespace

import pytest

import ewlogic.paper
from ewlogic.backends.solvers import Undecided
from logic.test_vocabulary import (
    test_a_shape_starts_with_a_row_and_ends_with_a_column as _shape_test,
)
from mutations.exceptions import EQUIVALENT_FORMULAS, TESTED_FORMULAS, divided
from mutations.installing import FORMULAS, formulas_with
from mutations.judging import GENERAL, Judge, catches, leads
from mutations.mutants import formula_changes, functions_in, mutants_of, slip, source_of
from mutations.slips import IN_FORMULAS

ALL = [*(m for module in FORMULAS for m in mutants_of(module, formula_changes)), *IN_FORMULAS]
FOR_CLAIMS, FOR_TESTS = divided(ALL, EQUIVALENT_FORMULAS, TESTED_FORMULAS)
# No family rests on these: they hold statements, the steps of sequences, or no formula.
ELSEWHERE = "statements former sequence_statements toppling algorithm objects evaluation notation"
# Only conjectures use these, and tests/logic compares them with the reference.
ELSEWHERE += " membership extremes obstacles"


def catches_in(module):
    return catches(Judge(GENERAL), [m for m in FOR_CLAIMS if m.module == module], formulas_with)


def test_every_formula_has_a_mutant():
    files = {path.stem for path in Path(ewlogic.paper.__file__).parent.glob("[a-z]*.py")}
    assert {f"ewlogic.paper.{name}" for name in files - set(ELSEWHERE.split())} == set(FORMULAS)
    defined = {(module, name) for module in FORMULAS for name in functions_in(source_of(module))}
    assert {(m.module, m.function) for m in ALL if m.name not in EQUIVALENT_FORMULAS} == defined
    assert len({mutant.name for mutant in ALL}) == len(ALL)


@pytest.mark.parametrize("old", ["no such text", "c(v)"])
def test_a_slip_must_match_exactly_once(old):
    with pytest.raises(LookupError, match="not once"):
        slip("ewlogic.paper", "sandpile.is_stable", old, "0")


@pytest.mark.slow
def test_formulas_that_are_built_again_unchanged_pass():
    with formulas_with(replace(ALL[0], start=0, end=0, text="")) as paper:
        assert paper.shapes.cell is not ewlogic.paper.shapes.cell
        assert Judge(GENERAL, 3).catch([lead for m in FOR_CLAIMS for lead in leads(m)]) is None
        for test in set(FOR_TESTS.values()):
            test(paper)


@pytest.mark.slow
@pytest.mark.parametrize("module", FORMULAS)
def test_a_claim_catches_each_mutant(module):
    found = catches_in(module)
    # A wrong formula says nothing about the paper, so it must not give a counterexample.
    assert {m.name: x for m, x in found.items() if not x or x.how != "disagreement"} == {}


@pytest.mark.parametrize("mutant", FOR_TESTS, ids=lambda mutant: mutant.name)
def test_a_mutant_that_lists_the_same_objects_fails_its_own_test(mutant):
    with formulas_with(mutant) as paper, pytest.raises((AssertionError, Undecided)):
        FOR_TESTS[mutant](paper)


def test_a_mutant_of_what_a_shape_is_fails_the_test_of_shapes():
    mutants = mutants_of("ewlogic.logic.statements", formula_changes)
    mutants = [m for m in mutants if m.function in ("column", "is_ferrers")]
    assert len(mutants) == 3
    for mutant in mutants:
        shapes = ModuleType(mutant.module)
        exec(mutant.source, vars(shapes))
        with pytest.raises(AssertionError):
            _shape_test(SimpleNamespace(shapes=shapes))
