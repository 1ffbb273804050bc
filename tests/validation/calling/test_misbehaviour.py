"""Whatever one function does, it gets a clear result and the others are still checked."""

import json
import re

import pytest

from ewcheck.reports import describe_counterexample
from ewcheck.validation import validate
from ewcheck.validation.calling.implementation import find_implementation
from ewcheck.validation.replay import checked_call, replay_call
from validation.programs import QUICK, TRIGGER, TRIGGER_TEXT, protocol_program, python_module

pytestmark = pytest.mark.slow
BOTH = pytest.mark.parametrize("kind", [python_module, protocol_program])
ENDINGS = {
    "hard exit": ("os._exit(0)", "exited with code 0 without answering"),
    "crash": ("os.kill(os.getpid(), signal.SIGSEGV)", "crashed with SIGSEGV"),
}
PYTHON_FAULTS = ENDINGS | {
    "raise": ("{}[7]", "raised KeyError: 7 (mine.py, line 10: {}[7])"),
    "interrupt": ("raise KeyboardInterrupt", "raised KeyboardInterrupt"),
    "exit": ("sys.exit(0)", "raised SystemExit: 0"),
    "reading input": ("input()", "raised EOFError"),
    "no return": ("return", "returned null"),
    "floats": ("return [0.0, 0.0]", "returned [0.0,0.0]"),
    "booleans": ("return [False, False]", "returned [false,false]"),
    "not a number": ("return [float('nan'), 0]", "returned [NaN,0]"),
    "dictionary": ("return {0: 0}", "wrong type, dict; give a dict's values as a list"),
    "object": ("return object()", "wrong type, object"),
    "endless result": ("return itertools.count()", "flooded its output"),
    "huge result": ("return ['x' * 2**24]", "flooded its output"),
    "long result": ("return [0] * 100_000", "returned [0,0,0"),
    "circular result": ("result.append(result)", "raised RecursionError"),
    "raising generator": ("return (1 // 0 for _ in result)", "raised ZeroDivisionError"),
    "broken JSON": (
        "for fd in range(3, 6):\n  try: os.write(fd, b'{\\n')\n  except OSError: pass",
        "broken JSON",
    ),
}
PROTOCOL_FAULTS = ENDINGS | {
    "print": ("send('toppling vertex 2')", "broken JSON: toppling vertex 2 (standard output is"),
    "raise": ("1 // 0", "exited with code 1 without answering"),
    "error": ("reply = {'id': reply['id'], 'error': 'too high'}", "with an error: too high"),
    "error and result": ("reply['error'] = {'code': 7}", 'with an error: {"code":7}'),
    "exit": ("sys.exit(3)", "exited with code 3 without answering"),
    "wrong type": ("reply['result'] = '0,0'", 'returned "0,0"'),
    "null": ("reply['result'] = None", "returned null"),
    "infinity": ("reply['result'] = [1e999, 0]", "returned [Infinity,0]"),
    "endless line": ("while True: sys.stdout.write('0,' * 4096)", "flooded its output"),
    "endless lines": ("while True: print('y')", "broken JSON: y"),
    "endless blank lines": ("while True: print('\\n' * 4096)", "flooded its output"),
    "broken JSON": ("send(json.dumps(reply)[:-1])", "broken JSON"),
    "half a line": ("sys.stdout.write('{\"id\"'); sys.exit()", "broken JSON"),
    "several lines": ("send(json.dumps(reply, indent=1))", "broken JSON: {"),
    "not UTF-8": ("os.write(1, b'\\xff\\n')", "broken JSON"),
    "deep nesting": ("send('[' * 100_000)", "broken JSON"),
    "bare result": ("reply = reply['result']", 'without a "result" or an "error"'),
    "wrong id": ("reply['id'] += 1", "another id"),
}


def one_call(given):
    """The result on the trigger alone, which takes one start of the process and not three."""
    implementation = find_implementation(given.get("target"), given.get("command"))
    return replay_call(implementation, checked_call("stabilize", [*TRIGGER.values()]), [], None)


def outcome(implementation, **options):
    """The report, and the result of `stabilize`, once its neighbours are seen to hold."""
    report = validate(**implementation, **QUICK, **options)
    before, result, after = report.results
    assert (before.verdict, result.claim, after.verdict) == ("holds", "stabilize", "holds")
    assert (before.models, after.models) == (4, 3)
    return report, result


@pytest.mark.parametrize(
    ("kind", "code", "words"),
    [
        pytest.param(kind, *fault, id=f"{kind.__name__}: {name}")
        for kind, faults in ((python_module, PYTHON_FAULTS), (protocol_program, PROTOCOL_FAULTS))
        for name, fault in faults.items()
    ],
)
def test_a_fault_refutes_the_function_on_its_input(tmp_path, kind, code, words):
    found = one_call(kind(tmp_path, code)).counterexample
    assert (found.input, found.expected) == (TRIGGER, [0, 0])
    assert words in found.actual
    assert len(json.dumps(found.actual)) < 1500


