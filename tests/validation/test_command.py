"""`ewcheck validate` as a user runs it."""

import json
import re

import pytest

from validation.programs import TRIGGER, protocol_program, python_module
from validation.wrong_implementations import EXAMPLES

QUICK = ("--max-size", 2, "--sample-size", 4)


def test_a_right_program_passes_and_progress_goes_to_standard_error(tmp_path, ewcheck):
    program = protocol_program(tmp_path, "pass")["command"]
    run = ewcheck("validate", "--command", program, *QUICK, "--out", "out")
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    assert run.returncode == 0
    assert [(r["claim"], r["method"], r["verdict"], r["max_size"]) for r in report["results"]] == [
        (name, "validate", "holds", 2) for name in ("is_recurrent", "stabilize", "minrec")
    ]
    assert all(0 < result["sampled"] < result["models"] for result in report["results"])
    assert re.match(r"\[0/3\] \d+ s: .*is_recurrent", run.stderr)
    assert "Missing, so not checked: is_ew_tableau, recurrents," in run.stdout


def test_a_wrong_module_exits_with_1_and_shows_the_counterexample(tmp_path, ewcheck):
    python_module(tmp_path, "return [0, 1]")
    run = ewcheck("validate", "mine", *QUICK)
    report = json.loads((tmp_path / "reports/latest/report.json").read_text())
    assert run.returncode == 1
    assert report["results"][1]["counterexample"]["input"] == TRIGGER
    assert "ewcheck replay reports/latest/counterexamples/stabilize.json mine\n" in run.stdout


def test_a_time_out_exits_with_3(write, ewcheck):
    write("def minrec(shape, configuration):\n    while True: pass")
    assert ewcheck("validate", "mine.py", "--timeout", 0.2).returncode == 3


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
    assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (2, "", 1)
    assert cause in run.stderr
