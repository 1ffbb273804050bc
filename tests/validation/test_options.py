"""Choosing functions and heights, time-outs, jobs, vectors, and a machine that runs short."""

import json
import resource
from types import SimpleNamespace

import pytest
from junitparser import JUnitXml

from cli.harness import contents, finish
from ewcheck.core.errors import InputError
from ewcheck.validation import assert_valid, validate
from ewcheck.validation.calling.protocol import Answer, TooSlow
from ewcheck.validation.functions.table import FUNCTIONS
from ewcheck.validation.judging.checking import FunctionCheck
from ewcheck.validation.settings import Settings
from ewcheck.validation.spreading import sharing
from validation.programs import QUICK, TRIGGER_TEXT, python_module
from validation.wrong_implementations import EXAMPLES, RIGHT

pytestmark = pytest.mark.slow
FEW = ("--max-size=2", "--sample-size=0")
FROM_RIGHT = f"import sys\nsys.path.insert(0, {str(EXAMPLES)!r})\nimport right\n"


def test_only_the_named_functions_are_checked_and_each_must_be_there(write, ewcheck):
    write(f"{FROM_RIGHT}stabilize = right.stabilize\nmin_rec = right.minrec\nrecurrents = len")
    assert ewcheck("validate", "mine.py", *FEW, "--function", "stabilize").code == 0
    run = ewcheck("validate", "mine.py", *FEW, "--function=stabilize", "--function=minrec")
    assert "no function minrec. 'min_rec' is not checked. Did you mean 'minrec'?" in run.refusal
    assert "Did you mean 'minrec'" in ewcheck("validate", "mine.py", "--function=minrex").refusal


@pytest.mark.parametrize(
    "options",
    [{"functions": []}, {"functions": [len]}, {"max_height": -1}, {"require_all": 1}, {"jobs": 0}],
)
def test_a_bad_option_is_refused(options):
    with pytest.raises(InputError):
        validate(RIGHT, **options)


def test_a_near_miss_shows_in_junit_and_under_pytest(write, ewcheck, tmp_path):
    write("def min_rec(shape, configuration): pass", "core.py")
    path = write(f"{FROM_RIGHT}from core import min_rec\nstabilize = right.stabilize")
    assert ewcheck("validate", path, *FEW).code == 0
    ((checked, missed),) = JUnitXml.fromfile(str(tmp_path / "reports/latest/junit.xml"))
    assert (checked.is_passed, missed.name, missed.is_skipped) == (True, "minrec", True)
    assert "'min_rec' is not checked" in missed.result[0].message
    with pytest.warns(UserWarning, match="'min_rec' is not checked"):
        assert_valid(path, **QUICK)


class Patient:
    """Stands for a connection to right code that times out on some inputs."""

    implementation = SimpleNamespace(name="slow.py", is_python=False)

    def __init__(self, is_slow):
        self.is_slow, self.asked = is_slow, []

    def answers(self, calls, timeout=None, expected=()):
        for name, arguments in calls:
            self.asked.append(arguments)
            if self.is_slow(*arguments):
                raise TooSlow("gave no answer within 10 s")
            yield Answer(FUNCTIONS[name].expected(arguments))


def checked(name, is_slow, **options):
    check = FunctionCheck(Patient(is_slow), FUNCTIONS[name], Settings(max_size=2, **options))
    return check.run(None, lambda words: None), check


@pytest.fixture
def few_samples(monkeypatch):
    monkeypatch.setattr("ewcheck.validation.settings.DEFAULT_SAMPLE_SIZE", 3)
    monkeypatch.setattr("ewcheck.validation.settings.MAX_SAMPLE_SIZE", 140)


def test_a_time_out_ends_its_series_alone(few_samples):
    def is_slow(word, _):
        return len(word) > 135

    result, check = checked("permutation_to_tree", is_slow)
    assert result.verdict == "holds"
    for text in (result.domain, " ".join(check.notes())):
        assert "series of sizes reached size 135, and ended when the function gave no" in text
        assert "series of long topplings reached size 128" in text
    assert sum(is_slow(*each) for each in check.connection.asked) == len(check.cut_short) == 4
    strict, _ = checked("permutation_to_tree", is_slow, require_all=True)
    assert strict.verdict == "inconclusive"
    assert strict.reason.endswith("the series of sizes reached size 135")


@pytest.mark.system
def test_code_that_topples_one_vertex_at_a_time_passes(write):
    bulk = "times, heights[vertex] = divmod(heights[vertex], len(neighbours[vertex]))"
    single = "times, heights[vertex] = 1, heights[vertex] - len(neighbours[vertex])"
    assert bulk in RIGHT.read_text()
    path = write(RIGHT.read_text().replace(bulk, single))
    (result,) = assert_valid(path, functions=["stabilize"], max_size=3, timeout=5).results
    assert "The series of piles reached height" in result.domain


@pytest.mark.parametrize(("limit", "slow_from"), [(9, 9), (9, 6), (None, 70), (None, 130)])
def test_the_advice_after_a_time_out_helps(few_samples, limit, slow_from):
    def is_slow(word, _):
        return len(word) >= slow_from

    result, _ = checked("permutation_to_tree", is_slow, sample_size=limit)
    assert result.verdict == "inconclusive"
    advised = int(result.reason.partition("--sample-size ")[2].split()[0])
    assert checked("permutation_to_tree", is_slow, sample_size=advised)[0].verdict == "holds"


