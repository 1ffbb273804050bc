"""Firing: toppling each vertex some number of times, whether or not it is unstable.

Every run of topplings is a firing, and it stays within any firing that leaves a stable result.
"""

from ewlogic.lemmas.section2.total_heights import lower_is_lighter, off_sink
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import (
    LAST,
    SINK,
    SIZE,
    TRUE,
    Formula,
    Number,
    Vertex,
    all_of,
    choose,
    every,
    number,
    some,
    total,
)
from ewlogic.paper.algorithm import leftmost
from ewlogic.paper.sandpile import is_stable, total_height
from ewlogic.paper.shapes import adjacent, degree, every_non_sink, neighbours, row
from ewlogic.paper.toppling import is_configuration, topples, topples_at
from ewlogic.proofs.facts import (
    minimal_element,
    positive_count,
    single_term,
    smaller_terms,
    subset,
    sum_of_ones,
    sum_of_sums,
    vertex_count,
)
from ewlogic.proofs.kernel import Proof, Use, each, fact, lemma
from ewlogic.proofs.sequences import Falling, Kept, descent, invariant


def around(v: Vertex) -> Vertices:
    return lambda u: adjacent(v, u)


def ones(a: Vertices) -> Numbers:
    return lambda v: choose(a(v), 1, 0)


def added(f: Numbers, g: Numbers) -> Numbers:
    return lambda v: f(v) + g(v)


def with_count(f: Numbers, a: Vertices) -> list[Use]:
    """The sum of f, with 1 more for each member of a."""
    return [fact(sum_of_ones, a), fact(sum_of_sums, f, ones(a), added(f, ones(a)))]


def exchanges(k: Numbers, v: Vertex) -> Numbers:
    # Leaving the sink out keeps the exact tests of these sums quick.
    return lambda u: choose((v != SINK) & adjacent(v, u), off_sink(k)(u) - k(v), 0)


@definition
def inflow(k: Numbers) -> Numbers:
    """What each vertex gains if every u but the sink topples k(u) times."""
    return lambda v: total(exchanges(k, v))


@definition
def fires(c: Numbers, k: Numbers, d: Numbers) -> Formula:
    return (k(SINK) == 0) & every_non_sink(lambda v: d(v) == c(v) + inflow(k)(v))


@definition
def zero() -> Numbers:
    return lambda v: number(0)


@definition
def losers(c: Numbers, d: Numbers) -> Vertices:
    """In one toppling, just the vertex that topples."""
    return lambda v: (v != SINK) & (d(v) < c(v))


@definition
def once_more(k: Numbers, toppled: Vertices) -> Numbers:
    return added(k, ones(toppled))


@lemma
def degree_in_range(v: Vertex) -> Proof:
    """A row is joined to the last column, and a column to the sink."""
    return Proof(
        [],
        all_of(degree(v) >= 1, degree(v) <= SIZE + 1, adjacent(v, LAST) | adjacent(v, SINK)),
        [
            fact(positive_count, around(v)),
            fact(subset, around(v), lambda u: TRUE),
            fact(vertex_count),
        ],
    )


@lemma
def zeros_add_up() -> Proof:
    """A sum of zeros is 0."""
    return Proof([], total(zero()) == 0, [fact(single_term, zero(), SINK)])


@lemma
def inflow_is_monotone(k: Numbers, m: Numbers, v: Vertex) -> Proof:
    """A vertex gains more if only others topple more."""
    return Proof(
        [k(v) == m(v), every_non_sink(lambda u: k(u) <= m(u))],
        inflow(k)(v) <= inflow(m)(v),
        [fact(smaller_terms, exchanges(k, v), exchanges(m, v))],
        unfold=[inflow],
    )


@lemma
def nothing_fires(c: Numbers) -> Proof:
    """If no vertex topples, nothing changes."""
    return Proof(
        [],
        fires(c, zero(), c),
        [each(lambda v: fact(single_term, exchanges(zero(), v), SINK))],
        unfold=[fires, inflow, zero],
    )


