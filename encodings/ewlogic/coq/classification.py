"""The classification in the paper's own form, which needs a quantifier over configurations."""

from ewlogic.backends.layout import BREAK, Group
from ewlogic.coq.recurrence import BY_TOPPLING
from ewlogic.coq.sheet import Sheet
from ewlogic.coq.theorems import Proposition, Theorem, quantified
from ewlogic.lemmas import classification
from ewlogic.lemmas.classification import IS_CANONICAL, IS_IMAGE
from ewlogic.logic.functions import named
from ewlogic.logic.statements import is_ferrers
from ewlogic.paper.objects import ORDER, A, C, T


class _ImageOfPsi(Proposition):
    name = "image_of_psi"
    doc = (
        "(T, a) is ψ(c) for some recurrent c exactly when T is an EW-tableau and each entry of a "
        "is less than that of ν(T)."
    )
    lemmas = (classification.IMAGE_IS_CANONICAL, classification.CANONICAL_IS_IMAGE)
    premises = (classification.IMAGE_IS_CANONICAL.part,)

    def statement(self, sheet: Sheet) -> Group:
        sheet.define_for(is_ferrers(), IS_IMAGE, IS_CANONICAL)
        scope, pair = sheet.bind([named(T), named(A)], {})
        scope, preimage = sheet.bind([named(C), named(ORDER)], scope)
        is_image = quantified("exists", preimage, sheet.formula(IS_IMAGE, scope))
        both = Group("(", is_image, ")", BREAK, "<-> ", sheet.formula(IS_CANONICAL, scope))
        return quantified(
            "forall", pair, Group(sheet.formula(is_ferrers(), scope), BREAK, "-> (", both, ")")
        )

    def proof(self, sheet: Sheet) -> str:
        only_if, if_ = (sheet.names[lemma] for lemma in self.lemmas)
        return f"""intros t' a' shape'. split.
  - intros (c' & order' & [[recurrent' t'']%andb_prop a'']%andb_prop).
    exact (detach ({only_if} F' c' order' t' a')
      (conjoin (conjoin (conjoin shape' recurrent') t'') a'')).
  - intros [ew' below']%andb_prop. do 2 eexists.
    exact (detach ({if_} F' t' a') (conjoin (conjoin shape' ew') below'))."""


CLASSIFICATION = Theorem("classification", "Theorem 4.12, as the paper states it.", [_ImageOfPsi()])
# Further theorems in the file of a claim, by its id.
COROLLARIES = {"thm-4.12": [CLASSIFICATION], "prop-2.5": [BY_TOPPLING]}
