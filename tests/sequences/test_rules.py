"""What the rules for runs refuse, and that their lemmas fail when their conclusions do."""

import pytest

from ewlogic.backends.solvers import Undecided
from ewlogic.logic.functions import Numbers, Relation, definition, unknown
from ewlogic.logic.sequences import ends, leads, there_are
from ewlogic.logic.statements import Part, row
from ewlogic.logic.terms import LAST, SINK, TRUE, Formula, Vertex, every, number
from ewlogic.paper.orders import same_blocks
from ewlogic.proofs.every_size import prove
from ewlogic.proofs.sequences import (
    Derivation,
    Falling,
    Kept,
    SequenceArgument,
    Theorem,
    descent,
    invariant,
)

X, Y, Z = (unknown(name, Numbers) for name in "xyz")
R = unknown("r", Relation)


@definition
def lowered(c: Numbers) -> Numbers:
    return lambda v: c(v) - 1


@definition
def counts_down(c: Numbers, d: Numbers) -> Formula:
    return (c(SINK) > 0) & (d(SINK) == c(SINK) - 1)


@definition
def sinks(c: Numbers, d: Numbers) -> Formula:
    return d(SINK) == c(SINK) - 1


@definition
def trades(c: Numbers, d: Numbers) -> Formula:
    """Either entry may fall while the other rises, which can go on for ever."""
    return ((d(SINK) < c(SINK)) | (d(LAST) < c(LAST))) & (d(SINK) >= 0) & (d(LAST) >= 0)


UNFOLD = [lowered, counts_down, sinks, trades]


def falling(step, holds, measure, finished):
    @descent(step)
    def falls(c: Numbers, d: Numbers) -> Falling:
        return Falling(holds(c), measure(c, d), finished(c), [lowered(c)], unfold=UNFOLD)

    return falls


def keeping(holds, ghosts=lambda k, c, d: {}):
    @invariant(counts_down)
    def keeps(k: Numbers, c: Numbers, d: Numbers) -> Kept:
        return Kept(holds(k, c, d), ghosts(k, c, d), unfold=UNFOLD)

    return keeps


def natural(c):
    return c(SINK) >= 0


def height(c, d):
    return [c(SINK)]


def is_zero(c):
    return c(SINK) == 0


REACHES_ZERO = falling(counts_down, natural, height, is_zero)
NEVER_RISES = keeping(lambda k, c, d: c(SINK) <= k(SINK))
FOLLOWS = keeping(lambda k, c, d: same_blocks(k, c), lambda k, c, d: {k: d})
RUN = leads(counts_down, [X], [Y])


def prove_all(theorem):
    for lemma in SequenceArgument(theorem).chain:
        prove(lemma)


def derived(given, then, steps, witnesses=(), unknowns=(X, Y)):
    return Derivation(Part("made up", given, then), unknowns, steps, witnesses)


def test_true_statements_are_proved_from_all_the_lemmas_of_their_rules():
    then = there_are([Z], ends(counts_down, [Y]), is_zero(Z), Y(SINK) <= X(SINK))
    steps = [NEVER_RISES(X, X, Y), REACHES_ZERO(Y, obtains=[Z])]
    theorem = derived([RUN, natural(Y)], then, steps, [Z])
    argument = SequenceArgument(theorem)
    prove_all(theorem)
    assert [lemma.name for lemma in argument.chain] == [
        *("keeps", "falls", "falls (progress)"),
        *("made up, step 1", "made up, step 2", "made up"),
    ]
    assert (argument.parts, argument.fits_one_size) == ((theorem.part,), False)
    assert set(argument.rules) == {"invariance", "descent"}


FALSE = {
    "a measure with no floor": lambda: falling(sinks, lambda c: TRUE, height, lambda c: ~TRUE),
    "a measure that stays": lambda: falling(counts_down, natural, lambda *_: [number(0)], is_zero),
    "no measure": lambda: falling(counts_down, natural, lambda *_: [], is_zero),
    "a later entry falls while an earlier one rises": lambda: falling(
        trades, lambda c: TRUE, lambda c, d: [c(SINK), c(LAST)], lambda c: TRUE
    ),
    "stuck before the finish": lambda: falling(counts_down, natural, height, lambda c: ~TRUE),
    "a descent that loses its invariant": lambda: falling(
        counts_down, lambda c: c(SINK) > 0, height, lambda c: ~TRUE
    ),
    "an invariant that is lost": lambda: keeping(lambda k, c, d: c(SINK) == k(SINK)),
    "a hypothesis that is not met": lambda: derived(
        [], ends(counts_down, [X]), [REACHES_ZERO(X, obtains=[Z])]
    ),
    "a ghost taken for its first value": lambda: derived(
        [RUN], same_blocks(X, Y), [FOLLOWS(X, X, Y, obtains=[Z])]
    ),
    "the wrong witness": lambda: derived(
        [natural(X)], there_are([Z], is_zero(Z)), [REACHES_ZERO(X, obtains=[Z])], [X]
    ),
    "a step that leans on its own result": lambda: derived(
        [RUN], natural(X), [keeping(lambda k, c, d: natural(k))(X, X, Y)]
    ),
}


