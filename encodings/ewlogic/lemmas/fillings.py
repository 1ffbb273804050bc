"""EW-tableaux are the pictures of layerings, and their cornersupports can be read off them."""

from ewlogic.lemmas.layerings import (
    arrived,
    earlier,
    is_layering,
    is_supported,
    later,
    layering_is_unique,
    orient_alike,
    previous,
    received,
    same_counts,
)
from ewlogic.lemmas.topplings import (
    all_topple,
    box_is_recurrent,
    corner_is_recurrent,
    fits,
    is_prompt,
    is_ready,
    nothing_waits,
    recurrent_is_in_a_box,
    sink_topples_first,
    toppling_is_layering,
    toppling_is_prompt,
)
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, SIZE, Formula, Round, Vertex, all_of, every, some
from ewlogic.paper.decorations import (
    completed,
    cornersupport,
    has_three_cell_witness,
    has_zero_witness,
    induces,
    is_below,
    nu,
    psi_tableau,
    stable_bounds,
    supplementary,
    unsupported_entries,
)
from ewlogic.paper.orders import (
    alternates,
    earlier_neighbours,
    later_neighbours,
    previous_neighbours,
    same_blocks,
)
from ewlogic.paper.sandpile import is_recurrent, is_stable, minrec, plus, toppling
from ewlogic.paper.shapes import adjacent, cell, column, degree, row, same_numbers
from ewlogic.paper.statements import burns, psi_gives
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


@lemma
def picture_is_ew(t: Relation, block: Numbers) -> Proof:
    """The picture of a layering is an EW-tableau."""
    return Proof(
        [is_layering(block), draws(t, block)], is_ew_tableau(t) & has_no_forbidden_rectangle(t)
    )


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


@lemma
def picture_has_one_layering(t: Relation, a: Numbers, b: Numbers) -> Proof:
    """Layerings with the same picture are equal."""
    return Proof(
        [is_layering(a), is_layering(b), draws(t, a), draws(t, b)],
        same_blocks(a, b),
        [layering_is_unique(a, b)],
        unfold=[alternates, orient_alike],
    )


def is_consecutive(block: Numbers, j: Vertex, k: Vertex) -> Formula:
    return (block(j) + 1 == block(k)) | (block(k) + 1 == block(j))


@lemma
def witness_skips_blocks(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """The row and column of a witness topple between those of its cornersupport."""
    block = tableau_toppling(t)
    return Proof(
        [alternates(block), draws(t, block), cornersupport(t)(j, k)],
        cell(j, k) & ~is_consecutive(block, j, k),
        unfold=[alternates, cornersupport],
    )


@lemma
def far_cell_has_witness(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """Two steps back from the later of a far row and column lies a witness inside T."""
    block, s = tableau_toppling(t), supplementary(t)
    return Proof(
        [is_layering(block), draws(t, block), cell(j, k), ~is_consecutive(block, j, k)],
        some(
            lambda j2, k2: all_of(
                cell(j2, k2),
                induces(t, s, j, k, j2, k2),
                (~t(j, k) & cell(j, k2)) | (t(j, k) & cell(j2, k)),
            )
        ),
        unfold=[alternates, is_supported],
    )


@lemma
def three_cell_test(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """A witness inside T is a witness, and every cornersupport has one."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block)],
        cornersupport(t)(j, k).iff(has_three_cell_witness(t)(j, k)),
        [witness_skips_blocks(t, j, k), far_cell_has_witness(t, j, k)],
        unfold=[cornersupport, has_three_cell_witness],
    )


@lemma
def cornersupports_skip_blocks(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """A cell is a cornersupport exactly when its row and column are not in consecutive blocks."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block), cell(j, k)],
        cornersupport(t)(j, k).iff(~is_consecutive(block, j, k)),
        [witness_skips_blocks(t, j, k), far_cell_has_witness(t, j, k)],
        unfold=[cornersupport],
    )


@lemma
def nu_is_mu(t: Relation) -> Proof:
    """The entries that ν counts are the neighbours in the block before."""
    block, support = tableau_toppling(t), cornersupport(t)

    def counted(v: Vertex) -> Vertices:
        return lambda u: (
            (cell(v, u) & ~t(v, u) & ~support(v, u)) | (cell(u, v) & t(u, v) & ~support(u, v))
        )

    return Proof(
        [is_layering(block), draws(t, block)],
        same_numbers(nu(t), previous_neighbours(block)),
        [
            cornersupports_skip_blocks(t),
            each(lambda v: fact(equal_sets, counted(v), previous(block, v))),
        ],
        unfold=[unsupported_entries, previous_neighbours],
    )


@lemma
def outside_rule(t: Relation, block: Numbers, j: Vertex, k: Vertex) -> Proof:
    """A column passes the test of Proposition 4.15 when it topples no sooner than k."""
    return Proof(
        [is_layering(block), draws(t, block), row(j), column(k), j > k],
        (block(j) >= block(k)).iff(has_zero_witness(t)(j, k)),
    )


@lemma
def completion_is_supplementary(t: Relation, j: Vertex, k: Vertex) -> Proof:
    """Proposition 4.15 completes T to its supplementary tableau."""
    block = tableau_toppling(t)
    return Proof(
        [is_layering(block), draws(t, block), row(j), column(k)],
        completed(t)(j, k).iff(supplementary(t)(j, k)),
        [outside_rule(t, block, j, k)],
        unfold=[completed],
    )


@lemma
def decoration_is_recovered(t: Relation, block: Numbers, a: Numbers) -> Proof:
    """A decoration below μ gives a recurrent configuration, from which ψ reads it back."""
    c = plus(phi_tc(t), a)
    return Proof(
        [is_layering(block), draws(t, block), is_below(a, previous_neighbours(block))],
        burns(c) & psi_gives(c, t, a) & same_blocks(toppling(c), block),
        [
            picture_counts(t, block),
            box_is_recurrent(c, block),
            corner_is_recurrent(minrec(c), block),
        ],
        unfold=[fits],
    )


@lemma
def psi_draws_the_toppling(c: Numbers, order: Relation) -> Proof:
    """The tableau of ψ(c) is the picture of the toppling of c."""
    block = toppling(c)
    return Proof(
        [is_recurrent(c, order)],
        is_layering(block) & fits(c, block) & draws(psi_tableau(c), block),
        [recurrent_is_in_a_box(c, order), corner_is_recurrent(minrec(c), block)],
        unfold=[],
    )


@lemma
def image_is_below_mu(c: Numbers, order: Relation, t: Relation, a: Numbers) -> Proof:
    """If ψ(c) = (T, a), then a is below the μ of the toppling of T."""
    block = tableau_toppling(t)
    return Proof(
        [is_ew_tableau(t), is_recurrent(c, order), psi_gives(c, t, a)],
        is_below(a, previous_neighbours(block)),
        [
            psi_draws_the_toppling(c, order),
            tableau_draws_its_toppling(t),
            picture_has_one_layering(t, block, toppling(c)),
            same_counts(block, toppling(c)),
        ],
        unfold=[fits],
    )
