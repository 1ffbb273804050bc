"""Algorithm 5.7, with step 2 corrected.

A state is the blocks, the decoration, and the letters still in the set U. The blocks are explicit
and may be empty. One step here moves one letter: it is step 2, or steps 5 to 9.
"""

from ewlogic.logic.functions import Numbers, Relation, Vertices, definition
from ewlogic.logic.terms import SINK, Formula, Number, Vertex, all_of, choose, every, some, total
from ewlogic.paper.orders import listing, previous_neighbours, same_blocks
from ewlogic.paper.shapes import adjacent, neighbours, same_numbers

FIRST_DESCENT = 2


@definition
def is_overfull(block: Numbers, a: Numbers, v: Vertex) -> Formula:
    """Section 5.2: a letter whose decoration has reached μ."""
    return (v != SINK) & (a(v) >= previous_neighbours(block)(v))


@definition
def has_unsettled(block: Numbers, a: Numbers) -> Formula:
    """Section 5.2: an overfull letter is unstable in A^(1) or D^(1), and unsettled after them."""
    return some(lambda v: is_overfull(block, a, v) & (block(v) > FIRST_DESCENT))


@definition
def settles(block: Numbers, a: Numbers, pending: Vertices) -> Formula:
    """Algorithm 5.7, steps 9 and 1: U is empty and some letter is unsettled, so step 2 is next."""
    return ~some(pending) & has_unsettled(block, a)


@definition
def waiting(block: Numbers, a: Numbers, pending: Vertices) -> Vertices:
    """Algorithm 5.7, steps 9, 1 and 3: U, or else the unsettled letters, or else the unstable."""
    return lambda v: (
        pending(v)
        | all_of(
            ~some(pending),
            is_overfull(block, a, v),
            has_unsettled(block, a).implies(block(v) > FIRST_DESCENT),
        )
    )


@definition
def has_returned(block: Numbers, a: Numbers, pending: Vertices) -> Formula:
    """Algorithm 5.7, step 3: no letter is left to move, so the algorithm returns."""
    return ~some(waiting(block, a, pending))


@definition
def leftmost(word: Relation, letters: Vertices) -> Vertices:
    """Algorithm 5.7, steps 1 and 4: the first of the letters in the word, as a set of one; or
    none."""
    return lambda v: letters(v) & ~some(lambda u: letters(u) & word(u, v))


def moving(block: Numbers, a: Numbers, pending: Vertices) -> Vertices:
    """Algorithm 5.7, steps 1 and 4: the letter that moves next is the leftmost that is waiting."""
    return leftmost(listing(block), waiting(block, a, pending))


@definition
def next_decoration(block: Numbers, a: Numbers, letter: Vertices) -> Numbers:
    """Algorithm 5.7, steps 5 and 6, and step 2 as corrected: the letter loses μ, and each of its
    neighbours in the block before gains 1."""
    return lambda v: (
        a(v)
        - choose(letter(v), previous_neighbours(block)(v), 0)
        + choose(some(neighbours(v, lambda x: letter(x) & (block(v) + 1 == block(x)))), 1, 0)
    )


@definition
def is_last_neighbour(word: Relation, x: Vertex, v: Vertex) -> Formula:
    """Algorithm 5.7, step 7: v is the rightmost neighbour of x."""
    return adjacent(x, v) & ~some(neighbours(x, lambda u: word(v, u)))


@definition
def past_neighbours(block: Numbers, x: Vertex) -> Number:
    """Algorithm 5.7, step 7: the block after the rightmost neighbour's. The sum has one term."""
    return total(lambda v: choose(is_last_neighbour(listing(block), x, v), block(v), 0)) + 1


@definition
def moved_right(block: Numbers, letter: Vertices) -> Numbers:
    """Algorithm 5.7, step 7: the letter goes to the block after its rightmost neighbour's."""
    return lambda v: choose(letter(v), past_neighbours(block, v), block(v))


@definition
def merged(block: Numbers) -> Numbers:
    """Algorithm 5.7, step 8: if D^(1) is empty, all later blocks move two places forward."""
    is_empty = ~some(lambda u: block(u) == FIRST_DESCENT)
    return lambda v: block(v) - choose(is_empty & (block(v) > FIRST_DESCENT), 2, 0)


@definition
def next_blocks(block: Numbers, a: Numbers, pending: Vertices) -> Numbers:
    """Algorithm 5.7: an unsettled letter goes two blocks back (step 2); an unstable one goes right,
    and the blocks close up (steps 7 and 8)."""
    letter = moving(block, a, pending)
    return lambda v: choose(
        settles(block, a, pending),
        block(v) - choose(letter(v), 2, 0),
        merged(moved_right(block, letter))(v),
    )


@definition
def next_pending(block: Numbers, a: Numbers, pending: Vertices) -> Vertices:
    """Algorithm 5.7, steps 3 and 9: U is the waiting letters but for the one that moved, and is
    empty after step 2."""
    return lambda v: all_of(
        ~settles(block, a, pending), waiting(block, a, pending)(v), ~moving(block, a, pending)(v)
    )


@definition
def moves_a_letter(
    block: Numbers,
    a: Numbers,
    pending: Vertices,
    new_block: Numbers,
    new_a: Numbers,
    new_pending: Vertices,
) -> Formula:
    """Algorithm 5.7, corrected: it has not returned, and one move leads from the first state to the
    second."""
    return all_of(
        ~has_returned(block, a, pending),
        same_blocks(new_block, next_blocks(block, a, pending)),
        same_numbers(new_a, next_decoration(block, a, moving(block, a, pending))),
        every(lambda v: new_pending(v).iff(next_pending(block, a, pending)(v))),
    )
