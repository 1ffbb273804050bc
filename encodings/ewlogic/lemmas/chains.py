"""For each claim, the lemmas from which its parts follow."""

from ewlogic.lemmas.counts import cycle_listing, cycles, orientations, spanning_trees
from ewlogic.lemmas.section2 import total_heights
from ewlogic.lemmas.section3 import canonical_toppling, layerings, permutations, procedure, tableaux
from ewlogic.lemmas.section4 import cornersupports, decorations
from ewlogic.lemmas.section5 import intransitive_trees, search_trees, search_trees_back
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.paper import former, statements
from ewlogic.paper.counted import (
    cycles_of,
    is_acyclic_with_only_sink_0,
    orientation_of,
    word_of_cycles,
)
from ewlogic.paper.decorations import has_three_cell_witness, is_found_without_toppling, psi_tableau
from ewlogic.paper.objects import (
    A2,
    ARROW,
    BLOCKS,
    C2,
    ORDER,
    ORDER2,
    P2,
    PARENT,
    SEARCH_TREE,
    SENDS,
    T2,
    A,
    C,
    P,
    T,
)
from ewlogic.paper.orders import alternates, listing
from ewlogic.paper.permutations import is_permutation, permutation_of, runs, word_of, zeta
from ewlogic.paper.sandpile import is_on_time, is_stable, minrec, toppling
from ewlogic.paper.statements import BINARY, BLOCK, INVERSE, RAISED, TREE, UNFOLDED
from ewlogic.paper.tableaux import phi_ct, phi_tc, tableau_toppling
from ewlogic.paper.trees import depth, is_left, spanning_tree_of, tree_of_search_tree
from ewlogic.proofs.kernel import Use, argument

_LAYERS = tableaux.tableau_draws_its_toppling(T)
_WORD = permutations.word_is_known_by_runs(P)
_MINIMAL, _MINIMAL2 = (
    total_heights.minimal_is_a_corner(C, ORDER),
    total_heights.minimal_is_a_corner(C2, ORDER2),
)
_BOX = canonical_toppling.recurrent_is_in_a_box(C, ORDER)
_PSI = decorations.psi_draws_the_toppling(C, ORDER)
_NU = cornersupports.nu_is_mu(T)


def _is_lightest(c: Numbers, block: Numbers) -> list[Use]:
    return [
        canonical_toppling.corner_is_recurrent(c, block),
        total_heights.corner_is_lightest(c, block, C2, ORDER2),
    ]


def _picture(t: Relation, block: Numbers) -> list[Use]:
    return [tableaux.picture_is_ew(t, block), tableaux.picture_counts(t, block)]


def _listed(t: Relation, block: Numbers) -> list[Use]:
    return [
        permutations.psi_lists_the_layering(t, block),
        permutations.listing_has_those_runs(permutation_of(t), block),
    ]


def _written(t: Relation) -> list[Use]:
    block = tableau_toppling(t)
    return [
        tableaux.tableau_draws_its_toppling(t),
        permutations.word_lists_the_layering(t, block),
        permutations.listing_draws(word_of(t), block),
    ]


_MINIMAL_PICTURE = [_MINIMAL, *_picture(phi_ct(C), toppling(C))]
_TREE = [_WORD, intransitive_trees.tree_gives_decoration_back(TREE, runs(P), A)]
_INVERSE = [
    intransitive_trees.tree_hangs_on_its_levels(PARENT),
    permutations.listing_has_those_runs(INVERSE[0], depth(PARENT)),
    permutations.word_is_known_by_runs(INVERSE[0]),
    intransitive_trees.hanging_carries_over(PARENT, runs(INVERSE[0]), depth(PARENT)),
    intransitive_trees.decoration_gives_tree_back(PARENT, runs(INVERSE[0])),
]

_SPANNING, _SPANNING2 = spanning_tree_of(C), spanning_tree_of(C2)
_GROWN = spanning_trees.tree_gives_configuration_back(_SPANNING, C, ORDER)
_LISTED = word_of_cycles(SENDS)

