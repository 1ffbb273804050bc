"""For each claim about runs, the theorems and lemmas from which its parts follow."""

from ewlogic.lemmas.section2 import burning, firings
from ewlogic.lemmas.section2.burning import columns_first, flood, flooding_grains
from ewlogic.lemmas.section2.firings import (
    counting_starts,
    counts_topplings,
    fires,
    toppling_ends,
    zero,
)
from ewlogic.lemmas.section5 import algorithm_moves, algorithm_output
from ewlogic.logic.functions import Numbers, Relation, unknown
from ewlogic.logic.statements import Part
from ewlogic.paper import sequence_statements as statements
from ewlogic.paper.objects import A2, C2, ORDER, ORDER2, A, C, P
from ewlogic.paper.orders import listing
from ewlogic.paper.sandpile import burns_in_order, is_recurrent, is_stable, plus, toppling
from ewlogic.paper.sequence_statements import BLOCKS, END, END2, GRAINS, START, STOP, stabilizes
from ewlogic.paper.shapes import same_numbers
from ewlogic.paper.statements import RAISED_WORD
from ewlogic.paper.tableaux import phi_tc
from ewlogic.paper.toppling import after_toppling, is_configuration, maximal_stable
from ewlogic.proofs.sequences import Apply, Derivation, SequenceArgument

K: Numbers = unknown("firing", Numbers)
K2: Numbers = unknown("second_firing", Numbers)
K3: Numbers = unknown("third_firing", Numbers)
ORDER3: Relation = unknown("last_order", Relation)


def _count(start: Numbers, end: Numbers, bound: Numbers, firing: Numbers) -> Apply:
    """Name how often each vertex topples on a run."""
    return firings.topplings_are_counted(
        start, bound, zero(), start, end, obtains=[firing], by=[counting_starts(start, bound)]
    )


_ENDS, _GOES_ON, _UNIQUE = statements.ABELIAN
ABELIAN = SequenceArgument(
    Derivation(_ENDS, [C], [toppling_ends(C, obtains=[END])], [END]),
    Derivation(
        _GOES_ON,
        [C, C2],
        [firings.heights_stay_natural(C, C2), toppling_ends(C2, obtains=[END])],
        [END],
    ),
    # Each run is within the other.
    Derivation(
        _UNIQUE,
        [C, END, END2],
        [_count(C, END, zero(), K), _count(C, END2, K, K2), _count(C, END, K2, K3)],
        by=[
            burning.result_fixes_firing(C, K, K3, END),
            burning.equal_firings_agree(C, K, END, K2, END2),
        ],
        unfold=[counts_topplings, firings.is_within, fires, is_stable],
    ),
)

# What burns stabilizes to the one recurrent configuration that is a firing of it.
stabilization_is_known = Derivation(
    Part(
        "stabilization_is_known",
        [burns_in_order(C, ORDER), stabilizes(C, END), fires(C, K, C2), is_recurrent(C2, ORDER2)],
        same_numbers(END, C2),
    ),
    [C, ORDER, END, K, C2, ORDER2],
    [burning.toppling_keeps_burning(ORDER, C, END, obtains=[ORDER3]), _count(C, END, K, K2)],
    by=[burning.one_firing_burns(C, K2, END, ORDER3, K, C2, ORDER2)],
    unfold=[counts_topplings, is_recurrent],
)

_IF, _ONLY_IF, _BY_TURNS, _RETURNS = statements.PROP_2_5
_FLOODED, _FILLED = (plus(maximal_stable(), grains) for grains in (flooding_grains(C), GRAINS))
_FLOOD = burning.flood_gives_any(C)
_WOKEN = after_toppling(C, statements.only_the_sink())
burning_recurs = Derivation(
    _IF,
    [C, ORDER],
    [
        toppling_ends(_FLOODED, obtains=[END], by=[_FLOOD]),
        stabilization_is_known(
            *(_FLOODED, columns_first(), END, flood(), C, ORDER),
            by=[_FLOOD, burning.full_burns(_FLOODED)],
            unfold=[is_configuration, is_recurrent],
        ),
    ],
    [flooding_grains(C), END],
    by=[_FLOOD],
)
recurrent_burns = Derivation(
    _ONLY_IF,
    [C, GRAINS, END],
    [
        burning.toppling_keeps_burning(
            *(columns_first(), _FILLED, END),
            obtains=[ORDER],
            by=[burning.full_burns(_FILLED)],
            unfold=[is_configuration],
        )
    ],
    [ORDER],
    unfold=[is_stable, burns_in_order],
)
PROP_2_5 = SequenceArgument(
    burning_recurs,
    recurrent_burns,
    Derivation(
        _BY_TURNS,
        [C],
        [
            burning.gaining_keeps_burning(
                *(columns_first(), maximal_stable(), C),
                obtains=[ORDER],
                by=[burning.full_burns(maximal_stable())],
            )
        ],
        [ORDER],
    ),
    Derivation(
        _RETURNS,
        [C, ORDER, END],
        [
            stabilization_is_known(
                *(_WOKEN, ORDER, END, burning.each_once(), C, ORDER),
                by=[burning.all_topple_in_vain(C)],
                unfold=[is_recurrent, burns_in_order, fires, burning.each_once],
            )
        ],
        by=[burning.all_topple_in_vain(C)],
    ),
)

_STOPS, _OUTPUT = statements.PROP_5_8
_HEIGHTS, _STARTS = algorithm_moves.heights(BLOCKS, A2), algorithm_output.input_is_a_state(P, A)
_CANONICAL = algorithm_output.returned_is_canonical(*STOP)
PROP_5_8 = SequenceArgument(
    Derivation(
        _STOPS, [P, A], [algorithm_output.algorithm_ends(*START, obtains=STOP, by=[_STARTS])], STOP
    ),
    Derivation(
        _OUTPUT,
        [P, A, *STOP],
        [
            algorithm_output.algorithm_fires(
                RAISED_WORD, zero(), *START, *STOP, obtains=[K], by=[_STARTS]
            ),
            toppling_ends(RAISED_WORD, obtains=[END], by=[algorithm_output.input_burns(P, A)]),
            stabilization_is_known(
                *(RAISED_WORD, listing(toppling(phi_tc(P))), END),
                *(K, _HEIGHTS, listing(toppling(_HEIGHTS))),
                by=[
                    algorithm_output.input_burns(P, A),
                    _CANONICAL,
                    algorithm_output.output_is_psi(BLOCKS, A2, _HEIGHTS),
                ],
            ),
        ],
        [END],
        by=[_CANONICAL, algorithm_output.output_is_psi(BLOCKS, A2, END)],
    ),
)
