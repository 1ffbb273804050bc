"""Words and their cycles: each letter opens one letter, and the next letter goes to that one."""

from ewlogic.lemmas.section3.layerings import orderings_are_transitive
from ewlogic.lemmas.section3.permutations import descent_is_local, letter_has_predecessor
from ewlogic.logic.functions import Relation, Vertices, definition
from ewlogic.logic.terms import SINK, Formula, Vertex, all_of, count, every, some
from ewlogic.paper.counted import cycles_of, has_rows_as_excedances, is_open, is_open_at
from ewlogic.paper.orders import is_ordering, same_order
from ewlogic.paper.permutations import is_descent_bottom, is_next, is_permutation
from ewlogic.paper.shapes import row
from ewlogic.proofs.facts import minimal_element, one_more, positive_count
from ewlogic.proofs.kernel import Proof, Use, each, fact, lemma


@definition
def has_image(sends: Relation, v: Vertex) -> Formula:
    return some(lambda u: sends(v, u) & every(lambda w: sends(v, w).implies(w == u)))


@definition
def has_preimage(sends: Relation, u: Vertex) -> Formula:
    return some(lambda v: sends(v, u) & every(lambda w: sends(w, u).implies(w == v)))


@definition
def is_one_to_one(sends: Relation) -> Formula:
    return sends(SINK, SINK) & every(lambda v: has_image(sends, v) & has_preimage(sends, v))


@definition
def exceeds_at_rows(sends: Relation) -> Formula:
    return every(lambda v, u: (sends(v, u) & (v != SINK)).implies(row(v).iff(u > v)))


@definition
def opens(p: Relation, x: Vertex, u: Vertex) -> Formula:
    """Writing x makes u open."""
    return is_open(lambda w: p(w, x) | (w == x), u) & ~is_open_at(p, x, u)


def _lines(sends: Relation, v: Vertex, u: Vertex) -> list[tuple[Vertices, Vertex]]:
    """The images of v, with u among them, and the preimages of u, with v among them."""
    return [(lambda j: sends(v, j), u), (lambda i: sends(i, u), v)]


def _is_alone(members: Vertices, x: Vertex) -> Formula:
    return (count(members) == 1).iff(every(lambda w: members(w).implies(w == x)))


def _counting_the_others(members: Vertices, x: Vertex) -> list[Use]:
    def others(w: Vertex) -> Formula:
        return members(w) & (w != x)

    return [fact(one_more, others, x, members), fact(positive_count, others)]


@lemma
def one_means_no_other(sends: Relation, v: Vertex, u: Vertex) -> Proof:
    """A set with a member counts one exactly when it has no other."""
    lines = _lines(sends, v, u)
    return Proof(
        [sends(v, u)],
        all_of(*[_is_alone(*line) for line in lines]),
        [use for line in lines for use in _counting_the_others(*line)],
    )


@lemma
def one_means_unique(sends: Relation, v: Vertex) -> Proof:
    """The images of a letter count one when there is exactly one; and so for its preimages."""
    (images, _), (preimages, _) = _lines(sends, v, v)
    return Proof(
        [],
        (count(images) == 1).iff(has_image(sends, v))
        & (count(preimages) == 1).iff(has_preimage(sends, v)),
        [one_means_no_other(sends), fact(positive_count, images), fact(positive_count, preimages)],
    )


@lemma
def images_are_unique(sends: Relation, v: Vertex, u: Vertex, w: Vertex) -> Proof:
    """A one-to-one map gives no letter two images, or two preimages."""
    return Proof(
        [is_one_to_one(sends), sends(v, u)],
        (v == SINK).iff(u == SINK) & sends(v, w).iff(w == u) & sends(w, u).iff(w == v),
    )


@lemma
def row_goes_up(sends: Relation, v: Vertex, u: Vertex) -> Proof:
    """A letter has a greater image exactly when its one image is greater."""
    return Proof(
        [has_image(sends, v), sends(v, u)], some(lambda j: (j > v) & sends(v, j)).iff(u > v)
    )


@lemma
def excedance_permutation_is_one_to_one(sends: Relation) -> Proof:
    """Each place holds one letter, and each letter has one place."""
    return Proof(
        [has_rows_as_excedances(sends)],
        is_one_to_one(sends) & exceeds_at_rows(sends),
        [one_means_unique(sends), row_goes_up(sends)],
        unfold=[has_rows_as_excedances, is_one_to_one, exceeds_at_rows],
    )


