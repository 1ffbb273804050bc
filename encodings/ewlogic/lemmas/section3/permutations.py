"""Permutations are the listings of layerings, and their runs give the layering back."""

from collections.abc import Callable

from ewlogic.lemmas.offers import Role, offered
from ewlogic.lemmas.section3.layerings import (
    earlier,
    is_layering,
    is_supported,
    later,
    orderings_are_transitive,
    previous,
    same_counts,
)
from ewlogic.lemmas.section3.procedure import procedure_gives_layering
from ewlogic.lemmas.section3.tableaux import draws, picture_has_one_layering
from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, SIZE, TRUE, Formula, Round, Vertex, every, is_even, some
from ewlogic.paper.orders import (
    alternates,
    arrival,
    comes_first,
    earlier_neighbours,
    is_ordering,
    later_neighbours,
    listing,
    previous_neighbours,
    same_blocks,
    same_order,
)
from ewlogic.paper.permutations import (
    is_descent_bottom,
    is_next,
    is_permutation,
    is_written,
    opposite_letter,
    permutation_minrec,
    permutation_mu,
    permutation_of,
    permutation_stable_bounds,
    run_starts_up_to,
    runs,
    starts_run,
    word_of,
)
from ewlogic.paper.shapes import row, same_numbers
from ewlogic.proofs.facts import (
    equal_sets,
    induction,
    minimal_element,
    one_more,
    positive_count,
    proper_subset,
    subset,
    vertex_count,
)
from ewlogic.proofs.kernel import Proof, Use, each, fact, lemma, step


@offered(Role.AT_OWN_VERTICES)
@lemma
def letter_has_predecessor(p: Relation, v: Vertex) -> Proof:
    """Every letter but 0 stands directly after another."""
    return Proof(
        [is_ordering(p), v != SINK],
        some(lambda u: is_next(p, u, v)),
        [
            orderings_are_transitive(p),
            fact(minimal_element, lambda u: p(u, v), lambda a, b: p(b, a)),
        ],
        unfold=[is_next],
    )


@lemma
def descent_is_local(p: Relation, u: Vertex, v: Vertex) -> Proof:
    """The letter before decides whether a letter is a descent bottom, and starts a run."""
    return Proof(
        [is_ordering(p), is_next(p, u, v)],
        is_descent_bottom(p, v).iff(u > v)
        & starts_run(p, v).iff(is_descent_bottom(p, u).iff(~is_descent_bottom(p, v))),
        [orderings_are_transitive(p)],
        unfold=[is_next, is_descent_bottom, starts_run],
    )


@lemma
def runs_step(p: Relation, u: Vertex, v: Vertex) -> Proof:
    """The block number rises by one at the start of a run, and nowhere else."""
    before, after = run_starts_up_to(p, u), run_starts_up_to(p, v)
    return Proof(
        [is_ordering(p), is_next(p, u, v)],
        starts_run(p, v).implies(runs(p)(u) + 1 == runs(p)(v))
        & (starts_run(p, v) | (runs(p)(u) == runs(p)(v))),
        [
            orderings_are_transitive(p),
            fact(one_more, before, v, after),
            fact(equal_sets, before, after),
        ],
        unfold=[is_next, runs],
    )


@lemma
def runs_in_range(p: Relation, v: Vertex) -> Proof:
    """0 is in block 0, and there are at most n more blocks."""
    return Proof(
        [is_ordering(p)],
        (runs(p)(v) >= 0) & (runs(p)(v) <= SIZE) & (v == SINK).implies(runs(p)(v) == 0),
        [
            orderings_are_transitive(p),
            fact(positive_count, run_starts_up_to(p, v)),
            fact(proper_subset, run_starts_up_to(p, v), lambda u: TRUE),
            fact(vertex_count),
        ],
        unfold=[is_next, runs, starts_run],
    )


@lemma
def runs_rise(p: Relation, u: Vertex, v: Vertex) -> Proof:
    """Block numbers never fall along the word."""
    return Proof(
        [is_ordering(p), p(u, v)],
        runs(p)(u) <= runs(p)(v),
        [orderings_are_transitive(p), fact(subset, run_starts_up_to(p, u), run_starts_up_to(p, v))],
        unfold=[runs],
    )


