"""The Coq text of terms, names and statements."""

import re
from pathlib import Path
from zlib import crc32

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from coq.compiling import coqc
from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq.documents import paper_statements, stated
from ewlogic.coq.document import Document
from ewlogic.coq.handwritten import library, listed, unlisted
from ewlogic.coq.names import KEYWORDS, comment, identifier
from ewlogic.coq.sentences import words_of
from ewlogic.coq.sheet import Sheet
from ewlogic.coq.theorems import Theorem, propositions_of
from ewlogic.coq.witnesses import tabled
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import TRUE, Formula
from ewlogic.proofs.facts import FACTS
from ewlogic.proofs.kernel import argument
from logic.expressions import BINDERS, OPERATORS, SIZE, P, X, as_term, expressions, in_python

seeded = settings(derandomize=True, database=None, deadline=None)
TRICKY = st.lists(st.sampled_from(["(*", "*)", "(", "*", ")", '"', "\n", " ", "Axiom", ".", "é"]))


def test_the_classification_is_stated_in_200_lines_of_100_columns():
    lines = stated(PAPER["thm-4.12"]).statement.splitlines()
    assert len(lines) <= 200
    assert max(map(len, lines)) <= 100


def test_the_committed_statements_are_the_present_ones():
    committed = Path(__file__).parents[2] / "reports" / "statements.v"
    assert committed.read_text("utf-8") == paper_statements(), "run make report"


def test_each_definition_has_the_codes_name_and_its_place_in_the_paper():
    text = paper_statements().partition(library("binders"))[2]
    found = re.findall(r"(\(\*(?:(?!\(\*).)*?\*\)\n)?Definition (\w+)([^=]*):=", text, re.DOTALL)
    definitions = {name: doc for doc, name, sorts in found if "Prop" not in sorts}
    assert {"is_ew_tableau", "nu", "toppling", "minrec", "phi_tc", "tree_of"} <= definitions.keys()
    place = r"(Definition|Lemma|Theorem|Proposition|Corollary|Remark|Algorithm|Section)s? \d"
    assert [name for name, doc in definitions.items() if not re.search(place, doc)] == []
    # A name that is taken gets a number. This one has its digit in the code too.
    numbered = [name for name in definitions if re.search(r"_\d$", name)]
    assert numbered == ["is_acyclic_with_only_sink_0"]


def test_every_general_fact_is_proved_by_hand():
    assert {f"fact_{law.__name__}" for law in FACTS} <= set(words_of(library("facts")))


def test_a_proof_that_is_stored_today_will_be_known_when_the_library_has_changed():
    assert unlisted() == [], "run python -m ewlogic.coq.handwritten"


def test_the_names_that_a_statement_avoids_never_change():
    assert crc32(" ".join(sorted(listed("taken"))).encode()) == 955860472


@seeded
@given(TRICKY.map("".join) | st.text())
def test_any_text_stays_inside_its_comment(text):
    assert words_of(f"before {comment(text)} after") == ["before", "after"]


@seeded
@given(st.text() | st.sampled_from([*sorted(KEYWORDS), "fix", "end", "fun", "at", "Type", "_"]))
def test_any_name_becomes_one_harmless_word(name):
    assert re.fullmatch(r"[A-Za-z_]\w*", identifier(name), re.ASCII)
    assert identifier(name) not in {*KEYWORDS, "fix", "end", "fun", "at", "Type", "_"}


@pytest.mark.system
def test_coq_gives_random_terms_their_exact_values_negative_numbers_included(tmp_path):
    empty = Theorem("t", "", propositions_of(argument([Part("p", [], TRUE)], [])))
    lines = [
        Document("", [empty]).statement,
        "Import Statement. Open Scope Z_scope. Open Scope bool_scope.",
        library("binders"),
        library("tables"),
        f"#[local] Instance F : Shape := Build_Shape {SIZE} (fun _ => true).",
    ]

    @settings(seeded, max_examples=400)
    @given(
        st.sampled_from(list(OPERATORS | BINDERS)).flatmap(lambda root: expressions(root, 3)),
        st.lists(st.booleans(), min_size=3, max_size=3),
        st.lists(st.integers(-7, 7), min_size=3, max_size=3),
    )
    def add(expression, p, x):
        term, value = as_term(expression), in_python(expression, p, x)
        text = Sheet().formula(term, {P: "p", X: "x"}).wrapped(60)
        p, x = (tabled(f, {(v,): y for v, y in enumerate(ys)}) for f, ys in ((P, p), (X, x)))
        due = str(bool(value)).lower() if isinstance(term, Formula) else int(value)
        lines.append(f"Check eq_refl : let p := {p} in let x := {x} in ({text}) = {due}.")

    add()
    done = coqc(tmp_path, "\n".join(lines))
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("eq_refl") > 300
