"""Algorithm 5.7 ends, and its output is canonical and stands for a firing of its input."""

from ewlogic.lemmas.section2.firings import (
    fires,
    inflow_is_monotone,
    losers,
    nothing_fires,
    on_rows,
    once_more,
    toppling_is_firing,
    toppling_lightens,
    weight,
    weights_are_not_negative,
    zero,
    zeros_add_up,
)
from ewlogic.lemmas.section2.total_heights import lower_is_lighter
from ewlogic.lemmas.section3.canonical_toppling import box_is_recurrent, corner_is_recurrent, fits
from ewlogic.lemmas.section3.layerings import (
    has_no_gap,
    is_layering,
    is_supported,
    last_block_takes_all,
    previous,
)
from ewlogic.lemmas.section3.permutations import (
    listing_has_those_runs,
    psi_lists_the_layering,
    word_is_known_by_runs,
)
from ewlogic.lemmas.section3.tableaux import picture_counts
from ewlogic.lemmas.section4.decorations import psi_draws_the_toppling
from ewlogic.lemmas.section5.algorithm_moves import (
    are_unstable,
    early_letters_split,
    has_sides,
    heights,
    is_state,
    move_settles_or_topples,
)
from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Vertex,
    all_of,
    some,
    total,
)
from ewlogic.paper.algorithm import (
    has_returned,
    has_unsettled,
    is_overfull,
    moves_a_letter,
    moving,
    next_blocks,
    next_decoration,
    next_pending,
    waiting,
)
from ewlogic.paper.decorations import is_below, psi_decoration, psi_tableau
from ewlogic.paper.orders import (
    alternates,
    listing,
    previous_neighbours,
    same_order,
)
from ewlogic.paper.permutations import is_permutation, permutation_of, runs
from ewlogic.paper.sandpile import burns_in_order, is_recurrent, is_stable, plus, toppling
from ewlogic.paper.sequence_statements import no_vertex
from ewlogic.paper.shapes import same_numbers
from ewlogic.paper.statements import burns, is_canonical
from ewlogic.paper.tableaux import phi_tc
from ewlogic.paper.toppling import is_configuration, topples
from ewlogic.proofs.facts import (
    least_value,
    positive_count,
    smaller_terms,
)
from ewlogic.proofs.kernel import Proof, fact, lemma
from ewlogic.proofs.sequences import Falling, Kept, descent, invariant


@lemma
def state_has_weight(block: Numbers, a: Numbers) -> Proof:
    """The heights of a state are a configuration, and no block number is negative."""
    return Proof(
        [has_sides(block), is_configuration(a)],
        is_configuration(heights(block, a)) & (total(block) >= 0),
        [early_letters_split(block), zeros_add_up(), fact(smaller_terms, zero(), block)],
        unfold=[has_sides, is_configuration, zero],
    )


@lemma
def same_heights_weigh_alike(c: Numbers, d: Numbers) -> Proof:
    """Equal configurations have equal weights."""
    return Proof(
        [same_numbers(c, d)],
        all_of(*(new <= old for new, old in zip(weight(d), weight(c), strict=True))),
        [lower_is_lighter(d, c), lower_is_lighter(on_rows(d), on_rows(c))],
        unfold=[on_rows],
    )


@lemma
def move_is_possible(block: Numbers, a: Numbers, pending: Vertices) -> Proof:
    """Until the algorithm returns, it has a move."""
    state = block, a, pending
    following = next_blocks(*state), next_decoration(block, a, moving(*state)), next_pending(*state)
    return Proof(
        [~has_returned(*state)], moves_a_letter(*state, *following), unfold=[moves_a_letter]
    )


@descent(moves_a_letter, width=3)
def algorithm_ends(
    block: Numbers, a: Numbers, pending: Vertices, new: Numbers, new_a: Numbers, left: Vertices
) -> Falling:
    """A move lightens the heights, or keeps them and lowers the sum of the block numbers."""
    state, c, d = (block, a, pending), heights(block, a), heights(new, new_a)
    return Falling(
        is_state(*state),
        [*weight(c), total(block)],
        has_returned(*state),
        [next_blocks(*state), next_decoration(block, a, moving(*state)), next_pending(*state)],
        by=[
            move_settles_or_topples(*state, new, new_a, left),
            toppling_lightens(c, d),
            same_heights_weigh_alike(c, d),
            state_has_weight(new, new_a),
            weights_are_not_negative(d),
            move_is_possible(*state),
        ],
        unfold=[topples],
    )


