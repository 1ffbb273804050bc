"""Coq accepts the proofs about sequences, and its `leads` and `ends` mean what they should."""

import subprocess

import pytest

from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq import compiler, documents
from ewcheck.methods.coq.compiler import Rejected, check
from ewcheck.reference import sandpile
from ewcheck.reference.shapes import Shape
from ewlogic.coq.document import PROOFS_OPEN
from ewlogic.coq.sentences import sentences_of
from ewlogic.coq.theorems import propositions_of
from ewlogic.proofs.kernel import Argument

ABELIAN = PAPER["abelian"]


def test_step_lemmas_cannot_be_stated_in_place_of_the_claim():
    with pytest.raises(TypeError, match="not the parts of its claim"):
        propositions_of.dispatch(Argument)(ABELIAN.argument)


def test_the_classification_by_toppling_mentions_no_burning_order():
    statement = documents.stated(PAPER["prop-2.5"]).statement
    start = statement.index("Definition recurrent ")
    recurrent = statement[start : statement.index(".\n", start)]
    assert "leads topples (plus maximal_stable grains)" in recurrent
    said = statement[statement.index("Definition image_of_recurrent") :].partition("End ")[0]
    assert "recurrent configuration" in said
    assert not any(word in recurrent + said for word in ("order", "is_recurrent"))


@pytest.mark.system
def test_coq_does_not_take_the_rule_on_trust(monkeypatch):
    text = documents.source(ABELIAN, PAPER)
    assert text.count("(0 <=? x) && (x <=? y)") == 1
    # As if the library itself had the wrong rule.
    monkeypatch.setattr(compiler, "accepted", lambda x: x[len(sentences_of(PROOFS_OPEN)) :])
    with pytest.raises(Rejected, match="coqc ends with code"):
        check(documents.stated(ABELIAN), text.replace("(0 <=? x) && (x <=? y)", "(x <=? y)"))


def as_function(heights):
    cases = " ".join(f"| {v} => {x}" for v, x in enumerate(heights, 1))
    return f"(fun v => match v with {cases} | _ => 0 end)"


@pytest.mark.system
def test_a_sequence_of_the_reference_is_one_in_coq_and_a_loop_does_not_end(tmp_path):
    shape, sequence = Shape((2, 2)), [(2, 1, 1)]
    while following := sandpile.next_configurations(shape, sequence[-1]):
        sequence.append(min(following))
    assert len(sequence) == 5
    first, *later = map(as_function, sequence)
    steps = "".join(f"apply one_more_step with {c}; [reflexivity|]. " for c in later)
    (tmp_path / "Run.v").write_text(
        documents.stated(ABELIAN).statement
        + f"""Import Statement. Open Scope Z_scope.
Goal leads (@topples (Build_Shape 3 (fun v => v <? 2))) {first} {later[-1]}.
Proof. {steps}apply no_step. Qed.
Goal ~ leads Z.ltb 1 0.
Proof.
  enough (Rises : forall s t, leads Z.ltb s t -> s <= t) by now intros Run%Rises.
  induction 1 as [|s t u Step%Z.ltb_lt]; eauto using Z.le_refl, Z.le_trans, Z.lt_le_incl.
Qed.
Goal forall s, ~ ends Z.ltb s.
Proof. induction 1 as [s _ IH]. apply (IH (Z.succ s)), Z.ltb_lt, Z.lt_succ_diag_r. Qed.
""",
        encoding="utf-8",
    )
    done = subprocess.run(["coqc", "-q", "Run.v"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
