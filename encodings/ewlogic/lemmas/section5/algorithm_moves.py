"""A move of Algorithm 5.7 keeps the heights that the state stands for, or topples one vertex."""

from ewlogic.lemmas.section2.firings import around, degree_in_range
from ewlogic.lemmas.section3.layerings import later, previous
from ewlogic.logic.functions import Numbers, Vertices, definition
from ewlogic.logic.terms import (
    SINK,
    Formula,
    Vertex,
    all_of,
    choose,
    every,
    is_even,
    some,
    total,
)
from ewlogic.paper.algorithm import (
    FIRST_DESCENT,
    has_returned,
    has_unsettled,
    is_last_neighbour,
    is_overfull,
    leftmost,
    merged,
    moved_right,
    moves_a_letter,
    moving,
    next_blocks,
    next_decoration,
    next_pending,
    past_neighbours,
    settles,
    waiting,
)
from ewlogic.paper.orders import (
    later_neighbours,
    listing,
    previous_neighbours,
    same_blocks,
)
from ewlogic.paper.sandpile import plus
from ewlogic.paper.shapes import adjacent, degree, every_non_sink, neighbours, row, same_numbers
from ewlogic.paper.toppling import is_configuration, topples, topples_at
from ewlogic.proofs.facts import (
    disjoint_union,
    equal_sets,
    minimal_element,
    one_more,
    positive_count,
    single_term,
    smaller_terms,
)
from ewlogic.proofs.kernel import Proof, fact, lemma


def heights(block: Numbers, a: Numbers) -> Numbers:
    return plus(later_neighbours(block), a)


@definition
def has_sides(block: Numbers) -> Formula:
    """As `alternates`, but empty blocks may push a letter past block n."""
    return every(
        lambda v: all_of(
            block(v) >= 0, (block(v) == 0).iff(v == SINK), is_even(block(v)).iff(row(v))
        )
    )


@definition
def are_unstable(block: Numbers, c: Numbers, letters: Vertices) -> Formula:
    return every(
        lambda v: letters(v).implies(
            all_of(v != SINK, block(v) <= FIRST_DESCENT, c(v) >= degree(v))
        )
    )


def is_state(block: Numbers, a: Numbers, pending: Vertices) -> Formula:
    return has_sides(block) & is_configuration(a) & are_unstable(block, heights(block, a), pending)


@definition
def pays(block: Numbers, a: Numbers, new_a: Numbers, x: Vertex) -> Formula:
    """The decorations after x has moved."""
    return every_non_sink(
        lambda v: (
            new_a(v)
            == a(v)
            - choose(v == x, previous_neighbours(block)(v), 0)
            + choose(previous(block, x)(v), 1, 0)
        )
    )


@definition
def steps_back(block: Numbers, new: Numbers, x: Vertex) -> Formula:
    """The blocks after step 2."""
    return (block(x) > FIRST_DESCENT) & every(lambda v: new(v) == block(v) - choose(v == x, 2, 0))


@definition
def goes_last(block: Numbers, new: Numbers, x: Vertex) -> Formula:
    """All that matters of the blocks after steps 7 and 8."""
    return all_of(
        block(x) <= FIRST_DESCENT,
        every(lambda v: (v == x) | (new(v) <= block(v))),
        every(
            lambda u, v: adjacent(v, u).implies(
                (new(u) > new(v)).iff((u == x) | ((v != x) & (block(u) > block(v))))
            )
        ),
    )


@lemma
def early_letters_split(block: Numbers, v: Vertex) -> Proof:
    """In the first two blocks, a neighbour comes later or in the block just before."""
    after, before = later_neighbours(block)(v), previous_neighbours(block)(v)
    return Proof(
        [has_sides(block)],
        (after >= 0) & (block(v) <= FIRST_DESCENT).implies(after + before == degree(v)),
        [
            fact(positive_count, later(block, v)),
            fact(disjoint_union, later(block, v), previous(block, v), around(v)),
        ],
    )


@lemma
def settling_keeps_heights(
    block: Numbers, a: Numbers, new: Numbers, new_a: Numbers, x: Vertex, v: Vertex
) -> Proof:
    """The letter gains μ later neighbours, and each of those loses one."""
    return Proof(
        [has_sides(block), steps_back(block, new, x), pays(block, a, new_a, x), v != SINK],
        heights(new, new_a)(v) == heights(block, a)(v),
        [
            fact(disjoint_union, later(block, v), previous(block, v), later(new, v)),
            fact(one_more, later(new, v), x, later(block, v)),
            fact(equal_sets, later(new, v), later(block, v)),
        ],
        unfold=[has_sides, steps_back, pays, later_neighbours, previous_neighbours],
    )