@pytest.mark.parametrize(
    ("kind", "fault"),
    [
        *((python_module, PYTHON_FAULTS[name]) for name in ("crash", "raise", "broken JSON")),
        *((protocol_program, PROTOCOL_FAULTS[name]) for name in ("exit", "error", "endless lines")),
    ],
)
def test_the_other_functions_are_checked_after_each_sort_of_fault(tmp_path, kind, fault):
    code, words = fault
    report, result = outcome(kind(tmp_path, code))
    assert (report.exit_code, result.verdict, result.max_size) == (1, "refuted", 1)
    assert result.counterexample.input == TRIGGER
    assert words in result.counterexample.actual


@BOTH
@pytest.mark.parametrize(
    "code",
    ["time.sleep(600)", "while True: print('x' * 999, file=sys.stderr)"],
    ids=["hang", "flood"],
)
def test_a_call_that_never_ends_is_inconclusive(tmp_path, kind, code):
    report, result = outcome(kind(tmp_path, code), timeout=1.5)
    assert (report.exit_code, result.verdict, result.max_size) == (3, "inconclusive", 1)
    assert result.reason == f"gave no answer within 1.5 s on {TRIGGER_TEXT}"


@pytest.mark.parametrize(
    ("kind", "code"),
    [
        (python_module, """print('{"id": 9, "result": [7, 7]}')"""),
        (python_module, "print('x' * 2**25)"),
        (protocol_program, "print('toppling', file=sys.stderr)"),
        (protocol_program, "print('x' * 2**25, file=sys.stderr)"),
    ],
)
def test_printing_is_noted_and_does_no_harm(tmp_path, kind, code):
    report, result = outcome(kind(tmp_path, code))
    assert result.verdict == "holds"
    assert f"stabilize prints, first on {TRIGGER_TEXT}." in report.notes[-1]


def test_output_of_native_code_does_not_reach_the_protocol(tmp_path):
    _, result = outcome(python_module(tmp_path, "os.write(1, b'noise\\n'); os.system('echo hi')"))
    assert result.verdict == "holds"


def test_mutated_arguments_are_noted_and_do_no_harm(tmp_path):
    report, result = outcome(python_module(tmp_path, "shape.clear(); configuration[0] = 9"))
    assert result.verdict == "holds"
    assert f"stabilize mutates its arguments, first on {TRIGGER_TEXT}." in report.notes[-1]


@pytest.mark.parametrize(
    ("kind", "code"),
    [
        (python_module, "configuration[:] = [7, 7]; return configuration"),
        (protocol_program, "request['args'][1][:] = [7, 7]; reply['result'] = request['args'][1]"),
    ],
)
def test_a_counterexample_shows_the_input_before_it_was_mutated(tmp_path, kind, code):
    found = one_call(kind(tmp_path, code)).counterexample
    assert (found.input, found.expected, found.actual) == (TRIGGER, [0, 0], [7, 7])


@BOTH
def test_last_words_are_shown_without_their_control_characters(tmp_path, kind):
    code = "print('\\x1b[2Jat vertex 2', file=sys.stderr, flush=True); os._exit(1)"
    result = one_call(kind(tmp_path, code))
    assert result.counterexample.notes["it printed"] == "\\x1b[2Jat vertex 2"
    assert "\x1b" not in describe_counterexample(result)


def test_closing_the_output_is_a_fault(tmp_path, monkeypatch):
    monkeypatch.setattr("ewcheck.hosting.child.EXIT_SECONDS", 0.1)
    result = one_call(protocol_program(tmp_path, "os.close(1); time.sleep(600)"))
    assert result.counterexample.actual == "closed its standard output without answering"


def test_a_second_answer_is_never_taken_for_the_next(tmp_path):
    _, result = outcome(protocol_program(tmp_path, "send(json.dumps(reply))"))
    assert "another id" in result.counterexample.actual
    assert result.counterexample.notes["earlier calls"] == '[["stabilize",[[2],[0,1]]]]'


@pytest.mark.parametrize("more", ["{'error': None}", "{'error': '', 'id': float(reply['id'])}"])
def test_blank_lines_crlf_an_empty_error_and_a_double_for_the_id_are_accepted(tmp_path, more):
    code = f"send('\\r\\n' + json.dumps(reply | {more}) + '\\r'); continue"
    assert outcome(protocol_program(tmp_path, code))[1].verdict == "holds"


def test_a_list_that_is_handed_out_again_is_noted(write):
    path = write("""
        from ewcheck import library
        shared = []
        def recurrents(shape):
            for shared[:] in library.recurrents(shape):
                yield shared
        def minrec(shape, configuration):
            shared[:] = library.minrec(shape, configuration)
            return shared
    """)
    report = validate(path, max_size=3, sample_size=0)
    assert report.exit_code == 0
    assert [re.split(" again and again|, first", note)[0] for note in report.notes[1:]] == [
        "recurrents calls ewcheck's own function of that name",
        "recurrents hands out one list",
        "minrec calls ewcheck's own function of that name",
        "minrec hands out one list",
    ]


def test_a_module_that_cannot_start_again_is_inconclusive(tmp_path):
    report = validate(**python_module(tmp_path, "os.remove(__file__); os._exit(1)"), **QUICK)
    assert [result.verdict for result in report.results] == ["holds", "refuted", "inconclusive"]
    assert "did not start again" in report.results[-1].reason
