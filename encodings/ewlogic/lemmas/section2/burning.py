"""Topplings keep a burning order, and no firing joins two stable configurations that burn."""

from ewlogic.lemmas.section2.firings import (
    added,
    around,
    degree_in_range,
    exchanges,
    fires,
    inflow,
    inflow_is_monotone,
    losers,
    ones,
    toppler_loses,
    with_count,
)
from ewlogic.lemmas.section3.layerings import orderings_are_transitive
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Number,
    Vertex,
    choose,
    count,
    every,
    some,
)
from ewlogic.paper.orders import is_ordering, listing
from ewlogic.paper.sandpile import burns_in_order, is_recurrent, is_stable, minus, plus
from ewlogic.paper.sequence_statements import all_vertices, only_the_sink
from ewlogic.paper.shapes import (
    adjacent,
    column,
    degree,
    every_non_sink,
    neighbours,
    row,
    same_numbers,
)
from ewlogic.paper.toppling import (
    after_toppling,
    gains_or_topples,
    is_configuration,
    maximal_stable,
    topples,
    topples_at,
)
from ewlogic.proofs.facts import (
    equal_sets,
    minimal_element,
    one_more,
    positive_count,
    single_term,
    smaller_terms,
    subset,
    sum_of_ones,
    sum_of_sums,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma
from ewlogic.proofs.sequences import Kept, invariant


def burnt(order: Relation, v: Vertex) -> Vertices:
    return neighbours(v, lambda u: order(u, v))


@definition
def burnt_before(order: Relation) -> Numbers:
    return lambda v: count(burnt(order, v))


@definition
def sides() -> Numbers:
    """The sink, the columns, and the other rows."""
    return lambda v: choose(v == SINK, 0, choose(row(v), 2, 1))


def columns_first() -> Relation:
    return listing(sides())


@definition
def moved_last(order: Relation, moved: Vertices) -> Relation:
    return lambda u, v: ~moved(u) & (moved(v) | order(u, v))


@lemma
def burning_counts(c: Numbers, order: Relation) -> Proof:
    """The burning criterion, with its count named."""
    return Proof(
        [],
        burns_in_order(c, order).iff(
            is_ordering(order)
            & every_non_sink(lambda v: c(v) + burnt_before(order)(v) >= degree(v))
        ),
        unfold=[burns_in_order, burnt_before],
    )


@lemma
def columns_first_is_ordering(v: Vertex) -> Proof:
    """With the columns before the other rows, each vertex but the sink follows a neighbour."""
    order = columns_first()
    return Proof(
        [],
        is_ordering(order) & ((v == SINK) | (burnt_before(order)(v) > 0)),
        [degree_in_range(v), fact(positive_count, burnt(order, v))],
        unfold=[is_ordering, listing, sides, burnt_before],
    )


@lemma
def full_burns(c: Numbers) -> Proof:
    """The maximal stable configuration burns, and so does any above it."""
    return Proof(
        [every_non_sink(lambda v: c(v) >= maximal_stable()(v))],
        burns_in_order(c, columns_first()),
        [
            columns_first_is_ordering(),
            columns_first_is_ordering(SINK),
            burning_counts(c, columns_first()),
        ],
        unfold=[maximal_stable],
    )


@lemma
def moving_keeps_ordering(order: Relation, moved: Vertices, x: Vertex) -> Proof:
    """An ordering stays one if a vertex other than the sink moves to its end."""
    return Proof(
        [is_ordering(order), x != SINK, every(lambda v: moved(v).iff(v == x))],
        is_ordering(moved_last(order, moved)),
        unfold=[is_ordering, moved_last],
    )


@lemma
def moving_shifts_counts(order: Relation, moved: Vertices, x: Vertex, v: Vertex) -> Proof:
    """All neighbours then come before it, and each of them has lost at most one."""
    new = moved_last(order, moved)
    lost = choose(adjacent(x, v), 1, 0)
    return Proof(
        [every(lambda u: moved(u).iff(u == x))],
        burnt_before(new)(v) >= choose(v == x, degree(v), burnt_before(order)(v) - lost),
        [
            fact(subset, around(v), burnt(new, v)),
            fact(subset, burnt(order, v), burnt(new, v)),
            fact(one_more, burnt(new, v), x, burnt(order, v)),
        ],
        unfold=[moved_last, burnt_before, degree],
    )


@lemma
def toppler_burns_last(order: Relation, c: Numbers, d: Numbers, x: Vertex) -> Proof:
    """After a toppling, the burning order serves with the toppled vertex at its end."""
    new = moved_last(order, losers(c, d))
    return Proof(
        [burns_in_order(c, order), topples_at(c, d, x)],
        burns_in_order(d, new),
        [
            toppler_loses(c, d, x),
            moving_keeps_ordering(order, losers(c, d), x),
            moving_shifts_counts(order, losers(c, d), x),
            burning_counts(c, order),
            burning_counts(d, new),
        ],
        unfold=[topples_at],
    )


@lemma
def more_still_burns(order: Relation, other: Relation, c: Numbers, d: Numbers) -> Proof:
    """Added grains spoil no burning order."""
    return Proof(
        [
            burns_in_order(c, order),
            every_non_sink(lambda v: c(v) <= d(v)),
            every(lambda u, v: other(u, v).iff(order(u, v))),
        ],
        burns_in_order(d, other),
        [each(lambda v: fact(subset, burnt(order, v), burnt(other, v)))],
        unfold=[burns_in_order, is_ordering],
    )


@invariant(topples)
def toppling_keeps_burning(order: Relation, c: Numbers, d: Numbers) -> Kept:
    """What burns still does after a toppling."""
    return Kept(
        burns_in_order(c, order),
        {order: moved_last(order, losers(c, d))},
        by=[toppler_burns_last(order, c, d)],
        unfold=[topples],
    )


@invariant(gains_or_topples)
def gaining_keeps_burning(order: Relation, c: Numbers, d: Numbers) -> Kept:
    """What burns still does after a toppling, or with more grains."""
    new = moved_last(order, losers(c, d))
    return Kept(
        burns_in_order(c, order),
        {order: new},
        by=[toppler_burns_last(order, c, d), more_still_burns(order, new, c, d)],
        unfold=[gains_or_topples, topples, moved_last, losers],
    )


@lemma
def leader_loses(k: Numbers, m: Numbers, order: Relation, v: Vertex) -> Proof:
    """Where k is furthest ahead of m, first in an order, a grain goes to each earlier neighbour."""
    lead, before = minus(k, m), burnt(order, v)
    return Proof(
        [
            v != SINK,
            lead(SINK) == 0,
            every(lambda u: (lead(u) <= lead(v)) & order(u, v).implies(lead(u) < lead(v))),
        ],
        inflow(k)(v) + burnt_before(order)(v) <= inflow(m)(v),
        [
            *with_count(exchanges(k, v), before),
            fact(smaller_terms, added(exchanges(k, v), ones(before)), exchanges(m, v)),
        ],
        unfold=[inflow, burnt_before],
    )


@lemma
def some_vertex_leads(lead: Numbers, order: Relation) -> Proof:
    """Of the vertices with the greatest value, one is first in an ordering."""

    def is_ahead(u: Vertex, v: Vertex) -> Formula:
        return (lead(u) > lead(v)) | ((lead(u) == lead(v)) & order(u, v))

    return Proof(
        [is_ordering(order)],
        some(lambda v: every(lambda u: ~is_ahead(u, v))),
        [orderings_are_transitive(order), fact(minimal_element, lambda v: v >= SINK, is_ahead)],
        unfold=[],
    )


@lemma
def burning_fires_least(d: Numbers, order: Relation, e: Numbers, k: Numbers, m: Numbers) -> Proof:
    """Of two firings, one that gives a burning result is within one that gives a stable result."""
    return Proof(
        [
            burns_in_order(d, order),
            is_stable(e),
            k(SINK) == m(SINK),
            every_non_sink(lambda v: d(v) - inflow(k)(v) == e(v) - inflow(m)(v)),
        ],
        every(lambda v: k(v) <= m(v)),
        [
            burning_counts(d, order),
            some_vertex_leads(minus(k, m), order),
            leader_loses(k, m, order),
        ],
        unfold=[is_stable],
    )


@lemma
def equal_firings_agree(c: Numbers, k: Numbers, d: Numbers, m: Numbers, e: Numbers) -> Proof:
    """The same numbers of topplings give the same result."""
    return Proof(
        [fires(c, k, d), fires(c, m, e), every(lambda v: k(v) == m(v))],
        same_numbers(d, e),
        [inflow_is_monotone(k, m), inflow_is_monotone(m, k)],
        unfold=[fires],
    )


@lemma
def result_fixes_firing(c: Numbers, k: Numbers, m: Numbers, d: Numbers) -> Proof:
    """Only one firing leads from one configuration to another."""
    full, order = maximal_stable(), columns_first()
    return Proof(
        [fires(c, k, d), fires(c, m, d)],
        every(lambda v: k(v) <= m(v)),
        [degree_in_range(), full_burns(full), burning_fires_least(full, order, full, k, m)],
        unfold=[fires, is_stable, maximal_stable],
    )


@lemma
def one_firing_burns(
    c: Numbers, k: Numbers, d: Numbers, order: Relation, m: Numbers, e: Numbers, other: Relation
) -> Proof:
    """Firing a configuration gives at most one stable configuration that burns."""
    return Proof(
        [fires(c, k, d), is_recurrent(d, order), fires(c, m, e), is_recurrent(e, other)],
        same_numbers(d, e),
        [
            burning_fires_least(d, order, e, k, m),
            burning_fires_least(e, other, d, m, k),
            equal_firings_agree(c, k, d, m, e),
        ],
        unfold=[fires, is_recurrent],
    )


@definition
def flood() -> Numbers:
    """A firing by which every vertex but the sink loses nearly its degree, or more."""
    return lambda v: choose(v == SINK, 0, SIZE + SIZE + choose(row(v), 1, 0))


@definition
def flooding_grains(c: Numbers) -> Numbers:
    """What the maximal stable configuration needs for that firing to leave c."""
    return lambda v: c(v) - inflow(flood())(v) - maximal_stable()(v)


@lemma
def flood_drains_rows(v: Vertex) -> Proof:
    """In that firing, a row gives each neighbour a grain."""
    terms = exchanges(flood(), v)
    return Proof(
        [v != SINK, row(v)],
        inflow(flood())(v) + degree(v) == 0,
        [*with_count(terms, around(v)), fact(single_term, added(terms, ones(around(v))), SINK)],
        unfold=[inflow, flood, degree],
    )


@lemma
def flood_drains_columns(v: Vertex) -> Proof:
    """In that firing, a column gives the sink 2n grains, and gets one from each other neighbour."""

    def from_sink(u: Vertex) -> Number:
        return choose(u == SINK, SIZE + SIZE + 1, 0)

    return Proof(
        [column(v)],
        inflow(flood())(v) + SIZE + SIZE + 1 == degree(v),
        [
            fact(single_term, from_sink, SINK),
            fact(sum_of_ones, around(v)),
            fact(sum_of_sums, exchanges(flood(), v), from_sink, ones(around(v))),
        ],
        unfold=[inflow, flood, degree],
    )


@lemma
def flood_gives_any(c: Numbers) -> Proof:
    """Any configuration is a firing of one above the maximal stable one."""
    grains = flooding_grains(c)
    start = plus(maximal_stable(), grains)
    return Proof(
        [is_stable(c)],
        is_configuration(grains) & is_configuration(start) & fires(start, flood(), c),
        [degree_in_range(), flood_drains_rows(), flood_drains_columns()],
        unfold=[is_stable, is_configuration, flooding_grains, maximal_stable, fires, flood],
    )


@definition
def each_once() -> Numbers:
    return ones(lambda v: v != SINK)


@lemma
def all_topple_in_vain(c: Numbers, v: Vertex) -> Proof:
    """If the sink topples, and then every other vertex, each has got back what it gave."""
    woken, sink = after_toppling(c, only_the_sink()), neighbours(v, only_the_sink())
    terms = exchanges(each_once(), v)
    return Proof(
        [v != SINK],
        (woken(v) >= c(v))
        & (woken(v) + inflow(each_once())(v) == c(v))
        & (after_toppling(c, all_vertices())(v) == c(v)),
        [
            *with_count(terms, sink),
            fact(single_term, added(terms, ones(sink)), SINK),
            fact(positive_count, sink),
            fact(equal_sets, neighbours(v, all_vertices()), around(v)),
        ],
        unfold=[after_toppling, only_the_sink, all_vertices, inflow, each_once, degree],
    )
