"""`ewcheck validate` as a user runs it."""

import json
import os
import re

import pytest

from validation.programs import TRIGGER, protocol_program, python_module
from validation.wrong_implementations import EXAMPLES

pytestmark = pytest.mark.slow
QUICK = ("--max-size", 2, "--sample-size", 4)


def test_a_right_program_passes_and_progress_goes_to_standard_error(tmp_path, ewcheck):
    program = protocol_program(tmp_path, "pass")["command"]
    run = ewcheck("validate", "--command", program, *QUICK, "--out", "out")
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    assert run.code == 0
    assert [(r["claim"], r["method"], r["verdict"], r["max_size"]) for r in report["results"]] == [
        (name, "validate", "holds", 2) for name in ("is_recurrent", "stabilize", "minrec")
    ]
    assert all(0 < result["sampled"] < result["models"] for result in report["results"])
    assert re.match(r"\[0/3\] \d+ s: .*is_recurrent", run.err)
    assert "Missing, so not checked: is_ew_tableau, recurrents," in run.out


def test_a_wrong_module_exits_with_1_and_shows_the_counterexample(tmp_path, ewcheck):
    python_module(tmp_path, "return [0, 1]")
    run = ewcheck("validate", "mine", *QUICK)
    report = json.loads((tmp_path / "reports/latest/report.json").read_text())
    assert run.code == 1
    assert report["results"][1]["counterexample"]["input"] == TRIGGER
    assert "ewcheck replay reports/latest/counterexamples/stabilize.json mine\n" in run.out


def test_a_time_out_exits_with_3(write, ewcheck):
    write("def minrec(shape, configuration):\n    while True: pass")
    assert ewcheck("validate", "mine.py", "--timeout", 0.2).code == 3


def test_equal_runs_give_equal_reports_and_the_seed_matters(tmp_path, ewcheck):
    def report(seed):
        ewcheck(
            "validate", EXAMPLES / "buggy.py", "--max-size=2", "--sample-size=12", "--seed", seed
        )
        return json.loads((tmp_path / "reports/latest/report.json").read_text())["results"]

    assert report(5) == report(5) != report(6)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "name an implementation"),
        (["mine.py"], "NameError: name 'oops' is not defined (mine.py, line 1: oops)"),
        (["mine.py", "--max-size", "99"], "from 1 to 8"),
        (["mine.py", "--seed", "x"], "--seed"),
        (["mine.py", "--out", "mine.py"], "it is a file"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(write, ewcheck, words, cause):
    write("oops")
    run = ewcheck("validate", *words)
    assert cause in run.refusal


def test_no_pass_survives_a_failed_run_and_no_file_of_the_users_is_replaced(write, ewcheck):
    path = write("def minrec(shape, configuration): return [0]")
    smallest = ("validate", path, "--max-size=1", "--sample-size=0", "--out")
    assert ewcheck(*smallest, "out").code == 0
    assert "--out" in ewcheck(*smallest, "").refusal
    page = write("my page", "site/index.html")
    assert "did not write" in ewcheck(*smallest, "site").refusal
    assert page.read_text() == "my page"
    assert "no file" in ewcheck("validate", "absent.py", "--out", "out").refusal
    assert not list(path.parent.glob("out/*.[jmxh]*"))


@pytest.mark.parametrize("target", ["piles.maps", "piles/maps.py"])
def test_only_the_child_imports_the_module_and_its_package(write, ewcheck, tmp_path, target):
    record = "import atexit, os\nprint(os.getpid(), file=open('ids', 'a'), flush=True)\n"
    write(f"{record}atexit.register(os._exit, 0)\nos.chdir('piles')", "piles/__init__.py")
    write(f"{record}def minrec(shape, configuration): return [1]", "piles/maps.py")
    assert ewcheck("validate", target, "--max-size=1").code == 1
    assert ewcheck("replay", "reports/latest/counterexamples/minrec.json", target).code == 1
    for ids in (tmp_path / "ids", tmp_path / "piles/ids"):
        assert str(os.getpid()) not in ids.read_text().split()