@lemma
def rows_have_greater_images(sends: Relation, v: Vertex) -> Proof:
    """The rows other than 0 are the letters with a greater image."""
    return Proof(
        [has_image(sends, v), exceeds_at_rows(sends), v != SINK],
        row(v).iff(some(lambda j: (j > v) & sends(v, j))),
    )


@lemma
def one_to_one_is_excedance_permutation(sends: Relation) -> Proof:
    """A one-to-one map that fixes 0 and exceeds at the rows is such a permutation."""
    return Proof(
        [is_one_to_one(sends), exceeds_at_rows(sends)],
        has_rows_as_excedances(sends),
        [
            one_means_unique(sends),
            images_are_unique(sends, SINK, SINK),
            rows_have_greater_images(sends),
        ],
        unfold=[has_rows_as_excedances, is_one_to_one],
    )


@lemma
def letter_opens_at_most_one(p: Relation, x: Vertex, u: Vertex, w: Vertex) -> Proof:
    """A letter opens itself or, if it was the least one left, the next least."""
    return Proof([opens(p, x, u), opens(p, x, w)], u == w)


def _is_left_over(p: Relation, x: Vertex) -> Vertices:
    return lambda w: ~p(w, x) & (w != x)


@lemma
def letter_opens_itself_or_least(p: Relation, x: Vertex, u: Vertex) -> Proof:
    """A letter opens itself, or the least of the letters that are left after it."""
    is_left_over = _is_left_over(p, x)
    return Proof(
        [~p(x, x), is_left_over(u), ~some(lambda w: is_left_over(w) & (w < u))],
        opens(p, x, x) | opens(p, x, u),
    )


@lemma
def letter_opens_one(p: Relation, x: Vertex) -> Proof:
    """A letter that is not the last opens some letter."""
    return Proof(
        [~p(x, x), some(_is_left_over(p, x))],
        some(lambda u: opens(p, x, u)),
        [
            letter_opens_itself_or_least(p, x),
            fact(minimal_element, _is_left_over(p, x), lambda a, b: a < b),
        ],
        unfold=[],
    )


@lemma
def next_goes_to_the_opened(p: Relation, x: Vertex, v: Vertex, u: Vertex) -> Proof:
    """A letter goes to the one that the letter before it opens."""
    return Proof(
        [is_ordering(p), is_next(p, x, v)],
        cycles_of(p)(v, u).iff(opens(p, x, u)),
        [orderings_are_transitive(p)],
        unfold=[cycles_of, opens, is_open_at, is_next],
    )


@lemma
def sink_is_fixed(p: Relation, u: Vertex) -> Proof:
    """Before any letter is written, only 0 is open."""
    return Proof(
        [is_ordering(p)],
        cycles_of(p)(SINK, u).iff(u == SINK),
        [orderings_are_transitive(p)],
        unfold=[cycles_of, is_open_at],
    )


@lemma
def next_has_one_image(p: Relation, x: Vertex, v: Vertex) -> Proof:
    """A letter that follows another goes to exactly one."""
    return Proof(
        [is_ordering(p), is_next(p, x, v)],
        has_image(cycles_of(p), v),
        [
            orderings_are_transitive(p),
            next_goes_to_the_opened(p, x, v),
            letter_opens_one(p, x),
            letter_opens_at_most_one(p, x),
        ],
        unfold=[has_image, is_next],
    )


@lemma
def letter_has_one_image(p: Relation, v: Vertex) -> Proof:
    """Each letter goes to exactly one."""
    return Proof(
        [is_ordering(p)],
        has_image(cycles_of(p), v),
        [
            sink_is_fixed(p),
            letter_has_predecessor(p, v),
            each(lambda x: next_has_one_image(p, x, v)),
        ],
        unfold=[has_image],
    )


@lemma
def letter_is_open_somewhere(p: Relation, u: Vertex) -> Proof:
    """A letter is open where it stands, or else at a smaller letter that follows it."""
    return Proof(
        [is_ordering(p), ~is_open_at(p, u, u)],
        some(lambda w: (w < u) & is_open_at(p, w, u)),
        [orderings_are_transitive(p)],
        unfold=[is_open_at],
    )


