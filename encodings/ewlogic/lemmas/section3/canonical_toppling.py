"""The toppling of a recurrent configuration is a layering, and each layering has a box of them."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.layerings import (
    arrival_of_growing,
    arrived,
    earlier,
    has_no_gap,
    is_layering,
    is_supported,
    last_block_takes_all,
    layering_carries_over,
    listing_is_ordering,
    long_before,
    mu_is_positive,
    neighbours_split,
    orderings_are_transitive,
    previous,
    received,
    received_at_first,
    received_grows,
    same_counts,
)
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Round,
    Vertex,
    every,
    every_round,
    is_even,
    number,
    some,
)
from ewlogic.paper.orders import (
    alternates,
    earlier_neighbours,
    later_neighbours,
    listing,
    old_neighbours,
    previous_neighbours,
    same_blocks,
)
from ewlogic.paper.sandpile import (
    burns_in_order,
    has_toppled,
    has_turn,
    is_on_time,
    is_recurrent,
    is_stable,
    minrec,
    toppling,
)
from ewlogic.paper.shapes import degree, every_non_sink, neighbours, row, same_numbers
from ewlogic.paper.statements import burns
from ewlogic.proofs.facts import equal_sets, induction, minimal_element, subset
from ewlogic.proofs.kernel import Proof, each, fact, lemma, step


def is_ready(c: Numbers, block: Numbers, r: Round, v: Vertex) -> Formula:
    return received(block, r, v) >= degree(v) - c(v)


@definition
def is_prompt(c: Numbers, block: Numbers, r: Round) -> Formula:
    """Those ready after round r are those in the blocks up to r + 1."""
    return (r < SIZE).implies(
        every_non_sink(lambda v: (block(v) <= r + 1).iff(is_ready(c, block, r, v)))
    )


@definition
def fits(c: Numbers, block: Numbers) -> Formula:
    """c exceeds the layering's minimal configuration by less than μ."""
    least = later_neighbours(block)
    return every_non_sink(
        lambda v: (c(v) >= least(v)) & (c(v) - least(v) < previous_neighbours(block)(v))
    )


@definition
def agree(a: Numbers, b: Numbers, r: Round) -> Formula:
    return every(lambda v: (a(v) <= r).iff(b(v) <= r))


def all_topple(c: Numbers) -> Formula:
    return every(lambda v: toppling(c)(v) <= SIZE)


@lemma
def toppled_stays(c: Numbers, v: Vertex, r: Round) -> Proof:
    """What has toppled stays so."""
    toppled = has_toppled(c)
    return Proof([r < SIZE, toppled(r, v)], toppled(r + 1, v), [step(toppled, r)], unfold=[])


@lemma
def toppled_by_round(c: Numbers, v: Vertex) -> Proof:
    """A vertex has toppled from the round of its block on."""
    block = toppling(c)(v)
    return Proof(
        [],
        (block >= 0) & every_round(lambda r: has_toppled(c)(r, v).iff(block <= r)),
        [arrival_of_growing(has_toppled(c), v), toppled_stays(c, v)],
        unfold=[],
    )


@lemma
def sink_topples_first(c: Numbers, v: Vertex) -> Proof:
    """Block 0 is the sink alone."""
    block = toppling(c)(v)
    return Proof(
        [],
        (block >= 0) & (block == 0).iff(v == SINK) & has_toppled(c)(number(0), v).iff(v == SINK),
        [toppled_by_round(c, v)],
    )


@lemma
def toppling_rule(c: Numbers, r: Round, v: Vertex) -> Proof:
    """The rule of the toppling, in terms of its blocks."""
    block, toppled = toppling(c), has_toppled(c)
    return Proof(
        [r < SIZE],
        (block(v) <= r + 1).iff((block(v) <= r) | (has_turn(r + 1, v) & is_ready(c, block, r, v))),
        [
            toppled_by_round(c),
            step(toppled, r),
            fact(equal_sets, neighbours(v, lambda u: toppled(r, u)), arrived(block, r, v)),
        ],
        unfold=[received],
    )


@lemma
def sides_alternate(c: Numbers, v: Vertex) -> Proof:
    """Rows topple in even rounds, columns in odd ones."""
    block = toppling(c)(v)
    return Proof(
        [block <= SIZE],
        is_even(block).iff(row(v)),
        [sink_topples_first(c, v), toppling_rule(c, block - 1, v)],
        unfold=[],
    )


@lemma
def prompt_at_first(c: Numbers, r: Round) -> Proof:
    """Once the sink has toppled, only columns can be unstable."""
    return Proof(
        [is_stable(c), r == 0],
        is_prompt(c, toppling(c), r),
        [sink_topples_first(c), toppling_rule(c, r), received_at_first(toppling(c))],
        unfold=[is_stable, is_prompt],
    )


@lemma
def prompt_passes_on(c: Numbers, r: Round) -> Proof:
    """A vertex becomes unstable only when the other side topples, so it never waits a turn."""
    block = toppling(c)
    return Proof(
        [r < SIZE, is_prompt(c, block, r)],
        is_prompt(c, block, r + 1),
        [toppling_rule(c, r + 1), received_grows(block, r, r + 1), sides_alternate(c)],
        unfold=[is_prompt],
    )


