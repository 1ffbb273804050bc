"""`ewcheck claims`, and the names by which a claim is found."""

import json

import pytest

from cli.harness import EXAMPLES
from ewcheck.claims.registry import PAPER, find_claim, find_claims
from ewcheck.core.errors import InputError


def test_json_lists_each_claim_with_its_methods(ewcheck):
    run = ewcheck("claims", "--json")
    claims = {claim["id"]: claim for claim in json.loads(run.out)}
    assert (run.code, list(claims)) == (0, list(PAPER))
    assert claims["thm-4.12"]["methods"] == ["enumerate", "certify", "prove", "coq"]
    assert claims["thm-4.12"]["label"] == "classif"
    assert claims["ex-2.1"]["methods"] == ["enumerate"]
    assert [name for name, claim in claims.items() if claim["expected"] == "refuted"] == [
        "def-3.8-printed",
        "prop-4.15-proof-printed",
        "prop-5.8-printed",
        "trees-inverse-printed",
    ]


def test_text_names_each_claim_and_marks_the_errors(ewcheck):
    run = ewcheck("claims")
    headings = [line for line in run.out.splitlines() if not line.startswith(" ")]
    assert (run.code, [line.split(":")[0] for line in headings]) == (0, list(PAPER))
    assert "def-3.8-printed: Definition 3.8, as printed (enumerate; false from size 2)" in headings


def test_formal_gives_the_statement_and_the_definitions_under_it(ewcheck):
    run = ewcheck("claims", "Theorem", "4.12", "--formal")
    assert (run.code, run.out.count("\nDefinitions\n")) == (0, 1)
    assert "then is_below(decoration, nu(tableau))" in run.out
    assert "is_ferrers := row(0) ∧ column(n)" in run.out
    (entry,) = json.loads(ewcheck("claims", "classif", "--formal", "--json").out)
    assert run.out.endswith(f"{entry['formal']}\n")


@pytest.mark.slow
def test_a_formula_of_ones_own_has_its_formal_statement(ewcheck):
    run = ewcheck("claims", "--formal", "--conjectures", EXAMPLES / "conjectures/false.py")
    assert (run.code, "thm-4.12" in run.out) == (0, False)
    assert "\nstable_is_canonical\n  For all n, " in run.out


@pytest.mark.slow
def test_a_formal_statement_owns_up_to_a_selection_of_shapes(ewcheck, tmp_path):
    source = (EXAMPLES / "conjectures/true.py").read_text()
    selecting = 'formula("tableaux", shapes=lambda shape: len(shape) == 2)'
    (tmp_path / "mine.py").write_text(source.replace('formula("tableaux")', selecting))
    assert (
        "shapes= selects:\n  For all" in ewcheck("claims", "--formal", "--conjectures=mine.py").out
    )


NAMES = {
    "thm-4.12": [
        *("THM-4.12", "Theorem 4.12", "theorem4.12", "Thm. 4.12", "thm_4.12", " 4.12 ", "4.12."),
        *("Theorem~4.12", "Theorem\u00a04.12", "thm–4.12", "４.１２", "classif", "CLASSIF"),
        *(r"\ref{classif}", r"Theorem~\ref{classif}", r"\Cref{classif}", r"\label{classif}"),
    ],
    "def-4.1": ["4.1", "Definition 4.1", "decewt"],
    "prop-3.10": ["3.10", "Prop 3.10"],
    "def-3.1": ["3.1"],
    "def-3.8": ["3.8", "Definition 3.8"],
    "def-3.8-printed": ["Definition 3.8, as printed", "3.8 printed"],
    "prop-5.8": ["Algorithm 5.7", "5.7", "Proposition 5.8"],
    "rem-3.12": ["Remark 3.12", "rem:x-patterns"],
    "ex-2.1": ["Example 2.1", "ex:FerLabel,FerGr"],
    "trees": ["Trees"],
}


@pytest.mark.parametrize(("name", "claim"), [(n, c) for c, names in NAMES.items() for n in names])
def test_names_as_people_type_them(name, claim):
    assert find_claims(name, PAPER) == [PAPER[claim]]


def test_every_id_and_label_finds_its_own_claim():
    for claim in PAPER.values():
        for name in filter(None, (claim.id, claim.label)):
            assert find_claim(name.upper(), PAPER).id == claim.id


def test_commas_separate_names():
    assert [claim.id for claim in find_claims("4.12, Lemma 4.9,", PAPER)] == ["thm-4.12", "lem-4.9"]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Lemma 4.12", "Did you mean 'thm-4.12'"),
        ("Theorm 4.12", "Did you mean 'thm-4.12'"),
        ("clasif", "Did you mean 'thm-4.12'"),
        ("orientation", "Did you mean 'orientations'"),
        ("412", "unknown claim '412'"),
        ("4.12,nothing", "unknown claim 'nothing'"),
        ("", "unknown claim ''"),
        ("Section 2.2", "could be orientations or excedances"),
    ],
)
def test_a_name_is_never_guessed(name, message):
    with pytest.raises(InputError, match=message):
        find_claims(name, PAPER)