@lemma
def resting_is_firing(start: Numbers, k: Numbers, c: Numbers, d: Numbers) -> Proof:
    """If the heights stay, so do the numbers of topplings."""
    m = once_more(k, losers(c, d))
    return Proof(
        [fires(start, k, c), same_numbers(c, d)],
        fires(start, m, d),
        [inflow_is_monotone(k, m), inflow_is_monotone(m, k)],
        unfold=[fires, once_more, losers],
    )


@invariant(moves_a_letter, width=3)
def algorithm_fires(
    start: Numbers,
    k: Numbers,
    block: Numbers,
    a: Numbers,
    pending: Vertices,
    new: Numbers,
    new_a: Numbers,
    left: Vertices,
) -> Kept:
    """The heights of each state are a firing of the first."""
    c, d = heights(block, a), heights(new, new_a)
    return Kept(
        is_state(block, a, pending) & fires(start, k, c),
        {k: once_more(k, losers(c, d))},
        by=[
            move_settles_or_topples(block, a, pending, new, new_a, left),
            toppling_is_firing(start, k, c, d),
            resting_is_firing(start, k, c, d),
        ],
        unfold=[topples],
    )


@lemma
def returned_is_below_mu(block: Numbers, a: Numbers, pending: Vertices, v: Vertex) -> Proof:
    """When the algorithm returns, each decoration is below μ, so μ is positive."""
    return Proof(
        [is_configuration(a), has_returned(block, a, pending), v != SINK],
        (a(v) < previous_neighbours(block)(v)) & some(previous(block, v)),
        [fact(positive_count, previous(block, v))],
        unfold=[
            is_configuration,
            has_returned,
            waiting,
            has_unsettled,
            is_overfull,
            previous_neighbours,
        ],
    )


@lemma
def supported_blocks_are_few(block: Numbers) -> Proof:
    """With no empty block before the last, there are at most n after the sink's."""
    return Proof(
        [has_sides(block), is_supported(block)],
        alternates(block),
        [last_block_takes_all(block, SIZE), fact(least_value, lambda v: block(v) > SIZE, block)],
        unfold=[has_sides, is_supported, alternates, has_no_gap],
    )


@lemma
def returned_is_canonical(block: Numbers, a: Numbers, pending: Vertices) -> Proof:
    """When the algorithm returns, the blocks are a layering, decorated below μ."""
    return Proof(
        [has_sides(block), is_configuration(a), has_returned(block, a, pending)],
        is_layering(block) & is_below(a, previous_neighbours(block)),
        [returned_is_below_mu(block, a, pending), supported_blocks_are_few(block)],
        unfold=[is_configuration, is_supported],
    )


@lemma
def input_is_a_state(p: Relation, a: Numbers) -> Proof:
    """The runs of the input are a state, which stands for the input's configuration."""
    c = plus(phi_tc(p), a)
    return Proof(
        [is_permutation(p), is_configuration(a)],
        is_state(runs(p), a, no_vertex()) & fires(c, zero(), heights(runs(p), a)),
        [word_is_known_by_runs(p), picture_counts(p, runs(p)), nothing_fires(c)],
        unfold=[alternates, has_sides, are_unstable, no_vertex, fires],
    )


@lemma
def input_burns(p: Relation, a: Numbers) -> Proof:
    """The input stands for a recurrent configuration with grains added."""
    c = plus(phi_tc(p), a)
    return Proof(
        [is_permutation(p), is_configuration(a)],
        is_configuration(c) & burns_in_order(c, listing(toppling(phi_tc(p)))),
        [
            word_is_known_by_runs(p),
            picture_counts(p, runs(p)),
            corner_is_recurrent(phi_tc(p), runs(p)),
        ],
        unfold=[is_configuration, is_recurrent, is_stable, burns_in_order],
    )


@lemma
def output_is_psi(block: Numbers, a: Numbers, c: Numbers) -> Proof:
    """A layering decorated below μ is the canonical decorated permutation of its heights."""
    word = listing(block)
    return Proof(
        [
            is_layering(block),
            is_below(a, previous_neighbours(block)),
            same_numbers(c, heights(block, a)),
        ],
        all_of(
            burns(c),
            is_canonical(word, a),
            same_order(word, permutation_of(psi_tableau(c))),
            same_numbers(a, psi_decoration(c)),
        ),
        [
            box_is_recurrent(c, block),
            psi_draws_the_toppling(c, listing(toppling(c))),
            psi_lists_the_layering(psi_tableau(c), block),
            listing_has_those_runs(word, block),
        ],
        unfold=[fits],
    )
