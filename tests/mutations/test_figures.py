"""The page on the claims gives the present numbers of mutants."""

from pathlib import Path

import pytest

from mutations import exceptions
from mutations import test_formula_mutants as formulas
from mutations import test_reference_mutants as reference

PAGE = Path(__file__).parents[2] / "docs" / "claims.md"


@pytest.mark.parametrize(
    ("title", "mutants", "tested", "equivalent"),
    [
        ("Formulas", formulas, exceptions.TESTED_FORMULAS, exceptions.EQUIVALENT_FORMULAS),
        ("Reference", reference, exceptions.TESTED_REFERENCE, exceptions.EQUIVALENT_REFERENCE),
    ],
    ids=["formulas", "reference"],
)
def test_the_page_counts_the_mutants(title, mutants, tested, equivalent):
    counts = [len(group) for group in (mutants.ALL, mutants.FOR_CLAIMS, tested, equivalent)]
    assert f"| {title} | {' | '.join(map(str, counts))} |" in PAGE.read_text(encoding="utf-8")