@lemma
def one_vertex_fires(k: Numbers, m: Numbers, x: Vertex, v: Vertex) -> Proof:
    """One more toppling of x takes its degree from x, and gives 1 to each neighbour."""
    from_x = ones(neighbours(v, lambda u: u == x))
    return Proof(
        [x != SINK, v != SINK, every(lambda u: m(u) == k(u) + choose(u == x, 1, 0))],
        inflow(m)(v) == inflow(k)(v) - choose(v == x, degree(v), 0) + ones(around(x))(v),
        [
            fact(sum_of_ones, around(v)),
            fact(sum_of_sums, exchanges(m, v), ones(around(v)), exchanges(k, v)),
            fact(single_term, from_x, x),
            fact(sum_of_sums, exchanges(k, v), from_x, exchanges(m, v)),
        ],
        unfold=[inflow, degree],
    )


@lemma
def toppler_loses(c: Numbers, d: Numbers, x: Vertex) -> Proof:
    """The vertex that topples is the only one to lose grains."""
    return Proof(
        [topples_at(c, d, x)],
        every(lambda v: losers(c, d)(v).iff(v == x)),
        [degree_in_range(x)],
        unfold=[topples_at, losers],
    )


@lemma
def toppling_is_firing(start: Numbers, k: Numbers, c: Numbers, d: Numbers, x: Vertex) -> Proof:
    """A toppling after a firing is a firing."""
    m = once_more(k, losers(c, d))
    return Proof(
        [fires(start, k, c), topples_at(c, d, x)],
        fires(start, m, d),
        [toppler_loses(c, d, x), one_vertex_fires(k, m, x)],
        unfold=[fires, topples_at, once_more],
    )


@definition
def is_within(start: Numbers, k: Numbers, bound: Numbers) -> Formula:
    """If firing by `bound` leaves no vertex unstable, k does not pass it."""
    calms = every_non_sink(lambda v: start(v) + inflow(bound)(v) < degree(v))
    return (calms & every(lambda v: bound(v) >= 0)).implies(every(lambda v: k(v) <= bound(v)))


@definition
def counts_topplings(start: Numbers, k: Numbers, c: Numbers, bound: Numbers) -> Formula:
    return fires(start, k, c) & every(lambda v: k(v) >= 0) & is_within(start, k, bound)


@lemma
def least_action(
    start: Numbers, bound: Numbers, k: Numbers, c: Numbers, d: Numbers, x: Vertex
) -> Proof:
    """A vertex that has toppled as often as a calming firing allows is stable."""
    m = once_more(k, losers(c, d))
    return Proof(
        [fires(start, k, c), is_within(start, k, bound), topples_at(c, d, x)],
        is_within(start, m, bound),
        [toppler_loses(c, d, x), inflow_is_monotone(k, bound, x)],
        unfold=[fires, is_within, topples_at, once_more],
    )


@invariant(topples)
def topplings_are_counted(
    start: Numbers, bound: Numbers, k: Numbers, c: Numbers, d: Numbers
) -> Kept:
    """A run of topplings is a firing, and stays within any firing that calms its start."""
    return Kept(
        counts_topplings(start, k, c, bound),
        {k: once_more(k, losers(c, d))},
        by=[toppling_is_firing(start, k, c, d), least_action(start, bound, k, c, d)],
        unfold=[counts_topplings, topples, once_more],
    )


@lemma
def counting_starts(c: Numbers, bound: Numbers) -> Proof:
    """At first no vertex has toppled."""
    return Proof(
        [],
        counts_topplings(c, zero(), c, bound),
        [nothing_fires(c)],
        unfold=[counts_topplings, is_within, zero],
    )


@definition
def on_rows(c: Numbers) -> Numbers:
    return lambda v: choose(row(v), c(v), 0)


def weight(c: Numbers) -> list[Number]:
    """All grains, and the grains on rows."""
    return [total_height(c), total_height(on_rows(c))]