@pytest.mark.parametrize("name", ["stabilize", "permutation_to_tree"])
def test_no_height_above_the_limit_is_tried(few_samples, name):
    result, check = checked(name, lambda *_: False, max_height=2)
    assert max(max(amounts) for _, amounts in check.connection.asked) == 2
    assert (result.verdict, "with an entry above 2." in result.domain) == ("holds", True)


def test_a_cache_that_two_functions_share_is_found(write):
    path = write(
        f"""{FROM_RIGHT}
known = {{}}
def minrec(*given): return known.setdefault(repr(given), right.minrec(*given))
def stabilize(*given): return known.setdefault(repr(given), right.stabilize(*given))
"""
    )
    report = validate(path, max_size=3, sample_size=7, jobs=1)
    (found,) = [result.counterexample for result in report.results if result.counterexample]
    ((_, earlier),) = json.loads(found.notes["earlier calls"])
    assert earlier == list(found.input.values())


def test_the_report_is_the_same_with_and_without_workers(write, monkeypatch):
    # The function of the first group waits until a worker has taken the second.
    path = write(
        f"""{FROM_RIGHT}import os, time
mark = os.path.join(os.path.dirname(__file__), "mark")
def is_recurrent(*given):
    while os.environ.get("WAIT") and not os.path.exists(mark): time.sleep(0.02)
    return right.is_recurrent(*given)
def minrec(shape, configuration):
    open(mark, "w").close()
    return configuration
"""
    )
    options = {"max_size": 3, "sample_size": 0, "timeout": 120}
    monkeypatch.setattr(sharing, "SECONDS_BEFORE_WORKERS", 0)
    with monkeypatch.context() as patch:
        patch.setenv("WAIT", "1")
        together = validate(path, jobs=2, **options)
    assert [result.verdict for result in together.results] == ["holds", "refuted"]
    assert validate(path, jobs=1, **options) == together


@pytest.mark.parametrize("ending", ["os._exit(1)", "time.sleep(600)"])
def test_a_worker_that_dies_or_freezes_loses_no_result(write, tmp_path, monkeypatch, ending):
    worker = write(
        f"""
        import base64, os, pickle, time
        print(base64.b64encode(pickle.dumps(None)).decode(), flush=True)
        input()
        open({str(tmp_path / "taken")!r}, "w").close()
        {ending}
        """,
        "worker.py",
    )
    path = write(
        f"""{FROM_RIGHT}import os, time
def is_recurrent(*given):
    while not os.path.exists({str(tmp_path / "taken")!r}): time.sleep(0.02)
    return right.is_recurrent(*given)
minrec = right.minrec
"""
    )
    monkeypatch.setattr(sharing, "WORKER", worker)
    monkeypatch.setattr(sharing, "MAX_SILENT_SECONDS", 2)
    assert len(assert_valid(path, **QUICK | {"jobs": 2, "timeout": 120}).results) == 2


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("bytearray(2**60)", "not enough memory"),
        ("raise OSError(24, 'Too many open files')", "ulimit -n"),
        ("open('/dev/full', 'wb', 0).write(b'.')", "the disk is full"),
        ("os.kill(os.getpid(), signal.SIGKILL)", "perhaps for lack of memory"),
    ],
)
def test_a_shortage_in_the_function_is_neither_wrong_nor_a_pass(tmp_path, code, words):
    (result,) = validate(**python_module(tmp_path, code), **QUICK, functions=["stabilize"]).results
    assert (result.verdict, words in result.reason) == ("inconclusive", True)
    assert result.reason.endswith(TRIGGER_TEXT)


def test_too_few_descriptors_give_one_message(start):
    def limit():
        resource.setrlimit(resource.RLIMIT_NOFILE, (12, 12))

    run = finish(start("validate", RIGHT, *FEW, before=limit))
    assert "ulimit -n" in run.refusal


def test_a_full_log_leaves_the_exit_code_that_the_report_has(start, tmp_path):
    with open("/dev/full", "w") as full:
        run = finish(start("validate", RIGHT, *FEW, "--function=minrec", stdout=full, stderr=full))
    report = json.loads(contents(tmp_path / "reports/latest")["report.json"])
    assert run.code == report["exit_code"] == 0


def test_vectors_are_the_inputs_that_validate_counts(ewcheck):
    names, options = ["stabilize", "tree_to_permutation"], {"max_size": 3, "sample_size": 5}
    run = ewcheck("vectors", *names, "--max-size=3", "--sample-size=5")
    lines = list(map(json.loads, run.out.splitlines()))
    assert lines[0] == {"function": "stabilize", "args": [[1], [0]], "result": [0]}
    right = {}
    exec(RIGHT.read_text(), right)
    for line in lines:
        assert json.loads(json.dumps(right[line["function"]](*line["args"]))) == line["result"]
    report = validate(RIGHT, functions=names, jobs=1, **options)
    assert len(lines) == sum(result.models for result in report.results)
    assert "Did you mean 'minrec'" in ewcheck("vectors", "stabilize", "min_rec").refusal
