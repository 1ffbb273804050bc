"""Every check of every claim can be refuted."""

from dataclasses import replace

import pytest

from claims.in_process import only, result
from claims.wrong_variants import WRONG
from ewcheck.claims.registry import PAPER
from mutations.installing import reference_with
from mutations.judging import EXAMPLES, formulas_remembered


@pytest.fixture(scope="module", autouse=True)
def _solve_each_shape_once():
    with formulas_remembered():
        yield


def refuted_check(claim):
    found = result(claim, 4)
    if found.verdict != "refuted":
        return None
    assert found.exit_code() == 1
    assert found.counterexample.expected != found.counterexample.actual
    return found.counterexample.check


def test_every_claim_has_a_wrong_variant_or_is_one():
    printed_errors = {claim.id for claim in PAPER.values() if claim.fails_from}
    assert sorted([*WRONG, *printed_errors, *(claim.id for claim in EXAMPLES)]) == sorted(PAPER)


@pytest.mark.parametrize("claim_id", WRONG)
def test_each_check_refutes_a_wrong_variant(claim_id):
    claim = PAPER[claim_id]
    standing = claim.checks
    for variant in WRONG[claim_id]:
        with reference_with(variant):
            standing = [x for x in standing if refuted_check(only(claim, x)) != x.name]
    assert [check.name for check in standing] == []
    with reference_with(WRONG[claim_id][0]):
        assert refuted_check(claim) is not None


def misprints(value):
    """The value with one digit, number or truth value changed, in every way."""
    if isinstance(value, dict):
        for key, entry in value.items():
            yield from (value | {key: other} for other in misprints(entry))
    elif isinstance(value, list | tuple):
        kind = list if isinstance(value, list) else tuple
        for k, entry in enumerate(value):
            yield from (kind([*value[:k], other, *value[k + 1 :]]) for other in misprints(entry))
    elif isinstance(value, str):
        for k, x in enumerate(value):
            yield value[:k] + ("1" if x == "0" else "0") + value[k + 1 :]
    else:
        yield not value if isinstance(value, bool) else (value or 0) + 1


@pytest.mark.parametrize("claim", EXAMPLES, ids=lambda claim: claim.id)
def test_each_misprint_in_an_example_is_refuted(claim):
    for check in claim.checks:
        found = {
            refuted_check(only(claim, replace(check, test=replace(check.test, printed=wrong))))
            for wrong in misprints(check.test.printed)
        }
        assert found == {check.name}