@lemma
def letter_is_an_image(p: Relation, u: Vertex) -> Proof:
    """A letter that is open somewhere is open somewhere for the first time."""
    return Proof(
        [is_ordering(p)],
        has_preimage(cycles_of(p), u),
        [
            orderings_are_transitive(p),
            letter_is_open_somewhere(p, u),
            fact(minimal_element, lambda v: is_open_at(p, v, u), p),
        ],
        unfold=[has_preimage, cycles_of],
    )


@lemma
def cycles_are_one_to_one(p: Relation) -> Proof:
    """The cycles of a word are a permutation."""
    return Proof(
        [is_ordering(p)],
        is_one_to_one(cycles_of(p)),
        [sink_is_fixed(p, SINK), letter_has_one_image(p), letter_is_an_image(p)],
        unfold=[is_one_to_one],
    )


@lemma
def opened_exceeds_at_descent(p: Relation, x: Vertex, v: Vertex, u: Vertex) -> Proof:
    """What a letter opens is greater than the next letter exactly when it is so itself."""
    return Proof(
        [is_ordering(p), is_next(p, x, v), opens(p, x, u)],
        (u > v).iff(x > v),
        [orderings_are_transitive(p)],
        unfold=[opens, is_open_at, is_next],
    )


@lemma
def excedances_are_descent_bottoms(p: Relation, v: Vertex, u: Vertex) -> Proof:
    """A letter goes to a greater one exactly when it is a descent bottom."""
    return Proof(
        [is_ordering(p), cycles_of(p)(v, u), v != SINK],
        is_descent_bottom(p, v).iff(u > v),
        [
            letter_has_predecessor(p, v),
            each(lambda x: descent_is_local(p, x, v)),
            each(lambda x: next_goes_to_the_opened(p, x, v, u)),
            each(lambda x: opened_exceeds_at_descent(p, x, v, u)),
        ],
        unfold=[],
    )


@lemma
def cycles_exceed_at_rows(p: Relation) -> Proof:
    """The rows are the descent bottoms of a word exactly when they are its cycles' excedances."""
    return Proof(
        [is_ordering(p)],
        is_permutation(p).iff(exceeds_at_rows(cycles_of(p))),
        [letter_has_one_image(p), excedances_are_descent_bottoms(p)],
        unfold=[has_image, is_permutation, exceeds_at_rows],
    )


@lemma
def same_words_same_cycles(p: Relation, q: Relation) -> Proof:
    """Equal words have equal cycles."""
    return Proof([same_order(p, q)], same_order(cycles_of(p), cycles_of(q)))


def _are_alike(p: Relation, q: Relation) -> list[Formula]:
    return [is_ordering(p), is_ordering(q), same_order(cycles_of(p), cycles_of(q))]


def _follow_the_same(p: Relation, q: Relation, v: Vertex, x: Vertex) -> Formula:
    return every(lambda w: p(w, v).iff(q(w, x)))


@lemma
def cycles_give_the_next_letter(p: Relation, q: Relation, v: Vertex, x: Vertex) -> Proof:
    """Words with the same cycles go on alike after the same letters."""
    return Proof(
        [*_are_alike(p, q), _follow_the_same(p, q, v, x)],
        v == x,
        [
            orderings_are_transitive(p),
            orderings_are_transitive(q),
            letter_has_one_image(p, v),
        ],
        unfold=[has_image, cycles_of, is_open_at],
    )


@lemma
def words_go_on_alike(p: Relation, q: Relation, v: Vertex) -> Proof:
    """If words with the same cycles agree before a letter, they agree on it."""
    return Proof(
        [*_are_alike(p, q), every(lambda u: p(u, v).implies(_follow_the_same(p, q, u, u)))],
        _follow_the_same(p, q, v, v),
        [
            orderings_are_transitive(p),
            orderings_are_transitive(q),
            cycles_give_the_next_letter(p, q, v),
            fact(minimal_element, lambda w: ~p(w, v), q),
        ],
        unfold=[],
    )


@lemma
def cycles_determine_the_word(p: Relation, q: Relation) -> Proof:
    """Words with the same cycles are equal."""
    return Proof(
        _are_alike(p, q),
        same_order(p, q),
        [
            orderings_are_transitive(p),
            words_go_on_alike(p, q),
            fact(minimal_element, lambda v: ~_follow_the_same(p, q, v, v), p),
        ],
        unfold=[],
    )
