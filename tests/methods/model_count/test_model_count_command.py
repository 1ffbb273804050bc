"""`--method model-count`, from a file or a request to `list` to its answer."""

import signal
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

import ewcheck as library
from cli.harness import EXAMPLES, finish, is_alive, report, results, wait_until
from ewcheck.actions.planning import make_plan
from ewcheck.methods.registry import METHODS
from ewcheck.workers.units import Outcome

pytestmark = pytest.mark.slow

NAME = "model-count"
COUNTING = ("--method", NAME, "--jobs=1")
FILE = """
from math import factorial
import ewcheck
from ewcheck import conjecture
from ewcheck.formulas import TRUE, total

@conjecture.count("tableaux", per="size", given=lambda shape: len(shape) > 1)
def holds_for_a_size(size):
    return factorial(size) - 1

@conjecture.formula_count("stable", by=("rows", lambda configuration: total(configuration)))
def refuted_jointly(shape):
    return ewcheck.distribution("recurrent", shape, by=("rows", "height"))

@conjecture.formula_count("tableaux", given=lambda: ~TRUE)
def inconclusive_vacuous():
    return 0

@conjecture.count("recurrent", by=lambda configuration: sum(configuration))
def needs_python(shape):
    return ewcheck.distribution("recurrent", shape, by="height")
"""


@pytest.fixture
def mine(ewcheck):
    Path("mine.py").write_text(FILE)
    return "--conjectures=mine.py"


def test_it_gives_the_results_of_enumerate(ewcheck, mine):
    assert ewcheck("verify", mine, *COUNTING, "--method=enumerate", "--max-size=3").code == 1
    counted, listed = results(method=NAME), results()
    assert list(counted) == list(listed)[:3]
    for name, result in counted.items():
        assert result["verdict"] == name.split("_")[0]
        assert "counter's word" in result["domain"]
        for each in (result, listed[name]):
            (each["counterexample"] or {}).pop("file", None)
        assert result | {"method": "enumerate", "domain": ""} == listed[name]
    assert report()["versions"]["pyganak"]
    rechecked = ewcheck("recheck", "reports/latest", mine).out
    assert "by model-count: refuted at size 2 (its counterexample fails again)" in rechecked


def test_it_runs_only_when_named_and_only_on_what_it_can_count(ewcheck, mine):
    assert NAME not in ewcheck("verify", mine, "--dry-run").out
    assert "model-count: 189 counts" in ewcheck("verify", mine, *COUNTING, "--dry-run").out
    assert "only by enumerate" in ewcheck("verify", "needs_python", mine, *COUNTING).refusal
    assert "limited to size 12" in ewcheck("verify", mine, *COUNTING, "--max-size=13").refusal
    assert (
        "--method model-count" in ewcheck("verify", "refuted_jointly", mine, "--shape=7x7").refusal
    )


def test_nothing_is_believed_without_the_comparison_on_small_shapes(mine):
    plan = make_plan("holds_for_a_size", NAME, 1, None, "minisat22", "mine.py")
    method, (claim,) = METHODS[NAME], plan.claims
    passed = Outcome(counts={"shapes": 1, "models": 1})
    comparison, counting = (job.unit for job in method.jobs([claim], plan.scope, {}))
    for outcomes, verdict in (
        ({comparison: Outcome()}, "holds"),
        ({comparison: replace(passed, undecided="they disagree")}, "inconclusive"),
        ({}, "inconclusive"),
    ):
        assert method.result(claim, plan.scope, {counting: passed} | outcomes).verdict == verdict


@pytest.mark.system
def test_a_count_that_is_wrong_by_one_on_7x6_is_refuted(ewcheck):
    text = (EXAMPLES / "conjectures/counting.py").read_text()
    Path("mine.py").write_text(
        f"{text}\n@conjecture.count(lonesum)\ndef one_more(shape):\n"
        "    return lonesum_is_poly_bernoulli(shape) + 1\n"
    )
    assert (
        ewcheck("verify", "one_more", "--conjectures=mine.py", *COUNTING, "--shape=7x6").code == 1
    )
    found = results(method=NAME)["one_more"]["counterexample"]
    assert (found["expected"], found["actual"]) == ({"count": 202_229_267}, {"count": 202_229_266})


def test_list_counts_what_it_could_not_list(ewcheck):
    words = ("list", "stable", "--shape=9x9", "--count")
    assert "model-count counts without listing" in ewcheck(*words).refusal
    assert ewcheck(*words, *COUNTING) == (0, f"{9**17}\n", "")


@pytest.mark.parametrize(
    "words", ["recurrent --size 3 --by level", "trees --max-size 3 --sequence"]
)
def test_list_prints_the_same_by_either_method(ewcheck, words):
    assert ewcheck("list", *words.split(), *COUNTING) == ewcheck("list", *words.split())


@pytest.mark.system
def test_the_library_counts_without_listing_too():
    found = library.distribution("stable", "7x7", by="empty", method=NAME)
    assert found.polynomial(2) == (6 + 2) ** 13


def test_a_time_out_is_inconclusive(ewcheck):
    run = ewcheck("list", "tableaux", "--shape=10x10", "--count", "--timeout=1", *COUNTING)
    assert (run.code, run.out, "time-out after 1 s" in run.err) == (3, "", True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("tableaux --size 2", "add --count"),
        ("tableaux --size 13 --count", "limited to size 12"),
        ("tableaux --shape 16x16 --count", "shapes of size 30"),
        ("shapes --size 2 --count", "no formula describes"),
    ],
)
def test_refusals(ewcheck, words, message):
    assert message in ewcheck("list", *words.split(), *COUNTING).refusal


def test_without_the_package_it_says_how_to_install_it(ewcheck, mine, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyganak", None)
    for words in (("verify", mine), ("list", "trees", "--size=1", "--count")):
        assert "pip install 'ewcheck[model-count]'" in ewcheck(*words, *COUNTING).refusal


@pytest.mark.system
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_no_counter_outlives_its_command(start, number):
    def counters():
        with suppress(psutil.Error):
            children = psutil.Process(process.pid).children()
            return [x.pid for x in children if x.cpu_times().user > 0.5]

    process = start("list", "tableaux", "--shape=10x10", "--count", *COUNTING)
    (counter,) = wait_until(counters)
    process.send_signal(number)
    assert finish(process)[:2] == (3 if number == signal.SIGINT else -number, "")
    wait_until(lambda: not is_alive(counter))