@lemma
def weights_are_not_negative(c: Numbers) -> Proof:
    """A configuration has no fewer than 0 grains, in all and on its rows."""
    return Proof(
        [is_configuration(c)],
        all_of(*(x >= 0 for x in weight(c))),
        [
            zeros_add_up(),
            fact(smaller_terms, zero(), off_sink(c)),
            fact(smaller_terms, zero(), off_sink(on_rows(c))),
        ],
        unfold=[is_configuration, total_height, on_rows, zero],
    )


@lemma
def toppling_makes_no_grain(c: Numbers, d: Numbers, x: Vertex) -> Proof:
    """No toppling adds to the grains, and a column loses one to the sink."""

    def lost(v: Vertex) -> Number:
        return choose(v == x, degree(x), 0)

    after, before = added(off_sink(d), lost), added(off_sink(c), ones(around(x)))
    return Proof(
        [topples_at(c, d, x)],
        (total_height(d) <= total_height(c)) & (row(x) | (total_height(d) < total_height(c))),
        [
            degree_in_range(x),
            fact(single_term, lost, x),
            fact(sum_of_sums, off_sink(d), lost, after),
            *with_count(off_sink(c), around(x)),
            fact(smaller_terms, after, before),
        ],
        unfold=[topples_at, total_height, degree],
    )


@lemma
def toppling_lightens(c: Numbers, d: Numbers, x: Vertex) -> Proof:
    """A toppling lowers the number of all grains, or keeps it and lowers that on rows."""
    (old, old_rows), (new, new_rows) = weight(c), weight(d)
    return Proof(
        [topples_at(c, d, x)],
        (new <= old) & ((new < old) | (new_rows < old_rows)),
        [
            degree_in_range(x),
            toppling_makes_no_grain(c, d, x),
            lower_is_lighter(on_rows(d), on_rows(c)),
        ],
        unfold=[topples_at, on_rows],
    )


@definition
def unstable_vertices(c: Numbers) -> Vertices:
    return lambda v: (v != SINK) & (c(v) >= degree(v))


@definition
def by_label() -> Relation:
    return lambda u, v: u < v


@definition
def toppled_once(c: Numbers, one: Vertices) -> Numbers:
    return lambda v: c(v) - choose(one(v), degree(v), 0) + choose(some(neighbours(v, one)), 1, 0)


def first_toppled(c: Numbers) -> Numbers:
    return toppled_once(c, leftmost(by_label(), unstable_vertices(c)))


@lemma
def first_topples(c: Numbers, x: Vertex) -> Proof:
    """There is only one least unstable vertex."""
    return Proof(
        [leftmost(by_label(), unstable_vertices(c))(x)],
        topples_at(c, first_toppled(c), x),
        unfold=[leftmost, by_label, unstable_vertices, topples_at, toppled_once],
    )


@lemma
def unstable_can_topple(c: Numbers) -> Proof:
    """In a configuration that is not stable, the least unstable vertex can topple."""
    return Proof(
        [is_configuration(c), ~is_stable(c)],
        topples(c, first_toppled(c)),
        [fact(minimal_element, unstable_vertices(c), by_label()), first_topples(c)],
        unfold=[is_configuration, is_stable, topples, unstable_vertices, leftmost, by_label],
    )


@invariant(topples)
def heights_stay_natural(c: Numbers, d: Numbers) -> Kept:
    """A toppling leaves no height negative."""
    return Kept(is_configuration(c), {}, unfold=[is_configuration, topples, topples_at])


@descent(topples)
def toppling_ends(c: Numbers, d: Numbers) -> Falling:
    """Each toppling of a configuration gives a lighter configuration."""
    return Falling(
        is_configuration(c),
        weight(c),
        is_stable(c),
        [first_toppled(c)],
        by=[toppling_lightens(c, d), weights_are_not_negative(d), unstable_can_topple(c)],
        unfold=[is_configuration, topples, topples_at],
    )
