"""Theorem 4.12 with the paper's own "recurrent": reached by adding grains and toppling."""

from ewlogic.lemmas.classification import (
    CANONICAL_IS_IMAGE,
    IMAGE_IS_CANONICAL,
    IS_CANONICAL,
)
from ewlogic.lemmas.section3.tableaux import picture_counts
from ewlogic.lemmas.section4.decorations import psi_draws_the_toppling
from ewlogic.lemmas.sequence_chains import burning_recurs, recurrent_burns
from ewlogic.logic.sequences import there_are
from ewlogic.logic.statements import Part
from ewlogic.paper.decorations import psi_decoration, psi_tableau
from ewlogic.paper.objects import ORDER, A, C, T
from ewlogic.paper.orders import listing
from ewlogic.paper.sandpile import is_recurrent, plus, toppling
from ewlogic.paper.sequence_statements import END, GRAINS, recurs
from ewlogic.paper.shapes import same_numbers
from ewlogic.paper.statements import RAISED, psi_gives
from ewlogic.paper.tableaux import phi_tc
from ewlogic.proofs.sequences import Derivation

_BURNS = recurrent_burns(C, GRAINS, END, obtains=[ORDER])

ONLY_CANONICAL = Derivation(
    Part("only what is canonical recurs", [recurs(C), psi_gives(C, T, A)], IS_CANONICAL),
    [T, A, C, GRAINS, END],
    [_BURNS],
    by=[IMAGE_IS_CANONICAL()],
    unfold=[is_recurrent],
)
ALL_CANONICAL = Derivation(
    Part(
        "all that is canonical recurs",
        [IS_CANONICAL],
        there_are([C, GRAINS, END], recurs(C), psi_gives(C, T, A)),
    ),
    [T, A],
    [
        burning_recurs(
            *(RAISED, listing(toppling(RAISED))),
            obtains=[GRAINS, END],
            by=[CANONICAL_IS_IMAGE()],
            unfold=[is_recurrent],
        )
    ],
    [RAISED, GRAINS, END],
    by=[CANONICAL_IS_IMAGE()],
)
PSI_IS_UNDONE = Derivation(
    Part(
        "psi is undone",
        [recurs(C)],
        same_numbers(plus(phi_tc(psi_tableau(C)), psi_decoration(C)), C),
    ),
    [C, GRAINS, END],
    [_BURNS],
    by=[psi_draws_the_toppling(C, ORDER), picture_counts(psi_tableau(C), toppling(C))],
    unfold=[is_recurrent],
)
