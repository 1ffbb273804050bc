"""EW-tableaux are the pictures of layerings."""

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.canonical_toppling import (
    all_topple,
    is_prompt,
    is_ready,
    nothing_waits,
    sink_topples_first,
    toppling_is_layering,
    toppling_is_prompt,
)
from ewlogic.lemmas.section3.layerings import (
    arrived,
    earlier,
    is_layering,
    later,
    layering_is_unique,
    orient_alike,
    received,
)
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, SIZE, Formula, Round, Vertex, every, some
from ewlogic.paper.decorations import (
    stable_bounds,
)
from ewlogic.paper.orders import (
    alternates,
    earlier_neighbours,
    later_neighbours,
    same_blocks,
)
from ewlogic.paper.sandpile import is_stable
from ewlogic.paper.shapes import adjacent, cell, degree, row, same_numbers
from ewlogic.paper.tableaux import (
    has_no_forbidden_rectangle,
    is_ew_tableau,
    phi_tc,
    row_comes_first,
    same_filling,
    tableau_toppling,
    top_row_is_ones,
)
from ewlogic.proofs.facts import (
    disjoint_union,
    equal_sets,
    least_value,
    minimal_element,
    positive_count,
    proper_subset,
    subset,
)
from ewlogic.proofs.kernel import Proof, each, fact, lemma


def outgoing(t: Relation, v: Vertex) -> Vertices:
    """The neighbours that t puts after v."""
    return lambda u: (cell(v, u) & t(v, u)) | (cell(u, v) & ~t(u, v))


def incoming(t: Relation, v: Vertex) -> Vertices:
    """The neighbours that t puts before v."""
    return lambda u: (cell(v, u) & ~t(v, u)) | (cell(u, v) & t(u, v))


def draws(t: Relation, block: Numbers) -> Formula:
    return same_filling(t, row_comes_first(block))


@definition
def row_precedes(t: Relation) -> Relation:
    return lambda a, b: some(lambda j: cell(a, j) & cell(b, j) & t(a, j) & ~t(b, j))


@definition
def is_freed(t: Relation, block: Numbers, r: Round, v: Vertex) -> Formula:
    """All that t puts before v are in the blocks up to r."""
    return every(lambda u: incoming(t, v)(u).implies(block(u) <= r))


@offered()
@lemma
def entries_split(t: Relation, v: Vertex) -> Proof:
    """The 0s and 1s of a line make up its degree."""
    return Proof(
        [],
        (phi_tc(t)(v) + stable_bounds(t)(v) == degree(v))
        & (stable_bounds(t)(v) == degree(v) - phi_tc(t)(v))
        & (phi_tc(t)(v) >= 0),
        [
            fact(disjoint_union, outgoing(t, v), incoming(t, v), lambda u: adjacent(v, u)),
            fact(positive_count, outgoing(t, v)),
        ],
    )


@lemma
def tableau_is_stable(t: Relation) -> Proof:
    """By rules 1 and 2, φ_TC(T) is stable."""
    return Proof(
        [is_ew_tableau(t)],
        is_stable(phi_tc(t)),
        [entries_split(t), each(lambda v: fact(positive_count, incoming(t, v)))],
    )


@lemma
def ready_when_freed(t: Relation, block: Numbers, r: Round, v: Vertex) -> Proof:
    """In φ_TC(T) a vertex needs a grain from each neighbour that T puts before it."""
    ready, freed = is_ready(phi_tc(t), block, r, v), is_freed(t, block, r, v)
    none_early = every(lambda u: arrived(block, r, v)(u).implies(incoming(t, v)(u)))
    return Proof(
        [],
        freed.implies(ready) & (none_early & ready).implies(freed),
        [
            entries_split(t, v),
            fact(subset, incoming(t, v), arrived(block, r, v)),
            fact(proper_subset, arrived(block, r, v), incoming(t, v)),
        ],
        unfold=[is_freed, received, stable_bounds],
    )


@lemma
def rows_are_ordered(t: Relation, a: Vertex, b: Vertex, c: Vertex) -> Proof:
    """By rule 3, "has a 1 where the other has a 0" is a strict partial order of the rows."""
    less = row_precedes(t)
    return Proof(
        [has_no_forbidden_rectangle(t)], ~less(a, a) & (less(a, b) & less(b, c)).implies(less(a, c))
    )