@lemma
def toppling_is_prompt(c: Numbers, r: Round) -> Proof:
    """In a stable configuration, a vertex topples in the round after it becomes unstable."""
    return Proof(
        [is_stable(c)],
        is_prompt(c, toppling(c), r),
        [
            prompt_at_first(c),
            prompt_passes_on(c),
            fact(induction, lambda s: is_prompt(c, toppling(c), s)),
        ],
        unfold=[],
    )


@offered(Role.AT_OWN_VERTICES)
@lemma
def toppling_has_a_cause(c: Numbers, v: Vertex) -> Proof:
    """A vertex topples just after one of its neighbours."""
    block = toppling(c)
    return Proof(
        [is_stable(c), v != SINK, block(v) <= SIZE],
        some(previous(block, v)),
        [
            sink_topples_first(c),
            toppling_is_prompt(c, block(v) - 1),
            toppling_is_prompt(c, block(v) - 2),
            received_at_first(block, v, block(v) - 1),
            received_grows(block, block(v) - 2, block(v) - 1, v),
        ],
        unfold=[is_stable, is_prompt],
    )


@lemma
def toppling_has_no_gap(c: Numbers) -> Proof:
    """No round is empty before the last."""
    return Proof(
        [is_stable(c)],
        has_no_gap(toppling(c)),
        [sink_topples_first(c), toppling_has_a_cause(c)],
        unfold=[has_no_gap],
    )


@lemma
def nothing_waits(c: Numbers, v: Vertex) -> Proof:
    """n rounds are enough: a vertex that has not toppled by then is stable."""
    block = toppling(c)
    return Proof(
        [is_stable(c), block(v) > SIZE],
        ~is_ready(c, block, SIZE, v),
        [
            sink_topples_first(c, v),
            toppling_has_no_gap(c),
            last_block_takes_all(block, SIZE),
            toppling_is_prompt(c, SIZE - 1),
            received_grows(block, SIZE - 1, SIZE, v),
        ],
        unfold=[is_prompt],
    )


@lemma
def burning_makes_ready(c: Numbers, order: Relation, block: Numbers, r: Round, v: Vertex) -> Proof:
    """A vertex is unstable once all before it in a burning order have toppled."""
    return Proof(
        [
            burns_in_order(c, order),
            r == SIZE,
            v != SINK,
            every(lambda u: order(u, v).implies(block(u) <= r)),
        ],
        is_ready(c, block, r, v),
        [fact(subset, neighbours(v, lambda u: order(u, v)), arrived(block, r, v))],
        unfold=[burns_in_order, received],
    )


@lemma
def recurrent_topples(c: Numbers, order: Relation) -> Proof:
    """With a burning order, every vertex topples."""
    block = toppling(c)
    return Proof(
        [is_recurrent(c, order)],
        all_topple(c),
        [
            orderings_are_transitive(order),
            sink_topples_first(c),
            nothing_waits(c),
            burning_makes_ready(c, order, block, SIZE),
            fact(minimal_element, lambda v: block(v) > SIZE, order),
        ],
        unfold=[is_recurrent, burns_in_order],
    )


@lemma
def toppling_is_layering(c: Numbers) -> Proof:
    """If every vertex of a stable configuration topples, the toppling is a layering."""
    return Proof(
        [is_stable(c), all_topple(c)],
        is_layering(toppling(c)),
        [sink_topples_first(c), sides_alternate(c), toppling_has_a_cause(c)],
        unfold=[alternates, is_supported],
    )


@lemma
def ready_just_before(c: Numbers, r: Round, v: Vertex) -> Proof:
    """A vertex is unstable once its earlier neighbours have toppled."""
    block = toppling(c)
    return Proof(
        [block(v) == r + 1, r < SIZE],
        earlier_neighbours(block)(v) >= degree(v) - c(v),
        [toppling_rule(c, r, v), fact(subset, arrived(block, r, v), earlier(block, v))],
        unfold=[received, earlier_neighbours],
    )


@lemma
def not_ready_sooner(c: Numbers, r: Round, v: Vertex) -> Proof:
    """A vertex is stable until the block just before it topples."""
    block = toppling(c)
    return Proof(
        [is_stable(c), block(v) == r + 2, r < SIZE],
        old_neighbours(block)(v) < degree(v) - c(v),
        [
            sink_topples_first(c, v),
            toppling_is_prompt(c, r),
            fact(subset, long_before(block, v), arrived(block, r, v)),
        ],
        unfold=[is_prompt, received, old_neighbours],
    )


@lemma
def toppling_is_on_time(c: Numbers) -> Proof:
    """The block just before a vertex is what makes it unstable."""
    block = toppling(c)
    return Proof(
        [is_stable(c), alternates(block)],
        is_on_time(c, block),
        [
            neighbours_split(block),
            each(lambda v: ready_just_before(c, block(v) - 1, v)),
            each(lambda v: not_ready_sooner(c, block(v) - 2, v)),
        ],
        unfold=[is_stable, alternates, is_on_time],
    )


