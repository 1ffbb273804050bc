import errno
import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from importlib.resources import files
from itertools import count

import jsonschema
import pytest

from ewcheck.core.errors import InputError
from ewcheck.core.results import Report, Result
from ewcheck.parsing import read_counterexample
from ewcheck.reports import counterexample_file, write_report
from reports import sample_reports as samples

SCHEMA = json.loads(files("ewcheck.reports").joinpath("report.schema.json").read_text())
SAVED_SCHEMA = {"$defs": SCHEMA["$defs"], "$ref": "#/$defs/saved_counterexample"}


def contents(root):
    return {p.relative_to(root).as_posix(): p.read_bytes() for p in root.rglob("*") if p.is_file()}


def written(report, root):
    write_report(report, root)
    return json.loads((root / "report.json").read_text())


def test_the_schema_is_itself_valid():
    assert jsonschema.Draft202012Validator.check_schema(SCHEMA) is None


@pytest.mark.parametrize("report", samples.ALL.values(), ids=samples.ALL)
def test_reports_match_the_schema(tmp_path, report):
    data = written(report, tmp_path)
    jsonschema.validate(data, SCHEMA)
    assert data["exit_code"] == report.exit_code
    assert data.keys() <= SCHEMA["properties"].keys()
    for result, entry in zip(report.results, data["results"], strict=True):
        assert entry.keys() == SCHEMA["$defs"]["result"]["properties"].keys()
        if result.counterexample:
            path = tmp_path / entry["counterexample"]["file"]
            jsonschema.validate(json.loads(path.read_text()), SAVED_SCHEMA)
            saved = read_counterexample(path)
            assert (saved.claim, saved.method) == (result.claim, result.method)
            assert saved.counterexample.input == result.counterexample.input


@pytest.mark.parametrize(
    "change",
    [{"verdict": "fine"}, {"verdict": "refuted"}, {"verdict": "inconclusive"}, {"max_size": None}],
)
def test_the_schema_refuses_an_inconsistent_result(tmp_path, change):
    data = written(Report("verify", [samples.HOLDS]), tmp_path)
    data["results"][0] |= change
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data, SCHEMA)


def test_as_expected(tmp_path):
    results = [samples.HOLDS, samples.LOST_GRAIN, samples.NOT_REACHED]
    results += [samples.TIMED_OUT, samples.MISSED, samples.WRONG_TABLEAU]
    data = written(Report("verify", results, strict=True), tmp_path)
    assert [entry["as_expected"] for entry in data["results"]] == [True] * 3 + [False] * 3


def test_equal_reports_give_equal_files_wherever_they_go(tmp_path):
    write_report(samples.PASSING, tmp_path / "a")
    write_report(samples.PASSING, tmp_path / "b")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert {name.split("/")[0] for name in contents(tmp_path / "a")} == {
        *("report.json", "junit.xml", "summary.md", "index.html", "counterexamples")
    }


@pytest.mark.parametrize("room_for", range(5))
def test_a_failed_write_leaves_the_old_counterexamples_and_no_verdict(
    tmp_path, monkeypatch, room_for
):
    write_report(samples.PASSING, tmp_path)
    before, written_files = contents(tmp_path), count()

    def fill_up(_):
        if next(written_files) == room_for:
            raise OSError(errno.ENOSPC, "no space")

    monkeypatch.setattr(os, "fsync", fill_up)
    other = replace(samples.LOST_GRAIN.counterexample, notes={"from": "the later report"})
    with pytest.raises(InputError, match="no space"):
        write_report(
            Report("verify", [replace(samples.LOST_GRAIN, counterexample=other)]), tmp_path
        )
    assert contents(tmp_path) == {name: before[name] for name in before if "/" in name}


def test_stale_counterexamples_go_and_other_files_stay(tmp_path):
    write_report(samples.PASSING, tmp_path)
    saved = tmp_path / "counterexamples"
    shutil.copy(saved / "def-3.8-printed.json", saved / "keep.json")
    (saved / "thm-4.12.json").write_text("my notes")
    (saved / "folder.json").mkdir()
    write_report(Report("verify", [samples.LOST_GRAIN]), tmp_path)
    assert {path.name for path in saved.iterdir()} == {
        *("prop-5.8-printed.json", "keep.json", "thm-4.12.json", "folder.json")
    }


def test_file_names():
    def name(claim, method="enumerate"):
        return counterexample_file(Result(claim, method, "refuted"))

    assert name("thm-4.12") == "counterexamples/thm-4.12.json"
    assert name("is_recurrent", "validate") == "counterexamples/is_recurrent.json"
    assert name("thm-4.12", "certify") == "counterexamples/thm-4.12.certify.json"
    claims = ["a", "A", "a.certify", "a/b", "a b", "a-b", "../a", "", ".", "π", "ρ", "x" * 999]
    names = [name(claim, method) for claim in claims for method in ("enumerate", "certify")]
    assert len({name.lower() for name in names}) == len(names)
    assert all(n.count("/") == 1 and "/." not in n and n.isascii() and len(n) < 120 for n in names)
    assert name("nul") != "counterexamples/nul.json"


def test_importing_loads_no_writer():
    code = "import sys, ewcheck.reports, ewcheck.parsing; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"jinja2", "junitparser", "rich"} & set(loaded)
