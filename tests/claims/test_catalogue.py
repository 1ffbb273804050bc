"""The claims are those of the paper, and the page that maps them is complete and true."""

import re
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.methods.registry import methods_of

PAGE = (Path(__file__).parents[2] / "docs" / "claims.md").read_text(encoding="utf-8")
ENUMERATED = """def-3.8-printed prop-4.15-proof-printed prop-5.8-printed trees-inverse-printed
    fig-trees ex-2.1 ex-2.3 ex-2.4 ex-3.2 ex-3.4 ex-3.7 ex-3.11 ex-3.14 ex-4.2 ex-4.4 ex-4.6 ex-4.8
    ex-4.14 ex-4.16 ex-4.19 ex-5.4 ex-5.9"""
ABOUT_RUNS = "abelian prop-2.5 prop-5.8"
CERTIFIED = """spanning-trees level orientations excedances
    def-3.1 def-3.3 lem-3.5 thm-3.6 def-3.8 thm-3.9 prop-3.10 rem-3.12 cor-3.13
    def-4.1 def-4.3 def-4.5 lem-4.9 lem-4.11 thm-4.12 rem-4.13 prop-4.15 lem-4.17 cor-4.18
    procedure-4.18 lem-5.2 cor-5.5 lem-5.6 trees trees-inverse trees-bfs lbs-trees"""
METHODS = {
    "enumerate": ("enumerate",),
    "not certify": ("enumerate", "prove", "coq"),
    "all": ("enumerate", "certify", "prove", "coq"),
}
WORDS = {"thm": "theorem", "procedure": "corollary"}
# The paper numbers all its statements and examples with one counter in each section.
LAST_NUMBER = {2: 5, 3: 14, 4: 19, 5: 9}


def table(heading):
    """The rows of the first table under a heading."""
    lines = re.search(rf"^#+ {heading}\n.*?\n((?:\|[^\n]*\n)+)", PAGE, re.S | re.M)[1].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[2:]]


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def test_the_registry_has_every_claim_with_its_methods():
    groups = zip((ENUMERATED, ABOUT_RUNS, CERTIFIED), METHODS.values(), strict=True)
    due = {claim_id: methods for ids, methods in groups for claim_id in ids.split()}
    assert {claim.id: methods_of(claim) for claim in PAPER.values()} == due


def test_a_numbered_id_has_the_number_of_its_statement():
    for claim in PAPER.values():
        if found := re.match(r"([a-z]+)-(\d+\.\d+)", claim.id):
            word, number = claim.paper.split(",")[0].split()
            assert number == found[2]
            assert word.lower().startswith(WORDS.get(found[1], found[1]))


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
        assert METHODS[row[3]] == methods_of(PAPER[claim_id])
    for claim_id in ("abelian", "prop-5.8"):
        assert PAPER[claim_id].domain in " ".join(PAGE.split())


def test_the_page_gives_every_numbered_statement_a_claim():
    rows = table("Statements") + table("Definitions") + table("Worked examples")
    numbered = [re.match(r"(?!Section)\w+ (\d)\.(\d+)", row[0]) for row in rows]
    assert {tuple(map(int, found.groups())) for found in numbered if found} == {
        (section, k) for section, last in LAST_NUMBER.items() for k in range(1, last + 1)
    }
    assert {claim_id for row in rows for claim_id in names(row[1])} == set(PAPER)


@pytest.mark.parametrize("heading", ["Statements", "Definitions"])
def test_the_code_that_the_page_names_exists(heading):
    for *_, formulas, reference in table(heading):
        assert names(reference)
        for package, cell in (("ewlogic.paper", formulas), ("ewcheck.reference", reference)):
            for module, *path in (name.split(".") for name in names(cell)):
                assert reduce(getattr, path, import_module(f"{package}.{module}")) is not None


def test_the_statement_that_the_page_names_is_the_one_that_is_proved():
    for row in table("Statements"):
        claim = PAPER[names(row[1])[0]]
        named = [name.split(".") for name in names(row[4]) if "statements." in name]
        stated = [getattr(import_module(f"ewlogic.paper.{module}"), x) for module, x in named]
        assert stated == ([claim.argument.parts] if claim.argument else [])
