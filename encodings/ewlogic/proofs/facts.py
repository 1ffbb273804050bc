"""The trusted base of `prove`: general facts about finite sets. None mentions a tableau.

A lemma cites a fact at sets and functions of its choice. `certify` does not trust them: it proves
each instance again at the size at hand.
"""

from ewlogic.logic.functions import Numbers, Relation, Rounds, Vertices
from ewlogic.logic.terms import (
    SIZE,
    TRUE,
    Formula,
    Vertex,
    all_of,
    choose,
    count,
    every,
    every_round,
    number,
    some,
    total,
)


def induction(p: Rounds) -> Formula:
    """What holds of round 0, and passes from each round to the next, holds of every round."""
    passes_on = every_round(lambda r: ((r < SIZE) & p(r)).implies(p(r + 1)))
    return (p(number(0)) & passes_on).implies(every_round(p))


def minimal_element(s: Vertices, less: Relation) -> Formula:
    """In a strict partial order, a finite set that is not empty has a minimal element."""
    is_order = every(lambda u: ~less(u, u)) & every(
        lambda u, v, w: (less(u, v) & less(v, w)).implies(less(u, w))
    )
    return (is_order & some(s)).implies(some(lambda v: s(v) & ~some(lambda u: s(u) & less(u, v))))


def least_value(s: Vertices, f: Numbers) -> Formula:
    """On a finite set that is not empty, a function takes a least value."""
    return some(s).implies(some(lambda v: s(v) & ~some(lambda u: s(u) & (f(u) < f(v)))))


def vertex_count() -> Formula:
    """There are n + 1 vertices."""
    return count(lambda v: TRUE) == SIZE + 1


def positive_count(a: Vertices) -> Formula:
    """A count is never negative, and it is positive exactly when the set has a member."""
    return (count(a) >= 0) & (count(a) > 0).iff(some(a))


def equal_sets(a: Vertices, b: Vertices) -> Formula:
    """Sets with the same members have the same count."""
    return every(lambda v: a(v).iff(b(v))).implies(count(a) == count(b))


def subset(a: Vertices, b: Vertices) -> Formula:
    """A subset counts no more than the whole."""
    return every(lambda v: a(v).implies(b(v))).implies(count(a) <= count(b))


def proper_subset(a: Vertices, b: Vertices) -> Formula:
    """A subset that misses a member counts less than the whole."""
    is_proper = every(lambda v: a(v).implies(b(v))) & some(lambda v: b(v) & ~a(v))
    return is_proper.implies(count(a) < count(b))


def one_more(a: Vertices, x: Vertex, b: Vertices) -> Formula:
    """Adding a new member to a set raises its count by one."""
    is_union = ~a(x) & every(lambda v: b(v).iff(a(v) | (v == x)))
    return is_union.implies(count(a) + 1 == count(b))


def disjoint_union(a: Vertices, b: Vertices, both: Vertices) -> Formula:
    """The counts of disjoint sets add."""
    is_union = every(lambda v: ~(a(v) & b(v)) & both(v).iff(a(v) | b(v)))
    return is_union.implies(count(a) + count(b) == count(both))


def smaller_terms(f: Numbers, g: Numbers) -> Formula:
    """Smaller terms give a smaller sum, and strictly so if any one term is strictly smaller."""
    is_strict = some(lambda v: f(v) < g(v))
    return every(lambda v: f(v) <= g(v)).implies(
        all_of(total(f) <= total(g), is_strict.implies(total(f) < total(g)))
    )


def sum_of_sums(f: Numbers, g: Numbers, both: Numbers) -> Formula:
    """Sums add term by term."""
    return every(lambda v: f(v) + g(v) == both(v)).implies(total(f) + total(g) == total(both))


def single_term(f: Numbers, x: Vertex) -> Formula:
    """A sum whose other terms are all 0 is its one term."""
    return every(lambda v: (v == x) | (f(v) == 0)).implies(total(f) == f(x))


def sum_of_ones(a: Vertices) -> Formula:
    """A count is a sum with a 1 for each member."""
    return total(lambda v: choose(a(v), 1, 0)) == count(a)


def double_counting(r: Relation) -> Formula:
    """Counting pairs by their first member or by their second gives the same total."""
    by_first = total(lambda u: count(lambda v: r(u, v)))
    return by_first == total(lambda v: count(lambda u: r(u, v)))


FACTS = (
    induction,
    minimal_element,
    least_value,
    vertex_count,
    positive_count,
    equal_sets,
    subset,
    proper_subset,
    one_more,
    disjoint_union,
    smaller_terms,
    sum_of_sums,
    single_term,
    sum_of_ones,
    double_counting,
)
