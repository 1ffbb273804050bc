"""The procedure of Definition 3.8 records the blocks of the layering that the tableau draws."""

from ewlogic.lemmas.section3.layerings import is_layering, is_supported, previous
from ewlogic.lemmas.section3.tableaux import draws
from ewlogic.logic.functions import Numbers, Relation, definition
from ewlogic.logic.terms import (
    SINK,
    SIZE,
    Formula,
    Round,
    Vertex,
    is_even,
    number,
    some,
    some_round,
)
from ewlogic.paper.orders import alternates, arrival, same_blocks
from ewlogic.paper.shapes import cell, column, every_cell, row
from ewlogic.paper.tableaux import is_due, is_recorded, loop_ends, procedure_blocks, working_copy
from ewlogic.proofs.facts import induction, least_value
from ewlogic.proofs.kernel import Proof, each, fact, lemma, step


@definition
def is_in_step(t: Relation, block: Numbers, r: Round) -> Formula:
    """Before step r, an entry is flipped when just one of its two lines has been recorded."""
    return every_cell(
        lambda i, j: working_copy(t)(r, i, j).iff(
            (block(i) < block(j)).iff((block(i) < r).iff(block(j) < r))
        )
    )


@definition
def is_running(block: Numbers, r: Round) -> Formula:
    """The loop has not ended before step r."""
    return some(lambda j: column(j) & (block(j) + 1 >= r))


def _is_due_by_block(t: Relation, block: Numbers, r: Round, v: Vertex) -> Formula:
    return is_due(t, r, v).iff(block(v) == r)


@lemma
def row_is_due_once(t: Relation, block: Numbers, r: Round, v: Vertex, u: Vertex) -> Proof:
    """A row is full in its own round; else a neighbour in the block before shows a 0."""
    return Proof(
        [alternates(block), is_in_step(t, block, r), row(v), previous(block, v)(u)],
        _is_due_by_block(t, block, r, v),
        unfold=[alternates, is_in_step, is_due],
    )


@lemma
def column_is_due_once(t: Relation, block: Numbers, r: Round, v: Vertex, u: Vertex) -> Proof:
    """A column is empty in its own round; before it a neighbour shows a 1, after it the top."""
    return Proof(
        [alternates(block), is_in_step(t, block, r), column(v), previous(block, v)(u)],
        _is_due_by_block(t, block, r, v) & cell(SINK, v),
        unfold=[alternates, is_in_step, is_due],
    )


@lemma
def top_row_is_due_twice(t: Relation, block: Numbers, r: Round) -> Proof:
    """The top row is full at the start, and again when all columns are done."""
    return Proof(
        [alternates(block), is_in_step(t, block, r)],
        is_due(t, r, SINK).iff((r == 0) | (is_even(r) & ~is_running(block, r + 1))),
        unfold=[alternates, is_in_step, is_due, is_running],
    )


@lemma
def due_in_own_round(t: Relation, block: Numbers, r: Round, v: Vertex) -> Proof:
    """A line is full or empty in its own round; the top row again when all columns are done."""
    again = (v == SINK) & is_even(r) & ~is_running(block, r + 1)
    return Proof(
        [is_layering(block), is_in_step(t, block, r)],
        is_due(t, r, v).iff((block(v) == r) | again),
        [
            row_is_due_once(t, block, r, v),
            column_is_due_once(t, block, r, v),
            top_row_is_due_twice(t, block, r),
        ],
        unfold=[alternates, is_supported],
    )


@lemma
def copy_keeps_step(t: Relation, block: Numbers, r: Round) -> Proof:
    """Each step flips the lines of one block."""
    return Proof(
        [is_layering(block), is_in_step(t, block, r), is_running(block, r + 1)],
        is_in_step(t, block, r + 1),
        [due_in_own_round(t, block, r), step(working_copy(t), r)],
        unfold=[alternates, is_in_step, is_due],
    )


@lemma
def copy_starts_in_step(t: Relation, block: Numbers) -> Proof:
    """Before the first step nothing is flipped."""
    return Proof([alternates(block), draws(t, block)], is_in_step(t, block, number(0)))


