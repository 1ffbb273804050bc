"""Bad usage, and requests that cannot finish: exit 2 and one message, before any work."""

import shlex
import sys
from pathlib import Path

import pytest

from ewcheck.actions import verification
from ewcheck.parsing import parse_shape

BAD_USAGE = {
    "verfy": "Did you mean 'verify'?",
    "verify --max-siz 3": "--max-size",
    "verify thm-4.21": "unknown claim 'thm-4.21'. Did you mean",
    "verify Lemma 4.12": "Did you mean 'thm-4.12'?",
    "verify --solver glucos4": "Did you mean 'glucose4'?",
    "verify --solver kissat": "Choose from minisat22,",
    "verify --method proof": "Did you mean 'prove'?",
    "verify ex-2.1 --method prove": "ex-2.1 is checked only by enumerate",
    "verify --max-size 0": "at least 1, not 0",
    "verify --max-size -3": "at least 1, not -3",
    "verify --max-size six": "'six' is not a valid integer",
    "verify --shape 3,5": "must not increase",
    "verify --shape 3,,1": "entry 2 of the shape",
    "verify --shape 3,x": "'x' where a whole number should be",
    "verify --shape ''": "empty",
    "verify --shape 2,2 --max-size 3": "not both",
    "verify lbs-trees --shape 2,2": "all shapes of a size",
    "verify --shape 2,2 --shapes rectangles": "not both",
    "verify --shapes rectangle": "Did you mean 'rectangles'?",
    "verify lbs-trees --shapes staircases": "all shapes of a size",
    "verify --max-size 2 --max-size=3": "--max-size takes one value, not both '2' and '3'",
    "verify --conjectures a.py --strict --conjectures b.py": "--conjectures takes one value",
    "validate --command a --command b": "--command takes one value",
    "show --tableau 1 --json --tableau 11": "--tableau ",
    "list trees --size 2 --size 3": "--size takes one value",
    "export 4.12 --format smt2 --format dimacs": "--format takes one value",
    "replay a.json --timeout 1 --timeout 2": "--timeout takes one value",
    "recheck . --conjectures a.py --conjectures b.py": "--conjectures takes one value",
    "claims thm-4.21 --formal": "unknown claim",
    "claims ex-2.1 --formal": "by enumeration alone",
    "verify --jobs 0": "--jobs must be from 1",
    "verify --timeout 0": "--timeout must be above 0",
    "verify --timeout nan": "--timeout must be above 0",
    "verify --timeout inf --dry-run": "--timeout must be above 0",
    "verify --conjectures none.py": "cannot read none.py",
    "list recurent --size 2": "Did you mean 'recurrent'?",
    "list trees": "either --shape or --size",
    "list trees --size 2 --shape 2": "either --shape or --size",
    "list trees --size 0": "at least 1, not 0",
    "list trees --shape 1,2": "must not increase",
    "list trees --size 2 --solver z4": "Did you mean 'z3'?",
    "list trees --size 2 --jobs -1": "--jobs must be from 1",
    "export 4.12 --size 0 --format dimacs": "at least 1, not 0",
    "export 4.12 --size 2 --format smt": "Did you mean 'smt2'?",
    "export 4.12 --size 2": "--format",
    "export 4.12 --format dimacs": "needs --size",
    "export ex-2.1 --size 2 --format dimacs": "by enumeration alone",
    "replay none.json": "cannot read none.json",
}
TOO_LARGE = {
    "verify --max-size 30": "limited to size 10, not 30. Use --method prove,",
    "verify --max-size 30 --dry-run": "limited to size 10, not 30",
    "verify --max-size 1000000000000": "limited to size 10",
    "verify lem-4.9 --max-size 12": "Use --method certify, which reaches size",
    "verify prop-5.8-printed --max-size 30": "No other method takes it",
    "verify --method certify --max-size 30": "--method prove",
    "verify --shapes rectangles --max-size 1000000000000": "--shapes is limited to size",
    "verify --shape 40x40": "this one has size 79. Use --method prove,",
    "verify thm-4.12 --shape 8^8 --method enumerate": "objects, and this one has",
    "list recurrent --size 30 --count": "limited to size 10, not 30",
    "list tableaux --shape 40×40": "this one has size 79",
    "list trees --shape 9x9": "4,050,000 objects, and this one has",
    "export 4.12 --size 500 --format dimacs": "--size is limited to",
}


