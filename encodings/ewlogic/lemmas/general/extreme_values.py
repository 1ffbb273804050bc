"""The largest and the smallest value of a function are values of it, and bound the others."""

from collections.abc import Callable

from ewlogic.lemmas.offers import Role, offered
from ewlogic.logic.functions import Numbers, Vertices
from ewlogic.logic.terms import TRUE, Formula, Number, Vertex, choose, every, some
from ewlogic.paper.extremes import is_first_peak, is_first_trough, largest, smallest
from ewlogic.proofs.facts import least_value, minimal_element, single_term
from ewlogic.proofs.kernel import Proof, Use, fact, lemma


def _is_peak(f: Numbers) -> Vertices:
    return lambda v: every(lambda u: f(u) <= f(v))


def _is_trough(f: Numbers) -> Vertices:
    return lambda v: every(lambda u: f(v) <= f(u))


def _first_at_level(f: Numbers, x: Vertex) -> Use:
    return fact(minimal_element, lambda v: f(v) == f(x), lambda u, v: u < v)


def _only_term(f: Numbers, is_first: Callable[..., Formula], whole: Number, x: Vertex) -> Proof:
    use = fact(single_term, lambda v: choose(is_first(f, v), f(v), 0), x)
    return Proof([is_first(f, x)], whole == f(x), [use], unfold=[is_first, largest, smallest])


@lemma
def some_peak_is_first(f: Numbers, x: Vertex) -> Proof:
    """If a function is largest at a vertex, there is a first such vertex."""
    then = some(lambda v: (f(v) == f(x)) & is_first_peak(f, v))
    return Proof([_is_peak(f)(x)], then, [_first_at_level(f, x)])


@lemma
def some_trough_is_first(f: Numbers, x: Vertex) -> Proof:
    """If a function is smallest at a vertex, there is a first such vertex."""
    then = some(lambda v: (f(v) == f(x)) & is_first_trough(f, v))
    return Proof([_is_trough(f)(x)], then, [_first_at_level(f, x)])


@lemma
def largest_is_at_the_peak(f: Numbers, x: Vertex) -> Proof:
    """The largest value is that at the first peak."""
    return _only_term(f, is_first_peak, largest(f), x)


@lemma
def smallest_is_at_the_trough(f: Numbers, x: Vertex) -> Proof:
    """The smallest value is that at the first trough."""
    return _only_term(f, is_first_trough, smallest(f), x)


@offered(Role.THEORY)
@lemma
def largest_is_attained(f: Numbers) -> Proof:
    """A function takes its largest value, and none above it."""
    return Proof(
        [],
        some(lambda v: f(v) == largest(f)) & every(lambda v: f(v) <= largest(f)),
        [
            fact(least_value, lambda v: TRUE, lambda v: -f(v)),
            some_peak_is_first(f),
            largest_is_at_the_peak(f),
        ],
        unfold=[is_first_peak],
    )


@offered(Role.THEORY)
@lemma
def smallest_is_attained(f: Numbers) -> Proof:
    """A function takes its smallest value, and none below it."""
    return Proof(
        [],
        some(lambda v: f(v) == smallest(f)) & every(lambda v: f(v) >= smallest(f)),
        [
            fact(least_value, lambda v: TRUE, f),
            some_trough_is_first(f),
            smallest_is_at_the_trough(f),
        ],
        unfold=[is_first_trough],
    )
