"""Ways up to each general fact at one size, which spare the solver a blind search."""

from ewlogic.logic.functions import Numbers, Relation, Vertices
from ewlogic.logic.terms import Formula, Vertex, checked, choose, count, every, some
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


def _least_of(s: Vertices, less: Relation) -> Vertices:
    return lambda v: s(v) & ~some(lambda u: s(u) & less(u, v))


def _least_so_far(s: Vertices, less: Relation, law: Formula) -> Formula:
    """The least of a prefix stays least, or the next vertex takes over."""
    hypothesis_fails: Formula = law.args[0]

    def one_more(k: Vertex) -> Formula:
        was_least = _least_of(lambda v: (v < k) & s(v), less)
        has_least = some(_least_of(_up_to(k, s), less))
        by_cases = every(lambda v: hypothesis_fails | ~was_least(v) | has_least)
        return by_cases & (hypothesis_fails | ~some(_up_to(k, s)) | has_least)

    return every(one_more)


def _ordered_set(use: Use) -> tuple[Vertices, Relation] | None:
    """For a fact that yields a least vertex, the set and the order."""
    if use.source is facts.minimal_element:
        s, less = use.arguments
        return s, less
    if use.source is facts.least_value:
        s, f = use.arguments
        return s, lambda u, v: f(u) < f(v)
    return None


def ladder(use: Use) -> Formula | None:
    """Statements to derive first: mostly the fact on each prefix of the vertices in turn."""
    law, args = use.source, use.arguments
    if ordered := _ordered_set(use):
        return _least_so_far(*ordered, checked(Formula, law(*args)))
    if law is facts.disjoint_union:
        return every(lambda k: facts.disjoint_union(*[_up_to(k, members) for members in args]))
    if law in (facts.smaller_terms, facts.sum_of_sums):
        return every(lambda k: law(*[_terms_up_to(k, f) for f in args]))
    if law is facts.double_counting:
        return _double_counting(*args)
    return None


def witnesses(use: Use) -> Vertices | None:
    """For a fact that yields a vertex, what holds of that vertex."""
    ordered = _ordered_set(use)
    return _least_of(*ordered) if ordered else None
