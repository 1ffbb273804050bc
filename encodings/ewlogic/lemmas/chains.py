"""For each claim, the lemmas from which its parts follow."""

from ewlogic.lemmas import fillings, layerings, procedure, rooted, topplings, weights, words
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.paper import statements
from ewlogic.paper.decorations import psi_tableau
from ewlogic.paper.objects import A2, C2, ORDER, ORDER2, P2, PARENT, T2, A, C, P, T
from ewlogic.paper.orders import listing
from ewlogic.paper.permutations import permutation_of, runs, zeta
from ewlogic.paper.sandpile import is_stable, minrec, toppling
from ewlogic.paper.statements import BLOCK, INVERSE, RAISED, TREE
from ewlogic.paper.tableaux import phi_ct, phi_tc
from ewlogic.paper.trees import depth
from ewlogic.proofs.kernel import Use, argument

_LAYERS = fillings.tableau_draws_its_toppling(T)
_WORD = words.word_is_known_by_runs(P)
_MINIMAL, _MINIMAL2 = weights.minimal_is_a_corner(C, ORDER), weights.minimal_is_a_corner(C2, ORDER2)
_PSI = fillings.psi_draws_the_toppling(C, ORDER)
_NU = fillings.nu_is_mu(T)


def _is_lightest(c: Numbers, block: Numbers) -> list[Use]:
    return [
        topplings.corner_is_recurrent(c, block),
        weights.corner_is_lightest(c, block, C2, ORDER2),
    ]


def _picture(t: Relation, block: Numbers) -> list[Use]:
    return [fillings.picture_is_ew(t, block), fillings.picture_counts(t, block)]


def _listed(t: Relation, block: Numbers) -> list[Use]:
    return [
        words.psi_lists_the_layering(t, block),
        words.listing_has_those_runs(permutation_of(t), block),
    ]


_MINIMAL_PICTURE = [_MINIMAL, *_picture(phi_ct(C), toppling(C))]
_TREE = [_WORD, rooted.tree_gives_decoration_back(TREE, runs(P), A)]
_INVERSE = [
    rooted.tree_hangs_on_its_levels(PARENT),
    words.listing_has_those_runs(INVERSE[0], depth(PARENT)),
    words.word_is_known_by_runs(INVERSE[0]),
    rooted.hanging_carries_over(PARENT, runs(INVERSE[0]), depth(PARENT)),
    rooted.decoration_gives_tree_back(PARENT, runs(INVERSE[0])),
]

