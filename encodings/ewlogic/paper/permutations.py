"""Permutations, their runs and their decorations (Sections 3.2 and 5.1).

A permutation is the order `p(u, v)` of the letters in the word 0 π_1 ... π_n. As a filling, the
same relation is the inverse of Ψ: a cell holds a 1 when its row stands before its column.
"""

from ewlogic.logic.functions import Numbers, Process, Relation, Vertices, by_rounds, definition
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, count, every, is_even, some
from ewlogic.paper.orders import arrival, is_ordering, listing
from ewlogic.paper.shapes import cell, every_non_sink, row
from ewlogic.paper.tableaux import phi_ct, procedure_blocks
from ewlogic.proofs.unfolding import Unfolding, unfolded


@definition
def is_next(p: Relation, u: Vertex, v: Vertex) -> Formula:
    """Section 5.1: v stands directly after u."""
    return p(u, v) & every(lambda w: ~(p(u, w) & p(w, v)))


@definition
def is_descent_bottom(p: Relation, v: Vertex) -> Formula:
    """Section 5.1: v stands directly after a greater letter. The leading 0 counts as one: it is the
    block D^(0)."""
    return (v == SINK) | some(lambda u: (u > v) & is_next(p, u, v))


@unfolded(Unfolding.LATE)
@definition
def is_permutation(p: Relation) -> Formula:
    """Section 3.3: a permutation whose descent bottoms are the rows of the shape."""
    return is_ordering(p) & every_non_sink(lambda v: is_descent_bottom(p, v).iff(row(v)))


@definition
def starts_run(p: Relation, v: Vertex) -> Formula:
    """Section 3.2: of v and the letter before it, just one is a descent bottom."""
    return some(lambda u: is_next(p, u, v) & is_descent_bottom(p, u).iff(~is_descent_bottom(p, v)))


def run_starts_up_to(p: Relation, v: Vertex) -> Vertices:
    """Section 3.2: the letters that start a run, from the first letter up to v."""
    return lambda w: ~p(v, w) & starts_run(p, w)


@unfolded(Unfolding.IN_LEMMAS)
@definition
def runs(p: Relation) -> Numbers:
    """Section 3.2: RunDec(π) cuts the word into runs of ascent tops and of descent bottoms by
    turns. This is the number of each letter's run."""
    return lambda v: count(run_starts_up_to(p, v))


@unfolded(Unfolding.IN_LEMMAS)
@definition
def is_written(t: Relation) -> Process:
    """Section 3.2, Ψ: whether the letter v is written by round r.

    A row waits for the columns in which it has a 0, and a column for the rows in which it has a 1.
    """

    def waits_for(v: Vertex, u: Vertex) -> Formula:
        return (cell(v, u) & ~t(v, u)) | (cell(u, v) & t(u, v))

    process: Process = by_rounds(
        start=lambda v: v == SINK,
        step=lambda written, r, v: (
            written(v) | every(lambda u: waits_for(v, u).implies(written(u)))
        ),
    )
    return process


def word_of(t: Relation) -> Relation:
    """Section 3.2: Ψ(T) from the entries alone. Each round's letters go up and down by turns."""
    return listing(arrival(is_written(t)))


def permutation_of(t: Relation) -> Relation:
    """Ψ(T), from the procedure of Definition 3.8. Theorem 3.9 shows that it is `word_of(t)`."""
    return listing(procedure_blocks(t))


def zeta(c: Numbers) -> Relation:
    """Corollary 3.13: ζ(c) is the permutation of c's tableau."""
    return permutation_of(phi_ct(c))


def opposite_letter(block: Numbers, i: Vertex, j: Vertex) -> Formula:
    """j is a greater ascent top if i is a descent bottom, else a smaller descent bottom."""
    return (is_even(block(i)) & ~is_even(block(j)) & (j > i)) | (
        ~is_even(block(i)) & is_even(block(j)) & (j < i)
    )


def _opposite_letters(p: Relation, i: Vertex, such_that: Vertices) -> Number:
    return count(lambda j: opposite_letter(runs(p), i, j) & such_that(j))


@definition
def permutation_stable_bounds(p: Relation) -> Numbers:
    """Definition 5.1: a letter's opposite letters in all earlier runs. They are the greater ascent
    tops for a descent bottom, and the smaller descent bottoms for an ascent top."""
    return lambda i: _opposite_letters(p, i, lambda j: runs(p)(j) < runs(p)(i))


@definition
def permutation_mu(p: Relation) -> Numbers:
    """Definition 5.3: a letter's opposite letters in the run just before its own."""
    return lambda i: _opposite_letters(p, i, lambda j: runs(p)(j) + 1 == runs(p)(i))


@definition
def permutation_minrec(p: Relation) -> Numbers:
    """Lemma 5.6: a letter's opposite letters in all later runs, which is its height."""
    return lambda i: _opposite_letters(p, i, lambda j: runs(p)(j) > runs(p)(i))