@lemma
def going_last_shifts_counts(block: Numbers, new: Numbers, x: Vertex, v: Vertex) -> Proof:
    """No neighbour is then later than the letter, and those that were gain a later one."""
    gain = choose(later(block, x)(v), 1, 0)
    return Proof(
        [has_sides(block), goes_last(block, new, x)],
        later_neighbours(new)(v) == choose(v == x, 0, later_neighbours(block)(v) + gain),
        [
            fact(positive_count, later(new, v)),
            fact(one_more, later(block, v), x, later(new, v)),
            fact(equal_sets, later(new, v), later(block, v)),
        ],
        unfold=[has_sides, goes_last, later_neighbours],
    )


@lemma
def going_last_topples(
    block: Numbers, a: Numbers, new: Numbers, new_a: Numbers, x: Vertex
) -> Proof:
    """Steps 5 to 8 topple the letter."""
    return Proof(
        [
            has_sides(block),
            is_overfull(block, a, x),
            goes_last(block, new, x),
            pays(block, a, new_a, x),
            block(x) <= FIRST_DESCENT,
        ],
        topples_at(heights(block, a), heights(new, new_a), x),
        [early_letters_split(block, x), going_last_shifts_counts(block, new, x)],
        unfold=[has_sides, is_overfull, pays, topples_at],
    )


@lemma
def listing_is_total(block: Numbers) -> Proof:
    """Listing any blocks gives a strict total order."""
    word = listing(block)
    return Proof(
        [],
        every(lambda u, v, w: (word(u, v) & word(v, w)).implies(word(u, w)))
        & every(lambda u, v: (word(u, v) | word(v, u)).iff(u != v)),
    )


@lemma
def last_neighbour_is_passed(block: Numbers, x: Vertex, v: Vertex) -> Proof:
    """The sum in step 7 has one term."""
    word = listing(block)
    return Proof(
        [is_last_neighbour(word, x, v)],
        past_neighbours(block, x) == block(v) + 1,
        [
            listing_is_total(block),
            fact(single_term, lambda u: choose(is_last_neighbour(word, x, u), block(u), 0), v),
        ],
        unfold=[is_last_neighbour, past_neighbours],
    )


@lemma
def last_neighbour_exists(block: Numbers, x: Vertex) -> Proof:
    """Every vertex has a rightmost neighbour."""
    word = listing(block)
    return Proof(
        [],
        some(lambda v: is_last_neighbour(word, x, v)),
        [
            degree_in_range(x),
            listing_is_total(block),
            fact(minimal_element, around(x), lambda u, v: word(v, u)),
        ],
        unfold=[is_last_neighbour],
    )


@lemma
def neighbours_are_passed(block: Numbers, x: Vertex) -> Proof:
    """Step 7 chooses the block just after the last one that holds a neighbour."""
    target = past_neighbours(block, x)
    return Proof(
        [],
        some(neighbours(x, lambda v: block(v) + 1 == target))
        & ~some(neighbours(x, lambda v: block(v) >= target)),
        [last_neighbour_exists(block, x), last_neighbour_is_passed(block, x)],
        unfold=[is_last_neighbour, listing],
    )


@lemma
def moving_right_goes_last(block: Numbers, letter: Vertices, x: Vertex) -> Proof:
    """Step 7 puts the letter after its neighbours, in a block of its own side."""
    new = moved_right(block, letter)
    return Proof(
        [
            has_sides(block),
            x != SINK,
            block(x) <= FIRST_DESCENT,
            every(lambda v: letter(v).iff(v == x)),
        ],
        has_sides(new) & goes_last(block, new, x),
        [neighbours_are_passed(block, x)],
        unfold=[has_sides, goes_last, moved_right],
    )


@lemma
def merging_turns_no_edge(block: Numbers, moved: Numbers, new: Numbers, x: Vertex) -> Proof:
    """Step 8 joins two blocks of columns with no row between them."""
    return Proof(
        [has_sides(moved), goes_last(block, moved, x), same_blocks(new, merged(moved))],
        has_sides(new) & goes_last(block, new, x),
        unfold=[has_sides, goes_last, merged],
    )


@lemma
def one_letter_is_leftmost(block: Numbers, letters: Vertices) -> Proof:
    """A set of letters that is not empty has just one leftmost."""
    first = leftmost(listing(block), letters)
    return Proof(
        [some(letters)],
        some(lambda x: letters(x) & every(lambda v: first(v).iff(v == x))),
        [listing_is_total(block), fact(minimal_element, letters, listing(block))],
        unfold=[leftmost],
    )