@lemma
def on_time_is_in_the_box(c: Numbers, block: Numbers) -> Proof:
    """Toppling on time means exceeding minrec by less than μ."""
    return Proof(
        [alternates(block), is_on_time(c, block)],
        fits(c, block),
        [neighbours_split(block)],
        unfold=[is_on_time, fits],
    )


@lemma
def box_is_on_time(c: Numbers, block: Numbers) -> Proof:
    """A configuration in a layering's box is stable, and on time for it."""
    return Proof(
        [alternates(block), fits(c, block)],
        is_on_time(c, block) & is_stable(c),
        [neighbours_split(block)],
        unfold=[is_on_time, fits, is_stable],
    )


@lemma
def agreement_passes_on(c: Numbers, block: Numbers, r: Round, v: Vertex) -> Proof:
    """If c is on time for a layering, its toppling follows it for one more round."""
    actual = toppling(c)
    return Proof(
        [alternates(block), is_on_time(c, block), r < SIZE, agree(actual, block, r)],
        (actual(v) <= r + 1).iff(block(v) <= r + 1),
        [
            toppling_rule(c, r, v),
            fact(subset, earlier(block, v), arrived(actual, r, v)),
            fact(subset, arrived(actual, r, v), long_before(block, v)),
        ],
        unfold=[alternates, is_on_time, agree, received, earlier_neighbours, old_neighbours],
    )


@lemma
def agreement_at_first(c: Numbers, block: Numbers) -> Proof:
    """A toppling and a layering both start with the sink."""
    return Proof([alternates(block)], agree(toppling(c), block, number(0)), [sink_topples_first(c)])


@lemma
def rounds_agree(c: Numbers, block: Numbers, r: Round) -> Proof:
    """If c is on time for a layering, its toppling follows it round by round."""
    return Proof(
        [alternates(block), is_on_time(c, block)],
        agree(toppling(c), block, r),
        [
            agreement_at_first(c, block),
            agreement_passes_on(c, block),
            fact(induction, lambda s: agree(toppling(c), block, s)),
        ],
        unfold=[agree],
    )


@lemma
def box_has_one_toppling(c: Numbers, block: Numbers) -> Proof:
    """Every configuration in a layering's box has that layering as its toppling."""
    return Proof(
        [alternates(block), fits(c, block)],
        same_blocks(toppling(c), block) & is_stable(c) & is_on_time(c, block),
        [
            box_is_on_time(c, block),
            sink_topples_first(c),
            each(lambda v: rounds_agree(c, block, block(v))),
            each(lambda v: rounds_agree(c, block, toppling(c)(v))),
        ],
        unfold=[alternates, agree],
    )


@lemma
def blocks_burn(c: Numbers, block: Numbers, listed: Numbers) -> Proof:
    """A stable configuration burns along blocks whose earlier neighbours always suffice."""
    order = listing(listed)
    return Proof(
        [
            alternates(listed),
            same_blocks(listed, block),
            is_stable(c),
            every_non_sink(lambda v: earlier_neighbours(block)(v) >= degree(v) - c(v)),
        ],
        is_recurrent(c, order),
        [
            listing_is_ordering(listed),
            each(lambda v: fact(subset, earlier(block, v), neighbours(v, lambda u: order(u, v)))),
        ],
        unfold=[is_recurrent, burns_in_order, listing, earlier_neighbours],
    )


@offered()
@lemma
def box_is_recurrent(c: Numbers, block: Numbers) -> Proof:
    """A configuration in a layering's box is recurrent, and minrec gives the box's low corner."""
    return Proof(
        [is_layering(block), fits(c, block)],
        burns(c)
        & same_blocks(toppling(c), block)
        & same_numbers(minrec(c), later_neighbours(block)),
        [
            box_has_one_toppling(c, block),
            layering_carries_over(toppling(c), block),
            blocks_burn(c, block, toppling(c)),
            same_counts(toppling(c), block),
        ],
        unfold=[is_on_time],
    )


@offered()
@lemma
def corner_is_recurrent(c: Numbers, block: Numbers) -> Proof:
    """The low corner of a layering's box is recurrent, with that toppling."""
    return Proof(
        [is_layering(block), same_numbers(c, later_neighbours(block))],
        burns(c) & same_blocks(toppling(c), block),
        [mu_is_positive(block), box_is_recurrent(c, block)],
        unfold=[fits],
    )


@offered(Role.TO_LAYERING)
@lemma
def recurrent_is_in_a_box(c: Numbers, order: Relation) -> Proof:
    """A recurrent configuration lies in the box of its own toppling, which is a layering."""
    return Proof(
        [is_recurrent(c, order)],
        is_layering(toppling(c)) & fits(c, toppling(c)),
        [
            recurrent_topples(c, order),
            toppling_is_layering(c),
            toppling_is_on_time(c),
            on_time_is_in_the_box(c, toppling(c)),
        ],
        unfold=[is_recurrent],
    )
