"""The page on the claims gives the present numbers of mutants."""

from pathlib import Path

import pytest

from mutations import test_formula_mutants as formulas
from mutations import test_reference_mutants as reference
from mutations import test_statement_mutants as statements
from mutations.exceptions import EQUIVALENT_STATEMENTS

PAGE = (Path(__file__).parents[2] / "docs" / "claims.md").read_text(encoding="utf-8")


def row(title, mutants, *caught):
    counts = [len(mutants), *map(len, caught), len(mutants) - sum(map(len, caught))]
    return f"| {title} | {' | '.join(map(str, counts))} |"


@pytest.mark.parametrize(("title", "tests"), [("Formulas", formulas), ("Reference", reference)])
def test_the_page_counts_the_mutants(title, tests):
    assert row(title, tests.ALL, tests.FOR_CLAIMS, tests.FOR_TESTS) in PAGE


def test_the_page_counts_the_mutants_of_statements():
    groups = (statements.WITHOUT_A_HYPOTHESIS, statements.CHANGED)
    caught = [[m for m in group if m.name not in EQUIVALENT_STATEMENTS] for group in groups]
    assert row("Statements", statements.ALL, *caught) in PAGE
