"""A new method is a class and a line in the registry: nothing else knows it by name."""

from pathlib import Path

import pytest

from cli.harness import report, results
from cli.swearing import FILE, Oath
from ewcheck.core.errors import InputError
from ewcheck.methods.registry import METHODS

WORDS = ("verify", "def-4.1", "--max-size=1", "--jobs=1")


@pytest.fixture
def oath(monkeypatch):
    for name in METHODS.keys() - {"enumerate"}:
        monkeypatch.setattr(type(METHODS[name]), "is_default", False)
    monkeypatch.setitem(METHODS, "oath", Oath())
    return METHODS["oath"]


def test_it_runs_is_reported_and_is_rechecked(ewcheck, oath):
    assert "def-4.1  oath       holds for every size" in ewcheck(*WORDS, "--out=.").out
    assert report(".")["versions"]["notary"] == "7"
    assert oath.meaning in Path("index.html").read_text()
    assert "Established:\n  def-4.1, by oath: holds for every size" in ewcheck("recheck", ".").out
    Path(FILE).write_text("forsworn")
    assert ewcheck("recheck", ".").code == 1


def test_one_that_is_no_default_needs_its_checker_only_when_named(ewcheck, oath):
    def missing():
        raise InputError("install a notary")

    oath.is_default, oath.versions = False, missing
    assert (ewcheck(*WORDS).code, report()["settings"]["methods"]) == (0, ["enumerate"])
    assert "install a notary" in ewcheck(*WORDS, "--method=oath").refusal


def test_a_failed_try_is_a_note_unless_it_was_named(ewcheck, oath):
    oath.is_a_try, oath.verdict = lambda claim: True, "inconclusive"
    assert (ewcheck(*WORDS).code, results(method="oath")) == (0, {})
    assert report()["notes"] == ["oath did not establish def-4.1: nobody would"]
    assert ewcheck(*WORDS, "--method=oath").code == 3
    assert (list(results(method="oath")), report()["notes"]) == (["def-4.1"], [])