DEF_3_1 = argument(
    statements.DEF_3_1,
    [_LAYERS, fillings.picture_counts(T, BLOCK), *_is_lightest(phi_tc(T), BLOCK)],
    [
        _LAYERS,
        fillings.tableau_draws_its_toppling(T2),
        fillings.picture_counts(T, BLOCK),
        topplings.corner_is_recurrent(phi_tc(T2), BLOCK),
    ],
    _MINIMAL_PICTURE,
)
DEF_3_3 = argument(
    statements.DEF_3_3,
    [topplings.recurrent_is_in_a_box(C, ORDER)],
    unfold=[layerings.alternates, layerings.is_supported],
)
LEM_3_5 = argument(
    statements.LEM_3_5,
    [topplings.recurrent_is_in_a_box(C, ORDER), *_is_lightest(minrec(C), toppling(C))],
    [_MINIMAL],
)
THM_3_6 = argument(
    statements.THM_3_6,
    [
        _MINIMAL,
        _MINIMAL2,
        layerings.same_counts(toppling(C), toppling(C2)),
        topplings.corner_is_recurrent(C, toppling(C2)),
    ],
)
DEF_3_8 = argument(
    statements.DEF_3_8,
    [_LAYERS, procedure.loop_terminates(T, BLOCK), procedure.records_own_round(T, BLOCK)],
)
THM_3_9 = argument(statements.THM_3_9, [_LAYERS, *_listed(T, BLOCK)])
PROP_3_10 = argument(statements.PROP_3_10, [_LAYERS], _MINIMAL_PICTURE)
REM_3_12 = argument(
    statements.REM_3_12,
    [topplings.recurrent_is_in_a_box(C, ORDER), fillings.picture_is_ew(phi_ct(C), toppling(C))],
)
COR_3_13 = argument(
    statements.COR_3_13,
    [_MINIMAL, *_listed(phi_ct(C), toppling(C))],
    [
        _MINIMAL,
        _MINIMAL2,
        words.psi_lists_the_layering(phi_ct(C), toppling(C)),
        words.psi_lists_the_layering(phi_ct(C2), toppling(C2)),
        words.listing_draws(zeta(C), toppling(C)),
        words.listing_draws(zeta(C), toppling(C2)),
        fillings.picture_has_one_layering(zeta(C), toppling(C), toppling(C2)),
        layerings.same_counts(toppling(C), toppling(C2)),
    ],
    [
        _WORD,
        fillings.picture_counts(P, runs(P)),
        *_is_lightest(phi_tc(P), runs(P)),
        words.psi_lists_the_layering(phi_ct(phi_tc(P)), runs(P)),
    ],
)
DEF_4_1 = argument(
    statements.DEF_4_1,
    [fillings.entries_split(T)],
    [
        _LAYERS,
        fillings.entries_split(T),
        fillings.picture_counts(T, BLOCK),
        topplings.blocks_burn(RAISED, BLOCK, BLOCK),
    ],
    unfold=[is_stable],
)
DEF_4_3 = argument(statements.DEF_4_3, [_LAYERS])
DEF_4_5 = argument(
    statements.DEF_4_5,
    [_PSI, *_picture(psi_tableau(C), toppling(C)), layerings.neighbours_split(toppling(C))],
    [
        _PSI,
        fillings.psi_draws_the_toppling(C2, ORDER2),
        fillings.picture_has_one_layering(psi_tableau(C), toppling(C), toppling(C2)),
        layerings.same_counts(toppling(C), toppling(C2)),
    ],
    unfold=[topplings.fits],
)
LEM_4_9 = argument(statements.LEM_4_9, *[[_LAYERS, fillings.cornersupports_skip_blocks(T)]] * 2)
LEM_4_11 = argument(statements.LEM_4_11, [_LAYERS, _NU])
THM_4_12 = argument(
    statements.THM_4_12,
    [_LAYERS, _NU, fillings.decoration_is_recovered(T, BLOCK, A)],
    [_LAYERS, _NU, fillings.image_is_below_mu(C, ORDER, T, A)],
)
PROP_4_15 = argument(statements.PROP_4_15, [_LAYERS, fillings.outside_rule(T, BLOCK)])
LEM_4_17 = argument(
    statements.LEM_4_17,
    [_LAYERS, fillings.witness_skips_blocks(T), fillings.far_cell_has_witness(T)],
)
COR_4_18 = argument(statements.COR_4_18, [_LAYERS, fillings.three_cell_test(T)])
LEM_5_2 = argument(
    statements.LEM_5_2,
    [_LAYERS, fillings.picture_counts(T, BLOCK), *_listed(T, BLOCK)],
    [_WORD, *_picture(P, runs(P)), words.psi_lists_the_layering(P, runs(P))],
)
COR_5_5 = argument(
    statements.COR_5_5,
    [_LAYERS, fillings.image_is_below_mu(C, ORDER, T, A), *_listed(T, BLOCK)],
    [
        _WORD,
        fillings.decoration_is_recovered(P, runs(P), A),
        words.psi_lists_the_layering(P, runs(P)),
    ],
)
LEM_5_6 = argument(statements.LEM_5_6, [_WORD, fillings.picture_counts(P, runs(P))])
TREES = argument(
    statements.TREES,
    _TREE,
    [
        *_TREE,
        words.word_is_known_by_runs(P2),
        rooted.tree_gives_decoration_back(TREE, runs(P2), A2),
    ],
    _INVERSE,
    unfold=[listing],
)
TREES_INVERSE = argument(statements.TREES_INVERSE, _TREE, _INVERSE, unfold=[listing])
TREES_BFS = argument(
    statements.TREES_BFS, [*_TREE, fillings.decoration_is_recovered(P, runs(P), A)]
)
