"""The claims that speak of sequences of topplings, and of moves of Algorithm 5.7.

They cannot be stated at one size, since heights and sequences have no bound there.
"""

from ewlogic.logic.functions import Numbers, Vertices, definition, unknown
from ewlogic.logic.sequences import ends, leads, there_are
from ewlogic.logic.statements import Part
from ewlogic.logic.terms import SINK, TRUE, Formula
from ewlogic.paper.algorithm import has_returned, moves_a_letter
from ewlogic.paper.decorations import psi_decoration, psi_tableau
from ewlogic.paper.objects import A2, C2, ORDER, A, C, P
from ewlogic.paper.orders import listing, same_order
from ewlogic.paper.permutations import is_permutation, permutation_of, runs
from ewlogic.paper.sandpile import burns_in_order, is_stable, plus
from ewlogic.paper.shapes import same_numbers
from ewlogic.paper.statements import is_canonical
from ewlogic.paper.tableaux import phi_tc
from ewlogic.paper.toppling import (
    after_toppling,
    gains_or_topples,
    is_configuration,
    maximal_stable,
    topples,
)

GRAINS: Numbers = unknown("grains", Numbers)
# What sequences end in.
END: Numbers = unknown("result", Numbers)
END2: Numbers = unknown("other_result", Numbers)
BLOCKS: Numbers = unknown("blocks", Numbers)
PENDING: Vertices = unknown("pending", Vertices)


@definition
def no_vertex() -> Vertices:
    """Algorithm 5.7: the empty set, with which U starts."""
    return lambda v: ~TRUE


@definition
def only_the_sink() -> Vertices:
    """Proposition 2.5: the set {0}."""
    return lambda v: v == SINK


@definition
def all_vertices() -> Vertices:
    """Proposition 2.5: the set {0, ..., n}."""
    return lambda v: TRUE


def stabilizes(c: Numbers, end: Numbers) -> Formula:
    return leads(topples, [c], [end]) & is_stable(end)


def recurs(c: Numbers) -> Formula:
    """The paper's "recurrent", if it holds for some GRAINS and END."""
    return (
        is_configuration(GRAINS)
        & stabilizes(plus(maximal_stable(), GRAINS), END)
        & same_numbers(END, c)
    )


ABELIAN = (
    Part(
        "abelian (ends)",
        [is_configuration(C)],
        there_are([END], ends(topples, [C]), stabilizes(C, END)),
    ),
    Part(
        "abelian (goes on)",
        [is_configuration(C), leads(topples, [C], [C2])],
        there_are([END], stabilizes(C2, END)),
    ),
    Part("abelian (unique)", [stabilizes(C, END), stabilizes(C, END2)], same_numbers(END, END2)),
)

BURNS = is_stable(C) & burns_in_order(C, ORDER)
PROP_2_5 = (
    Part("prop-2.5 (if)", [BURNS], there_are([GRAINS, END], recurs(C))),
    Part("prop-2.5 (only if)", [recurs(C)], there_are([ORDER], BURNS)),
    Part(
        "prop-2.5 (only if, by turns)",
        [leads(gains_or_topples, [maximal_stable()], [C])],
        there_are([ORDER], burns_in_order(C, ORDER)),
    ),
    Part(
        "prop-2.5 (returns)",
        [BURNS, stabilizes(after_toppling(C, only_the_sink()), END)],
        same_numbers(END, C) & same_numbers(after_toppling(C, all_vertices()), C),
    ),
)

# The algorithm's input is (P, A), and its output is the listing of BLOCKS with A2.
INPUT = [is_permutation(P), is_configuration(A)]
START, STOP = (runs(P), A, no_vertex()), (BLOCKS, A2, PENDING)
RETURNS = leads(moves_a_letter, START, STOP) & has_returned(*STOP)
PROP_5_8 = (
    Part("prop-5.8 (ends)", INPUT, there_are(STOP, ends(moves_a_letter, START), RETURNS)),
    Part(
        "prop-5.8 (output)",
        [*INPUT, RETURNS],
        there_are(
            [END],
            stabilizes(plus(phi_tc(P), A), END),
            is_canonical(listing(BLOCKS), A2),
            same_order(listing(BLOCKS), permutation_of(psi_tableau(END))),
            same_numbers(A2, psi_decoration(END)),
        ),
    ),
)
