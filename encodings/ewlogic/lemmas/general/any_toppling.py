"""The toppling of any stable configuration, recurrent or not."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section2.total_heights import corner_weighs_inner_cells, lower_is_lighter
from ewlogic.lemmas.section3.canonical_toppling import (
    all_topple,
    blocks_burn,
    fits,
    not_ready_sooner,
    nothing_waits,
    on_time_is_in_the_box,
    ready_just_before,
    sides_alternate,
    sink_topples_first,
    toppling_is_layering,
    toppling_is_on_time,
)
from ewlogic.lemmas.section3.layerings import arrived, earlier, is_layering, long_before, received
from ewlogic.logic.functions import Numbers
from ewlogic.logic.terms import SINK, SIZE, Formula, Round, Vertex, all_of, every, is_even
from ewlogic.paper.orders import arrival, earlier_neighbours, old_neighbours, same_blocks
from ewlogic.paper.sandpile import is_on_time, is_stable, minrec, toppling
from ewlogic.paper.shapes import degree, every_non_sink, row, same_numbers
from ewlogic.paper.statements import burns
from ewlogic.proofs.facts import least_value, positive_count, subset
from ewlogic.proofs.kernel import Proof, fact, lemma


@offered(Role.OF_TOPPLED)
@lemma
def toppling_rounds(c: Numbers, v: Vertex) -> Proof:
    """Only the sink topples in round 0, the sides take turns, and n + 1 stands for never."""
    block = toppling(c)(v)
    takes_turns = (block == SIZE + 1) | ((block <= SIZE) & is_even(block).iff(row(v)))
    return Proof(
        [],
        all_of(block >= 0, (block == 0).iff(v == SINK), takes_turns),
        [sink_topples_first(c, v), sides_alternate(c, v)],
        unfold=[arrival],
    )


@lemma
def left_over_has_received_all(block: Numbers, r: Round, v: Vertex) -> Proof:
    """A vertex of the block after r has a grain from each earlier neighbour by round r."""
    return Proof(
        [block(v) == r + 1],
        received(block, r, v) >= earlier_neighbours(block)(v),
        [fact(subset, earlier(block, v), arrived(block, r, v))],
    )


@offered(Role.OF_TOPPLED)
@lemma
def topples_when_unstable(c: Numbers, v: Vertex) -> Proof:
    """A vertex topples just if its earlier neighbours make it unstable, and then at once."""
    block = toppling(c)
    return Proof(
        [is_stable(c), v != SINK],
        (block(v) <= SIZE).iff(c(v) + earlier_neighbours(block)(v) >= degree(v))
        & (c(v) + old_neighbours(block)(v) < degree(v)),
        [
            toppling_rounds(c),
            nothing_waits(c, v),
            left_over_has_received_all(block, SIZE, v),
            ready_just_before(c, block(v) - 1, v),
            not_ready_sooner(c, block(v) - 2, v),
            fact(positive_count, long_before(block, v)),
        ],
        unfold=[is_stable, old_neighbours],
    )


@offered(Role.OF_TOPPLED)
@lemma
def full_toppling_has_a_box(c: Numbers) -> Proof:
    """A stable configuration in which all topples is recurrent, and in its toppling's box."""
    block = toppling(c)
    return Proof(
        [is_stable(c), all_topple(c)],
        is_layering(block) & fits(c, block) & burns(c),
        [
            toppling_is_layering(c),
            toppling_is_on_time(c),
            on_time_is_in_the_box(c, block),
            blocks_burn(c, block, block),
        ],
        unfold=[is_on_time],
    )


def _has_more(c: Numbers, d: Numbers) -> list[Formula]:
    return [is_stable(c), is_stable(d), every_non_sink(lambda v: c(v) <= d(v))]


@lemma
def no_first_delay(c: Numbers, d: Numbers, v: Vertex) -> Proof:
    """If more grains delay no vertex before v, they do not delay v."""
    slow, fast = toppling(c), toppling(d)
    return Proof(
        [*_has_more(c, d), every(lambda u: (slow(u) >= slow(v)) | (fast(u) <= slow(u)))],
        fast(v) <= slow(v),
        [
            *[use(x, v) for use in (toppling_rounds, topples_when_unstable) for x in (c, d)],
            fact(subset, earlier(slow, v), long_before(fast, v)),
            fact(subset, earlier(slow, v), earlier(fast, v)),
        ],
        unfold=[earlier_neighbours, old_neighbours],
    )


@offered(Role.OF_TOPPLED)
@lemma
def toppling_is_monotone(c: Numbers, d: Numbers) -> Proof:
    """With more grains, no vertex topples later."""
    slow, fast = toppling(c), toppling(d)
    return Proof(
        _has_more(c, d),
        every(lambda v: fast(v) <= slow(v)),
        [no_first_delay(c, d), fact(least_value, lambda v: slow(v) < fast(v), slow)],
        unfold=[],
    )


@offered(Role.OF_TOPPLED)
@lemma
def equal_heights_topple_alike(c: Numbers, d: Numbers) -> Proof:
    """Equal stable configurations have the same toppling."""
    return Proof(
        [is_stable(c), same_numbers(c, d)],
        same_blocks(toppling(c), toppling(d)),
        [toppling_is_monotone(c, d), toppling_is_monotone(d, c)],
        unfold=[is_stable],
    )


@offered(Role.OF_TOPPLED)
@lemma
def nothing_recurs_below_minrec(c: Numbers, d: Numbers) -> Proof:
    """A recurrent configuration that is nowhere above another one's minrec is that minrec."""
    least = minrec(c)
    return Proof(
        [
            *[x for y in (c, d) for x in (is_stable(y), all_topple(y))],
            every_non_sink(lambda v: d(v) <= least(v)),
        ],
        same_numbers(d, least),
        [
            *[full_toppling_has_a_box(x) for x in (c, d)],
            *[corner_weighs_inner_cells(toppling(x)) for x in (c, d)],
            lower_is_lighter(minrec(d), d),
            lower_is_lighter(d, least),
        ],
        unfold=[fits],
    )