ORIENTATIONS = argument(
    statements.ORIENTATIONS,
    [_LAYERS, orientations.picture_is_acyclic(T, BLOCK)],
    [],
    [orientations.acyclic_is_ew(ARROW, ORDER), orientations.arrows_are_read_back(ARROW)],
    unfold=[is_acyclic_with_only_sink_0, orientation_of],
)
EXCEDANCES = argument(
    statements.EXCEDANCES,
    [
        *_written(T),
        permutations.listing_is_permutation(word_of(T), BLOCK),
        cycles.cycles_are_one_to_one(word_of(T)),
        cycles.cycles_exceed_at_rows(word_of(T)),
        cycles.one_to_one_is_excedance_permutation(cycles_of(word_of(T))),
    ],
    [*_written(T), *_written(T2), cycles.cycles_determine_the_word(word_of(T), word_of(T2))],
    [
        cycles.excedance_permutation_is_one_to_one(SENDS),
        cycle_listing.listing_has_those_cycles(SENDS),
        permutations.word_lists_its_runs(_LISTED),
        permutations.listing_draws(_LISTED, runs(_LISTED)),
        tableaux.picture_is_ew(_LISTED, runs(_LISTED)),
        permutations.word_lists_the_layering(_LISTED, runs(_LISTED)),
        cycles.same_words_same_cycles(word_of(_LISTED), _LISTED),
    ],
    unfold=[is_permutation],
)
SPANNING_TREES = argument(
    statements.SPANNING_TREES,
    [_GROWN, spanning_trees.spanning_is_intransitive(_SPANNING)],
    [_GROWN, spanning_trees.tree_gives_configuration_back(_SPANNING, C2, ORDER2)],
    [
        spanning_trees.spanning_is_intransitive(PARENT),
        spanning_trees.configuration_gives_tree_back(PARENT),
    ],
)
_CORNER = [
    total_heights.level_counts_from_inner_cells(C),
    total_heights.corner_weighs_inner_cells(toppling(C)),
    total_heights.lower_is_lighter(minrec(C), C),
]
LEVEL = argument(
    statements.LEVEL,
    [_BOX, *_CORNER],
    [_MINIMAL, *_CORNER, total_heights.lower_is_lighter(C, minrec(C))],
    [_BOX, total_heights.level_is_the_excess(C, toppling(C), A)],
    unfold=[canonical_toppling.fits],
)
DEF_3_1 = argument(
    statements.DEF_3_1,
    [_LAYERS, tableaux.picture_counts(T, BLOCK), *_is_lightest(phi_tc(T), BLOCK)],
    [
        _LAYERS,
        tableaux.tableau_draws_its_toppling(T2),
        tableaux.picture_counts(T, BLOCK),
        canonical_toppling.corner_is_recurrent(phi_tc(T2), BLOCK),
    ],
    _MINIMAL_PICTURE,
)
DEF_3_3 = argument(
    statements.DEF_3_3,
    [_BOX],
    unfold=[alternates, layerings.is_supported],
)
LEM_3_5 = argument(
    statements.LEM_3_5,
    [_BOX, *_is_lightest(minrec(C), toppling(C))],
    [_MINIMAL],
)
THM_3_6 = argument(
    statements.THM_3_6,
    [
        _MINIMAL,
        _MINIMAL2,
        layerings.same_counts(toppling(C), toppling(C2)),
        canonical_toppling.corner_is_recurrent(C, toppling(C2)),
    ],
)
_RECORDED = [_LAYERS, procedure.loop_terminates(T, BLOCK), procedure.records_own_round(T, BLOCK)]
DEF_3_8 = argument(
    statements.DEF_3_8,
    [*_RECORDED, procedure.nothing_is_recorded_late(T, BLOCK)],
    unfold=[alternates],
)
THM_3_9 = argument(
    statements.THM_3_9,
    [*_written(T), permutations.listing_has_those_runs(word_of(T), BLOCK)],
    [
        _LAYERS,
        procedure.procedure_gives_layering(T, BLOCK),
        permutations.psi_lists_the_layering(T, BLOCK),
        permutations.word_lists_the_layering(T, BLOCK),
    ],
)
PROP_3_10 = argument(statements.PROP_3_10, [_LAYERS], _MINIMAL_PICTURE)
REM_3_12 = argument(
    statements.REM_3_12,
    [_BOX, tableaux.picture_is_ew(phi_ct(C), toppling(C))],
)
COR_3_13 = argument(
    statements.COR_3_13,
    [_MINIMAL, *_listed(phi_ct(C), toppling(C))],
    [
        _MINIMAL,
        _MINIMAL2,
        permutations.psi_lists_the_layering(phi_ct(C), toppling(C)),
        permutations.psi_lists_the_layering(phi_ct(C2), toppling(C2)),
        permutations.listing_draws(zeta(C), toppling(C)),
        permutations.listing_draws(zeta(C), toppling(C2)),
        tableaux.picture_has_one_layering(zeta(C), toppling(C), toppling(C2)),
        layerings.same_counts(toppling(C), toppling(C2)),
    ],
    [
        _WORD,
        tableaux.picture_counts(P, runs(P)),
        *_is_lightest(phi_tc(P), runs(P)),
        permutations.psi_lists_the_layering(phi_ct(phi_tc(P)), runs(P)),
    ],
)
DEF_4_1 = argument(
    statements.DEF_4_1,
    [tableaux.entries_split(T)],
    [
        _LAYERS,
        tableaux.entries_split(T),
        tableaux.picture_counts(T, BLOCK),
        canonical_toppling.blocks_burn(RAISED, BLOCK, BLOCK),
    ],
    unfold=[is_stable],
)
DEF_4_3 = argument(statements.DEF_4_3, [_LAYERS])
DEF_4_5 = argument(
    statements.DEF_4_5,
    [_PSI, *_picture(psi_tableau(C), toppling(C)), layerings.neighbours_split(toppling(C))],
    [
        _PSI,
        decorations.psi_draws_the_toppling(C2, ORDER2),
        tableaux.picture_has_one_layering(psi_tableau(C), toppling(C), toppling(C2)),
        layerings.same_counts(toppling(C), toppling(C2)),
    ],
    unfold=[canonical_toppling.fits],
)
LEM_4_9 = argument(
    statements.LEM_4_9, *[[_LAYERS, cornersupports.cornersupports_skip_blocks(T)]] * 2
)
LEM_4_11 = argument(statements.LEM_4_11, [_LAYERS, _NU])
THM_4_12 = argument(
    statements.THM_4_12,
    [_LAYERS, _NU, decorations.decoration_is_recovered(T, BLOCK, A)],
    [_LAYERS, _NU, decorations.image_is_below_mu(C, ORDER, T, A)],
)
REM_4_13 = argument(
    statements.REM_4_13,
    [_BOX, canonical_toppling.box_is_on_time(C, toppling(C))],
    [
        canonical_toppling.on_time_is_in_the_box(C, BLOCKS),
        canonical_toppling.box_has_one_toppling(C, BLOCKS),
        canonical_toppling.blocks_burn(C, BLOCKS, toppling(C)),
    ],
    unfold=[alternates, is_on_time],
)
PROP_4_15 = argument(statements.PROP_4_15, [_LAYERS, cornersupports.outside_rule(T, BLOCK)])
LEM_4_17 = argument(
    statements.LEM_4_17,
    [_LAYERS, cornersupports.witness_skips_blocks(T), cornersupports.far_cell_has_witness(T)],
)
COR_4_18 = argument(statements.COR_4_18, [_LAYERS, cornersupports.three_cell_test(T)])
PROCEDURE_4_18 = argument(
    statements.PROCEDURE_4_18,
    [_LAYERS, cornersupports.three_cell_test(T), cornersupports.completion_is_supplementary(T)],
    unfold=[has_three_cell_witness, is_found_without_toppling],
)
LEM_5_2 = argument(
    statements.LEM_5_2,
    [_LAYERS, tableaux.picture_counts(T, BLOCK), *_listed(T, BLOCK)],
    [_WORD, *_picture(P, runs(P)), permutations.psi_lists_the_layering(P, runs(P))],
)
_IMAGE_IS_CANONICAL = [_LAYERS, decorations.image_is_below_mu(C, ORDER, T, A), *_listed(T, BLOCK)]
COR_5_5 = argument(
    statements.COR_5_5,
    [*_IMAGE_IS_CANONICAL, layerings.neighbours_split(BLOCK)],
    [_LAYERS, *_listed(T, BLOCK), decorations.decoration_is_recovered(T, BLOCK, A)],
    [_WORD, tableaux.picture_is_ew(P, runs(P)), permutations.psi_lists_the_layering(P, runs(P))],
)
LEM_5_6 = argument(statements.LEM_5_6, [_WORD, tableaux.picture_counts(P, runs(P))])
TREES = argument(
    statements.TREES,
    _TREE,
    [
        *_TREE,
        permutations.word_is_known_by_runs(P2),
        intransitive_trees.tree_gives_decoration_back(TREE, runs(P2), A2),
    ],
    _INVERSE,
    unfold=[listing],
)
TREES_INVERSE = argument(statements.TREES_INVERSE, _TREE, _INVERSE, unfold=[listing])
TREES_BFS = argument(
    statements.TREES_BFS, [*_TREE, decorations.decoration_is_recovered(P, runs(P), A)]
)
_KEPT = [_GROWN, search_trees.search_tree_keeps_the_tree(BINARY, _SPANNING)]
_TURNS = tree_of_search_tree(SEARCH_TREE)
LBS_TREES = argument(
    statements.LBS_TREES,
    [],
    _KEPT,
    [
        *_KEPT,
        spanning_trees.tree_gives_configuration_back(_SPANNING2, C2, ORDER2),
        search_trees.search_tree_keeps_the_tree(BINARY, _SPANNING2),
        search_trees.turns_are_unique(BINARY, _SPANNING, _SPANNING2),
        spanning_trees.tree_gives_configuration_back(_SPANNING, C2, ORDER2),
    ],
    [
        search_trees_back.search_tree_has_a_tree(SEARCH_TREE),
        spanning_trees.spanning_is_intransitive(_TURNS),
        spanning_trees.configuration_gives_tree_back(_TURNS),
        search_trees.same_trees_same_search_trees(spanning_tree_of(UNFOLDED), _TURNS),
    ],
    unfold=[is_left],
)

# By claim, the weaker statement under which certificates were once stored.
FORMER = {
    "def-3.8": argument(former.DEF_3_8, _RECORDED),
    "thm-3.9": argument(former.THM_3_9, [_LAYERS, *_listed(T, BLOCK)]),
    "cor-5.5": argument(
        former.COR_5_5,
        _IMAGE_IS_CANONICAL,
        [
            _WORD,
            decorations.decoration_is_recovered(P, runs(P), A),
            permutations.psi_lists_the_layering(P, runs(P)),
        ],
    ),
}
