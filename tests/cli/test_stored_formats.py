"""Files that an earlier ewcheck wrote must still open. Never regenerate those in format1/."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import jsonschema
import pytest

from cli.harness import ENUMERATE, EXAMPLES, results
from ewcheck import reports
from ewcheck.reports.stored import read_report
from ewcheck.workers import store
from workers.obstacles import stored_units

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


STORED = (
    "verify",
    "thm-4.12",
    "def-3.8-printed",
    "--max-size=2",
    *ENUMERATE,
    "--resume",
    "--out=.",
)


@pytest.fixture(params=["resume.sql", "resume-second-release.sql"])
def stored_code(request, tmp_path):
    with closing(sqlite3.connect(tmp_path / "resume.sqlite")) as connection:
        connection.executescript((FORMAT_1 / request.param).read_text())
        return connection.execute("SELECT code FROM outcomes").fetchone()[0]


def test_a_store_is_read_whole(ewcheck, monkeypatch, stored_code):
    monkeypatch.setattr(store, "_code", lambda _: stored_code)
    run = ewcheck(*STORED)
    assert (run.code, run.err[:5]) == (0, "[0/0]")
    assert results(".")["thm-4.12"]["models"] == 6
    assert results(".")["def-3.8-printed"]["counterexample"]["input"] == {"tableau": ["1", "0"]}


def test_the_work_of_an_earlier_release_is_kept_and_not_believed(ewcheck, stored_code):
    run = ewcheck(*STORED)
    assert run.code == 0
    assert run.err.startswith("Not reusing 6 stored units: the store differs in ewcheck (0.1.0 ")
    assert stored_units(".") == 12
