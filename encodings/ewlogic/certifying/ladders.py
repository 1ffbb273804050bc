"""Ways up to each general fact at one size, which spare the solver a blind search."""

from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.terms import Formula, Vertex, choose, count, every, some
from ewlogic.proofs import facts
from ewlogic.proofs.kernel import Use


def _up_to(k: Vertex, members: Vertices) -> Vertices:
    return lambda v: (v <= k) & members(v)


def _terms_up_to(k: Vertex, f: Numbers) -> Numbers:
    return lambda v: choose(v <= k, f(v), 0)


def _double_counting(r: Relation) -> Formula:
    def one_more_column(k: Vertex) -> Formula:
        terms: list[Numbers] = [
            lambda u: count(lambda v: (v < k) & r(u, v)),
            lambda u: choose(r(u, k), 1, 0),
            lambda u: count(lambda v: (v <= k) & r(u, v)),
        ]
        by_rows = every(lambda m: facts.sum_of_sums(*[_terms_up_to(m, f) for f in terms]))
        return by_rows & facts.double_counting(lambda u, v: (v <= k) & r(u, v))

    return every(one_more_column)


def _least_so_far(s: Vertices, less: Relation, law: Formula) -> Formula:
    """The least of a prefix stays least, or the next vertex takes over."""
    hypothesis_fails: Formula = law.args[0]

    def is_least(k: Vertex, v: Vertex) -> Formula:
        return (v <= k) & s(v) & ~some(lambda u: (u <= k) & s(u) & less(u, v))

    def has_least(k: Vertex) -> Formula:
        return some(lambda v: is_least(k, v))

    def one_more(k: Vertex) -> Formula:
        def was_least(v: Vertex) -> Formula:
            return (v < k) & s(v) & ~some(lambda u: (u < k) & s(u) & less(u, v))

        by_cases = every(lambda v: hypothesis_fails | ~was_least(v) | has_least(k))
        return by_cases & (hypothesis_fails | ~some(_up_to(k, s)) | has_least(k))

    return every(one_more)


def ladder(use: Use) -> Formula | None:
    """Statements to derive first: mostly the fact on each prefix of the vertices in turn."""
    law, args = use.source, use.arguments
    if law is facts.minimal_element:
        return _least_so_far(args[0], args[1], facts.minimal_element(*args))
    if law is facts.least_value:
        s, f = args
        return _least_so_far(s, lambda u, v: f(u) < f(v), facts.least_value(*args))
    if law is facts.disjoint_union:
        return every(lambda k: facts.disjoint_union(*[_up_to(k, members) for members in args]))
    if law in (facts.smaller_terms, facts.sum_of_sums):
        return every(lambda k: law(*[_terms_up_to(k, f) for f in args]))
    if law is facts.double_counting:
        return _double_counting(*args)
    return None


def witnesses(use: Use) -> Vertices | None:
    """For a fact that yields a vertex, what holds of that vertex."""
    if use.source is facts.minimal_element:
        s, less = use.arguments
        return lambda v: s(v) & ~some(lambda u: s(u) & less(u, v))
    if use.source is facts.least_value:
        s, f = use.arguments
        return lambda v: s(v) & ~some(lambda u: s(u) & (f(u) < f(v)))
    return None
