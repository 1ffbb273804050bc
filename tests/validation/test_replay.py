"""A counterexample can be replayed, pasted into a test suite, and raised from one."""

import json
import shlex
from dataclasses import replace

import pytest

from ewcheck.core.errors import InputError
from ewcheck.core.results import Counterexample
from ewcheck.parsing import SavedCounterexample, read_counterexample
from ewcheck.validation import assert_returns, assert_valid, replay_implementation, validate
from validation.programs import QUICK, TRIGGER, protocol_program, python_module
from validation.wrong_implementations import RIGHT

WRONG_ANSWER = {python_module: "return [0, 1]", protocol_program: "reply['result'] = [0, 1]"}
BOTH = pytest.mark.parametrize("kind", list(WRONG_ANSWER))
SAVED = Counterexample(2, [2], TRIGGER, [0, 0], [0, 1])


def replay(found, implementation, claim="stabilize", timeout=None):
    saved = SavedCounterexample(claim, "validate", found)
    target, command = implementation.get("target"), implementation.get("command")
    return replay_implementation(saved, target, command, timeout)


def run_pasted(found):
    namespace = {}
    exec(found.notes["pytest case"], namespace)
    (test,) = (value for name, value in namespace.items() if name.startswith("test_"))
    test()


@pytest.mark.slow
@BOTH
def test_replay_and_the_pasted_case_fail_until_the_bug_is_mended(tmp_path, kind):
    folder = tmp_path / 'it\'s "mine" $HOME'
    folder.mkdir()
    implementation = kind(folder, WRONG_ANSWER[kind])
    found = validate(**implementation, **QUICK, folder=folder).results[1].counterexample
    named = (
        [implementation["target"]]
        if kind is python_module
        else ["--command", implementation["command"]]
    )
    saved = str(folder / "counterexamples" / "stabilize.json")
    assert shlex.split(found.notes["replay"]) == ["ewcheck", "replay", saved, *named]
    assert replay(found, implementation).counterexample.actual == [0, 1]
    with pytest.raises(AssertionError, match="vertex 2: expected 0, got 1"):
        run_pasted(found)
    kind(folder, "pass")
    assert replay(found, implementation).exit_code() == 0
    run_pasted(found)


@pytest.mark.slow
def test_a_failure_that_needs_an_earlier_call_brings_it_along(write):
    path = write("""
        from ewcheck import library
        known = {}
        def minrec(shape, configuration):
            return known.setdefault(tuple(configuration), library.minrec(shape, configuration))
    """)
    found = validate(path, max_size=4, sample_size=0).results[0].counterexample
    ((name, (shape, configuration)),) = json.loads(found.notes["earlier calls"])
    assert (name, configuration) == ("minrec", found.input["configuration"])
    assert shape != found.input["shape"]
    assert replay(found, {"target": str(path)}, "minrec").verdict == "refuted"
    with pytest.raises(AssertionError):
        run_pasted(found)


@pytest.mark.parametrize("answer", ["calls.count(shape) == 1", "random.random() < 0.5"])
def test_a_predicate_that_changes_its_answer_is_named(write, answer):
    path = write(f"""
        import random
        random.seed(1)
        calls = []
        def is_recurrent(shape, configuration):
            calls.append(shape)
            return {answer}
    """)
    found = validate(path, max_size=1, sample_size=0).results[0].counterexample
    assert (
        "called again on the same input: another call gave true" in found.notes["unstable answers"]
    )
    assert replay(found, {"target": str(path)}, "is_recurrent").verdict == "refuted"


def test_a_failure_that_does_not_repeat_never_replays_as_mended(tmp_path):
    once = f"if not os.path.exists(mark := {str(tmp_path / 'seen')!r}): os.mkdir(mark); return []"
    implementation = python_module(tmp_path, once)
    found = validate(**implementation, **QUICK).results[1].counterexample
    assert "not repeatable" in found.notes
    assert replay(found, implementation).verdict == "inconclusive"


def test_replay_trusts_neither_the_saved_result_nor_the_saved_commands(tmp_path):
    trap = f"open({str(tmp_path / 'ran')!r}, 'w')"
    forged = replace(SAVED, expected=[0, 1], notes={"replay": trap, "pytest case": trap})
    result = replay(forged, python_module(tmp_path, "return [0, 1]"))
    assert (result.verdict, result.counterexample.expected) == ("refuted", [0, 0])
    assert not (tmp_path / "ran").exists()


