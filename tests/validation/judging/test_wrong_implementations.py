"""Every wrong implementation is caught with the default settings."""

import pytest

from ewcheck.validation import validate
from ewcheck.validation.calling.python_host import json_form
from ewcheck.validation.functions.forms import as_lists
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs.selection import first_samples
from validation.wrong_implementations import EARLY, HEAVY, LATE


def caught(wrong, folder):
    """The result for a wrong implementation, checked against a direct call."""
    report = validate(wrong.write(folder))
    (result,) = report.results
    assert (report.exit_code, result.claim, result.verdict) == (1, wrong.function, "refuted")
    found = result.counterexample
    if not isinstance(found.actual, str) and "earlier calls" not in found.notes:
        assert json_form(wrong.load()(*found.input.values())) == found.actual
    assert repr(found.actual) != repr(found.expected)
    if wrong.convention:
        assert wrong.convention in found.notes["convention"]
    else:
        assert "convention" not in found.notes
    return result


def test_the_suite_is_large_and_covers_every_function():
    suite = EARLY + HEAVY + LATE
    assert len(set(map(str, suite))) == len(suite) >= 40
    assert len(LATE) >= 8
    assert {wrong.function for wrong in suite} == set(FUNCTIONS)


@pytest.mark.parametrize("wrong", EARLY, ids=str)
def test_a_plain_slip_is_caught(tmp_path, wrong):
    result = caught(wrong, tmp_path)
    assert result.counterexample.size <= 8
    if not result.sampled:
        assert result.max_size == result.counterexample.size - 1


@pytest.mark.parametrize("wrong", HEAVY, ids=str)
def test_a_slip_that_needs_many_grains_is_caught_by_a_sample(tmp_path, wrong):
    result = caught(wrong, tmp_path)
    assert result.sampled > 0
    assert result.max_size < result.counterexample.size


@pytest.mark.parametrize("wrong", LATE, ids=str)
def test_a_slip_that_needs_a_large_input_is_caught_by_a_sample(tmp_path, wrong):
    result = caught(wrong, tmp_path)
    # It passed every input up to size 6, and shrinking found no failure at 7 or 8.
    assert result.max_size == 6
    assert result.counterexample.size > 8


@pytest.mark.parametrize("wrong", LATE, ids=str)
def test_a_late_slip_is_right_on_many_samples_of_sizes_7_and_8(wrong):
    function, implementation = FUNCTIONS[wrong.function], wrong.load()
    count = 30 if wrong.function == "recurrents" else 1000
    for size in (7, 8):
        for arguments in first_samples(function.domain, 1, size, count):
            actual = json_form(implementation(*as_lists(arguments)))
            assert function.difference(arguments, function.expected(arguments), actual) is None
