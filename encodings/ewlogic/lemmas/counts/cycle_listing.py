"""Every permutation is the cycles of a word: listing it writes one letter in each round."""

from ewlogic.lemmas.counts.cycles import (
    cycles_exceed_at_rows,
    exceeds_at_rows,
    has_image,
    has_preimage,
    images_are_unique,
    is_one_to_one,
    letter_has_one_image,
    letter_opens_at_most_one,
    letter_opens_one,
    opens,
)
from ewlogic.lemmas.section3.layerings import arrival_of_growing, has_no_gap, last_block_takes_all
from ewlogic.logic.functions import Numbers, Relation
from ewlogic.logic.terms import SINK, SIZE, Formula, Round, Vertex, every, number, some
from ewlogic.paper.counted import cycles_of, is_listed, is_open, is_open_at, word_of_cycles
from ewlogic.paper.orders import arrival, is_ordering, same_order
from ewlogic.paper.permutations import is_permutation
from ewlogic.proofs.facts import least_value
from ewlogic.proofs.kernel import Proof, each, fact, lemma, step


def _time(sends: Relation) -> Numbers:
    return arrival(is_listed(sends))


def _has_its_round_alone(sends: Relation, x: Vertex) -> Formula:
    time = _time(sends)
    return every(lambda w: (time(w) == time(x)).implies(w == x))


@lemma
def listed_stays(sends: Relation, v: Vertex, r: Round) -> Proof:
    """What is listed stays so."""
    listed = is_listed(sends)
    return Proof([r < SIZE, listed(r, v)], listed(r + 1, v), [step(listed, r)], unfold=[])


@lemma
def listed_by_round(sends: Relation, v: Vertex, r: Round) -> Proof:
    """A letter is listed from its own round on."""
    time = _time(sends)(v)
    return Proof(
        [],
        (time >= 0) & is_listed(sends)(r, v).iff(time <= r),
        [arrival_of_growing(is_listed(sends), v), listed_stays(sends, v)],
        unfold=[],
    )


@lemma
def sink_is_listed_first(sends: Relation, v: Vertex) -> Proof:
    """Round 0 lists 0 alone."""
    time = _time(sends)(v)
    return Proof(
        [], (time >= 0) & (time == 0).iff(v == SINK), [listed_by_round(sends, v, number(0))]
    )


@lemma
def listing_rule(sends: Relation, r: Round, v: Vertex, u: Vertex) -> Proof:
    """A letter is listed in the round after its image is open."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), sends(v, u), r < SIZE],
        (time(v) <= r + 1).iff((time(v) <= r) | is_open(lambda w: time(w) <= r, u)),
        [
            each(lambda w: listed_by_round(sends, w, r)),
            listed_by_round(sends, v, r + 1),
            step(is_listed(sends), r),
            images_are_unique(sends, v, u),
        ],
        unfold=[],
    )


@lemma
def image_is_open_in_time(sends: Relation, v: Vertex, u: Vertex) -> Proof:
    """Where a letter is listed, its image is open."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), sends(v, u), time(v) <= SIZE],
        is_open_at(word_of_cycles(sends), v, u),
        [
            sink_is_listed_first(sends),
            listing_rule(sends, time(v) - 1, v, u),
            images_are_unique(sends, v, u, u),
        ],
        unfold=[is_open_at],
    )


@lemma
def image_is_open_no_sooner(sends: Relation, v: Vertex, u: Vertex, x: Vertex) -> Proof:
    """Before a letter is listed, its image is not open."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), sends(v, u), time(x) < time(v), time(x) <= SIZE],
        ~is_open_at(word_of_cycles(sends), x, u),
        [
            sink_is_listed_first(sends),
            listing_rule(sends, time(x) - 1, v, u),
            images_are_unique(sends, v, u, u),
        ],
        unfold=[is_open_at],
    )


@lemma
def listed_after_another(sends: Relation, v: Vertex, u: Vertex) -> Proof:
    """A letter is listed only just after another."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), sends(v, u), v != SINK, time(v) <= SIZE],
        some(lambda x: time(x) + 1 == time(v)),
        [
            sink_is_listed_first(sends),
            listing_rule(sends, time(v) - 1, v, u),
            listing_rule(sends, time(v) - 2, v, u),
        ],
        unfold=[],
    )


