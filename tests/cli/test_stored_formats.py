"""Files that an earlier ewcheck wrote must still open. Never regenerate those in format1/."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import jsonschema
import pytest

from cli.harness import ENUMERATE, EXAMPLES, results
from ewcheck import reports
from ewcheck.actions import verification
from ewcheck.reports.stored import read_report

FORMAT_1 = Path(__file__).with_name("format1")


@pytest.mark.parametrize("claim", ["def-3.8-printed", "prop-5.8-printed", "trees-inverse-printed"])
def test_a_counterexample_to_a_claim(ewcheck, claim):
    assert ewcheck("replay", FORMAT_1 / f"{claim}.json").code == 1
    assert ewcheck("show", FORMAT_1 / f"{claim}.json").code == 0


@pytest.mark.parametrize(("module", "code"), [("buggy.py", 1), ("right.py", 0)])
def test_a_counterexample_to_an_implementation(ewcheck, module, code):
    saved = FORMAT_1 / "tableau_to_permutation.json"
    assert ewcheck("replay", saved, EXAMPLES / "implementations" / module).code == code


def test_a_report():
    schema = json.loads(Path(reports.__file__).with_name("report.schema.json").read_text())
    jsonschema.validate(json.loads((FORMAT_1 / "report.json").read_text()), schema)
    stored = read_report(FORMAT_1 / "report.json").report
    assert [x.cnf for result in stored.results for x in result.certificates] == [
        f"certificates/def-4.3.size-{size}.cnf.gz" for size in (1, 2, 3)
    ]


def test_a_store(ewcheck, monkeypatch):
    with closing(sqlite3.connect("resume.sqlite")) as store:
        store.executescript((FORMAT_1 / "resume.sql").read_text())
    monkeypatch.setattr(verification, "fingerprint", lambda: "0.1.0+fixture")
    words = ("thm-4.12", "def-3.8-printed", "--max-size=2", "--solver=minisat22", *ENUMERATE)
    run = ewcheck("verify", *words, "--resume", "--out=.")
    assert (run.code, run.err[:5]) == (0, "[0/0]")
    assert results(".")["thm-4.12"]["models"] == 6
    assert results(".")["def-3.8-printed"]["counterexample"]["input"] == {"tableau": ["1", "0"]}