def test_a_replay_that_hangs_is_inconclusive(tmp_path):
    assert replay(SAVED, python_module(tmp_path, "time.sleep(600)"), timeout=0.2).exit_code() == 3


@pytest.mark.parametrize(
    ("claim", "given", "words"),
    [
        ("stabilise", TRIGGER, "Did you mean 'stabilize'"),
        ("stabilize", {"shape": [2]}, "must be shape and configuration"),
        ("stabilize", {"shape": [1, 2], "configuration": [0]}, "must not increase"),
        ("stabilize", {"shape": [2], "configuration": [0]}, "is not one"),
        ("stabilize", {"shape": [2], "configuration": [0, -1]}, "is not one"),
        ("stabilize", {"shape": [2], "configuration": [0, True]}, "a list of integers"),
        ("stabilize", {"shape": [10**9], "configuration": [0]}, "the limit is 1000"),
        ("stabilize", {"shape": [199] * 199, "configuration": [0] * 397}, "the limit is 300"),
        ("orientation_to_tableau", {"shape": [1], "orientation": [[1, 0, 0]]}, "an acyclic"),
        ("search_tree_to_tree", {"search_tree": [0, 0]}, "a local binary"),
        ("spanning_tree_to_configuration", {"shape": [2], "spanning_tree": [0, 1]}, "a spanning"),
        ("minrec", {"shape": [2, 2], "configuration": [0, 0, 0]}, "a recurrent configuration"),
        ("configuration_to_tableau", {"shape": [2, 2], "configuration": [1, 1, 1]}, "a minimal"),
        ("recurrents", {"shape": [9] * 9}, "at most 200,000 stable configurations"),
        ("supplementary", {"tableau": ["11", "11"]}, "an EW-tableau"),
        ("supplementary", {"tableau": []}, "at least one row"),
        ("permutation_to_tableau", {"permutation": []}, "a permutation of 1..n"),
        ("permutation_to_tree", {"permutation": [1], "decoration": [1]}, "a canonical"),
        ("tree_to_permutation", {"tree": [0, 1]}, "an intransitive tree"),
        ("tree_to_permutation", {"tree": [7]}, "an intransitive tree"),
    ],
)
def test_replay_refuses_an_input_outside_the_domain(claim, given, words):
    with pytest.raises(InputError, match=words):
        replay(replace(SAVED, input=given), {"target": str(RIGHT)}, claim)


@pytest.mark.parametrize("calls", ["{", "7", '[["system", ["ls"]]]', '[["minrec", [[1]]]]'])
def test_replay_refuses_earlier_calls_that_validation_cannot_make(calls):
    with pytest.raises(InputError):
        replay(replace(SAVED, notes={"earlier calls": calls}), {"target": str(RIGHT)})


def test_replay_needs_an_implementation_with_the_function(write):
    with pytest.raises(InputError, match="name the implementation"):
        replay(SAVED, {})
    with pytest.raises(InputError, match=r"has no function stabilize.*Did you mean"):
        replay(SAVED, {"target": str(write("def stabilise(): pass"))})


@BOTH
def test_one_call_fails_a_test_with_the_counterexample(tmp_path, kind):
    with pytest.raises(AssertionError) as failure:
        assert_valid(**kind(tmp_path, WRONG_ANSWER[kind]), **QUICK)
    for words in ("stabilize", "Section 2.3", "vertex 2: expected 0, got 1", "def test_stabilize"):
        assert words in str(failure.value)


def test_one_call_fails_a_test_when_undecided(write):
    path = write("def minrec(shape, configuration):\n    while True: pass")
    with pytest.raises(AssertionError, match=r"minrec is inconclusive: .* on shape \[1\]"):
        assert_valid(path, timeout=0.2)


def test_a_pasted_case_with_a_wrong_expectation_is_refused():
    with pytest.raises(InputError, match="not the right result"):
        assert_returns("stabilize", [[2], [0, 1]], [0, 1], target=RIGHT)


def test_the_saved_file_replays(tmp_path, ewcheck):
    implementation = python_module(tmp_path, "return [0, 1]")
    assert ewcheck("validate", "mine.py", "--max-size=2", "--sample-size=0").code == 1
    saved = read_counterexample(tmp_path / "reports/latest/counterexamples/stabilize.json")
    assert replay_implementation(saved, implementation["target"], None).verdict == "refuted"
    assert replay_implementation(saved, str(RIGHT), None).verdict == "holds"