@lemma
def copy_is_in_step(t: Relation, block: Numbers, r: Round) -> Proof:
    """While the loop runs, the working copy shows which blocks have been recorded."""
    return Proof(
        [is_layering(block), draws(t, block), is_running(block, r)],
        is_in_step(t, block, r),
        [
            copy_starts_in_step(t, block),
            copy_keeps_step(t, block),
            fact(induction, lambda s: is_running(block, s).implies(is_in_step(t, block, s))),
        ],
        unfold=[is_running],
    )


@lemma
def loop_ends_after_last_column(t: Relation, block: Numbers, j: Vertex, r: Round) -> Proof:
    """The top row is full again just after the last block of columns."""
    return Proof(
        [is_layering(block), draws(t, block), column(j), block(j) == r, ~is_running(block, r + 2)],
        loop_ends(t, r + 1),
        [copy_is_in_step(t, block, r), copy_keeps_step(t, block, r)],
        unfold=[alternates, is_in_step, is_running, loop_ends, is_due],
    )


@lemma
def loop_terminates(t: Relation, block: Numbers) -> Proof:
    """The loop ends, in a round up to which it was running."""
    return Proof(
        [is_layering(block), draws(t, block)],
        some_round(lambda r: loop_ends(t, r + 1) & is_running(block, r + 1)),
        [
            each(lambda j: loop_ends_after_last_column(t, block, j, block(j))),
            fact(least_value, column, lambda j: number(0) - block(j)),
        ],
        unfold=[alternates, is_running],
    )


@lemma
def loop_goes_on(t: Relation, block: Numbers, r: Round) -> Proof:
    """The loop does not end while a column is still to come."""
    return Proof(
        [is_layering(block), draws(t, block), is_running(block, r + 1)],
        ~loop_ends(t, r),
        [copy_is_in_step(t, block, r), due_in_own_round(t, block, r, SINK)],
        unfold=[alternates, is_running, loop_ends],
    )


@lemma
def blocks_come_in_time(block: Numbers, r: Round, v: Vertex) -> Proof:
    """Every block comes while the loop runs."""
    return Proof([is_layering(block), block(v) == r], is_running(block, r))


@lemma
def records_own_round(t: Relation, block: Numbers, v: Vertex, r: Round) -> Proof:
    """Each vertex is recorded once, in its own block."""
    return Proof(
        [is_layering(block), draws(t, block)],
        is_recorded(t)(r, v).iff(block(v) == r),
        [
            loop_terminates(t, block),
            loop_goes_on(t, block),
            blocks_come_in_time(block, r, v),
            copy_is_in_step(t, block, r),
            due_in_own_round(t, block, r, v),
        ],
        unfold=[alternates, is_recorded, is_running, loop_ends],
    )


@lemma
def nothing_is_due_late(t: Relation, block: Numbers, v: Vertex, r: Round) -> Proof:
    """After round n every entry is back as it was, and only the top row is full."""
    return Proof(
        [is_layering(block), is_in_step(t, block, r + 1), r == SIZE, is_due(t, r + 1, v)],
        v == SINK,
        unfold=[alternates, is_supported, is_in_step, is_due],
    )


@lemma
def nothing_is_recorded_late(t: Relation, block: Numbers, v: Vertex) -> Proof:
    """If the loop ends only after round n, no row is left to record."""
    return Proof(
        [is_layering(block), draws(t, block)],
        ~is_recorded(t)(SIZE + 1, v),
        [
            loop_terminates(t, block),
            copy_is_in_step(t, block, SIZE),
            copy_keeps_step(t, block, SIZE),
            nothing_is_due_late(t, block, v, SIZE),
        ],
        unfold=[is_recorded, is_running],
    )


@lemma
def procedure_gives_layering(t: Relation, block: Numbers) -> Proof:
    """The procedure's blocks are those of the layering."""
    return Proof(
        [is_layering(block), draws(t, block)],
        same_blocks(procedure_blocks(t), block),
        [
            each(lambda v: records_own_round(t, block, v, block(v))),
            each(lambda v: records_own_round(t, block, v, procedure_blocks(t)(v))),
        ],
        unfold=[alternates, arrival],
    )