@offered()
@lemma
def runs_turn(p: Relation, u: Vertex, v: Vertex) -> Proof:
    """From a letter to the next, the block changes just when the side does."""
    block = runs(p)
    return Proof(
        [is_permutation(p), is_next(p, u, v)],
        row(v).iff(u > v)
        & row(u).iff(row(v)).implies(block(u) == block(v))
        & (row(u).iff(row(v)) | (block(u) + 1 == block(v))),
        [descent_is_local(p, u, v), runs_step(p, u, v)],
        unfold=[is_permutation, is_descent_bottom],
    )


def _along_the_word(p: Relation, is_bad: Vertices) -> list[Use]:
    """Induction: look at the first bad letter, and at the one before it."""
    return [
        orderings_are_transitive(p),
        letter_has_predecessor(p),
        runs_turn(p),
        runs_in_range(p),
        fact(minimal_element, is_bad, p),
    ]


@lemma
def runs_alternate(p: Relation) -> Proof:
    """Runs hold rows and columns by turns."""
    block = runs(p)

    def is_bad(v: Vertex) -> Formula:
        return ~(is_even(block(v)).iff(row(v)) & (block(v) == 0).iff(v == SINK))

    return Proof(
        [is_permutation(p)],
        alternates(block),
        _along_the_word(p, is_bad),
        unfold=[is_permutation, alternates, is_next],
    )


@lemma
def runs_are_sorted(p: Relation, u: Vertex) -> Proof:
    """A run of columns increases, and a run of rows decreases."""
    block = runs(p)

    def is_bad(v: Vertex) -> Formula:
        return p(u, v) & (block(u) == block(v)) & ~comes_first(block(v), u, v)

    return Proof(
        [is_permutation(p), alternates(block)],
        ~some(is_bad),
        [*_along_the_word(p, is_bad), runs_rise(p)],
        unfold=[is_permutation, alternates, is_next],
    )


@lemma
def runs_are_supported(p: Relation) -> Proof:
    """The last letter of the run before is a neighbour of every letter of a run."""
    block = runs(p)

    def is_bad(v: Vertex) -> Formula:
        return (v != SINK) & ~some(previous(block, v))

    return Proof(
        [is_permutation(p), alternates(block)],
        is_supported(block),
        _along_the_word(p, is_bad),
        unfold=[is_permutation, alternates, is_supported, is_next],
    )


@lemma
def word_lists_its_runs(p: Relation) -> Proof:
    """The runs of a permutation are a layering; listing it gives the permutation back."""
    block = runs(p)
    return Proof(
        [is_permutation(p)],
        is_layering(block) & same_order(p, listing(block)),
        [
            orderings_are_transitive(p),
            runs_alternate(p),
            runs_are_supported(p),
            runs_are_sorted(p),
            runs_rise(p),
        ],
        unfold=[is_permutation, listing],
    )


@offered()
@lemma
def listing_draws(p: Relation, block: Numbers) -> Proof:
    """Read as a filling, the listing of a layering is its picture."""
    return Proof(
        [alternates(block), same_order(p, listing(block))], draws(p, block) & is_ordering(p)
    )


@lemma
def listing_descends_to_rows(p: Relation, block: Numbers, u: Vertex, v: Vertex) -> Proof:
    """In the listing of a layering, a row follows a greater letter, a column a smaller one."""
    return Proof(
        [
            alternates(block),
            some(previous(block, v)),
            same_order(p, listing(block)),
            is_next(p, u, v),
        ],
        row(v).iff(u > v),
    )


@lemma
def listing_is_permutation(p: Relation, block: Numbers) -> Proof:
    """The listing of a layering has the rows as its descent bottoms."""
    return Proof(
        [is_layering(block), same_order(p, listing(block))],
        is_permutation(p),
        [listing_draws(p, block), letter_has_predecessor(p), listing_descends_to_rows(p, block)],
        unfold=[is_permutation, is_descent_bottom, is_supported],
    )


