"""Statements that were later strengthened. Stored certificates speak of them, so they are fixed."""

from ewlogic.logic.statements import Part
from ewlogic.logic.terms import every, every_round, some_round
from ewlogic.paper.objects import A, C, P, T
from ewlogic.paper.orders import same_blocks, same_order
from ewlogic.paper.permutations import is_permutation, permutation_of, runs
from ewlogic.paper.statements import (
    BLOCK,
    EW,
    RAISED_WORD,
    RECURRENT,
    burns,
    is_canonical,
    psi_gives,
)
from ewlogic.paper.tableaux import is_recorded, loop_ends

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