@pytest.mark.parametrize("what", FALSE)
def test_a_lemma_is_false_for(what):
    with pytest.raises(Undecided, match="false at size"):
        prove_all(FALSE[what]())


class Forged(Theorem):
    part, unknowns, lemmas = Part("forged", [], ~TRUE), (), ()


def free_vertex():
    @invariant(counts_down)
    def keeps(c: Numbers, d: Numbers, v: Vertex) -> Kept:
        return Kept(c(v) >= 0, {})


REFUSED = {
    "not a new unknown": [
        lambda: derived([natural(X)], is_zero(X), [REACHES_ZERO(X, obtains=[X])]),
        lambda: derived([natural(X)], is_zero(Y), [REACHES_ZERO(X, obtains=[Y])]),
        lambda: derived([], TRUE, [REACHES_ZERO(X, obtains=[Z]), REACHES_ZERO(Y, obtains=[Z])]),
        lambda: derived([], TRUE, [REACHES_ZERO(X, obtains=[lowered(Z)])]),
        lambda: derived([], there_are([X], is_zero(X)), [], [Y]),
        lambda: derived([], there_are([row], TRUE), [], [row]),
        lambda: derived([], TRUE, [], unknowns=[X, X]),
        lambda: keeping(lambda k, c, d: TRUE, lambda k, c, d: {row: row}),
    ],
    "cannot speak of": [
        lambda: derived([natural(X)], is_zero(Z), [REACHES_ZERO(X, obtains=[Z])]),
        lambda: derived([is_zero(lowered(Z))], there_are([Z], TRUE), [], [X]),
        lambda: derived([], TRUE, [REACHES_ZERO(lowered(Z), obtains=[Z])]),
        lambda: derived([], there_are([Z], TRUE), [], [Z]),
        lambda: keeping(lambda k, c, d: natural(d)),
        lambda: keeping(lambda k, c, d: natural(lowered(X))),
        lambda: keeping(lambda k, c, d: TRUE, lambda k, c, d: {k: X}),
        lambda: falling(counts_down, natural, lambda c, d: [d(SINK)], is_zero),
    ],
    "a run that is not known": [
        lambda: derived([], RUN, []),
        lambda: derived([RUN], leads(counts_down, [Y], [X]), []),
        lambda: derived([RUN], leads(sinks, [X], [Y]), []),
        lambda: derived([leads(sinks, [X], [X])], ends(sinks, [X]), []),
        lambda: derived([], TRUE, [NEVER_RISES(X, X, Y)]),
    ],
    "about runs inside a formula": [
        lambda: derived([~RUN], TRUE, []),
        lambda: derived([RUN], RUN | is_zero(X), []),
        lambda: derived([], every(lambda v: RUN), []),
        lambda: derived([there_are([X], is_zero(X))], is_zero(X), []),
        lambda: keeping(lambda k, c, d: ends(counts_down, [c])),
    ],
    "do not fit": [
        lambda: derived([], TRUE, [REACHES_ZERO(X)]),
        lambda: derived([], TRUE, [REACHES_ZERO(X, obtains=[R])]),
        lambda: derived([], TRUE, [REACHES_ZERO(X, Y, obtains=[Z])]),
        lambda: derived([], there_are([Z], TRUE), []),
    ],
    "outside the states": [lambda: keeping(lambda k, c, d: natural(c), lambda k, c, d: {c: k})],
    "only functions": [free_vertex],
    "a step": [
        lambda: leads(lambda c, d: counts_down(d, c), [X], [Y]),
        lambda: leads(lambda c, d: ~counts_down(c, d), [X], [Y]),
        lambda: leads(counts_down, [X, Y], []),
    ],
    "does not come from a rule": [
        lambda: SequenceArgument(Forged()),
        lambda: derived([], ~TRUE, [Forged()()]),
    ],
}


@pytest.mark.parametrize(
    ("message", "build"), [(text, build) for text, builds in REFUSED.items() for build in builds]
)
def test_the_rules_refuse(message, build):
    with pytest.raises(TypeError, match=message):
        build()