@lemma
def letters_count_neighbours(p: Relation) -> Proof:
    """The letters that Section 5 counts are neighbours in the Ferrers graph."""
    block = runs(p)

    def same(where: Relation, found: Callable[[Numbers, Vertex], Vertices]) -> Use:
        return each(
            lambda i: fact(
                equal_sets, lambda j: opposite_letter(block, i, j) & where(i, j), found(block, i)
            )
        )

    return Proof(
        [alternates(block)],
        same_numbers(permutation_stable_bounds(p), earlier_neighbours(block))
        & same_numbers(permutation_mu(p), previous_neighbours(block))
        & same_numbers(permutation_minrec(p), later_neighbours(block)),
        [
            same(lambda i, j: block(j) < block(i), earlier),
            same(lambda i, j: block(j) + 1 == block(i), previous),
            same(lambda i, j: block(j) > block(i), later),
        ],
        unfold=[
            alternates,
            permutation_stable_bounds,
            permutation_mu,
            permutation_minrec,
            earlier_neighbours,
            previous_neighbours,
            later_neighbours,
        ],
    )


def _is_word_of(p: Relation, block: Numbers) -> Formula:
    return (
        draws(p, block)
        & same_numbers(permutation_stable_bounds(p), earlier_neighbours(block))
        & same_numbers(permutation_mu(p), previous_neighbours(block))
        & same_numbers(permutation_minrec(p), later_neighbours(block))
    )


@offered(Role.TO_LAYERING)
@lemma
def word_is_known_by_runs(p: Relation) -> Proof:
    """A permutation is the listing and the picture of its runs, and its bounds are theirs."""
    block = runs(p)
    return Proof(
        [is_permutation(p)],
        _is_word_of(p, block) & same_order(p, listing(block)) & is_layering(block),
        [word_lists_its_runs(p), listing_draws(p, block), letters_count_neighbours(p)],
        unfold=[],
    )


@offered()
@lemma
def listing_has_those_runs(p: Relation, block: Numbers) -> Proof:
    """The listing of a layering is a permutation whose runs are that layering."""
    return Proof(
        [is_layering(block), same_order(p, listing(block))],
        is_permutation(p) & same_blocks(runs(p), block) & _is_word_of(p, block),
        [
            listing_is_permutation(p, block),
            listing_draws(p, block),
            word_is_known_by_runs(p),
            picture_has_one_layering(p, runs(p), block),
            same_counts(runs(p), block),
        ],
        unfold=[],
    )


@offered()
@lemma
def psi_lists_the_layering(t: Relation, block: Numbers) -> Proof:
    """Ψ of the picture of a layering is its listing."""
    return Proof(
        [is_layering(block), draws(t, block)],
        same_order(permutation_of(t), listing(block)),
        [procedure_gives_layering(t, block)],
        unfold=[listing],
    )


@definition
def is_written_in_step(t: Relation, block: Numbers, r: Round) -> Formula:
    return every(lambda v: is_written(t)(r, v).iff(block(v) <= r))


@lemma
def writing_keeps_step(t: Relation, block: Numbers, r: Round) -> Proof:
    """A letter waits for just its neighbours in earlier blocks."""
    return Proof(
        [is_layering(block), draws(t, block), r < SIZE, is_written_in_step(t, block, r)],
        is_written_in_step(t, block, r + 1),
        [step(is_written(t), r)],
    )


@lemma
def writing_is_in_step(t: Relation, block: Numbers, r: Round) -> Proof:
    """From the picture of a layering, each round writes one block."""
    return Proof(
        [is_layering(block), draws(t, block)],
        is_written_in_step(t, block, r),
        [
            writing_keeps_step(t, block),
            fact(induction, lambda s: is_written_in_step(t, block, s)),
        ],
        unfold=[alternates, is_written_in_step, is_written],
    )


@offered()
@lemma
def word_lists_the_layering(t: Relation, block: Numbers) -> Proof:
    """The word that is read off the picture of a layering is its listing."""
    time = arrival(is_written(t))
    return Proof(
        [is_layering(block), draws(t, block)],
        same_blocks(time, block) & same_order(word_of(t), listing(block)),
        [
            each(lambda v: writing_is_in_step(t, block, block(v))),
            each(lambda v: writing_is_in_step(t, block, time(v))),
        ],
        unfold=[alternates, arrival, is_written_in_step, listing],
    )
