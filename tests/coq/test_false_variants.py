"""Coq takes no claim's proof for a proof of its false variant, and finds the variant false."""

import pytest

from coq.compiling import coqc
from ewcheck.claims.registry import PAPER
from ewcheck.methods.coq.compiler import Rejected, check
from ewcheck.methods.coq.documents import source, stated
from ewlogic.backends.layout import Group
from ewlogic.coq.document import END_OF_STATEMENT, Document
from ewlogic.coq.names import identifier
from ewlogic.coq.theorems import PartOfClaim, Theorem, propositions_of
from ewlogic.logic.statements import Part
from lemmas.false_variants import VARIANTS

pytestmark = pytest.mark.system


class OnlyStated(PartOfClaim):
    """It is defined as `false_K`, and Coq evaluates an instance in which it fails."""

    def __init__(self, number, variant):
        (goal,) = variant.claim.argument.goals
        super().__init__(goal)
        self.name, self.false = f"stated {number}", f"false_{number}"
        self.lemmas = []
        self.premises = [Part("fails", [*goal.part.given, ~goal.part.then], goal.part.then)]

    def statement(self, sheet):
        sheet.add_paragraph("", f"{self.false} : Prop", super().statement(sheet))
        return Group("is_ferrers -> is_ferrers")

    def proof(self, sheet):
        return "exact (fun x => x)."


def test_no_part_of_a_true_claim_proves_its_false_variant(tmp_path):
    """One file holds them all, since the claims share most of their lemmas."""
    true = {x.of: Theorem(x.of, "", propositions_of(PAPER[x.of].argument)) for x in VARIANTS}
    false = [OnlyStated(number, variant) for number, variant in enumerate(VARIANTS)]
    document = Document("", [*true.values(), Theorem("others", "", false)])
    lines = [document.statement + document.proof()]
    for variant, wrong in zip(VARIANTS, false, strict=True):
        parts = len(true[variant.of].propositions)
        for k in range(parts):
            part = f"{'(proj2 ' * k}({identifier(variant.of)} F){')' * k}"
            part = f"proj1 {part}" if k + 1 < parts else part
            lines += [
                f"Check fun F => let _ := @Statement.{wrong.false} F in {part}.",
                f"Fail Check fun F => {part} : @Statement.{wrong.false} F.",
            ]
    done = coqc(tmp_path, "\n".join(lines))
    assert done.returncode == 0, done.stderr


def test_the_proof_of_the_classification_fails_once_a_bound_is_loosened():
    claim = PAPER["thm-4.12"]
    loosened = stated(claim)
    assert loosened.statement.count("(a v <? bound v)") == 1
    loosened.statement = loosened.statement.replace("(a v <? bound v)", "(a v <=? bound v)")
    proof = source(claim, PAPER).partition(END_OF_STATEMENT)[2]
    with pytest.raises(Rejected, match="coqc ends with code 1"):
        check(loosened, loosened.statement + proof)
