"""ψ splits a recurrent configuration into the picture of its toppling and a rest below μ."""

from ewlogic.lemmas.offers import offered
from ewlogic.lemmas.section3.canonical_toppling import (
    box_is_recurrent,
    corner_is_recurrent,
    fits,
    recurrent_is_in_a_box,
)
from ewlogic.lemmas.section3.layerings import (
    is_layering,
    same_counts,
)
from ewlogic.lemmas.section3.tableaux import (
    draws,
    picture_counts,
    picture_has_one_layering,
    tableau_draws_its_toppling,
)
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.paper.decorations import (
    is_below,
    psi_tableau,
)
from ewlogic.paper.orders import (
    previous_neighbours,
    same_blocks,
)
from ewlogic.paper.sandpile import is_recurrent, minrec, plus, toppling
from ewlogic.paper.statements import burns, psi_gives
from ewlogic.paper.tableaux import (
    is_ew_tableau,
    phi_tc,
    tableau_toppling,
)
from ewlogic.proofs.kernel import Proof, lemma


@offered()
@lemma
def decoration_is_recovered(t: Relation, block: Numbers, a: Numbers) -> Proof:
    """A decoration below μ gives a recurrent configuration, from which ψ reads it back."""
    c = plus(phi_tc(t), a)
    return Proof(
        [is_layering(block), draws(t, block), is_below(a, previous_neighbours(block))],
        burns(c) & psi_gives(c, t, a) & same_blocks(toppling(c), block),
        [
            picture_counts(t, block),
            box_is_recurrent(c, block),
            corner_is_recurrent(minrec(c), block),
        ],
        unfold=[fits],
    )


@lemma
def psi_draws_the_toppling(c: Numbers, order: Relation) -> Proof:
    """The tableau of ψ(c) is the picture of the toppling of c."""
    block = toppling(c)
    return Proof(
        [is_recurrent(c, order)],
        is_layering(block) & fits(c, block) & draws(psi_tableau(c), block),
        [recurrent_is_in_a_box(c, order), corner_is_recurrent(minrec(c), block)],
        unfold=[],
    )


@lemma
def image_is_below_mu(c: Numbers, order: Relation, t: Relation, a: Numbers) -> Proof:
    """If ψ(c) = (T, a), then a is below the μ of the toppling of T."""
    block = tableau_toppling(t)
    return Proof(
        [is_ew_tableau(t), is_recurrent(c, order), psi_gives(c, t, a)],
        is_below(a, previous_neighbours(block)),
        [
            psi_draws_the_toppling(c, order),
            tableau_draws_its_toppling(t),
            picture_has_one_layering(t, block, toppling(c)),
            same_counts(block, toppling(c)),
        ],
        unfold=[fits],
    )