@lemma
def waiting_are_overfull(block: Numbers, a: Numbers, pending: Vertices, v: Vertex) -> Proof:
    """The waiting letters are all unsettled, or all unstable."""
    is_late = block(v) > FIRST_DESCENT
    return Proof(
        [is_state(block, a, pending), waiting(block, a, pending)(v)],
        is_overfull(block, a, v)
        & settles(block, a, pending).iff(is_late)
        & (is_late | (heights(block, a)(v) >= degree(v))),
        [early_letters_split(block, v)],
        unfold=[are_unstable, waiting, is_overfull, settles, has_unsettled],
    )


@lemma
def mover_pays(block: Numbers, a: Numbers, letter: Vertices, new_a: Numbers, x: Vertex) -> Proof:
    """An overfull letter can pay for its move."""
    return Proof(
        [
            is_configuration(a),
            is_overfull(block, a, x),
            every(lambda v: letter(v).iff(v == x)),
            same_numbers(new_a, next_decoration(block, a, letter)),
        ],
        pays(block, a, new_a, x) & is_configuration(new_a),
        unfold=[is_configuration, is_overfull, next_decoration, pays],
    )


def _moves(state: tuple[Numbers, Numbers, Vertices], x: Vertex) -> Formula:
    return waiting(*state)(x) & every(lambda v: moving(*state)(v).iff(v == x))


@lemma
def stepping_back_lowers(block: Numbers, new: Numbers, x: Vertex) -> Proof:
    """Step 2 keeps the sides, and lowers the sum of the block numbers."""
    return Proof(
        [has_sides(block), steps_back(block, new, x)],
        has_sides(new) & (total(new) < total(block)),
        [fact(smaller_terms, new, block)],
        unfold=[has_sides, steps_back],
    )


@lemma
def settling_move(
    block: Numbers,
    a: Numbers,
    pending: Vertices,
    new: Numbers,
    new_a: Numbers,
    left: Vertices,
    x: Vertex,
) -> Proof:
    """Step 2 keeps the heights."""
    state = block, a, pending
    return Proof(
        [
            is_state(*state),
            moves_a_letter(*state, new, new_a, left),
            _moves(state, x),
            settles(*state),
        ],
        is_state(new, new_a, left)
        & same_numbers(heights(block, a), heights(new, new_a))
        & (total(new) < total(block)),
        [
            waiting_are_overfull(*state, x),
            mover_pays(block, a, moving(*state), new_a, x),
            stepping_back_lowers(block, new, x),
            settling_keeps_heights(block, a, new, new_a, x),
        ],
        unfold=[moves_a_letter, next_blocks, next_pending, steps_back, are_unstable],
    )


@lemma
def others_stay_unstable(
    block: Numbers, c: Numbers, new: Numbers, d: Numbers, left: Vertices, x: Vertex
) -> Proof:
    """The toppling of one letter leaves the others of U unstable."""
    return Proof(
        [are_unstable(block, c, left), ~left(x), goes_last(block, new, x), topples_at(c, d, x)],
        are_unstable(new, d, left),
        unfold=[are_unstable, goes_last, topples_at],
    )


@lemma
def toppling_move(
    block: Numbers,
    a: Numbers,
    pending: Vertices,
    new: Numbers,
    new_a: Numbers,
    left: Vertices,
    x: Vertex,
) -> Proof:
    """Steps 5 to 9 topple an unstable vertex."""
    state, c, d = (block, a, pending), heights(block, a), heights(new, new_a)
    letter = moving(*state)
    return Proof(
        [
            is_state(*state),
            moves_a_letter(*state, new, new_a, left),
            _moves(state, x),
            ~settles(*state),
        ],
        is_state(new, new_a, left) & topples_at(c, d, x),
        [
            waiting_are_overfull(*state),
            mover_pays(block, a, letter, new_a, x),
            moving_right_goes_last(block, letter, x),
            merging_turns_no_edge(block, moved_right(block, letter), new, x),
            going_last_topples(block, a, new, new_a, x),
            others_stay_unstable(block, c, new, d, left, x),
        ],
        unfold=[moves_a_letter, next_blocks, next_pending, are_unstable, is_overfull],
    )


@lemma
def move_settles_or_topples(
    block: Numbers, a: Numbers, pending: Vertices, new: Numbers, new_a: Numbers, left: Vertices
) -> Proof:
    """A move topples an unstable vertex, or keeps the heights and takes a letter to the left."""
    state, c, d = (block, a, pending), heights(block, a), heights(new, new_a)
    return Proof(
        [is_state(*state), moves_a_letter(*state, new, new_a, left)],
        is_state(new, new_a, left)
        & (topples(c, d) | (same_numbers(c, d) & (total(new) < total(block)))),
        [
            one_letter_is_leftmost(block, waiting(*state)),
            settling_move(*state, new, new_a, left),
            toppling_move(*state, new, new_a, left),
        ],
        unfold=[moves_a_letter, has_returned, topples],
    )
