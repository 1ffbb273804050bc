"""A stored proof reaches Coq only if it is made of what ewcheck writes. These tests need no Coq."""

import json
import lzma
from hashlib import sha256
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ewcheck.methods.coq.documents import stated
from ewcheck.user_claims.catalogue import catalogue
from ewcheck.user_claims.loading import ConjectureFile
from ewlogic.coq.document import END_OF_STATEMENT, PROOFS_OPEN
from ewlogic.coq.grammar import NotOurs, accepted
from ewlogic.coq.handwritten import library
from ewlogic.coq.sentences import sentences_of, words_of

OLD = sorted(Path(__file__).with_name("format1").glob("*.v.xz"))


def read(inside, after=""):
    return accepted(sentences_of(f"{PROOFS_OPEN}\n{inside}\nEnd Proofs.\n{after}"))


def lemma(tactics):
    return f"Lemma a : False. Proof. {tactics} Qed."


@pytest.mark.parametrize("path", OLD, ids=lambda path: path.name)
def test_what_an_earlier_release_wrote_is_accepted(path):
    proofs = lzma.decompress(path.read_bytes()).decode().partition(END_OF_STATEMENT)[2]
    assert accepted(sentences_of(proofs))[-1].startswith("Theorem ")


@pytest.mark.slow
def test_each_statement_has_the_words_that_commit_4e8d202_gave_it():
    """Or else the proofs that it stored would be rejected."""
    here = Path(__file__).parent
    claims = catalogue(ConjectureFile.read(str(here / "format1_conjectures.py")))
    due = json.loads((here / "format1_statements.json").read_text())
    words = {name: " ".join(words_of(stated(claims[name]).statement)) for name in due}
    assert {name: sha256(x.encode()).hexdigest()[:16] for name, x in words.items()} == due


def test_coq_gets_no_comment():
    text = lemma('exact (f(* Axiom "*)" (* x *) *)y).')
    assert read(text) == ["Lemma a : False. Proof. exact (f y). Qed.", "End Proofs."]


FOREIGN = [
    "Axiom a : False.",
    "Timeout 9Unset Guard Checking.",
    "Time Definition a := 0.",
    "#[bypass_check(guard)] Definition a := 0.",
    'Print Universes "notes.txt".',
    "Require Import Other.",
    "From Coq Require Import Classical.",
    "Context {F : Shape}.",
    "Section S. Context (no : False).",
    "Section S. Context {F : Shape}. Context {F : Shape}.",
    "Module M. End M.",
    "Ltac by_arithmetic := vm_compute.",
    "Notation \"'(**'\" := 0.",
    "Fixpoint f (x : nat) : nat := x.",
    "Definition a := fix f (x : nat) : False := f x.",
    "Definition a := Eval native_compute in 0.",
    "Definition a := (0 <: Z).",
    "Definition a := (0 <<: Z).",
    "Definition a := ltac:(vm_compute).",
    "Definition a := ltac (* *) :\n(vm_compute).",
    "Definition a := 0.Axiom b : False.",
    "Definition a := 0... Axiom b : False.",
    "Definition a := 0.\u00a0Axiom b : False.",
    "Definition a := 1%uint63.",
    "Definition a := Coq.Logic.Classical_Prop.classic.",
    "Definition \u0430 := 0.",
    "Local Strategy opaque [n].",
    "Lemma a : False. Admitted.",
    "Lemma a : False. Proof. Admitted.",
    "Lemma a : False. Proof. exact I. Defined.",
    "Lemma a : False. Proof using. exact I. Qed.",
    lemma("admit."),
    lemma("- Axiom b : False."),
    lemma("{ Axiom b : False. }"),
    lemma("exact (I) || (vm_compute)."),
    lemma("exact I + vm_compute."),
    lemma("exact I; vm_compute."),
    lemma("exact (I)) || ((vm_compute)."),
    lemma("intros a'%(ltac:(vm_compute))."),
    lemma("pose proof I as a' by vm_compute."),
    library("steps").replace("intros; lia.", "intros; vm_compute."),
    "(* never closed",
]


@pytest.mark.parametrize("text", FOREIGN, ids=range(len(FOREIGN)))
def test_anything_else_is_refused_inside_the_proofs_and_after_them(text):
    with pytest.raises(NotOurs):
        read(text)
    with pytest.raises(NotOurs):
        read("", after=text)


PIECES = ["Definition a :=", "Lemma a : b.", "Proof.", "Qed.", "exact", "intros", "End", "x'", "9"]
PIECES += [*'().:-{}"\n ', ". ", "(*", "*)", "Redirect", "Section a.", "ltac"]


@settings(derandomize=True, database=None, deadline=None, max_examples=300)
@given(
    st.integers(0, 200), st.lists(st.sampled_from(PIECES), max_size=3), st.sampled_from(["", " "])
)
def test_no_insertion_brings_a_command_to_coq(place, pieces, glue):
    text = "Definition b := (f 9). " + lemma("intros x'. - exact (g x').")
    place %= len(text)
    try:
        given = read(text[:place] + glue.join([*pieces, "Redirect", *pieces]) + text[place:])
    except NotOurs:
        return
    # It may have become part of a longer name.
    assert "Redirect" not in " ".join(given).translate(str.maketrans("().:-", "     ")).split()