@pytest.fixture(autouse=True)
def no_work(monkeypatch):
    monkeypatch.setattr(verification, "open_pool", lambda *_: pytest.fail("work has started"))


@pytest.mark.parametrize(("command", "cause"), (BAD_USAGE | TOO_LARGE).items())
def test_refused_with_its_cause(ewcheck, tmp_path, command, cause):
    assert cause in ewcheck(*shlex.split(command)).refusal
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("file", "out", "cause"),
    [
        ("out", "out", "the folder out: it is a file"),
        ("out", "out/below", "the folder out/below: Not a directory"),
        ("out/counterexamples", "out", "the folder out/counterexamples: it is a file"),
        ("out/certificates", "out", "the folder out/certificates: it is a file"),
        ("out/report.json/x", "out", "out/report.json: it is a folder"),
        ("x", "n" * 300, "File name too long"),
    ],
)
def test_a_folder_that_cannot_be_written(ewcheck, file, out, cause):
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    Path(file).write_text("mine")
    assert cause in ewcheck("verify", "--out", out).refusal
    assert Path(file).read_text() == "mine"


def test_a_rectangle_is_rows_by_columns():
    assert parse_shape("2x5") == parse_shape("2 × 5") == parse_shape(r"$2\times 5$") == (5, 5)


def test_a_dry_run_counts_the_work_and_does_none(ewcheck, tmp_path):
    run = ewcheck("verify", "--max-size=7", "--jobs=3", "--dry-run")
    lines = run.out.splitlines()
    assert (run.code, list(tmp_path.iterdir())) == (0, [])
    assert lines[0].startswith("enumerate: 127 shapes, with 5,913 tableaux and 24,048 recurrent")
    assert [line.split(":")[0] for line in lines[1:]] == ["certify", "prove", "With --jobs 3"]
    assert all(" of one core" in line for line in lines[:3])


def test_a_dry_run_on_one_shape(ewcheck):
    run = ewcheck("verify", "4.12", "--method=enumerate", "--shape=5x5", "--dry-run")
    assert "1 shape, with 25,231 tableaux and 390,625 recurrent configurations" in run.out


@pytest.mark.parametrize("reach", ["--max-size=30", "--shape=40x40"])
def test_the_method_that_a_refusal_names_takes_the_request(ewcheck, reach):
    run = ewcheck("verify", reach, "--method=prove", "--dry-run")
    assert (run.code, run.out.split(":")[0]) == (0, "prove")


@pytest.mark.parametrize(
    ("reach", "work"),
    [
        (["--max-size=1", "--max-size=1"], "1 certificate, on 1 shape;"),
        (["--shape=5x5"], "1 certificate, on 1 shape;"),
        (["--shape=2,2", "--shape=2,1", "--shape=2x2"], "2 certificates, on 2 shapes;"),
        (["--shapes=staircases", "--max-size=6"], "3 certificates, on 3 shapes;"),
    ],
)
def test_a_dry_run_counts_the_certificates_of_the_shapes(ewcheck, reach, work):
    assert work in ewcheck("verify", "4.12", "--method=certify", *reach, "--dry-run").out


def test_windows_is_refused_where_processes_are_needed(ewcheck, monkeypatch):
    assert ewcheck("show", "--tableau=1").code == 0
    monkeypatch.setattr(sys, "platform", "win32")
    for command in ("verify", "validate", "list", "replay"):
        assert "does not run on Windows" in ewcheck(command).refusal
    with pytest.raises(ValueError, match="does not run on Windows"):
        verification.verify()
