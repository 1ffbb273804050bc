"""The classification with no burning order in it: "recurrent" is as Section 2.3 defines it."""

from ewlogic.backends.layout import BREAK, Group, joined
from ewlogic.coq.sequences import AboutSequences, all_said, proved, said
from ewlogic.coq.sheet import Locals, Sheet
from ewlogic.coq.theorems import Theorem, quantified
from ewlogic.lemmas.classification import IS_CANONICAL
from ewlogic.lemmas.recurrence import ALL_CANONICAL, ONLY_CANONICAL, PSI_IS_UNDONE
from ewlogic.logic.functions import named
from ewlogic.logic.sequences import conjuncts
from ewlogic.logic.statements import is_ferrers
from ewlogic.paper.objects import A, C, T
from ewlogic.paper.sequence_statements import END, GRAINS, recurs
from ewlogic.paper.statements import psi_gives

_DOC = (
    "Section 2.3: c is recurrent if adding grains to the maximal stable configuration, and "
    "toppling until no vertex is unstable, can give c."
)
# How the proofs take `recurrent c'` apart, and pass it on.
_OPENED = "(grains' & end' & added' & run' & stable' & same')"
_PASSED = "grains' end' shape' added' run' stable' same'"


def _define_recurrent(sheet: Sheet) -> None:
    if recurs not in sheet.names:
        sheet.define_for(is_ferrers(), recurs(C))
        name = sheet.names.add(recurs, "recurrent")
        scope, head = sheet.bind([named(C)], {})
        scope, binders = sheet.bind([named(GRAINS), named(END)], scope)
        body = quantified("exists", binders, all_said(conjuncts(recurs(C)), sheet, scope))
        sheet.add_paragraph(_DOC, f"{name} {head.flat} : Prop", body)


def _recurrent(sheet: Sheet, scope: Locals) -> str:
    return f"{sheet.names[recurs]} {scope[C]}"


class _Image(AboutSequences):
    name = "image_of_recurrent"
    doc = (
        "(T, a) is ψ(c) for some recurrent c exactly when T is an EW-tableau and each entry of a "
        "is less than that of ν(T)."
    )

    def statement(self, sheet: Sheet) -> Group:
        _define_recurrent(sheet)
        sheet.define_for(psi_gives(C, T, A), IS_CANONICAL)
        scope, pair = sheet.bind([named(T), named(A)], {})
        scope, preimage = sheet.bind([named(C)], scope)
        gives = [said(x, sheet, scope) for x in conjuncts(psi_gives(C, T, A))]
        is_image = quantified(
            "exists", preimage, joined([_recurrent(sheet, scope), *gives], BREAK, "/\\ ")
        )
        both = Group(
            "(", is_image, ")", BREAK, "<-> ", all_said(conjuncts(IS_CANONICAL), sheet, scope)
        )
        return quantified(
            "forall", pair, Group(said(is_ferrers(), sheet, scope), BREAK, "-> (", both, ")")
        )

    def proof(self, sheet: Sheet) -> str:
        only, each = proved(ONLY_CANONICAL, sheet), proved(ALL_CANONICAL, sheet)
        return f"""intros t' a' shape'. split.
  - intros (c' & {_OPENED} & t'' & a''). exact ({only} t' a' c' {_PASSED} t'' a'').
  - intros [ew' below']. destruct ({each} t' a' shape' ew' below') as (c' & grains' & end' & all').
    exists c'. split; [exists grains', end'|]; tauto."""


class _Inverse(AboutSequences):
    name = "psi_is_undone"
    doc = "Adding a to φ_TC(T) gives c back from ψ(c) = (T, a), so that ψ is injective."

    def statement(self, sheet: Sheet) -> Group:
        _define_recurrent(sheet)
        sheet.define_for(PSI_IS_UNDONE.part.then)
        scope, binders = sheet.bind([named(C)], {})
        shape, then = (said(x, sheet, scope) for x in (is_ferrers(), PSI_IS_UNDONE.part.then))
        chain = Group(shape, BREAK, "-> ", _recurrent(sheet, scope), BREAK, "-> ", then)
        return quantified("forall", binders, chain)

    def proof(self, sheet: Sheet) -> str:
        return f"intros c' shape' {_OPENED}. exact ({proved(PSI_IS_UNDONE, sheet)} c' {_PASSED})."


BY_TOPPLING = Theorem(
    "classification_by_toppling",
    "Theorem 4.12, with recurrence as the paper defines it.",
    [_Image(ONLY_CANONICAL, ALL_CANONICAL), _Inverse(PSI_IS_UNDONE)],
)
