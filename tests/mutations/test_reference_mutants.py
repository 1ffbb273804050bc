"""A slip in any function of the reference is noticed."""

from dataclasses import replace
from pathlib import Path

import pytest

import ewcheck.reference
from ewcheck.claims import bulk
from ewcheck.claims.registry import PAPER
from ewlogic.backends.solvers import Undecided
from mutations.exceptions import EQUIVALENT_REFERENCE, TESTED_REFERENCE
from mutations.installing import REFERENCE, bounded_loops, reference_with
from mutations.judging import EXAMPLES, GENERAL, Judge, formulas_remembered
from mutations.mutants import code_changes, functions_in, mutants_of, source_of
from mutations.slips import IN_REFERENCE

# They only refuse malformed input, which no claim gives them.
CONSTRUCTORS = {"Shape.__new__", "Tableau.__new__"}
FOUND = [m for module in REFERENCE for m in mutants_of(module, code_changes)]
ALL = [m for m in (*FOUND, *IN_REFERENCE) if m.function not in CONSTRUCTORS]
BY_NAME = {mutant.name: mutant for mutant in ALL}
FOR_CLAIMS = [m for m in ALL if m.name not in EQUIVALENT_REFERENCE | TESTED_REFERENCE]


@pytest.fixture(scope="module", autouse=True)
def _quick_and_finite():
    with bounded_loops(), formulas_remembered():
        yield


def judge_for(module, monkeypatch):
    if not module.endswith("batch"):
        return Judge([*GENERAL, *EXAMPLES])
    monkeypatch.setattr(bulk, "FROM_SIZE", 1)
    return Judge([PAPER["thm-4.12"]])


def test_every_function_has_a_mutant_and_every_exception_is_one():
    files = Path(ewcheck.reference.__file__).parent.glob("[a-z]*.py")
    assert {f"ewcheck.reference.{path.stem}" for path in files} == set(REFERENCE)
    defined = {(module, name) for module in REFERENCE for name in functions_in(source_of(module))}
    mutated = {(m.module, m.function) for m in ALL if m.name not in EQUIVALENT_REFERENCE}
    assert {name for _, name in defined - mutated} == CONSTRUCTORS
    assert len(BY_NAME) == len(ALL)
    assert set(EQUIVALENT_REFERENCE | TESTED_REFERENCE) <= set(BY_NAME)


@pytest.mark.parametrize("module", ["ewcheck.reference.sandpile", "ewcheck.reference.batch"])
def test_a_function_that_is_put_back_unchanged_passes(module, monkeypatch):
    unchanged = replace(next(m for m in ALL if m.module == module), start=0, end=0, text="")
    with reference_with(unchanged):
        assert judge_for(module, monkeypatch).catch() is None


def test_the_tests_of_single_mutants_pass_without_them():
    for test in set(TESTED_REFERENCE.values()):
        test()


@pytest.mark.parametrize("module", REFERENCE)
def test_a_claim_catches_each_mutant(module, monkeypatch):
    judge, missed = judge_for(module, monkeypatch), []
    for mutant in (m for m in FOR_CLAIMS if m.module == module):
        with reference_with(mutant):
            if judge.catch() is None:
                missed.append(mutant.name)
    assert missed == []


@pytest.mark.parametrize("name", TESTED_REFERENCE)
def test_a_mutant_that_changes_no_verdict_fails_its_own_test(name):
    with reference_with(BY_NAME[name]), pytest.raises((AssertionError, Undecided)):
        TESTED_REFERENCE[name]()
