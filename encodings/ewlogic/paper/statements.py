"""The claims as formulas: what `certify` shows at one size, and `prove` at every size.

A part holds for all values of its unknowns. Where the paper says that something exists, such as a
burning order or a preimage, the part names it, which says more.
"""

from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    Formula,
    all_of,
    every,
    every_round,
    is_even,
    some,
    some_round,
)
from ewlogic.paper.counted import (
    cycles_of,
    has_rows_as_excedances,
    is_acyclic_with_only_sink_0,
    orientation_of,
    tableau_of_arrows,
    word_of_cycles,
)
from ewlogic.paper.decorations import (
    cornersupport,
    has_three_cell_witness,
    has_zero_witness,
    induces,
    is_below,
    is_found_without_toppling,
    nu,
    psi_decoration,
    psi_tableau,
    stable_bounds,
    supplementary,
)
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
from ewlogic.paper.orders import alternates, listing, same_blocks, same_order
from ewlogic.paper.permutations import (
    is_permutation,
    permutation_minrec,
    permutation_mu,
    permutation_of,
    permutation_stable_bounds,
    runs,
    word_of,
    zeta,
)
from ewlogic.paper.sandpile import (
    is_no_heavier,
    is_on_time,
    is_recurrent,
    is_stable,
    level,
    minrec,
    mu,
    plus,
    toppling,
    total_height,
)
from ewlogic.paper.shapes import cell, column, every_cell, every_non_sink, row, same_numbers
from ewlogic.paper.tableaux import (
    has_no_forbidden_rectangle,
    is_ew_tableau,
    is_recorded,
    loop_ends,
    phi_ct,
    phi_tc,
    procedure_blocks,
    same_filling,
    tableau_toppling,
)
from ewlogic.paper.trees import (
    configuration_of,
    depth,
    has_rows_on_the_left,
    is_intransitive_tree,
    is_left,
    is_local_search_tree,
    is_spanning_tree,
    search_tree_of,
    spanning_tree_of,
    tree_decoration,
    tree_of,
    tree_of_search_tree,
    tree_permutation,
)


def burns(c: Numbers) -> Formula:
    """c is recurrent, with its own toppling as the burning order."""
    return is_recurrent(c, listing(toppling(c)))


def is_lightest(c: Numbers) -> Formula:
    """As a conclusion: c is recurrent and no heavier than C2, which is arbitrary."""
    return burns(c) & is_no_heavier(c, C2, ORDER2)


def is_minimal(c: Numbers, order: Relation) -> Formula:
    """As a hypothesis: c is recurrent and no heavier than one rival. Minimality implies it."""
    return is_recurrent(c, order) & is_no_heavier(c, minrec(c), listing(toppling(minrec(c))))


def psi_gives(c: Numbers, t: Relation, a: Numbers) -> Formula:
    return same_filling(psi_tableau(c), t) & same_numbers(psi_decoration(c), a)


def is_canonical(p: Relation, a: Numbers) -> Formula:
    return is_permutation(p) & is_below(a, permutation_mu(p))


EW, RECURRENT, MINIMAL = is_ew_tableau(T), is_recurrent(C, ORDER), is_minimal(C, ORDER)
BOTH_MINIMAL = [MINIMAL, is_minimal(C2, ORDER2)]
BOTH_RECURRENT = [RECURRENT, is_recurrent(C2, ORDER2)]
DECORATED = is_below(A, stable_bounds(T))
# The configurations that (T, A) and (P, A) stand for.
RAISED, RAISED_WORD = plus(phi_tc(T), A), plus(phi_tc(P), A)
BLOCK, S = tableau_toppling(T), supplementary(T)
TREE, INVERSE = tree_of(P, A), (tree_permutation(PARENT), tree_decoration(PARENT))
BINARY, BINARY2 = search_tree_of(spanning_tree_of(C)), search_tree_of(spanning_tree_of(C2))
UNFOLDED = configuration_of(tree_of_search_tree(SEARCH_TREE))

