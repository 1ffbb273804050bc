"""The claims are those of the paper, and the page that maps them is complete and true."""

import re
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.methods.registry import methods_of

PAGE = (Path(__file__).parents[2] / "docs" / "claims.md").read_text(encoding="utf-8")
ENUMERATED = """prop-2.5 spanning-trees orientations excedances prop-5.8 lbs-trees
    def-3.8-printed prop-5.8-printed trees-inverse-printed fig-trees
    ex-2.1 ex-2.3 ex-2.4 ex-3.2 ex-3.4 ex-3.7 ex-3.11 ex-3.14 ex-4.2 ex-4.4 ex-4.6 ex-4.8
    ex-4.14 ex-4.16 ex-4.19 ex-5.4 ex-5.9"""
PROVED = """def-3.1 def-3.3 lem-3.5 thm-3.6 def-3.8 thm-3.9 prop-3.10 rem-3.12 cor-3.13
    def-4.1 def-4.3 def-4.5 lem-4.9 lem-4.11 thm-4.12 prop-4.15 lem-4.17 cor-4.18
    lem-5.2 cor-5.5 lem-5.6 trees trees-inverse trees-bfs"""


def table(heading):
    """The rows of the first table under a heading."""
    lines = re.search(rf"^#+ {heading}\n.*?\n((?:\|[^\n]*\n)+)", PAGE, re.S | re.M)[1].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:]]


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def test_the_registry_has_every_claim_with_its_methods():
    due = dict.fromkeys(ENUMERATED.split(), ("enumerate",))
    due |= dict.fromkeys(PROVED.split(), ("enumerate", "certify", "prove"))
    assert {claim.id: methods_of(claim) for claim in PAPER.values()} == due


def test_a_numbered_id_has_the_number_of_its_statement():
    for claim in PAPER.values():
        if found := re.match(r"([a-z]+)-(\d+\.\d+)", claim.id):
            word, number = claim.paper.split(",")[0].split()
            assert number == found[2]
            assert word.lower().startswith(found[1].replace("thm", "theorem"))


def test_the_checks_of_a_claim_have_different_names():
    """A saved counterexample finds its check by name."""
    for claim in PAPER.values():
        assert len({check.name for check in claim.checks}) == len(claim.checks), claim.id


def test_the_page_has_a_row_for_every_claim():
    rows = table("Statements") + table("Worked examples")
    assert sorted((*names(row[1]), row[0]) for row in rows) == sorted(
        (claim.id, claim.paper) for claim in PAPER.values()
    )
    for row in table("Statements"):
        (claim_id,) = names(row[1])
        assert row[3] == ("all three" if PAPER[claim_id].argument else "enumerate")
    assert PAPER["prop-5.8"].domain in " ".join(PAGE.split())


@pytest.mark.parametrize("heading", ["Statements", "Definitions"])
def test_the_code_that_the_page_names_exists(heading):
    for *_, formulas, reference in table(heading):
        assert names(reference)
        for package, cell in (("ewlogic.paper", formulas), ("ewcheck.reference", reference)):
            for module, *path in (name.split(".") for name in names(cell)):
                assert reduce(getattr, path, import_module(f"{package}.{module}")) is not None


def test_the_statement_that_the_page_names_is_the_one_that_is_proved():
    statements = import_module("ewlogic.paper.statements")
    for row in table("Statements"):
        (claim_id,) = names(row[1])
        named = [name.partition(".")[2] for name in names(row[4]) if name.startswith("statements.")]
        assert len(named) == bool(PAPER[claim_id].argument)
        for name in named:
            assert {part.name.split()[0] for part in getattr(statements, name)} == {claim_id}