@lemma
def some_vertex_is_freed(t: Relation, block: Numbers) -> Proof:
    """Among the vertices left over, one has all that T puts before it behind it."""
    return Proof(
        [has_no_forbidden_rectangle(t), some(lambda v: block(v) > SIZE)],
        some(lambda v: (block(v) > SIZE) & is_freed(t, block, SIZE, v)),
        [
            rows_are_ordered(t),
            fact(minimal_element, lambda v: row(v) & (block(v) > SIZE), row_precedes(t)),
        ],
        unfold=[is_freed, row_precedes],
    )


@lemma
def tableau_topples(t: Relation) -> Proof:
    """In φ_TC(T) every vertex topples."""
    c, block = phi_tc(t), tableau_toppling(t)
    return Proof(
        [is_ew_tableau(t)],
        is_stable(c) & all_topple(c),
        [
            tableau_is_stable(t),
            some_vertex_is_freed(t, block),
            ready_when_freed(t, block, SIZE),
            nothing_waits(c),
        ],
        unfold=[is_ew_tableau],
    )


@lemma
def follows_if_earlier_do(t: Relation, v: Vertex) -> Proof:
    """If no earlier vertex toppled too soon, a vertex waits for all that T puts before it."""
    c, block = phi_tc(t), tableau_toppling(t)
    return Proof(
        [
            is_stable(c),
            all_topple(c),
            v != SINK,
            every(lambda u: (block(u) < block(v)).implies(~outgoing(t, v)(u))),
        ],
        every(lambda u: incoming(t, v)(u).implies(block(u) < block(v))),
        [
            sink_topples_first(c, v),
            toppling_is_prompt(c, block(v) - 1),
            ready_when_freed(t, block, block(v) - 1, v),
        ],
        unfold=[is_prompt, is_freed],
    )


@lemma
def toppling_follows_tableau(t: Relation) -> Proof:
    """Each vertex topples after the neighbours that T puts before it."""
    c, block = phi_tc(t), tableau_toppling(t)

    def is_too_soon(v: Vertex) -> Formula:
        return some(lambda u: incoming(t, v)(u) & (block(u) >= block(v)))

    return Proof(
        [top_row_is_ones(t), is_stable(c), all_topple(c)],
        ~some(is_too_soon),
        [follows_if_earlier_do(t), fact(least_value, is_too_soon, block)],
        unfold=[top_row_is_ones],
    )


@offered(Role.TO_LAYERING)
@lemma
def tableau_draws_its_toppling(t: Relation) -> Proof:
    """The toppling of an EW-tableau is a layering, and the tableau is its picture."""
    block = tableau_toppling(t)
    return Proof(
        [is_ew_tableau(t)],
        is_layering(block) & draws(t, block),
        [tableau_topples(t), toppling_is_layering(phi_tc(t)), toppling_follows_tableau(t)],
        unfold=[is_ew_tableau],
    )


@offered()
@lemma
def picture_is_ew(t: Relation, block: Numbers) -> Proof:
    """The picture of a layering is an EW-tableau."""
    return Proof(
        [is_layering(block), draws(t, block)], is_ew_tableau(t) & has_no_forbidden_rectangle(t)
    )


@offered()
@lemma
def picture_counts(t: Relation, block: Numbers) -> Proof:
    """In the picture of a layering, φ_TC counts later neighbours and the bounds earlier ones."""
    return Proof(
        [alternates(block), draws(t, block)],
        same_numbers(phi_tc(t), later_neighbours(block))
        & same_numbers(stable_bounds(t), earlier_neighbours(block)),
        [
            each(lambda v: fact(equal_sets, outgoing(t, v), later(block, v))),
            each(lambda v: fact(equal_sets, incoming(t, v), earlier(block, v))),
        ],
    )


@offered()
@lemma
def picture_has_one_layering(t: Relation, a: Numbers, b: Numbers) -> Proof:
    """Layerings with the same picture are equal."""
    return Proof(
        [is_layering(a), is_layering(b), draws(t, a), draws(t, b)],
        same_blocks(a, b),
        [layering_is_unique(a, b)],
        unfold=[alternates, orient_alike],
    )
