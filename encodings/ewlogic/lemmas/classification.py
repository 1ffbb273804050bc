"""Theorem 4.12 with no hypothesis on (T, a), so that it describes the image of ψ outright."""

from ewlogic.lemmas.section3 import tableaux
from ewlogic.lemmas.section4 import cornersupports, decorations
from ewlogic.logic.statements import Part
from ewlogic.paper.decorations import is_below, nu
from ewlogic.paper.objects import ORDER, A, C, T
from ewlogic.paper.sandpile import toppling
from ewlogic.paper.statements import BLOCK, EW, RAISED, RECURRENT, burns, psi_gives
from ewlogic.proofs.kernel import argument

IS_IMAGE = RECURRENT & psi_gives(C, T, A)
IS_CANONICAL = EW & is_below(A, nu(T))
_BOUNDS = [tableaux.tableau_draws_its_toppling(T), cornersupports.nu_is_mu(T)]

IMAGE_IS_CANONICAL, CANONICAL_IS_IMAGE = argument(
    [
        Part("an image is canonical", [IS_IMAGE], IS_CANONICAL),
        Part(
            "what is canonical is an image", [IS_CANONICAL], burns(RAISED) & psi_gives(RAISED, T, A)
        ),
    ],
    [
        *_BOUNDS,
        decorations.psi_draws_the_toppling(C, ORDER),
        tableaux.picture_is_ew(T, toppling(C)),
        decorations.image_is_below_mu(C, ORDER, T, A),
    ],
    [*_BOUNDS, decorations.decoration_is_recovered(T, BLOCK, A)],
).goals