@lemma
def listing_has_no_gap(sends: Relation) -> Proof:
    """No round is empty before the last."""
    return Proof(
        [is_one_to_one(sends)],
        has_no_gap(_time(sends)),
        [sink_is_listed_first(sends), listed_after_another(sends)],
        unfold=[has_no_gap, is_one_to_one, has_image],
    )


@lemma
def listed_when_opened(sends: Relation, x: Vertex, v: Vertex, u: Vertex) -> Proof:
    """After a letter come those whose image it opens."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), sends(v, u), time(x) < SIZE, _has_its_round_alone(sends, x)],
        (time(v) == time(x) + 1).iff(opens(word_of_cycles(sends), x, u)),
        [
            sink_is_listed_first(sends, x),
            listing_rule(sends, time(x), v, u),
            image_is_open_in_time(sends, v, u),
            image_is_open_no_sooner(sends, v, u, x),
        ],
        unfold=[opens, is_open_at],
    )


@lemma
def next_round_is_single(sends: Relation, x: Vertex, v: Vertex) -> Proof:
    """After a round of one letter comes at most one letter."""
    time = _time(sends)
    return Proof(
        [
            is_one_to_one(sends),
            time(x) < SIZE,
            _has_its_round_alone(sends, x),
            time(v) == time(x) + 1,
        ],
        _has_its_round_alone(sends, v),
        [
            listed_when_opened(sends, x),
            letter_opens_at_most_one(word_of_cycles(sends), x),
            images_are_unique(sends),
        ],
        unfold=[is_one_to_one, has_image],
    )


@lemma
def rounds_are_single(sends: Relation) -> Proof:
    """No round lists two letters."""
    time = _time(sends)

    def shares_its_round(v: Vertex) -> Formula:
        return (time(v) <= SIZE) & ~_has_its_round_alone(sends, v)

    return Proof(
        [is_one_to_one(sends)],
        ~some(shares_its_round),
        [
            sink_is_listed_first(sends),
            listing_has_no_gap(sends),
            next_round_is_single(sends),
            fact(least_value, shares_its_round, time),
        ],
        unfold=[has_no_gap],
    )


@lemma
def listing_goes_on(sends: Relation, x: Vertex, w: Vertex) -> Proof:
    """While a letter is left, another round follows."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends), time(x) < SIZE, time(w) > time(x)],
        some(lambda v: time(v) == time(x) + 1),
        [
            rounds_are_single(sends),
            letter_opens_one(word_of_cycles(sends), x),
            listed_when_opened(sends, x),
        ],
        unfold=[is_one_to_one, has_preimage],
    )


@lemma
def all_are_listed(sends: Relation, w: Vertex) -> Proof:
    """n rounds list every letter."""
    time = _time(sends)
    return Proof(
        [is_one_to_one(sends)],
        time(w) <= SIZE,
        [
            sink_is_listed_first(sends, SINK),
            listing_has_no_gap(sends),
            last_block_takes_all(time, SIZE),
            each(lambda x: listing_goes_on(sends, x, w)),
            fact(least_value, lambda x: time(x) <= SIZE, lambda x: number(0) - time(x)),
        ],
        unfold=[],
    )


@lemma
def listing_is_a_word(sends: Relation) -> Proof:
    """The rounds put all letters in a line."""
    return Proof(
        [is_one_to_one(sends)],
        is_ordering(word_of_cycles(sends)),
        [sink_is_listed_first(sends), rounds_are_single(sends), all_are_listed(sends)],
        unfold=[is_ordering],
    )


@lemma
def listing_keeps_images(sends: Relation, v: Vertex, u: Vertex) -> Proof:
    """In the listed word, each letter goes to its own image."""
    return Proof(
        [is_one_to_one(sends), sends(v, u)],
        cycles_of(word_of_cycles(sends))(v, u),
        [
            all_are_listed(sends),
            image_is_open_in_time(sends, v, u),
            image_is_open_no_sooner(sends, v, u),
        ],
        unfold=[cycles_of],
    )


@lemma
def listing_has_those_cycles(sends: Relation) -> Proof:
    """The listed word has the rows as descent bottoms, and the given cycles."""
    p = word_of_cycles(sends)
    return Proof(
        [is_one_to_one(sends), exceeds_at_rows(sends)],
        is_permutation(p) & same_order(cycles_of(p), sends),
        [
            listing_is_a_word(sends),
            listing_keeps_images(sends),
            letter_has_one_image(p),
            cycles_exceed_at_rows(p),
        ],
        unfold=[is_one_to_one, has_image, exceeds_at_rows],
    )