ORIENTATIONS = (
    Part(
        "orientations (well defined)",
        [EW],
        is_acyclic_with_only_sink_0(orientation_of(T), listing(BLOCK)),
    ),
    Part(
        "orientations (injective)",
        [EW, is_ew_tableau(T2), same_order(orientation_of(T), orientation_of(T2))],
        same_filling(T, T2),
    ),
    Part(
        "orientations (onto)",
        [is_acyclic_with_only_sink_0(ARROW, ORDER)],
        is_ew_tableau(tableau_of_arrows(ARROW))
        & same_order(orientation_of(tableau_of_arrows(ARROW)), ARROW),
    ),
)
EXCEDANCES = (
    Part("excedances (well defined)", [EW], has_rows_as_excedances(cycles_of(word_of(T)))),
    Part(
        "excedances (injective)",
        [EW, is_ew_tableau(T2), same_order(cycles_of(word_of(T)), cycles_of(word_of(T2)))],
        same_filling(T, T2),
    ),
    Part(
        "excedances (onto)",
        [has_rows_as_excedances(SENDS)],
        is_ew_tableau(word_of_cycles(SENDS))
        & same_order(cycles_of(word_of(word_of_cycles(SENDS))), SENDS),
    ),
)
SPANNING_TREES = (
    Part("spanning-trees (well defined)", [RECURRENT], is_spanning_tree(spanning_tree_of(C))),
    Part(
        "spanning-trees (injective)",
        [*BOTH_RECURRENT, same_order(spanning_tree_of(C), spanning_tree_of(C2))],
        same_numbers(C, C2),
    ),
    Part(
        "spanning-trees (onto)",
        [is_spanning_tree(PARENT)],
        burns(configuration_of(PARENT))
        & same_order(spanning_tree_of(configuration_of(PARENT)), PARENT),
    ),
)
LEVEL = (
    Part("level (never negative)", [RECURRENT], level(C) >= 0),
    Part("level (least)", [MINIMAL], level(C) == 0),
    Part("level (decoration)", [EW, RECURRENT, psi_gives(C, T, A)], level(C) == total_height(A)),
)
DEF_3_1 = (
    Part("def-3.1 (minimal)", [EW], is_lightest(phi_tc(T))),
    Part(
        "def-3.1 (injective)",
        [EW, is_ew_tableau(T2), same_numbers(phi_tc(T), phi_tc(T2))],
        same_filling(T, T2),
    ),
    Part(
        "def-3.1 (onto)", [MINIMAL], is_ew_tableau(phi_ct(C)) & same_numbers(phi_tc(phi_ct(C)), C)
    ),
)
DEF_3_3 = (
    Part(
        "def-3.3",
        [RECURRENT],
        every(
            lambda v: all_of(
                toppling(C)(v) <= SIZE,
                (toppling(C)(v) == 0).iff(v == SINK),
                is_even(toppling(C)(v)).iff(row(v)),
                (v == SINK) | some(lambda u: toppling(C)(u) + 1 == toppling(C)(v)),
            )
        ),
    ),
)
LEM_3_5 = (
    Part(
        "lem-3.5 (minrec)",
        [RECURRENT],
        is_lightest(minrec(C)) & same_blocks(toppling(minrec(C)), toppling(C)),
    ),
    Part("lem-3.5 (fixed)", [MINIMAL], same_numbers(minrec(C), C)),
)
THM_3_6 = (
    Part("thm-3.6", BOTH_MINIMAL, same_blocks(toppling(C), toppling(C2)).iff(same_numbers(C, C2))),
)
DEF_3_8 = (
    Part(
        "def-3.8",
        [EW],
        all_of(
            some_round(lambda r: loop_ends(T, r + 1)),
            every_round(lambda r: every(lambda v: is_recorded(T)(r, v).iff(BLOCK(v) == r))),
            # The loop has ended by round n + 1, so that is the last in which anything can happen.
            every(lambda v: (BLOCK(v) <= SIZE) & ~is_recorded(T)(SIZE + 1, v)),
        ),
    ),
)
THM_3_9 = (
    Part("thm-3.9 (runs)", [EW], is_permutation(word_of(T)) & same_blocks(runs(word_of(T)), BLOCK)),
    Part(
        "thm-3.9 (procedure)",
        [EW],
        same_blocks(procedure_blocks(T), BLOCK) & same_order(permutation_of(T), word_of(T)),
    ),
)
PROP_3_10 = (
    Part("prop-3.10 (tableaux)", [EW], same_filling(phi_ct(phi_tc(T)), T)),
    Part(
        "prop-3.10 (configurations)",
        [MINIMAL],
        is_ew_tableau(phi_ct(C)) & same_numbers(phi_tc(phi_ct(C)), C),
    ),
)
REM_3_12 = (Part("rem-3.12", [MINIMAL], has_no_forbidden_rectangle(phi_ct(C))),)
COR_3_13 = (
    Part(
        "cor-3.13 (form)",
        [MINIMAL],
        same_order(zeta(C), listing(toppling(C))) & is_permutation(zeta(C)),
    ),
    Part(
        "cor-3.13 (injective)", [*BOTH_MINIMAL, same_order(zeta(C), zeta(C2))], same_numbers(C, C2)
    ),
    Part(
        "cor-3.13 (onto)",
        [is_permutation(P)],
        is_lightest(phi_tc(P)) & same_order(zeta(phi_tc(P)), P),
    ),
)
DEF_4_1 = (
    Part(
        "def-4.1 (stable)",
        [EW],
        DECORATED.iff(is_stable(RAISED) & every_non_sink(lambda v: RAISED(v) >= phi_tc(T)(v))),
    ),
    Part("def-4.1 (recurrent)", [EW, DECORATED], is_recurrent(RAISED, listing(BLOCK))),
)
DEF_4_3 = (Part("def-4.3", [EW], same_filling(S, T)),)
DEF_4_5 = (
    Part(
        "def-4.5 (decorated)",
        [RECURRENT],
        is_ew_tableau(psi_tableau(C)) & is_below(psi_decoration(C), stable_bounds(psi_tableau(C))),
    ),
    Part(
        "def-4.5 (injective)",
        [*BOTH_RECURRENT, psi_gives(C, psi_tableau(C2), psi_decoration(C2))],
        same_numbers(C, C2),
    ),
)
LEM_4_9 = (
    Part(
        "lem-4.9 (a)",
        [EW],
        every_cell(lambda j, k: (BLOCK(k) + 1 == BLOCK(j)).iff(~S(j, k) & ~cornersupport(T)(j, k))),
    ),
    Part(
        "lem-4.9 (b)",
        [EW],
        every_cell(lambda k, j: (BLOCK(k) + 1 == BLOCK(j)).iff(S(k, j) & ~cornersupport(T)(k, j))),
    ),
)
LEM_4_11 = (Part("lem-4.11", [EW], same_numbers(nu(T), mu(phi_tc(T)))),)
THM_4_12 = (
    Part(
        "thm-4.12 (if)",
        [EW, DECORATED, is_below(A, nu(T))],
        burns(RAISED) & psi_gives(RAISED, T, A),
    ),
    Part("thm-4.12 (only if)", [EW, DECORATED, RECURRENT, psi_gives(C, T, A)], is_below(A, nu(T))),
)
REM_4_13 = (
    Part("rem-4.13 (inequalities)", [RECURRENT], is_on_time(C, toppling(C))),
    Part(
        "rem-4.13 (converse)",
        [alternates(BLOCKS), is_on_time(C, BLOCKS)],
        burns(C) & same_blocks(toppling(C), BLOCKS),
    ),
)
PROP_4_15 = (
    Part(
        "prop-4.15",
        [EW, some(lambda j, k: row(j) & column(k) & (j > k))],
        every(
            lambda j, k: (row(j) & column(k) & (j > k)).implies(
                (~S(j, k)).iff(has_zero_witness(T)(j, k))
            )
        ),
    ),
)
LEM_4_17 = (
    Part(
        "lem-4.17",
        [EW, some(lambda j, k: cornersupport(T)(j, k))],
        every(
            lambda j, k: cornersupport(T)(j, k).implies(
                some(
                    lambda j2, k2: all_of(
                        cell(j2, k2),
                        induces(T, S, j, k, j2, k2),
                        (~T(j, k) & cell(j, k2)) | (T(j, k) & cell(j2, k)),
                    )
                )
            )
        ),
    ),
)
COR_4_18 = (Part("cor-4.18", [EW], same_filling(cornersupport(T), has_three_cell_witness(T))),)
PROCEDURE_4_18 = (
    Part("procedure-4.18", [EW], same_filling(cornersupport(T), is_found_without_toppling(T))),
)
LEM_5_2 = (
    Part(
        "lem-5.2 (there)",
        [EW],
        is_permutation(permutation_of(T))
        & same_filling(permutation_of(T), T)
        & DECORATED.iff(is_below(A, permutation_stable_bounds(permutation_of(T)))),
    ),
    Part(
        "lem-5.2 (back)",
        [is_permutation(P)],
        is_ew_tableau(P)
        & same_order(permutation_of(P), P)
        & is_below(A, permutation_stable_bounds(P)).iff(is_below(A, stable_bounds(P))),
    ),
)
COR_5_5 = (
    Part(
        "cor-5.5 (only if)",
        [EW, RECURRENT, psi_gives(C, T, A)],
        is_canonical(permutation_of(T), A)
        & is_below(A, permutation_stable_bounds(permutation_of(T))),
    ),
    Part(
        "cor-5.5 (if)",
        [EW, is_canonical(permutation_of(T), A)],
        burns(RAISED) & psi_gives(RAISED, T, A),
    ),
    Part(
        "cor-5.5 (onto)", [is_canonical(P, A)], is_ew_tableau(P) & same_order(permutation_of(P), P)
    ),
)
LEM_5_6 = (Part("lem-5.6", [is_permutation(P)], same_numbers(phi_tc(P), permutation_minrec(P))),)
TREES = (
    Part("trees (intransitive)", [is_canonical(P, A)], is_intransitive_tree(TREE)),
    Part(
        "trees (injective)",
        [is_canonical(P, A), is_canonical(P2, A2), same_order(TREE, tree_of(P2, A2))],
        same_order(P, P2) & same_numbers(A, A2),
    ),
    Part(
        "trees (onto)",
        [is_intransitive_tree(PARENT)],
        is_canonical(*INVERSE) & same_order(tree_of(*INVERSE), PARENT),
    ),
)
TREES_INVERSE = (
    Part(
        "trees-inverse (permutations)",
        [is_canonical(P, A)],
        same_order(tree_permutation(TREE), P) & same_numbers(tree_decoration(TREE), A),
    ),
    Part("trees-inverse (trees)", TREES[-1].given, TREES[-1].then),
)
TREES_BFS = (
    Part("trees-bfs", [is_canonical(P, A)], same_blocks(depth(TREE), toppling(RAISED_WORD))),
)
# The bijection goes shape by shape. By the first part, each search tree belongs to just one shape.
LBS_TREES = (
    Part(
        "lbs-trees (shape)",
        [is_local_search_tree(SEARCH_TREE)],
        is_left(SEARCH_TREE, SINK) & ~is_left(SEARCH_TREE, LAST),
    ),
    Part(
        "lbs-trees (well defined)",
        [RECURRENT],
        is_local_search_tree(BINARY) & has_rows_on_the_left(BINARY),
    ),
    Part(
        "lbs-trees (injective)", [*BOTH_RECURRENT, same_order(BINARY, BINARY2)], same_numbers(C, C2)
    ),
    Part(
        "lbs-trees (onto)",
        [is_local_search_tree(SEARCH_TREE), has_rows_on_the_left(SEARCH_TREE)],
        burns(UNFOLDED) & same_order(search_tree_of(spanning_tree_of(UNFOLDED)), SEARCH_TREE),
    ),
)
