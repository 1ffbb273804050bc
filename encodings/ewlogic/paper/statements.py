"""The claims as formulas: what `certify` shows at one size, and `prove` at every size.

A part holds for all values of its unknowns. Where the paper says that something exists, such as a
burning order or a preimage, the part names it, which says more.
"""

from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import (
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
from ewlogic.paper.decorations import (
    cornersupport,
    has_three_cell_witness,
    has_zero_witness,
    induces,
    is_below,
    nu,
    psi_decoration,
    psi_tableau,
    stable_bounds,
    supplementary,
)
from ewlogic.paper.objects import A2, C2, ORDER, ORDER2, P2, PARENT, T2, A, C, P, T
from ewlogic.paper.orders import listing, same_blocks, same_order
from ewlogic.paper.permutations import (
    is_permutation,
    permutation_minrec,
    permutation_mu,
    permutation_of,
    permutation_stable_bounds,
    runs,
    zeta,
)
from ewlogic.paper.sandpile import (
    is_no_heavier,
    is_recurrent,
    is_stable,
    minrec,
    mu,
    plus,
    toppling,
)
from ewlogic.paper.shapes import cell, column, every_cell, every_non_sink, row, same_numbers
from ewlogic.paper.tableaux import (
    has_no_forbidden_rectangle,
    is_ew_tableau,
    is_recorded,
    loop_ends,
    phi_ct,
    phi_tc,
    same_filling,
    tableau_toppling,
)
from ewlogic.paper.trees import (
    depth,
    is_intransitive_tree,
    tree_decoration,
    tree_of,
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
DECORATED = is_below(A, stable_bounds(T))
# The configurations that (T, A) and (P, A) stand for.
RAISED, RAISED_WORD = plus(phi_tc(T), A), plus(phi_tc(P), A)
BLOCK, S = tableau_toppling(T), supplementary(T)
TREE, INVERSE = tree_of(P, A), (tree_permutation(PARENT), tree_decoration(PARENT))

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
        some_round(lambda r: loop_ends(T, r + 1))
        & every_round(lambda r: every(lambda v: is_recorded(T)(r, v).iff(BLOCK(v) == r))),
    ),
)
THM_3_9 = (
    Part(
        "thm-3.9",
        [EW],
        is_permutation(permutation_of(T)) & same_blocks(runs(permutation_of(T)), BLOCK),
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
        [RECURRENT, is_recurrent(C2, ORDER2), psi_gives(C, psi_tableau(C2), psi_decoration(C2))],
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
        "cor-5.5 (there)",
        [EW, RECURRENT, psi_gives(C, T, A)],
        is_canonical(permutation_of(T), A),
    ),
    Part(
        "cor-5.5 (back)",
        [is_canonical(P, A)],
        burns(RAISED_WORD) & psi_gives(RAISED_WORD, P, A) & same_order(permutation_of(P), P),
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
    Part("trees-inverse (trees)", TREES[2].given, TREES[2].then),
)
TREES_BFS = (
    Part("trees-bfs", [is_canonical(P, A)], same_blocks(depth(TREE), toppling(RAISED_WORD))),
)
