"""Every wrong implementation is caught with the default samples."""

import json
import re
from types import SimpleNamespace

import pytest

from ewcheck.validation import validate
from ewcheck.validation.calling.protocol import Answer
from ewcheck.validation.calling.python_host import json_form
from ewcheck.validation.functions.forms import as_lists
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.inputs.selection import first_samples, large_inputs
from ewcheck.validation.inputs.sweeps import after_a_wrap
from ewcheck.validation.judging.checking import FunctionCheck
from ewcheck.validation.judging.failures import attempt
from ewcheck.validation.settings import Settings
from validation.wrong_implementations import EARLY, HEAVY, LARGE, LATE, RECURSIVE, STAMPED, TUNED


class InProcess:
    """Stands for a connection, without the time that its process takes to start."""

    implementation = SimpleNamespace(name="wrong.py", is_python=False)
    timeout, starts = 10, 0

    def __init__(self, wrong):
        self.wrong = wrong
        self.stop()

    def stop(self):
        self.function, self.history = self.wrong.load(), []

    def answers(self, calls, timeout=None, expected=()):
        return map(self.call, calls)

    def call(self, call, timeout=None):
        self.history.append(call)
        try:
            return Answer(json_form(self.function(*json.loads(json.dumps(call.arguments)))))
        except Exception as error:
            return Answer(fault=f"raised {error!r}")


def caught(wrong, **options):
    """The result for a wrong implementation, checked against a direct call."""
    check = FunctionCheck(InProcess(wrong), FUNCTIONS[wrong.function], Settings(**options))
    result = check.run(None, lambda size: None)
    assert (result.claim, result.verdict) == (wrong.function, "refuted")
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
    suite = EARLY + HEAVY + LATE + LARGE
    assert len(set(map(str, suite))) == len(suite) >= 40
    assert len(LATE) >= 8
    assert {wrong.function for wrong in suite} == set(FUNCTIONS)


@pytest.mark.parametrize("wrong", EARLY, ids=str)
def test_a_plain_slip_is_caught(wrong):
    result = caught(wrong, sample_size=10)
    assert result.counterexample.size <= 8
    if not result.sampled:
        assert result.max_size == result.counterexample.size - 1


@pytest.mark.slow
@pytest.mark.parametrize("wrong", HEAVY, ids=str)
def test_a_slip_that_needs_many_grains_is_caught_by_a_sample(wrong):
    # These functions are sampled from size 1, whatever is listed.
    result = caught(wrong, max_size=2)
    assert result.sampled > 0
    assert result.max_size < result.counterexample.size


@pytest.mark.slow
@pytest.mark.parametrize("wrong", LATE, ids=str)
def test_a_slip_that_needs_a_large_input_is_caught_by_a_sample(wrong):
    result = caught(wrong, max_size=2)
    # It passed the samples of sizes 3 to 8, and shrinking found no failure there either.
    assert result.max_size == 2
    assert result.counterexample.size > 8


@pytest.mark.parametrize("wrong", LATE + LARGE, ids=str)
def test_a_late_slip_is_right_on_many_samples_of_sizes_7_and_8(wrong):
    function, implementation = FUNCTIONS[wrong.function], wrong.load()
    for size in (7, 8):
        for arguments in first_samples(
            function.domain, 0, size, 10 * function.domain.samples_per_size
        ):
            actual = json_form(implementation(*as_lists(arguments)))
            assert function.difference(arguments, function.expected(arguments), actual) is None


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("wrong", LARGE, ids=str)
def test_a_fault_of_scale_is_found_by_default_whatever_the_seed(wrong, seed):
    connection, function = InProcess(wrong), FUNCTIONS[wrong.function]
    assert any(attempt(connection, function, case) for case in large_inputs(function.domain, seed))


@pytest.mark.slow
@pytest.mark.parametrize("wrong", TUNED, ids=str)
def test_a_fault_of_tuned_code_is_found_by_a_series_and_shrunk(wrong, monkeypatch):
    monkeypatch.setattr("ewcheck.validation.settings.DEFAULT_SAMPLE_SIZE", 0)
    monkeypatch.setattr("ewcheck.validation.judging.failures.SHRINK_CALLS", 1500)
    found = caught(wrong, max_size=1).counterexample
    assert re.fullmatch("in the series of .*, then shrunk", found.notes["found"])
    assert TUNED[wrong] <= found.size <= TUNED[wrong] + 2
    assert ("earlier calls" in found.notes) == ("cache" in wrong.slip)


@pytest.mark.parametrize("wrong", STAMPED, ids=str)
def test_a_stamp_that_wraps_is_found_by_the_last_of_the_repeated_calls(wrong):
    connection, function = InProcess(wrong), FUNCTIONS[wrong.function]
    ((_, calls),) = after_a_wrap(function.domain, 0)
    *earlier, last = (attempt(connection, function, arguments) for arguments in calls)
    assert last
    assert not any(earlier[:127])


@pytest.mark.slow
def test_recursion_is_followed_to_the_size_where_it_fails(tmp_path, monkeypatch):
    monkeypatch.setattr("ewcheck.validation.settings.DEFAULT_SAMPLE_SIZE", 0)
    monkeypatch.setattr("ewcheck.validation.judging.checking.series_of", lambda *_: [])
    by_vertex, by_level = (validate(wrong.write(tmp_path), max_size=1) for wrong in RECURSIVE)
    (result,) = by_vertex.results
    assert result.counterexample.size == 1000
    assert "RecursionError" in result.counterexample.actual
    assert "Samples of sizes 70, 130, 1000, with heights up to" in result.domain
    assert by_level.exit_code == 0
    assert "tree_to_permutation recurses about 100 levels deep or more" in by_level.notes[1]
    assert by_level.notes[2] == "The samples reached sizes 70, 130."
