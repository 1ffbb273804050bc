"""A slip in any function of the reference is noticed."""

from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import pytest

import ewcheck.reference
from ewcheck.claims import bulk
from ewcheck.claims.registry import PAPER
from ewlogic.backends.solvers import Undecided
from mutations.exceptions import EQUIVALENT_REFERENCE, TESTED_REFERENCE, divided
from mutations.installing import REFERENCE, bounded_loops, reference_with
from mutations.judging import EXAMPLES, GENERAL, LARGEST, Judge, catches, formulas_remembered, leads
from mutations.mutants import code_changes, functions_in, mutants_of, source_of
from mutations.slips import IN_REFERENCE

# They only refuse malformed input, which no claim gives them.
CONSTRUCTORS = {"Shape.__new__", "Tableau.__new__"}
FOUND = [m for module in REFERENCE for m in mutants_of(module, code_changes)]
ALL = [m for m in (*FOUND, *IN_REFERENCE) if m.function not in CONSTRUCTORS]
FOR_CLAIMS, FOR_TESTS = divided(ALL, EQUIVALENT_REFERENCE, TESTED_REFERENCE)


@pytest.fixture(scope="module", autouse=True)
def _quick_and_finite():
    with bounded_loops(), formulas_remembered():
        yield


@contextmanager
def judge_for(module, largest=LARGEST):
    if module.endswith("batch"):
        with patch.object(bulk, "FROM_SIZE", 1):
            yield Judge([PAPER["thm-4.12"]], largest)
    else:
        yield Judge([*GENERAL, *EXAMPLES], largest)


def catches_in(module):
    with judge_for(module) as judge:
        return catches(judge, [m for m in FOR_CLAIMS if m.module == module], reference_with)


def test_every_function_has_a_mutant():
    files = Path(ewcheck.reference.__file__).parent.glob("[a-z]*.py")
    assert {f"ewcheck.reference.{path.stem}" for path in files} == set(REFERENCE)
    defined = {(module, name) for module in REFERENCE for name in functions_in(source_of(module))}
    mutated = {(m.module, m.function) for m in ALL if m.name not in EQUIVALENT_REFERENCE}
    assert {name for _, name in defined - mutated} == CONSTRUCTORS
    assert len({mutant.name for mutant in ALL}) == len(ALL)


@pytest.mark.slow
@pytest.mark.parametrize("module", ["ewcheck.reference.sandpile", "ewcheck.reference.batch"])
def test_a_function_that_is_put_back_unchanged_passes(module):
    unchanged = replace(next(m for m in ALL if m.module == module), start=0, end=0, text="")
    with reference_with(unchanged), judge_for(module, 3) as judge:
        assert judge.catch([lead for m in FOR_CLAIMS for lead in leads(m)]) is None


@pytest.mark.slow
def test_the_tests_of_single_mutants_pass_without_them():
    for test in set(FOR_TESTS.values()):
        test()


@pytest.mark.slow
@pytest.mark.parametrize("module", REFERENCE)
def test_a_claim_catches_each_mutant(module):
    assert [mutant.name for mutant, catch in catches_in(module).items() if not catch] == []


@pytest.mark.parametrize("mutant", FOR_TESTS, ids=lambda mutant: mutant.name)
def test_a_mutant_that_changes_no_verdict_fails_its_own_test(mutant):
    with reference_with(mutant), pytest.raises((AssertionError, IndexError, Undecided)):
        FOR_TESTS[mutant]()
